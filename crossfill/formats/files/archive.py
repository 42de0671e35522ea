"""Files inside a zip archive, as a .jpz usually is and a workbook always is."""

from __future__ import annotations

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

from crossfill.formats.files.disk import check_length
from crossfill.model.errors import InputError

# An archive's index is read whole before anything else, so its length is capped first.
MAX_MEMBERS = 1000
MEMBER_MARK = b"PK\x01\x02"
# The other methods give no control over how much one read unpacks.
METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, OverflowError)
ENCRYPTED = 1


@contextmanager
def opened(data: bytes) -> Iterator[zipfile.ZipFile]:
    """An archive whose files can be unpacked safely. Damage met inside is an `InputError`."""
    if data.count(MEMBER_MARK) > MAX_MEMBERS:
        raise InputError(f"the zip archive holds over {MAX_MEMBERS} files")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if any(
                m.flag_bits & ENCRYPTED or m.compress_type not in METHODS
                for m in archive.infolist()
            ):
                raise InputError("the zip archive is encrypted or unusually packed; unzip it first")
            yield archive
    except InputError:
        raise
    except DAMAGE:
        raise InputError("the zip archive is damaged or cut short") from None


def unpack(archive: zipfile.ZipFile, member: zipfile.ZipInfo, limit: int) -> bytes:
    check_length(member.file_size, limit)
    with archive.open(member) as stream:
        return stream.read(member.file_size + 1)  # never more, whatever the index claims


def unzip(data: bytes, limit: int, endings: tuple[str, ...]) -> tuple[str, bytes]:
    """The name and the contents of an archive's one file, or of its one with such an ending."""
    with opened(data) as archive:
        members = archive.infolist()
        if any(member.filename in ("[Content_Types].xml", "mimetype") for member in members):
            raise InputError("this is an office document; export it as CSV or plain text")
        files = [m for m in members if m.file_size and not m.filename.startswith(("__MACOSX", "."))]
        files = [m for m in files if m.filename.lower().endswith(endings)] or files
        if len(files) != 1:
            raise InputError(f"the zip archive holds {len(files)} files; unzip it and name one")
        return files[0].filename, unpack(archive, files[0], limit)


def zipped(name: str, data: bytes) -> bytes:
    """An archive of one file. It bears no date, so the same puzzle gives the same bytes."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        member = zipfile.ZipInfo(name)
        member.external_attr = 0o644 << 16
        archive.writestr(member, data, zipfile.ZIP_DEFLATED)
    return packed.getvalue()

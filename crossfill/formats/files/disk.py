"""Bytes in and out: reading within limits, and writing without risk to what was there."""

from __future__ import annotations

import io
import os
import re
import stat
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import nullcontext, suppress
from typing import IO, cast

from crossfill.formats.messages import FilePath, about, printable
from crossfill.model.errors import InputError

MEGABYTE = 1 << 20
CHUNK = 48 * MEGABYTE  # a longer file is not held until it is known to be within the limits
MAX_LINES = 5_000_000
GZIP = b"\x1f\x8b"
FORMULA_STARTS = ("=", "+", "-", "@")
STANDARD_STREAMS = {"/dev/stdin": 0, "/dev/stdout": 1, "/dev/stderr": 2}
MAX_LINKS = 40  # as many as Linux follows


class EmptyFileError(InputError):
    """For most readers, an empty file is bad input like any other."""


def read_bytes(path: FilePath, limit: int) -> bytes:
    """What a file holds, unpacked if it is gzipped. The path `-` is standard input."""
    if path != "-" and os.path.isdir(path):
        raise InputError("this is a folder, not a file")
    with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as stream:
        if path != "-":
            check_length(os.path.getsize(path), limit)
        data = _read_all(stream, limit)
    if data.startswith(GZIP):
        data = _gunzip(data, limit)
    if not data or data.isspace():
        raise EmptyFileError("the file is empty")
    return data


def check_length(length: int, limit: int) -> None:
    if length > limit:
        raise InputError(f"the contents are over the limit of {limit // MEGABYTE} MB")


def check_destination(path: FilePath) -> None:
    """Refuse a path that can't be written, without touching it."""
    if (descriptor := _descriptor(path)) is not None:
        os.write(descriptor, b"")  # fails unless it is open for writing
        return
    folder = os.path.dirname(os.path.realpath(path))
    if os.path.isdir(path):
        raise InputError("this is a folder, not a file")
    if not os.path.isdir(folder):
        raise InputError("its folder does not exist")
    if os.path.exists(path) and not os.access(path, os.W_OK):
        raise InputError("the file is read-only")
    if not _is_stream(path) and not os.access(folder, os.W_OK):
        raise InputError("its folder is read-only")


def write_atomically(path: FilePath, data: bytes) -> None:
    """Replace a file in one step, so that a failed or interrupted write leaves it as it was."""
    with about(path):
        check_destination(path)
        if _is_stream(path):
            # Opened anew, a redirected stream would lose what it already holds.
            descriptor = _descriptor(path)
            with open(path if descriptor is None else os.dup(descriptor), "wb") as stream:
                stream.write(data)
            return
        target = os.path.realpath(path)  # a link stays a link
        draft = os.path.join(os.path.dirname(target), f".crossfill-{os.urandom(8).hex()}.tmp")
        try:
            with open(draft, "xb") as stream:
                with suppress(OSError):  # a new file, or a disk without permissions
                    os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            os.replace(draft, target)
        finally:
            with suppress(FileNotFoundError):
                os.remove(draft)


def csv_bytes(header: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """A CSV table in which a spreadsheet takes no text for a formula. Numbers stay numbers."""
    import csv

    table = io.StringIO()
    writer = csv.writer(table, lineterminator="\n")
    for row in (header, *rows):
        writer.writerow(_as_text(value) if isinstance(value, str) else value for value in row)
    return table.getvalue().encode()


def _as_text(value: str) -> str:
    value = printable(value)
    return f"'{value}" if value.lstrip().startswith(FORMULA_STARTS) else value


def _is_stream(path: FilePath) -> bool:
    """Whether the path is a pipe, a device or a descriptor, and so must never be replaced."""
    return _descriptor(path) is not None or (os.path.exists(path) and not os.path.isfile(path))


def _descriptor(path: FilePath) -> int | None:
    """The file descriptor that a path such as /dev/stdout or /dev/fd/3 names or links to."""
    name = os.path.abspath(path)
    for _ in range(MAX_LINKS):
        if numbered := re.fullmatch(r"/(?:dev|proc/self)/fd/([0-9]{1,9})", name):
            return int(numbered[1])
        if name in STANDARD_STREAMS or not os.path.islink(name):
            break
        folder = os.path.realpath(os.path.dirname(name))
        name = os.path.normpath(os.path.join(folder, os.readlink(name)))
    return STANDARD_STREAMS.get(name)


def _read_all(stream: IO[bytes], limit: int) -> bytes:
    chunk = stream.read(min(limit + 1, CHUNK))
    check_length(len(chunk), limit)
    if len(chunk) < CHUNK:
        _check_lines(chunk.count(b"\n") if len(chunk) > MAX_LINES else 0)
        return chunk
    if stream.seekable():
        return _read_again(stream, sum(map(len, _checked_chunks(chunk, stream, limit))))
    from tempfile import TemporaryFile

    with TemporaryFile() as held:
        return _read_again(held, sum(map(held.write, _checked_chunks(chunk, stream, limit))))


def _checked_chunks(chunk: bytes, stream: IO[bytes], limit: int) -> Iterator[bytes]:
    """This chunk and the rest of the stream, for as long as they are within the limits."""
    length = lines = 0
    while chunk:
        check_length(length := length + len(chunk), limit)
        if b"\n" in chunk:  # far quicker than counting none
            _check_lines(lines := lines + chunk.count(b"\n"))
        yield chunk
        chunk = stream.read(MEGABYTE)


def _read_again(stream: IO[bytes], length: int) -> bytes:
    stream.seek(-length, os.SEEK_CUR)
    return stream.read(length)


def _check_lines(count: int) -> None:
    if count > MAX_LINES:
        raise InputError(f"the file is over the limit of {MAX_LINES:,} lines")


def _gunzip(data: bytes, limit: int) -> bytes:
    import gzip
    import zlib

    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            return _read_all(cast("IO[bytes]", stream), limit)
    except (EOFError, gzip.BadGzipFile, zlib.error):
        raise InputError("the gzip data is damaged or cut short") from None

"""From a list's file, however it is packed and encoded, to lines of UTF-8."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from crossfill.formats.files.decoding import as_utf8
from crossfill.formats.files.disk import MAX_LINES, MEGABYTE, check_length, read_bytes
from crossfill.formats.lists import hunspell
from crossfill.formats.lists.layout import Layout
from crossfill.formats.lists.survey import HEAD, find_layout
from crossfill.formats.messages import FilePath, Notify, quoted
from crossfill.model.errors import InputError

if TYPE_CHECKING:
    from zipfile import ZipInfo

MAX_LIST_BYTES = 256 * MEGABYTE
MAX_SHEET_BYTES = 64 * MEGABYTE  # unpacked; the libraries need several times as much memory
MAX_COLUMNS = 16  # of a sheet
ZIP = b"PK\x03\x04"
NO_LIST = r"(?i)(?:^|/)(?:\.|__MACOSX|read.?me|licen[cs]e|copying|change.?log)|\.(?:aff|md|pdf)$"
# It starts with the quotation mark, which is rare, so that the search skips most of a list.
QUOTED_LINE_BREAK = rb'"(?<=[,;\t]")(?:[^"\n]|""){0,999}+\n(?:[^"]|""){0,999}+"(?=[\r\n,;\t]|\Z)'


def read_lines(
    path: FilePath, encoding: str | None, language: str | None, notify: Notify
) -> tuple[bytes, Layout]:
    """A list's text and its layout. Lines keep their numbers."""
    data, affixes = read_bytes(path, MAX_LIST_BYTES), hunspell.read_affixes(path)
    data, is_hunspell = list_text(data, affixes, encoding, language, notify)
    return data, Layout() if is_hunspell else find_layout(data)


def list_text(
    data: bytes, affixes: bytes, encoding: str | None, language: str | None, notify: Notify
) -> tuple[bytes, bool]:
    """A file's lines in UTF-8, and whether they are the bare stems of a Hunspell dictionary."""
    if data.startswith(ZIP):
        from crossfill.formats.files.spreadsheets import is_workbook

        if is_workbook(data):
            data, encoding = _sheet_text(data, notify), None
        else:
            data, affixes = _unzipped(data)
    encoding = encoding or hunspell.declared_encoding(affixes)
    data = with_plain_lines(as_utf8(data, notify, encoding, language))
    if hunspell.is_dictionary(data, affixes):
        notify("read the stems of this Hunspell dictionary; its affixes are not expanded")
        return hunspell.stems(data, affixes), True
    return data, False


def _unzipped(data: bytes) -> tuple[bytes, bytes]:
    """An archive's one list, and the affix file that goes with it."""
    from crossfill.formats.files.archive import opened, unpack

    with opened(data) as archive:
        member = _list_member(archive.infolist())
        affixes = member.filename.removesuffix(".dic") + ".aff"
        text = unpack(archive, member, MAX_LIST_BYTES)
        if affixes not in archive.namelist():
            return text, b""
        return text, unpack(archive, archive.getinfo(affixes), hunspell.MAX_AFFIX_BYTES)


def _list_member(members: list[ZipInfo]) -> ZipInfo:
    if any(member.filename in ("[Content_Types].xml", "mimetype") for member in members):
        raise InputError("this is an office document; save the list as .xlsx, CSV or plain text")
    files = [one for one in members if one.file_size and not re.search(NO_LIST, one.filename)]
    if len(files) != 1:
        names = "".join(f", {quoted(one.filename)}" for one in files[:3])
        raise InputError(f"the zip archive holds {len(files)} lists{names}; unzip it and name one")
    return files[0]


def _sheet_text(data: bytes, notify: Notify) -> bytes:
    """A workbook's first sheet, with tabs between its columns."""
    from crossfill.formats.files.spreadsheets import read_sheet

    text = bytearray()
    for row in read_sheet(data, MAX_SHEET_BYTES, notify, rows=MAX_LINES + 1, columns=MAX_COLUMNS):
        fields = (" ".join(cell.text.split()) for cell in row)
        line = "\t".join('"' + f.replace('"', '""') + '"' if '"' in f else f for f in fields)
        text += line.rstrip().encode(errors="replace") + b"\n"
        check_length(len(text), MAX_LIST_BYTES)
    # A table need not start in column A.
    indent = min(map(len, re.findall(rb"(?m)^\t*(?=\S)", text)), default=0)
    return re.sub(rb"(?m)^\t{%d}" % indent, b"", bytes(text)) if indent else bytes(text)


def with_plain_lines(data: bytes) -> bytes:
    """Make old Mac line ends newlines, and join the lines of a quoted clue."""
    if data.find(b"\n", 0, min(HEAD, len(data) - 1)) < 0:
        data = data.replace(b"\r", b"\n")
    if len(data) > MAX_LINES and data.count(b"\n") > MAX_LINES:
        raise InputError(f"the file is over the limit of {MAX_LINES:,} lines")
    if b'"' in data:
        # Blank lines take their place, so that the later lines keep their numbers.
        data = re.sub(b"(%b)(.*)" % QUOTED_LINE_BREAK, _on_one_line, data)
    return data


def _on_one_line(found: re.Match[bytes]) -> bytes:
    return re.sub(rb"\r?\n", b" ", found[1]) + found[2] + b"\n" * found[1].count(b"\n")

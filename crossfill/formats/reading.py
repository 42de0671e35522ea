"""From a file of any format to a puzzle."""

from __future__ import annotations

import os
import re
from dataclasses import replace

from crossfill.formats.files.decoding import as_utf8
from crossfill.formats.files.disk import check_length, read_bytes
from crossfill.formats.foreign import json_error, refuse_by_extension, refuse_by_start
from crossfill.formats.letters.grids import spelled_puzzle
from crossfill.formats.letters.spelling import Spelling
from crossfill.formats.messages import FilePath, Notify, about
from crossfill.formats.puzzle import MAX_PUZZLE_BYTES, Options, Puzzle, Source
from crossfill.formats.puzzles.clues import with_references
from crossfill.formats.registry import FORMATS, PUZ, PUZZLE_EXTENSIONS, Format, recognise
from crossfill.model.errors import InputError

ZIP = b"PK\x03\x04"
MAX_TEXT_GRID = 64 * 1024  # bytes


def read_puzzle(
    path: FilePath,
    *,
    block: str | None = None,
    empty: str | None = None,
    clear: bool = False,
    keep_letters: str = "",
    language: str | None = None,
    encoding: str | None = None,
    notify: Notify | None = None,
) -> Puzzle:
    """Read a puzzle in whatever format its contents show. The path `-` is standard input.

    `block` and `empty` name the characters that a text grid uses. `clear` empties every cell.
    With a `language`, letters are spelled as `read_words` spells them. Without one, the
    puzzle has the language that its file remembers.
    """
    spelling = Spelling(keep_letters, language)
    with about(path, notify) as notify:
        options = Options(notify, block, empty, clear, language, encoding)
        puzzle = puzzle_from(read_bytes(path, MAX_PUZZLE_BYTES), path, options, spelling)
    if clear:
        puzzle = replace(puzzle, grid=puzzle.grid.emptied(), theme=frozenset())
        return puzzle.remembering(given=frozenset())
    return puzzle


def puzzle_from(data: bytes, path: FilePath, options: Options, spelling: Spelling) -> Puzzle:
    """The puzzle in a file's contents."""
    check_length(len(data), MAX_PUZZLE_BYTES)
    format, data, member = _unwrap(data, os.fspath(path), options)
    puzzle = with_references(format.module.read(data, options)).without_lost_theme()
    puzzle = replace(puzzle, source=Source(format.name, data, puzzle, member))
    return spelled_puzzle(puzzle, spelling, options.notify)


def is_puzzle_file(data: bytes, path: FilePath) -> bool:
    """Whether a file that may be a word list is plainly a puzzle."""
    extension = os.path.splitext(os.fspath(path).lower().removesuffix(".gz"))[1]
    if extension in PUZZLE_EXTENSIONS and extension != ".txt":
        return True
    if format := recognise(data):  # lines of `word: clue` can pass for the top of an .xd file
        return format.name != "xd" or re.search(rb"(?m)^[AD][0-9]+\. .{0,999}~ ", data) is not None
    if len(data) > MAX_TEXT_GRID:
        return False
    lines = data.decode(errors="replace").lstrip("\ufeff").splitlines()
    rows = [line.strip() for line in lines if line.strip() and not line.startswith("# ")]
    widths = {
        len(re.sub(r"\(\w+\)|\[\w+\]", "X", row).replace("|", "").replace("=", "")) for row in rows
    }
    text = "\n".join(rows)
    is_drawn = re.search(r"\S#|\.\.", text) or ("#" in text and text.isupper())
    is_ours = any(line.startswith(("# Title:", "# Theme entries:")) for line in lines)
    is_drawn = is_drawn or (is_ours and text.isupper())
    return len(rows) > 1 and len(widths) == 1 and " " not in text and bool(is_drawn)


def _unwrap(data: bytes, name: str, options: Options) -> tuple[Format, bytes, str | None]:
    """A file's format, its contents as that format's reader takes them, and its name if zipped."""
    member = None
    if data.startswith(ZIP):
        from crossfill.formats.files.archive import unzip
        from crossfill.formats.files.spreadsheets import is_workbook

        if is_workbook(data):
            return FORMATS["spreadsheet"], data, None
        member, data = unzip(data, MAX_PUZZLE_BYTES, (".xml", ".jpz"))
    name = (member or name).lower().removesuffix(".gz")
    if PUZ in data:
        return FORMATS["puz"], data, member
    refuse_by_start(data)
    if name.endswith(".puz") and b"\0" in data:
        raise InputError("this .puz file is damaged or cut short: it has no header")
    if data.startswith(b"<?xml"):
        from crossfill.formats.files.safe_xml import from_declared_encoding

        data = from_declared_encoding(data)
    try:
        data = as_utf8(data, options.notify, options.encoding, options.language)
    except InputError:
        refuse_by_extension(name)
        raise
    return recognise(data) or _unsigned_format(data, name, options.notify), data, member


def _unsigned_format(data: bytes, name: str, notify: Notify) -> Format:
    refuse_by_extension(name)
    if data.lstrip().startswith(b"<"):
        raise InputError(
            "this is XML or HTML, but not a Crossword Compiler, CrossFire or Exolve puzzle"
        )
    if data.lstrip().startswith((b"[[", b"[{", b'["')):
        raise json_error(())
    extension = os.path.splitext(name)[1]
    if extension in PUZZLE_EXTENSIONS and extension not in (".xd", *FORMATS["text"].extensions):
        notify(f"this is not a {extension} file inside, so it is read as a text grid")
    return FORMATS["xd" if extension == ".xd" else "text"]

"""Across Lite's binary .puz, through puzpy."""

from __future__ import annotations

import struct
from dataclasses import replace
from typing import Any

import puz

from crossfill.formats.files.disk import MEGABYTE, check_length
from crossfill.formats.markup import legible
from crossfill.formats.messages import Notify
from crossfill.formats.puzzle import CREDITS, Edits, Options, Puzzle, Source
from crossfill.formats.puzzles.cells import BLOCK, letter_cell, read_size, short_form
from crossfill.formats.puzzles.clues import in_order
from crossfill.formats.registry import PUZ
from crossfill.model.errors import InputError, flag
from crossfill.model.grid import Grid, Slot

BLOCKS, EMPTIES = ".:", "-? "
MAX_BYTES = MEGABYTE  # puzpy sums every byte in Python; a real file has a few thousand
VERSION_AT, SIZE_AT = 22, 42  # from the signature to the version, and to the width and height
HEADER_BYTES = 52
DAMAGED = "the .puz file is damaged or cut short"
SECTION = struct.Struct("<4sHH")  # an extra section's name, length and checksum
TEXTS = (*CREDITS, "notes")
MAX_REBUSES = 255  # a cell names its rebus in one byte
# Old files are said to be Latin-1, but Windows wrote its curly quotes and dashes into them.
WINDOWS = {code: bytes([code]).decode("cp1252", "replace") for code in range(0x80, 0xA0)}
LOOK_ALIKES = {
    "‘’‚‛′ʼ": "'",
    "“”„‟″": '"',
    "‐‑‒–−": "-",
    "—―": "--",
    "…": "...",
    "•": "·",
    "™": "(TM)",
}
LOOK_ALIKES |= {"‹": "<", "›": ">", "\u2002\u2003\u2009\u200a\u202f": " ", "\u200b\u2060\ufeff": ""}
PLAIN = {ord(sign): plain for signs, plain in LOOK_ALIKES.items() for sign in signs}


def read(data: bytes, options: Options) -> Puzzle:
    file, is_checked = load_file(data)
    if file.is_solution_locked() and not options.clear:
        raise InputError(f"the solution is locked, so its letters are scrambled; use {flag.clear}")
    texts = zip(file.solution, _texts(file), strict=True)
    grid = Grid(file.width, tuple(BLOCK if s in BLOCKS else letter_cell(t) for s, t in texts))
    if not is_checked:
        if len(file.clues) not in (0, len(grid.slots)):  # a lost byte has moved the blocks
            raise InputError(DAMAGED)
        options.notify("a checksum does not match, but the file is whole; look over its letters")
    _widen_texts(file)
    marks = file.extensions.get(puz.Extensions.Markup, b"")[: len(grid.cells)]
    return Puzzle(
        grid,
        title=file.title.strip(),
        author=file.author.strip(),
        copyright=file.copyright.strip(),
        notes=file.notes.strip(),
        clues=in_order(_clue_order(grid), file.clues, options.notify),
        circles=frozenset(i for i, mark in enumerate(marks) if mark & puz.GridMarkup.Circled),
    )


def write(puzzle: Puzzle) -> bytes:
    grid, file = puzzle.grid, puz.Puzzle()
    file.width, file.height = grid.width, grid.height
    file.solution = file.fill = "".join("-" if cell.is_white else "." for cell in grid.cells)
    file.title, file.author, file.copyright, file.notes = (
        legible(getattr(puzzle, name)) for name in TEXTS
    )
    file.clues = [legible(puzzle.clues.get(slot.name, "")) for slot in _clue_order(grid)]
    if not _is_latin("".join(_all_texts(puzzle))):
        _use_utf8(file)
    if puzzle.circles:
        file.markup().set_markup_squares(sorted(puzzle.circles), puz.GridMarkup.Circled)
    _set_letters(file, grid)
    return bytes(file.tobytes())


def rewrite(data: bytes, puzzle: Puzzle, edits: Edits) -> bytes:
    file, is_checked = load_file(data)
    if is_checked and not edits and not file.is_solution_locked():
        return data
    for name, text in edits.credits.items():
        setattr(file, name, legible(text))
    slots = _clue_order(puzzle.grid)
    if edits.clues:
        old = file.clues if len(file.clues) == len(slots) else [""] * len(slots)
        file.clues = [
            legible(edits.clues[s]) if s in edits.clues else clue
            for s, clue in zip(slots, old, strict=True)
        ]
    if not _is_latin("".join([*edits.credits.values(), *edits.clues.values()])):
        _use_utf8(file)
    _set_letters(file, puzzle.grid)
    return bytes(file.tobytes())


def adapt(puzzle: Puzzle, source: Source | None, notify: Notify) -> Puzzle:
    """The puzzle with plain punctuation, if that spares it version 2.0, which many can't read."""
    if source and load_file(source.data)[0].encoding != puz.ENCODING:
        return puzzle
    kept = set(_all_texts(source.puzzle)) if source else set()
    new = "".join(text for text in _all_texts(puzzle) if text not in kept)
    letters = "".join(cell.text for cell in puzzle.grid.cells)
    if _is_latin(new + letters):
        return puzzle
    if not _is_latin(new.translate(PLAIN) + letters):
        notify("text outside Latin-1 makes this a version 2.0 file, which older programs garble")
        return puzzle

    def plain(text: str) -> str:
        return text if text in kept else text.translate(PLAIN)

    notify("made curly quotes, dashes and the like plain, so that every program can read the file")
    texts: dict[str, Any] = {name: plain(getattr(puzzle, name)) for name in TEXTS}
    return replace(puzzle, **texts, clues={name: plain(c) for name, c in puzzle.clues.items()})


def _all_texts(puzzle: Puzzle) -> list[str]:
    return [*(getattr(puzzle, name) for name in TEXTS), *puzzle.clues.values()]


def _use_utf8(file: puz.Puzzle) -> None:
    _widen_texts(file)
    file.fill = "".join(sign if sign.isascii() else "-" for sign in file.fill)
    file.set_version("2.0")


def load_file(data: bytes) -> tuple[puz.Puzzle, bool]:
    """The file, and whether its checksums match. Many programs get those wrong."""
    check_length(len(data), MAX_BYTES)
    start = data.index(PUZ)
    if len(size := data[start + SIZE_AT :][:2]) == 2:
        read_size(*size)
    if data[start + VERSION_AT :].startswith(bytes(3)):
        data = data[: start + VERSION_AT] + b"1.3" + data[start + VERSION_AT + 3 :]
    file, is_checked = puz.Puzzle(), True
    try:
        try:
            file.load(data)
        except puz.PuzzleFormatError as error:  # puzpy looks at the checksums last
            if "checksum" not in str(error) or not _is_whole(file, data):
                raise
            is_checked = False
        if len(file.solution) != file.width * file.height or _is_cut_in_a_header(file):
            raise puz.PuzzleFormatError("a part is missing")
        _texts(file)
    except (puz.PuzzleFormatError, ValueError, LookupError, struct.error):
        raise InputError(DAMAGED) from None
    return file, is_checked


def _is_whole(file: puz.Puzzle, data: bytes) -> bool:
    """Whether every part is where it belongs and as long as it says, checksums aside."""
    at = len(file.preamble) + HEADER_BYTES + 2 * file.width * file.height
    for _ in range(len(TEXTS) + len(file.clues)):
        at = data.index(0, at) + 1
    while at + SECTION.size <= len(data):
        name, length, _ = SECTION.unpack_from(data, at)
        at += SECTION.size + length + 1
        if not name.isalpha() or data[at - 1 : at] != b"\0":
            return False
    # The solver's grid repeats the blocks, unless the puzzle is diagramless.
    blocks = ([sign == "." for sign in grid] for grid in (file.solution, file.fill))
    is_aligned = next(blocks) == next(blocks) or file.puzzletype == puz.PuzzleType.Diagramless
    return is_aligned and min(file.solution + file.fill) >= " " and not data[at:].strip(b"\0\r\n")


def _is_cut_in_a_header(file: puz.Puzzle) -> bool:
    """puzpy takes the stump of a last section for harmless bytes after the puzzle."""
    stump = file.postscript[:4]
    return (
        isinstance(stump, bytes)
        and stump != b""
        and any(code.startswith(stump) for code in puz.Extensions)
    )


def _texts(file: puz.Puzzle) -> list[str]:
    """What each cell holds. Without a true solution, that is nothing."""
    if file.solution_state in (puz.SolutionState.Locked, puz.SolutionState.NotProvided):
        return [""] * len(file.solution)
    texts = ["" if sign in BLOCKS + EMPTIES else sign for sign in file.solution]
    if any(file.extensions.get(puz.Extensions.Rebus, b"")):
        rebus = puz.Rebus(file)
        for i in rebus.get_rebus_squares():
            texts[i] = rebus.get_rebus_solution(i) or ""
    return [text.translate(WINDOWS) for text in texts]


def _set_letters(file: puz.Puzzle, grid: Grid) -> None:
    """A cell is one byte, so whatever takes more goes into the table of rebuses."""
    if file.encoding == puz.ENCODING and not _is_latin("".join(cell.text for cell in grid.cells)):
        _use_utf8(file)
    for code in (puz.Extensions.Rebus, puz.Extensions.RebusSolutions):
        file.extensions.pop(code, None)
    signs, keys = list(file.solution), bytearray(len(grid.cells))
    rebuses: dict[str, int] = {}
    for i, cell in enumerate(grid.cells):
        if cell.is_white:
            signs[i] = cell.text or "-"
        if cell.text and (len(file.encode(cell.text)) > 1 or cell.text in BLOCKS + EMPTIES):
            if rebuses.setdefault(cell.text, len(rebuses)) == MAX_REBUSES or ";" in cell.text:
                raise InputError(f"the puz format holds up to {MAX_REBUSES} rebuses, without ';'")
            signs[i], keys[i] = short_form(cell.text), rebuses[cell.text] + 1
    file.solution = "".join(signs)
    file.solution_state, file.scrambled_cksum = puz.SolutionState.Unlocked, 0
    if rebuses:
        table = "".join(f"{key:2}:{text};" for text, key in rebuses.items())
        file.extensions[puz.Extensions.Rebus] = bytes(keys)
        file.extensions[puz.Extensions.RebusSolutions] = file.encode(table)


def _widen_texts(file: puz.Puzzle) -> None:
    texts = map(_widened, [file.title, file.author, file.copyright, file.notes, *file.clues])
    file.title, file.author, file.copyright, file.notes, *file.clues = texts


def _widened(text: str) -> str:
    """What a text read as Latin-1 was meant to be. Programs write UTF-8 and Windows-1252 too."""
    try:
        return text.encode("latin-1").decode()
    except UnicodeError:
        return text.translate(WINDOWS)


def _is_latin(text: str) -> bool:
    return max(text, default="") <= "\xff"


def _clue_order(grid: Grid) -> list[Slot]:
    return sorted(grid.slots, key=lambda slot: (slot.number, not slot.across))

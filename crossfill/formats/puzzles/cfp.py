"""CrossFire's .cfp, which is XML around a text grid."""

from __future__ import annotations

from collections.abc import Mapping
from xml.etree.ElementTree import Element, indent

from crossfill.formats.files.decoding import split_lines
from crossfill.formats.files.safe_xml import (
    add,
    child,
    child_or_new,
    children,
    comment_after,
    parse,
    required,
    serialize,
    set_text,
    text_of,
)
from crossfill.formats.puzzle import WRITER, Edits, Options, Puzzle
from crossfill.formats.puzzles import cells as common
from crossfill.formats.puzzles.clues import by_name
from crossfill.formats.puzzles.memory import KEY, memory_line, with_memory
from crossfill.model.grid import Grid, Slot

BLOCK, EMPTIES = ".", "-? "
# Signs for rebus cells: those of the keyboard first, and then circled numbers and letters.
REBUS_SIGNS = "@#$%^*+=!~123456789" + "".join(map(chr, range(0x2460, 0x24B6)))


def read(data: bytes, options: Options) -> Puzzle:
    root = parse(data)
    rows, rebuses = _rows(required(root, "GRID")), _rebuses(root)
    cells = [
        common.BLOCK
        if sign == BLOCK
        else common.letter_cell(rebuses.get(sign, sign.strip(EMPTIES)))
        for row in rows
        for sign in row
    ]
    grid = common.make_grid(len(rows[0]), cells)
    words = _words(root)
    clues = {name: text_of(word) for name, word in words.items()}
    marked = {name for name, word in words.items() if word.get("isTheme") == "true"}
    circled = text_of(child(root, "CIRCLES")).replace(",", " ").split(maxsplit=len(cells))
    circles = {common.whole_number(place, "a circle's place") for place in circled}
    puzzle = Puzzle(
        grid,
        title=text_of(child(root, "TITLE")),
        author=text_of(child(root, "AUTHOR")),
        copyright=text_of(child(root, "COPYRIGHT")),
        notes=text_of(child(root, "NOTES")),
        clues=by_name(grid, clues, options.notify),
        circles=frozenset(i for i in circles if i < len(cells)),
        theme=frozenset(grid.pattern(slot) for slot in grid.slots if slot.name in marked),
    )
    return with_memory(puzzle, comment_after(root, KEY))


def write(puzzle: Puzzle) -> bytes:
    grid, root = puzzle.grid, Element("CROSSFIRE")
    add(root, "VERSION", "1")
    add(root, "TITLE", puzzle.title)
    add(root, "AUTHOR", puzzle.author)
    add(root, "COPYRIGHT", puzzle.copyright)
    add(root, "GRID", width=grid.width)
    if puzzle.circles:
        add(root, "CIRCLES", ",".join(map(str, sorted(puzzle.circles))))
    _set_letters(root, grid)
    add(root, "WORDS")
    _set_words(root, puzzle, {slot: puzzle.clues.get(slot.name, "") for slot in grid.slots})
    add(root, "NOTES", puzzle.notes)
    indent(root, space="")
    return serialize(root, (KEY, memory_line(puzzle)), ("Written by", WRITER))


def rewrite(data: bytes, puzzle: Puzzle, edits: Edits) -> bytes:
    if not edits:
        return data
    root = parse(data)
    for name, text in edits.credits.items():
        set_text(child_or_new(root, name.upper()), text)
    _set_letters(root, puzzle.grid)
    _set_words(root, puzzle, edits.clues)
    return serialize(root, (KEY, memory_line(puzzle)), ("Written by", WRITER))


def _words(root: Element) -> dict[str, Element]:
    """The element that holds each slot's clue, by the slot's name."""
    words = children(child(root, "WORDS"), "WORD")
    return {f"{word.get('num')}{word.get('dir', '')[:1].upper()}": word for word in words}


def _set_words(root: Element, puzzle: Puzzle, clues: Mapping[Slot, str]) -> None:
    """Write these clues, and mark the theme's entries as CrossFire does."""
    words, theme = _words(root), set(puzzle.theme_slots)
    for n, slot in enumerate(puzzle.grid.slots):
        word = words.get(slot.name)
        if word is None and (slot in clues or slot in theme):
            direction, parent = "ACROSS" if slot.across else "DOWN", child_or_new(root, "WORDS")
            word = add(parent, "WORD", dir=direction, id=n, isTheme="false", num=slot.number)
        if word is None:
            continue
        if slot in clues:
            set_text(word, clues[slot])
        # A slot that is marked but not yet filled stays marked.
        if slot in theme or ("isTheme" in word.attrib and puzzle.grid.is_complete(slot)):
            word.set("isTheme", "true" if slot in theme else "false")


def _rows(element: Element) -> list[str]:
    lines = [line for line in split_lines(element.text or "") if line]
    width, _ = common.read_size(element.get("width"), 1)
    # Spaces are empty cells in a row of the right length, and indentation in any other.
    rows = [line if len(line) == width else line.strip() for line in lines]
    rows = [row for row in rows if row]
    common.check_rows(rows, width, max(len(rows), 1))
    return rows


def _rebuses(root: Element) -> dict[str, str]:
    listed = children(child(root, "REBUSES"), "REBUS")
    return {rebus.get("input", ""): rebus.get("letters", "") for rebus in listed}


def _set_letters(root: Element, grid: Grid) -> None:
    """Write the grid, and declare each rebus in it that the file does not have yet."""
    texts = {cell.text for cell in grid.cells}
    table = child(root, "REBUSES")
    for rebus in list(children(table, "REBUS")):
        if table is not None and rebus.get("input") in texts:  # that sign is now a letter
            table.remove(rebus)
    declared = _rebuses(root)
    known = {common.letter_cell(text).text: s for s, text in declared.items() if len(s) == 1}
    free = "".join(sign for sign in REBUS_SIGNS if sign not in declared)
    signs = common.stand_ins(grid, lambda text: text not in BLOCK + EMPTIES, free)
    for text, sign in signs.items():
        if text not in known:
            table = add(root, "REBUSES") if table is None else table
            letters = text.lower() if text.isascii() else text
            add(table, "REBUS", display=sign, input=sign, letters=letters)
    signs |= {text: known[text] for text in signs if text in known}
    flat = [signs.get(c.text, c.text or "-") if c.is_white else BLOCK for c in grid.cells]
    rows = map("".join, common.in_rows(flat, grid.width))
    required(root, "GRID").text = "\n" + "\n".join(rows) + "\n"

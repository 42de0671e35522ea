"""Crossword Compiler's XML. Zipped, it is a .jpz."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Set
from itertools import count
from xml.etree.ElementTree import Element, indent

from crossfill.formats.files.safe_xml import (
    add,
    child,
    child_or_new,
    children,
    comment_after,
    name_of,
    named_like,
    parse,
    required,
    serialize,
    set_text,
    text_of,
)
from crossfill.formats.markup import legible
from crossfill.formats.messages import quoted
from crossfill.formats.puzzle import WRITER, Edits, Options, Puzzle
from crossfill.formats.puzzles import cells as common
from crossfill.formats.puzzles.clues import SlotFinder, links_among, variety_error, with_enumeration
from crossfill.formats.puzzles.memory import KEY, memory_line, with_memory
from crossfill.model.errors import InputError
from crossfill.model.grid import MAX_SIDE, Cell, Grid, Kind, Slot

NAMESPACE = "http://crossword.info/xml/"
METADATA = ("title", "creator", "copyright", "description")
BARS = {"T": "top-bar", "R": "right-bar", "B": "bottom-bar", "L": "left-bar"}
TRUE = ("true", "1")
MAX_VISITS = 10 * MAX_SIDE**2  # cells named by all ranges together; each is in at most two words


def read(data: bytes, options: Options) -> Puzzle:
    file = _File(data)
    cells = [common.VOID] * file.size
    for i, element in file.cells.items():
        cells[i] = _cell(element)
    bars = [(i, s) for i, e in file.cells.items() for s in BARS if e.get(BARS[s]) in TRUE]
    grid = common.make_grid(file.width, cells, bars)
    shades = {i: common.shade(e.get("background-color")) for i, e in file.cells.items()}
    title, author, rights, notes = (text_of(child(file.metadata, name)) for name in METADATA)
    slots = file.slots(grid)
    clues = _clues(file, slots)
    texts = {name: with_enumeration(text_of(c), c.get("format")) for name, c in clues.items()}
    marked = [word.get("id", "") for word, _ in file.words() if word.get("is-theme") in TRUE]
    puzzle = Puzzle(
        grid,
        title,
        author,
        rights,
        notes or text_of(child(file.puzzle, "instructions")),
        {name: text for name, text in texts.items() if text},
        frozenset(i for i, e in file.cells.items() if e.get("background-shape") == "circle"),
        {i: shade for i, shade in shades.items() if shade and cells[i].is_white},
        theme=frozenset(grid.pattern(slot) for word in marked for slot in slots[word]),
        annotations={name: note for name, c in clues.items() if (note := c.get("citation"))},
        links=links_among(slots.values()),
        prefilled=frozenset(i for i, e in file.cells.items() if e.get("hint") in TRUE),
    )
    return with_memory(puzzle, comment_after(file.root, KEY))


def write(puzzle: Puzzle) -> bytes:
    grid = puzzle.grid
    root = Element("crossword-compiler", xmlns=f"{NAMESPACE}crossword-compiler")
    body = add(root, "rectangular-puzzle", xmlns=f"{NAMESPACE}rectangular-puzzle")
    metadata = add(body, "metadata")
    texts = puzzle.title, puzzle.author, puzzle.copyright, puzzle.notes
    for name, text in zip(METADATA, texts, strict=True):
        add(metadata, name, text)
    crossword, theme = add(body, "crossword"), set(puzzle.theme_slots)
    _add_cells(add(crossword, "grid", width=grid.width, height=grid.height), puzzle)
    for word, slot in enumerate(grid.slots, 1):
        element = _add_word(crossword, str(word), slot, grid.width)
        _set(element, "is-theme", "true" if slot in theme else "")
        for part in puzzle.links.get(slot.name, ()):
            add(element, "cells", **_place(grid.slot(part), grid.width))
    groups = {across: _clue_group(crossword, across) for across in (True, False)}
    for word, slot in enumerate(grid.slots, 1):
        clue = puzzle.clues.get(slot.name, "")
        number = ",".join(name[:-1] for name in (slot.name, *puzzle.links.get(slot.name, ())))
        element = add(groups[slot.across], "clue", clue, word=word, number=number)
        _set(element, "citation", legible(puzzle.annotations.get(slot.name, "")))
    indent(root)
    for title, *_ in groups.values():
        title.text = title[0].tail = None  # programs take the heading's text as it stands
    return serialize(root, (KEY, memory_line(puzzle)), ("Written by", WRITER))


def rewrite(data: bytes, puzzle: Puzzle, edits: Edits) -> bytes:
    if not edits:
        return data
    file = _File(data)
    for name, text in edits.credits.items():
        if file.metadata is None:
            file.puzzle.insert(0, Element(named_like(file.puzzle, "metadata")))
            file.metadata = file.puzzle[0]
        set_text(child_or_new(file.metadata, "creator" if name == "author" else name), text)
    _set_letters(file, puzzle.grid, edits.cells)
    if edits.clues:
        _set_clues(file, puzzle.grid, edits.clues)
    _set_theme(file, puzzle)
    return serialize(file.root, (KEY, memory_line(puzzle)), ("Written by", WRITER))


def _add_word(crossword: Element, name: str, slot: Slot, width: int) -> Element:
    return add(crossword, named_like(crossword, "word"), id=name, **_place(slot, width))


def _place(slot: Slot, width: int) -> dict[str, str]:
    (top, left), (bottom, right) = (divmod(slot.cells[end], width) for end in (0, -1))
    return {"x": _span(left, right), "y": _span(top, bottom)}


def _set_clues(file: _File, grid: Grid, clues: Mapping[Slot, str]) -> None:
    crossword, slots = file.crossword, file.slots(grid)
    ids = {found[0]: name for name, found in slots.items() if found}
    elements = _clues(file, slots)
    unused = (name for name in map(str, count(1)) if name not in slots)
    for slot, text in clues.items():
        if slot not in ids:
            ids[slot] = next(unused)
            _add_word(crossword, ids[slot], slot, grid.width)
        if (element := elements.get(slot.name)) is None:
            group = _clue_group(crossword, slot.across)
            element = add(group, named_like(group, "clue"), word=ids[slot], number=slot.number)
        set_text(element, text)
        for stale in ("format", "citation"):
            _set(element, stale, "")
    crossword[:] = sorted(crossword, key=lambda part: name_of(part) == "clues")  # words come first


def _clue_group(crossword: Element, across: bool) -> Element:
    """The across or the down clues. Their titles may be in any language, but across is first."""
    for heading in ("Across", "Down")[len(list(children(crossword, "clues"))) :]:
        group = add(crossword, named_like(crossword, "clues"), ordering="normal")
        add(add(group, named_like(group, "title")), named_like(group, "b"), heading)
    return list(children(crossword, "clues"))[not across]


def _set_letters(file: _File, grid: Grid, changed: Set[int]) -> None:
    for i in changed:
        element, text = file.cells[i], grid.cells[i].text
        _set(element, "solution", text)
        if element.get("hint") in TRUE or element.get("type") == "clue":
            _set(element, "solve-state", text)
        if not text and element.get("type") == "clue":
            del element.attrib["type"]
    for word, cells in file.words():
        if "solution" in word.attrib and not changed.isdisjoint(cells):
            texts = [grid.cells[i].text for i in cells]
            _set(word, "solution", "".join(texts) if all(texts) else "")


class _File:
    """A document's parts, and its cells by their indexes."""

    def __init__(self, data: bytes) -> None:
        self.root = root = parse(data)
        is_bare = name_of(root) == "rectangular-puzzle"
        self.puzzle = root if is_bare else required(root, "rectangular-puzzle")
        self.metadata = child(self.puzzle, "metadata")
        kinds = [part for part in self.puzzle if child(part, "grid") is not None]
        self.crossword = kinds[0] if kinds else required(self.puzzle, "crossword")
        if name_of(self.crossword) not in ("crossword", "coded"):
            raise variety_error(f"its kind is {quoted(name_of(self.crossword))}, not a crossword")
        grid = required(self.crossword, "grid")
        self.width, self.height = common.read_size(grid.get("width"), grid.get("height"))
        self.size = self.width * self.height
        self._visits = 0
        self.cells = {i: cell for cell in children(grid, "cell") for i in self._indexes(cell)}
        if not self.cells:
            raise InputError("the grid has no cells")

    def words(self) -> Iterator[tuple[Element, list[int]]]:
        self._visits = 0
        for word in children(self.crossword, "word"):
            parts = [word] * ("x" in word.attrib) + list(children(word, "cells"))
            yield word, [i for part in parts for i in self._indexes(part)]

    def slots(self, grid: Grid) -> dict[str, list[Slot]]:
        """The slots that each word runs through, by the word's id."""
        finder = SlotFinder(grid)
        return {word.get("id", ""): finder.along(cells) for word, cells in self.words()}

    def _indexes(self, element: Element) -> list[int]:
        columns, rows = _range(element, "x", self.width), _range(element, "y", self.height)
        self._visits += len(columns) * len(rows)
        if self._visits > MAX_VISITS:
            raise InputError("the file names too many cells for its grid")
        return [row * self.width + column for row in rows for column in columns]


def _range(element: Element, axis: str, size: int) -> range:
    """A position such as `3` or `2-5`, counted from zero."""
    ends = element.get(axis, "").split("-", 1)
    first, last = (common.whole_number(ends[end], f"a cell's {axis}") - 1 for end in (0, -1))
    if not (0 <= first < size and 0 <= last < size):
        raise InputError(f"{axis}={quoted('-'.join(ends))} is outside the grid")
    return range(first, last + 1) if first <= last else range(first, last - 1, -1)


def _span(first: int, last: int) -> str:
    return f"{first + 1}" if first == last else f"{first + 1}-{last + 1}"


def _cell(element: Element) -> Cell:
    kind, text = element.get("type"), element.get("solution", "")
    if kind == "void":
        return common.VOID
    if kind == "block" or (kind == "clue" and not text):  # an arrowword has its clues in cells
        return common.BLOCK
    return common.letter_cell("" if text in ("?", "-") else text)


def _clues(file: _File, slots: Mapping[str, list[Slot]]) -> dict[str, Element]:
    clues = (clue for clue in file.crossword.iter() if name_of(clue) == "clue")
    found = [(clue, slots.get(clue.get("word", ""))) for clue in clues]
    # A linked entry's later parts say "See 1", and may name the same word as the clue itself.
    found.sort(key=lambda pair: "is-link" not in pair[0].attrib and text_of(pair[0]) != "")
    return {its[0].name: clue for clue, its in found if its}


def _set_theme(file: _File, puzzle: Puzzle) -> None:
    theme = {slot.cells for slot in puzzle.theme_slots}
    for word, cells in file.words():
        if all(puzzle.grid.cells[i].text for i in cells):  # an unfilled one stays as it is marked
            _set(word, "is-theme", "true" if tuple(cells) in theme else "")


def _add_cells(parent: Element, puzzle: Puzzle) -> None:
    grid = puzzle.grid
    numbers, bars = common.cell_numbers(grid), common.bars_of(grid)
    add(parent, "grid-look", numbering_scheme="normal")
    for i, cell in enumerate(grid.cells):
        element = add(parent, "cell", x=i % grid.width + 1, y=i // grid.width + 1)
        _set(element, "type", {Kind.BLOCK: "block", Kind.VOID: "void"}.get(cell.kind, ""))
        _set(element, "solution", cell.text)
        _set(element, "number", str(numbers.get(i, "")))
        if i in puzzle.prefilled and cell.text:
            element.attrib |= {"hint": "true", "solve-state": cell.text}
        _set(element, "background-shape", "circle" if i in puzzle.circles else "")
        _set(element, "background-color", f"#{puzzle.shades[i]}" if i in puzzle.shades else "")
        element.attrib |= {BARS[side]: "true" for side in bars.get(i, "")}


def _set(element: Element, attribute: str, value: str) -> None:
    if value:
        element.set(attribute, value)
    else:
        element.attrib.pop(attribute, None)

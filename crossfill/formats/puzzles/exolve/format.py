"""Exolve's text format, alone or inside a web page."""

from __future__ import annotations

import re
from collections.abc import Iterator

from crossfill.formats.files.decoding import join_lines
from crossfill.formats.markup import from_html
from crossfill.formats.messages import Notify, counted, quoted
from crossfill.formats.puzzle import WRITER, Edits, Options, Puzzle
from crossfill.formats.puzzles import cells as common
from crossfill.formats.puzzles.clues import (
    by_name,
    links_among,
    read_theme,
    tell_of_stray_lines,
    theme_line,
    variety_error,
)
from crossfill.formats.puzzles.exolve.clues import Clue, clue_text, find_clues, stray_lines
from crossfill.formats.puzzles.exolve.early import first_release_clues
from crossfill.formats.puzzles.exolve.letters import cell_signs, declarations
from crossfill.formats.puzzles.exolve.sections import PLACE, ExolveFile, escaped
from crossfill.formats.puzzles.memory import memory_line, with_memory
from crossfill.model.errors import InputError
from crossfill.model.grid import MAX_SIDE, Cell, Grid, Slot

FIELDS = {"title": "title", "author": "setter", "copyright": "copyright"}
THEME, MARK, MEMORY = "# Theme entries:", "# Written by:", "# Memory:"  # comments, to Exolve

Lines = list[list[str]]
"""What takes the place of each of a file's lines, so that their numbers hold while it is edited."""


def read(data: bytes, options: Options) -> Puzzle:
    file = ExolveFile(data)
    if len(file.begins) > 1:
        options.notify(f"read the first of its {len(file.begins)} puzzles")
    grid = _grid(file)
    clues = list(find_clues(file, grid))
    clues = first_release_clues(file, grid, clues) or clues
    _check_crooked(file, clues, options.notify)
    tell_of_stray_lines(stray_lines(file), options.notify)
    named = {
        c.slots[0].name if c.slots else quoted(c.label.strip()): c
        for c in clues
        if not c.is_crooked
    }
    title, author, rights = (from_html(" ".join(file.values(name))) for name in FIELDS.values())
    themes = (file.lines[n].strip().removeprefix(THEME) for n in _comment_lines(file, THEME))
    memories = (file.lines[n].strip().removeprefix(MEMORY) for n in _comment_lines(file, MEMORY))
    puzzle = Puzzle(
        grid,
        title,
        author,
        rights,
        from_html("\n".join(file.values("preamble") + file.values("prelude"))),
        by_name(grid, {name: clue.text for name, clue in named.items()}, options.notify),
        frozenset(file.marked("@")),
        dict(_shades(file, grid, clues)),
        theme=read_theme(",".join(themes)),
        annotations={name: c.annotation for name, c in named.items() if c.slots and c.annotation},
        links=links_among(clue.slots for clue in clues),
        prefilled=frozenset(file.marked("!")),
    )
    return with_memory(puzzle, next(memories, None))


def write(puzzle: Puzzle) -> bytes:
    grid = puzzle.grid
    fields = {section: getattr(puzzle, name) for name, section in FIELDS.items()}
    lines = _comments(puzzle)
    lines += [f"exolve-{section}: {escaped(text)}" for section, text in fields.items() if text]
    lines += [f"exolve-width: {grid.width}", f"exolve-height: {grid.height}"]
    lines += declarations(grid, puzzle.language)
    for shade in dict.fromkeys(puzzle.shades.values()):
        places = (divmod(i, grid.width) for i, its in puzzle.shades.items() if its == shade)
        names = " ".join(f"r{grid.height - row}c{column + 1}" for row, column in places)
        lines.append(f"exolve-colour: #{shade} {names}")
    if puzzle.notes:
        lines += ["exolve-preamble:", *(f"  {escaped(x)}" for x in puzzle.notes.splitlines())]
    signs = cell_signs(grid)
    for i, cell in enumerate(grid.cells):
        signs[i] += ("", "|", "_", "+")[cell.bar_right + 2 * cell.bar_below]
        signs[i] += "@" * (i in puzzle.circles) + "!" * (i in puzzle.prefilled and cell.text != "")
    room = max(map(len, signs))
    rows = common.in_rows([sign.ljust(room) for sign in signs], grid.width)
    lines += ["exolve-grid:", *(f"  {' '.join(row)}" for row in rows)]
    for across, name in ((True, "across"), (False, "down")):
        lines.append(f"exolve-{name}:")
        for slot in (slot for slot in grid.slots if slot.across == across):
            text, note = puzzle.clues.get(slot.name, ""), puzzle.annotations.get(slot.name, "")
            parts = (name.lower() for name in puzzle.links.get(slot.name, ()))
            lines.append(f"  {', '.join([str(slot.number), *parts])} {clue_text(text, note)}")
    return join_lines(["exolve-begin", *(f"  {line}".rstrip() for line in lines), "exolve-end", ""])


def rewrite(data: bytes, puzzle: Puzzle, edits: Edits) -> bytes:
    if not edits:
        return data
    file = ExolveFile(data)
    if first_release_clues(file, grid := _grid(file), list(find_clues(file, grid))):
        new = write(puzzle).decode().splitlines()  # it has nothing that a new file lacks
        return join_lines([*file.lines[: file.begin], *new, *file.lines[file.end + 1 :]], like=data)
    lines = [[line] for line in file.lines]
    added = [line for line in declarations(puzzle.grid, puzzle.language) if not file.declares(line)]
    if edits.cells:
        _set_letters(file, lines, puzzle.grid)
    _set_clues(file, lines, puzzle.grid, edits)
    for name, text in edits.credits.items():
        for n, _ in file.sections.get(FIELDS[name], ())[:1]:
            lines[n] = []
        added += [f"exolve-{FIELDS[name]}: {escaped(text)}"] * bool(text)
    for n in _comment_lines(file, THEME, MARK, MEMORY):
        lines[n] = []
    added += _comments(puzzle)
    lines[file.begin] += [f"  {line}" for line in added]
    return join_lines((line for group in lines for line in group), like=data)


def _grid(file: ExolveFile) -> Grid:
    if "reversals" in file.sections or "3d" in file.sections:
        raise variety_error("its entries run backwards or between layers")
    signs, shown = [cell["letter"] for cell in file.cells], set(file.marked("!"))
    has_answers = any(sign not in "0." and i not in shown for i, sign in enumerate(signs))
    if not has_answers and any(signs[i] == "0" for i in file.marked("*")):
        raise InputError("this diagramless puzzle does not say where its blocks are")
    cells = [
        _cell(s, file.allows("0") and (has_answers or i in shown)) for i, s in enumerate(signs)
    ]
    bars = [(i, "R") for i in file.marked("|+")] + [(i, "B") for i in file.marked("_+")]
    if "shaped-cell" in file.sections:  # a cell of another shape is cut off from its neighbours
        bars += [(i, side) for i in file.marked("[") if cells[i].is_white for side in "TRBL"]
    return common.make_grid(file.width, cells, bars)


def _cell(sign: str, zero_is_letter: bool) -> Cell:
    if sign == ".":
        return common.BLOCK
    is_empty = sign == "?" or (sign == "0" and not zero_is_letter)
    return Cell() if is_empty else common.letter_cell(re.sub("&(.)", r"\1", sign))


def _check_crooked(file: ExolveFile, clues: list[Clue], notify: Notify) -> None:
    if crooked := [clue for clue in clues if clue.is_crooked]:
        if "shaped-cell" in file.sections:
            raise variety_error("its entries run through cells that are not square")
        entries = counted(len(crooked), "entry", "entries")
        notify(f"line {crooked[0].line + 1}: left out {entries} not in a straight run of the grid")


def _comments(puzzle: Puzzle) -> list[str]:
    texts = {MARK: WRITER, THEME: theme_line(puzzle.theme), MEMORY: memory_line(puzzle)}
    return [f"{start} {text}" for start, text in texts.items() if text]


def _comment_lines(file: ExolveFile, *starts: str) -> list[int]:
    return [n for n in range(file.begin, file.end) if file.lines[n].lstrip().startswith(starts)]


def _shades(file: ExolveFile, grid: Grid, clues: list[Clue]) -> Iterator[tuple[int, str]]:
    """A colour goes to cells, and to slots named like `12a`, `12A` or `A12` with their links."""
    linked = {clue.slots[0]: clue.slots for clue in clues if clue.slots}
    places: dict[str, list[int]] = {}
    for name, slot in file.named_slots(grid).items():
        cells = [i for part in linked.get(slot, [slot]) for i in part.cells]
        places |= dict.fromkeys((name, name.upper(), name[-1].upper() + name[:-1]), cells)
    for line in (file.values("colour") + file.values("color"))[: MAX_SIDE**2]:
        words = dict.fromkeys(line.split())
        shade = common.shade(next((word for word in words if not PLACE.fullmatch(word)), None))
        for word in words:
            for i in places.get(word, [file.cell(word)]):
                if shade and i is not None and grid.cells[i].is_white:
                    yield i, shade


def _set_letters(file: ExolveFile, lines: Lines, grid: Grid) -> None:
    needs_spaces = any(len(cell.text) > 1 for cell in grid.cells) or file.has_long_cells
    new_rows = common.in_rows(cell_signs(grid), grid.width)
    for n, row, signs in zip(file.row_lines, file.rows, new_rows, strict=True):
        line = file.lines[n]
        for cell, sign in reversed(list(zip(row, signs, strict=True))):
            # Only a cell with a letter can be shown from the start.
            marks = cell["marks"].replace("!", "") if sign in "0?" else cell["marks"]
            gap = " " * (needs_spaces and line[cell.end() :][:1].strip() != "")
            line = line[: cell.start()] + sign + marks + gap + line[cell.end() :]
        lines[n] = [line]


def _set_clues(file: ExolveFile, lines: Lines, grid: Grid, edits: Edits) -> None:
    """Write the new clues, and bring up to date the answers that stand beside the others."""
    old_grid, missing = _grid(file), dict(edits.clues)
    clues = [clue for clue in find_clues(file, old_grid) if clue.slots]
    for old in clues:
        clue = old
        if any(not edits.cells.isdisjoint(slot.cells) for slot in clue.slots):
            clue = clue.with_answer(_answer(old_grid, clue.slots), _answer(grid, clue.slots))
        if clue.slots[0] in missing:
            clue = clue.with_text(missing.pop(clue.slots[0]))
        before, after = (one.label + one.body + one.tail for one in (old, clue))
        lines[clue.line] = [file.lines[clue.line].replace(before, after, 1)]
    numbers = {slot: name[:-1] for name, slot in file.named_slots(grid).items()}
    for across, section in ((True, "across"), (False, "down")):
        own = [clue for clue in clues if clue.slots[0].across == across]
        slots = [slot for slot in missing if slot.across == across and slot in numbers]
        end = file.sections[section][-1][0] if section in file.sections else file.end - 1
        new_section = [f"  exolve-{section}:"] * bool(slots and section not in file.sections)
        for slot in slots:  # each goes before the next clue in the grid's order
            line = f"    {numbers[slot]} {clue_text(missing[slot])}"
            if new_section:
                new_section.append(line)
            elif later := next((c for c in own if c.slots[0].number > slot.number), None):
                lines[later.line].insert(-1, line)
            else:
                lines[end].append(line)
        lines[file.end][-1:-1] = new_section


def _answer(grid: Grid, slots: list[Slot]) -> str:
    return "".join(map(grid.pattern, slots)) if all(map(grid.is_complete, slots)) else ""

"""The .xd text format, with `## Headings` or with its sections set apart by two blank lines."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace

from crossfill.formats.files.decoding import join_lines
from crossfill.formats.letters.spelling import upper
from crossfill.formats.markup import legible, one_line
from crossfill.formats.puzzle import CREDITS, WRITER, Edits, Options, Puzzle
from crossfill.formats.puzzles import cells as common
from crossfill.formats.puzzles.clues import by_name, read_theme, tell_of_stray_lines, theme_line
from crossfill.formats.puzzles.memory import memory_line, with_memory
from crossfill.formats.puzzles.xd.clues import EXACT, clue_lines, read_clues
from crossfill.formats.puzzles.xd.design import design_lines
from crossfill.formats.puzzles.xd.sections import BLOCKS, XdFile
from crossfill.model.grid import Grid, Kind, Slot

REBUS_SIGNS = "123456789@$%&+!" + "".join(map(chr, range(0x2460, 0x24B6)))
THEME, MEMORY = "Theme-Entries", "Crossfill-Memory"


def read(data: bytes, options: Options) -> Puzzle:
    file = XdFile(data)
    puzzle = file.puzzle(options)
    file.refuse_lost_rows(puzzle.grid)
    fields = {key: value for key, (_, value) in file.metadata.items()}
    notes = "\n".join(file.lines[n] for n in file.sections.get("notes", ())).strip()
    tell_of_stray_lines(file.strays, options.notify)
    puzzle = replace(
        puzzle,
        title=fields.get("title", ""),
        author=fields.get("author", ""),
        copyright=fields.get("copyright", ""),
        notes=notes or fields.get("notes") or fields.get("description", ""),
        clues=by_name(puzzle.grid, read_clues(file), options.notify),
        theme=read_theme(fields.get(THEME.lower(), "")),
    )
    return with_memory(puzzle, fields.get(MEMORY.lower()))


def write(puzzle: Puzzle) -> bytes:
    grid = puzzle.grid
    signs, rebus = _signs(grid, "#")
    fields = _fields(puzzle, {name: getattr(puzzle, name) for name in CREDITS}, rebus)
    metadata = [f"{key}: {value}" for key, value in fields.items() if value]
    clues: dict[bool, list[str]] = {True: [], False: []}
    for slot in grid.slots:
        clues[slot.across].append(_clue_line(grid, slot, puzzle.clues.get(slot.name, "")))
    lines = ["## Metadata", "", *metadata, "", "## Grid", ""]
    lines += map("".join, common.in_rows(signs, grid.width))
    lines += ["", "## Clues", "", *clues[True], "", *clues[False], ""]
    if puzzle.notes:  # a note's line must not pass for a heading or open a comment
        notes = re.sub(r"(?m)^(?=##\s|<!--)", " ", legible(puzzle.notes))
        lines += ["## Notes", "", *notes.split("\n"), ""]
    return join_lines(lines + design_lines(puzzle))


def rewrite(data: bytes, puzzle: Puzzle, edits: Edits) -> bytes:
    file, grid, stale = XdFile(data), puzzle.grid, edits.cells
    if not edits and file.puzzle(Options()).grid == grid:
        return data
    lines, old = file.lines, "".join(file.rows)
    # Dots can stay the blocks only while the clues' answers show it and no cell is empty.
    has_dots = (
        set(BLOCKS).isdisjoint(old) and file.clues and not any(cell.is_empty for cell in grid.cells)
    )
    signs, rebus = _signs(grid, "." if has_dots else "#")
    for i in file.special_cells():
        signs[i] = signs[i].lower() if upper(signs[i].lower()) == signs[i] else signs[i]
    for n, row in zip(file.row_lines, common.in_rows(signs, grid.width), strict=True):
        lines[n] = lines[n].replace(lines[n].strip(), "".join(row))
    answers = {s.name: _answer(grid, s) for s in grid.slots if not stale.isdisjoint(s.cells)}
    for n, name, _, answer in file.clues:
        if answer and name in answers:
            lines[n] = f"{lines[n].rpartition('~')[0]}~ {answers[name]}"
    if any(signs[i] == upper(signs[i]) for i in file.special_cells()):  # no lower case to mark it
        lines += ["", *design_lines(file.puzzle(Options()))] * ("design" not in file.sections)
    clues = edits.clues
    if file.is_from_early_release:  # once it is marked, it is read as any other file is
        clues = {slot: puzzle.clues.get(slot.name, "") for slot in grid.slots}
    _set_clues(file, grid, clues)
    return join_lines(_set_fields(file, _fields(puzzle, edits.credits, rebus)), like=data)


def _signs(grid: Grid, block: str) -> tuple[list[str], str]:
    """A character for each cell, and the value of the Rebus field that explains them."""
    keys = common.stand_ins(grid, lambda text: text not in BLOCKS + "._", REBUS_SIGNS)
    marks = {Kind.BLOCK: block, Kind.VOID: "_"}
    signs = [keys.get(cell.text, cell.text) or marks.get(cell.kind, ".") for cell in grid.cells]
    return signs, " ".join(f"{key}={text}" for text, key in keys.items())


def _answer(grid: Grid, slot: Slot) -> str:
    return "".join(grid.cells[i].text or "." for i in slot.cells)


def _clue_line(grid: Grid, slot: Slot, clue: str) -> str:
    return clue_lines(f"{slot.name[-1]}{slot.number}", clue, _answer(grid, slot))


def _fields(puzzle: Puzzle, credits: Mapping[str, str], rebus: str) -> dict[str, str]:
    fields = {name.title(): text for name, text in credits.items()}
    fields |= {"Rebus": rebus, THEME: theme_line(puzzle.theme), "Written-By": WRITER}
    fields[MEMORY] = memory_line(puzzle)
    if common.bars_of(puzzle.grid):  # without this, xd-crossword-tools ignores the bars
        fields["form"] = "barred"
    return {key: one_line(value) for key, value in fields.items()}


def _set_clues(file: XdFile, grid: Grid, clues: Mapping[Slot, str]) -> None:
    """Replace or add clue lines. A line may come to hold several, so that the numbers stay."""
    places = {name: n for n, name, _, _ in reversed(file.clues)}
    lines = {slot: _clue_line(grid, slot, clue) for slot, clue in clues.items()}
    if lines and not file.clues:
        across, down = ([x for s, x in lines.items() if s.across == way] for way in (True, False))
        heading = ["## Clues", ""] * file.has_headings
        file.lines[file.row_lines[-1]] += "\n".join(["", "", "", *heading, *across, "", *down])
        return
    for slot in [slot for slot in lines if slot.name in places]:
        n = places[slot.name]
        file.lines[n] = lines.pop(slot)
        if EXACT.fullmatch("".join(file.lines[n + 1 : n + 2])):
            file.lines[n + 1] = ""
    following = None  # the line of the next clue in the grid's order
    for slot in reversed(grid.slots):
        following = places.get(slot.name, following)
        if slot in lines and following is not None:
            file.lines[following] = f"{lines.pop(slot)}\n{file.lines[following]}"
    if lines:
        last = max(n for n in file.sections["clues"] if file.lines[n].strip())
        file.lines[last] += "\n".join(["", *lines.values()])


def _set_fields(file: XdFile, fields: Mapping[str, str]) -> list[str]:
    """The file's lines with these fields changed, added or, where they are empty, taken out."""
    groups = [line.split("\n") for line in file.lines]
    added = [
        f"{k}: {value}" for k, value in fields.items() if value and k.lower() not in file.metadata
    ]
    for key, value in fields.items():
        if key.lower() in file.metadata:
            n = file.metadata[key.lower()][0]
            groups[n] = [f"{file.lines[n].partition(':')[0]}: {value}"] if value else []
    if file.metadata:
        groups[max(file.metadata.values())[0]] += added
    elif added:
        groups.insert(0, [*["## Metadata", ""] * file.has_headings, *added, "", ""])
    return [line for group in groups for line in group]

"""Across Lite's text format, versions 1 and 2."""

from __future__ import annotations

import re
from collections.abc import Set

from crossfill.formats.files.decoding import join_lines, split_lines
from crossfill.formats.letters.spelling import upper
from crossfill.formats.markup import legible, one_line
from crossfill.formats.puzzle import Edits, Options, Puzzle
from crossfill.formats.puzzles import cells as common
from crossfill.formats.puzzles.clues import in_order
from crossfill.model.errors import InputError
from crossfill.model.grid import Grid

BLOCKS, EMPTIES = ".:", "-?"
REBUS_SIGNS = "1234567890@#$%&+"
MARK = "MARK;"  # with this flag, a lower-case letter is a circled one
NO_CLUE = "(no clue)"  # clues go by their order, and programs skip a blank line
VERSION_1, VERSION_2 = "<ACROSS PUZZLE>", "<ACROSS PUZZLE V2>"
TAG = re.compile(r"\s*<([A-Z][A-Z0-9 ]*)>\s*")
KNOWN_TAGS = "TITLE|AUTHOR|COPYRIGHT|SIZE|GRID|REBUS|ACROSS|DOWN|NOTEPAD"


def read(data: bytes, options: Options) -> Puzzle:
    lines = split_lines(data.decode())
    sections = {tag: [lines[n].strip() for n in span] for tag, span in _sections(lines).items()}
    written = {tag: [line for line in body if line] for tag, body in sections.items()}
    if missing := [tag for tag in ("SIZE", "GRID") if not written.get(tag)]:
        raise InputError(f"the file has no <{missing[0]}> section, or an empty one")
    width, _, height = written["SIZE"][0].lower().partition("x")
    common.check_rows(written["GRID"], *common.read_size(width, height))
    signs, flags = "".join(written["GRID"]), written.get("REBUS", [])
    rebuses = {line[0]: line.split(":")[1] for line in flags if line[1:2] == ":"}
    texts = [rebuses.get(s) or rebuses.get(upper(s)) or s.strip(EMPTIES) for s in signs]
    pairs = zip(signs, texts, strict=True)
    cells = [common.BLOCK if sign in BLOCKS else common.letter_cell(text) for sign, text in pairs]
    grid = common.make_grid(len(written["GRID"][0]), cells)
    is_marked = any(line.upper().startswith(MARK) for line in flags)
    clues: dict[str, str] = {}
    for tag in ("ACROSS", "DOWN"):
        slots = [slot for slot in grid.slots if slot.across == (tag == "ACROSS")]
        body = sections[tag] if len(sections.get(tag, ())) == len(slots) > 0 else written.get(tag)
        clues |= in_order(slots, ["" if c == NO_CLUE else c for c in body or ()], options.notify)
    return Puzzle(
        grid,
        title=" ".join(written.get("TITLE", ())),
        author=" ".join(written.get("AUTHOR", ())),
        copyright=" ".join(written.get("COPYRIGHT", ())),
        notes="\n".join(sections.get("NOTEPAD", ())).strip(),
        clues=clues,
        circles=frozenset(i for i, sign in enumerate(signs) if is_marked and sign != upper(sign)),
    )


def write(puzzle: Puzzle) -> bytes:
    bodies = _bodies(puzzle, BLOCKS[0])
    lines = [VERSION_2 if bodies["REBUS"] else VERSION_1]
    lines += [line for tag, body in bodies.items() for line in _section(tag, body, "\t")]
    return join_lines([*lines, ""])


def rewrite(data: bytes, puzzle: Puzzle, edits: Edits) -> bytes:
    if not edits:
        return data
    lines = split_lines(data.decode())
    rows = [lines[n] for n in _sections(lines)["GRID"]]
    bodies = _bodies(puzzle, ":" if ":" in "".join(rows) else ".")
    stale = {"GRID", "REBUS", *map(str.upper, edits.credits)}
    stale |= {"ACROSS" if slot.across else "DOWN" for slot in edits.clues}
    margin = "\t" if rows[0][:1].isspace() else ""
    at = min(span.stop for span in _sections(lines).values())  # just below the version
    for tag, body in bodies.items():
        span = _sections(lines).get(tag)
        start, at = (at, at) if span is None else (span.start - 1, span.stop)
        if tag in stale:
            lines[start:at] = new = _section(tag, body, margin)
            at = start + len(new)
    if bodies["REBUS"]:
        lines = [VERSION_2 if line.strip().upper() == VERSION_1 else line for line in lines]
    return join_lines(lines + [""] * bool(lines[-1]), like=data)


def _bodies(puzzle: Puzzle, block: str) -> dict[str, list[str]]:
    """The lines under each tag, in the order that Across Lite wants."""
    grid = puzzle.grid
    rows, rebuses = _letters(grid, puzzle.circles, block)
    clues = {slot: one_line(puzzle.clues.get(slot.name, "")) or NO_CLUE for slot in grid.slots}
    return {
        "TITLE": [one_line(puzzle.title)],
        "AUTHOR": [one_line(puzzle.author)],
        "COPYRIGHT": [one_line(puzzle.copyright)],
        "SIZE": [f"{grid.width}x{grid.height}"],
        "GRID": rows,
        "REBUS": rebuses,
        "ACROSS": [clue for slot, clue in clues.items() if slot.across],
        "DOWN": [clue for slot, clue in clues.items() if not slot.across],
        "NOTEPAD": legible(puzzle.notes).splitlines(),
    }


def _section(tag: str, body: list[str], margin: str) -> list[str]:
    if tag == "REBUS" and not body:
        return []
    # Text that looks like a tag gets a space after its bracket.
    return [f"<{tag}>", *(margin + (x.replace("<", "< ") if _tag(x) else x) for x in body)]


def _tag(line: str) -> str | None:
    known = re.fullmatch(rf"(?i)\s*<({KNOWN_TAGS})>\s*", line)
    found = known or TAG.fullmatch(line)
    return found[1].upper() if found else None


def _sections(lines: list[str]) -> dict[str, range]:
    """The lines under each tag."""
    tags = [(n, tag) for n, line in enumerate(lines) if "<" in line and (tag := _tag(line))]
    ends = [n for n, _ in tags[1:]] + [len(lines)]
    return {tag: range(n + 1, end) for (n, tag), end in zip(tags, ends, strict=False)}


def _letters(grid: Grid, circles: Set[int], block: str) -> tuple[list[str], list[str]]:
    """The grid's rows, and the lines of the section that explains them."""
    stand_ins = common.stand_ins(grid, lambda text: text not in BLOCKS + EMPTIES + "<", REBUS_SIGNS)
    signs = [stand_ins.get(c.text, c.text or "-") if c.is_white else block for c in grid.cells]
    for i in circles:
        if upper(signs[i].lower()) == signs[i]:
            signs[i] = signs[i].lower()
    rebuses = [f"{sign}:{text}:{common.short_form(text)}" for text, sign in stand_ins.items()]
    rows = ["".join(row) for row in common.in_rows(signs, grid.width)]
    return rows, [MARK] * bool(circles) + rebuses

"""The last check of a design, which shares no code with the search that made it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from crossfill.model import shape
from crossfill.model.errors import InvalidFillError
from crossfill.model.grid import Grid
from crossfill.tasks.check.pattern import MIN_LENGTHS, pattern_findings
from crossfill.tasks.design.frame import Frame


def inspect_pattern(grid: Grid, frame: Frame) -> None:
    """Raise InvalidFillError unless a filled grid keeps its style's rules and its frame's."""
    for fault in _pattern_faults(grid, frame):
        raise InvalidFillError(f"a design is faulty: {fault}")


def inspect_criss_cross(grid: Grid, words: Sequence[str]) -> None:
    """Raise InvalidFillError unless the grid is one piece, made of these words alone."""
    entries = [grid.pattern(slot) for slot in grid.slots]
    if len(set(entries)) < len(entries) or not set(entries) <= set(words):
        raise InvalidFillError("a criss-cross has an accidental entry")
    for finding in pattern_findings(grid, "freeform", MIN_LENGTHS["freeform"]):
        raise InvalidFillError(f"a criss-cross is faulty: {finding.message}")


def _pattern_faults(grid: Grid, frame: Frame) -> Iterator[str]:
    for finding in pattern_findings(grid, frame.style, frame.least_length):
        if finding.fault and finding.kind != "asymmetric":
            yield finding.message
    if frame.symmetry != "none" and shape.asymmetric_cells(grid, frame.symmetry):
        yield f"it lacks {frame.symmetry} symmetry"
    if len(grid.slots) > frame.most_words:
        yield "it has too many words"
    if sum(not cell.is_white for cell in grid.cells) > frame.most_blocks:
        yield "it has too many blocks"
    for given, cell in zip(frame.grid.cells, grid.cells, strict=True):
        if not given.is_empty and given != cell:
            yield "a given cell has changed"
    is_american = frame.style == "american"
    entries = [grid.pattern(slot) for slot in grid.slots if slot.across or not is_american]
    onward = iter(entries)  # each word is looked for after the one before it
    theme = [*map(frame.rebuses.spell_out, frame.theme)]
    if not set(theme) <= set(entries):
        yield "a theme entry is missing"
    elif is_american and not (frame.any_order or all(word in onward for word in theme)):
        yield "the theme is out of order"

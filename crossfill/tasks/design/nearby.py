"""Other blocks near one cell of a pattern, with the rest of it left as it is."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

from crossfill.model import shape
from crossfill.model.errors import InputError
from crossfill.model.grid import Cell, Grid, Kind
from crossfill.model.lexicon import Lexicon
from crossfill.solvers.interface import Progress
from crossfill.tasks.check.pattern import usual_word_limit
from crossfill.tasks.design.drafting import Draft, Drafter, Site
from crossfill.tasks.design.frame import BLOCK, MOST_SIDE, Frame, overlay
from crossfill.tasks.design.layouts import ThemeLayout
from crossfill.tasks.design.planning import SPARE_BLOCKS
from crossfill.tasks.design.tuning import Traits


def style_of(grid: Grid) -> str:
    """A grid in which a quarter of the white cells are unchecked is a lattice."""
    white = sum(cell.is_white for cell in grid.cells)
    return "british" if 4 * len(shape.unchecked_cells(grid)) > white else "american"


def nearby_patterns(
    grid: Grid, lexicon: Lexicon, cell: int, symmetry: str, progress: Progress, seed: int
) -> Iterator[Grid]:
    """Sound patterns that differ from the grid near the cell and its partner, until time is up."""
    has_bars = any(one.bar_right or one.bar_below for one in grid.cells)
    if has_bars or max(grid.width, grid.height) > MOST_SIDE:
        raise InputError(
            f"blocks are only designed without bars, and up to {MOST_SIDE} cells a side"
        )
    blocks = [i for i, one in enumerate(grid.cells) if one.kind is Kind.BLOCK]
    words = max(usual_word_limit(grid), len(grid.slots))
    frame = Frame(
        grid=grid.with_cells(dict.fromkeys(blocks, Cell())),
        symmetry=symmetry,
        style=style_of(grid),
        theme=(),
        any_order=False,
        usual_words=len(grid.slots),
        most_words=words,
        most_blocks=len(blocks) + SPARE_BLOCKS,
    )
    ends = {end for slot in grid.entries for end in frame.ends(slot.cells)}
    pattern, pinned = (
        overlay(frame.given, "".join(BLOCK if i in cells else "." for i in range(len(grid.cells))))
        for cells in (blocks, ends)
    )
    drafter, old = Drafter(frame, lexicon, ()), Draft(ThemeLayout(pinned), pattern, Traits())
    faults, seen = drafter.redraft(old, Site(()), 0, 1, 0).traits.faults, {pattern}
    site = Site(frame.near([cell], frame.tuning.patch), sorted(frame.near([cell], 2)))
    for turn in count(seed << 16):
        progress.check()
        draft = drafter.redraft(old, site, frame.tuning.rework_moves, 1, turn)
        if draft.traits.faults <= faults and draft.pattern not in seen:
            seen.add(draft.pattern)
            yield frame.to_grid(draft.pattern)

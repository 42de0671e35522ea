"""One thing that a check found."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from crossfill.model.grid import Grid, Slot
from crossfill.model.shape import cell_name

KINDS = (
    *("asymmetric", "disconnected", "unchecked", "short", "wordy"),
    *("repeat", "shared", "related", "sensitive", "missing", "unlisted", "weak"),
    *("unfair", "abbreviations", "unclued", "giveaway", "blocks", "neck"),
)


@dataclass(frozen=True)
class Finding:
    """Something an editor would point at. Only a fault fails the check; the rest are notes."""

    kind: str
    """One of `KINDS`."""
    message: str
    slots: tuple[str, ...] = ()
    cells: tuple[str, ...] = ()
    fault: bool = True


def names(slots: Iterable[Slot]) -> tuple[str, ...]:
    return tuple(slot.name for slot in slots)


def at_cells(grid: Grid, kind: str, message: str, cells: list[int]) -> Finding:
    return Finding(kind, message, cells=tuple(cell_name(grid, i) for i in cells))

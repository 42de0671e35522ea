"""A stored fill of one hotspot."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from crossfill.solvers.native.engine import Assumptions, Masks


@dataclass(frozen=True, eq=False)
class Corner:
    masks: Masks  # they allow any letter outside the cells
    cells: frozenset[int]
    cost: int  # the work that it took to find


Corners = tuple[Corner, ...]
"""Corners that don't overlap, in the order in which they were stored."""


def with_corners(base: Assumptions, corners: Iterable[Corner]) -> Assumptions:
    masks = base.masks
    for corner in corners:
        masks = masks & corner.masks
    return base._replace(masks=masks)

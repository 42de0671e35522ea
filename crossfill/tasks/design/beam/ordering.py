"""The order in which a beam search decides the cells: in squares that grow from a corner."""

from __future__ import annotations

import random
from typing import NamedTuple

from crossfill.tasks.design.frame import EMPTY


class Order(NamedTuple):
    cells: list[int]
    rings: list[int]
    """For each cell, the number of the first square that holds it."""


def draw_order(pattern: str, width: int, rng: random.Random) -> Order:
    """An order that starts from any corner of the rectangle round the empty cells."""
    places = [divmod(cell, width) for cell in range(len(pattern))]
    empty = [place for place, sign in zip(places, pattern, strict=True) if sign == EMPTY]
    distances = []
    for axis in rng.sample((0, 1), 2):
        way = rng.choice((1, -1))
        edge = min((way * place[axis] for place in empty), default=0)
        distances.append([max(way * place[axis] - edge, 0) for place in places])
    keys = [(max(a, b), a >= b, min(a, b)) for a, b in zip(*distances, strict=True)]
    return Order(sorted(range(len(pattern)), key=keys.__getitem__), [key[0] for key in keys])

"""A binary constraint network: all that the word-by-word solvers know of a problem.

Variables and values are small integers, and a set of either is a bitset.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from crossfill.model.table import bits

Solutions = Iterator[list[int]]
"""Each solution has a value for every variable."""

# Up to this many members, peeling bits off one by one beats a round trip through NumPy.
FEW_MEMBERS = 16


class Relation(Protocol):
    """A constraint as one variable sees it. `value` is its own; `domain` is its neighbour's."""

    def conflicts(self, value: int, domain: int) -> int:
        """The members of `domain` that can't stand beside `value`."""

    def alike(self, value: int, domain: int) -> int:
        """`value`, and any other own values known to have the same conflicts in `domain`."""


@dataclass(frozen=True)
class Network:
    domains: list[int]
    neighbours: list[dict[int, Relation]]
    """`neighbours[x][y]` is everything that ties x to y. If it exists, so does `[y][x]`."""


def lowest(bitset: int) -> int:
    """The first member of a set that has one."""
    return (bitset & -bitset).bit_length() - 1


def members(bitset: int) -> list[int]:
    """A set's members in order. Unlike `bits`, it takes linear time on a large set."""
    if bitset.bit_count() <= FEW_MEMBERS:
        return list(bits(bitset))
    found: list[int] = np.flatnonzero(to_flags(bitset, bitset.bit_length())).tolist()
    return found


def to_flags(bitset: int, size: int) -> NDArray[np.bool_]:
    """For each of `size` values, whether the set has it."""
    packed = np.frombuffer(bitset.to_bytes((size + 7) // 8, "little"), np.uint8)
    return np.unpackbits(packed, count=size, bitorder="little").view(bool)


def from_flags(flags: NDArray[np.bool_]) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")

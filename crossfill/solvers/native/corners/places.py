"""Draw a line round the place where searches fail."""

from __future__ import annotations

from typing import NamedTuple

from crossfill.solvers.native.engine.neighbours import Neighbours

CORE = 0.12  # a hard slot failed at least this often, against the one that failed most
# A place also takes in the slots that cross this many hard ones. Those that get their words first
# seldom fail, and a fill that ignores the rim often can't be continued.
HARD_CROSSERS = 2
MOSTLY = 0.8  # a place that has this share of some hard slots will do for them


class Place(NamedTuple):
    slots: frozenset[int]
    cells: list[int]  # those in no other slot, the furthest from the rest of the grid first

    @classmethod
    def around(cls, neighbours: Neighbours, hard: set[int]) -> Place:
        slots = hard | {
            slot
            for slot, crossers in enumerate(neighbours.crossers)
            if len(hard.intersection(crossers)) >= HARD_CROSSERS
        }
        cells = sorted({cell for slot in slots for cell in neighbours.cells[slot]})
        inner = [cell for cell in cells if slots.issuperset(neighbours.slots_at[cell])]
        return cls(frozenset(slots), _inmost_first(neighbours, inner, cells))

    def holds(self, hard: set[int]) -> bool:
        return len(hard & self.slots) >= MOSTLY * len(hard)


def hard_slots(neighbours: Neighbours, failures: list[int]) -> set[int]:
    """The slot that failed most, and those that often fail and are joined to it by such slots."""
    centre = failures.index(max(failures))
    hard, fringe = {centre}, [centre]
    while fringe:
        for other in neighbours.crossers[fringe.pop()]:
            if other not in hard and failures[other] >= CORE * failures[centre]:
                hard.add(other)
                fringe.append(other)
    return hard


def _inmost_first(neighbours: Neighbours, inner: list[int], cells: list[int]) -> list[int]:
    """Sort the inner cells by how late a walk from the other cells reaches them."""
    unreached = dict.fromkeys(inner)
    walk = [cell for cell in cells if cell not in unreached]
    rim = len(walk)
    for cell in walk:
        for other in neighbours.beside[cell]:
            if other in unreached:
                del unreached[other]
                walk.append(other)
    return [*unreached, *reversed(walk[rim:])]

"""Which slots and cells make up a hotspot."""

from __future__ import annotations

from typing import NamedTuple

from crossfill.solvers.native.engine.neighbours import Neighbours
from crossfill.solvers.tuning import Tuning


class Hotspot(NamedTuple):
    slots: frozenset[int]
    cells: list[int]  # those in no other slot, the furthest from the rest of the grid first

    @classmethod
    def around(cls, neighbours: Neighbours, hard: set[int]) -> Hotspot:
        # The slots that cross two hard ones belong too: a fill that ignores them seldom goes on.
        slots = hard | {
            slot
            for slot, crossers in enumerate(neighbours.crossers)
            if len(hard.intersection(crossers)) > 1
        }
        cells = sorted({cell for slot in slots for cell in neighbours.cells[slot]})
        inner = [cell for cell in cells if slots.issuperset(neighbours.slots_at[cell])]
        return cls(frozenset(slots), _inmost_first(neighbours, inner, cells))

    def holds(self, hard: set[int], tuning: Tuning) -> bool:
        return len(hard & self.slots) >= tuning.hotspot_overlap * len(hard)


def hard_slots(neighbours: Neighbours, failures: list[int], tuning: Tuning) -> set[int]:
    """The slot that failed most, and those that often fail and are joined to it by such slots."""
    centre = failures.index(max(failures))
    hard, fringe = {centre}, [centre]
    while fringe:
        for other in neighbours.crossers[fringe.pop()]:
            if other not in hard and failures[other] >= tuning.hotspot_core * failures[centre]:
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

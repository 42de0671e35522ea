"""Pack a grid with stars: the few words, such as a theme's, that score far above all others.

The polish keeps most letters as they are, so it never finds a dense core of stars that cross each
other. This is a large-neighbourhood search over *demands* instead: slots that must hold a star,
with every letter free. A round drops the demands near one slot, and then adds new ones beside the
others, keeping those with which the grid still fills. Such wide rounds take turns with narrow ones,
which keep the distant letters. Those are far quicker, and fit in the stars that join no core.
"""

from __future__ import annotations

import math
import random
from collections.abc import Callable

import numpy as np

from crossfill.solvers.native.engine import Engine, Masks, Outcome
from crossfill.solvers.native.improving.mending import highest_floors
from crossfill.solvers.native.incumbent import Candidate, Incumbent
from crossfill.solvers.native.share import Share
from crossfill.solvers.tuning import StarRound


class StarSearch:
    def __init__(self, engine: Engine, incumbent: Incumbent, star: int) -> None:
        """`star` is the least score of a star."""
        self._engine, self._incumbent, self._star = engine, incumbent, star
        self._random, self._tuning = random.Random(engine.seed), engine.tuning
        self._overhead = 0
        self._openings: dict[tuple[int, int], Masks] = {}
        self._wide_share = Share(owed=1)  # so that the first round is wide
        # Stars are no reason for a new weak word.
        self._floors = np.minimum(incumbent.fill.scores, engine.objective.clean)
        self._highest = highest_floors(engine, incumbent.fill)
        self._top = max(int(self._highest.max()), 1)
        self._slots = [slot for slot in engine.neighbours.entries if self._highest[slot] >= star]
        self._best = self._current = incumbent.fill

    @property
    def need(self) -> float:
        """How much of its full share of the time this search deserves, from 0 to 1."""
        tables = {self._engine.problem.variables[slot].table for slot in self._slots}
        stars = sum(int(np.count_nonzero(table.scores >= self._star)) for table in tables)
        return min(
            stars / self._tuning.many_stars, len(self._slots) / self._tuning.many_star_slots, 1
        )

    @property
    def best_demands(self) -> dict[int, int]:
        """The floor of each slot that has a star in the best packing."""
        return dict.fromkeys(self._starred(self._best), self._star)

    @property
    def work(self) -> int:
        return self._engine.work + self._overhead

    def round(self, goes_on: Callable[[], bool]) -> None:
        """Build one set of demands, or as much of it as there is time for."""
        self._engine.progress.check()
        is_wide, before = self._wide_share.is_due, self.work
        afresh = not self._overhead  # the first round owes nothing to the first fill
        fill = self._rebuilt(
            self._tuning.wide_round if is_wide else self._random.choice(self._tuning.narrow_rounds),
            afresh,
            goes_on,
        )
        # The denser the stars, the more of the work goes to wide rounds.
        density = len(self._starred(fill)) / len(self._slots)
        self._wide_share.note(
            self.work - before, density**self._tuning.wide_power, was_own_turn=is_wide
        )
        flaws, worth = self._worth(fill)
        loss = self._tuning.star_tolerance * self._top * self._random.expovariate(1)
        if afresh or (flaws, worth + loss) >= self._worth(self._current):
            self._current = fill
        self._best = max(self._best, fill, key=self._worth)

    def _rebuilt(self, scope: StarRound, afresh: bool, goes_on: Callable[[], bool]) -> Candidate:
        fill, neighbours = self._current, self._engine.neighbours
        demands = self._starred(fill)
        first = self._random.choice([s for s in self._slots if s not in demands] or self._slots)
        self._overhead += self._tuning.demand_work
        demands = set() if afresh else self._without_area(demands, first, scope)
        untried = [slot for slot in self._slots if slot not in demands]
        if scope.tried is not None:
            untried = sorted(neighbours.within(first, scope.tried).intersection(untried))
        luck = {
            slot: self._tuning.star_noise * self._random.random()
            + self._tuning.star_value * self._highest[slot] / self._top
            for slot in untried
        }
        luck[first] = math.inf
        crossers = neighbours.crossers
        while untried and goes_on():
            slot = max(
                untried, key=lambda s: luck[s] + scope.pull * len(demands.intersection(crossers[s]))
            )
            untried.remove(slot)
            if found := self._with_star(fill, slot, demands, scope):
                fill = found
                demands.add(slot)
        return fill

    def _with_star(
        self, fill: Candidate, slot: int, demands: set[int], scope: StarRound
    ) -> Candidate | None:
        """A fill that meets the demands and has a star in this slot, if one is soon found."""
        if fill.scores[slot] >= self._star:
            return fill
        engine, floors = self._engine, self._floors.copy()
        floors[[*demands, slot]] = self._star
        masks = None if scope.freed is None else self._opened(fill, slot, scope.freed)
        self._overhead += self._tuning.demand_work
        if not engine.assume(masks, floors, watched=self._incumbent.watched(self._current)):
            return None
        engine.restart(self._tuning.star_style)
        outcome = engine.run(scope.failures)
        return self._incumbent.offer(engine) if outcome is Outcome.FOUND else None

    def _opened(self, fill: Candidate, centre: int, reach: int) -> Masks:
        """The fill, with the slots within reach of the centre left open."""
        if (centre, reach) not in self._openings:
            neighbours, opening = self._engine.neighbours, np.zeros_like(fill.masks)
            cells = [c for slot in neighbours.within(centre, reach) for c in neighbours.cells[slot]]
            cells += neighbours.loose_cells
            opening[cells] = self._engine.all_masks[cells]
            self._openings[centre, reach] = opening
        return fill.masks | self._openings[centre, reach]

    def _starred(self, fill: Candidate) -> set[int]:
        return {slot for slot in self._slots if fill.scores[slot] >= self._star}

    def _worth(self, fill: Candidate) -> tuple[int, int]:
        """The other words count for nothing here, since the polish will change them."""
        return -len(fill.flaws), int(fill.scores[fill.scores >= self._star].sum())

    def _without_area(self, demands: set[int], centre: int, scope: StarRound) -> set[int]:
        crossers = self._engine.neighbours.crossers
        left = max(len(demands) - self._random.randint(*scope.dropped), 0)
        seen, fringe = set(), [centre]
        while fringe and len(demands) > left:
            if (slot := fringe.pop(self._random.randrange(len(fringe)))) not in seen:
                seen.add(slot)
                demands.discard(slot)
                fringe += crossers[slot]
        return demands

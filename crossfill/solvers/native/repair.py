"""Look for a fill by randomised restarts, each of which keeps most of what the last one finished.

A hard corner is usually easy while its edges are free, and hard once its neighbours have boxed it
in. So after each search, the words near the slots that failed are lifted and the others stay.
The next search starts with those slots, since the kernel counts each slot's failures.
"""

from __future__ import annotations

import heapq
import math
import random

import numpy as np

from crossfill.solvers.native.engine import Assumptions, Engine, Masks, Outcome
from crossfill.solvers.tuning import Style


class Repair:
    def __init__(self, engine: Engine, style: Style, base: Assumptions) -> None:
        self.engine, self.style, self.base = engine, style, base
        self._assumed, self._tuning = engine.assumed, engine.tuning
        self._random = random.Random(engine.seed)
        self._kept: Masks | None = None
        self._hot: set[int] = set()
        self._searches = 0
        self._budget = self._tuning.least_failures
        self._stuck = 0  # searches in a row that failed in the same slots
        self.failures = np.zeros(len(engine.problem.variables), np.uint64)  # of those, by slot

    def step(self) -> Outcome:
        """Make one short search. EXHAUSTED comes only from one that kept nothing: a proof."""
        engine, base = self.engine, self.base
        masks = base.masks if self._kept is None else self._kept
        if engine.assumed is not self._assumed or engine.assumed.masks is not masks:
            engine.assume(*base._replace(masks=masks))
            self._assumed = engine.assumed
        engine.restart(self._next_style())
        wipeouts = engine.wipeouts()
        outcome = engine.run(self._budget)
        self._searches += 1
        if outcome is Outcome.FOUND or (outcome is Outcome.EXHAUSTED and self._kept is None):
            return outcome
        deepest, wipeouts = engine.deepest(), engine.wipeouts() - wipeouts
        finished = self._finished(deepest)
        self._keep(
            deepest, finished, _hot_slots(finished, wipeouts.tolist(), self._tuning.hot_share)
        )
        self.failures = self.failures + wipeouts if self._stuck else wipeouts
        if not self._stuck:
            self._budget = self._tuning.least_failures
        elif outcome is Outcome.PAUSED:
            self._budget = min(
                self._budget + self._tuning.more_failures, self._tuning.most_failures
            )
        return Outcome.PAUSED

    def start_from(self, fill: Masks, faulty: set[int]) -> None:
        self._keep(fill, self._finished(fill), faulty)

    def _next_style(self) -> Style:
        if self._searches < self._tuning.greedy_restarts:
            return self.style
        least, most = self._tuning.least_failures, self._tuning.most_failures
        noise = self._tuning.most_noise * (self._budget - least) / (most - least)
        return self.style._replace(greed=0, noise=max(self.style.noise, noise))

    def _keep(self, masks: Masks, finished: list[bool], hot: set[int]) -> None:
        """Keep these masks' finished words for the next search, but for those near hot slots."""
        self._stuck = self._stuck + 1 if hot & self._hot else 0
        self._hot = hot
        growth = self._tuning.reach_growth * math.sqrt(self._stuck) * self._random.random()
        lifted = self._within(self._tuning.reach + growth)
        kept = [
            cell
            for slot, cells in enumerate(self.engine.neighbours.cells)
            if finished[slot] and slot not in lifted
            for cell in cells
        ]
        self._kept = None
        if kept:
            self._kept = self.base.masks.copy()
            self._kept[kept] &= masks[kept]

    def _finished(self, masks: Masks) -> list[bool]:
        decided = (masks & (masks - np.uint64(1)) == 0).tolist()
        return [all(map(decided.__getitem__, cells)) for cells in self.engine.neighbours.cells]

    def _within(self, reach: float) -> set[int]:
        """The slots this many crossings from a hot one, give or take some chance at each step."""
        found: set[int] = set()
        queue = [(0.0, slot) for slot in sorted(self._hot)]
        while queue:
            distance, slot = heapq.heappop(queue)
            if slot not in found:
                found.add(slot)
                for other in self.engine.neighbours.crossers[slot]:
                    if (further := distance + self._random.uniform(0.75, 1.25)) <= reach:
                        heapq.heappush(queue, (further, other))
        return found


def _hot_slots(finished: list[bool], wipeouts: list[int], share: float) -> set[int]:
    """The slots that ran out of words most often, among the unfinished if there are any."""
    slots = [slot for slot, done in enumerate(finished) if not done] or list(range(len(finished)))
    most = max((wipeouts[slot] for slot in slots), default=0)
    return {slot for slot in slots if wipeouts[slot] >= share * most}

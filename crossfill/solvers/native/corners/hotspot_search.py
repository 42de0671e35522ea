"""The searches of single hotspots, which starts share where they can."""

from __future__ import annotations

import math

import numpy as np

from crossfill.solvers.native.corners.hotspot import Hotspot
from crossfill.solvers.native.corners.stored import Corner, Corners, with_corners
from crossfill.solvers.native.engine import Assumptions, Engine, Outcome


class HotspotSearch:
    """Finds fills of one hotspot, under some corners, with the rest of the grid left open."""

    def __init__(
        self, engine: Engine, base: Assumptions, corners: Corners, hotspot: Hotspot
    ) -> None:
        self.corners, self.hotspot = corners, hotspot
        self._cost = 0  # the work so far towards the next fill that is worth storing
        self.has_none = False  # it ended without a fill
        self._has_found = False
        self._engine: Engine | None = engine.twin()
        self._engine.assume(*with_corners(base, corners))
        masks = self._engine.masks()
        cells = [cell for cell in hotspot.cells if masks[cell] & (masks[cell] - np.uint64(1))]
        self._inner_cells = cells[: math.ceil(engine.tuning.corner_share * len(cells))]
        self._engine.enter_hotspot(sorted(hotspot.slots), cells)
        if not cells:
            self.close()

    @property
    def is_open(self) -> bool:
        return self._engine is not None

    def close(self) -> None:
        self._engine = None

    def step(self) -> Corner | None:
        engine = self._engine
        assert engine
        before = engine.work
        outcome = engine.run_in_hotspot(engine.tuning.hotspot_slice)
        self._cost += engine.work - before
        if outcome is Outcome.EXHAUSTED:
            self.has_none = not self._has_found
            self.close()
        if outcome is not Outcome.FOUND:
            return None
        self._has_found = True
        masks = engine.all_masks.copy()
        masks[self._inner_cells] = engine.masks()[self._inner_cells]
        return Corner(
            masks, frozenset(self._inner_cells), engine.tuning.least_corner_cost + self._cost
        )

    def mark_stored(self) -> None:
        """The last fill was stored, so the next one's cost counts from here."""
        self._cost = 0


class HotspotSearches:
    def __init__(self, engine: Engine, base: Assumptions) -> None:
        self._engine, self._base = engine, base
        self._searches: list[HotspotSearch] = []

    def of(self, hard: set[int], corners: Corners) -> HotspotSearch | None:
        """A search of the hotspot round some hard slots, for a start that has these corners."""
        if len(hard) > self._engine.tuning.hotspot_slots:
            return None
        hotspot = Hotspot.around(self._engine.neighbours, hard)
        corners = self._that_matter(hotspot, corners)
        for search in self._searches:
            if search.corners == corners and search.hotspot.holds(hard, self._engine.tuning):
                return search
        self._make_room()
        self._searches.append(HotspotSearch(self._engine, self._base, corners, hotspot))
        return self._searches[-1]

    def _that_matter(self, hotspot: Hotspot, corners: Corners) -> Corners:
        """The corners that narrow the hotspot much. With fewer, more starts share it."""
        most = (
            self._log_size(hotspot, corners) - math.log(self._engine.tuning.little_effect)
            if corners
            else 0
        )
        for corner in corners:
            others = tuple(other for other in corners if other is not corner)
            if self._log_size(hotspot, others) <= most:
                corners = others
        return corners

    def _log_size(self, hotspot: Hotspot, corners: Corners) -> float:
        """The logarithm of the number of ways to give each of the hotspot's slots a word."""
        engine = self._engine
        engine.assume(*with_corners(self._base, corners))
        return math.log(max(math.prod(len(engine.words(slot)) for slot in hotspot.slots), 1))

    def _make_room(self) -> None:
        """Close the oldest search if there are too many; if it can, one that assumes corners."""
        if len(self._searches) > max(
            self._engine.tuning.hotspot_memory // len(self._engine.problem.variables), 2
        ):
            oldest = min(self._searches, key=lambda search: not search.corners)
            self._searches.remove(oldest)
            oldest.close()

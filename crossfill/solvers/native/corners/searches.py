"""The searches of single places, which starts share where they can."""

from __future__ import annotations

import math

import numpy as np

from crossfill.solvers.native.corners.places import Place
from crossfill.solvers.native.corners.stored import Corner, Corners, with_corners
from crossfill.solvers.native.engine import SECOND, Assumptions, Engine, Outcome

SLICE = SECOND // 200
LEAST_COST = SECOND // 100  # about what repairs spend to show that a place is hard
# This share of a place's cells is stored. The rim is quick to fill again, to suit its neighbours.
HEART = 0.7
MOST_HARD_SLOTS = 30  # failures that spread further are not those of one place
# A search leaves a corner out of its assumptions if, with that corner, the place's slots keep this
# share of their combinations of words. Its fills then often suit the corner all the same, and
# starts that have other corners can share it.
LITTLE_EFFECT = 0.1
# Each search has an engine, whose memory grows with the grid. The searches that are kept, times the
# grid's slots, come to about this.
MOST_SLOTS = 2000


class PlaceSearch:
    """Finds fills of one place, under some corners, with the rest of the grid left open."""

    def __init__(self, engine: Engine, base: Assumptions, corners: Corners, place: Place) -> None:
        self.corners, self.place = corners, place
        self._cost = 0  # the work so far towards the next fill that is worth storing
        self.has_none = False  # it ended without a fill
        self._has_found = False
        self._engine: Engine | None = engine.twin()
        self._engine.assume(*with_corners(base, corners))
        masks = self._engine.masks()
        cells = [cell for cell in place.cells if masks[cell] & (masks[cell] - np.uint64(1))]
        self._heart = cells[: math.ceil(HEART * len(cells))]
        self._engine.enter_place(sorted(place.slots), cells)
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
        outcome = engine.run_in_place(SLICE)
        self._cost += engine.work - before
        if outcome is Outcome.EXHAUSTED:
            self.has_none = not self._has_found
            self.close()
        if outcome is not Outcome.FOUND:
            return None
        self._has_found = True
        masks = engine.all_masks.copy()
        masks[self._heart] = engine.masks()[self._heart]
        return Corner(masks, frozenset(self._heart), LEAST_COST + self._cost)

    def mark_stored(self) -> None:
        """The last fill was stored, so the next one's cost counts from here."""
        self._cost = 0


class PlaceSearches:
    def __init__(self, engine: Engine, base: Assumptions) -> None:
        self._engine, self._base = engine, base
        self._searches: list[PlaceSearch] = []

    def of(self, hard: set[int], corners: Corners) -> PlaceSearch | None:
        """A search of the place round some hard slots, for a start that has these corners."""
        if len(hard) > MOST_HARD_SLOTS:
            return None
        place = Place.around(self._engine.neighbours, hard)
        corners = self._that_matter(place, corners)
        for search in self._searches:
            if search.corners == corners and search.place.holds(hard):
                return search
        self._make_room()
        self._searches.append(PlaceSearch(self._engine, self._base, corners, place))
        return self._searches[-1]

    def _that_matter(self, place: Place, corners: Corners) -> Corners:
        most = self._log_size(place, corners) - math.log(LITTLE_EFFECT) if corners else 0
        for corner in corners:
            others = tuple(other for other in corners if other is not corner)
            if self._log_size(place, others) <= most:
                corners = others
        return corners

    def _log_size(self, place: Place, corners: Corners) -> float:
        """The logarithm of the number of ways to give each of the place's slots a word."""
        engine = self._engine
        engine.assume(*with_corners(self._base, corners))
        return math.log(max(math.prod(len(engine.words(slot)) for slot in place.slots), 1))

    def _make_room(self) -> None:
        """Close the oldest search if there are too many; if it can, one that assumes corners."""
        if len(self._searches) > max(MOST_SLOTS // len(self._engine.problem.variables), 2):
            oldest = min(self._searches, key=lambda search: not search.corners)
            self._searches.remove(oldest)
            oldest.close()

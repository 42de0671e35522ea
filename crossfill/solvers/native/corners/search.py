"""Search each hard place alone, and keep its fills, so that none is paid for twice.

Where repairs keep failing, a search of just that place takes over most of their work. Each fill
that it finds is stored as a *corner*. Further repairs start from it, and from its combinations with
other corners. These are guesses, so only the repairs that assume no corner can prove anything.
"""

from __future__ import annotations

from crossfill.solvers.native.corners.places import hard_slots
from crossfill.solvers.native.corners.searches import PlaceSearch, PlaceSearches
from crossfill.solvers.native.corners.starts import Start, Starts
from crossfill.solvers.native.corners.stored import Corner, with_corners
from crossfill.solvers.native.engine import Outcome, Style
from crossfill.solvers.native.repair import Repair
from crossfill.solvers.native.share import Share

__all__ = ["Corner", "CornerSearch"]

HARD = 700  # failures in a row in one place, from which it is searched alone
PLACE_SHARE = 0.95  # of a start's work then goes to that search
# Once every start is well tried, this share goes to the one with no corner, which finds new ones.
FREE_SHARE = 0.35
# Repairs go to the most open place first, and would not notice a corner that leads nowhere. So a
# check goes to the slots with fewest words, for this share of the corner's cost.
OUTWARDS, CHECK = Style(openness=0), 0.05


class CornerSearch:
    def __init__(self, repair: Repair, stored: list[Corner]) -> None:
        """Searches on other threads may share `stored`, if they make the same assumptions."""
        self._engine, self._base, self._stored = repair.engine, repair.base, stored
        self._starts = Starts(repair)
        self._searches = PlaceSearches(repair.engine, repair.base)
        self._free_share = Share()

    def step(self) -> Outcome:
        """Make one short search. EXHAUSTED is a proof."""
        self._starts.take_up(self._stored)
        free, rival, before = self._starts.free, self._starts.next(), self._engine.work
        is_shared = rival is not None and rival.is_well_tried
        start = free if rival is None or (is_shared and self._free_share.is_due) else rival
        outcome = self._take_turn(start)
        start.work += (work := self._engine.work - before)
        if is_shared:
            self._free_share.note(work, FREE_SHARE, was_its_turn=start is free)
        if outcome is Outcome.EXHAUSTED and start is not free:
            self._starts.drop(start.corners)
            return Outcome.PAUSED
        return outcome

    def _take_turn(self, start: Start) -> Outcome:
        search, before = start.search, self._engine.work
        if search is None or not search.is_open:
            return self._repair(start)
        is_due = start.search_share.is_due
        outcome = self._search(search) if is_due else self._repair(start)
        start.search_share.note(self._engine.work - before, PLACE_SHARE, was_its_turn=is_due)
        return outcome

    def _repair(self, start: Start) -> Outcome:
        """Make a repair, and then see whether the repairs are stuck in some place."""
        outcome, failures = start.repair.step(), start.repair.failures
        if outcome is not Outcome.PAUSED or failures.sum() < HARD:
            return outcome
        slots = hard_slots(self._engine.neighbours, failures.tolist())
        if failures[list(slots)].sum() >= HARD:
            failures[:] = 0
            if not (start.search and start.search.is_open and start.search.place.holds(slots)):
                start.search = self._searches.of(slots, start.corners)
        return outcome

    def _search(self, search: PlaceSearch) -> Outcome:
        """Go on with a place. Store what it finds, unless a short search shows it a dead end."""
        corner = search.step()
        if corner is None:
            if search.has_none and search.corners:
                self._starts.drop(search.corners)
            return Outcome.PAUSED
        self._engine.assume(*with_corners(self._base, [corner]))
        self._engine.restart(OUTWARDS)
        outcome = self._engine.run(work=int(CHECK * corner.cost))
        if outcome is Outcome.EXHAUSTED:
            return Outcome.PAUSED
        self._stored.append(corner)
        search.mark_stored()
        self._starts.release(search)
        return outcome

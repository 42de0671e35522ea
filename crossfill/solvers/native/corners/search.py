"""Search each hotspot alone, and keep its fills, so that none has to be found twice.

A *hotspot* is a group of slots in which the restarts keep failing. A search of just those slots
then takes over most of the work, and each fill that it finds is stored as a *corner*. A *start* is
one corner, or several, with restarts of its own that try to fill the rest. Corners are guesses, so
only the restarts that assume none can prove anything.
"""

from __future__ import annotations

from crossfill.solvers.native.corners.hotspot import hard_slots
from crossfill.solvers.native.corners.hotspot_search import HotspotSearch, HotspotSearches
from crossfill.solvers.native.corners.starts import Start, Starts
from crossfill.solvers.native.corners.stored import Corner, with_corners
from crossfill.solvers.native.engine import Outcome
from crossfill.solvers.native.repair import Repair
from crossfill.solvers.native.share import Share
from crossfill.solvers.tuning import Style


class CornerSearch:
    def __init__(self, repair: Repair, stored: list[Corner]) -> None:
        """Searches on other threads may share `stored`, if they make the same assumptions."""
        self._engine, self._base, self._stored = repair.engine, repair.base, stored
        self._tuning, self._starts = repair.engine.tuning, Starts(repair)
        self._searches = HotspotSearches(repair.engine, repair.base)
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
            self._free_share.note(work, self._tuning.fresh_share, was_own_turn=start is free)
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
        start.search_share.note(
            self._engine.work - before, self._tuning.hotspot_share, was_own_turn=is_due
        )
        return outcome

    def _repair(self, start: Start) -> Outcome:
        """Make a repair, and then see whether the repairs are stuck in some hotspot."""
        outcome, failures = start.repair.step(), start.repair.failures
        if outcome is not Outcome.PAUSED or failures.sum() < self._tuning.hotspot_failures:
            return outcome
        slots = hard_slots(self._engine.neighbours, failures.tolist(), self._tuning)
        if failures[list(slots)].sum() >= self._tuning.hotspot_failures:
            failures[:] = 0
            if not (
                start.search
                and start.search.is_open
                and start.search.hotspot.holds(slots, self._tuning)
            ):
                start.search = self._searches.of(slots, start.corners)
        return outcome

    def _search(self, search: HotspotSearch) -> Outcome:
        """Go on with a hotspot. Store what it finds, unless a short search shows it a dead end."""
        corner = search.step()
        if corner is None:
            if search.has_none and search.corners:
                self._starts.drop(search.corners)
            return Outcome.PAUSED
        self._engine.assume(*with_corners(self._base, [corner]))
        # The usual order goes to the most open slots first, and would not notice a dead end here.
        self._engine.restart(Style(openness=0))
        outcome = self._engine.run(work=int(self._tuning.corner_check * corner.cost))
        if outcome is Outcome.EXHAUSTED:
            return Outcome.PAUSED
        self._stored.append(corner)
        search.mark_stored()
        self._starts.release(search)
        return outcome

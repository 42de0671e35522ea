"""The combinations of corners from which repairs go on."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import islice

from crossfill.solvers.native.corners.hotspot_search import HotspotSearch
from crossfill.solvers.native.corners.stored import Corner, Corners, with_corners
from crossfill.solvers.native.repair import Repair
from crossfill.solvers.native.share import Share


@dataclass(eq=False)
class Start:
    """Some corners, and the repairs that go on from them."""

    repair: Repair
    corners: Corners = ()
    work: int = 0
    search: HotspotSearch | None = None  # of the hotspot where the repairs are stuck
    search_share: Share = field(default_factory=Share)

    @property
    def rank(self) -> float:
        """The lowest goes next, so each start gets work in proportion to what it cost."""
        return (self.work + self.repair.engine.tuning.start_trial) / _cost(self.corners)

    @property
    def is_well_tried(self) -> bool:
        return self.rank >= self.repair.engine.tuning.well_tried


class Starts:
    def __init__(self, repair: Repair) -> None:
        self.free, self._tuning = Start(repair), repair.engine.tuning
        self._starts: list[Start] = []
        self._dropped: set[Corners] = set()
        self._taken_up = 0  # of the stored corners

    def next(self) -> Start | None:
        """Of the starts that have corners, the one whose turn it is."""
        return min(self._starts, key=lambda start: start.rank, default=None)

    def take_up(self, stored: list[Corner]) -> None:
        """Make a start of each new corner, and of it with the costliest others that suit it."""
        for corner in stored[self._taken_up :]:
            partners = self._partners(corner, stored[: self._taken_up])
            combined = filter(None, (self._start((*others, corner)) for others in partners))
            new = filter(
                None, [self._start((corner,)), *islice(combined, self._tuning.most_combined)]
            )
            self._starts = sorted([*self._starts, *new], key=lambda one: one.rank)[
                : self._tuning.most_starts
            ]
            self._taken_up += 1

    def drop(self, corners: Corners) -> None:
        """Give up the starts that have all of these corners."""
        self._dropped.add(corners)
        self._starts = [one for one in self._starts if not set(corners) <= set(one.corners)]

    def release(self, search: HotspotSearch) -> None:
        """Send the starts that waited for a fill from this search back to their repairs."""
        for start in [self.free, *self._starts]:
            if start.search is search:
                start.search = None

    def _partners(self, corner: Corner, earlier: list[Corner]) -> list[Corners]:
        """The starts' corners, and single ones, that leave room for a corner; costliest first."""
        known = [start.corners for start in self._starts]
        known += [(other,) for other in earlier[-self._tuning.most_partners :]]
        partners = [
            others
            for others in dict.fromkeys(known)
            if others not in self._dropped and all(corner.cells.isdisjoint(o.cells) for o in others)
        ]
        return sorted(partners, key=_cost, reverse=True)

    def _start(self, corners: Corners) -> Start | None:
        """None if propagation shows that the corners don't go together."""
        free = self.free.repair
        base = with_corners(free.base, corners)
        if not free.engine.assume(*base):
            return None
        return Start(Repair(free.engine, free.style, base), corners)


def _cost(corners: Corners) -> int:
    return sum(corner.cost for corner in corners)

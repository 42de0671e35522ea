"""Which of the fills found are handed over: every one, none, or the best."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol

from crossfill.solvers.native.engine.engine import NO_TARGET
from crossfill.solvers.tuning import UNLIMITED
from crossfill.tasks.exhaust.fills import CheckedFills
from crossfill.tasks.exhaust.plan import Plan


@dataclass(frozen=True)
class Wanted:
    """The fills worth bringing back from a slice: the best `most` of those that reach `target`."""

    most: int
    target: int = NO_TARGET

    def among(self, fills: CheckedFills) -> CheckedFills:
        if self == ALL_FILLS:
            return fills
        return fills[fills.totals >= self.target].best(self.most)


ALL_FILLS = Wanted(UNLIMITED)
NO_FILLS = Wanted(0)


class Selection(Protocol):
    """Takes in fills as they are found, and says when to hand which of them over."""

    wanted: Wanted

    def add(self, fills: CheckedFills) -> Iterable[CheckedFills]:
        """Take in some fills, and return those to hand over now."""

    def finish(self) -> Iterable[CheckedFills]:
        """The fills to hand over when the search has ended."""


def selection_for(plan: Plan) -> Selection:
    if plan.top:
        return _Best(plan.top)
    return _AsFound(NO_FILLS if plan.count_only else ALL_FILLS)


@dataclass
class _AsFound:
    wanted: Wanted

    def add(self, fills: CheckedFills) -> Iterable[CheckedFills]:
        return [fills] if self.wanted.most else []

    def finish(self) -> Iterable[CheckedFills]:
        return []


class _Best:
    """Holds the best fills so far, in memory that depends on their number alone."""

    def __init__(self, most: int) -> None:
        self.wanted = Wanted(most)
        self._groups: list[CheckedFills] = []
        self._held = 0

    def add(self, fills: CheckedFills) -> Iterable[CheckedFills]:
        self._groups.append(fills)
        self._held += len(fills)
        if self._held >= 2 * self.wanted.most:  # sorting after every group would be slow
            (best,) = self.finish()
            self._groups, self._held = [best], len(best)
            self.wanted = Wanted(len(best), target=int(best.totals[-1]))
        return []

    def finish(self) -> Iterable[CheckedFills]:
        return [CheckedFills.join(self._groups).best(self.wanted.most)] if self._groups else []

"""Which of the fills found are handed over: every one, none, or the best."""

from __future__ import annotations

from dataclasses import dataclass

from crossfill.solvers.native.engine.engine import NO_TARGET
from crossfill.solvers.tuning import UNLIMITED
from crossfill.tasks.exhaust.fills import CheckedFills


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


class BestFills:
    """Holds the best fills so far, in memory that depends on their number alone."""

    def __init__(self, most: int) -> None:
        self.wanted = Wanted(most)
        self._groups: list[CheckedFills] = []
        self._held = 0

    def add(self, fills: CheckedFills) -> None:
        self._groups.append(fills)
        self._held += len(fills)
        if self._held >= 2 * self.wanted.most:  # sorting after every group would be slow
            (best,) = self.ranked()
            self._groups, self._held = [best], len(best)
            self.wanted = Wanted(len(best), target=int(best.totals[-1]))

    def ranked(self) -> list[CheckedFills]:
        """The best fills as one group, or no group if there are none."""
        return [CheckedFills.join(self._groups).best(self.wanted.most)] if self._groups else []

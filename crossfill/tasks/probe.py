"""Ask whether a problem has a fill, for a bounded amount of work.

`explain` and `suggest` ask many such questions. Most take a moment and a few take for ever, so
they go round them with growing budgets, and the hard ones never hold up the easy ones.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

from crossfill.model.grid import Slot
from crossfill.model.result import Fill, checked_fill
from crossfill.solvers.interface import Progress
from crossfill.solvers.native.engine.engine import SECOND, UNLIMITED, Engine, Masks, Outcome
from crossfill.solvers.native.finder import Finder
from crossfill.solvers.settings import Settings

DEFAULT_TIMEOUT = 10.0  # seconds; about as long as someone waits at a prompt
FIRST_BUDGET = SECOND // 50  # enough to fill an ordinary 15x15
POSING_WORK = SECOND // 400  # what posing a new problem costs in Python
GROWTH = 3  # the rounds before the one that decides then cost half as much as it does


def start_clock(timeout: float | None) -> Progress:
    """A clock that is running. `Settings` refuses a timeout that makes no sense."""
    return Progress(Settings(timeout=timeout).timeout)


def budgets() -> Iterator[int]:
    """The work to allow each question in each round."""
    return (min(FIRST_BUDGET * GROWTH**turn, UNLIMITED) for turn in count())


class Probe:
    """One question. It can be asked again with more work, and goes on from where it paused."""

    def __init__(self, engine: Engine, masks: Masks | None = None) -> None:
        self.engine = engine
        self._finder = Finder(engine) if engine.assume(masks) else None

    @property
    def work(self) -> int:
        return self.engine.work

    def decide(self, work: int) -> Outcome:
        """FOUND, EXHAUSTED, which is a proof, or PAUSED."""
        return self._finder.run(work) if self._finder else Outcome.EXHAUSTED

    def run(self, work: int = UNLIMITED) -> Fill | Outcome:
        """The same, but with the checked fill in place of FOUND."""
        if (outcome := self.decide(work)) is Outcome.FOUND:
            return checked_fill(self.engine.problem, self.engine.letters())
        return outcome


def wipeouts_by_slot(engine: Engine) -> dict[Slot, int]:
    """How often each open slot has run out of words."""
    slots = [variable.slot for variable in engine.problem.variables]
    return dict(zip(slots, engine.wipeouts().tolist(), strict=True))

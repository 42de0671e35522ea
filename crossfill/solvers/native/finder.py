"""Decide whether there is a fill: short repairs take turns with one long search that can prove."""

from __future__ import annotations

from itertools import cycle

from crossfill.solvers.native.corners.search import Corner, CornerSearch
from crossfill.solvers.native.engine import (
    SECOND,
    Assumptions,
    Engine,
    Masks,
    Outcome,
    Style,
)
from crossfill.solvers.native.repair import Repair
from crossfill.solvers.native.share import Share

FIRST_STYLE = Style(greed=12)  # mild: the polish does the rest
HEAD_START = SECOND // 50  # repairs settle most grids within this, so they have it to themselves
PROOF_SLICE = SECOND // 200
# The long search's share of the work: usually, while its end is in sight, and once it has had
# PATIENCE slices and is still starting over.
PROOF_SHARE, NEAR_PROOF_SHARE, FAR_PROOF_SHARE = 0.15, 0.75, 0.04
PATIENCE = 30
IN_SIGHT = 0.02  # it covered this share of its tree since the last review
WORTH_KEEPING = 0.2  # with this much covered it goes on even when it has slowed down
REVIEW_GROWTH = 1.5  # its work grows this much from one review to the next
PROOF_OPENNESS = (1.2, 0.5)  # the first suits a large list, the second a small one


class Prover:
    """One long search. While it gets nowhere it starts over, knowing better where it fails."""

    def __init__(self, engine: Engine, base: Assumptions) -> None:
        self.engine = engine.twin()
        self.engine.assume(*base)
        self.share = PROOF_SHARE
        self._styles = cycle(Style(noise=0, openness=openness) for openness in PROOF_OPENNESS)
        self._slices, self._next_review, self._covered = 0, 1.0, 0.0
        self.engine.restart(next(self._styles))

    def step(self) -> Outcome:
        if self._slices >= self._next_review:
            self._review()
        self._slices += 1
        return self.engine.run(work=PROOF_SLICE)

    def _review(self) -> None:
        self._next_review = REVIEW_GROWTH * self._slices
        before, self._covered = self._covered, self.engine.share_done()
        if self._covered - before > IN_SIGHT:
            self.share = NEAR_PROOF_SHARE
        elif self._covered >= WORTH_KEEPING:
            self.share = PROOF_SHARE
        else:
            self.share = PROOF_SHARE if self._slices < PATIENCE else FAR_PROOF_SHARE
            self.engine.restart(next(self._styles))
            self._covered = 0


class Finder:
    """Searches under an engine's current assumptions. It can be paused and resumed."""

    def __init__(
        self, engine: Engine, style: Style = FIRST_STYLE, corners: list[Corner] | None = None
    ) -> None:
        """Finders that make the same assumptions may share a list of the `corners` they fill."""
        self._engine, self._base = engine, engine.assumed
        self._repair = Repair(engine, style, self._base)
        self._corners = CornerSearch(self._repair, [] if corners is None else corners)
        self._prover: Prover | None = None
        self._proof_share = Share(owed=-HEAD_START * PROOF_SHARE)

    def start_from(self, fill: Masks, faulty: set[int]) -> None:
        """Begin with the words of this fill, but for those near the faulty slots."""
        self._repair.start_from(fill, faulty)

    def run(self, work: int) -> Outcome:
        """Go on for about this much work. After FOUND, the engine holds the fill."""
        engine = self._engine
        end = engine.work + work
        while True:
            before, proving = engine.work, self._proof_share.is_due
            outcome = self._prove() if proving else self._corners.step()
            share = self._prover.share if self._prover else PROOF_SHARE
            self._proof_share.note(engine.work - before, share, was_its_turn=proving)
            if outcome is not Outcome.PAUSED or engine.work >= end:
                return outcome

    def _prove(self) -> Outcome:
        if self._prover is None:
            self._prover = Prover(self._engine, self._base)
        outcome = self._prover.step()
        if outcome is Outcome.FOUND:
            self._engine.assume(self._prover.engine.masks())
        return outcome

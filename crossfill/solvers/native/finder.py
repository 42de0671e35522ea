"""Decide whether there is a fill: short restarts take turns with one complete search."""

from __future__ import annotations

from itertools import cycle

from crossfill.solvers.native.corners.search import CornerSearch
from crossfill.solvers.native.corners.stored import Corner
from crossfill.solvers.native.engine import Assumptions, Engine, Masks, Outcome
from crossfill.solvers.native.repair import Repair
from crossfill.solvers.native.share import Share
from crossfill.solvers.tuning import Style


class Prover:
    """The complete search. If it makes no headway it restarts, with its failure counts kept."""

    def __init__(self, engine: Engine, base: Assumptions) -> None:
        self.engine, self._tuning = engine.twin(), engine.tuning
        self.engine.assume(*base)
        self.share = self._tuning.proof_share
        self._styles = cycle(
            Style(noise=0, openness=openness) for openness in self._tuning.proof_openness
        )
        self._slices, self._next_review, self._covered = 0, 1.0, 0.0
        self.engine.restart(next(self._styles))

    def step(self) -> Outcome:
        if self._slices >= self._next_review:
            self._review()
        self._slices += 1
        return self.engine.run(work=self._tuning.proof_slice)

    def _review(self) -> None:
        self._next_review = self._tuning.review_growth * self._slices
        before, self._covered = self._covered, self.engine.share_done()
        if self._covered - before > self._tuning.in_sight:
            self.share = self._tuning.near_proof_share
        elif self._covered >= self._tuning.worth_keeping:
            self.share = self._tuning.proof_share
        else:
            self.share = (
                self._tuning.proof_share
                if self._slices < self._tuning.proof_patience
                else self._tuning.far_proof_share
            )
            self.engine.restart(next(self._styles))
            self._covered = 0


class Finder:
    """Searches under an engine's current assumptions. It can be paused and resumed."""

    def __init__(
        self, engine: Engine, style: Style | None = None, corners: list[Corner] | None = None
    ) -> None:
        """Finders that make the same assumptions may share a list of the `corners` they fill."""
        self._engine, self._base, self._tuning = engine, engine.assumed, engine.tuning
        self._repair = Repair(engine, style or engine.tuning.first_style, self._base)
        self._corners = CornerSearch(self._repair, [] if corners is None else corners)
        self._prover: Prover | None = None
        self._proof_share = Share(owed=-self._tuning.head_start * self._tuning.proof_share)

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
            share = self._prover.share if self._prover else self._tuning.proof_share
            self._proof_share.note(engine.work - before, share, was_own_turn=proving)
            if outcome is not Outcome.PAUSED or engine.work >= end:
                return outcome

    def _prove(self) -> Outcome:
        if self._prover is None:
            self._prover = Prover(self._engine, self._base)
        outcome = self._prover.step()
        if outcome is Outcome.FOUND:
            self._engine.assume(self._prover.engine.masks())
        return outcome

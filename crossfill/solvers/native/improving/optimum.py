"""Prove the best merit by branch and bound, closing in on it from both sides."""

from __future__ import annotations

import numpy as np

from crossfill.model.checker import check_fills
from crossfill.solvers.native.engine import Engine, Outcome, to_letters
from crossfill.solvers.native.improving.mending import mend
from crossfill.solvers.native.improving.polish import Polisher
from crossfill.solvers.native.incumbent import Incumbent, climb
from crossfill.solvers.tuning import UNLIMITED


class Proof:
    """Branch and bound over the whole grid, for fills that reach a merit and beat the best."""

    def __init__(self, engine: Engine, incumbent: Incumbent, least_merit: int) -> None:
        self._engine, self._incumbent, self._least_merit = engine, incumbent, least_merit
        engine.assume(target=self._target, watched=incumbent.watched(incumbent.fill))
        engine.restart(engine.tuning.best_style)

    @property
    def _target(self) -> int:
        return max(self._least_merit, self._incumbent.fill.merit + 1)

    def run(self, work: int) -> bool:
        """Go on for this much work. True once it has ended, and so lowered the bound."""
        target = self._target
        outcome, found = climb(self._engine, self._incumbent, target, work=work)
        if found:
            self._least_merit = target = found.merit + 1
        if outcome is Outcome.EXHAUSTED:
            self._incumbent.rule_out(target)
        return outcome is Outcome.EXHAUSTED


class BoundLowering:
    """Lowers the bound by refuting targets just under it, which is quick while they are high."""

    def __init__(self, engine: Engine, incumbent: Incumbent) -> None:
        self._engine, self._incumbent = engine, incumbent
        self._step = 1
        self._slices = self._slices_before = 0
        self._proof = self._aim()

    def run(self) -> None:
        self._slices += 1
        if self._proof.run(self._engine.tuning.best_slice):
            self._step *= 2
        elif self._step > 1 and self._slices > 2 * self._slices_before:
            self._step //= 2  # this target has cost more than all the earlier ones together
        else:
            return
        self._slices_before = self._slices
        self._proof = self._aim()

    def _aim(self) -> Proof:
        bound = self._incumbent.merit_bound
        assert bound is not None
        return Proof(self._engine, self._incumbent, bound + 1 - self._step)


def prove_best(polisher: Polisher) -> None:
    """Search until the incumbent is proved the best."""
    engine, incumbent = polisher.engine, polisher.incumbent
    if incumbent.fill.flaws:
        mend(engine, incumbent, None, UNLIMITED)
    if incumbent.is_optimal:
        return
    proof = Proof(engine.twin(), incumbent, incumbent.fill.merit)
    lowering = None
    while not incumbent.is_optimal and not proof.run(
        engine.tuning.best_slices * engine.tuning.best_slice
    ):
        lowering = lowering or BoundLowering(engine.twin(), incumbent)
        lowering.run()
        end = polisher.work + engine.tuning.best_slice
        while polisher.work < end:
            polisher.step()


def raise_worst(engine: Engine, incumbent: Incumbent, work: int) -> None:
    """Among the fills with the best merit, look for those with a better worst entry."""
    end = engine.work + work
    while engine.neighbours.entries and incumbent.fill.worst < engine.objective.cap:
        best = incumbent.fill
        least = np.full(len(best.scores), best.worst + 1, np.int32)
        engine.assume(None, least, best.merit, incumbent.watched(best))
        engine.restart(engine.tuning.best_style)
        if engine.run(work=end - engine.work) is not Outcome.FOUND:
            return
        if incumbent.offer(engine).rank < best.rank:  # it has more flaws, and would be found again
            return


def try_plain_proof(engine: Engine, incumbent: Incumbent) -> None:
    """Try briefly to prove that the best fill for an editor also has the best plain total."""
    problem, total = engine.problem, incumbent.fill.total
    if problem.as_listed:
        problem, letters = problem.as_listed, to_letters(incumbent.fill.masks)
        total = sum(int(scores[0]) for scores in check_fills(problem, letters[None]).values())
    if total != incumbent.total_bound:
        plain = Engine(problem, engine.progress)
        plain.assume(target=total + 1)
        plain.restart(engine.tuning.best_style)
        if plain.run(work=engine.tuning.best_slice) is Outcome.EXHAUSTED:
            incumbent.limit_total(total)

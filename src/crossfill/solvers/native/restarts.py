"""Decide whether there is a fill: short repairs take turns with one long search that can prove."""

from __future__ import annotations

from dataclasses import replace

from crossfill.solvers.native.engine import SECOND, UNLIMITED, Engine, Outcome, Style
from crossfill.solvers.native.repair import Repair

FIRST_STYLE = Style(greed=12)  # more would score little higher, and fail far more often
HEAD_START = SECOND // 50  # repairs settle most grids within this, so they have it to themselves
PROOF_SHARE = 0.15  # of the work, while the long search's end is nowhere in sight
NEAR_PROOF_SHARE = 0.75  # and once it is
IN_SIGHT = 0.02  # the share of its tree that the long search must have covered for that
PROOF_SLICE = SECOND // 200
PROOF_GROWTH = 3  # the long search starts over, wiser, each time its work has grown this much


class Finder:
    """Searches under an engine's current assumptions. It can be paused and resumed."""

    def __init__(self, engine: Engine, style: Style = FIRST_STYLE) -> None:
        self._engine, self._base, self._style = engine, engine.assumed, style
        self._repair = Repair(engine, style)
        self._prover: Engine | None = None
        self._proof_work = self._next_restart = 0
        self._credit = float(-HEAD_START * PROOF_SHARE)  # work owed to the long search
        self._share = PROOF_SHARE

    def run(self, work: int) -> Outcome:
        """Go on for about this much work. After FOUND, the engine holds the fill."""
        engine = self._engine
        end = engine.work + work
        while True:
            before, proving = engine.work, self._credit > 0
            outcome = self._prove() if proving else self._repair.step()
            self._credit += (self._share - proving) * (engine.work - before)
            if outcome is not Outcome.PAUSED or engine.work >= end:
                return outcome

    def _prove(self) -> Outcome:
        base = self._base
        if self._prover is None:
            self._prover = self._engine.twin()
            self._prover.assume(base.masks, base.least_scores, base.floor)
        prover, before = self._prover, self._engine.work
        if self._proof_work >= self._next_restart and self._share == PROOF_SHARE:
            prover.restart(replace(self._style, greed=0, noise=0))
            self._next_restart = PROOF_GROWTH * self._proof_work
        outcome = prover.run(work=PROOF_SLICE)
        self._proof_work += prover.work - before
        self._share = NEAR_PROOF_SHARE if prover.share_done() > IN_SIGHT else PROOF_SHARE
        if outcome is Outcome.FOUND:
            self._engine.assume(prover.masks())
        return outcome


def find_fill(engine: Engine, work: int = UNLIMITED) -> Outcome:
    """Search under the engine's assumptions until they are decided or this much work is spent.

    After FOUND the engine holds the fill, and after PAUSED it has the same assumptions as before.
    """
    base = engine.assumed
    outcome = Finder(engine).run(work)
    if outcome is Outcome.PAUSED:
        engine.assume(base.masks, base.least_scores, base.floor)
    return outcome

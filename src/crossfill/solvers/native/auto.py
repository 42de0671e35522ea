"""The default solver."""

from __future__ import annotations

from crossfill.model.problem import Problem
from crossfill.solvers.interface import Fills, Progress
from crossfill.solvers.native.engine import Engine, Outcome
from crossfill.solvers.native.restarts import find_fill
from crossfill.solvers.settings import Settings


def search(problem: Problem, settings: Settings, progress: Progress) -> Fills:
    engine = Engine(problem, progress, settings.seed)
    if engine.assume() and find_fill(engine) is Outcome.FOUND:
        progress.total = engine.ceiling
        yield engine.letters()

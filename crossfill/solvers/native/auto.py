"""The default solver: find a fill, then polish it or prove it the best."""

from __future__ import annotations

from functools import partial

from crossfill.model.problem import Problem
from crossfill.solvers.interface import Bound, Findings, Progress, TimeUp
from crossfill.solvers.native.corners.stored import Corner
from crossfill.solvers.native.engine import Engine, Outcome, to_letters
from crossfill.solvers.native.finder import Finder
from crossfill.solvers.native.incumbent import Incumbent
from crossfill.solvers.native.objective import TOTAL, objective_for
from crossfill.solvers.native.portfolio import race
from crossfill.solvers.settings import Settings
from crossfill.solvers.tuning import SECOND, UNLIMITED

LOOK_UP = SECOND // 20  # between looks at whether another thread has found a fill


def search(problem: Problem, settings: Settings, progress: Progress) -> Findings:
    if settings.alternatives == 1:
        return best_fill(problem, settings, progress)
    from crossfill.solvers.native.alternatives import alternatives

    return alternatives(problem, settings, progress, best_fill)


def best_fill(
    problem: Problem, settings: Settings, progress: Progress, most_work: int = UNLIMITED
) -> Findings:
    """Yield the best fill found, also when stopped. `most_work` is for the first fill."""
    objective = TOTAL if settings.improve == 0 else objective_for(problem, settings)
    incumbent = Incumbent(progress, objective)
    corners: list[Corner] = []  # all the threads add to it
    solve = partial(_solve, problem, settings, incumbent, corners, most_work)
    try:
        race(solve, settings.jobs, progress)
    except (TimeUp, KeyboardInterrupt):
        yield from _findings(incumbent)
        raise
    yield from _findings(incumbent)


def _findings(incumbent: Incumbent) -> Findings:
    if incumbent.best:
        yield to_letters(incumbent.best.masks)
    if incumbent.total_bound is not None:
        yield Bound(incumbent.total_bound)


def _solve(
    problem: Problem,
    settings: Settings,
    incumbent: Incumbent,
    corners: list[Corner],
    most_work: int,
    thread: int,
    progress: Progress,
) -> None:
    engine = Engine(
        problem,
        progress,
        settings.seed + (thread << 16),
        objective=incumbent.objective,
        tuning=settings.tuning,
    )
    if _find(engine, incumbent, corners, thread, most_work) and settings.improve != 0:
        from crossfill.solvers.native.improving.schedule import default_work, improve

        for_flaws = min(engine.tuning.flaw_patience * engine.work, engine.tuning.most_for_flaws)
        improve(engine, incumbent, settings, default_work(problem, settings), for_flaws=for_flaws)


def _find(
    engine: Engine, incumbent: Incumbent, corners: list[Corner], thread: int, most_work: int
) -> bool:
    if not engine.assume():
        return False
    openness = engine.tuning.thread_openness
    finder = Finder(
        engine,
        engine.tuning.first_style._replace(openness=openness[thread % len(openness)]),
        corners,
    )
    outcome = Outcome.PAUSED
    while outcome is Outcome.PAUSED and not incumbent.best and engine.work < most_work:
        outcome = finder.run(LOOK_UP)
    if outcome is Outcome.FOUND:
        incumbent.offer(engine)
    return incumbent.best is not None

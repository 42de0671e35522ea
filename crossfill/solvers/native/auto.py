"""The default solver: find a fill, then polish it or prove it the best."""

from __future__ import annotations

from functools import partial

from crossfill.model.problem import Problem
from crossfill.solvers.interface import Bound, Findings, Progress, TimeUp
from crossfill.solvers.native.corners.search import Corner
from crossfill.solvers.native.engine import SECOND, UNLIMITED, Engine, Outcome, to_letters
from crossfill.solvers.native.finder import FIRST_STYLE, Finder
from crossfill.solvers.native.incumbent import Incumbent
from crossfill.solvers.native.objective import TOTAL, objective_for
from crossfill.solvers.native.portfolio import race
from crossfill.solvers.settings import Settings

LOOK_UP = SECOND // 20  # between looks at whether another thread has found a fill
OPENNESS = (1.4, 0.9, 2.0)  # of each thread's first search in turn; no one value wins everywhere
# A grid that was hard to fill is hard to rid of a flaw, so that gets a multiple of the work so far.
FLAW_PATIENCE, MOST_FOR_FLAWS = 4, 2 * SECOND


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
    lane: int,
    progress: Progress,
) -> None:
    engine = Engine(problem, progress, settings.seed + (lane << 16), objective=incumbent.objective)
    if _find(engine, incumbent, corners, lane, most_work) and settings.improve != 0:
        from crossfill.solvers.native.improving.schedule import default_work, improve

        for_flaws = min(FLAW_PATIENCE * engine.work, MOST_FOR_FLAWS)
        improve(engine, incumbent, settings, default_work(problem, settings), for_flaws=for_flaws)


def _find(
    engine: Engine, incumbent: Incumbent, corners: list[Corner], lane: int, most_work: int
) -> bool:
    if not engine.assume():
        return False
    finder = Finder(engine, FIRST_STYLE._replace(openness=OPENNESS[lane % len(OPENNESS)]), corners)
    outcome = Outcome.PAUSED
    while outcome is Outcome.PAUSED and not incumbent.best and engine.work < most_work:
        outcome = finder.run(LOOK_UP)
    if outcome is Outcome.FOUND:
        incumbent.offer(engine)
    return incumbent.best is not None

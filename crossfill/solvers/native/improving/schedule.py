"""Make a fill better: mend its faults, pack it with stars, polish it, and prove it the best."""

from __future__ import annotations

from contextlib import suppress

from crossfill.model.errors import InvalidFillError
from crossfill.model.problem import Problem
from crossfill.model.table import Letters
from crossfill.solvers.interface import Progress, TimeUp
from crossfill.solvers.native.engine import Engine, to_masks
from crossfill.solvers.native.improving.budget import Budget
from crossfill.solvers.native.improving.mending import mend_for_editor
from crossfill.solvers.native.improving.optimum import prove_best, raise_worst, try_plain_proof
from crossfill.solvers.native.improving.polish import Polisher
from crossfill.solvers.native.improving.stars import StarSearch
from crossfill.solvers.native.incumbent import Incumbent
from crossfill.solvers.native.objective import NO_CAP, TOTAL, objective_for
from crossfill.solvers.settings import Settings
from crossfill.solvers.tuning import TUNING, UNLIMITED


def default_work(problem: Problem, settings: Settings) -> int:
    """The polish's budget where no time is given."""
    return settings.tuning.pangram_polish if problem.pangram else settings.tuning.polish


def improve(
    engine: Engine, incumbent: Incumbent, settings: Settings, work: int, *, for_flaws: int = 0
) -> None:
    """Make the incumbent as good as the settings allow. Without a time, the polish gets `work`.

    Removing stubborn flaws may take `for_flaws`, if that is more than usual.
    """
    polisher = Polisher(engine, incumbent)
    if incumbent.objective != TOTAL:
        mending = min(settings.tuning.mending, settings.tuning.mending * work // TUNING.polish)
        mend_for_editor(engine, incumbent, mending, for_flaws)
    seconds = settings.improve
    if seconds is not None and settings.timeout is not None:  # pace it to end with the time limit
        seconds = min(seconds, max(settings.timeout - incumbent.progress.elapsed, 1e-9))
    demands: dict[int, int] = {}
    if engine.objective.star < NO_CAP and not incumbent.is_optimal:
        stars = StarSearch(engine, incumbent, engine.objective.star)
        share = settings.tuning.star_share * stars.need
        if seconds is None:
            _pack(stars, Budget(settings.tuning.star_work * work * stars.need, lambda: stars.work))
        else:
            _pack(stars, Budget(share * seconds))
            seconds *= 1 - share
        demands = stars.best_demands
    _polish(polisher, seconds, work, demands)
    if settings.best:
        prove_best(polisher)
    if incumbent.is_optimal:
        raise_worst(engine, incumbent, UNLIMITED if settings.best else work)
        try_plain_proof(engine, incumbent)


def polish(problem: Problem, settings: Settings, progress: Progress, fill: Letters) -> Incumbent:
    """Improve a fill that was found in some other way. When time is up, it returns what it has."""
    incumbent = Incumbent(progress, objective_for(problem, settings))
    # This first engine has no time limit, so that the fill is kept even if time is already up.
    engine = Engine(problem, Progress(), settings.seed, objective=incumbent.objective)
    masks = engine.all_masks.copy()
    masks[problem.open_cells] = to_masks(fill[problem.open_cells])
    if not engine.assume(masks):
        raise InvalidFillError("the fill to be polished breaks the rules")
    incumbent.offer(engine)
    with suppress(TimeUp):
        engine = Engine(
            problem, progress, settings.seed, objective=incumbent.objective, tuning=settings.tuning
        )
        improve(engine, incumbent, settings, settings.tuning.polish)
    return incumbent


def _pack(stars: StarSearch, budget: Budget) -> None:
    while budget.share_left() > 0:
        stars.round(lambda: budget.share_left() > 0)


def _polish(polisher: Polisher, seconds: float | None, work: int, demands: dict[int, int]) -> None:
    """Polish for so many seconds; or, so that the result repeats, for a fixed amount of work."""
    tuning = polisher.engine.tuning
    if seconds is None:
        # In so short a time, new fills add nothing to what mending for an editor has done.
        is_mended = polisher.engine.objective.penalty and not demands
        shares = 1, 0 if is_mended else tuning.afresh_share
        whole, afresh = (Budget(share * work, lambda: polisher.work) for share in shares)
    else:
        whole, afresh = (
            Budget(seconds),
            Budget(min(tuning.afresh_share * seconds, tuning.most_afresh)),
        )
    if not polisher.incumbent.is_optimal:
        polisher.start_afresh(afresh.share_left, demands)
    while not polisher.incumbent.is_optimal and whole.share_left() > 0:
        polisher.step()

"""Why a grid won't fill: a conflict and its remedies, or else where the search fails."""

from __future__ import annotations

from dataclasses import dataclass, field

from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem.problem import Problem
from crossfill.model.result import Fill, Status
from crossfill.model.rules import Rules
from crossfill.solvers.interface import TimeUp
from crossfill.solvers.native.engine.engine import Engine
from crossfill.tasks.explain.conflict import Conflict, ConflictSearch
from crossfill.tasks.explain.remedies import Remedy, RemedySearch
from crossfill.tasks.letters import has_many_letters, with_long_letters
from crossfill.tasks.probe import DEFAULT_TIMEOUT, Probe, budgets, start_clock, wipeouts_by_slot

__all__ = ["Conflict", "Explanation", "Remedy", "explain"]


@dataclass(frozen=True, kw_only=True)
class Explanation:
    """What `explain` found out. Once a grid is proved unfillable, it always has a conflict."""

    status: Status
    fill: Fill | None = None
    """For a grid that fills after all, the first fill found."""
    conflict: Conflict | None = None
    remedies: tuple[Remedy, ...] = ()
    undecided: tuple[str, ...] = ()
    """Changes that may be remedies too: they were neither filled nor ruled out."""
    all_remedies: bool = False
    """Whether every other change of the kinds that are tried is proved not to be enough."""
    heat: dict[str, int] = field(default_factory=dict)
    """For an undecided grid, how often each slot ran out of words; the most often first."""
    seconds: float


@with_long_letters
def explain(
    grid: Grid,
    lexicon: Lexicon,
    rules: Rules | None = None,
    *,
    thorough: bool = False,
    timeout: float | None = DEFAULT_TIMEOUT,
    seed: int = 0,
    polish: int | None = None,
) -> Explanation:
    """Find a minimal conflict in an unfillable grid, and single changes that make it fill.

    Changes get about a second in all, or if `thorough`, the rest of the time. A remedy comes with
    the first fill found for it, unless `polish` is its number, counting from 1.
    Running out of time and Ctrl-C are outcomes, not exceptions.
    """
    if has_many_letters(lexicon, rules := rules or Rules()):
        from crossfill.tasks.explain.by_turns import explain_by_turns

        return explain_by_turns(grid, lexicon, rules, timeout, seed)
    problem = Problem(grid, lexicon, rules)
    progress = start_clock(timeout)
    engine = Engine(problem, progress, seed)
    try:
        answer = Probe(engine).run()
    except (TimeUp, KeyboardInterrupt) as stop:
        hottest = sorted(wipeouts_by_slot(engine).items(), key=lambda pair: -pair[1])
        return Explanation(
            status=Status.TIMEOUT if isinstance(stop, TimeUp) else Status.INTERRUPTED,
            heat={slot.name: wipeouts for slot, wipeouts in hottest if wipeouts},
            seconds=progress.elapsed,
        )
    if isinstance(answer, Fill):
        return Explanation(status=Status.FILLED, fill=answer, seconds=progress.elapsed)
    conflict = ConflictSearch(problem, wipeouts_by_slot(engine), progress, seed)
    remedies = RemedySearch(grid, lexicon, problem, progress, seed, thorough)
    return Explanation(
        status=_look_into(conflict, remedies),
        conflict=conflict.conflict(),
        remedies=remedies.remedies(polish),
        undecided=remedies.undecided(),
        all_remedies=remedies.is_exhausted,
        seconds=progress.elapsed,
    )


def _look_into(conflict: ConflictSearch, remedies: RemedySearch) -> Status:
    """The two searches take turns, so that a hard proof in one doesn't starve the other."""
    try:
        conflict.shrink_by_propagation()
        for work in budgets():
            conflict.shrink(work)
            if not remedies.is_over:
                remedies.search(conflict.members, work)
            if conflict.is_minimal and remedies.is_over:
                break
    except TimeUp:
        pass
    except KeyboardInterrupt:
        return Status.INTERRUPTED
    return Status.UNFILLABLE

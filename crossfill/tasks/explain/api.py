"""Why a grid won't fill: a conflict and its remedies, or else where the search fails."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem import Problem
from crossfill.model.result import Fill, Status
from crossfill.model.rules import Rules
from crossfill.solvers.interface import Progress, TimeUp
from crossfill.solvers.native.engine import Outcome
from crossfill.tasks.conflicts.search import Conflict, ConflictSearch
from crossfill.tasks.explain.remedies import Remedy, RemedySearch
from crossfill.tasks.letters.long_letters import with_long_letters
from crossfill.tasks.probe import DEFAULT_TIMEOUT, budgets, probe, start_clock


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
    progress: Progress | None = None,
    watch: Callable[[Explanation], None] | None = None,
) -> Explanation:
    """Find a minimal conflict in an unfillable grid, and single changes that make it fill.

    Changes get about a second in all, or if `thorough`, the rest of the time. A remedy comes with
    the first fill found for it, unless `polish` is its number, counting from 1. `watch` is called
    with what is known so far, whenever that grows. Running out of time and Ctrl-C are outcomes, not
    exceptions.
    """
    problem = Problem(grid, lexicon, rules)
    clock = start_clock(timeout, progress)
    question, status = probe(problem, clock, seed), Status.TIMEOUT
    try:
        answer = question.run()
    except (TimeUp, KeyboardInterrupt) as stop:
        answer, status = Outcome.PAUSED, status if isinstance(stop, TimeUp) else Status.INTERRUPTED
    if isinstance(answer, Fill):
        return Explanation(status=Status.FILLED, fill=answer, seconds=clock.elapsed)
    if answer is Outcome.PAUSED:
        hottest = sorted(question.failures().items(), key=lambda pair: -pair[1])
        heat = {slot.name: failures for slot, failures in hottest if failures}
        return Explanation(status=status, heat=heat, seconds=clock.elapsed)
    conflict = ConflictSearch(problem, question.failures(), clock, seed)
    remedies = RemedySearch(grid, lexicon, problem, clock, seed, thorough)

    def so_far(status: Status = Status.UNFILLABLE, polished: int | None = None) -> Explanation:
        return Explanation(
            status=status,
            conflict=conflict.conflict(),
            remedies=remedies.remedies(polished),
            undecided=remedies.undecided(),
            all_remedies=remedies.is_exhausted,
            seconds=clock.elapsed,
        )

    return so_far(
        _look_into(conflict, remedies, lambda: watch(so_far()) if watch else None), polish
    )


def _look_into(
    conflict: ConflictSearch, remedies: RemedySearch, tell: Callable[[], None]
) -> Status:
    """The two searches take turns, so that a hard proof in one doesn't starve the other."""
    try:
        conflict.shrink_by_propagation()
        for work in budgets():
            conflict.shrink(work)
            tell()
            if not remedies.is_over:
                remedies.search(conflict.members, work, tell)
            if conflict.is_minimal and remedies.is_over:
                break
    except TimeUp:
        pass
    except KeyboardInterrupt:
        return Status.INTERRUPTED
    return Status.UNFILLABLE

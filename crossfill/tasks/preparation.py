"""What is done before and after any search, whether for one fill, for all or for a design."""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from crossfill import kernel
from crossfill.model.errors import flag
from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem import Problem
from crossfill.solvers.interface import Progress
from crossfill.solvers.native.engine.reranking import doubts_scores
from crossfill.solvers.native.objective import objective_for
from crossfill.solvers.registry import Solver, find_solver
from crossfill.solvers.settings import Settings
from crossfill.tasks.letters.many_letters import has_many_letters


def choose_solver(settings: Settings) -> tuple[Solver, Settings, list[str]]:
    """The solver to run, its settings, and a notice if it is not the one asked for."""
    solver = find_solver(settings.solver)
    if not solver.native or kernel.is_built():
        return solver, settings, []
    notice = (
        f"the compiled kernel is missing, so the much slower solver mac stands in for {solver.name}"
    )
    return find_solver("mac"), replace(settings, solver="mac"), [notice]


def index_lengths(grid: Grid, lexicon: Lexicon, solver: Solver, reranks: bool = False) -> float:
    """Load the solver and index the grid's lengths, so that this is timed apart from search.

    A search that `reranks` the words gives the kernel tables of its own.
    """
    started = time.perf_counter()
    solver.load()
    for length in {len(grid.pattern(slot)) for slot in grid.slots}:
        table = lexicon.table(length)
        if solver.native and not reranks and not has_many_letters(lexicon):
            kernel.index(table)
    return time.perf_counter() - started


def repeated_givens(problem: Problem) -> Iterator[str]:
    """A warning for each entry that the grid itself repeats."""
    if not problem.rules.allow_repeats:
        for word, times in Counter(problem.given_entries.values()).items():
            if times > 1:
                yield f"{word} is given {times} times; the repeat is left as it is"


def list_notices(problem: Problem, settings: Settings) -> tuple[str, ...]:
    """What a user should know of how the search read the lists' scores."""
    problem = problem.as_listed or problem
    if not settings.for_editor or not doubts_scores(problem, objective_for(problem, settings)):
        return ()
    return (
        "the large list's high scores count only for words that the bundled list knows; "
        f"a small list of your own, or {flag.objective} total, overrules that",
    )


def statistics(solver: str, seed: int, progress: Progress, load_seconds: float) -> dict[str, Any]:
    times = {"load_seconds": load_seconds, "search_seconds": progress.elapsed}
    return {"solver": solver, "seed": seed, **progress.counters, **times}

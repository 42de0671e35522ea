"""Lower the scores of a large list's unfamiliar words, for the editor's objective.

The kernel needs each table best first, so this makes new tables and does not just change merits.
"""

from __future__ import annotations

from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from crossfill.model.lexicon import best_first
from crossfill.model.problem import Problem, Variable
from crossfill.model.table import OWN, Table
from crossfill.solvers.native.objective import NO_CAP, Objective

_Reranking = tuple[Table, NDArray[np.intp]]  # the new table, and each word's id in it
_done: WeakKeyDictionary[Table, dict[tuple[int, ...], _Reranking | None]] = WeakKeyDictionary()


def reranked(problem: Problem, objective: Objective) -> Problem:
    """The same problem, in which no unfamiliar word scores more than the objective allows."""
    if objective.unfamiliar_cap == objective.own_cap == NO_CAP:
        return problem

    def rerank(variable: Variable) -> Variable:
        is_listed = variable.table is problem.lexicon.table(len(variable.cells))
        if not is_listed or not (found := _reranking(variable.table, objective)):
            return variable
        table, ids = found
        banned, required = (
            tuple(ids[list(old)].tolist()) for old in (variable.banned, variable.required)
        )
        return replace(variable, table=table, banned=banned, required=required)

    variables = list(map(rerank, problem.variables))
    return problem if variables == problem.variables else problem.with_variables(variables)


def _reranking(table: Table, objective: Objective) -> _Reranking | None:
    from crossfill.model.taste.familiar import is_familiar

    # Where the user's own words may score more than the cap, the others are cut down to it here.
    usual = NO_CAP if objective.own_cap == NO_CAP else objective.cap
    key = objective.unfamiliar_cap, usual, objective.star
    done = _done.setdefault(table, {})
    if key not in done:
        caps = np.where(is_familiar(table), usual, min(usual, objective.unfamiliar_cap))
        lowered = (table.scores > caps) & (table.scores < objective.star) & (table.flags & OWN == 0)
        reranking = None
        if lowered.any():
            scores = np.where(lowered, caps, table.scores).astype(np.int32)
            order = best_first(scores)
            ids = np.empty_like(order)
            ids[order] = np.arange(len(order))
            reranking = Table(table.alphabet, table.letters.take(order, axis=0), scores[order]), ids
        done.setdefault(key, reranking)  # threads may race here, and all must get the same table
    return done[key]


def doubts_scores(problem: Problem, objective: Objective) -> bool:
    """Whether the search takes some word to be worse than its list says, for being unfamiliar."""
    objective = objective if objective.own_cap == NO_CAP else replace(objective, own_cap=NO_CAP)
    return reranked(problem, objective) is not problem

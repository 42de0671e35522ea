"""Raise the scores of assets, and lower those of dull or unfamiliar words, for an editor.

The kernel needs each table best first, so this makes new tables and does not just change merits.
"""

from __future__ import annotations

import threading
from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from crossfill.model.lexicon import LEAST_ASSET, best_first
from crossfill.model.problem import Problem, Variable
from crossfill.model.table import LIVELY, OWN, VOUCHED, Scores, Table
from crossfill.model.taste.kinds import (
    ABBREVIATION,
    ASSET,
    DULL,
    FAMILIAR,
    LITTLE_KNOWN,
    MINOR,
    kinds_in,
)
from crossfill.solvers.native.objective import NO_CAP, Objective

_Reranking = tuple[Table, NDArray[np.intp]]  # the new table, and each word's id in it
_done: WeakKeyDictionary[Table, dict[tuple[object, ...], _Reranking | None]] = WeakKeyDictionary()
_lock = threading.Lock()
MINOR_SHARE = 4  # a minor asset gains this many times less, unless its list rates it highly
MOST_KEPT = 4  # rerankings of one table; each seed has its own


def reranked(problem: Problem, objective: Objective) -> Problem:
    """The same problem, in which each word scores what it is worth to the objective."""
    if objective.unfamiliar_cap == objective.own_cap == NO_CAP and not objective.asset_bonus:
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
    variety = objective.variety if table.length >= LEAST_ASSET else (0, 0)
    same = replace(objective, avoided=frozenset(), penalty=0, variety=variety)
    key, done = (same, objective.star), _done.setdefault(table, {})
    with _lock:  # all threads must get the same table
        if key not in done:
            if len(done) == MOST_KEPT:
                del done[next(iter(done))]
            scores, done[key] = _worth(table, objective), None
            if (scores != table.scores).any():
                order = best_first(scores)
                ids = np.empty_like(order)
                ids[order] = np.arange(len(order))
                letters = table.letters.take(order, axis=0)
                done[key] = Table(table.alphabet, letters, scores[order]), ids
        return done[key]


def _worth(table: Table, objective: Objective) -> Scores:
    kinds, listed, flags = kinds_in(table), table.scores, table.flags
    scores = np.minimum(listed, objective.cap)
    for is_capped, cap in (
        (_is_doubted(table), objective.unfamiliar_cap),
        (kinds & DULL > 0, objective.dull_cap),
        (kinds & (ABBREVIATION | LITTLE_KNOWN) > 0, objective.liability_cap),
    ):
        np.minimum(scores, cap, out=scores, where=is_capped)
    if objective.asset_bonus and table.length >= LEAST_ASSET:
        seed, resting = objective.variety
        is_asset = ((kinds & ASSET > 0) | (flags & LIVELY > 0)) & (listed >= objective.clean)
        is_asset &= _lots(len(table), seed) >= resting
        # A list's low score for an asset counts for half, since lists rate phrases so unevenly.
        gains = (objective.cap - scores) // 2 + objective.asset_bonus
        gains[(kinds & MINOR > 0) & (flags & LIVELY == 0) & (listed < objective.cap)] //= (
            MINOR_SHARE
        )
        scores[is_asset] += gains[is_asset]
    # The user's own scores stand, and one that reaches the cap counts as an asset does.
    own = listed[is_own := flags & OWN > 0]
    scores[is_own] = own + objective.asset_bonus * (own >= max(objective.cap, objective.clean + 1))
    return np.where(listed >= objective.star, listed, scores).astype(np.int32)


def _lots(count: int, seed: int) -> NDArray[np.float64]:
    """A number from 0 to 1 for each word, which is the same with every version of NumPy."""
    mixed = np.arange(count, dtype=np.uint32) + np.uint32(seed * 0x9E3779B1 % 2**32)
    for _ in range(2):
        mixed = (mixed ^ mixed >> np.uint32(15)) * np.uint32(0x2C1B3C6D)
    return mixed / 2**32


def _is_doubted(table: Table) -> NDArray[np.bool_]:
    return np.asarray((kinds_in(table) & FAMILIAR == 0) & (table.flags & (OWN | VOUCHED) == 0))


def doubts_scores(problem: Problem, objective: Objective) -> bool:
    """Whether the search takes some word to be worse than its list says, for being unfamiliar."""
    tables = {v.table for v in problem.variables} if objective.unfamiliar_cap < NO_CAP else ()
    high = (
        (t, (t.scores > objective.unfamiliar_cap) & (t.scores < objective.star)) for t in tables
    )
    return any((is_high & _is_doubted(table)).any() for table, is_high in high)

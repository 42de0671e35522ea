"""The dual encoding of a crossword: slots are the variables, and words are their values."""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import permutations

import numpy as np

from crossfill.model.problem import Problem
from crossfill.model.table import Table
from crossfill.solvers.classic.network import Network, Relation, Solutions, from_flags, to_flags
from crossfill.solvers.interface import Fills, Progress

Solve = Callable[[Network, int, Progress], Solutions]  # the integer is a seed


class Crossing:
    """Two slots have the same letter where they meet."""

    def __init__(self, own: Table, own_position: int, other: Table, other_position: int) -> None:
        self._letters = own.letters[:, own_position].data
        self._own_words = own.bitsets[own_position]
        self._other_words = other.bitsets[other_position]

    def conflicts(self, value: int, domain: int) -> int:
        return domain ^ (domain & self._other_words[self._letters[value]])

    def alike(self, value: int, domain: int) -> int:
        return self._own_words[self._letters[value]]


class Different:
    """Two slots of one length hold different words."""

    def conflicts(self, value: int, domain: int) -> int:
        word = _only(value)
        return word if domain & word else 0

    def alike(self, value: int, domain: int) -> int:
        return _only(value)


class DifferentCrossing:
    """Two slots of one length cross, and hold different words."""

    def __init__(self, crossing: Relation) -> None:
        self._crossing = crossing

    def conflicts(self, value: int, domain: int) -> int:
        return self._crossing.conflicts(value, domain) | (domain & _only(value))

    def alike(self, value: int, domain: int) -> int:
        # Where the letter alone leaves the neighbour some word, a repeat may be the fault, and
        # that says nothing about other words with this letter.
        if self._crossing.conflicts(value, domain) == domain:
            return self._crossing.alike(value, domain)
        return _only(value)


@lru_cache(maxsize=1)
def _only(value: int) -> int:
    """Cached, so that a word taken from a thousand slots is one bitset on the trail."""
    return 1 << value


def crossing_network(problem: Problem, progress: Progress) -> Network:
    """The network of the crossings alone. Its values are the problem's word ids."""
    tables = [variable.table for variable in problem.variables]
    domains = []
    for variable in problem.variables:
        progress.check()
        domains.append(problem.domain(variable))
    return Network(domains, _crossings(problem, tables, progress))


def fill_by_words(solve: Solve, problem: Problem, seed: int, progress: Progress) -> Fills:
    """Run a binary solver on a crossword, with each table's words shuffled by the seed."""
    rng = np.random.default_rng(random.Random(seed).getrandbits(64))  # a seed may be negative
    tables = [variable.table for variable in problem.variables]
    orders = {table: rng.permutation(len(table)) for table in dict.fromkeys(tables)}
    shuffled = {t: Table(t.alphabet, t.letters[ids], t.scores[ids]) for t, ids in orders.items()}
    domains = []
    for variable, table in zip(problem.variables, tables, strict=True):
        progress.check()
        domains.append(from_flags(to_flags(problem.domain(variable), len(table))[orders[table]]))
    neighbours = _crossings(problem, [shuffled[table] for table in tables], progress)
    if not problem.rules.allow_repeats:
        _forbid_repeats(neighbours, tables, progress)
    for values in solve(Network(domains, neighbours), seed, progress):
        yield problem.fill_from_words([orders[t][v] for t, v in zip(tables, values, strict=True)])


def _crossings(
    problem: Problem, tables: Sequence[Table], progress: Progress
) -> list[dict[int, Relation]]:
    places = defaultdict(list)
    for slot, variable in enumerate(problem.variables):
        for position, cell in enumerate(variable.cells):
            places[cell].append((slot, position))
    neighbours: list[dict[int, Relation]] = [{} for _ in tables]
    for meeting in places.values():
        progress.check()
        for (x, here), (y, there) in permutations(meeting, 2):
            neighbours[x][y] = Crossing(tables[x], here, tables[y], there)
    return neighbours


def _forbid_repeats(
    neighbours: list[dict[int, Relation]], tables: Sequence[Table], progress: Progress
) -> None:
    """Make neighbours of all slots of one length, so that every solver sees the rule."""
    slots_of = defaultdict(list)
    for slot, table in enumerate(tables):
        slots_of[table].append(slot)
    different = Different()
    for x, relations in enumerate(neighbours):
        progress.check()
        for y in slots_of[tables[x]]:
            if y != x:
                relations[y] = DifferentCrossing(relations[y]) if y in relations else different

"""PFC-MRDAC branch and bound over soft tables that WSTR filters.

A node's lower bound starts as the sum of each table's least cost. But the tables on one variable
must agree on its value, and the cheapest value for them all may cost more than their separate
minima. That extra is the variable's *gain*. No table may count twice, so each node hands the tables
out afresh, to the variables with the largest gains first. To bound one value, its variable takes
back all its own tables: these are the "reversible" counts of the algorithm's name.
"""

from __future__ import annotations

import math
import random
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from crossfill.model.problem import Problem
from crossfill.model.table import Letters
from crossfill.solvers.classic.network import to_flags
from crossfill.solvers.classic.soft_tables import (
    Costs,
    CurrentTable,
    Domains,
    Reduced,
    Rows,
    SoftTable,
)
from crossfill.solvers.interface import Bound, Findings, Progress
from crossfill.solvers.settings import Settings


def search(problem: Problem, settings: Settings, progress: Progress) -> Findings:
    """Yield better and better fills, and prove the last one the best."""
    top, variables = problem.lexicon.top_score, problem.variables
    costs = {table: top - table.scores.astype(float) for table in {v.table for v in variables}}
    tables = [SoftTable(list(v.cells), v.table.letters, costs[v.table]) for v in variables]
    width = max(len(problem.lexicon.alphabet), 1)
    domains = np.array([to_flags(mask, width) for mask in problem.masks])
    solver = BranchAndBound(tables, progress, distinct=not problem.rules.allow_repeats)
    rows = (np.flatnonzero(to_flags(problem.domain(v), len(v.table))) for v in variables)
    if root := solver.root(domains, rows):
        perfect = top * len(variables)  # the total of a fill that costs nothing
        yield Bound(perfect - round(root.bound))
        for fill in solver.improve(root, settings.seed):
            progress.total = perfect - round(solver.upper_bound)
            yield fill
        if solver.upper_bound < math.inf:
            yield Bound(perfect - round(solver.upper_bound))


@dataclass
class BoundedNode:
    """A point in the search. It holds no rows, only each table's limit and least costs."""

    domains: Domains
    tables: list[Reduced]
    bound: float = 0.0  # no solution below this node costs less


class BranchAndBound:
    """With `distinct`, tables that share their tuples must each end on a different one."""

    def __init__(self, tables: Sequence[SoftTable], progress: Progress, *, distinct: bool) -> None:
        self.tables, self.progress = tables, progress
        self.upper_bound = math.inf  # the cost of the best solution so far
        progress.counters.update(checks=0)
        self._current: list[CurrentTable] = []
        self._tables_on: dict[int, list[int]] = defaultdict(list)
        sharing = defaultdict(list)
        for index, table in enumerate(tables):
            sharing[id(table.tuples) if distinct else index].append(index)
            for variable in table.scope:
                self._tables_on[variable].append(index)
        self._rivals = {index: group for group in sharing.values() for index in group}

    def root(self, domains: Domains, rows: Iterable[Rows]) -> BoundedNode | None:
        """The filtered node before any choice, given each table's usable rows; None if dead."""
        self._current, node = [], BoundedNode(domains, [])
        for index, own in enumerate(rows):
            self._current.append(CurrentTable(self.tables[index], own))
            node.tables.append(self._reduce(index, len(own), domains))
        return node if self._filter(node, set(range(len(self.tables)))) else None

    def improve(self, root: BoundedNode, seed: int) -> Iterator[Letters]:
        """Yield ever cheaper solutions, each with its cost in `upper_bound`."""
        variables = random.Random(seed).sample(sorted(self._tables_on), len(self._tables_on))
        stack: list[tuple[BoundedNode, set[int]]] = [(root, set())]
        while stack:
            node, stale = stack.pop()
            if not self._filter(node, stale):
                self.progress.counters["backtracks"] += 1
            elif (variable := self._choose_variable(node, variables)) is None:
                self.upper_bound = node.bound
                yield node.domains.argmax(axis=1).astype(np.uint8)
            else:
                self.progress.counters["nodes"] += 1
                chosen = np.arange(node.domains.shape[1]) == self._cheapest_value(node, variable)
                for kept in (~chosen, chosen):
                    child = BoundedNode(node.domains.copy(), node.tables.copy())
                    child.domains[variable] &= kept
                    stack.append((child, set(self._tables_on[variable])))

    def _reduce(self, index: int, limit: int, domains: Domains) -> Reduced:
        self.progress.check()
        self.progress.counters["checks"] += limit
        return self._current[index].reduce(limit, domains)

    def _filter(self, node: BoundedNode, stale: set[int]) -> bool:
        """Reduce tables and drop values that can't beat the best, until nothing changes."""
        while True:
            while stale:
                index = stale.pop()
                node.tables[index] = self._reduce(index, node.tables[index].limit, node.domains)
                if node.tables[index].least == math.inf:
                    return False
                stale.update(self._take_from_rivals(node, index))
            node.bound, value_bounds = self._lower_bounds(node)
            if node.bound >= self.upper_bound:
                return False
            doomed = node.domains & (value_bounds >= self.upper_bound)
            if not doomed.any():
                return True
            node.domains &= ~doomed
            for variable in np.flatnonzero(doomed.any(axis=1)).tolist():
                stale.update(self._tables_on[variable])

    def _take_from_rivals(self, node: BoundedNode, index: int) -> Iterator[int]:
        """If a table is down to one tuple, take that from the tables that must differ from it."""
        if node.tables[index].limit != 1:
            return
        row = int(self._current[index].rows[0])
        for rival in self._rivals[index]:
            if rival != index:
                limit = self._current[rival].discard(node.tables[rival].limit, row)
                if limit < node.tables[rival].limit:
                    node.tables[rival] = replace(node.tables[rival], limit=limit)
                    yield rival

    def _lower_bounds(self, node: BoundedNode) -> tuple[float, Costs]:
        """The node's bound, and the bound of each value of each variable."""
        excess = np.zeros(node.domains.shape)
        for table, reduced in zip(self.tables, node.tables, strict=True):
            excess[table.scope] += reduced.excess
        gains = excess.min(axis=1)
        bound = sum(reduced.least for reduced in node.tables)
        if gains.max() == math.inf:
            return math.inf, excess
        held: set[int] = set()
        forfeits = np.zeros(len(gains))  # the gains lost when a variable takes its tables back
        for variable in np.argsort(-gains, kind="stable")[: np.count_nonzero(gains)].tolist():
            if held.isdisjoint(indexes := self._tables_on[variable]):
                held.update(indexes)
                bound += float(gains[variable])
                sharers = {other for index in indexes for other in self.tables[index].scope}
                forfeits[list(sharers)] += gains[variable]
        return bound, excess + (bound - forfeits)[:, None]

    def _choose_variable(self, node: BoundedNode, variables: list[int]) -> int | None:
        """dom/ddeg: the fewest values for each table that ties it to another open variable."""
        sizes = node.domains.sum(axis=1).tolist()
        ties = [sum(sizes[variable] > 1 for variable in table.scope) > 1 for table in self.tables]

        def ratio(variable: int) -> float:
            degree = sum(ties[index] for index in self._tables_on[variable])
            return sizes[variable] / degree if degree else math.inf

        return min((v for v in variables if sizes[v] > 1), key=ratio, default=None)

    def _cheapest_value(self, node: BoundedNode, variable: int) -> int:
        """Of equally cheap values, the one with the most tuples."""
        cost, tuples = np.zeros(node.domains.shape[1]), np.ones(node.domains.shape[1])
        for index in self._tables_on[variable]:
            position = self.tables[index].scope.index(variable)
            cost += node.tables[index].excess[position]
            tuples *= node.tables[index].counts[position]
        return int(np.lexsort((-tuples, cost))[0])

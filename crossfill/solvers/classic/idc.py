"""Decomposition by inferred disjunctive constraints (IDC).

If no solution has the value v, then any solution has a value that conflicts with v: otherwise v
could be swapped in. So once v fails, only the subproblems in which some neighbour is held to its
conflicts with v are searched. That drops solutions, but never the last one.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from crossfill.model.problem import Problem
from crossfill.solvers.classic.assignment import Assignment
from crossfill.solvers.classic.dual import fill_by_words
from crossfill.solvers.classic.network import Network, Solutions, lowest, members
from crossfill.solvers.interface import Fills, Progress
from crossfill.solvers.settings import Settings

PAPER_FACTOR = 1.8  # the choice factor of the paper's experiments

Subproblems = Iterator[int | None]
"""Narrows the assignment to one subproblem after another, which is the paper's stack reduction.
Each item is the variable to decompose around next, or None if that one has just taken a value."""


@dataclass(frozen=True, kw_only=True)
class Decomposer:
    weak: bool = False
    """Let the neighbours' subproblems overlap, and decompose even when v empties a domain."""
    dynamic_ordering: bool = False
    factor: float | None = None
    """Decompose only if that shrinks the rest by more than this; if infinite, it is plain FC."""
    least_conflicts_first: bool = False

    def __call__(self, problem: Problem, settings: Settings, progress: Progress) -> Fills:
        tuned = replace(
            self,
            factor=settings.idc_factor or self.factor,
            least_conflicts_first=settings.value_order == "inconsistency-count",
        )
        return fill_by_words(tuned.solve, problem, settings.seed, progress)

    def solve(self, network: Network, seed: int, progress: Progress) -> Solutions:
        """Yield one solution, if there is any."""
        assignment = Assignment(network, seed, progress)
        assignment.counters.update(decompositions=0)
        if not all(assignment.domains):
            return
        counts = _inconsistency_counts(assignment) if self.least_conflicts_first else None
        choose = assignment.fewest_values if self.dynamic_ordering else assignment.next_in_order
        stack: list[Subproblems] = [iter([None])]
        while stack:
            for variable in stack[-1]:
                if (solution := assignment.solution()) is not None:
                    yield solution
                    return
                around = choose() if variable is None else variable
                stack.append(self._split(assignment, around, counts))
                break
            else:
                stack.pop()

    def _split(
        self, assignment: Assignment, variable: int, counts: list[list[int]] | None
    ) -> Subproblems:
        """Try the variable's values as forward checking does, until one is worth decomposing."""
        while domain := assignment.domains[variable]:
            assignment.progress.check()
            assignment.counters["nodes"] += 1
            if counts:
                value = min(members(domain), key=counts[variable].__getitem__)
            else:
                value = lowest(domain)
            mark = len(assignment.trail)
            viable = assignment.check_forward(variable, value, thorough=self.weak) is None
            if viable:  # the precluded subproblem
                end = len(assignment.trail)
                assignment.assigned[variable] = value
                yield None
                del assignment.assigned[variable]
                assignment.counters["backtracks"] += 1
                assignment.undo(end)
            conflicts = {other: values for other, values, _ in assignment.trail[mark:]}
            assignment.undo(mark)
            assignment.remove(variable, 1 << value)
            if not assignment.domains[variable]:
                return
            # The paper's empty-domain heuristic: a value that failed at once is simply dropped.
            if self.weak or (viable and self._pays(assignment, conflicts)):
                yield from self._neighbour_subproblems(assignment, variable, conflicts)
                return

    def _pays(self, assignment: Assignment, conflicts: dict[int, int]) -> bool:
        """Whether the remainder is more than `factor` times the size of the excised subproblems."""
        if self.factor is None:
            return True
        sizes = assignment.sizes
        consistent = math.prod(1 - c.bit_count() / sizes[y] for y, c in conflicts.items())
        return 1 - consistent < 1 / self.factor

    def _neighbour_subproblems(
        self, assignment: Assignment, variable: int, conflicts: dict[int, int]
    ) -> Subproblems:
        assignment.counters["decompositions"] += 1
        for other, values in conflicts.items():
            mark = len(assignment.trail)
            assignment.remove(other, assignment.domains[other] ^ values)
            yield variable
            assignment.undo(mark)
            if not self.weak:  # excise what has just been searched from the subproblems to come
                assignment.remove(other, values)


def _inconsistency_counts(assignment: Assignment) -> list[list[int]]:
    """For each value of each variable, how many values of the others conflict with it."""
    counts = [[0] * domain.bit_length() for domain in assignment.domains]
    for variable, relations in enumerate(assignment.neighbours):
        values = members(assignment.domains[variable])
        for other, relation in relations.items():
            if variable < other:  # one check of a pair serves both of its values
                assignment.counters["checks"] += len(values) * assignment.sizes[other]
            for value in values:
                assignment.progress.check()
                conflicts = relation.conflicts(value, assignment.domains[other])
                counts[variable][value] += conflicts.bit_count()
    return counts


weak_idc = Decomposer(weak=True)
idc = Decomposer()
idc_pds = Decomposer(dynamic_ordering=True, factor=PAPER_FACTOR)

"""Dynamic backtracking, with forward checking and the smallest domain first.

At a dead end it takes back only the latest choice that is to blame, and keeps the later ones. So
it can't use the trail: it keeps each failure as a nogood for as long as the nogood's reason stands.
Invariant: a free variable's domain is its first one, less its conflicts with the assigned
variables, less its nogoods.
"""

from __future__ import annotations

from crossfill.model.problem import Problem
from crossfill.solvers.classic.assignment import Assignment
from crossfill.solvers.classic.dual import fill_by_words
from crossfill.solvers.classic.network import Network, Solutions, lowest
from crossfill.solvers.interface import Fills, Progress
from crossfill.solvers.settings import Settings


def search(problem: Problem, settings: Settings, progress: Progress) -> Fills:
    """Yield every fill once."""
    return fill_by_words(solve, problem, settings.seed, progress)


def solve(network: Network, seed: int, progress: Progress) -> Solutions:
    """Yield every solution once."""
    assignment = _DynamicAssignment(network, seed, progress)
    while True:
        progress.check()
        assignment.trail.clear()
        if (solution := assignment.solution()) is not None:
            yield solution
            blame = assignment.all_assigned()
        elif assignment.domains[variable := assignment.fewest_values()]:
            assignment.try_first_value(variable)
            continue
        else:
            blame = assignment.reasons[variable]
        if not blame:
            return
        assignment.retract(blame)


class _DynamicAssignment(Assignment):
    def __init__(self, network: Network, seed: int, progress: Progress) -> None:
        super().__init__(network, seed, progress)
        self.counters.update(backjumps=0)
        self._first_domains = network.domains
        self._nogoods: list[dict[int, int]] = [{} for _ in network.domains]  # reason: values

    def try_first_value(self, variable: int) -> None:
        self.counters["nodes"] += 1
        value = lowest(self.domains[variable])
        if failure := self.look_ahead(variable, value):
            self._learn(variable, *failure)
            self.remove(variable, *failure)
        else:
            self.assigned[variable] = value

    def retract(self, blame: int) -> None:
        """Free the latest variable that is to blame, and forget all that rested on its value."""
        culprit = next(variable for variable in reversed(self.assigned) if blame >> variable & 1)
        self.counters["backtracks"] += 1
        self.counters["backjumps"] += culprit != next(reversed(self.assigned))
        bit = 1 << culprit
        self._learn(culprit, 1 << self.assigned.pop(culprit), blame ^ bit)
        for variable, nogoods in enumerate(self._nogoods):
            for reason in [reason for reason in nogoods if reason & bit]:
                del nogoods[reason]
            stale = variable == culprit or self.reasons[variable] & bit
            if stale and variable not in self.assigned:
                self._rebuild_domain(variable)

    def _learn(self, variable: int, values: int, reason: int) -> None:
        nogoods = self._nogoods[variable]
        nogoods[reason] = nogoods.get(reason, 0) | values

    def _rebuild_domain(self, variable: int) -> None:
        self.progress.check()
        self.domains[variable] = domain = self._first_domains[variable]
        self.sizes[variable], self.reasons[variable] = domain.bit_count(), 0
        for other, value in self.assigned.items():
            if relation := self.neighbours[other].get(variable):
                self.counters["checks"] += self.sizes[variable]
                if conflicts := relation.conflicts(value, self.domains[variable]):
                    self.remove(variable, conflicts, 1 << other)
        for reason, values in self._nogoods[variable].items():
            if left := values & self.domains[variable]:
                self.remove(variable, left, reason)

"""One backtracker, with forward checking, backjumping and dynamic ordering as its parts.

After Connor, Duchi and Lo, "Crossword Puzzles and Constraint Satisfaction" (2005). Their twist on
Prosser's algorithms is in `Relation.alike`: when a word fails at a crossing, every word with the
same letter there goes with it.
"""

from __future__ import annotations

from dataclasses import dataclass

from crossfill.model.problem import Problem
from crossfill.solvers.classic.assignment import Assignment
from crossfill.solvers.classic.dual import fill_by_words
from crossfill.solvers.classic.network import Network, Solutions, lowest
from crossfill.solvers.interface import Fills, Progress
from crossfill.solvers.settings import Settings


@dataclass(frozen=True, kw_only=True)
class Backtracker:
    forward_checking: bool = False
    backjumping: bool = False
    dynamic_ordering: bool = False

    def __call__(self, problem: Problem, settings: Settings, progress: Progress) -> Fills:
        return fill_by_words(self.solve, problem, settings.seed, progress)

    def solve(self, network: Network, seed: int, progress: Progress) -> Solutions:
        """Yield every solution once."""
        assignment = Assignment(network, seed, progress)
        assignment.counters.update(backjumps=0)
        if not all(assignment.domains):
            return
        choose = assignment.fewest_values if self.dynamic_ordering else assignment.next_in_order
        marks: dict[int, int] = {}  # the trail's length before each variable took its value
        variable: int | None = None  # the one to try again, after a step back
        while True:
            if (solution := assignment.solution()) is not None:
                yield solution
                blame = assignment.all_assigned()
            else:
                variable = choose() if variable is None else variable
                if self._label(assignment, variable, marks):
                    variable = None
                    continue
                if self.backjumping:
                    blame = assignment.reasons[variable]
                else:
                    blame = assignment.all_assigned()
            if not blame:
                return
            variable = _unlabel(assignment, blame, marks)

    def _label(self, assignment: Assignment, variable: int, marks: dict[int, int]) -> bool:
        """Give the variable its first value that passes the check, if one does."""
        check = assignment.look_ahead if self.forward_checking else assignment.look_back
        while assignment.domains[variable]:
            assignment.progress.check()
            assignment.counters["nodes"] += 1
            value = lowest(assignment.domains[variable])
            marks[variable] = len(assignment.trail)
            failure = check(variable, value)
            if failure is None:
                assignment.assigned[variable] = value
                return True
            assignment.remove(variable, *failure)
        return False


def _unlabel(assignment: Assignment, blame: int, marks: dict[int, int]) -> int:
    """Step back to the latest variable that is to blame, rule its value out, and return it."""
    variable, value = assignment.assigned.popitem()
    assignment.counters["backtracks"] += 1
    assignment.counters["backjumps"] += not blame >> variable & 1
    while not blame >> variable & 1:
        variable, value = assignment.assigned.popitem()
    assignment.undo(marks[variable])
    assignment.remove(variable, 1 << value, blame ^ (1 << variable))
    return variable


bt = Backtracker()
fc = Backtracker(forward_checking=True)
cbj = Backtracker(backjumping=True)
fc_cbj = Backtracker(forward_checking=True, backjumping=True)
cbj_dvo = Backtracker(backjumping=True, dynamic_ordering=True)
fc_dvo = Backtracker(forward_checking=True, dynamic_ordering=True)
fc_cbj_dvo = Backtracker(forward_checking=True, backjumping=True, dynamic_ordering=True)

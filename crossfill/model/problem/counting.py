"""The plainest proof that there is no fill: more slots than words to go round."""

from __future__ import annotations

from collections import defaultdict
from functools import reduce
from operator import or_

from crossfill.model.problem import Problem, Variable
from crossfill.model.table import Table


def crowded_length(problem: Problem) -> tuple[list[Variable], int] | None:
    """The slots of one length that have too few words between them, and that number."""
    rivals: dict[Table, list[Variable]] = defaultdict(list)
    for variable in problem.variables:
        if not variable.partial and not problem.rules.allow_repeats:
            rivals[variable.table].append(variable)
    for variables in rivals.values():
        words = reduce(or_, map(problem.domain, variables)).bit_count()
        if words < len(variables):
            return variables, words
    return None

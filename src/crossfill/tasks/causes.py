"""The causes of an unfillable grid that can be seen without any search."""

from __future__ import annotations

from crossfill.model.problem import Problem, Variable
from crossfill.model.table import bits


def simple_cause(problem: Problem) -> str | None:
    """A sentence on a slot that no word fits, or on two that can't agree where they cross."""
    crossings: dict[int, tuple[Variable, set[int]]] = {}
    domains = [problem.domain(variable) for variable in problem.variables]
    for variable, domain in zip(problem.variables, domains, strict=True):
        if not domain:
            return _why_no_word(problem, variable)
    for variable, domain in zip(problem.variables, domains, strict=True):
        for cell, by_letter in zip(variable.cells, variable.table.bitsets, strict=True):
            letters = {one for one in bits(problem.masks[cell]) if domain & by_letter[one]}
            other, other_letters = crossings.setdefault(cell, (variable, letters))
            if letters.isdisjoint(other_letters):
                return (
                    f"{_describe(problem, other)} and {_describe(problem, variable)} "
                    "have no letter in common where they cross"
                )
    return None


def _why_no_word(problem: Problem, variable: Variable) -> str:
    table, floor = variable.table, problem.rules.min_score
    scoring = f" scoring {floor} or more" if floor > 1 else ""
    if not len(table):
        return (
            f"{variable.slot.name} needs {table.length} letters "
            f"and the list has no such word{scoring}"
        )
    slot = _describe(problem, variable)
    if table.matching([problem.masks[cell] for cell in variable.cells]):
        return f"every word that fits {slot} repeats, or is too like, an entry already in the grid"
    return f"no word{scoring} fits {slot}"


def _describe(problem: Problem, variable: Variable) -> str:
    return f"{variable.slot.name} ({problem.grid.pattern(variable.slot)})"

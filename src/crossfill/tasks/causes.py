"""The causes of an unfillable grid that can be seen without any search."""

from __future__ import annotations

from crossfill.model.placements import crowded_out
from crossfill.model.problem import Problem, Variable
from crossfill.model.table import bits


def simple_cause(problem: Problem) -> str | None:
    """A sentence on a slot that no word fits, a dead crossing, or a word with nowhere to go."""
    crossings: dict[int, tuple[Variable, set[int]]] = {}
    domains = [problem.domain(variable) for variable in problem.variables]
    for variable, domain in zip(problem.variables, domains, strict=True):
        if not domain:
            return missing_length(problem, variable) or _why_no_word(problem, variable)
    for variable, domain in zip(problem.variables, domains, strict=True):
        for cell, by_letter in zip(variable.cells, variable.table.bitsets, strict=True):
            letters = {one for one in bits(problem.masks[cell]) if domain & by_letter[one]}
            other, other_letters = crossings.setdefault(cell, (variable, letters))
            if letters.isdisjoint(other_letters):
                return (
                    f"{_describe(problem, other)} and {_describe(problem, variable)} "
                    "have no letter in common where they cross"
                )
    return _unplaced_word(problem)


def missing_length(problem: Problem, variable: Variable) -> str | None:
    """A sentence on a slot of a length that no usable word has."""
    if len(variable.table):
        return None
    return (
        f"{variable.slot.name} needs {variable.table.length} letters "
        f"and the list has no such word{scoring(problem)}"
    )


def scoring(problem: Problem) -> str:
    """What follows "word" in a sentence, where the floor is part of the cause."""
    floor = problem.rules.min_score
    return f" scoring {floor} or more" if floor > 1 else ""


def _unplaced_word(problem: Problem) -> str | None:
    words = dict.fromkeys(problem.rules.require)
    slots = [variable.cells for variable in problem.variables if not variable.partial]
    if crowded := crowded_out(words, slots, problem.given_entries.values()):
        length = len(crowded[0])
        alike = ", ".join(word for word in crowded if len(word) == length)
        return f"the grid has too few open slots of {length} letters for the required {alike}"
    for word, placements in zip(words, problem.requirements, strict=True):
        if not any(all(problem.masks[i] >> letter & 1 for i, letter in one) for one in placements):
            return f"the required word {word} clashes with given letters wherever it could go"
    return None


def _why_no_word(problem: Problem, variable: Variable) -> str:
    table = variable.table
    slot = _describe(problem, variable)
    words = table.matching([problem.masks[cell] for cell in variable.cells])
    old = problem.old_entries.get(variable.slot)
    if words.bit_count() == 1 and table.word(words.bit_length() - 1) == old:
        return f"no word{scoring(problem)} but {old} fits {slot}"
    if words:
        return f"every word that fits {slot} repeats, or is too like, an entry already in the grid"
    return f"no word{scoring(problem)} fits {slot}"


def _describe(problem: Problem, variable: Variable) -> str:
    return f"{variable.slot.name} ({problem.grid.pattern(variable.slot)})"

"""The causes of an unfillable grid that can be seen without any search."""

from __future__ import annotations

import numpy as np

from crossfill.model.errors import flag
from crossfill.model.problem import Problem, Variable
from crossfill.model.problem.counting import crowded_length
from crossfill.model.problem.placements import crowded_out
from crossfill.model.table import Letters, bits


def simple_cause(problem: Problem) -> str | None:
    """A sentence on a slot that no word fits, a dead crossing, or a word with nowhere to go."""
    crossings: dict[int, tuple[Variable, Letters]] = {}
    domains = []
    for variable in problem.variables:
        domains.append(fitting_words(problem, variable))
        if not len(domains[-1]):
            return missing_length(problem, variable) or _why_no_word(problem, variable)
    for variable, words in zip(problem.variables, domains, strict=True):
        for cell, letters in zip(variable.cells, words.T, strict=True):
            other, other_letters = crossings.setdefault(cell, (variable, letters))
            if other is not variable and not _overlap(letters, other_letters):
                return (
                    f"{_describe(problem, other)} and {_describe(problem, variable)} "
                    "have no letter in common where they cross"
                )
    return _unplaced_word(problem) or _too_few_words(problem, domains)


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


def fitting_words(problem: Problem, variable: Variable) -> Letters:
    """The domain as rows of letters. Bitsets would take longer to build than the search did."""
    words, size = variable.table.letters, len(variable.table.alphabet)
    if variable.banned:
        words = np.delete(words, variable.banned, axis=0)
    for at, cell in enumerate(variable.cells):
        if problem.masks[cell].bit_count() < size:
            allowed = np.zeros(size, bool)
            allowed[list(bits(problem.masks[cell]))] = True
            words = words.compress(allowed.take(words[:, at]), axis=0)
    return words


def _overlap(one: Letters, other: Letters) -> bool:
    # A few hundred words from each side nearly always settle it.
    return any(not set(one[:end].tolist()).isdisjoint(other[:end].tolist()) for end in (200, None))


def _unplaced_word(problem: Problem) -> str | None:
    words = [one.word for one in problem.required_words()]
    lengths = [len(variable.cells) for variable in problem.variables if not variable.partial]
    if crowded := crowded_out(words, lengths, problem.given_entries.values()):
        length = len(crowded[0])
        alike = ", ".join(word for word in crowded if len(word) == length)
        return f"the grid has too few open slots of {length} letters for the required {alike}"
    for word, placements in zip(words, problem.requirements, strict=False):
        if not any(all(problem.masks[i] >> letter & 1 for i, letter in one) for one in placements):
            if banned := sorted(set(word) & set(problem.rules.without)):
                return f"the required word {word} has {banned[0]}, which {flag.without} bans"
            return f"the required word {word} clashes with given letters wherever it could go"
    if len(missing := problem.missing_letters()) > len(problem.open_cells):
        return f"the grid has too few empty cells for the {len(missing)} letters it lacks"
    return None


def _too_few_words(problem: Problem, domains: list[Letters]) -> str | None:
    if min(map(len, domains), default=0) >= len(domains) or not (found := crowded_length(problem)):
        return None
    variables, words = found
    return (
        f"{len(variables)} slots need {variables[0].table.length} letters, "
        f"and only {words} word{'s' * (words != 1)}{scoring(problem)} can go in them"
    )


def _why_no_word(problem: Problem, variable: Variable) -> str:
    table = variable.table
    slot = _describe(problem, variable)
    words = table.matching([problem.masks[cell] for cell in variable.cells])
    old = problem.old_entries.get(variable.slot)
    if words.bit_count() == 1 and table.word(words.bit_length() - 1) == old:
        return f"no word{scoring(problem)} but {old} fits {slot}"
    if words and any(
        problem.grid.slot(r.slot) == variable.slot for r in problem.rules.restrictions
    ):
        return f"no word{scoring(problem)} that is still free fits {slot} and its {flag.match}"
    if words:
        return f"every word that fits {slot} repeats, or is too like, an entry already in the grid"
    without = f" without {problem.rules.without}" if problem.rules.without else ""
    return f"no word{scoring(problem)}{without} fits {slot}"


def _describe(problem: Problem, variable: Variable) -> str:
    return f"{variable.slot.name} ({problem.grid.pattern(variable.slot)})"

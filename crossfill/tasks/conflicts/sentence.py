"""A conflict in words."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from crossfill.model.errors import flag
from crossfill.model.grid import Grid, Slot
from crossfill.model.problem import Problem
from crossfill.model.rules import Rules
from crossfill.model.shape import cell_name
from crossfill.tasks.causes import missing_length, scoring

MOST_NAMED = 12  # a longer list is no longer read; the grid and the JSON have it all


def describe(
    problem: Problem,
    slots: Sequence[Slot],
    entries: Sequence[Slot],
    letters: Sequence[int],
    required: Sequence[str],
    by_repeats: bool,
) -> str:
    """Such as: No word fits 42D, given GLAZES at 44A and UPPERVOLTA at 57A."""
    grid, rules = problem.grid, problem.rules
    variables = {variable.slot: variable for variable in problem.variables}
    if len(slots) == 1 and (cause := missing_length(problem, variables[slots[0]])):
        return f"{cause}."
    names = listed([slot.name for slot in slots], "slots")
    with_words = f" with words{scoring(problem)}" if scoring(problem) else ""
    if required:
        words = f"word{'s' * (len(required) > 1)} {listed(required, 'words')}"
        how = " symmetrically" if rules.symmetric_theme else ""
        text = f"The required {words} can't be placed{how}"
        text += f" in any fill of {names}{with_words}" if slots else ""
    elif len(slots) == 1:
        text = f"No word{scoring(problem)} fits {names}"
    else:
        text = f"{names} can't be filled together{with_words}"
    givens = [f"{grid.pattern(slot)} at {slot.name}" for slot in entries]
    givens += [given_letter(grid, i) for i in letters]
    if givens:
        text += f", given {listed(givens, 'givens')}"
    if olds := [f"{s.name} is {word}" for s, word in problem.old_entries.items() if s in slots]:
        text += f", unless {listed(olds, 'refilled slots', 'or')} again"
    elif by_repeats and rules.max_shared_substring:
        text += (
            f", unless entries repeat or share {rules.max_shared_substring + 1} letters in a row"
        )
    elif by_repeats:
        text += ", unless an entry repeats"
    if options := list(optional_rules(rules)):
        text += f" (with {listed(options, 'rules')})"
    return f"{text}."


def optional_rules(rules: Rules) -> dict[str, Rules]:
    """Each rule in force on letters, patterns or taste, as an option, and the rules without it."""
    options = {}
    for text in rules.match:
        rest = tuple(other for other in rules.match if other != text)
        options[f"{flag.match} {text}"] = replace(rules, match=rest)
    if rules.without:
        options[f"{flag.without} {rules.without}"] = replace(rules, without="")
    if rules.pangram:
        options[flag.pangram] = replace(rules, pangram=False)
    if rules.related == "forbid":
        options[f"{flag.related} forbid"] = replace(rules, related=None)
    if rules.sensitive == "forbid":
        options[f"{flag.sensitive} forbid"] = replace(rules, sensitive=None)
    return options


def given_letter(grid: Grid, i: int) -> str:
    """Such as: Q at r3c4."""
    cell = grid.cells[i]
    return f"{cell.text or f'[{cell.choices}]'} at {cell_name(grid, i)}"


def listed(names: Sequence[str], nouns: str, joiner: str = "and") -> str:
    """Such as: 1A, 2D and 3D."""
    if len(names) > MOST_NAMED + 1:
        names = [*names[:MOST_NAMED], f"{len(names) - MOST_NAMED} more {nouns}"]
    return f"{', '.join(names[:-1])} {joiner} {names[-1]}" if len(names) > 1 else "".join(names)

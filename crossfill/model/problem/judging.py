"""The flaws of a solver's fill, and whether its list can be judged at all."""

from __future__ import annotations

from collections.abc import Collection

from crossfill.model.grid import Grid
from crossfill.model.problem import Problem
from crossfill.model.taste.flaws import Flaw, flaws, related_pairs
from crossfill.model.taste.vocabulary import english, language_of

SAMPLE = 24  # words of a list by which its language is told
LEAST_SAMPLED = 500  # a smaller table may well be all names and abbreviations
LEAST_ENGLISH = 0.25  # of the sample; English lists have 0.5 or more, and others 0.1 or so


def flaws_in(problem: Problem, filled: Grid, kinds: Collection[str]) -> list[Flaw]:
    """The `related` and `sensitive` flaws, as far as those are asked for, among whole entries."""
    slots = [slot for slot in problem.slots if filled.is_complete(slot)]
    entries = {slot.name: filled.pattern(slot) for slot in slots}
    exempt = {slot.name for slot in problem.given_entries}
    exempt.update(name for name, word in entries.items() if word in problem.rules.required_words)
    return flaws(entries, exempt, problem.lexicon.remarks, kinds)


def related_to_required(problem: Problem, filled: Grid) -> list[Flaw]:
    """The pairs of a required word that a search placed, and a given entry outside the theme.

    No search could avoid them, but the constructor may not have seen them coming.
    """
    required, theme = problem.rules.required_words, problem.rules.theme
    slots = (slot for slot in problem.slots if slot not in problem.given_entries)
    new = {slot.name: word for slot in slots if (word := filled.pattern(slot)) in required}
    givens = problem.given_entries.items()
    old = {slot.name: word for slot, word in givens if word not in (*required, *theme)}
    pairs = related_pairs(new | old, old, problem.lexicon.remarks) if new and old else []
    return [pair for pair in pairs if pair.slots[1] in old]


def looks_foreign(problem: Problem) -> bool:
    """Whether a list that names no language is plainly not English, and would be misjudged."""
    # Shorter words are often English by chance, and longer entries are often phrases.
    table = problem.lexicon.table(5)
    if problem.lexicon.remarks.language or len(table) < LEAST_SAMPLED:
        return False
    words = [table.word(i) for i in range(0, len(table), len(table) // SAMPLE)]
    known = sum(word.isascii() and bool(english().fields(word)) for word in words)
    return known < LEAST_ENGLISH * len(words)


def is_english(problem: Problem) -> bool:
    return language_of(problem.lexicon.remarks) == "en" and not looks_foreign(problem)

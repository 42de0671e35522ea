"""Tells the kernel which words are related or sensitive, as it asks. See `screen.hpp`."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import cached_property

from crossfill.model.problem import Problem

RELATED_TO_GIVEN, SENSITIVE = -1, -2


class Marks:
    """For (variable, word id) pairs, gives each word's roots as numbers, and its own flaws."""

    def __init__(self, problem: Problem, kinds: Collection[str]) -> None:
        self._problem, self._kinds = problem, kinds
        self._numbers: dict[str, int] = {}  # of the roots met so far

    def __call__(self, asked: Sequence[tuple[int, int]]) -> list[list[int]]:
        variables, remarks = self._problem.variables, self._problem.lexicon.remarks
        words = [variables[slot].table.word(word_id) for slot, word_id in asked]
        required = [word_id in variables[slot].required for slot, word_id in asked]
        marks: list[list[int]] = [[] for _ in asked]
        if "related" in self._kinds:
            from crossfill.model.taste.related import roots

            for at, found in enumerate(roots(words, remarks)):
                marks[at] += (
                    self._numbers.setdefault(r, len(self._numbers)) for r in sorted(found)
                )
                givens = (given for root in found for given in self._givens.get(root, ()))
                if self._givens and not required[at] and any(one != words[at] for one in givens):
                    marks[at].append(RELATED_TO_GIVEN)
        if "sensitive" in self._kinds:
            from crossfill.model.taste.sensitive import sensitivity

            for at, category in enumerate(sensitivity(words, remarks)):
                if category and not required[at]:
                    marks[at].append(SENSITIVE)
        return marks

    @cached_property
    def _givens(self) -> dict[str, list[str]]:
        """The given entries that have each root."""
        from crossfill.model.taste.related import roots

        words, givens = list(self._problem.given_entries.values()), defaultdict(list)
        for word, found in zip(words, roots(words, self._problem.lexicon.remarks), strict=True):
            for root in found:
                givens[root].append(word)
        return givens

"""Search where the words have more letters than a mask holds, as in Japanese and Hindi.

A search takes 64 of them. Often the crossings rule out all the others, and then its verdicts
stand. Otherwise its fills are right, but nothing may be concluded from what it does not find:
only a scout, which looks over all the letters, can prove that there is no fill.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import count, islice
from typing import NamedTuple

import numpy as np

from crossfill.model.errors import InputError
from crossfill.model.grid import Grid
from crossfill.model.lexicon import MAX_LETTERS, Lexicon
from crossfill.model.problem.problem import Problem
from crossfill.model.result import Fill
from crossfill.model.rules import Rules
from crossfill.solvers.interface import Progress

CHOICES = 40  # of letters; one that has no fill is usually refuted within milliseconds


class LetterSelection(NamedTuple):
    """The words and the rules, cut down to letters that one search can take."""

    lexicon: Lexicon
    rules: Rules
    is_whole: bool
    """Whether every fill is within these letters."""


def has_many_letters(lexicon: Lexicon, rules: Rules, others: str = "") -> bool:
    """Whether the words, with these other letters, have too many for one search.

    Only a language allows that.
    """
    return bool(lexicon.remarks.language) and (
        len({*rules.usable_words(lexicon).alphabet, *others}) > MAX_LETTERS
    )


def too_many(lexicon: Lexicon) -> str:
    """The start of a message."""
    return f"the words have {len(lexicon.alphabet):,} letters and a search takes {MAX_LETTERS}"


def selected(
    lexicon: Lexicon, rules: Rules, letters: str, *, is_whole: bool = False
) -> LetterSelection:
    """Keep the words that have only these letters, which must include the required words'."""
    fits = set(letters).issuperset
    exclude, prefer = (tuple(filter(fits, words)) for words in (rules.exclude, rules.prefer))
    rules = replace(rules, exclude=exclude, prefer=prefer)
    return LetterSelection(lexicon.restricted(letters), rules, is_whole)


class LetterSelections:
    """The selections to try for one grid. Working them out raises TimeUp when `progress` does."""

    def __init__(self, grid: Grid, lexicon: Lexicon, rules: Rules, progress: Progress) -> None:
        from crossfill.tasks.letters.choosing import Chooser

        if rules.pangram:
            raise InputError(f"--pangram can't be met: {too_many(lexicon)}")
        self._lexicon, self._rules, self._progress = lexicon, rules, progress
        self.problem = Problem(grid, lexicon, replace(rules, max_shared_substring=None))
        # What --refill clears depends on which of these entries are listed, so they must stay so.
        given = [grid.pattern(variable.slot) for variable in self.problem.variables]
        kept = "".join([*given, *rules.required_words])
        self.chooser = Chooser(self.problem, kept, progress.check)

    def tries(self, rounds: int | None = None) -> Iterator[LetterSelection]:
        """The likeliest first. A scout gets a turn in each round, for as long as it needs one."""
        from crossfill.solvers.native.engine.engine import SECOND, Outcome
        from crossfill.tasks.letters.scout import Scout, can_scout

        chooser, select = self.chooser, partial(selected, self._lexicon, self._rules)
        if (letters := chooser.every_letter()) is not None:
            yield select(letters, is_whole=True)
            return
        scout, is_scouting = None, can_scout(self.problem)
        for turn in islice(count(), rounds):
            if turn < CHOICES and (letters := chooser.choose(turn or None)):
                yield select(letters)
            if is_scouting:
                scout = scout or Scout(self.problem, self._progress)
                outcome = scout.run(SECOND // 4)
                is_scouting = outcome is Outcome.PAUSED
                if outcome is Outcome.EXHAUSTED:  # with no fill, any letters hold every fill
                    yield select(chooser.topped_up("") or "", is_whole=True)
                    return
                if outcome is Outcome.FOUND and (letters := chooser.topped_up(scout.letters())):
                    yield select(letters)
            elif turn >= CHOICES:
                return

    def rescored(self, fill: Fill) -> Fill:
        """A fill with the scores of those given entries that its selection lacked."""
        score = self.problem.lexicon.score
        entries = (replace(e, score=score(e.word)) if e.given else e for e in fill.entries)
        return replace(fill, entries=tuple(entries))


def commonest_selection(lexicon: Lexicon, rules: Rules, given: str) -> tuple[Lexicon, Rules]:
    """For a grid that has no slots yet: the given and required letters, then the commonest."""
    if not has_many_letters(lexicon, rules, given):
        return lexicon, rules
    kept = dict.fromkeys(given + "".join(rules.required_words))
    if len(kept) > MAX_LETTERS:
        raise InputError(f"{too_many(lexicon)}, but those that must stay have {len(kept)}")
    size = len(lexicon.alphabet)
    uses = sum(
        (np.bincount(t.letters.ravel(), minlength=size) for t in lexicon.tables()), np.zeros(size)
    )
    letters = kept | dict.fromkeys(
        lexicon.alphabet[code] for code in np.argsort(-uses, kind="stable")
    )
    return selected(lexicon, rules, "".join(letters)[:MAX_LETTERS])[:2]


def whole_selection(grid: Grid, lexicon: Lexicon, rules: Rules) -> tuple[Lexicon, Rules]:
    """The words and the rules for a search that must miss no fill."""
    if not has_many_letters(lexicon, rules):
        return lexicon, rules
    letters = LetterSelections(grid, lexicon, rules, Progress()).chooser.every_letter()
    given = "".join(
        cell.text for cell in grid.cells
    )  # or the given entries would lose their scores
    if letters is None or len(set(letters + given)) > MAX_LETTERS:
        raise InputError(
            f"{too_many(lexicon)}, so it would miss some fills; give more of the grid, "
            "leave letters out with --without, or use `fill --alternatives`"
        )
    return selected(lexicon, rules, letters + given)[:2]

"""Search where the words have more letters than a cell's mask holds, as in Japanese and Hindi.

A search then takes a *selection* of 64 letters. Its fills are right, but that it finds none proves
nothing, unless the selection is *whole*: the crossings have ruled out every other letter, or a
slower search over all the letters has shown that there is no fill.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice
from typing import NamedTuple

import numpy as np

from crossfill.model.errors import InputError, flag
from crossfill.model.lexicon import MAX_LETTERS, Lexicon
from crossfill.model.problem import Problem
from crossfill.model.result import Fill
from crossfill.model.rules import Rules
from crossfill.solvers.interface import Progress

MOST_GUESSES = 40  # at the letters; a selection without a fill is usually refuted in milliseconds


class Selection(NamedTuple):
    """A problem that has few enough letters for one search."""

    problem: Problem
    is_whole: bool = False
    """Whether every fill of the original problem is within these letters."""


def has_many_letters(lexicon: Lexicon, others: str = "") -> bool:
    """Whether the words and these letters are too many for a search. Only a language allows it."""
    return bool(lexicon.remarks.language) and len({*lexicon.alphabet, *others}) > MAX_LETTERS


def too_many(lexicon: Lexicon) -> str:
    """The start of a message."""
    return f"the words have {len(lexicon.alphabet):,} letters and a search takes {MAX_LETTERS}"


def selections(
    problem: Problem, progress: Progress, turns: int | None = None
) -> Iterator[Selection]:
    """The problems to search in place of this one, the likeliest first. Most need only themselves.

    In each turn the letters are guessed anew, and the search over all of them goes on a little.
    """
    if not has_many_letters(problem.lexicon):
        yield Selection(problem, is_whole=True)
        return
    from crossfill.solvers.native.engine import Outcome
    from crossfill.solvers.tuning import SECOND
    from crossfill.tasks.letters.choosing import Chooser
    from crossfill.tasks.letters.split_cells import SplitSearch, can_split

    def within(letters: str) -> Problem:
        return problem.restated(*_restricted(*problem.source[1:], letters))

    chooser = Chooser(problem, progress.check)
    if (letters := chooser.every_letter()) is not None:
        yield Selection(within(letters), is_whole=True)
        return
    split, is_undecided = None, can_split(problem)
    for turn in islice(count(), turns):
        if turn < MOST_GUESSES and (letters := chooser.choose(turn or None)):
            yield Selection(within(letters))
        if is_undecided:
            split = split or SplitSearch(problem, progress)
            outcome = split.run(SECOND // 4)
            is_undecided = outcome is Outcome.PAUSED
            if outcome is Outcome.EXHAUSTED:  # there is no fill, so no selection can miss one
                yield Selection(within(chooser.topped_up("") or ""), is_whole=True)
                return
            if outcome is Outcome.FOUND and (letters := chooser.topped_up(split.letters())):
                yield Selection(within(letters))
        elif turn >= MOST_GUESSES:
            return


def rescored(fill: Fill, lexicon: Lexicon) -> Fill:
    """A selection's fill, with the scores of those given entries whose letters it lacked."""
    entries = (replace(e, score=lexicon.score(e.word)) if e.given else e for e in fill.entries)
    return replace(fill, entries=tuple(entries))


def commonest_letters(
    lexicon: Lexicon, rules: Rules, given: str, wanted: str = ""
) -> tuple[Lexicon, Rules]:
    """The words and rules for a search whose slots are not yet known.

    It gets the given and required letters, then those that are wanted, and then the commonest.
    """
    if not has_many_letters(rules.usable_words(lexicon), given + wanted):
        return lexicon, rules
    kept = given + "".join(rules.required_words)
    if len(set(kept)) > MAX_LETTERS:
        raise InputError(f"{too_many(lexicon)}, but those that must stay have {len(set(kept))}")
    size = len(lexicon.alphabet)
    uses = sum(
        (np.bincount(t.letters.ravel(), minlength=size) for t in lexicon.tables()), np.zeros(size)
    )
    commonest = "".join(lexicon.alphabet[code] for code in np.argsort(-uses, kind="stable"))
    return _restricted(
        lexicon, rules, "".join(dict.fromkeys(kept + wanted + commonest))[:MAX_LETTERS]
    )


def whole_selection(problem: Problem) -> Problem:
    """The problem for a search that must miss no fill."""
    if not has_many_letters(problem.lexicon):
        return problem
    from crossfill.tasks.letters.choosing import Chooser

    grid, lexicon, rules = problem.source
    letters = Chooser(problem, lambda: None).every_letter()
    # The given letters stay too, or the given entries would lose their scores.
    given = "".join(cell.text for cell in grid.cells)
    if letters is None or len(set(letters + given)) > MAX_LETTERS:
        raise InputError(
            f"{too_many(lexicon)}, so it would miss some fills; give more of the grid, "
            f"leave letters out with {flag.without}, or use `fill {flag.alternatives}`"
        )
    return problem.restated(*_restricted(lexicon, rules, letters + given))


def _restricted(lexicon: Lexicon, rules: Rules, letters: str) -> tuple[Lexicon, Rules]:
    """Keep the words that have only these letters, which must include the required words'."""
    fits = set(letters).issuperset
    exclude, prefer = (tuple(filter(fits, words)) for words in (rules.exclude, rules.prefer))
    return lexicon.restricted(letters), replace(rules, exclude=exclude, prefer=prefer)

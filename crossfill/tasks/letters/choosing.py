"""Choose the 64 letters that a search may use, where the words have more.

Letters are dropped a few at a time, the least useful to this grid first. After each step the words
that no longer cross anything go too, so a rare letter stays as long as some slot depends on it.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable

import numpy as np
from numpy.typing import NDArray

from crossfill.model.errors import InputError, flag
from crossfill.model.lexicon import MAX_LETTERS
from crossfill.model.problem import Problem
from crossfill.model.table import Letters
from crossfill.tasks.causes import fitting_words

STEP = 0.3  # the share of the surplus letters that one step drops
FAVOUR = 3.0  # a letter of a preferred word counts as if this many more cells held it

Flags = NDArray[np.bool_]  # one for each letter of the alphabet
Domains = list[Letters]  # the words that each variable can still take


class Chooser:
    """Chooses letters for one problem. `check` is called often, and may raise to stop it."""

    def __init__(self, problem: Problem, check: Callable[[], None]) -> None:
        self._problem, self._check, self._alphabet = problem, check, problem.lexicon.alphabet
        if problem.rules.pangram:
            raise InputError(
                f"{flag.pangram} can't be met: a search takes {MAX_LETTERS} of the letters"
            )
        # What a refill clears depends on which of these entries are listed, so they must stay so.
        given = (problem.source[0].pattern(one.slot) for one in problem.whole.variables)
        self._kept = self._flags("".join([*given, *problem.rules.required_words]))
        if self._kept.sum() > MAX_LETTERS:
            raise InputError(
                f"the slots to fill and the required words already have {self._kept.sum()} "
                f"distinct letters; the limit is {MAX_LETTERS}, so fill one {flag.region} at a time"
            )
        self._crossings = defaultdict(list)  # the variables through each cell, and where
        for index, variable in enumerate(problem.variables):
            for at, cell in enumerate(variable.cells):
                self._crossings[cell].append((index, at))
        self.domains = self._consistent([fitting_words(problem, v) for v in problem.variables])
        """The words that each variable's crossings leave it; None if some variable has none."""

    def every_letter(self) -> str | None:
        """All the letters that a fill could have, if they are few enough for one search."""
        used = self._used(self.domains or [])
        return self._letters(used) if used.sum() <= MAX_LETTERS else None

    def choose(self, seed: int | None) -> str | None:
        """The most useful letters, or with a seed, some others. None if this try got stuck."""
        domains, kept = self.domains or [], self._kept.copy()
        luck = np.ones(len(kept))
        if seed is not None:
            luck = np.random.default_rng(seed).lognormal(size=len(kept))
        worth = self._worth(domains) * luck
        most = len(kept)
        while (surplus := (used := self._used(domains) | kept).sum() - MAX_LETTERS) > 0:
            if kept.sum() > MAX_LETTERS:
                return None
            spare = np.flatnonzero(used & ~kept)
            count = min(most, max(1, int(surplus * STEP)))
            dropped = spare[np.argsort(worth[spare], kind="stable")[:count]]
            used[dropped] = False
            if rest := self._consistent([words[used[words].all(axis=1)] for words in domains]):
                domains, worth, most = rest, self._worth(rest) * luck, 2 * count
            elif count == 1:
                kept[dropped] = True
            else:
                most = count // 2
        return self.topped_up(self._letters(used))  # the last step may have taken too many

    def topped_up(self, letters: str) -> str | None:
        """These letters, the kept ones, and the most useful others; None if they are too many."""
        wanted = self._flags(letters) | self._kept
        best = np.lexsort((self._worth(self.domains or []), wanted))[-MAX_LETTERS:]
        chosen = np.isin(np.arange(len(wanted)), best)
        return self._letters(chosen) if wanted.sum() <= MAX_LETTERS else None

    def _consistent(self, domains: Domains) -> Domains | None:
        """Arc consistency: drop the words that have a letter which no crossing word has there."""
        waiting = dict.fromkeys(self._crossings)
        while waiting and all(map(len, domains)):
            self._check()
            del waiting[cell := next(iter(waiting))]
            crossings = self._crossings[cell]
            shared = np.all([self._counts(domains[i][:, at]) > 0 for i, at in crossings], axis=0)
            for index, at in crossings:
                if not (fits := shared[domains[index][:, at]]).all():
                    domains[index] = domains[index][fits]
                    waiting |= dict.fromkeys(self._problem.variables[index].cells)
        return domains if all(map(len, domains)) else None

    def _worth(self, domains: Domains) -> NDArray[np.float64]:
        """How many cells are expected to hold each letter. A cell with no other counts far more."""
        worth = np.where(self._flags("".join(self._problem.rules.prefer)), FAVOUR, 0.0)
        for crossings in self._crossings.values():
            ways = np.prod([self._counts(domains[i][:, at]) for i, at in crossings], axis=0)
            worth -= np.log1p(-0.999 * ways / ways.sum())
        return worth

    def _used(self, domains: Domains) -> Flags:
        used = self._kept.copy()
        for words in domains:
            used |= self._counts(words.ravel()) > 0
        return used

    def _counts(self, letters: Letters) -> NDArray[np.intp]:
        return np.bincount(letters, minlength=len(self._alphabet))

    def _flags(self, letters: Iterable[str]) -> Flags:
        wanted = set(letters)
        return np.array([letter in wanted for letter in self._alphabet], bool)

    def _letters(self, flags: Flags) -> str:
        return "".join(self._alphabet[code] for code in np.flatnonzero(flags).tolist())

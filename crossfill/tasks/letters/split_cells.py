"""Search over all the letters at once, to learn which of them a fill needs.

Each cell is split in two, and each letter is written as two digits in base 64, which the kernel can
search. That propagates less, and knows only the rules on letters, repeats and required words. It is
thus a relaxation: its fills are only leads, but if it has none, then the problem has none.
"""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy
from dataclasses import replace

import numpy as np

from crossfill import kernel
from crossfill.model.grid import MAX_SLOT
from crossfill.model.lexicon import MAX_LETTERS
from crossfill.model.problem import Problem
from crossfill.model.rules import Rules
from crossfill.model.table import Table, bits
from crossfill.solvers.interface import Progress
from crossfill.solvers.native.engine import Engine, Outcome
from crossfill.solvers.native.finder import Finder

DIGITS = "".join(map(chr, range(MAX_LETTERS)))


def can_split(problem: Problem) -> bool:
    longest = max(len(variable.cells) for variable in problem.variables)
    fits = 2 * longest <= MAX_SLOT and len(problem.lexicon.alphabet) <= MAX_LETTERS**2
    return fits and kernel.is_built()


class SplitSearch:
    """A search of one problem with its cells split. It can be paused and resumed."""

    def __init__(self, problem: Problem, progress: Progress) -> None:
        self._problem, size = problem, len(problem.lexicon.alphabet)
        tables = dict.fromkeys(variable.table for variable in problem.variables)
        uses = np.bincount(np.concatenate([t.letters.ravel() for t in tables]), minlength=size)
        high, low = np.divmod(np.argsort(np.argsort(-uses, kind="stable")), MAX_LETTERS)
        # Each digit alone tells the 64 commonest letters apart, so both halves propagate well.
        self._digits = np.column_stack([low, (low + high) % MAX_LETTERS]).astype(np.uint8)
        self._engine = Engine(self._split(tables), progress)
        self._finder = Finder(self._engine) if self._engine.assume() else None

    def run(self, work: int) -> Outcome:
        return self._finder.run(work) if self._finder else Outcome.EXHAUSTED

    def letters(self) -> str:
        """The letters of the fill that `run` has found."""
        alphabet, found = self._problem.lexicon.alphabet, self._engine.letters().reshape(-1, 2)
        by_digits = dict(zip(map(bytes, self._digits), alphabet, strict=True))
        cells = {cell for variable in self._problem.variables for cell in variable.cells}
        return "".join(sorted({by_digits[bytes(found[cell])] for cell in cells}))

    def _split(self, tables: Iterable[Table]) -> Problem:
        problem, digits = self._problem, self._digits
        longer = {
            one: Table(DIGITS, digits[one.letters].reshape(len(one), -1), one.scores)
            for one in tables
        }
        halves = {
            mask: [sum(1 << int(d) for d in set(column)) for column in digits[[*bits(mask)]].T]
            for mask in set(problem.masks)
        }
        split = copy(problem)
        split.rules = Rules(allow_repeats=problem.rules.allow_repeats)
        split.masks = [half for mask in problem.masks for half in halves[mask]]
        split.open_cells = _both_halves(problem.open_cells)
        split.variables = [
            replace(one, cells=tuple(_both_halves(one.cells)), table=longer[one.table])
            for one in problem.variables
        ]
        split.requirements = [
            [
                [(2 * i + half, int(digits[letter, half])) for i, letter in one for half in (0, 1)]
                for one in placements
            ]
            for placements in problem.requirements
        ]
        return split


def _both_halves(cells: Iterable[int]) -> list[int]:
    return [2 * cell + half for cell in cells for half in (0, 1)]

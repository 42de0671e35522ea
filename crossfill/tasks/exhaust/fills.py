"""Fills in bulk: thousands of them as the rows of an array."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from crossfill.model.checker import check_fills
from crossfill.model.problem import Problem
from crossfill.model.result import Entry, Fill, checked_fill
from crossfill.model.spelling.rewriting import rewritten
from crossfill.model.table import Letters, Scores, as_keys


@dataclass(frozen=True)
class CheckedFills:
    """Fills that have passed the checker, one a row."""

    letters: Letters  # a column for each of the problem's open cells
    scores: Scores  # a column for each chosen entry, in the order of the grid's slots

    @classmethod
    def checked(cls, problem: Problem, fills: Letters) -> CheckedFills:
        """Pass a solver's fills, one or more, through the checker."""
        by_slot = check_fills(problem, fills)
        columns = [by_slot[slot] for slot in problem.grid.slots if slot in by_slot]
        scores = np.array(columns, np.int32).reshape(len(columns), len(fills)).T
        return cls(fills[:, problem.open_cells], scores)

    @classmethod
    def join(cls, groups: Sequence[CheckedFills]) -> CheckedFills:
        letters, scores = zip(*((one.letters, one.scores) for one in groups), strict=True)
        return cls(np.concatenate(letters), np.concatenate(scores))

    def __len__(self) -> int:
        return len(self.letters)

    def __getitem__(self, rows: slice | NDArray[Any]) -> CheckedFills:
        return CheckedFills(self.letters[rows], self.scores[rows])

    @property
    def totals(self) -> NDArray[np.int64]:
        return np.asarray(self.scores.sum(axis=1, dtype=np.int64))

    @property
    def lowest(self) -> Scores:
        """Each fill's lowest score, or a huge one if it has no chosen entry."""
        return np.asarray(self.scores.min(axis=1, initial=np.iinfo(np.int32).max))

    def best(self, size: int) -> CheckedFills:
        """The best fills: by total, then by lowest score, then in alphabetical order.

        No two fills tie, so the choice doesn't depend on which thread found what first.
        """
        if len(self) < 2:
            return self[:size]
        totals, rank = self.totals, max(len(self) - size, 0)
        near = self[totals >= np.partition(totals, rank)[rank]]
        return near[np.lexsort((as_keys(near.letters), -near.lowest, -near.totals))[:size]]

    def spelled_out(self, problem: Problem) -> Iterator[Fill]:
        """Each row as a `Fill`, with its grid and its entries."""
        whole = widened(problem, self.letters)
        models = checked_fill(problem, whole[0]).entries
        slots = {slot.name: slot for slot in problem.grid.slots}
        stand_ins = problem.lexicon.remarks.stand_ins
        for letters, row in zip(whole, self.scores, strict=True):
            grid, scores = problem.filled_grid(letters), iter(row.tolist())
            entries = [
                e if e.given else Entry(e.slot, grid.pattern(slots[e.slot]), next(scores), False)
                for e in models
            ]
            fill = Fill(grid, tuple(entries))
            yield rewritten(fill, stand_ins.spell_out) if stand_ins else fill


def widened(problem: Problem, letters: Letters) -> Letters:
    """Add columns for the cells that are not open, as a solver's fills have. Nothing reads them."""
    fills = np.zeros((len(letters), len(problem.masks)), np.uint8)
    fills[:, problem.open_cells] = letters
    return fills


@dataclass(frozen=True)
class Found:
    """Some newly found fills."""

    count: int = 0
    fills: CheckedFills | None = None  # those of them that are wanted
    seconds: float = 0.0  # of processor time that it took to find them

"""What each word is worth to the beam search, and the price that keeps its blocks to a number."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from crossfill import kernel
from crossfill.model.errors import InputError, flag
from crossfill.model.table import Table
from crossfill.solvers.native.engine.reranking import reranked
from crossfill.tasks.design.filling import DraftFiller

Merits = NDArray[np.float64]
FITTING_ROUNDS = 8
LEAST = 1e-5  # of a chance or a factor, so that nothing is divided by zero


class Weights:
    """A word weighs e to the power of its merit. Threads may share this."""

    def __init__(self, filler: DraftFiller) -> None:
        self._frame, self._objective = filler.frame, filler.objective
        usual = round(self._frame.tuning.usual_blocks * len(self._frame.given))
        self.usual_blocks = min(usual, self._frame.most_blocks)
        self.alphabet = filler.specimen.lexicon.alphabet
        listed = [v.table for v in reranked(filler.specimen, self._objective).variables]
        letters = np.arange(len(self.alphabet), dtype=np.uint8)[:, None]
        unchecked = Table(self.alphabet, letters, np.zeros(len(letters), np.int32))
        self.tables = [filler.specimen.lexicon.table(0), unchecked, *listed]
        rate = self._competition_merits if self._frame.style == "romanian" else self._clean_merits
        self.merits = [np.zeros(0), np.zeros(len(unchecked)), *rate(listed)]
        self.prized = [
            min(int((own > 0).sum()), self._frame.tuning.most_prized) for own in self.merits
        ]
        weights = [np.exp(own, dtype=np.float32) for own in self.merits]
        banned = [self.alphabet.find(letter) for letter in filler.rules.without]
        for table, own in zip(self.tables, weights, strict=True):
            own[np.isin(table.letters, banned).any(axis=1)] = 0
        for word in filler.rules.required_words:  # it will be there whatever it is worth
            length, word_id = self.find(word)
            self.merits[length][word_id], weights[length][word_id] = 0, 1
        indexes = [kernel.index(table) for table in self.tables]
        self._words = kernel.module().Words(indexes, weights, self.prized)
        # The letters' chances are the fixed point of belief propagation on an empty grid, if all
        # its cells are taken to be alike. Row and column each give a root of a letter's share.
        self._chances = np.full(len(self.alphabet), len(self.alphabet) ** -0.5)
        for _ in range(FITTING_ROUNDS):
            shares = self.price_blocks(self.lines(0), self.usual_blocks)
            self._chances = np.maximum(np.sqrt(shares), LEAST)

    def find(self, word: str) -> tuple[int, int | None]:
        """A word's length, and its id if it is usable."""
        return len(word), self.tables[len(word)].find(word)

    def _competition_merits(self, tables: list[Table]) -> list[Merits]:
        """Scores count as they are, on a scale on which the best words earn a point a letter."""
        if 2 * sum(np.count_nonzero(table.scores) for table in tables) > sum(map(len, tables)):
            raise InputError(
                f"in a romanian grid only the theme words score; give them with {flag.prefer}, "
                "or in a list beside one whose words score 0"
            )
        point = max([1, *(table.scores[0] / table.length for table in tables if len(table))])
        return [self._frame.tuning.letter_merit * table.scores / point for table in tables]

    def _clean_merits(self, tables: list[Table]) -> list[Merits]:
        """Only a preferred word gains. Others lose by what they lack of a good score."""
        objective, tuning = self._objective, self._frame.tuning
        usual = np.concatenate([table.scores[table.scores < objective.star] for table in tables])
        good = min(max(int(np.quantile(usual, 0.95)) if len(usual) else 0, 1), objective.cap)
        return [
            np.where(
                table.scores >= objective.star,
                tuning.letter_merit * table.length,
                tuning.score_merit * (np.clip(table.scores / max(good, 1), 0, 1) - 1)
                - tuning.weak_merit * (table.scores < objective.clean),
            )
            for table in tables
        ]

    def lines(self, most_bytes: int) -> Any:
        """A new cache of lines, for one thread. Call `price_blocks` before using it."""
        may_touch = self._frame.style != "romanian"
        return kernel.module().Lines(self._words, self._chances.tolist(), may_touch, most_bytes)

    def price_blocks(self, lines: Any, blocks: int) -> NDArray[np.float64]:
        """Set the price at which an empty grid is expected to get so many blocks.

        Returns the share of its cells that each letter is then expected to get.
        """
        frame = self._frame
        share = factor = max(blocks, 0.5) / len(frame.given)
        for _ in range(FITTING_ROUNDS):
            lines.price_blocks(chance=share**0.5, factor=factor)
            odds = np.add(lines.mean_odds(frame.width), lines.mean_odds(frame.height)) / 2
            factor = min(max(factor * share**0.5 / max(odds[-1], LEAST), LEAST), 1)
        return np.asarray(self._chances * odds[:-1])

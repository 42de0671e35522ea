"""Search for a compact, well crossed board, by large-neighbourhood search with annealing.

A step lifts a few words, puts each back where it crosses most and spreads the grid least, and
keeps the result unless it is much worse.
"""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterator, Sequence

from crossfill.model.grid import MAX_SIDE
from crossfill.tasks.design.freeform.board import Board, Box, Position
from crossfill.tasks.design.tuning import TUNING, DesignTuning

LEFT_OUT = 10_000  # the price of a word that is left out: more than any area

Check = Callable[[], None]
"""Raises if the search must stop."""


class Weaver:
    """One search. `best` is its best board so far."""

    def __init__(
        self,
        words: Sequence[str],
        required: Sequence[str],
        size: tuple[int, int] | None,
        seed: int,
        tuning: DesignTuning = TUNING,
    ) -> None:
        self._required, self._tuning = required, tuning
        self._words, self._random = words, random.Random(seed)
        self._size = size or (MAX_SIDE, MAX_SIDE)
        longest, letters = max(map(len, words)), sum(map(len, words))
        self._side = min(2 * longest + 2 * math.isqrt(letters), MAX_SIDE) + 2
        self._insertions = 0
        self._board = self.best = Board(self._side, {})

    def start(self, check: Check) -> None:
        """Make the first board. If `check` stops that, the words so far still stand."""
        self._completed(self._board, check)

    @property
    def has_required_words(self) -> bool:
        return bool(self.best.positions) and all(
            word in self.best.positions for word in self._required
        )

    @property
    def is_done(self) -> bool:
        return self._insertions >= min(self._tuning.insertions, 100 * len(self._words) ** 2)

    def price(self, board: Board) -> int:
        left_out = len(self._words) - len(board.positions)
        left_out += len(self._words) * sum(word not in board.positions for word in self._required)
        return (
            LEFT_OUT * left_out
            + (self._area_price(board.box) if board.box else 0)
            - self._tuning.crossing_reward * board.crossings
        )

    def step(self, check: Check) -> None:
        board = self._completed(self._board.without(self._to_lift()), check)
        temperature = self._tuning.weave_temperature * (
            1 - self._insertions / self._tuning.insertions
        )
        if (
            self.price(board)
            <= self.price(self._board) + temperature * 2 * self._random.random() ** 2
        ):
            self._board = board
            self.best = min(self.best, board, key=self.price)

    def _to_lift(self) -> list[str]:
        """A few words at random, or all those on one edge, which lets the grid shrink."""
        positions, box = self._board.positions, self._board.box
        count = self._random.randint(1, min(self._tuning.most_lifted, len(positions)))
        lifted = self._random.sample(list(positions), count)
        if box and (edge := self._random.randrange(10)) < len(box):
            return [
                word
                for word in positions
                if positions[word].box[edge] == box[edge] or word == lifted[0]
            ]
        return lifted

    def _completed(self, board: Board, check: Check) -> Board:
        """Put in every word that will go, the longer ones mostly first."""
        waiting = [word for word in self._words if word not in board.positions]
        waiting.sort(key=lambda word: -len(word) * (0.2 + self._random.random()))
        waiting.sort(key=lambda word: word not in self._required)
        while True:  # a word that had no position may cross one that was put in after it
            left = [word for word in waiting if not self._insert(board, word, check)]
            if len(left) == len(waiting):
                break
            waiting = left
        self._insertions += 1
        return board

    def _insert(self, board: Board, word: str, check: Check) -> bool:
        check()
        self._insertions += 1
        best, least = None, math.inf
        for position in (
            board.positions_for(word) if board.box else self._first_positions(board, word)
        ):
            box = board.box.joined(position.box) if board.box else position.box
            price = (
                self._area_price(box)
                - self._tuning.crossing_reward * (position.cells & board.taken).bit_count()
            )
            noisy = price + self._tuning.weave_noise * self._random.random()
            if noisy < least and box.size[0] <= self._size[0] and box.size[1] <= self._size[1]:
                best, least = position, noisy
        if best:
            board.put(word, best)
        return best is not None

    def _first_positions(self, board: Board, word: str) -> Iterator[Position]:
        middle = self._side // 2 * (self._side + 1)
        for step in (1, self._side):
            yield board.position(len(word), middle - len(word) // 2 * step, step)

    def _area_price(self, box: Box) -> int:
        height, width = box.size
        return height * width + self._tuning.oblong_price * abs(height - width)

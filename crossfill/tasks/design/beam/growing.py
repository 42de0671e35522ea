"""Finish a grid that has empty cells, by one beam search in the kernel."""

from __future__ import annotations

import math
import random
import re
import threading
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from crossfill import kernel
from crossfill.model.taste.flaws import Flaw, flaws
from crossfill.solvers.interface import Progress
from crossfill.tasks.design.beam.ordering import Order
from crossfill.tasks.design.beam.weights import Weights
from crossfill.tasks.design.filling import DraftFiller
from crossfill.tasks.design.frame import BLOCK, EMPTY

BLOCK_CODE, WHITE_CODE, EMPTY_CODE = 125, 126, 127  # in `kernel/beam/runs.hpp`
CACHE_BYTES = 256 << 20  # for the lines of all threads
LEAST_CACHE_BYTES = 16 << 20  # for those of one
BEAM_BYTES, BYTES_PER_BULK = 700 << 20, 20  # for the boards of all threads
USUAL_CELLS = 13**2  # in a larger grid, each line costs more
MOST_RESULTS = 30


class Word(NamedTuple):
    text: str
    cells: range
    is_prized: bool


@dataclass(frozen=True)
class Board:
    """A pattern with its letters, finished or not."""

    pattern: str
    words: tuple[Word, ...]
    worth: float
    """Its words' merits, less what its blocks cost."""

    @property
    def blocks(self) -> int:
        return self.pattern.count(BLOCK)

    @property
    def is_finished(self) -> bool:
        return EMPTY not in self.pattern

    @property
    def outline(self) -> object:
        """What sets it apart from boards that differ only in some plain words."""
        return [word for word in self.words if word.is_prized] or [w.cells for w in self.words]


class Growth(NamedTuple):
    """How one beam search is to go."""

    width: int
    """The boards that are kept for each number of empty cells."""
    aim: int
    """The number of blocks to which their price is fitted."""
    most_blocks: int
    block_cost: float
    """What a block really costs. The rest of its price is paid back if blocks are left over."""
    floor: float = -math.inf
    """A board is given up if it is not expected to be worth this much."""


class Grower:
    """Grows boards for one frame and list. Threads may share it."""

    def __init__(self, filler: DraftFiller) -> None:
        self.frame, self._rules, self._remarks = filler.frame, filler.rules, filler.lexicon.remarks
        self._weights, self._own = Weights(filler), threading.local()
        self._cache_bytes = max(CACHE_BYTES // filler.settings.jobs, LEAST_CACHE_BYTES)
        codes = [*range(len(self._weights.alphabet)), BLOCK_CODE, EMPTY_CODE]
        signs = [*map(ord, self._weights.alphabet + BLOCK + EMPTY)]
        self._to_codes = dict(zip(signs, codes, strict=True))
        self._to_signs = dict(zip(codes, signs, strict=True)) | {WHITE_CODE: ord(EMPTY)}
        size, width = len(self.frame.given), self.frame.width
        self._lines = [range(at, at + width) for at in range(0, size, width)]
        self._lines += [range(at, size, width) for at in range(width)]
        self._find = lru_cache(1 << 16)(self._weights.find)
        self.usual_blocks = self._weights.usual_blocks
        self.is_romanian = self.frame.style == "romanian"
        self.block_cost = 0 if self.is_romanian else self.frame.tuning.block_merit
        self._avoided = filler.objective.avoided.union(
            ["related"] * (self._rules.related == "forbid")
        )
        self.line_work = self.frame.tuning.line_work * max(size / USUAL_CELLS, 1)
        self.board_work = self.line_work * self.frame.tuning.lines_a_board
        # A beam's memory grows with its width, with the grid's area, and with the longest move.
        bulk = size * max(self.frame.height, width) * max(filler.settings.jobs, 2)
        self.widest = max(BEAM_BYTES // (BYTES_PER_BULK * bulk), 1)

    def grow(
        self, start: str, order: Order, growth: Growth, rng: random.Random, progress: Progress
    ) -> Iterator[Board]:
        """The best finished boards, or if the beam dies those that came closest.

        The required words that the start lacks are laid first, the long ones sooner.
        """
        frame, tuning, module = self.frame, self.frame.tuning, kernel.module()
        placed = {text for text, _ in self._runs(start)}
        missing = [word for word in self._rules.required_words if word not in placed]
        missing.sort(key=lambda word: -len(word) - 3 * rng.random())
        terms = module.Terms(
            height=frame.height,
            width=frame.width,
            images=frame.images,
            most_blocks=growth.most_blocks,
            allow_necks=not self.is_romanian,
            allow_repeats=self._rules.allow_repeats,
            block_cost=growth.block_cost,
            trust=tuning.trust,
            spread=tuning.spread,
            noise=tuning.noise,
            certain=tuning.certain,
        )
        plan = module.Plan(
            *order,
            required=[*map(self._find, missing)],
            width=growth.width,
            word_moves=tuning.word_moves,
            floor=growth.floor,
            word_reach=tuning.word_reach,
        )
        texts, work = module.grow(
            self._lines_for(growth.aim),
            terms,
            plan,
            start=start.translate(self._to_codes),
            count=MOST_RESULTS,
            seed=rng.getrandbits(62),
            poll=progress.check,
        )
        progress.counters["nodes"] += work
        progress.counters["patterns"] += 1
        return (self.board(text.translate(self._to_signs)) for text in texts)

    def board(self, pattern: str) -> Board:
        words, merit, weights = [], 0.0, self._weights
        for text, cells in self._runs(pattern):
            length, word_id = self._find(text)
            if word_id is None:  # only the user's own letters can spell an unlisted word
                continue
            merit += weights.merits[length][word_id]
            is_prized = word_id < weights.prized[length] or text in self._rules.required_words
            words.append(Word(text, cells, is_prized))
        worth = round(merit - self.block_cost * pattern.count(BLOCK), 6)
        return Board(pattern, tuple(words), worth)

    def has_required_words(self, board: Board) -> bool:
        return {word.text for word in board.words}.issuperset(self._rules.required_words)

    def flaws(self, board: Board) -> list[Flaw]:
        """The flaws that count. In place of slots' names they have numbers in `board.words`."""
        entries = {str(at): word.text for at, word in enumerate(board.words)}
        exempt = [at for at, text in entries.items() if text in self._rules.required_words]
        return flaws(entries, exempt, self._remarks, self._avoided)

    def _runs(self, pattern: str) -> Iterator[tuple[str, range]]:
        """The finished entries."""
        for line in self._lines:
            for run in re.finditer("[^#]{2,}", pattern[line.start : line.stop : line.step]):
                if EMPTY not in run[0]:
                    yield run[0], line[run.start() : run.end()]

    def _lines_for(self, aim: int) -> Any:
        if not hasattr(self._own, "lines"):
            self._own.lines, self._own.aim = self._weights.lines(self._cache_bytes), None
        if self._own.aim != aim:
            self._weights.price_blocks(self._own.lines, aim)
            self._own.aim = aim
        return self._own.lines

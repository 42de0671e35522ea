"""Improve a board by large-neighbourhood search: lift a part of it, and grow that part again."""

from __future__ import annotations

import math
import random
from collections.abc import Collection, Iterator
from typing import NamedTuple

from crossfill.model.taste.flaws import Flaw
from crossfill.solvers.interface import Progress
from crossfill.tasks.design.beam.growing import Board, Grower, Growth
from crossfill.tasks.design.beam.ordering import Order, draw_order
from crossfill.tasks.design.frame import BLOCK, EMPTY


class Judged(NamedTuple):
    """A finished board, and its flaws."""

    board: Board
    flaws: list[Flaw]


class Mender:
    """One job's moves, with its own chance and meters."""

    def __init__(self, grower: Grower, start: str, aim: int, seed: int, progress: Progress) -> None:
        self._grower, self._frame, self._tuning = grower, grower.frame, grower.frame.tuning
        self._start, self._aim, self._progress = start, aim, progress
        self._random = random.Random(seed)

    @property
    def work(self) -> int:
        counters = self._progress.counters
        return (
            int(self._grower.line_work * counters["nodes"])
            + self._tuning.step_work * counters["patterns"]
        )

    def grown(self, parent: Board | None, work: float) -> Board | None:
        """A finished board, grown in about this much work: from nothing, or a parent's corner."""
        start, order = self._start, draw_order(self._start, self._frame.width, self._random)
        if parent:
            start, order = self._best_corner(parent)
        per_board = self._grower.board_work * max(start.count(EMPTY), 1)
        width = min(math.ceil(work / per_board), self._grower.widest)
        growth = Growth(
            width, self._aim, max(self._aim, start.count(BLOCK)), self._grower.block_cost
        )
        board = next(self._grow(start, growth, order), None)
        return self._repaired(board or self._grower.board(start))

    def _best_corner(self, board: Board) -> tuple[str, Order]:
        """The best of some corners of a board, and the order that goes on from it."""
        rng, start = self._random, self._start
        size = round(len(start) * rng.uniform(*self._tuning.kept))
        orders = (draw_order(start, self._frame.width, rng) for _ in range(self._tuning.corners))
        corners = [(self._lifted(board, set(order.cells[size:]), 0), order) for order in orders]
        return max(corners, key=lambda corner: self._grower.board(corner[0]).worth)

    def _repaired(self, board: Board) -> Board | None:
        """Where the beam died, lift ever more round the empty cells, and allow more blocks."""
        cost = 0 if self._grower.is_romanian else math.inf
        growth = Growth(2 * self._tuning.mending_width, self._aim, self._frame.most_blocks, cost)
        for attempt in range(self._tuning.repairs):
            if self._is_whole(board):
                return board
            empty = [cell for cell, sign in enumerate(board.pattern) if sign == EMPTY]
            start = self._lifted(board, self._frame.near(empty, attempt // 3), self._tuning.margin)
            board = next(self._grow(start, growth), board)
        return board if self._is_whole(board) else None

    def _is_whole(self, board: Board) -> bool:
        return board.is_finished and self._grower.has_required_words(board)

    def annealed(self, board: Board, work: float) -> Iterator[Judged]:
        """The board, and each that simulated annealing moves to, until this much work is done."""
        yield (current := Judged(board, self._grower.flaws(board)))
        while self.work < work:
            loss = -self._tuning.temperature * math.log(1 - self._random.random())
            if other := self._neighbour(current, self._worth(current) - loss):
                yield (current := other)

    def _neighbour(self, current: Judged, least: float) -> Judged | None:
        """Another board that is worth this much, if regrowing one window gives one."""
        tuning, grower, board = self._tuning, self._grower, current.board
        start = self._lifted(board, self._window(current), tuning.margin)
        wanted = self._aim if grower.is_romanian else self._aim + 1  # a block may buy better words
        most = min(max(board.blocks, wanted), self._frame.most_blocks)
        floor = least - tuning.slack
        growth = Growth(tuning.mending_width, self._aim, most, grower.block_cost, floor)
        for other in self._grow(start, growth):
            if not other.is_finished or other.worth < least:
                break
            is_new = other.outline != board.outline or other.worth > board.worth
            if is_new or (current.flaws and other != board):
                judged = Judged(other, grower.flaws(other))
                if self._worth(judged) >= least:
                    return judged
        return None

    def _worth(self, judged: Judged) -> float:
        return judged.board.worth - self._tuning.flaw_merit * len(judged.flaws)

    def _grow(self, start: str, growth: Growth, order: Order | None = None) -> Iterator[Board]:
        self._progress.check()
        order = order or draw_order(start, self._frame.width, self._random)
        return self._grower.grow(start, order, growth, self._random, self._progress)

    def _window(self, judged: Judged) -> set[int]:
        """A rectangle anywhere, or half of the time on a flaw."""
        rng, width = self._random, self._frame.width
        cells = range(len(self._start))
        if judged.flaws and rng.random() < 0.5:
            cells = judged.board.words[int(rng.choice(rng.choice(judged.flaws).slots))].cells
        sides = rng.randint(*self._tuning.windows), rng.randint(*self._tuning.windows)
        row, column = divmod(rng.choice(cells), width)
        top, left = row - rng.randrange(sides[0]), column - rng.randrange(sides[1])
        return {
            cell
            for cell in range(len(self._start))
            if 0 <= cell // width - top < sides[0] and 0 <= cell % width - left < sides[1]
        }

    def _lifted(self, board: Board, window: set[int], margin: int) -> str:
        """Clear a window and its margin. A prized word goes whole if it is in the window, and
        otherwise stays whole."""
        cleared = self._frame.near(window, margin)
        kept: set[int] = set()
        for word in board.words:
            if word.is_prized:
                side = kept if window.isdisjoint(word.cells) else cleared
                side.update(word.cells, self._frame.ends(word.cells))
        return _restored(board.pattern, cleared - kept, self._start, self._frame.images)


def _restored(pattern: str, cells: Collection[int], start: str, images: list[int]) -> str:
    """A pattern in which these cells and their symmetric partners are as they were at the start."""
    return "".join(
        [start[i] if i in cells or images[i] in cells else sign for i, sign in enumerate(pattern)]
    )

"""Fills as text, thousands at a time, with no Python work for each one.

A fill's text is a row of pieces. Each piece is a constant, or a column of byte strings with one
for each fill. The columns are padded with zero bytes, which are dropped on the way out.
"""

from __future__ import annotations

import json
import select
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, wait
from io import BufferedWriter, FileIO
from typing import Any

import numpy as np
from numpy.typing import NDArray

from crossfill import Grid, grid_rows
from crossfill.cli.output.plain import is_terminal
from crossfill.cli.streams import write_to_pipe
from crossfill.formats.messages import printable
from crossfill.model.grid import Cell
from crossfill.model.problem import Problem
from crossfill.model.spelling.rewriting import rewritten
from crossfill.tasks.exhaust.fills import CheckedFills
from crossfill.tasks.workers.waiting import result_of

Piece = str | NDArray[np.bytes_]

# What a pipe takes whole or not at all: 4,096 bytes on Linux, 512 on macOS.
_PIPE_BYTES = getattr(select, "PIPE_BUF", 512)
_LAST_WRITE_SECONDS = 0.5  # after Ctrl-C, for the reader to take the rest of a fill
_MARKS = 0x20000  # the start of a long run of letters, which stand in for cells in a template


class FillStream:
    """Prints fills as plain grids with a blank line between, or as JSON Lines."""

    def __init__(self, problem: Problem, *, as_json: bool) -> None:
        self._problem, self._as_json, self._started = problem, as_json, False
        self._captioned = is_terminal()
        self._quote: Callable[[str], str] = _inside_json if as_json else str
        if self._captioned and not as_json:
            self._quote = printable
        spell_out = problem.lexicon.remarks.stand_ins.spell_out
        alphabet, grid = (
            [*map(spell_out, problem.lexicon.alphabet)],
            rewritten(problem.grid, spell_out),
        )
        signs = (grid_rows(Grid(1, (Cell(text=letter),)))[0] for letter in alphabet)
        self._signs, self._letters = self._table(signs), self._table(alphabet)
        # A grid filled with marks goes through the usual writer, so the two can't come to differ.
        used = set("".join(cell.text + cell.choices for cell in grid.cells))
        free = (mark for mark in map(chr, range(_MARKS, sys.maxunicode)) if mark not in used)
        marks = dict(zip(problem.open_cells, free, strict=False))
        self._columns = {mark: column for column, mark in enumerate(marks.values())}
        self._marked = grid.with_texts(marks)
        self._rows = grid_rows(self._marked)
        self._chosen = {v.slot for v in problem.variables if not v.partial}

    def print(self, fills: CheckedFills) -> None:
        pieces = self._json(fills) if self._as_json else self._plain(fills)
        text = np.concatenate([_bytes(piece, len(fills)) for piece in pieces], axis=1)
        if not self._as_json and not self._started:
            text[0, 0] = 0  # no blank line before the first
        self._started = True
        step = max(_PIPE_BYTES // text.shape[1], 1)
        chunks = (text[start : start + step].tobytes() for start in range(0, len(text), step))
        _write(chunk.replace(b"\0", b"") for chunk in chunks)

    def _plain(self, fills: CheckedFills) -> Iterator[Piece]:
        for row in self._rows:
            yield "\n"
            yield from self._spelled(row, self._signs, fills)
        yield "\n"
        if self._captioned and (entries := len(self._chosen)):
            yield _each(fills.totals, lambda total: f"score {total} (mean {total / entries:.1f}")
            yield _each(fills.lowest, ", lowest {})\n".format)

    def _json(self, fills: CheckedFills) -> Iterator[Piece]:
        for number, row in enumerate(self._rows):
            yield '", "' if number else '{"grid": ["'
            yield from self._spelled(row, self._signs, fills)
        yield '"], "entries": ['
        yield from self._entries(fills)
        yield '], "score": '
        if entries := len(self._chosen):
            yield _each(
                fills.totals, lambda total: f'{{"total": {total}, "mean": {total / entries}'
            )
            yield _each(fills.lowest, ', "min": {}}}}}\n'.format)
        else:
            yield '{"total": 0, "mean": null, "min": null}}\n'

    def _entries(self, fills: CheckedFills) -> Iterator[Piece]:
        problem, scores = self._problem, iter(fills.scores.T)
        slots = (s for s in problem.grid.slots if s in self._chosen or s in problem.given_entries)
        for number, slot in enumerate(slots):
            word = self._marked.pattern(slot)
            yield f'{", " if number else ""}{{"slot": "{slot.name}", "word": "'
            yield from self._spelled(word, self._letters, fills)
            yield '", "score": '
            if slot in self._chosen:
                yield _each(next(scores), '{}, "given": false}}'.format)
            else:
                score = problem.lexicon.score(problem.given_entries[slot])
                yield f'{json.dumps(score)}, "given": true}}'

    def _spelled(
        self, template: str, table: NDArray[np.bytes_], fills: CheckedFills
    ) -> Iterator[Piece]:
        for char in template:
            if char in self._columns:
                yield table[fills.letters[:, self._columns[char]]]
            else:
                yield self._quote(char)

    def _table(self, texts: Iterable[str]) -> NDArray[np.bytes_]:
        return np.array([self._quote(text).encode() for text in texts], np.bytes_)


def _inside_json(text: str) -> str:
    return json.dumps(text)[1:-1]


def _each(values: NDArray[Any], spell: Callable[[int], str]) -> Piece:
    """Spell a column of numbers, each distinct one only once."""
    distinct, places = np.unique(values, return_inverse=True)
    return np.array([spell(value) for value in distinct.tolist()], np.bytes_)[places]


def _bytes(piece: Piece, fills: int) -> NDArray[np.uint8]:
    if isinstance(piece, str):
        constant = np.frombuffer(piece.encode(), np.uint8)
        return np.broadcast_to(constant, (fills, len(constant)))
    return piece.view(np.uint8).reshape(fills, -1)


def _write(chunks: Iterable[bytes]) -> None:
    """Write chunks of whole fills, such that Ctrl-C acts at once and cuts no chunk in two.

    Ctrl-C would cut a write to a full pipe short, or on Windows wait for it. So another thread
    writes. Only a reader that has stopped, with a fill too long for the pipe to take whole, can be
    left with a part of one.
    """
    is_real = isinstance(getattr(sys.stdout, "buffer", None), BufferedWriter | FileIO)
    if sys.stdout.isatty() or not is_real:
        for chunk in chunks:
            print(chunk.decode(), end="", flush=True)
        return
    stop, written = threading.Event(), Future[None]()
    writer = threading.Thread(target=_write_until, args=(stop, chunks, written), daemon=True)
    try:
        writer.start()
        result_of(written)
    except KeyboardInterrupt:
        stop.set()
        wait([written], _LAST_WRITE_SECONDS)
        raise


def _write_until(stop: threading.Event, chunks: Iterable[bytes], written: Future[None]) -> None:
    try:
        for chunk in chunks:
            if stop.is_set():
                break
            while chunk:  # past Python's buffer, which the exit would wait to flush
                chunk = chunk[write_to_pipe(sys.stdout.fileno(), chunk) :]
        written.set_result(None)
    except Exception as error:
        written.set_exception(error)

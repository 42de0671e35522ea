"""Parts and fills as a checkpoint stores them: by grid cell and letter, not by our codes."""

from __future__ import annotations

import json
from itertools import pairwise

import numpy as np

from crossfill.model.problem import Problem
from crossfill.model.table import Letters
from crossfill.solvers.native.engine import Masks
from crossfill.tasks.exhaust.parts.stack import Difference, Stack
from crossfill.tasks.exhaust.symmetry import Pairs


class Codec:
    """The cells and the alphabet that stored bytes refer to, and the mirrored pairs in force.

    Only open cells are stored, since the masks of all others follow from theirs.
    """

    def __init__(self, problem: Problem, text: str) -> None:
        self.text, self._problem = text, problem
        stored = json.loads(text)
        self.mirrored: Pairs = [(first, second) for first, second in stored["mirrored"]]
        self._cells = np.array(stored["cells"], np.intp)
        self._columns = np.searchsorted(problem.open_cells, self._cells)
        self._root = np.array(problem.masks, np.uint64)
        self._is_stored = np.isin(np.arange(len(problem.masks)), self._cells)
        # A letter that only one of the alphabets has is in no usable word.
        own, theirs = problem.lexicon.alphabet, stored["alphabet"]
        self._to_stored = [theirs.find(letter) for letter in own]
        self._from_stored = [own.find(letter) for letter in theirs]

    @classmethod
    def of(cls, problem: Problem, mirrored: Pairs) -> Codec:
        """The codec for a new checkpoint."""
        cells, alphabet = problem.open_cells, problem.lexicon.alphabet
        return cls(
            problem, json.dumps({"cells": cells, "alphabet": alphabet, "mirrored": mirrored})
        )

    def encode_fills(self, letters: Letters) -> bytes:
        return _recoded(letters[:, self._columns], self._to_stored).tobytes()

    def decode_fills(self, blob: bytes, count: int) -> Letters:
        stored = np.frombuffer(blob, np.uint8).reshape(count, len(self._cells))
        return _recoded(stored, self._from_stored)[:, np.argsort(self._columns)]

    def encode_parts(self, parts: Stack) -> bytes:
        """Each part as the bits in which it differs from the one before."""
        if not parts:
            return bytes(8)
        cells, flipped = map(np.concatenate, zip(*parts.differences, strict=True))
        owners = np.repeat(np.arange(len(parts)), [len(one.cells) for one in parts.differences])
        stored = self._is_stored[cells]
        sizes = np.bincount(owners[stored], minlength=len(parts))
        columns = [len(parts)], sizes, cells[stored], _moved(flipped[stored], self._to_stored)
        return b"".join(np.asarray(column, "<u8").tobytes() for column in columns)

    def decode_parts(self, blob: bytes) -> Stack:
        numbers = np.frombuffer(blob, "<u8")
        sizes, differences = np.split(numbers[1:], [int(numbers[0])])
        cells, flipped = np.split(differences, 2)
        cells, flipped = cells.astype(np.intp), _moved(flipped, self._from_stored)
        parts = Stack(len(self._problem.masks))
        for start, end in pairwise([0, *np.cumsum(sizes).tolist()]):
            parts.push_difference(Difference(cells[start:end], flipped[start:end]))
            if len(parts) == 1:  # the others take the cells that are not stored from this one
                parts.push(self._whole(parts.pop()[self._cells]))
        return parts

    def decode_format_1_parts(self, blob: bytes) -> Stack:
        """The number of parts, and then all of their masks."""
        numbers = np.frombuffer(blob, "<u8")
        stored = numbers[1:].reshape(int(numbers[0]), len(self._cells))
        parts = (self._whole(_moved(masks, self._from_stored)) for masks in stored)
        return Stack(len(self._problem.masks), parts)

    def _whole(self, stored: Masks) -> Masks:
        part = self._root.copy()
        part[self._cells] = stored
        return part


def _recoded(letters: Letters, codes: list[int]) -> Letters:
    return np.array(codes, np.int8).view(np.uint8)[letters]


def _moved(masks: Masks, codes: list[int]) -> Masks:
    if codes == list(range(len(codes))):
        return masks
    moved = np.zeros(masks.shape, np.uint64)
    for old, new in enumerate(codes):
        if new >= 0:
            moved |= (masks >> np.uint64(old) & np.uint64(1)) << np.uint64(new)
    return moved

"""The words of one length, best first, and the bitsets that index them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Letters = NDArray[np.uint8]
"""Letters as indexes into an alphabet. Over 256 letters, which no search sees, take two bytes."""

Scores = NDArray[np.int32]
Flags = NDArray[np.uint8]
"""For each word, a sum of these."""
OWN = 1  # its score is from a small list that was given with others, and so is the user's own
SPARED = 2  # it is usable whatever its score
VOUCHED = 4  # its list has been looked over, however large it is
LIVELY = 8  # its list says that it is an asset

# Sorting a table for binary search costs about as much as scanning it this many times.
SCANS_PER_SORT = 64


class Table:
    """Distinct words of one length. A word's id is its row, so a lower id never scores less."""

    def __init__(
        self, alphabet: str, letters: Letters, scores: Scores, flags: Flags | None = None
    ) -> None:
        self.alphabet = alphabet
        self._bytes = letters.tobytes()  # `letters` is a view of this, which can be scanned
        self.letters: Letters = np.frombuffer(self._bytes, letters.dtype).reshape(letters.shape)
        self.scores = scores
        self.flags = np.zeros(len(scores), np.uint8) if flags is None else flags

    def __len__(self) -> int:
        return len(self.letters)

    @property
    def length(self) -> int:
        return int(self.letters.shape[1])

    @property
    def good_score(self) -> int:
        """What the best twentieth of the words reach; unlike the top score, no outlier sets it."""
        return int(self.scores[len(self) // 20]) if len(self) else 0

    def word(self, word_id: int) -> str:
        return "".join(self.alphabet[letter] for letter in self.letters[word_id].tolist())

    def find(self, word: str) -> int | None:
        """The id of a word, if the table has it."""
        codes = [self.alphabet.find(letter) for letter in word]
        if len(codes) != self.length or -1 in codes:
            return None
        found = self._scan(np.array(codes, self.letters.dtype).tobytes())
        return found if found >= 0 else None

    def find_rows(self, rows: Letters) -> NDArray[np.intp]:
        """The id of each row of letters, or -1 where the table lacks it."""
        if len(rows) < SCANS_PER_SORT or not len(self):
            return np.array([self._scan(row.tobytes()) for row in rows], np.intp)
        order, keys = self._sorted
        wanted = as_keys(rows)
        places = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
        return np.where(keys[places] == wanted, order[places], -1)

    def occurrences(self, text: str) -> list[list[int]]:
        """The id of each word that holds these letters in a row, with where they start."""
        codes = [self.alphabet.find(letter) for letter in text]
        if -1 in codes or len(codes) > self.length:
            return []
        windows = np.lib.stride_tricks.sliding_window_view(self.letters, len(codes), axis=1)
        found: list[list[int]] = np.argwhere((windows == codes).all(axis=2)).tolist()
        return found

    @cached_property
    def bitsets(self) -> list[list[int]]:
        """`bitsets[position][letter]` has bit i set if word i has that letter there."""
        alphabet = np.arange(len(self.alphabet), dtype=self.letters.dtype)[:, None]
        columns = np.ascontiguousarray(self.letters.T)
        packed = (np.packbits(column == alphabet, axis=1, bitorder="little") for column in columns)
        return [[int.from_bytes(row.tobytes(), "little") for row in rows] for rows in packed]

    def matching(self, masks: Sequence[int]) -> int:
        """The bitset of words whose letter at each position is in that position's mask."""
        words = (1 << len(self)) - 1
        for by_letter, mask in zip(self.bitsets, masks, strict=True):
            for letter in bits(~mask & ((1 << len(self.alphabet)) - 1)):
                words &= ~by_letter[letter]
        return words

    def _scan(self, key: bytes) -> int:
        at = self._bytes.find(key)
        while at > 0 and at % len(key):
            at = self._bytes.find(key, at + 1)
        return at // len(key)

    @cached_property
    def _sorted(self) -> tuple[NDArray[np.intp], NDArray[np.bytes_]]:
        keys = as_keys(self.letters)
        order = np.argsort(keys)
        return order, keys[order]


def as_keys(rows: Letters) -> NDArray[np.bytes_]:
    """View each row of letters as one value that NumPy can sort and compare."""
    return np.ascontiguousarray(rows).view(f"S{rows.shape[-1] * rows.itemsize}")[..., 0]


def bits(bitset: int) -> Iterator[int]:
    """The indexes of the set bits, lowest first: a mask's letters, or a domain's word ids."""
    while bitset:
        lowest = bitset & -bitset
        yield lowest.bit_length() - 1
        bitset ^= lowest

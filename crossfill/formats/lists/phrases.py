"""The spaces and hyphens of a list's entries, worked out only for those that are asked about.

A fill asks about a thousand, and a large list has a quarter of a million.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TypeVar

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from crossfill.formats.letters.spelling import Spelling
from crossfill.model.table import Letters

Value = TypeVar("Value")
BETWEEN_WORDS = re.compile(r"[\s_\-‐-―־・]+")


class Punctuated:
    """How a list last wrote each entry that it wrote with more than letters.

    `spans` has a row for each such listing: the start and length of its word in `codes`, which
    of the `texts` writes it, and its start and length there.
    """

    def __init__(
        self, alphabet: str, codes: Letters, texts: Sequence[str], spans: NDArray[np.int32]
    ) -> None:
        self._alphabet, self._codes, self._texts, self._spans = alphabet, codes, texts, spans
        self._rows: dict[int, dict[bytes, int]] = {}  # by length, and then by the word's codes

    def text(self, word: str) -> str:
        """Nothing, if the list has the word only as plain letters, or not at all."""
        codes = [*map(self._alphabet.find, word)]
        if not word or -1 in codes:
            return ""
        if len(word) not in self._rows:
            self._rows[len(word)] = self._index(len(word))
        row = self._rows[len(word)].get(bytes(codes))
        return "" if row is None else self._text(*self._spans[row, 2:].tolist())

    def texts(self) -> dict[str, str]:
        """Each word with its text, in the list's order."""
        letters = self._codes.tobytes().decode("latin-1").translate([*self._alphabet])
        spans = zip(*self._spans.T.tolist(), strict=True)
        return {letters[at : at + length]: self._text(*place) for at, length, *place in spans}

    def _text(self, which: int, start: int, length: int) -> str:
        return self._texts[which][start : start + length]

    def _index(self, length: int) -> dict[bytes, int]:
        if not len(rows := np.flatnonzero(self._spans[:, 1] == length)):
            return {}
        windows = sliding_window_view(self._codes, length).view(f"V{length}")[:, 0]
        return dict(zip(windows[self._spans[rows, 0]].tolist(), rows.tolist(), strict=True))


class Phrases(Mapping[str, Value]):
    """What `describe` says of each entry's text. It says None of a single word."""

    def __init__(
        self, of: Punctuated, describe: Callable[[str, Spelling], Value | None], spelling: Spelling
    ) -> None:
        self._punctuated, self._describe, self._spelling = of, describe, spelling
        self._known: dict[str, Value | None] = {}

    def __getitem__(self, word: str) -> Value:
        if word not in self._known:
            text = self._punctuated.text(word)
            self._known[word] = self._describe(text, self._spelling) if text else None
        if (value := self._known[word]) is None:
            raise KeyError(word)
        return value

    def __iter__(self) -> Iterator[str]:
        return iter(self._words)

    def __len__(self) -> int:
        return len(self._words)

    @cached_property
    def _words(self) -> list[str]:
        texts = self._punctuated.texts().items()
        known = {word: self._describe(text, self._spelling) for word, text in texts}
        self._known |= known
        return [word for word, value in known.items() if value is not None]


def words_in(text: str, spelling: Spelling) -> tuple[str, ...] | None:
    words = tuple(filter(None, map(spelling.spell, BETWEEN_WORDS.split(text))))
    return words if len(words) > 1 else None


def lengths_in(text: str, spelling: Spelling) -> str | None:
    return None if (lengths := spelling.lengths(text)).isdigit() else lengths

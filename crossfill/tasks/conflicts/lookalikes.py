"""Strings of letters that look like the list's words, to stand in a gap."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crossfill.model.lexicon import Lexicon
from crossfill.model.table import Letters, Table

LENGTHS = range(3, 8)  # of the words learned from; longer entries are mostly phrases of these
SMOOTHING = 3  # words' worth of trust in what one letter predicts, against what two do
MOST_NEAR = 4


class Lookalikes(NamedTuple):
    letters: Letters  # a string a row
    surprise: NDArray[np.float64]  # of each string: minus the logarithm of its probability
    complete: bool  # no string that fits was left out


def lookalikes(lexicon: Lexicon, masks: Sequence[int], most: int) -> Lookalikes:
    """The likeliest strings that fit these masks, by a beam search."""
    surprises, edge = _letter_model(lexicon), len(lexicon.alphabet)
    strings, totals, complete = np.full((1, 2), edge, np.uint8), np.zeros(1), True
    for mask in masks:
        allowed = np.array([code for code in range(edge) if mask >> code & 1], np.uint8)
        longer = (totals[:, None] + surprises[strings[:, -2], strings[:, -1]][:, allowed]).ravel()
        complete &= len(longer) <= most
        kept = np.argsort(longer, kind="stable")[:most]
        rows, columns = np.divmod(kept, max(len(allowed), 1))
        strings, totals = np.column_stack([strings[rows], allowed[columns]]), longer[kept]
    totals = totals + surprises[strings[:, -2], strings[:, -1], edge]
    return Lookalikes(strings[:, 2:], totals, complete)


def near_words(table: Table, letters: Letters, forced: Sequence[bool]) -> tuple[str, ...]:
    """The words that differ least from these letters, and least of all from the forced ones."""
    differs = table.letters != letters
    distances = differs.sum(axis=1) + differs[:, np.array(forced)].sum(axis=1) / 2
    nearest = np.argsort(distances, kind="stable")[:MOST_NEAR].tolist()
    return tuple(table.word(i) for i in nearest if differs[i].sum() <= table.length / 2)


@lru_cache(maxsize=1)
def _letter_model(lexicon: Lexicon) -> NDArray[np.float64]:
    """How surprising each letter is after each two. One more code stands for a word's edges."""
    size = len(lexicon.alphabet) + 1
    counts = np.zeros(size**3)
    for length in LENGTHS:
        words = lexicon.table(length).letters.astype(np.intp)
        words = np.pad(words, ((0, 0), (2, 1)), constant_values=size - 1)
        triples = (words[:, :-2] * size + words[:, 1:-1]) * size + words[:, 2:]
        counts += np.bincount(triples.ravel(), minlength=size**3)
    after_two = counts.reshape(size, size, size)
    after_one = after_two.sum(axis=0) + 1 / size
    after_two = after_two + SMOOTHING * after_one / after_one.sum(axis=1, keepdims=True)
    return np.asarray(-np.log(after_two / after_two.sum(axis=2, keepdims=True)))

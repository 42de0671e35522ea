"""What the bundled list knows of an entry beside its score, for judging any English list by.

It is stored as a cuckoo hash table, so that a whole table of words is looked up at once. Each
word is in one of two places, which holds a part of its hash, with its kinds in the low bits.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache
from mmap import ACCESS_READ, mmap
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from crossfill.model.grid import MAX_SLOT
from crossfill.model.table import Table
from crossfill.model.taste.vocabulary import open_data

FILE = "kinds.bin"
FAMILIAR = 1  # solvers know it
ASSET = 2  # it is long, and they enjoy it
DULL = 4  # a plain inflection, a RE- or -ER form, or a verb with a bare particle
ABBREVIATION = 8
LITTLE_KNOWN = 16  # a name or an abbreviation that many would have to guess
MINOR = 32  # an asset that is less of a set phrase than most
_ALL = np.uint32(63)
_PLACE_BITS = 19
_MIXER = 0x9E3779B97F4A7C15
_FACTORS = np.array([pow(_MIXER, at + 1, 1 << 64) for at in range(MAX_SLOT)], np.uint64)

Kinds = NDArray[np.uint32]
"""For each word, a sum of the kinds above."""
Hashes = NDArray[np.uint64]


_known: WeakKeyDictionary[Table, Kinds] = WeakKeyDictionary()


def kinds_in(table: Table) -> Kinds:
    if table not in _known:
        points = np.array(list(map(ord, table.alphabet)), np.uint64)
        hashes = np.zeros(len(table), np.uint64)
        for column, factor in zip(table.letters.T, _FACTORS, strict=False):
            hashes += (points * factor).take(column)
        _known[table] = _looked_up(hashes)
    return _known[table]


def kinds_of(words: Sequence[str]) -> list[int]:
    return [*map(int, _looked_up(_hashes(words)))]


def pack_kinds(kinds: Mapping[str, int]) -> bytes:
    """The contents of `FILE`."""
    words = sorted(word for word in kinds if kinds[word])
    firsts, seconds, tags = (part.tolist() for part in _places_and_tags(_hashes(words)))
    held: dict[int, int] = {}
    for word in range(len(words)):
        place = firsts[word]
        while place in held:  # the word that is there moves to its other place
            held[place], word = word, held[place]
            place = seconds[word] if place == firsts[word] else firsts[word]
        held[place] = word
    table = np.zeros(1 << _PLACE_BITS, "<u4")
    table[list(held)] = [tags[word] | kinds[words[word]] for word in held.values()]
    return table.tobytes()


def _hashes(words: Sequence[str]) -> Hashes:
    padded = "".join(word[:MAX_SLOT].ljust(MAX_SLOT, "\0") for word in words)
    points = np.frombuffer(padded.encode("utf-32-le", "replace"), "<u4").reshape(-1, MAX_SLOT)
    return np.asarray((points * _FACTORS).sum(axis=1, dtype=np.uint64))


def _places_and_tags(hashes: Hashes) -> tuple[NDArray[np.intp], NDArray[np.intp], Kinds]:
    mixed = (hashes ^ hashes >> np.uint64(31)) * np.uint64(_MIXER)
    first, second = (
        (one >> np.uint64(64 - _PLACE_BITS)).astype(np.intp)
        for one in (mixed, mixed << np.uint64(_PLACE_BITS))
    )
    return first, second, mixed.astype(np.uint32) & ~_ALL


def _looked_up(hashes: Hashes) -> Kinds:
    *places, tags = _places_and_tags(hashes)
    # Where the hash is the word's own, it cancels out and leaves just the kinds.
    found = np.minimum(*(_stored().take(place) ^ tags for place in places))
    return np.asarray(found * (found <= _ALL), np.uint32)


@cache
def _stored() -> Kinds:
    with open_data(FILE) as file:
        return np.frombuffer(mmap(file.fileno(), 0, access=ACCESS_READ), "<u4")

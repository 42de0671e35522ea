"""The English words that entries are made of, looked up without parsing the whole file."""

from __future__ import annotations

from bisect import bisect_left
from functools import cache, lru_cache
from mmap import ACCESS_READ, mmap
from typing import BinaryIO

from crossfill.model.bundled import bundled_path
from crossfill.model.lexicon import Remarks

PHRASE = "="
PHRASES = "phrases.txt"
_STRIDE = 2048  # bytes between signposts: fewer load sooner, and more are searched sooner
_SIGNPOST = 64  # bytes, which is more than any word has
_NOT_A_WORD = -1


class Vocabulary:
    """A heading, and then sorted lines of three kinds.

    `EAT 13` is a word that is its own root. Its cost is its rarity, in bits.
    `SEAFOODS 24 SEA FOOD` is a word with other roots.
    `ATEASE = AT EASE` is a phrase that would otherwise be split wrongly.
    """

    def __init__(self, text: bytes | mmap) -> None:
        self._text = text
        breaks = [text.find(b"\n", at) for at in range(0, len(text), _STRIDE)]
        self._breaks = [at for at in breaks if at >= 0] + [len(text)]
        self._signposts = [text[at : at + _SIGNPOST] for at in self._breaks[:-1]]
        self._cost = lru_cache(maxsize=1 << 16)(self._look_up_cost)

    def fields(self, word: str) -> list[str]:
        """What follows a word on its line: nothing, if it has no line."""
        return self._first_line(word + " ")[1:]

    def words_at(self, entry: str, start: int) -> list[tuple[int, int]]:
        """The end and the cost of each word that starts at this place in an entry."""
        found = []
        for end in range(start + 1, len(entry) + 1):
            cost = self._cost(entry[start:end])
            if cost is None:
                break
            if cost != _NOT_A_WORD:
                found.append((end, cost))
        return found

    def _look_up_cost(self, letters: str) -> int | None:
        """None means that no word even starts with these letters."""
        line = self._first_line(letters)
        if not line:
            return None
        return int(line[1]) if line[0] == letters and line[1] != PHRASE else _NOT_A_WORD

    def _first_line(self, prefix: str) -> list[str]:
        key, text = b"\n" + prefix.encode("ascii", "replace"), self._text
        after = bisect_left(self._signposts, key) or 1
        at = text.find(key, self._breaks[after - 1], self._breaks[after] + len(key))
        return text[at : text.find(b"\n", at + 1)].decode().split() if at >= 0 else []


def english() -> Vocabulary:
    return _sorted_lines("vocabulary.txt")


def phrase_lengths(entry: str) -> str:
    """The word lengths of a bundled entry, such as `4,6`, unless it is a plain word."""
    return "".join(_sorted_lines(PHRASES).fields(entry))


@cache
def _sorted_lines(name: str) -> Vocabulary:
    with open_data(name) as file:
        return Vocabulary(mmap(file.fileno(), 0, access=ACCESS_READ))


def open_data(name: str) -> BinaryIO:
    """A file of `dictionaries/taste`."""
    return open(bundled_path(f"taste/{name}"), "rb")


def language_of(remarks: Remarks) -> str:
    """The list's language without its region: `pt` for `pt-BR`."""
    return (remarks.language or "en").lower().replace("_", "-").partition("-")[0]

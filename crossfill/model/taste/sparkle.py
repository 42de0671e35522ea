"""A grid's assets and liabilities, as constructors count them, and its unfair crossings."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from crossfill.model.grid import Grid, Slot
from crossfill.model.lexicon import DEFAULT_SCORE, Lexicon
from crossfill.model.table import LIVELY
from crossfill.model.taste.kinds import ABBREVIATION, ASSET, LITTLE_KNOWN, kinds_of
from crossfill.model.taste.vocabulary import language_of

LONG_NAME = 6  # letters; from here, the sound of a name gives its inner consonants away


class Crossing(NamedTuple):
    cell: int
    slots: tuple[Slot, Slot]


def judged(words: Sequence[str], lexicon: Lexicon) -> list[int]:
    """The kinds of each word. Only English ones have any."""
    if language_of(lexicon.remarks) != "en":
        return [0] * len(words)
    kinds = kinds_of(words)
    for at, word in enumerate(words):
        if (word_id := (table := lexicon.table(len(word))).find(word)) is not None:
            kinds[at] |= ASSET * bool(table.flags[word_id] & LIVELY)
    return kinds


def is_liability(kinds: int, score: int | None, lexicon: Lexicon) -> bool:
    """An abbreviation, a little-known name, or an entry that is weak on the usual scale."""
    is_weak = score is not None and score < DEFAULT_SCORE <= lexicon.top_score
    return is_weak or bool(kinds & (ABBREVIATION | LITTLE_KNOWN))


def unfair_crossings(grid: Grid, kinds: Mapping[Slot, int]) -> Iterator[Crossing]:
    """The cells where two little-known entries cross at a letter that neither gives away."""
    slots = [slot for slot in kinds if kinds[slot] & LITTLE_KNOWN]
    for pair in product((s for s in slots if s.across), (s for s in slots if not s.across)):
        for cell in set(pair[0].cells) & set(pair[1].cells):
            if not any(_gives_away(grid, slot, cell, kinds[slot]) for slot in pair):
                yield Crossing(cell, pair)


def _gives_away(grid: Grid, slot: Slot, cell: int, kinds: int) -> bool:
    at, letter = slot.cells.index(cell), grid.cells[cell].text
    if cell == slot.cells[-1]:
        return letter == "S"
    is_long_name = len(slot.cells) >= LONG_NAME and not kinds & ABBREVIATION
    return is_long_name and at > 0 and letter not in "AEIOUY"

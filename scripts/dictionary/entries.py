"""Turn scored spellings into the entries of a word list."""

import re
from itertools import chain

from .offensive import Screen
from .phrases import PhraseScorer
from .scowl import Scowl
from .wordnet import WordNet
from .words import WordScorer

# From the shortest slot to the width of the largest newspaper grids.
ENTRY = re.compile(r"[A-Z]{2,23}")
CLEAN = 50
# (length, lowest score kept). Short junk fits everywhere and so ends up in fills, while a long
# obscurity is chosen only when it saves a grid.
FLOORS = ((5, 25), (7, 18), (23, 6))
# Level with the obscurities: used only when little else fits.
DELICATE_SCORE = 15
RARE_LETTERS = set("JKQXZ")


def build_entries(scowl: Scowl, wordnet: WordNet) -> dict[str, int]:
    """Each entry with the score of its best reading: "polish" rather than "Polish"."""
    screen = Screen(wordnet)
    words = WordScorer(scowl, wordnet)
    phrases = PhraseScorer(scowl, wordnet, words)
    entries: dict[str, int] = {}
    for spelling, score in chain(words.scores(), phrases.scores()):
        entry = re.sub(r"[ ']", "", spelling).upper()
        if ENTRY.fullmatch(entry) and score >= _floor(entry) and not screen.rejects(spelling):
            ceiling = DELICATE_SCORE if screen.is_delicate(spelling) else 100
            final = min(ceiling, round(score + _sparkle(entry, score)))
            entries[entry] = max(final, entries.get(entry, 1))
    return entries


def _floor(entry: str) -> int:
    return next(floor for length, floor in FLOORS if len(entry) <= length)


def _sparkle(entry: str, score: float) -> int:
    """Solvers enjoy long entries and rare letters, but only in words they know."""
    if score < CLEAN:
        return 0
    return min(6, max(0, len(entry) - 4)) + (3 if RARE_LETTERS & set(entry) else 0)

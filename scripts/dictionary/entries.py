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
# Below this are only Latin species and the like, which would slow loading and never be chosen.
MIN_SCORE = 6
RARE_LETTERS = set("JKQXZ")


def build_entries(scowl: Scowl, wordnet: WordNet) -> dict[str, int]:
    """Each entry with the score of its best reading: "polish" rather than "Polish"."""
    screen = Screen(wordnet)
    words = WordScorer(scowl, wordnet)
    phrases = PhraseScorer(scowl, wordnet, words)
    entries: dict[str, int] = {}
    for spelling, score in chain(words.scores(), phrases.scores()):
        entry = re.sub(r"[ ']", "", spelling).upper()
        if score >= MIN_SCORE and ENTRY.fullmatch(entry) and not screen.rejects(spelling):
            final = min(100, round(score + _sparkle(entry, score)))
            entries[entry] = max(final, entries.get(entry, 1))
    return entries


def _sparkle(entry: str, score: float) -> int:
    """Solvers enjoy long entries and rare letters, but only in words they know."""
    if score < CLEAN:
        return 0
    return min(6, max(0, len(entry) - 4)) + (3 if RARE_LETTERS & set(entry) else 0)

"""Turn scored spellings into the entries of a word list."""

import math
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from crossfill.formats.letters.spelling import normalize_word

from .labels import CLEAN
from .offensive import Warnings, sensitive_ceilings
from .phrases import PhraseScorer
from .scowl import Scowl
from .wordnet import WordNet
from .words import WordScorer

Scored = Iterable[tuple[str, int]]

# From the shortest slot to the width of the largest newspaper grids.
ENTRY = re.compile(r"[A-Z]{2,23}")
# (length, lowest score kept). Short junk fits everywhere and so ends up in fills, while a long
# obscurity is chosen only when it saves a grid.
FLOORS = ((5, 25), (7, 18), (23, 6))
RARE_LETTERS = set("JKQXZ")
# Being common makes a word clean, not lively, so the rules alone never reach 60.
PLAIN_CEILING = 57
# (length, highest score). Few short entries are lively, and fills would all use the same ones.
CEILINGS = ((5, 57), (6, 59), (7, 62), (23, 100))


def build_entries(
    scowl: Scowl, wordnet: WordNet, written: Scored = (), rescored: Scored = ()
) -> dict[str, int]:
    """Each entry with the score of its best reading: "polish" rather than "Polish"."""
    return {e: score for e, (score, _) in build_readings(scowl, wordnet, written, rescored).items()}


def build_readings(
    scowl: Scowl, wordnet: WordNet, written: Scored = (), rescored: Scored = ()
) -> dict[str, tuple[int, str]]:
    """Each entry with the score and the spelling of its best reading.

    A written spelling is one more reading. A rescoring has the last word, and 0 removes an entry.
    """
    entries: dict[str, int] = {}
    phrases: dict[str, tuple[str, ...]] = {}
    spellings: dict[str, str] = {}
    for spelling, score in chain(_by_rule(scowl, wordnet), written):
        words = tuple(map(normalize_word, spelling.split()))
        entry = "".join(words)
        if ENTRY.fullmatch(entry) and score > entries.get(entry, 0):
            entries[entry], phrases[entry], spellings[entry] = score, words, spelling
    for spelling, score in rescored:
        if (entry := normalize_word(spelling)) in entries:
            entries[entry] = score
    for entry, ceiling in sensitive_ceilings(phrases).items():
        entries[entry] = min(entries[entry], ceiling)
    return {
        entry: (min(score, _limit(entry, CEILINGS)), spellings[entry])
        for entry, score in entries.items()
        if score
    }


def _by_rule(scowl: Scowl, wordnet: WordNet) -> Iterator[tuple[str, int]]:
    warnings = Warnings(wordnet)
    words = WordScorer(scowl, wordnet)
    phrases = PhraseScorer(scowl, wordnet, words)
    # In order, so that the same reading wins a tie in every build.
    for spelling, merit in sorted(chain(words.scores(), phrases.scores())):
        entry = re.sub(r"[ ']", "", spelling).upper()
        if ENTRY.fullmatch(entry) and merit >= _limit(entry, FLOORS):
            yield spelling, min(warnings.ceiling(spelling), _score(entry, merit))


def _limit(entry: str, limits: Iterable[tuple[int, int]]) -> int:
    return next(limit for length, limit in limits if len(entry) <= length)


def _score(entry: str, merit: float) -> int:
    """Solvers enjoy rare letters, but only in words they know."""
    if round(merit) < CLEAN:
        return round(merit)
    # The step from barely clean to familiar matters more than any step after it.
    plain = min(PLAIN_CEILING, CLEAN + round(2 * math.sqrt(round(merit) - CLEAN)))
    return plain + (1 if RARE_LETTERS & set(entry) else 0)

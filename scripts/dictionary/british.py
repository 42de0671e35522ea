"""The British list: the same entries from SCOWL's British spellings, with Americanisms lowered."""

import re
from collections.abc import Mapping
from pathlib import Path

from . import labels
from .scowl import Scowl
from .wordnet import WordNet

FOLDER = Path(__file__).with_name("british")
DIALECTS = {"english": 0, "british": 0, "british_variant_1": 15, "american": 25}
AMERICAN_SCORE = 35
# Files under written/ that are about American life.
AMERICAN_TOPICS = ("baseball", "football", "teams", "athletes", "sports-stars", "teams-and-places")


def spelled_only_in(one: Scowl, other: Scowl) -> set[str]:
    """The spellings that are usual in one dialect, and not in the other."""
    return {word for word, level in one.words.items() if other.words.get(word, 99) > level}


def lowered(
    readings: Mapping[str, tuple[int, str]], british: Scowl, american: Scowl, wordnet: WordNet
) -> dict[str, int]:
    """The scores, with a ceiling on each entry that has an American word, spelling or topic."""
    marked = {word for word, _ in labels.read(FOLDER / "american", british, wordnet)}
    marked |= spelled_only_in(american, british)
    topics = {
        spelling
        for path in labels.WRITTEN.rglob("*.txt")
        if path.stem in AMERICAN_TOPICS
        for spelling, _ in labels.read_file(path, british, wordnet)
        if " " in spelling
    }

    def is_american(spelling: str) -> bool:
        words = re.split("[ -]", spelling)
        return spelling in topics or not marked.isdisjoint(
            [spelling, *words, *map(str.lower, words[1:])]
        )

    return {
        entry: min(score, AMERICAN_SCORE) if is_american(spelling) else score
        for entry, (score, spelling) in readings.items()
    }

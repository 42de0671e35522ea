"""A theme's rebus cells. The designer takes each for one more letter of the alphabet."""

from __future__ import annotations

import re
from collections.abc import Iterable

from crossfill.model.lexicon import MAX_LETTERS, MAX_SCORE, Lexicon
from crossfill.model.spelling.marks import REBUS

FIRST_SIGN = 0x10FF00  # a private character, which no list has


class Rebuses:
    """The sign that stands for each rebus of some entries such as `S(CAT)TERBRAIN`."""

    def __init__(self, theme: Iterable[str] = ()) -> None:
        found = sorted({text[1:-1] for word in theme for text in re.findall(REBUS, word)})
        self._signs = {text: chr(FIRST_SIGN + at) for at, text in enumerate(found)}
        self._texts = dict(enumerate(found, FIRST_SIGN))

    def __bool__(self) -> bool:
        return bool(self._signs)

    def shorten(self, entry: str) -> str:
        """An entry with one character for each cell."""
        return re.sub(REBUS, lambda found: self._signs[found[0][1:-1]], entry)

    def spell_out(self, text: str) -> str:
        return text.translate(self._texts)

    def added_to(self, lexicon: Lexicon) -> Lexicon:
        """The words, and also each way to write one with a rebus, so that strain is foreseen."""
        if not self._signs or len(lexicon.alphabet) + len(self._signs) > MAX_LETTERS:
            return lexicon
        variants = {}
        for table in lexicon.tables():
            for text, sign in self._signs.items():
                for word_id, at in table.occurrences(text):
                    word = table.word(word_id)
                    variants[word[:at] + sign + word[at + len(text) :]] = int(table.scores[word_id])
        return lexicon.revised(-MAX_SCORE, variants)

"""Look into a word list: what it holds, and which of its words match a pattern."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

import numpy as np

from crossfill.formats.letters.spelling import spell_pattern
from crossfill.model.lexicon import Lexicon
from crossfill.model.pattern import matches, steps_of


@dataclass(frozen=True)
class Census:
    """A list's distinct entries, counted."""

    entries: int
    letters: str
    """With spaces between, in a language where a letter may take several characters."""
    by_length: dict[int, int]
    by_score: dict[int, int]


def count_words(lexicon: Lexicon) -> Census:
    """Count a list's entries by length and by score."""
    by_length = {table.length: len(table) for table in lexicon.tables()}
    by_score: Counter[int] = Counter()
    for table in lexicon.tables():
        scores, counts = np.unique(table.scores, return_counts=True)
        by_score.update(dict(zip(scores.tolist(), counts.tolist(), strict=True)))
    each = sorted(map(lexicon.stand_ins.spell_out, lexicon.alphabet))
    letters = (" " if lexicon.stand_ins else "").join(each)
    return Census(sum(by_length.values()), letters, by_length, dict(sorted(by_score.items())))


def match_words(pattern: str, lexicon: Lexicon, *, min_score: int = 1) -> dict[str, int]:
    """The words that match, with their scores: best first, and then alphabetically.

    `?` or `.` is any letter, `[ABC]` one of those, `[^ABC]` any other, and `*` any run of letters.
    """
    # The pattern's letters are folded as the list's were: all but those that the list kept.
    stand_ins = lexicon.stand_ins
    pattern = spell_pattern(
        pattern, stand_ins.spell_out(lexicon.alphabet), lexicon.remarks.language
    )
    pattern = stand_ins.including(pattern).shorten(pattern)
    steps = steps_of(pattern)
    letters = len(steps) - steps.count("*")
    found = [
        (stand_ins.spell_out(table.word(word_id)), int(table.scores[word_id]))
        for table in (lexicon.tables() if "*" in steps else [lexicon.table(letters)])
        if table.length >= letters
        for word_id in np.flatnonzero(matches(pattern, table.letters, table.alphabet)).tolist()
        if table.scores[word_id] >= min_score
    ]
    return dict(sorted(found, key=lambda pair: (-pair[1], pair[0])))

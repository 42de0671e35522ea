"""What a list's scores mean beyond their order, and scores for a list that has none."""

from __future__ import annotations

import math
from dataclasses import replace

from crossfill.formats.letters.spelling import Spelling
from crossfill.formats.lists.named import name_of
from crossfill.formats.messages import FilePath, Notify
from crossfill.model.lexicon import DEFAULT_SCORE, Lexicon

NEDIGER_ASSET, NEDIGER_SENSITIVE = 99, 49
LEAST_RESCORED = 5000  # entries; a shorter list is a choice of words, and not a dictionary
POINTS_A_DECADE = 7  # of frequency, so that a language's commonest words score about 100
WORDFREQ_CODES = {"no": "nb", "hr": "sh"}


def with_conventions(
    lexicon: Lexicon, path: FilePath, spelling: Spelling, notify: Notify
) -> Lexicon:
    name, language = name_of(path), lexicon.remarks.language
    if name == "@british":
        return lexicon.curated()
    if name == "@nediger":
        remarks = replace(lexicon.remarks, sensitive=frozenset(lexicon.scoring(NEDIGER_SENSITIVE)))
        return lexicon.with_remarks(remarks).curated(NEDIGER_ASSET)
    if language and language != "en" and lexicon.listings >= LEAST_RESCORED and lexicon.is_unscored:
        return _by_frequency(lexicon, WORDFREQ_CODES.get(language, language), spelling, notify)
    return lexicon


def _by_frequency(lexicon: Lexicon, code: str, spelling: Spelling, notify: Notify) -> Lexicon:
    """No word falls under the score that it had, so a floor of 50 still lets in all of them."""
    try:
        import wordfreq
    except ImportError:
        notify("it has no scores; to score it by frequency, pip install 'crossfill[frequency]'")
        return lexicon
    if code not in wordfreq.available_languages():
        return lexicon
    scores: dict[str, int] = {}
    for text, share in wordfreq.get_frequency_dict(code).items():  # the commonest come first
        zipf = math.log10(share) + 9
        scores.setdefault(text.translate(spelling), DEFAULT_SCORE + round(POINTS_A_DECADE * zipf))
    notify("it has no scores, so its words were scored from 50 up by their frequency in wordfreq")
    return lexicon.rescored(lambda word: scores.get(word, DEFAULT_SCORE))

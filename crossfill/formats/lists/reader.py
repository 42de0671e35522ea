"""Word lists: from files to a lexicon, with an account of every line that was left out."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from crossfill.formats.letters.spelling import Spelling, language_hint
from crossfill.formats.lists.account import SkippedLine
from crossfill.formats.lists.conventions import with_conventions
from crossfill.formats.lists.counts import TOP, TOTAL_ROW, are_counts, is_total
from crossfill.formats.lists.gatherer import Gatherer
from crossfill.formats.lists.saved import resolved
from crossfill.formats.lists.sources import read_lines
from crossfill.formats.messages import FilePath, Notify, about, counted
from crossfill.model.bundled import ENGLISH, bundled_path
from crossfill.model.lexicon import MAX_SCORE, Lexicon


class WordList(NamedTuple):
    """One file's words. Blank lines, comments and column names don't count as skipped."""

    lexicon: Lexicon
    listings: int
    """The lines that gave an entry, repeats included."""
    skipped: int
    examples: tuple[SkippedLine, ...]
    """The first few of the skipped lines."""


def read_words(
    paths: Sequence[FilePath] = (),
    *,
    keep_letters: str = "",
    language: str | None = None,
    encoding: str | None = None,
    notify: Notify | None = None,
) -> Lexicon:
    """Read word lists, or the default ones if none is named. A later list's score wins."""
    lists = [
        read_word_list(
            path, keep_letters=keep_letters, language=language, encoding=encoding, notify=notify
        )
        for path in word_list_paths(paths, language)
    ]
    return Lexicon.merge([one.lexicon for one in lists])


def word_list_paths(paths: Sequence[FilePath] = (), language: str | None = None) -> list[FilePath]:
    """These paths; without any, those in CROSSFILL_WORDS; without those, the bundled list."""
    named = [*paths] or [*filter(None, os.environ.get("CROSSFILL_WORDS", "").split(os.pathsep))]
    return [resolved(path, language) for path in named] or [bundled_path(ENGLISH)]


def read_word_list(
    path: FilePath,
    *,
    keep_letters: str = "",
    language: str | None = None,
    encoding: str | None = None,
    notify: Notify | None = None,
) -> WordList:
    """Read one word list."""
    spelling = Spelling(keep_letters, language)
    with about(path, notify) as notify:
        data, layout = read_lines(path, encoding, language, notify)
        words = Gatherer(data, layout, spelling)
        if (total := re.search(TOTAL_ROW, data[-80:])) and is_total(words.numbers()):
            notify("left out the last line, which is the total of the others")
            words = Gatherer(data := data[: -len(total[0])], layout, spelling)
        if words.oversized and not are_counts(words.numbers()):
            words = Gatherer(data, replace(layout, max_score=MAX_SCORE), spelling)
        words.account.report(words.listings, notify)
        if words.oversized:
            most = f"{max(words.oversized):,.0f}"
            notify(f"took the numbers, up to {most}, for counts, and rescaled them to 1-{TOP}")
        elif words.rounded:
            notify(f"rounded {counted(words.rounded, 'decimal score')} to whole numbers")
        lexicon = with_conventions(words.lexicon(), path, spelling, notify)
        if not language and (hint := language_hint(lexicon.alphabet)):
            notify(hint)
    return WordList(lexicon, words.listings, words.account.skipped, tuple(words.account.examples))

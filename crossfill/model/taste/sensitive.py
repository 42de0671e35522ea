"""Which entries a newspaper would not print: slurs, sexual and bodily terms, and atrocities."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray

from crossfill.model.lexicon import Remarks
from crossfill.model.table import Table
from crossfill.model.taste.sieve import TablePrefilter
from crossfill.model.taste.splitting import words_of
from crossfill.model.taste.vocabulary import Vocabulary, english, language_of, open_data

# Where a term counts, as `sensitive.txt` says it.
ANYWHERE = "anywhere"  # as a word, or a run of words, of any entry
IN_PHRASES = "in phrases"  # the same, but not as the whole entry, which is clued innocently
ALONE = "alone"  # only as the whole entry, since phrases use it innocently
EVERYWHERE = "in every language"  # as ANYWHERE, and in lists that are not English too
INNOCENT = "innocent"  # a phrase whose words never count, such as CUMLAUDE

_HEAD = 3  # no term is shorter


def sensitivity(words: Sequence[str], remarks: Remarks) -> list[str | None]:
    """For each entry, what makes it sensitive, such as "a slur", or None."""
    screen = _bundled_screen(language_of(remarks) == "en")
    found = (screen.category(word, remarks.phrases.get(word, (word,))) for word in words)
    marked = ("marked so in its list" if word in remarks.sensitive else None for word in words)
    return [ours or theirs for ours, theirs in zip(found, marked, strict=True)]


def sensitive_entries(table: Table, remarks: Remarks) -> NDArray[np.intp]:
    """The ids of the table's words to which `sensitivity` gives a category."""
    suspects = _bundled_screen(language_of(remarks) == "en").suspects(table)
    marked = (table.find(word) for word in remarks.sensitive if len(word) == table.length)
    suspects = np.union1d(suspects, np.array([i for i in marked if i is not None], np.intp))
    categories = sensitivity([table.word(i) for i in suspects.tolist()], remarks)
    return np.compress([category is not None for category in categories], suspects)


class SensitiveTerms:
    """Judges an entry by its words, never by mere letters.

    Each line of its text is `category: where: TERM TERM ...`. Without a vocabulary, it has only
    the terms of every language, and knows no words but those that a list wrote apart.
    """

    def __init__(self, text: str, vocabulary: Vocabulary | None) -> None:
        self._vocabulary = vocabulary
        self._as_entries: dict[str, str] = {}
        self._as_words: dict[str, str] = {}
        self._innocent: set[str] = set()
        for line in text.splitlines():
            category, where, terms = line.split(": ")
            if where == INNOCENT:
                self._innocent.update(terms.split())
            elif vocabulary or where == EVERYWHERE:
                categories = dict.fromkeys(terms.split(), category)
                if where != IN_PHRASES:
                    self._as_entries |= categories
                if where != ALONE:
                    self._as_words |= categories
        # The terms by their first letters, less those that start with another term.
        self._by_head: dict[str, tuple[str, ...]] = {}
        for term in sorted(self._as_words):
            terms_so_far = self._by_head.get(term[:_HEAD], ())
            if not term.startswith(terms_so_far):
                self._by_head[term[:_HEAD]] = (*terms_so_far, term)

    def category(self, entry: str, parts: Sequence[str]) -> str | None:
        """What makes an entry sensitive, given the parts that its list wrote."""
        if whole := self._as_entries.get(entry):
            return whole
        if not self._has_letters_of_term(entry):
            return None
        if vocabulary := self._vocabulary:
            parts = [word for part in parts for word in words_of(part, vocabulary)]
        excused_until = 0
        for start in range(len(parts)):
            for end in range(len(parts), max(start, excused_until), -1):
                run = "".join(parts[start:end])
                if run in self._innocent:
                    excused_until = end
                    break
                if run in self._as_words and run != entry:
                    return self._as_words[run]
        return None

    def suspects(self, table: Table) -> NDArray[np.intp]:
        """The ids of the words that have a term's letters, and so of all the sensitive ones."""
        found = self._sieve.passes(table)
        for term in self._as_entries.keys() - self._as_words.keys():
            if len(term) == table.length and (word_id := table.find(term)) is not None:
                found[word_id] = True
        return np.flatnonzero(found)

    def _has_letters_of_term(self, entry: str) -> bool:
        by_head = self._by_head
        for at in range(len(entry) - _HEAD + 1):
            terms = by_head.get(entry[at : at + _HEAD])
            if terms and entry.startswith(terms, at):
                return True
        return False

    @cached_property
    def _sieve(self) -> TablePrefilter:
        return TablePrefilter(self._as_words)


@cache
def _bundled_screen(in_english: bool) -> SensitiveTerms:
    with open_data("sensitive.txt") as file:
        return SensitiveTerms(file.read().decode(), english() if in_english else None)

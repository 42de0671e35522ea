"""From a list's text to a lexicon: clean lines all at once, and odd ones one by one."""

from __future__ import annotations

import math
import unicodedata
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from crossfill.formats.letters.spelling import Spelling, language_hint
from crossfill.formats.lists.account import Account
from crossfill.formats.lists.clean_lines import MAX_CODES, Lines, Places, Scanner
from crossfill.formats.lists.counts import rescaled
from crossfill.formats.lists.layout import SEPARATORS, Layout
from crossfill.formats.lists.phrases import Phrases, Punctuated, lengths_in, words_in
from crossfill.model.errors import InputError
from crossfill.model.lexicon import MAX_LETTERS, MAX_SCORE, Lexicon, check_alphabet
from crossfill.model.remarks import Deferred, Remarks
from crossfill.model.table import Letters

BLOCK = 256 * 1024  # bytes scanned at once: the temporaries then stay in the processor's cache


class Gatherer:
    """Gathers a list's words block by block, in order."""

    def __init__(self, data: bytes, layout: Layout, spelling: Spelling) -> None:
        self.account = Account(layout, spelling)
        self.listings = self.rounded = 0
        self.oversized: list[float] = []  # each stands in `_scores` as MAX_SCORE + 1
        self._data, self._layout, self._spelling = data, layout, spelling
        is_plain = layout.score_column == 1 or layout.separator in SEPARATORS
        # Where a dash or a colon may start a clue, only a closer look tells that from a phrase.
        takes_phrases = layout.separator in (*SEPARATORS, ":", " ") and layout.clue_column != 1
        separator = layout.separator[0] if is_plain else ";"
        self._scanner = Scanner(separator, spelling, takes_phrases=takes_phrases)
        self._lines_read = 0
        self._letters: set[str] = set()
        self._texts: list[str] = []  # these and the spans are for `Punctuated`
        self._spans = bytearray()
        self._has_clues = False
        # These grow in place. Fresh memory costs more than the parsing does.
        self._codes, self._starts, self._lengths, self._scores = (bytearray() for _ in range(4))
        for block in _blocks(data):
            self._read(block)

    def numbers(self) -> NDArray[np.float64]:
        """Each listing's score, however large."""
        numbers = np.frombuffer(self._scores, np.int32).astype(np.float64)
        numbers[numbers > MAX_SCORE] = self.oversized
        return numbers

    def lexicon(self) -> Lexicon:
        """The words, over just the letters that they use."""
        alphabet, coded = "".join(sorted(self._letters)), "".join(self._scanner.letter_codes)
        codes = self._codes
        if not coded.startswith(alphabet):
            recode = bytes(max(0, alphabet.find(letter)) for letter in coded)
            codes = codes.translate(recode.ljust(256, b"\0"))
        starts, lengths = np.frombuffer(self._starts, np.int32), np.frombuffer(self._lengths, "h")
        scores = np.frombuffer(self._scores, np.int32)
        if self.oversized:
            # `The` and `the` are one entry. The greater count goes last, so that it wins.
            order = np.argsort(counts := self.numbers(), kind="stable")
            starts, lengths, scores = starts[order], lengths[order], rescaled(counts)[order]
        letters = np.frombuffer(codes, np.uint8)
        lexicon = Lexicon(alphabet, letters, starts, lengths, scores)
        return lexicon.with_remarks(self._remarks(alphabet, letters))

    def _remarks(self, alphabet: str, codes: Letters) -> Remarks:
        spans = np.frombuffer(self._spans, np.int32).reshape(-1, 5)
        punctuated = Punctuated(alphabet, codes, self._texts, spans)
        language = self._spelling.language
        has_accents = language and "A" in language.letters and not self._data.isascii()
        has_clues = self._has_clues or self._scanner.met_third_column
        return Remarks(
            language.code if language else None,
            Deferred(_clues, self._data, self._layout, self._spelling) if has_clues else {},
            Phrases(punctuated, words_in, self._spelling) if self._spans else {},
            Deferred(_spellings, self._data, self._layout, self._spelling) if has_accents else {},
            lengths=Phrases(punctuated, lengths_in, self._spelling) if self._spans else {},
        )

    def _read(self, block: bytes) -> None:
        layout, lines = self._layout, self._scanner.scan(block)
        lines.odd[: max(0, layout.headings - self._lines_read)] = True
        if layout.word_column or layout.score_column not in (1, None) or layout.ranked:
            lines.odd[:] = True
        elif layout.score_column is None and layout.clue_column != 1:
            lines.odd[:] = True  # the second column may have numbers, but they are no scores
        letters, starts, lengths = lines.words()
        lines.odd[lengths == 0] = True
        codes = self._scanner.letter_codes
        self._add_letters(
            {one for one in codes.keys() - self._letters if lines.words_have(codes[one])}
        )
        starts += len(self._codes)
        self._codes += letters
        is_punctuated, scores = lengths != lines.lengths, lines.scores
        texts = self._respell_odd(lines, starts, lengths) if lines.odd.any() else []
        is_punctuated[lines.odd] = [*map(bool, texts)]
        if len(rows := np.flatnonzero(is_punctuated)):
            self._keep_texts(lines, texts, rows, starts, lengths)
        if not (listed := lengths > 0).all():
            starts, lengths, scores = starts[listed], lengths[listed], scores[listed]
        self._starts += starts.astype(np.int32).data
        self._lengths += lengths.astype(np.int16).data
        self._scores += scores.data
        self._lines_read += len(lines.starts)
        self.listings += len(starts)

    def _respell_odd(self, lines: Lines, starts: Places, lengths: Places) -> Sequence[str]:
        """Read the odd lines one by one, and return their texts. Their words go after the rest."""
        numbers = (np.flatnonzero(lines.odd) + self._lines_read + 1).tolist()
        words, scores, texts = zip(*map(self._entry, numbers, lines.odd_texts()), strict=True)
        text, codes = "".join(words), self._scanner.letter_codes
        self._add_letters(used := set(text))
        table = {ord(letter): codes.setdefault(letter, len(codes)) for letter in sorted(used)}
        if len(codes) > MAX_CODES:
            raise InputError(f"the words use over {MAX_CODES} distinct characters")
        starts[lines.odd], lengths[lines.odd] = _in_a_row(words, len(self._codes))
        self._codes += text.translate(table).encode("latin-1")
        lines.scores[lines.odd] = scores
        return texts

    def _keep_texts(
        self, lines: Lines, odd_texts: Sequence[str], rows: Places, starts: Places, lengths: Places
    ) -> None:
        """Note how these rows write their words. The odd ones' texts go after the block's."""
        lines.starts[lines.odd], lines.lengths[lines.odd] = _in_a_row(odd_texts, len(lines.text))
        columns = (
            starts,
            lengths,
            np.full_like(starts, len(self._texts)),
            lines.starts,
            lines.lengths,
        )
        self._spans += np.stack([one.take(rows) for one in columns], 1, dtype=np.int32).data
        self._texts.append(lines.text + "".join(odd_texts))

    def _entry(self, number: int, line: str) -> tuple[str, int, str]:
        """An odd line's word if it has one, its score, and its text if that is not just letters."""
        listing = self.account.listing(number, line)
        if listing is None:
            return "", 0, ""
        word, score, clue, text = listing
        if clue:
            self._has_clues = True
        text = "" if text.isalpha() else text
        if score > MAX_SCORE:
            self.oversized.append(score)
            return word, MAX_SCORE + 1, text
        self.rounded += score != int(score)
        # Zero means "never", so no score above it is rounded down to it.
        return word, 1 if 0 < score < 1 else math.floor(score + 0.5), text

    def _add_letters(self, letters: set[str]) -> None:
        self._letters |= letters
        if len(self._letters) > MAX_LETTERS and not self._spelling.language:
            alphabet = "".join(self._letters)
            check_alphabet(alphabet, advice=language_hint(alphabet))


def _blocks(data: bytes) -> Iterator[bytes]:
    """Runs of whole lines, each ending in a newline."""
    start = 0
    while len(data) - start > BLOCK:
        end = data.rfind(b"\n", start, start + BLOCK) + 1
        if not end:
            line = data.count(b"\n", 0, start) + 1
            raise InputError(f"line {line} is too long for a list, which has one word a line")
        yield data[start:end]
        start = end
    yield data[start:].removesuffix(b"\n") + b"\n"


def _in_a_row(texts: Sequence[str], start: int) -> tuple[Places, Places]:
    """The start and length of each text, once they are joined and put at `start`."""
    lengths = np.fromiter(map(len, texts), np.intp, len(texts))
    return start + np.cumsum(lengths) - lengths, lengths


def _clues(data: bytes, layout: Layout, spelling: Spelling) -> dict[str, str]:
    return {one.word: one.clue for one in Account(layout, spelling).listings(data) if one.clue}


def _spellings(data: bytes, layout: Layout, spelling: Spelling) -> dict[str, str]:
    lines = [
        line
        for line in unicodedata.normalize("NFC", data.decode()).split("\n")
        if not line.isascii()
    ]
    is_plain = not (layout.word_column or layout.ranked)
    texts = [line.partition(layout.separator)[0].rstrip() if is_plain else "" for line in lines]
    for at in (at for at, text in enumerate(texts) if not text.isalpha()):
        texts[at] = "".join(layout.fields(lines[at])[layout.word_column :][:1])
    found: dict[str, str] = {}
    for text in texts:
        word = text.translate(spelling) if text.isalpha() else spelling.spell(text)
        found[word] = f"{found[word]}\n{text}" if word in found else text
    return found

"""From a list's text to a lexicon: clean lines all at once, and odd ones one by one."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from crossfill.formats.letters.spelling import Spelling, language_hint
from crossfill.formats.lists.account import Account
from crossfill.formats.lists.clean_lines import ZERO, Lines, Scanner
from crossfill.formats.lists.counts import rescaled
from crossfill.formats.lists.layout import SEPARATORS, Layout
from crossfill.model.errors import InputError
from crossfill.model.lexicon import MAX_LETTERS, MAX_SCORE, Lexicon, check_alphabet
from crossfill.model.remarks import Deferred, Remarks

BLOCK = 256 * 1024  # bytes scanned at once: the temporaries then stay in the processor's cache


class Gatherer:
    """Gathers a list's words block by block, in order."""

    def __init__(self, data: bytes, layout: Layout, spelling: Spelling) -> None:
        self.account = Account(layout, spelling)
        self.listings = self.rounded = 0
        self.oversized: list[float] = []  # each stands in `_scores` as MAX_SCORE + 1
        self._data, self._layout, self._spelling = data, layout, spelling
        is_plain = layout.score_column == 1 or layout.separator in SEPARATORS
        self._scanner = Scanner(layout.separator[0] if is_plain else ";", spelling)
        self._lines_read = 0
        self._letters: set[str] = set()
        self._punctuated: dict[str, str] = {}  # how the list writes what may be a phrase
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
        lexicon = Lexicon(alphabet, np.frombuffer(codes, np.uint8), starts, lengths, scores)
        return lexicon.with_remarks(self._remarks())

    def _remarks(self) -> Remarks:
        language = self._spelling.language
        has_accents = language and "A" in language.letters and not self._data.isascii()
        has_clues = self._has_clues or self._scanner.met_third_column
        return Remarks(
            language.code if language else None,
            Deferred(_clues, self._data, self._layout, self._spelling) if has_clues else {},
            Deferred(_phrases, self._punctuated, self._spelling) if self._punctuated else {},
            Deferred(_spellings, self._data, self._layout, self._spelling) if has_accents else {},
            lengths=Deferred(_lengths, self._punctuated, self._spelling),
        )

    def _read(self, block: bytes) -> None:
        layout, lines = self._layout, self._scanner.scan(block)
        lines.odd[: max(0, layout.headings - self._lines_read)] = True
        if layout.word_column or layout.score_column not in (1, None) or layout.ranked:
            lines.odd[:] = True
        elif layout.score_column is None and layout.clue_column != 1:
            lines.odd[:] = True  # the second column may have numbers, but they are no scores
        codes = self._scanner.letter_codes
        self._add_letters(
            {one for one in codes.keys() - self._letters if lines.words_have(codes[one])}
        )
        starts, lengths, scores = lines.starts, lines.lengths, lines.scores
        offset = len(self._codes)
        self._codes += lines.codes
        if lines.odd.any():
            self._respell_odd(lines)
            listed = lengths > 0
            starts, lengths, scores = starts[listed], lengths[listed], scores[listed]
        self._starts += (starts + offset).astype(np.int32).data
        self._lengths += lengths.astype(np.int16).data
        self._scores += scores.data
        self._lines_read += len(lines.starts)
        self.listings += len(starts)

    def _respell_odd(self, lines: Lines) -> None:
        """Read the odd lines one by one. Their words go after the block's own codes."""
        numbers = (np.flatnonzero(lines.odd) + self._lines_read + 1).tolist()
        words, scores = zip(*map(self._entry, numbers, lines.odd_texts()), strict=True)
        text, codes = "".join(words), self._scanner.letter_codes
        self._add_letters(used := set(text))
        table = {ord(letter): codes.setdefault(letter, len(codes)) for letter in sorted(used)}
        if len(codes) > ZERO:
            raise InputError(f"the words use over {ZERO} distinct characters")
        self._codes += text.translate(table).encode("latin-1")
        lines.lengths[lines.odd] = sizes = np.array([*map(len, words)])
        lines.starts[lines.odd] = len(lines.codes) + np.cumsum(sizes) - sizes
        lines.scores[lines.odd] = scores

    def _entry(self, number: int, line: str) -> tuple[str, int]:
        """An odd line's word, which is empty if it has none, and its score."""
        listing = self.account.listing(number, line)
        if listing is None:
            return "", 0
        word, score, clue, text = listing
        if clue:
            self._has_clues = True
        if not text.isalpha():
            self._punctuated[word] = text
        if score > MAX_SCORE:
            self.oversized.append(score)
            return word, MAX_SCORE + 1
        self.rounded += score != int(score)
        # Zero means "never", so no score above it is rounded down to it.
        return word, 1 if 0 < score < 1 else math.floor(score + 0.5)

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


def _phrases(texts: dict[str, str], spelling: Spelling) -> dict[str, tuple[str, ...]]:
    between = re.compile(r"[\s_\-‐-―־・]+").split
    parts = {word: map(spelling.spell, between(text)) for word, text in texts.items()}
    phrases = {word: tuple(filter(None, each)) for word, each in parts.items()}
    return {word: words for word, words in phrases.items() if len(words) > 1}


def _lengths(texts: dict[str, str], spelling: Spelling) -> dict[str, str]:
    lengths = {word: spelling.lengths(text) for word, text in texts.items()}
    return {word: text for word, text in lengths.items() if not text.isdigit()}

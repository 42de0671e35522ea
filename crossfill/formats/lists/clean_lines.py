"""The quick way through a word list: all `WORD;SCORE` and `WORD` lines at once, in NumPy.

Every character becomes a one-byte code. Scores are read backwards from the line ends, a digit of
every line at a time, and a line is clean if only letters and the punctuation of phrases are left
before its score.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from string import ascii_uppercase, digits
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crossfill.formats.letters.spelling import NOT_A_LETTER, Spelling
from crossfill.model.lexicon import DEFAULT_SCORE
from crossfill.model.table import Letters, Scores

Places = NDArray[np.intp]

ASCII = bytes(range(128))
# Clues and comments use up codes too, so some are held back for the words of odd lines.
MAX_EARLY_CODES = 128
MAX_CODES = 200  # of letters
SPACE, MARK, ZERO = range(MAX_CODES, MAX_CODES + 3)  # the digits' codes start at ZERO
SEPARATOR, RETURN, NEWLINE, OTHER = range(ZERO + 10, ZERO + 14)
MAX_DIGITS = 6  # so that a clean score is always in range
MAX_CLEAN = 64  # longer words are rare enough to be looked at one by one
# Signs that an entry drops. Commas, quotation marks and the like may mean more, so they are odd.
MARKS = "'‘’-‐–—.!:_"


class Lines(NamedTuple):
    """A run of lines. Line i writes its word in `codes[starts[i]:][:lengths[i]]`, unless odd."""

    text: str  # with one item for each code
    codes: bytes
    starts: Places
    ends: Places
    lengths: Places
    scores: Scores
    odd: NDArray[np.bool_]

    def odd_texts(self) -> list[str]:
        spans = zip(self.starts[self.odd].tolist(), self.ends[self.odd].tolist(), strict=True)
        return [self.text[start:end] for start, end in spans]

    def words(self) -> tuple[bytes, Places, Places]:
        """The codes, starts and lengths, once spaces and marks are dropped."""
        if SPACE not in self.codes and MARK not in self.codes:
            return self.codes, self.starts.copy(), self.lengths.copy()
        codes = np.frombuffer(self.codes, np.uint8)
        dropped = np.flatnonzero(codes - np.uint8(SPACE) < 2)
        lines = np.searchsorted(self.ends, dropped)
        in_words = lines[dropped < (self.starts + self.lengths).take(lines)]
        in_line, in_word = (np.bincount(one, minlength=len(self.ends)) for one in (lines, in_words))
        kept = self.codes.translate(None, bytes([SPACE, MARK]))
        return kept, self.starts - (np.cumsum(in_line) - in_line), self.lengths - in_word

    def words_have(self, code: int) -> bool:
        """Whether the word of some clean line has this letter."""
        if (first := self.codes.find(code)) < 0:
            return False
        return self._in_a_word(np.array([first])) or self._in_a_word(
            np.flatnonzero(np.frombuffer(self.codes, np.uint8) == code)
        )

    def _in_a_word(self, places: Places) -> bool:
        lines = np.searchsorted(self.ends, places)
        return bool(((places < self.starts[lines] + self.lengths[lines]) & ~self.odd[lines]).any())


class Scanner:
    """Scans one list's lines, and gives each letter a code as it first appears."""

    def __init__(self, separator: str, spelling: Spelling, *, takes_phrases: bool) -> None:
        self.letter_codes = {letter: code for code, letter in enumerate(ascii_uppercase)}
        self.met_third_column = False
        self._separator, self._spelling = separator, spelling
        self._marks = {" ": SPACE} | dict.fromkeys(MARKS, MARK) if takes_phrases else {}
        self._ascii_table = self._table(ASCII).tobytes()

    def scan(self, data: bytes) -> Lines:
        """Read the clean lines of UTF-8 text that ends in a newline, and mark the others as odd."""
        text, coded = self._encode(data)
        codes = np.frombuffer(coded, np.uint8)
        ends = np.flatnonzero(codes == NEWLINE)
        starts = np.concatenate(([0], ends[:-1] + 1))
        stops = ends - (codes.take(ends - 1) == RETURN) if b"\r" in data else ends
        lengths, scores = _split(codes, starts, stops)
        is_other = codes >= ZERO
        if len(codes) - np.count_nonzero(is_other) == lengths.sum():
            odd = lengths == 0
        else:
            if self._separator != " " and np.count_nonzero(codes == SEPARATOR) > len(starts):
                self.met_third_column = True
                lengths, scores = _split(codes, starts, _before_third_column(codes, starts, stops))
            before = np.zeros(len(codes) + 1, np.uint8)  # may wrap, since a clean word is short
            np.cumsum(is_other.view(np.uint8), dtype=np.uint8, out=before[1:])
            odd = (before.take(starts) != before.take(starts + lengths)) | (lengths == 0)
        if SPACE in coded:  # those round a word are no part of its text
            odd |= (codes.take(starts) == SPACE) | (codes.take(starts + lengths - 1) == SPACE)
        return Lines(text, coded, starts, ends, lengths, scores, odd | (lengths > MAX_CLEAN))

    def _encode(self, data: bytes) -> tuple[str, bytes]:
        if data.isascii():
            return data.decode(), data.translate(self._ascii_table)
        text = data.decode()
        with suppress(UnicodeEncodeError):  # Western text needs no composing, and fits in bytes
            narrow = text.encode("latin-1")
            accented = sorted(set(narrow.translate(None, ASCII)))
            return text, narrow.translate(self._table([*ASCII, *accented]).tobytes())
        text = unicodedata.normalize("NFC", text)
        points = np.frombuffer(text.encode("utf-32-le"), "<u4").astype(np.intp)
        table = self._table(np.flatnonzero(np.bincount(points)).tolist())
        return text, table.take(points).tobytes()

    def _table(self, points: Sequence[int]) -> Letters:
        """The code for each of these characters, which are in order."""
        table, codes = np.full(max(256, points[-1] + 1), OTHER, np.uint8), self.letter_codes
        for point in points:
            letter = self._spelling[point]
            is_letter = len(letter) == 1 and letter not in NOT_A_LETTER + digits + "#/"
            if is_letter and (letter in codes or len(codes) < MAX_EARLY_CODES):
                table[point] = codes.setdefault(letter, len(codes))
            elif not letter:
                table[point] = self._marks.get(chr(point), OTHER)
        table[ord("0") : ord("9") + 1] = range(ZERO, ZERO + 10)
        table[[ord(self._separator), ord("\r"), ord("\n")]] = SEPARATOR, RETURN, NEWLINE
        return table


def _split(codes: Letters, starts: Places, stops: Places) -> tuple[Places, Scores]:
    """Each line's length without its score, and that score."""
    scores = np.zeros(len(stops), np.int32)
    widths = np.zeros(len(stops), np.uint8)
    running = np.ones(len(stops), np.bool_)
    places = stops - 1
    for power in range(MAX_DIGITS):
        # A step back from the first line wraps round to the last newline, and stops there.
        digit = codes.take(places) - np.uint8(ZERO)
        running &= digit < 10
        if not running.any():
            break
        scores += (digit * running).astype(np.int32) * 10**power
        widths += running
        places -= running
    scored = (codes.take(places) == SEPARATOR) & (widths > 0)
    if not scored.all():
        scores[~scored] = DEFAULT_SCORE
        places = np.where(scored, places, stops)
    return places - starts, scores


def _before_third_column(codes: Letters, starts: Places, stops: Places) -> Places:
    """Where each line stops if its clue or note is left off."""
    separators = np.append(np.flatnonzero(codes == SEPARATOR), [len(codes)] * 2)
    seconds = separators[np.searchsorted(separators, starts) + 1]
    return np.where(seconds < stops, seconds, stops)

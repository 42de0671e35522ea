"""The quick way through a word list: all `WORD;SCORE` and `WORD` lines at once, in NumPy.

Every character becomes a one-byte code. Scores are read backwards from the line ends, a digit of
every line at a time, and a line is clean if nothing but letters is left before its score.
"""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass
from string import ascii_uppercase, digits

import numpy as np
from numpy.typing import NDArray

from crossfill.formats.letters import NOT_A_LETTER, Spelling
from crossfill.model.lexicon import DEFAULT_SCORE
from crossfill.model.table import Letters, Scores

ZERO = 200  # the digits' codes start here, above every letter's
SEPARATOR, RETURN, NEWLINE, OTHER = range(ZERO + 10, ZERO + 14)
MAX_DIGITS = 6  # so that a clean score is always in range
MAX_CLEAN = 64  # longer words are rare enough to be looked at one by one


@dataclass
class Lines:
    """A run of lines. The word of line i is `codes[starts[i]:][:lengths[i]]`, unless i is odd."""

    text: bytes | str  # with one item for each code
    alphabet: str
    codes: bytes
    starts: NDArray[np.intp]
    ends: NDArray[np.intp]
    lengths: NDArray[np.intp]
    scores: Scores
    odd: NDArray[np.bool_]

    def odd_texts(self) -> list[str]:
        spans = zip(self.starts[self.odd].tolist(), self.ends[self.odd].tolist(), strict=True)
        text = self.text if isinstance(self.text, str) else self.text.decode()
        return [text[start:end] for start, end in spans]

    def clean_codes(self) -> bytes:
        """The codes with the odd lines blanked, so that every letter left is in a word."""
        if not self.odd.any():
            return self.codes
        is_odd = np.repeat(self.odd, self.ends + 1 - self.starts)
        return (np.frombuffer(self.codes, np.uint8) | is_odd * np.uint8(255)).tobytes()


def scan(data: bytes, separator: str, spelling: Spelling) -> Lines:
    """Read the clean lines of UTF-8 text that ends in a newline, and mark the others as odd."""
    text, alphabet, coded = _encode(data, separator, spelling)
    codes = np.frombuffer(coded, np.uint8)
    ends = np.flatnonzero(codes == NEWLINE)
    starts = np.concatenate(([0], ends[:-1] + 1))
    stops = ends - (codes[ends - 1] == RETURN) if b"\r" in data else ends
    scores, widths = _trailing_numbers(codes, stops)
    scored = (codes[stops - 1 - widths] == SEPARATOR) & (widths > 0)
    lengths = stops - starts - (widths + 1) * scored
    scores[~scored] = DEFAULT_SCORE
    odd = (lengths == 0) | (lengths > MAX_CLEAN)
    is_letter = codes < ZERO
    if np.count_nonzero(is_letter) != lengths.sum():
        others = np.flatnonzero(~is_letter)
        odd |= others[np.searchsorted(others, starts)] != starts + lengths
    return Lines(text, alphabet, coded, starts, ends, lengths, scores, odd)


def _trailing_numbers(codes: Letters, stops: NDArray[np.intp]) -> tuple[Scores, NDArray[np.uint8]]:
    """The value and the number of digits of what stands just before each stop."""
    values = np.zeros(len(stops), np.int32)
    widths = np.zeros(len(stops), np.uint8)
    running = np.ones(len(stops), np.bool_)
    for place in range(MAX_DIGITS):
        digit = codes.take(stops - (place + 1), mode="wrap") - np.uint8(ZERO)
        running &= digit < 10
        if not running.any():
            break
        values += (digit * running).astype(np.int32) * 10**place
        widths += running
    return values, widths


def _encode(data: bytes, separator: str, spelling: Spelling) -> tuple[bytes | str, str, bytes]:
    """The text, the letters that it may use, and a code for each of its characters."""
    if data.isascii():
        alphabet, table = _code_table(list(range(128)), separator, spelling)
        return data, alphabet, data.translate(table.tobytes())
    text = unicodedata.normalize("NFC", data.decode())
    points = np.frombuffer(text.encode("utf-32-le"), "<u4")
    present = np.flatnonzero(np.bincount(points)).tolist()
    alphabet, table = _code_table(present, separator, spelling)
    return text, alphabet, table[points].tobytes()


def _code_table(points: list[int], separator: str, spelling: Spelling) -> tuple[str, Letters]:
    table = np.full(max(256, points[-1] + 1), OTHER, np.uint8)
    codes = {letter: code for code, letter in enumerate(ascii_uppercase)}
    for point in points:
        letter = spelling[point]
        if len(letter) == 1 and letter not in NOT_A_LETTER + digits and len(codes) < ZERO:
            table[point] = codes.setdefault(letter, len(codes))
    table[ord("0") : ord("9") + 1] = range(ZERO, ZERO + 10)
    table[[ord(separator), ord("\r"), ord("\n"), ord("#")]] = SEPARATOR, RETURN, NEWLINE, OTHER
    return "".join(codes), table

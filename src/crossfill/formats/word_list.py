"""Word lists: from files to a lexicon, with an account of every line that was left out."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

import crossfill
from crossfill.formats.clean_lines import Lines, scan
from crossfill.formats.decoding import as_utf8
from crossfill.formats.files import MEGABYTE, read_bytes
from crossfill.formats.letters import Spelling
from crossfill.formats.list_layout import BadLineError, find_layout
from crossfill.formats.messages import FilePath, Notify, about, counted, quoted
from crossfill.model.errors import InputError
from crossfill.model.lexicon import Lexicon, check_alphabet

MAX_LIST_BYTES = 256 * MEGABYTE
BLOCK = 256 * 1024  # bytes scanned at once: the temporaries then stay in the processor's cache
HEAD = 16 * 1024  # bytes from which the layout is told
EXAMPLES = 3
QUOTED_LINE_BREAK = rb'[,;\t]"(?:[^"\n]|""){0,999}+\n(?:[^"]|""){0,999}+"(?=[\r\n,;\t]|\Z)'


@dataclass(frozen=True)
class SkippedLine:
    number: int
    text: str
    reason: str

    def __str__(self) -> str:
        return f"line {self.number} {quoted(self.text)} {self.reason}"


@dataclass(frozen=True)
class WordList:
    """One file's words. Blank lines, comments and column names don't count as skipped."""

    lexicon: Lexicon
    listings: int
    """The lines that gave an entry, repeats included."""
    skipped: int
    examples: tuple[SkippedLine, ...]
    """The first few of the skipped lines."""


def read_words(
    paths: Sequence[FilePath] = (), *, keep_letters: str = "", notify: Notify | None = None
) -> Lexicon:
    """Read word lists, or the default ones if none is named. A later list's score wins."""
    paths = word_list_paths(paths)
    lists = [read_word_list(path, keep_letters=keep_letters, notify=notify) for path in paths]
    return Lexicon.merge([one.lexicon for one in lists])


def word_list_paths(paths: Sequence[FilePath] = ()) -> list[FilePath]:
    """These paths; without any, those in CROSSFILL_WORDS; without those, the bundled list."""
    named = [*paths] or [*filter(None, os.environ.get("CROSSFILL_WORDS", "").split(os.pathsep))]
    if named:
        return named
    for folder in crossfill.__path__:
        if os.path.exists(bundled := os.path.join(folder, "dictionaries", "english.dict")):
            return [bundled]
    raise InputError("the bundled word list is missing; reinstall, or name a list with --words")


def read_word_list(
    path: FilePath, *, keep_letters: str = "", notify: Notify | None = None
) -> WordList:
    """Read one word list."""
    with about(path, notify) as notify:
        data = _with_plain_lines(as_utf8(read_bytes(path, MAX_LIST_BYTES), notify))
        reader = _Reader(data, Spelling(keep_letters))
        lexicons = [reader.read(block) for block in _blocks(data)]
        report = f"skipped {counted(reader.skipped, 'line')}: "
        report += "; ".join(map(str, reader.examples))
        if not reader.listings:
            raise InputError("the list has no words" + (f"; {report}" if reader.skipped else ""))
        if reader.skipped:
            notify(report)
        if reader.rounded:
            notify(f"rounded {counted(reader.rounded, 'decimal score')} to whole numbers")
        lexicon = Lexicon.merge(lexicons)
        return WordList(lexicon, reader.listings, reader.skipped, tuple(reader.examples))


class _Reader:
    """Turns a list's blocks into lexicons, in order, and keeps the counts."""

    def __init__(self, data: bytes, spelling: Spelling) -> None:
        self.spelling = spelling
        self.layout = find_layout(data[:HEAD].decode(errors="ignore").split("\n"))
        self.lines_read = self.listings = self.skipped = self.rounded = 0
        self.examples: list[SkippedLine] = []

    def read(self, block: bytes) -> Lexicon:
        lines = scan(block, self.layout.separator, self.spelling)
        lines.odd[: max(0, self.layout.headings - self.lines_read)] = True
        if (self.layout.word_column, self.layout.score_column) != (0, 1):
            lines.odd[:] = True
        numbers = (np.flatnonzero(lines.odd) + self.lines_read + 1).tolist()
        entries = list(map(self._entry, numbers, lines.odd_texts())) if numbers else []
        lexicon = _lexicon(lines, entries)
        self.lines_read += len(lines.starts)
        self.listings += len(lines.starts) - sum(not word for word, _ in entries)
        return lexicon

    def _entry(self, number: int, line: str) -> tuple[str, int]:
        """An odd line's word, which is empty if it has none, and its score."""
        entry = None
        try:
            if number == self.layout.title:
                raise BadLineError("looks like a title")
            if number > self.layout.headings:
                entry = self.layout.entry(line, self.spelling)
        except BadLineError as error:
            self.skipped += 1
            if len(self.examples) < EXAMPLES:
                self.examples.append(SkippedLine(number, line.strip(), str(error)))
        word, score = entry or ("", 0)
        self.rounded += score != int(score)
        # Zero means "never", so no score above it is rounded down to it.
        return word, 1 if 0 < score < 1 else math.floor(score + 0.5)


def _lexicon(lines: Lines, entries: list[tuple[str, int]]) -> Lexicon:
    """Join the clean lines and the odd lines' entries, in order, over just the letters in use."""
    codes, extra = lines.clean_codes(), "".join(word for word, _ in entries)
    used = {letter for code, letter in enumerate(lines.alphabet) if code in codes}
    alphabet = "".join(sorted(used.union(extra)))
    check_alphabet(alphabet)
    if not alphabet.startswith(lines.alphabet):
        recode = bytes(max(0, alphabet.find(letter)) for letter in lines.alphabet)
        codes = codes.translate(recode.ljust(256, b"\0"))
    starts, lengths, scores = lines.starts, lines.lengths, lines.scores
    if entries:
        lengths[lines.odd] = sizes = np.array([len(word) for word, _ in entries])
        starts[lines.odd] = len(codes) + np.cumsum(sizes) - sizes
        scores[lines.odd] = [score for _, score in entries]
        codes += extra.translate({ord(letter): n for n, letter in enumerate(alphabet)}).encode()
        listed = lengths > 0
        starts, lengths, scores = starts[listed], lengths[listed], scores[listed]
    letters = np.frombuffer(codes, np.uint8)
    return Lexicon(alphabet, letters, starts, lengths.astype(np.int16), scores)


def _with_plain_lines(data: bytes) -> bytes:
    """Make old Mac line ends newlines, and the later lines of a quoted clue comments."""
    if data.find(b"\n", 0, min(HEAD, len(data) - 1)) < 0:
        data = data.replace(b"\r", b"\n")
    if b'"' in data:
        data = re.sub(QUOTED_LINE_BREAK, lambda field: field[0].replace(b"\n", b"\n#"), data)
    return data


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

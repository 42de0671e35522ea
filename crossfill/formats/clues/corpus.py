"""xd's corpus of published clues, or a part of it that a spreadsheet or a shell has saved again.

It has millions of rows, so it is never read at once.
"""

from __future__ import annotations

import csv
import gzip
import io
import os
import re
import zipfile
from collections.abc import Collection, Iterable, Iterator
from contextlib import ExitStack
from itertools import chain, islice
from typing import IO, NamedTuple, cast

from crossfill.formats.files.archive import DAMAGE
from crossfill.formats.files.decoding import MARKS, SAMPLE, as_utf8
from crossfill.formats.files.disk import GZIP, MEGABYTE
from crossfill.formats.lists.sources import ZIP
from crossfill.formats.messages import Notify, counted
from crossfill.formats.typed import TypedReader
from crossfill.model.errors import InputError, flag

ROW = r"\w*\t[0-9]{4}\t[A-Z]+\t"
MOST_ABOVE = 6  # rows of title above the names of a table's columns
UNDECODED = re.compile("[\udc80-\udcff]")
# With tabs, a clue's quotation marks are its own, unless a spreadsheet has plainly doubled them.
DOUBLED = re.compile(r'"((?:[^"]*+"")++[^"]*+)"')


class Corpus(NamedTuple):
    lines: IO[str]
    delimiter: str = "\t"
    answer_column: int = 2
    clue_column: int = 3
    headings: int = 0  # lines
    is_quoted: bool = False  # whether it follows the rules of CSV


def open_corpus(path: str, files: ExitStack) -> Corpus | None:
    """The corpus, if that is what a file holds."""
    if not os.path.isfile(path):
        return None
    stream: IO[bytes] = files.enter_context(open(path, "rb"))  # noqa: SIM115
    start = stream.read(len(ZIP))
    stream.seek(0)
    try:
        if start.startswith(GZIP):
            stream = cast("IO[bytes]", files.enter_context(gzip.open(stream)))  # noqa: SIM115
        elif start == ZIP:
            archive = files.enter_context(zipfile.ZipFile(stream))
            tables = [name for name in archive.namelist() if name.endswith("clues.tsv")]
            stream = files.enter_context(archive.open(tables[0])) if tables else stream
        start = stream.read(SAMPLE)
        stream.seek(0)
    except (*DAMAGE, gzip.BadGzipFile, RuntimeError):
        return None  # the other readers say what is wrong with it
    encoding = next((MARKS[mark] for mark in MARKS if start.startswith(mark)), "utf-8-sig")
    lines = files.enter_context(io.TextIOWrapper(stream, encoding, "surrogateescape"))
    return _laid_out(lines, start.decode(encoding, "replace"))


def _laid_out(lines: IO[str], start: str) -> Corpus | None:
    for number, line in enumerate(re.split(r"\r\n?|\n", start)[:MOST_ABOVE], 1):
        for delimiter in "\t,;":
            names = [name.strip(' "').lower() for name in line.split(delimiter)]
            if {"pubid", "answer", "clue"} <= set(names):
                columns = names.index("answer"), names.index("clue")
                return Corpus(lines, delimiter, *columns, number, delimiter != "\t" or '"' in line)
    return Corpus(lines) if re.match(ROW, start) else None


def corpus_clues(
    corpus: Corpus, answers: Collection[str], reader: TypedReader, notify: Notify
) -> Iterator[tuple[str, str]]:
    """The answer and the clue of each row that has one of these answers."""
    undecoded = []
    for number, answer, clue in _rows(corpus, answers):
        if not corpus.is_quoted and (doubled := DOUBLED.fullmatch(clue)):
            clue = doubled[1].replace('""', '"')
        if UNDECODED.search(clue):
            undecoded.append((number, answer, clue))
        else:
            yield answer, clue
    if undecoded:  # together they tell their encoding better than each would
        numbers, words, clues = zip(*undecoded, strict=True)
        data = "\n".join(clue.replace("\n", " ") for clue in clues).encode(errors="surrogateescape")
        try:
            text = as_utf8(data, notify, reader.encoding, reader.language).decode()
        except InputError:  # a stray byte must not cost the other rows
            lost = f"{counted(len(clues), 'clue')} in an unknown encoding, from line {numbers[0]}"
            notify(f"skipped {lost}; save the file as UTF-8, or give {flag.encoding}")
        else:
            yield from zip(words, text.split("\n"), strict=False)


def _rows(corpus: Corpus, answers: Collection[str]) -> Iterator[tuple[int, str, str]]:
    _, delimiter, answer, clue, headings, is_quoted = corpus
    lines: Iterable[str] = islice(chain.from_iterable(_blocks(corpus.lines)), headings, None)
    last, number = max(answer, clue), headings
    rows: Iterable[list[str]] = (line.split(delimiter) for line in lines)
    if is_quoted:
        rows = csv.reader((f"{line}\n" for line in lines), delimiter=delimiter)
    try:
        for number, row in enumerate(rows, headings + 1):
            if len(row) > last and (word := row[answer].strip()) in answers:
                yield number, word, row[clue].strip()
    except csv.Error as error:
        raise InputError(f"line {number + 1} can't be read: {error}") from None
    except InputError:
        raise
    except UnicodeError:
        raise InputError("the text is damaged or cut short") from None
    except DAMAGE:
        raise InputError("the archive is damaged or cut short") from None


def _blocks(text: IO[str]) -> Iterator[list[str]]:
    """Runs of lines. Reading by the line would let one without an end take all memory."""
    rest = ""
    while block := text.read(MEGABYTE) or "\n" * bool(rest):
        *lines, rest = (rest + block).split("\n")
        if len(rest) > MEGABYTE:
            raise InputError("a line is too long to hold a clue")
        yield lines

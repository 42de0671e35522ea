"""From a typed list, in a file or on the command line, to its entries."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from crossfill.formats.files.disk import EmptyFileError, read_bytes
from crossfill.formats.letters.spelling import NOT_A_LETTER, Spelling
from crossfill.formats.lists import hunspell
from crossfill.formats.lists.account import EXAMPLES, Account
from crossfill.formats.lists.layout import MAX_WORD, Layout
from crossfill.formats.lists.sources import MAX_LIST_BYTES, list_text
from crossfill.formats.lists.survey import find_layout
from crossfill.formats.messages import FilePath, Notify, about, counted
from crossfill.formats.puzzle import Options, Puzzle
from crossfill.formats.reading import is_puzzle_file, puzzle_from
from crossfill.formats.typed.bare import bare_rows
from crossfill.formats.typed.clued import Row, clued_rows, inline_lines, without_asides
from crossfill.formats.typed.headings import find_header, find_headings
from crossfill.formats.typed.lines import Line, find_lines, without_marks
from crossfill.formats.typed.marking import hide_rebuses, show_rebuses, spell_marked
from crossfill.model.errors import InputError
from crossfill.model.spelling.marks import unmarked

MOST_TYPED = 20_000  # lines; a program made any longer list


class TypedEntry(NamedTuple):
    word: str
    clue: str
    text: str
    """The word as it was written."""
    marked: str = ""
    """The word with its rebus cells and circles, if it has any."""


@dataclass(frozen=True)
class TypedReader:
    """Reads lists in their own order, with any repeats. A puzzle file gives its entries."""

    keep_letters: str = ""
    language: str | None = None
    encoding: str | None = None
    notify: Notify | None = None

    def theme(self, path: FilePath) -> list[TypedEntry]:
        """The entries of a file with their clues. A line that gives no entry is refused."""
        with about(path, self.notify) as notify:
            return self._read(path, clued_rows, notify, is_strict=True)

    def clued(self, path: FilePath) -> list[TypedEntry]:
        """The same, but an entry that no grid could hold is passed over, with a notice."""
        with about(path, self.notify) as notify:
            return self._read(path, clued_rows, notify)

    def inline_theme(self, text: str) -> list[TypedEntry]:
        """The same for entries with commas or semicolons between."""
        lines, notify = list(inline_lines(hide_rebuses(text))), self.notify or (lambda notice: None)
        return self._entries([row for line in lines for row in clued_rows([line], notify)], None)

    def words(self, path: FilePath) -> list[str]:
        """The words of a file. One that no grid could hold is passed over, with a notice."""
        with about(path, self.notify) as notify:
            try:
                return [entry.word for entry in self._read(path, bare_rows, notify)]
            except EmptyFileError:
                return []

    def lengths(self, text: str) -> str:
        """The word lengths of an entry as it was written."""
        return self._spelling.lengths(text)

    def _read(
        self,
        path: FilePath,
        find_rows: Callable[[Sequence[Line], Notify], list[Row]],
        notify: Notify,
        is_strict: bool = False,
    ) -> list[TypedEntry]:
        data = read_bytes(path, MAX_LIST_BYTES)
        if is_puzzle_file(data, path):
            options = Options(notify, language=self.language, encoding=self.encoding)
            return _entries_of(puzzle_from(data, path, options, self._spelling))
        data, is_hunspell = list_text(
            data, hunspell.read_affixes(path), self.encoding, self.language, notify
        )
        if is_hunspell or data.count(b"\n") > MOST_TYPED:
            account = Account(Layout() if is_hunspell else find_layout(data), self._spelling)
            entries = [TypedEntry(one.word, one.clue, one.text) for one in account.listings(data)]
            account.report(len(entries), notify)
            return entries
        text = data.decode()
        lines = find_lines(hide_rebuses(text) if find_rows is clued_rows else text)
        if header := find_header(lines):
            headings = [line for line in lines if line.number < header.line.number]
            rows = list(header.rows(lines))
        else:
            headings = find_headings(lines := without_marks(lines))
            skipped = set(headings)
            rows = find_rows([line for line in lines if line not in skipped], notify)
        for line in headings[:EXAMPLES]:
            notify(f"took {line.place} for a heading")
        return self._entries(rows, None if is_strict else notify)

    @property
    def _spelling(self) -> Spelling:
        return Spelling(self.keep_letters, self.language)

    def _entries(self, rows: Sequence[Row], tell_of_skipped: Notify | None) -> list[TypedEntry]:
        spelling, entries, skipped = self._spelling, [], []
        for line, written, clue in rows:
            marked = spell_marked(text := without_asides(written).strip(), spelling)
            word, text = unmarked(marked), show_rebuses(text)
            if word and NOT_A_LETTER not in word and len(word) <= MAX_WORD:
                text = unmarked(re.sub('^"(.*)"$', r"\1", text))
                entries.append(
                    TypedEntry(word, show_rebuses(clue), text, marked * (marked != word))
                )
                continue
            fault = "is too long" if len(word) > MAX_WORD else spelling.fault(text)
            if tell_of_skipped is None:
                raise line._replace(text=text).error(f"can't be an entry: it {fault}")
            if not line.text.isdigit():  # a bare number heads the words of one length
                skipped.append(f"{line._replace(text=text).place} {fault}")
        if skipped and tell_of_skipped:
            summary = f"skipped {counted(len(skipped), 'entry', 'entries')}"
            summary += f": {'; '.join(skipped[:EXAMPLES])}"
            if not entries:
                raise InputError(f"the list has no words; {summary}")
            tell_of_skipped(summary)
        return entries


def _entries_of(puzzle: Puzzle) -> list[TypedEntry]:
    grid = puzzle.grid
    words = {slot.name: grid.pattern(slot) for slot in grid.slots if grid.is_complete(slot)}
    return [TypedEntry(word, puzzle.clues.get(name, ""), word) for name, word in words.items()]

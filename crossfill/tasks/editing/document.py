"""A puzzle with its history, its file, and a draft from which unsaved work can be recovered."""

from __future__ import annotations

import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from hashlib import sha256

from crossfill.formats.files.home import home_path
from crossfill.formats.messages import Notify
from crossfill.formats.puzzle import Puzzle
from crossfill.formats.reading import read_puzzle
from crossfill.formats.writing import LOSS, format_to_write, write_puzzle
from crossfill.model.errors import InputError
from crossfill.tasks.editing.cursor import Cursor


class Document:
    def __init__(self, puzzle: Puzzle, path: str | None, notify: Notify) -> None:
        """`notify` may be called from another thread."""
        self.puzzle, self.cursor, self.path = puzzle, Cursor(), path
        self._saved, self._on_disk, self._notify = puzzle, _digest(path), notify
        self._opened = path
        self._past: list[tuple[Puzzle, Cursor]] = []
        self._future: list[tuple[Puzzle, Cursor]] = []
        self._last_kind: object = None
        self._lacks = False  # whether the file lacks something that its format can't hold
        # Drafts are written on a thread of their own, so that no key waits for the disk.
        self._drafts, self._draft = ThreadPoolExecutor(1), _draft_path(path)

    @property
    def is_changed(self) -> bool:
        return self.puzzle != self._saved

    def change(self, puzzle: Puzzle, kind: object = None) -> None:
        """Make one edit. A run of edits of one `kind`, such as typing a clue, is undone as one."""
        if puzzle != self.puzzle:
            if kind is None or kind != self._last_kind:
                self._past.append((self.puzzle, self.cursor))
            self._future.clear()
            self._show(puzzle, kind)

    def undo(self) -> bool:
        return self._travel(self._past, self._future)

    def redo(self) -> bool:
        return self._travel(self._future, self._past)

    def would_overwrite(self, path: str) -> bool:
        """Whether the file holds something that was not read from it or written to it here."""
        return _digest(path) not in (None, self._on_disk if path == self.path else None)

    def save(self, path: str) -> list[str]:
        """Write the puzzle to what is from now on its file. Return the writer's notices."""
        is_own = self.puzzle.source and path == self._opened  # it keeps its format, by any name
        own = self.puzzle.source.format if self.puzzle.source and is_own else None
        if format_to_write(self.puzzle, path, own).is_picture:
            raise InputError(f"{path} could not be opened again; export to it, and save as .ipuz")
        notices: list[str] = []
        write_puzzle(self.puzzle, path, format=own, notify=notices.append)
        self.discard_draft()
        self.path, self._saved, self._on_disk = path, self.puzzle, _digest(path)
        self._draft, self._lacks = _draft_path(path), any(LOSS in one for one in notices)
        self._drafts.submit(self._write_draft, self.puzzle).result()
        return notices

    def recoverable(self) -> Puzzle | None:
        """The work that an earlier run left unsaved."""
        with suppress(InputError):
            draft = replace(read_puzzle(self._draft), source=self.puzzle.source)
            return draft if draft != self.puzzle else None
        return None

    def discard_draft(self) -> None:
        self._drafts.submit(_remove, self._draft).result()

    def close(self) -> None:
        """Wait for the last draft to be written."""
        self._drafts.shutdown()

    def _travel(
        self, source: list[tuple[Puzzle, Cursor]], other: list[tuple[Puzzle, Cursor]]
    ) -> bool:
        if not source:
            return False
        other.append((self.puzzle, self.cursor))
        puzzle, self.cursor = source.pop()
        self._show(puzzle, None)
        return True

    def _show(self, puzzle: Puzzle, kind: object) -> None:
        self.puzzle, self._last_kind = puzzle, kind
        if self.cursor.cell >= len(puzzle.grid.cells):
            self.cursor = Cursor()
        self._drafts.submit(self._write_draft, puzzle)

    def _write_draft(self, puzzle: Puzzle) -> None:
        if puzzle is not self.puzzle:  # a later one is waiting
            return
        if puzzle == self._saved and not self._lacks:
            _remove(self._draft)
            return
        try:
            os.makedirs(os.path.dirname(self._draft), exist_ok=True)
            write_puzzle(replace(puzzle, source=None), self._draft)
        except (InputError, OSError) as error:
            self._notify(f"Unsaved work can't be kept safe, so save often: {error}")


def _draft_path(path: str | None) -> str:
    """Each file has a draft of its own, and so has each folder's untitled puzzle."""
    name = sha256(os.fsencode(os.path.realpath(path or "."))).hexdigest()[:24]
    return home_path("drafts", f"{name}.ipuz")


def _digest(path: str | None) -> bytes | None:
    with suppress(OSError), open(path or "", "rb") as file:
        return sha256(file.read()).digest()
    return None


def _remove(path: str) -> None:
    with suppress(OSError):
        os.remove(path)

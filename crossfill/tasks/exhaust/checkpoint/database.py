"""The SQLite file under a checkpoint: its lock, its format's number, and its troubles in words."""

from __future__ import annotations

import os
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

from crossfill.formats.files.disk import check_destination
from crossfill.formats.messages import FilePath, about
from crossfill.model.errors import InputError

APPLICATION_ID = int.from_bytes(b"xfil")
LATEST_FORMAT = 2

_NOT_OURS = "this is not a crossfill checkpoint"
_DAMAGED = "the checkpoint is damaged"
_TROUBLES = {
    sqlite3.SQLITE_BUSY: "another run is using this checkpoint",
    sqlite3.SQLITE_NOTADB: _NOT_OURS,
    sqlite3.SQLITE_CORRUPT: _DAMAGED,
    sqlite3.SQLITE_ERROR: _DAMAGED,  # a table or a column is missing
}


@contextmanager
def open_database(path: FilePath) -> Iterator[Database]:
    """Hold a checkpoint's file, new or old, for this run alone. What was not saved is dropped."""
    with speaking_of(path):
        check_destination(path)
        if os.path.exists(path) and not os.path.isfile(path):
            raise InputError(_NOT_OURS)
        # A generator that holds a checkpoint may be resumed or closed on any thread.
        connection = sqlite3.connect(
            os.path.abspath(path), timeout=0, isolation_level=None, check_same_thread=False
        )
    with closing(connection):
        with speaking_of(path):
            database = Database(path, connection)
        yield database


class Database:
    """An open file, always inside a transaction. Use it within `speaking_of` its path."""

    def __init__(self, path: FilePath, connection: sqlite3.Connection) -> None:
        self.path, self.execute = path, connection.execute
        # In this mode the lock outlasts the transaction, and ends only with the connection.
        self.execute("PRAGMA locking_mode = EXCLUSIVE")
        self.execute("BEGIN EXCLUSIVE")
        self.format: int | None = None  # as the file was found; None if it was empty
        if os.path.getsize(path):
            if self.row("PRAGMA application_id") != (APPLICATION_ID,):
                raise InputError(_NOT_OURS)
            (number,) = self.row("PRAGMA user_version")
            if number > LATEST_FORMAT:
                raise InputError(f"this checkpoint has format {number}; it needs a later crossfill")
            expect(number >= 1)
            self.format = number

    def row(self, query: str) -> tuple[Any, ...]:
        """The one row that a query must give."""
        rows = self.execute(query).fetchall()
        expect(len(rows) == 1)
        return tuple(rows[0])

    def mark_as_latest(self) -> None:
        self.execute(f"PRAGMA application_id = {APPLICATION_ID}")
        self.execute(f"PRAGMA user_version = {LATEST_FORMAT}")

    def commit(self) -> None:
        self.execute("COMMIT")
        self.execute("BEGIN EXCLUSIVE")


def checksum(blob: object, *values: object) -> int:
    """SQLite would not notice a flipped bit, which could turn into a false proof."""
    if not isinstance(blob, bytes):
        raise InputError(_DAMAGED)
    text = "".join(f"{'' if value is None else value};" for value in values)
    return zlib.crc32(blob, zlib.crc32(text.encode()))


def expect(sound: bool) -> None:
    if not sound:
        raise InputError(_DAMAGED)


@contextmanager
def speaking_of(path: FilePath) -> Iterator[None]:
    """Turn SQLite's errors into plain messages, and put the file's name before all."""
    with about(path):
        try:
            yield
        except sqlite3.Error as error:
            # Python gives no code for text that it can't decode. The low byte is the kind.
            kind = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT) & 0xFF
            advice = f"{error}; once that is mended, the same command goes on from the last save"
            raise InputError(_TROUBLES.get(kind, advice)) from None
        except UnicodeDecodeError:  # SQLite's message quotes the damage
            raise InputError(_DAMAGED) from None

"""How readers and writers speak of users' files, which may hold anything."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from crossfill.model.errors import InputError

FilePath = str | os.PathLike[str]

Notify = Callable[[str], None]
"""Receives notices and warnings, one line each."""

EXCERPT = 40  # enough of a line to recognise it, while the message still fits a terminal


def printable(text: str) -> str:
    """The text with its control characters spelled out, so that no terminal obeys them."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def quoted(text: str) -> str:
    """The start of a user's text, for a message."""
    return f"'{printable(text[:EXCERPT])}{'...' if len(text) > EXCERPT else ''}'"


def counted(count: int, noun: str, nouns: str | None = None) -> str:
    """`1 grid`, `1,200 grids`."""
    return f"{count:,} {noun if count == 1 else nouns or noun + 's'}"


def naming(path: FilePath, notify: Notify | None) -> Notify:
    """The same receiver, with a file's name before each notice."""
    return lambda notice: notify(printable(f"{file_name(path)}: {notice}")) if notify else None


def file_name(path: FilePath) -> str:
    return "standard input" if path == "-" else os.fspath(path)


@contextmanager
def about(path: FilePath, notify: Notify | None = None) -> Iterator[Notify]:
    """Put a file's name before every error raised inside, and every notice sent to the result."""
    name = file_name(path)
    try:
        yield naming(path, notify)
    except InputError as error:
        raise InputError(printable(f"{name}: {error}")) from None
    except OSError as error:
        if isinstance(error, BrokenPipeError):
            raise
        cause = error.strerror or str(error)
        raise InputError(printable(f"{name}: {cause[:1].lower()}{cause[1:]}")) from None

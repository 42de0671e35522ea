"""The puzzles in a folder, to any depth."""

from __future__ import annotations

import os
from collections.abc import Container, Hashable, Iterator
from contextlib import suppress
from typing import Any

from crossfill.formats.messages import Notify
from crossfill.formats.puzzle import Puzzle
from crossfill.formats.reading import read_puzzle
from crossfill.formats.registry import PUZZLE_EXTENSIONS
from crossfill.model.errors import InputError


def read_folder(folder: str, notify: Notify, **reading: Any) -> Iterator[Puzzle]:
    """Each puzzle, as `read_puzzle` reads it. A file that holds none is named and passed over."""
    for path in puzzles_under(folder):
        try:
            yield read_puzzle(path, **reading)
        except InputError as error:
            notify(f"passed over {error}")


def puzzles_under(folder: str, skipped: Container[Hashable] = ()) -> Iterator[str]:
    def wanted(parent: str, name: str) -> bool:
        return not name.startswith(".") and file_identity(os.path.join(parent, name)) not in skipped

    def refuse(error: OSError) -> None:
        raise InputError(f"{error.filename}: {error.strerror}")

    for parent, folders, files in os.walk(folder, onerror=refuse):
        folders[:] = sorted(name for name in folders if wanted(parent, name))
        for name in sorted(files):
            is_puzzle = name.lower().removesuffix(".gz").endswith(tuple(PUZZLE_EXTENSIONS))
            if is_puzzle and wanted(parent, name) and os.path.isfile(os.path.join(parent, name)):
                yield os.path.join(parent, name)


def file_identity(path: str) -> Hashable:
    """What is the same for every name of one file, links included."""
    with suppress(OSError):
        found = os.stat(path)
        if found.st_ino:  # some file systems give every file the number 0
            return found.st_dev, found.st_ino
    return os.path.normcase(os.path.realpath(path))

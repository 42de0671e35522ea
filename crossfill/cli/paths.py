"""Which files a run reads and writes, and the care that no output lands on an input."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from crossfill import InputError
from crossfill.formats import word_list_paths
from crossfill.formats.folders import file_identity, puzzles_under


def list_files(options: Mapping[str, Any]) -> list[str]:
    """Every value of the shared options that may name a file of words."""
    lists = map(str, word_list_paths(options["words"], options["language"]))
    values = [*lists, *options["exclude"], *options["prefer"], *options["require"]]
    return [value for value in values if os.path.isfile(value)]


def find_grids(paths: Sequence[str], skip: Iterable[str] = ()) -> dict[str, str]:
    """Each grid that these files and folders hold, once, with its name within its folder.

    Folders are searched to any depth, but for hidden files and what `skip` names. A path that is
    no folder stands for itself, so that a missing file fails alone when it is read.
    """
    skipped = set(map(file_identity, skip))
    found: dict[Hashable, tuple[str, str]] = {}
    for path in paths:
        if not os.path.isdir(path):
            name = "stdin.txt" if path == "-" else os.path.basename(path)
            found.setdefault(file_identity(path), (path, name))
            continue
        files = list(puzzles_under(path, skipped))
        if not files:
            raise InputError(f"{path}: the folder has no file that ends like a puzzle, as in .txt")
        for file in files:
            found.setdefault(file_identity(file), (file, os.path.relpath(file, path)))
    return dict(found.values())


def output_paths(names: Mapping[str, str], folder: str, extension: str | None) -> dict[str, str]:
    """A path in the folder for each file's name. Where two would meet, the later gets a number."""
    wanted = {file: os.path.splitext(name.removesuffix(".gz")) for file, name in names.items()}
    wanted = {file: (stem, extension or own) for file, (stem, own) in wanted.items()}
    # Case is ignored, as some file systems ignore it.
    reserved = {"".join(parts).casefold() for parts in wanted.values()}
    taken: set[str] = set()
    paths = {}
    for file, (stem, ending) in wanted.items():
        name, number = stem + ending, 1
        while name.casefold() in taken or (number > 1 and name.casefold() in reserved):
            number += 1
            name = f"{stem}-{number}{ending}"
        taken.add(name.casefold())
        paths[file] = os.path.join(folder, name)
    return paths


def refuse_overwriting(outputs: Iterable[str], inputs: Iterable[str]) -> None:
    """Raise InputError if an output is an input, or another output, under any name."""
    seen = {file_identity(path): f"the input {path}" for path in inputs}
    for path in outputs:
        if (identity := file_identity(path)) in seen:
            raise InputError(f"writing {path} would overwrite {seen[identity]}")
        seen[identity] = f"the output {path}"

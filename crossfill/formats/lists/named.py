"""The lists that go by `@NAME`: the bundled ones, and those saved in the user's data folder."""

from __future__ import annotations

import os
import re
from contextlib import suppress

from crossfill.formats.files.disk import read_bytes, write_atomically
from crossfill.formats.files.home import home_path
from crossfill.formats.lists.sources import MAX_LIST_BYTES
from crossfill.formats.messages import FilePath, about, quoted
from crossfill.model.bundled import BRITISH, ENGLISH, bundled_path
from crossfill.model.errors import InputError

BUNDLED_LISTS = {"english": ENGLISH, "british": BRITISH}
MINE = "mine"
NAME = r"\w[\w.-]{0,63}"
EXTENSION = ".dict"


def saved_folder() -> str:
    return home_path("lists")


def saved_path(name: str) -> str:
    return os.path.join(saved_folder(), name + EXTENSION)


def mine_path(language: str | None) -> str:
    """Each language has a personal list of its own."""
    return saved_path(MINE if language in (None, "", "en") else f"{MINE}-{language}")


def is_mine(name: str) -> bool:
    return name.lower().partition("-")[0] == MINE


def named_path(name: str, language: str | None = None) -> str | None:
    """The file of the list with this name, if there is one. No name leads out of their folders."""
    if os.path.basename(name) != name or not name.isprintable():
        return None
    if os.path.isfile(path := mine_path(language) if name == MINE else saved_path(name)):
        return path
    return bundled_path(BUNDLED_LISTS[name]) if name in BUNDLED_LISTS else None


def named_lists() -> dict[str, str]:
    """The file of each list that has a name."""
    names = list(BUNDLED_LISTS)
    with suppress(FileNotFoundError):
        files = sorted(os.listdir(saved_folder()))
        names += [file.removesuffix(EXTENSION) for file in files if file.endswith(EXTENSION)]
    return {name: path for name in names if (path := named_path(name))}


def name_of(path: FilePath) -> str | None:
    """The `@NAME` of a list's file, if it has one."""
    path = os.path.abspath(path)
    folder, file = os.path.split(path)
    if file.endswith(EXTENSION) and folder == os.path.abspath(saved_folder()):
        return f"@{os.path.splitext(file)[0]}"
    bundled = (name for name, own in BUNDLED_LISTS.items() if own == file)
    return next((f"@{n}" for n in bundled if os.path.abspath(bundled_path(file)) == path), None)


def identity(path: FilePath) -> tuple[str, str]:
    """What a puzzle remembers of a list: its `@NAME`, or its file's name and a fingerprint."""
    if name := name_of(path):
        return name, ""
    if path == "-" or not os.path.isfile(path):  # a pipe can't be read again
        return "a piped list", "?"
    from hashlib import file_digest

    with about(path), open(path, "rb") as file:
        return os.path.basename(path), file_digest(file, "sha256").hexdigest()[:16]


def add_list(name: str, source: FilePath) -> str:
    """Save a copy of a list under a name, and return its path."""
    if not re.fullmatch(NAME, name):
        raise InputError(f"{quoted(name)} can't be a list's name; use letters, digits and hyphens")
    if is_mine(name) or name.lower() in BUNDLED_LISTS:
        raise InputError(f"@{name} is one of crossfill's own names; choose another")
    with about(source):
        data = read_bytes(source, MAX_LIST_BYTES)
    with about(saved_folder()):
        os.makedirs(saved_folder(), exist_ok=True)
    write_atomically(saved_path(name), data)
    return saved_path(name)

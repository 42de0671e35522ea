"""Where a search's words came from, which tells an updated list from another list.

The bundled list and downloaded lists change without the user's doing, so they go by their names.
A file of the user's own goes by its contents: once it is edited, it is another list.
"""

from __future__ import annotations

import json
import os
import string
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from hashlib import file_digest

from crossfill.formats import read_words, word_list_paths
from crossfill.formats.lists.first_reading import first_reading
from crossfill.formats.lists.named import name_of
from crossfill.formats.lists.released import released_words
from crossfill.formats.messages import FilePath
from crossfill.model.bundled import ENGLISH, bundled_path
from crossfill.model.errors import InputError
from crossfill.model.lexicon import Lexicon
from crossfill.tasks.exhaust.checkpoint.fingerprint import digest_words

BUNDLED = "bundled"


@dataclass(frozen=True)
class Origin:
    """The lists that a command names, with the options by which it reads them."""

    lists: Sequence[FilePath]
    reading: Mapping[str, str | None] = field(default_factory=dict)

    @classmethod
    def guessed(cls, lexicon: Lexicon) -> Origin | None:
        """A bare lexicon's origin, which can be told only if it is the bundled list."""
        paths = [bundled_path(ENGLISH)]
        is_plain = lexicon.alphabet == string.ascii_uppercase
        is_bundled = is_plain and digest_words(lexicon) == digest_words(read_words(paths))
        return cls(paths) if is_bundled else None

    @property
    def text(self) -> str | None:
        """What a checkpoint stores; None if a list is a pipe, which can't be read again."""
        names = self._names()
        reading = {option: value for option, value in self.reading.items() if value}
        return None if None in names else json.dumps([names, reading], sort_keys=True)

    def as_first_released(self) -> Lexicon | None:
        """What the same command read in the first release; None if that can't be told."""
        names, keep = self._names(), self.reading.get("keep_letters") or ""
        if None in names:
            return None
        lexicons = []
        for name, path in zip(
            names, word_list_paths(self.lists, self.reading.get("language")), strict=True
        ):
            if name == BUNDLED:
                lexicons.append(released_words(keep))
                continue
            try:
                lexicons.append(first_reading(path, keep))
            except InputError:  # that release could not read this list
                return None
        return Lexicon.merge(lexicons)

    def _names(self) -> list[str | None]:
        return [_name(path) for path in word_list_paths(self.lists, self.reading.get("language"))]


def _name(path: FilePath) -> str | None:
    if path == "-" or not os.path.isfile(path):
        return None
    if (name := name_of(path)) and name != "@english":
        return name
    digest = _digest_file(path)
    return BUNDLED if digest == _digest_file(bundled_path(ENGLISH)) else digest


def _digest_file(path: FilePath) -> str:
    with open(path, "rb") as file:
        return file_digest(file, "sha256").hexdigest()

"""`@mine`: the user's own bans and scores, in a plain file that a person may edit too."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress

from crossfill.formats.files.decoding import as_utf8
from crossfill.formats.files.disk import EmptyFileError, read_bytes, write_atomically
from crossfill.formats.letters.spelling import NOT_A_LETTER, Spelling
from crossfill.formats.lists.named import mine_path
from crossfill.formats.lists.sources import MAX_LIST_BYTES
from crossfill.formats.messages import about, quoted
from crossfill.model.errors import InputError
from crossfill.model.lexicon import DEFAULT_SCORE, MAX_SCORE, Lexicon

BANNED = 0  # the score that means "never" in every list
LOCK_SECONDS = 30
LINE = re.compile(r"([^;]+)(?:;\s*(-?[0-9]{1,7})\s*(?:;.*)?)?")


def read_mine(language: str | None, keep_letters: str = "") -> dict[str, int]:
    """Each word with its score. One with a letter that this run can't use is left out."""
    path, spelling = mine_path(language), Spelling(keep_letters, language)
    with about(path):
        found = {word: score for word, score, _ in _lines(path, spelling)}
    return {word: score for word, score in found.items() if word and NOT_A_LETTER not in word}


def with_mine(lexicon: Lexicon, mine: Mapping[str, int]) -> Lexicon:
    """The lexicon, with the user's scores as the last word."""
    if not mine:
        return lexicon
    return Lexicon.merge([lexicon, Lexicon.from_words(mine, language=lexicon.remarks.language)])


def change_mine(
    changes: Mapping[str, int | None], language: str | None, keep_letters: str = ""
) -> list[str]:
    """Give these words their scores, or with None forget them. Return those that were listed."""
    from filelock import FileLock, Timeout

    path, spelling = mine_path(language), Spelling(keep_letters, language)
    try:
        with about(os.path.dirname(path)):
            os.makedirs(os.path.dirname(path), exist_ok=True)
        # The lock has a file of its own, since writing replaces the list's.
        with FileLock(f"{path}.lock", timeout=LOCK_SECONDS):
            with about(path):
                old = list(_lines(path, spelling))
            lines = [line for word, _, line in old if word not in changes]
            lines += [f"{word};{score}" for word, score in changes.items() if score is not None]
            write_atomically(path, "".join(f"{line}\n" for line in lines).encode())
    except Timeout:
        raise InputError(f"{path}: another process has been changing it for too long") from None
    return [word for word, _, _ in old if word in changes]


def _lines(path: str, spelling: Spelling) -> Iterator[tuple[str, int, str]]:
    """Each line's word, score and text. A comment has no word."""
    text = ""
    with suppress(FileNotFoundError, NotADirectoryError, EmptyFileError):
        text = as_utf8(read_bytes(path, MAX_LIST_BYTES), lambda notice: None, None).decode()
    for number, line in enumerate(text.splitlines(), 1):
        if not line.strip() or line.lstrip().startswith("#"):
            yield "", BANNED, line
        elif (found := LINE.fullmatch(line.strip())) and abs(int(found[2] or 0)) <= MAX_SCORE:
            yield spelling.spell(found[1]), int(found[2] or DEFAULT_SCORE), line
        else:
            raise InputError(f"line {number} {quoted(line)} is not WORD;SCORE")

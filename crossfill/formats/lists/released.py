"""The bundled list as it was first released, which format 1 checkpoints need to resume.

It is kept as a difference from today's list, in gzipped text. First comes one line for each line
of `english.dict`: empty if the released score was the same, 0 if the entry is new, and else the
released score. Then come the entries that have since been dropped, as `WORD;SCORE`.
"""

from __future__ import annotations

import gzip
from collections.abc import Mapping
from pathlib import Path

from crossfill.model.bundled import ENGLISH, bundled_path
from crossfill.model.errors import InputError
from crossfill.model.lexicon import Lexicon

DELTA = "released.delta.gz"


def released_words(keep_letters: str = "") -> Lexicon:
    """What `read_words()` gave in the first release. It had only A to Z, whatever was kept."""
    try:
        scores = released_scores(Path(bundled_path(DELTA)).parent)
    except (OSError, EOFError, ValueError) as error:
        raise InputError("the bundled word list is missing or was changed; reinstall") from error
    return Lexicon.from_words(scores)


def released_scores(folder: Path) -> dict[str, int]:
    """The released entries in order, from the list and the delta in this folder."""
    today = [line.split(";") for line in (folder / ENGLISH).read_text("ascii").splitlines()]
    delta = gzip.decompress((folder / DELTA).read_bytes()).decode("ascii").splitlines()
    changes, dropped = delta[: len(today)], delta[len(today) :]
    entries = [(word, then or now) for (word, now), then in zip(today, changes, strict=True)]
    entries += [(word, score) for word, score in (line.split(";") for line in dropped)]
    return {word: int(score) for word, score in sorted(entries) if score != "0"}


def pack_delta(today: Mapping[str, int], released: Mapping[str, int]) -> bytes:
    """The delta that leads from a sorted list of today's entries back to the released ones."""
    lines = [
        "" if released.get(word) == today[word] else str(released.get(word, 0))
        for word in sorted(today)
    ]
    lines += [f"{word};{score}" for word, score in released.items() if word not in today]
    return gzip.compress("".join(line + "\n" for line in lines).encode("ascii"), mtime=0)

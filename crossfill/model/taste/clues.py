"""What can be told from a clue's text alone."""

from __future__ import annotations

import re
import unicodedata

ENUMERATION = re.compile(r" ?\(([0-9]{1,2}(?:(?:[-,.'’]| |, )[0-9]{1,2})*)(?:,? [0-9] \w+\.?)?\)$")


def wording(clue: str) -> str:
    """A clue without the word lengths at its end."""
    return ENUMERATION.sub("", clue.strip()).strip()


def gives_away(clue: str, answer: str) -> bool:
    """Whether the answer, or its plural, stands in the clue as one whole word or several."""
    words, answer = re.findall(r"[^\W_]+", _plain(wording(clue))), _plain(answer)
    runs = (
        "".join(words[start:end])
        for start in range(len(words))
        for end in range(start + 1, min(start + len(answer), len(words)) + 1)
    )
    return any(run in (answer, answer + "S") for run in runs)


def _plain(text: str) -> str:
    """In capitals, and without accents or apostrophes."""
    parts = unicodedata.normalize("NFD", text.upper())
    return "".join(c for c in parts if unicodedata.category(c)[0] != "M" and c not in "'’")

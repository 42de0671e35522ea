"""The marks in a theme entry: `s(cat)terbrain` has a rebus cell, and `gold{ring}` has circles."""

from __future__ import annotations

import re

REBUS = r"\([^(){}]+\)"
_BRACKETS = str.maketrans("", "", "(){}")
_BRACES = str.maketrans("", "", "{}")


def unmarked(entry: str) -> str:
    return entry.translate(_BRACKETS)


def uncircled(entry: str) -> str:
    return entry.translate(_BRACES)


def has_sound_marks(entry: str) -> bool:
    """Whether each bracket is closed, and holds something. Circles may hold a rebus."""
    return re.fullmatch(r"(?:[^(){}]|\{[^(){}]+\})*+", re.sub(REBUS, "X", entry)) is not None


def circled_letters(entry: str) -> set[int]:
    """The indexes, among an entry's letters, of those that stand in braces."""
    spans = (found.span() for found in re.finditer(r"\{.*?\}", entry))
    return {i for a, b in spans for i in range(len(unmarked(entry[:a])), len(unmarked(entry[:b])))}

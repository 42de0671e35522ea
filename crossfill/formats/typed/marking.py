"""Tell the marks of a rebus or of circles from the other brackets in a typed list."""

from __future__ import annotations

import re

from crossfill.formats.letters.spelling import NOT_A_LETTER, Spelling
from crossfill.model.spelling.marks import has_sound_marks

_LETTERS = r"[^\W\d_]{2,}"
_WITHIN_A_WORD = (
    rf"(?:(?<=[^\W\d_])|(?<=[{{}}]))\(({_LETTERS})\)|\(({_LETTERS})\)(?=[^\W\d_]|[{{}}])"
)
# While a line is taken apart, two private characters stand for a rebus's brackets.
_OPEN, _SHUT = "\ue000", "\ue001"
_SHOWN = str.maketrans(_OPEN + _SHUT, "()")


def hide_rebuses(text: str) -> str:
    """Keep a rebus from passing for an aside such as `(noun)`.

    Brackets hold a rebus where they touch a letter, or hold the same letters as such a pair.
    """
    rebuses = {(one or other).upper() for one, other in re.findall(_WITHIN_A_WORD, text)}
    return re.sub(
        rf"\(({_LETTERS})\)",
        lambda found: _OPEN + found[1] + _SHUT if found[1].upper() in rebuses else found[0],
        text,
    )


def show_rebuses(text: str) -> str:
    return text.translate(_SHOWN)


def spell_marked(text: str, spelling: Spelling) -> str:
    """An entry with its marks. Marks that are not sound count as characters that no cell holds."""
    parts = re.split(f"([{_OPEN}{_SHUT}{{}}])", text)
    entry = show_rebuses("".join(p if at % 2 else spelling.spell(p) for at, p in enumerate(parts)))
    return entry if has_sound_marks(entry) else NOT_A_LETTER

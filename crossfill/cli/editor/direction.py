"""Hebrew and Arabic words among figures, on a terminal that reorders them."""

from __future__ import annotations

import re

from crossfill.formats.messages import printable

LEFT_TO_RIGHT, RIGHT_TO_LEFT = "\u200e", "\u200f"  # marks, which take no room
_LETTER = "\u0590-\u08ff"
_WORD = re.compile(f"(?<![.])[.]*[{_LETTER}][.{_LETTER}]*")


def in_order(text: str) -> str:
    """Printable text in which a pattern's dots stay with its letters, and figures stay put."""
    marked = _WORD.sub(f"{RIGHT_TO_LEFT}\\g<0>{RIGHT_TO_LEFT}", printable(text))
    return re.sub(f"{RIGHT_TO_LEFT}(?= +[0-9(])", RIGHT_TO_LEFT + LEFT_TO_RIGHT, marked)

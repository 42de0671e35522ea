"""What every PDF starts with: its library, which is optional, and texts that it can lay out."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from crossfill.formats.markup import legible, one_line
from crossfill.model.errors import InputError

if TYPE_CHECKING:
    from crossfill.formats.pictures.pdf.canvas import Canvas

MAX_TEXT = 200_000  # characters; some forty pages


def new_canvas(text: str, is_right_to_left: bool, paper: str, face: str = "helvetica") -> Canvas:
    if len(text) > MAX_TEXT:
        raise InputError(f"the clues and notes are over the limit of {MAX_TEXT:,} characters")
    for library in ("fpdf", "fontTools"):  # they log remarks on fonts, which no user can act on
        logging.getLogger(library).setLevel(logging.ERROR)
    try:
        from crossfill.formats.pictures.pdf.canvas import Canvas

        return Canvas(text.replace("\n", ""), is_right_to_left, paper, face)
    except ImportError:
        raise InputError(
            "writing PDF needs an extra: pip install 'crossfill[pdf]'; "
            "or write .html and print that from a browser"
        ) from None


@contextmanager
def refusing_tangled_text() -> Iterator[None]:
    try:
        yield
    except RecursionError:  # the library's, in finding which way a line runs
        raise InputError("a text has too many brackets in a row to be laid out") from None


def paragraphs(text: str) -> str:
    return "\n".join(map(one_line, legible(text).strip().split("\n")))

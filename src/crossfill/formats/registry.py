"""The puzzle formats: their names, how to recognise each, and what each can hold.

A format's module has `read(data, options) -> Puzzle` and `write(puzzle) -> bytes`. It also has
`rewrite(data, grid, changed) -> bytes`, which puts a grid's changed cells into an existing file
and leaves the rest. A picture's module has only `draw(puzzle, fills) -> bytes`.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType

SIGNATURE_REACH = 64 * 1024  # an Exolve puzzle may follow a web page's worth of other text


@dataclass(frozen=True)
class Format:
    name: str
    module_name: str
    extensions: tuple[str, ...]
    holds: str  # the features it has room for, of those that `writing.features` names
    signature: bytes | None = None

    @property
    def module(self) -> ModuleType:
        return import_module(f"crossfill.formats.{self.module_name}")

    @property
    def is_picture(self) -> bool:
        return self.name in ("svg", "html")


USUAL = "title author copyright notes clues circles"
FULL = f"{USUAL} shading bars voids"
XML_ROOT = rb"(?s)\A\s*<.*?(?<=[<:])"

# Signatures are tried in this order.
_FORMATS = (
    Format("puz", "puz", (".puz",), USUAL, rb"ACROSS&DOWN\0"),
    Format("ipuz", "ipuz", (".ipuz",), FULL, rb"\A\s*(ipuz\s*\(\s*)?\{"),
    Format("jpz", "jpz", (".jpz",), FULL, XML_ROOT + rb"(crossword-compiler|rectangular-puzzle)"),
    Format("xml", "jpz", (".xml",), FULL),
    Format("cfp", "cfp", (".cfp",), USUAL, XML_ROOT + rb"CROSSFIRE[\s>]"),
    Format("exolve", "exolve", (".exolve",), FULL, rb"exolve-begin[ \t]*[\r\n]"),
    Format("text", "text", (".txt", ".grid"), "bars voids choices wilds"),
    Format("across-lite", "across_lite", (".txt",), USUAL, rb"(?i)<ACROSS PUZZLE( V2)?>"),
    Format(
        "xd",
        "xd",
        (".xd",),
        FULL,
        rb"(?im)^##[ \t]+grid[ \t]*\r?$|^[ \t]*[AD][0-9]+\. .{0,999} ~ |\A\s*[a-z-]+:.*\n"
        rb"([a-z-]+:.*\n){0,99}[ \t\r]*\n[ \t\r]*\n",
    ),
    Format("svg", "svg", (".svg",), f"{FULL} choices wilds"),
    Format("html", "html", (".html", ".htm"), f"{FULL} choices wilds"),
)
FORMATS = {format.name: format for format in _FORMATS}
FORMAT_NAMES = tuple(sorted(FORMATS))
PUZZLE_EXTENSIONS = tuple(
    sorted({extension for one in _FORMATS if not one.is_picture for extension in one.extensions})
)


def recognise(data: bytes) -> Format | None:
    """The format whose signature the data has. A plain text grid has none."""
    head = data[:SIGNATURE_REACH]
    if not re.search(rb"[<{:~&]|# |exolve", head):  # spares a plain grid the compiling of them all
        return None
    return next((one for one in _FORMATS if one.signature and re.search(one.signature, head)), None)

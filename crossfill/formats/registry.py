"""The puzzle formats: their names, and how to recognise each.

A format's module has `read(data, options) -> Puzzle`. If it is written too, it has
`write(puzzle) -> bytes`, and `rewrite(data, puzzle, edits) -> bytes`, which makes the edits in an
existing file and leaves the rest. One that must change a puzzle's text to hold it also has
`adapt(puzzle, source, notify) -> Puzzle`. A picture's module has only
`draw(puzzle, fills, printing, notify) -> bytes`.
"""

from __future__ import annotations

import re
from importlib import import_module
from types import ModuleType
from typing import NamedTuple

PUZ = b"ACROSS&DOWN\0"
SIGNATURE_REACH = 64 * 1024  # an Exolve puzzle may follow a web page's worth of other text


class Format(NamedTuple):
    name: str
    module_name: str
    extensions: tuple[str, ...]
    signature: bytes | None = None
    is_written: bool = True

    @property
    def module(self) -> ModuleType:
        return import_module(f"crossfill.formats.{self.module_name}")

    @property
    def is_picture(self) -> bool:
        """Whether it only shows a puzzle, which can't be read back from it."""
        return not self.module_name.startswith("puzzles.")

    @property
    def remembers_theme(self) -> bool:
        return self.name in ("text", "ipuz", "jpz", "xml", "xd", "cfp", "exolve")


XML_ROOT = rb"(?s)\A\s*+<.*?(?<=[<:])"
# A Grid heading; or a clue with its answer; or `Key: value` lines and then two blank ones.
XD = rb"(?im)^##[ \t]+grid\s*$|^[AD][0-9]+\. .{0,999}~ |\A\s*+(?:[a-z-]+:.*\n)++(?:[ \t\r]*\n){2}"
XWORD_INFO = rb'(?s)\A\s*+\{(?!.*"dimensions"\s*:)(?=.*"grid"\s*:\s*\[)(?=.*"(size|gridnums)"\s*:)'

# Signatures are tried in this order.
_FORMATS = (
    Format("puz", "puzzles.puz", (".puz",), PUZ),
    Format("xw", "puzzles.xword_info", (".xw", ".json"), XWORD_INFO),
    Format("ipuz", "puzzles.ipuz.format", (".ipuz",), rb"\A\s*+(ipuz\s*\(\s*)?\{"),
    Format("jpz", "puzzles.jpz", (".jpz",), XML_ROOT + rb"(crossword-compiler|rectangular-puzzle)"),
    Format("xml", "puzzles.jpz", (".xml",)),
    Format("cfp", "puzzles.cfp", (".cfp",), XML_ROOT + rb"CROSSFIRE[\s>]"),
    Format("text", "puzzles.text.format", (".txt", ".grid")),
    Format("across-lite", "puzzles.across_lite", (".txt",), rb"(?i)\A\s*+<ACROSS PUZZLE( V2)?>"),
    Format("exolve", "puzzles.exolve.format", (".exolve",), rb"exolve-begin[ \t]*[\r\n#]"),
    Format("xd", "puzzles.xd.format", (".xd",), XD),
    Format("qxw", "puzzles.qxw", (".qxw",), rb"\A\s*+#QXW2", is_written=False),
    Format("spreadsheet", "puzzles.sheet", (), is_written=False),
    Format("svg", "pictures.svg", (".svg",)),
    Format("pdf", "pictures.pdf.handout", (".pdf",)),
    Format("html", "pictures.page", (".html", ".htm")),
    Format("submission", "pictures.pdf.submission", (".pdf",)),
    Format("play", "pictures.play", (".html", ".htm")),
    Format("clues", "clues.sheet", (".csv", ".xlsx", ".tsv")),
)
FORMATS = {format.name: format for format in _FORMATS}
FORMAT_NAMES = tuple(sorted(format.name for format in _FORMATS if format.is_written))
# A folder's .json files are seldom puzzles.
PUZZLE_EXTENSIONS = tuple(
    sorted(
        {extension for one in _FORMATS if not one.is_picture for extension in one.extensions}
        - {".json"}
    )
)


def recognise(data: bytes) -> Format | None:
    """The format whose signature the data has. A plain text grid has none."""
    head = data[:SIGNATURE_REACH]
    if not re.search(rb"[a-z<&~ ]", head):  # spares a plain grid the compiling of them all
        return None
    return next((one for one in _FORMATS if one.signature and re.search(one.signature, head)), None)

"""The Exolve files that crossfill wrote before it marked them with its version.

The first release wrote each clue as it stood, so Exolve's own rules would cut some of them short.
The second escaped its clues, and put a setter's note after `[]`. Neither said which it was.
"""

from __future__ import annotations

import re

from crossfill.formats.markup import from_html
from crossfill.formats.puzzles.exolve.clues import Clue, clue_text
from crossfill.formats.puzzles.exolve.sections import ExolveFile
from crossfill.model.grid import Grid

HEADING = re.compile(
    r"  exolve-(?:(?:title|setter|copyright|width|height|option|language|colour): .*"
    r"|(?:preamble|grid|across|down):)"
)
SECOND_RELEASE_ESCAPE = re.compile(r"&#(?!35;|45;)[0-9]+;")
# Where nothing else tells, `[]` opens a note if it follows an enumeration or starts a sentence.
LIKELY_NOTE = re.compile(r"\) \[\] |(?:^| )\[\] (?![a-z])")


def first_release_clues(file: ExolveFile, grid: Grid, clues: list[Clue]) -> list[Clue] | None:
    """Each clue as the whole of its line, if the first release wrote the file."""
    lines = file.lines[file.begin + 1 : file.end]
    written = [line for way in ("across", "down") for line in file.sections.get(way, ()) if line[1]]
    parts = [text.partition(" ") for _, text in written]
    is_own_layout = (
        file.lines[file.begin] == "exolve-begin"
        and all(not x or HEADING.fullmatch(x) or re.match("    [^ ]", x) for x in lines)
        and all(len(row.split()) == file.width for row in file.values("grid"))
        and [number for number, _, _ in parts] == [str(slot.number) for slot in grid.slots]
    )
    if not is_own_layout or _is_second_release([text for _, _, text in parts], clues):
        return None
    return [
        Clue(n, f"{slot.number} ", clue_text(from_html(text)), "", [slot])
        for (n, _), (_, _, text), slot in zip(written, parts, grid.slots, strict=True)
    ]


def _is_second_release(texts: list[str], clues: list[Clue]) -> bool:
    if any(map(SECOND_RELEASE_ESCAPE.search, texts)):
        return True
    would_write = [clue_text(clue.text, clue.annotation).strip() for clue in clues]
    return would_write == texts and any(map(LIKELY_NOTE.search, texts))

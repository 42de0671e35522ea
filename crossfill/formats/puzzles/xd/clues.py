"""The text of an .xd clue, which has markup and line breaks, and no way to escape either."""

from __future__ import annotations

import json
import re
from contextlib import suppress

from crossfill.formats.markup import legible, one_line
from crossfill.formats.puzzles.xd.sections import XdFile

MARKUP = re.compile(r"\{([-/*_~^=@#!])([^{}]*)\1\}")  # {/italic/}, {*bold*} and their like
MAX_NESTING = 4
LINE_BREAK = " \\ "
# A clue that would be misread is given again on the next line, as a JSON string. The format has
# such lines for hints and the like, and other programs pass over them.
EXACT = re.compile(r'\s*+[AD][0-9]++ \^Exact: (".*")\s*')


def read_clues(file: XdFile) -> dict[str, str]:
    """The clues by the names of their slots. A second line for a slot is a hint."""
    if file.is_from_early_release:  # those wrote a clue as it stood
        return {name: text.replace(LINE_BREAK, "\n") for _, name, text, _ in file.clues}
    return {name: _exact(file, n, text) or _plain(text) for n, name, text, _ in file.clues[::-1]}


def clue_lines(label: str, clue: str, answer: str) -> str:
    """A clue's line, and another if that alone would not bring the clue back."""
    text, clue = _written(clue), legible(clue).strip()
    lines = f"{label}. {text} ~ {answer}"
    if one_line(_plain(text)) != one_line(clue):
        lines += f"\n{label} ^Exact: {json.dumps(clue, ensure_ascii=False)}"
    return lines


def _written(clue: str) -> str:
    return LINE_BREAK.join(filter(None, map(one_line, clue.split("\n"))))


def _exact(file: XdFile, line: int, text: str) -> str | None:
    """The exact text under a clue, unless someone has since rewritten the clue itself."""
    if found := EXACT.fullmatch("".join(file.lines[line + 1 : line + 2])):
        with suppress(ValueError):
            clue = legible(json.loads(found[1]))
            return clue if _written(clue) == text else None
    return None


def _plain(clue: str) -> str:
    """A clue without its markup, and with its backslashes as the line breaks that they are."""
    for _ in range(MAX_NESTING):
        clue = MARKUP.sub(_marked_text, clue)
    return "\n".join(part.strip() for part in clue.split("\\")).strip()


def _marked_text(markup: re.Match[str]) -> str:
    sign, inner = markup.groups()
    if sign == "!":  # a picture: its address, and then the words that stand for it
        return "".join(inner.strip("![]").split("|")[1:2])
    return inner.partition("|")[0] if sign in "@#" else inner  # a link or a colour follows its text

"""What the web pages share. Each is one file, which loads nothing."""

from __future__ import annotations

from base64 import b64encode
from hashlib import sha256
from html import escape
from importlib.resources import files

from crossfill.formats.markup import legible, one_line
from crossfill.formats.puzzle import WRITER, Puzzle


def page_top(puzzle: Puzzle, style: str, script: str) -> list[str]:
    """A page's lines, down to the end of its title and credits."""
    grid = puzzle.grid
    title = escape(one_line(puzzle.title)) or f"{grid.height}&times;{grid.width} crossword"
    # The policy lets nothing load, and no script run but this one.
    allowed = f"; script-src 'sha256-{b64encode(sha256(script.encode()).digest()).decode()}'"
    policy = "default-src 'none'; style-src 'unsafe-inline'" + allowed * bool(script)
    return [
        f'<!DOCTYPE html>\n<html lang="{escape(puzzle.language) or "en"}">',
        '<head>\n<meta charset="utf-8">',
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">',
        f'<meta name="generator" content="{WRITER}">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{title}</title>\n<style>\n{style}</style>\n</head>\n<body>",
        f'<header>\n<h1 dir="auto">{title}</h1>',
        *(_paragraph(name, getattr(puzzle, name)) for name in ("author", "notes", "copyright")),
        "</header>",
    ]


def asset(name: str) -> str:
    return files("crossfill.formats.pictures").joinpath(name).read_text(encoding="utf-8")


def _paragraph(name: str, text: str) -> str:
    return f'<p class="{name}" dir="auto">{escape(legible(text))}</p>' if text else ""

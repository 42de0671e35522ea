"""Record a real crossfill run in a terminal, as a picture for the docs.

    python scripts/screenshot.py [-o FILE] [ARGUMENT]...

Without arguments it records the editor, which needs tmux.

Lines and blocks are drawn as shapes, as terminals draw them, so the picture needs no font of its
own and shows no gaps whichever font a browser picks.
"""

import argparse
import os
import pty
import shlex
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory

from rich.cells import cell_len
from rich.console import Console
from rich.style import Style
from rich.terminal_theme import MONOKAI
from rich.text import Text

import crossfill
from crossfill.cli.display.grid import JOINTS, QUARTERS

ROOT = Path(__file__).resolve().parent.parent
COLUMNS, LINES = 110, 40  # enough for a ruled 15x15, with the tables beside it
THEME = "rain forest,snowball fight,thunderstruck,wind tunnel"
WIDTH, HEIGHT, MARGIN = 8, 18, 20  # of a character and around the text, in pixels
GROUND, INK = "#1e2127", "#e6e6e6"
FONTS = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace"


def record(arguments: list[str]) -> str:
    """What crossfill leaves on a terminal's screen."""
    ours, theirs = pty.openpty()
    environment = {
        **os.environ,
        "TERM": "xterm-256color",
        "COLUMNS": str(COLUMNS),
        "LINES": str(LINES),
    }
    environment.pop("NO_COLOR", None)
    command = [sys.executable, "-m", "crossfill", *arguments]
    output = b""
    with subprocess.Popen(command, stdout=theirs, cwd=ROOT, env=environment) as process:
        os.close(theirs)
        with suppress(OSError):  # how Linux says that the other end has closed
            while chunk := os.read(ours, 1 << 16):
                output += chunk
    os.close(ours)
    if process.returncode:
        sys.exit(f"crossfill exited with status {process.returncode}")
    return output.decode().replace("\r\n", "\n").rstrip("\n")


def record_editor() -> str:
    """The editor's screen, with a theme typed in and a candidate being previewed."""
    with TemporaryDirectory() as folder:

        def tmux(*arguments: str, then_wait: float = 0) -> str:
            command = ["tmux", "-u", "-S", "socket", "-f", os.devnull, *arguments]
            ran = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True)
            time.sleep(then_wait)
            return ran.stdout

        editor = f"env -u NO_COLOR CROSSFILL_HOME=. {sys.executable} -m crossfill edit weather.ipuz"
        crossfill.save(_themed(), Path(folder, "weather.ipuz"))
        tmux("new", "-d", "-x", "112", "-y", "36", editor, then_wait=12)
        tmux("send-keys", "]", "]", then_wait=1)
        screen = tmux("capture-pane", "-p", "-e", "-N")
        tmux("kill-server")
    return screen.rstrip("\n")


def _themed() -> crossfill.Puzzle:
    theme = THEME.upper().replace(" ", "").split(",")
    grid = crossfill.design(theme, crossfill.read_words()).fill.grid
    kept = {i for slot, word in grid.entries.items() if word in theme for i in slot.cells}
    blank = {i: "" for i, cell in enumerate(grid.cells) if cell.text and i not in kept}
    return crossfill.Puzzle(grid.with_texts(blank), "Weather or not")


def picture(screen: str) -> str:
    """A terminal's text, escape codes and all, as SVG."""
    console, lines = Console(), Text.from_ansi(screen).split("\n")
    grounds, marks, right = [], [], 0
    for row, line in enumerate(lines):
        x, y = MARGIN, MARGIN + row * HEIGHT
        for text, found, _ in line.render(console):
            style = found or Style()
            if style.reverse:
                style += Style(color=GROUND, bgcolor=INK)
            if style.bgcolor and not style.bgcolor.is_default:
                colour = style.bgcolor.get_truecolor(MONOKAI).hex
                grounds.append((colour, _box(x, y, cell_len(text) * WIDTH, HEIGHT)))
            for char in text:
                if char != " ":
                    marks.append((char, x, y, style))
                    right = max(right, x + WIDTH)
                x += cell_len(char) * WIDTH
    shapes = [(_ink(style), box) for char, x, y, style in marks for box in _shape(char, x, y)]
    size = f'width="{right + MARGIN}" height="{len(lines) * HEIGHT + 2 * MARGIN}"'
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {right + MARGIN} '
        f'{len(lines) * HEIGHT + 2 * MARGIN}" font-family="{FONTS}" font-size="13.5" '
        'text-anchor="middle">',
        f'<rect {size} rx="8" fill="{GROUND}"/>',
        *_paths(grounds),
        *_paths(shapes),
        *(_letter(*mark) for mark in marks if mark[0] not in JOINTS + QUARTERS),
        "</svg>\n",
    ]
    return "\n".join(parts)


def _ink(style: Style) -> str:
    return (
        style.color.get_truecolor(MONOKAI).hex
        if style.color and not style.color.is_default
        else INK
    )


def _box(x: float, y: float, width: float, height: float) -> str:
    return f"M{x:g} {y:g}h{width:g}v{height:g}h{-width:g}z"


def _paths(boxes: list[tuple[str, str]]) -> Iterator[str]:
    """One path a colour, so that neighbouring boxes have no seam."""
    for colour in dict.fromkeys(colour for colour, _ in boxes):
        outline = "".join(box for other, box in boxes if other == colour)
        yield f'<path fill="{colour}" shape-rendering="crispEdges" d="{outline}"/>'


def _shape(char: str, x: int, y: int) -> Iterator[str]:
    across, down = WIDTH // 2, HEIGHT // 2
    if char in QUARTERS:
        for at in range(4):
            if QUARTERS.index(char) & 8 >> at:
                yield _box(x + at % 2 * across, y + at // 2 * down, across, down)
    elif char in JOINTS:
        up, below, left, right = (JOINTS.index(char) // 3**power % 3 for power in (3, 2, 1, 0))
        arms = (
            (up, (x + across, y, up, down + 1)),
            (below, (x + across, y + down, below, down)),
            (left, (x, y + down, across + 1, left)),
            (right, (x + across, y + down, across, right)),
        )
        yield from (_box(*box) for weight, box in arms if weight)


def _letter(char: str, x: int, y: int, style: Style) -> str:
    extras = ' font-weight="bold"' * bool(style.bold) + ' opacity=".6"' * bool(style.dim)
    extras += ' text-decoration="underline"' * bool(style.underline)
    middle = x + cell_len(char) * WIDTH // 2
    return f'<text x="{middle}" y="{y + 14}" fill="{_ink(style)}"{extras}>{escape(char)}</text>'


def main() -> None:
    parser = argparse.ArgumentParser(description="Record a crossfill run as an SVG picture.")
    parser.add_argument("-o", "--output", type=Path, default=ROOT / "docs/images/edit.svg")
    parser.add_argument("arguments", nargs=argparse.REMAINDER, help="crossfill's arguments")
    chosen = parser.parse_args()
    if arguments := chosen.arguments:
        screen = f"\x1b[2m$\x1b[0m crossfill {shlex.join(arguments)}\n{record(arguments)}"
    else:
        screen = record_editor()
    chosen.output.parent.mkdir(parents=True, exist_ok=True)
    chosen.output.write_text(picture(screen), encoding="utf-8")


if __name__ == "__main__":
    main()

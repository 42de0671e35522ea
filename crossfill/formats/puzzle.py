"""A grid with everything else that its file says about it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from crossfill.formats.files.disk import MEGABYTE
from crossfill.formats.messages import Notify
from crossfill.model.grid import Grid, Slot

MAX_PUZZLE_BYTES = 16 * MEGABYTE
CREDITS = ("title", "author", "copyright")
# Files are marked with this, so that a later release knows how to read them. The version is the
# one in pyproject.toml; looking it up there would slow every start.
WRITER = "crossfill 0.2.0"


@dataclass(frozen=True)
class Puzzle:
    """A grid and its trimmings. Cells are named by their indexes into `grid.cells`."""

    grid: Grid
    title: str = ""
    author: str = ""
    copyright: str = ""
    notes: str = ""
    clues: Mapping[str, str] = field(default_factory=dict)
    """By the names of their slots, such as `17A`."""
    circles: frozenset[int] = frozenset()
    shades: Mapping[int, str] = field(default_factory=dict)
    """Background colours, as `RRGGBB`."""
    source: Source | None = field(default=None, compare=False, repr=False)
    theme: frozenset[str] = frozenset()
    """The theme's entries, spelled as in the grid. A file keeps only those that its grid has."""
    language: str = ""
    """The code of the language that it was read in, if one was named."""
    annotations: Mapping[str, str] = field(default_factory=dict)
    """The setter's notes on how the clues work, by the names of their slots."""
    links: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """For a clue whose answer runs on through other slots, the names of those slots."""
    prefilled: frozenset[int] = frozenset()
    """The cells whose letters the solver is shown from the start."""

    def with_grid(self, grid: Grid) -> Puzzle:
        """The same puzzle with other letters."""
        return replace(self, grid=grid)

    @property
    def theme_slots(self) -> list[Slot]:
        """The slots that hold the theme's entries."""
        grid = self.grid
        slots = grid.slots if self.theme else ()
        return [s for s in slots if grid.is_complete(s) and grid.pattern(s) in self.theme]

    def without_lost_theme(self) -> Puzzle:
        """The same puzzle, less the theme entries that are not in its grid."""
        return replace(self, theme=frozenset(map(self.grid.pattern, self.theme_slots)))


class Source(NamedTuple):
    """The file that a puzzle came from, kept so that only what changes need be rewritten."""

    format: str
    data: bytes  # unpacked, and in UTF-8 if the format is text
    puzzle: Puzzle  # as the file has it
    member: str | None = None  # its name inside a zip archive


class Edits(NamedTuple):
    """How a puzzle differs from the file that it came from. False if it does not."""

    cells: frozenset[int]
    credits: Mapping[str, str]  # the new title, author or copyright, by those names
    clues: Mapping[Slot, str]
    has_new_theme: bool

    def __bool__(self) -> bool:
        return bool(self.cells or self.credits or self.clues or self.has_new_theme)


class Options(NamedTuple):
    """What the user said about how to read a file."""

    notify: Notify = lambda notice: None
    block: str | None = None
    empty: str | None = None
    clear: bool = False
    language: str | None = None
    encoding: str | None = None

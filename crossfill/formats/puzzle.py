"""A grid with everything else that its file says about it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from crossfill.formats.files.disk import MEGABYTE
from crossfill.formats.letters.spelling import upper
from crossfill.formats.messages import Notify, quoted
from crossfill.model.errors import InputError
from crossfill.model.grid import Grid, Kind, Slot
from crossfill.model.shape import CellName, cell_index, cell_name, partner

MAX_PUZZLE_BYTES = 16 * MEGABYTE
CREDITS = ("title", "author", "copyright")
# Files are marked with this, so that a later release knows how to read them. The version is the
# one in pyproject.toml; looking it up there would slow every start.
WRITER = "crossfill 0.2.0"


@dataclass(frozen=True)
class Memory:
    """How a puzzle was made, as far as later work on it should know."""

    lists: tuple[tuple[str, str], ...] = ()
    """Each word list's name, and its fingerprint unless the name is like `@NAME`."""
    given: frozenset[int] = frozenset()
    """The cells whose letters the constructor chose, and which no search may change."""
    rejected: frozenset[str] = frozenset()
    """The words that were taken out, and must not come back."""
    lengths: Mapping[str, str] = field(default_factory=dict)
    """The word lengths, such as `4,6`, of the entries that the constructor wrote out."""
    is_enumerated: bool = False
    """Whether each clue is to end with its answer's word lengths."""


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
    memory: Memory = field(default_factory=Memory)

    def with_grid(self, grid: Grid) -> Puzzle:
        """The same puzzle on another grid. Where the slots change, each clue follows its entry."""
        old = self.grid
        if old.slots == grid.slots and len(old.cells) == len(grid.cells):
            return replace(self, grid=grid)
        is_same_size = (old.width, old.height) == (grid.width, grid.height)
        by_cells = {slot.cells: slot.name for slot in grid.slots if is_same_size}
        by_word = {word: slot.name for slot, word in grid.entries.items()}
        names = {
            s.name: by_cells.get(s.cells) or by_word.get(old.pattern(s), "") for s in old.slots
        }
        white = {i for i, cell in enumerate(grid.cells) if cell.is_white and is_same_size}

        def moved(texts: Mapping[str, str]) -> dict[str, str]:
            return {names[name]: text for name, text in texts.items() if names.get(name)}

        links = {names[a]: tuple(map(names.__getitem__, rest)) for a, rest in self.links.items()}
        return replace(
            self,
            grid=grid,
            clues=moved(self.clues),
            annotations=moved(self.annotations),
            links={first: rest for first, rest in links.items() if first and all(rest)},
            circles=self.circles & white,
            shades={i: shade for i, shade in self.shades.items() if i in white},
            prefilled=self.prefilled & white,
        ).remembering(given=self.memory.given & white)

    def remembering(self, **changes: Any) -> Puzzle:
        """The puzzle with these changes to its `memory`."""
        return replace(self, memory=replace(self.memory, **changes))

    def with_letter(self, cell: CellName, text: str) -> Puzzle:
        """The puzzle with a letter in a cell, several for a rebus, or none. A block gives way."""
        i, text = cell_index(self.grid, cell), "".join(upper(text).split())
        if not text.isprintable():
            raise InputError(f"a cell can't hold {quoted(text)}")
        return self.with_grid(self.grid.with_texts({i: text}))

    def with_block(self, cell: CellName, block: bool = True, symmetry: str | None = None) -> Puzzle:
        """The puzzle with a block in a cell and its partner, or without them.

        The symmetry is by default the grid's own, or else a half turn. `none` gives no partner.
        """
        i, grid = cell_index(self.grid, cell), self.grid
        for at in (i, partner(grid, i, symmetry)):
            if grid.cells[at].is_white == block:
                grid = grid.with_fresh_cell(at, Kind.BLOCK if block else Kind.LETTER)
        return self.with_grid(grid)

    def with_bar(
        self, cell: CellName, side: str, bar: bool = True, symmetry: str | None = None
    ) -> Puzzle:
        """The same for a bar on a cell's `right`, or `below` it."""
        i, grid = cell_index(self.grid, cell), self.grid
        row, column = divmod(i, grid.width)
        if not {"right": column + 1 < grid.width, "below": row + 1 < grid.height}.get(side):
            raise InputError("a bar goes between two cells, on the `right` of one or `below` it")
        pair = i, i + (1 if side == "right" else grid.width)
        for first, second in (pair, sorted(partner(grid, one, symmetry) for one in pair)):
            name = "bar_below" if second - first == grid.width else "bar_right"
            grid = grid.with_cells({first: replace(grid.cells[first], **{name: bar})})  # type: ignore[arg-type]
        return self.with_grid(grid)

    def with_circle(self, cell: CellName, circle: bool = True) -> Puzzle:
        """The puzzle with a circle in a white cell, or without."""
        i = cell_index(self.grid, cell)
        if circle and not self.grid.cells[i].is_white:
            raise InputError(f"{cell_name(self.grid, i)} holds no letter, so it takes no circle")
        return replace(self, circles=self.circles | {i} if circle else self.circles - {i})

    def with_clue(self, slot: str, text: str) -> Puzzle:
        """The puzzle with a clue for a slot such as `17A`. An empty one takes the clue away."""
        clues = {**self.clues, self.grid.slot(slot).name: text}
        return replace(self, clues={name: clue for name, clue in clues.items() if clue})

    @property
    def theme_slots(self) -> list[Slot]:
        """The slots that hold the theme's entries."""
        return (
            [s for s, word in self.grid.entries.items() if word in self.theme] if self.theme else []
        )

    @property
    def given_entries(self) -> dict[Slot, str]:
        """The entries of which every cell is given."""
        given = self.memory.given
        entries = self.grid.entries.items() if given else ()
        return {slot: word for slot, word in entries if given.issuperset(slot.cells)}

    @property
    def given_letters(self) -> frozenset[int]:
        """The other given cells, such as those of a hidden message."""
        lettered = frozenset(i for i in self.memory.given if self.grid.cells[i].text)
        return lettered.difference(*(slot.cells for slot in self.given_entries))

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
    has_new_marks: bool  # another theme, language or memory

    def __bool__(self) -> bool:
        return bool(self.cells or self.credits or self.clues or self.has_new_marks)


class Options(NamedTuple):
    """What the user said about how to read a file."""

    notify: Notify = lambda notice: None
    block: str | None = None
    empty: str | None = None
    clear: bool = False
    language: str | None = None
    encoding: str | None = None

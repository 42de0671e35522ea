"""What a design is to be like, as the options say, and the puzzle that comes of it."""

from __future__ import annotations

import os
import re
import time
from dataclasses import replace
from typing import NamedTuple

from crossfill import (
    Fill,
    Grid,
    InputError,
    Lexicon,
    Progress,
    Puzzle,
    Result,
    Rules,
    Settings,
    design,
)
from crossfill.cli.display.design import show_theme
from crossfill.cli.inputs import Inputs
from crossfill.cli.options.reading import (
    load_lexicon,
    load_mine,
    load_puzzle,
    typed_reader,
)
from crossfill.cli.options.rules import (
    names_a_file,
    rules_from,
)
from crossfill.cli.options.search import (
    settings_from,
)
from crossfill.cli.options.values import Options
from crossfill.cli.output.plain import notice
from crossfill.cli.paths import refuse_overwriting
from crossfill.cli.recall import recalled
from crossfill.cli.saving import check_output
from crossfill.formats import letters_to_keep
from crossfill.formats.messages import about, naming
from crossfill.formats.typed import TypedEntry
from crossfill.model.grid import Cell
from crossfill.model.spelling.marks import circled_letters, uncircled
from crossfill.tasks.design.frame import given_entries
from crossfill.tasks.finishing.circling import word_cells
from crossfill.tasks.steering import steered
from crossfill.tasks.workers.pool import core_count

SHAPE_OPTIONS = ("style", "size", "symmetry", "max_words", "max_blocks", "any_order")


class Brief(NamedTuple):
    theme: dict[str, TypedEntry]
    begun: Puzzle | None
    lexicon: Lexicon
    rules: Rules
    settings: Settings
    options: Options
    load_seconds: float

    def design(self, progress: Progress) -> Result:
        theme = tuple(uncircled(one.marked or one.word) for one in self.theme.values())
        shape = {name: self.options[name] for name in SHAPE_OPTIONS}
        shape["grid"] = self.begun.grid if self.begun else None
        result = design(theme, self.lexicon, self.rules, self.settings, progress, **shape)
        load_seconds = self.load_seconds + float(result.stats["load_seconds"])
        return replace(result, stats={**result.stats, "load_seconds": load_seconds})

    def puzzle(self, fill: Fill) -> Puzzle:
        """A design without its fill. Clues follow their entries through the new numbering."""
        grid, begun, entries = fill.grid, self.begun, frozenset(self.theme)
        given = {i for entry in fill.entries if entry.given for i in grid.slot(entry.slot).cells}
        blank = begun.grid.cells if begun else [Cell()] * len(grid.cells)
        chosen = (i for i, cell in enumerate(grid.cells) if cell.is_white and i not in given)
        puzzle = Puzzle(grid.with_cells({i: blank[i] for i in chosen}))
        if begun:
            entries |= begun.theme or set(given_entries(begun.grid).values())
            finished = {slot.name for slot in begun.grid.entries}
            clues = {name: clue for name, clue in begun.clues.items() if name in finished}
            puzzle = replace(begun, clues=clues).with_grid(puzzle.grid)
        placed = {e.slot: self.theme[e.word] for e in fill.entries if e.word in self.theme}
        words = grid.entries
        marked = (one.marked for one in placed.values() if circled_letters(one.marked))
        written = {one.word: one.text for one in placed.values() if one.text != one.word}
        lengths = typed_reader(self.options, "".join(written)).lengths
        return replace(
            puzzle,
            clues={**puzzle.clues, **{slot: one.clue for slot, one in placed.items() if one.clue}},
            circles=puzzle.circles.union(*(word_cells(grid, one, (), words) for one in marked)),
            theme=entries,
            language=self.options["language"] or "",
        ).remembering(
            lengths={**puzzle.memory.lengths, **{w: lengths(text) for w, text in written.items()}}
        )

    def inputs(self, puzzle: Puzzle) -> Inputs:
        return Inputs(puzzle, self.lexicon, Rules(), self.options)


def read_brief(options: Options) -> Brief:
    started, start, sources = time.perf_counter(), options["start"], options["theme"]
    settings = settings_from({**options, "jobs": options["jobs"] or core_count()})
    if [start, *sources, *options["words"]].count("-") > 1:
        raise InputError("standard input can hold only one of the theme, the grid and a word list")
    begun = load_puzzle(start, options) if start else None
    known = begun or Puzzle(Grid.from_rows(["..."] * 3))
    options, letters = recalled(known, options, naming(start, notice)), letters_to_keep(known.grid)
    theme = _read_theme(sources, options, letters)
    rules = steered(
        rules_from({**options, "theme": None}, letters), known, load_mine(options, letters), theme
    )
    rules, lexicon = replace(rules, theme=(), given=()), _load_lexicon(options, letters)
    if options["output"] and not options["count"]:
        check_output(known, options, has_blocks=False)
        refuse_overwriting([options["output"]], filter(os.path.isfile, sources))
    return Brief(theme, begun, lexicon, rules, settings, options, time.perf_counter() - started)


def _read_theme(sources: tuple[str, ...], options: Options, letters: str) -> dict[str, TypedEntry]:
    """The theme's entries in order."""
    reader, listed = typed_reader(options, letters), []
    for source in sources:
        if source == "-" or names_a_file("--theme", source):
            listed += reader.theme(source)
        else:
            with about("--theme"):
                listed += reader.inline_theme(source)
    if sources and not listed:
        raise InputError(f"--theme: {sources[0]} has no words")
    theme: dict[str, TypedEntry] = {}
    for entry in listed:
        if entry.word in theme:
            notice(f"the theme has {entry.word} twice; it is placed once")
        first = theme.get(entry.word, entry)
        theme[entry.word] = first._replace(clue=first.clue or entry.clue)
    shown = {one.marked or one.word: one.clue for one in theme.values()}
    if theme and (any(shown.values()) or not all(map(_is_plain, sources))):
        show_theme(shown)
    return theme


def _is_plain(source: str) -> bool:
    """Whether a value of --theme is just words and commas, which leave nothing to understand."""
    return source != "-" and not os.path.exists(source) and not re.search(r"[^\w ,'’]", source)


def _load_lexicon(options: Options, letters: str) -> Lexicon:
    """A criss-cross needs no list, unless for its clues or its language's letters."""
    if options["style"] == "freeform" and not (options["words"] or options["language"]):
        return Lexicon.from_words(())
    return load_lexicon(options, letters)

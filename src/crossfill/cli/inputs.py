"""From the values of the shared options to a puzzle, a lexicon, rules and settings."""

from __future__ import annotations

import os
import re
import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

from crossfill import InputError, Lexicon, Puzzle, Rules, Settings, read_puzzle, read_words
from crossfill.cli.output import notice
from crossfill.formats import letters_to_keep, normalize_word
from crossfill.formats.messages import Notify
from crossfill.model.problem import cleared_for_refill
from crossfill.solvers.registry import find_solver

Options = Mapping[str, Any]

# What marks a value of --exclude as a mistyped file name, and not a phrase like "St. Louis".
_FILE_NAME = re.compile(r"\.(txt|dict|csv|tsv|lst|list|gz)$|^[.~]*/|/.*[./]", re.IGNORECASE)


@dataclass(frozen=True)
class Inputs:
    """What a command that works on one grid starts from."""

    puzzle: Puzzle
    lexicon: Lexicon
    rules: Rules
    load_seconds: float = 0

    @property
    def as_given(self) -> Puzzle:
        """The puzzle with only its givens: the letters that `--refill` clears are gone."""
        return self.puzzle.with_grid(cleared_for_refill(self.puzzle.grid, self.lexicon, self.rules))


def load(path: str, options: Options) -> Inputs:
    """Read the grid at `path`, the lists and the rules, with notices on standard error."""
    started = time.perf_counter()
    if path == "-" and "-" in options.get("words", ()):
        raise InputError("standard input can hold the grid or a word list, but not both")
    puzzle = load_puzzle(path, options)
    letters = letters_to_keep(puzzle.grid)
    rules = rules_from(options, letters)
    lexicon = load_lexicon(options, letters)
    return Inputs(puzzle, lexicon, rules, time.perf_counter() - started)


def load_puzzle(path: str, options: Options, notify: Notify = notice) -> Puzzle:
    """Read a puzzle as `grid_options` say."""
    block, empty, clear = options.get("block"), options.get("empty"), options.get("clear", False)
    return read_puzzle(path, block=block, empty=empty, clear=clear, notify=notify)


def load_lexicon(options: Options, grid_letters: str = "", notify: Notify = notice) -> Lexicon:
    """Read the lists as `list_options` say, keeping distinct the letters that a grid holds."""
    keep = options.get("keep_letters", "") + grid_letters
    return read_words(options.get("words", ()), keep_letters=keep, notify=notify)


def rules_from(options: Options, grid_letters: str = "") -> Rules:
    """The rules that `rule_options` and `steering_options` give."""
    keep = options.get("keep_letters", "") + grid_letters
    values = _fields_given(Rules, options)
    for name in values.keys() & {"exclude", "prefer", "require"}:
        words = [word for value in values[name] for word in _words(f"--{name}", value, keep)]
        values[name] = tuple(dict.fromkeys(words))
    for name in values.keys() & {"region", "refill"}:
        values[name] = tuple(
            part for value in values[name] for part in split_commas(f"--{name}", value)
        )
    return Rules(**values)


def settings_from(options: Options) -> Settings:
    """The settings that `solver_options`, `--timeout` and `-j` give."""
    settings = Settings(**_fields_given(Settings, options))
    find_solver(settings.solver)  # a mistyped name is refused before any file is read
    return settings


def _fields_given(kind: type[Rules | Settings], options: Options) -> dict[str, Any]:
    """An option is named after the field that it sets."""
    return {f.name: options[f.name] for f in fields(kind) if options.get(f.name) is not None}


def _words(flag: str, value: str, keep: str) -> Iterator[str]:
    """The entries that one value names: those of a file, or words with commas between."""
    if os.path.exists(value) and not os.path.isdir(value):
        for table in read_words([value], keep_letters=keep, notify=notice).tables():
            yield from map(table.word, range(len(table)))
        return
    if _FILE_NAME.search(value):
        raise InputError(f"{flag}: there is no file {value}")
    for part in split_commas(flag, value):
        try:
            yield normalize_word(part, keep)
        except InputError as error:
            raise InputError(f"{flag}: {error}") from None


def split_commas(flag: str, value: str) -> Sequence[str]:
    """The items of an option's value, of which there must be one at least."""
    parts = [part.strip() for part in value.split(",") if part.strip()]
    if not parts:
        raise InputError(f"{flag} was given nothing")
    return parts

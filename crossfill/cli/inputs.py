"""From the values of the shared options to a puzzle, a lexicon and rules."""

from __future__ import annotations

import time
from dataclasses import replace
from typing import NamedTuple

from crossfill import InputError, Lexicon, Puzzle, Rules
from crossfill.cli.options.reading import load_lexicon, load_puzzle
from crossfill.cli.options.rules import rules_from
from crossfill.cli.options.values import Options
from crossfill.formats import letters_to_keep
from crossfill.model.problem.refill import clear_for_refill
from crossfill.tasks.letters.long_letters import with_long_letters


class Inputs(NamedTuple):
    """What a command that works on one grid starts from."""

    puzzle: Puzzle
    lexicon: Lexicon
    rules: Rules
    load_seconds: float = 0

    @property
    def as_given(self) -> Puzzle:
        """The puzzle with only its givens: the letters that `--refill` clears are gone."""
        return self.puzzle.with_grid(
            with_long_letters(clear_for_refill)(self.puzzle.grid, self.lexicon, self.rules)[0]
        )


def load(path: str, options: Options) -> Inputs:
    """Read the grid at `path`, the lists and the rules, with notices on standard error."""
    started = time.perf_counter()
    if path == "-" and "-" in options.get("words", ()):
        raise InputError("standard input can hold the grid or a word list, but not both")
    puzzle = load_puzzle(path, options)
    letters = letters_to_keep(puzzle.grid)
    rules = replace(rules_from(options, letters), theme=tuple(sorted(puzzle.theme)))
    lexicon = load_lexicon(options, letters)
    return Inputs(puzzle, lexicon, rules, time.perf_counter() - started)

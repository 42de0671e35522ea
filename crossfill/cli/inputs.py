"""From the values of the shared options to a puzzle, a lexicon and rules."""

from __future__ import annotations

import time
from typing import NamedTuple

from crossfill import InputError, Lexicon, Puzzle, Rules
from crossfill.cli.options.reading import list_notice, load_lexicon, load_mine, load_puzzle
from crossfill.cli.options.rules import rules_from
from crossfill.cli.options.values import Options
from crossfill.cli.recall import recalled
from crossfill.formats import letters_to_keep
from crossfill.formats.lists.mine import with_mine
from crossfill.formats.messages import Notify, naming
from crossfill.model.problem.refill import clear_for_refill
from crossfill.tasks.letters.long_letters import with_long_letters
from crossfill.tasks.steering import steered


class Inputs(NamedTuple):
    """What a command that works on one grid starts from."""

    puzzle: Puzzle
    lexicon: Lexicon
    rules: Rules
    options: Options
    """Those of the command line, and those that the puzzle remembers."""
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
    inputs = Loader(options).inputs(path, load_puzzle(path, options))
    return inputs._replace(load_seconds=time.perf_counter() - started)


class Loader:
    """Gives each of a run's puzzles its lists and rules, and reads those only once."""

    def __init__(self, options: Options, notify: Notify = list_notice) -> None:
        self._options, self._notify = options, notify
        self._known: dict[tuple[object, ...], tuple[Rules, Lexicon, dict[str, int]]] = {}

    def inputs(self, path: str, puzzle: Puzzle) -> Inputs:
        options = recalled(puzzle, self._options, naming(path, self._notify))
        letters = letters_to_keep(puzzle.grid)
        if (key := (letters, options["language"], *options["words"])) not in self._known:
            rules = rules_from(options, letters)
            lexicon = load_lexicon({**options, "no_mine": True}, letters, self._notify)
            mine = load_mine(options, letters)
            self._known[key] = rules, with_mine(lexicon, mine), mine
        rules, lexicon, mine = self._known[key]
        # A new ban must not change the rules of a saved search, and its score of 0 bars it anyway.
        is_saved = options.get("checkpoint") and rules.min_score > 0
        return Inputs(puzzle, lexicon, steered(rules, puzzle, {} if is_saved else mine), options)

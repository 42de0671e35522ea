"""Let what a puzzle remembers stand in for the options that were not given, and say so."""

from __future__ import annotations

import os
from collections.abc import Iterator

from crossfill import Puzzle
from crossfill.cli.options.values import Options
from crossfill.formats import word_list_paths
from crossfill.formats.lists.named import identity, name_of, named_path
from crossfill.formats.messages import Notify, counted

_MOST_NAMED = 5  # rejected words


def recalled(puzzle: Puzzle, options: Options, notify: Notify) -> Options:
    """The options, with the puzzle's language and named lists where they name none."""
    language, lists, used = options.get("language"), options.get("words", ()), []
    if puzzle.language and not language:
        language = puzzle.language
        used.append(f"the language {language}")
    if not (names_lists := bool(lists)):
        # Only the user's own named lists are opened, and never a path that a puzzle names.
        names = [name for name, mark in puzzle.memory.lists if name[0] == "@" and not mark]
        paths = {name: path for name in names if (path := named_path(name[1:], language))}
        lists = tuple(paths.values())
        used += paths
    if "exclude" in options:
        used += _steering(puzzle, options)
    if used:
        notify(f"using what it remembers: {', '.join(used)}")
    options = {**options, "language": language, "words": lists, "names_lists": names_lists}
    if warning := _other_lists(puzzle, options):
        notify(warning)
    return options


def lists_to_remember(puzzle: Puzzle, options: Options) -> tuple[tuple[str, str], ...]:
    """Those that the command line names; or else the puzzle's, or else those of the environment."""
    if not options["names_lists"] and (puzzle.memory.lists or not os.getenv("CROSSFILL_WORDS")):
        return puzzle.memory.lists
    return tuple(map(identity, word_list_paths(options["words"], options.get("language"))))


def _steering(puzzle: Puzzle, options: Options) -> Iterator[str]:
    if puzzle.given_letters and (options.get("replace") or options.get("refill")):
        yield counted(len(puzzle.given_letters), "given cell")
    if rejected := sorted(puzzle.memory.rejected):
        named = f" ({', '.join(rejected)})" * (len(rejected) <= _MOST_NAMED)
        yield counted(len(rejected), "rejected word") + named


def _other_lists(puzzle: Puzzle, options: Options) -> str:
    """A warning if this run lacks a list that the puzzle was made with."""
    if not puzzle.memory.lists:
        return ""
    paths = word_list_paths(options["words"], options["language"])
    names, marks = zip(*map(identity, paths), strict=True)
    lacking = [
        name + " as it was then" * (name in names)
        for name, mark in puzzle.memory.lists
        if (mark not in marks if mark else name not in names and not options["names_lists"])
    ]
    if not lacking:
        return ""
    now = ", ".join(name_of(path) or os.path.basename(path) for path in paths)
    return f"warning: it was made with {', '.join(lacking)}, but this run uses {now}; see -w"

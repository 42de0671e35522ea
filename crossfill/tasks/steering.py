"""The rules that a puzzle's memory and the user's bans add to a search."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace

from crossfill.formats.lists.mine import BANNED
from crossfill.formats.puzzle import Puzzle
from crossfill.model.rules import Rules


def steered(
    rules: Rules, puzzle: Puzzle, mine: Mapping[str, int], theme: Collection[str] = ()
) -> Rules:
    """The rules, with what the puzzle must keep, and without the words that it or @mine bars."""
    barred = puzzle.memory.rejected.union(word for word in mine if mine[word] <= BANNED)
    kept = puzzle.theme.union(puzzle.given_entries.values())
    barred = barred.difference(rules.required_words, rules.prefer, kept, theme)
    return replace(
        rules,
        exclude=tuple(dict.fromkeys([*rules.exclude, *sorted(barred)])),
        theme=tuple(sorted(kept)),
        given=tuple(sorted(puzzle.given_letters)),
    )

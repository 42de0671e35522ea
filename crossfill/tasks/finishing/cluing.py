"""Give a puzzle's entries their clues."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from crossfill.formats.messages import Notify, counted
from crossfill.formats.puzzle import Puzzle
from crossfill.model.errors import flag
from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.taste.clues import gives_away, wording

if TYPE_CHECKING:
    from crossfill.formats.typed import TypedReader

MOST_NAMED = 80  # entries in one notice; a whole 15x15


def with_listed_clues(puzzle: Puzzle, grid: Grid, lexicon: Lexicon) -> Puzzle:
    """The puzzle with the word lists' clues where it has none. `grid` is its fill."""
    listed = lexicon.remarks.clues
    unclued = {s.name: word for s, word in grid.entries.items() if not puzzle.clues.get(s.name)}
    new = {name: listed[word] for name, word in unclued.items() if word in listed}
    return replace(puzzle, clues={**puzzle.clues, **new})


def changed_slots(puzzle: Puzzle, grid: Grid) -> set[str]:
    """The slots whose clues were written for other entries than the fill has."""
    old = puzzle.source.puzzle.grid if puzzle.source else puzzle.grid
    was = {slot.cells: word for slot, word in old.entries.items()}
    return {s.name for s, word in grid.entries.items() if was.get(s.cells, word) != word}


def clued(
    puzzle: Puzzle,
    grid: Grid,
    sources: Sequence[str],
    reader: TypedReader,
    notify: Notify,
    *,
    overwrite: bool = False,
) -> Puzzle:
    """The puzzle with the sources' clues for the entries that are new or have no clue."""
    from crossfill.formats.clues.sources import find_clues

    keys = {slot: slot.name for slot in grid.slots} | grid.entries
    found = find_clues(sources, {*keys.values(), *(slot.name for slot in keys)}, reader)
    clues, lengths, kept = dict(puzzle.clues), dict(puzzle.memory.lengths), []
    stale, taken = changed_slots(puzzle, grid), 0
    for slot, key in keys.items():
        offers = found.get(key) or found.get(slot.name, [])
        # An answer that stands twice takes the row of its own slot.
        offers = sorted(offers, key=lambda one: (one.slot != slot.name, gives_away(one.clue, key)))
        old = wording(clues.get(slot.name, ""))
        if not offers or wording(offers[0].clue) == old:
            continue
        if old and slot.name not in stale and not overwrite:
            kept += [slot.name] * bool(offers[0].slot)
            continue
        clues[slot.name], taken = offers[0].clue, taken + 1
        stale.discard(slot.name)
        if (parts := reader.lengths(offers[0].written)).strip("0123456789"):  # it is a phrase
            lengths.setdefault(key, parts)
    notify(f"took {counted(taken, 'clue')} from {', '.join(sources)}")
    if kept:
        notify(f"kept the clues that {', '.join(kept)} had; {flag.reclue} takes the sheet's")
    if stale := {name for name in stale if wording(clues.get(name, ""))}:
        notify(f"the clues of {', '.join(sorted(stale))} were written for the old entries")
    return replace(puzzle, clues=clues).remembering(lengths=lengths)


def tell_of_unclued(puzzle: Puzzle, grid: Grid, notify: Notify) -> None:
    slots = [s for s in grid.slots if not wording(puzzle.clues.get(s.name, ""))]
    names = [f"{slot.name} {grid.pattern(slot)}" for slot in slots[:MOST_NAMED]]
    more = f" and {len(slots) - MOST_NAMED} more" * (len(slots) > MOST_NAMED)
    if slots:
        notify(
            f"no clue yet for {counted(len(slots), 'entry', 'entries')}: {', '.join(names)}{more}"
        )

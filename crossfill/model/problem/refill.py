"""Which letters of a finished grid give way when part of it is to be filled again."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from crossfill.model.errors import InputError
from crossfill.model.grid import Grid, Kind, Slot
from crossfill.model.lexicon import Lexicon
from crossfill.model.rules import Rules
from crossfill.model.shape import named_cells


class OldFill(NamedTuple):
    """A fill of which some cells were cleared. An entry of it that comes back has only stayed."""

    grid: Grid
    may_break_rules: bool = False
    """Whether such an entry is as free of the rules as a given is, or only of the floor."""
    unwanted: tuple[str, ...] = ()
    """The entries that must go."""

    def standing_entries(self, cleared: Grid, lexicon: Lexicon, rules: Rules) -> dict[Slot, str]:
        """The entries that may stay in their slots, though a rule might bar a new one like them."""
        if cleared is self.grid:
            return {}
        slots = (
            s for s in cleared.slots if self.grid.is_complete(s) and not cleared.is_complete(s)
        )
        words = {slot: self.grid.pattern(slot) for slot in slots}
        if self.may_break_rules:
            return {slot: word for slot, word in words.items() if word not in self.unwanted}
        return {slot: word for slot, word in words.items() if rules.is_under_floor(word, lexicon)}

    def unusable(self, cleared: Grid, lexicon: Lexicon, rules: Rules) -> list[str]:
        """Those of the standing entries that the rules would let into no other slot."""
        standing = {
            s.name: word for s, word in self.standing_entries(cleared, lexicon, rules).items()
        }
        if not self.may_break_rules:
            return list(standing.values())
        from crossfill.model.taste.flaws import related_pairs

        givens = {s.name: cleared.pattern(s) for s in cleared.slots if cleared.is_complete(s)}
        pairs = related_pairs(standing | givens, givens, lexicon.remarks)
        related = {one.words[0] for one in pairs if one.slots[1] in givens}
        usable = rules.usable_words(lexicon)
        return [
            word
            for word in standing.values()
            if usable.score(word) is None or (word in related and rules.related == "forbid")
        ]


def clear_for_refill(grid: Grid, lexicon: Lexicon, rules: Rules) -> tuple[Grid, list[Slot]]:
    """The grid with `rules.refill` emptied, and the slots that must get another word.

    Those are the slots that are named, and the ones wholly inside a rectangle. A rebus stays, and
    so do the letters of the entries that `is_fixed`.
    """
    if not rules.refill:
        return grid, []
    named = [grid.slot(name) for name in rules.refill if ":" not in name]
    cells = {i for name in rules.refill for i in named_cells(grid, name)}
    if any(grid.cells[i].kind is Kind.WILD for slot in named for i in slot.cells):
        raise InputError("a slot with a wild cell can't be refilled")
    others = [s for s in grid.slots if s not in named and not cells.isdisjoint(s.cells)]
    fixed = _fixed_cells(grid, others, lexicon, rules)
    for slot in named:
        if fixed.issuperset(slot.cells):  # to name a slot is to consent to what it must change
            unthemed = _fixed_cells(grid, others, lexicon, replace(rules, theme=()))
            fixed -= set(slot.cells) - unthemed
    cleared = grid.with_texts({i: "" for i in cells - fixed if len(grid.cells[i].text) == 1})
    if stuck := [slot.name for slot in named if cleared.is_complete(slot)]:
        raise InputError(
            f"{stuck[0]} can't be refilled: each of its cells is a rebus, given, or in an "
            "unlisted entry; refill a crossing slot too"
        )
    boxed = {i for name in rules.refill if ":" in name for i in named_cells(grid, name)}
    inside = [
        slot
        for slot in grid.slots
        if boxed.issuperset(slot.cells) and grid.is_complete(slot) and not cleared.is_complete(slot)
    ]
    return cleared, [*named, *inside]


def _fixed_cells(grid: Grid, slots: list[Slot], lexicon: Lexicon, rules: Rules) -> set[int]:
    fixed = (slot.cells for slot in slots if is_fixed(grid, slot, lexicon, rules))
    return set(rules.given).union(*fixed)


def is_fixed(grid: Grid, slot: Slot, lexicon: Lexicon, rules: Rules) -> bool:
    """Whether reworking must leave an entry alone: it is the theme's, or no list has it."""
    word = grid.pattern(slot)
    if not grid.is_complete(slot) or word in rules.exclude:
        return False
    return word in rules.theme or lexicon.score(word) is None

"""The places where each required word could go."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from crossfill.model.errors import InputError
from crossfill.model.grid import Grid, Slot
from crossfill.model.rules import Rules

Placement = list[tuple[int, int]]
"""(cell, letter) pairs. A placement holds when every one of its cells has its letter."""


def find_placements(
    grid: Grid,
    rules: Rules,
    alphabet: str,
    open_slots: Mapping[Slot, tuple[int, ...]],
    given_entries: Mapping[Slot, str],
) -> list[list[Placement]]:
    """List each required word's placements, and refuse a word for which the grid has no slot.

    Letters in the way are the solver's business: they make a problem unfillable, not malformed.
    """

    def place(word: str, slot: Slot) -> Iterator[Placement]:
        if given_entries.get(slot) == word:
            yield []
        elif len(open_slots.get(slot, ())) == len(word):
            yield [(i, alphabet.index(c)) for i, c in zip(open_slots[slot], word, strict=True)]

    def place_with_partner(word: str, slot: Slot) -> Iterator[Placement]:
        for own in place(word, slot):
            mirror = grid.mirror(slot)
            if mirror == slot:
                yield own
            elif mirror:
                for partner in words:
                    if partner != word or rules.allow_repeats:
                        yield from (own + other for other in place(partner, mirror))

    words = list(dict.fromkeys(rules.require))
    requirements = []
    for word in words:
        placements = [one for slot in grid.slots for one in place(word, slot)]
        if not placements:
            raise InputError(
                f"the required word {word} fits no slot: none to be filled has {len(word)} letters"
            )
        if rules.symmetric_theme:
            placements = [one for slot in grid.slots for one in place_with_partner(word, slot)]
            if not placements:
                raise InputError(
                    f"the required word {word} has no symmetric place: it needs a partner of "
                    f"{len(word)} letters and a pair of such slots, or a slot in the centre"
                )
        requirements.append(placements)
    return requirements

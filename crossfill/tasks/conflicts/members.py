"""The parts of a problem that can take part in a conflict, and the problem that some of them pose.

Leaving a member out never loses a fill. That is what makes a conflict among some members a proof
about the whole grid, and lets one fill show for good that a member is needed.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from crossfill.model.grid import Slot
from crossfill.model.problem import Problem, Relaxation
from crossfill.model.problem.placements import Requirement


@dataclass(frozen=True)
class Theme:
    """A required word, or those that a symmetric theme pairs, and the slots that could hold it."""

    words: tuple[str, ...]
    slots: frozenset[Slot]


Member = Slot | int | Theme
"""A slot, open or wholly given; a given cell outside any given entry; or some required words."""


def members_of(problem: Problem) -> list[Member]:
    """Every member. Together they pose the problem itself."""
    slots = [variable.slot for variable in problem.variables]
    letters = _given_cells(problem, slots) - {i for s in problem.given_entries for i in s.cells}
    return [*_themes(problem), *sorted(letters), *problem.given_entries, *slots]


def relaxation_to(problem: Problem, members: Collection[Member]) -> Relaxation:
    """What to do without, so that only these members are left.

    Once a slot that could hold a required word is left out, the word counts as placed there.
    """
    slots = {member for member in members if isinstance(member, Slot)}
    letters = {member for member in members if isinstance(member, int)}
    letters.update(i for slot in slots if slot in problem.given_entries for i in slot.cells)
    themes = [one for one in members if isinstance(one, Theme) and one.slots <= slots]
    return Relaxation(
        slots=frozenset(problem.grid.slots) - slots,
        cells=frozenset(_given_cells(problem, slots) - letters),
        required=frozenset(problem.rules.require).difference(*(one.words for one in themes)),
    )


def _given_cells(problem: Problem, slots: Collection[Slot]) -> set[int]:
    # A rebus sets its slots' lengths, so like a block it is part of the grid's shape.
    cells = problem.grid.cells
    return {i for s in slots for i in s.cells if len(cells[i].text) == 1 or cells[i].choices}


def _themes(problem: Problem) -> Iterator[Theme]:
    # Only a rebus lets words of different lengths face each other.
    rebus = any(len(cell.text) > 1 for cell in problem.grid.cells)
    groups: dict[str | int, list[Requirement]] = defaultdict(list)
    for one in problem.required_words():
        length = 0 if rebus else len(one.word)
        groups[length if problem.rules.symmetric_theme else one.text].append(one)
    for group in groups.values():
        hosts = frozenset(slot for one in group for slot in one.hosts)
        yield Theme(tuple(one.text for one in group), hosts)


def without_slots(problem: Problem, gaps: frozenset[Slot]) -> Relaxation:
    """A relaxation that loses no fill with these gaps, nor any fill with only some of them."""
    loosened = (one.text for one in problem.required_words() if one.hosts & gaps)
    return Relaxation(slots=gaps, required=frozenset(loosened))

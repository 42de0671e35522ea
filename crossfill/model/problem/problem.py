"""A grid, a list and rules, restated as the constraint problem that solvers see.

Each cell has a mask of the letters it may hold, and each open slot is a variable over the words of
a table. The first cells are the grid's own, with the same indexes. After them come cells that only
the problem has: one for each letter of a rebus, and one for each slot through a cell that needs no
letter (a wild cell, or an empty one outside the region), so that it ties no slots together.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from crossfill.model.errors import InputError, flag
from crossfill.model.grid import Grid, Slot
from crossfill.model.lexicon import Lexicon
from crossfill.model.pattern import matches
from crossfill.model.problem.placements import (
    Placement,
    Requirement,
    Seating,
    crowded_out,
    find_requirements,
)
from crossfill.model.problem.refill import OldFill, clear_for_refill
from crossfill.model.rules import Restriction, Rules
from crossfill.model.table import SPARED, Letters, Table, as_keys


@dataclass(frozen=True, eq=False)
class Variable:
    """A slot that still needs a word."""

    slot: Slot
    cells: tuple[int, ...]  # the problem's cell for each letter of the word
    table: Table
    banned: tuple[int, ...]  # ids of words that the givens or the rules keep out of this slot
    partial: bool
    """A partial slot runs through a cell that needs no letter. It must keep a matching word, but
    it gets no entry: it has no score, and the rules on repeats don't apply to it."""
    required: tuple[int, ...] = ()  # ids of the required words in the table


class Relaxation(NamedTuple):
    """The parts of a problem to do without, so as to learn which of them it fails on."""

    slots: frozenset[Slot] = frozenset()
    """Slots that need no word. A cell that is in no other slot needs no letter."""
    cells: frozenset[int] = frozenset()
    """Given cells that may take any letter."""
    required: frozenset[str] = frozenset()
    """Items of `Rules.require` that need not be met."""
    repeats: bool = False
    """Whether entries may repeat, and share letters, whatever the rules say."""
    stand_ins: Mapping[Slot, Table] = {}
    """Slots that take their entry from a table of their own, and not from the list."""


class Problem:
    """What a solver must do. A solver's fill is an array with a letter for each of `masks`."""

    def __init__(
        self, grid: Grid, lexicon: Lexicon, rules: Rules | None = None, old: OldFill | None = None
    ) -> None:
        """`old` is the fill that `grid` was cleared from, if `rules.refill` does not clear it."""
        self.rules = rules = rules or Rules()
        self.source = grid, lexicon, rules
        self.grid, refilled = clear_for_refill(grid, lexicon, rules)
        self._old = old = old or OldFill(grid)
        self.standing = old.standing_entries(self.grid, lexicon, rules)
        self.lexicon = rules.usable_words(lexicon, old.unusable(self.grid, lexicon, rules))
        self.old_entries = {slot: grid.pattern(slot) for slot in refilled if grid.is_complete(slot)}
        self.pangram = rules.pangram_letters(lexicon)
        self.relaxation = Relaxation()
        self.as_listed: Problem | None = (
            None  # the same with the list's own scores, if it has others
        )
        self._whole: Problem | None = None  # the problem that this one relaxes
        self._clashes: dict[tuple[object, ...], set[int]] = {}  # shared with its relaxations
        self._domain_sizes: dict[Variable, int] = {}
        self._pose(rules.cells_to_fill(self.grid))
        if outside := [slot.name for slot in refilled if not self._gets_entry(slot)]:
            raise InputError(f"{outside[0]} is to be refilled, but not all of it is in the region")
        for restriction in rules.restrictions:
            self._check_restriction(restriction)

    def relaxed(self, relaxation: Relaxation) -> Problem:
        """An easier problem on the same grid, with the same slot names and the same symmetry."""
        part = copy(self)
        vars(part).pop("requirements", None)
        part.relaxation, part._whole = relaxation, self
        if relaxation.repeats:
            part.rules = replace(self.rules, allow_repeats=True, max_shared_substring=None)
        part.grid = self.grid.with_texts(dict.fromkeys(relaxation.cells, ""))
        kept = {i for slot in part.slots for i in slot.cells}
        if not kept.issuperset(self.open_cells):
            part.pangram = ""  # the missing letters could be in the cells that are left out
        freed = [i for i in relaxation.cells if self.grid.cells[i].text]
        part._pose(frozenset(kept.intersection([*self.open_cells, *freed])))
        return part

    def restated(self, lexicon: Lexicon, rules: Rules) -> Problem:
        """The same grid, and the same relaxation of it, with other words and rules."""
        problem = Problem(self.source[0], lexicon, rules, self._old)
        return problem.relaxed(self.relaxation) if self._whole else problem

    @property
    def whole(self) -> Problem:
        """The problem without its relaxation."""
        return self._whole or self

    @property
    def slots(self) -> list[Slot]:
        """The grid's slots, less any that a relaxation leaves out."""
        return [slot for slot in self.grid.slots if slot not in self.relaxation.slots]

    def required_words(self) -> list[Requirement]:
        """The required words that are in force, each with the slots that could take it."""
        whole = self.whole
        lengths = {v.slot: len(v.cells) for v in whole.variables if not v.partial}
        found = find_requirements(whole.grid, self.rules, lengths, whole.given_entries)
        return [one for one in found if one.text not in self.relaxation.required]

    @cached_property
    def requirements(self) -> list[list[Placement]]:
        """The ways to place each required word, then each letter that a pangram lacks.

        One placement of each must hold.
        """
        cells = {v.slot: v.cells for v in self.variables if not v.partial}
        alphabet, left_out = self.lexicon.alphabet, self.relaxation.slots

        def placement(seating: Seating) -> Placement:
            pairs = (zip(cells[s], word, strict=True) for s, word in seating if s in cells)
            return [(i, alphabet.index(letter)) for pair in pairs for i, letter in pair]

        required = self.required_words() if self.rules.require else []
        # A search would try every way to seat too many words before it gave up.
        crowded = crowded_out(
            (one.word for one in required), map(len, cells.values()), self.given_entries.values()
        )
        words = [
            [placement(seating) for seating in one.seatings if left_out.isdisjoint(dict(seating))]
            if one.word not in crowded
            else []
            for one in required
        ]
        letters = map(alphabet.index, self.missing_letters())
        return words + [[[(i, letter)] for i in self.open_cells] for letter in letters]

    def missing_letters(self) -> list[str]:
        """The letters of a pangram that are not given, rarest first: those are placed first."""
        if not self.pangram:
            return []
        given, alphabet = "".join(cell.text for cell in self.grid.cells), self.lexicon.alphabet
        uses = np.zeros(len(alphabet), np.intp)
        for table in {variable.table for variable in self.variables}:
            uses += np.bincount(table.letters.ravel(), minlength=len(alphabet))
        missing = [letter for letter in self.pangram if letter not in given]
        return sorted(missing, key=lambda letter: uses[alphabet.index(letter)])

    def domain(self, variable: Variable) -> int:
        """The bitset of the words that fit a slot's own cells, before any propagation."""
        words = variable.table.matching([self.masks[cell] for cell in variable.cells])
        return words & ~sum(1 << word_id for word_id in variable.banned)

    def domain_size(self, variable: Variable) -> int:
        """How many words the domain has."""
        if variable not in self._domain_sizes:
            self._domain_sizes[variable] = self.domain(variable).bit_count()
        return self._domain_sizes[variable]

    def narrowed(self, masks: list[int], banned: Sequence[Sequence[int]]) -> Problem:
        """A copy with these masks, and these further word ids banned from each variable."""
        narrowed = copy(self)
        narrowed.masks = masks
        narrowed.variables = [
            replace(variable, banned=tuple(sorted({*variable.banned, *word_ids})))
            for variable, word_ids in zip(self.variables, banned, strict=True)
        ]
        return narrowed

    def with_variables(self, variables: list[Variable]) -> Problem:
        """A copy whose variables have the same words, but ranked and scored in another way."""
        changed = copy(self)
        changed.variables, changed.as_listed = variables, self.as_listed or self
        return changed

    def fill_from_words(self, word_ids: Sequence[int]) -> Letters:
        """The fill that puts these words, one for each variable, in their slots."""
        fill = np.zeros(len(self.masks), np.uint8)
        for variable, word_id in zip(self.variables, word_ids, strict=True):
            fill[list(variable.cells)] = variable.table.letters[word_id]
        return fill

    def filled_grid(self, fill: Letters) -> Grid:
        """The grid with a fill's letters written in."""
        alphabet, letters = self.lexicon.alphabet, fill.tolist()
        return self.grid.with_texts({i: alphabet[letters[i]] for i in self.open_cells})

    def _pose(self, open_cells: frozenset[int]) -> None:
        """Work out the masks and the variables."""
        grid, slots = self.grid, self.slots
        self._open, self.open_cells = open_cells, sorted(open_cells)
        self.given_entries = {slot: grid.pattern(slot) for slot in slots if grid.is_complete(slot)}
        contents = [cell.text or cell.choices for cell in grid.cells]
        masks = {letters: self._mask(letters) for letters in set(contents)}
        self.masks = [masks[letters] for letters in contents]
        if self.rules.without:
            allowed = ~self._mask(self.rules.without)
            for i, cell in enumerate(grid.cells):
                if not cell.text and i not in self.relaxation.cells:
                    old = self._old.grid.cells[i].text if self._old.may_break_rules else ""
                    self.masks[i] &= allowed | (self._mask(old) if old else 0)
        self.variables = [self._variable(slot) for slot in slots if self._is_open(slot)]

    def _check_restriction(self, restriction: Restriction) -> None:
        slot = self.grid.slot(restriction.slot)
        if not self._gets_entry(slot):
            raise InputError(
                f"{flag.match} names {slot.name}, which has a wild cell or one outside the region"
            )
        if word := self.given_entries.get(slot):
            letters = np.arange(len(word), dtype=np.uint8)[None]
            if matches(restriction.pattern, letters, word)[0] != restriction.wanted:
                raise InputError(
                    f"{slot.name} already holds {word}, which {flag.match} rules out; "
                    f"add {flag.refill} {slot.name}"
                )

    def _gets_entry(self, slot: Slot) -> bool:
        return all(i in self._open or self.grid.cells[i].text for i in slot.cells)

    def _is_open(self, slot: Slot) -> bool:
        if self.rules.region:
            return not self._open.isdisjoint(slot.cells)
        return slot not in self.given_entries

    def _mask(self, letters: str) -> int:
        alphabet = self.lexicon.alphabet
        if not letters:
            return (1 << len(alphabet)) - 1
        return sum(1 << alphabet.index(letter) for letter in set(letters) if letter in alphabet)

    def _variable(self, slot: Slot) -> Variable:
        cells: list[int] = []
        for i in slot.cells:
            text = self.grid.cells[i].text
            if i in self._open or len(text) == 1:
                cells.append(i)
            else:
                extra = [self._mask(letter) for letter in text] or [self.masks[i]]
                cells += range(len(self.masks), len(self.masks) + len(extra))
                self.masks += extra
        table = self.relaxation.stand_ins.get(slot)
        if table is None:
            table = self.lexicon.table(len(cells))
        if not self._gets_entry(slot):
            return Variable(slot, tuple(cells), table, (), partial=True)
        required = _ids(table, self.rules.required_words)
        banned = self._clashing_with_givens(table, required)
        if slot in self.standing and self._old.may_break_rules:
            own = _ids(table, [self.standing[slot]])
            banned, required = banned - set(own), [*required, *own]
        banned = banned | self._ruled_out(slot, table)
        return Variable(slot, tuple(cells), table, tuple(sorted(banned)), False, tuple(required))

    def _clashing_with_givens(self, table: Table, required: list[int]) -> set[int]:
        words = [] if self.rules.allow_repeats else list(self.given_entries.values())
        if (key := (table, *words)) not in self._clashes:
            banned = set(_ids(table, words))
            if self.rules.max_shared_substring is not None:
                alike = _sharing_a_run(table, words, self.rules.max_shared_substring + 1)
                banned |= alike.difference(required)
            self._clashes[key] = banned
        return self._clashes[key]

    def _ruled_out(self, slot: Slot, table: Table) -> set[int]:
        """The ids of the words that may not go in this slot, though they may in another."""
        banned = set(_ids(table, [self.old_entries[slot]] if slot in self.old_entries else []))
        if self.standing:
            spared = np.flatnonzero(table.flags & SPARED).tolist()
            banned.update(i for i in spared if table.word(i) != self.standing.get(slot))
        for name, pattern, wanted in self.rules.restrictions:
            if self.grid.slot(name) == slot:
                broken = matches(pattern, table.letters, table.alphabet) != wanted
                banned.update(np.flatnonzero(broken).tolist())
        return banned


def _ids(table: Table, words: Sequence[str]) -> list[int]:
    return [found for word in words if (found := table.find(word)) is not None]


def _sharing_a_run(table: Table, words: Sequence[str], size: int) -> set[int]:
    """The ids of the table's words that share `size` letters in a row with any of these."""
    runs = {word[at : at + size] for word in words for at in range(len(word) - size + 1)}
    coded = [[table.alphabet.find(letter) for letter in run] for run in runs]
    coded = [run for run in coded if -1 not in run]
    if not coded or table.length < size:
        return set()
    windows = as_keys(sliding_window_view(table.letters, size, axis=1))
    shared = np.isin(windows, as_keys(np.array(coded, table.letters.dtype))).any(axis=1)
    return set(np.flatnonzero(shared).tolist())

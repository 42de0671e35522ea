"""The one check that every fill passes before anyone sees it.

It reads the grid, the list and the rules, and none of the masks, variables or placements that
solvers work from, so a fault in those is caught too. It takes many fills at once, to keep up with
an exhaustive search.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from crossfill.model.errors import InvalidFillError
from crossfill.model.grid import Slot
from crossfill.model.pattern import matches
from crossfill.model.problem import Problem
from crossfill.model.rules import split_pin
from crossfill.model.shape import opposite_slots
from crossfill.model.table import Letters, Scores, as_keys

BLANK = 255  # stands in a cell that needs no letter


def check_fills(problem: Problem, fills: Letters) -> dict[Slot, Scores]:
    """Raise InvalidFillError unless every row is a fill; return each chosen entry's scores."""
    speller = _Speller(problem, fills)
    grid, rules = problem.grid, problem.rules
    entries: dict[Slot, Letters] = {}
    for slot in problem.slots:
        letters = speller.spell_slot(slot)
        if all(grid.cells[i].text for i in slot.cells if i not in speller.filled):
            entries[slot] = letters
        elif not rules.region or not speller.filled.isdisjoint(slot.cells):
            _check_completable(problem, slot, letters)
    chosen = {slot: entries[slot] for slot in entries if not grid.is_complete(slot)}
    _check_cells(problem, fills, speller.filled)
    scores = _look_up(problem, chosen)
    for slot in chosen.keys() & problem.old_entries:
        old = problem.old_entries[slot]
        _expect(~speller.equals(entries[slot], old), f"{slot.name} is still {old}")
    for word in set(problem.standing.values()):
        for slot in (slot for slot in chosen if problem.standing.get(slot) != word):
            _expect(~speller.equals(entries[slot], word), f"{word} has moved to {slot.name}")
    _check_gaps(problem, speller, chosen)
    if not rules.allow_repeats:
        _check_repeats(entries, chosen)
    if rules.max_shared_substring is not None:
        exempt = {
            s: speller.is_any(entries[s], rules.required_words) | (s not in chosen) for s in entries
        }
        _check_substrings(entries, exempt, rules.max_shared_substring + 1)
    for text in set(rules.require) - problem.relaxation.required:
        _check_required(problem, speller, entries, text)
    for name, pattern, wanted in rules.restrictions:
        if (slot := grid.slot(name)) in entries:
            fits = matches(pattern, entries[slot], "".join(speller.codes))
            _expect(fits == wanted, f"{slot.name} breaks the pattern {pattern}")
    if rules.related == "forbid":
        _check_related(problem, speller, entries)
    return scores


class _Speller:
    """Spells slots and words as rows of letters, giving codes to letters that no word has."""

    def __init__(self, problem: Problem, fills: Letters) -> None:
        self.grid, self.fills = problem.grid, fills
        self.filled = problem.rules.cells_to_fill(problem.grid)
        if problem.relaxation.slots or problem.relaxation.cells:
            self.filled = frozenset(problem.open_cells)
        self.codes = {letter: code for code, letter in enumerate(problem.lexicon.alphabet)}

    def spell(self, text: str) -> list[int]:
        return [self.codes.setdefault(letter, len(self.codes)) for letter in text]

    def spell_slot(self, slot: Slot) -> Letters:
        if self.filled.issuperset(slot.cells):
            return self.fills.take(slot.cells, axis=1)
        columns: list[Letters] = []
        for i in slot.cells:
            if i in self.filled:
                columns.append(self.fills[:, i])
            else:
                codes = self.spell(self.grid.cells[i].text) or [BLANK]
                columns += [np.full(len(self.fills), code, np.uint8) for code in codes]
        return np.stack(columns, axis=1)

    def equals(self, letters: Letters, word: str) -> NDArray[np.bool_]:
        if letters.shape[1] != len(word):
            return np.zeros(len(letters), bool)
        return np.asarray((letters == self.spell(word)).all(axis=1))

    def is_any(self, letters: Letters, words: Iterable[str]) -> NDArray[np.bool_]:
        found = np.zeros(len(letters), bool)
        for word in words:
            found |= self.equals(letters, word)
        return found


def _expect(holds: NDArray[np.bool_] | bool, fault: str) -> None:
    if not np.asarray(holds).all():
        raise InvalidFillError(f"a solver's fill is invalid: {fault}")


def _check_cells(problem: Problem, fills: Letters, filled: frozenset[int]) -> None:
    alphabet = problem.lexicon.alphabet
    _expect(fills[:, list(filled)] < len(alphabet), "a cell holds no letter")
    for i in filled:
        if choices := problem.grid.cells[i].choices:
            allowed = [code for code, letter in enumerate(alphabet) if letter in choices]
            _expect(np.isin(fills[:, i], allowed), f"a cell holds none of {choices}")
    for letter in set(problem.rules.without).intersection(alphabet):
        cells = list(filled - problem.relaxation.cells)
        _expect(fills[:, cells] != alphabet.index(letter), f"a cell holds {letter}")
    for letter in set(problem.pangram).difference(*(cell.text for cell in problem.grid.cells)):
        _expect(
            (fills[:, list(filled)] == alphabet.index(letter)).any(axis=1), f"it lacks {letter}"
        )


def _by_length(entries: dict[Slot, Letters]) -> dict[int, list[Slot]]:
    slots = defaultdict(list)
    for slot, letters in entries.items():
        slots[letters.shape[1]].append(slot)
    return slots


def _look_up(problem: Problem, chosen: dict[Slot, Letters]) -> dict[Slot, Scores]:
    scores: dict[Slot, Scores] = {}
    stand_ins = problem.relaxation.stand_ins  # their entries need not be words
    for length, slots in _by_length({s: chosen[s] for s in chosen if s not in stand_ins}).items():
        table = problem.lexicon.table(length)
        ids = table.find_rows(np.concatenate([chosen[slot] for slot in slots]))
        _expect(ids >= 0, f"an entry of {length} letters is not a usable word")
        scores |= zip(slots, table.scores[ids].reshape(len(slots), -1), strict=True)
    return {slot: scores[slot] for slot in chosen if slot in scores}


def _check_gaps(problem: Problem, speller: _Speller, chosen: dict[Slot, Letters]) -> None:
    """A gap need not be a word, but it may not be one that the rules bar."""
    spelled, rules = list(speller.codes), problem.rules
    for slot in chosen.keys() & problem.relaxation.stand_ins.keys():
        from crossfill.model.taste.sensitive import sensitivity

        words = ["".join(spelled[code] for code in row) for row in chosen[slot].tolist()]
        _expect(set(rules.exclude).isdisjoint(words), f"the gap {slot.name} is an excluded word")
        if rules.sensitive == "forbid":
            categories = sensitivity(words, problem.lexicon.remarks)
            _expect(not any(categories), f"the gap {slot.name} is a sensitive word")


def _check_completable(problem: Problem, slot: Slot, letters: Letters) -> None:
    table = problem.lexicon.table(letters.shape[1])
    cells = [problem.grid.cells[i] for i in slot.cells]
    choices = [cell.choices for cell in cells for _ in cell.text or " "]
    free = [
        sum(1 << code for code, letter in enumerate(table.alphabet) if letter in one) if one else -1
        for one in choices
    ]
    _, distinct = np.unique(as_keys(letters), return_index=True)
    for row in letters[distinct].tolist():
        masks = [free[at] if code == BLANK else 1 << code for at, code in enumerate(row)]
        _expect(table.matching(masks) != 0, f"no word can complete {slot.name}")


def _check_repeats(entries: dict[Slot, Letters], chosen: dict[Slot, Letters]) -> None:
    for slots in _by_length(entries).values():
        words = np.stack([as_keys(entries[slot]) for slot in slots])
        given = np.array([slot not in chosen for slot in slots])
        own = np.sort(words[~given], axis=0)
        _expect(own[1:] != own[:-1], "an entry is repeated")
        for word in words[given, :1]:
            _expect(own != word, "an entry repeats a given one")


def _check_substrings(
    entries: dict[Slot, Letters], exempt: dict[Slot, NDArray[np.bool_]], size: int
) -> None:
    runs = {
        slot: as_keys(sliding_window_view(letters, size, axis=1))
        for slot, letters in entries.items()
        if letters.shape[1] >= size
    }
    for one, other in combinations(runs, 2):
        differ = (runs[one][:, :, None] != runs[other][:, None, :]).all(axis=(1, 2))
        fault = f"{one.name} and {other.name} share {size} letters in a row"
        _expect(differ | (exempt[one] & exempt[other]), fault)


def _check_required(
    problem: Problem, speller: _Speller, entries: dict[Slot, Letters], text: str
) -> None:
    grid, rules = problem.grid, problem.rules
    name, word = split_pin(text)
    opposites = opposite_slots(grid) if rules.symmetric_theme else {}
    placed = np.zeros(len(speller.fills), bool)
    for slot in entries.keys() & [grid.slot(name)] if name else entries:
        here = speller.equals(entries[slot], word)
        if not rules.symmetric_theme:
            placed |= here
        elif slot in opposites and opposites[slot] in entries:
            placed |= here & speller.is_any(entries[opposites[slot]], rules.required_words)
    _expect(placed, f"the required word {text} is not placed")


def _check_related(problem: Problem, speller: _Speller, entries: dict[Slot, Letters]) -> None:
    from crossfill.model.taste.flaws import related_pairs

    spelled, required = list(speller.codes), problem.rules.required_words
    given = {slot.name for slot in entries if problem.grid.is_complete(slot)}
    names = [slot.name for slot in entries]
    for rows in zip(*(letters.tolist() for letters in entries.values()), strict=True):
        words = {n: "".join(spelled[c] for c in row) for n, row in zip(names, rows, strict=True)}
        exempt = given.union(name for name, word in words.items() if word in required)
        for pair in related_pairs(words, exempt, problem.lexicon.remarks):
            _expect(False, pair.message)

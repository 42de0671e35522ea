"""Short and Long consistencies: arc consistency on letters, less its dearest reductions.

A *reduction* removes one letter from one cell if none of its supports, the words with that letter
in that place, still fits the slot. It is Short if it has no more supports than the threshold for
the slot's length. Short reductions run to a fixpoint; Long ones wait until the slot is spelled out.
With none Long, this is generalised arc consistency.
"""

from __future__ import annotations

import math
import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import accumulate, islice

from crossfill.model.problem import Problem
from crossfill.model.table import Letters, Table, bits
from crossfill.solvers.interface import Fills, Progress
from crossfill.solvers.mac import Node, Propagator, depth_first
from crossfill.solvers.settings import Settings

# The probes are a few dives, each long enough to spell out several slots.
PROBES = 3
PROBE_STEPS = 12
# The share of the probes' removals that must stay Short. Much less, and searches start to thrash.
KEPT_SHARE = 0.95
# Masks recur, so their word sets are cached; this many take a few megabytes.
CACHED_MASKS = 4096


def search(problem: Problem, settings: Settings, progress: Progress) -> Fills:
    """Yield every fill once, under the given thresholds or those that probes suggest."""
    thresholds = settings.thresholds
    if thresholds is None:
        thresholds = probe_thresholds(problem, settings.seed, progress)
        progress.counters.update({f"threshold_{n}": size for n, size in thresholds.items()})
    steps = label(ShortLong(problem, progress, thresholds), settings.seed)
    yield from (fill for fill in steps if fill is not None)


def gac(problem: Problem, settings: Settings, progress: Progress) -> Fills:
    """Yield every fill once, delaying no reduction."""
    steps = label(ShortLong(problem, progress, {}), settings.seed)
    yield from (fill for fill in steps if fill is not None)


class ShortLong(Propagator):
    """A slot's domain here is only a cache of the words that may still fit its cells."""

    def __init__(self, problem: Problem, progress: Progress, thresholds: Mapping[int, int]) -> None:
        super().__init__(problem, progress)
        progress.counters.update(reductions=0, checks=0)
        self.removals: Counter[tuple[int, int]] = Counter()  # by word length and number of supports
        self._open = set(problem.open_cells)
        self._words_with = lru_cache(CACHED_MASKS)(_words_with)
        self._short: dict[Table, list[dict[int, int]]] = {}  # for each position, letter: supports
        for table in {variable.table for variable in problem.variables}:
            progress.check()
            most = thresholds.get(table.length, math.inf)
            sizes = [[words.bit_count() for words in by_letter] for by_letter in table.bitsets]
            self._short[table] = [{a: n for a, n in enumerate(row) if n <= most} for row in sizes]

    def _revise(self, node: Node, slot: int) -> set[int]:
        variable, masks = self.problem.variables[slot], node.masks
        words = node.domains[slot]
        for position, cell in enumerate(variable.cells):
            words &= self._words_with(variable.table, position, masks[cell])
        disturbed: set[int] = set()
        for position, cell in enumerate(variable.cells):
            if lost := self._reduce(variable.table, position, masks[cell], words):
                masks[cell] ^= lost
                disturbed.update(self.slots_at[cell])
        spelled = all(masks[cell].bit_count() == 1 for cell in self._open & {*variable.cells})
        # An empty domain is a failure, which only an emptied cell or the Long reductions may find.
        if words or spelled or not all(masks[cell] for cell in variable.cells):
            node.domains[slot] = words
        if words and spelled and not variable.partial and not self.problem.rules.allow_repeats:
            disturbed.update(self._remove_clashes(node, slot))
        return disturbed

    def _reduce(self, table: Table, position: int, mask: int, words: int) -> int:
        """Run one cell's Short reductions, and return the letters that they remove."""
        by_letter = table.bitsets[position]
        lost = reductions = checks = 0
        for letter, supports in self._short[table][position].items():
            if mask >> letter & 1:
                reductions += 1
                checks += supports  # the paper's measure of a reduction's cost
                if not words & by_letter[letter]:
                    lost |= 1 << letter
                    self.removals[table.length, supports] += 1
        self.progress.counters["reductions"] += reductions
        self.progress.counters["checks"] += checks
        return lost


def _words_with(table: Table, position: int, mask: int) -> int:
    return sum(table.bitsets[position][letter] for letter in bits(mask))


def label(propagator: Propagator, seed: int) -> Iterator[Letters | None]:
    """Branch on the cell with the fewest letters. Yield each fill, and None after each choice.

    Choices depend on the masks alone, so that two consistencies differ only in what they prune.
    """

    def choose(node: Node) -> tuple[int, int] | None:
        masks = node.masks
        undecided = [cell for cell in propagator.problem.open_cells if masks[cell].bit_count() > 1]
        if not undecided:
            return None
        cell = min(undecided, key=lambda one: masks[one].bit_count())
        return cell, _likeliest_letter(propagator, cell, masks[cell], seed)

    return depth_first(propagator, choose)


def _likeliest_letter(propagator: Propagator, cell: int, mask: int, seed: int) -> int:
    """The letter with the most supports in the whole list, give or take the seed's weights."""
    rng = random.Random(seed * len(propagator.slots_at) + cell)
    weights = [rng.random() for _ in propagator.problem.lexicon.alphabet]
    for slot in propagator.slots_at[cell]:
        variable = propagator.problem.variables[slot]
        by_letter = variable.table.bitsets[variable.cells.index(cell)]
        for letter in bits(mask):
            weights[letter] *= by_letter[letter].bit_count()
    return max(bits(mask), key=weights.__getitem__)


def probe_thresholds(problem: Problem, seed: int, progress: Progress) -> dict[int, int]:
    """For each length, the least threshold that keeps nearly all that short dives saw removed."""
    propagator = ShortLong(problem, progress, {})
    for probe in range(PROBES):
        list(islice(label(propagator, seed + probe), PROBE_STEPS))
    by_length: dict[int, dict[int, int]] = defaultdict(dict)
    for (length, supports), times in sorted(propagator.removals.items()):
        by_length[length][supports] = times
    thresholds = {}
    for length, removals in by_length.items():
        needed = KEPT_SHARE * sum(removals.values())
        running = zip(removals, accumulate(removals.values()), strict=True)
        thresholds[length] = next(supports for supports, kept in running if kept >= needed)
    return thresholds

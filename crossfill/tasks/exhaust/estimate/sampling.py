"""Estimate what lies under some parts, by following a weighted sample of them down the tree.

A *round* follows a small population of parts, level by level. A part's weight is the number of
parts that it stands for. If a short search finishes a part, its time and fills count that many
times; otherwise it is split. Of all the children only a population's worth are kept, and those that
look large have a better chance. A survivor's weight is divided by its chance, so a round is right
on average however poor the guesses are, and exact if it kept every part.

This is Knuth's estimator of tree size, with importance and stratified sampling.
"""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crossfill.solvers.native.engine import Engine, Masks
from crossfill.solvers.native.engine.engine import EnumerationSlice
from crossfill.solvers.tuning import SECOND
from crossfill.tasks.exhaust.parts.slices import Engines
from crossfill.tasks.exhaust.parts.stack import Stack

Floats = NDArray[np.float64]

PROBE_WORK = SECOND // 2500  # a few times what `assume` costs
FIRST_POPULATION = 4  # so small that a round ends soon even in a deep tree
POPULATION_GROWTH = 6  # from round to round, at most, as a round may have been quick by luck
# The size of the tree under a part is guessed as (the ways to choose its letters) ^ SIZE_POWER. One
# letter's share of it is guessed from (the pairs of words that cross in it) ^ LETTER_POWER. These
# powers gave the steadiest estimates on open grids; others would only make them vary more.
SIZE_POWER = 0.2
LETTER_POWER = 0.75
# A step is measured by how much more it costs to assume the child than the parent. `assume` narrows
# all cells in one pass, so on real grids that showed only one to two thirds of the step's cost.
STEP_FACTOR = 2
LARGEST_WEIGHT = 1e200  # the weights in a huge grid would overflow

_BITS_SET = np.array([byte.bit_count() for byte in range(256)], np.uint8)


@dataclass(frozen=True)
class Sample:
    """What is under some parts, as far as a sample can tell."""

    seconds: float  # of processor time
    fills: float
    population: int  # how much to trust it, beside other samples of the same parts
    exact: bool


def sample(engines: Engines, parts: Stack, seconds: float, seed: int) -> Sample:
    """Sample for about this long, but for one round at least."""
    end, rng = time.perf_counter() + seconds, np.random.default_rng(seed)
    rounds: list[Sample] = []
    population = FIRST_POPULATION
    while population >= FIRST_POPULATION:
        started = time.perf_counter()
        rounds.append(_Round(engines.engine, rng, population).run(parts))
        now = time.perf_counter()
        if rounds[-1].exact:
            break
        population = int(population * min((end - now) / (now - started), POPULATION_GROWTH))
    return pooled(rounds)


def equal_rounds(engines: Engines, population: int, seconds: float, seed: int) -> list[Sample]:
    """Independent rounds over the whole search, for about this long, and one at least."""
    end, rng = time.perf_counter() + seconds, np.random.default_rng(seed)
    rounds: list[Sample] = []
    while not rounds or time.perf_counter() < end:
        rounds.append(_Round(engines.engine, rng, population).run(engines.root))
    return rounds


def pooled(samples: list[Sample]) -> Sample:
    """Several samples of the same parts as one."""
    if exact := [one for one in samples if one.exact]:
        return exact[0]
    total = sum(one.population for one in samples)
    seconds = sum(one.seconds * one.population for one in samples) / total
    fills = sum(one.fills * one.population for one in samples) / total
    return Sample(seconds, fills, total, exact=False)


class _Children(NamedTuple):
    parts: Masks
    log_sizes: Floats  # guesses
    parent_work: float = math.inf  # of assuming their parent, if they are one step below it


class _Round:
    def __init__(self, engine: Engine, rng: np.random.Generator, population: int) -> None:
        self._engine, self._rng, self._population = engine, rng, population
        self._cells = np.array(engine.problem.open_cells, np.intp)
        self._seconds = self._fills = 0.0  # under the parts that were finished, weighted
        self._branching_work = 0.0  # of the steps down to those parts, weighted
        self._probing_seconds = self._probing_work = 0.0  # which give the pace of that work
        self._exact = True

    def run(self, stack: Stack) -> Sample:
        # A large grid's stack is too large to unpack whole, so it is thinned first.
        kept, weights = self._thin(np.ones(len(stack)), np.fromiter(self._sizes_in(stack), float))
        chosen = set(kept.tolist())
        unpacked = {at: part for at, part in enumerate(stack) if at in chosen}
        parts = np.array([unpacked[at] for at in kept.tolist()])
        parent_works = np.full(len(parts), math.inf)
        while len(parts):
            families = [self._probe(*one) for one in zip(parts, weights, parent_works, strict=True)]
            counts = [len(one.parts) for one in families]
            sizes = np.concatenate([one.log_sizes for one in families])
            kept, weights = self._thin(np.repeat(weights, counts), sizes)
            parts = np.concatenate([one.parts for one in families])[kept]
            parent_works = np.repeat([one.parent_work for one in families], counts)[kept]
        branching = self._branching_work * self._probing_seconds / max(self._probing_work, 1)
        return Sample(self._seconds + branching, self._fills, self._population, self._exact)

    def _sizes_in(self, stack: Stack) -> Iterator[float]:
        for part in stack:
            self._engine.progress.check()
            yield self._log_sizes(part[None])[0]

    def _thin(self, weights: Floats, log_sizes: Floats) -> tuple[NDArray[np.intp], Floats]:
        """Choose the survivors, at even steps along the parts in order of size."""
        if len(weights) <= self._population:
            return np.arange(len(weights)), weights
        self._exact = False
        order = np.argsort(log_sizes)
        stakes = (np.log(weights) + log_sizes)[order]
        chances = _chances(np.exp(np.maximum(stakes - stakes.max(), -30)), self._population)
        steps = np.floor(np.cumsum(chances) + self._rng.random())
        chosen = np.diff(steps, prepend=0) > 0
        kept = order[chosen]
        return kept, np.minimum(weights[kept] / chances[chosen], LARGEST_WEIGHT)

    def _probe(self, part: Masks, weight: float, parent_work: float) -> _Children:
        """Finish a part or split it."""
        engine, work = self._engine, self._engine.work
        is_alive = engine.assume(part)
        # With long slots, much of a search's time goes on the step from a parent to its child.
        extra = max(engine.work - work - parent_work, 0)
        self._branching_work += float(weight * extra * STEP_FACTOR)
        if not is_alive:
            return _Children(part[None][:0], np.zeros(0))
        masks, work, started = engine.masks(), engine.work, time.thread_time()
        harvest = engine.enumerate(PROBE_WORK, keep=False)
        seconds = time.thread_time() - started
        self._probing_seconds += seconds
        self._probing_work += engine.work - work
        if (cell := self._first_branch(masks, harvest)) is not None:
            return self._split(masks, cell)
        self._seconds += float(weight) * seconds
        self._fills += float(weight) * harvest.count
        return _Children(harvest.parts, self._log_sizes(harvest.parts))

    def _first_branch(self, masks: Masks, harvest: EnumerationSlice) -> int | None:
        """The cell on which the kernel branched first, if the parts that it left give it away."""
        changed = self._cells[(harvest.parts[-1:, self._cells] != masks[self._cells]).any(axis=0)]
        return int(changed[0]) if len(changed) == 1 else None

    def _split(self, masks: Masks, cell: int) -> _Children:
        """A child for each letter, sized by how many words of each crossing slot have it."""
        engine, work = self._engine, self._engine.work
        engine.assume(masks)
        shares = np.ones(len(engine.problem.lexicon.alphabet))
        for index, variable in enumerate(engine.problem.variables):
            if cell in variable.cells:
                column = variable.table.letters[engine.words(index), variable.cells.index(cell)]
                shares *= np.bincount(column, minlength=len(shares))
        letters = np.flatnonzero(shares)
        children = np.tile(masks, (len(letters), 1))
        children[:, cell] = np.uint64(1) << letters.astype(np.uint64)
        shares = shares[letters] ** LETTER_POWER
        log_sizes = self._log_sizes(masks[None]) + np.log(shares / shares.sum())
        return _Children(children, log_sizes, engine.work - work)

    def _log_sizes(self, parts: Masks) -> Floats:
        masks = np.ascontiguousarray(parts[:, self._cells])
        letters = _BITS_SET[masks[..., None].view(np.uint8)].sum(axis=-1)
        return np.asarray(SIZE_POWER * np.log(np.maximum(letters, 1)).sum(axis=1))


def _chances(stakes: Floats, population: int) -> Floats:
    """Chances in proportion to the stakes, but none over 1, that add up to the population."""
    largest_first = np.sort(stakes)[::-1]
    tails = np.cumsum(largest_first[::-1])[::-1][:population]
    return np.asarray(np.minimum(stakes * ((population - np.arange(population)) / tails).max(), 1))

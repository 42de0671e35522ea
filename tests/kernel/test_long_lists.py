"""Domains of thousands of words, held word by word against a plain propagation in NumPy.

A lost word seldom changes a verdict, since few words are in any fill. Here every word counts.
"""

import random
from functools import cache
from string import ascii_uppercase

import numpy as np
from brute_force import LETTERS_64, Case

from crossfill import Grid, Progress, Rules
from crossfill.solvers.native.engine import Engine

SHAPES = (
    ["....#....", ".##.#.##.", ".##.#.##.", "....#...."],
    ["......", ".#.#.#", "......", ".#.#.#", "......"],
    ["...........", "#.#.#.###.#", "#.#.#.###.#", "#.#.#.###.#", "..........."],
)


@cache
def problem_for(seed):
    rng = random.Random(seed)
    alphabet = rng.choice(["ABCDEFGHI", ascii_uppercase, LETTERS_64[:33], LETTERS_64])
    weights = [1 / rank for rank in range(1, len(alphabet) + 1)]  # some letters are rare
    grid = Grid.from_rows(rng.choice(SHAPES))
    words = {
        "".join(rng.choices(alphabet, weights, k=length)): rng.randint(1, 100)
        for length in {len(slot.cells) for slot in grid.slots}
        for _ in range(rng.randint(2000, 5000))
    }
    rules = Rules(max_shared_substring=rng.randint(1, 2)) if seed % 2 else Rules(allow_repeats=True)
    return Case(grid, words, rules).problem()


def plain_domains(problem, masks, least):
    """The ids of each slot's words once nothing more can go, or None if a slot has none."""
    slots, most = problem.variables, problem.rules.max_shared_substring
    allowed = (masks[:, None] >> np.arange(64, dtype=np.uint64) & np.uint64(1)).astype(bool)
    domains = [np.flatnonzero(slot.table.scores >= least) for slot in slots]
    before = None
    while before != (before := (sum(map(len, domains)), allowed.sum())):
        for number, slot in enumerate(slots):
            fits = allowed[slot.cells, slot.table.letters[domains[number]]].all(axis=1)
            domains[number] = domains[number][fits]
            words = slot.table.letters[domains[number]]
            if not len(words):
                return None
            for cell, letters in zip(slot.cells, words.T, strict=True):
                allowed[cell] = np.bincount(letters, minlength=64) > 0
            if most and len(words) == 1:
                taken = runs(words, most + 1)
                for other in set(range(len(slots))) - {number}:
                    own = runs(slots[other].table.letters[domains[other]], most + 1)
                    domains[other] = domains[other][~np.isin(own, taken).any(axis=1)]
    return domains


def runs(words, size):
    """Each word's runs of this many letters, as numbers."""
    return np.lib.stride_tricks.sliding_window_view(words, size, axis=1) @ 64 ** np.arange(size)


def test_propagation_keeps_exactly_the_words_that_fit():
    sizes = []
    for seed in range(24):
        problem, rng = problem_for(seed), random.Random(seed)
        engine = Engine(problem, Progress(60))
        masks, least = engine.all_masks.copy(), 0
        for _ in range(12):
            number = rng.randrange(len(problem.variables))
            slot = problem.variables[number]
            expected = plain_domains(problem, masks, least)
            alive = engine.assume(masks, np.full(len(problem.variables), least, np.int32))
            assert alive == (expected is not None), seed
            if not alive:
                break
            for other, words in enumerate(expected):
                assert np.array_equal(engine.words(other), words), seed
            sizes += map(len, expected)
            word = slot.table.letters[rng.choice(expected[number])].astype(np.uint64)
            # Place a word, or only take some other letters from its cells.
            spared = rng.choice([0, rng.getrandbits(64), rng.getrandbits(64) | rng.getrandbits(64)])
            masks[list(slot.cells)] &= np.uint64(1) << word | np.uint64(spared)
            least += rng.choice([0, 0, 0, 3])
    assert sum(size > 1024 for size in sizes) > 300  # more than 16 blocks of 64
    assert sum(1 < size < 100 for size in sizes) > 300

"""The kernel against brute force and against `mac`, in both of its builds."""

import random
from importlib import import_module
from itertools import product

import numpy as np
import pytest

from brute_force import Case, all_fills, random_case, steered_case
from crossfill import kernel
from crossfill.model.grid import Grid
from crossfill.model.result import checked_fill
from crossfill.model.rules import Rules
from crossfill.model.table import bits
from crossfill.solvers import mac
from crossfill.solvers.interface import Progress
from crossfill.solvers.native.engine import UNLIMITED, Engine, Outcome, Style
from crossfill.solvers.settings import Settings

LETTERS_64 = "".join(chr(0x4E00 + i) for i in range(64))


@pytest.fixture(autouse=True, params=["default", "portable"])
def build(request, monkeypatch):
    assert kernel.is_built(), "the kernel did not build"
    if request.param == "portable":
        monkeypatch.setattr(kernel, "_load", lambda: import_module("crossfill.kernel._portable"))


def larger_case(seed):
    """Too large for brute force, and large enough for bitsets, long words and wide alphabets."""
    rng = random.Random(seed)
    alphabet = rng.choice(["ABCD", "ABCDEFG", LETTERS_64[:33], LETTERS_64])
    common = alphabet[-rng.randint(3, 4) :]
    weights = [8 * len(alphabet) if letter in common else 4 for letter in alphabet]
    height, width = rng.choice([(4, 4), (3, 10), (2, 18), (5, 6), (6, 6)])
    rows = ["".join(rng.choices(".#", [9, 1], k=width)) for _ in range(height)]
    words = {
        "".join(rng.choices(alphabet, weights, k=length)): rng.randint(1, 100)
        for length in range(2, 19)
        for _ in range(min(600, rng.randint(1, 3) * 2**length))
    }
    return Case(Grid.from_rows(rows), words, Rules(allow_repeats=rng.random() < 0.5))


def enumerate_in_slices(engine, work):
    fills, parts = [], [None]
    while parts:
        if engine.assume(parts.pop()):
            harvest = engine.enumerate(work)
            assert harvest.count == len(harvest.fills)
            fills += list(harvest.fills)
            parts += list(harvest.parts)
    return fills


def decide(engine, seed):
    """Search with very frequent restarts, so that it leans on what it has learned."""
    rng = random.Random(seed)
    engine.assume()
    for failures in range(1, 10_000):
        engine.restart(Style(rng.randrange(2), rng.choice([0, 0.1]), 1.0, rng.random() < 0.5))
        if (outcome := engine.run(failures)) is not Outcome.PAUSED:
            return outcome
    raise AssertionError("undecided")


@pytest.mark.parametrize("make_case", [random_case, steered_case])
def test_enumeration_and_search_agree_with_brute_force(make_case):
    for seed in range(250):
        case = make_case(seed)
        problem, expected = case.problem(), all_fills(case)
        engine = Engine(problem, Progress(30), seed)
        found = enumerate_in_slices(engine, work=seed % 3 * 2000)
        assert len(found) == len(expected), seed
        assert {problem.filled_grid(letters) for letters in found} == set(expected), seed
        assert decide(engine, seed) is (Outcome.FOUND if expected else Outcome.EXHAUSTED), seed
        if expected:
            fill = checked_fill(problem, engine.letters())
            assert engine.ceiling == fill.score.total == expected[fill.grid], seed


def test_propagation_reaches_the_fixpoint_of_mac():
    compared = 0
    for seed in range(60):
        problem = larger_case(seed).problem()
        rng = random.Random(seed)
        propagator, engine = mac.Propagator(problem, Progress(30)), Engine(problem, Progress(30))
        state = propagator.root()
        assert engine.assume() == (state is not None), seed
        while state and (
            cells := [i for i in problem.open_cells if state.masks[i].bit_count() > 1]
        ):
            cell = rng.choice(cells)
            letters = list(bits(state.masks[cell]))
            state.masks[cell] = sum(1 << one for one in rng.sample(letters, len(letters) // 2))
            alive = engine.assume(np.array(state.masks, np.uint64))
            assert alive == propagator.propagate(state, propagator.slots_at[cell]), seed
            if not alive:
                break
            masks = engine.masks().tolist()
            assert all(masks[i] == state.masks[i] for i in problem.open_cells), seed
            for slot, domain in enumerate(state.domains):
                assert engine.words(slot).tolist() == list(bits(domain)), seed
            compared += 1
    assert compared > 200


def test_learning_never_changes_the_verdict():
    verdicts = []
    for seed in range(150):
        problem = larger_case(seed).problem()
        engine = Engine(problem, Progress(30), seed)
        fillable = engine.assume() and engine.enumerate(UNLIMITED, max_fills=1).count > 0
        assert (decide(engine, seed) is Outcome.FOUND) == fillable, seed
        if fillable:
            checked_fill(problem, engine.letters())
        verdicts.append(fillable)
    assert 30 < sum(verdicts) < 120


def test_mirrored_cells_keep_one_of_each_pair():
    words = {"".join(word): 50 for word in product("ABC", repeat=2)}
    case = Case(Grid.from_rows(["..", ".."]), words, Rules(allow_repeats=True))
    problem = case.problem()
    found = enumerate_in_slices(Engine(problem, Progress(30), mirrored=[(1, 2)]), work=500)
    every = mac.search(problem, Settings(), Progress(30))
    assert sorted(map(bytes, found)) == sorted(bytes(one) for one in every if one[1] <= one[2])

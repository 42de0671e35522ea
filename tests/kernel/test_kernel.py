"""The kernel against brute force and against `mac`."""

import random
from itertools import product

import numpy as np
import pytest
from brute_force import Case, all_fills, larger_case, random_case, steered_case
from driving import decide, enumerate_in_slices

from crossfill.model.checker import check_fills
from crossfill.model.grid import Grid
from crossfill.model.result import checked_fill
from crossfill.model.rules import Rules
from crossfill.model.table import bits
from crossfill.solvers import mac
from crossfill.solvers.consistency.preprocess import preprocess
from crossfill.solvers.interface import Progress
from crossfill.solvers.native.engine import Engine, Outcome
from crossfill.solvers.settings import Settings
from crossfill.solvers.tuning import SECOND, UNLIMITED, Style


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
            assert engine.merit_bound == fill.score.total == expected[fill.grid], seed


def survives(engine, masks, mac_lives, seed):
    """Whether the engine lives on. It may fail before `mac` does, if slots outnumber words."""
    alive = engine.assume(masks)
    if alive != mac_lives:
        assert mac_lives, seed
        problem = engine.problem.narrowed(masks.tolist(), [()] * len(engine.problem.variables))
        assert preprocess(problem, "alldiff", Progress(30)) is None, seed
    return alive


def test_propagation_reaches_the_fixpoint_of_mac():
    compared = 0
    for seed in range(60):
        problem = larger_case(seed).problem()
        rng = random.Random(seed)
        propagator, engine = mac.Propagator(problem, Progress(30)), Engine(problem, Progress(30))
        state = propagator.root()
        alive = survives(engine, engine.all_masks, state is not None, seed)
        while alive and (
            cells := [i for i in problem.open_cells if state.masks[i].bit_count() > 1]
        ):
            cell = rng.choice(cells)
            letters = list(bits(state.masks[cell]))
            state.masks[cell] = sum(1 << one for one in rng.sample(letters, len(letters) // 2))
            narrowed = np.array(state.masks, np.uint64)
            expected = propagator.propagate(state, propagator.slots_at[cell])
            if not survives(engine, narrowed, expected, seed):
                break
            masks = engine.masks().tolist()
            assert all(masks[i] == state.masks[i] for i in problem.open_cells), seed
            for slot, domain in enumerate(state.domains):
                assert engine.words(slot).tolist() == list(bits(domain)), seed
            compared += 1
    assert compared > 200


def test_backjumping_never_changes_the_verdict():
    verdicts = []
    for seed in range(100):
        problem = larger_case(seed).problem()
        engine = Engine(problem, Progress(30), seed)
        fillable = engine.assume() and engine.enumerate(UNLIMITED, max_fills=1).count > 0
        assert (decide(engine, seed) is Outcome.FOUND) == fillable, seed
        if fillable:
            checked_fill(problem, engine.letters())
        verdicts.append(fillable)
    assert 20 < sum(verdicts) < 80


def test_mirrored_cells_keep_one_of_each_pair():
    words = {"".join(word): 50 for word in product("ABC", repeat=2)}
    case = Case(Grid.from_rows(["..", ".."]), words, Rules(allow_repeats=True))
    problem = case.problem()
    found = enumerate_in_slices(Engine(problem, Progress(30), mirrored=[(1, 2)]), work=500)
    every = mac.search(problem, Settings(), Progress(30))
    assert sorted(map(bytes, found)) == sorted(bytes(one) for one in every if one[1] <= one[2])


def test_backjumping_over_a_solved_corner_keeps_every_verdict():
    """Two corners joined by one cell, and by the rule on repeats."""
    grid = Grid.from_rows(["...##", "...##", ".....", "##...", "##..."])
    jumps, verdicts = 0, set()
    for seed in range(150):
        rng = random.Random(seed)
        words = {
            "".join(rng.choices("ABCD", k=n)): 50 for n in [3] * rng.randint(10, 20) + [5] * 60
        }
        progress = Progress(30)
        engine = Engine(Case(grid, words, Rules()).problem(), progress, seed)
        fillable = engine.assume() and engine.enumerate(UNLIMITED, max_fills=1).count > 0
        engine.assume()
        engine.restart(Style())
        assert (engine.run() is Outcome.FOUND) == fillable, seed
        jumps += progress.counters["backjumps"]
        verdicts.add(fillable)
    assert jumps > 100
    assert verdicts == {True, False}


def test_a_target_keeps_exactly_the_fills_that_reach_it():
    compared = 0
    for seed in range(100):
        problem = larger_case(seed).problem()
        engine = Engine(problem, Progress(30), seed)
        engine.assume()
        harvest = engine.enumerate(SECOND // 50)
        if len(harvest.parts) or not harvest.count:
            continue
        best = int(sum(check_fills(problem, harvest.fills).values()).max())
        for target, outcome in (best, Outcome.FOUND), (best + 1, Outcome.EXHAUSTED):
            engine.assume(target=target)
            engine.restart(Style())
            assert engine.run() is outcome, seed
        compared += 1
    assert compared > 10


def test_the_bound_counts_what_crossing_slots_give_up():
    """Each slot alone can score 90, but the best across word and the best down word disagree."""
    words = {"AB": 90, "CD": 10, "CEF": 90, "AGH": 10}
    engine = Engine(
        Case(Grid.from_rows(["..", ".#", ".#"]), words, Rules()).problem(), Progress(30)
    )
    assert engine.assume(target=100)
    assert engine.merit_bound == 180
    assert not engine.assume(target=101)

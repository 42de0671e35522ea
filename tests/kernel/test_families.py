"""The kernel and the default solver against the oracle, where a skipped fill is hard to miss."""

import random
from dataclasses import asdict
from itertools import permutations, product, takewhile

import numpy as np
import pytest
from brute_force import Case, all_fills, steered_case
from driving import decide, enumerate_in_slices
from families import (
    crowded_slots,
    free_regions,
    large_grids,
    long_lists,
    related_words,
    rival_regions,
    shared_pairs,
)
from oracle import Oracle
from steering_cases import preferring_case, ruled_case, steered_fills, use_toy_language

from crossfill import Grid, Progress, Rules, Settings, fill
from crossfill.model.grid import Kind
from crossfill.solvers.native import repair
from crossfill.solvers.native.engine import Engine, Outcome
from crossfill.solvers.native.engine.engine import NO_TARGET
from crossfill.solvers.native.improving.polish import Polisher
from crossfill.solvers.native.incumbent import Incumbent
from crossfill.solvers.native.objective import Objective
from crossfill.solvers.tuning import SECOND, TUNING, Style

SEEDS = {
    related_words: range(30),
    crowded_slots: range(40),
    free_regions: range(20),
    shared_pairs: range(16),
    rival_regions: range(80),
    long_lists: range(30),
}
EVERY_FAMILY = pytest.mark.parametrize("family", SEEDS, ids=lambda family: family.__name__)


@pytest.fixture(autouse=True)
def _toy_language(monkeypatch):
    use_toy_language(monkeypatch)


def cases(family):
    return ((seed, family(seed)) for seed in SEEDS[family])


def start(case, seed=0):
    return Engine(case.posed, Progress(60), seed)


def search(engine, *assumptions, **budget):
    """One search with no restart, which tries letters in a mostly random order."""
    engine.assume(*assumptions)
    engine.restart(Style(noise=30))
    return engine.run(**budget)


def masks_round(case, letters, share, rng):
    """Masks that keep these letters, by cell, and about this share of the others."""
    problem = case.posed
    alphabet, masks = problem.lexicon.alphabet, list(problem.masks)
    for i in problem.open_cells:
        kept = (n for n, one in enumerate(alphabet) if one == letters[i] or rng.random() < share)
        masks[i] &= sum(1 << n for n in kept)
    return np.array(masks, np.uint64)


@EVERY_FAMILY
def test_a_search_finds_a_fill(family):
    for seed, case in cases(family):
        engine = start(case, seed)
        assert decide(engine, seed) is Outcome.FOUND, seed
        assert case.spell(engine.letters()) in case.fills, seed
        for _ in range(4):
            assert search(engine) is Outcome.FOUND, seed
            assert case.spell(engine.letters()) in case.fills, seed


@EVERY_FAMILY
def test_an_enumeration_finds_every_fill_once(family):
    for seed, case in cases(family):
        found = enumerate_in_slices(start(case), work=SECOND // 1000)
        assert sorted(map(case.spell, found)) == sorted(case.fills), seed


@EVERY_FAMILY
def test_the_verdict_follows_as_the_fills_are_taken_away(family):
    """Each fill that is found loses one of its letters, until no fill is left."""
    for seed, case in cases(family):
        rng, engine, left = random.Random(seed), start(case, seed), set(case.fills)
        masks = engine.all_masks.copy()
        while left:
            assert search(engine, masks) is Outcome.FOUND, seed
            found = case.spell(engine.letters())
            assert found in left, seed
            at = rng.randrange(len(found))
            masks[case.oracle.cells[at]] ^= engine.masks()[case.oracle.cells[at]]
            left = {other for other in left if other[at] != found[at]}
        assert search(engine, masks) is Outcome.EXHAUSTED, seed


@EVERY_FAMILY
def test_a_target_is_reached_just_if_a_fill_reaches_it(family):
    for seed, case in cases(family):
        engine, best = start(case, seed), max(map(case.oracle.total, case.fills.values()))
        assert search(engine, None, None, best + 1) is Outcome.EXHAUSTED, seed
        for other_seed in range(4):  # a new engine has not learnt where to start
            assert search(start(case, other_seed), None, None, best) is Outcome.FOUND, seed
        outcome, total = search(engine), None
        while outcome is Outcome.FOUND:
            total = case.oracle.total(case.fills[case.spell(engine.letters())])
            assert engine.merit_bound == total, seed
            outcome = engine.run(target=total + 1)
        assert total == best, seed


def test_a_weak_word_is_blamed_for_the_words_that_it_costs_other_slots():
    """After YYY the target rules out AA. No cell loses a letter, yet three slots have two words."""
    words = {"XXX": 50, "YYY": 10, "AB": 50, "BA": 50, "AA": 10}
    problem = Case(Grid.from_rows(["...#..#..#.."]), words, Rules()).problem()
    for seed in range(40):
        assert search(Engine(problem, Progress(60), seed), None, None, 160) is Outcome.FOUND, seed


@pytest.mark.parametrize("words", sorted(set(permutations(["ABC", "ABC", "CBA"]))))
def test_each_copy_of_a_repeated_word_shares_its_flaw(words):
    case = Case(
        Grid.from_rows(["...#...#..."]), dict.fromkeys(words, 50), Rules(allow_repeats=True)
    )
    problem = case.problem()
    engine = Engine(problem, Progress(60), 0, objective=Objective(avoided=frozenset({"related"})))
    masks = engine.all_masks.copy()
    masks[problem.open_cells] = [1 << problem.lexicon.alphabet.index(c) for c in "".join(words)]
    assert search(engine, masks) is Outcome.FOUND
    for slot in range(3):
        watched = [other == slot for other in range(3)]
        assert search(engine, masks, None, NO_TARGET, watched) is Outcome.EXHAUSTED, slot


@EVERY_FAMILY
def test_a_least_score_is_reached_just_if_a_fill_reaches_it(family):
    for seed, case in cases(family):
        engine = start(case, seed)
        worst = max(min(map(case.oracle.scores.get, words)) for words in case.fills.values())
        least = np.full(len(case.posed.variables), worst, np.int32)
        assert search(engine, None, least) is Outcome.FOUND, seed
        assert search(engine, None, least + 1) is Outcome.EXHAUSTED, seed


def test_a_large_grid_never_loses_its_known_fill():
    """Cells keep more and more wrong letters, for as long as the search stays short."""
    failures = 0
    for seed in range(16):
        case, rng = large_grids(seed), random.Random(seed)
        engine, letters = start(case, seed), [cell.text for cell in case.known.cells]
        for target in (NO_TARGET, case.oracle.total(case.known_entries)):
            for share in np.linspace(0.5, 1, 11):
                masks = masks_round(case, letters, share, rng)
                outcome = search(engine, masks, None, target, work=SECOND // 200)
                if outcome is Outcome.PAUSED:
                    break
                assert outcome is Outcome.FOUND, seed
                entries = case.oracle.entries(case.spell(engine.letters()))
                assert entries and case.oracle.total(entries) >= target, seed
        failures += engine.progress.counters["backtracks"]
    assert failures > 5000


def test_a_repair_that_boxes_itself_in_proves_nothing():
    for seed, case in (*cases(shared_pairs), *cases(rival_regions)):
        engine = Engine(case.posed, Progress(60), seed, tuning=TUNING._replace(least_failures=1))
        engine.assume()
        repairs = repair.Repair(engine, Style(noise=30), engine.assumed)
        outcomes = (repairs.step() for _ in range(20))
        assert Outcome.EXHAUSTED not in takewhile(lambda one: one is not Outcome.FOUND, outcomes)


def test_a_polish_never_rules_out_the_best_fill():
    """It starts from a fill found at random, since a greedy first fill is mostly the best."""
    for seed, case in (*cases(related_words), *cases(long_lists)):
        engine, best = start(case, seed), max(map(case.oracle.total, case.fills.values()))
        assert search(engine) is Outcome.FOUND, seed
        incumbent = Incumbent(engine.progress)
        incumbent.offer(engine)
        polisher = Polisher(engine, incumbent)
        for _ in range(20):
            polisher.step()
        assert incumbent.total_bound >= best, seed


@EVERY_FAMILY
def test_the_default_solver_proves_the_best_total(family):
    for seed in SEEDS[family][::8]:
        case = family(seed)
        result = fill(case.grid, case.lexicon, case.rules, Settings(best=True, timeout=60))
        best = max(map(case.oracle.total, case.fills.values()))
        assert result.optimal, seed
        assert result.fill.score.total == result.bound == best, seed


@EVERY_FAMILY
def test_the_oracle_finds_the_known_fill(family):
    for seed, case in cases(family):
        assert sorted(case.known_entries) in map(sorted, case.fills.values()), seed


@pytest.mark.parametrize("family", [rival_regions, long_lists])
def test_a_family_has_every_rule(family):
    used = {rule for _, case in cases(family) for rule, on in asdict(case.rules).items() if on}
    assert {"require", "symmetric_theme", "region", "refill", "max_shared_substring"} <= used
    assert {
        "allow_repeats",
        "exclude",
        "prefer",
        "match",
        "without",
        "related",
        "sensitive",
    } <= used
    assert "pangram" in used or family is long_lists  # whose alphabets outnumber its cells


def test_the_oracle_agrees_with_brute_force():
    compared = 0
    for seed, make_case in product(range(100), [steered_case, preferring_case, ruled_case]):
        case = make_case(seed)
        if any(cell.kind is Kind.WILD or len(cell.text) > 1 for cell in case.grid.cells):
            continue
        oracle = Oracle(case)
        expected = steered_fills(case) if case.rules.prefer else all_fills(case)
        spelled = {"".join(g.cells[i].text for i in oracle.cells): n for g, n in expected.items()}
        assert {one: oracle.total(words) for one, words in oracle.fills().items()} == spelled, seed
        compared += bool(expected)
    assert compared > 30

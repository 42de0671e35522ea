"""Exhaustive search against brute force: whole sets of fills, however the tree is cut up."""

import random
from collections import Counter
from dataclasses import replace
from itertools import islice, product
from types import SimpleNamespace

import numpy as np
import pytest
from brute_force import Case, random_case, steered_case
from brute_force import all_fills as brute_force
from exhaustive import open_case, transposed

from crossfill.model.errors import InputError, InvalidFillError
from crossfill.model.grid import Cell, Grid, Kind
from crossfill.model.result import checked_fill
from crossfill.model.rules import Rules
from crossfill.solvers.native.engine import Engine
from crossfill.tasks.exhaust import search
from crossfill.tasks.exhaust.api import all_fills
from crossfill.tasks.exhaust.estimate import estimator, forecast, sampling
from crossfill.tasks.exhaust.estimate.spread import likely_range
from crossfill.tasks.exhaust.parts import frontier
from crossfill.tasks.exhaust.parts.slices import Engines, Quota, run_slice
from crossfill.tasks.exhaust.parts.stack import Stack
from crossfill.tasks.exhaust.plan import Plan
from crossfill.tasks.exhaust.posing import pose
from crossfill.tasks.exhaust.selection import NO_FILLS
from crossfill.tasks.exhaust.symmetry import asymmetry


@pytest.fixture
def thin_slices(monkeypatch):
    """Cut even a tiny tree into many parts."""
    monkeypatch.setattr(frontier, "THREAD_WORK", 200)
    monkeypatch.setattr(search, "SLICE_LETTERS", 40)


def run(case, **options):
    return list(all_fills(case.grid, case.lexicon, case.rules, **options))


def symmetric_case(seed):
    rng = random.Random(seed)
    side = rng.randint(2, 3)
    kinds = [Cell(), Cell(Kind.BLOCK), Cell(Kind.WILD), Cell(text="A"), Cell(choices="AB")]
    upper = {
        pair: rng.choices(kinds, [12, 1, 2, 1, 1])[0] for pair in product(range(side), repeat=2)
    }
    cells = tuple(upper[min(pair), max(pair)] for pair in product(range(side), repeat=2))
    case = replace(random_case(seed), grid=Grid(side, cells))
    if rng.random() < 0.2:
        case = case.under(region=("r1c1:r2c2",))
    elif rng.random() < 0.5 and all(cell.kind is Kind.LETTER for cell in cells):
        case = case.under(require=("ABC"[:side], "BBA"[:side]), symmetric_theme=seed % 2 == 0)
    elif rng.random() < 0.3:
        case = case.under(pangram=rng.random() < 0.5, without=rng.choice(["", "C"]))
    return case


@pytest.mark.filterwarnings("ignore:.* is given")
@pytest.mark.parametrize(("jobs", "solver"), [(1, "auto"), (3, "auto"), (None, "mac")])
def test_every_fill_is_found_once_with_its_score(thin_slices, jobs, solver):
    total = 0
    for seed in range(80):
        case = steered_case(seed) if seed % 2 else random_case(seed, wild=True)
        expected = brute_force(case)
        if len(expected) < 300:
            found = run(case, jobs=jobs, solver=solver)
            assert len(found) == len(expected), seed
            assert {fill.grid: fill.score.total for fill in found} == expected, seed
            total += len(found)
    assert total > 300


@pytest.mark.filterwarnings("ignore:.* is given")
@pytest.mark.parametrize("solver", ["auto", "mac"])
def test_breaking_symmetry_keeps_one_of_each_pair(thin_slices, solver):
    dropped = 0
    for seed in range(80):
        case = symmetric_case(seed)
        expected = brute_force(case)
        found = [fill.grid for fill in run(case, break_symmetry=True, solver=solver)]
        pairs = {frozenset([grid, transposed(grid)]) for grid in expected}
        assert len(found) == len(pairs), seed
        assert {*found, *map(transposed, found)} == set(expected), seed
        dropped += len(expected) - len(found)
    assert dropped > 200


@pytest.mark.parametrize(
    ("grid", "rules", "cause"),
    [
        (Grid.from_rows(["...", "..."]), {}, "the grid is not square"),
        (Grid.from_rows([".A", ".."]), {}, "r1c2 differs from r2c1"),
        (Grid.from_rows(["..", "*."]), {}, "r1c2 differs from r2c1"),
        (Grid(2, (Cell(), Cell(choices="AB"), Cell(), Cell())), {}, "r1c2 differs from r2c1"),
        (Grid(2, (Cell(bar_right=True), Cell(), Cell(), Cell())), {}, "the bars"),
        (Grid.from_rows(["..", ".."]), {"region": ("1A",)}, "the region"),
        (Grid.from_rows(["..", ".."]), {"require": ("1A=BA",)}, "a word or a pattern"),
        (Grid.from_rows(["..", ".."]), {"match": ("1D!=A?",)}, "a word or a pattern"),
        (Grid.from_rows(["AB", "CA"]), {"refill": ("1A", "1D")}, "the entries to refill"),
    ],
)
def test_an_asymmetric_problem_keeps_every_fill(grid, rules, cause):
    case = replace(open_case(2, 2), grid=grid, rules=Rules(allow_repeats=True, **rules))
    assert asymmetry(case.problem()).startswith(cause)
    with pytest.warns(UserWarning, match="no symmetry to break"):
        assert run(case, break_symmetry=True, jobs=1) == run(case, jobs=1)


@pytest.mark.parametrize(
    "rules", [{"related": "forbid"}, {"pangram": True, "without": "OB"}, {"match": ("1A=?A?",)}]
)
def test_rules_of_taste_letters_and_slots_hold_across_slices(thin_slices, tmp_path, rules):
    words = dict.fromkeys(["EAT", "ATE", "TEA", "OAT", "EATS", "TEAS", "BATS", "SEAT", "OATS"], 50)
    plain = Case(Grid.from_rows(["...#....#..."]), words, Rules())
    case, path = plain.under(**rules), tmp_path / "run.db"
    expected = brute_force(case)
    assert 2 < len(expected) < len(brute_force(plain))
    run(case, limit=2, checkpoint=path)
    assert Counter(fill.grid for fill in run(case, jobs=2, checkpoint=path)) == Counter(
        set(expected)
    )
    with pytest.raises(InputError, match="other rules"):
        run(plain, checkpoint=path)


def test_the_top_fills_are_the_best_in_a_fixed_order(thin_slices):
    case = open_case(2, 3, share=0.55)
    every = run(case, jobs=1)
    every.sort(key=lambda f: (-f.score.total, -f.score.min, [c.text for c in f.grid.cells]))
    assert len(every) > 20
    for top, jobs in product([1, 7, 10_000], [1, 2]):
        assert run(case, top=top, jobs=jobs) == every[:top]


def test_a_limit_is_met_exactly_and_bounds_the_top():
    case = open_case(3, 3)
    first = run(case, limit=50, jobs=1)
    assert len(first) == len(set(first)) == len(run(case, limit=50, jobs=3)) == 50
    totals = sorted((fill.score.total for fill in first), reverse=True)
    assert [fill.score.total for fill in run(case, limit=50, top=5, jobs=1)] == totals[:5]


def test_a_fill_is_spelled_as_the_checker_spells_it():
    case = replace(open_case(3, 3), grid=Grid.from_rows(["AAA", "...", "..*"]))
    problem = case.problem()
    fills = run(case)
    assert fills
    for fill in fills:
        letters = [max("ABCD".find(cell.text), 0) for cell in fill.grid.cells]
        assert fill == checked_fill(problem, np.array(letters, np.uint8))


def test_a_wrong_fill_never_gets_out(monkeypatch):
    honest = Engine.enumerate

    def lying(*args, **options):
        harvest = honest(*args, **options)
        return replace(harvest, fills=np.zeros_like(harvest.fills))

    monkeypatch.setattr(Engine, "enumerate", lying)
    with pytest.raises(InvalidFillError):
        run(open_case(3, 3), limit=1)


def test_a_timeout_is_not_mistaken_for_the_end():
    with pytest.raises(TimeoutError, match="after 0 fills"):
        run(open_case(3, 3), timeout=0)


def test_a_stack_gives_back_what_was_pushed():
    rng = np.random.default_rng(1)
    parts = rng.integers(0, 3, (50, 6), np.uint64) << np.uint64(62)
    stack, joined = Stack(6, parts[:20]), Stack(6)
    for one in (stack, Stack(6), Stack(6, parts[20:])):
        joined.extend(one)
    assert np.array_equal([*joined], parts)
    assert np.array_equal([joined.pop() for _ in parts], parts[::-1])
    assert np.array_equal([*stack], parts[:20])


@pytest.mark.parametrize("shared_parts", [3, 32])
def test_the_halves_of_a_stack_share_its_fills_fairly(monkeypatch, shared_parts):
    monkeypatch.setattr("crossfill.tasks.exhaust.parts.stack.SHARED_PARTS", shared_parts)
    engines = Engines(open_case(3, 3, alphabet="ABCDEFGHI", share=0.25).problem(), ())
    rest = run_slice(engines, engines.root, Quota(0, 1, NO_FILLS)).rest
    whole, *halves = (count_all(engines, stack) for stack in (rest, *rest.halves()))
    assert sum(halves) == whole
    assert min(halves) > whole / 3


def test_the_search_waits_for_its_reader_with_few_parts(thin_slices, monkeypatch):
    sizes, deal = [], frontier.Frontier.deal

    def watched(self, *args):
        sizes.append(len(self.parts()))
        deal(self, *args)

    monkeypatch.setattr(frontier.Frontier, "deal", watched)
    case = open_case(5, 5, share=1)
    posed = pose(case.grid, case.lexicon, case.rules, Plan(jobs=2), print)
    running = search.ExhaustiveSearch(posed, print)
    batches = running.fills()
    assert sum(map(len, islice(batches, 300))) == running.count
    batches.close()
    assert max(sizes) <= 4 * 25 * 4  # stacks, cells, letters


@pytest.mark.parametrize("option", [{"limit": 0}, {"top": 0}, {"jobs": 0}, {"solver": "wstr"}])
def test_bad_options_are_refused(option):
    with pytest.raises(InputError):
        run(open_case(2, 2), **option)


def count_all(engines, parts=None):
    return run_slice(engines, parts or engines.root, Quota(1 << 60, 1 << 60, NO_FILLS)).count


def test_a_sample_that_holds_the_whole_tree_is_exact(monkeypatch):
    monkeypatch.setattr(sampling, "PROBE_WORK", 0)
    for seed in range(30):
        case = steered_case(seed)
        engines = Engines(case.problem(), ())
        found = sampling.sample(engines, engines.root, 1000, seed)
        assert (found.exact, found.fills) == (True, count_all(engines)), seed


def test_thin_samples_are_right_on_average(monkeypatch):
    monkeypatch.setattr(sampling, "PROBE_WORK", 1000)
    engines = Engines(open_case(3, 3).problem(), ())
    samples = [sampling.sample(engines, engines.root, 0, seed) for seed in range(150)]
    assert not any(one.exact for one in samples)
    assert sampling.pooled(samples).fills == pytest.approx(count_all(engines), rel=0.1)


@pytest.mark.parametrize(("cells", "spread", "widest"), [(30, 0.3, 4), (190, 1.7, 40)])
def test_the_range_holds_the_true_mean_even_if_most_rounds_fall_short(cells, spread, widest):
    rounds = np.random.default_rng(1).lognormal(0, spread, (300, 25))
    low, high = np.array([likely_range(row.tolist(), cells) for row in rounds]).T
    truth = np.exp(spread**2 / 2)
    assert np.mean((low < truth) & (truth < high)) > 0.97
    assert np.median(high / low) < widest


@pytest.mark.parametrize("rounds", [[0.0], [0.0, 5.0], [1e200], [1e-9, 1e205]])
def test_any_rounds_give_a_finite_range(rounds):
    low, high = likely_range(rounds, 10_000)
    assert 0 < low < high < np.inf


@pytest.mark.parametrize(("spread", "is_longer"), [(1, False), (30, True)])
def test_sampling_goes_on_only_while_the_range_is_wide(monkeypatch, spread, is_longer):
    waves = []

    def wave(*_):
        waves.append([sampling.Sample(1000.0 * spread**n, 0, 4, False) for n in (-1, 0, 1)] * 9)
        return waves[-1]

    monkeypatch.setattr(estimator, "equal_rounds", wave)
    monkeypatch.setattr(estimator, "TRIAL_SECONDS", 0)
    monkeypatch.setattr(estimator, "LEAST_SECONDS", 0)
    case = open_case(3, 3)
    found = estimator.estimate(
        pose(case.grid, case.lexicon, case.rules, Plan(jobs=1), print), print
    )
    assert (len(waves) > 1) == is_longer
    assert found.seconds_low < found.seconds < found.seconds_high


def test_a_sample_counts_the_steps_that_fail_at_once(monkeypatch):
    """With so short a probe, few parts are finished, and nearly all work is in the steps."""
    engines = Engines(open_case(4, 4, alphabet="ABCDEFGH", share=0.03).problem(), ())
    clock = SimpleNamespace(thread_time=lambda: engines.engine.work, perf_counter=lambda: 0)
    monkeypatch.setattr(sampling, "time", clock)
    monkeypatch.setattr(sampling, "PROBE_WORK", 0)
    (whole,) = sampling.equal_rounds(engines, 1 << 30, 0, 0)
    work = run_slice(engines, engines.root, Quota(1 << 60, 1 << 60, NO_FILLS)).work
    assert whole.exact
    assert work / 2 < whole.seconds < work * 2


def test_the_forecast_follows_its_samples(monkeypatch):
    engines = Engines(open_case(2, 2).problem(), ())

    def revise(seconds_left, exact=False):
        found = sampling.Sample(seconds_left, 0, 10, exact)
        monkeypatch.setattr(forecast, "sample", lambda *_, **__: found)
        with outlook:
            outlook.revise(engines.root)

    outlook = forecast.Forecast(engines, spent=10)  # as after a resume
    outlook.spend(10)
    assert outlook.outlook() is None
    revise(80)
    assert outlook.outlook()[0] == pytest.approx(0.2)
    outlook.spend(70)
    revise(30)  # a late sample knows more than an early one
    assert outlook.outlook()[0] == pytest.approx(0.75, abs=0.01)
    outlook.spend(500)
    assert 0.9 < outlook.outlook()[0] < 1
    revise(590, exact=True)
    assert outlook.outlook()[0] == pytest.approx(0.5)

"""The default solver's strategy: first fill, polish, proof, alternatives and portfolio."""

import json
from itertools import combinations, product
from pathlib import Path
from string import ascii_uppercase

import pytest
from brute_force import all_fills, larger_case, random_case, steered_case

from crossfill import (
    Grid,
    InputError,
    Lexicon,
    Progress,
    Rules,
    Settings,
    Status,
    fill,
    parse_grid,
    read_puzzle,
)
from crossfill.model.checker import check_fills
from crossfill.solvers.interface import TimeUp
from crossfill.solvers.native.engine import Engine
from crossfill.solvers.tuning import SECOND, TUNING

GRIDS = Path(__file__).parents[2] / "grids"


def solve(case, **settings):
    return fill(case.grid, case.lexicon, case.rules, Settings(timeout=60, **settings))


def worst_entry(case, grid):
    chosen = [s for s in grid.slots if grid.is_complete(s) and not case.grid.is_complete(s)]
    usable = case.problem().lexicon
    return min((usable.score(grid.pattern(slot)) for slot in chosen), default=None)


class StopAfter(Progress):
    """Stops the search a number of checks after its first fill, so no test needs a clock."""

    def __init__(self, checks, stop):
        super().__init__()
        self.checks, self.stop = checks, stop

    def check(self):
        self.checks -= self.total is not None
        if self.checks < 0:
            raise self.stop


@pytest.mark.parametrize("make_case", [random_case, steered_case])
def test_the_verdict_is_that_of_brute_force(make_case):
    for seed in range(150):
        case = make_case(seed)
        expected, result = all_fills(case), solve(case, seed=seed, improve=0.001 * (seed % 2))
        assert result.status is (Status.FILLED if expected else Status.UNFILLABLE), seed
        if expected:
            assert result.fill.score.total == expected[result.fill.grid], seed
            assert result.bound is None or result.bound >= max(expected.values()), seed


@pytest.mark.parametrize(
    ("make_case", "jobs"), [(random_case, 1), (steered_case, 1), (steered_case, 3)]
)
def test_best_is_the_optimum_with_the_best_worst_entry(make_case, jobs):
    tuning = TUNING._replace(polish=1)  # leave it all to the proof
    for seed in range(150):
        case = make_case(seed)
        expected, result = all_fills(case), solve(case, best=True, jobs=jobs, tuning=tuning)
        assert result.optimal == bool(expected), seed
        if expected:
            top = max(expected.values())
            worsts = [worst_entry(case, grid) for grid, total in expected.items() if total == top]
            assert result.fill.score.total == result.bound == top, seed
            assert result.fill.score.min == max(worsts, key=lambda worst: worst or 0), seed


def test_best_is_the_top_of_a_whole_enumeration():
    tuning = TUNING._replace(polish=1, best_slice=50_000)  # so all parts take turns
    compared = 0
    for seed in range(100):
        case = larger_case(seed)
        engine = Engine(case.problem(), Progress(30))
        engine.assume()
        harvest = engine.enumerate(SECOND // 50)
        if harvest.count and not len(harvest.parts):
            top = sum(check_fills(engine.problem, harvest.fills).values()).max()
            result = solve(case, best=True, tuning=tuning)
            assert (result.fill.score.total, result.optimal) == (top, True), seed
            compared += 1
    assert compared > 10


def test_polish_raises_the_score_and_repeats_exactly(english, american):
    first = fill(american, english, settings=Settings(improve=0))
    polished, again = fill(american, english), fill(american, english)
    assert polished.fill.score.mean > first.fill.score.mean + 0.5
    assert polished.fill == again.fill
    assert polished.stats["nodes"] == again.stats["nodes"]
    assert fill(american, english, settings=Settings(seed=1)).fill != polished.fill


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize(
    ("stop", "status"), [(TimeUp, Status.FILLED), (KeyboardInterrupt, Status.INTERRUPTED)]
)
def test_a_stopped_proof_gives_its_best_fill_and_a_bound(english, american, jobs, stop, status):
    progress = StopAfter(400 if jobs == 1 else 10, stop)
    result = fill(american, english, settings=Settings(best=True, jobs=jobs), progress=progress)
    assert result.status is status
    assert not result.optimal
    assert progress.total == result.fill.score.total < result.bound
    assert result.stats["nodes"] > 0


def test_the_first_proof_ends_every_thread(english):
    grid = read_puzzle(GRIDS / "no-fill.txt").grid
    result = fill(grid, english, settings=Settings(jobs=3, timeout=60))
    assert result.status is Status.UNFILLABLE


def test_alternatives_share_at_most_half_their_words(english, american):
    result = fill(american, english, settings=Settings(alternatives=3))
    totals = [one.score.total for one in result.fills]
    assert len(totals) == 3
    assert totals == sorted(totals, reverse=True)
    for one, other in combinations(result.fills, 2):
        shared = {entry.word for entry in one.entries} & {entry.word for entry in other.entries}
        assert len(shared) <= len(one.entries) / 2


def test_alternatives_run_out_only_when_the_fills_do():
    for seed in range(80):
        case = steered_case(seed)
        expected, result = all_fills(case), solve(case, alternatives=4, improve=0.004)
        grids = {one.grid for one in result.fills}
        assert len(grids) == len(result.fills) == min(4, len(expected)), seed
        assert grids <= set(expected), seed
        assert not result.optimal or result.fill.score.total == max(expected.values()), seed


def test_a_grid_of_the_largest_size_fills():
    rows = ["".join("#" if (x + y) % 4 == 0 else "." for x in range(100)) for y in range(100)]
    rules, settings = Rules(allow_repeats=True, min_score=0), Settings(timeout=120)
    words = Lexicon.from_words(["AA", "AB", "BA", "AAB", "ABA", "BAA", "BBB", "ABB"])
    assert fill(Grid.from_rows(rows), words, rules, settings).status is Status.FILLED


def test_the_longest_slot_fills_and_a_rebus_may_not_make_it_longer():
    words = Lexicon.from_words(["A" * 63 + "B", "A" * 64])
    assert fill(parse_grid("." * 63 + "B"), words).fill.entries[0].word == "A" * 63 + "B"
    with pytest.raises(InputError, match="1A has 65 letters; the limit is 64"):
        parse_grid("." * 63 + "(AB)")


def test_no_word_repeats_where_domains_are_too_large_to_lose_claimed_words():
    grid = Grid.from_rows(["#".join([".."] * 20), "#" * 59] * 8)
    words = Lexicon.from_words({a + b: ord(a) for a, b in product(ascii_uppercase, repeat=2)})
    result = fill(grid, words, settings=Settings(timeout=60))
    assert len({entry.word for entry in result.fill.entries}) == 160


def test_both_builds_of_the_kernel_take_the_same_course(spawn):
    def run(portable):
        process = spawn(
            "fill", GRIDS / "american.txt", "--json", env={"CROSSFILL_PORTABLE": portable}
        )
        report = json.loads(process.communicate(timeout=120)[0])
        return report["grid"], report["stats"]["nodes"]

    assert run("") == run("1")

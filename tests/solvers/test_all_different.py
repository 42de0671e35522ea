"""`--preprocess alldiff` against brute force."""

import random
from itertools import product

import pytest
from brute_force import Case, all_fills, steered_case

from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.result import Status, checked_fill
from crossfill.model.rules import Rules
from crossfill.solvers.classic.network import Network, members
from crossfill.solvers.consistency.all_different import revise_all_different
from crossfill.solvers.consistency.preprocess import preprocess
from crossfill.solvers.consistency.pruner import Pruner, WipeOut
from crossfill.solvers.interface import Progress
from crossfill.solvers.registry import SOLVERS
from crossfill.solvers.settings import Settings
from crossfill.tasks.fill.api import fill


def revised(domains):
    network = Network([sum(1 << word for word in own) for own in domains], [{} for _ in domains])
    pruner = Pruner(network, Progress(30))
    try:
        revise_all_different(pruner, range(len(domains)))
    except WipeOut:
        return None
    return [members(domain) for domain in pruner.domains]


def words_left(rows, words, name="alldiff", **rules):
    case = Case(Grid.from_rows(rows), dict.fromkeys(words.split(), 50), Rules(**rules))
    problem = preprocess(case.problem(), name, Progress(30))
    return problem and [
        " ".join(sorted(map(variable.table.word, members(problem.domain(variable)))))
        for variable in problem.variables
    ]


def test_it_keeps_exactly_the_words_that_some_matching_uses():
    outcomes = []
    for seed in range(600):
        rng = random.Random(seed)
        slots = rng.randint(1, 7)
        words = range(slots + rng.randint(0, 2))
        domains = [sorted({*rng.choices(words, k=rng.randint(1, 4))}) for _ in range(slots)]
        matchings = [one for one in product(*domains) if len(set(one)) == slots]
        expected = [sorted(set(used)) for used in zip(*matchings, strict=True)] or None
        assert revised(domains) == expected, seed
        outcomes.append("none" if expected is None else "all" if expected == domains else "some")
    assert min(map(outcomes.count, ("none", "some", "all"))) > 40


def test_a_long_chain_of_moves_needs_no_recursion():
    """The last slot can only take word 0, which pushes every other slot on to its second word."""
    domains = [[word, word + 1] for word in range(1100)] + [[0]]
    assert revised(domains) == [[word + 1] for word in range(1100)] + [[0]]


def test_it_counts_where_arc_consistency_cannot():
    rows, words = ["..#..#.."], "AB CD"
    assert words_left(rows, words, "ac3") == ["AB CD"] * 3
    assert words_left(rows, words) is None
    assert words_left(rows, words, allow_repeats=True) == ["AB CD"] * 3


def test_its_removals_and_those_of_the_crossings_feed_each_other():
    """Two slots need AB and AC. That leaves DE, then EFG across it, then BXY for the other."""
    rows = ["A.#A.#..#...", "#######.####", "#######.####"]
    left = words_left(rows, "AB AC DE BXY EFG")
    assert left == ["AB AC", "AB AC", "DE", "BXY", "EFG"]


@pytest.mark.parametrize(
    ("rows", "rules"), [(["..#.*"], {}), (["..#", "#.#"], {"region": ("1A",)})], ids=str
)
def test_a_partial_slot_may_share_a_word(rows, rules):
    assert words_left(rows, "AA", **rules) == ["AA", "AA"]


@pytest.mark.parametrize("solver", SOLVERS)
def test_with_it_any_solver_knows_at_once_whether_there_are_enough_words(solver):
    grid, settings = (
        Grid.from_rows(["#".join([".."] * 13)]),
        Settings(solver=solver, preprocess="alldiff"),
    )
    words = [f"A{letter}" for letter in "ABCDEFGHIJKLM"]
    short = fill(grid, Lexicon.from_words(words[:12]), settings=settings)
    assert (short.status, short.stats["nodes"]) == (Status.UNFILLABLE, 0)
    assert fill(grid, Lexicon.from_words(words), settings=settings).status is Status.FILLED


def scarce_case(seed):
    """A steered case with so few words that the slots compete for them."""
    case, rng = steered_case(seed), random.Random(seed)
    words = {word: score for word, score in case.words.items() if rng.random() < 0.7}
    return Case(case.grid, words, case.rules)


def test_it_keeps_every_fill_under_every_rule():
    beats_ac = 0
    for seed in range(300):
        case = scarce_case(seed)
        problem, ours, plain = case.problem(), Progress(30), Progress(30)
        narrowed = preprocess(problem, "alldiff", ours)
        found = SOLVERS["mac"].search(narrowed, Settings(), Progress(30)) if narrowed else ()
        fills = {checked_fill(problem, letters).grid for letters in found}
        assert fills == set(all_fills(case)), seed
        preprocess(problem, "ac3", plain)
        more = ours.counters["preprocess_removed"] > plain.counters["preprocess_removed"]
        beats_ac += more and bool(fills)
    assert beats_ac >= 5

from itertools import islice

import pytest
from brute_force import random_case

from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem import Problem
from crossfill.solvers import mac
from crossfill.solvers.classic import short_long
from crossfill.solvers.interface import Progress
from crossfill.solvers.settings import Settings


def tree(fills, progress):
    """Each fill, with the counters at the moment that it is found; then the final counters."""
    counters = progress.counters
    found = [
        (fill.tolist(), counters["nodes"], counters["backtracks"])
        for fill in islice((fill for fill in fills if fill is not None), 30)
    ]
    return found, counters["nodes"], counters["backtracks"]


def test_huge_thresholds_search_the_tree_of_gac_and_of_the_reference_propagator():
    for seed in range(100):
        problem, (one, two, three) = random_case(seed).problem(), [Progress(30) for _ in range(3)]
        huge = Settings(seed=seed, thresholds=dict.fromkeys(range(2, 9), 10**6))
        expected = tree(short_long.gac(problem, Settings(seed=seed), one), one)
        assert tree(short_long.search(problem, huge, two), two) == expected, seed
        assert tree(short_long.label(mac.Propagator(problem, three), seed), three) == expected, seed


@pytest.mark.parametrize(("threshold", "letters"), [(0, "ABC"), (1, "AC"), (2, "C")])
def test_only_letters_with_few_supports_go_before_the_slot_is_spelled(threshold, letters):
    """First letters: A has two supports, B one and C one, and only C's fits."""
    problem = Problem(Grid.from_rows([".Z"]), Lexicon.from_words(["AX", "AY", "BX", "CZ"]))
    mask = short_long.ShortLong(problem, Progress(), {2: threshold}).root().masks[0]
    alphabet = problem.lexicon.alphabet
    assert "".join(one for code, one in enumerate(alphabet) if mask >> code & 1) == letters


def test_probes_choose_the_thresholds_and_report_them():
    """Only first letters of one support are ever removed, so A's three can wait."""
    words = Lexicon.from_words(["AX", "AY", "AZ", "BX"])
    progress = Progress()
    assert (
        len(list(short_long.search(Problem(Grid.from_rows([".Z"]), words), Settings(), progress)))
        == 1
    )
    assert progress.counters["threshold_2"] == 1

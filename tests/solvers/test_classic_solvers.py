"""What every classic solver promises, checked against brute force."""

import sys
from functools import cache
from itertools import product

import pytest
from brute_force import all_fills, random_case, steered_case

from crossfill.model.errors import InputError
from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.result import Status, checked_fill
from crossfill.model.rules import Rules
from crossfill.solvers.consistency import CONSISTENCIES
from crossfill.solvers.interface import Bound, Progress
from crossfill.solvers.registry import SOLVERS
from crossfill.solvers.settings import Settings
from crossfill.tasks.fill.api import fill

CLASSIC = [name for name, solver in SOLVERS.items() if solver.source.startswith("classic.")]
IDC = ["weak-idc", "idc", "idc-pds"]
SQUARE = Grid.from_rows(["..."] * 3)
TRIPLES = Lexicon.from_words(map("".join, product("ABC", repeat=3)))


@cache
def solved_cases():
    cases = [random_case(seed) for seed in range(70)]
    cases = [case.under(allow_repeats=not case.rules.allow_repeats) for case in cases[:30]] + cases
    return [(case.problem(), all_fills(case)) for case in cases]


def run(problem, **settings):
    settings, progress = Settings(**settings), Progress(30)
    found = SOLVERS[settings.solver].search(problem, settings, progress)
    return [checked_fill(problem, letters) for letters in found], progress


def assert_finds_every_fill(cases, **settings):
    for seed, (problem, expected) in enumerate(cases):
        fills, _ = run(problem, seed=seed, **settings)
        assert len(fills) == len(expected), seed
        assert {one.grid: one.score.total for one in fills} == expected, seed


def test_the_cases_are_a_mix():
    kinds = {(problem.rules.allow_repeats, bool(fills)) for problem, fills in solved_cases()}
    assert len(kinds) == 4


@pytest.mark.parametrize("solver", [name for name in CLASSIC if SOLVERS[name].enumerates])
def test_complete_solvers_find_every_fill_once(solver):
    assert_finds_every_fill(solved_cases(), solver=solver)


@pytest.mark.parametrize("most", [0, 2, 100])
def test_short_long_honours_every_rule_at_any_threshold(most):
    cases = [(case.problem(), all_fills(case)) for case in map(steered_case, range(60))]
    assert_finds_every_fill(cases, solver="short-long", thresholds=dict.fromkeys(range(2, 9), most))


@pytest.mark.parametrize("value_order", [None, "inconsistency-count"])
@pytest.mark.parametrize("solver", IDC)
def test_idc_solvers_keep_a_fill_if_there_is_one(solver, value_order):
    for seed, (problem, expected) in enumerate(solved_cases()):
        if solver == "weak-idc" and sum(len(v.table) for v in problem.variables) > 28:
            continue  # its subproblems overlap, so that a proof can take seconds
        fills, _ = run(problem, solver=solver, seed=seed, value_order=value_order)
        assert len(fills) == min(len(expected), 1), seed


def test_wstr_proves_the_best_total():
    for seed, (problem, expected) in enumerate(solved_cases()):
        settings = Settings(solver="wstr", seed=seed)
        totals, bounds = [], []
        for found in SOLVERS["wstr"].findings(problem, settings, Progress(30)):
            if isinstance(found, Bound):
                bounds.append(found.total)
            else:
                totals.append(checked_fill(problem, found).score.total)
        assert totals == sorted(set(totals)), seed
        assert bool(totals) == bool(expected), seed
        if expected:
            assert totals[-1] == bounds[-1] == min(bounds) == max(expected.values()), seed


@pytest.mark.parametrize("best", [False, True])
def test_wstr_reports_its_fill_as_optimal(best):
    words = Lexicon.from_words({"AB": 90, "CD": 10, "AC": 50, "BD": 50, "CE": 60, "BE": 60})
    result = fill(Grid.from_rows(["..", ".."]), words, settings=Settings(solver="wstr", best=best))
    assert (result.optimal, result.fill.score.total, result.bound) == (True, 260, 260)


@pytest.mark.parametrize(("plain", "jumping"), [("bt", "cbj"), ("fc", "fc-cbj")])
def test_backjumping_never_visits_more_nodes(plain, jumping):
    saved = 0
    for seed, (problem, _) in enumerate(solved_cases()):
        fills, slow = run(problem, solver=plain, seed=seed)
        same_fills, quick = run(problem, solver=jumping, seed=seed)
        assert fills == same_fills, seed
        assert slow.counters["backjumps"] == 0
        assert quick.counters["nodes"] <= slow.counters["nodes"], seed
        saved += slow.counters["nodes"] - quick.counters["nodes"]
    assert saved > 0


@pytest.mark.parametrize(("solver", "nodes"), [("bt", 9 + 9), ("fc", 1)])
def test_a_failing_letter_takes_all_its_words_with_it(solver, nodes):
    """Nine words end in A and none starts with it, so 1A fails once, not nine times."""
    words = Lexicon.from_words([f"{one}A" for one in "BCDEFGHIJ"])
    grid = Grid.from_rows(["..", "#."])
    results = [fill(grid, words, settings=Settings(solver=solver, seed=seed)) for seed in range(6)]
    assert {result.status for result in results} == {Status.UNFILLABLE}
    assert min(result.stats["nodes"] for result in results) == nodes


@pytest.mark.parametrize("solver", [name for name in CLASSIC if name != "wstr"])
def test_the_seed_decides_the_fill(solver):
    def grid(seed):
        return fill(SQUARE, TRIPLES, settings=Settings(solver=solver, seed=seed)).fill.grid

    assert grid(-1) == grid(-1)
    assert len({grid(seed) for seed in range(4)}) > 1


EVERY_SEARCH = [Settings(solver=name) for name in CLASSIC]
EVERY_SEARCH += [Settings(solver="fc", preprocess=name) for name in CONSISTENCIES]


class Alarm(Progress):
    """Runs an action at the 200th look at the clock, which is in the middle of a search."""

    def __init__(self, action):
        super().__init__()
        self.looks, self.action = 0, action

    def check(self):
        self.looks += 1
        if self.looks == 200:
            self.action(self)
        super().check()


def press_ctrl_c(progress):
    raise KeyboardInterrupt


@pytest.mark.parametrize("settings", EVERY_SEARCH, ids=lambda one: one.preprocess or one.solver)
def test_a_search_stops_when_told(settings):
    grid = Grid.from_rows(["#".join(["..."] * 5)] * 3)  # 30 slots for 27 words: an endless proof
    for action, status in ((Progress.cancel, Status.TIMEOUT), (press_ctrl_c, Status.INTERRUPTED)):
        progress = Alarm(action)
        assert fill(grid, TRIPLES, settings=settings, progress=progress).status is status
        assert progress.looks == 200


@pytest.mark.parametrize("solver", CLASSIC)
def test_no_solver_recurses(solver):
    grid = Grid.from_rows(["#".join([".."] * 15), "#" * 44] * 10)
    words, rules = Lexicon.from_words(["AB", "BA"]), Rules(allow_repeats=True)
    fill(SQUARE, TRIPLES, settings=Settings(solver=solver))  # imports need a deep stack
    limit, depth, frame = sys.getrecursionlimit(), 0, sys._getframe()
    while frame := frame.f_back:
        depth += 1
    sys.setrecursionlimit(depth + len(grid.slots) // 2)
    try:
        result = fill(grid, words, rules, Settings(solver=solver))
    finally:
        sys.setrecursionlimit(limit)
    assert result.status is Status.FILLED


@pytest.mark.parametrize(
    ("rules", "settings", "flag"),
    [
        ({}, {"solver": "fc", "thresholds": {3: 5}}, "--thresholds"),
        ({}, {"solver": "gac", "thresholds": {3: 5}}, "--thresholds"),
        ({}, {"solver": "idc", "idc_factor": 2}, "--idc-factor"),
        ({}, {"solver": "dbt", "value_order": "inconsistency-count"}, "--value-order"),
        ({}, {"solver": "fc-cbj-dvo", "best": True}, "--best"),
        ({}, {"solver": "wstr", "improve": 1}, "--improve"),
        ({}, {"solver": "bt", "jobs": 2}, "--jobs"),
        ({"require": ("ABC",)}, {"solver": "cbj"}, "--require"),
        ({"max_shared_substring": 2}, {"solver": "wstr"}, "--max-shared-substring"),
        ({"region": ("1A",)}, {"solver": "idc-pds"}, "--region"),
    ],
)
def test_what_a_solver_cannot_honour_is_refused(rules, settings, flag):
    with pytest.raises(InputError, match=f"can't honour {flag}"):
        fill(SQUARE, TRIPLES, Rules(**rules), Settings(**settings))


@pytest.mark.parametrize(
    "bad",
    [
        {"preprocess": "ac5"},
        {"value_order": "best"},
        {"idc_factor": 0.5},
        {"idc_factor": float("nan")},
        {"thresholds": {1: 5}},
        {"thresholds": {3: -1}},
    ],
)
def test_bad_settings_are_refused(bad):
    with pytest.raises(InputError, match="--" + next(iter(bad)).replace("_", "-")):
        Settings(**bad)

"""No steering rule loses a fill or lets a forbidden one through; and their messages."""

from contextlib import closing
from functools import partial

import pytest
from brute_force import Case, steered_case
from steering_cases import preferring_case, refill_case, run_on, steered_fills, themed_case

from crossfill.model.errors import InputError
from crossfill.model.grid import Grid
from crossfill.model.result import Status, checked_fill
from crossfill.model.rules import Rules
from crossfill.solvers import mac
from crossfill.solvers.interface import Progress
from crossfill.solvers.settings import Settings
from crossfill.tasks.fill.api import fill


@pytest.fixture
def run(cli, write):
    return partial(run_on, cli, write)


@pytest.mark.parametrize("make_case", [steered_case, preferring_case, refill_case, themed_case])
def test_steering_agrees_with_brute_force(make_case):
    verdicts = []
    for seed in range(120):
        case = make_case(seed)
        expected = steered_fills(case)
        try:
            result = fill(case.grid, case.lexicon, case.rules, Settings(timeout=30, seed=seed))
        except InputError:
            assert not expected, seed
            continue
        assert result.status is (Status.FILLED if expected else Status.UNFILLABLE), seed
        if expected:
            assert expected[result.fill.grid] == result.fill.score.total, seed
        problem = case.problem()
        with closing(mac.search(problem, Settings(), Progress(30))) as every:
            assert {checked_fill(problem, one).grid for one in every} == set(expected), seed
        verdicts.append(bool(expected))
    assert min(sum(verdicts), len(verdicts) - sum(verdicts)) >= 5


@pytest.mark.parametrize(
    ("rows", "words", "flags", "filled"),
    [
        ("...", "CAT;90 DOG;10", "--prefer dog", "DOG"),
        ("...", "CAT;90 DOG;10", "--prefer dog --min-score 50", "DOG"),
        ("C..", "CAT", "--prefer DOG", "CAT"),
        ("...", "CAT;90 DOG;10", "--exclude cat", "DOG"),
        ("C..#...", "CAT COW", "--require DOG --exclude COW", "CAT#DOG"),
        ("A..#...#...", "CAT", "--require ANT,BEE --symmetric-theme", "ANT#CAT#BEE"),
        ("CAT#DOG", "CAT;90 DOG;90 EMU;10", "--refill 1A", "EMU#DOG"),
        ("CAT/O##/W##", "CAT;90 DOG;50 COW DOW", "--refill 1A", "DOG/O##/W##"),
        # COW is unlisted, so it stays.
        ("CAT/O##/W##", "CAT;90 DOG;90 CUP;10 DOW", "--refill 1A", "CUP/O##/W##"),
        ("CAT/O##/W##", "CAT DOG CUP DOW", "--refill 1A --exclude COW", "DOG/O##/W##"),
        (".../.##/.##", "CAT;90 DOG;10 DOW;5", "--region r1c1:r1c3", "CAT/.##/.##"),
        (".../O##/.##", "CAT;90 DOG;10", "--region 1A", "DOG/O##/.##"),
        # As in Ingrid, N letters may be shared and N + 1 may not, and two givens are exempt.
        ("STARS#....", "STAR;90 STAB;10", "--max-shared-substring 3", "STARS#STAB"),
        ("STARS#....", "STAR", "--max-shared-substring 4", "STARS#STAR"),
        ("STARS#STAR#..", "OX", "--max-shared-substring 3", "STARS#STAR#OX"),
    ],
)
def test_each_flag_steers_the_fill(run, rows, words, flags, filled):
    assert run("fill", rows, words, flags).out.split() == filled.split("/")


def test_a_file_of_words_steers_every_command(run, write):
    write("no.txt", "cat\ncow;60\n")
    flags = "--exclude no.txt --json"
    assert run("fill", "...", "CAT COW DOG", flags).json["grid"] == ["DOG"]
    assert run("batch", "...", "CAT COW DOG", f"{flags} -j 1").json_lines[0]["grid"] == ["DOG"]
    assert run("all", "...", "CAT COW DOG", f"{flags} --count -j 1").json["count"] == 1
    suggested = run("suggest", "...", "CAT COW DOG", f"1A {flags}").json["words"]
    assert [one["word"] for one in suggested] == ["DOG"]


@pytest.mark.parametrize("command", ["fill", "explain", "suggest"])
@pytest.mark.parametrize(
    ("rows", "flags", "cause"),
    [
        ("...", "--region 9D", "no slot '9D'"),
        ("...", "--refill 2A", "no slot '2A'"),
        ("...", "--region r1c1:r2c2", "outside the 1x3 grid"),
        ("...", "--require HORSE", "HORSE fits no slot"),
        ("...", "--require CAT --exclude cat", "CAT is both required and excluded"),
        ("...", "--prefer CAT --exclude cat", "CAT is both preferred and excluded"),
        ("...", "--symmetric-theme", "--symmetric-theme needs words"),
        ("...#...", "--require CAT --symmetric-theme", "CAT has no symmetric place"),
        ("...#...#...#...", "--require ANT,BEE,CAT --symmetric-theme", "an odd one out the centre"),
        ("...", "--allow-repeats --max-shared-substring 3", "contradicts"),
        ("CAT#...", "--refill 1A --region 2A", "1A is to be refilled, but"),
        ("(CA)(TS)", "--refill 1A", "1A can't be refilled"),
    ],
)
def test_a_contradiction_is_named(run, command, rows, flags, cause):
    ran = run(command, rows, "CAT DOG", flags)
    assert (ran.status, ran.out) == (2, "")
    assert cause in ran.err


@pytest.mark.parametrize(
    ("rows", "flags", "reason"),
    [
        ("C..", "--require EMU", "the required word EMU clashes with given letters"),
        ("...", "--require EMU,ANT", "too few open slots of 3 letters for the required EMU, ANT"),
        ("CAT", "--refill 1A", "no word but CAT fits 1A"),
    ],
)
def test_fill_names_a_simple_cause(run, rows, flags, reason):
    ran = run("fill", rows, "CAT", f"{flags} --json")
    assert ran.status == 1
    assert reason in ran.json["reason"]


@pytest.mark.parametrize("rows", ["#.#/.../#.#", ".../.../...", "...#...#...", "ABA#...#..."])
@pytest.mark.parametrize("count", [1, 2, 3, 4])
def test_the_centre_takes_theme_words_as_their_number_allows(rows, count):
    words = dict.fromkeys(("ABA", "BBB", "AAB", "BBA", "BAA", "ABB", "BAB"), 50)
    rules = Rules(require=tuple(words)[:count], symmetric_theme=True)
    case = Case(Grid.from_rows(rows.split("/")), words, rules)
    try:
        problem = case.problem()
        found = {problem.filled_grid(one) for one in mac.search(problem, Settings(), Progress(30))}
    except InputError:
        found = set()
    assert found == set(steered_fills(case))

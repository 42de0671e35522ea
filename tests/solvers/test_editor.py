"""The editor's objective: no flaw, then few weak words, then the capped total."""

import random
from functools import partial
from itertools import product
from pathlib import Path

import pytest
from brute_force import all_fills, random_case, steered_case
from dictionary.kinds import SOUND
from steering_cases import run_on, use_toy_language

from crossfill import (
    Grid,
    Lexicon,
    Rules,
    Settings,
    Status,
    fill,
    match_words,
    read_puzzle,
    read_words,
)
from crossfill.model.problem.judging import flaws_in
from crossfill.model.taste.kinds import FAMILIAR, kinds_in
from crossfill.solvers.native.engine import Engine
from crossfill.solvers.native.improving import mending
from crossfill.solvers.native.improving.stars import StarSearch
from crossfill.solvers.native.objective import objective_for
from crossfill.solvers.tuning import SECOND, TUNING

GRIDS = Path(__file__).parents[2] / "grids"


@pytest.fixture
def run(cli, write):
    return partial(run_on, cli, write)


@pytest.mark.parametrize("make_case", [random_case, steered_case])
@pytest.mark.parametrize("settings", [{}, {"best": True, "objective": "editor"}])
def test_avoiding_loses_no_fill_and_finds_the_best_flawless_one(make_case, settings, monkeypatch):
    use_toy_language(monkeypatch)
    settings = Settings(timeout=30, tuning=TUNING._replace(polish=10_000_000), **settings)
    steered = 0
    for seed in range(120):
        case = make_case(seed)
        expected, problem = all_fills(case), case.problem()
        result = fill(case.grid, case.lexicon, case.rules, settings)
        assert result.status is (Status.FILLED if expected else Status.UNFILLABLE), seed
        if not expected:
            continue
        top = max(expected.values())
        assert result.bound >= top, seed
        assert not result.optimal or result.fill.score.total == top, seed
        flawless = [g for g in expected if not flaws_in(problem, g, {"related", "sensitive"})]
        assert any("could not avoid" in one for one in result.warnings) == (not flawless), seed
        objective = objective_for(problem, Settings())

        def rank(grid, problem=problem, objective=objective):
            slots = [v.slot for v in problem.variables if not v.partial]
            scores = [problem.lexicon.score(grid.pattern(slot)) for slot in slots]
            weak = sum(score < objective.clean for score in scores)
            return -weak, sum(min(score, objective.cap) for score in scores)

        if flawless and settings:
            assert rank(result.fill.grid) == max(map(rank, flawless)), seed
        steered += 0 < len(flawless) < len(expected)
    assert steered > 10


@pytest.mark.parametrize(
    ("rows", "words", "flags", "filled"),
    [
        (".../.##/.##/.##", "EAT;60 EATS;60 EPIC;50", "", "EAT P## I## C##"),
        (".../.##/.##/.##", "EAT;60 EATS;60 EPIC;50", "--related allow", "EAT A## T## S##"),
        (".../.##/.##/.##", "EAT;60 EATS;60 EPIC;50", "--objective total", "EAT A## T## S##"),
        (".../.##/.##/.##", "EAT;60 EATS;60 EPIC;50", "--best", "EAT A## T## S##"),
        (".../.##/.##/.##", "EAT;60 EATS;60 EPIC;50", "--best --related avoid", "EAT P## I## C##"),
        ("KEEP#....", "KEPT;90 KELP;60", "", "KEEP#KELP"),
        ("KEEP#....", "KELP;60", "--require kept --related forbid", "KEEP#KEPT"),
        ("......", "HITLER;90 BUTLER;20", "", "BUTLER"),
        ("......", "HITLER;90 BUTLER;20", "--sensitive allow", "HITLER"),
    ],
)
def test_the_stance_on_flaws(run, rows, words, flags, filled):
    ran = run("fill", rows, words, flags)
    assert ran.out.split() == filled.split()
    assert "could not avoid" not in ran.err


def test_a_fill_that_was_slow_to_find_gets_longer_to_lose_its_flaws(monkeypatch):
    def work_for_flaws(first_fill):
        tries = []
        monkeypatch.setattr(Engine, "work", first_fill)
        monkeypatch.setattr(mending, "mend", lambda *given: tries.append(given[-1]))
        fill(Grid.from_rows(["..."]), Lexicon.from_words({"CAT": 50, "DOG": 60}))
        return tries[-1] / SECOND

    assert [work_for_flaws(work) for work in (0, SECOND // 4, SECOND)] == [0.5, 1, 2]


def test_a_flaw_that_cannot_be_avoided_is_told(run):
    ran = run("fill", "...#....", "EAT EATS")
    assert (ran.status, ran.out) == (0, "EAT#EATS\n")
    assert "could not avoid 1A, 2A: EAT and EATS share EAT" in ran.err
    assert run("fill", "...#....", "EAT EATS", "--related forbid").status == 1


@pytest.mark.parametrize("scale", [0.1, 1, 10, 1000])
def test_two_clean_words_beat_a_star_with_a_weak_one_on_any_scale(scale):
    scores = {"ZAP": 100, "ZQRS": 30, "COW": 50, "CUPS": 60}
    words = Lexicon.from_words({word: round(score * scale) for word, score in scores.items()})
    grid = Grid.from_rows(["...", ".##", ".##", ".##"])
    assert fill(grid, words).fill.entries[0].word == "COW"
    assert fill(grid, words, settings=Settings(objective="total")).fill.entries[0].word == "ZAP"


def test_freak_scores_are_capped_and_preferred_words_are_not():
    words = {a + b: 50 + 30 * (a > "P") for a in "BCDFGKMPQVWXZ" for b in "BCDFGKMPQVWXZ"}
    words = Lexicon.from_words(words | {"JJ": 100})

    def chosen(**rules):
        runs = (
            fill(Grid.from_rows([".."]), words, Rules(**rules), Settings(seed=s)) for s in range(8)
        )
        return {result.fill.entries[0].word for result in runs}

    assert len(chosen()) > 2
    assert chosen(prefer=("JJ",)) == {"JJ"}


def test_a_few_favourites_above_a_flat_list_are_no_freaks():
    words = {a + b: 50 for a in "BCDFGKMPQVWXZ" for b in "BCDFGKMPQVWXZ"} | {"JJ": 60}
    assert fill(Grid.from_rows([".."]), Lexicon.from_words(words)).fill.entries[0].word == "JJ"


@pytest.mark.parametrize("as_list", [False, True])
def test_a_grid_is_packed_with_a_theme_s_words(as_list, monkeypatch):
    lexicon, grid = read_words(), read_puzzle(GRIDS / "american.txt").grid
    words = [
        word for length in range(4, 9) for word in match_words("?" * length, lexicon, min_score=50)
    ]
    theme, rules = random.Random(1).sample(words, 300), Rules()
    if as_list:
        lexicon = Lexicon.merge([lexicon, Lexicon.from_words(dict.fromkeys(theme, 500))])
    else:
        rules = Rules(prefer=tuple(theme))

    def placed():
        return sum(entry.word in theme for entry in fill(grid, lexicon, rules).fill.entries)

    packed = placed()
    monkeypatch.setattr(StarSearch, "need", 0)
    assert packed >= placed() + 3


def test_a_list_in_another_language_is_not_judged_as_english():
    rng = random.Random(0)
    foreign = ["".join(rng.choices("BKLMVZ", k=5)) for _ in range(900)]
    words = Lexicon.from_words({"EAT": 60, "EATS": 60, "EPIC": 50} | dict.fromkeys(foreign, 50))
    grid = Grid.from_rows(["...#...."])
    assert fill(grid, words).fill.entries[1].word == "EATS"
    assert fill(grid, words, Rules(related="avoid")).fill.entries[1].word == "EPIC"


def test_a_large_list_s_unfamiliar_words_count_for_less(monkeypatch):
    filler = {a + b + c: 50 for a, b, c in product("BCDFG", repeat=3)}
    good = dict.fromkeys(["CAT", "DOG", "EMU", "OWL", "HEN", "YAK", "APE", "ELK"], 90)
    words = Lexicon.from_words(filler | good | {"QXZTV": 90, "HOUSE": 85, "ZQXVT": 50})
    grid = Grid.from_rows(["...#....."])
    assert fill(grid, words).fill.entries[1].word == "QXZTV"
    monkeypatch.setattr("crossfill.model.lexicon.LARGE_LIST", 100)
    result = fill(grid, words)
    assert (result.fill.entries[1].word, result.fill.score.total) == ("HOUSE", 175)
    assert (result.optimal, result.bound) == (False, 180)
    pinned = fill(grid, words, Rules(match=("2A!=HOUSE",)))
    assert (pinned.fill.score.total, pinned.optimal) == (180, True)


def test_the_bundled_list_is_familiar_to_itself():
    for table in read_words().tables():
        familiar = kinds_in(table) & FAMILIAR > 0
        assert (familiar == (table.scores >= SOUND)).all(), "run scripts/build_dictionary.py"

"""Continental and Romanian designs, against brute force and against a checker of their own."""

import random
from itertools import product

import pytest
from bench.romanian import competition_total

import crossfill
from crossfill import (
    Grid,
    InputError,
    Lexicon,
    Progress,
    Rules,
    Settings,
    Status,
    check,
    grid_rows,
    read_words,
)
from crossfill.model import shape
from crossfill.solvers.tuning import SECOND
from crossfill.tasks.design.beam import growing
from crossfill.tasks.design.tuning import TUNING

BRIEF = TUNING._replace(beam_budget=SECOND)
# With no symbol taken for certain, and a beam that holds every board, the search is complete.
COMPLETE = TUNING._replace(
    beam_budget=1, overtime=2, lines_a_board=1e-3, certain=2, fewer_blocks=0, growing_share=1
)
BIRDS = ("HERON", "EAGLE", "OWL", "WREN", "CRANE", "RAVEN", "TERN", "EMU", "SWAN", "ROBIN", "LARK")


@pytest.fixture(scope="module")
def english():
    return read_words()


def design(*arguments, style="continental", tuning=BRIEF, **keywords):
    return crossfill.design(*arguments, style=style, tuning=tuning, **keywords)


def blocks(fill):
    return "".join(grid_rows(fill.grid)).count("#")


def words(fill):
    return {entry.word for entry in fill.entries}


def totals(height, width, scores):
    """The total of every legal grid in the letters A and B."""
    for signs in product("AB#", repeat=height * width):
        if signs.count("#") <= 26 * height * width // 169:
            rows = ["".join(signs[at : at + width]) for at in range(0, len(signs), width)]
            try:
                yield competition_total(rows, scores)
            except ValueError:
                continue


@pytest.mark.parametrize("seed", range(12))
def test_a_complete_beam_finds_the_best_romanian_grid_that_brute_force_does(seed):
    rng = random.Random(seed)
    height, width = rng.choice([(3, 3), (3, 3), (3, 4)]) if seed > 9 else (3, 3)
    listed = ["".join(word) for n in (3, 4) for word in product("AB", repeat=n)]
    usable = [word for word in listed if rng.random() < 0.75]
    scores = {word: len(word) * (at % 3 == seed % 3) for at, word in enumerate(usable)}
    tuning = COMPLETE._replace(first_job=SECOND // 500, step_work=SECOND)
    result = design(
        (), Lexicon.from_words(scores), style="romanian", size=(height, width), tuning=tuning
    )
    found = result.fill and competition_total(grid_rows(result.fill.grid), scores)
    assert found == max(totals(height, width, scores), default=None)
    assert found is None or found == result.fill.score.total


@pytest.mark.parametrize("symmetry", shape.SYMMETRIES)
def test_a_continental_grid_has_the_theme_and_the_symmetry_that_was_asked_for(english, symmetry):
    theme = ("OSPREY", "QQX", "WREN")[:: 1 if symmetry == "none" else 2]
    fill = design(theme, english, size=8, symmetry=symmetry).fill
    assert {entry.word for entry in fill.entries if entry.given} >= set(theme)
    assert symmetry == "none" or symmetry in shape.symmetries(fill.grid)
    assert check(fill.grid, english, Rules(require=theme), style="continental").passed


def test_a_grid_that_needs_no_block_gets_none(english):
    assert blocks(design((), english, size=4, tuning=TUNING).fill) == 0


def test_preferred_words_are_packed_in(english):
    fill = design((), english, Rules(prefer=BIRDS), size=9).fill
    assert len(words(fill) & set(BIRDS)) >= 6


def test_in_a_romanian_grid_preferred_words_score_their_length_and_others_nothing(english):
    rules = Rules(prefer=BIRDS)
    fill = design((), english, rules, style="romanian", size=9).fill
    scores = dict.fromkeys(english.words(), 0) | {bird: len(bird) for bird in BIRDS}
    assert competition_total(grid_rows(fill.grid), scores) == fill.score.total >= 25
    assert check(fill.grid, english, rules, style="romanian").score == fill.score


def test_the_rules_of_a_fill_hold(english):
    first = design((), english, size=7).fill
    rules = Rules(
        exclude=(*words(first),), without="S", require=("OWL",), related="forbid", min_score=50
    )
    fill = design((), english, rules, size=7).fill
    assert "OWL" in words(fill) - words(first)
    assert "S" not in "".join(words(fill))
    assert check(fill.grid, english, rules, style="continental").passed


def test_given_letters_and_blocks_stay(english):
    rows = ["HERON..", ".......", "...#...", ".......", ".....Z.", ".......", "......."]
    filled = grid_rows(design((), english, grid=Grid.from_rows(rows)).fill.grid)
    assert (filled[0][:6], filled[2][3], filled[4][5]) == ("HERON#", "#", "Z")


def test_neither_threads_nor_a_small_cache_change_a_design(english, monkeypatch):
    alone = design((), english, Rules(prefer=BIRDS), Settings(alternatives=3), size=7).fills
    monkeypatch.setattr(growing, "CACHE_BYTES", 0)
    monkeypatch.setattr(growing, "LEAST_CACHE_BYTES", 5 << 20)
    settings = Settings(alternatives=3, jobs=3)
    assert design((), english, Rules(prefer=BIRDS), settings, size=7).fills == alone
    assert len({str(fill.grid.slots) for fill in alone}) == 3


class Impatient(Progress):
    """Interrupts a search as soon as it has a grid to show."""

    def show(self, total, fill):
        super().show(total, fill)
        raise KeyboardInterrupt


def test_an_interrupted_search_gives_the_grid_that_it_last_showed(english):
    progress = Impatient()
    result = design((), english, None, Settings(timeout=60), progress, size=7)
    assert result.status is Status.INTERRUPTED
    assert result.fill.grid == progress.best.grid


def test_a_list_that_makes_no_grid_is_a_timeout():
    assert design((), Lexicon.from_words(["ABC"]), size=4).status is Status.TIMEOUT


def given(*rows):
    return {"grid": Grid.from_rows(rows)}


@pytest.mark.parametrize(
    ("theme", "rules", "options", "message"),
    [
        (["S(CAT)TER"], {}, {}, "takes no rebus"),
        (["STARLING"], {}, {"size": 7}, "STARLING fits no slot of a 7x7"),
        ([], {}, {"max_words": 40}, "takes no --max-words"),
        (["WREN"], {"without": "E"}, {}, "E, which --without bans"),
        ([], {"pangram": True}, {}, "takes no --pangram"),
        ([], {}, {"style": "romanian", "max_blocks": 27}, "at most 26 blocks"),
        ([], {}, {"style": "romanian"}, "only the theme words score"),
        ([], {}, given(".#..", ".#..", ".#.."), "r1c1, r2c1, r3c1: cut off"),
        ([], {}, given("Ж...", "....", "...."), "no listed word has the grid's Ж"),
        ([], {}, given("#...", "....", "...A") | {"symmetry": "rotational"}, "fall on its letters"),
        (
            [],
            {"prefer": BIRDS},
            given("##..", *["...."] * 4) | {"style": "romanian"},
            "side by side",
        ),
    ],
)
def test_what_cannot_be_done_is_refused(english, theme, rules, options, message):
    with pytest.raises(InputError, match=message):
        design(theme, english, Rules(**rules), **options)


@pytest.mark.parametrize("seed", range(4))
def test_check_and_the_independent_checker_agree_on_random_patterns(seed):
    rng, verdicts = random.Random(seed), set()
    for _ in range(60):
        rows = ["".join(rng.choices(".#", (7, 1), k=6)) for _ in range(6)]
        try:
            is_legal = competition_total(rows, None) == 0
        except ValueError:
            is_legal = False
        verdicts.add(is_legal)
        assert check(Grid.from_rows(rows), style="romanian").passed == is_legal, rows
    assert verdicts == {False, True}

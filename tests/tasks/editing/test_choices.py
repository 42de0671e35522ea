"""The candidates for a finished entry."""

from crossfill import Lexicon, Progress, Rules, grid_rows, parse_grid
from crossfill.solvers.tuning import TUNING
from crossfill.tasks.editing.proposing import choices

WORDS = dict.fromkeys(("CAT", "COW", "TEN", "WON"), 50)


def ranked(words, theme=("CAT",), **rules):
    """Each candidate for TEN with its fill, in order."""
    grid, rules = parse_grid("CAT\nO#E\nWON"), Rules(theme=theme, **rules)
    asked = grid, Lexicon.from_words(WORDS | words), rules, grid, "2D", Progress(60)
    found = [[]]
    choices(*asked, TUNING, without_dead_part=False, watch=found.append)
    return [(one.word, "/".join(grid_rows(one.fill.grid))) for one in found[-1]]


def test_a_better_word_that_spoils_its_crossing_comes_later():
    found = ranked({"TAX": 60, "WAX": 10, "TIN": 50})
    assert found == [("TIN", "CAT/O#I/WON"), ("TAX", "CAT/O#A/WAX")]


def test_an_entry_that_gives_way_gets_the_best_word():
    assert ranked({"TAG": 50, "WIG": 20, "WAG": 60}) == [("TAG", "CAT/O#A/WAG")]


def test_typed_entries_stay_though_others_score_more():
    assert ranked({"TIN": 50, "WIN": 60}) == [("TIN", "CAT/O#I/WON")]
    assert ranked({"TAG": 50, "WAG": 40, "COB": 60, "BAG": 60}) == [("TAG", "CAT/O#A/WAG")]


def test_the_theme_stays_and_so_does_a_typed_entry_that_the_rules_bar():
    words = {"TAX": 60, "WAX": 60, "TIN": 50}
    assert ranked(words, theme=("CAT", "WON"), exclude=("COW",)) == [("TIN", "CAT/O#I/WON")]


def test_a_pattern_is_applied_before_the_limit():
    words = {f"T{a}{b}": 60 for a in "AEIOU" for b in "BDFGHJKL"}
    words |= {f"WO{b}": 50 for b in "BDFGHJKLZ"} | {"TIZ": 20}
    assert len(ranked(words)) == TUNING.most_choices
    assert ranked(words, match=("2D=*Z",)) == [("TIZ", "CAT/O#I/WOZ")]

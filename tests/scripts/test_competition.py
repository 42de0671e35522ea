"""The competition benchmark gives the totals of fills that it has checked."""

from bench import competition
from click.testing import CliRunner
from platforms import runs_benchmarks

pytestmark = runs_benchmarks


def test_it_adds_up_the_theme_words_of_each_fill(write):
    lists = (
        write("regular.dict", "BAT;0\nWED;0\nBOW;0\nTED;0\n"),
        write("theme.dict", "ORE;3\nARE;3\n"),
    )
    grids = write("open.txt", "...\n" * 3), write("long.txt", "....\n" * 4)
    output = CliRunner().invoke(competition.main, [*lists, *grids, "--seconds", "5"]).output
    assert output == "open\t5 s: 6\nlong\t5 s: none\n"


def test_a_fill_that_breaks_a_rule_has_no_total():
    assert competition.total(["..", ".."], ["AB", "BA"], {"AB": 2, "BA": 2}).startswith("invalid")


def test_only_wombat_s_two_letter_entries_are_free():
    scores = {"CAT": 3, "COT": 0}
    assert competition.wombat_total(["..."] * 2, ["CAT", "COT"], scores) == "3"
    assert competition.wombat_total(["..."] * 2, ["CAT", "CAT"], scores).startswith("invalid")

"""The benchmark of `design` checks what it counts, and takes up where its log ends."""

from pathlib import Path

import pytest
from bench import designs
from bench.cases import WordList
from click.testing import CliRunner
from platforms import runs_benchmarks

pytestmark = runs_benchmarks


@pytest.fixture(autouse=True)
def _files(write):
    write("words.dict", "BAT;60\nWED;50\nBOW;50\nARE;50\nTED;40\n")
    write("themes.tsv", "grid\ttheme\nmine\tORE\nlong\tORCHARD\n")


def test_it_designs_each_row_once_and_sums_them_up():
    arguments = ["themes.tsv", "words.dict", "--options", "--size 3", "--log", "log.jsonl"]
    first, again = (CliRunner().invoke(designs.main, arguments).output for _ in range(2))
    assert first == again and len(Path("log.jsonl").read_text().splitlines()) == 2
    assert "designed 1 of 2" in first and "mean score: 50.0" in first and "exit 2" in first


def test_a_given_entry_must_be_in_the_theme_or_the_list():
    report = {"grid": ["BAT", "ORE", "WED"], "pattern": ["...", "ORE", "..."]}
    with pytest.raises(ValueError, match="ORE is neither"):
        designs.checked(report, [], WordList(Path("words.dict"), 1))

"""Reworking a finished grid: `--replace`, rectangles, the theme, credits, clues and `--apply`."""

import random
import re
from functools import partial
from pathlib import Path

import pytest
from brute_force import all_fills, random_case
from rich.text import Text
from steering_cases import run_on

from crossfill import InputError, Settings, Status, fill, read_puzzle

GRIDS = Path(__file__).parents[2] / "grids"
RING = "CAT/O#E/WON"


@pytest.fixture
def run(cli, write):
    return partial(run_on, cli, write)


def test_replacing_changes_as_few_entries_as_brute_force():
    fewest, tried = 0, 0
    for seed in range(150):
        case = random_case(seed).under(allow_repeats=False)
        plain = all(not cell.text and not cell.choices for cell in case.grid.cells)
        if not plain or not case.grid.slots or not (fills := list(all_fills(case))):
            continue
        rng = random.Random(seed)
        old = rng.choice(fills)
        word = old.pattern(rng.choice(old.slots))

        def changes(grid, old=old):
            return sum(grid.pattern(slot) != old.pattern(slot) for slot in old.slots)

        others = [one for one in fills if word not in map(one.pattern, one.slots)]
        result = fill(old, case.lexicon, case.rules, Settings(replace=(word,), objective="total"))
        assert result.status is (Status.FILLED if others else Status.UNFILLABLE), seed
        if others:
            assert result.fill.grid in others, seed
            tried += 1
            fewest += changes(result.fill.grid) == min(map(changes, others))
    assert tried > 20
    assert fewest >= 0.9 * tried


@pytest.mark.parametrize("named", ["cat", "1a"])
def test_replacing_widens_the_area_and_says_what_changed(run, named):
    words = "CAT COW TEN WON BAT BOW;40 DIG DEW GUN"
    assert run("fill", RING, words, "--refill 1A --exclude BAT,DIG").status == 1
    ran = run("fill", RING, words, f"--replace {named} --objective total --json")
    assert ran.json["changed"] == [
        {"slot": "1A", "old": "CAT", "new": "BAT"},
        {"slot": "1D", "old": "COW", "new": "BOW"},
    ]
    ran = run("fill", RING, words, f"--replace {named}")  # an editor would rather not have BOW
    assert ran.out == "DIG\nE#U\nWON\n"
    assert "2D: TEN becomes GUN" in ran.err


def test_what_cannot_be_replaced_is_told(run):
    words = "CAT COW TEN WON"
    assert "the grid has no entry DOG" in run("fill", RING, words, "--replace dog").err
    assert "No fill does without CAT" in run("fill", RING, words, "--replace cat").err
    assert "--replace WORDS" in run("fill", RING, words, "--refill 1A").err
    assert "CAT is given at 1A, so it stays" in run("fill", RING, words, "--exclude cat").err
    with pytest.raises(InputError, match="can't be combined"):
        Settings(replace=("CAT",), gaps=1)


def test_a_rectangle_is_refilled(run):
    ran = run("fill", RING, "CAT;90 COW TEN WON DIG DEW GUN", "--refill r1c1:r2c3")
    assert ran.out == "DIG\nE#U\nWON\n"


@pytest.mark.parametrize("name", ["draft.txt", "draft.ipuz"])
def test_the_theme_is_remembered_and_kept(run, cli, name):
    words = "CAT;60 COW;20 TEN WON DIG;90 DEW;90 GUN;90 CUT;10"
    flags = f"--require 1D=cow -o {name} --title Farm"
    assert run("fill", "C../.#./...", words, flags).status == 0
    assert read_puzzle(name).theme == {"COW"}
    rework = partial(cli, "fill", name, "-w", "list.txt")
    for flags in (["--refill", "1A"], ["--refill", "r1c1:r1c3"], ["--replace", "cat"]):
        assert rework(*flags).out == "CUT\nO#E\nWON\n"
    if name.endswith(".txt"):  # which has no room to remember that the C was given
        assert "the theme entry COW at 1D becomes DEW" in rework("--replace", "cow").err
    else:
        assert "the given cells" in rework("--replace", "cow").err
    shown = run("fill", "C../.#./...", words, "--require 1D=cow", columns=80).out
    assert "COW" not in Text.from_ansi(shown).plain


def test_without_a_recorded_theme_a_long_entry_changes_with_a_warning(run):
    ran = run("fill", "BARNSTORM/I########/T########", "BARNSTORM DARNSTORM BIT DOT", "--refill 1D")
    assert "warning: BARNSTORM at 1A becomes DARNSTORM" in ran.err


@pytest.mark.parametrize("name", ["out.puz", "out.ipuz", "out.xd", "out.jpz"])
def test_credits_and_the_list_s_clues_are_written(cli, write, name):
    write("list.csv", "CAT,60,Mouser\nCOW,60,Milk giver\nTEN,60,X\nWON,60,Came first\n")
    write("ring.txt", "CAT\n.#.\n...\n")
    credits = "--title", "Farm <1>", "--author", "A. Setter", "--copyright", "2026"
    assert cli("fill", "ring.txt", "-w", "list.csv", *credits, "-o", name).status == 0
    puzzle = read_puzzle(name)
    assert (puzzle.title, puzzle.author, puzzle.copyright) == credits[1::2]
    assert puzzle.clues == {"1A": "Mouser", "1D": "Milk giver", "2D": "X", "3A": "Came first"}
    write("other.csv", "CAT,60,Tabby\n")
    assert cli("fill", name, "-w", "other.csv", "-o", name).status == 0
    assert read_puzzle(name).clues["1A"] == "Mouser"


def test_each_numbered_remedy_can_be_applied(run):
    case = "...#..X..#...", "CAT DOG EMU BOAT GOAT AXE"
    remedies = run("explain", *case, "--json").json["remedies"]
    assert {"gap", "blocks"} <= {one["kind"] for one in remedies}
    assert "1.  Find your own entry for 2A (??X??)" in run("explain", *case).out
    for number, one in enumerate(remedies, 1):
        ran = run("explain", *case, f"--apply {number} -o out.txt")
        assert ran.status == (4 if one["kind"] == "gap" else 0)
        assert one["sentence"] in ran.err
        [row] = Path("out.txt").read_text().split()
        assert [sign == "#" for sign in row] == [sign == "#" for sign in one["grid"][0]]
        assert "." not in row
    assert "there is no remedy 99" in run("explain", *case, "--apply 99 -o out.txt").err
    assert run("explain", *case, "--apply 1").status == 2


def test_moving_blocks_is_a_remedy(run):
    rows = ["##ABCD", "EFGHIJ", "KLMNOP", "QRSTUV", "WXYZ##"]
    words = " ".join([*rows, *map("".join, zip(*rows, strict=True))]).replace("#", "")
    found = run("explain", "#...../#...../....../.....#/.....#", words, "--json").json
    [move] = [one for one in found["remedies"] if one["kind"] == "move"]
    assert move["sentence"] == "Move the blocks at r2c1 and r4c6 to r1c2 and r5c5"
    assert move["grid"] == rows


@pytest.mark.parametrize("flags", [[], ["-o", "out.puz"], ["--require", "ice age"]])
def test_a_daily_fits_a_small_window_with_the_verdict_last(cli, write, monkeypatch, flags):
    monkeypatch.setenv("LINES", "24")
    ran = cli("fill", GRIDS / "american.txt", *flags, columns=80)
    lines = Text.from_ansi(ran.out).plain.splitlines()
    assert len(lines) + len(ran.err.splitlines()) < 24 + 1  # a long path may wrap
    assert any(line.startswith("Filled in") for line in lines[-2:])
    weakest = lines[next(at for at, line in enumerate(lines) if "Weakest" in line) + 1]
    assert re.search(r"\d+[AD] r\d+c\d+ ", weakest)


def test_a_few_typed_entries_are_the_theme_but_a_text_grid_stays_bare(run):
    for name in ("out.ipuz", "out.txt"):
        assert run("fill", "CAT/.#./...", "COW TEN WON", f"-o {name}").status == 0
    assert read_puzzle("out.ipuz").theme == {"CAT"}
    assert Path("out.txt").read_text() == "CAT\nO#E\nWON\n"


@pytest.mark.parametrize("rule", ["--match 1A=C?P", "--require 1A=cup"])
def test_the_new_entry_can_be_steered(run, rule):
    ran = run("fill", RING, "CAT COW TEN WON CUT;90 CUP PEN", f"--replace cat {rule}")
    assert ran.out == "CUP\nO#E\nWON\n"

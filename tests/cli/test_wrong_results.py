"""Small inputs on which one feature meets another, each with its right result."""

from functools import partial
from itertools import product
from pathlib import Path

import pytest
from steering_cases import run_on

from crossfill import Lexicon, Progress, Puzzle, design, parse_grid, read_puzzle, write_puzzle
from crossfill.solvers.interface import TimeUp

RING = "CAT/O#E/WON"
RING_WORDS = "CAT;60 CUT;60 TEN;60 WON;60 COW;60"


@pytest.fixture
def run(cli, write):
    return partial(run_on, cli, write)


def test_to_name_a_theme_slot_is_to_consent(run, cli):
    assert run("fill", "CAT/.#./...", RING_WORDS, "-o p.ipuz").status == 0
    ran = cli("fill", "p.ipuz", "-w", "list.txt", "--refill", "1A")
    assert (ran.status, ran.out.split()[0]) == (0, "CUT")
    assert "the theme entry CAT at 1A becomes CUT" in ran.err


@pytest.mark.parametrize(
    ("rows", "flags", "above"),
    [
        ("CAT/.#./...", "", ""),
        ("# Farm/CAT/.#./...", "", "# Farm\n"),
        ("# Theme entries: CAT/CAT/.#./...", "", "# Theme entries: CAT, TEN\n"),
        ("CAT/.#./...", "--author Ada", "# Author: Ada\n# Theme entries: TEN\n"),
    ],
)
@pytest.mark.parametrize(
    ("command", "to", "file"), [("fill", "x.txt", "x.txt"), ("batch", "o", "o/grid.txt")]
)
def test_a_plain_grid_stays_bare_rows(run, command, to, file, rows, flags, above):
    assert run(command, rows, RING_WORDS, f"--require ten -o {to} {flags}").status == 0
    assert Path(file).read_text() == f"{above}CAT\nO#E\nWON\n"


def test_a_recorded_theme_adds_no_line_to_a_plain_grid(run, cli):
    run("fill", "CAT/.#./...", RING_WORDS, "--require ten -o p.ipuz")
    cli("convert", "p.ipuz", "a.txt")
    cli("fill", "p.ipuz", "-w", "list.txt", "--require", "cow", "-o", "b.txt")
    assert Path("a.txt").read_text() == Path("b.txt").read_text() == "CAT\nO#E\nWON\n"


@pytest.mark.parametrize(
    "flags", ["--sensitive forbid", "--sensitive avoid", "", "--exclude shit --sensitive allow"]
)
def test_a_gap_is_no_barred_word(run, flags):
    words = "SHIP;0 WHIT;0 CHIT;0 WHITE CHITS HITS;0 UNHIT SHIRT"
    assert run("fill", "SHI.", words, "--gaps 1 --sensitive allow").out == "SHIT\n"
    ran = run("fill", "SHI.", words, f"--gaps 1 {flags}")
    assert (ran.status, ran.out != "SHIT\n") == (4, True)


def test_long_letters_in_a_choice_and_in_a_ban(run):
    assert run("fill", "[ALL]..", "llan", "--language cy").out == "(LL)AN\n"
    assert run("fill", "...", "chan;40 can han", "--language cy --without c,h").out == "(CH)AN\n"


@pytest.mark.parametrize("flags", ["--replace cat", "--refill 1A"])
def test_an_entry_that_stays_need_not_pass_the_floor(run, flags):
    ran = run("fill", RING, f"{RING_WORDS} COW;40", f"--min-score 50 --json {flags}")
    assert ran.json["grid"] == ["CUT", "O#E", "WON"]
    assert ran.json["changed"] == [{"slot": "1A", "old": "CAT", "new": "CUT"}]


def test_only_a_large_list_is_doubted_and_a_run_says_so_once(cli, write):
    filler = ("".join(letters) for letters in product("BCDFGHJ", repeat=6))
    large = "".join(f"{word};{90 if at % 9 == 0 else 50}\n" for at, word in enumerate(filler))
    write("large.dict", large + "AVENUE;80\nAQXVTK;90\n")
    write("own.dict", "AOPHZY;95\n")
    grids = [write(f"{name}.txt", "A.....\n") for name in "ab"]
    lists = ["-w", "large.dict", "--language", "en"]
    assert cli("fill", grids[0], *lists).out == "AVENUE\n"
    for seed in range(3):
        assert cli("fill", grids[0], *lists, "-w", "own.dict", "--seed", seed).out == "AOPHZY\n"
    assert cli("batch", *grids, *lists, "-j", 1).err.count("high scores count only") == 1
    assert "high scores" not in cli("fill", grids[0], *lists, "--objective", "total").err


def test_a_required_word_that_is_related_to_an_old_entry_gets_a_warning(run):
    ran = run("fill", "HOT#TANGERINE", "HOT TANGERINE", "--replace 2A --require 2A=hotpotato")
    assert (ran.out, "HOTPOTATO and HOT share HOT" in ran.err) == ("HOT#HOTPOTATO\n", True)


@pytest.mark.parametrize("command", ["suggest", "fill"])
def test_advice_names_a_command_that_shows_the_conflict(run, cli, command):
    words = "AB CD AC BD AA BB"
    ran = run(command, "AB/CD", words, f"{'1A ' * (command == 'suggest')}--refill 1A")
    advice = next(part for part in ran.err.split("`") if part.startswith("crossfill explain"))
    assert (ran.status, cli(*advice.split()[1:]).status) == (1, 1)


def test_a_recorded_theme_counts_as_required(run):
    flags = "--style freeform"
    assert run("check", "ZZQ", "CAT", flags).status == 1
    assert run("check", "# Theme entries: ZZQ/ZZQ", "CAT", flags).status == 0


@pytest.mark.parametrize(
    ("language", "rows", "words"),
    [
        ("fr", "FERME#FERMEE", "fermé fermée"),
        ("fr", "FERME#FERMEE", "fermé;50 fermée;60"),
        ("cs", "ŽENA#ŽENOU", "žena ženou"),
        ("pl", "KOTY#KOTAMI", "koty kotami"),
    ],
)
def test_words_are_stemmed_as_their_list_spells_them(run, language, rows, words):
    ran = run("check", rows, words, f"--language {language} --json")
    assert "related" in [finding["kind"] for finding in ran.json["findings"]]


def test_a_gap_is_the_shortest_that_will_do(run):
    words = "ABAFT LOSER ETHER ALE BOT ASH FEE SEW"
    ran = run("fill", "A.A../...../.....", words, "--gaps 2 --json")
    assert [len(gap["letters"]) for gap in ran.json["gaps"]] == [3]


def test_gaps_with_a_choice_among_more_letters_than_a_search_takes(run):
    kana = [chr(code) for code in range(0x30A2, 0x30F4) if chr(code) not in "ァィゥェォッャュョヮ"]
    for count in (60, 70):
        words = " ".join(letter * 3 for letter in kana[:count])
        ran = run("fill", f"[{''.join(kana[-9:])}].", words, "--language ja --gaps 1")
        assert ran.status == 4


@pytest.mark.parametrize("flags", [(), ("--max-words", 32)])
def test_a_lattice_round_an_entry_that_leaves_a_short_run(cli, write, flags):
    rows = ["." * 15] * 15
    rows[8] = "...CONVERSATION"
    ran = cli("design", "--style", "british", "--from", write("g.txt", "\n".join(rows)), *flags)
    assert (ran.status, ran.out.split()[8][2:]) == (0, "#CONVERSATION")


def test_a_criss_cross_honours_or_refuses_the_rules(cli):
    freeform = partial(cli, "design", "--style", "freeform", "--theme", "planet,comet", "--json")
    assert "ORBIT" in [e["word"] for e in freeform("--require", "orbit").json["entries"]]
    assert "ZZZ" in [e["word"] for e in freeform("--require", "zzz").json["entries"]]
    assert freeform("--require", "zzz,qqq").status == 3
    for flags in (["--without", "t"], ["--pangram"], ["--prefer", "sun"]):
        ran = freeform(*flags)
        assert (ran.status, flags[0] in ran.err) == (2, True)


def test_a_criss_cross_of_thousands_of_words_stops_when_it_is_told():
    class Impatient(Progress):
        checks = 0

        def check(self):
            self.checks += 1
            if self.checks > 50:
                raise TimeUp

    words = ["".join(letters) for letters in product("ABCDEF", repeat=5)]
    result = design(words, Lexicon.from_words(()), progress=Impatient(), style="freeform")
    assert 0 < len(result.fill.entries) <= 50


def test_clues_that_lose_their_entries_are_named(cli, write):
    write("list.txt", "DIG DEW WON GUN".replace(" ", "\n"))
    write_puzzle(
        Puzzle(parse_grid("CAT\nO#E\nWON"), clues={"1A": "Pet", "3A": "Came first"}), "p.ipuz"
    )
    for command, to in (("fill", "q.ipuz"), ("batch", "out")):
        ran = cli(command, "p.ipuz", "-w", "list.txt", "--clear", "--require", "1A=dig", "-o", to)
        assert "the clues of 1A were written for the old entries" in ran.err
    write_puzzle(Puzzle(parse_grid("CAT\n...\n..."), clues={"1A": "Pet", "2D": "Soon"}), "p.ipuz")
    ran = cli("design", "--from", "p.ipuz", "-o", "q.ipuz")
    assert "the clues of 2D are dropped" in ran.err
    assert read_puzzle("q.ipuz").clues == {"1A": "Pet"}


@pytest.mark.parametrize("size", ["4", "5", "6", "5x7"])
def test_no_edge_of_a_design_is_all_blocks(cli, size):
    for seed in range(3):
        rows = cli("design", "--size", size, "--seed", seed, "--max-blocks", 14).out.split()
        columns = ["".join(column) for column in zip(*rows, strict=True)]
        assert all(edge.strip("#") for edge in (rows[0], rows[-1], columns[0], columns[-1]))


def test_a_random_seed_is_drawn_for_each_grid_of_a_batch(cli, write):
    grids = [write(f"{name}.txt", "....\n") for name in "abc"]
    reports = cli("batch", *grids, "--seed", "random", "--json", "-j", 1).json_lines
    assert len({report["stats"]["seed"] for report in reports}) == 3
    again = cli("fill", grids[2], "--seed", reports[2]["stats"]["seed"], "--json")
    assert again.json["grid"] == reports[2]["grid"]


def test_typed_lists_on_the_command_line(run, write):
    write("ban.txt", "cat, dog\ncow - dull\n")
    assert run("fill", "...", "CAT DOG COW EMU;9", "--exclude ban.txt").out == "EMU\n"
    assert run("fill", "...", "CAT DOG EMU;9", "--exclude cat;dog").out == "EMU\n"
    for value in ("banned.xlsx", "cat,banned.txt", "old.ipuz", "lists/banned.words"):
        ran = run("fill", "...", "CAT", f"--exclude {value}")
        assert (ran.status, "there is no file" in ran.err) == (2, True)


def test_a_theme_is_shown_as_it_was_understood(cli, write):
    ran = cli("design", "--style", "freeform", "--theme", write("t.txt", "planet- a world\ncomet"))
    assert "read 2 theme entries, with 1 clue:\n  PLANET  a world\n  COMET   (no clue)" in ran.err


def test_a_large_list_keeps_its_titles_and_questions(cli, write):
    write("list.txt", "Mission: Impossible\nAlien: Covenant\nTron: Legacy\n")
    write("more.txt", "Who knew?;60\n")
    ran = cli("words", "match", "*", "-w", "list.txt", "-w", "more.txt")
    assert ran.out.split() == [
        "WHOKNEW;60",
        "ALIENCOVENANT;50",
        "MISSIONIMPOSSIBLE;50",
        "TRONLEGACY;50",
    ]

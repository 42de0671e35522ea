"""What `check` finds in a grid."""

import random
from itertools import combinations

import pytest

from crossfill.formats import parse_grid
from crossfill.model.errors import InputError
from crossfill.model.grid import Cell, Grid
from crossfill.model.lexicon import Lexicon, Remarks
from crossfill.model.rules import Rules
from crossfill.tasks.check.api import check

ENTRY_KINDS = {"repeat", "shared", "related", "sensitive", "missing", "unlisted", "weak"}


def checked(rows, words=None, rules=None, **options):
    lexicon = words and Lexicon.from_words(words)
    return check(parse_grid(rows.replace("/", "\n")), lexicon, rules, **options)


def found(report, kind):
    return [(f.slots or f.cells, f.fault) for f in report.findings if f.kind == kind]


def test_the_figures():
    report = checked("#..A/..../..../...#")
    assert (report.rows, report.columns, report.across, report.down) == (4, 4, 4, 4)
    assert (report.blocks, report.empty_cells, report.lengths) == (2, 13, {3: 4, 4: 4})
    assert (report.connected, report.findings, report.passed) == (True, (), True)


@pytest.mark.parametrize(
    ("rows", "symmetry"),
    [
        ("#.../....", ()),
        ("#.../...#", ("rotational",)),
        ("#..#/....", ("left-right",)),
        ("#.../#...", ("top-bottom",)),
        ("#../.../...", ("diagonal",)),
        ("..#/.../...", ("antidiagonal",)),
        (".|.../....", ()),
        (".|.../...|.", ("rotational",)),
        (".|../.../...", ()),
    ],
)
def test_symmetry_counts_blocks_and_bars(rows, symmetry):
    report = checked(rows)
    assert report.symmetry == symmetry
    assert bool(found(report, "asymmetric")) == (not symmetry)


def test_faults_of_the_pattern():
    report = checked("...#../...#../...##.")
    assert found(report, "disconnected") == [(("r1c5", "r1c6", "r2c5", "r2c6", "r3c6"), True)]
    assert found(report, "unchecked") == [(("r3c6",), True)]
    assert found(report, "short") == [(("4A", "7A", "4D"), True)]
    assert not found(checked("../..", min_length=2), "short")
    assert not checked("..|../..|..").connected


def test_faults_of_the_entries():
    words = {"CAT": 60, "DOG": 30, "EMU": 10}
    report = checked("CAT#CAT#DOG#EMU#XYZ#C.T", words, Rules(min_score=20))
    assert found(report, "repeat") == [(("1A", "2A"), True)]
    assert found(report, "unlisted") == [(("5A",), True)]
    assert found(report, "weak") == [(("4A",), True), (("3A",), False)]
    assert (report.score.total, report.score.min) == (160, 10)


def test_an_allowed_finding_is_a_note():
    assert not checked(".../.#./...").passed
    report = checked(".../.#./...", allow=["unchecked"])
    assert report.passed
    assert [finding.kind for finding in report.findings] == ["unchecked"]


def test_a_shared_run_is_told_once_at_its_longest():
    [finding] = [f for f in checked("STARTER#RESTART").findings if f.kind == "shared"]
    assert (finding.message, finding.fault) == ("START is in STARTER, RESTART", False)


def test_shared_runs_agree_with_comparing_every_pair():
    for seed in range(200):
        rng = random.Random(seed)
        words = ["".join(rng.choices("AB", k=rng.randint(2, 7))) for _ in range(4)]
        limit = rng.randint(1, 4)
        report = check(Grid.from_rows(["#".join(words)]), rules=Rules(max_shared_substring=limit))
        named = {f"{number}A": word for number, word in enumerate(words, 1)}

        def pairs(slots, named=named):
            return {(a, b) for a, b in combinations(slots, 2) if named[a] != named[b]}

        expected = {
            (a, b)
            for a, b in pairs(named)
            if any(named[a][at : at + limit + 1] in named[b] for at in range(len(named[a]) - limit))
        }
        assert {p for slots, _ in found(report, "shared") for p in pairs(slots)} == expected, seed


def test_a_lattice_passes_only_as_british():
    lattice = "......./.#.#.#./......./.#.#.#./......./.#.#.#./......."
    assert not checked(lattice).passed
    assert checked(lattice, style="british").findings == ()


def test_a_lattice_has_no_unchecked_cells_in_a_row_and_no_threes():
    report = checked("..../.##./.##./....", style="british")
    assert found(report, "unchecked") == [
        (("r1c2", "r1c3", "r2c1", "r2c4", "r3c1", "r3c4", "r4c2", "r4c3"), True)
    ]
    assert found(checked(".../.#./...", style="british"), "short")
    assert checked(".../.#./...", style="british", min_length=3).passed


@pytest.mark.parametrize(("size", "passes"), [(5, False), (7, False), (9, True), (11, True)])
def test_only_a_long_lattice_entry_may_be_mostly_unchecked(size, passes):
    rows = ["." * size if row % 2 else ("#." * size)[:size] for row in range(size)]
    assert checked("/".join(rows), style="british").passed == passes


def test_a_freeform_need_only_be_one_piece():
    assert checked("CAT#/##O#/##PA", style="freeform").findings == ()
    report = checked("CAT#/####/#DOG", style="freeform")
    assert [finding.kind for finding in report.findings] == ["disconnected"]


def test_an_unknown_style_is_refused():
    with pytest.raises(InputError, match="there is no style 'swedish'"):
        checked("...", style="swedish")


@pytest.mark.parametrize(
    ("height", "width", "limit"), [(15, 15, 78), (21, 21, 140), (15, 16, 82), (23, 23, 165)]
)
def test_a_word_count_over_the_usual_limit_is_a_note(height, width, limit):
    def wordy(words):
        cells = [Cell(bar_below=True, bar_right=True)] * (height * width)
        starts = [r * width + c for r in range(height) for c in range(0, width - 1, 2)]
        for start in starts[:words]:
            cells[start] = Cell(bar_below=True)
        return found(check(Grid(width, tuple(cells))), "wordy")

    assert (wordy(limit), wordy(limit + 1)) == ([], [((), False)])


@pytest.mark.parametrize(
    ("stance", "faults"), [(None, [False]), ("avoid", [False]), ("forbid", [True]), ("allow", [])]
)
def test_related_and_sensitive_entries_follow_their_rule(stance, faults):
    rows = "EATS#TOWEL#ATEUP#OWE#HITLER#ESSEX"
    report = checked(rows, rules=Rules(related=stance, sensitive="allow"))
    assert found(report, "related") == [(("1A", "3A"), fault) for fault in faults]
    assert not found(report, "sensitive")
    report = checked(rows, rules=Rules(related="allow", sensitive=stance))
    assert found(report, "sensitive") == [(("5A",), fault) for fault in faults]
    assert not found(report, "related")


def test_entries_are_judged_in_the_language_of_the_list():
    lexicon = Lexicon.from_words(["KIND", "KINDER", "ATE", "EAT"])
    lexicon.remarks = Remarks(language="de")
    report = check(Grid.from_rows(["KIND#KINDER#ATE#EAT"]), lexicon)
    assert found(report, "related") == [(("1A", "2A"), False)]


def test_required_entries_count_as_listed_and_are_exempt_with_each_other():
    require = ("FIREMAN", "FIREFLY", "HITLER", "ABSENT")
    rules = Rules(require=require, min_score=20, max_shared_substring=3)
    report = checked("FIREMAN#FIREFLY#HITLER#MEN", {"FIREMAN": 10, "MEN": 60}, rules)
    assert [(f.kind, f.message, f.fault) for f in report.findings if f.kind in ENTRY_KINDS] == [
        ("related", "FIREMAN and MEN share MAN", False),
        ("missing", "ABSENT is required, but is not in the grid", True),
    ]


def test_a_letter_of_two_characters_is_spelled_out_for_the_stemmer(cli, write):
    grid, words = write("grid.txt", "T(IJ)D#T(IJ)DEN"), write("words.txt", "tijd\ntijden")
    ran = cli("check", grid, "-w", words, "--language", "nl")
    assert "TIJD and TIJDEN share TIJD" in ran.out


def test_a_pinned_word_must_be_in_its_slot():
    report = checked("CAT#DOG", {"CAT": 50}, Rules(require=("1A=DOG", "2-Across=DOG")))
    assert found(report, "missing") == [(("1A",), True)]
    assert not found(report, "unlisted")


@pytest.mark.parametrize(
    ("flags", "status", "said"),
    [
        ("", 0, "1A, 1D: EAT and EATS share EAT"),
        ("--related forbid", 1, "1 fault"),
        ("--related forbid --allow related", 0, "EAT and EATS share EAT"),
        ("--related forbid --require eat,eats", 0, "Passed"),
        ("--require tea", 1, "missing  TEA is required, but is not in the grid"),
        ("--min-length 4", 1, "1A: under 4 cells long"),
        ("--require 1A!=EAT", 2, "check takes only WORD or SLOT=WORD"),
    ],
)
def test_the_command_takes_a_style_and_rules(cli, write, flags, status, said):
    grid, words = write("grid.txt", "EAT\nA##\nT##\nS##"), write("words.txt", "EAT\nEATS")
    ran = cli("check", grid, "-w", words, "--style", "freeform", *flags.split())
    assert ran.status == status
    assert said in ran.out + ran.err

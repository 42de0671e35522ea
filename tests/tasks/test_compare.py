import csv
from dataclasses import replace
from statistics import fmean, median

import click
import pytest

from crossfill.model.errors import InputError
from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.result import Status
from crossfill.solvers.registry import SOLVERS
from crossfill.solvers.settings import Settings
from crossfill.tasks import compare as task
from crossfill.tasks.compare import compare
from crossfill.tasks.fill.api import fill

WORDS = ["CAT", "COW", "TEN", "WON", "TWO", "NET", "TOT"]
RING = Grid.from_rows(["...", ".#.", "..."])
LEXICON = Lexicon.from_words(WORDS)


@pytest.fixture
def files(write):
    write("ring.txt", "...\n.#.\n...\n")
    write("long.txt", "....\n")
    return "-w", write("words.dict", "\n".join(WORDS))


@pytest.fixture
def ctrl_c_at_seed_two(monkeypatch):
    def interrupted(grid, lexicon, rules, settings):
        result = fill(grid, lexicon, rules, settings)
        return replace(result, status=Status.INTERRUPTED) if settings.seed == 2 else result

    monkeypatch.setattr(task, "fill", interrupted)


def test_a_row_sums_up_the_runs_that_fill_would_make():
    rows = list(compare(RING, LEXICON, ["bt", "fc", "bt"], settings=Settings(seed=3), seeds=4))
    assert [row.solver for row in rows] == ["bt", "fc"]
    for row in rows:
        runs = [fill(RING, LEXICON, None, Settings(solver=row.solver, seed=s)) for s in range(3, 7)]
        nodes = [run.stats["nodes"] for run in runs]
        assert (row.means["nodes"], row.medians["nodes"]) == (fmean(nodes), median(nodes))
        assert (row.success_rate, row.mean_total, row.count(Status.FILLED)) == (1, 200, 4)


def test_a_tuning_option_goes_to_the_solvers_that_take_it():
    settings = Settings(thresholds={3: 0})
    gac, short_long = compare(RING, LEXICON, ["gac", "short-long"], settings=settings, seeds=1)
    assert short_long.medians["checks"] == 0 < gac.medians["checks"]


@pytest.mark.parametrize("settings", [Settings(idc_factor=2), Settings(best=True)])
def test_what_cannot_be_honoured_is_refused_before_any_run(settings):
    with pytest.raises(InputError, match="can't honour"):
        compare(RING, LEXICON, ["wstr", "fc"], settings=settings)


def test_the_table_has_a_block_for_each_grid(cli, files):
    ran = cli("compare", "ring.txt", "long.txt", *files, "--solver", "fc", "--solver", "wstr")
    ring, long = (block.splitlines() for block in ran.out.split("\n\n"))
    assert (ran.status, ring[0], long[0]) == (0, "ring.txt", "long.txt")
    assert ring[1].split()[:4] == ["solver", "success", "mean", "time"]
    assert [line.split()[:2] for line in ring[2:]] == [["fc", "5/5"], ["wstr", "5/5"]]
    assert "200 (best)" in ring[3]
    assert "no fill" in long[2]


def test_json_and_csv_hold_the_same_figures(cli, files, write):
    grid = write("=ring.txt", "...\n.#.\n...\n")
    solvers = ("--solver", "dbt", "--solver", "gac", "--seeds", 3, "--preprocess", "ac3")
    reports = cli("compare", grid, *files, *solvers, "--json", "--csv", "out.csv").json_lines
    with open("out.csv", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert [(one["solver"], one["runs"], one["filled"]) for one in reports] == [
        ("dbt", 3, 3),
        ("gac", 3, 3),
    ]
    for report, row in zip(reports, rows, strict=True):
        assert (report["file"], row["file"]) == ("=ring.txt", "'=ring.txt")
        for name in ("search_seconds", "nodes", "preprocess_removed"):
            assert float(row[f"median_{name}"]) == report["median"][name]
            assert float(row[f"mean_{name}"]) == report["mean"][name]
    assert rows[1]["mean_backjumps"] == ""


def test_timeouts_are_results_and_not_failures(cli, files):
    ran = cli("compare", "ring.txt", *files, "--solver", "bt", "--timeout", 0, "--json")
    assert ran.status == 0
    assert (ran.json["timeout"], ran.json["success_rate"], ran.json["mean_total"]) == (5, 0, None)


def test_ctrl_c_keeps_the_finished_runs(cli, files, ctrl_c_at_seed_two):
    ran = cli("compare", "ring.txt", *files, "--solver", "bt", "--solver", "fc")
    assert ran.status == 130
    assert [line.split()[:2] for line in ran.out.splitlines()[2:]] == [["bt", "2/2"]]


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ([], "--solver"),
        (["--solver", "nope"], "no solver 'nope'"),
        (["--solver", "fc", "--seeds", 0], "--seeds"),
        (["--solver", "fc", "--thresholds", "3=1"], "can't honour --thresholds"),
        (["--solver", "fc", "--csv", "ring.txt"], "would overwrite"),
        (["--solver", "fc", "missing.txt"], "missing.txt"),
    ],
)
def test_bad_usage_is_refused_with_no_table(cli, files, more, message):
    ran = cli("compare", "ring.txt", *files, *more)
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err


def test_solvers_lists_each_on_a_line(cli):
    assert [line.split()[0] for line in cli("solvers").out.splitlines()] == list(SOLVERS)


def test_solvers_may_have_commas_and_csv_may_be_printed(cli, files):
    ran = cli("compare", "ring.txt", *files, "--solver", "bt,fc", "--solver", "bt", "--csv", "-")
    assert [row["solver"] for row in csv.DictReader(ran.out.splitlines())] == ["bt", "fc"]


def test_tables_fit_a_terminal_and_lose_no_column(cli, files):
    args = "compare", "ring.txt", *files, "--solver", "fc-cbj-dvo,short-long", "--seeds", 1
    shown = click.unstyle(cli(*args, columns=80).out + cli("solvers", columns=80).out)
    assert max(map(len, shown.splitlines())) <= 80
    assert all(heading in shown for heading in cli(*args).out.splitlines()[1].split())

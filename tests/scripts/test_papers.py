from collections import Counter
from dataclasses import replace

import papers
import pytest
from experiments import consistency, short_long, wstr
from experiments.setup import Setup, paper_grid
from experiments.short_long import short_slotted

from crossfill.model.grid import Grid
from crossfill.solvers.consistency import CONSISTENCIES
from crossfill.solvers.registry import SOLVERS
from crossfill.tasks.fill.api import fill


def test_the_lists_are_built_from_scowl(tmp_path):
    (tmp_path / "english-words.10").write_text("cat\ncats\ncat's\nbill\nbake\nbaked\n")
    (tmp_path / "english-upper.50").write_text("Bill\nParis\n")
    Setup(scowl=tmp_path).save_lists(tmp_path)
    assert (tmp_path / "plain.txt").read_text().split() == ["BAKE", "BILL", "CAT", "PARIS"]
    scored = (tmp_path / "soft.dict").read_text().split()
    assert scored == ["BAKE;100", "BAKED;100", "BILL;100", "CAT;100", "CATS;100", "PARIS;95"]


@pytest.fixture
def tiny(tmp_path):
    """A list of one word a length, which fills any grid at once."""
    (tmp_path / "words.txt").write_text("".join(f"{'A' * length}\n" for length in range(2, 14)))
    return Setup(scowl=tmp_path, words=tmp_path / "words.txt", patience=100)


def test_the_consistencies_run_on_a_given_list(tiny, monkeypatch):
    monkeypatch.setattr(consistency, "THINNING", 1)
    costs, two_forms = consistency.tables(tiny)
    removed = {row["`--preprocess`"]: row["words removed"] for row in costs}
    assert len(removed) == len(CONSISTENCIES)
    assert removed["`ac3`"] == "0 of 10"
    assert removed["`alldiff`"] == "10 of 10"
    assert [row["words removed"] for row in two_forms] == ["0"] * 4


def test_short_long_times_all_the_papers_rows_and_ignores_cold_runs(tiny, monkeypatch):
    runs = Counter()

    def fill_by_a_false_clock(grid, lexicon, rules, settings):
        runs[run := (grid, repr(settings))] += 1
        took = (50 if runs[run] == 1 else 1) if settings.solver == "gac" else 2
        result = fill(grid, lexicon, rules, settings)
        return replace(result, stats={**result.stats, "search_seconds": took})

    monkeypatch.setattr(short_long, "fill", fill_by_a_false_clock)
    monkeypatch.setattr(short_long, "SEEDS", 1)
    sweep, _ = short_long.tables(tiny)
    assert {row.get("speed-up") for row in sweep} == {"–", "0.50× (0.50 to 0.50)"}
    assert sum("paper: speed-up" in row for row in sweep) == 5 + 5 + 8


def test_the_soft_table_grids_have_the_papers_numbers_of_cells_and_slots():
    grids = [Grid.from_rows(rows.split()) for rows, *_ in wstr.GRIDS.values()]
    cells = [len({cell for slot in grid.slots for cell in slot.cells}) for grid in grids]
    assert cells == [21, 21, 19, 19, 21, 38, 28, 32, 25]
    assert [len(grid.slots) for grid in grids] == [10, 10, 10, 10, 10, 18, 11, 12, 10]


@pytest.mark.parametrize("name", papers.EXPERIMENTS)
def test_the_page_has_a_block_for_each_experiment(name):
    page = papers.with_block(papers.PAGE.read_text(encoding="utf-8"), name, r"\new")
    assert f"<!-- {name} -->\n\\new\n<!-- /{name} -->" in page


def test_the_manual_names_every_solver_and_consistency():
    page = (papers.PAGE.parent / "solvers.md").read_text(encoding="utf-8")
    assert [name for name in (*SOLVERS, *CONSISTENCIES) if f"`{name}`" not in page] == []


def test_the_short_long_grids_have_slots_of_two_to_five_cells():
    for grid in (paper_grid("short-long-7x7"), short_slotted(10), short_slotted(15)):
        assert {len(slot.cells) for slot in grid.slots} == {2, 3, 4, 5}

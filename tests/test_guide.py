"""The commands in the constructor's docs really run."""

import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
from brute_force import opposite
from pypdf import PdfReader

from crossfill import parse_grid
from crossfill.formats import read_puzzle

ROOT = Path(__file__).parent.parent


@pytest.fixture
def run_page(cli, tmp_path, monkeypatch):
    """Run a page's commands in turn. One that is meant to fail says so, as in `# exits 1`."""
    for folder in ("grids", "examples"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)

    def run_page(name, section="", after=lambda args: None, **terminal):
        page = (ROOT / "docs" / name).read_text(encoding="utf-8").replace("\\\n", "")
        page = page.split(f"## {section}\n")[1].split("\n## ")[0] if section else page
        outputs = []
        for line in "".join(re.findall(r"```sh\n(.*?)```", page, re.DOTALL)).splitlines():
            program, *args = shlex.split(line, comments=True)
            if program != "crossfill":
                subprocess.run(line, shell=True, check=True)
                continue
            ran = cli(*args, **terminal)
            assert ran.status == int(line.partition("# exits ")[2] or 0), (line, ran.out, ran.err)
            outputs.append((args[0], ran.out))
            after(args)
        return outputs

    return run_page


def pages(path):
    return [page.extract_text() for page in PdfReader(path).pages]


def write_clues(args):
    """What the constructor does in a spreadsheet."""
    if args[-1] == "clues.csv" and "--clues" not in args:
        header, *rows = Path("clues.csv").read_text().splitlines()
        clued = (f"{row}Clue number {n}" for n, row in enumerate(rows))
        Path("clues.csv").write_text("\n".join([header, *clued]))


def test_a_newspaper_puzzle_takes_six_commands(run_page, monkeypatch):
    monkeypatch.setenv("LINES", "24")
    outputs = run_page("guide.md", "A newspaper puzzle", write_clues, columns=80)
    assert len(outputs) == 6 and "Changed" in outputs[1][1]
    puzzle = read_puzzle("weather.puz")
    grid = puzzle.grid
    assert puzzle.title == "Weather or not" and len(puzzle.clues) == len(grid.entries)
    assert "".join(grid.cells[i].text for i in sorted(puzzle.circles)) == "RAINSNOWTHUNDERWIND"
    facing = {(grid.pattern(slot), grid.pattern(opposite(grid, slot))) for slot in grid.slots}
    assert {("RAINFOREST", "WINDTUNNEL"), ("SNOWBALLFIGHT", "THUNDERSTRUCK")} <= facing
    first, *rest = pages("weather.pdf")
    assert "setter@example.org" in first and "Setter" not in "".join(rest)
    for slot, word in grid.entries.items():
        assert re.search(rf"{slot.number}\s+{puzzle.clues[slot.name]}\s+{word}", "".join(rest))


def test_a_worksheet_a_key_and_a_page_take_two(run_page):
    (_, grid), (_, again) = run_page("guide.md", "A worksheet for a class")
    assert grid == again and len(parse_grid(grid).slots) == 18
    sheet, key = pages("space.pdf")
    assert "Name" in sheet and "It has a tail" in sheet and re.search(r"BLACK\sHOLE", sheet)
    assert "Answers" in key
    page = Path("space.html").read_text()
    assert "It has a tail" in page and "COMET" not in page.upper()


def test_a_nina_and_its_enumerations_survive_a_replacement(run_page):
    (_, before), (_, after) = run_page("guide.md", "A cryptic with a hidden message")
    assert before != after and after.startswith("#G#O#O#D#B#Y#E#")
    puzzle = read_puzzle("cryptic.ipuz")
    for slot in puzzle.grid.slots:
        assert sum(map(int, re.findall("[0-9]+", puzzle.clues[slot.name]))) == len(slot.cells)


def test_thirty_minis_share_no_entry(run_page):
    run_page("guide.md", "A month of minis")
    grids = [read_puzzle(path).grid for path in Path("minis").iterdir()]
    words = [word for grid in grids for word in grid.entries.values()]
    assert len(grids) == 30 and len(set(words)) == len(words) == sum(len(g.slots) for g in grids)


def test_the_examples_of_the_reference_run(run_page):
    assert {name for name, _ in run_page("constructing.md")} == {
        "fill",
        "explain",
        "suggest",
        "words",
    }

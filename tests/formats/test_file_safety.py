"""Damaged and hostile files end in a clear error, and a failed write costs nothing."""

import csv
import gzip
import io
import os
import stat
import zipfile
from contextlib import suppress
from pathlib import Path

import pytest
from fuzzing import PUZZLES, SAMPLES, attempt, case
from platforms import needs_dev, needs_links
from puzzle_files import CFP, EXOLVE, FILES, IPUZ, JPZ, XD

from crossfill.formats import (
    csv_bytes,
    read_puzzle,
    write_atomically,
)
from crossfill.formats.files.archive import zipped
from crossfill.model.errors import InputError

LAUGHS = '<!DOCTYPE x [<!ENTITY a "ha"><!ENTITY b "&a;&a;">]>'
OUTSIDE = '<!DOCTYPE x [<!ENTITY b SYSTEM "secret.txt">]>'
BOMB = b" " * (17 << 20)
HOSTILE = {
    "entities": (lambda: CFP.replace("<CROSSFIRE>", LAUGHS + "<CROSSFIRE>&b;"), "entities"),
    "external": (lambda: CFP.replace("<CROSSFIRE>", OUTSIDE + "<CROSSFIRE>&b;"), "entities"),
    "deep xml": (lambda: "<CROSSFIRE>" + "<a>" * 1000, "nested"),
    "wide xml": (lambda: "<CROSSFIRE>" + "<a/>" * 500_000, "too many parts"),
    "deep json": (lambda: '{"a":' + "[" * 100_000, "nested"),
    "wide json": (lambda: '{"a":[' + "[]," * 500_000, "too many parts"),
    "long clue": (lambda: EXOLVE.replace("Pet", "(3)" * 200_000), "clues are over"),
    "many clues": (lambda: XD + "A1. x\n" * 20_000, "clues are over"),
    "wide sheet": (lambda: with_part(b"<c/>" * 100_000), "too much"),
    "sheet entities": (lambda: with_part(LAUGHS.encode()), "entities"),
    "sheet spaces": (lambda: with_part(b'<text:s text:c="999999999"/>'), "spaces"),
    "zip": (lambda: zipped("a.xml", BOMB), "16 MB"),
    "gzip": (lambda: gzip.compress(BOMB, 1), "16 MB"),
    "long": (lambda: BOMB, "16 MB"),
    "ipuz size": (lambda: IPUZ.replace('"width": 3', '"width": 999999'), "100x100"),
    "jpz size": (lambda: JPZ.replace('width="3"', 'width="999999"'), "100x100"),
    "cfp size": (lambda: CFP.replace('width="3"', 'width="999999"'), "100x100"),
    "exolve size": (lambda: EXOLVE.replace("width: 3", "width: 999999"), "100x100"),
    "puz size": (lambda: FILES["farm.puz"][:44] + b"\xff\xff" + FILES["farm.puz"][46:], "100x100"),
}


def with_part(data):
    workbook = io.BytesIO(PUZZLES["grid.ods"])
    with zipfile.ZipFile(workbook, "a") as archive:
        archive.writestr("more.xml", data)
    return workbook.getvalue()


@pytest.mark.parametrize("name", SAMPLES)
def test_a_damaged_file_gives_a_result_or_a_clean_error(write, name):
    refusals = 0
    for number in range(12 if name.endswith((".xlsx", ".ods")) else 40):
        data, rng = case(name, number, most_added=1000)
        if rest := attempt(name, write(name, data), rng):
            rest()
        refusals += rest is None
    assert refusals  # or the damage reaches nothing


@pytest.mark.parametrize("rows", ["cAT\nO.E\n", "...\n.#.\n"])
def test_an_xd_grid_that_lost_a_row_is_refused_by_its_clues(write, rows):
    with pytest.raises(InputError, match="line 8: the grid is cut short"):
        read_puzzle(write("farm.xd", XD.replace("cAT\nO.E\n1ON\n", rows)))


def test_a_stray_xd_clue_is_only_noticed(write):
    notices = []
    assert (
        read_puzzle(write("farm.xd", XD + "A9. Old ~ OLD\n"), notify=notices.append).grid.height
        == 3
    )
    assert "no slot for 1 clue" in notices[-1]


# An .xd file that ends within its grid has no clues to say how many rows it had.
@pytest.mark.parametrize("name", [name for name in [*FILES, "zipped.jpz"] if name != "farm.xd"])
def test_a_truncated_file_never_gives_another_grid(write, name):
    whole = read_puzzle(write(name, PUZZLES[name])).grid
    wrong = []
    for length in range(0, len(PUZZLES[name]), 3):
        notices = []
        with suppress(InputError):
            grid = read_puzzle(write(name, PUZZLES[name][:length]), notify=notices.append).grid
            if grid.slots != whole.slots and not notices:
                wrong.append(length)
    assert wrong == []


@pytest.mark.parametrize("kind", HOSTILE)
def test_a_hostile_file_is_refused(write, kind):
    make, message = HOSTILE[kind]
    with pytest.raises(InputError, match=message):
        read_puzzle(write("puzzle", make()))


def test_an_outside_dtd_is_not_read(write):
    write("secret.dtd", '<!ENTITY b "secret">')
    text = CFP.replace("<CROSSFIRE>", '<!DOCTYPE x SYSTEM "secret.dtd"><CROSSFIRE>')
    assert read_puzzle(write("farm.cfp", text.replace("Farm", "&b;"))).title == "&b;"


@pytest.mark.parametrize(
    ("failure", "raised"),
    [(OSError(28, "No space left"), InputError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_a_failed_write_leaves_the_old_file(write, monkeypatch, failure, raised):
    def fail(_):
        raise failure

    write("out.txt", "old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(raised):
        write_atomically("out.txt", b"new")
    assert (os.listdir(), Path("out.txt").read_text()) == (["out.txt"], "old")


@needs_links
def test_a_write_keeps_links_and_permissions(write):
    os.chmod(write("real.txt", "old"), 0o640)
    os.symlink("real.txt", "link.txt")
    write_atomically("link.txt", b"new")
    assert Path("link.txt").is_symlink()
    assert Path("real.txt").read_text() == "new"
    assert stat.S_IMODE(os.stat("real.txt").st_mode) == 0o640


@pytest.mark.parametrize("path", ["/dev/stdout", "/dev/stderr", "/dev/fd/1", "link"])
@needs_dev
def test_a_redirected_stream_is_written_to_and_not_replaced(write, spawn, path):
    os.symlink("/dev/stdout", "link")
    with open(write("log", "before\n"), "a") as log:
        arguments = "convert", write("grid.txt", "CAT\n"), path, "--format", "text"
        assert spawn(*arguments, stdout=log, stderr=log).wait() == 0
        log.write("after\n")
    lines = [line for line in Path("log").read_text().splitlines() if "wrote" not in line]
    assert lines == ["before", "CAT", "after"]


@needs_dev
def test_a_descriptor_that_is_open_for_reading_is_not_written(write):
    with open(write("grid.txt", "CAT")) as grid, pytest.raises(InputError, match="descriptor"):
        write_atomically(f"/dev/fd/{grid.fileno()}", b"DOG")
    assert Path("grid.txt").read_text() == "CAT"


def test_csv_text_is_never_a_formula():
    data = csv_bytes(["file", "n"], [["=1+1", -5], ["@a,b", None], ["-x\x1b[0m", 1.5], ["ok", 0]])
    assert list(csv.reader(io.StringIO(data.decode()))) == [
        ["file", "n"],
        ["'=1+1", "-5"],
        ["'@a,b", ""],
        ["'-x\\x1b[0m", "1.5"],
        ["ok", "0"],
    ]

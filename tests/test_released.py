"""What a release offered keeps working, and what it stored opens whole.

`data/released.txt` holds facts that were true of the releases: flags, JSON keys, CSV columns, exit
statuses, the shapes of outputs and members of types. More may become true, but none may stop being
so. `test_api.py` does the same for the functions' signatures.
"""

import json
import re
from dataclasses import replace
from pathlib import Path

import promises
import pytest
from stored_files import PUZZLES, contents

from crossfill import read_puzzle, write_puzzle

TEXT = (Path(__file__).parent / "data" / "released.txt").read_text(encoding="utf-8")
_, *PARTS = re.split(r"(?m)^\[(.+)\]$", TEXT)
RELEASED = dict(zip(PARTS[::2], PARTS[1::2], strict=True))


@pytest.mark.parametrize("heading", RELEASED)
def test_what_was_released_still_holds(heading, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    promises.write_files()
    now = set(promises.topics()[heading]())
    assert [fact for fact in RELEASED[heading].strip().splitlines() if fact not in now] == []


STORED = [
    pytest.param(index.parent / name, held, id=f"{index.parent.name}/{name}")
    for index in sorted((Path(__file__).parent / "data" / "stored").glob("*/stored.json"))
    for name, held in json.loads(index.read_text()).items()
]


@pytest.mark.parametrize(("path", "held"), STORED)
def test_what_a_release_stored_opens_whole_and_stays_so(path, held, tmp_path):
    # A release misread a few of its own clues, though it wrote them whole.
    if path.suffix in (".xd", ".exolve") and path.stem in ("signs", "brackets"):
        names = [slot.name for slot in read_puzzle(path).grid.slots]
        held = held | {"clues": dict(zip(names, PUZZLES[path.stem]["clues"], strict=True))}
    assert contents(path) == held
    retitled = replace(read_puzzle(path), title="Again")
    write_puzzle(retitled, tmp_path / "again", format=retitled.source.format)
    assert contents(tmp_path / "again") == held | {"title": "Again"}

"""An .ipuz clue's other fields, when new blocks change the numbering."""

import json
from pathlib import Path

import pytest

from crossfill import Puzzle, parse_grid, read_puzzle, write_puzzle


@pytest.fixture
def blocked(write):
    """Each clue has fields that crossfill does not use. A corner block renumbers them all."""
    write_puzzle(Puzzle(parse_grid("CATS\nORAL\nWEPT\nSAID")), "p.ipuz")
    file = json.loads(Path("p.ipuz").read_text())
    rows = iter(["CATS", "ORAL", "WEPT", "SAID"])
    file["clues"]["Across"] = [
        {"number": n, "clue": word.lower(), "answer": word, "hints": [word], "references": [1]}
        for (n, _), word in zip(file["clues"]["Across"], rows, strict=True)
    ]
    write("p.ipuz", json.dumps(file))
    return read_puzzle("p.ipuz").with_block(0, symmetry="none")


def saved_clues(puzzle):
    write_puzzle(puzzle, "p.ipuz")
    assert read_puzzle("p.ipuz") == puzzle
    return json.loads(Path("p.ipuz").read_text())["clues"]["Across"]


def test_the_fields_follow_their_clue_and_go_with_its_slot(blocked):
    assert saved_clues(blocked)[:2] == [
        [1, ""],
        {"number": 4, "clue": "oral", "answer": "ORAL", "hints": ["ORAL"]},
    ]


def test_an_answer_that_has_changed_is_not_kept(blocked):
    clue = saved_clues(blocked.with_letter(8, "K"))[2]
    assert clue == {"number": 5, "clue": "wept", "hints": ["WEPT"]}

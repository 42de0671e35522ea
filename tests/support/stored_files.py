"""Puzzles with awkward texts, for each release to store in every format that it writes.

To pin a release, run this file with that release's Python, and name a new folder under
`tests/data/stored`. The folder's `stored.json` says what that release itself read back.
"""

import json
import sys
from dataclasses import fields
from pathlib import Path

import crossfill

FORMATS = ("text", "puz", "across-lite", "ipuz", "jpz", "xml", "xd", "cfp", "exolve", "xw")
SQUARE = "SH(IP)\nARE\nWEN"
PUZZLES = {
    "signs": {
        "rows": SQUARE,
        "title": "Q&A: <b> or #1?",
        "author": "Zoë",
        "copyright": "© 2026",
        "notes": "Two\nlines",
        "clues": [
            r"D:\games folder",
            "Trio (3) at most",
            "and 2 to go",
            "An [] box",
            "{/x/} ~{y}~",
            "*",
        ],
        "circles": frozenset({0, 4}),
    },
    "brackets": {
        "rows": "CAT\nO#E\nWON",
        "clues": ["Tick the [] box", "Came first (3)", "Mooer", ", 2 & so on"],
    },
    "noted": {
        "rows": "CAT\nO#E\nWON",
        "clues": ["Act badly (3)", "Now\nreturned (3)", "Mooer (3)", "Net (3)"],
        "annotations": {"1A": "an anagram"},
        "theme": frozenset({"CAT"}),
    },
    "begun": {"rows": "CAT\n.#.\n...", "clues": ["Pet [] or so"], "annotations": {"1A": "Easy"}},
}
READ = ("title", "author", "copyright", "notes", "clues", "circles", "theme", "annotations")


def contents(path):
    """All that a file holds, as JSON has it."""
    puzzle = crossfill.read_puzzle(path)
    values = {name: getattr(puzzle, name, None) for name in READ}
    values = {n: sorted(v) if isinstance(v, frozenset) else v for n, v in values.items() if v}
    return {"rows": list(crossfill.grid_rows(puzzle.grid)), **values}


def store(folder):
    known, stored = {field.name for field in fields(crossfill.Puzzle)}, {}
    for name, parts in PUZZLES.items():
        grid = crossfill.parse_grid(parts["rows"])
        clues = dict(zip((slot.name for slot in grid.slots), parts["clues"], strict=False))
        parts = {key: value for key, value in {**parts, "clues": clues}.items() if key in known}
        for format in FORMATS if name in ("signs", "noted") else ("xd", "exolve"):
            path = folder / f"{name}.{format}"
            try:
                crossfill.write_puzzle(crossfill.Puzzle(grid, **parts), path, format=format)
            except crossfill.InputError:  # a format that came later
                continue
            stored[path.name] = contents(path)
    lines = (f"{json.dumps(name)}: {json.dumps(held)}" for name, held in stored.items())
    (folder / "stored.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    Path(sys.argv[1]).mkdir(parents=True)
    store(Path(sys.argv[1]))

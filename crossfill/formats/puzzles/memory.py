"""A puzzle's language and memory, as one JSON object that each format keeps where it has room."""

from __future__ import annotations

import json
import re
from contextlib import suppress
from dataclasses import replace
from typing import Any

from crossfill.formats.puzzle import Memory, Puzzle
from crossfill.model.errors import InputError
from crossfill.model.shape import cell_index, cell_name
from crossfill.model.spelling import find_language

KEY = "crossfill:memory"
LENGTHS = re.compile(r"[1-9][0-9]?(?:[-,][1-9][0-9]?)*")


def memory_object(puzzle: Puzzle) -> dict[str, Any]:
    """What is worth keeping. It is empty if there is nothing."""
    grid, memory = puzzle.grid, puzzle.memory
    words = set(grid.entries.values())
    parts = {
        "language": puzzle.language,
        "lists": [{"name": name, "fingerprint": mark} for name, mark in memory.lists],
        "given": " ".join(cell_name(grid, i) for i in sorted(memory.given) if grid.cells[i].text),
        "rejected": sorted(memory.rejected),
        "lengths": {word: memory.lengths[word] for word in sorted(words & set(memory.lengths))},
        "enumerated": memory.is_enumerated,
    }
    return {name: part for name, part in parts.items() if part}


def memory_line(puzzle: Puzzle) -> str:
    """The same on one line, with nothing that could end a comment."""
    found = memory_object(puzzle)
    line = json.dumps(found) if found else ""
    return re.sub("[-<>&#]", lambda sign: f"\\u{ord(sign[0]):04x}", line)


def with_memory(puzzle: Puzzle, stored: object) -> Puzzle:
    """The puzzle with what a file's object or line says. A part that is damaged is passed over."""
    if isinstance(stored, str):
        with suppress(ValueError, RecursionError):
            stored = json.loads(stored)
    if not isinstance(stored, dict):
        return puzzle

    def part(name: str, kind: type) -> Any:
        return stored[name] if isinstance(stored.get(name), kind) else kind()

    given = set()
    for name in part("given", str).split():
        with suppress(InputError):
            given.add(cell_index(puzzle.grid, name))
    lists = (one for one in part("lists", list) if isinstance(one, dict) and one.get("name"))
    memory = Memory(
        tuple((str(one["name"]), str(one.get("fingerprint", ""))) for one in lists),
        frozenset(given),
        frozenset(word for word in part("rejected", list) if isinstance(word, str) and word),
        {w: str(text) for w, text in part("lengths", dict).items() if LENGTHS.fullmatch(str(text))},
        part("enumerated", bool),
    )
    language = ""
    with suppress(InputError):  # a person may have typed it, as `ES` or `pt-BR`
        language = find_language(part("language", str)).code
    return replace(puzzle, memory=memory, language=language)

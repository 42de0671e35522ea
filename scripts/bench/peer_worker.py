"""peer_worker.py PEER GRID LIST LIMIT SEED: run a peer that is a Python library; print JSON.

It runs under the peers' own interpreter. Each peer loads the list, sets up the grid and searches;
the time limit is for the search alone.
"""

import json
import re
import sys
import time
from itertools import combinations
from pathlib import Path

from patterns import Rows, slots


class Clock:
    """Splits a peer's work on a grid into set-up and search."""

    def start_setup(self) -> None:
        self.setup_start = time.perf_counter()

    def start_search(self) -> None:
        self.search_start = time.perf_counter()

    def stop(self) -> dict:
        return {
            "search_seconds": time.perf_counter() - self.setup_start,
            "setup_seconds": self.search_start - self.setup_start,
        }


def read_pairs(path: Path) -> list[tuple[str, int]]:
    lines = (line.partition(";") for line in path.read_text(encoding="utf-8").split())
    return [(word, int(score)) for word, _, score in lines]


def ingrid(rows: Rows, path: Path, limit: float, _seed: int) -> dict:
    import ingrid_py

    # Its set-up grows with the list, so spare it the words that cannot fit.
    longest = max(len(rows), len(rows[0]))
    words = ingrid_py.WordList([pair for pair in read_pairs(path) if len(pair[0]) <= longest])
    clock = Clock()
    clock.start_setup()
    config = ingrid_py.GridConfig("\n".join(rows).lower(), words, 0)
    clock.start_search()
    try:
        fill = config.find_fill(limit).filled_grid
    except RuntimeError as error:
        return clock.stop() | {"status": "timeout" if "time" in str(error) else "unfillable"}
    return clock.stop() | {"status": "filled", "fill": fill.upper().split()}


def blacksquare(rows: Rows, path: Path, limit: float, _seed: int) -> dict:
    from blacksquare import Crossword, WordList

    words = WordList(path)
    clock = Clock()
    clock.start_setup()
    cells = [list(row.replace(".", " ")) for row in rows]
    crossword = Crossword(grid=cells, symmetry=None, word_list=words)
    clock.start_search()
    filled = crossword.fill(timeout=limit, show_progress=False)
    times = clock.stop()
    if filled is None:  # its one answer for both
        return times | {"status": "timeout" if times["search_seconds"] >= limit else "unfillable"}
    letters = [[filled[r, c].str for c in range(len(rows[0]))] for r in range(len(rows))]
    fill = ["".join(row).replace("█", "#").replace(" ", ".") for row in letters]
    return times | {"status": "filled", "fill": fill}


def cp_sat(rows: Rows, path: Path, limit: float, seed: int) -> dict:
    from ortools.sat.python import cp_model

    pairs = read_pairs(path)
    clock = Clock()
    clock.start_setup()
    model = cp_model.CpModel()
    letters = table_model(model, rows, pairs)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.random_seed = seed
    clock.start_search()
    status = solver.solve(model)
    times = clock.stop()
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return times | {"status": "unfillable" if status == cp_model.INFEASIBLE else "timeout"}
    cells = [list(row) for row in rows]
    for (r, c), letter in letters.items():
        cells[r][c] = chr(solver.value(letter))
    fill = list(map("".join, cells))
    return times | {"status": "filled", "fill": fill, "optimal": status == cp_model.OPTIMAL}


def table_model(model, rows: Rows, pairs: list[tuple[str, int]]) -> dict:
    """One table of (letters, word number, score) a slot; return the cells' variables."""
    patterns = [(slot, "".join(rows[r][c] for r, c in slot)) for slot in slots(rows)]
    given = {pattern for _, pattern in patterns}
    codes = [ord(letter) for letter in {*"".join(word for word, _ in pairs), *"".join(given)}]
    letters, numbers, scores = {}, [], []
    for slot, pattern in patterns:
        if "." not in pattern:
            continue
        fits = re.compile(pattern).fullmatch
        table = [
            (*map(ord, word), number, score)
            for number, (word, score) in enumerate(pairs)
            if fits(word) and word not in given
        ]
        for cell in slot:
            if cell not in letters:
                letters[cell] = model.new_int_var(min(codes), max(codes), "")
        numbers.append((len(slot), model.new_int_var(0, len(pairs), "")))
        scores.append(model.new_int_var(0, max((row[-1] for row in table), default=0), ""))
        model.add_allowed_assignments([*map(letters.get, slot), numbers[-1][1], scores[-1]], table)
    for (length, number), (other_length, other) in combinations(numbers, 2):
        if length == other_length:
            model.add(number != other)
    model.maximize(sum(scores))
    return letters


if __name__ == "__main__":
    name, grid, words, limit, seed = sys.argv[1:]
    peer = {"Ingrid": ingrid, "blacksquare": blacksquare, "CP-SAT": cp_sat}[name]
    print(json.dumps(peer(Path(grid).read_text().split(), Path(words), float(limit), int(seed))))

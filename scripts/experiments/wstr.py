"""Soft tables: WSTR proving optima, beside toulbar2 for EDAC if pytoulbar2 is installed."""

import math
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from importlib.util import find_spec

from bench.figures import number, seconds

from crossfill.model.grid import Grid
from crossfill.model.problem import Problem
from crossfill.model.result import Status
from experiments.setup import REPEATS, ResultTable, Setup

SECONDS = 12
TOO_LONG = "over 1,200 s"
# The paper's nine instances: each grid's rows, and its results for WSTR and for EDAC.
GRIDS = {
    "05-03": ("....# ....# ..... #.... #....", "0.8 s, 182 nodes", "1.94 s, 46 nodes"),
    "05-08": ("#...# ..... ..... ..... #...#", "0.75 s, 102 nodes", "2.81 s, 317 nodes"),
    "05-09": ("##... #.... ..... ....# ...##", "0.74 s, 63 nodes", TOO_LONG),
    "puzzle-04": ("...## ....# ..... #.... ##...", "0.82 s, 54 nodes", "1.47 s, 19 nodes"),
    "puzzle-05": ("....# ...#. ..... .#... #....", "0.8 s, 88 nodes", TOO_LONG),
    "puzzle-11": (
        "##....# #...... ...#... ...#... ...#... ......# #....##",
        "1.75 s, 553 nodes",
        TOO_LONG,
    ),
    "vg-4-7": ("....... " * 4, "1.17 s, 222 nodes", "14.1 s, 7,351 nodes"),
    "vg-4-8": ("........ " * 4, "1.48 s, 513 nodes", TOO_LONG),
    "vg-5-5": ("..... " * 5, "0.9 s, 232 nodes", TOO_LONG),
}


def tables(setup: Setup) -> Iterator[ResultTable]:
    table = []
    for name, (rows, paper_wstr, paper_edac) in GRIDS.items():
        problem = Problem(Grid.from_rows(rows.split()), setup.soft_lexicon, REPEATS)
        table.append(
            {
                "instance": name,
                "`wstr`": _wstr(setup, problem),
                "toulbar2": _in_own_process(problem, math.ceil(SECONDS * setup.patience)),
                "paper: WSTR": paper_wstr,
                "paper: EDAC": paper_edac,
            }
        )
    yield table


def _outcome(cost: float | None, proved: bool, took: float, nodes: float) -> str:
    if proved:
        verdict = "no fill exists" if cost is None else f"optimum {number(cost)}"
    else:
        verdict = "no fill found" if cost is None else f"cost {number(cost)}, not proved"
    return f"{verdict}; {seconds(took)}, {number(nodes)} nodes"


def _wstr(setup: Setup, problem: Problem) -> str:
    [result] = setup.run(problem.grid, "wstr", 1, SECONDS, setup.soft_lexicon).results
    perfect = problem.lexicon.top_score * len(problem.variables)
    cost = perfect - result.fill.score.total if result.fill else None
    proved = result.optimal or result.status is Status.UNFILLABLE
    return _outcome(cost, proved, result.stats["search_seconds"], result.stats["nodes"])


def _in_own_process(problem: Problem, limit: int) -> str:
    """toulbar2 keeps global state and its own signal handlers."""
    if not find_spec("pytoulbar2"):
        return "pytoulbar2 is not installed"
    with ProcessPoolExecutor(1) as pool:
        return pool.submit(_toulbar2, problem, limit).result()


def _toulbar2(problem: Problem, limit: int) -> str:
    """The same soft tables over letters, under toulbar2's defaults. Only the solving is timed."""
    import pytoulbar2

    top = problem.lexicon.top_score
    forbidden = 1 + sum(top - int(v.table.scores.min(initial=top)) for v in problem.variables)
    network = pytoulbar2.CFN(forbidden)
    for cell in problem.open_cells:
        network.AddVariable(f"c{cell}", range(len(problem.lexicon.alphabet)))
    for variable in problem.variables:
        words, costs = variable.table.letters.tolist(), (top - variable.table.scores).tolist()
        network.AddCompactFunction([f"c{cell}" for cell in variable.cells], forbidden, words, costs)
    started = time.process_time()
    best = network.Solve(timeLimit=limit)
    took = time.process_time() - started
    proved = network.GetDDualBound() >= (best[1] if best else forbidden)
    return _outcome(best[1] if best else None, proved, took, network.GetNbNodes())

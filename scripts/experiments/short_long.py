"""Short and Long consistencies: the paper's sweep of thresholds, against full consistency."""

import random
import re
from collections.abc import Iterator
from statistics import median

from bench.figures import NOTHING, number, seconds, times

from crossfill.model.grid import Grid
from crossfill.model.result import Status
from crossfill.solvers.settings import Settings
from crossfill.tasks.compare import Comparison
from crossfill.tasks.fill.api import fill
from experiments.setup import REPEATS, ResultTable, Setup, paper_grid, successes

SEEDS = 9
ROUNDS = 5  # timed, after one that warms up
SECONDS = 0.5
BASELINE = "`gac`"
LENGTHS = (2, 3, 4, 5)
# For each side of grid, the paper's milliseconds for its baseline and for each row of thresholds.
PUBLISHED_BASELINE = {7: 53, 10: 102, 15: 252}
PUBLISHED = {
    7: {
        (8, 30, 50, 10): 280,
        (3, 70, 240, 510): 45,
        (1, 5, 300, 10): 11,
        (3, 6, 400, 10): 16,
        (1, 5, 200, 10): 120,
    },
    10: {
        (3, 70, 240, 310): 380,
        (3, 30, 80, 200): 900_000,  # or more: the paper gave up
        (3, 70, 240, 410): 58,
        (3, 70, 260, 410): 76,
        (3, 65, 240, 410): 78,
    },
    15: {
        (1, 5, 50, 310): 3_600_000,
        (3, 130, 500, 600): 193,
        (3, 50, 240, 510): 6490,
        (3, 5, 240, 310): 5490,
        (3, 70, 260, 510): 160,
        (3, 100, 240, 510): 160,
        (3, 130, 300, 510): 170,
        (1, 70, 240, 510): 150,
    },
}
# For each length, the size of the paper's list, and the least threshold that delays nothing in it.
PUBLISHED_LIST = {2: (None, 8), 3: (576, 130), 4: (2236, 500), 5: (4176, 1200)}


def tables(setup: Setup) -> Iterator[ResultTable]:
    yield [row for side in PUBLISHED for row in _sweep(setup, side)]
    yield [_list_row(setup, length) for length in LENGTHS]


def _sweep(setup: Setup, side: int) -> Iterator[dict[str, str]]:
    grid = paper_grid("short-long-7x7") if side == 7 else short_slotted(side)
    entrants, published = {BASELINE: {"solver": "gac"}}, {}
    for sizes, milliseconds in PUBLISHED[side].items():
        label, thresholds = ", ".join(map(str, sizes)), dict(zip(LENGTHS, sizes, strict=True))
        entrants[label] = {"solver": "short-long", "thresholds": thresholds}
        published[label] = PUBLISHED_BASELINE[side] / milliseconds
    entrants["`auto`"] = {"solver": "short-long"}
    warm_up = _round(setup, grid, entrants)
    # Timing a row that mostly runs out of time would only measure the limit again.
    timed = {label: one for label, one in entrants.items() if warm_up[label].success_rate > 0.5}
    rounds = [warm_up | _round(setup, grid, timed) for _ in range(ROUNDS)]
    for label, row in warm_up.items():
        cells = {"grid": f"{side}x{side}", "thresholds": label, "success": successes(row)}
        if label in timed:
            cells |= _measures(label, rounds)
        yield cells | ({"paper: speed-up": _ratio(published[label])} if label in published else {})


def _round(setup: Setup, grid: Grid, entrants: dict[str, dict]) -> dict[str, Comparison]:
    """One run for each seed. The entrants take turns, so that a slow spell falls on them all."""
    results = {label: [] for label in entrants}
    for seed in range(SEEDS):
        for label, options in entrants.items():
            settings = Settings(seed=seed, timeout=SECONDS * setup.patience, **options)
            result = fill(grid, setup.lexicon, REPEATS, settings)
            if result.status is Status.INTERRUPTED:
                raise KeyboardInterrupt
            results[label].append(result)
    return {label: Comparison(label, tuple(runs)) for label, runs in results.items()}


def _measures(label: str, rounds: list[dict[str, Comparison]]) -> dict[str, str]:
    def each_round(entrant: str, measure: str) -> list[float]:
        return [one[entrant].medians[measure] for one in rounds]

    took = each_round(label, "search_seconds")
    cells = {"nodes": number(median(each_round(label, "nodes"))), "time": seconds(median(took))}
    if label == BASELINE:
        return cells | {"saving in checks": NOTHING, "speed-up": NOTHING}
    checks, full_checks = (median(each_round(one, "checks")) for one in (label, BASELINE))
    full_took = each_round(BASELINE, "search_seconds")
    gains = [full / own for full, own in zip(full_took, took, strict=True)]
    return cells | {
        "saving in checks": times(full_checks / checks if checks else None),
        "speed-up": f"{times(median(gains))} ({min(gains):.2f} to {max(gains):.2f})",
    }


def _ratio(ratio: float) -> str:
    return times(ratio) if ratio >= 0.01 else "under 0.01×"


def _list_row(setup: Setup, length: int) -> dict[str, str]:
    table, (paper_size, paper_threshold) = setup.lexicon.table(length), PUBLISHED_LIST[length]
    supports = [words.bit_count() for by_letter in table.bitsets for words in by_letter]
    return {
        "length": str(length),
        "words": number(len(table)),
        "paper: words": number(paper_size),
        "threshold that delays nothing": number(max(supports, default=0)),
        "paper: threshold": number(paper_threshold),
    }


def short_slotted(side: int) -> Grid:
    """A grid with no slot over five cells, like the two that the paper uses but does not show."""
    rng, rows = random.Random(side), ["." * side] * side
    while any("......" in row for row in [*rows, *map("".join, zip(*rows, strict=True))]):
        at = rng.randrange(side)
        if run := re.search(r"\.{6,}", rows[at]):
            cut = rng.randrange(*run.span())
            rows[at] = f"{rows[at][:cut]}#{rows[at][cut + 1 :]}"
        rows = list(map("".join, zip(*rows, strict=True)))
    return Grid.from_rows(rows)

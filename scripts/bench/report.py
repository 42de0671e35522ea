"""Put the tables of any set of records together as one Markdown report."""

from collections.abc import Iterator

from bench import tables
from bench.figures import markdown
from bench.records import Record, grouped

MODES = {
    "first": ("First fill", tables.first_fill),
    "score": ("Score against time", tables.score),
    "all": ("Every fill", tables.every_fill),
    "best": ("Optimum", tables.optimum),
    "startup": ("Start-up", tables.start_up),
    "growth": ("Growth", tables.growth),
    "portable": ("Portable path", tables.portable),
}


def sections(records: list[Record], mode: str) -> dict[str, list[Record]]:
    """Split one mode's records into the sets that are compared, by title."""

    def title(run: Record) -> str:
        # Growth compares across lists.
        return run.suite if mode == "growth" else f"{run.suite}, {run.words}"

    return grouped((run for run in records if run.mode == mode), title)


def paragraphs(records: list[Record]) -> Iterator[str]:
    for mode, (heading, tabulate) in MODES.items():
        for title, runs in sections(records, mode).items():
            yield f"## {heading}: {title}"
            seeds, limit = len({run.seed for run in runs}), min(run.limit for run in runs)
            rounds = f"medians over {seeds} seeds" if seeds > 1 else "one seed"
            yield f"Limit {limit:g} s a grid; {rounds}."
            yield from tabulate(runs)
    yield "## Checks"
    faults = [
        {"grid": run.grid, "list": run.words, "filler": run.filler, "seed": str(run.seed)}
        | {"said": run.status, "fault": run.fault}
        for run in records
        if run.fault
    ]
    fills = sum(run.fill is not None for run in records)
    fills += sum(run.count or 0 for run in records if run.is_peer)  # Orca prints what it counts
    machines = "; ".join(sorted({run.machine for run in records}))
    yield f"{len(records)} runs on {machines}. Fills checked: {fills}. Faults: {len(faults)}."
    if faults:
        yield "A run with a fault counts as undecided."
        yield markdown(faults)

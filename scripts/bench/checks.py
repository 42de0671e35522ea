"""Trust no filler: check each fill, and each claim against all the others."""

from collections.abc import Iterator

from bench.cases import Case
from bench.patterns import Rows, slots
from bench.records import DECIDED, Record, grouped


def chosen_scores(grid: Rows, fill: Rows, scores: dict[str, int]) -> list[int]:
    """Return the scores of the entries not wholly given; raise ValueError on an invalid fill."""
    if list(map(len, fill)) != list(map(len, grid)):
        raise ValueError("the fill has another shape than the grid")
    for given, got in zip("".join(grid), "".join(fill), strict=True):
        if got != given and (given != "." or got == "#"):
            raise ValueError(f"a cell holding {given} became {got}")
    entries = [spelled(fill, slot) for slot in slots(grid)]
    chosen = [spelled(fill, slot) for slot in slots(grid) if "." in spelled(grid, slot)]
    for entry in chosen:
        if entry not in scores:
            raise ValueError(f"{entry} is not in the list, or is below the floor")
        if entries.count(entry) > 1:
            raise ValueError(f"{entry} appears twice")
    return [scores[entry] for entry in chosen]


def spelled(rows: Rows, slot: list[tuple[int, int]]) -> str:
    return "".join(rows[r][c] for r, c in slot)


def check_fill(record: Record, case: Case) -> None:
    """Score the record's fill, or mark the record invalid."""
    try:
        scores = chosen_scores(case.rows, record.fill or [], case.words.scores)
    except ValueError as error:
        record.status, record.fault = "invalid", str(error)
        return
    record.total = sum(scores)
    if scores:
        record.mean, record.worst = sum(scores) / len(scores), min(scores)


def mark_contradictions(records: list[Record]) -> None:
    """Set the fault of every record that known.tsv or another run contradicts."""
    for runs in grouped(records, lambda run: run.problem).values():
        claims = [run for run in runs if run.status in DECIDED]
        for run in claims:
            run.fault = next(contradictions(run, claims), None)


def contradictions(run: Record, claims: list[Record]) -> Iterator[str]:
    verdict, fills, best = (run.known.get(key) for key in ("verdict", "fills", "best_total"))
    says_none = run.status == "unfillable" or run.count == 0
    if verdict == ("fillable" if says_none else "unfillable"):
        yield f"known.tsv says {verdict}"
    if fills and run.count not in (None, int(fills)):
        yield f"counted {run.count} fills, known.tsv has {fills}"
    if best and run.total is not None:
        short = run.optimal and run.total < int(best)
        if short or run.total > int(best):
            yield f"total {run.total}, known.tsv has {best} as the best"
    for other in claims:
        if says_none and other.status == "filled":
            yield f"says there is no fill, but {other.filler} found one"
        if run.optimal and (other.total or 0) > (run.total or 0):
            yield f"calls {run.total} the best total, but {other.filler} reached {other.total}"
        # A known count settles which of two is wrong; without one, both are in doubt.
        if not fills and run.count is not None and other.count not in (None, run.count):
            yield f"counted {run.count} fills, {other.filler} {other.count}"
        if not fills and run.count and other.status == "unfillable":
            yield f"counted {run.count} fills, {other.filler} says there is none"

"""Each mode's Markdown tables. A ratio above 1 means that crossfill is the faster."""

import math
from collections.abc import Iterator

from bench.figures import (
    NOTHING,
    by_filler,
    geometric_ratio,
    markdown,
    mean,
    median,
    number,
    peak_memory,
    per_grid,
    process_time,
    quotient,
    search_time,
    seconds,
    time_without_setup,
    times,
)
from bench.growth import USUAL
from bench.records import Record, grouped

SCORE_BLIND = ("Qxw",)  # given the words without their scores


def first_fill(runs: list[Record]) -> Iterator[str]:
    fillers = by_filler(runs)
    yield markdown([summary(name, own) for name, own in fillers.items()])
    ours = next(iter(fillers.values()))
    peers = {name: own for name, own in fillers.items() if own[0].is_peer}
    if ours[0].is_peer:
        return
    undecided = [grid for grid, time in per_grid(ours, search_time).items() if math.isinf(time)]
    yield f"Left undecided by {ours[0].filler}: {', '.join(undecided) or 'none'}."
    if peers:
        yield "A peer's time over crossfill's; geometric means are over the grids both decided."
        yield markdown([ratios(name, own, ours) for name, own in peers.items()])
        wins = [row for own in peers.values() for row in peer_wins(own, ours)]
        yield f"Searches in which a peer is faster, its set-up left out: {len(wins) or 'none'}."
        yield from [markdown(wins)] if wins else []


def summary(name: str, runs: list[Record]) -> dict[str, str]:
    search = per_grid(runs, search_time).values()
    scores = {} if name in SCORE_BLIND else per_grid(runs, entry_score)
    return {
        "filler": name,
        "decided": decided(runs),
        "median search": seconds(median(search)),
        "set-up in that": seconds(median(run.setup_seconds or None for run in runs)),
        "worst decided": seconds(max(filter(math.isfinite, search), default=None)),
        "median process": seconds(median(per_grid(runs, process_time).values())),
        "mean score": number(mean(scores.values()), 1),
        "peak MB": number(peak_memory(runs)),
    }


def decided(runs: list[Record]) -> str:
    """The number of grids decided: the median over seeds, and the range if seeds differ."""
    seeds = grouped(runs, lambda run: run.seed).values()
    counts = [len({run.grid for run in own if run.decided}) for own in seeds]
    spread = f" ({min(counts)} to {max(counts)})" if len(set(counts)) > 1 else ""
    return f"{median(counts):g} of {len({run.grid for run in runs})}{spread}"


def entry_score(run: Record) -> float | None:
    return run.mean if run.decided else None


def ratios(name: str, theirs: list[Record], ours: list[Record]) -> dict[str, str]:
    row = {"peer": name}
    measures = {"search": search_time, "no set-up": time_without_setup, "process": process_time}
    for label, measure in measures.items():
        tops, bottoms = per_grid(theirs, measure), per_grid(ours, measure)
        both = tops.keys() & bottoms.keys()
        medians = (median(side[grid] for grid in both) for side in (tops, bottoms))
        row[f"{label}, medians"] = times(quotient(*medians))
        row[f"{label}, geometric"] = geometric_ratio(tops, bottoms)
    return row


def peer_wins(theirs: list[Record], ours: list[Record]) -> Iterator[dict[str, str]]:
    our_times = per_grid(ours, search_time)
    for grid, time in per_grid(theirs, time_without_setup).items():
        if time < our_times.get(grid, 0):
            both = {"its search": seconds(time), "crossfill's": seconds(our_times[grid])}
            yield {"grid": grid, "peer": theirs[0].filler, **both}


def score(runs: list[Record]) -> Iterator[str]:
    fillers = by_filler(runs)
    scores = {name: per_grid(own, entry_score) for name, own in fillers.items()}
    common = set.intersection(*map(set, scores.values()))
    worst = {name: per_grid(own, lambda run: run.worst) for name, own in fillers.items()}
    yield markdown(
        [
            {
                "filler": name,
                "filled": f"{len(scores[name])} of {len({run.grid for run in own})}",
                "median search": seconds(fill_time(own)),
                "mean score": number(mean(scores[name].values()), 2),
                f"on the {len(common)} that all filled": number(
                    mean(scores[name][grid] for grid in common), 2
                ),
                "mean worst entry": number(mean(worst[name].values()), 1),
            }
            for name, own in fillers.items()
        ]
    )


def fill_time(runs: list[Record]) -> float | None:
    """The median time of the searches that gave a fill."""
    filled = [run for run in runs if entry_score(run) is not None]
    return median(per_grid(filled, search_time).values())


def every_fill(runs: list[Record]) -> Iterator[str]:
    estimates = [run for run in runs if run.status == "estimated"]
    counts = [run for run in runs if "--estimate" not in run.filler]
    fillers = by_filler(counts)
    search = {name: per_grid(own, search_time) for name, own in fillers.items()}
    whole = {name: per_grid(own, process_time) for name, own in fillers.items()}
    rows = []
    for grid, own in grouped(counts, lambda run: run.grid).items():
        found = sorted({run.count for run in own if run.status == "complete"})
        row = {"grid": grid, "fills": " or ".join(map(number, found)) or NOTHING}
        rows.append(row | {name: seconds(search[name].get(grid)) for name in fillers})
    memory = {name: number(peak_memory(own)) for name, own in fillers.items()}
    yield markdown([*rows, {"grid": "peak MB", "fills": "", **memory}])
    if pairs := list(comparable(list(fillers))):
        yield markdown([speed_up(slow, fast, search, whole) for slow, fast in pairs])
    if estimates:
        yield markdown(list(estimate_rows(estimates, counts)))


def comparable(names: list[str]) -> Iterator[tuple[str, str]]:
    """Pair Orca with crossfill on as many threads, and each one's single thread with more."""
    for slow in names:
        for fast in names:
            (program, _, jobs), (other, _, other_jobs) = (n.rpartition(" ") for n in (slow, fast))
            rivals = jobs == other_jobs and program != other and other.startswith("crossfill")
            if rivals or (program == other and jobs == "1" and other_jobs != "1"):
                yield slow, fast


def speed_up(slow: str, fast: str, search: dict, whole: dict) -> dict[str, str]:
    each = [quotient(time, search[fast].get(grid)) for grid, time in search[slow].items()]
    return {
        "time of": slow,
        "over that of": fast,
        "search, geometric": geometric_ratio(search[slow], search[fast]),
        "least": times(min(filter(None, each), default=None)),
        "most": times(max(filter(None, each), default=None)),
        "process, geometric": geometric_ratio(whole[slow], whole[fast]),
    }


def estimate_rows(estimates: list[Record], counts: list[Record]) -> Iterator[dict[str, str]]:
    counter = estimates[0].filler.replace("--estimate", "--count")
    actual = [run for run in counts if run.filler == counter]
    took, fills = per_grid(actual, search_time), per_grid(actual, lambda run: run.count)
    for grid, own in grouped(estimates, lambda run: run.grid).items():
        guess = median(run.estimate_seconds for run in own)
        yield {
            "grid": grid,
            "estimated time": seconds(guess),
            "actual time": seconds(took.get(grid)),
            "estimate over actual": times(quotient(guess, took.get(grid))),
            "estimated fills": number(median(run.estimate_fills for run in own)),
            "actual fills": number(fills.get(grid)),
            "estimating took": seconds(median(run.process_seconds for run in own)),
        }


def optimum(runs: list[Record]) -> Iterator[str]:
    rows = []
    for grid, on_grid in grouped(runs, lambda run: run.grid).items():
        row = {"grid": grid, "known best": on_grid[0].known.get("best_total") or NOTHING}
        for name, own in by_filler(on_grid).items():
            proof = median(map(proof_time, own))
            unfillable = all(run.status == "unfillable" for run in own)
            total = number(median(run.total for run in own))
            row[f"{name}: total"] = "unfillable" if unfillable else total
            row[f"{name}: proof"] = seconds(proof) if math.isfinite(proof) else "none"
            row[f"{name}: peak MB"] = number(peak_memory(own))
        rows.append(row)
    yield markdown(rows)


def proof_time(run: Record) -> float:
    return search_time(run) if run.optimal or run.status == "unfillable" else math.inf


def start_up(runs: list[Record]) -> Iterator[str]:
    bare = median(run.process_seconds for run in runs if run.status == "done")
    groups = grouped(runs, lambda run: (run.filler, NOTHING if run.is_peer else run.grid))
    yield markdown(
        [
            {"command": name, "grid": grid, **costs(own)}
            | {"over bare Python": times(quotient(median(map(process_time, own)), bare))}
            for (name, grid), own in groups.items()
        ]
    )


def costs(runs: list[Record]) -> dict[str, str]:
    return {
        "process": seconds(median(map(process_time, runs))),
        "search": seconds(median(search_time(run) for run in runs if not run.is_peer)),
        "peak MB": number(peak_memory(runs)),
    }


def growth(runs: list[Record]) -> Iterator[str]:
    rows = []
    for name, own in by_filler(runs).items():
        inputs = grouped(own, lambda run: run.grid)
        whole = per_grid(own, process_time)
        usual_mb = peak_memory(inputs[USUAL]) if USUAL in inputs else None
        for label, on_input in inputs.items():
            row = {"command": name, "input": label, **costs(on_input)}
            row["process over usual"] = times(quotient(whole[label], whole.get(USUAL)))
            row["memory over usual"] = times(quotient(peak_memory(on_input), usual_mb))
            rows.append(row)
    yield markdown(rows)


def portable(runs: list[Record]) -> Iterator[str]:
    fillers = by_filler(runs)
    rows = []
    for name, own in fillers.items():
        vector = fillers.get(name.removesuffix(" (portable)"), [])
        cost = geometric_ratio(per_grid(own, search_time), per_grid(vector, search_time))
        row = {"command": name, "decided": decided(own), **costs(own)}
        rows.append(row | {"search over the vector code's, geometric": cost})
    yield markdown(rows)

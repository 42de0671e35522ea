"""A result as JSON and in words, for `fill` and `batch` alike."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

from crossfill import Entry, Fill, Result, Rules, Settings, Status, grid_rows
from crossfill.cli.output.advice import explain_command
from crossfill.cli.output.plain import duration
from crossfill.formats.messages import counted
from crossfill.solvers.registry import find_solver

_MARKS = ("gap", "asset", "liability")  # keys of an entry that stand only where they are true


def result_json(result: Result, *, alternatives: bool = False) -> dict[str, Any]:
    """The keys that `fill --json` promises."""
    report = {
        "status": result.status.value,
        **fill_json(result.fill),
        "optimal": result.optimal,
        "bound": result.bound,
        "reason": result.reason,
        "stats": result.stats,
    }
    if result.gaps:
        report["gaps"] = [gap._asdict() for gap in result.gaps]
        report["fewest_gaps"] = result.fewest_gaps
    if alternatives:
        report["alternatives"] = [fill_json(fill) for fill in result.fills]
    return report


def fill_json(fill: Fill | None) -> dict[str, Any]:
    """A fill's grid, entries and score."""
    if fill is None:
        return {"grid": None, "entries": [], "score": None}
    return {
        "grid": list(grid_rows(fill.grid)),
        "entries": [_entry_json(entry) for entry in fill.entries],
        "score": asdict(fill.score),
    }


def _entry_json(entry: Entry) -> dict[str, Any]:
    return {key: value for key, value in asdict(entry).items() if key not in _MARKS or value}


def sparkle(assets: int, liabilities: int, before: str = "") -> str:
    """The two counts, unless both are nothing."""
    text = f"{counted(assets, 'asset')}, {counted(liabilities, 'liability', 'liabilities')}"
    return (before + text) * bool(assets or liabilities)


def gap_lines(result: Result) -> list[str]:
    """A line on each gap."""
    return [
        f"{gap.slot} needs an entry like {gap.pattern}, and has {gap.letters}"
        + (f"; near: {', '.join(gap.near)}" if gap.near else "")
        for gap in result.gaps
    ]


def verdict(result: Result) -> str:
    """How the search ended, in a few words."""
    took = duration(float(result.stats["search_seconds"]))
    match result.status:
        case Status.FILLED:
            return f"Filled in {took}" + (", and proved the best" if result.optimal else "")
        case Status.PARTIAL:
            gaps = counted(len(result.gaps), "gap")
            proof = "proved the fewest" if result.fewest_gaps else "though fewer may do"
            return f"Filled in {took} but for {gaps}, {proof}"
        case Status.UNFILLABLE:
            return f"Proved unfillable in {took}"
        case Status.TIMEOUT:
            return f"Time ran out after {took}"
        case Status.INTERRUPTED:
            return f"Interrupted after {took}" + (
                ", with the best fill so far" if result.fill else ""
            )


def advice(result: Result, path: str, rules: Rules, settings: Settings) -> list[str]:
    """For a grid without a fill: the cause, and what to try next."""
    if result.status not in (Status.UNFILLABLE, Status.TIMEOUT):
        return []
    explain = explain_command(path)
    if result.status is Status.TIMEOUT and settings.replace:  # `explain` has no such option
        lines = ["A fill may still exist; try a longer --timeout."]
    elif result.status is Status.TIMEOUT:
        lines = [f"A fill may still exist. {explain} shows where the search fails."]
    elif result.reason:
        lines = [f"{result.reason[0].upper()}{result.reason[1:]}."]
    else:
        lines = [f"{explain} shows which slots conflict, and what would help."]
    if rules.refill:
        lines.append("In place of --refill, --replace WORDS widens the area until it fills.")
    elif not settings.replace and "gaps" in find_solver(str(result.stats["solver"])).options:
        lines.append(
            f"--gaps {settings.gaps + 3} fills all but a few slots, and leaves those to you."
        )
    return lines


def brief_statistics(result: Result) -> str:
    """One line on a result, for when standard output is a pipe."""
    parts = [verdict(result)]
    if result.fill and (score := result.fill.score).mean is not None:
        parts.append(f"score {score.total} (mean {score.mean:.1f}, lowest {score.min})")
    if result.bound is not None and not result.optimal:
        parts.append(f"no fill exceeds {result.bound}")
    stats = result.stats
    parts.append(
        f"{counted(int(stats['nodes']), 'node')} by {stats['solver']}, seed {stats['seed']}"
    )
    return "; ".join(parts)

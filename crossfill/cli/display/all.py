"""What `all` says about a search: while it runs, when it ends, and in advance."""

from __future__ import annotations

from crossfill.cli.display.live import bar
from crossfill.cli.output.plain import duration
from crossfill.formats.messages import counted
from crossfill.tasks.exhaust.estimate.estimator import HOPELESS_SECONDS, Estimate
from crossfill.tasks.exhaust.search import ExhaustiveSearch

_HOUR, _DAY, _YEAR = 3600, 86_400, 31_557_600


def live_text(search: ExhaustiveSearch) -> str:
    """The progress bar, with the fills so far and the time left."""
    fills, elapsed = counted(search.count, "fill"), _span(search.progress.elapsed)
    outlook = search.forecast.outlook() if search.forecast else None
    if outlook is None:
        return f"Searching {elapsed} · {fills}"
    share, left = outlook
    done = int(share * 1000)
    return (
        f"{bar(done, 1000, 16)} {done / 10:.1f}% · {fills} · {elapsed} · {_rough_span(left)} left"
    )


def summary(search: ExhaustiveSearch, *, resumable: bool) -> str:
    """One line on how a search ended."""
    stats, fills = search.stats, counted(search.count, "fill")
    took = _span(float(stats["search_seconds"]))
    verdict = {
        "complete": f"Found all fills in {took}: {search.count:,}",
        "limit": f"Stopped at the limit of {fills} after {took}",
        "timeout": f"Time ran out after {took}, with {fills} so far",
        "interrupted": f"Interrupted after {took}, with {fills} so far",
    }[search.status]
    if search.status == "complete" and not search.count:
        verdict = f"Proved unfillable in {took}"
    parts = [verdict, f"{counted(int(stats['nodes']), 'node')} by {stats['solver']}"]
    if resumable and search.status in ("timeout", "interrupted"):
        parts.append("the same command goes on from the checkpoint")
    return "; ".join(parts)


def estimate_text(found: Estimate) -> str:
    """An estimate in words, with no more digits than it has earned."""
    if found.exact:
        fills = f"there {'is' if found.fills == 1 else 'are'} {counted(round(found.fills), 'fill')}"
    elif found.fills:
        fills = f"there may be about {_rough(found.fills)} fills"
    else:
        fills = "the sample met no fill, though there may be some"
    threads, low = counted(found.threads, "thread"), _rough_span(found.seconds_low)
    if found.exact:
        return f"About {_rough_span(found.seconds)} on {threads}; {fills}"
    if found.seconds_low > HOPELESS_SECONDS:
        return f"More than {low} on {threads}, and perhaps far more; {fills}"
    span = f"between {low} and {_rough_span(found.seconds_high)}"
    return f"About {_rough_span(found.seconds)} on {threads} ({span}); {fills}"


def _span(seconds: float) -> str:
    if seconds < _HOUR:
        return duration(seconds)
    return "{} h {:02} min".format(*divmod(round(seconds / 60), 60))


def _rough_span(seconds: float) -> str:
    for unit, size in (("years", _YEAR), ("days", _DAY), ("h", _HOUR), ("min", 60)):
        if seconds >= 2 * size:
            return f"{_rough(seconds / size)} {unit}"
    return f"{_rough(max(seconds, 0.01))} s"


def _rough(number: float) -> str:
    """Two significant digits: 0.25, 12, 6,400, 3.1e+15."""
    text = f"{number:.2g}"
    return f"{float(text):,.0f}" if 10 <= number < 1e12 else text

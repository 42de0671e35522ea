#!/usr/bin/env python3
"""Measure what a constructor gets beyond a first fill, through the Python API and on one thread."""

import random
import statistics
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import click

import crossfill
from crossfill import Fill, Grid, Lexicon, Result, Rules, Settings, Status


class Suite:
    def __init__(self, paths: tuple[Path, ...], lexicon: Lexicon, rules: Rules, timeout: float):
        self.paths, self.lexicon, self.rules, self.timeout = paths, lexicon, rules, timeout

    def grids(self) -> Iterator[tuple[str, Grid]]:
        return ((path.stem, crossfill.read_puzzle(path).grid) for path in self.paths)

    def fill(self, grid: Grid, rules: Rules | None = None, **settings: object) -> Result:
        chosen = Settings(**{"timeout": self.timeout, **settings})
        return crossfill.fill(grid, self.lexicon, rules or self.rules, chosen)


def seconds(result: Result) -> float:
    return float(result.stats["search_seconds"])


def chosen_words(fill: Fill) -> list[str]:
    return [entry.word for entry in fill.entries if not entry.given]


def summary(times: list[float]) -> str:
    return f"{len(times)} runs; median {statistics.median(times):.3f} s, longest {max(times):.3f} s"


def editor(suite: Suite) -> None:
    """The default fill against `--objective total`: scores, flaws and weak entries."""
    rows = []
    for name, grid in suite.grids():
        result = suite.fill(grid)
        if result.fill and (plain := suite.fill(grid, objective="total").fill):
            weak = sum(not e.given and e.score < 50 for e in result.fill.entries)
            flaws = [one for one in result.warnings if "could not avoid" in one]
            rows.append((result.fill.score.mean, plain.score.mean, seconds(result), weak, flaws))
            if flaws:
                click.echo(f"{name}: {'; '.join(flaws)}")
    means, plain_means, times, weak, flaws = zip(*rows, strict=True)
    click.echo(
        f"{len(rows)} of {len(suite.paths)} filled; mean {statistics.mean(means):.2f} against "
        f"{statistics.mean(plain_means):.2f}; {weak.count(0)} without a weak entry; "
        f"{flaws.count([])} without a flaw; median {statistics.median(times):.2f} s"
    )


def variety(suite: Suite) -> None:
    """The entries of five letters or more that come up most often over ten seeds."""
    for name, grid in suite.grids():
        fills = (suite.fill(grid, seed=seed).fill for seed in range(10))
        counts = Counter(word for fill in fills for word in chosen_words(fill) if len(word) > 4)
        click.echo(f"{name}: {counts.most_common(3)}")


def gaps(suite: Suite) -> None:
    """The gaps of each grid that is proved unfillable."""
    for name, grid in suite.grids():
        if suite.fill(grid, improve=0).status is Status.UNFILLABLE:
            result = suite.fill(grid, gaps=10, timeout=None)
            proved = "proved" if result.fewest_gaps else "unproved"
            click.echo(f"{name}: {len(result.gaps)} gaps, {proved}, {seconds(result):.2f} s")


def replacing(suite: Suite) -> None:
    """Replace ten random entries of each grid's fill, one at a time."""
    times, changes = [], []
    for name, grid in suite.grids():
        old = suite.fill(grid).fill
        for word in random.Random(name).sample(chosen_words(old), 10) if old else ():
            result = suite.fill(old.grid, replace=(word,))
            times.append(seconds(result) if result.fill else float("inf"))
            changes += [len(chosen_words(result.fill))] if result.fill else []
    click.echo(
        f"{sum(one <= 1 for one in times)} of {len(times)} within 1 s; median "
        f"{statistics.median(times):.2f} s and {statistics.median(changes)} entries changed"
    )


def suggesting(suite: Suite) -> None:
    """Prove the top 20 words of ten random slots of each grid."""
    times = []
    for name, grid in suite.grids():
        for entry in random.Random(name).sample(suite.fill(grid, improve=0).fill.entries, 10):
            found = crossfill.suggest(grid, suite.lexicon, slot=entry.slot, timeout=suite.timeout)
            times.append(found.seconds if all(one.fill for one in found.words) else float("inf"))
    click.echo(summary(times))


def requiring(suite: Suite) -> None:
    """Require four random entries of a grid's fill, and find a first fill that has them."""
    times = []
    for name, grid in suite.grids():
        words = random.Random(name).sample(chosen_words(suite.fill(grid).fill), 4)
        result = suite.fill(grid, Rules(require=tuple(words)), improve=0, seed=1)
        times.append(seconds(result) if result.fill else float("inf"))
    click.echo(summary(times))


def pangram(suite: Suite) -> None:
    """The time of a pangram, and what it costs in mean score."""
    for name, grid in suite.grids():
        result, plain = suite.fill(grid, Rules(pangram=True)), suite.fill(grid)
        loss = result.fill and f"{plain.fill.score.mean - result.fill.score.mean:.1f}"
        click.echo(f"{name}: {seconds(result):.2f} s, loses {loss}")


def preferring(suite: Suite) -> None:
    """How many of 400 preferred words are placed, by default and after the time limit's polish."""
    words = (crossfill.match_words("?" * length, suite.lexicon) for length in range(4, 10))
    theme = random.Random(0).sample(sorted(word for some in words for word in some), 400)
    for improve in (None, suite.timeout):
        started, placed = time.perf_counter(), []
        for _, grid in suite.grids():
            fill = suite.fill(grid, Rules(prefer=tuple(theme)), improve=improve, timeout=None).fill
            placed.append(len(set(chosen_words(fill)).intersection(theme)))
        each = (time.perf_counter() - started) / len(placed)
        click.echo(f"--improve {improve}: {sum(placed)} placed, {placed}, {each:.2f} s a grid")


MODES = {
    mode.__name__: mode
    for mode in (editor, variety, gaps, replacing, suggesting, requiring, pangram, preferring)
}


@click.command(epilog="\n\n".join(f"{name}: {mode.__doc__}" for name, mode in MODES.items()))
@click.argument("mode", type=click.Choice(list(MODES)))
@click.argument("grids", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path))
@click.option("-w", "--words", multiple=True, help="A word list; by default the bundled one.")
@click.option("--min-score", default=1)
@click.option("--timeout", default=10.0, help="Seconds for each search.")
def main(
    mode: str, grids: tuple[Path, ...], words: tuple[str, ...], min_score: int, timeout: float
) -> None:
    """Run one MODE over some GRIDS."""
    MODES[mode](Suite(grids, crossfill.read_words(words), Rules(min_score=min_score), timeout))


if __name__ == "__main__":
    main()

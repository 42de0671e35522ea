"""Race Wombat on grids dense with theme words. From scripts/: python -m bench.competition --help"""

import re
import sys
import tempfile
from pathlib import Path

import click

from bench import process
from bench.cases import WordList
from bench.checks import chosen_scores, spelled
from bench.patterns import Rows, slots

# Weighted A* with no cap on other words, as Wombat's README runs it, up to its first solution.
WOMBAT_OPTIONS = (
    "-v 0 -ntw3456 20 20 20 20 -mnw 100 -s 1 -start_slot -1 -search 5 -heur 13 -weight .5"
)
COLOURS = re.compile(r"\x1b\[[\d;]*m")
FILE = click.Path(exists=True, dir_okay=False, resolve_path=True, path_type=Path)


def crossfill_fill(grid: Path, lists: list[WordList], seconds: float) -> Rows | None:
    command = [sys.executable, "-m", "crossfill", "fill", grid, "--json", "--min-score", 0]
    command += [part for words in lists for part in ("-w", words.path)]
    command += ["--improve", seconds, "--timeout", seconds]
    report = process.run(command, seconds + process.GRACE, Path.cwd()).json()
    return report and report["grid"]


def wombat_fill(
    program: Path, rows: Rows, lists: list[WordList], target: int, seconds: float
) -> tuple[Rows | None, float]:
    """The first fill that reaches the target, and the time of the whole process."""
    lines = [len(rows), len(rows[0]), 1, 0, 0]
    lines += ["".join("@ " if sign == "#" else "  " for sign in row) for row in rows]
    lines.append(len(lists))
    with tempfile.TemporaryDirectory() as folder:
        for is_theme, words in reversed(list(enumerate(lists))):  # the theme must come first
            Path(folder, f"{is_theme}.txt").write_text("\n".join(words.scores).lower() + "\n")
            lines += [is_theme, f"{is_theme}.txt", 1, 1]  # its words may go across and down
        Path(folder, "grid.pzl").write_text("".join(f"{line}\n" for line in lines))
        command = [program, *WOMBAT_OPTIONS.split(), "-i", "grid.pzl", "-mts", target]
        finished = process.run([*command, "-t", round(seconds)], seconds + 1, Path(folder))
    output = COLOURS.sub("", "\n".join(finished.lines))
    drawn = re.findall(rf"^\. ((?:[A-Za-z@+] ){{{len(rows[0])}}})\.", output, re.MULTILINE)
    fill = [row.replace(" ", "").replace("@", "#").upper() for row in drawn[-len(rows) :]]
    return fill if "solutions found: 1" in output else None, finished.seconds


def total(rows: Rows, fill: Rows | None, scores: dict[str, int]) -> str:
    try:
        return str(sum(chosen_scores(rows, fill, scores))) if fill else "none"
    except ValueError as error:
        return f"invalid: {error}"


def wombat_total(rows: Rows, fill: Rows | None, scores: dict[str, int]) -> str:
    """Wombat lets two-letter entries repeat or stay open, so only the longer ones are checked."""
    if not fill or list(map(len, fill)) != list(map(len, rows)):
        return total(rows, fill, scores)
    entries = [spelled(fill, slot) for slot in slots(rows) if len(slot) > 2]
    if len(set(entries) & scores.keys()) < len(entries):
        return "invalid: an entry repeats, or is not listed"
    return str(sum(scores.get(spelled(fill, slot), 0) for slot in slots(rows)))


@click.command()
@click.argument("regular", type=FILE)
@click.argument("theme", type=FILE)
@click.argument("grids", type=FILE, nargs=-1, required=True)
@click.option("--seconds", type=float, multiple=True, default=[2, 10], help="crossfill's times.")
@click.option("--wombat", type=FILE, help="The Wombat binary. It gets the longest of the times.")
@click.option("--target", default=175, help="The total that Wombat is told to aim for.")
def main(regular, theme, grids, seconds, wombat, target) -> None:
    """Print the checked total of each program's fill of each of GRIDS, one process at a time.

    In the list THEME a word scores its length, and in REGULAR 0.
    """
    lists = [WordList(regular, floor=0), WordList(theme, floor=0)]
    scores = lists[0].scores | lists[1].scores
    for grid in grids:
        rows = grid.read_text(encoding="utf-8").split()
        results = [
            f"{limit:g} s: {total(rows, crossfill_fill(grid, lists, limit), scores)}"
            for limit in seconds
        ]
        if wombat:
            fill, took = wombat_fill(wombat, rows, lists, target, max(seconds))
            results.append(f"Wombat, {took:.1f} s: {wombat_total(rows, fill, scores)}")
        click.echo("\t".join([grid.stem, *results]))


if __name__ == "__main__":
    main()

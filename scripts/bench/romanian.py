"""Design Romanian competition grids from nothing. From scripts/: python -m bench.romanian --help"""

import shlex
import statistics
import sys
from pathlib import Path

import click

from bench import process
from bench.cases import WordList
from bench.checks import spelled
from bench.patterns import Cell, Rows, slots

FILE = click.Path(exists=True, dir_okay=False, resolve_path=True, path_type=Path)


def competition_total(rows: Rows, scores: dict[str, int] | None) -> int:
    """A grid's total, found without crossfill's code. Raises ValueError if it breaks a rule.

    Without scores, only the pattern is checked.
    """
    cells = {(r, c): sign for r, row in enumerate(rows) for c, sign in enumerate(row)}
    whites = {cell for cell, sign in cells.items() if sign != "#"}
    blocks = cells.keys() - whites
    entries = [spelled(rows, slot) for slot in slots(rows)] if scores else []
    if len(set(entries)) < len(entries):
        raise ValueError("an entry repeats")
    if unlisted := [entry for entry in entries if len(entry) > 2 and entry not in (scores or ())]:
        raise ValueError(f"{unlisted[0]} is not listed")
    if len(blocks) > 26 * len(cells) // 169:
        raise ValueError("there are too many blocks")
    if any((r + 1, c) in blocks or (r, c + 1) in blocks for r, c in blocks):
        raise ValueError("two blocks are side by side")
    if len(_piece_sizes(whites)) > 1:
        raise ValueError("the white cells are not in one piece")
    if any(sum(size > 1 for size in _piece_sizes(whites - {cell})) > 1 for cell in whites):
        raise ValueError("one more block would split the grid")
    return sum((scores or {}).get(entry, 0) for entry in entries)


def _piece_sizes(cells: set[Cell]) -> list[int]:
    left, sizes = set(cells), []
    while left:
        piece = [left.pop()]
        for r, c in piece:
            near = left & {(r - 1, c), (r + 1, c), (r, c - 1), (r, c + 1)}
            left -= near
            piece += near
        sizes.append(len(piece))
    return sizes


@click.command()
@click.argument("regular", type=FILE)
@click.argument("themes", type=FILE, nargs=-1, required=True)
@click.option("--seconds", default=300.0, help="For each run.")
@click.option("--seed", "seeds", type=int, multiple=True, default=[101, 102, 103])
@click.option("--options", default="-j 2", help="More options for design.")
def main(regular, themes, seconds, seeds, options) -> None:
    """Print the checked total for each of THEMES and each seed, one process at a time.

    In each list of THEMES a word scores its length, and in REGULAR 0.
    """
    for theme in themes:
        scores, totals = WordList(regular, floor=0).scores | WordList(theme, floor=0).scores, []
        for seed in seeds:
            command = [sys.executable, "-m", "crossfill", "design", "--style", "romanian", "--json"]
            command += ["-w", regular, "-w", theme, "--seed", seed, "--timeout", seconds]
            run = process.run(
                [*command, *shlex.split(options)], seconds + process.GRACE, Path.cwd()
            )
            rows = (run.json() or {}).get("grid") or []
            totals.append(competition_total(rows, scores))
            click.echo(
                f"{theme.stem}\t{seed}\t{totals[-1]}\t{run.peak_mb:.0f} MB\t{'/'.join(rows)}"
            )
        click.echo(f"{theme.stem}\tmedian\t{statistics.median(totals)}")


if __name__ == "__main__":
    main()

"""Time a default fill of GRID with LIST, and with the same list in bare capitals.

LIST has lines such as `Rock 'n' roll;51`, or tabs between its columns, and may be gzipped.
A time is the least CPU seconds of the runs, from start to exit.
"""

import gzip
import re
import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import click

from crossfill.formats.letters.spelling import Spelling

PATH = click.Path(exists=True, dir_okay=False, path_type=Path)


def cpu_seconds(grid: Path, words: Path) -> float:
    command = [sys.executable, "-m", "crossfill", "fill", grid, "-w", words, "--no-mine"]
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    if (ran := subprocess.run(command, capture_output=True, text=True)).returncode:
        raise click.ClickException(f"{grid} was not filled: {ran.stderr}")
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


@click.command(help=__doc__)
@click.argument("words", metavar="LIST", type=PATH)
@click.argument("grids", metavar="GRID...", type=PATH, nargs=-1, required=True)
@click.option("--repeats", default=5, help="Runs of each grid with each list.")
def main(words: Path, grids: tuple[Path, ...], repeats: int) -> None:
    data, spell = words.read_bytes(), Spelling().spell
    text = (gzip.decompress(data) if words.suffix == ".gz" else data).decode()
    rows = re.findall(r"(?m)^([^;\t\n]+)[;\t]([0-9]{1,3})\b", text)
    rows = [(entry, score) for entry, score in rows if spell(entry).isalpha()]
    with tempfile.TemporaryDirectory() as folder:
        lists = Path(folder, "written.txt"), Path(folder, "bare.txt")
        for path, form in zip(lists, (str, spell), strict=True):
            path.write_text("".join(f"{form(entry)};{score}\n" for entry, score in rows), "utf-8")
        print(f"{len(rows):,} lines, {sum(not entry.isalpha() for entry, _ in rows):,} punctuated")
        ratios = []
        for grid in grids:
            runs = [[cpu_seconds(grid, path) for path in lists] for _ in range(repeats)]
            written, bare = map(min, zip(*runs, strict=True))
            ratios.append(written / bare)
            print(f"{grid.name}: {written:.3f} s as written, {bare:.3f} s bare, {ratios[-1]:.2f}")
    print(f"median ratio {statistics.median(ratios):.2f}")


if __name__ == "__main__":
    main()

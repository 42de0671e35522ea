#!/usr/bin/env python3
"""Measure crossfill, and race it against whichever other fillers are installed."""

import functools
import os
import shutil
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from importlib.util import find_spec
from itertools import chain
from pathlib import Path

import click
from bench import peers, records
from bench.cases import find_cases
from bench.checks import mark_contradictions
from bench.fillers import BARE_PYTHON, Filler, crossfill
from bench.growth import growth_cases
from bench.race import Race
from bench.records import Record
from bench.report import paragraphs

REPOSITORY = Path(__file__).resolve().parent.parent
FIRST_FILL = ("fill", "--improve", "0")
COUNT = ("all", "--count", "-j")
FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)
POSITIVE = click.FloatRange(0, min_open=True)


@dataclass
class Programs:
    crossfill: Path
    peer_python: Path
    qxw: Path | None
    orca: Path | None

    def python_peers(self, *names: str) -> list[Filler]:
        found = (present(name, peers.python_peer(self.peer_python, name)) for name in names)
        return list(chain.from_iterable(found))


def present(name: str, filler: Filler | None) -> list[Filler]:
    if not filler:
        click.echo(f"{name} is not installed, and is left out.", err=True)
    return [filler] if filler else []


def program_option(flag: str, text: str, default: str | None = None) -> Callable:
    """An option for a program's path. Debian keeps Qxw among its games."""
    places = [str(Path(sys.executable).parent), *os.get_exec_path(), "/usr/games"]
    return click.option(
        flag,
        type=click.Path(exists=True, dir_okay=False, executable=True, path_type=Path),
        default=default and shutil.which(default, path=os.pathsep.join(places)),
        callback=lambda _context, _option, path: path and path.absolute(),
        help=text,
    )


SHARED_OPTIONS = [
    click.argument("folder", type=FOLDER, default=REPOSITORY),
    click.option("-g", "--grids", multiple=True, help="A glob on grids' paths; may repeat."),
    click.option("-w", "--words", multiple=True, help="A list's name or path; may repeat."),
    click.option("--min-score", default=1, help="The floor, for every filler."),
    click.option("-f", "--filler", multiple=True, help="Only fillers whose name begins so."),
    click.option("--seeds", type=click.IntRange(1), default=1, help="Run seeds 0 to N-1."),
    click.option("--timeout", type=POSITIVE, default=10, help="Seconds of search a grid."),
    click.option("--suite", help="The grids' name in tables and plots."),
    click.option(
        "-o",
        "--output",
        type=click.Path(dir_okay=False, path_type=Path),
        default="benchmark.jsonl",
        help="Each run is appended here.",
    ),
    program_option("--crossfill", "The command to measure.", "crossfill"),
    program_option("--peer-python", "A Python with ingrid-py, blacksquare or ortools."),
    program_option("--qxw", "The Qxw binary.", "qxw"),
    program_option("--orca", "The Orca binary."),
]


@click.group(context_settings={"help_option_names": ["-h", "--help"], "show_default": True})
def main() -> None:
    """Measure crossfill and its peers, one process at a time, and print Markdown tables.

    FOLDER holds grids/, lists/ and perhaps known.tsv; the default is this repository's grids and
    list. Exit status 1 means that crossfill failed, gave an invalid fill or was contradicted.
    """


def mode(measure: Callable[..., list[Record]]) -> click.Command:
    """Make a command with the shared options from a function of a race and the programs."""

    @functools.wraps(measure)
    def command(folder, grids, words, min_score, filler, seeds, timeout, suite, output, **rest):
        python = rest.pop("peer_python") or Path(sys.executable)
        programs = Programs(rest.pop("crossfill"), python, rest.pop("qxw"), rest.pop("orca"))
        if not programs.crossfill:
            raise click.UsageError("crossfill is not installed: give --crossfill")
        cases = find_cases(folder, grids, words, min_score)
        race = Race(cases, suite or " ".join(grids) or "all grids", seeds, timeout, filler, output)
        try:
            results = measure(race, programs, **rest)
        except OSError as error:
            raise click.UsageError(str(error)) from error
        mark_contradictions(results)
        show(results)

    for option in reversed(SHARED_OPTIONS):
        command = option(command)
    return main.command(measure.__name__.removesuffix("_"))(command)


def show(results: list[Record]) -> None:
    click.echo("\n\n".join(paragraphs(results)))
    sys.exit(any(run.fault and not run.is_peer for run in results))


@mode
@click.option("-j", "--jobs", type=click.IntRange(1), default=1, help="crossfill's threads.")
def first(race: Race, programs: Programs, jobs: int) -> list[Record]:
    """Time to a first fill, against Ingrid, Qxw and blacksquare."""
    threads = ("-j", str(jobs)) if jobs > 1 else ()
    fillers = [crossfill(programs.crossfill, *FIRST_FILL, *threads)]
    fillers += programs.python_peers("Ingrid", "blacksquare")
    return race.run("first", fillers + present("Qxw", programs.qxw and peers.qxw(programs.qxw)))


@mode
@click.option("--improve", type=POSITIVE, multiple=True, default=[1, 10], help="Polish budgets.")
@click.option("--total", is_flag=True, help="Polish for the total score, and not for an editor.")
def score(race: Race, programs: Programs, improve: tuple[float, ...], total: bool) -> list[Record]:
    """Mean entry score at first, by default and after polish; peers too."""
    fill = ("fill", "--objective", "total") if total else ("fill",)
    fillers = [crossfill(programs.crossfill, *FIRST_FILL), crossfill(programs.crossfill, *fill)]
    for budget in improve:
        polished = crossfill(programs.crossfill, *fill, "--improve", f"{budget:g}")
        fillers.append(replace(polished, extra_seconds=budget))
    return race.run("score", fillers + programs.python_peers("Ingrid", "blacksquare"))


@mode
@click.option("-j", "--jobs", type=click.IntRange(1), multiple=True, default=[1, 2])
def all_(race: Race, programs: Programs, jobs: tuple[int, ...]) -> list[Record]:
    """Count every fill, against Orca and against --estimate."""
    fillers = [crossfill(programs.crossfill, *COUNT, str(threads)) for threads in jobs]
    fillers.append(crossfill(programs.crossfill, "all", "--estimate", "-j", str(jobs[0])))
    for threads in jobs:
        fillers += present("Orca", programs.orca and peers.orca(programs.orca, threads))
    return race.run("all", fillers)


@mode
def best(race: Race, programs: Programs) -> list[Record]:
    """Prove the best total score, against CP-SAT with one worker."""
    ours = crossfill(programs.crossfill, "fill", "--best")
    return race.run("best", [ours, *programs.python_peers("CP-SAT")])


@mode
def startup(race: Race, programs: Programs) -> list[Record]:
    """The whole process, against Python importing click and NumPy."""
    fillers = [crossfill(programs.crossfill, *FIRST_FILL), crossfill(programs.crossfill, "fill")]
    return race.run("startup", [BARE_PYTHON, *fillers])


@mode
def growth(race: Race, programs: Programs) -> list[Record]:
    """Cost at ten times the first list, and ten times a generated 15x15."""
    words = race.cases[0].words
    fillers = [crossfill(programs.crossfill, *FIRST_FILL), crossfill(programs.crossfill, "fill")]
    with tempfile.TemporaryDirectory() as folder:
        cases = growth_cases(words, Path(folder))
        suite = f"a generated 15x15, {words.path.name}"
        return replace(race, cases=cases, suite=suite).run("growth", fillers)


@mode
@click.option("--count", is_flag=True, help="Count every fill, rather than find the first.")
def portable(race: Race, programs: Programs, count: bool) -> list[Record]:
    """What it costs to do without the vector code."""
    command = (*COUNT, "1") if count else FIRST_FILL
    fillers = [crossfill(programs.crossfill, *command, portable=flag) for flag in (False, True)]
    return race.run("portable", fillers)


@main.command()
@click.argument("files", type=FILE, nargs=-1, required=True)
@click.option("--plots", type=click.Path(file_okay=False, path_type=Path), help="Draw them here.")
@click.option("--format", "suffix", type=click.Choice(["svg", "png"]), default="svg")
def report(files: tuple[Path, ...], plots: Path | None, suffix: str) -> None:
    """Redraw tables and plots from earlier runs' FILES."""
    results = records.read(files)
    mark_contradictions(results)
    if plots:
        if not find_spec("matplotlib"):
            raise click.UsageError("plots need matplotlib: pip install matplotlib")
        from bench.plots import draw_all

        draw_all(results, plots, suffix)
    show(results)


if __name__ == "__main__":
    main()

"""The options that say how to search, and the `Settings` that they give."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import click

from crossfill import Settings
from crossfill.cli.options.help import F, option, stack
from crossfill.cli.options.values import (
    Options,
    check_seconds,
    complete_solver,
    fields_given,
    parse_seed,
    parse_thresholds,
)
from crossfill.solvers.consistency import CONSISTENCIES
from crossfill.solvers.registry import find_solver
from crossfill.solvers.settings import OBJECTIVES, VALUE_ORDERS

MAX_JOBS = 1024  # more than any one machine has cores, so a larger number is a slip


seed_option = option(
    "Search",
    "--seed",
    metavar="N|random",
    default="0",
    callback=parse_seed,
    help="Another seed gives another fill.  [default: 0]",
)


def timeout_option(help: str, default: float | None = None) -> Callable[[F], F]:
    """`--timeout`, with the command's own meaning and default."""
    return option(
        "Search",
        "--timeout",
        metavar="S",
        type=float,
        default=default,
        show_default=default is not None,
        callback=check_seconds,
        help=help,
    )


def jobs_option(help: str) -> Callable[[F], F]:
    """`-j`, with the command's own meaning. Its value is None unless it is given."""
    return option(
        "Search", "-j", "--jobs", metavar="N", type=click.IntRange(1, MAX_JOBS), help=help
    )


solver_option = option(
    "Search",
    "--solver",
    metavar="NAME",
    default="auto",
    show_default=True,
    shell_complete=complete_solver,
    help="The algorithm; `crossfill solvers` lists them.",
)

objective_option = option(
    "Search",
    "--objective",
    metavar="AIM",
    type=click.Choice(OBJECTIVES),
    help="editor: no related, sensitive or weak entries, then the score; the default. "
    "total: the score alone.",
)

quality_options = stack(
    objective_option,
    option(
        "Search",
        "--improve",
        metavar="S",
        type=float,
        help="Polish the fill for S seconds; 0 returns the first fill found.",
    ),
    option(
        "Search", "--best", is_flag=True, help="Search until the highest total score is proved."
    ),
    option(
        "Search",
        "--alternatives",
        metavar="N",
        type=int,
        help="Find N good fills that really differ, best first.",
    ),
)

gaps_option = option(
    "Search",
    "--gaps",
    metavar="N",
    type=click.IntRange(min=0),
    help="If the lists can't fill the grid, leave as few slots as possible to you, at most N.",
)

classic_options = stack(
    option(
        "Classic solvers",
        "--preprocess",
        metavar="NAME",
        type=click.Choice(CONSISTENCIES),
        help=f"First enforce a consistency: {', '.join(CONSISTENCIES)}.",
    ),
    option(
        "Classic solvers",
        "--thresholds",
        metavar="SPEC",
        callback=parse_thresholds,
        help="For short-long: each word length's threshold, as in 2=3,3=70, or auto (the default).",
    ),
    option(
        "Classic solvers",
        "--idc-factor",
        metavar="X",
        type=float,
        help="For idc-pds: how much a decomposition must promise.  [default: 1.8]",
    ),
    option(
        "Classic solvers",
        "--value-order",
        metavar="NAME",
        type=click.Choice(VALUE_ORDERS),
        help=f"For the IDC solvers: the order of words, {' or '.join(VALUE_ORDERS)}.",
    ),
)

# All of `Settings` but `--timeout` and `-j`, whose meanings differ from command to command.
solver_options = stack(quality_options, seed_option, solver_option, classic_options)


def settings_from(options: Options) -> Settings:
    """The settings that `solver_options`, `--timeout` and `-j` give."""
    settings = Settings(**fields_given(Settings, options))
    settings = replace(settings, seed=int(settings.seed))  # workers know no `RandomSeed`
    find_solver(settings.solver)  # a mistyped name is refused before any file is read
    return settings

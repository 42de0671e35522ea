"""The options that commands share, alone and in groups.

A command stacks the groups it wants, gathers their values in `**options`, and hands those to
`inputs.load` and `inputs.settings_from`, which use the defaults for any group left out:

    @click.command(cls=Command, epilog="crossfill example grid.txt")
    @grid_argument
    @grid_options
    @list_options
    @rule_options
    @json_option
    def command(grid: str, as_json: bool, **options: Any) -> None:
        inputs = load(grid, options)
"""

from __future__ import annotations

from collections.abc import Callable

import click

from crossfill.cli.help import F, option
from crossfill.cli.values import check_seconds, complete_solver, parse_seed, parse_thresholds
from crossfill.formats import FORMAT_NAMES
from crossfill.model.lexicon import MAX_SCORE
from crossfill.solvers.settings import CONSISTENCIES, VALUE_ORDERS

MAX_JOBS = 1024  # more than any one machine has cores, so a larger number is a slip


def stack(*decorators: Callable[[F], F]) -> Callable[[F], F]:
    """Join options into one decorator."""

    def decorate(function: F) -> F:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


# The readers check paths themselves, so this type only tells the shell to complete file names.
PATH = click.Path(readable=False)

grid_argument = click.argument("grid", type=PATH)

grid_options = stack(
    option(
        "Reading the grid", "--block", metavar="CHARS", help="What a text grid writes for a block."
    ),
    option(
        "Reading the grid",
        "--empty",
        metavar="CHARS",
        help="What a text grid writes for an empty cell.",
    ),
    option(
        "Reading the grid",
        "--clear",
        is_flag=True,
        help="Empty the puzzle's letters and keep its pattern.",
    ),
)

list_options = stack(
    option(
        "Words",
        "-w",
        "--words",
        metavar="LIST",
        type=PATH,
        multiple=True,
        help="A word list. May repeat; a later list's score wins. "
        "Without it: CROSSFILL_WORDS, else the bundled English list.",
    ),
    option(
        "Words",
        "--keep-letters",
        metavar="LETTERS",
        default="",
        help="Accented letters or digits to keep as letters of their own.",
    ),
)

min_score_option = option(
    "Words",
    "--min-score",
    metavar="N",
    type=click.IntRange(-MAX_SCORE, MAX_SCORE),
    default=1,
    show_default=True,
    help="Use no word that scores less.",
)

rule_options = stack(
    min_score_option,
    option("Words", "--allow-repeats", is_flag=True, help="Let an entry appear more than once."),
)

steering_options = stack(
    option(
        "Steering",
        "--exclude",
        metavar="WORDS",
        multiple=True,
        help="Never use these. WORDS is one word, several with commas between, or a file of them.",
    ),
    option(
        "Steering", "--prefer", metavar="WORDS", multiple=True, help="Favour these, listed or not."
    ),
    option(
        "Steering",
        "--require",
        metavar="WORDS",
        multiple=True,
        help="Place each of these somewhere, listed or not.",
    ),
    option(
        "Steering", "--symmetric-theme", is_flag=True, help="Put required words in symmetric slots."
    ),
    option(
        "Steering",
        "--region",
        metavar="SLOTS",
        multiple=True,
        help="Fill only these slots (1A,2D) or a rectangle (r1c1:r4c5), "
        "and keep the crossings completable.",
    ),
    option(
        "Steering",
        "--refill",
        metavar="SLOTS",
        multiple=True,
        help="Clear these slots and find other words for them.",
    ),
    option(
        "Steering",
        "--max-shared-substring",
        metavar="N",
        type=int,
        help="Let no two entries share more than N letters in a row.",
    ),
)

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

quality_options = stack(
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

format_option = option(
    "Output",
    "--format",
    type=click.Choice(FORMAT_NAMES),
    metavar="NAME",
    help=f"Write this format, whatever the extension: {', '.join(FORMAT_NAMES)}.",
)

json_option = option("Output", "--json", "as_json", is_flag=True, help="Print the result as JSON.")

output_options = stack(
    option(
        "Output",
        "-o",
        "--output",
        metavar="FILE",
        type=PATH,
        help="Write the result to this file, in the format that its extension names.",
    ),
    format_option,
    json_option,
)

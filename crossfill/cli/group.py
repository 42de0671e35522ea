"""The `crossfill` command: finds the subcommand, and turns each failure into an exit status."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from typing import Any

import click

from crossfill import InputError
from crossfill.cli import status
from crossfill.cli.interrupts import importing
from crossfill.cli.options.help import HELP_SETTINGS, Command
from crossfill.cli.output.plain import notice, remark

# Each is a module of `crossfill.cli.commands` that defines `command`.
COMMANDS = (
    *("edit", "design", "fill", "batch", "all"),
    *("explain", "suggest", "check", "words", "convert"),
    *("compare", "solvers"),
)


class _LazyGroup(Command, click.Group):
    """Imports only the command that runs."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        with importing():
            command: click.Command = import_module(f"crossfill.cli.commands.{cmd_name}").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in COMMANDS and not args[0].startswith("-") and not ctx.resilient_parsing:
            ctx.fail(f"there is no command {args[0]!r}. {_guess(args[0])}")
        return super().resolve_command(ctx, args)

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        self.format_commands(ctx, formatter)
        super().format_options(ctx, formatter)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _own_statuses():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with _own_statuses():
            super().invoke(ctx)


@click.group(
    "crossfill",
    cls=_LazyGroup,
    context_settings=HELP_SETTINGS,
    epilog="""
    crossfill design --theme "rain forest,snowball fight,thunderstruck,wind tunnel" -o weather.puz
    crossfill fill grids/american.txt
    crossfill fill mine.puz -w mine.dict --min-score 50 -o filled.puz
    crossfill batch grids/ -o filled/
    crossfill fill --help
    """,
)
@click.version_option(
    None, "-V", "--version", package_name="crossfill", message="crossfill %(version)s"
)
def group() -> None:
    """Design crosswords round a theme, and fill grids from scored word lists."""


def run(args: Sequence[str]) -> int:
    """Run a command line and return its exit status."""
    try:
        return int(group.main(args, "crossfill", standalone_mode=False) or status.DONE)
    except click.Abort:
        return status.INTERRUPTED
    except Exception as error:
        return _report(error)


@contextmanager
def _own_statuses() -> Iterator[None]:
    """Catch what click would answer with status 1, which here means "proved unfillable"."""
    try:
        try:
            yield
        except (click.exceptions.Exit, SystemExit):
            sys.stdout.flush()
            raise
        sys.stdout.flush()
    except KeyboardInterrupt:
        raise click.exceptions.Exit(status.INTERRUPTED) from None
    except BrokenPipeError:
        _discard_output()
        raise click.exceptions.Exit(status.CLOSED_PIPE) from None


def _report(error: Exception) -> int:
    """Say what went wrong, and return the exit status for it."""
    match error:
        case click.exceptions.NoArgsIsHelpError():
            for line in error.format_message().splitlines():
                remark(line)
        case click.UsageError(ctx=click.Context(command_path=path)):
            notice(f"error: {error.format_message()} (see `{path} --help`)")
        case click.ClickException():
            notice(f"error: {error.format_message()}")
        case InputError():
            notice(f"error: {error}")
        case OSError():
            _discard_output()
            where = f"{error.filename}: " if error.filename else ""
            notice(f"error: {where}{error.strerror or error}")
        case MemoryError():
            notice("error: out of memory")
            return status.CRASHED
        case _:
            _report_bug(error)
            return status.CRASHED
    return status.BAD_INPUT


def _report_bug(error: Exception) -> None:
    if os.environ.get("CROSSFILL_DEBUG"):
        import traceback

        for line in "".join(traceback.format_exception(error)).splitlines():
            remark(line)
    notice(
        f"internal error: {type(error).__name__}: {error} "
        "(this is a bug; CROSSFILL_DEBUG=1 shows where)"
    )


def _discard_output() -> None:
    """Drop what can't be written, or Python would fail on it again as it exits."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _guess(name: str) -> str:
    from difflib import get_close_matches

    if os.path.exists(name):
        return f"Did you mean `crossfill {'batch' if os.path.isdir(name) else 'fill'} {name}`?"
    if close := get_close_matches(name, COMMANDS, n=1):
        return f"Did you mean {close[0]}?"
    return f"The commands are {', '.join(COMMANDS)}."

"""`--help` with the options in sections, and examples at the end."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from typing import Any, TypeVar

import click

F = TypeVar("F", bound=Callable[..., Any])

HELP_SETTINGS = {"help_option_names": ["-h", "--help"], "max_content_width": 100}
# Every command shows its sections in this order, after its own options.
SECTIONS = (
    *("Words", "Steering", "Search", "Classic solvers"),
    *("Reading the grid", "Finishing", "Output"),
)
_NAME_COLUMN = 22  # longer names get a line of their own, which leaves room for the help


class Option(click.Option):
    """An option that belongs to one of the `SECTIONS`."""

    def __init__(self, *args: Any, section: str, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.section = section

    def get_help_extra(self, ctx: click.Context) -> click.types.OptionHelpExtra:
        extra = super().get_help_extra(ctx)
        extra.pop("range", None)  # a range like 1<=x<=1024 is noise until it is broken
        return extra


class Command(click.Command):
    """A command whose help has sections. Its `epilog` is a list of examples, one a line."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections: dict[str, list[tuple[str, str]]] = {name: [] for name in ("Options", *SECTIONS)}
        for param in self.get_params(ctx):
            if isinstance(param, click.Option) and (record := param.get_help_record(ctx)):
                section = getattr(param, "section", "Options")
                if "--help" in param.opts and sections["Output"]:
                    section = "Output"
                sections[section].append(record)
        for name, records in sections.items():
            if records:
                with formatter.section(name):
                    rows = [(names.ljust(_NAME_COLUMN), text) for names, text in records]
                    formatter.write_dl(rows, col_max=_NAME_COLUMN)

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        if self.epilog:
            with formatter.section("Examples"):
                for line in inspect.cleandoc(self.epilog).splitlines():
                    formatter.write(f"  {line}".rstrip() + "\n")


def option(section: str, *names: str, **attributes: Any) -> Callable[[F], F]:
    """`click.option`, in a section of the help."""
    return click.option(*names, cls=Option, section=section, **attributes)


def stack(*decorators: Callable[[F], F]) -> Callable[[F], F]:
    """Join options into one decorator."""

    def decorate(function: F) -> F:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate

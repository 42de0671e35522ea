"""The command line to try next, with those of this run's options that it takes too."""

from __future__ import annotations

from shlex import join

import click
from click.core import ParameterSource

# What makes the problem, as opposed to how it is searched or shown.
_SECTIONS = ("Words", "Steering", "Reading the grid")


def explain_command(path: str) -> str:
    """The `explain` that looks into the very problem that this command was given."""
    context, parts = click.get_current_context(), ["crossfill", "explain"]
    parts.append("GRID" if path == "-" else path)
    for option in context.command.params:
        name = option.name or ""
        is_given = context.get_parameter_source(name) is not ParameterSource.DEFAULT
        if is_given and getattr(option, "section", None) in _SECTIONS:
            value = context.params[name]
            for one in value if option.multiple else [value]:
                parts += [option.opts[0]] if one is True else [option.opts[0], str(one)]
    return f"`{join(parts)}`"

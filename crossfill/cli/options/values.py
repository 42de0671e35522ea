"""From an option's text to its value."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import fields
from typing import Any

import click

from crossfill import InputError, Rules, Settings
from crossfill.solvers.registry import SOLVERS

Options = Mapping[str, Any]
"""A command's option values, by name."""

# The readers check paths themselves, so this type only tells the shell to complete file names.
PATH = click.Path(readable=False)
MAX_SEED = 2**63 - 1  # a seed must fit the kernel's 64-bit generator


class RandomSeed(int):
    """A seed that nobody chose, so a command with many grids may draw one for each."""

    @classmethod
    def drawn(cls) -> RandomSeed:
        return cls.from_bytes(os.urandom(3))  # short enough to type again


def parse_seed(_ctx: click.Context, _param: click.Parameter, text: str) -> int:
    """A whole number, or a fresh one for `random`."""
    if text.lower() == "random":
        return RandomSeed.drawn()
    if not re.fullmatch("[0-9]{1,19}", text) or int(text) > MAX_SEED:
        raise click.BadParameter(f"{text!r} is neither `random` nor a number from 0 to 2^63 - 1")
    return int(text)


def check_seconds(
    _ctx: click.Context, _param: click.Parameter, seconds: float | None
) -> float | None:
    """Refuse a negative time, and NaN, which slips through a range."""
    if seconds is not None and not seconds >= 0:
        raise click.BadParameter("give a number of seconds, 0 or more")
    return seconds


def parse_thresholds(
    _ctx: click.Context, _param: click.Parameter, text: str | None
) -> dict[int, int] | None:
    """`2=3,3=70` as a threshold for each word length. `auto` leaves the choice to the solver."""
    if text is None or text.lower() == "auto":
        return None
    thresholds: dict[int, int] = {}
    for part in text.split(","):
        pair = re.fullmatch(r"\s*([0-9]{1,3})\s*=\s*([0-9]{1,18})\s*", part)
        if not pair:
            raise click.BadParameter(f"{part!r} is not LENGTH=THRESHOLD; write 2=3,3=70 or auto")
        if int(pair[1]) in thresholds:
            raise click.BadParameter(f"the length {pair[1]} is given twice")
        thresholds[int(pair[1])] = int(pair[2])
    return thresholds


def complete_solver(_ctx: click.Context, _param: click.Parameter, start: str) -> list[str]:
    """The solvers' names, for the shell to complete."""
    return [name for name in SOLVERS if name.startswith(start)]


def fields_given(kind: type[Rules | Settings], options: Options) -> dict[str, Any]:
    """An option is named after the field that it sets."""
    return {f.name: options[f.name] for f in fields(kind) if options.get(f.name) is not None}


def split_commas(flag: str, value: str) -> Sequence[str]:
    """The items of an option's value, of which there must be one at least."""
    parts = [part.strip() for part in value.split(",") if part.strip()]
    if not parts:
        raise InputError(f"{flag} was given nothing")
    return parts


def parse_size(
    _ctx: click.Context, _param: click.Parameter, text: str | None
) -> tuple[int, int] | None:
    if text is None:
        return None
    size = re.fullmatch(r"([0-9]{1,3})(?:[x×]([0-9]{1,3}))?", text.strip().lower())
    if not size:
        raise click.BadParameter(f"{text!r} is no size; write 15, or 15x16 for rows and columns")
    return int(size[1]), int(size[2] or size[1])

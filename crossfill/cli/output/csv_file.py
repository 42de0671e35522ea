"""`--csv`, for `batch` and `compare` alike. The file `-` is standard output."""

from __future__ import annotations

import click

from crossfill.formats import write_atomically
from crossfill.formats.files.disk import check_destination
from crossfill.formats.messages import about


def check_csv(path: str | None, *, as_json: bool) -> None:
    """Raise now what would stop the table from being written after the run."""
    if path == "-":
        if as_json:
            raise click.UsageError("--csv - and --json both need standard output; give one")
    elif path:
        with about(path):
            check_destination(path)


def write_csv(path: str, data: bytes) -> None:
    if path == "-":
        print(data.decode(), end="", flush=True)
    else:
        write_atomically(path, data)

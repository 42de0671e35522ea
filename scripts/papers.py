"""Rerun the five papers' experiments, and print each table with the paper's figures beside ours."""

import os
import re
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # path consistency gets one core like the rest

import click
from bench.figures import markdown
from experiments import backtracking, consistency, idc, short_long, wstr
from experiments.setup import ROOT, Setup

from crossfill.formats import write_atomically
from crossfill.model.errors import InputError

EXPERIMENTS = {
    "backtracking": backtracking.tables,
    "consistency": consistency.tables,
    "short-long": short_long.tables,
    "wstr": wstr.tables,
    "idc": idc.tables,
}
PAGE = ROOT / "docs" / "algorithms" / "papers.md"
FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
FOLDER = click.Path(file_okay=False, path_type=Path)


@click.command(help=__doc__)
@click.argument("names", nargs=-1, type=click.Choice(list(EXPERIMENTS)))
@click.option("--scowl", type=FOLDER, default="/usr/share/dict/scowl", show_default=True)
@click.option("--words", type=FILE, help="Use this list, not the 20,000 words from SCOWL.")
@click.option("--soft-words", type=FILE, help="Use this scored list for wstr.")
@click.option(
    "--patience",
    type=click.FloatRange(0, min_open=True),
    default=1.0,
    help="Multiply every time limit by this.",
)
@click.option("--write", is_flag=True, help="Put the tables into docs/algorithms/papers.md.")
@click.option("--save-lists", type=FOLDER, help="Only write the two lists into this folder.")
def main(names: tuple[str, ...], write: bool, save_lists: Path | None, **options) -> None:
    setup = Setup(**options)
    try:
        if save_lists:
            setup.save_lists(save_lists)
            return
        for name in names or EXPERIMENTS:
            text = "\n\n".join(map(markdown, EXPERIMENTS[name](setup)))
            click.echo(f"## {name}\n\n{text}\n")
            if write:
                page = with_block(PAGE.read_text(encoding="utf-8"), name, text)
                write_atomically(PAGE, page.encode())
    except InputError as error:
        raise click.ClickException(str(error)) from None


def with_block(page: str, name: str, text: str) -> str:
    """The page with new text between `<!-- name -->` and `<!-- /name -->`."""
    block = re.search(f"<!-- {name} -->\n(.*?)<!-- /{name} -->", page, re.DOTALL)
    if not block:
        raise InputError(f"the page has no block marked {name}")
    return f"{page[: block.start(1)]}{text}\n{page[block.end(1) :]}"


if __name__ == "__main__":
    main()

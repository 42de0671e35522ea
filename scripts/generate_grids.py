#!/usr/bin/env python3
"""Write fresh block patterns, to confirm tuning on grids that nobody tuned on."""

import random
from pathlib import Path

import click
from bench.patterns import generate


@click.command()
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path))
@click.option("--size", type=click.IntRange(3, 25), default=15, show_default=True)
@click.option(
    "--words",
    type=click.IntRange(1),
    multiple=True,
    default=[72],
    show_default=True,
    help="Slots in a pattern; may repeat. A themeless 15x15 has 64 to 72, a daily 74 to 78.",
)
@click.option("--count", type=click.IntRange(1), default=1, help="Patterns for each word count.")
@click.option("--seed", type=int, default=0, help="The same seed gives the same patterns.")
def main(folder: Path, size: int, words: tuple[int, ...], count: int, seed: int) -> None:
    """Write American-style patterns into FOLDER: symmetric, connected, no slot under three.

    Nothing says that they can be filled.
    """
    for slot_count in words:
        for number in range(1, count + 1):
            name = f"{size}x{size}-{slot_count}w-{seed}-{number}"
            try:
                rows = generate(size, slot_count, random.Random(name))
                folder.mkdir(parents=True, exist_ok=True)
                (folder / f"{name}.txt").write_text("\n".join(rows) + "\n")
            except (ValueError, OSError) as error:
                raise click.UsageError(str(error)) from error
            click.echo(folder / f"{name}.txt")


if __name__ == "__main__":
    main()

"""Build dictionaries/english.dict from Debian's scowl and wordnet-base packages."""

from pathlib import Path

import click
from dictionary import scowl, wordnet
from dictionary.entries import build_entries

BUNDLED = Path(__file__).resolve().parent.parent / "dictionaries" / "english.dict"
FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)


@click.command(help=__doc__, context_settings={"show_default": True})
@click.option("--scowl", "scowl_folder", type=FOLDER, default="/usr/share/dict/scowl")
@click.option("--wordnet", "wordnet_folder", type=FOLDER, default="/usr/share/wordnet")
@click.option("-o", "--output", type=click.Path(dir_okay=False, path_type=Path), default=BUNDLED)
def main(scowl_folder: Path, wordnet_folder: Path, output: Path) -> None:
    entries = build_entries(scowl.read(scowl_folder), wordnet.read(wordnet_folder))
    lines = (f"{entry};{entries[entry]}\n" for entry in sorted(entries))
    draft = output.with_name(output.name + ".part")
    draft.write_bytes("".join(lines).encode("ascii"))
    draft.replace(output)
    click.echo(f"{output}: {len(entries):,} entries")


if __name__ == "__main__":
    main()

"""Build dictionaries/english.dict from SCOWL, WordNet and the entries in scripts/dictionary."""

from pathlib import Path

import click
from dictionary import labels, scowl, wordnet
from dictionary.entries import build_readings

from crossfill.formats.letters.spelling import Spelling
from crossfill.formats.lists.released import DELTA, pack_delta, released_scores
from crossfill.model.bundled import ENGLISH
from crossfill.model.lexicon import Lexicon
from crossfill.model.taste import familiar
from crossfill.model.taste.vocabulary import PHRASE, PHRASES, english

BUNDLED = Path(__file__).resolve().parent.parent / "dictionaries"
PHRASES_HEADING = "# The word lengths of english.dict's phrases. Its notices apply.\n"
FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)


@click.command(help=__doc__, context_settings={"show_default": True})
@click.option("--scowl", "scowl_folder", type=FOLDER, default="/usr/share/dict/scowl")
@click.option("--wordnet", "wordnet_folder", type=FOLDER, default="/usr/share/wordnet")
@click.option("-o", "--output", type=FOLDER, default=BUNDLED, help="The folder to write to.")
def main(scowl_folder: Path, wordnet_folder: Path, output: Path) -> None:
    # The old delta only makes sense beside the old list, so read it before either is replaced.
    released = released_scores(BUNDLED)
    sources = scowl.read(scowl_folder), wordnet.read(wordnet_folder)
    written, rescored = (labels.read(one, *sources) for one in (labels.WRITTEN, labels.RESCORED))
    readings = build_readings(*sources, written, rescored)
    entries = {entry: score for entry, (score, _) in readings.items()}
    lines = (f"{entry};{entries[entry]}\n" for entry in sorted(entries))
    files = {
        ENGLISH: "".join(lines).encode("ascii"),
        f"taste/{PHRASES}": _phrases(readings),
        DELTA: pack_delta(entries, released),
        f"taste/{familiar.FILE}": familiar.pack_familiar(Lexicon.from_words(entries).tables()),
    }
    (output / "taste").mkdir(exist_ok=True)
    for name, data in files.items():
        (output / f"{name}.part").write_bytes(data)
    for name in files:
        (output / f"{name}.part").replace(output / name)
    click.echo(f"{output / ENGLISH}: {len(entries):,} entries")


def _phrases(readings: dict[str, tuple[int, str]]) -> bytes:
    """The word lengths of each entry that is not just a word of the vocabulary."""
    lengths, lines = Spelling().lengths, [PHRASES_HEADING]
    for entry, (_, spelling) in sorted(readings.items()):
        is_word = english().fields(entry)[:1] not in ([], [PHRASE])
        if not (text := lengths(spelling)).isdigit() or not is_word:
            lines.append(f"{entry} {text}\n")
    return "".join(lines).encode("ascii")


if __name__ == "__main__":
    main()

"""Build the bundled lists from SCOWL, WordNet and the entries in scripts/dictionary."""

from pathlib import Path

import click
from dictionary import british, labels, scowl, wordnet
from dictionary.entries import build_readings
from dictionary.kinds import sort_entries

from crossfill.formats import normalize_word
from crossfill.formats.letters.spelling import Spelling
from crossfill.formats.lists.released import DELTA, pack_delta, released_scores
from crossfill.model.bundled import BRITISH, ENGLISH
from crossfill.model.taste import kinds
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
    written, rescored = ([*labels.read(one, *sources)] for one in (labels.WRITTEN, labels.RESCORED))
    readings = build_readings(*sources, written, rescored)
    entries = {entry: score for entry, (score, _) in readings.items()}
    short_forms = labels.read_file(labels.WRITTEN / "short-forms" / "abbreviations.txt", *sources)
    abbreviations = {normalize_word(spelling) for spelling, _ in short_forms}
    lively = labels.WRITTEN / "lively"
    minor = {normalize_word(text) for text, _ in labels.read(lively, *sources)}
    minor -= {normalize_word(text) for text, _ in labels.read(lively / "names", *sources)}
    own = scowl.read(scowl_folder, british.DIALECTS), sources[1]
    usage = dict(labels.read(british.FOLDER / "written", *own))
    # The American list lowers British spellings and words, which must not hold here.
    native = {*usage, *british.spelled_only_in(own[0], sources[0])}
    rescored = [(spelling, score) for spelling, score in rescored if spelling.lower() not in native]
    in_britain = build_readings(*own, [*written, *usage.items()], rescored)
    files = {
        ENGLISH: _lines(entries),
        BRITISH: _lines(british.lowered(in_britain, own[0], *sources)),
        DELTA: pack_delta(entries, released),
        f"taste/{PHRASES}": _phrases(in_britain | readings),
        f"taste/{kinds.FILE}": kinds.pack_kinds(
            sort_entries(readings, abbreviations, minor, *sources)
        ),
    }
    (output / "taste").mkdir(exist_ok=True)
    for name, data in files.items():
        (output / f"{name}.part").write_bytes(data)
    for name in files:
        (output / f"{name}.part").replace(output / name)
    click.echo(f"{output / ENGLISH}: {len(entries):,} entries")


def _lines(entries: dict[str, int]) -> bytes:
    return "".join(f"{entry};{entries[entry]}\n" for entry in sorted(entries)).encode("ascii")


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

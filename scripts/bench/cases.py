"""What is measured: grids, word lists and the answers known for them."""

import csv
import hashlib
import re
from dataclasses import dataclass, field
from fnmatch import fnmatch
from functools import cached_property
from pathlib import Path

import click

from bench.patterns import Rows

UNSCORED = 50  # what crossfill gives a bare word
UTF16_MARKS = (b"\xff\xfe", b"\xfe\xff")
KNOWN_FORMS = {"verdict": "fillable|unfillable|open|", "fills": r"\d*", "best_total": r"\d*"}


@dataclass
class WordList:
    path: Path
    floor: int

    @cached_property
    def all_scores(self) -> dict[str, int]:
        scores = {}
        for number, line in enumerate(read_text(self.path).upper().splitlines(), 1):
            word, _, rest = line.partition(";")
            score = rest.partition(";")[0].strip() or str(UNSCORED)
            if not word.strip() or word.startswith("#"):
                continue
            if not score.isdecimal():
                raise click.UsageError(f"{self.path}, line {number}: expected WORD or WORD;SCORE")
            scores[word if word.isalnum() else re.sub(r"\W", "", word)] = int(score)
        if not scores:
            raise click.UsageError(f"{self.path} holds no words")
        return scores

    @cached_property
    def scores(self) -> dict[str, int]:
        """The words a filler may choose."""
        return {word: score for word, score in self.all_scores.items() if score >= self.floor}


@dataclass
class Case:
    """One grid with one list."""

    name: str
    rows: Rows
    words: WordList
    known: dict[str, str] = field(default_factory=dict)  # its row of known.tsv

    @property
    def problem(self) -> str:
        """A key shared by runs that must agree, whatever the grid's file was called."""
        text = repr((self.rows, self.words.path.name, self.words.floor))
        return hashlib.sha256(text.encode()).hexdigest()[:12]


def find_cases(
    folder: Path, globs: tuple[str, ...], list_names: tuple[str, ...], floor: int
) -> list[Case]:
    grids = find_grids(folder, globs)
    known = read_known(folder / "known.tsv")
    cases = []
    for path in find_lists(folder, list_names):
        words = WordList(path, floor)
        # The known answers are for whole lists.
        answers = known if len(words.scores) == len(words.all_scores) else {}
        for name, rows in grids.items():
            cases.append(Case(name, rows, words, answers.get((f"{name}.txt", path.name), {})))
    return cases


def find_grids(folder: Path, globs: tuple[str, ...]) -> dict[str, Rows]:
    """Read the plain grids under folder/grids whose path or name matches one of the globs."""
    root = folder / "grids" if (folder / "grids").is_dir() else folder
    paths = {p.relative_to(root).with_suffix("").as_posix(): p for p in sorted(root.rglob("*.txt"))}
    grids = {}
    for glob in globs or ("*",):
        stem = glob.removesuffix(".txt")
        names = [name for name in paths if fnmatch(name, stem) or fnmatch(paths[name].stem, stem)]
        if not names:
            raise click.UsageError(f"no grid under {root} matches {glob}")
        for name in names:
            rows = read_text(paths[name]).upper().split()
            if len(set(map(len, rows))) == 1 and re.fullmatch("[A-Z.#]+", "".join(rows)):
                grids[name] = rows
            else:
                click.echo(f"Left out {paths[name]}: not a rectangle of # . and A-Z", err=True)
    if not grids:
        raise click.UsageError(f"no plain grid under {root}")
    return grids


def find_lists(folder: Path, names: tuple[str, ...]) -> list[Path]:
    """Resolve names of the folder's lists, or paths; no names means all of the folder's."""
    patterns = ("lists/*.dict", "lists/*.txt", "dictionaries/*.dict")
    own = {path.stem: path for pattern in patterns for path in sorted(folder.glob(pattern))}
    if not names and not own:
        raise click.UsageError(f"{folder} has no lists/ or dictionaries/: give --words")
    paths = [Path(name) if Path(name).is_file() else own.get(Path(name).stem) for name in names]
    if None in paths:
        raise click.UsageError(f"no word list {names[paths.index(None)]}")
    return [path.resolve() for path in paths or own.values()]


def read_known(path: Path) -> dict[tuple[str, str], dict[str, str]]:
    if not path.exists():
        return {}
    table = csv.DictReader(read_text(path).splitlines(), delimiter="\t")
    if not {"grid", "list"} <= set(table.fieldnames or ()):
        raise click.UsageError(f"{path}, line 1: expected the tab-separated columns grid and list")
    known = {}
    for row in table:
        answers = {column: (row.get(column) or "").strip() for column in KNOWN_FORMS}
        for column, value in answers.items():
            if not re.fullmatch(KNOWN_FORMS[column], value):
                raise click.UsageError(f"{path}, line {table.line_num}: bad {column} {value!r}")
        known[row["grid"], row["list"]] = answers
    return known


def read_text(path: Path) -> str:
    try:
        data = path.read_bytes()
        return data.decode("utf-16" if data.startswith(UTF16_MARKS) else "utf-8-sig")
    except (OSError, UnicodeDecodeError) as error:
        raise click.UsageError(f"cannot read {path} as Unicode text: {error}") from error

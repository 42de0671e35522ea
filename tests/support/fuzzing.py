"""Seeded damage to sample files. A reader must answer each with a result or an `InputError`.

`SAMPLES` gives each file's bytes and the function that reads it. The tests run a few cases of
each, and `scripts/fuzz.py` runs many.
"""

import io
import random
import re
import zipfile
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path

from puzzle_files import ANNOTATED_EXOLVE, FILES, JPZ, MARKED_UP_XD, QXW, puz_file
from workbooks import BLACK, BOX, ods, xlsx

from crossfill.formats import FORMAT_NAMES, read_puzzle, read_words
from crossfill.formats.files.archive import zipped
from crossfill.formats.registry import FORMATS
from crossfill.formats.typed import TypedReader
from crossfill.formats.writing import puzzle_bytes
from crossfill.model.errors import InputError

VALUES = b'null [] {} true -1 0 1 2 101 999999 1e999 "x" "" [[]] [1,2] {"cell":[]} \xc2\xb2'.split()
SPLICES = [
    *VALUES,
    *rb"\ud800 &#0; <a/> : # . ( ) [ ] { } ~{ {/ (3) | _ * , & <!-- ## \ =".split(),
    *(b"", b"\n", b"\n\n\n", b"\r", b" ", b"\t", b"\0", b"\xff", b"\x1b", b"9" * 5000),
    *(char.encode() for char in "ßİ\u0301\u2028\u094d字"),
]
TOKEN = re.compile(rb'"[^"\n]*"|\[[^][\n]*\]|[0-9]+|\w+')
LANGUAGES = (None, None, None, "nl", "hi", "tr", "he")


def try_puzzle(path, rng):
    """Read a puzzle. The function returned then saves it with changes, in two formats."""
    puzzle = read_puzzle(path, clear=rng.random() < 0.2, language=rng.choice(LANGUAGES))

    def save():
        grid = puzzle.grid
        texts = {
            i: rng.choice(("", "Q", "É", "XY")) for i, c in enumerate(grid.cells) if c.is_white
        }
        with suppress(InputError):  # a slot may grow too long
            grid = grid.with_texts(dict(list(texts.items())[: rng.choice((0, 2, 99))]))
        clues = {slot.name: "New ’ (3)" for slot in grid.slots[: rng.choice((0, 1, 9))]}
        theme = frozenset(map(grid.pattern, grid.slots[:1]))
        edited = replace(
            puzzle, grid=grid, author="Ada", clues={**puzzle.clues, **clues}, theme=theme
        )
        for name in (puzzle.source.format, rng.choice(FORMAT_NAMES)):
            if FORMATS[name].is_written:
                with suppress(InputError):
                    puzzle_bytes(edited, FORMATS[name], (), lambda notice: None)

    return save


def try_list(path, rng):
    lexicon = read_words([path], language=rng.choice(LANGUAGES))
    assert len(lexicon)
    for word in islice({**lexicon.remarks.clues, **lexicon.remarks.phrases}, 9):
        assert lexicon.score(word) is not None


def try_typed(path, rng):
    reader = TypedReader(language=rng.choice(LANGUAGES))
    if rng.random() < 0.1:
        with suppress(InputError):
            reader.inline_theme(Path(path).read_bytes()[:5000].decode(errors="replace"))
    entries = reader.words(path) if rng.random() < 0.5 else [e.word for e in reader.theme(path)]
    assert all(entries)


SHEET = [["Mini"], [BOX, "A", BLACK], [1, BOX, "CAT"]]
PUZZLES = {
    **FILES,
    "unchecked.puz": bytes(2) + puz_file().tobytes()[2:],
    "notes.exolve": ANNOTATED_EXOLVE.encode(),
    "headed.xd": MARKED_UP_XD.encode(),
    "small.qxw": QXW.encode(),
    "zipped.jpz": zipped("farm.xml", JPZ.encode()),
    "grid.grid": b"My grid\n# Theme entries: AB\n3 3\n(AB).|[CD]\n.#=*\n_..\n",
    "spaces.grid": b" ...\n....\n... \n",
    "grid.csv": b"A,,#\n,,\n#,,CAT\n",
    "grid.xlsx": xlsx(SHEET),
    "grid.ods": ods(SHEET),
}
LISTS = {
    "list.dict": b'word;score\nCAT;50\n"a b";5.5;x\ncaf\xc3\xa9\n# note\n',
    "counts.list": b"1 the 2,500,000\n2 of 900\n3 ice cream 80\n4 Total 2,500,980\n",
    "clues.list": b'My words\n1. sun: our own star\n2. moon - "it" has phases\n3. comet\n',
    "turned.list": b'90\tcat\t"A pet,\nsoft"\n7\tHello, Dolly\n35\tdog\n',
    "stems.dic": b"3\ncat/SM\ndog/M po:noun\n-ish/X\nemu\t1\n",
    "scripts.list": "पानी;5\nलक्ष्मी\nלֶחֶם\nきゃべつ\nrij\nkır\n한글\n".encode(),
    "czech.list": ("čaj\nřeka\nkočka\n" * 9).encode("cp1250"),
    "russian.list": ("кошка\nсобака\nмолоко\nдерево\n" * 9).encode("cp1251"),
    "list.zip": zipped("a.dict", b"CAT;50\nDOG;60\n"),
    "list.xlsx": xlsx([["Word", "Score", "Clue"], ["cat", 50, "A pet"], ["dog", 2.5]]),
    "list.ods": ods([["cat", 50, "A pet"], ["dog", 2.5]]),
}
TYPED = {
    "clued.typed": "Space:\n\n1. **sun** (n.): our star\n2) red giant - old\n• moon\n".encode(),
    "table.typed": b'#,Clue,Answer\n1,"A ""pet""",cat\n2,1066,hastings\n',
    "markdown.typed": b"| Word | Meaning |\n|---|---|\n| sun | a star |\n| io | a moon |\n",
    "cased.typed": b"Across\nSUN a hot star\nRED GIANT an old one\nDown\nIO (2) a moon\n",
    "bans.typed": b"cat, dog; cow\netui - dull\nHello, Dolly\nOREO;50\nemu\tyak  # why\n",
    "grid.typed": b"# Title: A\nCAT\nO#E\nWON\n",
    "sheet.typed": LISTS["list.xlsx"],
}
SAMPLES = {name: (data, try_puzzle) for name, data in PUZZLES.items()}
SAMPLES |= {name: (data, try_list) for name, data in LISTS.items()}
SAMPLES |= {name: (data, try_typed) for name, data in TYPED.items()}


def case(name, number, most_added):
    """A sample's damaged bytes, and the random numbers for its reader. The same every time."""
    rng = random.Random(f"{name} {number}")
    return damaged(SAMPLES[name][0], rng, most_added), rng


def attempt(name, path, rng):
    """Read a file, and check any refusal. Returns what remains to be tried with it, if anything."""
    try:
        return SAMPLES[name][1](path, rng)
    except InputError as error:
        assert str(error).startswith(f"{path}: "), error
        assert str(error).isprintable(), error
        return None


def damaged(data, rng, most_added):
    if data.startswith(b"PK") and rng.random() < 0.9:  # or the archive's checksums catch it all
        return _damaged_inside(data, rng, most_added)
    for _ in range(rng.choice((1, 1, 2, 3))):
        at, start = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
        end, new = at + rng.choice((0, 1, 1, 3, 12)), rng.choice(SPLICES)
        kind = rng.random()
        if kind < 0.3 and (token := TOKEN.search(data, at)):  # another value of another type
            (at, end), new = token.span(), rng.choice(VALUES)
        elif kind < 0.45:  # a line dropped or doubled
            at, end = data.rfind(b"\n", 0, at) + 1, data.find(b"\n", at) + 1 or len(data)
            new = data[at:end] * rng.choice((0, 2))
        elif kind < 0.55:
            new = data[start : start + 20]
        elif kind < 0.58:
            end, new = len(data), b""
        if new and rng.random() < 0.08:  # many times over, which shows up quadratic work
            new *= 1 + int(most_added ** (0.5 + rng.random() / 2)) // len(new)
        data = data[:at] + new + data[end:]
    return data


def _damaged_inside(data, rng, most_added):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(packed, "w") as new:
        names = old.namelist()
        chosen = rng.choices(names, [9 if re.search("sheet|content", n) else 1 for n in names])[0]
        for name in names:
            inner = old.read(name)
            new.writestr(name, damaged(inner, rng, most_added) if name == chosen else inner)
    return packed.getvalue()

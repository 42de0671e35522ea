"""Every option of every command changes what the command does, or is refused.

Each option has a probe: a value for it, and a setting in which that value matters. The command runs
there with and without it. A new option fails here until it has a probe.
"""

import re
import shutil
from pathlib import Path
from typing import NamedTuple

import click
import promises
import pytest

from crossfill.cli.group import group

WORDS = "CAT;90 COW;90 ORE;90 WEN;90 ARE;90 TEN;90 ERA;60 CEL;60 LET;60 TAT;60 COT;40 TED;40 TEE;40"
COMMANDS = {
    "fill": "fill g.txt -w w.txt --json",
    "batch": "batch g.txt -w w.txt -j 1 --json",
    "all": "all g.txt -w w.txt -j 1 --json",
    "explain": "explain g.txt -w w.txt --json",
    "suggest": "suggest g.txt 1D -w w.txt --json",
    "check": "check done.txt -w w.txt --json",
    "compare": "compare g.txt -w w.txt --solver auto --seeds 1 --json",
    "convert": "convert g.txt out.pdf",
    "design": "design --from g.txt -w w.txt --json",
    "words info": "words info -w w.txt --json",
    "words match": "words match * -w w.txt --json",
    "words get": "words get collaborative --from file:none",
    "words ban": "words ban añó",
    "words score": "words score añó 60",
    "words forget": "words forget añó",
    "words add": "words add extra w.txt",
    "words list": "words list",
}


class Probe(NamedTuple):
    value: str = ""
    grid: str = "CAT/.../..."
    words: str = WORDS
    beside: str = ""  # options that both runs get
    done: str = "CAT/ORE/WEN"
    instead: str = ""  # the whole command line, without the option


SENSITIVE = {
    "grid": "SHI./..../....",
    "words": "SHIT ABCD EFGH SAE HBF ICG TDH",
    "done": "SHIT/ABCD/EFGH",
}
REPEATED = {"grid": "BIT/.../...", "words": "BIT ICE TEN", "done": "BIT/ICE/TEN"}
ACCENTED = {"grid": "CAT/.../...", "words": "CAT COW ORE WEÑ ARE TEN"}
WRITTEN = "-o out.pdf"
PROBES = {
    "--words": Probe("more.txt"),
    "--language": Probe("es", **ACCENTED),
    "--keep-letters": Probe("Ñ", **ACCENTED),
    "--encoding": Probe("cp1250", **ACCENTED),
    "--min-score": Probe("95"),
    "--allow-repeats": Probe(**REPEATED),
    "--related": Probe("forbid", "EAT/.../...", "EAT EEL ATE TEE ETE LEE", done="EAT#ATE"),
    "--sensitive": Probe("forbid", **SENSITIVE),
    "--exclude": Probe("cow"),
    "--prefer": Probe("cow", words="ORE WEN ARE TEN"),
    "--require": Probe("cel"),
    "--without": Probe("w"),
    "--pangram": Probe(),
    "--max-shared-substring": Probe("1"),
    "--symmetric-theme": Probe(beside="--require cow"),
    "--match": Probe("1D=?E?"),
    "--region": Probe("1D"),
    "--refill": Probe("1A"),
    "--replace": Probe("cat"),
    "--timeout": Probe("0"),
    "--gaps": Probe("2", words="COW ORE ARE"),
    "--seed": Probe("5"),
    "--seeds": Probe("2"),
    "--solver": Probe("fc"),
    "--objective": Probe("total", "EAT/.../...", "EAT EEL ATE TEE ETE LEE"),
    "--improve": Probe("0"),
    "--best": Probe(beside="--solver fc"),
    "--alternatives": Probe("2"),
    "--preprocess": Probe("ac3", beside="--solver fc"),
    "--thresholds": Probe("3=1"),
    "--idc-factor": Probe("2"),
    "--value-order": Probe("shuffled"),
    "--block": Probe("T"),
    "--empty": Probe("T"),
    "--clear": Probe(),
    "--output": Probe("out.html"),
    "--format": Probe("xd", beside=WRITTEN),
    "--paper": Probe("letter", beside=WRITTEN),
    "--title": Probe("Farm", beside=WRITTEN),
    "--author": Probe("Ada", beside=WRITTEN),
    "--copyright": Probe("2026", beside=WRITTEN),
    "--no-mine": Probe(),
    "--clues": Probe("clues.txt", beside=WRITTEN),
    "--reclue": Probe(beside=WRITTEN),
    "--enumerate": Probe(beside=WRITTEN),
    "--circle": Probe("r1c1", beside=WRITTEN),
    "--contact": Probe("Ada", beside=WRITTEN),
    "--word-bank": Probe(beside=WRITTEN),
    "--number-lines": Probe(beside=WRITTEN),
    ("words add", "--language"): Probe("ru"),
    ("words add", "--keep-letters"): Probe("2", words="CAT R2"),
    ("words add", "--encoding"): Probe("cp1250", **ACCENTED),
    "--csv": Probe("out.csv"),
    "--json": Probe(),
    "--count": Probe(),
    "--limit": Probe("1", ".../.../..."),
    "--top": Probe("1", ".../.../..."),
    "--break-symmetry": Probe(grid=".../.../..."),
    "--estimate": Probe(),
    "--checkpoint": Probe("out.db"),
    "--stored-words": Probe(),
    "--scheduler": Probe("none://127.0.0.1:1"),
    "--apply": Probe("1"),
    "--style": Probe("british"),
    "--allow": Probe("unlisted", done="ZZZ/ORE/WEN"),
    "--min-length": Probe("4"),
    "--theme": Probe("tat"),
    "--size": Probe("4"),
    "--symmetry": Probe("diagonal", "CAT./..../...."),
    "--max-words": Probe("5"),
    "--max-blocks": Probe("0", "#.../..../..../...#"),
    "--any-order": Probe(instead="design --theme sunday,moonlit,planet --size 9 --timeout 0"),
    "--from": Probe("g.txt", instead="design --size 3 -w w.txt --json"),
    ("words get", "--from"): Probe("file:other"),
    ("convert", "--language"): Probe("de", "ÄH/..", instead="convert g.txt out.txt"),
    ("convert", "--keep-letters"): Probe(
        "Ä", "ÄH/..", instead="convert g.txt out.txt --language de"
    ),
    ("convert", "--encoding"): Probe("cp1250", "WEÑ/...", instead="convert g.txt out.txt"),
    ("design", "--count"): Probe("2"),
    ("all", "--seed"): Probe("5", beside="--count"),
    ("all", "--preprocess"): Probe("ac3", beside="--solver fc --count"),
    ("batch", "--output"): Probe("out"),
}
# These change only how long a run takes, which other tests show.
UNSEEN = {"--jobs", "--thorough"}
NO_PROBES = ("crossfill", "crossfill edit")  # the editor needs a terminal
FOR_BOTH_RUNS = {"batch": "-o out --format pdf", "all": "-o out.html", "convert": ""}


def every_option():
    for name, command in promises.commands(group):
        for option in command.params:
            flag = max(option.opts, key=len)
            if isinstance(option, click.Option) and flag not in UNSEEN and name not in NO_PROBES:
                yield name.removeprefix("crossfill "), flag


@pytest.fixture
def observe(cli, write):
    def observe(line):
        """All that a command line does, but for the time that it takes."""
        ran, written = cli(*line.split()), {}
        for path in (path for path in Path().glob("out*")):
            files = sorted(path.iterdir()) if path.is_dir() else [path]
            written |= {
                str(file): re.sub(rb"/(CreationDate|ID) .*", b"", file.read_bytes())
                for file in files
            }
            shutil.rmtree(path) if path.is_dir() else path.unlink()
        untimed = r'seconds(_low|_high)?": [-+.e0-9]+|[.0-9]+ m?s\b'
        return ran.status, re.sub(untimed, "", ran.out), re.sub(untimed, "", ran.err), written

    return observe


@pytest.mark.parametrize(("command", "flag"), every_option())
def test_an_option_is_honoured_or_refused(observe, write, monkeypatch, command, flag):
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    probe = PROBES.get((command, flag)) or PROBES[flag]
    encoding = "cp1252" if flag == "--encoding" else "utf-8"
    write("g.txt", probe.grid.replace("/", "\n").encode(encoding))
    write("done.txt", probe.done.replace("/", "\n"))
    write("w.txt", probe.words.replace(" ", "\n").encode(encoding))
    write("more.txt", "COW;0\n")
    write("clues.txt", "cat: Pet\n")
    if flag == "--no-mine":
        observe("words ban cow")
    if command == "words add":
        observe(COMMANDS[command])  # or the second run would differ by replacing the first's
    line, beside = probe.instead or COMMANDS[command], probe.beside
    if beside == WRITTEN:
        beside = FOR_BOTH_RUNS.get(command, WRITTEN)
        if command == "explain":
            write("w.txt", "COW\nORE\nARE\nWEN\n")
            beside += " --apply 1"
    line = f"{line} {beside}".replace(" --json" * (flag == "--json"), "")
    without, with_it = observe(line), observe(f"{line} {flag} {probe.value}")
    assert with_it != without
    assert with_it[0] != 70 and "No such option" not in with_it[2]

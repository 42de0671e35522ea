"""What scripts and programs can rely on in the installed crossfill, as one fact a line.

To pin a release, run this file with that release's Python, and add the new lines that it prints to
`tests/data/released.txt`. It reaches crossfill only by ways that every release has.
"""

import csv
import io
import json
import re
from contextlib import chdir, redirect_stderr, redirect_stdout
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import click

import crossfill
from crossfill.cli.group import group, run

FILES = {
    "ring.txt": "CAT\n.#.\n...\n",
    "corner.txt": "...\n.##\n.##\n",
    "stuck.txt": "CAT\n.#.\n..Z\n",
    "full.txt": "CAT\nO#E\nWON\n",
    "square.txt": "CAT\nORE\nWEN\n",
    "commented.txt": "# A farm\nCAT\n.#.\n...\n",
    "begun.txt": "CAT\n...\n...\n",
    "cut.dict": "CUT;60\n",
    "ragged.txt": "...\n..\n",
    "open.txt": ".......\n" * 7,  # with the bundled list, far from decided when time is first read
    "few.dict": "CAT;60\nCOW;50\nTEN;40\nTIN;20\nWON;30\nORE;50\nWEN;50\nARE;50\nODD;many\n",
}
RUNS = """
    fill ring.txt -w few.dict --json
    fill ring.txt -w few.dict --json --best
    fill ring.txt -w few.dict --json --alternatives 2
    fill stuck.txt -w few.dict --json
    fill open.txt --json --timeout 0
    fill ragged.txt -w few.dict
    fill missing.txt -w few.dict
    fill ring.txt --no-such-flag
    batch ring.txt -w few.dict -j 1 --json --alternatives 2 -o filled
    batch stuck.txt -w few.dict -j 1 --json
    batch ragged.txt -w few.dict -j 1 --json
    batch open.txt -j 1 --json --timeout 0
    batch ring.txt -w few.dict -j 1 --csv -
    all ring.txt -w few.dict -j 1 --json
    all ring.txt -w few.dict -j 1 --json --top 1
    all ring.txt -w few.dict -j 1 --json --count
    all ring.txt -w few.dict -j 1 --json --count --limit 1
    all corner.txt -w few.dict -j 1 --json --count --break-symmetry
    all ring.txt -w few.dict -j 1 --json --estimate
    all stuck.txt -w few.dict -j 1 --json --count
    all open.txt -j 1 --json --count --timeout 0
    explain ring.txt -w few.dict --json
    explain stuck.txt -w few.dict --json
    explain ring.txt -w few.dict --json --require DOG
    explain open.txt --json --timeout 0
    suggest ring.txt -w few.dict --json
    suggest ring.txt 2D -w few.dict --json
    suggest stuck.txt 2D -w few.dict --json
    suggest open.txt 1A --json --timeout 0
    check square.txt -w few.dict --json --min-length 2
    check full.txt -w few.dict --json
    check full.txt -w few.dict --json --allow unchecked
    words info few.dict --json
    words match T?N -w few.dict --json
    words match Q?? -w few.dict --json
    compare ring.txt -w few.dict --solver auto,fc --seeds 2 --json
    compare ring.txt -w few.dict --solver auto,fc --seeds 2 --csv -
    convert full.txt full.ipuz
    convert ragged.txt ragged.ipuz
    fill full.txt -w few.dict --json --replace ten
    fill stuck.txt -w few.dict --json --gaps 2
    design --from begun.txt -w few.dict --json
    design --style freeform --theme cat,cow,zzz --json --alternatives 2
    solvers
    --version
"""
# Command lines whose plain output, or whose file `out.txt`, scripts read line by line.
PLAIN_RUNS = """
    fill ring.txt -w few.dict
    fill ring.txt -w few.dict --alternatives 2
    fill stuck.txt -w few.dict
    fill ring.txt -w few.dict -o out.txt
    fill ring.txt -w few.dict --require ten -o out.txt
    fill commented.txt -w few.dict --require ten -o out.txt
    fill ring.txt -w few.dict -o ring.ipuz && fill ring.ipuz -w few.dict --refill 2D
    fill ring.txt -w few.dict -o ring.ipuz && fill ring.ipuz -w few.dict -w cut.dict --refill 1A
    fill ring.txt -w few.dict --require ten -o ring.jpz && convert ring.jpz out.txt
    fill ring.txt -w few.dict --exclude cut.dict --prefer few.dict
    batch ring.txt -w few.dict -j 1 --require ten -o filled && convert filled/ring.txt out.txt
    all ring.txt -w few.dict -j 1
    all ring.txt -w few.dict -j 1 --count
    suggest ring.txt 2D -w few.dict
    suggest ring.txt -w few.dict --limit 1
    words match T?N -w few.dict
    convert full.txt -
    fill full.txt -w few.dict --replace ten
    fill stuck.txt -w few.dict --gaps 2 -o out.txt
    fill ring.txt -w few.dict --title Farm --require ten -o out.txt
    explain stuck.txt -w few.dict --apply 1 -o out.txt
    design --from begun.txt -w few.dict -o out.txt
    design --style freeform --theme cat,cow
"""
FINDINGS = (
    "asymmetric",
    "disconnected",
    "unchecked",
    "short",
    "repeat",
    "shared",
    "unlisted",
    "weak",
)
NAMING_KEYS = ("status", "kind")  # scripts branch on the values of these
MEMBERS = {
    "grid": "width height slots slots[0].name slot(name='1A') pattern(slot=grid.slots[0])",
    "puzzle": "grid title author copyright notes clues with_grid(grid=grid)",
    "lexicon": "from_words(words=['CAT']) score(word='CAT')",
    "rules": "min_score allow_repeats exclude prefer require symmetric_theme region refill "
    "max_shared_substring",
    "settings": "solver seed timeout jobs improve best alternatives preprocess thresholds "
    "idc_factor value_order",
    "progress": "elapsed counters total bound cancel()",
    "result": "status fill fills optimal bound reason warnings stats",
    "Status": "FILLED UNFILLABLE TIMEOUT INTERRUPTED",
    "result.fill": "grid entries score.total score.mean score.min",
    "result.fill.entries[0]": "slot word score given",
    "explanation": "status fill remedies undecided all_remedies heat",
    "explanation.conflict": "slots entries letters required minimal sentence",
    "explanation.remedies[0]": "kind targets sentence fill",
    "suggestions": "status words slots dead_ends reason",
    "suggestions.words[0]": "word score fill",
    "suggestions.slots[0]": "slot pattern count best",
    "report": "passed findings rows columns across down blocks empty_cells lengths symmetry "
    "connected score.total score.mean score.min",
    "report.findings[0]": "kind message slots cells fault",
    "comparison": "solver results success_rate mean_total means medians",
    "census": "entries letters by_length by_score",
}


def topics():
    """For each heading, a function that yields its facts. Call those among the FILES."""
    found = {f"flags of {name}": partial(_flags, one) for name, one in commands(group)}
    found |= {line.strip(): partial(_outcome, line) for line in RUNS.strip().splitlines()}
    found |= {
        f"shape of {line.strip()}": partial(_shape, line)
        for line in PLAIN_RUNS.strip().splitlines()
    }
    return found | {
        "solvers and their counters": _solvers,
        "consistencies and their counters": _consistencies,
        "values that no flag lists as choices": _other_values,
        "exit statuses of a run that is cut short": _cut_short,
        "members of public types": _members,
    }


def write_files():
    for name, text in FILES.items():
        Path(name).write_text(text)


def commands(command, name="crossfill"):
    yield name, command
    if isinstance(command, click.Group):
        context = click.Context(command)
        for part in command.list_commands(context):
            yield from commands(command.get_command(context, part), f"{name} {part}")


def _flags(command):
    context = click.Context(command, **group.context_settings)
    arguments = [one for one in command.params if isinstance(one, click.Argument)]
    for one in command.get_params(context):
        info = one.to_info_dict()
        names = [f"argument {arguments.index(one) + 1}"] if one in arguments else one.opts
        takes = "no value" if info.get("is_flag") else _value_kind(one.type)
        default = "not given" if str(info["default"]) in ("None", "False", "") else info["default"]
        for name in names:
            yield f"{name} takes {takes}"
            if not one.required:
                yield f"{name} takes {takes}, by default {default}"
            if one.multiple or one.nargs < 0:
                yield f"{name} may repeat"
            yield from (f"{name} means {other}" for other in names if len(other) > len(name))
            yield from (f"{name} accepts {choice}" for choice in info["type"].get("choices", ()))


def _value_kind(kind):
    if isinstance(kind, click.types.IntParamType):
        return "a whole number"
    return "a number" if isinstance(kind, click.types.FloatParamType) else "text"


def _run(line, out=None):
    """A command line's exit status and standard output."""
    with redirect_stdout(out or io.StringIO()) as printed, redirect_stderr(io.StringIO()):
        return run(line.split()), printed.getvalue()


def _outcome(line):
    status, printed = _run(line)
    yield f"exits with {status}"
    if "--json" in line:
        for text in printed.splitlines():
            yield from _keys(json.loads(text))
    elif "--csv" in line:
        header = next(csv.reader(io.StringIO(printed)))
        yield from (f"has the column {name}" for name in header)


def _shape(lines):
    """The last command's status, and its output with A for each word and 0 for each number."""
    Path("out.txt").unlink(missing_ok=True)
    *_, (status, printed) = map(_run, lines.split("&&"))
    yield f"exits with {status}"
    written = Path("out.txt").read_text() if Path("out.txt").exists() else ""
    for verb, text in (("prints", printed), ("writes", written)):
        yield f"{verb} {re.sub('[0-9]+', '0', re.sub('[A-Z]+', 'A', text))!r}"


def _keys(value, path=""):
    """The path to each part of a JSON value, as jq writes it, with the kind of thing there."""
    if path.rpartition(".")[2] in NAMING_KEYS:
        yield f"{path} is {json.dumps(value)}"
    elif path:
        yield from _presence(path, value)
    if isinstance(value, dict):
        for key, part in value.items():
            yield from _keys(part, f"{path}.{key}")
    elif isinstance(value, list):
        for part in value:
            yield from _keys(part, f"{path}[]")


def _presence(path, value):
    yield f"{path} exists"
    if value is not None:
        yield f"{path} exists, of type {_kind(value)}"


def _kind(value):
    """A value's public class, or else the built-in one that it derives from."""
    names = [one.__name__ for one in type(value).__mro__]
    known = (*crossfill.__all__, "bool", "int", "float", "str", "tuple", "list", "dict", "object")
    name = next(name for name in names if name in known)
    return "number" if name in ("int", "float") else name


def _counters(flags):
    status, printed = _run(f"fill ring.txt -w few.dict --json {flags}")
    yield f"{flags} exits with {status}"
    yield from (f"{flags} has .stats.{key}" for key in json.loads(printed)["stats"])


def _solvers():
    for line in _run("solvers")[1].splitlines():
        yield from _counters(f"--solver {line.split()[0]}")


def _consistencies():
    for name in ("nc", "dac", "ac1", "ac3", "ac3-generic", "ac4", "ac6", "ac7", "pc", "sac"):
        yield from _counters(f"--solver fc --preprocess {name}")


def _other_values():
    lines = [f"check square.txt --allow {kind}" for kind in FINDINGS] + [
        "fill ring.txt --seed random",
        "fill ring.txt --solver short-long --thresholds auto",
        "fill ring.txt --solver short-long --thresholds 2=3,3=70",
        "fill ring.txt --region r1c1:r3c1",
        "fill ring.txt --region 1D,2D",
        "fill full.txt --refill 2D",
    ]
    return (f"{line} exits with {_run(f'{line} -w few.dict')[0]}" for line in lines)


def _cut_short():
    class Failing(io.StringIO):
        def write(self, text):
            raise error

    for error in (KeyboardInterrupt, BrokenPipeError, MemoryError, ZeroDivisionError):
        status, _ = _run("fill ring.txt -w few.dict --json", Failing())
        yield f"{error.__name__} exits with {status}"


def _members():
    lexicon, progress = crossfill.read_words(["few.dict"]), crossfill.Progress()
    ring, stuck, full = map(crossfill.read_puzzle, ("ring.txt", "stuck.txt", "full.txt"))
    settings = crossfill.Settings(best=True)
    values = {
        "Status": crossfill.Status,
        "grid": ring.grid,
        "puzzle": ring,
        "lexicon": lexicon,
        "rules": crossfill.Rules(),
        "settings": settings,
        "progress": progress,
        "result": crossfill.fill(ring.grid, lexicon, None, settings, progress),
        "explanation": crossfill.explain(stuck.grid, lexicon),
        "suggestions": crossfill.suggest(ring.grid, lexicon, slot="2D"),
        "report": crossfill.check(full.grid, lexicon),
        "comparison": next(crossfill.compare(ring.grid, lexicon, ["fc"], seeds=1)),
        "census": crossfill.count_words(lexicon),
    }
    yield from (f"InputError is a kind of {one.__name__}" for one in crossfill.InputError.__mro__)
    yield from (f"Status.{one.name} equals {str(one)!r}" for one in crossfill.Status)
    for owner, members in MEMBERS.items():
        for path in (owner, *(f"{owner}.{member}" for member in members.split())):
            yield from _presence(path, eval(path, values))


def _pinned(facts):
    """The facts in order, less repeats and those that a longer one begins with."""
    facts = dict.fromkeys(facts)
    implied = {fact.partition(", ")[0] for fact in facts if ", " in fact}
    return [fact for fact in facts if fact not in implied]


if __name__ == "__main__":
    with TemporaryDirectory() as folder, chdir(folder):
        write_files()
        for heading, facts in topics().items():
            print(f"\n[{heading}]", *_pinned(facts()), sep="\n")

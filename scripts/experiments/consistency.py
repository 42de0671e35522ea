"""The survey's consistencies side by side, and Connor, Duchi and Lo's two forms of AC-3."""

from collections.abc import Iterator
from statistics import median

from bench.figures import number, seconds, times

from crossfill.model.errors import InputError
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem import Problem
from crossfill.solvers.consistency import CONSISTENCIES
from crossfill.solvers.consistency.preprocess import preprocess
from crossfill.solvers.interface import Progress, TimeUp
from experiments.setup import REPEATS, ResultTable, Setup, paper_grid

SECONDS = 30
RUNS = 3  # a time is the median of this many
THINNING = 7  # one word in this many leaves a problem small enough for pc and sac
PAPER_SPEED_UPS = {"A": 0.21 / 0.06, "B": 1.26 / 0.15, "C": 1.54 / 0.36, "D": 7.53 / 0.58}


def tables(setup: Setup) -> Iterator[ResultTable]:
    words = [table.word(i) for table in setup.lexicon.tables() for i in range(len(table))]
    # Repeats are forbidden here for the sake of alldiff. The others don't look at that rule.
    thinned = Problem(paper_grid("A"), Lexicon.from_words(words[::THINNING]))
    yield [_cost(setup, thinned, name) for name in CONSISTENCIES]
    yield [_two_forms(setup, grid) for grid in PAPER_SPEED_UPS]


def _measure(setup: Setup, problem: Problem, name: str) -> dict[str, float] | str:
    """The median counters, or why there are none."""
    preprocess(problem, "nc", Progress())  # builds the list's index, which is not to be timed
    try:
        runs = [_run(setup, problem, name) for _ in range(RUNS)]
    except TimeUp:
        return "out of time"
    except InputError:
        return "refused"
    return {key: median(run[key] for run in runs) for key in runs[0]}


def _run(setup: Setup, problem: Problem, name: str) -> dict[str, float]:
    progress = Progress(SECONDS * setup.patience)
    narrowed = preprocess(problem, name, progress)
    found = {key.removeprefix("preprocess_"): value for key, value in progress.counters.items()}
    if narrowed is None:  # with no fill, no word is of any use
        found["removed"] = _word_count(problem)
    return found


def _word_count(problem: Problem) -> int:
    return sum(len(variable.table) for variable in problem.variables)


def _cost(setup: Setup, problem: Problem, name: str) -> dict[str, str]:
    row, found = {"`--preprocess`": f"`{name}`"}, _measure(setup, problem, name)
    if isinstance(found, str):
        return row | {"words removed": found}
    return row | {
        "words removed": f"{number(found['removed'])} of {number(_word_count(problem))}",
        "checks": number(found["checks"]),
        "time": seconds(found["seconds"]),
    }


def _two_forms(setup: Setup, grid: str) -> dict[str, str]:
    problem = Problem(paper_grid(grid), setup.lexicon, REPEATS)
    by_word, by_letter = (_measure(setup, problem, name) for name in ("ac3-generic", "ac3"))
    row = {"grid": grid}
    if not isinstance(by_word, str) and not isinstance(by_letter, str):
        row["words removed"] = number(by_letter["removed"])
        row["`ac3-generic` checks"] = number(by_word["checks"])
        row["`ac3` checks"] = number(by_letter["checks"])
        row["`ac3` is faster by"] = times(by_word["seconds"] / by_letter["seconds"])
    return row | {"paper": times(PAPER_SPEED_UPS[grid])}

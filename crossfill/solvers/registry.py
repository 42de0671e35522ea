"""The solvers by name. A solver's module is imported only when it runs."""

from __future__ import annotations

from contextlib import closing
from dataclasses import fields
from importlib import import_module
from typing import NamedTuple

from crossfill.model.errors import InputError, flag
from crossfill.model.problem import Problem
from crossfill.solvers.interface import Algorithm, Bound, Fills, Findings, Progress
from crossfill.solvers.settings import Settings

# Settings that every solver honours; any other must be in a solver's `options`.
COMMON_OPTIONS = frozenset({"solver", "seed", "timeout", "preprocess", "tuning"})
# Rules that need a solver's help. The others are part of every problem's domains.
SEARCH_RULES = ("require", "max_shared_substring", "pangram")


class Solver(NamedTuple):
    name: str
    summary: str
    source: str  # "module:function" under crossfill.solvers; the function is an `Algorithm`
    options: frozenset[str] = frozenset()
    """The settings and search rules it honours, and "partial" if it handles partial slots."""
    optimises: bool = False
    enumerates: bool = True
    native: bool = False
    """Whether it runs on the compiled kernel, whose searches can be split up and resumed."""

    def refuse_unsupported(self, settings: Settings, problem: Problem) -> None:
        """Raise InputError for anything asked that this solver would otherwise ignore."""
        asked = [f.name for f in fields(settings) if getattr(settings, f.name) != f.default]
        asked += [rule for rule in SEARCH_RULES if getattr(problem.rules, rule)]
        if settings.improve == 0 and not self.optimises:
            asked.remove("improve")  # the first fill is what a plain solver gives anyway
        if problem.rules.related in ("avoid", "forbid"):
            asked.append(f"related {problem.rules.related}")
        if problem.rules.sensitive == "avoid":  # forbidden words are simply not in the problem
            asked.append("sensitive avoid")
        if settings.objective == "total" and self.optimises:
            asked.remove("objective")
        for option in asked:
            if option not in COMMON_OPTIONS | self.options:
                raise InputError(f"the solver {self.name} can't honour {getattr(flag, option)}")
        if "partial" not in self.options and any(v.partial for v in problem.variables):
            raise InputError(f"the solver {self.name} can't honour {flag.region} or wild cells")

    def search(self, problem: Problem, settings: Settings, progress: Progress) -> Fills:
        """The fills among the solver's findings."""
        with closing(self.findings(problem, settings, progress)) as findings:
            yield from (one for one in findings if not isinstance(one, Bound))

    def findings(self, problem: Problem, settings: Settings, progress: Progress) -> Findings:
        """Run the solver, after any preprocessing that the settings ask for."""
        if settings.preprocess:
            from crossfill.solvers.consistency.preprocess import preprocess

            narrowed = preprocess(problem, settings.preprocess, progress)
            if narrowed is None:
                return
            problem = narrowed
        yield from self.load()(problem, settings, progress)

    def load(self) -> Algorithm:
        module, _, function = self.source.partition(":")
        search: Algorithm = getattr(import_module(f"crossfill.solvers.{module}"), function)
        return search


_STEERING = frozenset({"partial", *SEARCH_RULES})
_BACKTRACKERS = {
    "bt": "chronological backtracking over words",
    "fc": "forward checking",
    "cbj": "conflict-directed backjumping",
    "fc-cbj": "forward checking with backjumping",
    "cbj-dvo": "backjumping, smallest domain first",
    "fc-dvo": "forward checking, smallest domain first",
    "fc-cbj-dvo": "forward checking with backjumping, smallest domain first",
}

SOLVERS = {
    solver.name: solver
    for solver in (
        Solver(
            "auto",
            "the compiled kernel, with restarts and polish (the default)",
            "native.auto:search",
            _STEERING
            | {"jobs", "improve", "best", "alternatives", "gaps", "replace"}
            | {"objective", "related avoid", "related forbid", "sensitive avoid"},
            optimises=True,
            native=True,
        ),
        Solver(
            "mac",
            "maintained arc consistency in plain Python; the kernel's reference",
            "mac:search",
            _STEERING | {"related forbid"},
        ),
        *(
            Solver(name, summary, f"classic.backtracking:{name.replace('-', '_')}")
            for name, summary in _BACKTRACKERS.items()
        ),
        Solver(
            "dbt",
            "dynamic backtracking with forward checking, smallest domain first",
            "classic.dynamic_backtracking:search",
        ),
        Solver(
            "gac",
            "generalised arc consistency on letters; the baseline for short-long",
            "classic.short_long:gac",
            _STEERING,
        ),
        Solver(
            "short-long",
            "arc consistency on letters that delays the dearest reductions",
            "classic.short_long:search",
            _STEERING | {"thresholds"},
        ),
        Solver(
            "wstr",
            "branch and bound over soft tables; proves the best total",
            "classic.wstr:search",
            frozenset({"best"}),
            optimises=True,
            enumerates=False,
        ),
        Solver(
            "weak-idc",
            "decomposition by inferred disjunctive constraints, in its weak form",
            "classic.idc:weak_idc",
            frozenset({"value_order"}),
            enumerates=False,
        ),
        Solver(
            "idc",
            "decomposition by inferred disjunctive constraints",
            "classic.idc:idc",
            frozenset({"value_order"}),
            enumerates=False,
        ),
        Solver(
            "idc-pds",
            "idc where it pays, else forward checking; smallest domain first",
            "classic.idc:idc_pds",
            frozenset({"value_order", "idc_factor"}),
            enumerates=False,
        ),
    )
}


def find_solver(name: str) -> Solver:
    if name not in SOLVERS:
        raise InputError(f"there is no solver {name!r}; the solvers are {', '.join(SOLVERS)}")
    return SOLVERS[name]

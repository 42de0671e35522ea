"""How to search, as opposed to what counts as a fill."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from crossfill.model.errors import InputError, flag
from crossfill.solvers.consistency import CONSISTENCIES
from crossfill.solvers.tuning import TUNING, Tuning

OBJECTIVES = ("editor", "total")
VALUE_ORDERS = ("shuffled", "inconsistency-count")


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The choice of solver and its options. A solver refuses an option that it can't honour."""

    solver: str = "auto"
    seed: int = 0
    timeout: float | None = None
    """Seconds after which the search stops, with the best fill so far if it has one."""
    jobs: int = 1
    """Threads that search the one grid."""
    improve: float | None = None
    """Seconds to spend polishing the first fill. By default, a small fixed amount of work."""
    best: bool = False
    """Search until the highest total is proved."""
    alternatives: int = 1
    """How many clearly different fills to find."""
    preprocess: str | None = None
    """A consistency to enforce before the search."""
    thresholds: Mapping[int, int] | None = None
    """For `short-long`, the threshold of each word length. By default, probes choose them."""
    idc_factor: float | None = None
    """For `idc-pds`, how much a decomposition must promise before it is made."""
    value_order: str | None = None
    """For the IDC solvers, the order in which words are tried."""
    objective: str | None = None
    """What the polish aims for: `editor`, or the plain `total`, which is the default for `best`."""
    gaps: int = 0
    """How many slots may be left unlisted if the lists can't fill them. The fewest are."""
    replace: tuple[str, ...] = ()
    """Take these entries out of a finished grid, and change as little else as possible."""
    tuning: Tuning = field(default=TUNING, repr=False)
    """For benchmarks and tests. It is not part of the public API."""

    def __post_init__(self) -> None:
        if self.best and self.improve is not None:
            raise InputError(f"{flag.best} and {flag.improve} contradict each other; give one")
        if self.best and self.alternatives > 1:
            raise InputError(
                f"{flag.best} proves one fill; it can't be combined with {flag.alternatives}"
            )
        if self.gaps < 0:
            raise InputError(f"{flag.gaps} must be 0 or more")
        for option in ("gaps", "replace"):
            if getattr(self, option) and (self.best or self.alternatives > 1):
                raise InputError(
                    f"--{option} can't be combined with {flag.best} or {flag.alternatives}"
                )
        if self.gaps and self.replace:
            raise InputError(f"{flag.gaps} can't be combined with {flag.replace}")
        for option, seconds in ((flag.timeout, self.timeout), (flag.improve, self.improve)):
            if seconds is not None and not seconds >= 0:
                raise InputError(f"{option} must be a number of seconds, 0 or more")
        for option, count in ((flag.jobs, self.jobs), (flag.alternatives, self.alternatives)):
            if count < 1:
                raise InputError(f"{option} must be at least 1")
        for option, name, names in (
            (flag.preprocess, self.preprocess, CONSISTENCIES),
            (flag.objective, self.objective, OBJECTIVES),
            (flag.value_order, self.value_order, VALUE_ORDERS),
        ):
            if name is not None and name not in names:
                raise InputError(f"{option} must be one of {', '.join(names)}; not {name!r}")
        if self.idc_factor is not None and not self.idc_factor >= 1:
            raise InputError(f"{flag.idc_factor} must be at least 1")
        if any(length < 2 or most < 0 for length, most in (self.thresholds or {}).items()):
            raise InputError(
                f"{flag.thresholds} needs lengths of 2 or more and thresholds of 0 or more"
            )

    @property
    def for_editor(self) -> bool:
        """Whether the search works for an editor, and not for the plain total."""
        return self.objective == "editor" or not (self.objective or self.best or self.improve == 0)

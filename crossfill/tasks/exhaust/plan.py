"""What is asked of an exhaustive search."""

from __future__ import annotations

from dataclasses import dataclass, field

from crossfill.formats.messages import FilePath
from crossfill.model.errors import InputError, flag
from crossfill.solvers.settings import Settings


@dataclass(frozen=True, kw_only=True)
class Plan:
    """Which fills to hand over, and where to search for them."""

    settings: Settings = field(default_factory=Settings)
    """The solver and the timeout. Threads are set by `jobs`."""
    limit: int | None = None
    """Stop after this many fills."""
    top: int | None = None
    """Hand over only the best this many, at the end, instead of each fill as it is found."""
    count_only: bool = False
    """Hand over no fills."""
    break_symmetry: bool = False
    jobs: int | None = None
    """Threads; by default one a core."""
    checkpoint: FilePath | None = None
    stored_words: bool = False
    """Go on with the words in the checkpoint, whatever lists are named now."""
    scheduler: str | None = None

    def __post_init__(self) -> None:
        numbers = {flag.limit: self.limit, flag.jobs: self.jobs, flag.top: self.top}
        for option, number in numbers.items():
            if number is not None and number < 1:
                raise InputError(f"{option} must be at least 1")
        if self.count_only and self.top:
            raise InputError(f"{flag.count} prints no fills, so it contradicts {flag.top}")
        if self.stored_words and self.checkpoint is None:
            raise InputError(f"{flag.stored_words} needs {flag.checkpoint}")
        if self.jobs and self.scheduler is not None:
            raise InputError(
                f"-j contradicts {flag.scheduler}, which uses all of the cluster's workers"
            )

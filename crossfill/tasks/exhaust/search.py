"""Run an exhaustive search, and hand over the fills that its plan asks for."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from contextlib import ExitStack, closing, contextmanager
from typing import Literal

from crossfill.formats.messages import FilePath, Notify
from crossfill.solvers.interface import Progress, TimeUp
from crossfill.solvers.tuning import UNLIMITED
from crossfill.tasks.exhaust.estimate.forecast import Forecast
from crossfill.tasks.exhaust.fills import CheckedFills, Found
from crossfill.tasks.exhaust.parts.executors import open_executor
from crossfill.tasks.exhaust.parts.frontier import Frontier
from crossfill.tasks.exhaust.parts.slices import Engines
from crossfill.tasks.exhaust.parts.stack import Stack
from crossfill.tasks.exhaust.posing import Posed
from crossfill.tasks.exhaust.selection import ALL_FILLS, NO_FILLS, BestFills, Wanted
from crossfill.tasks.exhaust.symmetry import is_kept
from crossfill.tasks.preparation import statistics

Ending = Literal["complete", "limit", "timeout", "interrupted"]
Finds = Generator[Found, None, None]

# A slice brings back no more letters than the checker gets through in some 20 ms, so that Ctrl-C
# is answered soon.
SLICE_LETTERS = 1 << 18
# A checkpoint stores this many fills even if they are only counted or ranked: after a search of
# days that found a few, one wants to see them.
STORED_ANYWAY = 100_000


class ExhaustiveSearch:
    """One run. Another thread may read `count`, `progress` and `forecast` as it goes."""

    def __init__(
        self, posed: Posed, notify: Notify, *, warn: Notify | None = None, watched: bool = False
    ) -> None:
        """What bears on the result goes to `warn`, if that is given, and other news to `notify`.

        A search that is `watched` spends a little time on keeping a forecast.
        """
        self.count = 0
        self.status: Ending = "interrupted"  # until it ends in any other way
        self.progress = Progress()
        self.forecast: Forecast | None = None
        self._posed, self._problem, self._plan = posed, posed.problem, posed.plan
        self._notify, self._warn, self._watched = notify, warn or notify, watched
        self._best = BestFills(self._plan.top) if self._plan.top else None
        self._seconds = 0.0

    def fills(self) -> Generator[CheckedFills, None, None]:
        """Yield the fills that the plan asks for. Timeouts and Ctrl-C show in `status`.

        The search waits for its reader, so memory doesn't grow. Closing the generator stops it.
        """
        try:
            with closing(self._finds()) as finds:
                for found in finds:
                    count = min(found.count, self._room)
                    self.count += count
                    if found.fills and count:
                        if self._best:
                            self._best.add(found.fills[:count])
                        elif not self._plan.count_only:
                            yield found.fills[:count]
            self.status = "complete" if self._room else "limit"
        except TimeUp:
            self.status = "timeout"
        except KeyboardInterrupt:
            pass
        finally:
            self._seconds = self.progress.elapsed
        if self._best:
            yield from self._best.ranked()

    @property
    def stats(self) -> dict[str, int | float | str]:
        """This run's own effort, once it has ended."""
        posed, seed = self._posed, self._plan.settings.seed
        stats = statistics(posed.solver.name, seed, self.progress, posed.load_seconds)
        return stats | {"search_seconds": self._seconds}

    @property
    def _room(self) -> int:
        """How many more fills the limit allows."""
        return (self._plan.limit or UNLIMITED) - self.count

    @property
    def _wanted(self) -> Wanted:
        """The fills that may yet be handed over."""
        if self._best:
            return self._best.wanted
        return NO_FILLS if self._plan.count_only else ALL_FILLS

    def _finds(self) -> Finds:
        if not self._posed.solver.native:
            return self._one_by_one()
        if self._plan.checkpoint is None:
            return self._from_scratch()
        return self._with_checkpoint(self._plan.checkpoint)

    def _one_by_one(self) -> Finds:
        problem, settings = self._problem, self._plan.settings
        self.progress.start(settings.timeout)
        with closing(self._posed.solver.search(problem, settings, self.progress)) as fills:
            for fill in fills:
                if is_kept(fill, self._posed.mirrored):
                    yield Found(1, CheckedFills.checked(problem, fill[None]))
                if not self._room:
                    return
                self.progress.check()

    def _from_scratch(self) -> Finds:
        engines = Engines(self._problem, self._posed.mirrored)
        with self._start(engines, engines.root) as frontier:
            yield from self._slices(frontier)

    def _with_checkpoint(self, path: FilePath) -> Finds:
        from crossfill.tasks.exhaust.checkpoint.database import open_database
        from crossfill.tasks.exhaust.checkpoint.store import Checkpoint

        most = self._wanted.most
        with open_database(path) as database:
            checkpoint = Checkpoint(database, self._posed)
            checkpoint.announce(most, self._notify)
            checkpoint.warn_of_changes(self._warn)
            for found in checkpoint.replay(with_fills=most > 0):
                yield found
                if not self._room:
                    return
            if checkpoint.parts:
                # A search must end with the mirrored pairs that it began with.
                engines = Engines(self._problem, checkpoint.codec.mirrored)
                with self._start(engines, checkpoint.parts, checkpoint.seconds) as frontier:
                    slices = self._slices(frontier, first_kept=STORED_ANYWAY)
                    yield from checkpoint.recording(slices, frontier.parts, most)

    @contextmanager
    def _start(self, engines: Engines, parts: Stack, spent: float = 0.0) -> Iterator[Frontier]:
        """Start the workers, the forecast and the clock. Earlier runs have `spent` some seconds."""
        with ExitStack() as stack:
            executor = stack.enter_context(open_executor(self._plan, engines, self._notify))
            if self._watched:
                self.forecast = stack.enter_context(Forecast(engines, spent))
            self.progress.start(self._plan.settings.timeout)
            yield Frontier(parts, executor, remote=self._plan.scheduler is not None)

    def _slices(self, frontier: Frontier, first_kept: int = 0) -> Finds:
        """Search until no part is left. The `first_kept` fills come back, wanted or not."""
        while frontier and self._room:
            self.progress.check()
            if self.forecast and self.forecast.is_due:
                self.forecast.revise(frontier.parts())
            # A slice can't pick the best within a limit: it doesn't know which fills come first.
            keeps_all = self.count < first_kept or (self._plan.top and self._plan.limit)
            wanted = ALL_FILLS if keeps_all else self._wanted
            frontier.deal(self._most_fills(wanted), wanted)
            if done := frontier.collect():
                self.progress.counters.update(done.counters)
                if self.forecast:
                    self.forecast.spend(done.seconds)
            yield done or Found()  # even nothing, which gives a checkpoint its turn to save

    def _most_fills(self, wanted: Wanted) -> int:
        if not wanted.most:
            return self._room
        return min(max(SLICE_LETTERS // len(self._problem.masks), 1), self._room)

"""Design a puzzle round some theme words: its blocks, and its fill."""

from __future__ import annotations

import re
import time
from collections.abc import Sequence

from crossfill.model.errors import InputError, flag
from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.result import Result, Status
from crossfill.model.rules import Rules
from crossfill.model.spelling.marks import REBUS, unmarked
from crossfill.model.spelling.rewriting import rewritten
from crossfill.solvers.interface import Progress, TimeUp
from crossfill.solvers.registry import find_solver
from crossfill.solvers.settings import Settings
from crossfill.tasks.check.pattern import STYLES
from crossfill.tasks.design.beam.framing import BEAM_STYLES, beam_frame
from crossfill.tasks.design.beam.search import BeamDesigner
from crossfill.tasks.design.freeform.search import CrissCrosser
from crossfill.tasks.design.planning import Request, choose_frame
from crossfill.tasks.design.rebuses import Rebuses
from crossfill.tasks.design.search import Designer
from crossfill.tasks.design.tuning import TUNING, DesignTuning
from crossfill.tasks.letters.long_letters import spelling_out_errors, with_long_letters
from crossfill.tasks.letters.many_letters import commonest_letters
from crossfill.tasks.preparation import statistics

Search = BeamDesigner | CrissCrosser | Designer


@with_long_letters
def design(
    theme: Sequence[str],
    lexicon: Lexicon,
    rules: Rules | None = None,
    settings: Settings | None = None,
    progress: Progress | None = None,
    *,
    style: str = "american",
    size: int | tuple[int, int] | None = None,
    symmetry: str | None = None,
    grid: Grid | None = None,
    max_words: int | None = None,
    max_blocks: int | None = None,
    any_order: bool = False,
    tuning: DesignTuning | None = None,
) -> Result:
    """Lay out the theme, place blocks round it, and fill the grid. The theme may be empty.

    An entry such as `S(CAT)TERBRAIN` has a rebus cell.
    `style` is `american`, `british`, `freeform`, `continental` or `romanian`.
    `size` is a side, or rows and columns; `grid`
    has letters and blocks to keep. Each of the result's fills has a pattern of its own, with the
    theme as its given entries. A theme that can't be laid out raises InputError. If no design is
    found in time the status is TIMEOUT; it is never UNFILLABLE. `tuning` is for benchmarks and
    tests, and is not part of the public API.
    """
    rules, settings, progress = rules or Rules(), settings or Settings(), progress or Progress()
    _check_arguments(theme, style, rules, settings)
    rebuses = Rebuses(theme)
    request = Request(
        theme=tuple(map(rebuses.shorten, theme)),
        rebuses=rebuses,
        style=style,
        size=(size, size) if isinstance(size, int) else size,
        symmetry=symmetry,
        grid=grid,
        max_words=max_words,
        max_blocks=max_blocks,
        any_order=any_order,
        tuning=tuning or TUNING,
    )
    started = time.perf_counter()
    search: Search
    with spelling_out_errors(rebuses.spell_out):
        if style == "freeform":
            search = CrissCrosser(request, lexicon, rules, settings, progress)
        else:
            given = [cell.text for cell in grid.cells] if grid else []
            letters = unmarked("".join([*theme, *given]))
            lexicon, rules = commonest_letters(lexicon, rules, letters)
            if style in BEAM_STYLES:
                frame = beam_frame(request, rules)
                search = BeamDesigner(frame, lexicon, rules, settings, progress)
            else:
                search = Designer(choose_frame(request), lexicon, rules, settings, progress)
    result = _run(search, settings, progress, time.perf_counter() - started)
    return rewritten(result, rebuses.spell_out)


def _check_arguments(theme: Sequence[str], style: str, rules: Rules, settings: Settings) -> None:
    if style not in STYLES:
        raise InputError(f"there is no style {style!r}; they are {', '.join(STYLES)}")
    if isinstance(theme, str):
        raise InputError("the theme is a list of words, and not one string")
    for word in theme:
        letters = re.sub(REBUS, lambda rebus: rebus[0][1:-1], word)
        if any(sign.isascii() and not (sign.isupper() or sign.isdigit()) for sign in letters):
            raise InputError(f"write {word!r} as an entry: in upper case, with only its letters")
        if letters in rules.exclude:
            raise InputError(f"{word} is both in the theme and excluded")
    if rules.region or rules.refill or rules.symmetric_theme or rules.names_slots:
        raise InputError("a design has no slots yet, so no rule can name or pair them")
    if not find_solver(settings.solver).native or settings.best or settings.improve is not None:
        raise InputError(
            f"a design takes no {flag.solver}, {flag.best} or {flag.improve}; give {flag.timeout}"
        )
    if settings.gaps or settings.replace:
        raise InputError(f"a design takes no {flag.gaps} or {flag.replace}")


def _run(search: Search, settings: Settings, progress: Progress, load_seconds: float) -> Result:
    progress.start(settings.timeout)
    stopped = None
    try:
        search.run()
    except TimeUp:
        pass
    except KeyboardInterrupt:
        stopped = Status.INTERRUPTED
    fills, warnings = search.fills(), search.warnings()
    if 0 < len(fills) < settings.alternatives:
        warnings.append(f"found {len(fills)} of the {settings.alternatives} alternatives")
    return Result(
        status=stopped or (Status.FILLED if fills else Status.TIMEOUT),
        fills=tuple(fills),
        warnings=tuple(warnings),
        notices=search.notices(),
        stats=statistics(settings.solver, settings.seed, progress, load_seconds),
    )

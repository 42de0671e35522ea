"""Every value that tunes the filler. docs/algorithms/search.md explains the search itself.

A value stays here only as long as a benchmark gets worse without it. Budgets are in *work*, the
kernel's own count of its steps, so that a search repeats exactly whatever the machine is doing.
"""

from __future__ import annotations

from typing import NamedTuple

SECOND = 1_000_000_000  # the work that takes about a second
UNLIMITED = 1 << 62


class Style(NamedTuple):
    """The variable and value ordering of one search."""

    greed: float = 0.0  # a word with a good score is e^greed times as likely to be tried as a zero
    noise: float = 0.5  # how much chance reorders the letters
    openness: float = 1.4  # the weight of a slot's open crossings, against its number of words


class StarRound(NamedTuple):
    """How much one round of packing stars takes on. Reaches count crossings; None is no limit."""

    dropped: tuple[int, int]  # the fewest and the most demands that it drops
    failures: int  # a demand is given up if a search of this many finds no fill
    pull: float  # how much sooner a slot is tried for each demanded slot that it crosses
    tried: int | None = None  # the reach of new demands, from the round's first slot
    freed: int | None = None  # the reach of the letters that may change, from a new demand


class Tuning(NamedTuple):
    # The first fill: restarts that keep most of the last try (repair.py)
    first_style: Style = Style(greed=12)  # only mildly greedy, since the polish does the rest
    thread_openness: tuple[float, ...] = (1.4, 0.9, 2.0)  # of each thread; no one value always wins
    greedy_restarts: int = 10  # after these, scores no longer steer the search
    least_failures: int = 100  # a restart's budget; 25 and 600 both took longer
    more_failures: int = 12  # added each time that a restart gets stuck in the same slots
    most_failures: int = 500  # where that growth stops; 4,000 took longer
    most_noise: float = 3.0  # noise grows with the budget, or restarts would repeat each other
    hot_share: float = 0.2  # a slot is hot if it failed this often, against the worst one
    reach: float = 2.2  # crossings from a hot slot within which words are lifted
    reach_growth: float = 0.3  # added to that, times the root of the restarts that got stuck

    # The complete search, which takes turns with the restarts and can prove (finder.py)
    head_start: int = SECOND // 50  # the restarts run alone for this long, and settle most grids
    proof_slice: int = SECOND // 200  # one turn
    proof_share: float = 0.15  # its usual share of the work
    near_proof_share: float = 0.75  # its share while its end is in sight
    far_proof_share: float = 0.04  # its share once it has long been getting nowhere
    proof_patience: int = 30  # the turns that count as long
    in_sight: float = 0.02  # its end is in sight if it covered this much since the last review
    worth_keeping: float = 0.2  # with this much of its tree covered, it is never restarted
    review_growth: float = 1.5  # its work grows this much from one review to the next
    proof_openness: tuple[float, ...] = (1.2, 0.5)  # in turn; for a large list, and for a small one

    # Hotspots, where the restarts keep failing, and their stored fills (corners/)
    hotspot_failures: int = 700  # in a row in the same slots, after which those are searched alone
    hotspot_core: float = 0.12  # a slot of a hotspot failed this often, against the worst
    hotspot_slots: int = 30  # failures that spread further are not those of one hotspot
    hotspot_overlap: float = 0.8  # two hotspots that share this much are the same
    hotspot_share: float = 0.95  # of a start's work goes to the search of its hotspot
    hotspot_slice: int = SECOND // 200  # one turn of that search
    hotspot_memory: int = 2000  # the searches that are kept, times the grid's slots
    little_effect: float = 0.1  # a corner that leaves a hotspot this much freedom is not assumed
    corner_share: float = 0.7  # of a hotspot's cells is stored; the rim is quick to fill again
    least_corner_cost: int = SECOND // 100  # about what it takes to notice a hotspot
    corner_check: float = 0.05  # of a new corner's cost goes to seeing whether it leads nowhere
    start_trial: int = SECOND // 300  # a new start is ranked as if it had had this much work
    well_tried: float = 0.5  # of its corners' cost, which a start gets before others are sought
    fresh_share: float = 0.35  # of the work then goes to restarts that assume no corner
    most_starts: int = 150  # that are kept
    most_combined: int = 3  # starts that a new corner makes with others
    most_partners: int = 200  # of the latest corners are tried with a new one

    # The objective (objective.py)
    freak_share: float = 0.05  # a score that fewer words reach is a freak, and is capped
    least_stars: int = 20  # so many words far above the rest are a theme's, and no freaks
    unfamiliar_discount: float = 0.9  # of the way from a good score down to a barely clean one
    asset_bonus: float = 3  # what an asset gains, in steps from a barely clean score to a good one
    dull_discount: float = 0.6  # of the way from a good score down to a barely clean one
    resting_assets: float = 0.2  # for variety, a seed gives so many of the assets no bonus
    rest: float = 0.001  # for variety, a seed rests most long words: their chance is this much
    common_letter: float = 3.0  # a pangram does not seek a letter that is expected this often
    rare_letter_crowding: int = 3  # a slot twice as long is 2^this times less fit for a rare letter
    rare_letter_flatness: float = 0.3  # under 1, chance has more say in where a rare letter goes

    # Mending flaws and weak words (improving/mending.py)
    mending: int = SECOND // 2  # one try
    flaw_patience: int = 4  # a grid that was hard to fill gets this many times that work for flaws
    most_for_flaws: int = 2 * SECOND  # but no more than this
    familiar_share: float = 0.1  # of a try goes to doing without unfamiliar words too

    # The polish: large-neighbourhood search (improving/polish.py)
    polish: int = SECOND // 20  # most of the gain, for a wait that nobody notices
    pangram_polish: int = SECOND * 2 // 3  # rare letters take many moves to settle
    polish_style: Style = Style(greed=27, noise=3)
    move_failures: int = 200  # a move's budget; 60 and 600 both did worse
    move_work: int = SECOND // 5000  # what a move costs in Python
    first_neighbourhood: int = 25  # cells; about what a move can finish in a 15x15
    growth: float = 1.05  # of a neighbourhood, after a move that finished
    shrinkage: float = 1.03  # after one that did not; so somewhat under half of the moves finish
    weak_share: float = 0.05  # half of the moves allow no word under this quantile of the fill
    afresh_share: float = 0.3  # of the polish goes to whole new fills without the weaker words
    most_afresh: float = 3  # seconds; the score hardly climbs meanwhile, and someone may watch

    # Packing stars (improving/stars.py)
    star_share: float = 0.9  # of the time that is given for improving
    star_work: int = 5  # or with no time given, so many polishes' work
    many_stars: int = 50  # with fewer stars, packing gets less of that
    many_star_slots: int = 40  # and so it does with fewer slots that could hold one
    star_style: Style = Style(noise=2)  # any fill will do; the polish sees to the other words
    demand_work: int = SECOND // 10_000  # what trying a demand costs in Python
    wide_round: StarRound = StarRound((3, 14), 100, pull=1)
    narrow_rounds: tuple[StarRound, ...] = (
        StarRound((1, 3), 300, pull=0.3, tried=2, freed=2),
        StarRound((1, 3), 300, pull=0.3, tried=2, freed=3),
    )
    wide_power: float = 2.5  # the stars' density, to this power, is the wide rounds' share
    star_tolerance: float = 0.4  # of a star's score: what a round may lose and still be built on
    star_value: float = 1.5  # how much sooner a slot is tried for its best star's score
    star_noise: float = 2.0  # and how much sooner by chance

    # Proving the best (improving/optimum.py)
    best_style: Style = Style(greed=27, noise=0, openness=1.0)
    best_slice: int = SECOND // 100  # one turn
    best_slices: int = 6  # for the proof, to each one that polishes or lowers the bound

    # Asking many smaller problems whether they fill (tasks/probe.py). These are read from TUNING.
    probe_work: int = SECOND // 50  # in the first round; enough to fill an ordinary 15x15
    probe_growth: int = 3  # the rounds before the one that decides then cost half as much as it
    posing_work: int = SECOND // 400  # what posing a new problem costs in Python
    dead_end_work: int = SECOND // 10  # most dead corners are proved so well within this

    # Leaving gaps (tasks/fill/gaps.py)
    turns_before_gaps: int = 4  # selections of a large alphabet that are tried for a whole fill
    gap_work: int = SECOND // 150  # for each slot, to better a fill with gaps, if no time is given
    least_gap_slots: int = 60  # a smaller grid gets as much, since its tries cost nearly the same
    gap_suspects: int = 5  # of an undecided search: the slots that ran out of words most often
    conflict_probes: int = 10  # a conflict takes many, so each gets this much less than a trial
    most_undecided: int = 4  # sets that a round passes over, before the next gives each more work

    # Replacing entries, and keeping the others (tasks/fill/replacing.py, keeping.py, suggest.py)
    area_work: int = SECOND // 20  # for a fill of one area, before a wider one is tried
    strict_areas: int = 2  # tried without flaws and weak words, before those are let in
    keeping_work: int = SECOND // 5  # for putting old entries back
    keeping_orders: int = 12  # the most random orders in which they are put back
    suggestion_orders: int = 2  # the same for each of the many words that `suggest` proves
    keeping_shuffle: float = 1.5  # crossings by which chance may move an entry in such an order
    keeping_failures: int = 100  # the budget of a search that puts one entry back

    # The editor's answers (tasks/editing/). Someone is waiting, so its limits are in seconds.
    most_open_side: int = 7  # a wider and taller grid is not searched until it has a block or a bar
    proposal_seconds: float = 6  # for a fill
    conflict_seconds: float = 3  # to say why there is none, and as long again to fill the rest
    choice_seconds: float = 2.5  # for a slot's candidates
    proposal_polish_seconds: float = 2  # for a whole fill; what an edit changed gets its share
    reblock_seconds: float = 10  # for other blocks near the cursor
    pattern_seconds: float = 0.5  # to fill one pattern of those blocks
    proposal_area_work: int = SECOND // 200  # as `area_work`, after each key
    choice_area_work: int = SECOND // 800  # and for each candidate
    choice_failures: int = 50  # the budget for bettering a candidate's first fill
    most_choices: int = 30  # that are proved for a slot
    shared_letter: float = 0.02  # of a good score: how much sooner a word is tried for each
    fault_reach: int = 2  # crossings from a new weak or flawed entry, within which it is polished
    recent_proposals: int = 50  # that are kept, so that an undo brings its own back


TUNING = Tuning()

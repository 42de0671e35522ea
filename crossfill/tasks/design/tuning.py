"""Every value that tunes the designer. docs/design.md explains the search itself.

A value stays here only as long as a benchmark gets worse without it. Amounts of work are for a
15x15, and other sizes get them in proportion to their area.
"""

from __future__ import annotations

from typing import NamedTuple

from crossfill.solvers.tuning import SECOND


class Traits(NamedTuple):
    """What a pattern has, or the price of each. The order is that of `kernel/design/traits.hpp`."""

    faults: int = 0  # broken rules and limits
    necks: int = 0  # parts that hang by one cell
    strain: int = 0  # how hard it will be to fill well
    spare_words: int = 0  # entries that it could still have; more and shorter ones fill better
    blocks: int = 0
    shorts: int = 0  # entries of the least length allowed
    cheaters: int = 0  # blocks that add no entry
    clumps: int = 0  # squares of four blocks
    walls: int = 0  # lines of five blocks
    bends: int = 0  # squares of three blocks and a white cell
    strays: int = 0  # blocks that touch no other
    rivals: int = 0  # across entries as long as the theme's
    missing_longs: int = 0  # long slots that it lacks, in which assets could go
    no_long_downs: int = 0  # 1 if it lacks even one pair of them running down

    def cost(self, prices: Traits) -> int:
        return sum(count * price for count, price in zip(self, prices, strict=True))


class LongSlots(NamedTuple):
    """How many slots of at least some length a 15x15 should have, so that assets find room."""

    length: int
    across: int
    down: int


_THEMED = Traits(
    faults=60_000,
    necks=40_000,
    strain=5,
    spare_words=6000,
    blocks=9000,
    shorts=400,
    cheaters=3400,
    clumps=8000,
    walls=8000,
    bends=800,
    strays=200,
    rivals=28_000,
    missing_longs=8000,
    no_long_downs=250_000,
)
_LATTICE = Traits(
    faults=60_000,
    necks=20_000,
    strain=2,
    blocks=300,
    shorts=1500,
    cheaters=1000,
    clumps=4000,
    walls=2000,
)


class DesignTuning(NamedTuple):
    # The whole search (search.py)
    budget: int = 9 * SECOND // 2  # of a run with no time limit
    largest_budget: float = 1.6  # times that is all that even the largest grid gets
    overtime: float = 3.5  # budgets that are spent before giving up, if nothing has filled
    few_fills: int = 25  # with fewer filled patterns to choose from, the budget is doubled
    last_polish: float = 0.3  # the share of the budget that goes to the winners at the end
    drafts: int = 6  # of each of three kinds, in a round
    parents: int = 4  # new drafts start from the so many best drafts, and the so many best fills
    patch: int = 4  # the rows and columns round a cell in which a draft is annealed again
    fills: int = 8  # drafts that a round tries to fill
    early_fills: int = 12  # the same until one has filled, since most failures are quick
    reworks: int = 2  # filled drafts whose blocks a round moves
    more_caution: float = 1.3  # an easy fill counts this much more after each round with no fill
    most_caution: float = 4  # where that growth stops

    # Where the theme's entries go (layouts.py). Each demerit counts against a position.
    outer_row: float = 2.3  # the first entry is usually in the third row, or else in the fourth
    row_demerit: float = 0.8  # for each row from the usual one; a forced block counts 1
    stack_demerit: float = 1.5  # for lying on top of the next theme entry
    edge_demerit: float = 2.5  # for lying in the outer two rows
    layout_noise: float = 3.0  # the most that chance adds to a demerit
    inherited: float = 0.6  # the share of its parent's positions that a layout keeps

    # Simulated annealing of the blocks (drafting.py)
    themed: Traits = _THEMED
    themeless: Traits = _THEMED._replace(
        strain=10, spare_words=0, blocks=3500, missing_longs=10_000
    )  # it must be open
    lattice: Traits = _LATTICE
    themed_longs: LongSlots = LongSlots(8, across=0, down=4)
    themeless_longs: LongSlots = LongSlots(7, across=14, down=12)  # so many must stack
    marquees: tuple[int, ...] = (10, 11, 12)  # a themeless has a pair of slots of one such length
    least_roomy: int = 12  # cells a side; a smaller grid seeks no long slots
    words_to_spare: int = 2  # under the usual limit, at no price
    moves: int = 5000  # for one draft
    move_work: int = 1700  # what a move costs
    stages: int = 12  # of falling temperature
    first_temperature: int = 20_000  # a move that costs this much is taken half of the time
    cooling: float = 0.76  # from one stage to the next
    steepness: int = 14  # a word counts for its share of a good score, to this power
    ample_freedom: int = 64  # a cell with this much choice adds no strain; in 256ths of a bit
    extra_freedom: int = 100  # is asked of the cells where a fill failed or was weak
    seatings: int = 3  # turns of putting theme words into a lattice and moving its blocks to suit

    # Filling a draft (filling.py), and moving its blocks where that went badly (reworking.py)
    finding: int = SECOND // 50  # for the first fill
    most_doublings: int = 4  # of that, one each time that it was not enough
    polish: int = SECOND // 60  # to improve that fill
    attempt_work: int = SECOND // 120  # what posing, checking and judging cost in Python
    steering: float = 0.3  # what Python adds to the kernel's work
    rework_moves: int = 2000
    rework_reach: int = 2  # the rows and columns round the slot in trouble in which blocks move
    clearings: tuple[int, ...] = (1, 2, 4)  # entries so near a moved block are lifted; in turn

    # Choosing among the attempts (ledger.py). The prices are on the scale of the traits'.
    score_price: int = 2_600_000  # of the whole way from a mean score of 0 to a good one
    flaw_price: int = 500_000  # of a related pair or a sensitive entry
    weak_price: int = 250_000  # of a weak entry
    doubt_price: int = 50_000  # of an unfamiliar entry, or an unfair crossing
    retry_price: int = 10_000  # of each time that a draft has failed to fill, or was reworked
    different: float = 0.4  # two patterns really differ if this share of blocks is in just one

    # A criss-cross (freeform/). Its prices are in cells of area.
    insertions: int = 14_000  # of a word, in one search; under a second
    most_lifted: int = 5  # words, in one move
    crossing_reward: int = 14
    oblong_price: int = 3  # of each cell by which one side is longer than the other
    weave_temperature: int = 20  # at first; it falls to nothing
    weave_noise: int = 10  # the most that chance adds to the price of a position

    # Blocks and letters in one beam search (beam/). A merit is the logarithm of a word's weight.
    letter_merit: float = 1.15  # of a letter of a preferred word, or a point of a Romanian one
    score_merit: float = 3  # lost on the whole way from a good score down to 0
    weak_merit: float = 10  # lost for a weak entry
    flaw_merit: float = 5  # lost for a related pair or a sensitive entry
    block_merit: float = 3  # lost for a block of a continental grid
    usual_blocks: float = 0.2  # of its cells; it has more only where nothing else fills
    most_prized: int = 200  # words of one length that are laid whole
    word_moves: int = 5  # that are tried on each board; 2 and 12 both did worse
    word_reach: float = 6  # no word is tried that would lower a board's value by more
    trust: float = 0.6  # how much the agreement of row and column counts
    certain: float = 0.9  # a symbol that is this likely in a cell is put there at once
    spread: float = 0.3  # the variance of the number of blocks to come, for each that is expected
    noise: float = 0.05  # the most that chance adds to a board's value for a cell

    # The beam's jobs (beam/search.py), and its large-neighbourhood search (beam/mending.py)
    beam_budget: int = 8 * SECOND  # of a run with no time limit
    line_work: int = 3000  # what it costs to weigh a line
    lines_a_board: float = 15  # that are weighed for each board of a beam and each empty cell
    step_work: int = SECOND // 1500  # what Python adds to each beam search
    beam_jobs: int = 4  # in a round
    first_job: int = SECOND // 40
    round_share: float = 0.4  # a round gets this share of all the work so far
    fewer_blocks: int = 2  # than the best grid has: the most that a job tries to do without
    fresh: float = 0.5  # the share of jobs that start from nothing
    elite: int = 6  # grids that differ, from which the other jobs start
    kept: tuple[float, float] = (0.2, 0.65)  # the least and the most of one that a job keeps
    corners: int = 4  # of it that are drawn; the job keeps the one that is worth most
    growing_share: float = 0.7  # of a job goes to growing its grid, and the rest to mending it
    repairs: int = 15  # tries to finish a grid on which the beam has died
    windows: tuple[int, int] = (2, 6)  # the least and the greatest side of a window that is lifted
    margin: int = 2  # cells round a window, in which all but the prized words are lifted too
    mending_width: int = 30  # of the beam that grows a window again
    temperature: float = 0.6  # of the simulated annealing that takes or leaves the new grid
    slack: float = 2  # a board is given up if it is expected to fall short by more than this


TUNING = DesignTuning()

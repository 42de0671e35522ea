// What an editor sees in a pattern, counted. `crossfill/tasks/design/drafting.py` prices each
// count.
#pragma once

#include "pattern.hpp"

namespace KERNEL::design {

enum Trait {
    FAULTS,       // broken rules and limits
    NECKS,        // parts that hang by one cell
    STRAIN,       // how hard it will be to fill
    SPARE_WORDS,  // how many fewer entries it has than are wanted
    BLOCKS,
    SHORTS,         // entries of the least length allowed
    CHEATERS,       // blocks that add no entry
    CLUMPS,         // squares of four blocks
    WALLS,          // lines of five blocks
    BENDS,          // squares of three blocks and a white cell
    STRAYS,         // blocks that touch no other, even at a corner
    RIVALS,         // across entries as long as the theme's
    MISSING_LONGS,  // how many fewer long slots it has than are wanted
    NO_LONG_DOWNS,  // 1 if it lacks even one pair of them running down
    TRAIT_COUNT
};
using Traits = std::array<int64_t, TRAIT_COUNT>;

struct Limits {
    bool lattice;  // British rules, or else every cell is checked
    int least_length, wanted_words, most_words, most_blocks;
    int rival_length;
    int dark_edges;            // edges that may be all blocks, since the user drew them so
    std::vector<int> lengths;  // there must be a slot for each of these
    int long_slot;
    std::array<int, 2> wanted_longs;  // across and down
};

// The faults of a slot in a lattice: unchecked cells in a row, and too many of them.
inline int lattice_faults(Line unchecked, int length) {
    constexpr int LONG_ENTRY = 9;  // from here, an entry may have one more unchecked than checked
    const int surplus = 2 * std::popcount(unchecked) - length;
    return std::popcount(unchecked & unchecked >> 1) + (surplus > (length >= LONG_ENTRY ? 1 : 0));
}

inline void count_slots(const Pattern& pattern, const Limits& limits, Traits& traits) {
    int words = 0, by_length[MAX_SIDE + 1] = {}, longs[2] = {};
    for (int direction : {ACROSS, DOWN})
        for (int index = 0; index < pattern.line_count(direction); index++)
            for_each_run(pattern.lines[direction][index], [&](int start, int length) {
                if (length == 1) return;
                by_length[length]++;
                words++;
                longs[direction] += length >= limits.long_slot;
                traits[RIVALS] += direction == ACROSS && length >= limits.rival_length;
                if (!limits.lattice) return;
                const Line unchecked = ~pattern.crossed(direction, index) >> start;
                traits[FAULTS] += lattice_faults(unchecked & ((Line{1} << length) - 1), length);
            });
    for (int direction : {ACROSS, DOWN})
        traits[MISSING_LONGS] += std::max(limits.wanted_longs[direction] - longs[direction], 0);
    traits[NO_LONG_DOWNS] = longs[DOWN] < std::min(limits.wanted_longs[DOWN], 2);
    traits[SPARE_WORDS] = std::max(limits.wanted_words - words, 0);
    traits[FAULTS] += std::max(words - limits.most_words, 0) + !words;
    traits[SHORTS] = by_length[limits.least_length];
    for (int length = 2; length < limits.least_length; length++)
        traits[FAULTS] += by_length[length];
    for (int length : limits.lengths) traits[FAULTS] += --by_length[length] < 0;
}

inline int count_walls(const Pattern& pattern) {
    int walls = 0;
    for (int direction : {ACROSS, DOWN})
        for (int index = 0; index < pattern.line_count(direction); index++) {
            const Line all = (Line{1} << pattern.line_length(direction)) - 1;
            const Line blocks = ~pattern.lines[direction][index] & all, twos = blocks & blocks >> 1;
            walls += std::popcount(twos & twos >> 2 & blocks >> 4);
        }
    return walls;
}

// An edge of nothing but blocks makes the grid smaller than was asked for.
inline int count_dark_edges(const Pattern& pattern) {
    int edges = 0;
    for (int direction : {ACROSS, DOWN})
        for (int index : {0, pattern.line_count(direction) - 1})
            edges += !pattern.lines[direction][index];
    return edges;
}

inline void count_blocks(const Pattern& pattern, Traits& traits) {
    const Line all = (Line{1} << pattern.width) - 1;
    auto blocks_of = [&](int row) {
        return row >= 0 && row < pattern.height ? ~pattern.lines[ACROSS][row] & all : 0;
    };
    for (int row = 0; row < pattern.height; row++) {
        const Line white = pattern.lines[ACROSS][row], blocks = blocks_of(row);
        const Line splits = (white << 1 & white >> 1) |
                            (pattern.line(ACROSS, row - 1) & pattern.line(ACROSS, row + 1));
        const Line below = blocks_of(row + 1), both = blocks & below, one = blocks ^ below;
        const Line beside = blocks_of(row - 1) | below, near = beside | blocks;
        traits[BLOCKS] += std::popcount(blocks);
        traits[CHEATERS] += std::popcount(blocks & ~splits);
        traits[CLUMPS] += std::popcount(both & both >> 1);
        traits[BENDS] += std::popcount((both & one >> 1) | (one & both >> 1));
        traits[STRAYS] += std::popcount(blocks & ~(beside | near << 1 | near >> 1));
    }
}

// The traits that are quick to count: all but the strain and how the pattern holds together.
inline Traits count_traits(const Pattern& pattern, const Limits& limits) {
    Traits traits = {};
    count_slots(pattern, limits, traits);
    count_blocks(pattern, traits);
    traits[WALLS] = count_walls(pattern);
    traits[FAULTS] += std::max(count_dark_edges(pattern) - limits.dark_edges, 0);
    traits[FAULTS] += std::max<int64_t>(traits[BLOCKS] - limits.most_blocks, 0);
    return traits;
}

inline void count_cohesion(const Pattern& pattern, Traits& traits) {
    constexpr int FAULTS_PER_PIECE = 8;  // or a search would wall off whatever is hard to fill
    const Cohesion cohesion(pattern);
    traits[NECKS] = cohesion.necks;
    traits[FAULTS] += FAULTS_PER_PIECE * std::max(cohesion.pieces - 1, 0);
}

}  // namespace KERNEL::design

// The fixed shape of a problem: slots, the cells that link them, and the side rules.
#pragma once

#include "table.hpp"

namespace KERNEL {

using Placement = std::vector<Literal>;

// One of the placements must hold.
struct Requirement {
    std::vector<Placement> placements;
    // How much the search likes to try each, up to 1. Without these, it only checks the
    // requirement.
    std::vector<float> weights;
};

struct Slot {
    const Table* table;
    const Scores* merits;  // what its words add to a total: their scores, or an objective's version
    std::vector<int> cells;
    std::vector<WordId> banned;
    std::vector<WordId> required;  // two required words may be as alike as they please
    bool partial;                  // must keep a word, but has no score and may repeat
    int first = 0;  // where its positions start in arrays that hold all slots' positions
    std::vector<int> crossed = {};  // the positions that another slot shares
    std::vector<int> rivals = {};   // the slots that may not take this one's word

    bool is_required(WordId id) const {
        return std::find(required.begin(), required.end(), id) != required.end();
    }
};

// A cell's place in a slot. A cell in one slot only has `slot` < 0 in its second link.
struct Link {
    int slot = -1, at = 0, position = 0;
};

struct Cell {
    Link links[2];
};

struct Network {
    std::vector<Slot> slots;
    std::vector<Cell> cells;
    std::vector<Mask> masks;      // each cell's letters before any propagation
    std::vector<int> open_cells;  // the cells that need a letter
    bool allow_repeats = false;
    int shared_run = 0;  // if not 0, no two entries have this many letters in a row in common
    std::vector<Requirement> requirements;
    std::vector<std::pair<int, int>> mirrored;  // first cells read no later than second cells
    int positions = LANES;                      // position 0 is where missing links point

    // The other link of one of a slot's cells. Its slot is negative if nothing crosses there.
    const Link& crossing(int slot, int cell) const {
        const Link* links = cells[cell].links;
        return links[links[0].slot == slot];
    }

    // Derives the rest. Call it once, after the slots and masks are set.
    void connect() {
        cells.resize(masks.size());
        for (int s = 0; s < int(slots.size()); s++) {
            Slot& slot = slots[s];
            slot.first = positions;
            positions += slot.table->stride;
            for (int at = 0; at < slot.table->length; at++) {
                Link* links = cells[slot.cells[at]].links;
                links[links[0].slot >= 0] = {s, at, slot.first + at};
            }
            if (allow_repeats || slot.partial) continue;
            for (int other = 0; other < int(slots.size()); other++)
                if (other != s && !slots[other].partial && slots[other].table == slot.table)
                    slot.rivals.push_back(other);
        }
        for (const Cell& cell : cells)
            if (cell.links[1].slot >= 0)
                for (const Link& link : cell.links) slots[link.slot].crossed.push_back(link.at);
    }
};

}  // namespace KERNEL

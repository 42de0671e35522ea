// Depth-first search for every fill, a slice at a time.
#pragma once

#include "../propagation/screen.hpp"
#include "cell_order.hpp"
#include "meter.hpp"

namespace KERNEL {

// What a slice found, and the parts of its tree that it did not reach.
struct Harvest {
    uint64_t count = 0;
    std::vector<uint8_t> fills;  // a letter for each cell, fill after fill
    std::vector<Mask> parts;     // a mask for each cell, part after part, deepest first
    std::vector<double> shares;  // each part's share of the tree, were it balanced
};

class Enumeration {
public:
    Enumeration(State& state, Screen& screen, Meter& meter)
        : state(state), screen(screen), meter(meter), cell_order(state, random) {}

    // Enumerates below a propagated state until a budget is spent. However small the budgets,
    // it finishes at least one branch, so a run of slices is sure to end.
    Harvest run(uint64_t max_work, uint64_t max_fills, bool keep_fills) {
        harvest = {};
        work_end = state.domains.work + max_work, fills_end = max_fills, keep = keep_fills;
        cell_order.restart(OPENNESS, 0, state.network.open_cells);
        descend(1);
        return std::move(harvest);
    }

private:
    static constexpr float OPENNESS = 1.2f;  // the smallest trees on seeded open regions
    // Each level leaves a part, so on the largest grids a slice may go only so deep.
    static constexpr size_t MOST_MASKS = 4'000'000;

    State& state;
    Screen& screen;
    Meter& meter;
    Random random{0};
    CellOrder cell_order;
    Harvest harvest;
    uint64_t work_end = 0, fills_end = 0;
    bool keep = false;

    void descend(double share) {
        const auto [cell, letter] = cell_order.choose();
        state.domains.work += cell_order.work_a_choice();
        if (cell < 0) return record_fill();
        const int level = state.level();
        const Mask all = state.masks[cell];
        if (size_t(level) * state.masks.size() > MOST_MASKS) {
            work_end = 0;  // so that every level above leaves its part too
            return leave_part(cell, all, share);
        }
        share /= std::popcount(all);
        for (Mask left = all; left;) {
            const Mask tried = letter < 0 ? bit(lowest(left)) : left == all ? bit(letter) : left;
            meter.tick(state.domains.work);
            meter.nodes++;
            state.push_level();
            state.narrow(cell, tried, DECISION);
            if (propagate(state) && screen.passes()) descend(share * std::popcount(tried));
            else meter.backtracks++;
            state.backtrack_to(level);
            left ^= tried;
            if (left && (state.domains.work >= work_end || harvest.count >= fills_end))
                return leave_part(cell, left, share * std::popcount(left));
        }
    }

    void record_fill() {
        harvest.count++;
        state.domains.work += state.masks.size();
        if (!keep) return;
        for (Mask mask : state.masks) harvest.fills.push_back(uint8_t(lowest(mask)));
    }

    void leave_part(int cell, Mask letters, double share) {
        const size_t start = harvest.parts.size();
        harvest.parts.insert(harvest.parts.end(), state.masks.begin(), state.masks.end());
        harvest.parts[start + cell] = letters;
        harvest.shares.push_back(share);
    }
};

}  // namespace KERNEL

// Depth-first search for one fill, or by branch and bound for the best. It can be paused.
#pragma once

#include "../propagation/screen.hpp"
#include "blame.hpp"
#include "bound.hpp"
#include "cell_order.hpp"
#include "letter_order.hpp"
#include "meter.hpp"

namespace KERNEL {

enum class Outcome { FOUND, EXHAUSTED, PAUSED };

// Level 0 is the propagated problem, and this level holds what the caller assumes on top of it.
constexpr int BASE = 1;

class Search {
public:
    std::vector<uint64_t> wipeouts;  // how often each slot has run out of words
    std::vector<Mask> deepest;       // the node with the most letters since the last restart

    Search(State& state, Screen& screen, Meter& meter, uint64_t seed)
        : wipeouts(state.network.slots.size()),
          state(state),
          screen(screen),
          meter(meter),
          random(seed),
          cell_order(state, random),
          letter_order(state, random, seed),
          blame(state.network),
          bound(state.network) {}

    // Propagates the rules and the target. False means that no fill is left.
    bool settle() {
        do {
            if (!propagate(state) || (state.target != NO_TARGET && !bound.enforce(state)))
                return false;
        } while (!state.is_settled());
        return screen.passes();
    }

    // Returns to the assumptions. See CellOrder and LetterOrder for the arguments.
    void restart(float openness, float greed, float noise, float rest) {
        state.backtrack_to(BASE);
        frames.clear();
        deepest = state.masks, fewest_undecided = std::numeric_limits<int>::max();
        cell_order.restart(openness, noise, state.network.open_cells);
        letter_order.restart(greed, noise, rest);
    }

    // Goes on until it has a fill that reaches `state.target`, has shown that there is none, or has
    // spent either budget. After FOUND the state is the fill; raise the target to get past it.
    Outcome run(uint64_t max_failures, uint64_t max_work) {
        const uint64_t work_end = state.domains.work + max_work;
        for (uint64_t failures = 0;;) {
            meter.tick(state.domains.work);
            if (!settle()) {
                failures++;
                if (!backjump()) return Outcome::EXHAUSTED;
            } else if (failures >= max_failures || state.domains.work >= work_end) {
                return Outcome::PAUSED;
            } else if (!descend()) {
                return Outcome::FOUND;
            }
        }
    }

    // A rough share of the tree that is done. Likelier letters have larger subtrees.
    double share_done() const {
        double done = 0, width = 1;
        for (const Frame& frame : frames) {
            auto share = [&](int tried) {
                return std::log1p(tried / 2.) / std::log1p(frame.count / 2.);
            };
            done += width * share(frame.tried - 1);
            width *= share(frame.tried) - share(frame.tried - 1);
        }
        return done;
    }

private:
    struct Frame {
        Branch branch;
        int count, tried;
        uint8_t letters[MAX_LETTERS];

        Mask next() {
            if (branch.letter < 0) return bit(letters[tried++]);
            return tried++ ? ~bit(branch.letter) : bit(branch.letter);
        }
    };

    State& state;
    Screen& screen;
    Meter& meter;
    Random random;
    CellOrder cell_order;
    LetterOrder letter_order;
    Blame blame;
    Bound bound;
    std::vector<Frame> frames;  // one for each level above BASE
    int fewest_undecided = 0;

    bool descend() {
        const Branch branch = cell_order.choose();
        state.domains.work += cell_order.work_a_choice();
        if (branch.cell < 0) return false;
        if (cell_order.undecided < fewest_undecided)
            fewest_undecided = cell_order.undecided, deepest = state.masks;
        blame.open(frames.size(), branch.cell);
        const int count = branch.letter < 0 ? std::popcount(state.masks[branch.cell]) : 2;
        frames.push_back({branch, count, 0, {}});
        if (branch.letter < 0) letter_order.sort(branch.cell, frames.back().letters);
        try_next();
        return true;
    }

    void try_next() {
        meter.nodes++;
        state.push_level();
        state.narrow(frames.back().branch.cell, frames.back().next(), DECISION);
    }

    // Undoes levels until one that had a part in the failure has another letter to try.
    bool backjump() {
        meter.backtracks += !frames.empty();
        if (state.conflict >= 0) wipeouts[state.conflict]++, cell_order.on_wipeout(state.conflict);
        // A target removes words without leaving a reason on the trail.
        blame.start(state.target == NO_TARGET ? state.conflict : EVERYTHING);
        for (; !frames.empty(); frames.pop_back()) {
            const bool involved = blame.trace(state);
            state.backtrack_to(state.level() - 1);
            meter.backjumps += !involved;
            if (!involved) continue;
            blame.merge(frames.size() - 1);
            if (frames.back().tried == frames.back().count) continue;
            try_next();
            return true;
        }
        return false;
    }
};

}  // namespace KERNEL

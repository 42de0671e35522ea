// Depth-first search for one fill, or for the best: try a letter in a cell; on failure, learn why,
// jump back, and rule the letter out.
#pragma once

#include "branching.hpp"
#include "clock.hpp"
#include "nogoods.hpp"

namespace KERNEL {

enum class Outcome { FOUND, EXHAUSTED, PAUSED };

struct Counters {
    uint64_t nodes = 0, backtracks = 0, backjumps = 0;
};

// Level 0 is the propagated problem, and this level holds what the caller assumes on top of it.
constexpr int BASE = 1;

class Search {
public:
    std::vector<uint64_t> slot_failures;  // how often each slot has run out of words

    Search(State& state, Clock& clock, Counters& counters, uint64_t seed)
        : slot_failures(state.network.slots.size()), state(state), clock(clock), counters(counters), branching(state, seed), nogoods(state) {}

    // Forgets what was learned under earlier assumptions.
    void reset() { nogoods.reduce(0); }

    // Returns to the assumptions, keeping what has been learned.
    void restart(const Style& style) {
        if (P[15]) branching.remember(state.levels[0]);
        if (state.level() > BASE) jump_to(BASE);
        nogoods.reduce(P[16]);
        branching.restart(style);
    }

    // Goes on until it has a fill that reaches `state.floor`, has shown that there is none, or has
    // spent either budget. After FOUND, the state is the fill: raise the floor to go on.
    Outcome run(uint64_t max_failures, uint64_t max_work) {
        const uint64_t work_end = state.domains.work + max_work;
        for (uint64_t failures = 0;;) {
            clock.tick(state.domains.work);
            if (!settle()) {
                if (state.level() == BASE) return Outcome::EXHAUSTED;
                failures++;
                recover();
            } else if (failures >= max_failures || state.domains.work >= work_end) {
                return Outcome::PAUSED;
            } else if (!decide()) {
                return Outcome::FOUND;
            }
        }
    }

private:
    State& state;
    Clock& clock;
    Counters& counters;
    Branching branching;
    Nogoods nogoods;

    bool settle() {
        do {
            if (!propagate(state) || !nogoods.propagate()) return false;
        } while (!state.is_settled());
        return true;
    }

    bool decide() {
        const Literal choice = branching.choose();
        if (choice.cell < 0) return false;
        counters.nodes++;
        state.push_level();
        return state.narrow(choice.cell, bit(choice.letter), DECISION);
    }

    void recover() {
        counters.backtracks++;
        if (state.conflict >= 0) slot_failures[state.conflict]++;
        branching.on_failure();
        const int cell = state.trail[state.levels.back()].cell, previous = state.level() - 1;
        const Mask letter = state.masks[cell];
        // A floor removes words without leaving a reason on the trail.
        const auto* lesson = state.floor == NO_FLOOR && P[3] ? nogoods.analyse(BASE) : nullptr;
        counters.backjumps += lesson && lesson->level < previous;
        if (P[15] == 2 && lesson && lesson->level < previous) branching.remember(state.levels[lesson->level]);
        jump_to(lesson ? lesson->level : previous);
        state.narrow(cell, ~letter, lesson ? nogoods.add(lesson->nogood) : EVERYTHING);
    }

    void jump_to(int level) {
        state.backtrack_to(level);
        nogoods.backtracked();
    }
};

}  // namespace KERNEL

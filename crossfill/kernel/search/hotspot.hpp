// A search of one hotspot that follows only the branches likely to hold a fill. It can be
// paused.
//
// A branch's density is its estimated number of fills, set against the size of its domains, which
// stands for what it costs to search. A round skips the branches whose density is under a bar, and
// the next round lowers the bar. So the search finds fills early, but it proves nothing.
#pragma once

#include "beliefs.hpp"
#include "search.hpp"

namespace KERNEL {

class HotspotSearch {
public:
    // Call this at the assumptions, propagated. The search gives letters to `cells` alone.
    HotspotSearch(State& state, Screen& screen, Meter& meter, const std::vector<int>& slots,
                 const std::vector<int>& cells, uint64_t seed)
        : state(state),
          screen(screen),
          meter(meter),
          slots(slots),
          cells(cells),
          random(seed),
          cell_order(state, random),
          beliefs(state, slots) {
        cell_order.restart(OPENNESS, NOISE, cells);
        bar = density(log_size());
    }

    // After FOUND the state holds a fill of the cells that is unlike the earlier ones. EXHAUSTED
    // means that a round skipped nothing, so that no later one would find more.
    Outcome run(uint64_t max_work) {
        for (const uint64_t work_end = state.domains.work + max_work;;) {
            meter.tick(state.domains.work);
            if (frames.empty() && !start_round()) return Outcome::EXHAUSTED;
            if ((frames.empty() || try_next()) && is_new() && !descend()) return keep_fill();
            if (state.domains.work >= work_end) return Outcome::PAUSED;
        }
    }

private:
    // All of these are in natural logarithms. Each was tuned on corners of 40 to 55 cells.
    static constexpr float SIZE_COST = 0.11f;  // from 0.10 to 0.12 find fills about as fast
    static constexpr float BAR_STEP = 1;       // makes a round about three times the last
    static constexpr float SMALL_SIZE = 15;    // a branch this small is never skipped
    static constexpr float OPENNESS = 1.2f, NOISE = 1;
    static constexpr float DOUBT_COST = 6;  // steers to cells where few letters have the weight

    static constexpr double LEAST_GROWTH = 1.3;
    static constexpr uint64_t DOUBT_WORK = 40;

    struct Frame {
        int cell;
        Mask letters;  // those still to try
        Beliefs::Weights weights;
        size_t mark;  // of the beliefs
    };

    State& state;
    Screen& screen;
    Meter& meter;
    const std::vector<int> slots, cells;
    Random random;
    CellOrder cell_order;
    Beliefs beliefs;
    std::vector<Frame> frames;
    std::vector<std::vector<Mask>> fills;  // a mask for each of `cells`
    float bar, step = BAR_STEP;
    uint64_t round_start = state.domains.work, last_round = 0;  // in work
    bool has_skipped = true;                                    // in this round

    bool start_round() {
        state.backtrack_to(BASE);
        beliefs.undo_to(0);
        // Rounds stop growing once they take in most of the tree, and then the bar falls faster.
        const uint64_t work = state.domains.work - std::exchange(round_start, state.domains.work);
        step = work < LEAST_GROWTH * std::exchange(last_round, work) ? 2 * step : BAR_STEP;
        bar -= step;
        return std::exchange(has_skipped, false);
    }

    float log_size() const {
        float sum = 0;
        for (int slot : slots) sum += rough_log(float(state.domains[slot].size));
        return sum;
    }

    float density(float size) const { return beliefs.log_fills() - SIZE_COST * size; }

    // Opens a frame with the letters that reach the bar. False if every cell has its letter.
    bool descend() {
        beliefs.update();
        const float size = log_size();
        const float margin = size > SMALL_SIZE ? density(size) - bar : INFINITY;
        if (margin < 0) return has_skipped = true;
        const int cell = cell_order.cheapest([&](int one) { return DOUBT_COST * doubt(one); });
        state.domains.work += cell_order.work_a_choice() + DOUBT_WORK * cell_order.undecided;
        if (cell < 0) return false;
        Frame& frame = frames.emplace_back(Frame{cell, 0, {}, beliefs.mark()});
        const float sum = beliefs.weigh(cell, frame.weights);
        for_each_bit(state.masks[cell], [&](int letter) {
            if (margin + Beliefs::logarithm(frame.weights[letter] / sum) >= 0)
                frame.letters |= bit(letter);
        });
        has_skipped |= frame.letters != state.masks[cell];
        return true;
    }

    // The logarithm of about how many of a cell's letters share its weight.
    float doubt(int cell) const {
        Beliefs::Weights weights;
        const float sum = beliefs.weigh(cell, weights);
        float roots = 0;
        for_each_bit(state.masks[cell], [&](int letter) { roots += std::sqrt(weights[letter]); });
        return rough_log(roots / std::sqrt(sum));
    }

    // Tries the top frame's likeliest letter, or drops the frame. True if the letter propagates.
    bool try_next() {
        Frame& frame = frames.back();
        if (!frame.letters) return frames.pop_back(), false;
        state.backtrack_to(BASE + int(frames.size()) - 1);
        beliefs.undo_to(frame.mark);
        int best = lowest(frame.letters);
        for_each_bit(frame.letters, [&](int letter) {
            if (frame.weights[letter] > frame.weights[best]) best = letter;
        });
        frame.letters ^= bit(best);
        meter.nodes++;
        state.push_level();
        state.narrow(frame.cell, bit(best), DECISION);
        if (propagate(state) && screen.passes()) return true;
        meter.backtracks++;
        if (state.conflict >= 0) cell_order.on_wipeout(state.conflict);
        return false;
    }

    // Fills come in families that differ in a few letters, and one of each family is enough.
    bool is_new() const {
        state.domains.work += fills.size() * cells.size();
        return std::none_of(fills.begin(), fills.end(), [&](const std::vector<Mask>& fill) {
            size_t same = 0;
            for (size_t i = 0; i < cells.size(); i++) same += fill[i] == state.masks[cells[i]];
            return 2 * same >= cells.size();
        });
    }

    Outcome keep_fill() {
        std::vector<Mask>& fill = fills.emplace_back();
        for (int cell : cells) fill.push_back(state.masks[cell]);
        return Outcome::FOUND;
    }
};

}  // namespace KERNEL

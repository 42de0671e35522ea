// An estimate of how many ways there are to fill some slots, and of each letter's share of them.
//
// This is belief propagation. Each slot sends each of its cells a message: for every letter, the
// weight of the slot's words that have it there, where a word weighs the product of what its other
// crossings say of its letters. The estimate treats a slot's letters as independent, with those
// weights. So it still holds after cells lose letters, and messages need only be renewed now and
// then.
#pragma once

#include <array>

#include "../propagation/state.hpp"

namespace KERNEL {

class Beliefs {
public:
    using Weights = std::array<float, MAX_LETTERS>;

    // Call this in a propagated state.
    Beliefs(State& state, const std::vector<int>& slots)
        : state(state), network(state.network), slots(slots), current(network.slots.size()) {
        for (int slot : slots) start(slot, false);
        for (int slot : slots)
            for (int cell : network.slots[slot].cells) {
                const Link& other = network.crossing(slot, cell);
                const bool is_inside = std::count(slots.begin(), slots.end(), other.slot);
                if (!is_inside || slot < other.slot) cells.push_back(cell);
                if (other.slot >= 0 && !current[other.slot].words) start(other.slot, true);
            }
        for (int pass = 0; pass < FIRST_PASSES; pass++)
            for (int slot : slots) renew(slot);
        trail.clear();
    }

    // Renews the messages of the slots that have lost many words, the smallest slot first.
    void update() {
        stale.clear();
        for (int slot : slots)
            if (const uint32_t words = state.domains[slot].size;
                words <= current[slot].words / STALE_RATIO)
                stale.emplace_back(words, slot);
        std::sort(stale.begin(), stale.end());
        for (auto [words, slot] : stale) renew(slot);
    }

    size_t mark() const { return trail.size(); }

    void undo_to(size_t mark) {
        for (; trail.size() > mark; trail.pop_back()) {
            const auto& [slot, before] = trail.back();
            messages.resize(std::exchange(current[slot], before).start);
        }
    }

    // The logarithm of the estimated number of fills.
    float log_fills() const {
        float sum = 0;
        for (int slot : slots) sum += current[slot].log_scale;
        Weights weights;
        for (int cell : cells) sum += logarithm(weigh(cell, weights));
        state.domains.work += CELL_WORK * cells.size();
        return sum;
    }

    // Writes the weight of each of a cell's letters, and returns their sum.
    float weigh(int cell, Weights& weights) const {
        const auto& [one, other] = network.cells[cell].links;
        const float *first = message(one), *second = message(other);
        float sum = TINY;
        for_each_bit(state.masks[cell],
                     [&](int letter) { sum += weights[letter] = first[letter] * second[letter]; });
        return sum;
    }

    // Libraries disagree on the last bit of a logarithm, which rounding a double to a float drops.
    static float logarithm(double x) { return float(std::log(x)); }

private:
    static constexpr int FIRST_PASSES = 4;
    static constexpr uint32_t STALE_RATIO = 2;  // from 1.4 to 3 all find fills about as fast
    static constexpr uint32_t SAMPLE = 3000;    // words that stand for a slot which has more
    // The least weight of a letter, where the best has 1. One that a sample missed is only rare.
    static constexpr float LEAST = 1e-5f, LEAST_IN_A_SAMPLE = 0.003f;
    static constexpr float TINY = 1e-30f;
    static constexpr uint64_t CELL_WORK = 15, CHOICE_WORK = 40;
    static constexpr int MOST_UNROLLED = 8;

    struct Belief {
        size_t start = 0;     // of the slot's messages, one for each position
        uint32_t words = 0;   // that the slot had when they were made
        float log_scale = 0;  // turns a product of their weights into a number of words
    };

    // A position that has a choice of letters, and the messages into and out of its slot.
    struct Choice {
        int at;
        const float* in;
        float* out;
    };

    State& state;
    const Network& network;
    std::vector<int> slots, cells;
    std::vector<Belief> current;
    std::vector<Weights> messages;  // a stack
    std::vector<std::pair<int, Belief>> trail;
    std::vector<std::pair<uint32_t, int>> stale;
    Weights uncrossed = [] {
        Weights ones;
        ones.fill(1);
        return ones;
    }();

    const float* message(const Link& link) const {
        return (link.slot < 0 ? uncrossed : messages[current[link.slot].start + link.at]).data();
    }

    // A slot's first messages count its words. A slot outside keeps them, softened by a root: it
    // matters that it has some word, and much less how many.
    void start(int slot, bool is_outside) {
        const Table& table = *network.slots[slot].table;
        current[slot] = {messages.size(), state.domains[slot].size};
        messages.resize(messages.size() + table.length);
        const std::span own(&messages[current[slot].start], table.length);
        state.domains.for_each(slot, SAMPLE, [&](WordId id) {
            for (int at = 0; at < table.length; at++) own[at][table.word(id)[at]]++;
        });
        for (Weights& counts : own) {
            const float top = std::max(*std::max_element(counts.begin(), counts.end()), 1.f);
            for (float& count : counts)
                count = (is_outside ? std::sqrt(count / top) : count / top) + LEAST_IN_A_SAMPLE;
        }
    }

    void renew(int slot) {
        const Slot& shape = network.slots[slot];
        const uint32_t words = state.domains[slot].size;
        trail.emplace_back(slot, std::exchange(current[slot], {messages.size(), words}));
        messages.resize(messages.size() + shape.cells.size());
        const Mask* masks = state.letters_in(slot);
        Choice choices[MAX_LENGTH];
        int count = 0;
        for (int at = 0; at < shape.table->length; at++) {
            float* own = messages[current[slot].start + at].data();
            if (is_single(masks[at])) own[lowest(masks[at])] = 1;
            else choices[count++] = {at, message(network.crossing(slot, shape.cells[at])), own};
        }
        const auto [sampled, weight] = add_up(slot, choices, count);
        state.domains.work += (sampled + CHOICE_WORK) * count;
        const float least = sampled < words ? LEAST_IN_A_SAMPLE : LEAST;
        double scale = double(weight) * words / std::max(sampled, 1u);
        for (const Choice& choice : std::span(choices, count))
            scale /= finish(choice, masks[choice.at], least);
        current[slot].log_scale = logarithm(scale);
    }

    // Adds each sampled word's weight to its letters. Returns how many words, and their weight.
    // The loop is compiled once for each small count, which makes a search 1.3 times as fast.
    template <int UNROLLED = MOST_UNROLLED>
    std::pair<uint32_t, float> add_up(int slot, const Choice* choices, int count) {
        if constexpr (UNROLLED > 0)
            if (count != UNROLLED) return add_up<UNROLLED - 1>(slot, choices, count);
        const uint8_t* rows = network.slots[slot].table->rows.data();
        const size_t stride = network.slots[slot].table->stride;
        uint32_t words = 0;
        float total = TINY;
        state.domains.for_each(slot, SAMPLE, [&](WordId id) {
            uint8_t letters[MAX_LENGTH];
            float weight = 1;
            for (int i = 0; i < (UNROLLED ? UNROLLED : count); i++) {
                letters[i] = rows[id * stride + choices[i].at];
                weight *= choices[i].in[letters[i]];
            }
            for (int i = 0; i < (UNROLLED ? UNROLLED : count); i++)
                choices[i].out[letters[i]] += weight;
            words++, total += weight;
        });
        return {words, total};
    }

    // Takes what came in out of the sums that go out, and scales them. Returns the cell's weight.
    static float finish(const Choice& choice, Mask letters, float least) {
        const float* in = choice.in;
        float* out = choice.out;
        float top = TINY, weight = 0;
        for_each_bit(letters, [&](int letter) { top = std::max(top, out[letter] /= in[letter]); });
        for_each_bit(letters, [&](int letter) {
            out[letter] = out[letter] / top + least;
            weight += out[letter] * in[letter];
        });
        return weight;
    }
};

}  // namespace KERNEL

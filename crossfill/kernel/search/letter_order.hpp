// Which of a cell's letters to try first: the one with the most promising words on both sides.
//
// A word's promise grows with its score, and with how many words each of its other crossings has
// for it. That is two rounds of belief propagation, on samples of the domains.
#pragma once

#include <array>
#include <map>
#include <tuple>

#include "../propagation/state.hpp"

namespace KERNEL {

class LetterOrder {
public:
    LetterOrder(State& state, Random& random, uint64_t seed)
        : state(state),
          network(state.network),
          random(random),
          turn(uint32_t(seed % TURNS)),
          appeals(network.slots.size()) {}

    // A point of merit multiplies a word's promise by e^greed. Chance multiplies a letter's by up
    // to 1 + noise. A long word's promise is multiplied by `rest` when it is not that word's turn.
    void restart(float new_greed, float new_noise, float new_rest) {
        if (greed != new_greed || rest != new_rest)
            std::fill(appeals.begin(), appeals.end(), nullptr);
        greed = new_greed, noise = new_noise, rest = new_rest;
    }

    // Writes the cell's letters, most promising first.
    void sort(int cell, uint8_t* letters) {
        const Mask mask = state.masks[cell];
        const auto& [one, other] = network.cells[cell].links;
        const bool look_ahead = other.slot >= 0 && uint64_t{state.domains[one.slot].size} *
                                                           state.domains[other.slot].size >=
                                                       LOOK_AHEAD_PAIRS;
        std::array<double, MAX_LETTERS> merits;
        for_each_bit(mask, [&](int letter) { merits[letter] = 1 + noise * random.fraction(); });
        for (const Link& link : {one, other}) {
            if (link.slot < 0) continue;
            const Sums sums = look_ahead ? promise_with_crossings(link) : promise(link);
            for_each_bit(mask, [&](int letter) { merits[letter] *= sums[letter] + UNSAMPLED; });
        }
        int count = 0;
        for_each_bit(mask, [&](int letter) {
            int place = count++;
            for (; place && merits[letters[place - 1]] < merits[letter]; place--)
                letters[place] = letters[place - 1];
            letters[place] = uint8_t(letter);
        });
    }

private:
    using Sums = std::array<float, MAX_LETTERS>;

    // Words sampled from a crossing slot and from the cell's own. A third of each took longer.
    static constexpr uint32_t NARROW_SAMPLE = 300, WIDE_SAMPLE = 1000;
    // With fewer pairs of words than this, trying every letter is cheaper than ranking them well.
    static constexpr uint64_t LOOK_AHEAD_PAIRS = 1000;
    static constexpr double UNSAMPLED = 1e-30;  // lets the other slot rank what one's sample missed
    // A letter that a sample missed is rare, not impossible.
    static constexpr float LEAST_MESSAGE = 0.005f;
    static constexpr float LEAST_EXPONENT = -20;  // keeps products clear of denormals

    // Words with friendly letters would turn up whatever the seed, so words take turns: each has
    // three of every ten seeds.
    static constexpr uint32_t TURNS = 10, TURNS_A_WORD = 3;
    static constexpr int SHORTEST_RESTED = 5;  // every fill needs the friendly short words

    State& state;
    const Network& network;
    Random& random;
    uint32_t turn;
    float greed = 0, noise = 0, rest = 1;
    std::vector<const float*> appeals;  // each slot's entry in the cache, once looked up
    std::map<std::tuple<const Scores*, float, float>, std::vector<float>> cache;

    // e^(greed * score) for each word, relative to the table's best.
    const float* appeal(int slot) {
        if (appeals[slot]) return appeals[slot];
        const Scores& scores = *network.slots[slot].merits;
        std::vector<float>& weights = cache[{&scores, greed, rest}];
        if (!weights.empty()) return appeals[slot] = weights.data();
        while (weights.size() < scores.size()) {
            const int32_t score = scores[weights.size()];
            weights.reserve(scores.size());
            // Libraries disagree on the last bit of exp, which rounding a double to a float drops.
            const double exponent = std::max(greed * float(score - scores[0]), LEAST_EXPONENT);
            weights.resize(scores.first_below(score), float(std::exp(exponent)));
        }
        if (rest != 1 && network.slots[slot].table->length >= SHORTEST_RESTED)
            for (WordId id = 0; id < weights.size(); id++)
                weights[id] *= ((id * 0x9e3779b1 >> 16) + turn) % TURNS < TURNS_A_WORD ? 1 : rest;
        return appeals[slot] = weights.data();
    }

    // For each letter, the sum of `weigh` over a sample of the words that have it at this link.
    template <class Weigh>
    Sums sum_by_letter(const Link& link, uint32_t sample, Weigh weigh) {
        const Table& table = *network.slots[link.slot].table;
        const float* appeals = appeal(link.slot);
        Sums sums{};
        // Weigh a batch, then add it up: see scan.hpp on why these are two loops.
        constexpr int SIZE = 64;
        float weights[SIZE];
        uint8_t letters[SIZE];
        int count = 0;
        auto add_up = [&] {
            for (int i = 0; i < count; i++) sums[letters[i]] += weights[i];
            count = 0;
        };
        state.domains.for_each(link.slot, sample, [&](WordId id) {
            weights[count] = appeals[id] * weigh(table.word(id));
            letters[count] = table.word(id)[link.at];
            if (++count == SIZE) add_up();
        });
        add_up();
        return sums;
    }

    Sums promise(const Link& link) {
        return sum_by_letter(link, NARROW_SAMPLE, [](const uint8_t*) { return 1.f; });
    }

    Sums promise_with_crossings(const Link& link) {
        const Slot& slot = network.slots[link.slot];
        Sums messages[MAX_LENGTH];
        int places[MAX_LENGTH], count = 0;
        for (int at : slot.crossed) {
            if (at == link.at || is_single(state.masks[slot.cells[at]])) continue;
            messages[count] = normalised(promise(network.crossing(link.slot, slot.cells[at])));
            places[count++] = at;
        }
        state.domains.work +=
            count * std::min<uint32_t>(state.domains[link.slot].size, WIDE_SAMPLE);
        return sum_by_letter(link, WIDE_SAMPLE, [&](const uint8_t* word) {
            float product = 1;
            for (int i = 0; i < count; i++) product *= messages[i][word[places[i]]];
            return product;
        });
    }

    static Sums normalised(Sums sums) {
        float top = std::numeric_limits<float>::min();
        for (float sum : sums) top = std::max(top, sum);
        for (float& sum : sums)
            sum = 2 * sum / top + LEAST_MESSAGE;  // a typical letter's is then near 1
        return sums;
    }
};

}  // namespace KERNEL

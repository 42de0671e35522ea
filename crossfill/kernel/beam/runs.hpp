// Weighs the words that fit a run of white cells, some of whose letters are known.
#pragma once

#include "../propagation/table.hpp"
#include "cache.hpp"

namespace KERNEL::beam {

// A cell holds a letter's number, or one of these. The last two are called open.
using Symbol = uint8_t;
constexpr Symbol BLOCK = 125, WHITE = 126, UNKNOWN = 127;
inline bool is_open(Symbol symbol) { return symbol >= WHITE; }

// Within 0.00001 of ln x, and the same on every platform.
inline float ln(float x) {
    const int32_t exponent = (std::bit_cast<int32_t>(x) - std::bit_cast<int32_t>(0.707f)) >> 23;
    const float rest = std::bit_cast<float>(std::bit_cast<int32_t>(x) - exponent * (1 << 23));
    const float t = (rest - 1) / (rest + 1);
    return float(exponent) * 0.6931472f + t * (2 + t * t * (0.6666667f + t * t * 0.4f));
}

// Immutable, so that threads share it. Each vector goes by length, from 0.
struct Words {
    std::vector<const Table*> tables;
    std::vector<std::vector<float>> weights;  // e to the power of each word's merit
    std::vector<WordId> prized;               // so many of a table's first words are laid whole
    int alphabet;

    // A vector of odds has a number for each letter, then one for a block, then padding.
    int stride() const { return (alphabet + LANES) / LANES * LANES; }
    Symbol symbol(int column) const { return column == alphabet ? BLOCK : Symbol(column); }
};

struct Share {
    WordId word;
    float share;
};

struct Run {
    float weight = 0;  // of all the words that fit, each times the chances of its open letters
    const float* odds = nullptr;    // for each open cell, that weight if it had each letter
    std::span<const Share> likely;  // the words with a large share of the weight
    std::span<const WordId> prized;
};

class Runs {
public:
    static constexpr float LIKELY = 0.05f;

    Cache<Run> cache;

    Runs(const Words& of_list, const std::vector<float>& of_symbols, Arena& memory)
        : words(of_list), chances(of_symbols), arena(memory) {}

    const Run* get(Key key, std::span<const Symbol> text) {
        return cache.get(key, [&] { return weigh(text); });
    }

private:
    static inline const Run NO_WORD;

    const Words& words;
    const std::vector<float>& chances;
    Arena& arena;
    std::vector<Block> fitting;
    std::vector<int> open;
    std::vector<Share> found;
    std::vector<WordId> prized;

    void find_fitting(const Table& table, std::span<const Symbol> text) {
        fitting.assign(table.blocks, ~Block{0});
        if (table.size % 64) fitting.back() = bit(table.size % 64) - 1;
        open.clear();
        for (int at = 0; at < table.length; at++) {
            if (is_open(text[at])) {
                open.push_back(at);
                continue;
            }
            const Block* with = table.with(at, text[at]);
            for (size_t i = 0; i < fitting.size(); i++) fitting[i] &= with[i];
        }
        found.clear();
        for (size_t i = 0; i < fitting.size(); i++)
            for_each_bit(fitting[i], [&](int at) { found.push_back({WordId(i * 64 + at), 0}); });
    }

    const Run* weigh(std::span<const Symbol> text) {
        const Table& table = *words.tables[text.size()];
        find_fitting(table, text);
        if (found.empty()) return &NO_WORD;
        Run& run = arena.make<Run>(1)[0];
        const int stride = words.stride();
        const std::span<float> odds = arena.make<float>(open.size() * stride);
        prized.clear();
        for (auto& [id, weight] : found) {
            const uint8_t* word = table.word(id);
            weight = words.weights[table.length][id];
            for (int at : open) weight *= chances[word[at]];
            for (size_t i = 0; i < open.size(); i++) odds[i * stride + word[open[i]]] += weight;
            run.weight += weight;
            if (id < words.prized[table.length]) prized.push_back(id);
        }
        for (Share& one : found) one.share /= run.weight;
        std::erase_if(found, [](const Share& one) { return !(one.share >= LIKELY); });
        run.odds = odds.data();
        run.likely = arena.copy(found);
        run.prized = arena.copy(prized);
        return &run;
    }
};

}  // namespace KERNEL::beam

// Weighs all the ways to finish a row or a column as words and blocks, by the forward-backward
// algorithm. A way weighs the product of its words' weights, a factor for each block, and for each
// open cell a fixed chance of its symbol, which stands in for the line that crosses there.
#pragma once

#include "../design/pattern.hpp"
#include "runs.hpp"

namespace KERNEL::beam {

using design::MAX_SIDE;

// A place in a line where some prized words fit.
struct Opening {
    int start, length;
    float factor;  // laying one multiplies the line's weight by this, and by the word's own
    std::span<const WordId> words;
};

struct Line {
    bool is_possible = false;
    uint32_t open = 0;
    float ln_weight = 0;
    const float* odds = nullptr;    // for each open cell, what each symbol multiplies the weight by
    std::span<const Share> likely;  // each with its length in the top byte of its id
    std::span<const Opening> openings;
};

// One thread's lines. It forgets them all when they take too much memory.
class Lines {
public:
    const Words& words;
    const int stride;
    float block_price = 0;  // a block divides its row's and column's weights by e to this in all
    uint32_t era = 1;       // a line is valid until this changes

    // Call `price_blocks` next.
    Lines(const Words& words, std::vector<float> of_letters, bool blocks_may_touch,
          size_t most_bytes)
        : words(words),
          stride(words.stride()),
          chances(std::move(of_letters)),
          inverse_chances(stride),
          blocks_may_touch(blocks_may_touch),
          most_bytes(most_bytes),
          runs(words, chances, arena) {
        for (int i = 0; i < words.alphabet; i++) inverse_chances[i] = 1 / chances.at(i);
    }

    // The runs, which are the slow part, stay in the cache.
    void price_blocks(float chance, float factor) {
        block_chance = chance, block_factor = factor;
        inverse_chances[words.alphabet] = 1 / chance;
        block_price = -2 * ln(factor);
        cache.clear();
        era++;
    }

    const Line* get(std::span<const Symbol> text) {
        Key key;
        for (Symbol symbol : text) key.add(symbol, is_open(symbol));
        return cache.get(key, [&] { return weigh(text); });
    }

    const float* odds(const Line& line, int at) const {
        return line.odds + std::popcount(line.open & ((1u << at) - 1)) * stride;
    }

    void forget_if_large() {
        if (arena.bytes() + cache.bytes() + runs.cache.bytes() < most_bytes) return;
        arena.clear();
        cache.clear();
        runs.cache.clear();
        era++;
    }

private:
    // A run from `start` up to `end`, where there is a block or the edge. It may be empty.
    struct Step {
        int start, end;
        const Run* run;
    };
    static inline const Line IMPOSSIBLE;
    static inline const Run NO_CELLS{1, nullptr, {}, {}};

    std::vector<float> chances, inverse_chances;
    float block_chance = 0, block_factor = 0;
    bool blocks_may_touch;
    size_t most_bytes;
    Arena arena;
    Runs runs;
    Cache<Line> cache;
    std::vector<Step> steps;
    std::vector<Share> likely;
    std::vector<Opening> openings;

    // The weights of all that comes before, and from, a run that starts at each cell; and of a
    // block in each cell.
    double before[MAX_SIDE + 2], after[MAX_SIDE + 2], ending[MAX_SIDE + 1];

    void find_steps(std::span<const Symbol> text) {
        const int size = int(text.size());
        for (int at = 0; at < size; at++)
            ending[at] = block_factor * (text[at] == UNKNOWN ? block_chance : text[at] == BLOCK);
        ending[size] = 1;
        std::fill_n(before, size + 2, 0);
        before[0] = 1;
        steps.clear();
        for (int start = 0; start <= size; start++) {
            Key key;
            for (int end = start; before[start] > 0; end++) {
                const bool is_allowed = end > start || blocks_may_touch || !start || end == size;
                if (ending[end] > 0 && is_allowed) {
                    const Run* run =
                        end > start ? runs.get(key, text.subspan(start, end - start)) : &NO_CELLS;
                    before[end + 1] += before[start] * run->weight * ending[end];
                    if (run->weight > 0) steps.push_back({start, end, run});
                }
                if (end == size || text[end] == BLOCK) break;
                key.add(std::min(text[end], WHITE), is_open(text[end]));
            }
        }
    }

    const Line* weigh(std::span<const Symbol> text) {
        const int size = int(text.size());
        find_steps(text);
        const double total = before[size + 1];
        if (!(float(total) >= std::numeric_limits<float>::min())) return &IMPOSSIBLE;
        Line& line = arena.make<Line>(1)[0];
        line.is_possible = true;
        line.ln_weight = ln(float(total));
        for (int at = 0; at < size; at++) line.open |= uint32_t(is_open(text[at])) << at;
        const std::span<float> sums = arena.make<float>(std::popcount(line.open) * stride);
        line.odds = sums.data();
        std::fill_n(after, size + 1, 0);
        after[size + 1] = 1;
        likely.clear();
        openings.clear();
        for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
            const double rest = ending[step->end] * after[step->end + 1];
            after[step->start] += step->run->weight * rest;
            if (rest > 0) add(*step, float(before[step->start] * rest / total), text, line);
        }
        // So far these are probabilities, which include each cell's own chances.
        for (size_t cell = 0; cell < sums.size(); cell += stride)
            for (int i = 0; i < stride; i++) sums[cell + i] *= inverse_chances[i];
        line.likely = arena.copy(likely);
        line.openings = arena.copy(openings);
        return &line;
    }

    // Adds what one step contributes to a line. Its run's weight times `scale` is its probability.
    void add(const Step& step, float scale, std::span<const Symbol> text, const Line& line) {
        const auto& [start, end, run] = step;
        const int length = end - start,
                  count = std::popcount(line.open >> start & ((1u << length) - 1));
        float* sums = const_cast<float*>(odds(line, start));
        for (int i = 0; i < count * stride; i++) sums[i] += scale * run->odds[i];
        const float probability = scale * run->weight;
        const bool open_end = line.open >> end & 1, open_start = start && is_open(text[start - 1]);
        if (open_end) sums[count * stride + words.alphabet] += probability;
        if (length < 2) return;
        if (probability >= Runs::LIKELY)
            for (auto [word, share] : run->likely)
                if (share * probability >= Runs::LIKELY)
                    likely.push_back({word | WordId(length) << 24, share * probability});
        if (run->prized.empty() || !(count || open_start || open_end)) return;
        for (int i = 0; i < open_start + open_end; i++) scale *= inverse_chances[words.alphabet];
        openings.push_back({start, length, scale, run->prized});
    }
};

}  // namespace KERNEL::beam

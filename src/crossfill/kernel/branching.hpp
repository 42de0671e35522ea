// Which cell and letter to try next, when looking for one fill or the best.
#pragma once

#include <map>

#include "propagate.hpp"

namespace KERNEL {

struct Style {
    int rule = 0;
    float greed = 0;  // how much a point of score multiplies a word's appeal, as a logarithm
    float noise = 0;
    bool keep_letters = false;
};

class Branching {
public:
    Branching(State& state, uint64_t seed)
        : state(state), network(state.network), random(seed), cell_weights(state.masks.size(), 1),
          slot_weights(network.slots.size(), 1), jitter(state.masks.size(), 1), saved(state.masks.size(), -1) {}

    void restart(const Style& new_style) {
        style = new_style;
        cells.clear();
        for (int cell : network.open_cells)
            if (!is_single(state.masks[cell])) cells.push_back(cell), jitter[cell] = 1 + style.noise * random.fraction();
    }

    // Returns a cell < 0 once every open cell has its letter.
    Literal choose() {
        if (Literal place = place_required_word(); place.cell >= 0) return place;
        int cell = choose_cell();
        return {cell, cell < 0 ? 0 : choose_letter(cell)};
    }

    void on_failure() {
        if (state.conflict >= 0) {
            const Slot& slot = network.slots[state.conflict];
            slot_weights[state.conflict] += bump;
            for (size_t i = state.trail.size(); i-- > state.levels.back();) {
                const Event& event = state.trail[i];
                if (event.cell < 0 || event.reason == state.conflict) continue;
                const Link* links = network.cells[event.cell].links;
                if (links[0].slot == state.conflict || links[1].slot == state.conflict) {
                    cell_weights[event.cell] += bump;
                    if (P[7] == 0) break;
                }
            }
            (void)slot;
        }
        bump *= P[1];
        if (bump > 100) {
            for (float& weight : cell_weights) weight = std::max(weight / bump, float(P[2]));
            for (float& weight : slot_weights) weight = std::max(weight / bump, float(P[2]));
            bump = 1;
        }
    }

    void remember(size_t from) {
        for (size_t i = from; i < state.trail.size(); i++) {
            int cell = state.trail[i].cell;
            if (cell >= 0 && is_single(state.masks[cell])) saved[cell] = lowest(state.masks[cell]);
        }
    }

private:
    State& state;
    const Network& network;
    Random random;
    Style style;
    std::vector<int> cells;
    std::vector<float> cell_weights, slot_weights, jitter, tightness;
    std::vector<int> saved;
    float bump = 1;
    std::map<std::pair<const Table*, float>, std::vector<float>> appeals;

    Literal place_required_word() {
        for (const auto& placements : network.requirements) {
            const Placement* chosen = nullptr;
            float nearest = 0;
            for (const Placement& placement : placements) {
                if (!is_possible(state, placement)) continue;
                // Go on with a placement that is under way; else take any.
                float placed = random.fraction();
                for (Literal l : placement) placed += is_single(state.masks[l.cell]) ? 0 : -1;
                if (!chosen || placed > nearest) chosen = &placement, nearest = placed;
            }
            for (Literal l : *chosen)
                if (!is_single(state.masks[l.cell])) return l;
        }
        return {-1, 0};
    }

    int choose_cell() {
        tightness.assign(network.slots.size() + 1, 0);
        float* t = tightness.data() + 1;
        state.domains.work += 6 * cells.size();
        if (style.rule == 0 || style.rule >= 3)
            for (int cell : cells)
                if (!is_single(state.masks[cell]))
                    for (const Link& link : network.cells[cell].links) t[link.slot] += cell_weights[cell];
        int chosen = -1;
        float least = std::numeric_limits<float>::infinity();
        for (int cell : cells) {
            if (is_single(state.masks[cell])) continue;
            const Link* links = network.cells[cell].links;
            const int one = links[0].slot, other = links[1].slot < 0 ? one : links[1].slot;
            const float a = float(state.domains[one].size), d = float(state.domains[other].size);
            float cost;
            const float n = float(std::popcount(state.masks[cell]));
            if (style.rule == 0) cost = std::sqrt(a * d) / (t[one] + t[other]);
            else if (style.rule == 1) cost = n / cell_weights[cell];
            else if (style.rule == 2) cost = std::sqrt(a * d) / cell_weights[cell];
            else if (style.rule == 3) cost = std::pow(a * d, P[8]) * std::pow(n, P[9]) / (std::pow(t[one] + t[other], P[10]) * std::pow(cell_weights[cell], P[11]));
            else cost = std::pow(std::min(a / t[one], d / t[other]), P[8]) * std::pow(std::max(a / t[one], d / t[other]), P[10]) * std::pow(n, P[9]) / std::pow(cell_weights[cell], P[11]);
            if (links[1].slot < 0) cost *= 4;
            cost *= jitter[cell];
            if (chosen < 0 || cost < least) chosen = cell, least = cost;
        }
        return chosen;
    }

    const float* appeal(const Table& table) {
        auto& weights = appeals[{&table, style.greed}];
        if (weights.empty()) {
            weights.resize(table.size);
            for (WordId id = 0; id < table.size;) {
                const WordId end = table.first_below(table.scores[id]);
                const float weight = std::exp(std::max(-30.f, style.greed * (table.scores[id] - table.scores[0])));
                std::fill(&weights[id], &weights[id] + (end - id), weight);
                id = end;
            }
        }
        return weights.data();
    }

    void tally(const Link& link, float* sums, uint32_t most) {
        const Table& table = *network.slots[link.slot].table;
        const float* weights = appeal(table);
        std::fill_n(sums, MAX_LETTERS, 0.f);
        const uint8_t* letters = table.rows.data() + link.at;
        const size_t stride = table.stride;
        state.domains.for_each(link.slot, most, [&](WordId id) { sums[letters[id * stride]] += weights[id]; });
    }

    void deep_tally(const Link& link, float* sums, int depth) {
        const Slot& slot = network.slots[link.slot];
        const Table& table = *slot.table;
        float messages[64][MAX_LETTERS];
        int places[64], count = 0;
        for (int at = 0; at < table.length; at++) {
            const int cell = slot.cells[at];
            const Link* links = network.cells[cell].links;
            const Link& other = links[links[0].slot == link.slot];
            if (at == link.at || is_single(state.masks[cell]) || other.slot < 0) continue;
            float* m = messages[count];
            if (depth > 1) deep_tally(other, m, depth - 1); else tally(other, m, P[13]);
            float top = *std::max_element(m, m + table.alphabet) + 1e-30f;
            for (int l = 0; l < table.alphabet; l++) m[l] = m[l] / top + 0.003f;
            places[count++] = at;
        }
        const float* weights = appeal(table);
        std::fill_n(sums, MAX_LETTERS, 0.f);
        state.domains.work += count * std::min<uint32_t>(state.domains[link.slot].size, P[4]);
        state.domains.for_each(link.slot, P[4], [&](WordId id) {
            const uint8_t* word = table.word(id);
            float weight = weights[id];
            for (int i = 0; i < count; i++) weight *= messages[i][word[places[i]]];
            sums[word[link.at]] += weight;
        });
    }

    int choose_letter(int cell) {
        const Mask mask = state.masks[cell];
        if (style.keep_letters && saved[cell] >= 0 && mask >> saved[cell] & 1) return saved[cell];
        double merit[MAX_LETTERS];
        for_each_bit(mask, [&](int letter) { merit[letter] = 1 + style.noise * P[5] * random.fraction(); });
        const Link* links = network.cells[cell].links;
        const bool deep = P[12] && links[1].slot >= 0 && double(state.domains[links[0].slot].size) * state.domains[links[1].slot].size >= P[14];
        for (const Link& link : network.cells[cell].links) {
            if (link.slot < 0) continue;
            float sums[MAX_LETTERS];
            if (deep) deep_tally(link, sums, P[12]); else tally(link, sums, P[4]);
            for_each_bit(mask, [&](int letter) { merit[letter] *= sums[letter] + 1e-30; });
        }
        int chosen = lowest(mask);
        for_each_bit(mask, [&](int letter) { chosen = merit[letter] > merit[chosen] ? letter : chosen; });
        return chosen;
    }
};

}  // namespace KERNEL

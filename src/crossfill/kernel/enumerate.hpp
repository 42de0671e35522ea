// Depth-first search for every fill: each letter of a cell in turn.
#pragma once

#include "search.hpp"

namespace KERNEL {

// What a slice of the enumeration found, and the parts of its tree that it did not reach.
struct Harvest {
    uint64_t count = 0;
    std::vector<uint8_t> fills;  // a letter for each cell, fill after fill
    std::vector<Mask> parts;     // a mask for each cell, part after part, deepest first
    std::vector<double> shares;  // each part's estimated share of the tree
};

class Enumeration {
public:
    Enumeration(State& state, Clock& clock, Counters& counters)
        : state(state), network(state.network), clock(clock), counters(counters),
          counts(size_t(network.positions) * MAX_LETTERS), counted(network.slots.size()) {}

    // Enumerates below a propagated state until a budget is spent. It always makes some progress.
    Harvest run(uint64_t max_work, uint64_t max_fills, bool keep_fills) {
        harvest = {};
        work_end = state.domains.work + max_work, fills_end = max_fills, keep = keep_fills;
        descend(1);
        return std::move(harvest);
    }

private:
    State& state;
    const Network& network;
    Clock& clock;
    Counters& counters;
    Harvest harvest;
    uint64_t work_end = 0, fills_end = 0, stamp = 0;
    bool keep = false;
    std::vector<uint32_t> counts;
    std::vector<uint64_t> counted;

    void descend(double share) {
        const int cell = choose_cell();
        if (cell < 0) return record_fill();
        const int level = state.level();
        share /= std::popcount(state.masks[cell]);
        for (Mask letters = state.masks[cell]; letters;) {
            clock.tick(state.domains.work);
            counters.nodes++;
            state.push_level();
            state.narrow(cell, bit(lowest(letters)), DECISION);
            if (propagate(state)) descend(share);
            else counters.backtracks++;
            state.backtrack_to(level);
            letters &= letters - 1;
            if (letters && (state.domains.work >= work_end || harvest.count >= fills_end))
                return leave_part(cell, letters, share * std::popcount(letters));
        }
    }

    void record_fill() {
        harvest.count++;
        state.domains.work += state.masks.size();
        if (keep)
            for (Mask mask : state.masks) harvest.fills.push_back(uint8_t(lowest(mask)));
    }

    void leave_part(int cell, Mask letters, double share) {
        const size_t start = harvest.parts.size();
        harvest.parts.insert(harvest.parts.end(), state.masks.begin(), state.masks.end());
        harvest.parts[start + cell] = letters;
        harvest.shares.push_back(share);
    }

    const uint32_t* count(const Link& link) {
        const Slot& slot = network.slots[link.slot];
        const Table& table = *slot.table;
        uint32_t* own = &counts[size_t(link.position) * MAX_LETTERS];
        std::fill_n(own, 32, 0);
        const uint8_t* letters = table.rows.data() + link.at;
        const size_t stride = table.stride;
        state.domains.for_each(link.slot, P[20], [&](WordId id) { own[letters[id * stride]]++; });
        return own;
    }

    int choose_cell() {
        std::vector<std::pair<float, int>>& order = scratch;
        order.clear();
        float open[256];
        for (int s = 0; s < int(network.slots.size()) && s < 256; s++) {
            const Mask* m = state.letters_in(s);
            int n = 0;
            for (int at = 0; at < network.slots[s].table->length; at++) n += !is_single(m[at]);
            open[s] = n;
        }
        for (int cell : network.open_cells) {
            if (is_single(state.masks[cell])) continue;
            const Link* links = network.cells[cell].links;
            const int one = links[0].slot, other = links[1].slot < 0 ? one : links[1].slot;
            const float a = state.domains[one].size, d = state.domains[other].size;
            const float n = std::popcount(state.masks[cell]);
            float cost = std::log(std::min(a, d)) * P[21] + std::log(std::max(a, d)) * P[22] + std::log(n) * P[23]
                - P[24] * (open[one & 255] + open[other & 255]) - P[25] * (network.slots[one].table->length + network.slots[other].table->length);
            order.emplace_back(cost, cell);
        }
        if (order.empty()) return -1;
        size_t k = std::min<size_t>(P[26], order.size());
        std::partial_sort(order.begin(), order.begin() + k, order.end());
        if (k == 1) return order[0].second;
        int chosen = order[0].second;
        float least = 1e30;
        for (size_t i = 0; i < k; i++) {
            const int cell = order[i].second;
            const Link* links = network.cells[cell].links;
            if (links[1].slot < 0) continue;
            const uint32_t *a = count(links[0]), *d = count(links[1]);
            float sa = 1e-9, sd = 1e-9, sum = 1e-9;
            for (int l = 0; l < 32; l++) sa += a[l], sd += d[l], sum += float(a[l]) * d[l];
            float cost = order[i].first + P[27] * std::log(sum / sa / sd);
            if (cost < least) least = cost, chosen = cell;
        }
        return chosen;
    }
    std::vector<std::pair<float, int>> scratch;
};

}  // namespace KERNEL

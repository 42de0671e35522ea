// Which cell to branch on.
//
// The best cell joins two slots that have few words but many undecided crossings: few ways to go
// on, and each tested from many sides. That starts in the heart of an open area and leaves its
// edges free for last. Slots that keep running out of words draw the search to their area.
#pragma once

#include "../propagation/propagate.hpp"

namespace KERNEL {

// Split a cell's letters one by one; or, to place a required word, into `letter` and the rest.
struct Branch {
    int cell = -1;  // < 0 once every open cell has its letter
    int letter = -1;
};

class CellOrder {
public:
    int undecided = 0;  // open cells without a letter, at the last choice

    CellOrder(const State& state, Random& random)
        : state(state),
          network(state.network),
          random(random),
          weights(network.slots.size(), 1),
          jitter(network.slots.size()),
          log_sizes(network.slots.size()),
          costs(network.slots.size()) {}

    // Call this at the root of each search, with the cells that it must decide. `openness` is what
    // an undecided crossing is worth, and `noise` the most that chance adds, both in logarithms of
    // a domain's size.
    void restart(float new_openness, float noise, const std::vector<int>& open_cells) {
        openness = new_openness;
        cells.clear(), slots.clear();
        for (int cell : open_cells)
            if (!is_single(state.masks[cell])) cells.push_back(cell);
        for (int slot = 0; slot < int(network.slots.size()); slot++)
            if (state.domains[slot].size > 1)
                slots.push_back(slot), jitter[slot] = noise * random.fraction();
    }

    uint64_t work_a_choice() const { return 3 * cells.size() + 8 * slots.size(); }

    // The undecided cell whose cost plus `extra(cell)` is least, or -1 if there is none.
    template <class Extra>
    int cheapest(Extra extra) {
        for (int slot : slots)
            if (state.domains[slot].size > 1) rate(slot);
        int chosen = -1;
        float least = std::numeric_limits<float>::infinity();
        undecided = 0;
        for (int cell : cells) {
            if (is_single(state.masks[cell])) continue;
            undecided++;
            if (const float own = cost(cell) + extra(cell); own < least) chosen = cell, least = own;
        }
        return chosen;
    }

    Branch choose() {
        const Branch branch{cheapest([](int) { return 0.f; })};
        for (const Requirement& requirement : network.requirements) {
            if (requirement.weights.empty()) continue;
            for (Literal next : likeliest(requirement))
                if (!is_single(state.masks[next.cell])) return {next.cell, next.letter};
        }
        return branch;
    }

    void on_wipeout(int slot) {
        weights[slot] += bump;
        bump *= GROWTH;
        if (bump < RESCALE_AT) return;
        for (float& weight : weights) weight = std::max(weight / bump, LEAST_WEIGHT);
        bump = 1;
    }

private:
    // What a slot's weight, and the larger of a cell's two domains, add to a cost. Half or twice
    // either value is little worse.
    static constexpr float PULL = 0.5f, IMBALANCE = 0.4f;
    static constexpr float GROWTH = 1.003f;  // so the last few hundred failures count most
    static constexpr float RESCALE_AT = 100;
    static constexpr float LEAST_WEIGHT = 0.001f;  // a weight must never decay to zero
    static constexpr float UNCROSSED_COST = 1000;  // such a cell can't fail, so it comes last

    const State& state;
    const Network& network;
    Random& random;
    std::vector<int> cells, slots;  // those that were undecided at the root
    std::vector<float> weights, jitter, log_sizes, costs;
    float openness = 0, bump = 1;

    void rate(int slot) {
        const Mask* masks = state.letters_in(slot);
        int crossings = 0;
        for (int at : network.slots[slot].crossed) crossings += !is_single(masks[at]);
        log_sizes[slot] = rough_log(float(state.domains[slot].size));
        costs[slot] =
            log_sizes[slot] - openness * crossings - PULL * rough_log(weights[slot]) + jitter[slot];
    }

    float cost(int cell) const {
        const auto& [one, other] = network.cells[cell].links;
        if (other.slot < 0) return UNCROSSED_COST + log_sizes[one.slot];
        return costs[one.slot] + costs[other.slot] +
               IMBALANCE * std::max(log_sizes[one.slot], log_sizes[other.slot]);
    }

    // The possible placement that lacks the fewest letters, with ties broken by weight and chance.
    const Placement& likeliest(const Requirement& requirement) {
        const Placement* chosen = nullptr;
        float fewest = std::numeric_limits<float>::infinity();
        for (size_t i = 0; i < requirement.placements.size(); i++) {
            const Placement& placement = requirement.placements[i];
            if (!is_possible(state, placement)) continue;
            float lacking = (1 - requirement.weights[i] * random.fraction()) / 2;
            for (Literal one : placement) lacking += !is_single(state.masks[one.cell]);
            if (lacking < 1) return placement;  // it holds already
            if (lacking < fewest) chosen = &placement, fewest = lacking;
        }
        return *chosen;
    }
};

}  // namespace KERNEL

// Simulated annealing of a pattern's blocks, towards the least total price of its traits.
#pragma once

#include <numeric>

#include "moves.hpp"
#include "strain.hpp"
#include "traits.hpp"

namespace KERNEL::design {

struct Stage {
    int moves;
    int64_t temperature;  // a move that costs this much is taken half of the time
    int64_t fault_price;  // low at first, so that the search can pass through faulty patterns
};

class Annealer {
public:
    Pattern best;
    Traits best_traits = {};

    // Unless `to_change` is empty, it is a fault to leave them all as they are in `start`.
    Annealer(const Pattern& start, std::vector<int> to_change, const Limits& of_pattern,
             const Traits& of_traits, Mover& moves, Strain& estimate, Random& source)
        : best(start),
          first(start),
          current(start),
          must_change(std::move(to_change)),
          limits(of_pattern),
          prices(of_traits),
          mover(moves),
          strain(estimate),
          random(source),
          freedoms(start.size()),
          trial_freedoms(start.size()) {
        strain.update(freedoms, Pattern(start.height, start.width), start);
        traits = quick_traits(start);
        count_strain(freedoms, traits);
        count_cohesion(start, traits);
        best_traits = traits;
    }

    void run(const Stage& stage) {
        prices[FAULTS] = stage.fault_price;
        for (int move = 0; move < stage.moves; move++) {
            Pattern trial = current;
            if (!mover.change(trial)) continue;
            const int64_t luck = 32 * BIT - log_of((random.next() >> 32) + 1);
            consider(trial, price(traits) + stage.temperature * luck / BIT);
        }
    }

private:
    Pattern first, current;
    std::vector<int> must_change;
    const Limits& limits;
    Traits prices, traits;
    Mover& mover;
    Strain& strain;
    Random& random;
    Freedoms freedoms, trial_freedoms;

    int64_t price(const Traits& counts) const {
        return std::inner_product(counts.begin(), counts.end(), prices.begin(), int64_t{0});
    }

    Traits quick_traits(const Pattern& pattern) const {
        Traits counts = count_traits(pattern, limits);
        auto is_kept = [&](int cell) { return pattern.is_white(cell) == first.is_white(cell); };
        if (!must_change.empty() && std::all_of(must_change.begin(), must_change.end(), is_kept))
            counts[FAULTS] += 2;
        return counts;
    }

    void count_strain(const Freedoms& of_pattern, Traits& counts) {
        constexpr int CELLS_PER_FAULT = 3;  // or no move could pass through a slot without words
        counts[STRAIN] = strain.measure(of_pattern);
        counts[FAULTS] += (of_pattern.hopeless + CELLS_PER_FAULT - 1) / CELLS_PER_FAULT;
    }

    // Moves to the trial if its price is within the limit. The slower counts come last, since
    // they only add to the price, and most trials are over the limit without them.
    void consider(const Pattern& trial, int64_t limit) {
        Traits counts = quick_traits(trial);
        if (price(counts) > limit) return;
        trial_freedoms = freedoms;
        strain.update(trial_freedoms, current, trial);
        count_strain(trial_freedoms, counts);
        if (price(counts) > limit) return;
        count_cohesion(trial, counts);
        if (price(counts) > limit) return;
        current = trial;
        traits = counts;
        std::swap(freedoms, trial_freedoms);
        if (std::pair(counts[FAULTS], price(counts)) <
            std::pair(best_traits[FAULTS], price(best_traits))) {
            best = trial;
            best_traits = counts;
        }
    }
};

}  // namespace KERNEL::design

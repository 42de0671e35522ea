// The design kernel as Python sees it. `crossfill/tasks/design/drafting.py` documents the calls.
#include <nanobind/nanobind.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <stdexcept>

#include "anneal.hpp"

namespace nb = nanobind;
using namespace nb::literals;

namespace KERNEL::design {

// Patterns come and go as text, row after row, with # for a block.
Pattern parse(const std::string& text, int width) {
    const int height = width > 0 ? int(text.size()) / width : 0;
    if (height < 1 || std::max(height, width) > MAX_SIDE || text.size() % width)
        throw std::invalid_argument("the pattern's size is out of range");
    Pattern pattern(height, width);
    for (int cell = 0; cell < pattern.size(); cell++) pattern.set(cell, text[cell] != '#');
    return pattern;
}

std::string spell(const Pattern& pattern) {
    std::string text;
    for (int cell = 0; cell < pattern.size(); cell++) text += pattern.is_white(cell) ? '.' : '#';
    return text;
}

std::string with_forced_blocks(const std::string& text, int width) {
    Pattern pattern = parse(text, width);
    block_short_runs(pattern);
    return spell(pattern);
}

std::pair<std::string, Traits> anneal(Odds& odds, const std::string& text, int width,
                                      std::string letters, std::vector<int> images,
                                      std::vector<int> free, std::vector<int> must_change,
                                      std::vector<int> wanted_freedoms, const Limits& limits,
                                      const Traits& prices,
                                      const std::vector<std::tuple<int, int64_t, int64_t>>& stages,
                                      uint64_t seed) {
    const Pattern start = parse(text, width);
    if (letters.size() != text.size() || images.size() != text.size() ||
        wanted_freedoms.size() != text.size())
        throw std::invalid_argument("there must be a letter, an image and a freedom for each cell");
    nb::gil_scoped_release release;
    odds.forget_if_large();
    Random random(seed);
    Mover mover(start, std::move(images), std::move(free), limits.lattice, random);
    Strain strain(odds, start, std::move(letters), std::move(wanted_freedoms));
    Annealer annealer(start, std::move(must_change), limits, prices, mover, strain, random);
    for (const auto& [moves, temperature, fault_price] : stages)
        annealer.run({moves, temperature, fault_price});
    return {spell(annealer.best), annealer.best_traits};
}

}  // namespace KERNEL::design

namespace KERNEL {

void bind_design(nb::module_& m) {
    using namespace design;
    nb::class_<Odds>(m, "Odds").def(
        nb::init<std::vector<const Table*>, std::vector<std::string>, int, int>(), "tables"_a,
        "entries"_a, "good_score"_a, "steepness"_a, nb::keep_alive<1, 2>());
    nb::class_<Limits>(m, "Limits")
        .def(nb::new_([](bool lattice, int least_length, int wanted_words, int most_words,
                         int most_blocks, int rival_length, int dark_edges,
                         std::vector<int> lengths, int long_slot, std::array<int, 2> wanted_longs) {
                 return Limits{lattice,     least_length, wanted_words, most_words,
                               most_blocks, rival_length, dark_edges,   std::move(lengths),
                               long_slot,   wanted_longs};
             }),
             "lattice"_a, "least_length"_a, "wanted_words"_a, "most_words"_a, "most_blocks"_a,
             "rival_length"_a, "dark_edges"_a, "lengths"_a, "long_slot"_a, "wanted_longs"_a);
    m.def("with_forced_blocks", &with_forced_blocks);
    m.def("anneal", &anneal, "odds"_a, "pattern"_a, "width"_a, "letters"_a, "images"_a, "free"_a,
          "must_change"_a, "wanted_freedoms"_a, "limits"_a, "prices"_a, "stages"_a, "seed"_a);
}

}  // namespace KERNEL

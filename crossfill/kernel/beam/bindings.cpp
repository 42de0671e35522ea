// The beam search as Python sees it. `crossfill/tasks/design/beam/growing.py` documents the calls.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <stdexcept>

#include "beam.hpp"

namespace nb = nanobind;
using namespace nb::literals;

namespace KERNEL::beam {

using Weights = nb::ndarray<const float, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

Words make_words(std::vector<const Table*> tables, const std::vector<Weights>& weights,
                 std::vector<WordId> prized) {
    Words words{tables, {}, std::move(prized), tables.at(1)->alphabet};
    for (const Weights& own : weights)
        words.weights.emplace_back(own.data(), own.data() + own.size());
    return words;
}

// For each symbol, its mean odds over the cells of an empty line.
std::vector<float> mean_odds(Lines& lines, int length) {
    const Line& line = *lines.get(std::vector<Symbol>(length, UNKNOWN));
    std::vector<float> means(lines.words.alphabet + 1);
    for (int at = 0; at < length && line.is_possible; at++)
        for (size_t i = 0; i < means.size(); i++)
            means[i] += lines.odds(line, at)[i] / float(length);
    return means;
}

// Boards come and go as text, row after row, with a symbol's number for its character.
std::pair<std::vector<std::string>, uint64_t> grow(Lines& lines, const Terms& terms,
                                                   const Plan& plan, const std::string& start,
                                                   size_t count, uint64_t seed, nb::callable poll) {
    if (std::max(terms.height, terms.width) > MAX_SIDE || start.size() != terms.images.size() ||
        start.size() != size_t(terms.height) * terms.width || start.size() != plan.order.size())
        throw std::invalid_argument("the board's size is out of range");
    for (char symbol : start)
        if (Symbol(symbol) >= lines.words.alphabet && symbol != BLOCK && symbol != UNKNOWN)
            throw std::invalid_argument("the board has a letter that the words lack");
    Meter meter([&poll] {
        nb::gil_scoped_acquire acquire;
        poll();
    });
    nb::gil_scoped_release release;
    Beam beam(lines, terms, plan, seed, meter);
    std::vector<std::string> texts;
    for (const Board& board : beam.run(std::vector<Symbol>(start.begin(), start.end())))
        if (texts.size() < count) texts.emplace_back(board.cells.begin(), board.cells.end());
    return {texts, beam.judge.work};
}

}  // namespace KERNEL::beam

namespace KERNEL {

void bind_beam(nb::module_& m) {
    using namespace beam;
    nb::class_<Words>(m, "Words").def(nb::new_(&make_words), "tables"_a, "weights"_a, "prized"_a);
    nb::class_<Lines>(m, "Lines")
        .def(nb::init<const Words&, std::vector<float>, bool, size_t>(), "words"_a, "chances"_a,
             "blocks_may_touch"_a, "most_bytes"_a, nb::keep_alive<1, 2>())
        .def("price_blocks", &Lines::price_blocks, "chance"_a, "factor"_a)
        .def("mean_odds", &mean_odds);
    nb::class_<Terms>(m, "Terms")
        .def(nb::init<int, int, std::vector<int>, int, bool, bool, float, float, float, float,
                      float>(),
             "height"_a, "width"_a, "images"_a, "most_blocks"_a, "allow_necks"_a, "allow_repeats"_a,
             "block_cost"_a, "trust"_a, "certain"_a, "spread"_a, "noise"_a);
    nb::class_<Plan>(m, "Plan").def(
        nb::init<std::vector<int>, std::vector<int>, std::vector<std::pair<int, WordId>>, size_t,
                 float, size_t, float>(),
        "order"_a, "rings"_a, "required"_a, "width"_a, "floor"_a, "word_moves"_a, "word_reach"_a);
    m.def("grow", &grow, "lines"_a, "terms"_a, "plan"_a, "start"_a, "count"_a, "seed"_a, "poll"_a);
}

}  // namespace KERNEL

// The kernel as Python sees it. `crossfill/solvers/native/engine/engine.py` documents the calls.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <stdexcept>

#include "processor.hpp"
#include "propagation/pigeonhole.hpp"
#include "search/enumerate.hpp"
#include "search/hotspot.hpp"
#include "search/search.hpp"

namespace nb = nanobind;
using namespace nb::literals;

namespace KERNEL {

template <class Item, int DIMENSIONS = 1>
using Input = nb::ndarray<const Item, nb::ndim<DIMENSIONS>, nb::c_contig, nb::device::cpu>;
using Pairs = std::vector<std::pair<int, int>>;
using RequirementInput = std::pair<std::vector<Pairs>, std::vector<float>>;
using SlotInput = std::tuple<const Table*, std::optional<const Scores*>, std::vector<int>,
                             std::vector<WordId>, std::vector<WordId>, bool>;

template <class Item>
nb::object to_numpy(std::vector<Item> items) {
    items.reserve(1);  // NumPy wants an address even for no items
    auto* owned = new std::vector<Item>(std::move(items));
    nb::capsule owner(owned, [](void* p) noexcept { delete static_cast<std::vector<Item>*>(p); });
    return nb::cast(nb::ndarray<nb::numpy, Item>(owned->data(), {owned->size()}, owner));
}

template <class Call>
auto without_gil(Call call) {
    nb::gil_scoped_release release;
    return call();
}

Network make_network(const std::vector<SlotInput>& slots, std::vector<Mask> masks,
                     std::vector<int> open_cells, bool allow_repeats, int shared_run,
                     const std::vector<RequirementInput>& requirements, Pairs mirrored) {
    Network network{{},         {}, std::move(masks),   std::move(open_cells), allow_repeats,
                    shared_run, {}, std::move(mirrored)};
    for (const auto& [table, merits, cells, banned, required, partial] : slots)
        network.slots.push_back(
            {table, merits.value_or(&table->scores), cells, banned, required, partial});
    for (const auto& [placements, weights] : requirements) {
        auto& own = network.requirements.emplace_back(Requirement{{}, weights}).placements;
        for (const Pairs& placement : placements) {
            own.emplace_back();
            for (auto [cell, letter] : placement) own.back().push_back({cell, letter});
        }
    }
    network.connect();
    return network;
}

void bind_design(nb::module_& m);  // in design/bindings.cpp
void bind_beam(nb::module_& m);    // in beam/bindings.cpp

class Engine {
public:
    State state;
    Screen screen;
    Meter meter;
    Search search;

    Engine(const Network& network, uint64_t seed, nb::callable poll, nb::callable marks,
           bool forbids_related)
        : state(network),
          screen(
              state,
              [marks](const SlotWords& words) {
                  nb::gil_scoped_acquire acquire;
                  return nb::cast<std::vector<Marks>>(marks(words));
              },
              forbids_related),
          meter([poll] {
              nb::gil_scoped_acquire acquire;
              poll();
          }),
          search(state, screen, meter, seed),
          enumeration(state, screen, meter) {
        viable = without_gil([&] { return narrow_all(network.masks.data()) && propagate(state); });
    }

    bool assume(Input<Mask> masks, std::optional<Input<int32_t>> least_scores, Total target,
                std::vector<uint8_t> watched) {
        if (masks.size() != state.masks.size() ||
            (least_scores && least_scores->size() != slot_count()) ||
            (!watched.empty() && watched.size() != slot_count()))
            throw std::invalid_argument(
                "there must be a mask for each cell and a score and a flag for each slot");
        nb::gil_scoped_release release;
        hotspot.reset();
        state.backtrack_to(0);
        state.push_level();
        state.target = target;
        screen.watched = std::move(watched);
        for (int slot = 0; viable && least_scores && slot < int(slot_count()); slot++)
            if (!state.network.slots[slot].partial &&
                state.domains.remove_below(slot, state.network.slots[slot].table->scores,
                                           least_scores->data()[slot]))
                state.words_left(slot);
        return alive = viable && narrow_all(masks.data()) && search.settle() &&
                       Pigeonhole(state).has_word_for_each_slot();
    }

    int run(uint64_t failures, uint64_t work, Total target) {
        if (!alive) return int(Outcome::EXHAUSTED);
        state.target = std::max(state.target, target);
        const Outcome outcome = without_gil([&] { return search.run(failures, work); });
        alive = outcome != Outcome::EXHAUSTED;
        return int(outcome);
    }

    void enter_hotspot(const std::vector<int>& slots, const std::vector<int>& cells, uint64_t seed) {
        if (alive) without_gil([&] { hotspot.emplace(state, screen, meter, slots, cells, seed); });
    }

    int run_in_hotspot(uint64_t work) {
        return int(hotspot ? without_gil([&] { return hotspot->run(work); }) : Outcome::EXHAUSTED);
    }

    nb::tuple enumerate(uint64_t work, uint64_t fills, bool keep) {
        Harvest found =
            alive ? without_gil([&] { return enumeration.run(work, fills, keep); }) : Harvest{};
        return nb::make_tuple(found.count, to_numpy(std::move(found.fills)),
                              to_numpy(std::move(found.parts)), to_numpy(std::move(found.shares)));
    }

    nb::object words(size_t slot) {
        if (slot >= slot_count()) throw std::out_of_range("no such slot");
        std::vector<WordId> ids;
        state.domains.for_each(int(slot), state.domains[int(slot)].size,
                               [&](WordId id) { ids.push_back(id); });
        return to_numpy(std::move(ids));
    }

    nb::object best_scores() const {
        std::vector<int32_t> scores(slot_count());
        for (int slot = 0; slot < int(scores.size()); slot++)
            if (const Slot& shape = state.network.slots[slot];
                !shape.partial && state.domains[slot].size)
                scores[slot] = shape.table->scores[state.domains.first(slot)];
        return to_numpy(std::move(scores));
    }

    Pairs flaws() {
        Pairs pairs;
        screen.for_each_flaw([&](int slot, int other, int) {
            pairs.emplace_back(other, slot);
            return true;
        });
        return pairs;
    }

    nb::tuple take_counts() {
        return nb::make_tuple(std::exchange(meter.nodes, 0), std::exchange(meter.backtracks, 0),
                              std::exchange(meter.backjumps, 0),
                              state.domains.work - std::exchange(work_taken, state.domains.work));
    }

private:
    Enumeration enumeration;
    std::optional<HotspotSearch> hotspot;
    bool viable;         // the problem survives propagation
    bool alive = false;  // and so do the current assumptions
    uint64_t work_taken = 0;

    size_t slot_count() const { return state.network.slots.size(); }

    bool narrow_all(const Mask* masks) {
        for (int cell = 0; cell < int(state.masks.size()); cell++)
            if (state.network.cells[cell].links[0].slot >= 0 &&
                !state.narrow(cell, masks[cell], EVERYTHING))
                return false;
        return true;
    }
};

}  // namespace KERNEL

#define DEFINE_MODULE(name, variable) NB_MODULE(name, variable)  // expands KERNEL first

DEFINE_MODULE(KERNEL, m) {
    using namespace KERNEL;
    nb::set_leak_warnings(false);  // indexes are cached until exit on purpose
    m.def("has_avx2", &has_avx2);

    nb::class_<Scores>(m, "Scores").def("__init__", [](Scores* self, Input<int32_t> scores) {
        new (self) Scores(scores.data(), scores.data() + scores.size());
    });

    nb::class_<Table>(m, "Table")
        .def("__init__",
             [](Table* self, Input<uint8_t, 2> letters, Input<int32_t> scores, int alphabet) {
                 new (self) Table(letters.data(), scores.data(), WordId(letters.shape(0)),
                                  int(letters.shape(1)), alphabet);
             });

    nb::class_<Network>(m, "Network")
        .def(nb::new_(&make_network), "slots"_a, "masks"_a, "open_cells"_a, "allow_repeats"_a,
             "shared_run"_a, "requirements"_a, "mirrored"_a);

    nb::class_<Engine>(m, "Engine")
        .def(nb::init<const Network&, uint64_t, nb::callable, nb::callable, bool>(),
             nb::keep_alive<1, 2>())
        .def("assume", &Engine::assume, "masks"_a, "least_scores"_a.none(), "target"_a, "watched"_a)
        .def("restart", [](Engine& self, float openness, float greed, float noise,
                           float rest) { self.search.restart(openness, greed, noise, rest); })
        .def("run", &Engine::run)
        .def("enter_hotspot", &Engine::enter_hotspot)
        .def("run_in_hotspot", &Engine::run_in_hotspot)
        .def("enumerate", &Engine::enumerate)
        .def("words", &Engine::words)
        .def("best_scores", &Engine::best_scores)
        .def("flaws", &Engine::flaws)
        .def("take_counts", &Engine::take_counts)
        .def("masks", [](const Engine& self) { return to_numpy(self.state.masks); })
        .def("deepest", [](const Engine& self) { return to_numpy(self.search.deepest); })
        .def("wipeouts", [](const Engine& self) { return to_numpy(self.search.wipeouts); })
        .def("share_done", [](const Engine& self) { return self.search.share_done(); })
        .def("ceiling", [](const Engine& self) { return self.state.domains.ceiling; });

    bind_design(m);
    bind_beam(m);
}

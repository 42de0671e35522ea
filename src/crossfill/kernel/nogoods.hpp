// Learning from failure. A nogood is a set of literals that no fill makes all true.
//
// Tracing a failure back through the trail finds the fixed cells that caused it. The search jumps
// back over decisions that had no part, so a corner that no longer touches the failing one is not
// searched again; and the nogood outlives restarts, so a dead border is refuted once.
#pragma once

#include "state.hpp"

namespace KERNEL {

class Nogoods {
public:
    explicit Nogoods(State& state)
        : state(state), watches(state.masks.size()), cell_marks(state.masks.size()),
          slot_marks(state.network.slots.size()) {}

    struct Lesson {
        std::vector<Literal> nogood;  // the latest decision first, then the next latest literal
        int level;                    // where all but the first are already true
    };

    // Explains the state's failure, taking levels up to `base` for granted. Returns nothing if the
    // failure may depend on every decision.
    const Lesson* analyse(int base) {
        stamp++;
        int level = state.level();
        const int decided = state.trail[state.levels.back()].cell;
        lesson.nogood.assign(1, literal(decided));
        lesson.level = base;
        cell_marks[decided] = {stamp, true};
        if (!blame(state.conflict)) return nullptr;
        state.domains.work += 2 * (state.trail.size() - state.levels[base]);
        for (size_t i = state.trail.size(); i-- > state.levels[base];) {
            const Event& event = state.trail[i];
            while (i < state.levels[level - 1]) level--;
            if (event.cell < 0) {
                if (slot_marks[~event.cell] == stamp) blame(event.reason);
                continue;
            }
            Mark& mark = cell_marks[event.cell];
            const bool is_latest = std::exchange(mark.visited, stamp) != stamp;
            if (mark.blamed != stamp || mark.covered) continue;
            if (is_latest && level < state.level() && is_single(state.masks[event.cell])) {
                mark.covered = true;
                lesson.nogood.push_back(literal(event.cell));
                lesson.level = std::max(lesson.level, level);
            } else if (event.reason == DECISION) {
                mark.covered = true;
                lesson.nogood.push_back(literal(event.cell));
                lesson.level = std::max(lesson.level, level);
            } else if (!blame(event.reason)) {
                return nullptr;
            }
        }
        return &lesson;
    }

    // Stores a nogood whose literals but the first are true, and returns it as a reason.
    int add(const std::vector<Literal>& nogood) {
        const int id = int(stored.size());
        stored.push_back({literals.size(), int(nogood.size()), 0});
        literals.insert(literals.end(), nogood.begin(), nogood.end());
        if (nogood.size() > 1 && nogood.size() <= P[6]) watch(id, 0), watch(id, 1);
        return FIRST_NOGOOD - id;
    }

    // Acts on the cells fixed since the last call.
    bool propagate() {
        for (; head < state.trail.size(); head++) {
            const int cell = state.trail[head].cell;
            if (cell >= 0 && is_single(state.masks[cell]) && !visit(cell)) return false;
        }
        return true;
    }

    void backtracked() { head = std::min(head, state.trail.size()); }

    // Keeps the most promising nogoods. Only call this at the base level, where none is a reason
    // that an analysis will ask for.
    void reduce(size_t most) {
        if (stored.size() <= 2 * most && most) return;
        auto cost = [](const Stored& one) { return double(one.size) / (1 + one.uses); };
        std::erase_if(stored, [](const Stored& one) { return one.size < 2 || one.size > P[6]; });
        std::ranges::stable_sort(stored, {}, cost);
        stored.resize(std::min(most, stored.size()));
        for (auto& list : watches) list.clear();
        std::vector<Literal> kept;
        for (int id = 0; id < int(stored.size()); id++) {
            auto own = literals_of(id);
            stored[id] = {kept.size(), stored[id].size, stored[id].uses / 2};
            kept.insert(kept.end(), own.begin(), own.end());
        }
        literals = std::move(kept);
        for (int id = 0; id < int(stored.size()); id++) watch(id, 0), watch(id, 1);
        head = state.trail.size();
    }

    bool was_blamed(int slot) const { return slot_marks[slot] == stamp; }

private:
    struct Stored {
        size_t start;
        int size, uses;
    };
    struct Watch {
        int nogood;
        Literal blocker;  // while this is false the nogood needs no visit
    };
    struct Mark {
        uint64_t blamed = 0;
        bool covered = false;  // its letter is in the nogood, which implies all its earlier masks
        uint64_t visited = 0;
    };

    State& state;
    std::vector<Literal> literals;
    std::vector<Stored> stored;
    struct Lists { std::vector<std::vector<Watch>> by; void clear() { by.clear(); } };
    std::vector<Lists> watches;  // by cell, then letter
    size_t head = 0;
    std::vector<Mark> cell_marks;
    std::vector<uint64_t> slot_marks;
    uint64_t stamp = 0;
    Lesson lesson;

    Literal literal(int cell) const { return {cell, lowest(state.masks[cell])}; }
    bool is_true(Literal l) const { return state.masks[l.cell] == bit(l.letter); }
    bool is_false(Literal l) const { return !(state.masks[l.cell] & bit(l.letter)); }
    std::span<Literal> literals_of(int id) { return {&literals[stored[id].start], size_t(stored[id].size)}; }

    void blame_cell(int cell) {
        Mark& mark = cell_marks[cell];
        if (mark.blamed != stamp) mark.blamed = stamp, mark.covered = false;
    }

    bool blame(int reason) {
        if (reason >= 0) {
            if (std::exchange(slot_marks[reason], stamp) != stamp)
                for (int cell : state.network.slots[reason].cells) blame_cell(cell);
        } else if (reason <= FIRST_NOGOOD) {
            stored[FIRST_NOGOOD - reason].uses++;
            for (Literal l : literals_of(FIRST_NOGOOD - reason)) blame_cell(l.cell);
        }
        return reason != EVERYTHING;
    }

    void watch(int id, int which) {
        auto own = literals_of(id);
        auto& by = watches[own[which].cell].by;
        if (by.empty()) by.resize(MAX_LETTERS);
        by[own[which].letter].push_back({id, own[1 - which]});
    }

    bool visit(int cell) {
        if (watches[cell].by.empty()) return true;
        auto& list = watches[cell].by[lowest(state.masks[cell])];
        state.domains.work += 4 * list.size();
        for (size_t i = 0; i < list.size(); i++) {
            if (is_false(list[i].blocker)) continue;
            const int id = list[i].nogood;
            auto own = literals_of(id);
            if (own[0].cell == cell) std::swap(own[0], own[1]);
            auto spare = std::find_if(own.begin() + 2, own.end(), [&](Literal l) { return !is_true(l); });
            if (spare != own.end()) {
                std::swap(own[1], *spare);
                watch(id, 1);
                list[i--] = list.back();
                list.pop_back();
            } else if (!state.narrow(own[0].cell, ~bit(own[0].letter), FIRST_NOGOOD - id)) {
                return false;
            }
        }
        return true;
    }
};

}  // namespace KERNEL

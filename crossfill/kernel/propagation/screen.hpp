// Keeps related and sensitive words out of a fill.
//
// The kernel knows nothing of language. It asks for the *marks* of a word the first time that the
// word is part of a complete fill, and from then on tests the word as soon as a slot takes it. So
// only a few thousand words of a list are ever looked at.
#pragma once

#include <unordered_map>

#include "state.hpp"

namespace KERNEL {

// A mark is the number of a root, which related words share, or else one of these.
constexpr int RELATED_TO_GIVEN = -1;
constexpr int SENSITIVE = -2;

using Marks = std::vector<int>;
using SlotWords = std::vector<std::pair<int, WordId>>;

class Screen {
public:
    using Ask = std::function<std::vector<Marks>(const SlotWords&)>;

    // A flag for each slot, or none at all. A watched slot may have no part in a flaw.
    std::vector<uint8_t> watched;

    // If related words are forbidden, they fail in every slot, watched or not.
    Screen(State& state, Ask ask, bool forbids_related)
        : state(state),
          slots(state.network.slots),
          ask(std::move(ask)),
          forbids_related(forbids_related),
          held(slots.size()) {}

    // Tests the decided slots of a propagated state.
    bool passes() {
        if (!forbids_related && watched.empty()) return true;
        return for_each_flaw([&](int slot, int other, int mark) {
            const bool counts =
                (forbids_related && mark != SENSITIVE) || is_watched(slot) || is_watched(other);
            return !counts || state.fail_between(slot, other);
        });
    }

    // Calls `visit(slot, other, mark)` for two slots that share a root, and with one slot twice for
    // any other mark. Stops, and returns false, when `visit` does.
    template <class Visit>
    bool for_each_flaw(Visit visit) {
        state.domains.work += 4 * slots.size();
        if (read_words()) learn_marks();
        holders.clear();
        for (int slot = 0; slot < int(slots.size()); slot++) {
            if (!held[slot].marks) continue;
            for (int mark : *held[slot].marks) {
                if (mark < 0 && !visit(slot, slot, mark)) return false;
                if (mark < 0) continue;
                bool is_repeat = false;
                for (size_t at = last_holder(mark); at != NONE; at = holders[at].earlier) {
                    const int other = holders[at].slot;
                    if (hold_one_word(slot, other))
                        is_repeat |= is_watched(other) || !is_watched(slot);
                    else if (!hold_required_words(slot, other) && !visit(slot, other, mark))
                        return false;
                }
                // A repeat is another rule's business, and the first copy stands for them all.
                // Only a watched copy can stand for another that is watched.
                if (!is_repeat) add_holder(mark, slot);
            }
        }
        return true;
    }

private:
    static constexpr WordId UNDECIDED = ~WordId{0};
    static constexpr size_t NONE = ~size_t{0};
    static constexpr uint64_t WORK_A_QUESTION = 20'000;  // for each word; Python answers

    struct Held {
        WordId word = UNDECIDED;
        const Marks* marks = nullptr;  // if they are known
    };
    struct Holder {
        int root, slot;
        size_t earlier;  // the place in `holders` of the one before it with this root
    };

    State& state;
    const std::vector<Slot>& slots;
    Ask ask;
    bool forbids_related;
    std::unordered_map<const Table*, std::unordered_map<WordId, Marks>> known;
    std::vector<Held> held;
    std::vector<Holder> holders;
    std::vector<size_t> latest;  // for each root, a place in `holders`; stale if its root differs

    // Brings `held` up to date, and returns whether every entry is decided.
    bool read_words() {
        bool complete = true;
        for (int slot = 0; slot < int(slots.size()); slot++) {
            if (slots[slot].partial) continue;
            const WordId word =
                state.domains[slot].size == 1 ? state.domains.first(slot) : UNDECIDED;
            complete &= word != UNDECIDED;
            if (word == held[slot].word) continue;
            const auto& marks = known[slots[slot].table];
            const auto found = marks.find(word);
            held[slot] = {word, found == marks.end() ? nullptr : &found->second};
        }
        return complete;
    }

    void learn_marks() {
        SlotWords unknown;
        for (int slot = 0; slot < int(slots.size()); slot++)
            if (!slots[slot].partial && !held[slot].marks)
                unknown.emplace_back(slot, held[slot].word);
        if (unknown.empty()) return;
        const std::vector<Marks> answers = ask(unknown);
        state.domains.work += WORK_A_QUESTION * unknown.size();
        for (size_t i = 0; i < unknown.size(); i++) {
            const auto [slot, word] = unknown[i];
            held[slot].marks = &(known[slots[slot].table][word] = answers.at(i));
        }
    }

    size_t last_holder(int root) const {
        const size_t at = size_t(root) < latest.size() ? latest[root] : NONE;
        return at < holders.size() && holders[at].root == root ? at : NONE;
    }

    void add_holder(int root, int slot) {
        const size_t earlier = last_holder(root);
        if (size_t(root) >= latest.size()) latest.resize(2 * size_t(root) + 1, NONE);
        latest[root] = holders.size();
        holders.push_back({root, slot, earlier});
    }

    bool is_watched(int slot) const { return !watched.empty() && watched[slot]; }

    bool hold_one_word(int one, int other) const {
        return slots[one].table == slots[other].table && held[one].word == held[other].word;
    }

    bool hold_required_words(int one, int other) const {
        return slots[one].is_required(held[one].word) && slots[other].is_required(held[other].word);
    }
};

}  // namespace KERNEL

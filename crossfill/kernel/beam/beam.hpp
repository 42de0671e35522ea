// A beam search that decides blocks and letters together.
//
// Boards compete in layers, by their number of open cells. A move sets the next open cell of a
// fixed order, or lays a prized word near it. Only the moves with the best estimates are played.
#pragma once

#include <unordered_set>

#include "../search/meter.hpp"
#include "moves.hpp"

namespace KERNEL::beam {

// In `crossfill/tasks/design/`, see `Order` and `Growth` under `beam/`, and `tuning.py`.
struct Plan {
    std::vector<int> order, rings;
    std::vector<std::pair<int, WordId>> required;  // each word's length and id
    size_t width;
    float floor;
    size_t word_moves;
    float word_reach;
};

class Beam {
public:
    Judge judge;

    Beam(Lines& lines, const Terms& terms, const Plan& plan, uint64_t seed, Meter& meter)
        : judge(lines, terms, seed),
          terms(terms),
          plan(plan),
          mover(lines, terms),
          meter(meter),
          near(MAX_SIDE, std::vector<uint32_t>(terms.line_count())),
          layers(plan.order.size() + 1, Layer{Shortlist(LISTED * plan.width)}) {
        for (int cell : plan.order)
            for (int ring = std::max(plan.rings[cell] - 1, 0); ring < MAX_SIDE; ring++) {
                near[ring][cell / terms.width] |= 1u << cell % terms.width;
                near[ring][terms.height + cell % terms.width] |= 1u << cell / terms.width;
            }
    }

    // The finished boards, best first; or if there are none, those that came closest.
    std::vector<Board> run(std::span<const Symbol> start) {
        std::vector<Board> roots(1);
        if (!judge.start(roots[0], start) || !judge.holds_together(roots[0])) return {};
        for (auto [length, word] : plan.required) roots = with_word(roots, length, word);
        for (Board& root : roots) expand(root);
        std::vector<Board>* last = &roots;
        for (int open = int(start.size()), oldest = open; open >= 0; open--) {
            Layer& layer = layers[open];
            layer.boards = best_of(layer.candidates);
            if (layer.boards.empty()) continue;
            last = &layer.boards;
            for (Board& board : layer.boards) {
                expand(board);
                layer.needed_until = std::min(layer.needed_until, board.open - longest_move());
            }
            for (; oldest > open && layers[oldest].needed_until >= open; oldest--)
                layers[oldest].boards = std::vector<Board>();
        }
        keep_best(finished);
        return std::move(finished.empty() ? *last : finished);
    }

private:
    // For each board that a layer keeps, so many candidates are listed, and so many are appraised.
    static constexpr size_t LISTED = 6, APPRAISED = 2;

    struct Layer {
        Shortlist candidates;
        std::vector<Board> boards = {};
        int needed_until = MAX_SIDE * MAX_SIDE;  // the last layer with a child of these boards
    };

    const Terms& terms;
    const Plan& plan;
    Mover mover;
    Meter& meter;
    std::vector<std::vector<uint32_t>> near;  // by ring and line, the cells up to the next ring
    std::vector<Layer> layers;
    std::vector<Board> finished;

    int longest_move() const { return std::max(terms.height, terms.width); }

    void keep_best(std::vector<Board>& boards) const {
        std::stable_sort(boards.begin(), boards.end(),
                         [](const Board& a, const Board& b) { return a.value > b.value; });
        boards.resize(std::min(boards.size(), plan.width));
    }

    std::vector<Board> best_of(Shortlist& candidates) {
        constexpr int WORK_PER_LINE = 1000;  // in the meter's units
        std::vector<Board> boards;
        std::unordered_set<uint64_t> hashes;
        Board board;
        for (const Candidate& one : candidates.take()) {
            if (boards.size() == APPRAISED * plan.width) break;
            meter.tick(judge.work * WORK_PER_LINE);
            judge.refresh(*one.parent);
            board = *one.parent;
            if (!judge.play(board, one.move) || !hashes.insert(board.hash).second) continue;
            const uint64_t as_played = board.hash;
            if (!judge.appraise(board) || board.value < plan.floor) continue;
            if (board.hash != as_played && !hashes.insert(board.hash).second) continue;
            if (judge.holds_together(board)) boards.push_back(board);
        }
        keep_best(boards);
        return boards;
    }

    void expand(Board& board) {
        if (!board.open) return finished.push_back(board);
        judge.refresh(board);
        const int next = *std::find_if(plan.order.begin(), plan.order.end(),
                                       [&](int cell) { return is_open(board.cells[cell]); });
        mover.offer_symbols(board, next, layers[board.open - 1].candidates);
        Shortlist words(plan.word_moves);
        words.bar = board.value - plan.word_reach;
        for (int line = 0; line < terms.line_count(); line++)
            if (const uint32_t wanted = near[plan.rings[next]][line] & board.lines[line]->open)
                mover.offer_prized(board, line, wanted, words);
        for (const Candidate& one : words.take()) {
            const uint32_t cells = Mover::span_of(one.move.start, one.move.length);
            const int left = board.open - std::popcount(board.lines[one.move.line]->open & cells);
            layers[left].candidates.offer(one.estimate, board, one.move);
        }
    }

    // The best boards that come of laying one word anywhere on these.
    std::vector<Board> with_word(std::vector<Board>& boards, int length, WordId id) {
        Shortlist candidates(LISTED * plan.width);
        for (Board& board : boards) {
            judge.refresh(board);
            mover.offer_word(board, length, id, candidates);
            judge.work += terms.line_count();
        }
        return best_of(candidates);
    }
};

}  // namespace KERNEL::beam

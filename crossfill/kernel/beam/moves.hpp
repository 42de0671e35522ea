// The moves that are worth trying on a board, each with an estimate of the value that it leads to.
// The estimate comes from the odds in the board's own lines, so no new line is weighed for it.
#pragma once

#include "board.hpp"

namespace KERNEL::beam {

struct Candidate {
    float estimate;
    uint64_t serial;  // breaks ties, so that every standard library selects the same ones
    Board* parent;
    Move move;

    bool operator<(const Candidate& other) const {
        return estimate != other.estimate ? estimate > other.estimate : serial < other.serial;
    }
};

// Keeps the best of all the candidates that it is offered.
class Shortlist {
public:
    float bar = -INFINITY;  // a candidate below this would not be kept

    explicit Shortlist(size_t size) : size(size) {}

    void offer(float estimate, Board& parent, Move move) {
        if (estimate < bar) return;
        candidates.push_back({estimate, offers++, &parent, move});
        if (candidates.size() < 2 * size) return;
        std::nth_element(candidates.begin(), candidates.begin() + size - 1, candidates.end());
        candidates.erase(candidates.begin() + size, candidates.end());
        bar = candidates.back().estimate;
    }

    // Best first. The list is then empty.
    std::vector<Candidate> take() {
        std::sort(candidates.begin(), candidates.end());
        if (candidates.size() > size) candidates.erase(candidates.begin() + size, candidates.end());
        return std::exchange(candidates, {});
    }

private:
    size_t size;
    uint64_t offers = 0;
    std::vector<Candidate> candidates;
};

class Mover {
public:
    Mover(const Lines& lines, const Terms& terms)
        : lines(lines), words(lines.words), terms(terms) {}

    // The cells of a line that a word and the blocks at its ends would cover.
    static uint32_t span_of(int start, int length) {
        return uint32_t((bit(length + 2) - 1) << start >> 1);
    }

    void offer_symbols(Board& board, int cell, Shortlist& list) const {
        const int row = cell / terms.width, column = cell % terms.width;
        const float* across = lines.odds(*board.lines[row], column);
        const float* down = crossing_odds(board, row, column);
        const float base = board.value - agreement_of(board, cell);
        for (int i = 0; i <= words.alphabet; i++)
            if (const float odds = across[i] * down[i]; odds > 0)
                list.offer(base + ln(odds), board, {row, column, 0, words.symbol(i)});
    }

    // The prized words of a line that go through any of the `wanted` open cells.
    void offer_prized(Board& board, int line, uint32_t wanted, Shortlist& list) const {
        const Line& own = *board.lines[line];
        if (own.openings.empty()) return;
        const float* crossing[MAX_SIDE];
        for_each_bit(own.open, [&](int at) { crossing[at] = crossing_odds(board, line, at); });
        for (const Opening& opening : own.openings) {
            const int start = opening.start, length = opening.length;
            const uint32_t cells = span_of(start, length) & own.open;
            const uint32_t letters = cells & uint32_t(bit(length) - 1) << start;
            if (!(letters & wanted)) continue;
            float ends = opening.factor, base = board.value;
            for_each_bit(cells & ~letters, [&](int at) { ends *= crossing[at][words.alphabet]; });
            if (!(ends > 0)) continue;
            int places[MAX_SIDE], count = 0;
            for_each_bit(letters, [&](int at) { places[count++] = at - start; });
            for_each_bit(cells, [&](int at) { base -= agreement_of(board, terms.cell(line, at)); });
            for (WordId id : opening.words) {
                const uint8_t* word = words.tables[length]->word(id);
                float odds = ends * words.weights[length][id];
                for (int i = 0; i < count; i++)
                    odds *= crossing[start + places[i]][word[places[i]]];
                if (base + rough_log(odds) >= list.bar && odds > 0)
                    list.offer(base + ln(odds), board, {line, start, length, id});
            }
        }
    }

    // One word, wherever it fits.
    void offer_word(Board& board, int length, WordId id, Shortlist& list) const {
        const uint8_t* word = words.tables[length]->word(id);
        for (int line = 0; line < terms.line_count(); line++)
            for (int start = 0, end = length; end <= terms.length(line); start++, end++) {
                float estimate = board.value;
                if (start > 0) estimate += gain(board, line, start - 1, BLOCK);
                if (end < terms.length(line)) estimate += gain(board, line, end, BLOCK);
                for (int at = start; at < end; at++)
                    estimate += gain(board, line, at, word[at - start]);
                if (estimate > -INFINITY) list.offer(estimate, board, {line, start, length, id});
            }
    }

private:
    const Lines& lines;
    const Words& words;
    const Terms& terms;

    const float* crossing_odds(const Board& board, int line, int at) const {
        return lines.odds(*board.lines[terms.crossing(line, at)], terms.place_in_crossing(line));
    }

    // What an open cell adds to the value, and no longer will once it is set.
    float agreement_of(const Board& board, int cell) const {
        return terms.trust * float(board.outlooks[cell].ln_agreement) / Board::UNIT;
    }

    // What a symbol would add to the value by way of the line that crosses this one.
    float gain(const Board& board, int line, int at, Symbol symbol) const {
        const int cell = terms.cell(line, at);
        if (!is_open(board.cells[cell])) return board.cells[cell] == symbol ? 0 : -INFINITY;
        const float odds =
            crossing_odds(board, line, at)[symbol == BLOCK ? words.alphabet : symbol];
        return odds > 0 ? ln(odds) - agreement_of(board, cell) : -INFINITY;
    }
};

}  // namespace KERNEL::beam

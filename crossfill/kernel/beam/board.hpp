// A grid in the making, and its value: an estimate of the logarithm of the total weight of all the
// ways to finish it. That is the Bethe approximation, as in belief propagation: the lines' own
// weights, corrected by how well row and column agree on each open cell.
#pragma once

#include "lines.hpp"

namespace KERNEL::beam {

// The rules of a grid, and then some values of `crossfill/tasks/design/tuning.py`.
struct Terms {
    int height, width;
    std::vector<int> images;  // each cell's symmetric partner
    int most_blocks;
    bool allow_necks, allow_repeats;
    float block_cost, trust, certain, spread, noise;

    // Lines are numbered through the rows, and then through the columns.
    int line_count() const { return height + width; }
    int length(int line) const { return line < height ? width : height; }
    int cell(int line, int at) const {
        return line < height ? line * width + at : at * width + line - height;
    }
    int crossing(int line, int at) const { return line < height ? height + at : at; }
    int place_in_crossing(int line) const { return line < height ? line : line - height; }
};

// A whole word with the blocks at its ends; or, if the length is 0, one cell's symbol.
struct Move {
    uint8_t line, start, length;
    WordId item;

    Move(int line, int start, int length, WordId item)
        : line(uint8_t(line)), start(uint8_t(start)), length(uint8_t(length)), item(item) {}
};

struct Board {
    // In fixed point, so that sums don't drift as terms are taken out and put in.
    static constexpr float UNIT = 256;
    struct Outlook {
        int16_t ln_agreement = 0, block_chance = 0;
    };

    std::vector<Symbol> cells;
    std::vector<const Line*> lines;
    std::vector<Outlook> outlooks;             // of the open cells
    int ln_agreement = 0, blocks_to_come = 0;  // the sums of those
    int open = 0, blocks = 0;
    uint32_t era = 0;  // of its lines
    uint64_t hash = 0;
    float luck = 0, value = 0;
};

// Plays moves and values boards. A function that returns false has found a board to be hopeless.
class Judge {
public:
    uint64_t work = 0;  // lines looked up. What the cache holds must not change a search.

    Judge(Lines& lines, const Terms& terms, uint64_t seed)
        : lines(lines), terms(terms), salt(Random(seed).next()) {}

    bool start(Board& board, std::span<const Symbol> symbols) {
        board.cells.assign(symbols.size(), UNKNOWN);
        board.lines.resize(terms.line_count());
        board.outlooks.resize(symbols.size());
        board.open = int(symbols.size());
        board.era = lines.era;
        for (int cell = 0; cell < int(symbols.size()); cell++)
            if (symbols[cell] != UNKNOWN && !set(board, cell, symbols[cell])) return false;
        changed = bit(terms.line_count()) - 1;
        return appraise(board);
    }

    bool play(Board& board, const Move& move) {
        changed = 0;
        has_new_block = false;
        auto put = [&](int at, Symbol symbol) {
            const bool is_outside = at < 0 || at == terms.length(move.line);
            return is_outside || set(board, terms.cell(move.line, at), symbol);
        };
        if (!move.length) return put(move.start, Symbol(move.item));
        const uint8_t* word = lines.words.tables[move.length]->word(move.item);
        for (int at = 0; at < move.length; at++)
            if (!put(move.start + at, word[at])) return false;
        return put(move.start - 1, BLOCK) && put(move.start + move.length, BLOCK);
    }

    // Brings the value up to date with the last move.
    bool appraise(Board& board) {
        if (!propagate(board)) return false;
        board.value = board.luck + ln_chance_of_no_repeat(board) - block_charge(board) +
                      terms.trust * float(board.ln_agreement) / Board::UNIT;
        for (const Line* line : board.lines) board.value += line->ln_weight;
        return board.value > -INFINITY;
    }

    // Open cells count as white here.
    bool holds_together(const Board& board) const {
        if (!has_new_block) return true;
        design::Pattern pattern(terms.height, terms.width);
        for (int row = 0; row < terms.height; row++)
            for (int column = 0; column < terms.width; column++) {
                const design::Line white = board.cells[row * terms.width + column] != BLOCK;
                pattern.lines[design::ACROSS][row] |= white << column;
                pattern.lines[design::DOWN][column] |= white << row;
            }
        const design::Cohesion cohesion(pattern);
        return cohesion.pieces == 1 && (terms.allow_necks || !cohesion.necks);
    }

    // Call this before using a board's lines. It may make those of all other boards invalid.
    void refresh(Board& board) {
        lines.forget_if_large();
        if (std::exchange(board.era, lines.era) == lines.era) return;
        for (int line = 0; line < terms.line_count(); line++) look_up(board, line);
    }

private:
    Lines& lines;
    const Terms& terms;
    uint64_t salt;
    uint64_t changed = 0;  // the lines that are yet to be looked up again
    bool has_new_block = true;
    std::vector<Literal> forced;
    std::vector<Share> seen;

    bool set(Board& board, int cell, Symbol symbol) {
        const Symbol old = board.cells[cell];
        if (old == symbol || (symbol == WHITE && old < BLOCK)) return true;
        if (!is_open(old) || (old == WHITE && symbol == BLOCK)) return false;
        board.cells[cell] = symbol;
        changed |= bit(cell / terms.width) | bit(terms.height + cell % terms.width);
        if (symbol != WHITE) {
            const uint64_t hash = Random(salt + (cell << 8 | symbol)).next();
            board.hash ^= hash;
            board.luck += terms.noise * (float(hash >> 40) / float(1 << 23) - 1);
            board.open--;
            board.blocks += symbol == BLOCK;
            has_new_block |= symbol == BLOCK;
            note(board, cell, {});
        }
        return set(board, terms.images[cell], symbol == BLOCK ? BLOCK : WHITE);
    }

    static void note(Board& board, int cell, Board::Outlook outlook) {
        const Board::Outlook old = std::exchange(board.outlooks[cell], outlook);
        board.ln_agreement += outlook.ln_agreement - old.ln_agreement;
        board.blocks_to_come += outlook.block_chance - old.block_chance;
    }

    // Sets each cell whose symbol is all but certain, as unit propagation does. Without that, the
    // whole beam comes to share a part that can't be finished, and dies when it gets there.
    bool propagate(Board& board) {
        while (changed && board.blocks <= terms.most_blocks) {
            work += std::popcount(changed);
            forced.clear();
            for (uint64_t left = changed; left; left &= left - 1)
                if (!look_up(board, lowest(left))) return false;
            for (uint64_t left = changed; left; left &= left - 1)
                if (!compare_crossings(board, lowest(left))) return false;
            changed = 0;
            for (auto [cell, symbol] : forced)
                if (!set(board, cell, Symbol(symbol))) return false;
        }
        return !changed;
    }

    bool look_up(Board& board, int line) {
        Symbol text[MAX_SIDE];
        const int length = terms.length(line);
        for (int at = 0; at < length; at++) text[at] = board.cells[terms.cell(line, at)];
        return (board.lines[line] = lines.get({text, size_t(length)}))->is_possible;
    }

    bool compare_crossings(Board& board, int line) {
        const Line& own = *board.lines[line];
        for (uint32_t open = own.open; open; open &= open - 1) {
            const int at = lowest(open), other = terms.crossing(line, at);
            if (other < line && (changed >> other & 1)) continue;  // it has had its turn
            const float* theirs = lines.odds(*board.lines[other], terms.place_in_crossing(line));
            if (!compare(board, terms.cell(line, at), lines.odds(own, at), theirs)) return false;
        }
        return true;
    }

    bool compare(Board& board, int cell, const float* one, const float* other) {
        float sums[LANES] = {}, most[LANES] = {};  // so every build adds in the same order
        for (int i = 0; i < lines.stride; i += LANES)
            for (int lane = 0; lane < LANES; lane++) {
                const float both = one[i + lane] * other[i + lane];
                sums[lane] += both;
                most[lane] = std::max(most[lane], both);
            }
        const float agreement = ((sums[0] + sums[4]) + (sums[2] + sums[6])) +
                                ((sums[1] + sums[5]) + (sums[3] + sums[7]));
        if (!(agreement > 1e-30f)) return false;
        const int block = lines.words.alphabet;
        if (*std::max_element(most, most + LANES) > terms.certain * agreement)
            for (int i = 0; i <= block; i++)
                if (one[i] * other[i] > terms.certain * agreement)
                    forced.push_back({cell, lines.words.symbol(i)});
        const float block_chance = one[block] * other[block] / agreement;
        note(board, cell,
             {int16_t(ln(agreement) * Board::UNIT), int16_t(block_chance * Board::UNIT + 0.5f)});
        return true;
    }

    // The lines know nothing of each other's words, so several may be counting on the same one.
    float ln_chance_of_no_repeat(const Board& board) {
        if (terms.allow_repeats) return 0;
        uint64_t filter[64] = {};  // most words come up once, and this saves looking for them
        float sum = 0;
        seen.clear();
        for (const Line* line : board.lines)
            for (const Share& one : line->likely) {
                const uint32_t hash = one.word * 0x9e3779b9u >> 20;
                auto is_same = [&](const Share& other) { return other.word == one.word; };
                const bool is_new = !(filter[hash / 64] & bit(hash % 64));
                filter[hash / 64] |= bit(hash % 64);
                const auto earlier =
                    is_new ? seen.end() : std::find_if(seen.begin(), seen.end(), is_same);
                if (earlier == seen.end()) {
                    seen.push_back(one);
                    continue;
                }
                const float both = one.share * earlier->share;
                if (both > 1 - 1e-6f) return -INFINITY;
                sum += ln(1 - both);
                earlier->share = (one.share + earlier->share - 2 * both) / (1 - both);
            }
        return sum;
    }

    // The number of blocks to come is taken to be normally distributed, and a board is charged for
    // the chance of passing the limit. Under it, the part of the price that is no real cost is paid
    // back, so that a finished board's value is just what it is worth.
    float block_charge(const Board& board) const {
        const float refund = std::max(lines.block_price - terms.block_cost, 0.f);
        const float to_come = float(board.blocks_to_come) / Board::UNIT;
        const float spare = float(terms.most_blocks - board.blocks) - to_come;
        const float variance = terms.spread * to_come + 1e-4f;
        const float curved = std::min(spare, refund * variance);
        return curved * curved / (2 * variance) +
               refund * (spare - curved - float(terms.most_blocks));
    }
};

}  // namespace KERNEL::beam

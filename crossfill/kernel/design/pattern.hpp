// A pattern of blocks and white cells, held as bits along its rows and along its columns.
#pragma once

#include <array>

#include "../basics.hpp"

namespace KERNEL::design {

using Line = uint32_t;  // the white cells of a row or a column
constexpr int MAX_SIDE = 30;
constexpr int ACROSS = 0, DOWN = 1;

// Calls visit(start, length) for each run of white cells in a line.
template <class Visit>
inline void for_each_run(Line line, Visit visit) {
    while (line) {
        const int start = std::countr_zero(line), length = std::countr_one(line >> start);
        visit(start, length);
        line &= ~Line{0} << (start + length);
    }
}

struct Pattern {
    int height, width;
    std::array<Line, MAX_SIDE> lines[2] = {};  // by direction: the rows, then the columns

    Pattern(int rows, int columns) : height(rows), width(columns) {}

    int size() const { return height * width; }
    int line_count(int direction) const { return direction == ACROSS ? height : width; }
    int line_length(int direction) const { return direction == ACROSS ? width : height; }

    int cell(int direction, int line, int at) const {
        return direction == ACROSS ? line * width + at : at * width + line;
    }

    // Beyond the edge there are no white cells.
    Line line(int direction, int index) const {
        return index >= 0 && index < line_count(direction) ? lines[direction][index] : 0;
    }

    bool contains(int row, int column) const {
        return row >= 0 && row < height && column >= 0 && column < width;
    }
    bool is_white(int row, int column) const {
        return contains(row, column) && (lines[ACROSS][row] >> column & 1);
    }
    bool is_white(int index) const { return lines[ACROSS][index / width] >> (index % width) & 1; }

    void set(int index, bool white) {
        if (is_white(index) == white) return;
        lines[ACROSS][index / width] ^= Line{1} << (index % width);
        lines[DOWN][index % width] ^= Line{1} << (index / width);
    }

    // The cells of a line that have a white neighbour in the next line on either side.
    Line crossed(int direction, int index) const {
        return line(direction, index) & (line(direction, index - 1) | line(direction, index + 1));
    }

    bool operator==(const Pattern& other) const { return lines[ACROSS] == other.lines[ACROSS]; }
};

// Blocks every run of under three cells, and those that this leaves in turn. Any fully checked
// pattern with the blocks it started from has these too.
inline void block_short_runs(Pattern& pattern) {
    for (bool changed = true; changed;) {
        changed = false;
        for (int direction : {ACROSS, DOWN})
            for (int index = 0; index < pattern.line_count(direction); index++) {
                const Line line = pattern.lines[direction][index];
                const Line starts = line & line >> 1 & line >> 2;
                for_each_bit(line & ~(starts | starts << 1 | starts << 2), [&](int at) {
                    pattern.set(pattern.cell(direction, index, at), false);
                    changed = true;
                });
            }
    }
}

// Blocks every white cell that is in no slot.
inline void block_lone_cells(Pattern& pattern) {
    for (int row = 0; row < pattern.height; row++) {
        const Line line = pattern.lines[ACROSS][row];
        for_each_bit(line & ~(line << 1 | line >> 1 | pattern.crossed(ACROSS, row)),
                     [&](int column) { pattern.set(pattern.cell(ACROSS, row, column), false); });
    }
}

// How well the white cells hold together, by Hopcroft and Tarjan's search for cut vertices.
class Cohesion {
public:
    int pieces = 0;
    int necks = 0;  // parts that hang by one cell, other than the last letter of an entry

    explicit Cohesion(const Pattern& of) : pattern(of) {
        std::fill_n(order.begin(), pattern.size(), int16_t{0});
        for (Line row : pattern.lines[ACROSS]) whites += std::popcount(row);
        for (int row = 0; row < pattern.height; row++)
            for_each_bit(pattern.lines[ACROSS][row], [&](int column) {
                if (order[row * pattern.width + column]) return;
                pieces++;
                visit(row, column);
            });
    }

private:
    const Pattern& pattern;
    std::array<int16_t, MAX_SIDE * MAX_SIDE> order;  // in which cells were reached, from 1
    int reached = 0, whites = 0;

    // Returns the earliest cell that this one, or any reached through it, touches.
    int visit(int row, int column) {
        constexpr int STEPS[4][2] = {{0, 1}, {1, 0}, {0, -1}, {-1, 0}};
        const int own = ++reached;
        order[row * pattern.width + column] = int16_t(own);
        int earliest = own, parts = 0, rest = whites - 1;  // if this cell were a block
        for (const auto& step : STEPS) {
            const int r = row + step[0], c = column + step[1], before = reached;
            if (!pattern.is_white(r, c)) continue;
            const int seen = order[r * pattern.width + c];
            const int touched = seen ? seen : visit(r, c);
            earliest = std::min(earliest, touched);
            if (touched < own) continue;
            parts += reached - before > 1;
            rest -= reached - before;
        }
        necks += std::max(parts + (rest > 1) - 1, 0);
        return earliest;
    }
};

}  // namespace KERNEL::design

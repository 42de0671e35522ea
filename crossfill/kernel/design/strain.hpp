// Estimates how hard a pattern will be to fill well, without trying.
//
// Summed over a region, the cells' freedoms are the logarithm of how many good fills it can be
// expected to have. One tight corner sinks a grid however free the rest is. So each small window
// is charged for the square of what it lacks of the freedom that is wanted.
#pragma once

#include <numeric>

#include "odds.hpp"
#include "pattern.hpp"

namespace KERNEL::design {

// The freedom of each cell of one pattern, kept so that a like pattern is quick to measure.
struct Freedoms {
    std::vector<int> records[2];  // of `Odds`, by direction and cell
    std::vector<int> of_cell;
    int hopeless = 0;  // cells that no letter fits

    explicit Freedoms(int cells)
        : records{std::vector<int>(cells), std::vector<int>(cells)}, of_cell(cells) {}
};

class Strain {
public:
    // `freedoms` has the freedom that each cell should have.
    Strain(Odds& of_words, const Pattern& shape, std::string given, std::vector<int> freedoms)
        : odds(of_words),
          height(shape.height),
          width(shape.width),
          letters(std::move(given)),
          wanted(std::move(freedoms)),
          slots(size_t(2) * shape.size() * (MAX_SIDE + 1)),
          sums((height + 1) * width) {}

    // Brings the freedoms of the pattern `before` up to date with `after`.
    void update(Freedoms& freedoms, const Pattern& before, const Pattern& after) {
        touched.clear();
        for (int direction : {ACROSS, DOWN})
            for (int line = 0; line < after.line_count(direction); line++)
                if (before.lines[direction][line] != after.lines[direction][line])
                    update_line(freedoms.records[direction], after, direction, line);
        for (int cell : touched) {
            int& freedom = freedoms.of_cell[cell];
            freedoms.hopeless -= freedom == HOPELESS;
            freedom = odds.freedom(freedoms.records[ACROSS][cell], freedoms.records[DOWN][cell]);
            freedoms.hopeless += freedom == HOPELESS;
        }
    }

    // In squared bits.
    int64_t measure(const Freedoms& freedoms) {
        // A row of `sums` has, for each column, the lack of all the cells above that row.
        for (int cell = 0; cell < height * width; cell++)
            sums[cell + width] = sums[cell] + wanted[cell] - freedoms.of_cell[cell];
        int64_t strain = 0;
        int strips[MAX_SIDE + 2 * REACH] = {};  // a row of windows, column by column
        for (int row = 0; row < height; row++) {
            const int* top = &sums[std::max(row - REACH, 0) * width];
            const int* bottom = &sums[std::min(row + REACH + 1, height) * width];
            for (int column = 0; column < width; column++)
                strips[column + REACH] = bottom[column] - top[column];
            int lack = std::accumulate(strips, strips + 2 * REACH, 0);
            for (int column = 0; column < width; column++) {
                lack += strips[column + 2 * REACH];
                strain += int64_t(std::max(lack, 0)) * lack;
                lack -= strips[column];
            }
        }
        return strain / (BIT * BIT);
    }

private:
    // From a window's centre to its edge. Smaller windows as well predicted no better.
    static constexpr int REACH = 2;

    Odds& odds;
    int height, width;
    std::string letters;
    std::vector<int> wanted;
    std::vector<int> slots;  // the first record of each possible slot, or 0 until it is needed
    std::vector<int> sums, touched;

    int first_record(const Pattern& pattern, int direction, int line, int start, int length) {
        const int first_cell = pattern.cell(direction, line, start);
        int& record = slots[(length * 2 + direction) * pattern.size() + first_cell];
        if (!record) {
            std::string text;
            for (int at = start; at < start + length; at++)
                text += letters[pattern.cell(direction, line, at)];
            record = odds.look_up(text);
        }
        return record;
    }

    void update_line(std::vector<int>& records, const Pattern& pattern, int direction, int line) {
        int fresh[MAX_SIDE] = {};
        for_each_run(pattern.lines[direction][line], [&](int start, int length) {
            if (length == 1) return;
            const int first = first_record(pattern, direction, line, start, length);
            for (int at = 0; at < length; at++) fresh[start + at] = first + at;
        });
        for (int at = 0; at < pattern.line_length(direction); at++) {
            const int cell = pattern.cell(direction, line, at);
            if (std::exchange(records[cell], fresh[at]) != fresh[at]) touched.push_back(cell);
        }
    }
};

}  // namespace KERNEL::design

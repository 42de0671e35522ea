// Vocabulary shared by the whole kernel.
//
// The kernel is compiled for any processor and, on x86-64, once more for AVX2. KERNEL names
// the module and its namespace, so that the two can be loaded side by side.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <utility>
#include <vector>

// A fused multiply-add rounds differently, and a seed would give another fill. Other compilers are
// given -ffp-contract=off.
#ifdef _MSC_VER
#pragma fp_contract(off)
#endif

namespace KERNEL {

using Mask = uint64_t;   // a set of letters
using Block = uint64_t;  // 64 words of a bitset
using WordId = uint32_t;
using Total = int64_t;

constexpr int MAX_LETTERS = 64;
constexpr int MAX_LENGTH = 64;
constexpr int LANES = 8;  // letters that one vector holds; words are padded to it
constexpr Total NO_TARGET = std::numeric_limits<Total>::min() / 2;

struct Literal {  // "this cell holds this letter"
    int cell, letter;
};

inline uint64_t bit(int index) { return uint64_t{1} << index; }
inline int lowest(uint64_t set) { return std::countr_zero(set); }
inline bool is_single(Mask mask) { return !(mask & (mask - 1)); }

// Within 0.06 of ln x: ample for a heuristic, quick, and the same on every platform.
inline float rough_log(float x) {
    return (float(std::bit_cast<int32_t>(x)) / (1 << 23) - 127) * 0.693f;
}

template <class Visit>
inline void for_each_bit(uint64_t set, Visit visit) {
    for (; set; set &= set - 1) visit(lowest(set));
}

// SplitMix64. The standard library's distributions differ between platforms; a seed must not.
class Random {
public:
    explicit Random(uint64_t seed) : state(seed) {}

    uint64_t next() {
        uint64_t z = state += 0x9e3779b97f4a7c15;
        z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
        z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
        return z ^ (z >> 31);
    }
    float fraction() { return float(next() >> 40) / float(1 << 24); }

private:
    uint64_t state;
};

}  // namespace KERNEL

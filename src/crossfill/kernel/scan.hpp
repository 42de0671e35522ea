// The inner loops over a packed list of words: the only code with a vector form.
#pragma once

#ifdef __AVX2__
#include <immintrin.h>
#endif

#include "table.hpp"

namespace KERNEL {

// Copies the words whose letter at `at` is in `mask`, in order. `out` may be `in`.
inline uint32_t keep_letter(const Table& table, const WordId* in, uint32_t size, WordId* out,
                            int at, Mask mask) {
    const uint8_t* letters = table.rows.data() + at;
    const size_t stride = table.stride;
    size_t kept = 0;
    for (uint32_t i = 0; i < size; i++) {
        WordId id = in[i];
        out[kept] = id;
        kept += mask >> letters[id * stride] & 1;
    }
    return uint32_t(kept);
}

// Words between looks at whether every letter has found support, which ends a scan early.
constexpr uint32_t SUPPORT_STRIDE = 32;

#ifdef __AVX2__

// Eight positions' masks, a 32-bit lane each.
inline __m256i to_lanes(const Mask* masks) {
    __m256 low = _mm256_loadu_ps(reinterpret_cast<const float*>(masks));
    __m256 high = _mm256_loadu_ps(reinterpret_cast<const float*>(masks + 4));
    return _mm256_permute4x64_epi64(_mm256_castps_si256(_mm256_shuffle_ps(low, high, 0x88)), 0xd8);
}

// Eight letters as one-hot lanes. Expanding on the fly keeps the table a quarter of the size.
inline __m256i one_hot(const uint8_t* letters) {
    __m128i bytes = _mm_loadl_epi64(reinterpret_cast<const __m128i*>(letters));
    return _mm256_sllv_epi32(_mm256_set1_epi32(1), _mm256_cvtepu8_epi32(bytes));
}

#endif

// Copies the words that fit `allowed` at the positions in `changed`, in order. `out` may be `in`.
inline uint32_t keep_fitting(const Table& table, const WordId* in, uint32_t size, WordId* out,
                             const Mask* allowed, uint64_t changed) {
    while (changed) {
        int at = lowest(changed);
#ifdef __AVX2__
        int base = at / LANES * LANES;
        uint64_t group = changed & uint64_t{0xff} << base;
        if (table.alphabet <= 32 && !is_single(group)) {
            const __m256i lanes = to_lanes(allowed + base);
            const uint8_t* letters = table.rows.data() + base;
            const size_t stride = table.stride;
            size_t kept = 0;
            for (uint32_t i = 0; i < size; i++) {
                WordId id = in[i];
                out[kept] = id;
                kept += _mm256_testc_si256(lanes, one_hot(letters + id * stride));
            }
            size = uint32_t(kept), in = out, changed ^= group;
            continue;
        }
#endif
        size = keep_letter(table, in, size, out, at, allowed[at]);
        in = out, changed &= changed - 1;
    }
    return size;
}

// Gathers into `supports` the letters that these words have at the eight positions from `base`.
// Returns a bit for each of those positions where that is less than `allowed`.
inline unsigned gather_supports(const Table& table, const WordId* words, uint32_t size, int base,
                                const Mask* allowed, Mask* supports) {
    const uint8_t* letters = table.rows.data() + base;
    const size_t stride = table.stride;
#ifdef __AVX2__
    if (table.alphabet <= 32) {
        const __m256i lanes = to_lanes(allowed + base);
        __m256i seen = _mm256_setzero_si256();
        uint32_t i = 0;
        for (; i + SUPPORT_STRIDE <= size; i += SUPPORT_STRIDE) {
            for (uint32_t k = 0; k < SUPPORT_STRIDE; k++)
                seen = _mm256_or_si256(seen, one_hot(letters + words[i + k] * stride));
            if (_mm256_testc_si256(seen, lanes)) return 0;
        }
        for (; i < size; i++) seen = _mm256_or_si256(seen, one_hot(letters + words[i] * stride));
        auto* out = reinterpret_cast<__m256i*>(supports);
        _mm256_storeu_si256(out, _mm256_cvtepu32_epi64(_mm256_castsi256_si128(seen)));
        _mm256_storeu_si256(out + 1, _mm256_cvtepu32_epi64(_mm256_extracti128_si256(seen, 1)));
        return 0xff ^ _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpeq_epi32(seen, lanes)));
    }
#endif
    unsigned lacking = 0;
    for (int lane = 0; lane < LANES; lane++) {
        const Mask wanted = allowed[base + lane];
        if (is_single(wanted)) continue;
        Mask seen = 0;
        for (uint32_t i = 0; i < size && seen != wanted;)
            for (uint32_t end = std::min(size, i + SUPPORT_STRIDE); i < end; i++)
                seen |= bit(letters[words[i] * stride + lane]);
        supports[lane] = seen;
        lacking |= unsigned(seen != wanted) << lane;
    }
    return lacking;
}

}  // namespace KERNEL

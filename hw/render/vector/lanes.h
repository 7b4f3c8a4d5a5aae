/* Vectors of 32-bit lanes, in the compiler's own vector notation. This is the only file that knows an
 * instruction set: with AVX2 there are 8 lanes, and otherwise 4, which become NEON on ARM and SSE2 on x86.
 *
 * A comparison gives a mask: -1 in the lanes where it holds, and 0 in the others. Arithmetic wraps.
 * While fragments are drawn, a vector is a tile: TILE_WIDTH pixels of each of TILE_ROWS consecutive spans. */
#ifndef GXS_HW_RENDER_VECTOR_LANES_H
#define GXS_HW_RENDER_VECTOR_LANES_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#if defined(__AVX2__)
#include <immintrin.h>
#define TILE_ROWS 2
#else
#define TILE_ROWS 1
#endif

enum { TILE_WIDTH = 4, LANES = TILE_WIDTH * TILE_ROWS };

typedef int32_t lanes __attribute__((vector_size(4 * LANES)));
typedef uint32_t unsigned_lanes __attribute__((vector_size(4 * LANES)));
typedef uint16_t half_lanes __attribute__((vector_size(4 * LANES)));
typedef int16_t signed_half_lanes __attribute__((vector_size(4 * LANES)));
typedef float float_lanes __attribute__((vector_size(4 * LANES)));

/* The stages of the path are written apart, but only pay when they are compiled as one loop. */
#define INLINE static inline __attribute__((always_inline))

INLINE lanes all(int32_t value) {
    return (lanes){0} + value;
}

INLINE lanes load_lanes(const void *from) {
    lanes value;
    memcpy(&value, from, sizeof value);
    return value;
}

INLINE void store_lanes(void *to, lanes value) {
    memcpy(to, &value, sizeof value);
}

#if defined(__AVX2__)

/* NOLINTBEGIN(portability-simd-intrinsics): the portable forms follow */
INLINE lanes lane_numbers(void) {
    return (lanes){0, 1, 2, 3, 4, 5, 6, 7};
}

INLINE lanes choose(lanes mask, lanes if_set, lanes otherwise) {
    return (lanes)_mm256_blendv_ps((__m256)otherwise, (__m256)if_set, (__m256)mask);
}

INLINE lanes least(lanes a, lanes b) {
    return (lanes)_mm256_min_epi32((__m256i)a, (__m256i)b);
}

INLINE lanes greatest(lanes a, lanes b) {
    return (lanes)_mm256_max_epi32((__m256i)a, (__m256i)b);
}

INLINE bool any(lanes mask) {
    return _mm256_movemask_ps((__m256)mask) != 0;
}

/* Which of LANES consecutive lines each lane has while spans are found. The lines of a tile are at the same place in
 * each half, since a shuffle within halves is several times faster on some processors than one across them. */
INLINE lanes line_numbers(void) {
    return (lanes){0, 2, 4, 6, 1, 3, 5, 7};
}

INLINE lanes in_line_order(lanes by_span) {
    return (lanes)_mm256_permutevar8x32_epi32((__m256i)by_span, (__m256i)(lanes){0, 4, 1, 5, 2, 6, 3, 7});
}

/* From a vector with a lane for each span, the values of the spans in tile row number `band`. */
INLINE lanes spread(lanes by_span, int band) {
    return (lanes)_mm256_shuffle_epi8((__m256i)by_span, (__m256i)all(0x03020100 + 0x04040404 * band));
}

/* Off by at most 1.5 parts in 2^12, and not the same on every processor. */
INLINE float_lanes rough_reciprocal(float_lanes value) {
    return _mm256_rcp_ps(value);
}

/* Moves each row of a tile one pixel to the right, bringing in zero. */
INLINE lanes shift_in_rows(lanes tile) {
    return (lanes)_mm256_slli_si256((__m256i)tile, 4);
}

INLINE lanes last_in_rows(lanes tile) {
    return (lanes)_mm256_shuffle_epi32((__m256i)tile, 0xFF);
}

INLINE lanes load_tile(char *const rows[TILE_ROWS], size_t offset) {
    return (lanes)_mm256_loadu2_m128i((const void *)(rows[1] + offset), (const void *)(rows[0] + offset));
}

INLINE void store_tile(char *const rows[TILE_ROWS], size_t offset, lanes tile) {
    _mm256_storeu2_m128i((void *)(rows[1] + offset), (void *)(rows[0] + offset), (__m256i)tile);
}

INLINE __m128 look_up_four(const float *words, const volatile uint32_t index[4]) {
    __m128 low = _mm_blend_ps(_mm_load_ss(&words[index[0]]), _mm_broadcast_ss(&words[index[1]]), 0x2);
    __m128 high = _mm_blend_ps(_mm_broadcast_ss(&words[index[2]]), _mm_broadcast_ss(&words[index[3]]), 0x8);
    return _mm_blend_ps(low, high, 0xC);
}

/* Separate loads: the gather instruction is slower on most processors, and far slower on some. */
INLINE lanes look_up(const void *table, lanes index) {
    volatile union {
        lanes together;
        uint32_t apart[LANES];
    } spilled = {index}; /* reloading is cheaper than extracting */
    __m128 low = look_up_four(table, &spilled.apart[0]);
    return (lanes)_mm256_set_m128(look_up_four(table, &spilled.apart[4]), low);
}

/* The upper 16 bits of each product. */
INLINE half_lanes multiply_high(half_lanes a, half_lanes b) {
    return (half_lanes)_mm256_mulhi_epu16((__m256i)a, (__m256i)b);
}

/* In each lane, the product of the low halves plus that of the high halves, all signed. */
INLINE lanes sum_of_products(half_lanes a, half_lanes b) {
    return (lanes)_mm256_madd_epi16((__m256i)a, (__m256i)b);
}

INLINE signed_half_lanes clamp_halves(signed_half_lanes value, signed_half_lanes low, signed_half_lanes high) {
    return (signed_half_lanes)_mm256_min_epi16(_mm256_max_epi16((__m256i)value, (__m256i)low), (__m256i)high);
}
/* NOLINTEND(portability-simd-intrinsics) */

#else

INLINE lanes lane_numbers(void) {
    return (lanes){0, 1, 2, 3};
}

INLINE lanes choose(lanes mask, lanes if_set, lanes otherwise) {
    return (if_set & mask) | (otherwise & ~mask);
}

INLINE lanes least(lanes a, lanes b) {
    return choose(a < b, a, b);
}

INLINE lanes greatest(lanes a, lanes b) {
    return choose(a > b, a, b);
}

INLINE bool any(lanes mask) {
    uint64_t halves[2];
    memcpy(halves, &mask, sizeof halves);
    return (halves[0] | halves[1]) != 0;
}

INLINE lanes line_numbers(void) {
    return lane_numbers();
}

INLINE lanes in_line_order(lanes by_span) {
    return by_span;
}

INLINE lanes spread(lanes by_span, int band) {
    return all(by_span[band]);
}

INLINE float_lanes rough_reciprocal(float_lanes value) {
    return 1.0F / value;
}

INLINE lanes shift_in_rows(lanes tile) {
    return (lanes){0, tile[0], tile[1], tile[2]};
}

INLINE lanes last_in_rows(lanes tile) {
    return all(tile[3]);
}

INLINE lanes load_tile(char *const rows[TILE_ROWS], size_t offset) {
    return load_lanes(rows[0] + offset);
}

INLINE void store_tile(char *const rows[TILE_ROWS], size_t offset, lanes tile) {
    store_lanes(rows[0] + offset, tile);
}

INLINE lanes look_up(const void *table, lanes index) {
    int32_t found[LANES];
    for (int i = 0; i < LANES; i++) {
        memcpy(&found[i], (const char *)table + sizeof *found * (uint32_t)index[i], sizeof *found);
    }
    return (lanes){found[0], found[1], found[2], found[3]};
}

INLINE half_lanes multiply_high(half_lanes a, half_lanes b) {
    unsigned_lanes low = ((unsigned_lanes)a & 0xFFFF) * ((unsigned_lanes)b & 0xFFFF);
    unsigned_lanes high = ((unsigned_lanes)a >> 16) * ((unsigned_lanes)b >> 16);
    return (half_lanes)(low >> 16 | (high & 0xFFFF0000));
}

INLINE lanes sum_of_products(half_lanes a, half_lanes b) {
    lanes low_a = (lanes)((unsigned_lanes)a << 16) >> 16;
    lanes low_b = (lanes)((unsigned_lanes)b << 16) >> 16;
    return low_a * low_b + ((lanes)a >> 16) * ((lanes)b >> 16);
}

INLINE signed_half_lanes clamp_halves(signed_half_lanes value, signed_half_lanes low, signed_half_lanes high) {
    lanes raised = choose((lanes)(value < low), (lanes)low, (lanes)value);
    return (signed_half_lanes)choose((lanes)(value > high), (lanes)high, raised);
}

#endif

INLINE lanes mask_if(bool condition) {
    return all(-(int32_t)condition);
}

INLINE lanes has_bits(lanes value, int32_t bits) {
    return (value & bits) != 0;
}

INLINE lanes magnitude(lanes value) {
    return greatest(value, -value);
}

INLINE lanes shift_right_unsigned(lanes value, int bits) {
    return (lanes)((unsigned_lanes)value >> bits);
}

INLINE lanes low_half(lanes word) {
    return word & 0xFFFF;
}

INLINE lanes high_half(lanes word) {
    return shift_right_unsigned(word, 16);
}

/* `low` must fit in 16 bits, unsigned. */
INLINE half_lanes join_halves(lanes low, lanes high) {
    return (half_lanes)((unsigned_lanes)low | (unsigned_lanes)high << 16);
}

/* For operands from 0 to 32767; twice as fast as the full product. */
INLINE lanes multiply_small(lanes a, lanes b) {
    return TILE_ROWS > 1 ? sum_of_products((half_lanes)a, (half_lanes)b) : a * b;
}

/* ---- Exact integer division, by way of floats. A float quotient is correctly rounded, so it is off by less than
 * one part in 2^24, and by as much again for each operand that a float does not hold exactly. */

INLINE float_lanes to_float(lanes value) {
    return __builtin_convertvector(value, float_lanes);
}

/* Rounds toward zero. With |dividend| <= 2^23, the next integer is too far off for rounding to reach it. */
INLINE lanes divide_small(lanes dividend, lanes divisor) {
    return __builtin_convertvector(to_float(dividend) / to_float(divisor), lanes);
}

/* Rounds down, for a positive divisor, and either |dividend| <= 2^24 or a quotient from 0 to 2^22. The estimate is
 * then within one of the result, and the remainder says which way. */
INLINE lanes divide(lanes dividend, lanes divisor) {
    lanes estimate = divide_small(dividend, divisor);
    lanes remainder = dividend - estimate * divisor;
    return estimate + (remainder >> 31) + 1 + (divisor > remainder);
}

/* (part << bits) / whole, rounded down, for 0 <= part <= whole < 2^30 and bits <= 9. The reciprocal (1.5 parts in
 * 2^12) and four roundings err by less than the 2^-11 by which the estimate is raised. All that adds less than a half
 * to a quotient of at most 512. So the estimate is the result or one more, and the remainder, exact even where its
 * terms wrap, says which. */
INLINE lanes fraction_of(lanes part, lanes whole, int bits) {
    float scale = (float)(1 << bits) * (1.0F + 0x1p-11F);
    lanes estimate = __builtin_convertvector(to_float(part) * scale * rough_reciprocal(to_float(whole)), lanes);
    return estimate +
           ((lanes)(((unsigned_lanes)part << bits) - (unsigned_lanes)estimate * (unsigned_lanes)whole) >> 31);
}

#endif

/* Integer arithmetic as the chip does it: wrapping and sign extension are written out, never left undefined. */
#ifndef GXS_HW_BITS_H
#define GXS_HW_BITS_H

#include <stdbool.h>
#include <stdint.h>

_Static_assert(-3 >> 1 == -2, "right shifts must round toward minus infinity");
_Static_assert((int16_t)0x8000U == INT16_MIN, "narrowing must keep the low bits");

enum { FX_SHIFT = 12, DEPTH_MAX = 0xFFFFFF, RGB15_BITS = 5, RGB15_MAX = 31 };

/* The low `bits` bits of `value`, as unsigned and as two's complement. */
static inline int32_t wrap_unsigned(int64_t value, int bits) {
    return (int32_t)(value & (((int64_t)1 << bits) - 1));
}

static inline int32_t wrap_signed(int64_t value, int bits) {
    return (int32_t)((uint32_t)value << (32 - bits)) >> (32 - bits);
}

static inline int32_t wrap32(int64_t value) {
    return (int32_t)value;
}

/* A term of a sum that may wrap at 64 bits. */
static inline uint64_t product(int32_t a, int32_t b) {
    return (uint64_t)((int64_t)a * b);
}

static inline int32_t min32(int32_t a, int32_t b) {
    return a < b ? a : b;
}

static inline int32_t max32(int32_t a, int32_t b) {
    return a > b ? a : b;
}

static inline int32_t clamp32(int32_t value, int32_t low, int32_t high) {
    return min32(max32(value, low), high);
}

/* All ones or zero, to choose without a branch where the data would make it hard to predict. */
static inline int32_t mask_of(bool condition) {
    return -(int32_t)condition;
}

/* Channel 0, 1 or 2 of an RGB15 colour. */
static inline int32_t channel_of(uint32_t rgb15, int channel) {
    return (int32_t)(rgb15 >> (RGB15_BITS * channel) & RGB15_MAX);
}

/* A 15-bit depth register as a 24-bit depth. */
static inline int32_t widen_depth(uint32_t depth15) {
    return (int32_t)(depth15 & 0x7FFF) * 512 + 511;
}

#endif

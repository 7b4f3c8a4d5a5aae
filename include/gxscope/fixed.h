/* Fixed-point arithmetic that rounds as a game's own routines do. 1.0 is GXS_FX_ONE. A result that does not fit wraps
 * to 32 bits. */
#ifndef GXSCOPE_FIXED_H
#define GXSCOPE_FIXED_H

#include "gxscope/gx.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The low 32 bits. */
static inline gxs_fx32 gxs_fx_wrap(int64_t value) {
    return (gxs_fx32)(uint32_t)value;
}

/* Rounds down. */
static inline gxs_fx32 gxs_fx_mul(gxs_fx32 a, gxs_fx32 b) {
    return gxs_fx_wrap((int64_t)a * b >> 12);
}

/* Rounds to nearest; 0 if `b` is. */
gxs_fx32 gxs_fx_div(gxs_fx32 a, gxs_fx32 b);

/* Rounds to nearest, halves away from zero, and saturates. */
gxs_fx32 gxs_fx_from_double(double value);

static inline double gxs_fx_to_double(gxs_fx32 value) {
    return (double)value / GXS_FX_ONE;
}

/* A short decimal that gxs_fx_from_double turns back into the same value, whatever the locale. */
typedef struct {
    char text[16];
} gxs_fx_text;

gxs_fx_text gxs_fx_format(gxs_fx32 value);

/* ---- Angles have 16 bits to the turn, of which a game's sine table uses the upper 12. */

uint16_t gxs_fx_angle(double degrees);
gxs_fx32 gxs_fx_sin(uint16_t angle);
gxs_fx32 gxs_fx_cos(uint16_t angle);

#ifdef __cplusplus
}
#endif
#endif

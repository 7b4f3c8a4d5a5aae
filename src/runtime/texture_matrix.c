/* The four texture matrix modes. Translations in the matrix are in sixteenths of a texel. */
#include "runtime/material.h"

#include "gxscope/fixed.h"

#include <string.h>

enum { S, T };
enum { ONE = GXS_FX_ONE, HALF = GXS_FX_ONE / 2 };

/* Wide enough that only the final wrap to 32 bits loses anything. */
typedef struct {
    int64_t w, h; /* of the texture, in texels */
    int64_t scale[2], move[2];
    int64_t sine, cosine;
    int64_t s_cos, s_sin, t_sin, t_cos; /* each scale times the cosine and the sine */
} terms;

/* The row of the matrix for S, that for T, and the translation. */
typedef struct {
    int64_t s[2], t[2], offset[2];
} affine;

static int64_t wrapped_mul(int64_t a, int64_t b) {
    return gxs_fx_wrap(a * b) >> 12;
}

/* The turn is made in a square, so the texture's proportions come into it. */
static affine rotation(const terms *x, int direction) {
    gxs_fx32 w = (gxs_fx32)x->w * ONE;
    gxs_fx32 h = (gxs_fx32)x->h * ONE;
    return (affine){
        .s = {x->s_cos, wrapped_mul(direction * x->t_sin, gxs_fx_div(h, w))},
        .t = {wrapped_mul(-direction * x->s_sin, gxs_fx_div(w, h)), x->t_cos},
    };
}

static int64_t scaled_move(const terms *x, int axis) {
    return gxs_fx_wrap(x->scale[axis] * x->move[axis] >> 8);
}

static affine maya(const terms *x) {
    affine m = rotation(x, -1);
    m.offset[S] = 8 * x->w * (x->scale[S] - x->s_cos - x->s_sin) - x->w * scaled_move(x, S);
    m.offset[T] = 8 * x->h * (x->t_sin - x->t_cos - x->scale[T] + 2 * ONE) + x->h * scaled_move(x, T);
    return m;
}

static affine softimage_3d(const terms *x) {
    return (affine){
        .s = {x->scale[S], 0},
        .t = {0, x->scale[T]},
        .offset = {-x->w * scaled_move(x, S), -x->h * scaled_move(x, T)},
    };
}

/* (a * b + c * d) >> shift, of which only the low 32 bits are right. */
static int64_t shifted_sum(int64_t a, int64_t b, int64_t c, int64_t d, int shift) {
    return (gxs_fx32)(uint32_t)(((uint64_t)a * (uint64_t)b + (uint64_t)c * (uint64_t)d) >> shift);
}

static affine max_3ds(const terms *x) {
    affine m = rotation(x, 1);
    int64_t u = -x->w * (HALF + x->move[S]);
    int64_t v = x->h * (x->move[T] - HALF);
    m.offset[S] = shifted_sum(x->s_cos, u, -x->s_sin, v, 8) + 16 * x->w * HALF;
    m.offset[T] = shifted_sum(x->t_sin, u, x->t_cos, v, 8) + 16 * x->h * HALF;
    return m;
}

static affine xsi(const terms *x) {
    affine m = rotation(x, 1);
    int64_t u = shifted_sum(x->move[S], x->cosine, x->move[T], x->sine, 12);
    int64_t v = shifted_sum(x->move[S], x->sine, -x->move[T], x->cosine, 12);
    m.offset[S] = 16 * x->w * (x->s_sin - gxs_fx_wrap(u * x->scale[S] >> 12));
    m.offset[T] = -16 * x->h * (x->t_cos + gxs_fx_wrap(v * x->scale[T] >> 12) - ONE);
    return m;
}

void gxs_texture_matrix(const gxs_material_state *material, gxs_g3d_texmtx_mode mode, gxs_fx32 matrix[16]) {
    static affine (*const modes[])(const terms *) = {maya, softimage_3d, max_3ds, xsi};
    const gxs_g3d_srt *srt = &material->srt;
    const terms x = {
        .w = material->width,
        .h = material->height,
        .scale = {srt->scale[S], srt->scale[T]},
        .move = {srt->translation[S], srt->translation[T]},
        .sine = srt->sine,
        .cosine = srt->cosine,
        .s_cos = gxs_fx_mul(srt->scale[S], srt->cosine),
        .s_sin = gxs_fx_mul(srt->scale[S], srt->sine),
        .t_sin = gxs_fx_mul(srt->scale[T], srt->sine),
        .t_cos = gxs_fx_mul(srt->scale[T], srt->cosine),
    };
    affine m = modes[(size_t)mode < GXS_COUNT(modes) ? mode : GXS_G3D_TEXMTX_MAYA](&x);
    memset(matrix, 0, 16 * sizeof *matrix);
    for (int i = 0; i < 2; i++) {
        matrix[i] = gxs_fx_mul(material->magnification[S], gxs_fx_wrap(m.s[i]));
        matrix[4 + i] = gxs_fx_mul(material->magnification[T], gxs_fx_wrap(m.t[i]));
        matrix[12 + i] = gxs_fx_mul(material->magnification[i], gxs_fx_wrap(m.offset[i]));
    }
    matrix[15] = ONE;
}

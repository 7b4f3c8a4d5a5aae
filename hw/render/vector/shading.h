/* The colours of a tile of fragments. The rules are those of shade.c and texture.c. */
#ifndef GXS_HW_RENDER_VECTOR_SHADING_H
#define GXS_HW_RENDER_VECTOR_SHADING_H

#include "render/shade.h"
#include "render/vector/colors.h"

/* Clamping, repeating and mirroring as one sequence, of which the unwanted steps do nothing. */
typedef struct {
    int32_t lowest, highest, mirror_bit, mask;
} axis_wrap;

typedef struct {
    polygon_shader plain;
    const gxs_color *texels; /* NULL if the cache had no room */
    axis_wrap s, t;
    int row_shift;
    const int32_t *toon_colors; /* 32 of them, with no alpha */
} tile_shader;

static axis_wrap wrap_for(texture_axis axis) {
    if (!axis.repeat) {
        return (axis_wrap){0, axis.size - 1, 0, axis.size - 1};
    }
    return (axis_wrap){INT32_MIN, INT32_MAX, axis.mirror ? axis.size : 0, axis.size - 1};
}

static void prepare_shader(const render_job *job, const gxs_polygon *polygon, tile_shader *shader) {
    shader->plain = gxs_shader_for(job, polygon);
    if (shader->plain.textured) {
        const texture_view *texture = &shader->plain.texture;
        shader->texels = gxs_texture_cache_get(&job->scratch->textures, texture);
        shader->s = wrap_for(texture->s);
        shader->t = wrap_for(texture->t);
        shader->row_shift = __builtin_ctz((unsigned)texture->s.size);
    }
}

INLINE lanes wrap_coordinates(const axis_wrap *wrap, lanes coordinate) {
    lanes texel = least(greatest(coordinate >> TEXCOORD_SHIFT, all(wrap->lowest)), all(wrap->highest));
    return (texel ^ ((texel & wrap->mirror_bit) > 0)) & wrap->mask;
}

static __attribute__((noinline, cold)) lanes texels_from_memory(const texture_view *texture, lanes column, lanes row) {
    lanes texels = {0};
    for (int i = 0; i < LANES; i++) {
        texels[i] = pack_color(gxs_texel_at(texture, column[i], row[i]));
    }
    return texels;
}

INLINE lanes sample(const tile_shader *shader, lanes s, lanes t) {
    lanes column = wrap_coordinates(&shader->s, s);
    lanes row = wrap_coordinates(&shader->t, t);
    if (!shader->texels) {
        return texels_from_memory(&shader->plain.texture, column, row);
    }
    return look_up(shader->texels, row << shader->row_shift | column);
}

/* Alpha has one bit fewer than a colour, so doubling its factor lets the same shift serve both. */
INLINE lanes modulate_tile(lanes texels, split_colors vertex, int alpha) {
    half_lanes green_alpha = vertex.green_alpha + join_halves(all(1), all(alpha + 2));
    return merge((split_colors){((split(texels).red_blue + 1) * (vertex.red_blue + 1) - 1) >> 6,
                                ((split(texels).green_alpha + 1) * green_alpha - 1) >> 6});
}

INLINE lanes decal_tile(lanes texels, lanes vertex) {
    lanes alpha = alpha_of(texels);
    lanes mixed = mix(texels, alpha, vertex, ALPHA_OPAQUE - alpha, 5);
    return with_alpha_of(choose(alpha == 0, vertex, choose(alpha == ALPHA_OPAQUE, texels, mixed)), vertex);
}

INLINE lanes add_saturating(lanes a, lanes b) {
    enum { CARRIES = 0x404040 }; /* the bit above each colour channel */
    lanes sum = a + b;
    lanes carries = sum & CARRIES;
    return (sum | (carries - (carries >> 6))) & ~CARRIES;
}

INLINE lanes shade_tile(const tile_shader *shader, const lanes values[VALUE_COUNT]) {
    const polygon_shader *plain = &shader->plain;
    lanes red = values[VALUE_RED] >> VERTEX_COLOR_SHIFT;
    lanes alpha = all(plain->alpha);
    split_colors vertex = {join_halves(red, values[VALUE_BLUE] >> VERTEX_COLOR_SHIFT),
                           join_halves(values[VALUE_GREEN] >> VERTEX_COLOR_SHIFT, alpha)};
    lanes toon = all(0);
    if (plain->toon != TOON_OFF) {
        toon = look_up(shader->toon_colors, red >> 1);
        vertex = plain->toon == TOON_SHADING ? split(toon | alpha << ALPHA_SHIFT)
                                             : (split_colors){join_halves(red, red), join_halves(red, alpha)};
    }
    lanes colors = merge(vertex);
    if (plain->textured) {
        lanes texels = sample(shader, values[VALUE_S], values[VALUE_T]);
        colors = plain->decal ? decal_tile(texels, colors) : modulate_tile(texels, vertex, plain->alpha);
    }
    if (plain->toon == TOON_HIGHLIGHT) {
        colors = add_saturating(colors, toon);
    }
    return colors | (plain->wireframe ? ALPHA_OPAQUE << ALPHA_SHIFT : 0);
}

#endif

/* The colours of a tile of fragments. The rules are those of shade.c and texture.c. */
#ifndef GXS_HW_RENDER_VECTOR_SHADING_H
#define GXS_HW_RENDER_VECTOR_SHADING_H

#include "render/shade.h"
#include "render/vector/colors.h"

typedef struct {
    polygon_shader plain;
    const gxs_color *texels;    /* NULL if the cache had no room */
    const int32_t *toon_colors; /* 32 of them, with no alpha */
    bool only_modulates;        /* a cached texture and nothing else, as most polygons do */
    bool only_repeats;          /* neither axis clamps or mirrors */

    /* For S and T side by side. Clamping, mirroring and repeating are one sequence; unwanted steps do nothing. */
    signed_half_lanes lowest, highest, mirror_bit, mask;
    half_lanes strides;
    half_lanes green_alpha_bias;
    lanes forced_alpha;
} tile_shader;

static signed_half_lanes both_axes(int s, int t) {
    return (signed_half_lanes)all((int32_t)((uint16_t)s | (uint32_t)t << 16));
}

static void prepare_shader(const render_job *job, const gxs_polygon *polygon, tile_shader *shader) {
    const polygon_shader *plain = &shader->plain;
    shader->plain = gxs_shader_for(job, polygon);
    shader->texels = plain->textured ? gxs_texture_cache_get(&job->scratch->textures, &plain->texture) : NULL;
    shader->only_modulates = shader->texels && !plain->decal && !plain->wireframe && plain->toon == TOON_OFF;

    texture_axis s = plain->texture.s;
    texture_axis t = plain->texture.t;
    shader->only_repeats = s.repeat && t.repeat && !s.mirror && !t.mirror;
    shader->lowest = both_axes(s.repeat ? INT16_MIN : 0, t.repeat ? INT16_MIN : 0);
    shader->highest = both_axes(s.repeat ? INT16_MAX : s.size - 1, t.repeat ? INT16_MAX : t.size - 1);
    shader->mirror_bit = both_axes(s.mirror ? s.size : 0, t.mirror ? t.size : 0);
    shader->mask = both_axes(s.size - 1, t.size - 1);
    shader->strides = (half_lanes)both_axes(1, s.size);
    /* Alpha has one bit fewer than a colour, so doubling its factor lets the same shift serve both. */
    shader->green_alpha_bias = (half_lanes)both_axes(1, plain->alpha + 2);
    shader->forced_alpha = all(plain->wireframe ? ALPHA_OPAQUE << ALPHA_SHIFT : 0);
}

INLINE half_lanes wrap_coordinates(const tile_shader *shader, half_lanes coordinates) {
    if (shader->only_repeats) {
        return (half_lanes)((signed_half_lanes)coordinates >> TEXCOORD_SHIFT & shader->mask);
    }
    signed_half_lanes texel =
        clamp_halves((signed_half_lanes)coordinates >> TEXCOORD_SHIFT, shader->lowest, shader->highest);
    return (half_lanes)((texel ^ ((texel & shader->mirror_bit) > 0)) & shader->mask);
}

INLINE lanes cached_texels(const tile_shader *shader, half_lanes coordinates) {
    return look_up(shader->texels, sum_of_products(wrap_coordinates(shader, coordinates), shader->strides));
}

static __attribute__((noinline, cold)) lanes texels_from_memory(const tile_shader *shader, half_lanes coordinates) {
    half_lanes wrapped = wrap_coordinates(shader, coordinates);
    lanes texels = {0};
    for (int i = 0; i < LANES; i++) {
        texels[i] = pack_color(gxs_texel_at(&shader->plain.texture, wrapped[2 * i], wrapped[2 * i + 1]));
    }
    return texels;
}

INLINE lanes modulate_tile(const tile_shader *shader, lanes texels, split_colors vertex) {
    half_lanes green_alpha = vertex.green_alpha + shader->green_alpha_bias;
    return merge((split_colors){(split(texels).red_blue * (vertex.red_blue + 1) + vertex.red_blue) >> 6,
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

INLINE lanes shade_tile(const tile_shader *shader, split_colors vertex, half_lanes coordinates) {
    const polygon_shader *plain = &shader->plain;
    if (shader->only_modulates) {
        return modulate_tile(shader, cached_texels(shader, coordinates), vertex);
    }
    lanes toon = all(0);
    if (plain->toon != TOON_OFF) {
        lanes red = (lanes)vertex.red_blue & CHANNEL_MAX;
        toon = look_up(shader->toon_colors, red >> 1);
        vertex = split(with_alpha_of(plain->toon == TOON_SHADING ? toon : red | red << 8 | red << 16, merge(vertex)));
    }
    lanes colors = merge(vertex);
    if (plain->textured) {
        lanes texels = shader->texels ? cached_texels(shader, coordinates) : texels_from_memory(shader, coordinates);
        colors = plain->decal ? decal_tile(texels, colors) : modulate_tile(shader, texels, vertex);
    }
    if (plain->toon == TOON_HIGHLIGHT) {
        colors = add_saturating(colors, toon);
    }
    return colors | shader->forced_alpha;
}

#endif

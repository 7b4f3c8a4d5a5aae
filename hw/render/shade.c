#include "render/shade.h"

polygon_shader gxs_shader_for(const render_job *job, const gxs_polygon *polygon) {
    uint32_t mode = gxs_get(polygon->attributes, GXS_ATTR_MODE);
    toon_use toon = job_has(job, GXS_DISP_HIGHLIGHT) ? TOON_HIGHLIGHT : TOON_SHADING;
    return (polygon_shader){
        .textured = job_has(job, GXS_DISP_TEXTURES) && gxs_has(polygon->texture, GXS_TEX_FORMAT),
        .decal = mode == GXS_MODE_DECAL || mode == GXS_MODE_SHADOW,
        .wireframe = !gxs_has(polygon->attributes, GXS_ATTR_ALPHA),
        .toon = mode == GXS_MODE_TOON ? toon : TOON_OFF,
        .alpha = (uint8_t)gxs_get(polygon->attributes, GXS_ATTR_ALPHA),
        .toon_table = job->registers->toon_table,
        .texture = gxs_view_texture(job->memory, polygon->texture, polygon->palette_base, job->differences),
    };
}

static uint8_t modulate_channel(int a, int b, int bits) {
    return (uint8_t)(((a + 1) * (b + 1) - 1) >> bits);
}

static gxs_color modulate(gxs_color texel, gxs_color vertex) {
    return (gxs_color){modulate_channel(texel.r, vertex.r, 6), modulate_channel(texel.g, vertex.g, 6),
                       modulate_channel(texel.b, vertex.b, 6), modulate_channel(texel.a, vertex.a, 5)};
}

static gxs_color decal(gxs_color texel, gxs_color vertex) {
    if (texel.a == 0 || texel.a == ALPHA_OPAQUE) {
        return with_alpha(texel.a ? texel : vertex, vertex.a);
    }
    return with_alpha(mix_colors(texel, texel.a, vertex, ALPHA_OPAQUE - texel.a, 5), vertex.a);
}

static gxs_color add_highlight(gxs_color color, gxs_color highlight) {
    return (gxs_color){(uint8_t)min32(color.r + highlight.r, CHANNEL_MAX),
                       (uint8_t)min32(color.g + highlight.g, CHANNEL_MAX),
                       (uint8_t)min32(color.b + highlight.b, CHANNEL_MAX), color.a};
}

shading gxs_shade(const polygon_shader *shader, const interpolants *values) {
    shading out = {.vertex = {(uint8_t)(values->of[VALUE_RED] >> VERTEX_COLOR_SHIFT),
                              (uint8_t)(values->of[VALUE_GREEN] >> VERTEX_COLOR_SHIFT),
                              (uint8_t)(values->of[VALUE_BLUE] >> VERTEX_COLOR_SHIFT), shader->alpha}};
    gxs_color color = out.vertex;
    gxs_color toon = widen_rgb15(shader->toon_table[color.r / 2], shader->alpha);
    if (shader->toon == TOON_SHADING) {
        color = toon;
    } else if (shader->toon == TOON_HIGHLIGHT) {
        color.g = color.b = color.r;
    }
    if (shader->textured) {
        out.texel = gxs_sample_texture(&shader->texture, values->of[VALUE_S], values->of[VALUE_T]);
        color = shader->decal ? decal(out.texel, color) : modulate(out.texel, color);
    }
    if (shader->toon == TOON_HIGHLIGHT) {
        color = add_highlight(color, toon);
    }
    out.result = shader->wireframe ? with_alpha(color, ALPHA_OPAQUE) : color;
    return out;
}

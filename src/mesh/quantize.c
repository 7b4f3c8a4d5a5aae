#include "gxscope/quantize.h"

#include "mesh/palette.h"

#include <stdlib.h>

enum {
    OPAQUE = 31,
    DIRECT_OPAQUE_BIT = 0x8000,
    PALETTE_ALIGNMENT = 8,
    COARSE_ERROR_LIMIT = 6, /* a 16-colour texture further off than this looks worse than a smaller one of 256 */
};

typedef struct {
    gxs_texture_format format;
    int bits;       /* of a texel */
    int index_bits; /* of those; 0 for direct colour. A byte's other bits are alpha */
} format_layout;

/* From the smallest to the largest. */
static const format_layout layouts[] = {
    {GXS_FORMAT_PALETTE4, 2, 2}, {GXS_FORMAT_PALETTE16, 4, 4}, {GXS_FORMAT_PALETTE256, 8, 8},
    {GXS_FORMAT_A5I3, 8, 3},     {GXS_FORMAT_A3I5, 8, 5},      {GXS_FORMAT_DIRECT, 16, 0},
};

typedef struct {
    uint16_t color;
    uint8_t alpha; /* 0 to OPAQUE */
} texel;

/* The image at one size, in the console's colour depth. */
typedef struct {
    int width, height, used_width, used_height;
    texel *texels;
    uint32_t uses[GXS_RGB15_COUNT]; /* by the texels that show */
    size_t color_count;
    bool has_holes;
    gxs_palette_fit fit;
} canvas;

static int five_bits(uint64_t sum, uint64_t weight) {
    return weight ? (int)((sum * OPAQUE + weight * UINT8_MAX / 2) / (weight * UINT8_MAX)) : 0;
}

static int alpha_bits(const format_layout *layout) {
    return layout->index_bits ? layout->bits - layout->index_bits : 0;
}

static bool is_translucent(const gxs_image *image) {
    for (size_t i = 0; i < (size_t)image->width * image->height; i++) {
        int alpha = five_bits(image->pixels[i].a, 1);
        if (alpha > 0 && alpha < OPAQUE) {
            return true;
        }
    }
    return false;
}

static int power_of_two(int side) {
    int power = GXS_MIN_TEXTURE_SIDE;
    while (power < side && power < GXS_MAX_TEXTURE_SIDE) {
        power *= 2;
    }
    return power;
}

/* ---- Resizing */

/* How much of texel `to` of `to_count` lies on pixel `from` of `from_count`. */
static uint64_t overlap(int64_t to, int64_t to_count, int64_t from, int64_t from_count) {
    int64_t start = to * from_count > from * to_count ? to * from_count : from * to_count;
    int64_t end = (to + 1) * from_count < (from + 1) * to_count ? (to + 1) * from_count : (from + 1) * to_count;
    return end > start ? (uint64_t)(end - start) : 0;
}

/* The mean of the pixels under a texel. Colours are weighted by alpha, so that hidden ones do not bleed. */
static texel average(const gxs_image *image, const canvas *target, int s, int t) {
    uint64_t area = 0;
    uint64_t opacity = 0;
    uint64_t sum[3] = {0};
    for (int y = t * image->height / target->used_height; y < image->height; y++) {
        uint64_t rows = overlap(t, target->used_height, y, image->height);
        if (rows == 0) {
            break;
        }
        for (int x = s * image->width / target->used_width; x < image->width; x++) {
            uint64_t weight = rows * overlap(s, target->used_width, x, image->width);
            if (weight == 0) {
                break;
            }
            gxs_rgba pixel = image->pixels[(size_t)y * image->width + x];
            area += weight;
            opacity += weight * pixel.a;
            sum[0] += weight * pixel.a * pixel.r;
            sum[1] += weight * pixel.a * pixel.g;
            sum[2] += weight * pixel.a * pixel.b;
        }
    }
    uint32_t color = gxs_put(GXS_RED, five_bits(sum[0], opacity)) | gxs_put(GXS_GREEN, five_bits(sum[1], opacity)) |
                     gxs_put(GXS_BLUE, five_bits(sum[2], opacity));
    return (texel){(uint16_t)color, (uint8_t)five_bits(opacity, area)};
}

static void paint(canvas *target, const gxs_image *image, bool keep_translucency) {
    for (int t = 0; t < target->height; t++) {
        for (int s = 0; s < target->width; s++) {
            texel *at = &target->texels[t * target->width + s];
            if (t >= target->used_height) {
                *at = at[-target->width];
            } else {
                *at = s >= target->used_width ? at[-1] : average(image, target, s, t);
            }
            if (!keep_translucency) {
                at->alpha = at->alpha > OPAQUE / 2 ? OPAQUE : 0;
            }
            target->has_holes |= at->alpha == 0;
            target->color_count += at->alpha > 0 && target->uses[at->color]++ == 0;
        }
    }
}

/* ---- Encoding */

static int palette_limit(const format_layout *layout, const canvas *source) {
    return (1 << layout->index_bits) - (source->has_holes && alpha_bits(layout) == 0);
}

/* The bits of a texel, and in `shown` what the hardware makes of them. */
static uint32_t encode_texel(const canvas *source, const format_layout *layout, texel wanted, texel *shown) {
    *shown = wanted;
    if (wanted.alpha == 0) {
        return 0;
    }
    if (layout->format == GXS_FORMAT_DIRECT) {
        return wanted.color | DIRECT_OPAQUE_BIT;
    }
    uint32_t entry = source->fit.nearest[wanted.color];
    shown->color = source->fit.colors[entry];
    if (alpha_bits(layout) == 0) {
        return entry + source->has_holes;
    }
    uint32_t most = (1U << alpha_bits(layout)) - 1;
    uint32_t alpha = (wanted.alpha * most + OPAQUE / 2) / OPAQUE;
    shown->alpha = (uint8_t)(layout->format == GXS_FORMAT_A3I5 ? alpha * 4 + alpha / 2 : alpha);
    return entry | alpha << layout->index_bits;
}

/* Rounded up, so that only an exact texture has 0. */
static int root_mean_square(uint64_t squares, uint64_t count) {
    uint64_t root = 0;
    while (root * root * count * OPAQUE * OPAQUE < squares * UINT8_MAX * UINT8_MAX) {
        root++;
    }
    return (int)root;
}

static void encode_texels(const canvas *source, const format_layout *layout, gxs_quantized *out) {
    size_t count = (size_t)source->width * source->height;
    uint64_t squares = 0;
    uint32_t pending = 0;
    int pending_bits = 0;
    for (size_t i = 0; i < count; i++) {
        texel wanted = source->texels[i];
        texel shown;
        pending |= encode_texel(source, layout, wanted, &shown) << pending_bits;
        for (pending_bits += layout->bits; pending_bits >= 8; pending_bits -= 8, pending >>= 8) {
            gxs_buffer_u8(&out->texels, pending & UINT8_MAX);
        }
        int alpha_difference = wanted.alpha - shown.alpha;
        squares += gxs_rgb15_distance(wanted.color, shown.color) + 3 * alpha_difference * alpha_difference;
    }
    out->color_error = root_mean_square(squares, 3 * count);
}

static bool encode(canvas *source, const format_layout *layout, gxs_quantized *out) {
    *out = (gxs_quantized){.format = layout->format,
                           .width = source->width,
                           .height = source->height,
                           .used_width = source->used_width,
                           .used_height = source->used_height};
    if (layout->index_bits > 0) {
        if (!gxs_fit_palette(source->uses, palette_limit(layout, source), &source->fit)) {
            return false;
        }
        out->transparent_0 = source->has_holes && alpha_bits(layout) == 0;
        gxs_buffer_extend(&out->palette, out->transparent_0 ? sizeof(uint16_t) : 0);
        for (int i = 0; i < source->fit.count; i++) {
            gxs_buffer_u16(&out->palette, source->fit.colors[i]);
        }
        gxs_buffer_align(&out->palette, PALETTE_ALIGNMENT);
    }
    encode_texels(source, layout, out);
    return !out->texels.failed && !out->palette.failed;
}

/* ---- Choosing */

typedef struct {
    const gxs_image *image;
    gxs_quantize_options options;
    bool translucent;
    int used_width, used_height;
    const format_layout *candidates[GXS_COUNT(layouts)];
    size_t candidate_count;
} search;

static bool is_smallest(const search *state) {
    return state->used_width <= GXS_MIN_TEXTURE_SIDE && state->used_height <= GXS_MIN_TEXTURE_SIDE;
}

static void list_candidates(search *state) {
    size_t texels = (size_t)power_of_two(state->used_width) * power_of_two(state->used_height);
    state->candidate_count = 0;
    for (const format_layout *layout = layouts; layout < layouts + GXS_COUNT(layouts); layout++) {
        bool suits = state->options.format ? layout->format == state->options.format
                                           : (alpha_bits(layout) > 0) == state->translucent;
        bool last_resort = is_smallest(state) && state->candidate_count == 0;
        if (suits && (texels * layout->bits / 8 <= state->options.budget || last_resort)) {
            state->candidates[state->candidate_count++] = layout;
        }
    }
}

/* Among formats without alpha a larger one is never worse, so only one of them needs to be tried. */
static bool is_outdone(const search *state, size_t index, const canvas *source) {
    const format_layout *layout = state->candidates[index];
    return alpha_bits(layout) == 0 && index + 1 < state->candidate_count &&
           source->color_count > (size_t)palette_limit(layout, source);
}

static bool encode_best(const search *state, canvas *source, gxs_quantized *best) {
    for (size_t i = 0; i < state->candidate_count && (!best->format || best->color_error > 0); i++) {
        if (is_outdone(state, i, source)) {
            continue;
        }
        gxs_quantized trial;
        bool encoded = encode(source, state->candidates[i], &trial);
        if (encoded && (!best->format || trial.color_error < best->color_error)) {
            gxs_quantized_free(best);
            *best = trial;
        } else {
            gxs_quantized_free(&trial);
        }
        if (!encoded) {
            return false;
        }
    }
    return true;
}

static bool try_size(const search *state, gxs_quantized *best) {
    canvas *source = calloc(1, sizeof *source);
    if (!source) {
        return false;
    }
    source->used_width = state->used_width;
    source->used_height = state->used_height;
    source->width = power_of_two(state->used_width);
    source->height = power_of_two(state->used_height);
    source->texels = calloc((size_t)source->width * source->height, sizeof(texel));
    bool done = source->texels != NULL;
    if (done) {
        paint(source, state->image, alpha_bits(state->candidates[0]) > 0);
        done = encode_best(state, source, best);
    }
    free(source->texels);
    free(source);
    return done;
}

static bool is_acceptable(const search *state, const gxs_quantized *texture) {
    bool coarse = texture->format == GXS_FORMAT_PALETTE4 || texture->format == GXS_FORMAT_PALETTE16;
    return !coarse || texture->color_error <= COARSE_ERROR_LIMIT || state->options.format || is_smallest(state);
}

static int first_side(int side, bool pad) {
    return pad && side <= GXS_MAX_TEXTURE_SIDE ? side : power_of_two(side);
}

bool gxs_quantize(const gxs_image *image, const gxs_quantize_options *options, gxs_quantized *out, gxs_error *error) {
    *out = (gxs_quantized){0};
    if (image->width <= 0 || image->height <= 0) {
        return GXS_FAIL(error, "the image has no pixels");
    }
    if (options->format == GXS_FORMAT_4X4 || options->format > GXS_FORMAT_DIRECT) {
        return GXS_FAIL(error, "an image cannot be quantised to texture format %d", (int)options->format);
    }
    search state = {.image = image,
                    .options = *options,
                    .translucent = is_translucent(image),
                    .used_width = first_side(image->width, options->pad),
                    .used_height = first_side(image->height, options->pad)};
    state.options.budget = options->budget ? options->budget : GXS_TEXTURE_MEMORY_SIZE;
    for (;;) {
        list_candidates(&state);
        if (state.candidate_count > 0 && !try_size(&state, out)) {
            gxs_quantized_free(out);
            return GXS_FAIL_MEMORY(error);
        }
        if (out->format && is_acceptable(&state, out)) {
            return true;
        }
        gxs_quantized_free(out);
        int *longer = state.used_width > state.used_height ? &state.used_width : &state.used_height;
        *longer = power_of_two(*longer) / 2;
    }
}

void gxs_quantized_free(gxs_quantized *texture) {
    gxs_buffer_free(&texture->texels);
    gxs_buffer_free(&texture->palette);
    *texture = (gxs_quantized){0};
}

static uint32_t side_field(int side) {
    uint32_t shift = 0;
    while (GXS_MIN_TEXTURE_SIDE << shift < side) {
        shift++;
    }
    return shift;
}

uint32_t gxs_quantized_param(const gxs_quantized *texture) {
    return gxs_put(GXS_TEX_WIDTH, side_field(texture->width)) | gxs_put(GXS_TEX_HEIGHT, side_field(texture->height)) |
           gxs_put(GXS_TEX_FORMAT, texture->format) | gxs_put(GXS_TEX_TRANSPARENT_0, texture->transparent_0);
}

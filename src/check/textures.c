/* Whether textures have all their texels and all their colours. */
#include "check/check.h"

#include "gxscope/textures.h"
#include "profile/memory.h"

enum { COLOR_SIZE = 2 };

static bool is_compressed(const gxs_g3d_texture *texture) {
    return gxs_get(texture->parameters, GXS_TEX_FORMAT) == GXS_FORMAT_4X4;
}

static size_t start_of(const gxs_g3d_texture *texture) {
    return (size_t)gxs_get(texture->parameters, GXS_TEX_ADDRESS) * GXS_TEX_ADDRESS_UNIT;
}

static void check_texture(gxs_check *check, const gxs_subject *file, const gxs_g3d_texture_set *set,
                          const gxs_g3d_texture *texture) {
    size_t start = start_of(texture);
    size_t end = is_compressed(texture) ? set->compressed_texels.size : set->texels.size;
    const gxs_g3d_texture *next = NULL;
    for (const gxs_g3d_texture *other = set->textures; other < set->textures + set->texture_count; other++) {
        if (is_compressed(other) == is_compressed(texture) && start_of(other) > start && start_of(other) < end) {
            end = start_of(other);
            next = other;
        }
    }
    uint32_t parameters = texture->parameters;
    size_t size = gxs_g3d_texel_size(parameters);
    if (size && start + size > end) {
        gxs_report(check, RULE_SHORT_TEXELS, gxs_site_at(file, texture->offset),
                   "the texture \"%s\" is %dx%d %s and needs %zu bytes, but has %zu before %s%s%s", texture->name.text,
                   8 << gxs_get(parameters, GXS_TEX_WIDTH), 8 << gxs_get(parameters, GXS_TEX_HEIGHT),
                   gxs_texture_format_name((gxs_texture_format)gxs_get(parameters, GXS_TEX_FORMAT)), size,
                   end > start ? end - start : 0, next ? "\"" : "the data ends", next ? next->name.text : "",
                   next ? "\" begins" : "");
    }
}

void gxs_check_texels(gxs_check *check, const gxs_subject *file, const gxs_g3d_texture_set *set) {
    for (int i = 0; i < set->texture_count; i++) {
        check_texture(check, file, set, &set->textures[i]);
    }
}

static bool has_right_mark(const gxs_g3d_texture *texture, const gxs_g3d_palette *palette) {
    bool marked = palette->flags & GXS_G3D_PALETTE_4_COLORS;
    return marked == (gxs_get(texture->parameters, GXS_TEX_FORMAT) == GXS_FORMAT_PALETTE4);
}

void gxs_check_pairing(gxs_check *check, gxs_site site, const gxs_g3d_texture_set *textures, int texture,
                       const gxs_g3d_texture_set *palettes, int palette) {
    const char *texture_name = textures->textures[texture].name.text;
    const char *palette_name = palettes->palettes[palette].name.text;
    gxs_texture_format format = (gxs_texture_format)gxs_get(textures->textures[texture].parameters, GXS_TEX_FORMAT);
    if (!has_right_mark(&textures->textures[texture], &palettes->palettes[palette])) {
        gxs_report(check, RULE_PALETTE_FORMAT, site,
                   "the texture \"%s\" is %s, and the palette \"%s\" is %smarked as one of 4 colours", texture_name,
                   gxs_texture_format_name(format), palette_name, format == GXS_FORMAT_PALETTE4 ? "not " : "");
    }
    size_t used = gxs_colors_used(textures, texture);
    size_t held = gxs_palette_size(palettes, palette) / COLOR_SIZE;
    if (used > held) {
        gxs_report(check, RULE_PALETTE_INDEX, site,
                   "the texture \"%s\" uses index %zu, and the palette \"%s\" has %zu colours", texture_name, used - 1,
                   palette_name, held);
    }
}

static bool some_palette_suits(const gxs_g3d_texture_set *set, int texture) {
    size_t used = gxs_colors_used(set, texture);
    for (int i = 0; i < set->palette_count; i++) {
        if (has_right_mark(&set->textures[texture], &set->palettes[i]) &&
            gxs_palette_size(set, i) / COLOR_SIZE >= used) {
            return true;
        }
    }
    return false;
}

/* Games do pair a texture with another palette than its namesake, so only one that none suits is at fault. */
void gxs_check_namesakes(gxs_check *check, const gxs_subject *file) {
    const gxs_g3d_texture_set *set = file->asset->g3d->texture_set;
    for (int i = 0; i < set->texture_count; i++) {
        gxs_pairing pairing = gxs_texture_pair(set, i, NULL, 0);
        if (pairing.basis == GXS_PAIRED_BY_NAME && !some_palette_suits(set, i)) {
            gxs_check_pairing(check, gxs_site_at(file, set->textures[i].offset), set, i, set, pairing.palette);
        }
    }
}

/* A TEX0 block. */
#include "g3d/parser.h"

enum { BLOCK_HEADER_SIZE = 8, SIZE_UNIT = 8 };

static const char header[] = "the TEX0 header";

/* How the header describes one of its three kinds of data. */
typedef struct {
    uint32_t size;
    uint16_t flags;
    uint64_t dictionary, data;
} region;

/* The palettes have their flags before their dictionary's offset, and the textures after it. */
static region read_region(gxs_reader *in, uint64_t base, bool flags_first) {
    region found;
    gxs_read_u32(in, header); /* where a game notes the place in video memory */
    found.size = gxs_read_u16(in, header) * (uint32_t)SIZE_UNIT;
    uint16_t first = gxs_read_u16(in, header);
    uint16_t second = gxs_read_u16(in, header);
    found.flags = flags_first ? first : second;
    found.dictionary = base + (flags_first ? second : first);
    gxs_read_u16(in, header);
    found.data = base + gxs_read_u32(in, header);
    return found;
}

static void read_texture_entries(gxs_g3d_parser *parser, uint64_t offset, gxs_g3d_texture_set *set) {
    gxs_g3d_dictionary names = gxs_g3d_read_dictionary(parser, offset, 8, "the texture dictionary");
    set->texture_tree = names.tree;
    set->texture_count = names.count;
    set->textures = gxs_g3d_allocate(parser, &set->texture_count, sizeof *set->textures);
    for (int i = 0; i < set->texture_count; i++) {
        gxs_g3d_texture *texture = &set->textures[i];
        texture->offset = gxs_g3d_open_entry(parser, &names, i, &texture->name);
        texture->parameters = gxs_read_u32(&parser->in, "a texture");
        texture->extra = gxs_read_u32(&parser->in, "a texture");
    }
}

static void read_palette_entries(gxs_g3d_parser *parser, uint64_t offset, gxs_g3d_texture_set *set) {
    gxs_g3d_dictionary names = gxs_g3d_read_dictionary(parser, offset, 4, "the palette dictionary");
    set->palette_tree = names.tree;
    set->palette_count = names.count;
    set->palettes = gxs_g3d_allocate(parser, &set->palette_count, sizeof *set->palettes);
    for (int i = 0; i < set->palette_count; i++) {
        gxs_g3d_palette *palette = &set->palettes[i];
        palette->offset = gxs_g3d_open_entry(parser, &names, i, &palette->name);
        palette->address = gxs_read_u16(&parser->in, "a palette");
        palette->flags = gxs_read_u16(&parser->in, "a palette");
    }
}

void gxs_g3d_read_texture_set(gxs_g3d_parser *parser, gxs_g3d_texture_set *set) {
    gxs_reader *in = &parser->in;
    uint64_t base = set->offset;
    gxs_reader_seek(in, base + BLOCK_HEADER_SIZE, header);
    region texels = read_region(in, base, false);
    region compressed = read_region(in, base, false);
    uint64_t indices = base + gxs_read_u32(in, header);
    region colors = read_region(in, base, true);

    read_texture_entries(parser, texels.dictionary, set);
    if (colors.dictionary != base) { /* a game takes an offset of 0 for no palettes */
        read_palette_entries(parser, colors.dictionary, set);
    } else { /* empty, and not NULL, to which C lets nothing be added */
        set->palettes = gxs_g3d_allocate(parser, &set->palette_count, sizeof *set->palettes);
    }
    set->texel_flags = texels.flags;
    set->compressed_flags = compressed.flags;
    set->color_flags = colors.flags;
    set->texels = gxs_g3d_read_span(in, texels.data, texels.size, "the texel data");
    set->compressed_texels = gxs_g3d_read_span(in, compressed.data, compressed.size, "the 4x4 texel data");
    set->compressed_indices = gxs_g3d_read_span(in, indices, compressed.size / 2, "the 4x4 index data");
    set->colors = gxs_g3d_read_span(in, colors.data, colors.size, "the palette data");
}

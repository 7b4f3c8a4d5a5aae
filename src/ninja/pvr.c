#include "gxscope/pvr.h"

#include "base/reader.h"

#include <string.h>

enum {
    TAG_SIZE = 4,
    CHUNK_HEADER_SIZE = 8,
    INDEX_CHUNK_SIZE = 8,
    TEXEL_SIZE = 2,
    VECTOR_SIDE = 2,
    VECTOR_SIZE = VECTOR_SIDE * VECTOR_SIDE * TEXEL_SIZE,
    FULL_CODEBOOK = 256,
    FULL_PALETTE = 256,
    BANK_COUNT = GXS_PVP_MAX_COLORS / GXS_PVP_BANK_SIZE,
};

/* ---- Colours */

enum { COLOR_YUV422 = 3, COLOR_ARGB8888 = 6 };

typedef struct {
    const char *name;
    uint8_t alpha_bits, red_bits, green_bits, blue_bits;
} color_format;

static const color_format color_formats[] = {
    [0] = {"ARGB1555", 1, 5, 5, 5}, [1] = {"RGB565", 0, 5, 6, 5},
    [2] = {"ARGB4444", 4, 4, 4, 4}, [COLOR_YUV422] = {"YUV422", 0, 0, 0, 0},
    [5] = {"RGB555", 0, 5, 5, 5},   [COLOR_ARGB8888] = {"ARGB8888", 8, 8, 8, 8}, /* palettes only */
};

static const char *color_format_name(unsigned code) {
    return code < GXS_COUNT(color_formats) ? color_formats[code].name : NULL;
}

/* Takes the low bits of a colour as a channel from 0 to 255, which is full if it has none. */
static uint8_t take_channel(uint32_t *color, unsigned bits) {
    uint32_t full = (1U << bits) - 1;
    uint32_t value = *color & full;
    *color >>= bits;
    return (uint8_t)(bits ? (value * UINT8_MAX + full / 2) / full : UINT8_MAX);
}

static gxs_rgba unpack_color(const color_format *format, uint32_t color) {
    gxs_rgba rgba;
    rgba.b = take_channel(&color, format->blue_bits);
    rgba.g = take_channel(&color, format->green_bits);
    rgba.r = take_channel(&color, format->red_bits);
    rgba.a = take_channel(&color, format->alpha_bits);
    return rgba;
}

static uint8_t from_32nds(int value) {
    return (uint8_t)(value < 0 ? 0 : value / 32 > UINT8_MAX ? UINT8_MAX : value / 32);
}

/* Each texel has its own Y in its high byte. Of a pair, the left has U in its low byte and the right has V. */
static gxs_rgba unpack_yuv(uint32_t texel, uint32_t left, uint32_t right) {
    int y = 32 * (int)(texel >> 8);
    int u = (int)(left & UINT8_MAX) - 128;
    int v = (int)(right & UINT8_MAX) - 128;
    return (gxs_rgba){from_32nds(y + 44 * v), from_32nds(y - 11 * u - 22 * v), from_32nds(y + 55 * u), UINT8_MAX};
}

/* ---- Layouts */

typedef enum { STORE_ROWS, STORE_TWIDDLED, STORE_VECTORS, STORE_FEW_VECTORS } storage;

typedef struct {
    const char *name;
    storage storage;
    int bits;          /* a texel */
    int smallest_size; /* the bytes of the 1x1 level, padding included; 0 if there are no mipmaps */
} layout;

static const layout layouts[] = {
    [0x01] = {"twiddled", STORE_TWIDDLED, 16, 0},
    [0x02] = {"twiddled with mipmaps", STORE_TWIDDLED, 16, 4},
    [0x03] = {"VQ", STORE_VECTORS, 2, 0},
    [0x04] = {"VQ with mipmaps", STORE_VECTORS, 2, 1},
    [0x05] = {"4-bit palette", STORE_TWIDDLED, 4, 0},
    [0x06] = {"4-bit palette with mipmaps", STORE_TWIDDLED, 4, 2},
    [0x07] = {"8-bit palette", STORE_TWIDDLED, 8, 0},
    [0x08] = {"8-bit palette with mipmaps", STORE_TWIDDLED, 8, 4},
    [0x09] = {"rectangle", STORE_ROWS, 16, 0},
    [0x0B] = {"stride", STORE_ROWS, 16, 0},
    [0x0D] = {"twiddled rectangle", STORE_TWIDDLED, 16, 0},
    [0x10] = {"small VQ", STORE_FEW_VECTORS, 2, 0},
    [0x11] = {"small VQ with mipmaps", STORE_FEW_VECTORS, 2, 1},
    [0x12] = {"twiddled with padded mipmaps", STORE_TWIDDLED, 16, 8},
};

static size_t level_size(const layout *form, int width, int height) {
    return ((size_t)width * height * form->bits + 7) / 8;
}

/* The smaller levels come first. */
static size_t mipmaps_size(const layout *form, int width) {
    size_t size = form->smallest_size;
    for (int side = 2; size > 0 && side < width; side *= 2) {
        size += level_size(form, side, side);
    }
    return size;
}

static size_t codebook_vectors(const layout *form, int width) {
    if (form->storage != STORE_FEW_VECTORS) {
        return form->storage == STORE_VECTORS ? FULL_CODEBOOK : 0;
    }
    bool mipmapped = form->smallest_size > 0;
    if (width <= 16) {
        return 16;
    }
    if (width == 32) {
        return mipmapped ? 64 : 32;
    }
    return width == 64 && !mipmapped ? 128 : FULL_CODEBOOK;
}

/* The bits of y and x alternate within a square, and a rectangle is a row or a column of squares. */
static size_t twiddle(int x, int y, int width, int height) {
    int side = width < height ? width : height;
    size_t index = (size_t)(x / side + y / side) * side * side;
    for (int bit = 0; 1 << bit < side; bit++) {
        index += (size_t)(y >> bit & 1) << 2 * bit | (size_t)(x >> bit & 1) << (2 * bit + 1);
    }
    return index;
}

/* A colour, or an index into the palette. */
static uint32_t texel_at(const gxs_pvr *pvr, int x, int y) {
    const layout *form = &layouts[pvr->layout];
    if (pvr->codebook.size > 0) {
        size_t block = twiddle(x / VECTOR_SIDE, y / VECTOR_SIDE, pvr->width / VECTOR_SIDE, pvr->height / VECTOR_SIDE);
        size_t vector = (size_t)pvr->texels.data[block] * VECTOR_SIZE % pvr->codebook.size;
        size_t texel = twiddle(x % VECTOR_SIDE, y % VECTOR_SIDE, VECTOR_SIDE, VECTOR_SIDE);
        return gxs_load_u16(pvr->codebook.data + vector + texel * TEXEL_SIZE);
    }
    size_t index = form->storage == STORE_ROWS ? (size_t)y * pvr->width + x : twiddle(x, y, pvr->width, pvr->height);
    size_t bit = index * form->bits;
    const uint8_t *at = pvr->texels.data + bit / 8;
    return pvr->palette_size > 0 ? (uint32_t)(*at >> bit % 8) % pvr->palette_size : gxs_load_u16(at);
}

/* ---- Textures */

static bool has_tag(gxs_bytes bytes, size_t offset, const char *tag) {
    return offset + TAG_SIZE <= bytes.size && memcmp(bytes.data + offset, tag, TAG_SIZE) == 0;
}

bool gxs_pvr_detect(gxs_bytes bytes) {
    return has_tag(bytes, 0, "GBIX") || has_tag(bytes, 0, "PVRT");
}

/* Real files leave the sizes of their chunks 0, so the size of the texels is never taken from there. */
static void read_index_chunk(gxs_reader *reader, gxs_pvr *pvr) {
    gxs_read_bytes(reader, TAG_SIZE, "the GBIX chunk");
    uint32_t size = gxs_read_u32(reader, "the GBIX chunk");
    size = size ? size : INDEX_CHUNK_SIZE;
    pvr->has_index = true;
    pvr->global_index = gxs_read_u32(reader, "the global index");
    uint32_t bank = size >= INDEX_CHUNK_SIZE ? gxs_read_u32(reader, "the palette bank") : 0;
    pvr->bank = bank < BANK_COUNT ? bank : 0; /* some tools fill it with spaces */
    gxs_reader_seek(reader, (uint64_t)CHUNK_HEADER_SIZE + size, "the PVRT chunk");
}

static bool is_power_of_two(int value) {
    return (value & (value - 1)) == 0;
}

static bool check_size(gxs_reader *reader, size_t offset, const layout *form, int width, int height) {
    const char *fault = NULL;
    if (width < 2 || height < 2 || width > GXS_PVR_MAX_SIDE || height > GXS_PVR_MAX_SIDE) {
        fault = "from 2 to 1024";
    } else if (form->storage != STORE_ROWS && !(is_power_of_two(width) && is_power_of_two(height))) {
        fault = "powers of two";
    } else if (form->smallest_size > 0 && width != height) {
        fault = "equal";
    }
    return !fault || GXS_FAIL_AT(reader, offset, "the size is %dx%d, but in the layout \"%s\" the sides must be %s",
                                 width, height, form->name, fault);
}

static bool read_header(gxs_reader *reader, gxs_pvr *pvr) {
    size_t top = reader->offset;
    if (!has_tag(reader->bytes, top, "PVRT")) {
        return GXS_FAIL_AT(reader, top, "expected a PVRT chunk");
    }
    gxs_read_bytes(reader, CHUNK_HEADER_SIZE, "the PVRT chunk");
    size_t codes = reader->offset;
    pvr->color_format = gxs_read_u8(reader, "the colour format");
    pvr->layout = gxs_read_u8(reader, "the layout");
    gxs_read_u16(reader, "the PVRT chunk");
    size_t sides = reader->offset;
    pvr->width = gxs_read_u16(reader, "the width");
    pvr->height = gxs_read_u16(reader, "the height");
    if (pvr->layout >= GXS_COUNT(layouts) || !layouts[pvr->layout].name) {
        return GXS_FAIL_AT(reader, codes + 1, "the layout 0x%02X is not supported", pvr->layout);
    }
    const layout *form = &layouts[pvr->layout];
    pvr->layout_name = form->name;
    pvr->palette_size = form->bits == 4 || form->bits == 8 ? 1 << form->bits : 0;
    pvr->color_format_name = pvr->palette_size > 0 ? "indexed" : color_format_name(pvr->color_format);
    if (!pvr->color_format_name || (pvr->palette_size == 0 && pvr->color_format == COLOR_ARGB8888)) {
        return GXS_FAIL_AT(reader, codes, "the colour format 0x%02X is not supported", pvr->color_format);
    }
    return check_size(reader, sides, form, pvr->width, pvr->height);
}

bool gxs_pvr_read(const char *name, gxs_bytes bytes, gxs_pvr *pvr, gxs_error *error) {
    gxs_reader reader = gxs_reader_open(name, bytes, error);
    *pvr = (gxs_pvr){0};
    if (has_tag(bytes, 0, "GBIX")) {
        read_index_chunk(&reader, pvr);
    }
    if (!read_header(&reader, pvr)) {
        return false;
    }
    const layout *form = &layouts[pvr->layout];
    pvr->codebook.size = codebook_vectors(form, pvr->width) * VECTOR_SIZE;
    pvr->codebook.data = gxs_read_bytes(&reader, pvr->codebook.size, "the codebook");
    gxs_read_bytes(&reader, mipmaps_size(form, pvr->width), "the mipmaps");
    pvr->texels.size = level_size(form, pvr->width, pvr->height);
    pvr->texels.data = gxs_read_bytes(&reader, pvr->texels.size, "the texels");
    return !reader.failed;
}

/* A palette of 256 colours starts at a multiple of 256. */
static int64_t bank_start(const gxs_pvp *pvp, const gxs_pvr *pvr, uint32_t bank) {
    int64_t start = (int64_t)bank * GXS_PVP_BANK_SIZE;
    return (pvr->palette_size == FULL_PALETTE ? start - start % FULL_PALETTE : start) - pvp->first;
}

bool gxs_pvp_has_bank(const gxs_pvp *pvp, const gxs_pvr *pvr, uint32_t bank) {
    int64_t start = bank_start(pvp, pvr, bank);
    return start >= 0 && start < pvp->count;
}

static void select_palette(const gxs_pvr *pvr, const gxs_pvp *pvp, uint32_t bank, gxs_rgba palette[FULL_PALETTE]) {
    int start = pvp && gxs_pvp_has_bank(pvp, pvr, bank) ? (int)bank_start(pvp, pvr, bank) : 0;
    for (int i = 0; i < pvr->palette_size; i++) {
        uint8_t grey = (uint8_t)(pvp ? 0 : i * UINT8_MAX / (pvr->palette_size - 1));
        palette[i] = pvp && start + i < pvp->count ? pvp->colors[start + i] : (gxs_rgba){grey, grey, grey, UINT8_MAX};
    }
}

static gxs_rgba color_at(const gxs_pvr *pvr, const gxs_rgba *palette, int x, int y) {
    uint32_t texel = texel_at(pvr, x, y);
    if (pvr->palette_size > 0) {
        return palette[texel];
    }
    if (pvr->color_format == COLOR_YUV422) {
        return unpack_yuv(texel, texel_at(pvr, x & ~1, y), texel_at(pvr, (x | 1) < pvr->width ? x | 1 : x - 1, y));
    }
    return unpack_color(&color_formats[pvr->color_format], texel);
}

bool gxs_pvr_decode(const gxs_pvr *pvr, const gxs_pvp *pvp, uint32_t bank, gxs_image *image, gxs_error *error) {
    if (!gxs_image_create(image, pvr->width, pvr->height, error)) {
        return false;
    }
    gxs_rgba palette[FULL_PALETTE] = {0};
    select_palette(pvr, pvp, bank, palette);
    for (int y = 0; y < pvr->height; y++) {
        for (int x = 0; x < pvr->width; x++) {
            image->pixels[(size_t)y * pvr->width + x] = color_at(pvr, palette, x, y);
        }
    }
    return true;
}

/* ---- Palettes */

bool gxs_pvp_detect(gxs_bytes bytes) {
    return has_tag(bytes, 0, "PVPL");
}

bool gxs_pvp_read(const char *name, gxs_bytes bytes, gxs_pvp *pvp, gxs_error *error) {
    gxs_reader reader = gxs_reader_open(name, bytes, error);
    if (!gxs_pvp_detect(bytes)) {
        return GXS_FAIL_AT(&reader, 0, "expected a PVPL chunk");
    }
    gxs_read_bytes(&reader, CHUNK_HEADER_SIZE, "the PVPL chunk");
    unsigned format = gxs_read_u16(&reader, "the colour format");
    int bank = gxs_read_u16(&reader, "the bank") % BANK_COUNT;
    int entry = gxs_read_u16(&reader, "the first entry");
    *pvp = (gxs_pvp){.color_format_name = color_format_name(format), .first = bank * GXS_PVP_BANK_SIZE + entry};
    size_t count_offset = reader.offset;
    pvp->count = gxs_read_u16(&reader, "the count of colours");
    if (!pvp->color_format_name || format == COLOR_YUV422) {
        return GXS_FAIL_AT(&reader, CHUNK_HEADER_SIZE, "the colour format 0x%02X is not supported", format);
    }
    if (pvp->count > GXS_PVP_MAX_COLORS) {
        return GXS_FAIL_AT(&reader, count_offset, "the palette has %d colours; the limit is %d", pvp->count,
                           GXS_PVP_MAX_COLORS);
    }
    for (int i = 0; i < pvp->count; i++) {
        bool is_wide = format == COLOR_ARGB8888;
        uint32_t color = is_wide ? gxs_read_u32(&reader, "a colour") : gxs_read_u16(&reader, "a colour");
        pvp->colors[i] = unpack_color(&color_formats[format], color);
    }
    return !reader.failed;
}

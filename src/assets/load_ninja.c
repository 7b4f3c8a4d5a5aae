/* CellSprite files, and the textures and palettes that they name. */
#include "assets/loading.h"
#include "gxscope/file.h"

#include <string.h>

gxs_format gxs_refine_ninja(gxs_bytes bytes) {
    static const gxs_format formats[][2] = {
        {{"nj", "Ninja2 CellSprite data"}, {"spa", "Ninja2 CellSprite text"}},
        {{"spj", "cell sprite"}, {"spa", "cell sprite"}},
        {{"csj", "cell stream"}, {"csa", "cell stream"}},
        {{"njm", "sprite motion"}, {"nam", "sprite motion"}},
        {{"njt", "texture list"}, {"nat", "texture list"}},
    };
    gxs_ninja_file *file = gxs_ninja_read("", bytes, NULL, NULL);
    gxs_format format = formats[0][bytes.size > 0 && bytes.data[0] != 'N'];
    if (file && (file->sprite_count + file->texlist_count > 0) != (file->stream_count + file->motion_count > 0)) {
        int row = file->sprite_count ? 1 : file->stream_count ? 2 : file->motion_count ? 3 : 4;
        format = formats[row][file->is_text];
    }
    gxs_ninja_free(file);
    return format;
}

/* ---- Finding textures */

static bool was_given(const gxs_loading *loading, const gxs_source *source) {
    for (size_t i = 0; i < loading->source_count; i++) {
        if (loading->sources[i].bytes.data == source->bytes.data) {
            return true;
        }
    }
    return false;
}

static size_t stem_length(const char *name) {
    static const char *const known[] = {".pvr", ".PVR", ".png", ".PNG"};
    const char *extension = gxs_path_extension(name);
    for (size_t i = 0; i < GXS_COUNT(known); i++) {
        if (strcmp(extension, known[i]) == 0) {
            return (size_t)(extension - name);
        }
    }
    return strlen(name);
}

typedef enum { AS_WRITTEN, LOWER_CASE, UPPER_CASE, CASE_COUNT } letter_case;

static void spell_file_name(const char *name, const char *extension, letter_case letters, gxs_buffer *out) {
    gxs_buffer_clear(out);
    for (size_t i = 0, length = stem_length(name); i < length; i++) {
        char first = letters == LOWER_CASE ? 'A' : 'a';
        bool changes = letters != AS_WRITTEN && name[i] >= first && name[i] <= first + ('z' - 'a');
        gxs_buffer_u8(out, (uint8_t)name[i] ^ (changes ? 'a' - 'A' : 0));
    }
    gxs_buffer_printf(out, ".%s", extension);
}

/* The first of `extensions`, a list that ends with NULL, that was given; or else the first that lies beside. The
 * case of a name meant nothing on a Dreamcast's disc. */
static gxs_sprite_source find_source(gxs_loading *loading, const char *name, const char *const *extensions) {
    gxs_sprite_source best = {0};
    gxs_buffer reference = {0};
    for (letter_case letters = AS_WRITTEN; letters < CASE_COUNT && !best.name; letters++) {
        for (size_t i = 0; extensions[i] && (!best.name || best.searched); i++) {
            spell_file_name(name, extensions[i], letters, &reference);
            gxs_source found;
            if (gxs_loading_find_beside(loading, gxs_buffer_text(&reference), &found) &&
                (!best.name || was_given(loading, &found))) {
                best = (gxs_sprite_source){found.name, found.bytes, !was_given(loading, &found)};
            }
        }
    }
    gxs_buffer_free(&reference);
    return best;
}

static bool has_bank(gxs_bytes palette, const gxs_pvr *pvr, uint32_t bank) {
    gxs_pvp pvp;
    return gxs_pvp_read("", palette, &pvp, NULL) && gxs_pvp_has_bank(&pvp, pvr, bank);
}

/* Banks are shared by all textures, so a palette of another name serves if the texture's own lacks the bank. */
static void find_palette(gxs_loading *loading, const char *name, gxs_sprite_picture *picture) {
    gxs_pvr pvr;
    if (!picture->image.name || !gxs_pvr_read("", picture->image.bytes, &pvr, NULL) || pvr.palette_size == 0) {
        return;
    }
    uint32_t bank = picture->bank == GXS_NINJA_NONE ? pvr.bank : (uint32_t)picture->bank;
    picture->palette = find_source(loading, name, (const char *const[]){"pvp", "PVP", NULL});
    for (size_t i = 0; i < loading->source_count && !has_bank(picture->palette.bytes, &pvr, bank); i++) {
        const gxs_source *source = &loading->sources[i];
        if (has_bank(source->bytes, &pvr, bank)) {
            picture->palette = (gxs_sprite_source){source->name, source->bytes, false};
        }
    }
}

static void find_pictures(gxs_loading *loading, const gxs_ninja_texlist *list, gxs_sprite_picture *pictures) {
    for (size_t i = 0; i < list->count; i++) {
        const char *name = list->textures[i].name;
        size_t first = 0; /* of that name, whose file need not be read again */
        while (strcmp(list->textures[first].name, name) != 0) {
            first++;
        }
        pictures[i].bank = list->textures[i].bank;
        pictures[i].image = first < i
                                ? pictures[first].image
                                : find_source(loading, name, (const char *const[]){"pvr", "PVR", "png", "PNG", NULL});
        find_palette(loading, name, &pictures[i]);
    }
}

/* ---- Loading */

bool gxs_load_ninja(gxs_loading *loading, gxs_error *error) {
    gxs_ninja_file *file = gxs_ninja_read(loading->source->name, loading->source->bytes, loading->notes, error);
    if (!file) {
        return false;
    }
    gxs_sprite_picture *pictures = gxs_arena_alloc(&loading->assets->arena, file->texture_count, sizeof *pictures);
    if (!pictures) {
        gxs_ninja_free(file);
        return GXS_FAIL_MEMORY(error);
    }
    for (size_t i = 0, first = 0; i < file->texlist_count; first += file->texlists[i++].count) {
        find_pictures(loading, &file->texlists[i], pictures + first);
    }
    return gxs_loading_add(loading, (gxs_asset){.kind = GXS_ASSET_SPRITE, .sprite = {file, pictures}}, error);
}

bool gxs_load_pvr(gxs_loading *loading, gxs_error *error) {
    const gxs_source *source = loading->source;
    gxs_sprite_picture picture = {.image = {source->name, source->bytes, false}, .bank = GXS_NINJA_NONE};
    find_palette(loading, gxs_path_name(source->name), &picture);
    gxs_asset asset = {.kind = GXS_ASSET_IMAGE};
    return gxs_sprite_picture_decode(&picture, &asset.image, loading->notes, error) &&
           gxs_loading_add(loading, asset, error);
}

bool gxs_load_pvp(gxs_loading *loading, gxs_error *error) {
    gxs_pvp *palette = gxs_arena_alloc(&loading->assets->arena, 1, sizeof *palette);
    if (!palette) {
        return GXS_FAIL_MEMORY(error);
    }
    return gxs_pvp_read(loading->source->name, loading->source->bytes, palette, error) &&
           gxs_loading_add(loading, (gxs_asset){.kind = GXS_ASSET_PALETTE, .palette = palette}, error);
}

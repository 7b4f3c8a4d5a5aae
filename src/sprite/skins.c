#include "sprite/skins.h"

#include "gxscope/pvr.h"

#include <stdlib.h>

enum {
    MAX_SKINS = 1024,
    MAX_SOURCE_PIXELS = 1 << 24, /* of all skins, before they are made smaller */
    PALETTE_ALIGNMENT = 16,
};

bool gxs_sprite_picture_decode(const gxs_sprite_picture *picture, gxs_image *image, gxs_notes *notes,
                               gxs_error *error) {
    const gxs_sprite_source *source = &picture->image;
    if (gxs_png_recognize(source->bytes)) {
        return gxs_png_decode(source->name, source->bytes, image, error);
    }
    gxs_pvr pvr;
    if (!gxs_pvr_read(source->name, source->bytes, &pvr, error)) {
        return false;
    }
    gxs_pvp pvp;
    bool has_palette = pvr.palette_size > 0 && picture->palette.name;
    if (has_palette && !gxs_pvp_read(picture->palette.name, picture->palette.bytes, &pvp, error)) {
        return false;
    }
    if (pvr.palette_size > 0 && !has_palette) {
        gxs_notes_add(notes, GXS_NOTE_WARNING,
                      "%s: its palette, a pvp of the same name, is missing; it is shown in greys", source->name);
    }
    uint32_t bank = picture->bank == GXS_NINJA_NONE ? pvr.bank : (uint32_t)picture->bank;
    if (has_palette && !gxs_pvp_has_bank(&pvp, &pvr, bank)) {
        gxs_notes_add(notes, GXS_NOTE_WARNING, "%s: no palette has bank %u; the first colours of %s are used",
                      source->name, (unsigned)bank, picture->palette.name);
    }
    return gxs_pvr_decode(&pvr, has_palette ? &pvp : NULL, bank, image, error);
}

static gxs_skin *items_of(const gxs_skins *skins, size_t *count) {
    *count = skins->items.size / sizeof(gxs_skin);
    return (gxs_skin *)skins->items.data;
}

/* ---- Making */

typedef struct {
    const gxs_skin_order *order;
    size_t pixels; /* quantised so far */
    gxs_notes *notes;
    gxs_error *error;
} workshop;

static gxs_sprite_picture picture_of(const gxs_skin_order *order, int texture) {
    gxs_sprite_picture picture = order->pictures ? order->pictures[texture] : (gxs_sprite_picture){0};
    if (order->no_search && picture.image.searched) {
        picture.image.name = NULL;
    }
    if (order->no_search && picture.palette.searched) {
        picture.palette.name = NULL;
    }
    return picture;
}

/* `budget` is as in gxs_quantize_options. */
static bool quantize(workshop *shop, gxs_skin *skin, size_t budget) {
    gxs_sprite_picture picture = picture_of(shop->order, skin->texture);
    gxs_image image = {0};
    if (!gxs_sprite_picture_decode(&picture, &image, shop->notes, shop->error)) {
        return false;
    }
    size_t pixels = (size_t)image.width * image.height;
    gxs_look look = gxs_look_numbered(skin->look);
    for (size_t i = 0; i < pixels; i++) {
        image.pixels[i] = gxs_look_apply(look, image.pixels[i]);
    }
    /* Padding keeps every texel as it is, but only a stretched picture can repeat. */
    gxs_quantize_options options = {.budget = budget, .pad = !shop->order->demands[skin->texture].wraps};
    gxs_quantized_free(&skin->data);
    bool ok = gxs_quantize(&image, &options, &skin->data, shop->error);
    skin->source_width = image.width;
    skin->source_height = image.height;
    gxs_image_free(&image);
    return ok;
}

static bool add_skin(workshop *shop, gxs_skins *skins, int texture, int look) {
    const gxs_skin_order *order = shop->order;
    if (!picture_of(order, texture).image.name) {
        gxs_notes_add(
            shop->notes, GXS_NOTE_WARNING,
            "%s: texture \"%s\" is missing: there is no pvr or PNG of that name; its cells are drawn untextured",
            order->file, order->list->textures[texture].name);
        return true;
    }
    if (skins->items.size == MAX_SKINS * sizeof(gxs_skin) || shop->pixels > MAX_SOURCE_PIXELS) {
        return GXS_FAIL(
            shop->error,
            "%s: texture \"%s\": counting each blend mode, the sprite has more than %d textures or %d texels",
            order->file, order->list->textures[texture].name, MAX_SKINS, MAX_SOURCE_PIXELS);
    }
    gxs_skin *skin = (gxs_skin *)gxs_buffer_extend(&skins->items, sizeof *skin);
    if (!skin) {
        return GXS_FAIL_MEMORY(shop->error);
    }
    *skin = (gxs_skin){.texture = texture, .look = look};
    bool ok = quantize(shop, skin, 0);
    shop->pixels += (size_t)skin->source_width * skin->source_height;
    return ok;
}

/* The largest size, halving from all of memory, to which the skins must be cut so that they fit together. */
static size_t find_size_cap(const gxs_skin *items, size_t count) {
    for (size_t cap = GXS_TEXTURE_MEMORY_SIZE;; cap /= 2) {
        size_t total = 0;
        for (size_t i = 0; i < count; i++) {
            total += items[i].data.texels.size < cap ? items[i].data.texels.size : cap;
        }
        if (total <= GXS_TEXTURE_MEMORY_SIZE) {
            return cap;
        }
    }
}

static void note_losses(const workshop *shop, const gxs_skin *skin) {
    const char *file = shop->order->file;
    const char *name = shop->order->list->textures[skin->texture].name;
    if (skin->data.used_width < skin->source_width || skin->data.used_height < skin->source_height) {
        gxs_notes_add(shop->notes, GXS_NOTE_WARNING, "%s: texture \"%s\" is reduced from %dx%d to %dx%d to fit the DS",
                      file, name, skin->source_width, skin->source_height, skin->data.used_width,
                      skin->data.used_height);
    }
    if (skin->data.color_error > 0) {
        gxs_notes_add(shop->notes, GXS_NOTE_INFO,
                      "%s: texture \"%s\" loses colours on the DS: they are off by %d of 255", file, name,
                      skin->data.color_error);
    }
}

static bool place_skins(workshop *shop, gxs_skins *skins) {
    size_t count;
    gxs_skin *items = items_of(skins, &count);
    size_t cap = find_size_cap(items, count);
    for (size_t i = 0; i < count; i++) {
        gxs_skin *skin = &items[i];
        if (skin->data.texels.size > cap && !quantize(shop, skin, cap)) {
            return false;
        }
        size_t palette_size = (skin->data.palette.size + PALETTE_ALIGNMENT - 1) / PALETTE_ALIGNMENT * PALETTE_ALIGNMENT;
        /* A 4-colour texture can reach only the first 64 KiB. */
        size_t reach = skin->data.format == GXS_FORMAT_PALETTE4 ? 1 << 16 : GXS_PALETTE_MEMORY_SIZE;
        if (skins->palette_bytes + palette_size > reach) {
            gxs_notes_add(shop->notes, GXS_NOTE_WARNING,
                          "%s: texture \"%s\": the DS has no room left for its palette; its cells are drawn untextured",
                          shop->order->file, shop->order->list->textures[skin->texture].name);
            gxs_quantized_free(&skin->data);
            continue;
        }
        note_losses(shop, skin);
        skin->address = (uint32_t)skins->texture_bytes;
        skin->palette_address = (uint32_t)skins->palette_bytes;
        skins->texture_bytes += skin->data.texels.size;
        skins->palette_bytes += palette_size;
    }
    return true;
}

bool gxs_skins_make(gxs_skins *skins, const gxs_skin_order *order, gxs_notes *notes, gxs_error *error) {
    workshop shop = {.order = order, .notes = notes, .error = error};
    for (int texture = 0; texture < (int)order->list->count; texture++) {
        for (int look = 0; look < LOOK_COUNT; look++) {
            if (order->demands[texture].looks[look] && !add_skin(&shop, skins, texture, look)) {
                return false;
            }
        }
    }
    return place_skins(&shop, skins);
}

void gxs_skins_free(gxs_skins *skins) {
    size_t count;
    gxs_skin *items = items_of(skins, &count);
    for (size_t i = 0; i < count; i++) {
        gxs_quantized_free(&items[i].data);
    }
    gxs_buffer_free(&skins->items);
}

/* ---- Using */

static int compare_skins(const void *left, const void *right) {
    const gxs_skin *a = left;
    const gxs_skin *b = right;
    return a->texture != b->texture ? a->texture - b->texture : a->look - b->look;
}

const gxs_skin *gxs_skins_find(const gxs_skins *skins, int texture, gxs_look look) {
    size_t count;
    const gxs_skin *items = items_of(skins, &count);
    gxs_skin key = {.texture = texture, .look = gxs_look_number(look)};
    const gxs_skin *found = count > 0 ? bsearch(&key, items, count, sizeof key, compare_skins) : NULL;
    return found && found->data.texels.size > 0 ? found : NULL;
}

void gxs_skins_load(const gxs_skins *skins, gxs_bus *bus) {
    size_t count;
    const gxs_skin *items = items_of(skins, &count);
    for (size_t i = 0; i < count; i++) {
        if (items[i].data.texels.size > 0) {
            gxs_bus_texture(bus, items[i].address, gxs_buffer_bytes(&items[i].data.texels));
        }
        if (items[i].data.palette.size > 0) {
            gxs_bus_palette(bus, items[i].palette_address, gxs_buffer_bytes(&items[i].data.palette));
        }
    }
}

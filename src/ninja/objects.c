#include "ninja/objects.h"

#include "ninja/cell.h"

#include <stdio.h>

static bool read_count(const gxs_ninja_memory *memory, size_t index, const char *what, size_t limit, size_t *count) {
    *count = gxs_ninja_word(memory, index);
    return *count <= limit ||
           FAIL_AT_WORD(memory, index, "the count of %s is %zu; the limit is %zu", what, *count, limit);
}

/* The format does not say where a binary entry keeps its bank, so only what PTEXN wrote is known: the bank plus one. */
static int read_bank(const gxs_ninja_memory *memory, size_t entry) {
    return memory->loader->file.is_text ? (int)gxs_ninja_word(memory, entry + TEXNAME_ADDRESS) - 1 : GXS_NINJA_NONE;
}

static bool read_texlist(const gxs_ninja_memory *memory, size_t top, gxs_ninja_texlist *list) {
    size_t room = GXS_NINJA_MAX_TEXTURES - memory->loader->file.texture_count;
    size_t entry;
    if (!read_count(memory, top + TEXLIST_COUNT, "textures", room, &list->count) ||
        !gxs_ninja_follow_array(memory, top + TEXLIST_TEXTURES, DATA_TEXNAMES, &list->count, TEXNAME_WORDS, &entry)) {
        return false;
    }
    gxs_ninja_texture *textures = gxs_ninja_allocate(memory, list->count, sizeof *textures);
    list->textures = textures;
    memory->loader->file.texture_count += list->count;
    for (size_t i = 0; textures && i < list->count; i++, entry += TEXNAME_WORDS) {
        textures[i].name = gxs_ninja_follow_string(memory, entry + TEXNAME_NAME);
        textures[i].bank = read_bank(memory, entry);
        if (!textures[i].name) {
            return false;
        }
    }
    return textures != NULL;
}

static bool read_cell(const gxs_ninja_memory *memory, size_t at, gxs_ninja_cell *cell) {
    uint32_t words[CELL_WORDS];
    for (size_t i = 0; i < CELL_WORDS; i++) {
        words[i] = gxs_ninja_word(memory, at + i);
    }
    gxs_ninja_unpack_cell(words, cell);
    cell->place = gxs_ninja_place_of(memory, at);
    return gxs_ninja_cell_is_finite(cell) || FAIL_AT_WORD(memory, at, "the cell has a number that is not finite");
}

static bool read_sprite(const gxs_ninja_memory *memory, size_t top, gxs_ninja_sprite *sprite) {
    size_t at;
    if (!read_count(memory, top + SPRITE_CELL_COUNT, "cells", GXS_NINJA_MAX_CELLS, &sprite->cell_count) ||
        !gxs_ninja_follow_array(memory, top + SPRITE_CELLS, DATA_CELLS, &sprite->cell_count, CELL_WORDS, &at)) {
        return false;
    }
    gxs_ninja_cell *cells = gxs_ninja_allocate(memory, sprite->cell_count, sizeof *cells);
    if (!cells) {
        return false;
    }
    sprite->cells = cells;
    for (size_t i = 0; i < sprite->cell_count; i++) {
        if (!read_cell(memory, at + i * CELL_WORDS, &cells[i])) {
            return false;
        }
    }
    gxs_ninja_placement *placement = &sprite->placement;
    placement->angle = (int32_t)gxs_ninja_word(memory, top + SPRITE_ANGLE);
    return gxs_ninja_read_floats(memory, top + SPRITE_POSITION, 3, "the position", placement->position) &&
           gxs_ninja_read_floats(memory, top + SPRITE_SCALE, 2, "the scale", placement->scale) &&
           gxs_ninja_read_floats(memory, top + SPRITE_DIFFUSE, 4, "the diffuse colour", placement->diffuse) &&
           gxs_ninja_read_floats(memory, top + SPRITE_SPECULAR, 4, "the specular colour", sprite->specular);
}

static const struct {
    const char *noun;
    size_t words;
} objects[] = {
    [DATA_TEXLIST] = {"texlist", TEXLIST_WORDS},
    [DATA_SPRITE] = {"sprite", SPRITE_WORDS},
    [DATA_STREAM] = {"stream", STREAM_WORDS},
    [DATA_MOTION] = {"motion", MOTION_WORDS},
};

size_t gxs_ninja_object_words(gxs_ninja_data kind) {
    return objects[kind].words;
}

/* The name of object number `index` of its kind, made up if it has none. NULL if there is no room for it. */
static const char *admit(const gxs_ninja_memory *memory, size_t top, const char *noun, size_t index, const char *name) {
    enum { MADE_UP_NAME_SIZE = 32 };
    if (index == GXS_NINJA_MAX_OBJECTS) {
        (void)FAIL_AT_WORD(memory, top, "the file has more than %d %ss", GXS_NINJA_MAX_OBJECTS, noun);
        return NULL;
    }
    if (name) {
        return name;
    }
    char *made_up = gxs_ninja_allocate(memory, MADE_UP_NAME_SIZE, 1);
    if (made_up) {
        snprintf(made_up, MADE_UP_NAME_SIZE, "%s%zu", noun, index);
    }
    return made_up;
}

bool gxs_ninja_read_object(const gxs_ninja_memory *memory, gxs_ninja_data kind, size_t top, const char *name) {
    gxs_ninja_loader *loader = memory->loader;
    size_t *count = kind == DATA_TEXLIST  ? &loader->file.texlist_count
                    : kind == DATA_SPRITE ? &loader->file.sprite_count
                    : kind == DATA_STREAM ? &loader->file.stream_count
                                          : &loader->file.motion_count;
    name = admit(memory, top, objects[kind].noun, *count, name);
    if (!name) {
        return false;
    }
    size_t index = (*count)++;
    switch (kind) {
    case DATA_TEXLIST:
        loader->texlists[index].name = name;
        return read_texlist(memory, top, &loader->texlists[index]);
    case DATA_SPRITE:
        loader->sprites[index].name = name;
        return read_sprite(memory, top, &loader->sprites[index]);
    case DATA_STREAM:
        loader->streams[index].name = name;
        return gxs_ninja_read_stream(memory, top, &loader->streams[index]);
    default:
        loader->motions[index].name = name;
        return gxs_ninja_read_motion(memory, top, &loader->motions[index]);
    }
}

/* Cell sprites on a stage. */
#include "stage/stage.h"

#include "base/reader.h"
#include "gxscope/file.h"

#include <string.h>

typedef struct {
    gxs_sprite *sprite;
    const gxs_scene *scene; /* the stage's */
} sprite_state;

/* The files that go with a sprite. */
typedef struct {
    gxs_sprite_part *parts;
    const gxs_asset **assets; /* of each part */
    size_t count;
    const gxs_stage_options *options;
} company;

static int count(const gxs_asset *asset) {
    return asset->kind == GXS_ASSET_SPRITE ? (int)asset->sprite.file->sprite_count : 0;
}

static const char *name(const gxs_asset *asset, int index) {
    return asset->sprite.file->sprites[index].name;
}

/* ---- Preparing */

static bool have_one_stem(const char *a, const char *b) {
    size_t length = (size_t)(gxs_path_extension(a) - a);
    return length == (size_t)(gxs_path_extension(b) - b) && strncmp(a, b, length) == 0;
}

/* Every CellSprite file that was named, the sprite's own first; out of an archive, only those that share its name. */
static bool gather(gxs_stage *stage, const gxs_asset *own, company *files) {
    size_t total = gxs_assets_count(stage->assets);
    files->parts = gxs_arena_alloc(&stage->arena, total, sizeof *files->parts);
    files->assets = gxs_arena_alloc(&stage->arena, total, sizeof(const gxs_asset *));
    if (!files->parts || !files->assets) {
        return false;
    }
    files->assets[files->count++] = own;
    for (size_t i = 0; i < total; i++) {
        const gxs_asset *asset = gxs_assets_get(stage->assets, i);
        if (asset != own && asset->kind == GXS_ASSET_SPRITE &&
            (!asset->source->one_of_many || have_one_stem(asset->source->name, own->source->name))) {
            files->assets[files->count++] = asset;
        }
    }
    for (size_t i = 0; i < files->count; i++) {
        files->parts[i] = files->assets[i]->sprite;
    }
    return true;
}

static bool picks(const gxs_pick *pick, const gxs_asset *asset, const char *animation) {
    return strcmp(pick->name, animation) == 0 || gxs_pick_matches(pick, GXS_BY_FILE, animation, asset, 0);
}

static bool plays(void *user, size_t part, const char *animation) {
    const company *files = user;
    for (size_t i = 0; i < files->options->animation_count; i++) {
        if (picks(&files->options->animations[i], files->assets[part], animation)) {
            return true;
        }
    }
    return files->options->animation_count == 0;
}

static bool check_pick(const company *files, const gxs_pick *pick, gxs_error *error) {
    gxs_buffer names = {0};
    int listed = 0;
    bool found = strcmp(pick->name, "none") == 0;
    for (size_t part = 0; part < files->count; part++) {
        const gxs_ninja_file *file = files->parts[part].file;
        for (size_t i = 0; i < file->stream_count + file->motion_count; i++) {
            const char *animation =
                i < file->stream_count ? file->streams[i].name : file->motions[i - file->stream_count].name;
            found |= picks(pick, files->assets[part], animation);
            gxs_list_name(&names, animation, listed++);
        }
    }
    if (!found) {
        gxs_error_set(error, "%s: there is no stream or motion \"%s\"; %s%s", files->parts[0].file->name, pick->name,
                      listed ? "there is " : "the files hold none", gxs_buffer_text(&names));
    }
    gxs_buffer_free(&names);
    return found;
}

static bool prepare(gxs_stage *stage, gxs_slot *slot, const gxs_stage_options *options, gxs_notes *notes,
                    gxs_error *error) {
    company files = {.options = options};
    sprite_state *state = slot->state = gxs_arena_alloc(&stage->arena, 1, sizeof *state);
    if (!state || !gather(stage, slot->instance.asset, &files)) {
        return GXS_FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < options->animation_count; i++) {
        if (!check_pick(&files, &options->animations[i], error)) {
            return false;
        }
    }
    gxs_transform unmoved = gxs_transform_identity();
    if (memcmp(&slot->instance.transform, &unmoved, sizeof unmoved) != 0) {
        gxs_notes_add(notes, GXS_NOTE_WARNING,
                      "%s: --at, --rotate and --size do not apply to a cell sprite; --target and --eye choose its view",
                      gxs_slot_file(slot));
    }
    gxs_sprite_options wanted = {.parts = files.parts,
                                 .part_count = files.count,
                                 .index = (size_t)slot->index,
                                 .plays = plays,
                                 .user = &files,
                                 .no_search = options->no_search};
    *state = (sprite_state){gxs_sprite_create(&wanted, notes, error), &stage->scene};
    slot->instance.sprite = state->sprite;
    return state->sprite != NULL;
}

static void release(gxs_slot *slot) {
    const sprite_state *state = slot->state;
    gxs_sprite_free(state ? state->sprite : NULL);
}

/* ---- Drawing */

static void settle_scene(const gxs_slot *slot, gxs_scene *scene) {
    gxs_sprite_frame(slot->instance.sprite, &scene->camera);
    scene->manual_sort = true;
    scene->w_buffer = false;
}

static int frame_count(const gxs_slot *slot) {
    enum { LAST_TIME = INT32_MAX / GXS_FX_ONE };
    uint32_t frames = gxs_sprite_get_facts(slot->instance.sprite)->frame_count;
    return frames < LAST_TIME ? (int)frames : LAST_TIME;
}

static bool send(const gxs_slot *slot, const gxs_draw_context *context, gxs_bus *bus, gxs_frame *frame,
                 gxs_error *error) {
    (void)frame;
    const sprite_state *state = slot->state;
    int number = context->time >> 12;
    if (number < 0) {
        number = (number % frame_count(slot) + frame_count(slot)) % frame_count(slot);
    }
    gxs_sprite_load(state->sprite, bus);
    gxs_bus_send(bus, GXS_CMD_VIEWPORT, gxs_load_u32(state->scene->viewport));
    return gxs_sprite_draw(state->sprite, (uint32_t)number, &state->scene->camera, context->model_index, bus, error);
}

static const char *part_name(const gxs_slot *slot, gxs_origin_part part, int index) {
    const gxs_ninja_texlist *list = gxs_sprite_get_facts(slot->instance.sprite)->texlist;
    if (part == GXS_PART_NODE) {
        return "cell";
    }
    return part == GXS_PART_MATERIAL && list && (size_t)index < list->count ? list->textures[index].name : NULL;
}

static const char *why_empty(const gxs_slot *slot, const gxs_draw_context *context) {
    (void)slot;
    (void)context;
    return "every cell is hidden, fully transparent or less than a pixel across";
}

const gxs_drawable gxs_drawable_sprite = {
    .noun = "cell sprite",
    .staging = GXS_ON_SCREEN,
    .count = count,
    .name = name,
    .prepare = prepare,
    .release = release,
    .settle_scene = settle_scene,
    .frame_count = frame_count,
    .send = send,
    .part_name = part_name,
    .why_empty = why_empty,
};

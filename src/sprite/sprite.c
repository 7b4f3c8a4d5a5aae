/* Putting a sprite together from its files, and posing it. */
#include "sprite/sprite.h"

#include <stdlib.h>

static bool choose_sprite(gxs_sprite *sprite, const gxs_sprite_options *options, gxs_error *error) {
    if (options->part_count == 0 || options->index >= options->parts[0].file->sprite_count) {
        return GXS_FAIL(error, "the first file has no sprite number %zu", options->index);
    }
    sprite->facts.file = options->parts[0].file;
    sprite->facts.rest = &sprite->facts.file->sprites[options->index];
    return true;
}

/* ---- Streams and the motion */

static bool plays(const gxs_sprite_options *options, size_t part, const char *name) {
    return !options->plays || options->plays(options->user, part, name);
}

static bool bind_animations(gxs_sprite *sprite, const gxs_sprite_options *options, size_t part, gxs_notes *notes,
                            gxs_error *error) {
    const gxs_ninja_file *file = options->parts[part].file;
    gxs_sprite_facts *facts = &sprite->facts;
    for (size_t i = 0; i < file->stream_count; i++) {
        if (plays(options, part, file->streams[i].name) &&
            !gxs_timeline_add(&sprite->timeline, facts->rest, file->name, &file->streams[i], error)) {
            return false;
        }
    }
    for (size_t i = 0; i < file->motion_count; i++) {
        if (!plays(options, part, file->motions[i].name)) {
            continue;
        }
        if (facts->motion) {
            gxs_notes_add(notes, GXS_NOTE_INFO, "%s: motion %s is not played, since a sprite has one at a time",
                          file->name, file->motions[i].name);
        } else {
            facts->motion = &file->motions[i];
        }
    }
    uint32_t motion_frames = facts->motion && facts->motion->frame_count > 0 ? facts->motion->frame_count : 1;
    facts->frame_count = sprite->timeline.frame_count > motion_frames ? sprite->timeline.frame_count : motion_frames;
    facts->stream_count = sprite->timeline.stream_count;
    return true;
}

/* ---- Textures */

static gxs_skin_order order_of(const gxs_sprite_part *part, size_t list) {
    gxs_skin_order order = {.file = part->file->name, .list = &part->file->texlists[list], .pictures = part->pictures};
    for (size_t i = 0; order.pictures && i < list; i++) {
        order.pictures += part->file->texlists[i].count;
    }
    return order;
}

/* The nth sprite of a file goes with its nth list, or its last. A file with none takes the first that there is. */
static gxs_skin_order choose_texlist(const gxs_sprite_options *options) {
    for (size_t i = 0; i < options->part_count; i++) {
        size_t count = options->parts[i].file->texlist_count;
        size_t wanted = i == 0 ? options->index : 0;
        if (count > 0) {
            return order_of(&options->parts[i], wanted < count ? wanted : count - 1);
        }
    }
    return (gxs_skin_order){0};
}

static bool bind_textures(gxs_sprite *sprite, const gxs_sprite_options *options, gxs_notes *notes, gxs_error *error) {
    gxs_sprite_facts *facts = &sprite->facts;
    gxs_skin_order order = choose_texlist(options);
    size_t count = order.list ? order.list->count : 0;
    gxs_texture_demand *demands = calloc(count + 1, sizeof *demands);
    order.demands = demands;
    order.no_search = options->no_search;
    bool surveyed =
        demands && gxs_survey_sprite(facts->file->name, facts->rest, &sprite->timeline, demands, count, notes);
    bool ok = surveyed ? count == 0 || gxs_skins_make(&sprite->skins, &order, notes, error) : GXS_FAIL_MEMORY(error);
    free(demands);
    facts->texlist = order.list;
    facts->texture_bytes = sprite->skins.texture_bytes;
    facts->palette_bytes = sprite->skins.palette_bytes;
    return ok;
}

/* ---- The sprite */

gxs_sprite *gxs_sprite_create(const gxs_sprite_options *options, gxs_notes *notes, gxs_error *error) {
    gxs_sprite *sprite = calloc(1, sizeof *sprite);
    bool ok = sprite ? choose_sprite(sprite, options, error) : GXS_FAIL_MEMORY(error);
    for (size_t i = 0; ok && i < options->part_count; i++) {
        ok = bind_animations(sprite, options, i, notes, error);
    }
    if (!ok || !bind_textures(sprite, options, notes, error) || !gxs_sprite_choose_view(sprite, notes, error)) {
        gxs_sprite_free(sprite);
        return NULL;
    }
    return sprite;
}

void gxs_sprite_free(gxs_sprite *sprite) {
    if (sprite) {
        gxs_buffer_free(&sprite->timeline.writes);
        gxs_skins_free(&sprite->skins);
        free(sprite);
    }
}

const gxs_sprite_facts *gxs_sprite_get_facts(const gxs_sprite *sprite) {
    return &sprite->facts;
}

bool gxs_sprite_pose(const gxs_sprite *sprite, uint32_t frame, gxs_ninja_cell *cells, gxs_ninja_placement *placement,
                     gxs_error *error) {
    const gxs_ninja_sprite *rest = sprite->facts.rest;
    memcpy(cells, rest->cells, rest->cell_count * sizeof *cells);
    *placement = rest->placement;
    if (sprite->facts.motion) {
        gxs_ninja_apply_motion(sprite->facts.motion, frame, placement);
    }
    return gxs_timeline_play(&sprite->timeline, frame, cells) || GXS_FAIL_MEMORY(error);
}

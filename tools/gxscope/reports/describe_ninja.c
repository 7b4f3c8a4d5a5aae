/* What `info` says of CellSprite files and of their textures. */
#include "reports/describe.h"

#include <inttypes.h>

static json_t *count_of(size_t count) {
    return json_integer((json_int_t)count);
}

static json_t *floats_of(const float *values, int count) {
    json_t *array = json_array();
    for (int i = 0; i < count; i++) {
        json_array_append_new(array, json_real(values[i]));
    }
    return array;
}

static json_t *name_or_null(const char *name) {
    return name ? cli_json_text(name) : json_null();
}

static json_t *describe_texlist(const gxs_ninja_texlist *list, const gxs_sprite_picture *pictures) {
    json_t *textures = json_array();
    for (size_t i = 0; i < list->count; i++) {
        int bank = list->textures[i].bank;
        json_array_append_new(textures,
                              CLI_OBJECT({"name", cli_json_text(list->textures[i].name)},
                                         {"file", name_or_null(pictures[i].image.name)},
                                         {"missing", json_boolean(!pictures[i].image.name)},
                                         {"palette", name_or_null(pictures[i].palette.name)},
                                         {"bank", bank == GXS_NINJA_NONE ? json_null() : json_integer(bank)}));
    }
    return CLI_OBJECT({"name", cli_json_text(list->name)}, {"textures", textures});
}

static json_t *describe_sprite(const gxs_ninja_sprite *sprite) {
    const gxs_ninja_placement *placement = &sprite->placement;
    return CLI_OBJECT({"name", cli_json_text(sprite->name)}, {"cells", count_of(sprite->cell_count)},
                      {"position", floats_of(placement->position, 3)},
                      {"angle", json_real(placement->angle * 360.0 / GXS_NINJA_TURN)},
                      {"scale", floats_of(placement->scale, 2)}, {"diffuse", floats_of(placement->diffuse, 4)},
                      {"specular", floats_of(sprite->specular, 4)});
}

/* The data are shown as bits, since only the game knows which words are floats. */
static json_t *describe_event(const gxs_ninja_chunk *chunk) {
    json_t *data = json_array();
    for (size_t i = 0; i < chunk->data_count; i++) {
        json_array_append_new(data, json_sprintf("0x%08" PRIx32, chunk->data[i]));
    }
    return CLI_OBJECT({"time", json_integer(chunk->time)}, {"id", json_integer(chunk->event)}, {"data", data});
}

static json_t *describe_stream(const gxs_ninja_stream *stream) {
    json_t *events = json_array();
    json_t *counts = json_object();
    for (size_t i = 0; i < stream->chunk_count; i++) {
        const gxs_ninja_chunk *chunk = &stream->chunks[i];
        const char *type = gxs_ninja_chunk_name(chunk->type);
        json_object_set_new(counts, type, json_integer(json_integer_value(json_object_get(counts, type)) + 1));
        if (chunk->type == GXS_NINJA_CHUNK_EVENT) {
            json_array_append_new(events, describe_event(chunk));
        }
    }
    return CLI_OBJECT({"name", cli_json_text(stream->name)}, {"time_offset", json_integer(stream->time_offset)},
                      {"time_max", json_integer(stream->time_max)}, {"chunks", counts}, {"user_events", events});
}

static json_t *describe_motion(const gxs_ninja_motion *motion) {
    json_t *keys = json_object();
    for (gxs_ninja_track_kind kind = 0; kind < GXS_NINJA_TRACK_COUNT; kind++) {
        json_object_set_new(keys, gxs_ninja_track_name(kind), count_of(motion->tracks[kind].count));
    }
    return CLI_OBJECT({"name", cli_json_text(motion->name)}, {"frames", json_integer(motion->frame_count)},
                      {"interpolation", json_string(motion->interpolation == GXS_NINJA_SPLINE ? "spline" : "linear")},
                      {"keys", keys});
}

void cli_describe_sprite_part(json_t *description, const gxs_sprite_part *part) {
    const gxs_ninja_file *file = part->file;
    json_t *texlists = json_array();
    json_t *sprites = json_array();
    json_t *streams = json_array();
    json_t *motions = json_array();
    for (size_t i = 0, first = 0; i < file->texlist_count; first += file->texlists[i++].count) {
        json_array_append_new(texlists, describe_texlist(&file->texlists[i], part->pictures + first));
    }
    for (size_t i = 0; i < file->sprite_count; i++) {
        json_array_append_new(sprites, describe_sprite(&file->sprites[i]));
    }
    for (size_t i = 0; i < file->stream_count; i++) {
        json_array_append_new(streams, describe_stream(&file->streams[i]));
    }
    for (size_t i = 0; i < file->motion_count; i++) {
        json_array_append_new(motions, describe_motion(&file->motions[i]));
    }
    json_object_update_new(description, CLI_OBJECT({"texture_lists", texlists}, {"sprites", sprites},
                                                   {"streams", streams}, {"motions", motions}));
}

void cli_describe_pvr(json_t *description, gxs_bytes bytes) {
    gxs_pvr pvr;
    if (gxs_pvr_read("", bytes, &pvr, NULL)) {
        bool has_bank = pvr.has_index && pvr.palette_size > 0;
        json_object_update_new(
            description,
            CLI_OBJECT({"color_format", json_string(pvr.color_format_name)}, {"layout", json_string(pvr.layout_name)},
                       {"global_index", pvr.has_index ? json_integer(pvr.global_index) : json_null()},
                       {"bank", has_bank ? json_integer(pvr.bank) : json_null()}));
    }
}

void cli_describe_pvp(json_t *description, const gxs_pvp *palette) {
    json_object_update_new(description, CLI_OBJECT({"colors", json_integer(palette->count)},
                                                   {"color_format", json_string(palette->color_format_name)},
                                                   {"bank", json_integer(palette->first / GXS_PVP_BANK_SIZE)}));
}

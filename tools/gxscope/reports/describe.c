#include "reports/describe.h"

#include "gxscope/list.h"

static json_t *real_of(gxs_fx32 value) {
    return json_real((double)value / GXS_FX_ONE);
}

static json_t *vector_of(const gxs_fx32 vector[3]) {
    return json_pack("[ooo]", real_of(vector[0]), real_of(vector[1]), real_of(vector[2]));
}

void cli_describe_list(json_t *description, gxs_bytes list) {
    int uses[UINT8_MAX + 1] = {0};
    int vertices = 0;
    int polygons = 0;
    size_t since_begin = 0;
    gxs_primitive primitive = GXS_TRIANGLES;
    gxs_list_walker walker = gxs_list_walk(list);
    for (gxs_list_command command; gxs_list_next(&walker, &command);) {
        uses[command.opcode]++;
        if (command.opcode == GXS_CMD_BEGIN_VTXS) {
            primitive = gxs_get(command.params[0], GXS_PRIMITIVE);
            since_begin = 0;
        } else if (gxs_is_vertex_command(command.opcode)) {
            vertices++;
            polygons += gxs_finishes_polygon(primitive, ++since_begin);
        }
    }
    json_object_update_new(description,
                           CLI_OBJECT({"list_bytes", json_integer((json_int_t)list.size)},
                                      {"polygons", json_integer(polygons)}, {"vertices", json_integer(vertices)},
                                      {"normals", json_boolean(uses[GXS_CMD_NORMAL])},
                                      {"colors", json_boolean(uses[GXS_CMD_COLOR])},
                                      {"texture_coordinates", json_boolean(uses[GXS_CMD_TEXCOORD])},
                                      {"restores_matrices", json_boolean(uses[GXS_CMD_MTX_RESTORE])}));
}

static json_t *describe_trace(const gxs_trace *trace) {
    json_int_t counts[GXS_STATEMENT_VBLANK + 1] = {0}; /* of statements, or of bytes for those that carry some */
    const gxs_statement *statements = gxs_trace_statements(trace);
    for (size_t i = 0; i < gxs_trace_length(trace); i++) {
        size_t bytes = statements[i].bytes.size + sizeof(uint32_t) * statements[i].word_count;
        bool is_command = statements[i].kind == GXS_STATEMENT_COMMAND;
        counts[statements[i].kind] += bytes > 0 && !is_command ? (json_int_t)bytes : 1;
    }
    return CLI_OBJECT({"frames", json_integer(gxs_trace_frame_count(trace))},
                      {"statements", json_integer((json_int_t)gxs_trace_length(trace))},
                      {"commands", json_integer(counts[GXS_STATEMENT_COMMAND])},
                      {"list_bytes", json_integer(counts[GXS_STATEMENT_LIST])},
                      {"register_writes", json_integer(counts[GXS_STATEMENT_WRITE])},
                      {"texture_bytes", json_integer(counts[GXS_STATEMENT_TEXTURE])},
                      {"palette_bytes", json_integer(counts[GXS_STATEMENT_PALETTE])});
}

static json_t *describe_scene(const gxs_scene *scene) {
    const gxs_camera *camera = &scene->camera;
    json_t *view = CLI_OBJECT({"eye", camera->has_eye ? vector_of(camera->eye) : json_null()},
                              {"target", camera->has_target ? vector_of(camera->target) : json_null()},
                              {"near", camera->has_near ? real_of(camera->near_plane) : json_null()},
                              {"far", camera->has_far ? real_of(camera->far_plane) : json_null()},
                              {"fovy", real_of(camera->fovy)}, {"orthographic", json_boolean(camera->orthographic)});
    json_t *rendering = CLI_OBJECT(
        {"texturing", json_boolean(scene->texturing)}, {"highlight", json_boolean(scene->highlight)},
        {"alpha_test", json_boolean(scene->alpha_test)}, {"alpha_blending", json_boolean(scene->alpha_blending)},
        {"antialiasing", json_boolean(scene->antialiasing)}, {"edge_marking", json_boolean(scene->edge_marking)},
        {"fog", json_boolean(scene->fog.enabled)}, {"manual_sort", json_boolean(scene->manual_sort)},
        {"w_buffer", json_boolean(scene->w_buffer)});
    return CLI_OBJECT({"camera", view}, {"rendering", rendering});
}

static json_t *describe_skeleton(const gxs_skeleton_facts *skeleton) {
    json_t *clips = json_array();
    for (size_t i = 0; i < skeleton->clip_count; i++) {
        const gxs_clip_facts *clip = &skeleton->clips[i];
        json_array_append_new(clips,
                              CLI_OBJECT({"name", cli_json_text(clip->name)}, {"seconds", json_real(clip->seconds)},
                                         {"tracks", json_integer((json_int_t)clip->track_count)}));
    }
    return CLI_OBJECT({"skeleton_signature", json_string(skeleton->signature)}, {"clips", clips});
}

void cli_describe_asset(json_t *description, const gxs_asset *asset) {
    if (asset->skeleton) {
        json_object_update_new(description, describe_skeleton(asset->skeleton));
    }
    switch (asset->kind) {
    case GXS_ASSET_G3D:
        cli_describe_g3d(description, asset->g3d);
        break;
    case GXS_ASSET_TRACE:
        json_object_update_new(description, describe_trace(asset->trace));
        break;
    case GXS_ASSET_LIST:
        cli_describe_list(description, asset->list);
        break;
    case GXS_ASSET_IMAGE:
        json_object_update_new(description, CLI_OBJECT({"width", json_integer(asset->image.width)},
                                                       {"height", json_integer(asset->image.height)}));
        cli_describe_pvr(description, asset->source->bytes);
        break;
    case GXS_ASSET_SPRITE:
        cli_describe_sprite_part(description, &asset->sprite);
        break;
    case GXS_ASSET_PALETTE:
        cli_describe_pvp(description, asset->palette);
        break;
    case GXS_ASSET_CLIPS:
        break;
    case GXS_ASSET_SCENE:
        json_object_update_new(description, describe_scene(asset->scene));
        break;
    }
}

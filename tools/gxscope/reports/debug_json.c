/* Commands, vertices, polygons and pixel histories as JSON. */
#include "reports/debug_json.h"

typedef struct {
    gxs_debugger *debugger;
    const gxs_namer *namer;
} context;

static json_t *index_json(int index) {
    return cli_json_known(index, GXS_NO_INDEX);
}

/* ---- Commands */

static json_t *fault_json(const context *c, const gxs_fault_event *fault) {
    bool has_vertex = fault->fault == GXS_FAULT_UNFINISHED_POLYGON;
    return CLI_OBJECT({"name", json_string(gxs_fault_name(fault->fault))},
                      {"last_vertex", has_vertex ? cli_json_origin(&fault->vertex_origin, c->namer) : json_null()});
}

static json_t *command_json(const context *c, int number) {
    const gxs_debug_command *command = gxs_debugger_command(c->debugger, number);
    if (!command) {
        return json_null();
    }
    const gxs_debug_polygon *polygon = gxs_debugger_polygon(c->debugger, command->polygon);
    gxs_decoded decoded;
    gxs_decode_command(command->opcode, command->params, &decoded);
    return CLI_OBJECT({"number", json_integer(number)}, {"name", json_string(decoded.name)},
                      {"params", cli_json_words(command->params, gxs_command_param_count(command->opcode))},
                      {"fields", cli_json_fields(&decoded)}, {"origin", cli_json_origin(&command->origin, c->namer)},
                      {"start", json_integer((json_int_t)command->start)}, {"cycles", json_integer(command->cycles)},
                      {"stall_cycles", json_integer(command->stall_cycles)}, {"vertex", index_json(command->vertex)},
                      {"polygon", index_json(command->polygon)},
                      {"fate", polygon ? json_string(gxs_polygon_fate_name(polygon->event.fate)) : json_null()},
                      {"fault", command->has_fault ? fault_json(c, &command->fault) : json_null()});
}

static json_t *commands_json(const context *c, int first, int last) {
    json_t *commands = json_array();
    for (int number = first; number <= last; number++) {
        json_array_append_new(commands, command_json(c, number));
    }
    return commands;
}

static json_t *summary_json(const context *c) {
    int counts[GXS_POLYGON_FATE_COUNT] = {0};
    for (int i = 0; i < gxs_debugger_polygon_count(c->debugger); i++) {
        counts[gxs_debugger_polygon(c->debugger, i)->event.fate]++;
    }
    json_t *fates = json_object();
    for (gxs_polygon_fate fate = GXS_POLYGON_KEPT; fate < GXS_POLYGON_FATE_COUNT; fate++) {
        json_object_set_new(fates, gxs_polygon_fate_name(fate), json_integer(counts[fate]));
    }
    json_t *faults = json_array();
    for (int number = 1; number <= gxs_debugger_command_count(c->debugger); number++) {
        if (gxs_debugger_command(c->debugger, number)->has_fault) {
            json_array_append_new(faults, command_json(c, number));
        }
    }
    return CLI_OBJECT({"commands", json_integer(gxs_debugger_command_count(c->debugger))},
                      {"vertices", json_integer(gxs_debugger_vertex_count(c->debugger))},
                      {"polygons", json_integer(gxs_debugger_polygon_count(c->debugger))}, {"fates", fates},
                      {"faults", faults});
}

/* ---- Vertices and polygons */

static json_t *sent_vertex_json(int number, const gxs_vertex *vertex) {
    return CLI_OBJECT({"number", index_json(number)}, {"model", cli_json_short_vector(vertex->model, 3, CLI_FX_BITS)},
                      {"clip", cli_json_vector(vertex->clip, 4, CLI_FX_BITS)}, {"color", cli_json_rgb15(vertex->color)},
                      {"texcoord", cli_json_short_vector(vertex->texcoord, 2, CLI_TEXEL_BITS)});
}

static json_t *screen_json(int x, int y) {
    return cli_json_vector((const int32_t[]){x, y}, 2, 0);
}

static json_t *texcoord_json(int16_t s, int16_t t) {
    return cli_json_short_vector((const int16_t[]){s, t}, 2, CLI_TEXEL_BITS);
}

static json_t *vertex_json(const context *c, int number) {
    const gxs_debug_vertex *story = gxs_debugger_vertex(c->debugger, number);
    const gxs_origin *origin = &gxs_debugger_command(c->debugger, story->command)->origin;
    json_t *polygons = json_array();
    for (int i = 0; i < story->polygon_count; i++) {
        json_array_append_new(polygons, json_integer(story->polygons[i]));
    }
    json_t *object = sent_vertex_json(number, &story->vertex);
    json_object_update_new(object,
                           CLI_OBJECT({"view", cli_json_vector(story->view, 3, CLI_FX_BITS)},
                                      {"screen", story->projects ? screen_json(story->x, story->y) : json_null()},
                                      {"polygons", polygons}, {"command", json_integer(story->command)},
                                      {"origin", cli_json_origin(origin, c->namer)}));
    return object;
}

static json_t *stored_json(const gxs_polygon *stored) {
    json_t *corners = json_array();
    for (const gxs_corner *corner = stored->corners; corner < stored->corners + stored->corner_count; corner++) {
        json_array_append_new(corners, CLI_OBJECT({"screen", screen_json(corner->x, corner->y)},
                                                  {"depth", json_integer(corner->depth)},
                                                  {"texcoord", texcoord_json(corner->s, corner->t)}));
    }
    return CLI_OBJECT({"index", json_integer(stored->index)}, {"translucent", json_boolean(stored->translucent)},
                      {"w_buffered", json_boolean(stored->w_buffered)}, {"never_drawn", json_boolean(stored->is_void)},
                      {"corners", corners});
}

static json_t *polygon_json(const context *c, int number) {
    const gxs_debug_polygon *story = gxs_debugger_polygon(c->debugger, number);
    const gxs_polygon_event *event = &story->event;
    json_t *vertices = json_array();
    for (int i = 0; i < event->vertex_count; i++) {
        json_array_append_new(vertices, sent_vertex_json(story->vertices[i], &event->vertices[i]));
    }
    return CLI_OBJECT({"number", json_integer(number)}, {"fate", json_string(gxs_polygon_fate_name(event->fate))},
                      {"command", json_integer(story->command)}, {"origin", cli_json_origin(&event->origin, c->namer)},
                      {"back_facing", json_boolean(event->back_facing)},
                      {"attr", cli_json_parameter(GXS_CMD_POLYGON_ATTR, event->attributes)},
                      {"texture", cli_json_parameter(GXS_CMD_TEXIMAGE_PARAM, event->texture)},
                      {"palette", cli_json_parameter(GXS_CMD_PLTT_BASE, event->palette_base)}, {"vertices", vertices},
                      {"stored", event->stored ? stored_json(event->stored) : json_null()});
}

/* ---- Pixels */

static json_t *layer_json(const gxs_pixel *pixel) {
    return CLI_OBJECT({"color", cli_json_color(pixel->color)}, {"depth", json_integer(pixel->depth)},
                      {"opaque_id", json_integer(pixel->opaque_id)});
}

static json_t *fragment_json(const context *c, const gxs_fragment_event *fragment) {
    const gxs_polygon *polygon = fragment->polygon;
    bool shaded = fragment->outcome != GXS_FRAGMENT_MASKED && fragment->outcome != GXS_FRAGMENT_NOT_MASKED;
    bool textured = shaded && fragment->textured;
    return CLI_OBJECT(
        {"event", json_string("fragment")}, {"polygon", index_json(gxs_debugger_polygon_number(c->debugger, polygon))},
        {"id", json_integer(gxs_get(polygon->attributes, GXS_ATTR_ID))},
        {"origin", cli_json_origin(&polygon->origin, c->namer)},
        {"outcome", json_string(gxs_fragment_outcome_name(fragment->outcome))},
        {"under", json_boolean(fragment->under)}, {"depth", json_integer(fragment->depth)},
        {"texcoord", textured ? texcoord_json(fragment->s, fragment->t) : json_null()},
        {"texel", textured ? cli_json_color(fragment->texel) : json_null()},
        {"vertex_color", shaded ? cli_json_color(fragment->vertex_color) : json_null()},
        {"color", shaded ? cli_json_color(fragment->color) : json_null()}, {"after", layer_json(&fragment->after)});
}

static json_t *stage_json(const gxs_pixel_event *event) {
    bool blends = event->stage == GXS_PIXEL_ANTIALIASED;
    return CLI_OBJECT({"event", json_string(gxs_pixel_stage_name(event->stage))},
                      {"density", event->stage == GXS_PIXEL_FOGGED ? json_integer(event->fog_density) : NULL},
                      {"coverage", blends ? json_integer(event->before.coverage) : NULL},
                      {"over", blends ? cli_json_color(event->under.color) : NULL},
                      {"after", layer_json(&event->after)});
}

static json_t *pixel_json(const context *c, int x, int y) {
    gxs_pixel_history history;
    if (!gxs_debugger_pixel_history(c->debugger, x, y, &history, NULL)) {
        return NULL;
    }
    json_t *entries = json_array();
    for (const gxs_history_entry *entry = history.entries; entry < history.entries + history.count; entry++) {
        json_array_append_new(entries,
                              entry->is_fragment ? fragment_json(c, &entry->fragment) : stage_json(&entry->stage));
    }
    gxs_pixel_history_free(&history);
    gxs_color color = gxs_debugger_frame(c->debugger)->pixels[y][x];
    return CLI_OBJECT({"x", json_integer(x)}, {"y", json_integer(y)}, {"color", cli_json_color(color)},
                      {"history", entries});
}

/* ---- Topics */

/* NULL if memory ran out. */
static json_t *topic_json(const context *c, gxs_debug_topic topic) {
    switch (topic.kind) {
    case GXS_TOPIC_POSITION:
        return CLI_OBJECT({"command", command_json(c, gxs_debugger_position(c->debugger))},
                          {"breakpoint", cli_json_known(topic.number, 0)});
    case GXS_TOPIC_BREAKPOINT:
        return CLI_OBJECT({"breakpoint", json_integer(topic.number)});
    case GXS_TOPIC_COMMANDS:
        return CLI_OBJECT({"commands", commands_json(c, topic.number, topic.last)});
    case GXS_TOPIC_SUMMARY:
        return CLI_OBJECT({"summary", summary_json(c)});
    case GXS_TOPIC_STATE:
        return CLI_OBJECT({"state", cli_json_state(c->debugger)});
    case GXS_TOPIC_VERTEX:
        return CLI_OBJECT({"vertex", vertex_json(c, topic.number)});
    case GXS_TOPIC_POLYGON:
        return CLI_OBJECT({"polygon", polygon_json(c, topic.number)});
    case GXS_TOPIC_PIXEL:
        return json_pack("{so}", "pixel", pixel_json(c, topic.x, topic.y));
    case GXS_TOPIC_NONE:
        break;
    }
    return json_object();
}

bool cli_json_add_topic(json_t *answer, gxs_debugger *debugger, const gxs_namer *namer, gxs_error *error) {
    json_t *topic = topic_json(&(context){debugger, namer}, gxs_debugger_topic(debugger));
    return json_object_update_new(answer, topic) == 0 || GXS_FAIL_MEMORY(error);
}

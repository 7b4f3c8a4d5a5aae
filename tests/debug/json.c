/* debug --json */
#include "debug/model.h"

#include <jansson.h>
#include <stdlib.h>

static void release(void *document) {
    json_decref(document);
}

/* The answer to the last line of `script` that printed anything. */
static json_t *answer(const char *file, const char *script, int status) {
    program_result result = run_gxscope_with((const char *[]){"debug", file, "--json", NULL}, script);
    ck_assert_int_eq(result.status, status);
    json_t *results = json_object_get(rig_keep(json_loads(result.out, 0, NULL), release), "results");
    return json_array_get(results, json_array_size(results) - 1);
}

/* `path` is keys and indices with dots between them, and `expected` is compact JSON. */
static void expect(json_t *value, const char *path, const char *expected) {
    for (const char *step = path; *step; step += *step == '.') {
        size_t length = strcspn(step, ".");
        value = json_is_array(value) ? json_array_get(value, strtoul(step, NULL, 10))
                                     : json_object_getn(value, step, length);
        step += length;
    }
    const char *found = value ? rig_keep(json_dumps(value, JSON_ENCODE_ANY | JSON_COMPACT), free) : "missing";
    ck_assert_msg(strcmp(found, expected) == 0, "%s is %s, not %s", path, found, expected);
}

static json_t *ask_house(const char *script) {
    return answer(source_path("roms/debugging/house.gxt"), script, 0);
}

TEST(a_move_gives_the_command_that_it_stopped_at) {
    json_t *stop = ask_house("break dropped\ncontinue");
    expect(stop, "input", "\"continue\"");
    expect(stop, "position", "28");
    expect(stop, "breakpoint", "1");
    expect(stop, "command.name", "\"VTX_16\"");
    expect(stop, "command.fields", "{\"x\":0.0,\"y\":1.5,\"z\":0.0}");
    expect(stop, "command.origin.line", "34");
    expect(stop, "command.fate", "\"culled\"");
    expect(ask_house("where"), "command", "null");
    expect(ask_house("goto 35\nlist 2"), "commands.3.number", "36");
}

TEST(the_state_has_typed_fields) {
    json_t *state = json_object_get(ask_house("goto 30\nstate"), "state");
    expect(state, "attr.fields.alpha", "31");
    expect(state, "next_attr.fields.alpha", "10");
    expect(state, "attr.fields.lights", "[]");
    expect(state, "attr.fields.mode", "\"modulate\"");
    expect(state, "attr.fields.fog", "false");
    expect(state, "matrices.texture.1", "[0.0,1.0,0.0,0.0]");
    expect(state, "stacks.position.slots.30", "null");
    expect(state, "fifo.status", "\"busy\"");
    expect(state, "ram.polygons", "3");
}

TEST(vertices_and_polygons_tell_their_stories) {
    json_t *polygon = json_object_get(ask_house("polygon 3"), "polygon");
    expect(polygon, "fate", "\"culled\"");
    expect(polygon, "stored", "null");
    expect(polygon, "vertices.0.model", "[1.0,0.5,-1.0]");
    json_t *vertex = json_object_get(ask_house("vertex 11"), "vertex");
    expect(vertex, "screen", "[183,82]");
    expect(vertex, "polygons", "[3]");
    expect(ask_house("summary"), "summary.fates.culled", "1");
}

TEST(a_pixel_s_history_is_a_list_of_events) {
    json_t *pixel = json_object_get(ask_house("pixel 100 135"), "pixel");
    expect(pixel, "history.0.event", "\"cleared\"");
    expect(pixel, "history.2.polygon", "4");
    expect(pixel, "history.2.outcome", "\"written\"");
    expect(pixel, "history.3.after.color", "[9,21,63,31]");
    expect(pixel, "color", "[9,21,63,31]");
}

TEST(origins_have_names_and_a_mistake_keeps_what_came_before) {
    const gxs_buffer *file = kite_model();
    write_test_file("kite.nsbmd", file->data, file->size);
    expect(answer("kite.nsbmd", "goto shape tail\nstate fifo weather", 2), "command.origin.shape",
           "{\"index\":1,\"name\":\"tail\"}");
}

TEST(a_hang_has_its_place) {
    write_test_text("t.gxt", "gxtrace 1\nVTX_XY 0\nSWAP_BUFFERS 0\nframe\n");
    expect(answer("t.gxt", "summary", 0), "summary.faults.0.fault.last_vertex.line", "2");
}

/* gxscope play: runs a trace, prints what it asks for and writes its frames. */
#include "commands/commands.h"
#include "options/engine.h"

#include "gxscope/assets.h"
#include "gxscope/image.h"
#include "gxscope/trace.h"

#include <stdio.h>

typedef struct {
    const char *prefix; /* of the frames' files, or NULL */
    json_t *results;    /* NULL unless they are wanted as JSON */
    bool has_estimate;
} destination;

static bool is_estimate(const gxs_printed *printed) {
    uint32_t address = printed->statement->kind == GXS_STATEMENT_READ ? printed->statement->address : 0;
    return address == GXS_REG_RDLINES_COUNT ||
           (address == GXS_REG_DISP3DCNT && gxs_has((uint32_t)printed->value, GXS_DISP_UNDERRUN));
}

static void print_result(void *user, const gxs_printed *printed) {
    destination *to = user;
    to->has_estimate |= is_estimate(printed);
    if (!to->results) {
        puts(printed->line);
        return;
    }
    const gxs_statement *statement = printed->statement;
    gxs_decoded decoded;
    gxs_decode_statement(statement, &decoded);
    json_t *result = json_pack("{ss sI}", "statement", decoded.name, "value", (json_int_t)printed->value);
    if (statement->kind == GXS_STATEMENT_READ) {
        json_object_set_new(result, "address", json_integer(statement->address));
    }
    json_array_append_new(to->results, result);
}

static bool write_frame(void *user, int number, const gxs_frame *frame, gxs_error *error) {
    const destination *to = user;
    gxs_buffer path = {0};
    gxs_image image = {0};
    gxs_buffer_printf(&path, "%s.%d.png", to->prefix, number);
    bool ok = (!path.failed || GXS_FAIL_MEMORY(error)) && gxs_image_from_frame(&image, frame, error) &&
              gxs_png_write(gxs_buffer_text(&path), &image, error);
    gxs_image_free(&image);
    gxs_buffer_free(&path);
    return ok;
}

static gxs_trace *read_trace(const char *name, gxs_error *error) {
    gxs_member *member = gxs_member_open(name, NULL, error);
    gxs_format format;
    gxs_trace *trace = NULL;
    if (member && !gxs_is_trace_text(member->bytes) && !gxs_is_frame_dump(member->bytes) &&
        gxs_format_of(member->bytes, &format)) {
        gxs_error_set(error, "%s: this %s is not a trace; 'gxscope trace' records one", name, format.description);
    } else if (member) {
        trace = gxs_trace_read(member->name, member->bytes, error);
    }
    gxs_member_close(member);
    return trace;
}

static bool play(const cli_arguments *arguments, const gxs_trace *trace, gxs_hw *hw, gxs_error *error) {
    destination to = {cli_value(arguments, "output"), cli_flag(arguments, "json") ? json_array() : NULL, false};
    gxs_player player = {.user = &to, .print = print_result, .frame = to.prefix ? write_frame : NULL};
    gxs_bus bus = gxs_bus_open(hw, NULL);
    bool ok = gxs_trace_play(trace, &bus, &player, error);
    if (ok) {
        gxs_notes notes = {0};
        gxs_bus_report(&bus, arguments->operands[0], NULL, &notes);
        if (to.has_estimate && gxs_hw_get_options(hw).accuracy == GXS_ACCURACY_CONSOLE) {
            gxs_notes_add(&notes, GXS_NOTE_INFO,
                          "RDLINES_COUNT and the underrun flag are an estimate of rendering time");
        }
        cli_flush_notes(&notes);
        ok = !to.results || cli_print_json(json_pack("{sO}", "results", to.results), error);
    }
    json_decref(to.results);
    return ok;
}

static cli_status run(const cli_arguments *arguments, gxs_error *error) {
    gxs_hw *hw = cli_create_engine(arguments, error);
    gxs_trace *trace = hw ? read_trace(arguments->operands[0], error) : NULL;
    bool ok = trace && play(arguments, trace, hw, error);
    gxs_trace_destroy(trace);
    gxs_hw_destroy(hw);
    return ok ? CLI_SUCCESS : CLI_ERROR;
}

static const cli_option_group output_group = {
    "Output",
    (const cli_option[]){
        {"output", "PREFIX", "write frame K to PREFIX.K.png; without it, no frame is written", 'o'},
        {"json", NULL, "print the results as JSON", 0},
        {0},
    },
};

const cli_command cli_play_command = {
    .name = "play",
    .usage = "TRACE -o PREFIX",
    .summary = "run a trace: print what it asks for and write its frames",
    .description = "Plays a .gxt trace or a frame dump on an engine that was just reset. Standard output gets a line "
                   "for each 'read', 'cycles' and 'frame'. If the engine hangs, standard error says where, and the "
                   "frames are still written.",
    .examples = "gxscope play triangle.gxt -o triangle\n"
                "gxscope play level.ndsfd -o level --accuracy melonds",
    .min_operands = 1,
    .max_operands = 1,
    .groups = {&output_group, &cli_engine_group},
    .run = run,
};

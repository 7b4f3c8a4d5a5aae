/* Lines, and the commands in them. Cycles come from running each command on an engine. */
#include "disasm/listing.h"

#include "gxscope/list.h"

#include <inttypes.h>

void gxs_emit_line(gxs_listing_job *job, gxs_listing_line line) {
    line.text = gxs_buffer_text(&job->text);
    line.name = line.name ? line.name : "";
    if (line.offset != GXS_NO_OFFSET) {
        line.line = gxs_asset_line(job->asset, line.offset);
    }
    job->lister->line(job->lister->user, &line);
    gxs_buffer_clear(&job->text);
}

void gxs_emit_heading(gxs_listing_job *job, uint32_t offset) {
    gxs_emit_line(job, (gxs_listing_line){.kind = GXS_LISTING_HEADING, .offset = offset, .cycles = GXS_NO_CYCLES});
}

void gxs_emit_damage(gxs_listing_job *job, const gxs_error *damage) {
    if (!job->damaged) {
        gxs_error_set(job->error, "%s: %s", job->asset->source->name, damage->text);
    }
    job->damaged = true;
    gxs_buffer_printf(&job->text, "%s", damage->text);
    gxs_emit_line(job,
                  (gxs_listing_line){.kind = GXS_LISTING_DAMAGE, .offset = GXS_NO_OFFSET, .cycles = GXS_NO_CYCLES});
}

static void note_cycles(void *user, const gxs_command_event *event) {
    ((gxs_listing_job *)user)->cycles = event->cycles;
}

/* A list is run without the SBC that comes before it, so only a trace's stack errors are real. */
static void note_fault(void *user, const gxs_fault_event *event) {
    gxs_listing_job *job = user;
    if (event->fault == GXS_FAULT_UNFINISHED_POLYGON || job->asset->kind == GXS_ASSET_TRACE) {
        job->has_fault = true;
        job->fault = *event;
    }
}

static void run(gxs_listing_job *job, const gxs_statement *statement, gxs_bus *bus) {
    job->cycles = GXS_NO_CYCLES;
    job->has_fault = false;
    gxs_hw_observe(bus->hw, &(gxs_observer){.user = job, .command = note_cycles, .fault = note_fault});
    gxs_statement_run(statement, bus, NULL);
}

static void emit_fault(gxs_listing_job *job) {
    bool hangs = job->fault.fault == GXS_FAULT_UNFINISHED_POLYGON;
    gxs_buffer_printf(&job->text, "%s", hangs ? ", so a console hangs" : "");
    gxs_emit_line(job, (gxs_listing_line){.kind = GXS_LISTING_FAULT,
                                          .offset = GXS_NO_OFFSET,
                                          .name = gxs_fault_name(job->fault.fault),
                                          .cycles = GXS_NO_CYCLES});
}

void gxs_emit_statement(gxs_listing_job *job, const gxs_statement *statement, gxs_bus *bus) {
    bool is_command = statement->kind == GXS_STATEMENT_COMMAND;
    run(job, statement, bus);

    gxs_decoded decoded;
    gxs_decode_statement(statement, &decoded);
    gxs_describe_fields(&job->text, &decoded);
    if (is_command && !gxs_command_name(statement->opcode)) {
        gxs_buffer_printf(&job->text, "undefined: the hardware ignores it");
    }
    gxs_emit_line(job, (gxs_listing_line){.kind = is_command ? GXS_LISTING_COMMAND : GXS_LISTING_STATEMENT,
                                          .offset = statement->origin.offset,
                                          .line = statement->origin.line,
                                          .name = decoded.name,
                                          .decoded = &decoded,
                                          .params = statement->words,
                                          .param_count = is_command ? (int)statement->word_count : 0,
                                          .cycles = is_command ? job->cycles : GXS_NO_CYCLES});
    if (job->has_fault) {
        gxs_describe_fault(&job->text, &job->fault, NULL);
        emit_fault(job);
    }
}

/* A projection of zeros puts each vertex on every plane, where it is neither clipped nor, in melonDS, culled. */
gxs_bus gxs_open_timing_bus(gxs_listing_job *job) {
    gxs_hw_reset(job->hw, &(gxs_hw_options){.accuracy = GXS_ACCURACY_MELONDS});
    gxs_bus bus = gxs_bus_open(job->hw, NULL);
    gxs_bus_command(&bus, GXS_CMD_MTX_LOAD_4x4, (const uint32_t[GXS_MAX_PARAMS]){0});
    gxs_bus_send(&bus, GXS_CMD_MTX_MODE, GXS_MATRIX_VECTOR);
    return bus;
}

static void check_end_of_list(gxs_listing_job *job, gxs_bus *bus) {
    gxs_statement swap = {.kind = GXS_STATEMENT_COMMAND, .opcode = GXS_CMD_SWAP_BUFFERS, .origin = gxs_no_origin()};
    swap.words = &(const uint32_t){0};
    swap.word_count = 1;
    run(job, &swap, bus);
    if (job->has_fault) {
        gxs_buffer_printf(&job->text, "the list ends with an unfinished polygon (its last vertex: ");
        gxs_describe_origin(&job->text, &job->fault.vertex_origin, NULL);
        gxs_buffer_printf(&job->text, ")");
        emit_fault(job);
    }
}

void gxs_emit_list(gxs_listing_job *job, gxs_bytes list, uint32_t offset, uint32_t attributes) {
    gxs_bus bus = gxs_open_timing_bus(job);
    gxs_bus_send(&bus, GXS_CMD_POLYGON_ATTR, attributes);
    gxs_list_walker walker = gxs_list_walk(list);
    gxs_list_command command;
    while (gxs_list_next(&walker, &command)) {
        gxs_statement statement = {.kind = GXS_STATEMENT_COMMAND, .opcode = command.opcode, .words = command.params};
        statement.word_count = (size_t)gxs_command_param_count(command.opcode);
        statement.origin = gxs_no_origin();
        statement.origin.offset = offset + (uint32_t)command.offset;
        gxs_emit_statement(job, &statement, &bus);
    }
    if (walker.cut_short) {
        gxs_error damage;
        gxs_error_set(&damage, "offset 0x%" PRIx32 ": the display list ends inside %s",
                      offset + (uint32_t)command.offset,
                      command.opcode == GXS_CMD_NOP ? "a word" : gxs_command_name(command.opcode));
        gxs_emit_damage(job, &damage);
    } else {
        check_end_of_list(job, &bus);
    }
}

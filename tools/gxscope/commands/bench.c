/* gxscope bench: times the hardware on one frame. */
#include "commands/commands.h"
#include "options/stage.h"

#include "gxscope/system.h"
#include "gxscope/trace.h"

#include <stdio.h>
#include <stdlib.h>

enum { DEFAULT_RUNS = 200, MOST_RUNS = 1000000 };

typedef struct {
    gxs_hw *start;     /* with the earlier frames played and all textures loaded */
    gxs_trace *writes; /* the rest of the last frame, up to its vertical blank */
    gxs_hw *hw;
    gxs_frame *frame;
    bool cold_textures;
} workload;

/* Microseconds. */
typedef struct {
    double geometry, raster, total;
} frame_times;

static bool ends_frame(const gxs_statement *statement) {
    return statement->kind == GXS_STATEMENT_FRAME || statement->kind == GXS_STATEMENT_VBLANK;
}

static void flush_list(gxs_buffer *words, gxs_trace *writes) {
    if (words->size > 0) {
        gxs_trace_append(writes, &(gxs_statement){.kind = GXS_STATEMENT_LIST,
                                                  .words = (const void *)words->data,
                                                  .word_count = words->size / sizeof(uint32_t),
                                                  .origin = gxs_no_origin()});
        words->size = 0;
    }
}

/* Lists that follow each other are joined: where a text file breaks its lines is none of the hardware's work. */
static bool split_recording(const gxs_trace *recording, workload *work) {
    const gxs_statement *statements = gxs_trace_statements(recording);
    size_t end = gxs_trace_length(recording);
    end -= end > 0 && ends_frame(&statements[end - 1]);
    size_t first = end;
    while (first > 0 && !ends_frame(&statements[first - 1])) {
        first--;
    }
    gxs_bus bus = gxs_bus_open(work->start, NULL);
    gxs_buffer words = {0};
    for (size_t i = 0; i < end; i++) {
        const gxs_statement *statement = &statements[i];
        if (i < first || statement->kind == GXS_STATEMENT_TEXTURE || statement->kind == GXS_STATEMENT_PALETTE) {
            gxs_statement_run(statement, &bus, work->frame);
        } else if (statement->kind == GXS_STATEMENT_LIST) {
            gxs_buffer_append(&words, statement->words, statement->word_count * sizeof(uint32_t));
        } else {
            flush_list(&words, work->writes);
            gxs_trace_append(work->writes, statement);
        }
    }
    flush_list(&words, work->writes);
    bool ok = !words.failed && !gxs_trace_failed(recording) && !gxs_trace_failed(work->writes);
    gxs_buffer_free(&words);
    return ok;
}

static bool prepare(cli_stage *opened, workload *work, gxs_error *error) {
    gxs_hw_options options = gxs_hw_get_options(opened->hw);
    gxs_trace *recording = gxs_trace_create();
    work->hw = opened->hw;
    work->start = gxs_hw_create(&options);
    work->writes = gxs_trace_create();
    work->frame = malloc(sizeof *work->frame);
    gxs_bus bus = gxs_bus_open(opened->hw, recording);
    bool ok = ((recording && work->start && work->writes && work->frame) || GXS_FAIL_MEMORY(error)) &&
              gxs_stage_send(opened->stage, opened->time, &bus, work->frame, error);
    if (ok) {
        gxs_stage_explain(opened->stage, opened->time, &bus, work->frame, &opened->notes);
        ok = split_recording(recording, work) || GXS_FAIL_MEMORY(error);
    }
    gxs_trace_destroy(recording);
    return ok;
}

static frame_times time_frame(const workload *work) {
    if (work->cold_textures) {
        gxs_hw_reset(work->hw, NULL);
    }
    gxs_hw_copy(work->hw, work->start);
    gxs_bus bus = gxs_bus_open(work->hw, NULL);
    const gxs_statement *statements = gxs_trace_statements(work->writes);
    size_t count = gxs_trace_length(work->writes);

    uint64_t began = gxs_thread_time();
    for (size_t i = 0; i < count; i++) {
        gxs_statement_run(&statements[i], &bus, NULL);
    }
    gxs_bus_vblank(&bus);
    uint64_t swapped = gxs_thread_time();
    gxs_hw_render(work->hw, work->frame);
    uint64_t drawn = gxs_thread_time();
    return (frame_times){(double)(swapped - began) / 1e3, (double)(drawn - swapped) / 1e3,
                         (double)(drawn - began) / 1e3};
}

static double lesser(double a, double b) {
    return a < b ? a : b;
}

static bool measure(const workload *work, int runs, bool as_json, gxs_error *error) {
    frame_times best = time_frame(work);
    for (int i = 1; i < runs; i++) {
        frame_times run = time_frame(work);
        best = (frame_times){lesser(best.geometry, run.geometry), lesser(best.raster, run.raster),
                             lesser(best.total, run.total)};
    }
    int polygons = gxs_hw_polygon_count(work->hw, GXS_BANK_SWAPPED);
    if (as_json) {
        return cli_print_json(json_pack("{si si sf sf sf}", "runs", runs, "polygons", polygons, "geometry_us",
                                        best.geometry, "raster_us", best.raster, "total_us", best.total),
                              error);
    }
    printf("%d polygons; the least thread time of %d runs\n", polygons, runs);
    printf("geometry_us %.1f raster_us %.1f total_us %.1f\n", best.geometry, best.raster, best.total);
    return true;
}

static cli_status run(const cli_arguments *arguments, gxs_error *error) {
    int runs = DEFAULT_RUNS;
    cli_stage opened = {0};
    workload work = {.cold_textures = cli_flag(arguments, "cold-textures")};
    bool ok = cli_integer(arguments, "runs", 1, MOST_RUNS, &runs, error) &&
              cli_open_stage(arguments, 0, &opened, error) && prepare(&opened, &work, error) &&
              measure(&work, runs, cli_flag(arguments, "json"), error);
    if (ok) {
        cli_flush_notes(&opened.notes);
    }
    free(work.frame);
    gxs_trace_destroy(work.writes);
    gxs_hw_destroy(work.start);
    cli_close_stage(&opened);
    return ok ? CLI_SUCCESS : CLI_ERROR;
}

static const cli_option_group bench_group = {
    "Measuring",
    (const cli_option[]){
        {"runs", "N", "how many times to run the frame (default 200)", 0},
        {"cold-textures", NULL, "decode the textures again on every run, as after a change of texture memory", 0},
        {"json", NULL, "print the times as JSON", 0},
        {0},
    },
};

const cli_command cli_bench_command = {
    .name = "bench",
    .usage = "FILE... [--runs N]",
    .summary = "time the hardware model on one frame",
    .description = "Records what a frame sends, then runs all of it through both engines again and again on one "
                   "thread. Geometry is the time from the first command to the end of the swap, and raster from there "
                   "to the finished frame. Reading files and loading texture memory are left out. The last line gives "
                   "the minima, in microseconds.",
    .examples = "gxscope bench level.gxt --runs 1000\n"
                "gxscope bench model.nsbmd --render-path plain",
    .min_operands = 1,
    .groups = {&bench_group, CLI_STAGE_GROUPS},
    .run = run,
};

/* gxscope profile: cycles, polygons, memory and scanline load. */
#include "commands/commands.h"
#include "files/inputs.h"
#include "options/budget.h"
#include "options/stage.h"

#include "gxscope/file.h"
#include "gxscope/fixed.h"
#include "gxscope/profile.h"

#include <stdio.h>
#include <string.h>

enum { DEFAULT_ROWS = 12, MAX_ROWS = 1 << 20 };

/* ---- JSON */

static json_t *count(uint64_t value) {
    return json_integer((json_int_t)value);
}

static json_t *index_or_null(int64_t index) {
    return index < 0 ? json_null() : json_integer(index);
}

static json_t *polygons_json(const gxs_cost *cost) {
    json_t *object = CLI_OBJECT({"sent", count(cost->polygons)});
    for (int fate = 0; fate < GXS_POLYGON_FATE_COUNT; fate++) {
        json_object_set_new(object, gxs_polygon_fate_name((gxs_polygon_fate)fate), count(cost->polygons_by_fate[fate]));
    }
    return object;
}

static json_t *cost_json(const gxs_cost *cost, gxs_breakdown by) {
    json_t *object = CLI_OBJECT({"name", json_string(cost->name)}, {"index", index_or_null(cost->index)},
                                {"commands", count(cost->commands)}, {"cycles", count(cost->cycles)},
                                {"stall_cycles", count(cost->stall_cycles)});
    if (by != GXS_PER_COMMAND) {
        json_object_update_new(object,
                               CLI_OBJECT({"model", index_or_null(cost->instance)}, {"vertices", count(cost->vertices)},
                                          {"polygons", polygons_json(cost)}, {"fragments", count(cost->fragments)}));
    }
    return object;
}

static json_t *cycles_json(const gxs_profile *p) {
    json_t *object =
        CLI_OBJECT({"total", count(p->total.cycles)}, {"allowance", count(p->limits.of[GXS_BUDGET_CYCLES])},
                   {"stalled", count(p->total.stall_cycles)});
    for (int by = 0; by < GXS_BREAKDOWN_COUNT; by++) {
        json_t *rows = json_array();
        for (size_t i = 0; i < p->costs[by].count; i++) {
            json_array_append_new(rows, cost_json(&p->costs[by].rows[i], (gxs_breakdown)by));
        }
        char key[32];
        snprintf(key, sizeof key, "by_%s", gxs_breakdown_name((gxs_breakdown)by));
        json_object_set_new(object, key, rows);
    }
    return object;
}

static json_t *budgets_json(const gxs_profile *p) {
    json_t *object = json_object();
    for (int i = 0; i < GXS_BUDGET_COUNT; i++) {
        json_t *frames = json_array();
        for (int frame = 0; frame < p->frame_count; frame++) {
            json_array_append_new(frames, count(p->timeline[frame].of[i]));
        }
        json_object_set_new(object, gxs_budget_info_of((gxs_budget)i)->name,
                            CLI_OBJECT({"used", count(p->usage.used.of[i])}, {"limit", count(p->limits.of[i])},
                                       {"peak", count(p->timeline[p->peak_frames[i]].of[i])},
                                       {"peak_frame", json_integer(p->peak_frames[i])}, {"by_frame", frames}));
    }
    return object;
}

static json_t *memory_json(const gxs_profile *p) {
    json_t *regions = json_array();
    for (const gxs_region *r = p->regions; r < p->regions + p->region_count; r++) {
        json_t *region = CLI_OBJECT({"kind", json_string(gxs_region_kind_name(r->kind))},
                                    {"name", json_string(r->name)}, {"file", json_string(r->file)},
                                    {"address", r->address == GXS_UNPLACED ? json_null() : count(r->address)},
                                    {"size", count(r->size)}, {"used", json_boolean(r->used)});
        if (r->kind != GXS_REGION_COLORS) {
            gxs_texture_format format = (gxs_texture_format)gxs_get(r->parameters, GXS_TEX_FORMAT);
            json_object_update_new(region, CLI_OBJECT({"format", json_string(gxs_texture_format_name(format))},
                                                      {"width", count(8U << gxs_get(r->parameters, GXS_TEX_WIDTH))},
                                                      {"height", count(8U << gxs_get(r->parameters, GXS_TEX_HEIGHT))}));
        }
        json_array_append_new(regions, region);
    }
    return regions;
}

static json_t *lines_json(const gxs_usage *usage) {
    const gxs_render_timing *timing = &usage->timing;
    json_t *object = CLI_OBJECT({"estimated", json_true()}, {"heaviest", json_integer(usage->heaviest_line)},
                                {"first_late", index_or_null(timing->first_late_line)},
                                {"rdlines_count", json_integer(timing->rdlines_count)});
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        cli_json_append(object, "load", count(timing->line_units[y]));
        cli_json_append(object, "polygons", count(timing->line_spans[y]));
        cli_json_append(object, "buffer", count(timing->lines_in_hand[y]));
    }
    return object;
}

static json_t *profile_json(const gxs_profile *p) {
    return CLI_OBJECT(
        {"file", json_string(p->title)}, {"frame", json_real(gxs_fx_to_double(p->time))},
        {"frame_count", json_integer(p->frame_count)}, {"hang", p->hang ? json_string(p->hang) : json_null()},
        {"budgets", budgets_json(p)}, {"cycles", cycles_json(p)}, {"polygons", polygons_json(&p->total)},
        {"fifo", CLI_OBJECT({"words", count(p->fifo.words)}, {"peak", json_integer(p->fifo.peak_level)},
                            {"stalls", count(p->fifo.stalls)}, {"stall_cycles", count(p->fifo.stall_cycles)},
                            {"reads", count(p->fifo.reads)}, {"wait_cycles", count(p->fifo.wait_cycles)})},
        {"stack", CLI_OBJECT({"peak", json_integer(p->stack_peak)}, {"slots", json_integer(p->stack_slots)})},
        {"memory", memory_json(p)},
        {"overdraw", CLI_OBJECT({"fragments", count(p->total.fragments)}, {"covered_pixels", count(p->covered_pixels)},
                                {"most", count(p->most_fragments)})},
        {"scanlines", lines_json(&p->usage)});
}

/* ---- Output */

static bool is_picture(const char *path) {
    return strcmp(gxs_path_extension(path), ".png") == 0;
}

static bool check_extension(const char *path, gxs_error *error) {
    const char *extension = gxs_path_extension(path);
    return is_picture(path) || strcmp(extension, ".html") == 0 || strcmp(extension, ".htm") == 0 ||
           GXS_FAIL(error, "%s: the output must end in .html or .png", path);
}

static bool write_file(const gxs_profile *profile, const char *path, gxs_error *error) {
    gxs_buffer contents = {0};
    gxs_image image = {0};
    bool ok = is_picture(path) ? gxs_profile_draw(profile, &image, error) && gxs_png_encode(&image, &contents, error)
                               : gxs_profile_write_page(profile, &contents, error);
    ok = ok && gxs_file_write(path, gxs_buffer_bytes(&contents), error);
    gxs_image_free(&image);
    gxs_buffer_free(&contents);
    return ok;
}

static bool print_tables(const gxs_profile *profile, int rows, gxs_error *error) {
    gxs_buffer text = {0};
    bool ok = gxs_profile_write_text(profile, (size_t)rows, &text, error);
    fputs(ok ? gxs_buffer_text(&text) : "", stdout);
    gxs_buffer_free(&text);
    return ok;
}

static cli_status run(const cli_arguments *arguments, gxs_error *error) {
    const char *path = cli_value(arguments, "output");
    int rows = DEFAULT_ROWS;
    cli_stage opened = {0};
    gxs_profile *profile = NULL;
    gxs_amounts limits;
    if (cli_limits(arguments, &limits, error) && cli_integer(arguments, "rows", 0, MAX_ROWS, &rows, error) &&
        (!path || check_extension(path, error)) && cli_open_stage(arguments, 0, &opened, error) &&
        (!path || cli_spare_inputs(arguments, opened.assets, path, error))) {
        gxs_profile_options options = {gxs_hw_get_options(opened.hw), opened.time, cli_flag(arguments, "busiest"),
                                       &limits};
        profile = gxs_profile_create(opened.stage, &options, error);
    }
    bool ok = profile && (!path || write_file(profile, path, error));
    if (ok) {
        cli_flush_notes(&opened.notes);
        ok = cli_flag(arguments, "json") ? cli_print_json(profile_json(profile), error)
                                         : print_tables(profile, rows, error);
    }
    gxs_profile_destroy(profile);
    cli_close_stage(&opened);
    return ok ? CLI_SUCCESS : CLI_ERROR;
}

static const cli_option_group profile_group = {
    "Profiling",
    (const cli_option[]){
        {"output", "OUT.html|OUT.png", "also write a page of charts and heat maps, or a picture of the heat maps", 'o'},
        {"busiest", NULL, "take apart the frame with the most cycles, in place of --frame", 0},
        {"rows", "N", "the rows to print of each long table; 0 for all (12)", 0},
        {"json", NULL, "print everything as JSON", 0},
        {0},
    },
};

const cli_command cli_profile_command = {
    .name = "profile",
    .usage = "FILE...",
    .summary = "cycles, polygons, memory and scanline load",
    .description = "Measures every frame against the console's limits, and takes one apart: cycles by command, node, "
                   "material and shape, FIFO stalls, the fates of polygons, the matrix stack, texture memory, overdraw "
                   "and an estimate of the load of each scanline.",
    .examples = "gxscope profile hero.nsbmd walk.nsbca --busiest\n"
                "gxscope profile map.nsbmd --eye 0,200,300 --target 0,0,0 -o map.html\n"
                "gxscope profile frame.ndsfd --json",
    .min_operands = 1,
    .groups = {&profile_group, &cli_budget_group, CLI_STAGE_GROUPS},
    .run = run,
};

/* gxscope trace: what a frame sends to the hardware, as text or as a frame dump. */
#include "commands/commands.h"
#include "files/inputs.h"
#include "options/stage.h"

#include "gxscope/file.h"
#include "gxscope/record.h"

#include <stdio.h>
#include <string.h>

enum { FORMAT_TEXT, FORMAT_DUMP, FORMAT_DUMP_IN_PNG };
static const char *const formats[] = {"gxt", "ndsfd", "png", NULL}; /* their extensions too */

static bool choose_format(const cli_arguments *arguments, int *format, gxs_error *error) {
    const char *path = cli_value(arguments, "output");
    *format = FORMAT_TEXT;
    if (!path || cli_value(arguments, "format")) {
        return cli_choice(arguments, "format", formats, format, error) &&
               (path || *format == FORMAT_TEXT || GXS_FAIL(error, "a frame dump needs -o OUT"));
    }
    const char *extension = gxs_path_extension(path);
    for (; formats[*format]; ++*format) {
        if (*extension && strcmp(extension + 1, formats[*format]) == 0) {
            return true;
        }
    }
    return GXS_FAIL(error, "%s: the name ends in none of .gxt, .ndsfd and .png; give --format", path);
}

static bool encode(cli_stage *opened, const gxs_trace *trace, int format, gxs_buffer *file, gxs_error *error) {
    gxs_namer namer = gxs_stage_namer(opened->stage);
    gxs_frame_dump_options options = {gxs_hw_get_options(opened->hw), format == FORMAT_DUMP_IN_PNG};
    if (format == FORMAT_TEXT ? gxs_trace_write_text(trace, &namer, file, error)
                              : gxs_trace_write_frame_dump(trace, &options, file, &opened->notes, error)) {
        return true;
    }
    gxs_error_prefix(error, "%s", gxs_stage_instance(opened->stage, 0)->asset->source->name);
    return false;
}

static cli_status run(const cli_arguments *arguments, gxs_error *error) {
    const char *path = cli_value(arguments, "output");
    int format;
    cli_stage opened = {0};
    gxs_trace *trace = NULL;
    gxs_buffer file = {0};
    bool ok = choose_format(arguments, &format, error) && cli_open_stage(arguments, 0, &opened, error) &&
              (!path || cli_spare_inputs(arguments, opened.assets, path, error)) &&
              gxs_stage_record(opened.stage, opened.time, opened.hw, &trace, &opened.notes, error) &&
              encode(&opened, trace, format, &file, error) &&
              (!path || gxs_file_write(path, gxs_buffer_bytes(&file), error));
    if (ok) {
        fputs(path ? "" : gxs_buffer_text(&file), stdout);
        cli_flush_notes(&opened.notes);
    }
    gxs_buffer_free(&file);
    gxs_trace_destroy(trace);
    cli_close_stage(&opened);
    return ok ? CLI_SUCCESS : CLI_ERROR;
}

static const cli_option_group output_group = {
    "Output",
    (const cli_option[]){
        {"output", "OUT", "the file to write; without it, the text goes to standard output", 'o'},
        {"format", "gxt|ndsfd|png", "what to write; png is a picture with the dump inside (by the name's ending)", 0},
        {0},
    },
};

const cli_command cli_trace_command = {
    .name = "trace",
    .usage = "FILE... -o OUT.gxt|OUT.ndsfd",
    .summary = "record what a frame sends to the hardware",
    .description = "Records a frame as a readable .gxt trace, with each command's fields and origin in comments, or as "
                   "an NTRFD frame dump for ndsframereplay. Both are inputs to every subcommand. The dumps have not "
                   "been tried on a console.",
    .examples = "gxscope trace hero.nsbmd walk.nsbca --frame 10 -o hero.gxt\n"
                "gxscope trace hero.gxt -o hero.ndsfd\n"
                "gxscope trace level.ndsfd.png",
    .min_operands = 1,
    .groups = {&output_group, CLI_STAGE_GROUPS},
    .run = run,
};

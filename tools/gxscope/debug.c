/* gxscope debug: the debugger's text commands, from a prompt or a script. */
#include "commands.h"
#include "prompt.h"
#include "stage_options.h"

#include "gxscope/debug.h"
#include "gxscope/file.h"
#include "gxscope/record.h"
#include "gxscope/system.h"
#include "gxscope/text.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    gxs_debugger *debugger;
    json_t *results; /* NULL unless they are wanted as JSON */
    gxs_buffer line, output;
} session;

static gxs_debug_result execute(session *s, const char *line, gxs_error *error) {
    gxs_buffer_clear(&s->output);
    gxs_debug_result result = gxs_debugger_execute(s->debugger, line, &s->output, error);
    const char *output = gxs_buffer_text(&s->output);
    if (!s->results) {
        fputs(output, stdout);
    } else if (*output) {
        json_array_append_new(s->results, CLI_OBJECT({"command", cli_json_text(line)},
                                                     {"position", json_integer(gxs_debugger_position(s->debugger))},
                                                     {"output", json_string(output)}));
    }
    return result;
}

/* ---- Scripts, which stop at their first mistake */

static gxs_debug_result execute_in_script(session *s, const char *name, int number, gxs_error *error) {
    gxs_debug_result result = execute(s, gxs_buffer_text(&s->line), error);
    if (result == GXS_DEBUG_FAILED) {
        gxs_error_prefix(error, "%s: line %d", name, number);
    }
    return result;
}

static bool run_script(session *s, const char *path, gxs_error *error) {
    gxs_buffer file = {0};
    gxs_buffer text = {0};
    bool read = gxs_file_read(path, &file, error) && gxs_text_decode(path, gxs_buffer_bytes(&file), &text, error);
    gxs_debug_result result = read ? GXS_DEBUG_DONE : GXS_DEBUG_FAILED;
    const char *rest = gxs_buffer_text(&text);
    for (int number = 1; result == GXS_DEBUG_DONE && *rest; number++) {
        size_t length = strcspn(rest, "\n");
        gxs_buffer_clear(&s->line);
        gxs_buffer_append(&s->line, rest, length);
        rest += length + (rest[length] != '\0');
        result = execute_in_script(s, path, number, error);
    }
    gxs_buffer_free(&file);
    gxs_buffer_free(&text);
    return result != GXS_DEBUG_FAILED;
}

/* A line at a time, so that another program can hold a conversation. */
static bool run_piped_script(session *s, gxs_error *error) {
    const char *name = "standard input";
    gxs_buffer bytes = {0};
    gxs_debug_result result = GXS_DEBUG_DONE;
    for (int number = 1; result == GXS_DEBUG_DONE && cli_read_line(&(cli_prompt){0}, &bytes); number++) {
        gxs_buffer_clear(&s->line);
        result = gxs_text_decode(name, gxs_buffer_bytes(&bytes), &s->line, error)
                     ? execute_in_script(s, name, number, error)
                     : GXS_DEBUG_FAILED;
    }
    gxs_buffer_free(&bytes);
    return result != GXS_DEBUG_FAILED;
}

/* ---- The prompt, which goes on after a mistake */

static void complete(void *debugger, const char *line, gxs_buffer *words) {
    gxs_debugger_complete(debugger, line, words);
}

static void run_prompt(session *s) {
    const cli_prompt prompt = {"(gxscope) ", s->debugger, complete};
    execute(s, "summary", NULL);
    puts("'help' lists the commands, and an empty line repeats the last.");
    gxs_buffer typed = {0};
    gxs_debug_result result = GXS_DEBUG_DONE;
    while (result != GXS_DEBUG_QUIT && cli_read_line(&prompt, &typed)) {
        if (typed.size > 0) {
            gxs_buffer_clear(&s->line);
            gxs_buffer_append(&s->line, typed.data, typed.size);
        }
        gxs_error mistake;
        result = execute(s, gxs_buffer_text(&s->line), &mistake);
        if (result == GXS_DEBUG_FAILED) {
            fprintf(stderr, "%s\n", mistake.text);
        }
    }
    fputs(result == GXS_DEBUG_QUIT ? "" : "\n", stdout);
    gxs_buffer_free(&typed);
}

/* ---- The subcommand */

static bool converse(const cli_arguments *arguments, gxs_debugger *debugger, gxs_error *error) {
    const char *script = cli_value(arguments, "script");
    session s = {.debugger = debugger, .results = cli_flag(arguments, "json") ? json_array() : NULL};
    bool ok = true;
    if (script && strcmp(script, "-") != 0) {
        ok = run_script(&s, script, error);
    } else if (script || s.results || !gxs_is_terminal(stdin)) {
        ok = run_piped_script(&s, error);
    } else {
        run_prompt(&s);
    }
    ok = ok && (!s.results || cli_print_json(CLI_OBJECT({"results", json_incref(s.results)}), error));
    json_decref(s.results);
    gxs_buffer_free(&s.line);
    gxs_buffer_free(&s.output);
    return ok;
}

/* What cannot be drawn is most worth debugging: a damaged model up to the damage, and a trace that has no frame. */
static const gxs_trace *choose_trace(cli_stage *opened, gxs_trace **recording, gxs_error *error) {
    const gxs_asset *asset = gxs_stage_instance(opened->stage, 0)->asset;
    if (asset->kind == GXS_ASSET_TRACE && gxs_trace_frame_count(asset->trace) == 0) {
        return asset->trace;
    }
    if (gxs_stage_record(opened->stage, opened->time, opened->hw, recording, &opened->notes, error)) {
        return *recording;
    }
    gxs_notes_add(&opened->notes, GXS_NOTE_WARNING, "%s; the frame has what came before that", error->text);
    return *recording && gxs_trace_frame_count(*recording) > 0 ? *recording : NULL;
}

static cli_status run(const cli_arguments *arguments, gxs_error *error) {
    cli_stage opened = {0};
    gxs_trace *recording = NULL;
    gxs_debugger *debugger = NULL;
    const gxs_trace *trace =
        cli_open_stage(arguments, 0, &opened, error) ? choose_trace(&opened, &recording, error) : NULL;
    if (trace) {
        gxs_hw_options options = gxs_hw_get_options(opened.hw);
        gxs_namer namer = gxs_stage_namer(opened.stage);
        cli_flush_notes(&opened.notes);
        debugger = gxs_debugger_create(trace, &options, &namer, error);
    }
    bool ok = debugger && converse(arguments, debugger, error);
    gxs_debugger_destroy(debugger);
    gxs_trace_destroy(recording);
    cli_close_stage(&opened);
    return ok ? CLI_SUCCESS : CLI_ERROR;
}

static const cli_option_group session_group = {
    "Session",
    (const cli_option[]){
        {"script", "FILE", "take the commands from this file, and stop at the first that fails", 'x'},
        {"json", NULL, "print each command of a script with its output and position, as JSON", 0},
        {0},
    },
};

const cli_command cli_debug_command = {
    .name = "debug",
    .usage = "FILE... [-x SCRIPT]",
    .summary = "step through a frame, forwards and backwards",
    .description = "Steps through the geometry commands of one frame, and tells what became of each vertex, polygon "
                   "and pixel. Commands come from a prompt, from -x or from standard input; 'help' lists them.",
    .examples = "gxscope debug hero.nsbmd walk.nsbca --frame 10\n"
                "gxscope debug level.ndsfd -x find-hole.txt\n"
                "echo 'pixel 128 96' | gxscope debug hero.nsbmd",
    .min_operands = 1,
    .groups = {&session_group, CLI_STAGE_GROUPS},
    .run = run,
};

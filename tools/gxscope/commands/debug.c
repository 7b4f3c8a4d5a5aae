/* gxscope debug: the debugger's text commands, from a prompt or a script. */
#include "cli/prompt.h"
#include "commands/commands.h"
#include "options/stage.h"
#include "reports/debug_json.h"

#include "gxscope/debug.h"
#include "gxscope/file.h"
#include "gxscope/record.h"
#include "gxscope/system.h"
#include "gxscope/text.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    gxs_debugger *debugger;
    const gxs_namer *namer;
    json_t *results; /* NULL unless they are wanted as JSON */
    gxs_buffer line, output;
    size_t line_number; /* in a script */
} session;

static gxs_debug_result execute(session *s, const char *line, gxs_error *error) {
    gxs_buffer_clear(&s->output);
    gxs_debug_result result = gxs_debugger_execute(s->debugger, line, &s->output, error);
    const char *output = gxs_buffer_text(&s->output);
    if (!s->results) {
        fputs(output, stdout);
    } else if (*output && result == GXS_DEBUG_DONE) {
        json_t *answer = CLI_OBJECT({"input", cli_json_text(line)}, {"output", json_string(output)},
                                    {"position", json_integer(gxs_debugger_position(s->debugger))});
        bool ok = cli_json_add_topic(answer, s->debugger, s->namer, error);
        json_array_append_new(s->results, answer);
        result = ok ? result : GXS_DEBUG_FAILED;
    }
    return result;
}

/* ---- Scripts, which stop at their first mistake */

/* Whole lines, in any encoding. It stops too once nobody takes the output. */
static gxs_debug_result run_lines(session *s, const char *name, gxs_bytes bytes, gxs_error *error) {
    gxs_buffer text = {0};
    gxs_debug_result result = gxs_text_decode(name, bytes, &text, error) ? GXS_DEBUG_DONE : GXS_DEBUG_FAILED;
    for (const char *rest = gxs_buffer_text(&text); result == GXS_DEBUG_DONE && *rest;) {
        size_t length = strcspn(rest, "\n");
        gxs_buffer_clear(&s->line);
        gxs_buffer_append(&s->line, rest, length);
        rest += length + (rest[length] != '\0');
        s->line_number++;
        result = execute(s, gxs_buffer_text(&s->line), error);
        if (result == GXS_DEBUG_FAILED) {
            gxs_error_prefix(error, "%s: line %zu", name, s->line_number);
        } else if (!cli_check_output(error)) {
            result = GXS_DEBUG_FAILED;
        }
    }
    gxs_buffer_free(&text);
    return result;
}

static bool run_script(session *s, const char *path, gxs_error *error) {
    gxs_buffer file = {0};
    bool ok =
        gxs_file_read(path, &file, error) && run_lines(s, path, gxs_buffer_bytes(&file), error) != GXS_DEBUG_FAILED;
    gxs_buffer_free(&file);
    return ok;
}

/* A line with its end, or nothing at the end of the input. UTF-16, which shows by its mark or by a zero byte, cannot
 * be cut at a byte, so all of that is read at once. */
static bool read_piped(gxs_buffer *bytes, gxs_error *error) {
    enum { MAX_PIECE_SIZE = 16 << 20, LEAST_UTF16_MARK = 0xFE };
    gxs_buffer_clear(bytes);
    fflush(stdout); /* a program at the other end of a pipe waits for the last answer */
    bool is_wide = false;
    for (int c = 0; (c != '\n' || is_wide) && !bytes->failed && (c = getchar()) != EOF;) {
        if (bytes->size == MAX_PIECE_SIZE) {
            return GXS_FAIL(error, "standard input: a line, or a script in UTF-16, is longer than the limit of %d MiB",
                            MAX_PIECE_SIZE >> 20);
        }
        is_wide |= c == 0 || (bytes->size == 0 && c >= LEAST_UTF16_MARK);
        gxs_buffer_u8(bytes, (uint32_t)c);
    }
    return !bytes->failed || GXS_FAIL_MEMORY(error);
}

/* A line at a time, so that another program can hold a conversation. */
static bool run_piped_script(session *s, gxs_error *error) {
    gxs_buffer bytes = {0};
    gxs_debug_result result;
    do {
        result = read_piped(&bytes, error) ? run_lines(s, "standard input", gxs_buffer_bytes(&bytes), error)
                                           : GXS_DEBUG_FAILED;
    } while (result == GXS_DEBUG_DONE && bytes.size > 0);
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
    puts("'help' lists the commands, an empty line repeats the last, and Ctrl-D leaves.");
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

static bool converse(const cli_arguments *arguments, gxs_debugger *debugger, const gxs_namer *namer, gxs_error *error) {
    const char *script = cli_value(arguments, "script");
    session s = {.debugger = debugger, .namer = namer, .results = cli_flag(arguments, "json") ? json_array() : NULL};
    bool ok = true;
    if (script && strcmp(script, "-") != 0) {
        ok = run_script(&s, script, error);
    } else if (script || s.results || !gxs_is_terminal(stdin)) {
        ok = run_piped_script(&s, error);
    } else {
        run_prompt(&s);
    }
    if (s.results) { /* after a mistake too, as the text would have been printed */
        ok &= cli_print_json(CLI_OBJECT({"results", s.results}), ok ? error : NULL);
    }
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
    gxs_namer namer;
    const gxs_trace *trace =
        cli_open_stage(arguments, 0, &opened, error) ? choose_trace(&opened, &recording, error) : NULL;
    if (trace) {
        gxs_hw_options options = gxs_hw_get_options(opened.hw);
        namer = gxs_stage_namer(opened.stage);
        cli_flush_notes(&opened.notes);
        debugger = gxs_debugger_create(trace, &options, &namer, error);
    }
    bool ok = debugger && converse(arguments, debugger, &namer, error);
    gxs_debugger_destroy(debugger);
    gxs_trace_destroy(recording);
    cli_close_stage(&opened);
    return ok ? CLI_SUCCESS : CLI_ERROR;
}

static const cli_option_group session_group = {
    "Session",
    (const cli_option[]){
        {"script", "FILE", "take the commands from this file, and stop at the first that fails", 'x'},
        {"json", NULL, "print what each command of a script finds as JSON", 0},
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

/* gxscope-view, the program that `gxscope view` becomes. */
#include "cli/progress.h"
#include "commands/commands.h"
#include "sdl/window.h"

#include "gxscope/system.h"

#include <SDL_main.h>
#include <inttypes.h>

static void print_stats(const window_stats *stats) {
    double open_ms = (double)stats->open_time / MILLISECOND;
    double busy_ms = (double)stats->busy_time / MILLISECOND;
    printf("paints %" PRIu64 " seconds %.2f paints_per_second %.1f cpu_ms %.0f cpu_ms_per_paint %.2f\n", stats->paints,
           open_ms / 1000, (double)stats->paints * 1000 / open_ms, busy_ms, busy_ms / (double)stats->paints);
}

static bool view(const cli_arguments *arguments, gxs_error *error) {
    window_stats stats = {0};
    viewer_state *viewer = viewer_create(arguments, gxs_monotonic_time(), error);
    bool ok = viewer && window_run(viewer, &stats, error);
    viewer_destroy(viewer);
    if (ok && cli_flag(arguments, "stats")) {
        print_stats(&stats);
    }
    return ok;
}

int main(int argc, char **argv) {
    gxs_guard_outputs("");
    gxs_error error;
    cli_arguments arguments;
    bool ok = cli_parse(&cli_view_command, argc - 1, argv + 1, &arguments, &error);
    if (arguments.help) {
        puts("This is the window of 'gxscope view'; see 'gxscope view --help'.");
    } else {
        ok = ok && view(&arguments, &error);
    }
    cli_free_arguments(&arguments);
    if (!ok) {
        cli_progress_clear();
        fprintf(stderr, "gxscope: %s\n", error.text);
    }
    return ok ? CLI_SUCCESS : CLI_ERROR;
}

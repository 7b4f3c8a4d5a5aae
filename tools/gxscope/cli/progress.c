#include "cli/progress.h"

#include "gxscope/assets.h"
#include "gxscope/file.h"
#include "gxscope/system.h"

#include <string.h>

enum { MILLISECOND = 1000000, FIRST_DELAY = 200 * MILLISECOND, INTERVAL = 100 * MILLISECOND, LABEL_SIZE = 56 };

/* The viewer opens files on two threads. */
static _Thread_local uint64_t next_time; /* 0 between jobs */
static _Thread_local int shown_width;

void cli_progress_clear(void) {
    if (shown_width > 0) {
        fprintf(stderr, "\r%*s\r", shown_width, "");
        shown_width = 0;
    }
}

void cli_progress(const char *label, uint64_t done, uint64_t total) {
    if (done >= total) {
        cli_progress_clear();
        next_time = 0;
        return;
    }
    uint64_t now = gxs_monotonic_time();
    next_time = next_time ? next_time : now + FIRST_DELAY;
    if (now < next_time) {
        return;
    }
    next_time = now + INTERVAL;
    if (gxs_is_terminal(stderr)) {
        char shown[LABEL_SIZE];
        gxs_escape(shown, sizeof shown, label, strlen(label));
        cli_progress_clear();
        shown_width = fprintf(stderr, "%s: %d%%", shown, (int)(100 * done / total));
    }
}

static void show_scan(void *user, const char *name, uint64_t done, uint64_t total) {
    (void)user;
    cli_progress(gxs_path_name(name), done, total);
}

const gxs_container_options cli_container_options = {.recognize = gxs_recognize, .progress = show_scan};

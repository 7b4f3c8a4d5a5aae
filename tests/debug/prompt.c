/* The prompt, at a terminal of the test's own. */
#define _XOPEN_SOURCE 700 /* NOLINT(bugprone-reserved-identifier): for pseudo-terminals */

#include "trace/rig.h"

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

static pid_t start_debugger(int terminal) {
    const char *file = source_path("roms/debugging/house.gxt");
    const char *program = getenv("GXSCOPE_PROGRAM");
    const char *device = ptsname(terminal);
    ck_assert(program && device);
    pid_t child = fork();
    if (child == 0) {
        setsid();
        int own = open(device, O_RDWR);
        for (int stream = STDIN_FILENO; own >= 0 && stream <= STDERR_FILENO; stream++) {
            dup2(own, stream);
        }
        close(terminal);
        setenv("TERM", "vt100", 1);
        execl(program, "gxscope", "debug", file, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    return child;
}

/* Reads until `text` and then a prompt have come, and the line editor has taken over the keys. */
static void await(int terminal, const char *text) {
    gxs_buffer *shown = rig_buffer();
    const char *found = NULL;
    while (!found || !strstr(found, "(gxscope) ")) {
        char bytes[256];
        ssize_t count = read(terminal, bytes, sizeof bytes);
        ck_assert_msg(count > 0, "it ended before '%s', after: %s", text, gxs_buffer_text(shown));
        for (ssize_t i = 0; i < count; i++) {
            gxs_buffer_append(shown, &bytes[i], bytes[i] != 0); /* without the padding that a terminal is sent */
        }
        found = strstr(gxs_buffer_text(shown), text);
    }
    struct termios modes;
    while (tcgetattr(terminal, &modes) == 0 && (modes.c_lflag & ICANON)) {
        poll(NULL, 0, 1);
    }
}

static void type(int terminal, const char *keys) {
    ck_assert_int_eq(write(terminal, keys, strlen(keys)), (ssize_t)strlen(keys));
}

TEST(the_prompt_completes_remembers_and_outlives_mistakes_and_ctrl_c) {
    static const char *const exchanges[][2] = {
        {"ste\t2\r", "command 2 of"},
        {"\r", "command 4 of"},
        {"\x10\r", "command 6 of"}, /* Ctrl-P, as the up arrow */
        {"jump\r", "is not a command"},
        {"goto end\x03"
         "back\r",
         "command 5 of"},
    };
    int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    ck_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    pid_t child = start_debugger(terminal);
    await(terminal, "36 commands");
    for (size_t i = 0; i < GXS_COUNT(exchanges); i++) {
        type(terminal, exchanges[i][0]);
        await(terminal, exchanges[i][1]);
    }
    type(terminal, "\x04");
    int status;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_int_eq(status, 0);
    close(terminal);
}

#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for F_NOTIFY and syscall */
#include "mishaps.h"

#include <fcntl.h>
#include <linux/capability.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { ROOM = 200, NOT_PREPARED = 126 };

static void require(bool done, const char *what) {
    if (!done) {
        perror(what);
        _exit(NOT_PREPARED);
    }
}

void run_out_of_room(void) {
    require(setrlimit(RLIMIT_FSIZE, &(struct rlimit){ROOM, ROOM}) == 0, "setrlimit");
}

/* Gives up the right to write anywhere, in a way that starting a program does not undo. */
void respect_permissions(void) {
    struct __user_cap_header_struct header = {.version = _LINUX_CAPABILITY_VERSION_3};
    struct __user_cap_data_struct sets[_LINUX_CAPABILITY_U32S_3] = {{0}};
    require(syscall(SYS_capget, &header, sets) == 0, "capget");
    sets[0].permitted &= ~CAP_TO_MASK(CAP_DAC_OVERRIDE);
    sets[0].effective &= sets[0].permitted;
    require(syscall(SYS_capset, &header, sets) == 0 && prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0, "capset");
}

/* The kernel sends it, so nothing depends on timing. */
static void signal_first_write(int number) {
    int folder = open(OUTPUT_FOLDER, O_RDONLY);
    signal(number, SIG_DFL); /* a background job inherits SIGINT as ignored */
    require(fcntl(folder, F_SETSIG, number) == 0 && fcntl(folder, F_NOTIFY, DN_MODIFY) == 0, "F_NOTIFY");
}

void interrupt_first_write(void) {
    signal_first_write(SIGINT);
}

void terminate_first_write(void) {
    signal_first_write(SIGTERM);
}

void print_to_full_disk(void) {
    require(dup2(open("/dev/full", O_WRONLY), STDOUT_FILENO) >= 0, "/dev/full");
}

void print_to_closed_pipe(void) {
    int ends[2];
    require(pipe(ends) == 0 && close(ends[0]) == 0 && dup2(ends[1], STDOUT_FILENO) >= 0, "pipe");
}

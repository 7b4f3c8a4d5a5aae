/* Temporary files, and their removal when the process is interrupted. */
#include "platform/posix/posix.h"

#include "gxscope/system.h"

#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

enum { MAX_PENDING = 2 * GXS_MAX_THREADS, MAX_PATH_SIZE = 4096, MAX_NAME_TRIES = 100, NEW_FILE_MODE = 0666 };
enum { SLOT_FREE, SLOT_TAKEN, SLOT_NAMED };

struct gxs_pending {
    atomic_int state;
    char path[MAX_PATH_SIZE];
};

/* A signal handler can take no lock and must not meet freed memory, hence a fixed table. */
static gxs_pending slots[MAX_PENDING];
static atomic_uint next_serial;
static atomic_bool interrupted;
static const char *interrupt_message = "";

static gxs_pending *take_slot(void) {
    for (size_t i = 0; i < MAX_PENDING; i++) {
        int expected = SLOT_FREE;
        if (atomic_compare_exchange_strong(&slots[i].state, &expected, SLOT_TAKEN)) {
            return &slots[i];
        }
    }
    return NULL;
}

static int create_beside(gxs_pending *slot, const char *path) {
    const char *slash = strrchr(path, '/');
    int folder_length = slash ? (int)(slash + 1 - path) : 0;
    slot->state = SLOT_TAKEN;
    int length = snprintf(slot->path, sizeof slot->path, "%.*s.gxscope-%ld-%u.tmp", folder_length, path, (long)getpid(),
                          atomic_fetch_add(&next_serial, 1));
    if (length >= MAX_PATH_SIZE) {
        errno = ENAMETOOLONG;
        return -1;
    }
    slot->state = SLOT_NAMED; /* before the file exists, so that no interrupt falls between the two */
    if (interrupted) {        /* on another thread, which may be past this slot */
        errno = EINTR;
        return -1;
    }
    return open(slot->path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
}

int gxs_pending_create(const char *path, gxs_pending **pending) {
    gxs_pending *slot = take_slot();
    if (!slot) {
        errno = EMFILE;
        return -1;
    }
    for (int try = 0; try < MAX_NAME_TRIES; try++) {
        int descriptor = create_beside(slot, path);
        if (descriptor >= 0) {
            *pending = slot;
            return descriptor;
        }
        if (errno != EEXIST) {
            break;
        }
    }
    gxs_pending_forget(slot);
    return -1;
}

const char *gxs_pending_path(const gxs_pending *pending) {
    return pending->path;
}

void gxs_pending_forget(gxs_pending *pending) {
    pending->state = SLOT_FREE;
}

static void on_interrupt(int number) {
    interrupted = true;
    for (size_t i = 0; i < MAX_PENDING; i++) {
        if (slots[i].state == SLOT_NAMED) {
            unlink(slots[i].path);
        }
    }
    ssize_t written = write(STDERR_FILENO, interrupt_message, strlen(interrupt_message));
    (void)written;
    signal(number, SIG_DFL);
    raise(number);
}

void gxs_guard_outputs(const char *message) {
    static const int interrupts[] = {SIGHUP, SIGINT, SIGTERM};
    interrupt_message = message;
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    struct sigaction action = {.sa_handler = on_interrupt};
    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < GXS_COUNT(interrupts); i++) {
        struct sigaction before;
        /* What the caller chose to ignore, as nohup does, stays ignored. */
        if (sigaction(interrupts[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
            sigaction(interrupts[i], &action, NULL);
        }
    }
}

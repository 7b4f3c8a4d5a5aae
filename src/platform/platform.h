/* What a system's folder provides besides gxscope/system.h and the parts of gxscope/file.h that touch the disk. */
#ifndef GXS_PLATFORM_PLATFORM_H
#define GXS_PLATFORM_PLATFORM_H

#include "gxscope/system.h"

/* The characters that part the components of a path. The first is the one to write. */
#ifdef _WIN32
#define GXS_PATH_SEPARATORS "/\\"
#else
#define GXS_PATH_SEPARATORS "/"
#endif

/* ---- Shift_JIS */

/* Appends CP932 text as UTF-8, with U+FFFD for each byte that means nothing. False if the system cannot. */
bool gxs_cp932_to_utf8(gxs_bytes bytes, gxs_buffer *text);

/* Appends UTF-8 text as CP932. False if a character has no place there, or the system cannot convert. */
bool gxs_utf8_to_cp932(gxs_bytes text, gxs_buffer *bytes);

/* ---- Reading, for input.c */

typedef struct {
    const char *path;
    uint64_t size; /* 0 for what has no size of its own */
    union {
        int descriptor;
        void *handle;
    };
} gxs_input;

bool gxs_input_open(const char *path, gxs_input *input, gxs_error *error);
void gxs_input_close(const gxs_input *input);

/* Reads up to `*size` bytes, and sets it to how many: 0 at the end. */
bool gxs_input_read(const gxs_input *input, uint8_t *piece, size_t *size, gxs_error *error);

/* The whole file, read-only, or NULL. It outlasts the input. */
void *gxs_mapping_open(const gxs_input *input);
void gxs_mapping_evict(void *mapping, size_t size);
void gxs_mapping_close(void *mapping, size_t size);

/* ---- Threads, for jobs.c */

enum { GXS_THREAD_STACK_SIZE = 8 << 20 };

typedef struct gxs_job_queue gxs_job_queue;

long gxs_usable_cores(void); /* less than 1 if unknown */

/* Runs gxs_job_queue_work on this thread and on `others` more, fewer than GXS_MAX_THREADS, and waits for all.
 * If a thread cannot start, the rest take its share. */
void gxs_job_queue_share(gxs_job_queue *queue, int others);
void gxs_job_queue_work(gxs_job_queue *queue);

#endif

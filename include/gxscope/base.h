/* What every part of the library shares: errors, notes, byte buffers and text that is safe to show. */
#ifndef GXSCOPE_BASE_H
#define GXSCOPE_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__MINGW32__) && !defined(__clang__)
#define GXS_PRINTF(format_index) __attribute__((format(gnu_printf, format_index, (format_index) + 1)))
#elif defined(__GNUC__)
#define GXS_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define GXS_PRINTF(format_index)
#endif

#define GXS_COUNT(array) (sizeof(array) / sizeof((array)[0]))

const char *gxs_version(void);

/* ---- Errors. A call that can fail returns false or NULL, and fills the gxs_error that is its last argument. */

typedef struct {
    char text[1024]; /* one line, safe to print: "FILE: PLACE: CAUSE" */
} gxs_error;

/* `error` may be NULL. Control characters and invalid UTF-8 in the text are escaped. */
void gxs_error_set(gxs_error *error, const char *format, ...) GXS_PRINTF(2);

/* Puts "PREFIX: " before the text. */
void gxs_error_prefix(gxs_error *error, const char *format, ...) GXS_PRINTF(2);

/* For `return GXS_FAIL(error, ...);` */
#define GXS_FAIL(error, ...) (gxs_error_set(error, __VA_ARGS__), false)
#define GXS_FAIL_MEMORY(error) GXS_FAIL(error, "out of memory")

/* ---- Notes: what a call has to say without failing. All zeros is an empty list; NULL discards them. */

typedef enum { GXS_NOTE_INFO, GXS_NOTE_WARNING } gxs_note_level;

typedef struct {
    gxs_note_level level;
    char *text; /* one line, safe to print */
} gxs_note;

enum { GXS_MAX_NOTES = 200 };

typedef struct {
    gxs_note *items;
    size_t count;
    size_t omitted; /* how many came after GXS_MAX_NOTES */
} gxs_notes;

/* A text that the list already holds is not added again. */
void gxs_notes_add(gxs_notes *notes, gxs_note_level level, const char *format, ...) GXS_PRINTF(3);
void gxs_notes_free(gxs_notes *notes);

/* ---- Bytes */

/* A view of bytes that something else owns. */
typedef struct {
    const uint8_t *data;
    size_t size;
} gxs_bytes;

bool gxs_bytes_equal(gxs_bytes a, gxs_bytes b);

/* A growing buffer; all zeros is an empty one. If memory runs out, `failed` sets and further appends do nothing,
 * so one check at the end is enough. A zero byte always follows the data, so text can be used as a C string. */
typedef struct {
    uint8_t *data;
    size_t size, capacity;
    bool failed;
} gxs_buffer;

/* Adds `size` zero bytes and returns them, or NULL if the buffer has failed. */
uint8_t *gxs_buffer_extend(gxs_buffer *buffer, size_t size);
void gxs_buffer_append(gxs_buffer *buffer, const void *bytes, size_t size);
void gxs_buffer_printf(gxs_buffer *buffer, const char *format, ...) GXS_PRINTF(2);

/* Little-endian numbers: appended, or written over bytes that are already there. */
void gxs_buffer_u8(gxs_buffer *buffer, uint32_t value);
void gxs_buffer_u16(gxs_buffer *buffer, uint32_t value);
void gxs_buffer_u32(gxs_buffer *buffer, uint32_t value);
void gxs_buffer_set_u16(gxs_buffer *buffer, size_t offset, uint32_t value);
void gxs_buffer_set_u32(gxs_buffer *buffer, size_t offset, uint32_t value);
void gxs_buffer_align(gxs_buffer *buffer, size_t alignment);

const char *gxs_buffer_text(const gxs_buffer *buffer); /* never NULL */
gxs_bytes gxs_buffer_bytes(const gxs_buffer *buffer);
void gxs_buffer_clear(gxs_buffer *buffer); /* keeps the memory */
void gxs_buffer_free(gxs_buffer *buffer);

/* ---- Text */

/* The ending of an English noun after a count: "%zu file%s". */
static inline const char *gxs_plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

/* Copies `text`, writing each byte of a control character or of invalid UTF-8 as \xNN, and cutting it to fit. */
void gxs_escape(char *out, size_t out_size, const char *text, size_t length);

/* For "did you mean": 0 if `name` is too unlike `wanted` to be a slip of the pen, and otherwise the greater the more
 * alike they are. Case does not count. */
int gxs_name_likeness(const char *wanted, const char *name);

/* Reads a decimal number, with an optional sign and exponent, whatever the locale. Returns the first character
 * after it, or NULL if there is no finite number. */
const char *gxs_scan_double(const char *text, double *value);

#ifdef __cplusplus
}
#endif
#endif

/* A trace: what a program does to the 3D hardware, as a list of statements. A bus records one, and one can be read
 * from and written to the .gxt text format and the NTRFD frame dump (.ndsfd). docs/traces.md describes both. */
#ifndef GXSCOPE_TRACE_H
#define GXSCOPE_TRACE_H

#include "gxscope/bus.h"
#include "gxscope/decode.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Each kind is one call of the bus. */
typedef enum {
    GXS_STATEMENT_COMMAND, /* opcode, words */
    GXS_STATEMENT_LIST,    /* words */
    GXS_STATEMENT_WRITE,   /* address, size, value */
    GXS_STATEMENT_TEXTURE, /* address, bytes */
    GXS_STATEMENT_PALETTE, /* address, bytes */
    GXS_STATEMENT_READ,    /* address */
    GXS_STATEMENT_CYCLES,
    GXS_STATEMENT_FRAME,
    GXS_STATEMENT_VBLANK, /* a frame that only prepares the next; see `spelled_frame` */
} gxs_statement_kind;

/* The fields that its kind does not use are zero. */
typedef struct {
    gxs_statement_kind kind;
    uint8_t opcode;
    uint8_t size;
    bool spelled_frame; /* a VBLANK that a .gxt has as `frame`: gxs_trace_play alone counts it as one */
    uint32_t address, value;
    const uint32_t *words;
    size_t word_count;
    gxs_bytes bytes;
    gxs_origin origin;
} gxs_statement;

/* ---- In memory */

/* An empty trace, or NULL if memory ran out. */
gxs_trace *gxs_trace_create(void);
void gxs_trace_destroy(gxs_trace *trace);

/* Copies the statement with its words and bytes. If memory runs out the trace has failed and takes no more, so one
 * check at the end of a recording is enough. */
void gxs_trace_append(gxs_trace *trace, const gxs_statement *statement);
bool gxs_trace_failed(const gxs_trace *trace);

/* The array lasts until the next append. */
const gxs_statement *gxs_trace_statements(const gxs_trace *trace);
size_t gxs_trace_length(const gxs_trace *trace);
int gxs_trace_frame_count(const gxs_trace *trace);

/* A flat copy with the same effect and the same cycles: each packed command becomes a COMMAND with its own origin.
 * Only a packet that another statement interrupts stays a LIST. NULL if memory ran out. */
gxs_trace *gxs_trace_unpack(const gxs_trace *trace);

/* The name and the fields of any statement. */
void gxs_decode_statement(const gxs_statement *statement, gxs_decoded *decoded);

/* ---- Playing */

/* Sends one statement with its origin. Returns what a READ or CYCLES gives, otherwise 0. A FRAME is drawn into
 * `frame` unless that is NULL. */
uint64_t gxs_statement_run(const gxs_statement *statement, gxs_bus *bus, gxs_frame *frame);

/* What a `read`, `cycles` or `frame` prints. */
typedef struct {
    const gxs_statement *statement;
    uint64_t value; /* the word, the cycles or the frame's number */
    char line[40];  /* without a newline */
} gxs_printed;

/* Either callback may be NULL. `frame` stops the play by failing. */
typedef struct {
    void *user;
    void (*print)(void *user, const gxs_printed *printed);
    bool (*frame)(void *user, int number, const gxs_frame *frame, gxs_error *error);
} gxs_player;

/* Plays a whole trace. It is meant for an engine that was just reset. */
bool gxs_trace_play(const gxs_trace *trace, gxs_bus *bus, const gxs_player *player, gxs_error *error);

enum { GXS_LAST_FRAME = -1 };

/* Plays up to and including frame `number`, counted from 0, and draws that one into `frame` unless that is NULL.
 * Fails, having sent nothing, if there is no such frame. */
bool gxs_trace_play_frame(const gxs_trace *trace, int number, gxs_bus *bus, gxs_frame *frame, gxs_error *error);

/* Adds warnings about what went wrong on a bus so far: a hung engine, and frames that nobody saw. */
void gxs_bus_report(const gxs_bus *bus, const char *name, const gxs_namer *namer, gxs_notes *notes);

/* ---- Files. `name` is for messages. */

bool gxs_is_trace_text(gxs_bytes file);
bool gxs_is_frame_dump(gxs_bytes file); /* bare, or inside a PNG */

/* Reads either format. Origins are the lines of a .gxt, or the offsets of a frame dump. */
gxs_trace *gxs_trace_read(const char *name, gxs_bytes file, gxs_error *error);

/* Appends the trace as .gxt: a command to a line, with its fields and origin in comments. `namer` may be NULL. */
bool gxs_trace_write_text(const gxs_trace *trace, const gxs_namer *namer, gxs_buffer *out, gxs_error *error);

typedef struct {
    gxs_hw_options engine; /* on which the trace is played */
    bool in_png;           /* wrap the dump in a picture of the frame */
} gxs_frame_dump_options;

/* Appends the trace's last frame as a frame dump. The dump is played back, and a note warns if it shows other pixels,
 * as the format cannot hold everything that a trace can. */
bool gxs_trace_write_frame_dump(const gxs_trace *trace, const gxs_frame_dump_options *options, gxs_buffer *out,
                                gxs_notes *notes, gxs_error *error);

#ifdef __cplusplus
}
#endif
#endif

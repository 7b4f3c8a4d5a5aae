/* Listings of SBC, display lists and traces, handed over a line at a time. Damaged data is listed up to the damage. */
#ifndef GXSCOPE_DISASM_H
#define GXSCOPE_DISASM_H

#include "gxscope/assets.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    GXS_LISTING_HEADING,   /* opens a model's SBC, a display list or a trace */
    GXS_LISTING_SBC,       /* an instruction */
    GXS_LISTING_COMMAND,   /* a geometry command */
    GXS_LISTING_STATEMENT, /* anything else in a trace */
    GXS_LISTING_DAMAGE,    /* ends what the last heading opened */
    GXS_LISTING_SPRITE,    /* a cell, a chunk of a cell stream, or a key of a sprite motion */
    GXS_LISTING_FAULT,     /* an unfinished polygon, which hangs a console; in a trace, a stack error too */
} gxs_listing_kind;

enum { GXS_NO_CYCLES = -1 };

/* It lasts only during the call. All text is safe to print. */
typedef struct {
    gxs_listing_kind kind;
    uint32_t offset;            /* in the file, or GXS_NO_OFFSET */
    uint32_t line;              /* of a trace or of an imported model's source, or 0 */
    const char *name;           /* of an instruction, command or statement; otherwise empty */
    const char *text;           /* its operands, or the heading, the damage or the fault */
    const gxs_decoded *decoded; /* the operands as fields, or NULL */
    const uint32_t *params;     /* of a command */
    int param_count;

    /* In a trace, what the command takes when it is played. In a model or a display list, what it takes if the FIFO
     * never runs dry and every polygon is stored unclipped; for an SBC instruction, the sum over all that it sends. */
    int64_t cycles;
} gxs_listing_line;

typedef struct {
    void *user;
    void (*line)(void *user, const gxs_listing_line *line);
    const char *model;     /* list only the models of this name; NULL for all */
    gxs_hw_options engine; /* on which traces are played */
} gxs_lister;

/* Lists an asset; one without SBC or commands gives no line. Fails with the first damage, having listed the rest. */
bool gxs_disassemble(const gxs_asset *asset, const gxs_lister *lister, gxs_error *error);

/* Lists what can be read of a model, trace or display list that gxs_assets_open refused. If it finds damage there, it
 * fails with that. */
bool gxs_disassemble_damaged(const char *name, gxs_bytes file, const gxs_lister *lister, gxs_error *error);

#ifdef __cplusplus
}
#endif
#endif

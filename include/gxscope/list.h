/* Display lists: geometry commands packed as GXFIFO takes them, four opcodes to a word with their parameters after. */
#ifndef GXSCOPE_LIST_H
#define GXSCOPE_LIST_H

#include "gxscope/base.h"
#include "gxscope/gx.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Offsets count bytes from the start of the list. */
typedef struct {
    uint8_t opcode; /* may be one that the hardware does not define; NOP stands for a word of four zero bytes */
    uint32_t params[GXS_MAX_PARAMS];
    size_t offset; /* as in an origin: of its first parameter, or of its opcode's word if it has none */
} gxs_list_command;

typedef struct {
    gxs_bytes list;
    size_t offset;        /* of the next word */
    size_t packet_offset; /* of the word that `opcodes` came from */
    uint32_t opcodes;     /* those still to come from it */
    bool cut_short;       /* the walk ended inside a word or a command */
} gxs_list_walker;

gxs_list_walker gxs_list_walk(gxs_bytes list);

/* False at the end. If `cut_short` is then set, `command` has the opcode (NOP for part of a word) and the offset. */
bool gxs_list_next(gxs_list_walker *walker, gxs_list_command *command);

/* Whether a file is a raw display list, with the count word of libnds's glCallList before it or without. If so,
 * `list`, which may be NULL, is the part that goes to GXFIFO. The format has no signature, so try it last. */
bool gxs_list_recognize(gxs_bytes file, gxs_bytes *list);

/* The same for a file that only begins as a list does, and may be damaged further on. */
bool gxs_list_recognize_start(gxs_bytes file, gxs_bytes *list);

/* Whether it begins a primitive and sends a vertex. */
bool gxs_list_draws(gxs_bytes list);

static inline bool gxs_is_vertex_command(uint8_t opcode) {
    return opcode >= GXS_CMD_VTX_16 && opcode <= GXS_CMD_VTX_DIFF;
}

/* Whether the vertex of this number, counted from 1 since BEGIN_VTXS, is the last of a polygon. */
static inline bool gxs_finishes_polygon(gxs_primitive primitive, size_t vertex) {
    size_t corners = primitive == GXS_QUADS || primitive == GXS_QUAD_STRIP ? 4 : 3;
    size_t shared = primitive == GXS_TRIANGLE_STRIP || primitive == GXS_QUAD_STRIP ? 2 : 0;
    return vertex >= corners && vertex % (corners - shared) == 0;
}

#ifdef __cplusplus
}
#endif
#endif

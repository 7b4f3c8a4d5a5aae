/* The narrow waist: every source of pictures reaches the engine through a bus, which can record what passes.
 *
 * A bus is the ideal writer of the trace format. It takes no time of its own and waits only while the FIFO is full.
 * It never waits for ever: what a hung engine has no room for is dropped, and a FIFO that fills behind a
 * SWAP_BUFFERS waits for the vertical blank, as on a console. */
#ifndef GXSCOPE_BUS_H
#define GXSCOPE_BUS_H

#include "gxscope/base.h"
#include "gxscope/hw.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gxs_trace gxs_trace; /* see trace.h */

/* Plain data that owns nothing. Read its fields freely, and change them only through the functions below. */
typedef struct {
    gxs_hw *hw;
    gxs_trace *recording;   /* or NULL */
    gxs_origin origin;      /* of the next write */
    uint64_t counted_from;  /* the clock at the last gxs_bus_cycles or vertical blank */
    uint32_t unseen_frames; /* vertical blanks that passed only because the FIFO was full behind a swap */
} gxs_bus;

/* With a `recording`, everything below is also appended to it with its origin. */
gxs_bus gxs_bus_open(gxs_hw *hw, gxs_trace *recording);

/* Tags what follows. Each word of a list moves `offset` on by 4, unless it is GXS_NO_OFFSET. */
void gxs_bus_set_origin(gxs_bus *bus, const gxs_origin *origin);

/* ---- Geometry commands */

/* A command written to its port, with gxs_command_param_count(opcode) parameters. */
void gxs_bus_command(gxs_bus *bus, uint8_t opcode, const uint32_t *params);

/* The same for a command of one parameter, or of none: `param` is then ignored. */
void gxs_bus_send(gxs_bus *bus, uint8_t opcode, uint32_t param);

/* Packed commands written to GXFIFO: as words, or as a file's little-endian bytes of any alignment. */
void gxs_bus_list(gxs_bus *bus, const uint32_t *words, size_t count);
void gxs_bus_list_bytes(gxs_bus *bus, gxs_bytes list);

/* ---- Registers. Except for a write to a command port, these first let the engine finish what it has queued. */

/* `size` is 1, 2 or 4 bytes. */
void gxs_bus_write(gxs_bus *bus, uint32_t address, int size, uint32_t value);

/* 32 bits. VEC_RESULT, which answers only 16-bit reads, is read in two halves. */
uint32_t gxs_bus_read(gxs_bus *bus, uint32_t address);

/* The cycles that the engine was busy since the last call, vertical blank or gxs_bus_open. */
uint64_t gxs_bus_cycles(gxs_bus *bus);

/* ---- Texture and palette memory */

void gxs_bus_texture(gxs_bus *bus, uint32_t address, gxs_bytes bytes);
void gxs_bus_palette(gxs_bus *bus, uint32_t address, gxs_bytes bytes);

/* ---- Frames */

/* Finishes the queue, passes a vertical blank, which carries out a pending swap, and draws into `frame` unless that
 * is NULL. The engine is left idle, with the time of the swap spent. */
void gxs_bus_frame(gxs_bus *bus, gxs_frame *frame);

/* The same for a frame that only prepares the next, as choosing the W-buffer takes. It is neither drawn nor counted. */
void gxs_bus_vblank(gxs_bus *bus);

#ifdef __cplusplus
}
#endif
#endif

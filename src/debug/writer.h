/* The ideal writer in slow motion: it plays statements one FIFO entry at a time, keeping the FIFO as full as it can. */
#ifndef GXS_DEBUG_WRITER_H
#define GXS_DEBUG_WRITER_H

#include "gxscope/trace.h"

typedef struct {
    gxs_hw *hw;
    const gxs_statement *next, *end;
    size_t written; /* words of `next` */
} gxs_slow_writer;

/* Plays the register writes and uploads that come before any command, and fills the FIFO. */
gxs_slow_writer gxs_slow_writer_start(gxs_hw *hw, const gxs_statement *first, const gxs_statement *end);

/* Lets the engine take an entry, or plays a statement that waited for it. False when nothing is left to do. */
bool gxs_slow_writer_tick(gxs_slow_writer *writer);

#endif

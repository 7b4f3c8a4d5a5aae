/* The command queue: GXFIFO's unpacking, the 256-entry FIFO and the 4-entry PIPE. */
#ifndef GXS_HW_GEOMETRY_QUEUE_H
#define GXS_HW_GEOMETRY_QUEUE_H

#include "gxscope/hw.h"

enum {
    QUEUE_WAITING_SIZE = 64, /* entries of a halted writer */
    QUEUE_RING_SIZE = GXS_PIPE_SIZE + GXS_FIFO_SIZE + QUEUE_WAITING_SIZE,
    QUEUE_ENTRIES_PER_WRITE = 4, /* at most */
};

/* A command of n parameters is n entries, and at least one. */
typedef struct {
    uint8_t opcode;
    uint32_t word;
    gxs_origin origin;
} queue_entry;

/* Entries never overtake each other, so the PIPE, the FIFO and the writer's backlog are stretches of one ring. */
typedef struct {
    int head;
    int in_pipe, in_fifo, waiting;
    int stack_entries, test_entries; /* behind GXSTAT's busy bits */

    uint32_t packed_opcodes;  /* what is left of the last command word, lowest byte first */
    int params_owed;          /* to the first of them */
    gxs_origin packed_origin; /* of that word */
    queue_entry ring[QUEUE_RING_SIZE];
} command_queue;

static inline bool is_test_opcode(uint8_t opcode) {
    return opcode >= GXS_CMD_BOX_TEST && opcode <= GXS_CMD_VEC_TEST;
}

static inline bool queue_is_empty(const command_queue *queue) {
    return queue->in_pipe == 0;
}

/* Whether one more write of any kind will fit. */
static inline bool queue_accepts_write(const command_queue *queue) {
    return queue->waiting + QUEUE_ENTRIES_PER_WRITE <= QUEUE_WAITING_SIZE;
}

void gxs_queue_write_port(command_queue *queue, uint8_t opcode, uint32_t word, const gxs_origin *origin);
void gxs_queue_write_fifo(command_queue *queue, uint32_t word, const gxs_origin *origin);

/* Takes the oldest entry. Returns whether the PIPE was refilled, which is when DMA and IRQ are evaluated. */
bool gxs_queue_take(command_queue *queue, queue_entry *entry);

#endif

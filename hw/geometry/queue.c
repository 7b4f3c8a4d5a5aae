#include "geometry/queue.h"

#include "bits.h"

enum { PIPE_REFILL_LEVEL = 2, PIPE_REFILL_COUNT = 2 };

static void count_entry(command_queue *queue, uint8_t opcode, int change) {
    if (opcode == GXS_CMD_MTX_PUSH || opcode == GXS_CMD_MTX_POP) {
        queue->stack_entries += change;
    } else if (is_test_opcode(opcode)) {
        queue->test_entries += change;
    }
}

void gxs_queue_write_port(command_queue *queue, uint8_t opcode, uint32_t word, const gxs_origin *origin) {
    int tail = (queue->head + queue->in_pipe + queue->in_fifo + queue->waiting) % QUEUE_RING_SIZE;
    queue->ring[tail] = (queue_entry){opcode, word, *origin};
    count_entry(queue, opcode, 1);
    if (queue->in_fifo == 0 && queue->in_pipe < GXS_PIPE_SIZE) {
        queue->in_pipe++;
    } else if (queue->in_fifo < GXS_FIFO_SIZE) {
        queue->in_fifo++;
    } else {
        queue->waiting++;
    }
}

/* Goes through the packed opcodes up to the next one that has parameters. */
static void unpack_until_params(command_queue *queue, const gxs_origin *origin) {
    for (; queue->packed_opcodes; queue->packed_opcodes >>= 8) {
        uint8_t opcode = (uint8_t)queue->packed_opcodes;
        queue->params_owed = gxs_command_param_count(opcode);
        if (queue->params_owed > 0) {
            return;
        }
        if (opcode != GXS_CMD_NOP) {
            gxs_queue_write_port(queue, opcode, 0, origin);
        }
    }
}

void gxs_queue_write_fifo(command_queue *queue, uint32_t word, const gxs_origin *origin) {
    if (queue->params_owed > 0) {
        gxs_queue_write_port(queue, (uint8_t)queue->packed_opcodes, word, origin);
        if (--queue->params_owed == 0) {
            queue->packed_opcodes >>= 8;
            unpack_until_params(queue, &queue->packed_origin);
        }
    } else if (word == 0) {
        gxs_queue_write_port(queue, GXS_CMD_NOP, 0, origin);
    } else {
        queue->packed_opcodes = word;
        queue->packed_origin = *origin;
        unpack_until_params(queue, origin);
    }
}

bool gxs_queue_take(command_queue *queue, queue_entry *entry) {
    *entry = queue->ring[queue->head];
    queue->head = (queue->head + 1) % QUEUE_RING_SIZE;
    count_entry(queue, entry->opcode, -1);
    if (--queue->in_pipe > PIPE_REFILL_LEVEL) {
        return false;
    }
    int moved = min32(queue->in_fifo, PIPE_REFILL_COUNT);
    int admitted = min32(queue->waiting, moved);
    queue->in_pipe += moved;
    queue->in_fifo += admitted - moved;
    queue->waiting -= admitted;
    return true;
}

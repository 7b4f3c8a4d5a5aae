/* What a trace cannot express: the FIFO's level, the busy bits, the interrupt, the DMA request and the swap. */
#include "rig.h"

enum { CAPACITY = GXS_PIPE_SIZE + GXS_FIFO_SIZE };

static void queue_colors(gxs_hw *hw, int count) {
    for (int i = 0; i < count; i++) {
        write_port(hw, GXS_CMD_COLOR, (uint32_t)i);
    }
}

static void take(gxs_hw *hw, int count) {
    for (int i = 0; i < count; i++) {
        ck_assert(gxs_hw_step(hw));
    }
}

TEST(the_pipe_fills_first_and_is_refilled_two_at_a_time) {
    gxs_hw *hw = bare_engine(GXS_ACCURACY_CONSOLE);
    ck_assert_uint_eq(gxs_hw_read(hw, GXS_REG_GXSTAT, 4), 0x06000000);
    queue_colors(hw, GXS_PIPE_SIZE);
    ck_assert_uint_eq(status_field(hw, GXS_STAT_FIFO_EMPTY), 1);
    queue_colors(hw, 128);
    ck_assert_uint_eq(gxs_hw_read(hw, GXS_REG_GXSTAT, 4), 0x08800000);
    take(hw, 1);
    ck_assert_uint_eq(status_field(hw, GXS_STAT_FIFO_LEVEL), 128);
    take(hw, 1);
    ck_assert_uint_eq(gxs_hw_read(hw, GXS_REG_GXSTAT, 4), 0x0A7E0000);
}

static void expect_next_color(void *user, const gxs_command_event *event) {
    uint32_t *expected = user;
    ck_assert_uint_eq(event->params[0], (*expected)++);
}

TEST(a_full_fifo_halts_the_writer_and_loses_nothing) {
    gxs_hw *hw = bare_engine(GXS_ACCURACY_CONSOLE);
    uint32_t taken = 0;
    gxs_hw_observe(hw, &(gxs_observer){.user = &taken, .command = expect_next_color});
    queue_colors(hw, CAPACITY + 3);
    ck_assert_uint_eq(status_field(hw, GXS_STAT_FIFO_LEVEL), GXS_FIFO_SIZE);
    take(hw, 3);
    ck_assert(gxs_hw_writer_halted(hw));
    take(hw, 1);
    ck_assert(!gxs_hw_writer_halted(hw));
    gxs_hw_drain(hw);
    ck_assert_uint_eq(taken, CAPACITY + 3);
}

TEST(a_writer_that_ignores_the_halt_is_refused_in_the_end) {
    gxs_hw *hw = bare_engine(GXS_ACCURACY_CONSOLE);
    queue_colors(hw, CAPACITY + 61);
    ck_assert(!gxs_hw_write(hw, GXS_REG_GXFIFO, 4, 0));
}

static const struct {
    uint32_t words[4];
    int word_count, entries;
} packets[] = {
    {{0}, 1, 1},                   /* a word of zeros is one NOP */
    {{0x15001100}, 1, 2},          /* zero bytes are skipped */
    {{0x41232011, 1, 2, 3}, 4, 5}, /* no dummy word after a last command without parameters */
    {{0x000011FF}, 1, 2},          /* an undefined opcode makes an entry */
    {{0x00001123, 1}, 2, 1},       /* what follows a long command waits for its parameters */
};

TEST_EACH(packed_commands_become_entries, GXS_COUNT(packets)) {
    gxs_hw *hw = bare_engine(GXS_ACCURACY_CONSOLE);
    queue_colors(hw, GXS_PIPE_SIZE);
    for (int i = 0; i < packets[_i].word_count; i++) {
        gxs_hw_write(hw, GXS_REG_GXFIFO, 4, packets[_i].words[i]);
    }
    ck_assert_uint_eq(status_field(hw, GXS_STAT_FIFO_LEVEL), packets[_i].entries);
}

static const struct {
    uint8_t opcode;
    gxs_field bit;
    int cycles;
} busy_bits[] = {
    {GXS_CMD_MTX_PUSH, GXS_STAT_STACK_BUSY, 17}, {GXS_CMD_MTX_POP, GXS_STAT_STACK_BUSY, 36},
    {GXS_CMD_BOX_TEST, GXS_STAT_TEST_BUSY, 257}, {GXS_CMD_POS_TEST, GXS_STAT_TEST_BUSY, 7},
    {GXS_CMD_VEC_TEST, GXS_STAT_TEST_BUSY, 5},   {GXS_CMD_NORMAL, GXS_STAT_BUSY, 2 + 7},
    {GXS_CMD_VTX_10, GXS_STAT_BUSY, 4 + 4},
};

TEST_EACH(a_busy_bit_is_set_from_queueing_to_the_last_cycle, GXS_COUNT(busy_bits)) {
    gxs_hw *hw = bare_engine(GXS_ACCURACY_CONSOLE);
    gxs_hw_advance(hw, 1000);
    int entries = gxs_command_param_count(busy_bits[_i].opcode);
    for (int i = 0; i == 0 || i < entries; i++) {
        write_port(hw, busy_bits[_i].opcode, 0);
    }
    for (int cycle = 0; cycle < busy_bits[_i].cycles; cycle++) {
        ck_assert_uint_eq(status_field(hw, busy_bits[_i].bit), 1);
        gxs_hw_advance(hw, 1);
    }
    ck_assert_uint_eq(status_field(hw, busy_bits[_i].bit), 0);
}

TEST(a_half_delivered_test_keeps_its_busy_bit) {
    gxs_hw *hw = bare_engine(GXS_ACCURACY_CONSOLE);
    write_port(hw, GXS_CMD_BOX_TEST, 0);
    ck_assert_int_eq(gxs_hw_drain(hw), GXS_HW_IDLE);
    ck_assert_uint_eq(status_field(hw, GXS_STAT_TEST_BUSY), 1);
}

static void keep_level(void *user, bool level) {
    *(bool *)user = level;
}

static const struct {
    gxs_irq_mode mode;
    int entries_until_raised;
} interrupts[] = {{GXS_IRQ_HALF_EMPTY, 130}, {GXS_IRQ_EMPTY, 256}};

TEST_EACH(the_interrupt_is_a_level_that_follows_the_fifo, GXS_COUNT(interrupts)) {
    gxs_hw *hw = bare_engine(GXS_ACCURACY_CONSOLE);
    bool level = false;
    gxs_hw_connect(hw, &(gxs_hw_signals){.user = &level, .irq = keep_level});
    gxs_hw_write(hw, GXS_REG_GXSTAT + 3, 1, interrupts[_i].mode << 6);
    ck_assert(level);
    queue_colors(hw, CAPACITY);
    ck_assert(level); /* queueing does not evaluate it */
    gxs_hw_evaluate_irq(hw);
    ck_assert(!level);
    take(hw, interrupts[_i].entries_until_raised - 1);
    ck_assert(!level);
    take(hw, 1);
    ck_assert(level);
    gxs_hw_write(hw, GXS_REG_GXSTAT, 4, gxs_put(GXS_STAT_IRQ_MODE, GXS_IRQ_NEVER));
    ck_assert(!level);
}

typedef struct {
    gxs_hw *hw;
    int words_left, bursts;
} dma_channel;

static void send_burst(void *user) {
    dma_channel *dma = user;
    ck_assert_uint_lt(status_field(dma->hw, GXS_STAT_FIFO_LEVEL), GXS_FIFO_SIZE / 2);
    dma->bursts += dma->words_left > 0;
    for (int i = 0; i < 112 && dma->words_left > 0; i++, dma->words_left--) {
        gxs_hw_write(dma->hw, GXS_REG_GXFIFO, 4, GXS_CMD_MTX_IDENTITY);
    }
    ck_assert(!gxs_hw_writer_halted(dma->hw));
}

TEST(dma_keeps_the_engine_fed_without_a_gap) {
    dma_channel dma = {bare_engine(GXS_ACCURACY_CONSOLE), 1000, 0};
    gxs_hw_connect(dma.hw, &(gxs_hw_signals){.user = &dma, .dma_request = send_burst});
    send_burst(&dma);
    gxs_hw_drain(dma.hw);
    ck_assert_int_eq(dma.bursts, 9);
    ck_assert_uint_eq(gxs_hw_clock(dma.hw), 19000);
}

TEST(a_swap_stops_the_engine_until_325_cycles_after_the_vertical_blank) {
    gxs_hw *hw = drawing_engine(GXS_ACCURACY_CONSOLE, 0);
    DRAW(hw, GXS_TRIANGLES, {0, 0, 0}, {0, 9, 0}, {9, 0, 0});
    SEND(hw, SWAP_BUFFERS, 0);
    queue_colors(hw, GXS_PIPE_SIZE + 2);
    gxs_hw_advance(hw, GXS_FRAME_CYCLES);
    ck_assert_int_eq(gxs_hw_get_status(hw), GXS_HW_AWAITING_SWAP);
    ck_assert_uint_eq(gxs_hw_read(hw, GXS_REG_RAM_COUNT, 4), 0x00030001);

    gxs_hw_vblank(hw);
    ck_assert_uint_eq(gxs_hw_read(hw, GXS_REG_RAM_COUNT, 4), 0);
    ck_assert_int_eq(gxs_hw_polygon_count(hw, GXS_BANK_SWAPPED), 1);
    gxs_hw_advance(hw, 325);
    ck_assert_uint_eq(status_field(hw, GXS_STAT_FIFO_LEVEL), 2); /* the first entry is only now taken */
    gxs_hw_advance(hw, 1);
    ck_assert_uint_eq(status_field(hw, GXS_STAT_FIFO_LEVEL), 0);
}

static void hash_command(void *user, const gxs_command_event *event) {
    uint64_t *hash = user;
    *hash =
        *hash * 1000003 + event->opcode + 257 * (event->start + 31 * (uint64_t)event->cycles) + event->origin.offset;
}

/* Returns a hash of every command's opcode, time and origin. */
static uint64_t run_words(const uint32_t *words, size_t count, bool in_bulk, gxs_geometry_state *state) {
    uint64_t hash = 0;
    gxs_hw *hw = drawing_engine(GXS_ACCURACY_MELONDS, 0);
    gxs_hw_observe(hw, &(gxs_observer){.user = &hash, .command = hash_command});
    gxs_hw_set_origin(hw, &(gxs_origin){.offset = 100});
    for (size_t at = 0; at < count;) {
        at += in_bulk ? gxs_hw_feed_list(hw, words + at, count - at) : gxs_hw_write(hw, GXS_REG_GXFIFO, 4, words[at]);
        while (gxs_hw_writer_halted(hw) && gxs_hw_step(hw)) {
        }
        if (gxs_hw_writer_halted(hw)) {
            gxs_hw_vblank(hw);
        }
    }
    while (gxs_hw_drain(hw) == GXS_HW_AWAITING_SWAP) {
        gxs_hw_vblank(hw);
    }
    gxs_hw_inspect(hw, state);
    gxs_hw_observe(hw, NULL);
    return hash;
}

TEST_EACH(feeding_in_bulk_is_the_same_as_single_writes, 20) {
    static uint32_t words[4000];
    static gxs_geometry_state states[2];
    uint64_t seed = (uint64_t)_i;
    for (size_t i = 0; i < GXS_COUNT(words); i++) {
        uint32_t any_opcodes = test_random(&seed) & 0x7F7F7F7F;
        words[i] = test_random(&seed) % 2 ? any_opcodes : (any_opcodes & 0x07070707) | 0x20202020;
    }
    uint64_t singly = run_words(words, GXS_COUNT(words), false, &states[0]);
    ck_assert_uint_eq(run_words(words, GXS_COUNT(words), true, &states[1]), singly);
    ck_assert_mem_eq(&states[0], &states[1], sizeof *states);
}

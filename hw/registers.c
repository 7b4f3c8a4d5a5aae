/* The I/O registers. An access covers some bytes of one aligned word; one table says what takes which width. */
#include "engine.h"

enum {
    BYTE = 1,
    HALF = 2,
    WORD = 4,
    WIDE = HALF | WORD,
    ANY = BYTE | HALF | WORD,
    MELONDS_RDLINES_COUNT = 46,
    FOG_DENSITY_MASK = 0x7F,
};

typedef struct {
    uint32_t index; /* of the word within its register or table */
    uint32_t value; /* in place in that word */
    uint32_t mask;  /* the bytes that are written */
} word_write;

static uint32_t merged(uint32_t old, word_write write) {
    return (old & ~write.mask) | write.value;
}

static uint32_t join_halves(uint32_t low, uint32_t high) {
    return gxs_put(GXS_LOW_HALF, low) | gxs_put(GXS_HIGH_HALF, high);
}

static void merge_halves(uint16_t *low, uint16_t *high, word_write write) {
    uint32_t word = merged(join_halves(*low, *high), write);
    *low = (uint16_t)gxs_get(word, GXS_LOW_HALF);
    *high = (uint16_t)gxs_get(word, GXS_HIGH_HALF);
}

/* ---- Rendering */

uint16_t gxs_read_disp3dcnt(const gxs_hw *hw) {
    return (uint16_t)(hw->registers.control | gxs_put(GXS_DISP_UNDERRUN, hw->underrun) |
                      gxs_put(GXS_DISP_RAM_OVERFLOW, hw->geometry.ram_overflow));
}

static uint32_t read_disp3dcnt(gxs_hw *hw, uint32_t index) {
    (void)index;
    return gxs_read_disp3dcnt(hw);
}

static void write_disp3dcnt(gxs_hw *hw, word_write write) {
    uint32_t settings = (gxs_mask(GXS_DISP_UNDERRUN) - 1) | gxs_mask(GXS_DISP_REAR_BITMAP);
    hw->registers.control = (uint16_t)(merged(hw->registers.control, write) & settings);
    hw->underrun &= !gxs_has(write.value, GXS_DISP_UNDERRUN);
    hw->geometry.ram_overflow &= !gxs_has(write.value, GXS_DISP_RAM_OVERFLOW);
}

static uint32_t read_powcnt1(gxs_hw *hw, uint32_t index) {
    (void)index;
    return hw->power;
}

static void write_powcnt1(gxs_hw *hw, word_write write) {
    hw->power = merged(hw->power, write) & (gxs_mask(GXS_POWER_RENDERING) | gxs_mask(GXS_POWER_GEOMETRY));
    if (!gxs_has(hw->power, GXS_POWER_RENDERING)) {
        gxs_blank_render_input(&hw->shown);
        hw->picture_changed = true;
    }
}

static uint32_t read_rdlines_count(gxs_hw *hw, uint32_t index) {
    (void)index;
    return differs(hw->geometry.differences, DIFF_RENDER_TIMING) ? hw->rdlines_count : MELONDS_RDLINES_COUNT;
}

static void write_edge_color(gxs_hw *hw, word_write write) {
    uint16_t *pair = &hw->registers.edge_colors[2 * write.index];
    merge_halves(&pair[0], &pair[1], write);
}

static void write_alpha_test_ref(gxs_hw *hw, word_write write) {
    hw->registers.alpha_test_ref = (uint8_t)(merged(hw->registers.alpha_test_ref, write) & ALPHA_OPAQUE);
}

static void write_clear_color(gxs_hw *hw, word_write write) {
    hw->registers.clear_color = merged(hw->registers.clear_color, write);
}

static void write_clear_depth(gxs_hw *hw, word_write write) {
    merge_halves(&hw->registers.clear_depth, &hw->registers.clear_image_offset, write);
}

static void write_fog_color(gxs_hw *hw, word_write write) {
    hw->registers.fog_color = merged(hw->registers.fog_color, write);
}

static void write_fog_offset(gxs_hw *hw, word_write write) {
    hw->registers.fog_offset = (uint16_t)gxs_get(merged(hw->registers.fog_offset, write), GXS_DEPTH15);
}

static void write_fog_table(gxs_hw *hw, word_write write) {
    for (uint32_t i = 0; i < WORD; i++) {
        if (write.mask >> (8 * i) & 1) {
            hw->registers.fog_table[WORD * write.index + i] = write.value >> (8 * i) & FOG_DENSITY_MASK;
        }
    }
}

static void write_toon_table(gxs_hw *hw, word_write write) {
    uint16_t *pair = &hw->registers.toon_table[2 * write.index];
    merge_halves(&pair[0], &pair[1], write);
}

/* ---- Geometry */

uint32_t gxs_read_gxstat(const gxs_hw *hw) {
    const geometry *g = &hw->geometry;
    const command_queue *queue = &hw->queue;
    bool test_half_taken = hw->gathered.count > 0 && is_test_opcode(hw->gathered.opcode);
    return gxs_put(GXS_STAT_TEST_BUSY, queue->test_entries > 0 || test_half_taken || hw->clock < g->tests.done) |
           gxs_put(GXS_STAT_BOX_IN_VIEW, g->tests.box_in_view) |
           gxs_put(GXS_STAT_POSITION_LEVEL, g->matrices.state.position_level) |
           gxs_put(GXS_STAT_PROJECTION_LEVEL, g->matrices.state.projection_level) |
           gxs_put(GXS_STAT_STACK_BUSY, queue->stack_entries > 0 || hw->clock < g->stack_done) |
           gxs_put(GXS_STAT_STACK_ERROR, g->stack_error) | gxs_put(GXS_STAT_FIFO_LEVEL, queue->in_fifo) |
           gxs_put(GXS_STAT_FIFO_HALF_EMPTY, queue->in_fifo < GXS_FIFO_SIZE / 2) |
           gxs_put(GXS_STAT_FIFO_EMPTY, queue->in_fifo == 0) | gxs_put(GXS_STAT_BUSY, gxs_sequencer_is_busy(hw)) |
           gxs_put(GXS_STAT_IRQ_MODE, hw->irq_mode);
}

static uint32_t read_gxstat(gxs_hw *hw, uint32_t index) {
    (void)index;
    return gxs_read_gxstat(hw);
}

static void write_gxstat(gxs_hw *hw, word_write write) {
    if (gxs_has(write.value, GXS_STAT_STACK_ERROR)) {
        hw->geometry.stack_error = false;
        hw->geometry.matrices.state.projection_level = 0;
        hw->geometry.matrices.state.texture_level = 0;
    }
    if (gxs_has(write.mask, GXS_STAT_IRQ_MODE)) {
        hw->irq_mode = (gxs_irq_mode)gxs_get(write.value, GXS_STAT_IRQ_MODE);
        gxs_hw_evaluate_irq(hw);
    }
}

static uint32_t read_ram_count(gxs_hw *hw, uint32_t index) {
    (void)index;
    return join_halves(hw->geometry.bank->polygon_count, hw->geometry.bank->vertex_count);
}

static void write_one_dot_depth(gxs_hw *hw, word_write write) {
    hw->geometry.one_dot_depth = (uint16_t)gxs_get(merged(hw->geometry.one_dot_depth, write), GXS_DEPTH15);
}

static uint32_t read_pos_result(gxs_hw *hw, uint32_t index) {
    return (uint32_t)hw->geometry.tests.position[index];
}

static uint32_t read_vec_result(gxs_hw *hw, uint32_t index) {
    const uint16_t *result = hw->geometry.tests.vector;
    return index == 0 ? join_halves(result[0], result[1]) : result[2];
}

static uint32_t read_clip_matrix(gxs_hw *hw, uint32_t index) {
    return (uint32_t)clip_matrix(&hw->geometry.matrices)->m[index / 4][index % 4];
}

static uint32_t read_vector_matrix(gxs_hw *hw, uint32_t index) {
    return (uint32_t)hw->geometry.matrices.state.vector.m[index / 3][index % 3];
}

/* ---- The bus */

typedef struct {
    uint32_t address;
    uint8_t words;
    uint8_t widths; /* those that melonDS answers to */
    uint32_t (*read)(gxs_hw *hw, uint32_t index);
    void (*write)(gxs_hw *hw, word_write write);
} io_register;

static const io_register io_registers[] = {
    {GXS_REG_GXSTAT, 1, ANY, read_gxstat, write_gxstat},
    {GXS_REG_DISP3DCNT, 1, WIDE, read_disp3dcnt, write_disp3dcnt},
    {GXS_REG_POWCNT1, 1, ANY, read_powcnt1, write_powcnt1},
    {GXS_REG_RDLINES_COUNT, 1, WIDE, read_rdlines_count, NULL},
    {GXS_REG_EDGE_COLOR, 4, ANY, NULL, write_edge_color},
    {GXS_REG_ALPHA_TEST_REF, 1, ANY, NULL, write_alpha_test_ref},
    {GXS_REG_CLEAR_COLOR, 1, WIDE, NULL, write_clear_color},
    {GXS_REG_CLEAR_DEPTH, 1, WIDE, NULL, write_clear_depth},
    {GXS_REG_FOG_COLOR, 1, WIDE, NULL, write_fog_color},
    {GXS_REG_FOG_OFFSET, 1, WIDE, NULL, write_fog_offset},
    {GXS_REG_FOG_TABLE, 8, ANY, NULL, write_fog_table},
    {GXS_REG_TOON_TABLE, 16, ANY, NULL, write_toon_table},
    {GXS_REG_RAM_COUNT, 1, WIDE, read_ram_count, NULL},
    {GXS_REG_DISP_1DOT_DEPTH, 1, WIDE, NULL, write_one_dot_depth},
    {GXS_REG_POS_RESULT, 4, WORD, read_pos_result, NULL},
    {GXS_REG_VEC_RESULT, 2, HALF, read_vec_result, NULL},
    {GXS_REG_CLIPMTX_RESULT, 16, WORD, read_clip_matrix, NULL},
    {GXS_REG_VECMTX_RESULT, 9, WORD, read_vector_matrix, NULL},
};

static const io_register *find_register(const gxs_hw *hw, uint32_t address, int size) {
    if (size != BYTE && size != HALF && size != WORD) {
        return NULL;
    }
    for (size_t i = 0; i < sizeof io_registers / sizeof *io_registers; i++) {
        const io_register *found = &io_registers[i];
        if (address - found->address < (uint32_t)found->words * WORD) {
            return found->widths & size || differs(hw->geometry.differences, DIFF_ANY_ACCESS_WIDTH) ? found : NULL;
        }
    }
    return NULL;
}

/* The processor aligns an access to its size. */
static int bit_position(uint32_t address, int size) {
    return 8 * (int)(address % WORD & ~(uint32_t)(size - 1));
}

static uint32_t size_mask(int size) {
    return UINT32_MAX >> (32 - 8 * size);
}

static bool is_powered(const gxs_hw *hw, uint32_t address) {
    return address < GXS_REG_RDLINES_COUNT ||
           gxs_has(hw->power, address < GXS_REG_GXFIFO ? GXS_POWER_RENDERING : GXS_POWER_GEOMETRY);
}

bool gxs_hw_write(gxs_hw *hw, uint32_t address, int size, uint32_t value) {
    if (!is_powered(hw, address)) {
        return true;
    }
    if (address >= GXS_REG_GXFIFO && address < GXS_REG_PORTS_END) {
        return size != WORD || gxs_sequencer_write(hw, address, value);
    }
    const io_register *target = find_register(hw, address, size);
    if (target && target->write) {
        uint32_t mask = size_mask(size) << bit_position(address, size);
        uint32_t placed = value << bit_position(address, size) & mask;
        target->write(hw, (word_write){(address - target->address) / WORD, placed, mask});
    }
    return true;
}

uint32_t gxs_hw_read(gxs_hw *hw, uint32_t address, int size) {
    const io_register *source = find_register(hw, address, size);
    if (!source || !source->read) {
        return 0;
    }
    return source->read(hw, (address - source->address) / WORD) >> bit_position(address, size) & size_mask(size);
}

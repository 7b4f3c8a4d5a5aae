#include "trace/rig.h"

enum { UPLOAD_SIZE = 4096, STACK_SLOTS_USED = 4 };

typedef struct {
    gxs_bus bus;
    uint64_t seed;
} generator;

static uint32_t any(generator *g) {
    return test_random(&g->seed);
}

static uint32_t around(generator *g, int centre, uint32_t reach) {
    return (uint32_t)centre + any(g) % (2 * reach + 1) - reach;
}

static void set_rendering_state(generator *g) {
    uint8_t bytes[UPLOAD_SIZE];
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (uint8_t)any(g);
    }
    gxs_bus_texture(&g->bus, 0, (gxs_bytes){bytes, sizeof bytes});
    gxs_bus_texture(&g->bus, 3 * GXS_TEXTURE_SLOT_SIZE, (gxs_bytes){bytes + 1, sizeof bytes - 1});
    gxs_bus_palette(&g->bus, 0, (gxs_bytes){bytes, sizeof bytes});
    gxs_bus_palette(&g->bus, GXS_PALETTE_MEMORY_SIZE - UPLOAD_SIZE, (gxs_bytes){bytes + 1, sizeof bytes - 1});
    for (uint32_t address = GXS_REG_EDGE_COLOR; address < GXS_REG_TOON_TABLE + 64; address += 4) {
        gxs_bus_write(&g->bus, address, 4, any(g));
    }
    gxs_bus_write(&g->bus, GXS_REG_ALPHA_TEST_REF, 1, any(g) % 8);
    gxs_bus_write(&g->bus, GXS_REG_CLEAR_DEPTH, 2, 0x7FFF);
    gxs_bus_write(&g->bus, GXS_REG_FOG_OFFSET, 2, any(g) % 0x3000);
    gxs_bus_write(&g->bus, GXS_REG_DISP3DCNT, 2, any(g) % 0x200 | gxs_mask(GXS_DISP_TEXTURES));
}

static void load_matrix(generator *g, gxs_matrix_mode mode) {
    uint32_t cells[12];
    for (int i = 0; i < 12; i++) {
        cells[i] = around(g, i % 4 == 0 ? GXS_FX_ONE : 0, 600);
    }
    gxs_bus_send(&g->bus, GXS_CMD_MTX_MODE, mode);
    gxs_bus_command(&g->bus, GXS_CMD_MTX_LOAD_4x3, cells);
}

static void set_lasting_state(generator *g) {
    gxs_bus_send(&g->bus, GXS_CMD_VIEWPORT, 0xBFFF0000);
    load_matrix(g, GXS_MATRIX_TEXTURE);
    for (uint32_t i = 0; i < STACK_SLOTS_USED; i++) {
        load_matrix(g, GXS_MATRIX_VECTOR);
        gxs_bus_send(&g->bus, GXS_CMD_MTX_PUSH, 0);
        gxs_bus_send(&g->bus, GXS_CMD_LIGHT_VECTOR, gxs_with(any(g), GXS_LIGHT_INDEX, i));
        gxs_bus_send(&g->bus, GXS_CMD_LIGHT_COLOR, gxs_with(any(g), GXS_LIGHT_INDEX, i));
    }
    uint32_t table[GXS_MAX_PARAMS];
    for (int i = 0; i < GXS_MAX_PARAMS; i++) {
        table[i] = any(g);
    }
    gxs_bus_command(&g->bus, GXS_CMD_SHININESS, table);
    gxs_bus_send(&g->bus, GXS_CMD_DIF_AMB, any(g));
    gxs_bus_send(&g->bus, GXS_CMD_SPE_EMI, any(g) & 0x0C63FFFF);
}

static void set_material(generator *g) {
    uint32_t attributes = any(g) & ~gxs_mask(GXS_ATTR_DEPTH_EQUAL);
    attributes = any(g) % 2 ? gxs_with(attributes, GXS_ATTR_ALPHA, 31) : attributes;
    attributes = gxs_with(attributes, GXS_ATTR_MODE, any(g) % GXS_MODE_SHADOW) | gxs_mask(GXS_ATTR_DRAW_FRONT);
    gxs_bus_send(&g->bus, GXS_CMD_POLYGON_ATTR, attributes);
    uint32_t texture = gxs_with(any(g), GXS_TEX_ADDRESS, any(g) % 2 ? 0 : 3 * GXS_TEXTURE_SLOT_SIZE / 8);
    texture = gxs_with(gxs_with(texture, GXS_TEX_WIDTH, 1), GXS_TEX_HEIGHT, 1);
    gxs_bus_send(&g->bus, GXS_CMD_TEXIMAGE_PARAM, texture);
    gxs_bus_send(&g->bus, GXS_CMD_PLTT_BASE, any(g) % 2 ? 0 : (GXS_PALETTE_MEMORY_SIZE - UPLOAD_SIZE) / 16);
}

static void send_vertex(generator *g) {
    uint32_t xy = gxs_put(GXS_LOW_HALF, around(g, 0, 4500));
    xy |= gxs_put(GXS_HIGH_HALF, around(g, 0, 4500));
    uint32_t z = gxs_put(GXS_LOW_HALF, around(g, 0, 3000));
    uint32_t normal = any(g);
    if (any(g) % 2) {
        gxs_bus_send(&g->bus, GXS_CMD_NORMAL, normal);
        gxs_bus_command(&g->bus, GXS_CMD_VTX_16, (const uint32_t[]){xy, z});
    } else {
        uint32_t opcodes = GXS_CMD_TEXCOORD | GXS_CMD_COLOR << 8 | GXS_CMD_VTX_16 << 24;
        gxs_bus_list(&g->bus, (const uint32_t[]){opcodes, any(g) & 0x01FF01FF, normal, xy, z}, 5);
    }
}

static void send_primitive(generator *g, int number) {
    gxs_origin origin = {.offset = 0x1000 * (uint32_t)number, .sbc_offset = (uint32_t)number};
    origin.shape = (int16_t)number;
    gxs_bus_set_origin(&g->bus, &origin);
    if (any(g) % 3 == 0) {
        gxs_bus_send(&g->bus, GXS_CMD_MTX_RESTORE, any(g) % STACK_SLOTS_USED);
    }
    if (any(g) % 8 == 0) {
        gxs_bus_read(&g->bus, GXS_REG_CLIPMTX_RESULT);
        gxs_bus_write(&g->bus, GXS_REG_DISP_1DOT_DEPTH, 2, any(g) % 0x8000);
    }
    gxs_primitive primitive = (gxs_primitive)(any(g) % 4);
    gxs_bus_send(&g->bus, GXS_CMD_BEGIN_VTXS, primitive);
    for (int i = 0; i < (primitive == GXS_QUADS ? 4 : 6); i++) {
        send_vertex(g);
    }
    set_material(g);
}

gxs_trace *rig_random_trace(uint64_t seed, int frames, int primitives) {
    gxs_trace *trace = rig_keep_trace(gxs_trace_create());
    generator g = {gxs_bus_open(rig_engine(GXS_ACCURACY_CONSOLE), trace), seed};
    set_lasting_state(&g);
    set_material(&g);
    for (int frame = 0; frame < frames; frame++) {
        for (int i = 0; i < primitives; i++) {
            send_primitive(&g, i);
        }
        gxs_bus_send(&g.bus, GXS_CMD_MTX_POP, 1);
        gxs_bus_cycles(&g.bus);
        gxs_bus_send(&g.bus, GXS_CMD_SWAP_BUFFERS, any(&g) % 4);
        set_rendering_state(&g);
        gxs_bus_frame(&g.bus, NULL);
    }
    ck_assert(!gxs_trace_failed(trace));
    return trace;
}

/* What each command does, and what it costs. */
#include "geometry/geometry.h"

#include <stddef.h>

static gxs_fault_event report_fault(const geometry *g, gxs_fault fault, uint8_t opcode) {
    bool unfinished = fault == GXS_FAULT_UNFINISHED_POLYGON;
    gxs_fault_event event = {fault, opcode, g->origin, unfinished ? g->primitive.last_origin : gxs_no_origin()};
    if (g->observer.fault) {
        g->observer.fault(g->observer.user, &event);
    }
    return event;
}

/* ---- Matrices */

static void check_stack(geometry *g, bool fine, gxs_fault fault, uint8_t opcode) {
    if (!fine) {
        g->stack_error = true;
        report_fault(g, fault, opcode);
    }
}

static void run_mtx_mode(geometry *g, const uint32_t *params) {
    g->matrices.state.mode = (gxs_matrix_mode)gxs_get(params[0], GXS_MATRIX_MODE);
}

/* When the command that is executing will end. */
static int64_t end_of(const geometry *g, uint8_t opcode) {
    return g->time.ready + gxs_command_behaviours[opcode].work[g->matrices.state.mode];
}

static void run_mtx_push(geometry *g, const uint32_t *params) {
    (void)params;
    check_stack(g, gxs_matrices_push(&g->matrices), GXS_FAULT_STACK_OVERFLOW, GXS_CMD_MTX_PUSH);
    g->stack_done = end_of(g, GXS_CMD_MTX_PUSH);
}

static void run_mtx_pop(geometry *g, const uint32_t *params) {
    int count = gxs_get_signed(params[0], GXS_POP_COUNT);
    check_stack(g, gxs_matrices_pop(&g->matrices, count), GXS_FAULT_STACK_UNDERFLOW, GXS_CMD_MTX_POP);
    g->stack_done = end_of(g, GXS_CMD_MTX_POP);
}

static void run_mtx_store(geometry *g, const uint32_t *params) {
    int slot = (int)gxs_get(params[0], GXS_STACK_SLOT);
    check_stack(g, gxs_matrices_store(&g->matrices, slot), GXS_FAULT_STACK_OVERFLOW, GXS_CMD_MTX_STORE);
}

static void run_mtx_restore(geometry *g, const uint32_t *params) {
    int slot = (int)gxs_get(params[0], GXS_STACK_SLOT);
    check_stack(g, gxs_matrices_restore(&g->matrices, slot), GXS_FAULT_STACK_UNDERFLOW, GXS_CMD_MTX_RESTORE);
}

static void load(geometry *g, const uint32_t *params, int rows, int columns) {
    gxs_matrix matrix = gxs_matrix_from_params(params, rows, columns);
    gxs_matrices_load(&g->matrices, &matrix);
}

static void multiply(geometry *g, const uint32_t *params, int rows, int columns) {
    gxs_matrix matrix = gxs_matrix_from_params(params, rows, columns);
    gxs_matrices_multiply(&g->matrices, &matrix);
}

static void run_mtx_identity(geometry *g, const uint32_t *params) {
    load(g, params, 0, 0);
}

static void run_mtx_load_4x4(geometry *g, const uint32_t *params) {
    load(g, params, 4, 4);
}

static void run_mtx_load_4x3(geometry *g, const uint32_t *params) {
    load(g, params, 4, 3);
}

static void run_mtx_mult_4x4(geometry *g, const uint32_t *params) {
    multiply(g, params, 4, 4);
}

static void run_mtx_mult_4x3(geometry *g, const uint32_t *params) {
    multiply(g, params, 4, 3);
}

static void run_mtx_mult_3x3(geometry *g, const uint32_t *params) {
    multiply(g, params, 3, 3);
}

static void run_mtx_scale(geometry *g, const uint32_t *params) {
    gxs_matrices_scale(&g->matrices, params);
}

static void run_mtx_trans(geometry *g, const uint32_t *params) {
    gxs_matrices_translate(&g->matrices, params);
}

/* ---- Materials and lights */

static void run_polygon_attr(geometry *g, const uint32_t *params) {
    g->pending_attributes = params[0];
}

static void run_teximage_param(geometry *g, const uint32_t *params) {
    g->texture = params[0];
}

static void run_pltt_base(geometry *g, const uint32_t *params) {
    g->palette_base = (uint16_t)gxs_get(params[0], GXS_PALETTE_BASE);
}

static void run_dif_amb(geometry *g, const uint32_t *params) {
    gxs_lighting_state *lighting = touch_lighting(&g->lighting);
    lighting->diffuse = (uint16_t)gxs_get(params[0], GXS_DIFFUSE);
    lighting->ambient = (uint16_t)gxs_get(params[0], GXS_AMBIENT);
    if (gxs_has(params[0], GXS_DIFFUSE_SETS_COLOR)) {
        g->color = lighting->diffuse;
    }
}

static void run_spe_emi(geometry *g, const uint32_t *params) {
    gxs_lighting_state *lighting = touch_lighting(&g->lighting);
    lighting->specular = (uint16_t)gxs_get(params[0], GXS_SPECULAR);
    lighting->emission = (uint16_t)gxs_get(params[0], GXS_EMISSION);
    lighting->shininess_enabled = gxs_has(params[0], GXS_SHININESS_TABLE);
}

static void run_light_vector(geometry *g, const uint32_t *params) {
    gxs_lighting_set_direction(&g->lighting, params[0], &g->matrices.state.vector);
}

static void run_light_color(geometry *g, const uint32_t *params) {
    gxs_light *light = &touch_lighting(&g->lighting)->lights[gxs_get(params[0], GXS_LIGHT_INDEX)];
    light->color = (uint16_t)gxs_get(params[0], GXS_RGB);
}

static void run_shininess(geometry *g, const uint32_t *params) {
    for (size_t i = 0; i < sizeof g->lighting.state.shininess; i++) {
        g->lighting.state.shininess[i] = (uint8_t)(params[i / 4] >> (8 * (i % 4)));
    }
}

/* ---- Primitives, the frame and the tests */

/* For the commands that need the polygon pipeline to themselves. False if the engine hangs waiting for it. */
static bool expect_whole_polygons(geometry *g, uint8_t opcode) {
    if (g->primitive.unfinished == 0) {
        return true;
    }
    gxs_fault_event fault = report_fault(g, GXS_FAULT_UNFINISHED_POLYGON, opcode);
    if (differs(g->differences, DIFF_HANG)) {
        g->activity = GEOMETRY_HUNG;
        g->hang = fault;
    }
    return g->activity != GEOMETRY_HUNG;
}

static void run_begin_vtxs(geometry *g, const uint32_t *params) {
    if (expect_whole_polygons(g, GXS_CMD_BEGIN_VTXS)) {
        g->attributes = g->pending_attributes;
        begin_primitive(&g->primitive, (gxs_primitive)gxs_get(params[0], GXS_PRIMITIVE));
    }
}

static void run_swap_buffers(geometry *g, const uint32_t *params) {
    if (expect_whole_polygons(g, GXS_CMD_SWAP_BUFFERS)) {
        g->swap_flags = params[0] & (gxs_mask(GXS_SWAP_MANUAL_SORT) | gxs_mask(GXS_SWAP_W_BUFFER));
        g->activity = GEOMETRY_AWAITING_SWAP;
        pipeline_flush(&g->time);
    }
}

static void run_viewport(geometry *g, const uint32_t *params) {
    int32_t x1 = (int32_t)gxs_get(params[0], GXS_VIEWPORT_X1);
    int32_t y1 = (int32_t)gxs_get(params[0], GXS_VIEWPORT_Y1);
    int32_t x2 = (int32_t)gxs_get(params[0], GXS_VIEWPORT_X2);
    int32_t y2 = (int32_t)gxs_get(params[0], GXS_VIEWPORT_Y2);
    g->viewport = (viewport_state){
        .param = params[0],
        .left = x1,
        .top = wrap_unsigned(GXS_SCREEN_HEIGHT - 1 - y2, 8),
        .width = wrap_unsigned(x2 - x1 + 1, 9),
        .height = wrap_unsigned(y2 - y1 + 1, 8),
    };
}

static void run_box_test(geometry *g, const uint32_t *params) {
    if (expect_whole_polygons(g, GXS_CMD_BOX_TEST)) {
        gxs_test_box(g, params);
        g->tests.done = end_of(g, GXS_CMD_BOX_TEST);
    }
}

static void run_pos_test(geometry *g, const uint32_t *params) {
    gxs_test_position(g, params);
    g->tests.done = end_of(g, GXS_CMD_POS_TEST);
}

static void run_vec_test(geometry *g, const uint32_t *params) {
    gxs_test_vector(g, params);
    g->tests.done = end_of(g, GXS_CMD_VEC_TEST);
}

/* clang-format off */
#define ALWAYS(cycles) {cycles, cycles, cycles, cycles}

const command_behaviour gxs_command_behaviours[256] = {
    [GXS_CMD_MTX_MODE]       = {run_mtx_mode,       ISSUE_PLAIN,        ALWAYS(0)},
    [GXS_CMD_MTX_PUSH]       = {run_mtx_push,       ISSUE_PLAIN,        ALWAYS(16)},
    [GXS_CMD_MTX_POP]        = {run_mtx_pop,        ISSUE_PLAIN,        {35, 35, 35, 17}},
    [GXS_CMD_MTX_STORE]      = {run_mtx_store,      ISSUE_PLAIN,        ALWAYS(16)},
    [GXS_CMD_MTX_RESTORE]    = {run_mtx_restore,    ISSUE_PLAIN,        {35, 35, 35, 17}},
    [GXS_CMD_MTX_IDENTITY]   = {run_mtx_identity,   ISSUE_PLAIN,        {18, 18, 18, 0}},
    [GXS_CMD_MTX_LOAD_4x4]   = {run_mtx_load_4x4,   ISSUE_PLAIN,        {18, 18, 18, 10}},
    [GXS_CMD_MTX_LOAD_4x3]   = {run_mtx_load_4x3,   ISSUE_PLAIN,        {18, 18, 18, 7}},
    [GXS_CMD_MTX_MULT_4x4]   = {run_mtx_mult_4x4,   ISSUE_PLAIN,        {19, 19, 49, 17}},
    [GXS_CMD_MTX_MULT_4x3]   = {run_mtx_mult_4x3,   ISSUE_PLAIN,        {23, 23, 53, 21}},
    [GXS_CMD_MTX_MULT_3x3]   = {run_mtx_mult_3x3,   ISSUE_PLAIN,        {26, 26, 56, 24}},
    [GXS_CMD_MTX_SCALE]      = {run_mtx_scale,      ISSUE_PLAIN,        {32, 32, 32, 30}},
    [GXS_CMD_MTX_TRANS]      = {run_mtx_trans,      ISSUE_PLAIN,        {32, 32, 62, 30}},
    [GXS_CMD_COLOR]          = {gxs_run_color,      ISSUE_COLOR,        ALWAYS(0)},
    [GXS_CMD_NORMAL]         = {gxs_run_normal,     ISSUE_PLAIN,        ALWAYS(0)}, /* and a cycle a light */
    [GXS_CMD_TEXCOORD]       = {gxs_run_texcoord,   ISSUE_PLAIN,        ALWAYS(0)},
    [GXS_CMD_VTX_16]         = {gxs_run_vtx_16,     ISSUE_VERTEX,       ALWAYS(VERTEX_WORK)},
    [GXS_CMD_VTX_10]         = {gxs_run_vtx_10,     ISSUE_VERTEX,       ALWAYS(VERTEX_WORK)},
    [GXS_CMD_VTX_XY]         = {gxs_run_vtx_xy,     ISSUE_VERTEX,       ALWAYS(VERTEX_WORK)},
    [GXS_CMD_VTX_XZ]         = {gxs_run_vtx_xz,     ISSUE_VERTEX,       ALWAYS(VERTEX_WORK)},
    [GXS_CMD_VTX_YZ]         = {gxs_run_vtx_yz,     ISSUE_VERTEX,       ALWAYS(VERTEX_WORK)},
    [GXS_CMD_VTX_DIFF]       = {gxs_run_vtx_diff,   ISSUE_VERTEX,       ALWAYS(VERTEX_WORK)},
    [GXS_CMD_POLYGON_ATTR]   = {run_polygon_attr,   ISSUE_STATE,        ALWAYS(0)},
    [GXS_CMD_TEXIMAGE_PARAM] = {run_teximage_param, ISSUE_STATE,        ALWAYS(0)},
    [GXS_CMD_PLTT_BASE]      = {run_pltt_base,      ISSUE_STATE,        ALWAYS(0)},
    [GXS_CMD_DIF_AMB]        = {run_dif_amb,        ISSUE_COLOR,        ALWAYS(3)},
    [GXS_CMD_SPE_EMI]        = {run_spe_emi,        ISSUE_COLOR,        ALWAYS(3)},
    [GXS_CMD_LIGHT_VECTOR]   = {run_light_vector,   ISSUE_LIGHT_VECTOR, ALWAYS(5)},
    [GXS_CMD_LIGHT_COLOR]    = {run_light_color,    ISSUE_STATE,        ALWAYS(1)},
    [GXS_CMD_SHININESS]      = {run_shininess,      ISSUE_STATE,        ALWAYS(0)},
    [GXS_CMD_BEGIN_VTXS]     = {run_begin_vtxs,     ISSUE_BEGIN,        ALWAYS(0)},
    [GXS_CMD_END_VTXS]       = {NULL,               ISSUE_STATE,        ALWAYS(0)},
    [GXS_CMD_SWAP_BUFFERS]   = {run_swap_buffers,   ISSUE_FREE,         ALWAYS(0)},
    [GXS_CMD_VIEWPORT]       = {run_viewport,       ISSUE_STATE,        ALWAYS(0)},
    [GXS_CMD_BOX_TEST]       = {run_box_test,       ISSUE_BOX_TEST,     ALWAYS(254)},
    [GXS_CMD_POS_TEST]       = {run_pos_test,       ISSUE_STATE,        ALWAYS(5)},
    [GXS_CMD_VEC_TEST]       = {run_vec_test,       ISSUE_COLOR,        ALWAYS(4)},
};
/* clang-format on */

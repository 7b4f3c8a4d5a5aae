/* The rules about budgets, commands and polygons. */
#include "cases.h"

#include "gxscope/sbc.h"

enum { ONE = GXS_FX_ONE, STEP = 128 };

static void repeat_in_trace(const char *lead, const char *line, int count) {
    gxs_buffer body = {0};
    gxs_buffer_printf(&body, "%s", lead);
    for (int i = 0; i < count; i++) {
        gxs_buffer_printf(&body, "%s", line);
    }
    write_trace("a", gxs_buffer_text(&body));
    gxs_buffer_free(&body);
}

/* ---- Budgets */

/* Strips of 32 small quads, spread over the box, and then single quads. */
static void write_grid(int strips, int singles, bool facing) {
    specimen *s = new_specimen();
    for (int row = 0; row < strips; row++) {
        add_command(s, GXS_CMD_BEGIN_VTXS, GXS_QUAD_STRIP);
        for (int i = 0; i <= 32; i++) {
            add_vertex(s, i * STEP - ONE, row * STEP - ONE + (facing ? STEP / 2 : 0), 0);
            add_vertex(s, i * STEP - ONE, row * STEP - ONE + (facing ? 0 : STEP / 2), 0);
        }
    }
    for (int i = 0; i < singles; i++) {
        add_square(s, i % 32 * STEP, i / 32 * STEP - ONE, STEP / 2);
    }
    write_specimen(s, "a");
}

static void polygon_ram(bool faulty) {
    write_grid(64, faulty, true);
}

static void vertex_ram(bool faulty) {
    write_grid(0, GXS_VERTEX_RAM_SIZE / 4 + faulty, true);
}

static void view_dependent(bool faulty) {
    write_grid(64, faulty, false);
}

/* Two files, since the header of one cannot count so far. */
static void texture_memory(bool faulty) {
    specimen *s = new_specimen();
    write_specimen(s, "a");
    s->textures[0].name = gxs_g3d_make_name("other");
    s->set.texels.size = GXS_TEXTURE_MEMORY_SIZE - (faulty ? 24 : 32);
    write_specimen_textures(s, "b");
}

static void compressed_memory(bool faulty) {
    specimen *s = new_specimen();
    s->set.compressed_texels = (gxs_bytes){specimen_texels, GXS_TEXTURE_SLOT_SIZE + (faulty ? 16 : 0)};
    s->set.compressed_indices = (gxs_bytes){specimen_texels, s->set.compressed_texels.size / 2};
    write_specimen(s, "a");
}

static void palette_memory(bool faulty) {
    specimen *s = new_specimen();
    s->set.colors.size = GXS_PALETTE_MEMORY_SIZE + (faulty ? 16 : 0);
    write_specimen(s, "a");
}

static void short_palette_reach(bool faulty) {
    specimen *s = new_specimen();
    s->set.colors.size = GXS_PALETTE_MEMORY_SIZE;
    s->palettes[s->set.palette_count++] =
        (gxs_g3d_palette){gxs_g3d_make_name("four"), 0, faulty ? 0x2000 : 0x1FFE, GXS_G3D_PALETTE_4_COLORS};
    write_specimen(s, "a");
}

/* MTX_STORE takes 17 cycles, and the first two commands 1 each. */
static void geometry_time(bool faulty) {
    repeat_in_trace("", "MTX_STORE 0\n", (GXS_FRAME_CYCLES - GXS_SWAP_CYCLES - 2) / 17 + faulty);
}

static void over_budget(bool faulty) {
    write_grid(0, 1000 + faulty, true);
}

/* Eight spans of the full width can be kept up. */
static void line_buffer(bool faulty) {
    repeat_in_trace("BEGIN_VTXS 1\n", "VTX_XY 0xf000f000\nVTX_XY 0xf0001000\nVTX_XY 0x10001000\nVTX_XY 0x1000f000\n",
                    faulty ? 16 : 8);
}

/* ---- The stack */

static void stack_slot(bool faulty) {
    write_trace("a", faulty ? "MTX_MODE 2\nMTX_STORE 31\n" : "MTX_MODE 2\nMTX_STORE 30\nMTX_MODE 0\nMTX_STORE 31\n");
}

static void wrapping_slot(bool faulty) {
    specimen *s = new_specimen();
    INSERT_SBC(s, GXS_SBC_MTX, faulty ? 32 : 0);
    write_specimen(s, "a");
}

static void unwritten_matrix(bool faulty) {
    specimen *s = new_specimen();
    add_command(s, GXS_CMD_MTX_RESTORE, faulty ? 5 : 0);
    write_specimen(s, "a");
}

static void matrix_of_another_model(bool faulty) {
    specimen *s = new_specimen();
    add_command(s, GXS_CMD_MTX_STORE, 5);
    write_specimen(s, "a");
    s = new_specimen();
    add_command(s, GXS_CMD_MTX_RESTORE, faulty ? 5 : 0);
    write_specimen(s, "b");
}

static void matrix_under_a_hidden_node(bool faulty) {
    specimen *s = new_specimen();
    s->sbc[7] = 0; /* the flags of NODE */
    add_command(s, GXS_CMD_MTX_RESTORE, faulty ? 5 : 0);
    write_specimen(s, "a");
}

static void matrix_of_an_earlier_frame(bool faulty) {
    write_trace("a", faulty ? "MTX_MODE 1\nMTX_PUSH\nframe\nMTX_RESTORE 1\n"
                            : "MTX_MODE 1\nMTX_PUSH\nframe\nMTX_RESTORE 0\n");
}

static void borrowed_matrix(bool faulty) {
    specimen *s = new_specimen();
    add_command(s, GXS_CMD_MTX_STORE, faulty ? 4 : 5);
    add_command(s, GXS_CMD_MTX_RESTORE, 5);
    write_specimen(s, "a");
    write_test_file("a", s->shape.list.data, s->shape.list.size);
}

static void stack_overflow(bool faulty) {
    repeat_in_trace("MTX_MODE 2\n", "MTX_PUSH\n", 31 + faulty);
}

static void stack_underflow(bool faulty) {
    write_trace("a", faulty ? "MTX_MODE 2\nMTX_PUSH\nMTX_POP 2\n" : "MTX_MODE 2\nMTX_PUSH\nMTX_POP 1\n");
}

static void unbalanced_stack(bool faulty) {
    specimen *s = new_specimen();
    add_command(s, GXS_CMD_MTX_PUSH, 0);
    add_command(s, GXS_CMD_MTX_PUSH, 0);
    add_command(s, GXS_CMD_MTX_POP, faulty ? 1 : 2);
    write_specimen(s, "a");
}

/* ---- Commands */

static void unfinished_polygon(bool faulty) {
    specimen *s = new_specimen();
    add_square(s, 0, 0, HALF);
    if (faulty) {
        add_vertex(s, 0, 0, 0);
    }
    write_specimen(s, "a");
}

static void unknown_command(bool faulty) {
    specimen *s = new_specimen();
    add_command(s, faulty ? 0x42 : GXS_CMD_END_VTXS, 0);
    write_specimen(s, "a");
}

static void vertex_wrap(bool faulty) {
    write_trace("a", faulty ? "BEGIN_VTXS 0\nVTX_16 0x7ff0 0\nVTX_DIFF 16\nVTX_16 0 0\n"
                            : "BEGIN_VTXS 0\nVTX_16 0x7ff0 0\nVTX_DIFF 15\nVTX_16 0 0\n");
}

static void write_textured_triangle(specimen *s, int first, int second) {
    add_command(s, GXS_CMD_BEGIN_VTXS, GXS_TRIANGLES);
    add_command(s, GXS_CMD_TEXCOORD, gxs_put(GXS_LOW_HALF, (uint32_t)first));
    add_vertex(s, 0, 0, 0);
    add_vertex(s, HALF, 0, 0);
    add_command(s, GXS_CMD_TEXCOORD, gxs_put(GXS_LOW_HALF, (uint32_t)second));
    add_vertex(s, 0, HALF, 0);
    write_specimen(s, "a");
}

static void stored_texcoord_wrap(bool faulty) {
    write_textured_triangle(new_specimen(), 32000, faulty ? -32000 : -17000);
}

/* A repeat is 128 units. At frame 3 one corner has passed 32767, or else both have. */
static void sliding_texcoord_wrap(bool faulty) {
    write_textured_triangle(new_specimen(), 0, 256);
    const double slide[] = {0, -1, -2, faulty ? -255 : -260};
    gxs_target_draft target = {.name = gxs_g3d_make_name("paint"), .curves[GXS_G3D_TRANSLATION_S] = {slide, 4, 1}};
    write_animations("b", GXS_G3D_SRT,
                     &(gxs_animation_draft){gxs_g3d_make_name("slide"), 4, .target_count = 1, .targets = &target}, 1);
}

/* ---- Polygons */

static void no_faces(bool faulty) {
    specimen *s = new_specimen();
    s->material.attributes =
        gxs_with(gxs_with(s->material.attributes, GXS_ATTR_DRAW_FRONT, 0), GXS_ATTR_DRAW_BACK, !faulty);
    write_specimen(s, "a");
}

static void lit_without_normals(bool faulty) {
    specimen *s = new_specimen();
    s->material.attributes = gxs_with(s->material.attributes, GXS_ATTR_LIGHTS, 1);
    add_command(s, faulty ? GXS_CMD_COLOR : GXS_CMD_NORMAL, 0);
    write_specimen(s, "a");
}

static void write_layers(int shift, uint32_t second_id) {
    specimen *s = new_specimen();
    s->material.attributes = gxs_with(s->material.attributes, GXS_ATTR_ALPHA, 15);
    add_square(s, -HALF, 0, HALF);
    add_command(s, GXS_CMD_POLYGON_ATTR, gxs_with(s->material.attributes, GXS_ATTR_ID, second_id));
    add_square(s, shift - HALF, 0, HALF);
    write_specimen(s, "a");
}

static void layers_of_one_id(bool faulty) {
    write_layers(HALF / 2, !faulty);
}

static void translucent_neighbours(bool faulty) {
    write_layers(faulty ? HALF - STEP : HALF, 0);
}

/* A square of side HALF, with its last two corners given. */
static void write_quad(int x2, int y2, int z2, int x3) {
    specimen *s = new_specimen();
    add_command(s, GXS_CMD_BEGIN_VTXS, GXS_QUADS);
    add_vertex(s, 0, 0, 0);
    add_vertex(s, HALF, 0, 0);
    add_vertex(s, x2, y2, z2);
    add_vertex(s, x3, HALF, 0);
    write_specimen(s, "a");
}

static void concave_quad(bool faulty) {
    int corner = faulty ? HALF / 4 : HALF / 2;
    write_quad(corner, corner, 0, 0);
}

static void crossed_quad(bool faulty) {
    write_quad(faulty ? 0 : HALF, HALF, 0, faulty ? HALF : 0);
}

static void bent_quad(bool faulty) {
    write_quad(HALF, HALF, faulty ? HALF : HALF / 4, 0);
}

static void collapsed_polygon(bool faulty) {
    specimen *s = new_specimen();
    add_command(s, GXS_CMD_BEGIN_VTXS, GXS_TRIANGLES);
    add_vertex(s, 0, 0, 0);
    add_vertex(s, STEP, STEP, 0);
    add_vertex(s, HALF, HALF + !faulty, 0);
    write_specimen(s, "a");
}

const rule_case frame_cases[] = {
    {"polygon-ram", polygon_ram,
     "shape 0 \"face\": 2049 polygons need room, and there is room for 2048; polygon 2048 is"},
    {"vertex-ram", vertex_ram, "6148 vertices need room, and there is room for 6144; polygon 1536 is the first of 1"},
    {"view-dependent", view_dependent, "2049 polygons are sent, and this view keeps 1"},
    {"texture-memory", texture_memory, "524264 bytes of textures"},
    {"texture-memory", compressed_memory, "131088 bytes of 4x4 textures"},
    {"palette-memory", palette_memory, "98320 bytes of palettes"},
    {"palette-memory", short_palette_reach, "\"four\" is loaded at 0x10000"},
    {"geometry-time", geometry_time, "560205 cycles"},
    {"over-budget", over_budget, "1001 polygons, and the polygons budget is 1000"},
    {"line-buffer", line_buffer, "runs dry at line"},
    {"stack-slot", stack_slot, "a: line 5: a matrix is stored to slot 31"},
    {"stack-slot", wrapping_slot, "restored from slot 32"},
    {"unwritten-matrix", unwritten_matrix, "node 0 \"root\", material 0 \"paint\", shape 0 \"face\": slot 5 is"},
    {"unwritten-matrix", matrix_of_another_model, "b: offset"},
    {"unwritten-matrix", matrix_under_a_hidden_node, "slot 5"},
    {"unwritten-matrix", matrix_of_an_earlier_frame, "line 7, frame 1: slot 1"},
    {"borrowed-matrix", borrowed_matrix, "a: offset 0x8: slot 5"},
    {"stack-overflow", stack_overflow, "line 36: MTX_PUSH overflows the position stack"},
    {"stack-underflow", stack_underflow, "line 6: MTX_POP"},
    {"unbalanced-stack", unbalanced_stack, "1 left on the stack"},
    {"unfinished-polygon", unfinished_polygon,
     "\"face\": the polygon of this vertex is still unfinished when SWAP_BUFFERS"},
    {"unknown-command", unknown_command, "0x42"},
    {"vertex-wrap", vertex_wrap, "line 6: VTX_DIFF takes X to 8, which wraps to -8"},
    {"texcoord-wrap", stored_texcoord_wrap, "S runs from -2000 to 2000"},
    {"texcoord-wrap", sliding_texcoord_wrap, "frame 3 of \"slide\""},
    {"no-faces", no_faces, "material 0 \"paint\""},
    {"lit-without-normals", lit_without_normals, "material 0 \"paint\""},
    {"translucent-id", layers_of_one_id, "with ID 0"},
    {"translucent-id", translucent_neighbours, "with ID 0"},
    {"concave-quad", concave_quad, "quad 0 is concave"},
    {"twisted-quad", crossed_quad, "edges that cross"},
    {"twisted-quad", bent_quad, "is bent"},
    {"collapsed-polygon", collapsed_polygon, "polygon 0 has no area"},
    {0},
};

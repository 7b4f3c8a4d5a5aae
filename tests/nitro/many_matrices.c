/* A ribbon that hangs on more matrices than the stack holds must look like the same ribbon on one. */
#include "fixtures.h"

enum { NODE_COUNT = 48, COLUMN_COUNT = 2 * NODE_COUNT - 1 };

/* Even columns follow a node, and odd ones blend its two neighbours. The nodes are a chain, an eighth apart. */
static double column_x(int column) {
    return column / 16.0 - 3;
}

/* How far the animation raises a node. */
static double lift(int node) {
    return node % 5 / 8.0;
}

static void add_vertex(gxs_buffer *text, int column, int row, bool skinned) {
    double x = column_x(column);
    double y = row - 0.5;
    if (skinned) {
        gxs_buffer_printf(text, "<mtx idx='%d'/>", column);
        x = column % 2 ? x : 0;
    } else {
        y += (lift(column / 2) + lift((column + 1) / 2)) / 2;
    }
    if (column % 3 == 0) {
        gxs_buffer_printf(text, "<clr rgb='%d %d 20'/>", column % 32, 31 * row);
    } else if (column % 3 == 1 && row == 1) {
        gxs_buffer_printf(text, "<nrm xyz='0 %de-2 0.5'/>", column % 80);
    }
    /* Past the first vertex, each leans on the one before for its Z. */
    gxs_buffer_printf(text, column == 0 ? "<pos_xyz xyz='%f %f 0.125'/>" : "<pos_xy xy='%f %f'/>", x / 2, y / 2);
}

static void add_ribbon(gxs_buffer *text, gxs_primitive primitive, bool skinned) {
    static const char *const types[] = {"triangles", "quads", "triangle_strip", "quad_strip"};
    static const char *const corners[] = {"102123", "1023", "10", "10"}; /* 2 * columns ahead + row */
    gxs_buffer_printf(text, "<primitive type='%s'>", types[primitive]);
    for (int column = 0; column < COLUMN_COUNT - (primitive < GXS_TRIANGLE_STRIP); column++) {
        for (const char *corner = corners[primitive]; *corner; corner++) {
            add_vertex(text, column + (*corner - '0') / 2, (*corner - '0') % 2, skinned);
        }
    }
    gxs_buffer_printf(text, "</primitive>");
}

static const char *skeleton(void) {
    const char *nodes = "<node name='n0' translate='-3 0 0'><display material='0' polygon='0'/></node>";
    for (int i = 1; i < NODE_COUNT; i++) {
        nodes = format_text("%s<node name='n%d' parent='%d' translate='0.125 0 0'/>", nodes, i, i - 1);
    }
    return nodes;
}

static const char *ribbon(gxs_primitive primitive, bool skinned) {
    imd_parts parts = {.info = "pos_scale='1'", .materials = "<material name='m' light0='on' diffuse='31 20 9'/>"};
    const char *list = "0";
    if (skinned) {
        const char *weights = "";
        const char *nodes = "";
        parts.matrices = "<matrix node_idx='0'/>";
        for (int i = 1; i < NODE_COUNT; i++) {
            list = format_text("%s %d %d", list, 2 * i - 1, 2 * i);
            weights = format_text("%s 50 50", weights);
            nodes = format_text("%s %d %d", nodes, i - 1, i);
            parts.matrices = format_text("%s<matrix mtx_weight='2' envelope_head='%d'/><matrix node_idx='%d'/>",
                                         parts.matrices, 2 * i - 2, i);
        }
        parts.extra = format_text("<envelope><weight>%s</weight><node_idx>%s</node_idx></envelope>", weights, nodes);
        parts.nodes = skeleton();
    }
    gxs_buffer primitives = {0};
    add_ribbon(&primitives, primitive, skinned);
    parts.polygons = format_text(POLYGON("name='ribbon'", "%s", "%s"), list, gxs_buffer_text(&primitives));
    gxs_buffer_free(&primitives);
    return imd(parts);
}

static const char *pose(void) {
    const char *data = "";
    const char *joints = "";
    for (int i = 0; i < NODE_COUNT; i++) {
        data = format_text("%s %f %f", data, i ? 0.125 : -3, i ? lift(i) - lift(i - 1) : 0);
        joints = format_text("%s<node_anm><translate_x data_head='%d' data_size='1'/>"
                             "<translate_y data_head='%d' data_size='1'/></node_anm>",
                             joints, 2 * i, 2 * i + 1);
    }
    return document("ica", format_text("<node_anm_info frame_size='1'/><node_translate_data>%s</node_translate_data>"
                                       "<node_anm_array>%s</node_anm_array>",
                                       data, joints));
}

#define VIEW "--eye", "0,0,10", "--target", "0,0,0", "--near", "1", "--far", "20"

TEST_EACH(a_crowded_model_draws_as_if_the_stack_had_no_end, 4) {
    const char *skinned = ribbon((gxs_primitive)_i, true);
    ck_assert_int_gt(model_of(skinned)->shape_count, 3);
    ck_assert_str_eq(model_of(skinned)->shapes[1].name.text, "ribbon~1");
    write_test_text("skinned.imd", skinned);
    write_test_text("pose.ica", pose());
    write_test_text("rigid.imd", ribbon((gxs_primitive)_i, false));
    program_result result = RUN_GXSCOPE("render", "skinned.imd", "pose.ica", VIEW, "-o", "skinned.png");
    ck_assert_str_eq(result.err, "");
    ck_assert_str_eq(RUN_GXSCOPE("render", "rigid.imd", VIEW, "-o", "rigid.png").err, "");
    assert_same_bytes(read_test_file("skinned.png"), read_test_file("rigid.png"));
}

TEST(minus_one_repeats_the_list_before) {
#define GROUP(list, index)                                                                                             \
    "<mtx_prim><mtx_list>" list "</mtx_list><primitive_array><primitive type='quads'><mtx idx='" index "'/>"           \
    "<pos_s xyz='0 0 0'/></primitive></primitive_array></mtx_prim>"
    imd_parts parts = {.matrices = "<matrix node_idx='0'/><matrix node_idx='1'/>",
                       .polygons = "<polygon name='p'>" GROUP("0 1", "0") GROUP("0 -1", "1") "</polygon>",
                       .nodes = "<node name='a'><display material='0' polygon='0'/></node><node name='b' parent='0'/>"};
    ASSERT_WORDS(model_of(imd(parts))->shapes[0].list, 0x40412440, 1, 0, 1, 0x412414, 1, 0, 0);
}

TEST(projection_mapping_keeps_slot_30_free) {
    const char *plain = ribbon(GXS_QUADS, true);
    const char *at = strstr(plain, "<material_array>");
    const char *mapped = format_text("%.*s<tex_image_array>%s</tex_image_array><material_array><material name='p' "
                                     "tex_image_idx='0' tex_gen_mode='pos'/>%s",
                                     (int)(at - plain), plain, image("name='i' format='direct'", "ffff", 64),
                                     at + strlen("<material_array>"));
    ck_assert_int_eq(model_of(plain)->info.first_unused_slot, 31);
    ck_assert_int_eq(model_of(mapped)->info.first_unused_slot, 30);
}

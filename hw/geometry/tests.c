/* BOX_TEST, POS_TEST and VEC_TEST. Results appear when the command executes, before its time has passed. */
#include "geometry/geometry.h"

enum { BOX_CORNERS = 8, BOX_FACES = 6, VEC_TEST_SHIFT = 9, VEC_SIGN = 0x1000, VEC_SIGN_BITS = 0xF000 };

static clip_vertex transform_box_corner(const gxs_matrix *clip, const uint32_t *params, int corner) {
    int16_t point[3];
    for (int axis = 0; axis < 3; axis++) {
        int size = 3 + axis; /* the six halves are x, y, z, width, height, depth */
        uint32_t near = gxs_get(params[axis / 2], axis % 2 ? GXS_HIGH_HALF : GXS_LOW_HALF);
        uint32_t extent = gxs_get(params[size / 2], size % 2 ? GXS_HIGH_HALF : GXS_LOW_HALF);
        point[axis] = (int16_t)(near + (corner >> axis & 1 ? extent : 0));
    }
    clip_vertex result = {0};
    for (int axis = 0; axis < 4; axis++) {
        result.vertex.clip[axis] = transform_point(clip, axis, point);
    }
    result.outside = planes_outside(result.vertex.clip);
    return result;
}

/* Only the faces are tested, so a box around the whole view volume is not in view. */
void gxs_test_box(geometry *g, const uint32_t *params) {
    /* Bits 0, 1 and 2 of a corner's number choose the far x, y and z. */
    static const uint8_t faces[BOX_FACES][4] = {{0, 1, 3, 2}, {6, 4, 5, 7}, {0, 2, 6, 4},
                                                {1, 3, 7, 5}, {0, 1, 5, 4}, {3, 2, 6, 7}};
    clip_vertex corners[BOX_CORNERS];
    for (int i = 0; i < BOX_CORNERS; i++) {
        corners[i] = transform_box_corner(clip_matrix(&g->matrices), params, i);
    }
    g->tests.box_in_view = false;
    for (int face = 0; face < BOX_FACES; face++) {
        clip_polygon quad = {.count = 4};
        for (int i = 0; i < 4; i++) {
            quad.corners[i] = corners[faces[face][i]];
        }
        gxs_polygon_fate fate = gxs_clip_polygon(&quad, g->attributes, g->differences);
        g->tests.box_in_view |= fate == GXS_POLYGON_KEPT || fate == GXS_POLYGON_CLIPPED;
    }
}

void gxs_test_position(geometry *g, const uint32_t *params) {
    gxs_set_position_16(g, params);
    for (int axis = 0; axis < 4; axis++) {
        g->tests.position[axis] = transform_point(clip_matrix(&g->matrices), axis, g->position);
    }
}

void gxs_test_vector(geometry *g, const uint32_t *params) {
    for (int axis = 0; axis < 3; axis++) {
        uint16_t result = (uint16_t)(rotate_vec10(&g->matrices.state.vector, axis, params[0]) >> VEC_TEST_SHIFT);
        if (result & VEC_SIGN) {
            result |= VEC_SIGN_BITS;
        } else if (differs(g->differences, DIFF_VEC_TEST_SIGN)) {
            result &= (uint16_t)~VEC_SIGN_BITS;
        }
        g->tests.vector[axis] = result;
    }
}

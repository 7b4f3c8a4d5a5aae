/* The SBC commands that make position matrices: nodes under the three scaling rules, billboards and skinning. */
#include "runtime/draw.h"

#include "fixed/linear.h"
#include "runtime/matrices.h"

/* ---- NODEDESC */

static void send_rotation(gxs_bus *bus, const gxs_pose *pose) {
    if (pose->has_rotation) {
        gxs_send_fx(bus, GXS_CMD_MTX_MULT_3x3, pose->rotation);
    }
}

static void send_translation(gxs_bus *bus, const gxs_pose *pose) {
    if (pose->has_translation) {
        gxs_send_fx(bus, GXS_CMD_MTX_TRANS, pose->translation);
    }
}

static void send_standard(gxs_bus *bus, const gxs_pose *pose) {
    if (pose->has_rotation && pose->has_translation) {
        gxs_send_4x3(bus, GXS_CMD_MTX_MULT_4x3, pose->rotation, pose->translation);
    } else {
        send_rotation(bus, pose);
        send_translation(bus, pose);
    }
}

/* The parent's scale moves the node, but does not stretch it. */
static void send_maya(gxs_bus *bus, const gxs_pose *pose, const gxs_scale *parent) {
    send_translation(bus, pose);
    gxs_send_fx(bus, GXS_CMD_MTX_SCALE, parent->inverse);
    send_rotation(bus, pose);
}

/* The scales of all ancestors act along the node's own axes. */
static void send_softimage(gxs_bus *bus, const gxs_pose *pose, const gxs_scale *parent) {
    gxs_pose moved = *pose;
    for (int i = 0; i < 3; i++) {
        moved.translation[i] = gxs_fx_mul(pose->translation[i], parent->factors[i]);
    }
    gxs_send_fx(bus, GXS_CMD_MTX_SCALE, parent->inverse);
    send_translation(bus, &moved);
    send_rotation(bus, pose);
    gxs_send_fx(bus, GXS_CMD_MTX_SCALE, parent->factors);
}

static gxs_scale accumulate(const gxs_scale *own, const gxs_scale *parent) {
    gxs_scale scale = own->present ? *own : *parent;
    for (int i = 0; i < 3 && own->present && parent->present; i++) {
        scale.factors[i] = gxs_fx_mul(own->factors[i], parent->factors[i]);
        scale.inverse[i] = gxs_fx_mul(own->inverse[i], parent->inverse[i]);
    }
    return scale;
}

void gxs_draw_node(gxs_draw *draw, const gxs_sbc_instruction *instruction) {
    gxs_pose pose = gxs_node_pose(draw->actor, instruction->node, draw->context->time);
    bool is_root = instruction->parent == instruction->node;
    gxs_scale parent = is_root ? (gxs_scale){.present = false} : draw->parent_scales[instruction->parent];
    int rule = draw->model->info.scaling_rule;

    if (rule == GXS_G3D_SCALING_MAYA && parent.present && (instruction->flags & GXS_SBC_COMPENSATES)) {
        send_maya(draw->bus, &pose, &parent);
    } else if (rule == GXS_G3D_SCALING_SOFTIMAGE && parent.present) {
        send_softimage(draw->bus, &pose, &parent);
    } else {
        send_standard(draw->bus, &pose);
    }
    if (pose.scale.present) {
        gxs_send_fx(draw->bus, GXS_CMD_MTX_SCALE, pose.scale.factors);
    }

    if (rule == GXS_G3D_SCALING_SOFTIMAGE) {
        draw->parent_scales[instruction->node] = accumulate(&pose.scale, &parent);
    } else if (instruction->flags & GXS_SBC_CHILD_COMPENSATES) {
        draw->parent_scales[instruction->node] = pose.scale;
    }
}

/* ---- BB and BBY */

/* Keeps the node's Y axis, or its Z axis if Y points straight to the side. */
static void face_about_y(const gxs_fx32 position[12], gxs_fx32 rotation[9]) {
    gxs_fx32 *y = rotation + 3;
    gxs_fx32 *z = rotation + 6;
    if (position[4] || position[5]) {
        gxs_fx_normalize(position + 3, y);
        z[1] = -y[2];
        z[2] = y[1];
    } else {
        gxs_fx_normalize(position + 6, z);
        y[1] = z[2];
        y[2] = -z[1];
    }
}

void gxs_draw_billboard(gxs_draw *draw, const gxs_sbc_instruction *instruction) {
    gxs_fx32 position[12];
    gxs_peek_matrix(draw->bus, GXS_READ_CLIP_4x3, position);
    gxs_fx32 rotation[9] = {GXS_FX_ONE, 0, 0, 0, GXS_FX_ONE, 0, 0, 0, GXS_FX_ONE};
    if (instruction->opcode == GXS_SBC_BBY) {
        face_about_y(position, rotation);
    }
    const gxs_fx32 scale[3] = {gxs_fx_length(position), gxs_fx_length(position + 3), gxs_fx_length(position + 6)};
    gxs_send_mode(draw->bus, GXS_MATRIX_VECTOR);
    gxs_send_4x3(draw->bus, GXS_CMD_MTX_LOAD_4x3, rotation, position + 9);
    gxs_send_fx(draw->bus, GXS_CMD_MTX_SCALE, scale);
}

/* ---- NODEMIX */

/* The engine does the multiplying, once for each node. Later terms of that node get the same, whatever their slot. */
static const gxs_g3d_envelope *skin_of(gxs_draw *draw, const gxs_sbc_term *term) {
    gxs_g3d_envelope *skin = &draw->skins[term->node];
    if (!draw->has_skin[term->node]) {
        const gxs_g3d_envelope *rest = &draw->model->envelopes[term->node];
        draw->has_skin[term->node] = true;
        gxs_bus_send(draw->bus, GXS_CMD_MTX_RESTORE, term->slot);
        gxs_send_mode(draw->bus, GXS_MATRIX_POSITION);
        gxs_send_fx(draw->bus, GXS_CMD_MTX_MULT_4x3, rest->position);
        gxs_read_matrix(draw->bus, GXS_READ_CLIP_4x3, skin->position);
        gxs_send_mode(draw->bus, GXS_MATRIX_VECTOR);
        gxs_send_fx(draw->bus, GXS_CMD_MTX_MULT_3x3, rest->vector);
        gxs_read_matrix(draw->bus, GXS_READ_VECTOR_3x3, skin->vector);
    }
    return skin;
}

void gxs_draw_skin(gxs_draw *draw, const gxs_sbc_instruction *instruction) {
    gxs_bus *bus = draw->bus;
    gxs_send_mode(bus, GXS_MATRIX_PROJECTION);
    gxs_bus_send(bus, GXS_CMD_MTX_STORE, 1);
    gxs_bus_send(bus, GXS_CMD_MTX_IDENTITY, 0);
    gxs_send_mode(bus, GXS_MATRIX_VECTOR);

    gxs_fx32 position[12] = {0};
    gxs_fx32 vector[12] = {0};
    for (int i = 0; i < instruction->term_count; i++) {
        const gxs_g3d_envelope *skin = skin_of(draw, &instruction->terms[i]);
        gxs_fx32 weight = instruction->terms[i].weight * (GXS_FX_ONE / 256);
        gxs_fx_add_scaled(position, skin->position, 12, weight);
        gxs_fx_add_scaled(vector, skin->vector, 9, weight);
    }

    gxs_send_fx(bus, GXS_CMD_MTX_LOAD_4x3, vector);
    gxs_send_mode(bus, GXS_MATRIX_POSITION);
    gxs_send_fx(bus, GXS_CMD_MTX_LOAD_4x3, position);
    gxs_send_mode(bus, GXS_MATRIX_PROJECTION);
    gxs_bus_send(bus, GXS_CMD_MTX_RESTORE, 1);
    gxs_send_mode(bus, GXS_MATRIX_VECTOR);
}

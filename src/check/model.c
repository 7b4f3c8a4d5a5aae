/* What a model says about itself, against its SBC and its display lists. */
#include "check/check.h"

#include "gxscope/list.h"
#include "gxscope/sbc.h"

#include <inttypes.h>
#include <stdlib.h>

enum { WHOLE_WEIGHT = 256 };

typedef struct {
    uint64_t vertices, triangles, quads;
} tally;

/* ---- Display lists */

static void add_primitive(tally *t, gxs_primitive primitive, uint64_t vertices) {
    t->vertices += vertices;
    if (primitive == GXS_TRIANGLES) {
        t->triangles += vertices / 3;
    } else if (primitive == GXS_QUADS) {
        t->quads += vertices / 4;
    } else if (primitive == GXS_TRIANGLE_STRIP) {
        t->triangles += vertices > 2 ? vertices - 2 : 0;
    } else {
        t->quads += vertices > 2 ? (vertices - 2) / 2 : 0;
    }
}

static tally check_list(gxs_check *check, const gxs_subject *subject, int index) {
    const gxs_g3d_shape *shape = &subject->model->shapes[index];
    tally t = {0};
    gxs_primitive primitive = GXS_TRIANGLES;
    uint64_t vertices = 0;
    gxs_list_walker walker = gxs_list_walk(shape->list);
    gxs_list_command command = {0};
    while (gxs_list_next(&walker, &command)) {
        vertices += gxs_is_vertex_command(command.opcode);
        if (command.opcode == GXS_CMD_BEGIN_VTXS) {
            add_primitive(&t, primitive, vertices);
            primitive = (gxs_primitive)gxs_get(command.params[0], GXS_PRIMITIVE);
            vertices = 0;
        }
    }
    add_primitive(&t, primitive, vertices);
    if (walker.cut_short) {
        uint32_t offset = shape->list_offset + (uint32_t)command.offset;
        gxs_report(check, RULE_DAMAGED, gxs_site_of_part(subject, offset, GXS_PART_SHAPE, index),
                   "the display list of %" PRIu32 " bytes ends in the middle of a command", shape->stored_list_size);
    }
    return t;
}

/* ---- SBC */

static void check_weights(gxs_check *check, const gxs_subject *subject, const gxs_sbc_instruction *in) {
    int sum = 0;
    for (int i = 0; i < in->term_count; i++) {
        sum += in->terms[i].weight;
    }
    if (sum == WHOLE_WEIGHT) {
        return;
    }
    int node = in->term_count ? in->terms[0].node : GXS_NO_INDEX;
    gxs_site site = gxs_site_of_part(subject, in->offset, GXS_PART_NODE, node);
    site.key = 0;
    site.whole_subject = true;
    bool rounding = 2 * abs(sum - WHOLE_WEIGHT) <= in->term_count;
    gxs_report(check, rounding ? RULE_SKIN_ROUNDING : RULE_SKIN_WEIGHTS, site,
               "the %d weights of the NODEMIX for slot %d sum to %d/256", in->term_count, in->store_slot, sum);
}

typedef struct {
    uint32_t times_drawn[GXS_G3D_MAX_ENTRIES];
    int slots;  /* one past the highest that is stored to */
    bool known; /* the SBC is whole, and draws nothing but shapes */
} sbc_survey;

static void check_sbc(gxs_check *check, const gxs_subject *subject, sbc_survey *survey) {
    const gxs_g3d_model *model = subject->model;
    gxs_sbc_instruction in = {.opcode = GXS_SBC_NOP};
    survey->known = true;
    for (uint32_t at = model->sbc_offset; in.opcode != GXS_SBC_RET; at += in.size) {
        gxs_error damage;
        if (!gxs_sbc_decode(model, at, &in, &damage)) {
            gxs_report_damage(check, subject, damage.text);
            survey->known = false;
            return;
        }
        survey->slots = in.store_slot >= survey->slots ? in.store_slot + 1 : survey->slots;
        survey->known &= in.opcode != GXS_SBC_CALLDL;
        if (in.opcode == GXS_SBC_SHP) {
            survey->times_drawn[in.shape]++;
        } else if (in.opcode == GXS_SBC_NODEMIX) {
            check_weights(check, subject, &in);
        }
    }
}

/* ---- Counts */

static void check_uses(gxs_check *check, const gxs_subject *subject, const gxs_g3d_use *uses, int count) {
    for (const gxs_g3d_use *use = uses; use < uses + count; use++) {
        for (int i = 0; i < use->material_count; i++) {
            if (use->materials[i] >= subject->model->material_count) {
                gxs_report(check, RULE_PART_COUNT, gxs_site_at(subject, use->offset),
                           "\"%s\" is given to material %d, and the model has %d", use->name.text, use->materials[i],
                           subject->model->material_count);
            }
        }
    }
}

typedef struct {
    const char *what;
    uint32_t field; /* its offset in the model's information */
    uint64_t stored, actual;
} count;

static void compare(gxs_check *check, const gxs_subject *subject, gxs_rule_id rule, count c) {
    if (c.stored != (c.actual < UINT16_MAX ? c.actual : UINT16_MAX)) {
        gxs_report(check, rule, gxs_site_at(subject, subject->model->info_offset + c.field),
                   "the model says that it has %" PRIu64 " %s, and it has %" PRIu64, c.stored, c.what, c.actual);
    }
}

static void check_part_counts(gxs_check *check, const gxs_subject *subject) {
    const gxs_g3d_model *model = subject->model;
    const count counts[] = {
        {"nodes", 3, model->info.node_count, (uint64_t)model->node_count},
        {"materials", 4, model->info.material_count, (uint64_t)model->material_count},
        {"shapes", 5, model->info.shape_count, (uint64_t)model->shape_count},
    };
    for (size_t i = 0; i < GXS_COUNT(counts); i++) {
        compare(check, subject, RULE_PART_COUNT, counts[i]);
    }
    check_uses(check, subject, model->texture_uses, model->texture_use_count);
    check_uses(check, subject, model->palette_uses, model->palette_use_count);
}

static void check_geometry_counts(gxs_check *check, const gxs_subject *subject, const tally *drawn, int slots) {
    const gxs_g3d_model_info *info = &subject->model->info;
    const count counts[] = {
        {"stack slots in use", 6, info->first_unused_slot,
         (uint64_t)(slots > info->first_unused_slot ? slots : info->first_unused_slot)}, /* to reserve more is fine */
        {"vertices", 16, info->vertex_count, drawn->vertices},
        {"polygons", 18, info->polygon_count, drawn->triangles + drawn->quads},
        {"triangles", 20, info->triangle_count, drawn->triangles},
        {"quads", 22, info->quad_count, drawn->quads},
    };
    for (size_t i = 0; i < GXS_COUNT(counts); i++) {
        compare(check, subject, RULE_GEOMETRY_COUNT, counts[i]);
    }
}

void gxs_check_model(gxs_check *check, const gxs_subject *model) {
    sbc_survey survey = {.slots = 0};
    check_sbc(check, model, &survey);
    check_part_counts(check, model);
    tally drawn = {0};
    for (int i = 0; i < model->model->shape_count; i++) {
        tally t = check_list(check, model, i);
        drawn.vertices += survey.times_drawn[i] * t.vertices;
        drawn.triangles += survey.times_drawn[i] * t.triangles;
        drawn.quads += survey.times_drawn[i] * t.quads;
    }
    if (survey.known) {
        check_geometry_counts(check, model, &drawn, survey.slots);
    }
}

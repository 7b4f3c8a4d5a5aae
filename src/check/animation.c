/* The rules about animations, and about what only an animation could put right. */
#include "check/check.h"

#include "gxscope/sbc.h"

/* ---- Scales */

static int frame_of_sample(const gxs_g3d_track *track, int sample) {
    int spaced = track->constant ? 0 : track->last_interpolated / track->step;
    return track->step == 1 || sample <= spaced ? sample * track->step : track->last_interpolated + sample - spaced;
}

static void check_joint(gxs_check *check, const gxs_subject *file, const gxs_g3d_animation *animation, int node,
                        const gxs_g3d_model *model) {
    const gxs_g3d_joint *joint = &animation->joints[node];
    for (int axis = 0; axis < 3; axis++) {
        const gxs_g3d_track *track = &joint->scale[axis];
        for (int i = 0; i < track->count; i++) {
            if (track->values[i] != 0) {
                continue;
            }
            gxs_site site = gxs_site_at(file, joint->offset);
            site.key = animation->offset;
            bool named = model && node < model->node_count;
            gxs_report(check, RULE_ZERO_SCALE, site, "\"%s\" scales node %d%s%s%s by 0 along %c at frame %d",
                       animation->name.text, node, named ? " \"" : "", named ? model->nodes[node].name.text : "",
                       named ? "\"" : "", 'X' + axis, frame_of_sample(track, i));
            return;
        }
    }
}

/* `model` is for the names of the nodes, and may be NULL. */
static void check_joints(gxs_check *check, const gxs_subject *file, const gxs_g3d_animation *animation,
                         const gxs_g3d_model *model) {
    gxs_begin_pass(check, GXS_NO_INDEX, NULL);
    for (int node = 0; animation->kind == GXS_G3D_JOINT && node < animation->node_count; node++) {
        check_joint(check, file, animation, node, model);
    }
}

void gxs_check_scales(gxs_check *check, const gxs_subject *file) {
    const gxs_g3d_file *g3d = file->asset->g3d;
    for (int i = 0; i < g3d->animation_count; i++) {
        check_joints(check, file, &g3d->animations[i], NULL);
    }
}

/* ---- On a model */

static void check_fit(gxs_check *check, const gxs_subject *file, const gxs_g3d_animation *animation,
                      const gxs_g3d_model *model) {
    if (animation->node_count && animation->node_count != model->node_count) {
        gxs_report(check, RULE_ANIMATION_FIT, gxs_site_at(file, animation->offset),
                   "\"%s\" is for %d nodes, and the model \"%s\" has %d", animation->name.text, animation->node_count,
                   model->name.text, model->node_count);
    }
    for (int k = 0; k < animation->target_count; k++) {
        const gxs_g3d_target *t = &animation->targets[k];
        if (GXS_G3D_FIND(model->materials, model->material_count, &t->name) < 0) {
            gxs_site site = gxs_site_at(file, t->offset);
            site.key = animation->offset;
            gxs_report(check, RULE_ANIMATION_FIT, site,
                       "\"%s\" is for the material \"%s\", which the model \"%s\" lacks", animation->name.text,
                       t->name.text, model->name.text);
        }
    }
}

static bool colors_material(const gxs_g3d_animation *animation, const gxs_g3d_material *material) {
    return animation->kind == GXS_G3D_COLOR &&
           GXS_G3D_FIND(animation->targets, animation->target_count, &material->name) >= 0;
}

/* Whether it plays now or not. Names recur all over an archive, so there the whole animation must fit. */
static bool has_color_animation(const gxs_assets *assets, const gxs_g3d_model *model,
                                const gxs_g3d_material *material) {
    const gxs_asset *asset = NULL;
    for (size_t i = 0; (asset = gxs_assets_get(assets, i)); i++) {
        for (int a = 0; asset->kind == GXS_ASSET_G3D && a < asset->g3d->animation_count; a++) {
            const gxs_g3d_animation *animation = &asset->g3d->animations[a];
            if (colors_material(animation, material) &&
                (!asset->source->one_of_many || gxs_animation_reach(animation, model) == animation->target_count)) {
                return true;
            }
        }
    }
    return false;
}

static void check_alphas(gxs_check *check, const gxs_subject *subject, const gxs_stage *stage) {
    const gxs_g3d_model *model = subject->model;
    uint32_t scene_word = gxs_stage_scene(stage)->attributes;
    int current = GXS_NO_INDEX;
    gxs_sbc_instruction in;
    for (uint32_t at = model->sbc_offset; gxs_sbc_decode(model, at, &in, NULL) && in.opcode != GXS_SBC_RET;
         at += in.size) {
        current = in.opcode == GXS_SBC_MAT ? in.material : current;
        if (in.opcode != GXS_SBC_SHP || current == GXS_NO_INDEX) {
            continue;
        }
        const gxs_g3d_material *m = &model->materials[current];
        uint32_t attributes = (scene_word & ~m->attributes_mask) | (m->attributes & m->attributes_mask);
        if (!gxs_has(attributes, GXS_ATTR_ALPHA) && !has_color_animation(gxs_stage_assets(stage), model, m)) {
            gxs_report(check, RULE_ALPHA_ZERO, gxs_site_of_part(subject, m->offset, GXS_PART_MATERIAL, current),
                       "alpha 0 hides shape %d \"%s\"", in.shape, model->shapes[in.shape].name.text);
        }
    }
}

void gxs_check_clips(const gxs_showing *showing, int instance) {
    const gxs_actor *actor = &gxs_stage_instance(showing->stage, instance)->actor;
    check_alphas(showing->check, &showing->subjects[instance], showing->stage);
    for (const gxs_clip *clip = actor->clips; clip < actor->clips + actor->clip_count; clip++) {
        gxs_subject file = gxs_subject_holding(showing->stage, clip->file, showing->subjects[instance].file);
        check_joints(showing->check, &file, clip->animation, actor->model);
        check_fit(showing->check, &file, clip->animation, actor->model);
    }
}

/* The textures and palettes that a model and its texture patterns ask for, against those that it gets. */
#include "check/check.h"

#include "profile/memory.h"
#include "runtime/textures.h"

typedef struct {
    gxs_check *check;
    const gxs_stage *stage;
    const gxs_actor *actor;
    bool complete; /* it came with its textures, so what they lack is missing */
} wardrobe;

/* ---- Names */

static int find_name(const gxs_g3d_texture_set *set, bool is_palette, const gxs_g3d_name *name, int from) {
    int index = is_palette ? GXS_G3D_FIND(set->palettes + from, set->palette_count - from, name)
                           : GXS_G3D_FIND(set->textures + from, set->texture_count - from, name);
    return index < 0 ? index : from + index;
}

static gxs_bytes data_of(const gxs_g3d_texture_set *set, bool is_palette, int index) {
    gxs_bytes block = set->colors;
    size_t start = 0;
    size_t size = 0;
    if (is_palette) {
        start = (size_t)set->palettes[index].address * GXS_TEX_ADDRESS_UNIT;
        size = gxs_palette_size(set, index);
    } else {
        uint32_t parameters = set->textures[index].parameters;
        block = gxs_get(parameters, GXS_TEX_FORMAT) == GXS_FORMAT_4X4 ? set->compressed_texels : set->texels;
        start = (size_t)gxs_get(parameters, GXS_TEX_ADDRESS) * GXS_TEX_ADDRESS_UNIT;
        size = gxs_g3d_texel_size(parameters);
    }
    return size && start + size <= block.size ? (gxs_bytes){block.data + start, size} : (gxs_bytes){NULL, 0};
}

/* Whether the user named its file, and no search found it. */
static bool is_given(const gxs_stage *stage, const gxs_placement *placement) {
    const gxs_asset *asset = gxs_subject_holding(stage, placement->set, placement->name).asset;
    return asset && !asset->source->one_of_many;
}

static void check_name(const wardrobe *w, gxs_site site, bool is_palette, const gxs_g3d_name *name) {
    const char *noun = is_palette ? "palette" : "texture";
    const gxs_placement *first = NULL;
    gxs_bytes data = {NULL, 0};
    for (int s = 0; s < w->actor->set_count; s++) {
        const gxs_placement *in = w->actor->sets[s];
        for (int i = find_name(in->set, is_palette, name, 0); i >= 0; i = find_name(in->set, is_palette, name, i + 1)) {
            if (!first) {
                first = in;
                data = data_of(in->set, is_palette, i);
            } else if (!gxs_bytes_equal(data, data_of(in->set, is_palette, i))) {
                gxs_report(w->check, RULE_AMBIGUOUS_TEXTURE, site, "the %s \"%s\" is in %s, and a different one in %s",
                           noun, name->text, first->name, in->name);
            }
        }
    }
    if (first && w->complete && first != w->actor->sets[0] && !is_given(w->stage, first)) {
        gxs_report(w->check, RULE_TEXTURES_ELSEWHERE, site, "the %s \"%s\" is missing from %s, and was taken from %s",
                   noun, name->text, w->actor->sets[0]->name, first->name);
    } else if (!first && w->complete) {
        gxs_report(w->check, is_palette ? RULE_MISSING_PALETTE : RULE_MISSING_TEXTURE, site,
                   "the %s \"%s\" is missing from %s", noun, name->text, w->actor->sets[0]->name);
    } else if (!first) {
        gxs_report(w->check, RULE_TEXTURES_ELSEWHERE, site, "the %s \"%s\" is missing", noun, name->text);
    }
}

static void check_uses(const wardrobe *w, const gxs_subject *subject, bool is_palette) {
    const gxs_g3d_model *model = subject->model;
    const gxs_g3d_use *uses = is_palette ? model->palette_uses : model->texture_uses;
    const gxs_g3d_use *use_of[GXS_G3D_MAX_ENTRIES] = {0};
    for (const gxs_g3d_use *use = uses; use < uses + (is_palette ? model->palette_use_count : model->texture_use_count);
         use++) {
        bool asked = false;
        for (int i = 0; i < use->material_count; i++) {
            int material = use->materials[i];
            if (material >= model->material_count) {
                continue;
            }
            gxs_site site = gxs_site_of_part(subject, use->offset, GXS_PART_MATERIAL, material);
            const gxs_link *texture = &w->actor->bindings[material].texture;
            bool said = is_palette && !w->complete && texture->name && !texture->placement; /* of its texture */
            if (!asked && !said) {
                check_name(w, site, is_palette, &use->name);
            }
            if (use_of[material] && use_of[material] != use) {
                gxs_report(w->check, RULE_AMBIGUOUS_TEXTURE, site,
                           "the material is listed under both \"%s\" and \"%s\"", use_of[material]->name.text,
                           use->name.text);
            }
            use_of[material] = use;
            asked = true;
        }
    }
}

/* ---- A texture with its palette */

static void check_pair(const wardrobe *w, gxs_site site, const gxs_link *texture, const gxs_link *palette) {
    const gxs_g3d_texture_set *set = texture->placement ? texture->placement->set : NULL;
    uint32_t format = set ? gxs_get(set->textures[texture->index].parameters, GXS_TEX_FORMAT) : GXS_FORMAT_NONE;
    if (format == GXS_FORMAT_NONE || format == GXS_FORMAT_DIRECT) {
        return;
    }
    const char *format_name = gxs_texture_format_name((gxs_texture_format)format);
    if (!palette->name) {
        gxs_report(w->check, RULE_MISSING_PALETTE, site, "the texture \"%s\" is %s, and the material names no palette",
                   texture->name->text, format_name);
    }
    if (palette->placement) {
        gxs_check_pairing(w->check, site, set, texture->index, palette->placement->set, palette->index);
    }
}

/* ---- Texture patterns */

static void check_key(const wardrobe *w, gxs_site site, const gxs_g3d_animation *animation,
                      const gxs_g3d_pattern_key *key, const gxs_binding *binding) {
    const gxs_actor *actor = w->actor;
    bool keeps_palette = key->palette == GXS_G3D_KEEP_PALETTE;
    if (key->texture >= animation->texture_name_count ||
        (!keeps_palette && key->palette >= animation->palette_name_count)) {
        gxs_report(w->check, RULE_DAMAGED, site, "the key at frame %d of \"%s\" is for a name that the pattern lacks",
                   key->frame, animation->name.text);
        return;
    }
    gxs_link texture = gxs_link_texture(actor->sets, actor->set_count, &animation->texture_names[key->texture]);
    gxs_link palette = binding->palette;
    check_name(w, site, false, texture.name);
    if (!keeps_palette) {
        palette = gxs_link_palette(actor->sets, actor->set_count, &animation->palette_names[key->palette]);
        check_name(w, site, true, palette.name);
    }
    check_pair(w, site, &texture, &palette);
}

static void check_pattern(const wardrobe *w, const gxs_subject *file, const gxs_g3d_animation *animation) {
    const gxs_g3d_model *model = w->actor->model;
    uint8_t seen[(UINT8_MAX + 1) * (UINT8_MAX + 1) / 8] = {0}; /* a bit for each texture with each palette */
    for (int k = 0; k < animation->target_count; k++) {
        const gxs_g3d_target *t = &animation->targets[k];
        int material = GXS_G3D_FIND(model->materials, model->material_count, &t->name);
        for (int i = 0; material >= 0 && i < t->key_count; i++) {
            int pair = t->keys[i].texture << 8 | t->keys[i].palette;
            if (!(seen[pair / 8] >> pair % 8 & 1)) {
                seen[pair / 8] |= (uint8_t)(1 << pair % 8);
                check_key(w, gxs_site_at(file, t->offset), animation, &t->keys[i], &w->actor->bindings[material]);
            }
        }
    }
}

/* ---- A model */

static bool came_with_textures(const gxs_stage *stage, const gxs_instance *instance) {
    const gxs_actor *actor = &instance->actor;
    const gxs_asset *first = actor->set_count ? gxs_subject_holding(stage, actor->sets[0]->set, "").asset : NULL;
    return instance->asset->g3d->texture_set ||
           (first && first->g3d->kind == GXS_G3D_TEXTURES && !first->source->one_of_many);
}

void gxs_check_bindings(const gxs_showing *showing, int instance) {
    const gxs_subject *subject = &showing->subjects[instance];
    const gxs_actor *actor = &gxs_stage_instance(showing->stage, instance)->actor;
    wardrobe w = {showing->check, showing->stage, actor,
                  came_with_textures(showing->stage, gxs_stage_instance(showing->stage, instance))};
    check_uses(&w, subject, false);
    check_uses(&w, subject, true);
    for (int i = 0; i < actor->model->material_count; i++) {
        gxs_site site = gxs_site_of_part(subject, actor->model->materials[i].offset, GXS_PART_MATERIAL, i);
        check_pair(&w, site, &actor->bindings[i].texture, &actor->bindings[i].palette);
    }
    for (const gxs_clip *clip = actor->clips; clip < actor->clips + actor->clip_count; clip++) {
        if (clip->animation->kind == GXS_G3D_PATTERN) {
            gxs_subject file = gxs_subject_holding(showing->stage, clip->file, subject->file);
            check_pattern(&w, &file, clip->animation);
        }
    }
}

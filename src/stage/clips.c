/* Which animations play, and on which models. */
#include "stage/stage.h"

#include <string.h>

typedef struct {
    gxs_stage *stage;
    gxs_notes *notes;
    unsigned picked_kinds[GXS_MAX_INSTANCES]; /* by instance: a bit for each kind that a pick has settled */
} casting;

/* A place among all the animations of all the assets. All zeros is before the first. */
typedef struct {
    size_t next_asset;
    int next_index, count;
    const gxs_asset *asset;
    const gxs_g3d_animation *animation;
} cursor;

static bool next_animation(const gxs_assets *assets, cursor *at) {
    for (; (at->asset = gxs_assets_get(assets, at->next_asset)); at->next_asset++, at->next_index = 0) {
        if (at->asset->kind == GXS_ASSET_G3D && at->next_index < at->asset->g3d->animation_count) {
            at->animation = &at->asset->g3d->animations[at->next_index++];
            at->count++;
            return true;
        }
    }
    return false;
}

/* ---- Playing one */

static bool fits(const gxs_slot *slot, const gxs_g3d_animation *animation) {
    return slot->instance.actor.model && gxs_animation_reach(animation, slot->instance.actor.model) > 0;
}

static bool fits_owner(const gxs_stage *stage, int owner, const gxs_g3d_animation *animation) {
    for (int i = 0; i < stage->slot_count; i++) {
        if (stage->slots[i].operand == owner && fits(&stage->slots[i], animation)) {
            return true;
        }
    }
    return false;
}

static void warn_of_misfit(const casting *c, const cursor *at) {
    const gxs_g3d_animation *animation = at->animation;
    gxs_buffer names = {0};
    for (int i = 0; i < animation->target_count; i++) {
        gxs_list_name(&names, animation->targets[i].name.text, i);
    }
    gxs_notes_add(c->notes, GXS_NOTE_WARNING, "%s: the %s \"%s\" fits nothing in the model%s%s",
                  at->asset->source->name, gxs_g3d_format_of(animation->kind)->description, animation->name.text,
                  names.size ? ", which has no material named " : "", gxs_buffer_text(&names));
    gxs_buffer_free(&names);
}

static bool add_clip(const casting *c, gxs_slot *slot, const cursor *at, gxs_fx32 weight, gxs_error *error) {
    gxs_actor *actor = &slot->instance.actor;
    const gxs_g3d_animation *animation = at->animation;
    if (actor->clip_count == GXS_MAX_CLIPS) {
        return GXS_FAIL(error, "%s: at most %d animations can play on a model", at->asset->source->name, GXS_MAX_CLIPS);
    }
    slot->clips[actor->clip_count++] = (gxs_clip){at->asset->g3d, animation, weight};
    if (animation->node_count && animation->node_count != actor->model->node_count) {
        gxs_notes_add(c->notes, GXS_NOTE_WARNING,
                      "%s: the %s \"%s\" is for %d nodes and the model \"%s\" has %d, so it may be another model's",
                      at->asset->source->name, gxs_g3d_format_of(animation->kind)->description, animation->name.text,
                      animation->node_count, actor->model->name.text, actor->model->node_count);
    }
    return true;
}

/* It plays on the models that it belongs to. If it fits none of those, or precedes all, it plays on all that it fits.
 */
static bool play(casting *c, const cursor *at, int operand, const gxs_pick *pick, gxs_error *error) {
    gxs_stage *stage = c->stage;
    int owner = gxs_owner_of(stage, operand);
    bool owner_only = operand >= owner && fits_owner(stage, owner, at->animation);
    unsigned kind = 1U << at->animation->kind;
    bool wanted = pick != NULL;
    bool played = false;
    for (int i = 0; i < stage->slot_count; i++) {
        gxs_slot *slot = &stage->slots[i];
        if ((owner_only && slot->operand != owner) || (!pick && (c->picked_kinds[i] & kind))) {
            continue;
        }
        wanted = true;
        if (fits(slot, at->animation)) {
            played = true;
            c->picked_kinds[i] |= pick ? kind : 0;
            if (!add_clip(c, slot, at, pick ? pick->weight : GXS_FX_ONE, error)) {
                return false;
            }
        }
    }
    if (wanted && !played) {
        warn_of_misfit(c, at);
    }
    return true;
}

/* ---- Those that were asked for */

static bool fail_unknown(const gxs_stage *stage, const gxs_pick *pick, gxs_error *error) {
    gxs_choices choices = {.wanted = pick->name};
    for (cursor at = {0}; next_animation(stage->assets, &at);) {
        gxs_offer_choice(&choices, at.animation->name.text);
    }
    return gxs_fail_with_choices(&choices, gxs_slot_file(&stage->slots[0]), "animation", error);
}

/* Plays the first match of each kind, since the parts of one motion share a name, and adds those kinds to `*kinds`. */
static bool play_matches(casting *c, const gxs_pick *pick, gxs_match_way way, bool own_files, unsigned *kinds,
                         gxs_error *error) {
    int owner = gxs_owner_of(c->stage, pick->operand);
    for (cursor at = {0}; next_animation(c->stage->assets, &at);) {
        unsigned kind = 1U << at.animation->kind;
        bool own = gxs_owner_of(c->stage, (int)at.asset->source->operand) == owner;
        if (own == own_files && !(*kinds & kind) &&
            gxs_pick_matches(pick, way, at.animation->name.text, at.asset, at.count - 1)) {
            *kinds |= kind;
            if (!play(c, &at, pick->operand, pick, error)) {
                return false;
            }
        }
    }
    return true;
}

static bool play_pick(casting *c, const gxs_pick *pick, gxs_error *error) {
    unsigned kinds = 0;
    for (int attempt = 0; attempt < 2 * GXS_MATCH_WAYS && !kinds; attempt++) {
        if (!play_matches(c, pick, (gxs_match_way)(attempt / 2), attempt % 2 == 0, &kinds, error)) {
            return false;
        }
    }
    if (kinds || strcmp(pick->name, "none") != 0) {
        return kinds || fail_unknown(c->stage, pick, error);
    }
    int owner = gxs_owner_of(c->stage, pick->operand);
    for (int i = 0; i < c->stage->slot_count; i++) {
        c->picked_kinds[i] |= pick->operand < owner || c->stage->slots[i].operand == owner ? ~0U : 0;
    }
    return true;
}

/* ---- The others */

/* Each file that was named plays its first. An archive with no model in it plays its first that fits. */
static bool play_defaults(casting *c, gxs_error *error) {
    int served_archive = -1;
    for (cursor at = {0}; next_animation(c->stage->assets, &at);) {
        int operand = (int)at.asset->source->operand;
        int owner = gxs_owner_of(c->stage, operand);
        bool plays = at.next_index == 1;
        if (at.asset->source->one_of_many) {
            plays = operand != owner && operand != served_archive && fits_owner(c->stage, owner, at.animation);
            served_archive = plays ? operand : served_archive;
        }
        if (plays && !play(c, &at, operand, NULL, error)) {
            return false;
        }
    }
    return true;
}

bool gxs_cast_clips(gxs_stage *stage, const gxs_stage_options *options, gxs_notes *notes, gxs_error *error) {
    if (stage->slots[0].kind->staging == GXS_ON_SCREEN) {
        return true;
    }
    casting c = {.stage = stage, .notes = notes};
    for (size_t i = 0; i < options->animation_count; i++) {
        if (!play_pick(&c, &options->animations[i], error)) {
            return false;
        }
    }
    return play_defaults(&c, error);
}

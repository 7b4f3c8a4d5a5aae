/* Which of the drawable things in the assets become instances. */
#include "stage/stage.h"

#include "gxscope/file.h"

#include <stdlib.h>
#include <string.h>

enum { ANY_OPERAND = -1 };

/* Out of an archive with several kinds in it, the earliest kind here is drawn. */
static const gxs_drawable *const kinds[] = {
    &gxs_drawable_model,
    &gxs_drawable_sprite,
    &gxs_drawable_trace,
    &gxs_drawable_list,
};

typedef struct {
    const gxs_drawable *kind;
    const gxs_asset *asset;
    const char *name;
    int index; /* in the asset */
    int operand;
    int number; /* in the operand */
    bool chosen;
} candidate;

typedef struct {
    candidate *items; /* by operand */
    size_t count;
} roster;

int gxs_owner_of(const gxs_stage *stage, int operand) {
    int owner = stage->slots[0].operand;
    for (int i = 1; i < stage->slot_count && stage->slots[i].operand <= operand; i++) {
        owner = stage->slots[i].operand;
    }
    return owner;
}

/* ---- The roster */

int gxs_thing_count(const gxs_asset *asset) {
    int count = 0;
    for (size_t k = 0; k < GXS_COUNT(kinds); k++) {
        count += kinds[k]->count(asset);
    }
    return count;
}

/* Counts the candidates among the assets from `first` to before `end`, and lists them if there is room. */
static void enrol_operand(const gxs_assets *assets, size_t first, size_t end, roster *all) {
    int number = 0;
    for (size_t k = 0; k < GXS_COUNT(kinds); k++) {
        for (size_t a = first; a < end; a++) {
            const gxs_asset *asset = gxs_assets_get(assets, a);
            for (int i = 0; i < kinds[k]->count(asset); i++, all->count++, number++) {
                const char *name = kinds[k]->name ? kinds[k]->name(asset, i) : gxs_path_name(asset->source->name);
                if (all->items) {
                    all->items[all->count] =
                        (candidate){kinds[k], asset, name, i, (int)asset->source->operand, number, false};
                }
            }
        }
    }
}

static void enrol(const gxs_assets *assets, roster *all) {
    all->count = 0;
    size_t first = 0;
    for (size_t end = 1; end <= gxs_assets_count(assets); end++) {
        const gxs_asset *next = gxs_assets_get(assets, end);
        if (!next || next->source->operand != gxs_assets_get(assets, first)->source->operand) {
            enrol_operand(assets, first, end, all);
            first = end;
        }
    }
}

static bool fail_with_nothing(const gxs_assets *assets, gxs_error *error) {
    const gxs_asset *first = gxs_assets_get(assets, 0);
    if (!first) {
        return GXS_FAIL(error, "there is nothing to draw");
    }
    bool has_textures = first->kind == GXS_ASSET_G3D && first->g3d->texture_set;
    return GXS_FAIL(error, "%s: this is %s (%s), and none of the files holds a model or anything else to draw%s",
                    first->source->name, first->source->format.id, first->source->format.description,
                    has_textures ? "; 'gxscope extract' writes textures as PNG" : "");
}

/* ---- Choosing */

static bool choose_among(roster *all, const gxs_pick *pick, int operand) {
    for (int way = 0; way < GXS_MATCH_WAYS; way++) {
        for (candidate *c = all->items; c < all->items + all->count; c++) {
            if ((operand == ANY_OPERAND || c->operand == operand) &&
                gxs_pick_matches(pick, (gxs_match_way)way, c->name, c->asset, c->number)) {
                c->chosen = true;
                return true;
            }
        }
    }
    return false;
}

static bool choose(roster *all, const gxs_pick *pick, gxs_error *error) {
    const candidate *owner = all->items;
    for (const candidate *c = all->items; c < all->items + all->count && c->operand <= pick->operand; c++) {
        owner = c->number == 0 ? c : owner;
    }
    if (choose_among(all, pick, owner->operand) || choose_among(all, pick, ANY_OPERAND)) {
        return true;
    }
    bool everything = strcmp(pick->name, "all") == 0;
    gxs_choices choices = {.wanted = pick->name};
    for (candidate *c = all->items; c < all->items + all->count; c++) {
        if (c->operand == owner->operand && everything) {
            c->chosen = true;
        } else if (c->operand == owner->operand) {
            gxs_offer_choice(&choices, c->name);
        }
    }
    return everything || gxs_fail_with_choices(&choices, owner->asset->source->name, "model", error);
}

/* Chooses the first of each operand in which nothing was picked, and returns how many are chosen in all. */
static size_t choose_defaults(roster *all, gxs_notes *notes) {
    size_t total = 0;
    for (size_t first = 0, end = 0; first < all->count; first = end) {
        candidate *c = &all->items[first];
        size_t chosen = 0;
        for (; end < all->count && all->items[end].operand == c->operand; end++) {
            chosen += all->items[end].chosen;
        }
        if (chosen == 0 && end - first > 1) {
            gxs_notes_add(notes, GXS_NOTE_INFO, "%s: drawing \"%s\", the first of %zu; --model chooses another",
                          c->asset->source->name, c->name, end - first);
        }
        c->chosen |= chosen == 0;
        total += chosen ? chosen : 1;
    }
    return total;
}

static bool choose_only(roster *all, const gxs_asset *asset, int index, gxs_error *error) {
    for (candidate *c = all->items; c < all->items + all->count; c++) {
        if (c->asset == asset && c->index == index) {
            c->chosen = true;
            return true;
        }
    }
    return GXS_FAIL(error, "%s: it has no object number %d to draw", asset->source->name, index);
}

static bool fill_slots(gxs_stage *stage, const roster *all, size_t count, gxs_error *error) {
    if (count > GXS_MAX_INSTANCES) {
        return GXS_FAIL(error, "%zu objects would share the frame, and the limit is %d", count, GXS_MAX_INSTANCES);
    }
    stage->slots = calloc(count + 1, sizeof *stage->slots);
    if (!stage->slots) {
        return GXS_FAIL_MEMORY(error);
    }
    for (const candidate *c = all->items; c < all->items + all->count; c++) {
        if (!c->chosen) {
            continue;
        }
        if (c->kind->staging != GXS_IN_SCENE && count > 1) {
            return GXS_FAIL(error, "%s: a %s is a whole frame, and cannot share it with anything else",
                            c->asset->source->name, c->kind->noun);
        }
        gxs_slot *slot = &stage->slots[stage->slot_count++];
        slot->instance = (gxs_instance){
            .kind = c->kind->noun, .name = c->name, .asset = c->asset, .transform = gxs_transform_identity()};
        slot->kind = c->kind;
        slot->index = c->index;
        slot->operand = c->operand;
    }
    return true;
}

bool gxs_cast_instances(gxs_stage *stage, const gxs_stage_options *options, gxs_notes *notes, gxs_error *error) {
    roster all = {0};
    enrol(stage->assets, &all);
    if (all.count == 0) {
        return fail_with_nothing(stage->assets, error);
    }
    all.items = calloc(all.count, sizeof *all.items);
    if (!all.items) {
        return GXS_FAIL_MEMORY(error);
    }
    enrol(stage->assets, &all);
    bool ok = !options->only || choose_only(&all, options->only, options->only_index, error);
    for (size_t i = 0; ok && !options->only && i < options->model_count; i++) {
        ok = choose(&all, &options->models[i], error);
    }
    ok = ok && fill_slots(stage, &all, options->only ? 1 : choose_defaults(&all, notes), error);
    free(all.items);
    return ok;
}

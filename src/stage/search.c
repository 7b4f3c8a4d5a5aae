/* Looking for the textures and palettes that a model names and was not given.
 *
 * A game's texture sets repeat one another's names, so the file that has the most of what is missing is taken
 * first, and the nearest of equals. The search ends at the first file that has everything. */
#include "assets/texture_search.h"
#include "stage/stage.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_WANTS = 4 * GXS_G3D_MAX_ENTRIES, MAX_OFFERS = 32, MAX_SUGGESTIONS = 16 };

typedef struct {
    const gxs_g3d_name *name;
    bool is_palette;
    bool offered, found;
    const gxs_g3d_use *use; /* NULL if only a texture pattern names it */

    gxs_g3d_name near_name; /* the most similar name that was seen, and where */
    char near_file[256];
    int likeness;
} want;

typedef struct {
    gxs_g3d_file *file;
    bool owned; /* by the search, and not by the assets */
} offer;

typedef struct {
    want *wants;
    int want_count;
    offer offers[MAX_OFFERS];
    int offer_count;
    int best_score;
} search;

static const char *noun(const want *w) {
    return w->is_palette ? "palette" : "texture";
}

static bool set_has(const gxs_g3d_texture_set *set, const want *w) {
    return (w->is_palette ? GXS_G3D_FIND(set->palettes, set->palette_count, w->name)
                          : GXS_G3D_FIND(set->textures, set->texture_count, w->name)) >= 0;
}

/* ---- What is wanted */

static void add_want(search *s, const gxs_actor *actor, want w) {
    for (int i = 0; i < actor->set_count; i++) {
        if (set_has(actor->sets[i]->set, &w)) {
            return;
        }
    }
    for (int i = 0; i < s->want_count; i++) {
        if (s->wants[i].is_palette == w.is_palette && gxs_g3d_same_name(s->wants[i].name, w.name)) {
            return;
        }
    }
    if (s->want_count < MAX_WANTS) {
        s->wants[s->want_count++] = w;
    }
}

static void list_wants(search *s, const gxs_actor *actor) {
    const gxs_g3d_model *model = actor->model;
    for (const gxs_g3d_use *use = model->texture_uses; use < model->texture_uses + model->texture_use_count; use++) {
        add_want(s, actor, (want){.name = &use->name, .use = use});
    }
    for (const gxs_g3d_use *use = model->palette_uses; use < model->palette_uses + model->palette_use_count; use++) {
        add_want(s, actor, (want){.name = &use->name, .use = use, .is_palette = true});
    }
    for (int c = 0; c < actor->clip_count; c++) {
        const gxs_g3d_animation *animation = actor->clips[c].animation;
        for (int i = 0; i < animation->texture_name_count; i++) {
            add_want(s, actor, (want){.name = &animation->texture_names[i]});
        }
        for (int i = 0; i < animation->palette_name_count; i++) {
            add_want(s, actor, (want){.name = &animation->palette_names[i], .is_palette = true});
        }
    }
}

/* ---- Near names */

static void note_near_names(search *s, const char *file, const gxs_g3d_texture_set *set) {
    for (want *w = s->wants; w < s->wants + s->want_count && w < s->wants + MAX_SUGGESTIONS; w++) {
        int count = w->is_palette ? set->palette_count : set->texture_count;
        for (int i = 0; i < count && !w->offered; i++) {
            const gxs_g3d_name *name = w->is_palette ? &set->palettes[i].name : &set->textures[i].name;
            int likeness = gxs_name_likeness(w->name->text, name->text);
            if (likeness > w->likeness) {
                w->likeness = likeness;
                w->near_name = *name;
                gxs_escape(w->near_file, sizeof w->near_file, file, strlen(file));
            }
        }
    }
}

/* ---- Gathering offers */

static int score(const search *s, const gxs_g3d_texture_set *set) {
    int count = 0;
    for (int i = 0; i < s->want_count; i++) {
        count += !s->wants[i].found && set_has(set, &s->wants[i]);
    }
    return count;
}

static bool is_over(const search *s) {
    return s->best_score == s->want_count || s->offer_count == MAX_OFFERS;
}

/* Keeps a file that has more than any before it, or a name that none of them has. */
static void consider(search *s, gxs_g3d_file *file, bool owned) {
    int count = score(s, file->texture_set);
    bool useful = count > s->best_score;
    for (want *w = s->wants; count && w < s->wants + s->want_count; w++) {
        if (!w->offered && set_has(file->texture_set, w)) {
            w->offered = useful = true;
        }
    }
    note_near_names(s, file->name, file->texture_set);
    if (useful) {
        s->offers[s->offer_count++] = (offer){file, owned};
        s->best_score = count > s->best_score ? count : s->best_score;
    } else if (owned) {
        gxs_g3d_free(file);
    }
}

static bool consider_found(void *user, gxs_g3d_file *file) {
    consider(user, file, true);
    return !is_over(user);
}

/* Outward from the model's own place, since an archive keeps related files together. */
static void consider_assets(search *s, const gxs_assets *assets, const gxs_asset *model) {
    size_t count = gxs_assets_count(assets);
    size_t home = 0;
    while (gxs_assets_get(assets, home) != model) {
        home++;
    }
    for (size_t step = 1; step < 2 * count && !is_over(s); step++) {
        const gxs_asset *asset = gxs_assets_get(assets, step % 2 ? home + (step + 1) / 2 : home - step / 2);
        if (asset && asset->kind == GXS_ASSET_G3D && asset->g3d->texture_set) {
            consider(s, asset->g3d, false);
        }
    }
}

static bool must_look_further(const search *s) {
    for (int i = 0; i < s->want_count; i++) {
        if (!s->wants[i].offered) {
            return !is_over(s);
        }
    }
    return false;
}

static bool gather_offers(search *s, const gxs_stage *stage, const gxs_slot *slot, gxs_error *error) {
    consider_assets(s, stage->assets, slot->instance.asset);
    if (stage->textures_from && must_look_further(s) &&
        !gxs_visit_textures_in(stage->textures_from, &stage->search, consider_found, s, error)) {
        return false;
    }
    if (!stage->no_search && must_look_further(s)) {
        gxs_visit_nearby_textures(gxs_slot_file(slot), &stage->search, consider_found, s);
    }
    return true;
}

/* ---- Taking them */

static offer *best_offer(search *s) {
    offer *best = NULL;
    int best_score = 0;
    for (offer *o = s->offers; o < s->offers + s->offer_count; o++) {
        int count = score(s, o->file->texture_set);
        if (count > best_score) {
            best = o;
            best_score = count;
        }
    }
    return best;
}

static void tell_what_was_found(search *s, const gxs_slot *slot, const gxs_g3d_file *file, gxs_notes *notes) {
    gxs_buffer lists[2] = {{0}};
    int counts[2] = {0};
    for (want *w = s->wants; w < s->wants + s->want_count; w++) {
        if (!w->found && set_has(file->texture_set, w)) {
            w->found = true;
            gxs_list_name(&lists[w->is_palette], w->name->text, counts[w->is_palette]++);
        }
    }
    gxs_notes_add(notes, GXS_NOTE_INFO, "%s: bound from %s: %s%s%s%s%s", gxs_slot_file(slot), file->name,
                  counts[0] ? "texture " : "", gxs_buffer_text(&lists[0]), counts[0] && counts[1] ? "; " : "",
                  counts[1] ? "palette " : "", gxs_buffer_text(&lists[1]));
    gxs_buffer_free(&lists[0]);
    gxs_buffer_free(&lists[1]);
}

static bool take_offers(search *s, gxs_stage *stage, gxs_slot *slot, gxs_notes *notes, gxs_error *error) {
    for (offer *o = best_offer(s); o; o = best_offer(s)) {
        int place = stage->placement_count;
        if (!gxs_give_textures(stage, slot, o->file->name, o->file->texture_set, error)) {
            return false;
        }
        tell_what_was_found(s, slot, o->file, notes);
        if (o->owned && stage->placement_count > place) {
            stage->found_files[place] = o->file;
            o->owned = false;
        }
    }
    return true;
}

/* ---- What is still missing */

static bool uses_material(const gxs_g3d_use *use, int material) {
    return use && use->material_count && memchr(use->materials, material, (size_t)use->material_count);
}

/* A palette is not worth a warning of its own if its texture is missing too. */
static bool texture_is_missing_too(const search *s, const want *palette) {
    for (const want *w = s->wants; w < s->wants + s->want_count; w++) {
        bool related =
            palette->use && palette->use->material_count ? uses_material(w->use, palette->use->materials[0]) : !w->use;
        if (!w->is_palette && !w->found && related) {
            return true;
        }
    }
    return false;
}

static void warn_of_missing(const search *s, const want *w, const gxs_slot *slot, gxs_notes *notes) {
    if (w->found || (w->is_palette && texture_is_missing_too(s, w))) {
        return;
    }
    const char *result = w->is_palette ? "so its colours are wrong" : "so its materials are drawn untextured";
    gxs_buffer hint = {0};
    if (w->near_file[0]) {
        gxs_buffer_printf(&hint, "; did you mean \"%s\" in %s?", w->near_name.text, w->near_file);
    }
    gxs_notes_add(notes, GXS_NOTE_WARNING, "%s: the %s \"%s\" is missing, %s%s", gxs_slot_file(slot), noun(w),
                  w->name->text, w->use ? result : "so the texture pattern does not switch to it",
                  gxs_buffer_text(&hint));
    gxs_buffer_free(&hint);
}

bool gxs_search_textures(gxs_stage *stage, gxs_slot *slot, gxs_notes *notes, gxs_error *error) {
    const gxs_actor *actor = &slot->instance.actor;
    search s = {.wants = malloc(MAX_WANTS * sizeof *s.wants)};
    if (!s.wants) {
        return GXS_FAIL_MEMORY(error);
    }
    list_wants(&s, actor);
    for (int i = 0; i < actor->set_count; i++) {
        note_near_names(&s, actor->sets[i]->name, actor->sets[i]->set);
    }
    bool ok = gather_offers(&s, stage, slot, error) && take_offers(&s, stage, slot, notes, error);
    for (int i = 0; ok && i < s.want_count; i++) {
        warn_of_missing(&s, &s.wants[i], slot, notes);
    }
    for (int i = 0; i < s.offer_count; i++) {
        gxs_g3d_free(s.offers[i].owned ? s.offers[i].file : NULL);
    }
    free(s.wants);
    return ok;
}

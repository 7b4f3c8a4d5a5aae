#include "state/document.h"

#include <string.h>

bool document_is_empty(const viewer_document *document) {
    return !document->whole.opened.stage;
}

const viewer_staging *document_shown(const viewer_document *document) {
    return document->picked.opened.stage ? &document->picked : &document->whole;
}

gxs_stage *document_stage(const viewer_document *document) {
    return document_shown(document)->opened.stage;
}

/* ---- Hidden parts */

bool document_is_hidden(const viewer_document *document, viewer_part part) {
    const gxs_hidden_parts *hidden = gxs_stage_instance(document_stage(document), part.instance)->actor.hidden;
    const bool *const flags[GXS_PART_COUNT] = {
        [GXS_PART_MODEL] = document->hidden_instances,
        [GXS_PART_NODE] = hidden->nodes,
        [GXS_PART_MATERIAL] = hidden->materials,
        [GXS_PART_SHAPE] = hidden->shapes,
    };
    return flags[part.part][part.index];
}

void document_hide(viewer_document *document, viewer_part part, bool hidden) {
    gxs_stage_hide(document_stage(document), part.instance, part.part, part.index, hidden);
    if (part.part == GXS_PART_MODEL) {
        document->hidden_instances[part.instance] = hidden;
    }
}

/* The index in `new` of the part with the same name as that one of `old`, or -1. An export may reorder them. */
static int find_again(const gxs_g3d_model *old, const gxs_g3d_model *new, viewer_part part) {
    switch (part.part) {
    case GXS_PART_NODE:
        return GXS_G3D_FIND(new->nodes, new->node_count, &old->nodes[part.index].name);
    case GXS_PART_MATERIAL:
        return GXS_G3D_FIND(new->materials, new->material_count, &old->materials[part.index].name);
    default:
        return GXS_G3D_FIND(new->shapes, new->shape_count, &old->shapes[part.index].name);
    }
}

static void inherit_instance(viewer_document *heir, const viewer_document *document, int instance) {
    const gxs_g3d_model *old = gxs_stage_instance(document_stage(document), instance)->actor.model;
    const gxs_g3d_model *new = gxs_stage_instance(document_stage(heir), instance)->actor.model;
    document_hide(heir, (viewer_part){instance, GXS_PART_MODEL, instance}, document->hidden_instances[instance]);
    for (gxs_origin_part kind = GXS_PART_NODE; old && new &&kind < GXS_PART_COUNT; kind++) {
        for (viewer_part part = {instance, kind, 0}; part.index < GXS_G3D_MAX_ENTRIES; part.index++) {
            if (document_is_hidden(document, part)) {
                document_hide(heir, (viewer_part){instance, kind, find_again(old, new, part)}, true);
            }
        }
    }
}

static void inherit_hidden(viewer_document *heir, const viewer_document *document) {
    memset(heir->hidden_instances, 0, sizeof heir->hidden_instances);
    for (int i = 0; i < gxs_stage_instance_count(document_stage(heir)); i++) {
        const gxs_instance *old = gxs_stage_instance(document_stage(document), i);
        if (old && strcmp(old->name, gxs_stage_instance(document_stage(heir), i)->name) == 0) {
            inherit_instance(heir, document, i);
        }
    }
}

/* ---- Opening */

static void take_stock(viewer_document *document) {
    catalog_follow(&document->catalog, document_stage(document), &document_shown(document)->arguments);
    watch_staging(&document->watch, &document->whole);
    watch_staging(&document->watch, &document->picked);
}

void document_close(viewer_document *document) {
    catalog_free(&document->catalog);
    staging_close(&document->picked);
    staging_close(&document->whole);
    watch_clear(&document->watch);
}

/* Takes over `heir` if all went well with it, and otherwise closes it. */
static bool succeed(viewer_document *document, viewer_document *heir, bool ok, gxs_error *error) {
    if (ok && document_is_empty(heir)) {
        *document = *heir;
        return true;
    }
    if (!ok || !catalog_build(&heir->catalog, heir->whole.opened.assets, error)) {
        document_close(heir);
        return false;
    }
    document_close(document);
    *document = *heir;
    take_stock(document);
    return true;
}

bool document_open(viewer_document *document, const cli_words *words, gxs_error *error) {
    viewer_document heir = {0};
    return succeed(document, &heir, staging_open(&heir.whole, words, error), error);
}

static bool reopen(viewer_staging *heir, const viewer_staging *staging, const cli_words *added, gxs_error *error) {
    cli_words words = {0};
    cli_add_words(&words, &staging->words);
    cli_add_words(&words, added ? added : &(cli_words){0});
    bool ok = staging_open(heir, &words, error);
    cli_free_words(&words);
    return ok;
}

bool document_reload(viewer_document *document, const cli_words *added, gxs_fx32 time, gxs_error *error) {
    viewer_document heir = {0};
    bool ok = reopen(&heir.whole, &document->whole, added, error);
    if (ok && document->picked.opened.stage) {
        reopen(&heir.picked, &document->picked, added, NULL); /* what was picked may be gone from a sound file */
    }
    ok = ok && staging_is_sound(document_shown(&heir), time, error);
    if (ok) {
        inherit_hidden(&heir, document);
    }
    /* The stamps from before this reading stay, so that a change during it is not missed. */
    viewer_watch watch = document->watch;
    document->watch = (viewer_watch){0};
    ok = succeed(document, &heir, ok, error);
    watch_clear(&document->watch);
    document->watch = watch;
    take_stock(document);
    return ok;
}

static bool shows_a_model(const viewer_catalog *catalog, gxs_error *error) {
    for (int i = 0; i < catalog->count; i++) {
        if (catalog->entries[i].chosen && !catalog->entries[i].is_animation) {
            return true;
        }
    }
    return GXS_FAIL(error, "that would leave nothing to draw");
}

bool document_pick(viewer_document *document, catalog_entry *entry, bool add, gxs_error *error) {
    cli_words words = {0};
    viewer_document heir = {0};
    catalog_choose(&document->catalog, entry, add);
    catalog_spell(&document->catalog, &document->whole.arguments, entry->is_animation || add, &words);
    bool ok = shows_a_model(&document->catalog, error) && staging_open(&heir.picked, &words, error);
    if (ok) {
        inherit_hidden(&heir, document);
        memcpy(document->hidden_instances, heir.hidden_instances, sizeof heir.hidden_instances);
        staging_replace(&document->picked, &heir.picked);
    }
    take_stock(document);
    cli_free_words(&words);
    return ok;
}

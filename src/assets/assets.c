/* Opening names: first every source is gathered, then each is loaded, with all the others in view. */
#include "assets/loading.h"
#include "gxscope/file.h"

#include <stdlib.h>
#include <string.h>

/* `damage` is "NAME: PLACE: CAUSE". */
static void leave_out(gxs_assets *assets, const char *name, const char *damage, gxs_notes *notes) {
    gxs_notes_add(notes, GXS_NOTE_WARNING, "%s; it is left out", damage);
    gxs_error lead;
    gxs_error_set(&lead, "%s: ", name);
    const char *cause = damage + (strncmp(damage, lead.text, strlen(lead.text)) == 0 ? strlen(lead.text) : 0);
    gxs_loss loss = {gxs_arena_copy(&assets->arena, name, strlen(name)),
                     gxs_arena_copy(&assets->arena, cause, strlen(cause))};
    if (loss.name && loss.cause) {
        gxs_buffer_append(&assets->losses, &loss, sizeof loss);
    }
}

/* ---- Gathering */

typedef struct {
    gxs_assets *assets;
    const gxs_member *named;
    size_t operand;
    gxs_notes *notes;
    gxs_error first_damage;
} gathering;

static size_t source_count(const gxs_assets *assets) {
    return assets->sources.size / sizeof(gxs_source);
}

static gxs_walk_step gather_member(void *user, const gxs_member *member, gxs_error *error) {
    gathering *state = user;
    if (member->damage) {
        leave_out(state->assets, member->name, member->damage, state->notes);
        if (!state->first_damage.text[0]) {
            gxs_error_set(&state->first_damage, "%s", member->damage);
        }
    }
    gxs_source source = {.operand = state->operand, .one_of_many = member != state->named};
    if (!gxs_member_format(member, &source.format)) {
        return GXS_WALK_ON;
    }
    if (member->parent == state->named && state->named->container == GXS_CONTAINER_WRAPPER) {
        source.one_of_many = state->named->member_count > 1;
    }
    if (member->bytes.size > GXS_MAX_READ_SIZE) { /* it may be mapped, and keeping it makes a copy */
        gxs_error_set(error, "%s: larger than the limit of %d MiB", member->name, GXS_MAX_READ_SIZE >> 20);
        return GXS_WALK_FAILED;
    }
    bool kept = gxs_assets_keep(state->assets, member, &source);
    gxs_buffer_append(&state->assets->sources, &source, sizeof source);
    if (!kept || state->assets->sources.failed) {
        gxs_error_set(error, "%s: out of memory", member->name);
        return GXS_WALK_FAILED;
    }
    return GXS_WALK_ON;
}

static bool gather(gxs_assets *assets, const gxs_member *member, size_t operand, gxs_notes *notes, gxs_error *error) {
    gathering state = {.assets = assets, .named = member, .operand = operand, .notes = notes};
    size_t before = source_count(assets);
    if (!gxs_member_walk(member, gather_member, &state, error)) {
        return false;
    }
    if (source_count(assets) > before) {
        return true;
    }
    return state.first_damage.text[0] ? GXS_FAIL(error, "%s", state.first_damage.text)
                                      : gxs_fail_as_unknown(member, error);
}

/* ---- Loading */

/* A source that fails leaves none of its assets. */
static bool load_source(gxs_loading *loading, gxs_error *error) {
    gxs_assets *assets = loading->assets;
    size_t first = gxs_assets_count(assets);
    bool loaded = gxs_format_row_of(loading->source->bytes)->load(loading, error);
    while (!loaded && gxs_assets_count(assets) > first) {
        assets->items.size -= sizeof(gxs_asset);
        gxs_asset_release((gxs_asset *)(assets->items.data + assets->items.size));
    }
    return loaded;
}

/* One of many may fail, unless all of its operand's do. */
static bool load_all(gxs_assets *assets, gxs_notes *notes, gxs_error *error) {
    const gxs_source *sources = (const gxs_source *)assets->sources.data;
    size_t count = source_count(assets);
    gxs_loading loading = {.sources = sources, .source_count = count, .assets = assets, .notes = notes};
    size_t served_operand = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        loading.source = &sources[i];
        size_t operand = sources[i].operand;
        gxs_error cause;
        if (load_source(&loading, &cause)) {
            served_operand = operand;
        } else if (served_operand == operand || (i + 1 < count && sources[i + 1].operand == operand)) {
            leave_out(assets, sources[i].name, cause.text, notes);
        } else {
            return GXS_FAIL(error, "%s", cause.text);
        }
    }
    return true;
}

static gxs_assets *finish(gxs_assets *assets, bool gathered, gxs_notes *notes, gxs_error *error) {
    if (gathered && load_all(assets, notes, error)) {
        return assets;
    }
    gxs_assets_free(assets);
    return NULL;
}

gxs_assets *gxs_assets_open(const char *const *names, size_t count, const gxs_container_options *options,
                            gxs_notes *notes, gxs_error *error) {
    gxs_container_options recognizing = options ? *options : (gxs_container_options){0};
    recognizing.recognize = gxs_recognize;
    gxs_assets *assets = calloc(1, sizeof *assets);
    bool gathered = assets || GXS_FAIL_MEMORY(error);
    for (size_t i = 0; gathered && i < count; i++) {
        gxs_member *member = gxs_member_open(names[i], &recognizing, error);
        gathered = member && gather(assets, member, i, notes, error);
        gxs_member_close(member);
    }
    return finish(assets, gathered, notes, error);
}

gxs_assets *gxs_assets_open_member(const gxs_member *member, gxs_notes *notes, gxs_error *error) {
    gxs_assets *assets = calloc(1, sizeof *assets);
    return finish(assets, assets ? gather(assets, member, 0, notes, error) : GXS_FAIL_MEMORY(error), notes, error);
}

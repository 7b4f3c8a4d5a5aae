/* GOM and MTA. An MTA holds no skeleton, so it is converted with a model: the last GOM before it among the sources,
 * or else the first. Their clips make one joint animation file. */
#include "assets/loading.h"
#include "gom/convert.h"
#include "gxscope/file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool gxs_is_gom(gxs_bytes bytes) {
    gxs_gom_form form = gxs_gom_form_of(bytes);
    return form == GXS_GOM_BINARY || form == GXS_GOM_TEXT;
}

bool gxs_is_mta(gxs_bytes bytes) {
    return gxs_gom_form_of(bytes) == GXS_GOM_MTA;
}

static bool has_model(const gxs_source *from, const gxs_source *to) {
    while (from < to && !gxs_is_gom(from->bytes)) {
        from++;
    }
    return from < to;
}

static bool find_file(void *loading, const char *path, gxs_bytes *bytes) {
    gxs_source found = {0};
    bool present = gxs_loading_find_beside(loading, path, &found);
    *bytes = found.bytes;
    return present;
}

static bool read_motions(const gxs_loading *loading, gxs_gom *motions, size_t *count, gxs_error *error) {
    const gxs_source *own = loading->source;
    const gxs_source *source = has_model(loading->sources, own) ? own : loading->sources;
    for (; source < loading->sources + loading->source_count && (source <= own || !gxs_is_gom(source->bytes));
         source++) {
        if (gxs_is_mta(source->bytes) &&
            !gxs_gom_read(source->name, source->bytes, &motions[(*count)++], loading->notes, error)) {
            return false;
        }
    }
    return true;
}

/* Gives them to the asset that was added last. */
static bool attach_facts(gxs_loading *loading, const gxs_gom *gom, gxs_error *error) {
    gxs_arena *arena = &loading->assets->arena;
    gxs_gom_hex digits = gxs_gom_signature_text(gom);
    const char *signature = gxs_arena_copy(arena, digits.digits, strlen(digits.digits));
    gxs_clip_facts *clips = gxs_arena_alloc(arena, gom->clip_count, sizeof *clips);
    gxs_skeleton_facts *facts = gxs_arena_alloc(arena, 1, sizeof *facts);
    bool kept = signature && clips && facts;
    for (size_t i = 0; kept && i < gom->clip_count; i++) {
        const gxs_gom_clip *clip = &gom->clips[i];
        clips[i] =
            (gxs_clip_facts){gxs_arena_copy(arena, clip->name, strlen(clip->name)), clip->duration, clip->track_count};
        kept = clips[i].name != NULL;
    }
    if (!kept) {
        return GXS_FAIL_MEMORY(error);
    }
    *facts = (gxs_skeleton_facts){signature, clips, gom->clip_count};
    gxs_asset *assets = (gxs_asset *)loading->assets->items.data;
    assets[gxs_assets_count(loading->assets) - 1].skeleton = facts;
    return true;
}

static bool add_output(gxs_loading *loading, const gxs_gom_output *output, gxs_error *error) {
    return gxs_loading_add_g3d(loading, gxs_buffer_bytes(&output->bytes), (const gxs_line_mark *)output->lines.data,
                               output->lines.size / sizeof(gxs_line_mark), error);
}

static bool convert(gxs_loading *loading, gxs_gom_input input, gxs_error *error) {
    const char *file_name = gxs_path_name(loading->source->name);
    char stem[2 * GXS_G3D_NAME_SIZE];
    snprintf(stem, sizeof stem, "%.*s", (int)(gxs_path_extension(file_name) - file_name), file_name);
    input.model_name = stem;
    gxs_gom_output nsbmd = {0};
    gxs_gom_output nsbca = {0};
    bool added = gxs_gom_convert(&input, &nsbmd, &nsbca, loading->notes, error) && add_output(loading, &nsbmd, error) &&
                 attach_facts(loading, input.model, error) &&
                 (nsbca.bytes.size == 0 || add_output(loading, &nsbca, error));
    gxs_gom_output_free(&nsbmd);
    gxs_gom_output_free(&nsbca);
    return added;
}

bool gxs_load_gom(gxs_loading *loading, gxs_error *error) {
    gxs_gom model;
    if (!gxs_gom_read(loading->source->name, loading->source->bytes, &model, loading->notes, error)) {
        return false;
    }
    gxs_gom *motions = calloc(loading->source_count, sizeof *motions);
    gxs_gom_input input = {.model = &model, .motions = motions, .find_file = find_file, .user = loading};
    bool loaded = motions ? read_motions(loading, motions, &input.motion_count, error) && convert(loading, input, error)
                          : GXS_FAIL_MEMORY(error);
    for (size_t i = 0; i < input.motion_count; i++) {
        gxs_gom_free(&motions[i]);
    }
    free(motions);
    gxs_gom_free(&model);
    return loaded;
}

/* Without a model, all that can be done is to check the file and to say what it holds. */
bool gxs_load_mta(gxs_loading *loading, gxs_error *error) {
    if (has_model(loading->sources, loading->sources + loading->source_count)) {
        return true;
    }
    gxs_gom motion;
    if (!gxs_gom_read(loading->source->name, loading->source->bytes, &motion, loading->notes, error)) {
        return false;
    }
    gxs_notes_add(loading->notes, GXS_NOTE_WARNING, "%s: its clips play only on a GOM model, and none is given",
                  motion.name);
    bool added =
        gxs_loading_add(loading, (gxs_asset){.kind = GXS_ASSET_CLIPS}, error) && attach_facts(loading, &motion, error);
    gxs_gom_free(&motion);
    return added;
}

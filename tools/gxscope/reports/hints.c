#include "reports/hints.h"

#include "cli/progress.h"

#include "gxscope/file.h"

#include <string.h>

/* Each row is one thing that a model may come with: as a game loads it, and as source text. The scene is
 * first, since a model that brings its own animation lacks nothing else. */
static const char *const companion_formats[][2] = {
    {"isd", "isd"},   {"nsbca", "ica"}, {"nsbva", "iva"}, {"nsbma", "ima"},
    {"nsbtp", "itp"}, {"nsbta", "ita"}, {"mta", "mta"},
};

typedef struct {
    const gxs_member *home;
    const gxs_actor *actor;
    bool prefers_text;
    gxs_buffer names[GXS_COUNT(companion_formats)];
} companions;

/* Joints are bound by number, so only the count tells whose they are. */
static bool was_made_for(const gxs_g3d_file *file, const gxs_g3d_model *model) {
    const gxs_g3d_animation *first = file && file->animation_count ? file->animations : NULL;
    return first && gxs_animation_reach(first, model) > 0 &&
           (first->node_count == 0 || first->node_count == model->node_count);
}

/* Source text is taken on trust. */
static bool belongs_with(const gxs_member *member, const gxs_g3d_model *model) {
    if (!gxs_g3d_identify(member->bytes, &(gxs_g3d_kind){0})) {
        return true;
    }
    gxs_g3d_file *file = gxs_g3d_read_in_place(member->name, member->bytes, NULL);
    bool belongs = was_made_for(file, model);
    gxs_g3d_free(file);
    return belongs;
}

static void consider(companions *found, const gxs_member *member, gxs_format format) {
    size_t lacking = found->actor->clip_count ? 1 : GXS_COUNT(companion_formats);
    for (size_t i = 0; i < lacking; i++) {
        bool preferred = strcmp(format.id, companion_formats[i][found->prefers_text]) == 0;
        bool passable = strcmp(format.id, companion_formats[i][!found->prefers_text]) == 0;
        if ((preferred || (passable && found->names[i].size == 0)) && belongs_with(member, found->actor->model)) {
            gxs_buffer_clear(&found->names[i]);
            gxs_buffer_printf(&found->names[i], " %s", member->name);
        }
    }
}

/* The walk begins with the files of the same stem. */
static gxs_walk_step consider_namesake(void *user, const gxs_member *member, gxs_error *error) {
    (void)error;
    companions *found = user;
    if (!member->path || !gxs_path_same_stem(member->path, found->home->path)) {
        return GXS_WALK_DONE;
    }
    gxs_format format;
    if (gxs_member_format(member, &format)) {
        consider(found, member, format);
    }
    return GXS_WALK_PAST;
}

/* An archive without names tends to put a model's animations between it and the next model. */
static void consider_followers(companions *found) {
    const gxs_member *archive = found->home->parent;
    bool going = true;
    for (size_t i = found->home->index + 1; going && i < archive->member_count; i++) {
        gxs_member *member = gxs_member_open_child(archive, i, NULL);
        gxs_format format;
        going = member && gxs_member_format(member, &format) && strcmp(format.id, "nsbmd") != 0;
        if (going) {
            consider(found, member, format);
        }
        gxs_member_close(member);
    }
}

static void hint_at_neighbors(const gxs_instance *instance, gxs_notes *notes) {
    const gxs_source *source = instance->asset->source;
    bool is_pipe = gxs_file_stat(source->name).kind == GXS_PATH_IS_SPECIAL;
    gxs_member *home = is_pipe ? NULL : gxs_member_open(source->name, &cli_container_options, NULL);
    companions found = {home, &instance->actor, .prefers_text = strcmp(source->format.id, "nsbmd") != 0};
    if (home && home->path) {
        gxs_member_walk_nearby(home, consider_namesake, &found);
    } else if (home) {
        consider_followers(&found);
    }
    gxs_member_close(home);

    gxs_buffer list = {0};
    for (size_t i = 0; i < GXS_COUNT(found.names); i++) {
        gxs_buffer_printf(&list, "%s", gxs_buffer_text(&found.names[i]));
        gxs_buffer_free(&found.names[i]);
    }
    if (list.size > 0) {
        gxs_notes_add(notes, GXS_NOTE_INFO, "%s: these seem to belong with it; name them too to use them:%s",
                      source->name, gxs_buffer_text(&list));
    }
    gxs_buffer_free(&list);
}

static bool lacks_textures(const gxs_actor *actor) {
    for (int i = 0; actor->model && i < actor->model->material_count; i++) {
        if (actor->bindings[i].texture.name && !actor->bindings[i].texture.placement) {
            return true;
        }
    }
    return false;
}

void cli_hint_at_companions(const cli_arguments *arguments, cli_stage *opened) {
    const gxs_instance *instance = gxs_stage_instance(opened->stage, 0);
    bool has_chosen = arguments->operand_count > 1 || cli_flag(arguments, "anim") || cli_flag(arguments, "eye");
    if (!has_chosen && !cli_flag(arguments, "no-search") && instance->actor.model) {
        hint_at_neighbors(instance, &opened->notes);
    }
    bool has_place = arguments->operand_count > 1 || cli_flag(arguments, "textures-from");
    if (!has_place && !cli_flag(arguments, "no-search") && lacks_textures(&instance->actor)) {
        gxs_notes_add(&opened->notes, GXS_NOTE_INFO,
                      "name the textures' nsbtx too, or give --textures-from a folder, an archive or a ROM to search");
    }
}

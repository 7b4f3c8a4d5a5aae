#include "assets/texture_search.h"

#include "container/folder.h"
#include "gxscope/file.h"

typedef struct {
    gxs_texture_visitor *visit;
    void *user;
} texture_search;

static gxs_walk_step offer_textures(void *user, const gxs_member *member, gxs_error *error) {
    const texture_search *search = user;
    gxs_g3d_kind kind;
    if (!gxs_g3d_identify(member->bytes, &kind) || (kind != GXS_G3D_TEXTURES && kind != GXS_G3D_MODELS)) {
        return GXS_WALK_ON;
    }
    gxs_g3d_file *file = gxs_g3d_read(member->name, member->bytes, error);
    if (!file || !file->texture_set) {
        gxs_g3d_free(file);
        return GXS_WALK_ON;
    }
    return search->visit(search->user, file) ? GXS_WALK_ON : GXS_WALK_DONE;
}

void gxs_visit_nearby_textures(const char *name, const gxs_container_options *options, gxs_texture_visitor *visit,
                               void *user) {
    /* A pipe has been read already, and has nothing beside it. */
    gxs_member *member = gxs_file_stat(name).kind == GXS_PATH_IS_SPECIAL ? NULL : gxs_member_open(name, options, NULL);
    if (member) {
        texture_search search = {visit, user};
        gxs_member_walk_nearby(member, offer_textures, &search);
        gxs_member_close(member);
    }
}

bool gxs_visit_textures_in(const char *name, const gxs_container_options *options, gxs_texture_visitor *visit,
                           void *user, gxs_error *error) {
    texture_search search = {visit, user};
    return gxs_member_walk_path(name, options, offer_textures, &search, error);
}

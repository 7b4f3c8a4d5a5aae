/* Finding textures that were not given. */
#ifndef GXS_ASSETS_TEXTURE_SEARCH_H
#define GXS_ASSETS_TEXTURE_SEARCH_H

#include "gxscope/container.h"
#include "gxscope/g3d.h"

/* Gets each G3D file that has textures or palettes, and frees it or keeps it. Returns false to end the search. */
typedef bool gxs_texture_visitor(void *user, gxs_g3d_file *file);

/* Looks around the file of that name (a source's), in the order of gxs_member_walk_nearby. */
void gxs_visit_nearby_textures(const char *name, const gxs_container_options *options, gxs_texture_visitor *visit,
                               void *user);

/* Looks through a folder, an archive or a ROM, as gxs_member_walk_path does. */
bool gxs_visit_textures_in(const char *name, const gxs_container_options *options, gxs_texture_visitor *visit,
                           void *user, gxs_error *error);

#endif

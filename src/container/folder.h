/* Walking the files of a folder on disk as the members of a container are walked. */
#ifndef GXS_CONTAINER_FOLDER_H
#define GXS_CONTAINER_FOLDER_H

#include "gxscope/container.h"

/* Opens a name and walks it. For a folder, it walks each file at any depth up to GXS_MAX_NESTING, in the order of their
 * names, and passes over those that fail. */
bool gxs_member_walk_path(const char *name, const gxs_container_options *options, gxs_member_visitor *visit, void *user,
                          gxs_error *error);

#endif

/* A folder that is filled under names that came out of a file. Whatever those are, each output gets a path of its
 * own inside the folder, also where upper and lower case are the same. */
#ifndef GXSCOPE_OUTPUT_TREE_H
#define GXSCOPE_OUTPUT_TREE_H

#include "gxscope/base.h"

#include <jansson.h>

typedef struct {
    const char *input; /* a file that must not be replaced */
    json_t *taken;     /* by lower-case path: null for a folder, or for a file the last number tried after its name */
} cli_output_tree;

/* These add one component to `path`, which starts as the folder itself. Nothing is made on disk. */
bool cli_tree_enter(cli_output_tree *tree, gxs_buffer *path, gxs_bytes name, gxs_error *error);
bool cli_tree_name_file(cli_output_tree *tree, gxs_buffer *path, gxs_bytes stem, const char *extension,
                        gxs_error *error);

#endif

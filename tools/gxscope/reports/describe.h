/* What `info` says of a file, as JSON. The text form is printed from the same document, so the two cannot differ. */
#ifndef GXSCOPE_DESCRIBE_H
#define GXSCOPE_DESCRIBE_H

#include "cli/cli.h"

#include "gxscope/assets.h"

/* These add to `description`. */
void cli_describe_asset(json_t *description, const gxs_asset *asset);
void cli_describe_g3d(json_t *description, const gxs_g3d_file *file);
void cli_describe_list(json_t *description, gxs_bytes list);
void cli_describe_sprite_part(json_t *description, const gxs_sprite_part *part);
void cli_describe_pvr(json_t *description, gxs_bytes bytes); /* nothing, unless they are a pvr */
void cli_describe_pvp(json_t *description, const gxs_pvp *palette);

/* Prints an object as indented lines: its plain values on one, then each list and object under a heading. */
void cli_print_outline(json_t *object, int indent);

#endif

/* The parts of an explanation. */
#ifndef GXS_DIFF_DIFF_H
#define GXS_DIFF_DIFF_H

#include "gxscope/diff.h"

/* By how many steps two pixels differ in the channel where they differ most. */
int gxs_pixel_steps(gxs_rgba a, gxs_rgba b, const gxs_compare_options *options);

gxs_named_origin gxs_name_origin(const gxs_origin *origin, const gxs_namer *namer);

/* By name where there is one, since two converters need not number the parts alike. */
bool gxs_same_part(const gxs_named_origin *a, const gxs_named_origin *b, gxs_origin_part part);

/* The shape if there is one, or else the material, or else the node; GXS_PART_MODEL if there is none of them. */
gxs_origin_part gxs_narrowest_part(const gxs_origin *origin);

bool gxs_find_owners(const gxs_diff_side *const sides[2], const gxs_compare_options *options, gxs_hw *hw,
                     gxs_explanation *explanation, gxs_error *error);

/* With `within`, only the commands of its node, its material and its shape count. */
bool gxs_find_first_change(const gxs_diff_side *const sides[2], const gxs_named_origin *within,
                           gxs_command_change *change, gxs_error *error);

/* Narrows a change between two uploads to the same address down to a halfword and to what uses it. */
void gxs_narrow_upload_change(const gxs_statement *before, const gxs_statement *after, const gxs_diff_side *side,
                              gxs_command_change *change);

#endif

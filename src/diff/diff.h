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

/* Uploads are left out. With `within`, only the commands of its node, its material and its shape count. */
bool gxs_find_first_change(const gxs_diff_side *const sides[2], const gxs_named_origin *within,
                           gxs_command_change *change, gxs_error *error);

/* The first halfword that differs in what the uploads leave in texture memory, or else in palette memory. */
bool gxs_find_memory_change(const gxs_diff_side *const sides[2], gxs_command_change *change, gxs_error *error);

#endif

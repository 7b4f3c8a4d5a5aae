/* Putting an explanation together, and the places that it speaks of. */
#include "diff/diff.h"

#include <string.h>

gxs_named_origin gxs_name_origin(const gxs_origin *origin, const gxs_namer *namer) {
    gxs_named_origin place = {.origin = *origin};
    for (gxs_origin_part part = GXS_PART_MODEL; namer->name && part < GXS_PART_COUNT; part++) {
        const char *name = namer->name(namer->user, origin, part);
        if (name) {
            gxs_escape(place.names[part], sizeof place.names[part], name, strlen(name));
        }
    }
    return place;
}

bool gxs_same_part(const gxs_named_origin *a, const gxs_named_origin *b, gxs_origin_part part) {
    if (part != GXS_PART_MODEL && (a->names[part][0] || b->names[part][0])) {
        return strcmp(a->names[part], b->names[part]) == 0;
    }
    return gxs_origin_index(&a->origin, part) == gxs_origin_index(&b->origin, part);
}

gxs_origin_part gxs_narrowest_part(const gxs_origin *origin) {
    gxs_origin_part part = GXS_PART_SHAPE;
    while (part != GXS_PART_MODEL && gxs_origin_index(origin, part) == GXS_NO_INDEX) {
        part--;
    }
    return part;
}

static bool find_first_of_all(const gxs_diff_side *const sides[2], gxs_command_change *first, gxs_error *error) {
    gxs_command_change in_memory;
    if (!gxs_find_first_change(sides, NULL, first, error) || !gxs_find_memory_change(sides, &in_memory, error)) {
        return false;
    }
    if (in_memory.kind != GXS_CHANGE_NONE && (first->kind == GXS_CHANGE_NONE || in_memory.index < first->index)) {
        *first = in_memory;
    }
    return true;
}

/* A converter may change much that shows nowhere, so the first change of all need not be the one that matters. */
static bool find_change_in_owner(const gxs_diff_side *const sides[2], gxs_explanation *e, gxs_error *error) {
    const gxs_named_origin *owner = &e->owners[0].place;
    if (e->first.kind == GXS_CHANGE_NONE || e->owner_count == 0 || e->owners[0].is_rear_plane ||
        gxs_narrowest_part(&owner->origin) == GXS_PART_MODEL) {
        return true;
    }
    if (!gxs_find_first_change(sides, owner, &e->in_owner, error)) {
        return false;
    }
    bool is_on_both_sides = e->owners[0].before && e->owners[0].after; /* if not, it may only have been renamed */
    if (e->in_owner.index == e->first.index || (!is_on_both_sides && e->in_owner.kind != GXS_CHANGE_ALTERED)) {
        e->in_owner = (gxs_command_change){0};
    }
    return true;
}

bool gxs_explain_difference(const gxs_diff_side *before, const gxs_diff_side *after, const gxs_compare_options *options,
                            gxs_hw *hw, gxs_explanation *explanation, gxs_error *error) {
    const gxs_diff_side *const sides[2] = {before, after};
    *explanation = (gxs_explanation){.compared_commands = before->trace && after->trace};
    if ((before->trace || after->trace) && !gxs_find_owners(sides, options, hw, explanation, error)) {
        return false;
    }
    return !explanation->compared_commands ||
           (find_first_of_all(sides, &explanation->first, error) && find_change_in_owner(sides, explanation, error));
}

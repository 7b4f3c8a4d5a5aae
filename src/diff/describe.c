/* Differences and explanations in words. */
#include "diff/diff.h"

void gxs_describe_difference(gxs_buffer *out, const gxs_difference *d) {
    if (!d->changed) {
        gxs_buffer_printf(out, "no pixel differs");
        return;
    }
    gxs_buffer_printf(out, "%s%d pixel%s, by up to %d step%s, within x %d..%d, y %d..%d",
                      d->same_size ? "" : "the sizes differ: ", d->changed, d->changed == 1 ? " differs" : "s differ",
                      d->greatest_step, gxs_plural(d->greatest_step), d->left, d->right, d->top, d->bottom);
    if (d->beyond != d->changed) {
        gxs_buffer_printf(out, "; %d by more steps than are tolerated", d->beyond);
    }
}

static void describe_part(gxs_buffer *out, const gxs_named_origin *place, gxs_origin_part part) {
    if (place->names[part][0]) {
        gxs_buffer_printf(out, "%s \"%s\"", gxs_origin_part_name(part), place->names[part]);
    } else {
        gxs_buffer_printf(out, "%s %d", gxs_origin_part_name(part), gxs_origin_index(&place->origin, part));
    }
}

void gxs_describe_owner(gxs_buffer *out, const gxs_pixel_owner *owner) {
    const gxs_origin *origin = &owner->place.origin;
    if (owner->is_rear_plane) {
        gxs_buffer_printf(out, "the rear plane");
        return;
    }
    if (origin->model == GXS_NO_INDEX) {
        gxs_buffer_printf(out, "the polygon that ends at ");
        gxs_describe_origin(out, origin, NULL);
        return;
    }
    bool needs_model = origin->model > 0 || gxs_narrowest_part(origin) == GXS_PART_MODEL;
    const char *separator = "";
    for (gxs_origin_part part = needs_model ? GXS_PART_MODEL : GXS_PART_NODE; part < GXS_PART_COUNT; part++) {
        if (gxs_origin_index(origin, part) != GXS_NO_INDEX) {
            gxs_buffer_printf(out, "%s", separator);
            describe_part(out, &owner->place, part);
            separator = ", ";
        }
    }
}

const char *gxs_change_kind_name(gxs_change_kind kind) {
    static const char *const names[] = {
        [GXS_CHANGE_NONE] = "none",   [GXS_CHANGE_ALTERED] = "altered", [GXS_CHANGE_REPLACED] = "replaced",
        [GXS_CHANGE_ADDED] = "added", [GXS_CHANGE_REMOVED] = "removed",
    };
    return (size_t)kind < GXS_COUNT(names) ? names[kind] : "unknown";
}

static bool is_in_a_file(const gxs_origin *origin) {
    return origin->line || origin->offset != GXS_NO_OFFSET;
}

/* The line and the offset alone. */
static void describe_position(gxs_buffer *out, const gxs_origin *origin) {
    gxs_origin position = gxs_no_origin();
    position.line = origin->line;
    position.offset = origin->line ? GXS_NO_OFFSET : origin->offset;
    gxs_describe_origin(out, &position, NULL);
}

static void describe_place(gxs_buffer *out, const gxs_named_origin *place) {
    if (place->origin.model != GXS_NO_INDEX) {
        gxs_buffer_printf(out, " in ");
        describe_part(out, place, gxs_narrowest_part(&place->origin));
    } else if (is_in_a_file(&place->origin)) {
        gxs_buffer_printf(out, " at ");
        describe_position(out, &place->origin);
    } else {
        gxs_buffer_printf(out, " in the set-up");
    }
}

static void describe_values(gxs_buffer *out, const gxs_decoded *decoded) {
    if (decoded->field_count) {
        gxs_buffer_printf(out, " (");
        gxs_describe_fields(out, decoded);
        gxs_buffer_printf(out, ")");
    }
}

void gxs_describe_change(gxs_buffer *out, const gxs_command_change *change) {
    if (change->kind == GXS_CHANGE_NONE) {
        return;
    }
    const gxs_decoded *subject = change->kind == GXS_CHANGE_ADDED ? &change->after : &change->before;
    gxs_buffer_printf(out, "%s", subject->name);
    describe_place(out, &change->place);
    if (change->kind == GXS_CHANGE_ALTERED) {
        gxs_buffer_printf(out, ", ");
        if (!gxs_describe_changes(out, &change->before, &change->after)) {
            gxs_buffer_printf(out, "only in bits that no field shows");
        }
        return;
    }
    describe_values(out, subject);
    if (change->kind == GXS_CHANGE_REPLACED) {
        gxs_buffer_printf(out, " became %s", change->after.name);
        describe_values(out, &change->after);
    } else {
        gxs_buffer_printf(out, " was %s", gxs_change_kind_name(change->kind));
    }
}

void gxs_describe_placed_change(gxs_buffer *out, const gxs_command_change *change) {
    gxs_describe_change(out, change);
    if (change->kind != GXS_CHANGE_NONE && change->place.origin.model != GXS_NO_INDEX &&
        is_in_a_file(&change->place.origin)) {
        gxs_buffer_printf(out, " [");
        describe_position(out, &change->place.origin);
        gxs_buffer_printf(out, "]");
    }
}

static void describe_change_line(gxs_buffer *out, const gxs_command_change *change, const char *indent,
                                 const char *title) {
    if (change->kind == GXS_CHANGE_NONE) {
        return;
    }
    gxs_buffer_printf(out, "%s%s: ", indent, title);
    gxs_describe_placed_change(out, change);
    gxs_buffer_printf(out, "\n");
}

void gxs_describe_explanation(gxs_buffer *out, const gxs_explanation *e, int max_owners, const char *indent) {
    int shown = e->owner_count < max_owners ? e->owner_count : max_owners;
    for (const gxs_pixel_owner *owner = e->owners; owner < e->owners + shown; owner++) {
        gxs_buffer_printf(out, "%s%d pixel%s in ", indent, owner->pixels, gxs_plural(owner->pixels));
        gxs_describe_owner(out, owner);
        if (e->compared_commands && owner->before != owner->after) {
            gxs_buffer_printf(out, " (%d before, %d after)", owner->before, owner->after);
        }
        gxs_buffer_printf(out, "\n");
    }
    int more = e->owner_count - shown + e->omitted_owners;
    if (more) {
        gxs_buffer_printf(out, "%sand %d more owner%s\n", indent, more, gxs_plural(more));
    }
    describe_change_line(out, &e->first, indent, "first command that differs");
    describe_change_line(out, &e->in_owner, indent, "first in the main owner");
    if (e->compared_commands && e->first.kind == GXS_CHANGE_NONE) {
        gxs_buffer_printf(out, "%sthe commands are the same\n", indent);
    }
}

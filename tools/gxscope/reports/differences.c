#include "reports/differences.h"

#include "reports/hardware_json.h"

const cli_option_group cli_tolerance_group = {
    "Tolerance (exact by default)",
    (const cli_option[]){
        {"tolerance", "STEPS", "any channel of any pixel may be off by so many of the console's colour steps", 0},
        {"tolerance-pixels", "N", "so many pixels may be off by more", 0},
        {0},
    },
};

bool cli_tolerance(const cli_arguments *arguments, gxs_tolerance *tolerance, gxs_error *error) {
    return cli_integer(arguments, "tolerance", 0, GXS_MAX_STEPS, &tolerance->steps, error) &&
           cli_integer(arguments, "tolerance-pixels", 0, GXS_MAX_IMAGE_PIXELS, &tolerance->pixels, error);
}

static void add_fields(json_t *object, json_t *fields) {
    json_object_update(object, fields);
    json_decref(fields);
}

void cli_json_add_difference(json_t *object, const gxs_difference *d) {
    json_t *bounds = json_null();
    if (d->changed) {
        bounds = CLI_OBJECT({"left", json_integer(d->left)}, {"top", json_integer(d->top)},
                            {"right", json_integer(d->right)}, {"bottom", json_integer(d->bottom)});
    }
    add_fields(object,
               CLI_OBJECT({"accepted", json_boolean(d->accepted)}, {"same_size", json_boolean(d->same_size)},
                          {"changed_pixels", json_integer(d->changed)}, {"beyond_tolerance", json_integer(d->beyond)},
                          {"greatest_step", json_integer(d->greatest_step)}, {"bounds", bounds}));
}

static json_t *describe_place(const gxs_named_origin *place) {
    const gxs_origin *origin = &place->origin;
    json_t *object = CLI_OBJECT({"line", origin->line ? json_integer(origin->line) : NULL},
                                {"offset", origin->offset != GXS_NO_OFFSET ? json_integer(origin->offset) : NULL});
    for (gxs_origin_part part = GXS_PART_MODEL; part < GXS_PART_COUNT; part++) {
        int index = gxs_origin_index(origin, part);
        if (index != GXS_NO_INDEX) {
            json_t *name = place->names[part][0] ? json_string(place->names[part]) : json_null();
            json_object_set_new(object, gxs_origin_part_name(part),
                                CLI_OBJECT({"index", json_integer(index)}, {"name", name}));
        }
    }
    return object;
}

static json_t *describe_command(const gxs_decoded *decoded) {
    if (!decoded->name[0]) {
        return json_null();
    }
    return CLI_OBJECT({"command", json_string(decoded->name)}, {"fields", cli_json_fields(decoded)});
}

static json_t *describe_change(const gxs_command_change *change) {
    if (change->kind == GXS_CHANGE_NONE) {
        return json_null();
    }
    gxs_buffer text = {0};
    gxs_describe_change(&text, change);
    json_t *object =
        CLI_OBJECT({"kind", json_string(gxs_change_kind_name(change->kind))},
                   {"text", json_string(gxs_buffer_text(&text))}, {"index", json_integer((json_int_t)change->index)},
                   {"before", describe_command(&change->before)}, {"after", describe_command(&change->after)});
    add_fields(object, describe_place(&change->place));
    gxs_buffer_free(&text);
    return object;
}

void cli_json_add_explanation(json_t *object, const gxs_explanation *e) {
    json_t *owners = json_array();
    for (const gxs_pixel_owner *owner = e->owners; owner < e->owners + e->owner_count; owner++) {
        json_t *item =
            CLI_OBJECT({"pixels", json_integer(owner->pixels)}, {"before", json_integer(owner->before)},
                       {"after", json_integer(owner->after)}, {"rear_plane", json_boolean(owner->is_rear_plane)});
        add_fields(item, describe_place(&owner->place));
        json_array_append_new(owners, item);
    }
    add_fields(object, CLI_OBJECT({"owners", owners}, {"omitted_owners", json_integer(e->omitted_owners)},
                                  {"compared_commands", json_boolean(e->compared_commands)},
                                  {"first_change", describe_change(&e->first)},
                                  {"first_change_in_owner", describe_change(&e->in_owner)}));
}

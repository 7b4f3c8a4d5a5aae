/* Reading and writing scenes. */
#include "gxscope/fixed.h"
#include "nitro/import.h"
#include "nitro/isd_layout.h"

#include <limits.h>
#include <math.h>
#include <string.h>

enum { VALUES_PER_LINE = 12 };

static const gxs_field CHANNELS[] = {GXS_RED, GXS_GREEN, GXS_BLUE};

/* Number `index` of a field, in the units of the scene. */
static int64_t load(const gxs_scene *scene, const gxs_isd_field *field, size_t index) {
    const void *at = (const char *)scene + field->offset;
    switch (field->type) {
    case GXS_ISD_BOOL:
        return *(const bool *)at;
    case GXS_ISD_U8:
        return ((const uint8_t *)at)[index];
    case GXS_ISD_U16:
        return ((const uint16_t *)at)[index];
    case GXS_ISD_S16:
        return ((const int16_t *)at)[index];
    case GXS_ISD_FX32:
        return ((const gxs_fx32 *)at)[index];
    case GXS_ISD_U32:
        return ((const uint32_t *)at)[index];
    default:
        return gxs_get(((const uint16_t *)at)[index / 3], CHANNELS[index % 3]);
    }
}

static void store(gxs_scene *scene, const gxs_isd_field *field, size_t index, int64_t value) {
    void *at = (char *)scene + field->offset;
    switch (field->type) {
    case GXS_ISD_BOOL:
        *(bool *)at = value != 0;
        break;
    case GXS_ISD_U8:
        ((uint8_t *)at)[index] = (uint8_t)value;
        break;
    case GXS_ISD_U16:
    case GXS_ISD_S16:
        ((uint16_t *)at)[index] = (uint16_t)value;
        break;
    case GXS_ISD_FX32:
    case GXS_ISD_U32:
        ((uint32_t *)at)[index] = (uint32_t)value;
        break;
    default: {
        uint16_t *color = (uint16_t *)at + index / 3;
        *color = (uint16_t)gxs_with(*color, CHANNELS[index % 3], (uint32_t)value);
    }
    }
}

/* ---- Reading */

/* Returns NULL if the element does not have the field. */
static const double *read_numbers(gxs_xml *xml, const gxs_xml_element *element, const gxs_isd_field *field,
                                  double room[GXS_ISD_MAX_ATTRIBUTE_VALUES]) {
    gxs_xml_range range = field->clamps ? GXS_XML_FX32 : field->range;
    if (field->attribute) {
        return gxs_xml_numbers(xml, element, field->attribute, range, room, field->count) ? room : NULL;
    }
    gxs_xml_values values = gxs_xml_content(xml, element, range);
    if (values.count != field->count) {
        GXS_XML_FAIL(xml, element, "expected %zu values, found %zu", field->count, values.count);
    }
    return xml->failed ? NULL : values.items;
}

static void read_field(gxs_xml *xml, const gxs_xml_element *element, const gxs_isd_field *field, gxs_scene *scene) {
    if (field->words) {
        store(scene, field, 0,
              gxs_xml_choice(xml, element, field->attribute, field->words, (int)load(scene, field, 0)));
        return;
    }
    double room[GXS_ISD_MAX_ATTRIBUTE_VALUES] = {0};
    const double *values = read_numbers(xml, element, field, room);
    for (size_t i = 0; values && i < field->count; i++) {
        double value = round(values[i] * field->range.scale);
        double kept = fmin(fmax(value, field->range.min), field->range.max);
        if (fabs(value - kept) > 1) { /* one step over is how files write the end of the range */
            gxs_xml_warn(xml, element, "%s: a value does not fit, and the nearest that does is used", field->attribute);
        }
        store(scene, field, i, (int64_t)kept);
    }
    if (values && field->given) {
        *(bool *)((char *)scene + field->given) = true;
    }
}

static bool has_field(const gxs_isd_element *layout, const char *attribute) {
    for (const gxs_isd_field *field = layout->fields; field && field->count > 0; field++) {
        if (field->attribute && strcmp(field->attribute, attribute) == 0) {
            return true;
        }
    }
    return false;
}

static bool has_child(const gxs_isd_element *layout, const gxs_xml_element *element) {
    for (const gxs_isd_element *child = layout->children; child && child->name; child++) {
        if (gxs_xml_is(element, child->name)) {
            return true;
        }
    }
    return false;
}

/* Scenes are written by hand, where a misspelt name would otherwise just do nothing. Tools mark their own with ex_. */
static void warn_of_unknown_names(gxs_xml *xml, const gxs_xml_element *element, const gxs_isd_element *layout) {
    for (const gxs_xml_pair *pair = element->attributes; layout->fields && pair->name; pair++) {
        if (!has_field(layout, pair->name)) {
            gxs_xml_warn(xml, element, "it has no attribute %.64s; that is ignored", pair->name);
        }
    }
    for (const gxs_xml_element *child = element->child; child; child = child->next) {
        if (!has_child(layout, child) && strncmp(child->name, "ex_", strlen("ex_")) != 0) {
            gxs_xml_warn(xml, child, "<%s> has no such element; it is ignored", layout->name);
        }
    }
}

static void read_element(gxs_xml *xml, const gxs_xml_element *element, const gxs_isd_element *layout,
                         gxs_scene *scene) {
    if (!element) {
        return;
    }
    warn_of_unknown_names(xml, element, layout);
    for (const gxs_isd_field *field = layout->fields; field && field->count > 0; field++) {
        read_field(xml, element, field, scene);
    }
    for (const gxs_isd_element *child = layout->children; child && child->name; child++) {
        read_element(xml, gxs_xml_child(xml, element, child->name), child, scene);
    }
}

static void read_extension(gxs_xml *xml, const gxs_xml_element *element, gxs_scene *scene) {
    int version = gxs_xml_integer(xml, element, "version", 1, INT_MAX, 1);
    if (version > GXS_ISD_EXTENSION_VERSION) {
        GXS_XML_FAIL(xml, element, "version %d is newer than this program, which reads up to %d", version,
                     GXS_ISD_EXTENSION_VERSION);
    }
    read_element(xml, element, &gxs_isd_extension, scene);
}

static void check_camera(gxs_xml *xml, const gxs_xml_element *element, gxs_camera *camera) {
    /* A plane that is given alone may get its partner from a later scene or an option. */
    if (gxs_xml_attribute(element, "near") && gxs_xml_attribute(element, "far") &&
        camera->near_plane >= camera->far_plane) {
        GXS_XML_FAIL_IN(xml, element, "far", "far (%s) must be greater than near (%s)",
                        gxs_fx_format(camera->far_plane).text, gxs_fx_format(camera->near_plane).text);
    }
    /* The camera in the format's description stands on its target. */
    if (element && camera->has_eye && camera->has_target &&
        memcmp(camera->eye, camera->target, sizeof camera->eye) == 0) {
        gxs_xml_warn(xml, element, "position and lookat are one point, so the position is chosen automatically");
        camera->has_eye = false;
    }
}

bool gxs_isd_read(const char *name, gxs_bytes bytes, gxs_scene *scene, gxs_notes *notes, gxs_error *error) {
    gxs_xml xml = {.name = name, .notes = notes, .error = error};
    const gxs_xml_element *body = gxs_nitro_open(&xml, bytes);
    if (body && !gxs_xml_is(xml.root, "isd")) {
        GXS_XML_FAIL(&xml, xml.root, "this is not a scene");
    }
    gxs_scene changed = *scene;
    changed.fog.enabled |= gxs_xml_child(&xml, body, "fog") != NULL; /* the format leaves it to each material */
    read_element(&xml, body, &gxs_isd_body, &changed);
    check_camera(&xml, gxs_xml_child(&xml, body, "camera"), &changed.camera);
    read_extension(&xml, gxs_xml_child(&xml, body, gxs_isd_extension.name), &changed);
    if (!xml.failed) {
        *scene = changed;
    }
    gxs_arena_free(&xml.arena);
    return !xml.failed;
}

/* ---- Writing */

static void new_line(gxs_buffer *text, int depth) {
    gxs_buffer_printf(text, "\n%*s", 2 * depth, "");
}

static void write_values(gxs_buffer *text, const gxs_scene *scene, const gxs_isd_field *field, int depth) {
    for (size_t i = 0; i < field->count; i++) {
        if (!field->attribute && i % VALUES_PER_LINE == 0) {
            new_line(text, depth);
        } else if (i > 0) {
            gxs_buffer_u8(text, ' ');
        }
        if (field->words) {
            gxs_buffer_printf(text, "%s", field->words[load(scene, field, i)]);
        } else {
            gxs_xml_print_number(text, (double)load(scene, field, i) / field->range.scale);
        }
    }
}

static void write_children(gxs_buffer *text, const gxs_scene *scene, const gxs_isd_element *layout, int depth);

static void write_element(gxs_buffer *text, const gxs_scene *scene, const gxs_isd_element *layout, int depth) {
    const gxs_isd_field *content = NULL;
    new_line(text, depth);
    gxs_buffer_printf(text, "<%s", layout->name);
    for (const gxs_isd_field *field = layout->fields; field && field->count > 0; field++) {
        if (!field->attribute) {
            content = field;
        } else if (!field->given || *(const bool *)((const char *)scene + field->given)) {
            gxs_buffer_printf(text, " %s=\"", field->attribute);
            write_values(text, scene, field, depth);
            gxs_buffer_u8(text, '"');
        }
    }
    if (!content && !layout->children) {
        gxs_buffer_printf(text, "/>");
        return;
    }
    gxs_buffer_u8(text, '>');
    if (content) {
        write_values(text, scene, content, depth + 1);
    }
    write_children(text, scene, layout, depth + 1);
    new_line(text, depth);
    gxs_buffer_printf(text, "</%s>", layout->name);
}

static void write_children(gxs_buffer *text, const gxs_scene *scene, const gxs_isd_element *layout, int depth) {
    for (const gxs_isd_element *child = layout->children; child && child->name; child++) {
        write_element(text, scene, child, depth);
    }
}

static bool has_fog_density(const gxs_scene *scene) {
    for (size_t i = 0; i < GXS_COUNT(scene->fog.table); i++) {
        if (scene->fog.table[i] != 0) {
            return true;
        }
    }
    return false;
}

void gxs_isd_write(const gxs_scene *scene, gxs_buffer *text) {
    /* Fog without density looks the same when it is on, and then filling in the saved table takes effect. */
    gxs_scene saved = *scene;
    saved.fog.enabled |= !has_fog_density(scene);
    gxs_buffer_printf(text,
                      "<?xml version=\"1.0\" encoding=\"Shift_JIS\"?>\n"
                      "<isd version=\"1.6.0\">\n"
                      "<head>\n"
                      "  <title>Graphics Scene Data for NITRO</title>\n"
                      "  <generator name=\"gxscope\" version=\"%s\"/>\n"
                      "</head>\n"
                      "<body>",
                      gxs_version());
    write_children(text, &saved, &gxs_isd_body, 1);
    gxs_buffer_printf(text, "\n  <%s version=\"%d\">", gxs_isd_extension.name, GXS_ISD_EXTENSION_VERSION);
    write_children(text, &saved, &gxs_isd_extension, 2);
    gxs_buffer_printf(text, "\n  </%s>\n</body>\n</isd>\n", gxs_isd_extension.name);
}

/* An imd, and what it says about the model as a whole. */
#include "nitro/imd.h"

#include "gxscope/fixed.h"

#include <limits.h>

enum { MAX_POSITION_SHIFT = 12, MAX_BOX_SHIFT = 18 }; /* past these, the inverse or the scale itself does not fit */

gxs_xml_list gxs_imd_named_array(const gxs_nitro_import *import, const char *name) {
    gxs_xml_list list = gxs_xml_array(import->xml, import->body, name, GXS_G3D_MAX_ENTRIES);
    gxs_nitro_check_names(import->xml, list, "name", GXS_REPEATS_WARN);
    return list;
}

static bool fit_box(const double values[6], double shrink, gxs_g3d_model_info *info) {
    bool fits = true;
    for (int i = 0; i < 6; i++) {
        gxs_fx32 value = gxs_fx_from_double(values[i] / shrink);
        fits = fits && value >= INT16_MIN && value <= INT16_MAX;
        *(i < 3 ? &info->box_corner[i] : &info->box_size[i - 3]) = (int16_t)value;
    }
    return fits;
}

/* A box that is too large for its scale says the same with a larger one. */
static void read_box(gxs_xml *xml, const gxs_xml_element *box, gxs_g3d_model_info *info) {
    double values[6] = {0};
    int given = gxs_xml_integer(xml, box, "pos_scale", 0, MAX_BOX_SHIFT, 0);
    gxs_xml_numbers(xml, box, "xyz", GXS_XML_FX32, values, 3);
    gxs_xml_numbers(xml, box, "whd", GXS_XML_FX32, values + 3, 3);
    int shift = given;
    while (!fit_box(values, 1 << (shift - given), info)) {
        shift++;
    }
    if (shift > MAX_BOX_SHIFT) {
        GXS_XML_FAIL(xml, box, "the box does not fit at any pos_scale");
        return;
    }
    if (shift > given) {
        gxs_xml_warn(xml, box, "xyz and whd must be at least -8 and below 8; pos_scale is raised to %d", shift);
    }
    info->box_scale = GXS_FX_ONE << shift;
    info->inverse_box_scale = GXS_FX_ONE >> shift;
}

static uint16_t read_count(gxs_xml *xml, const gxs_xml_element *output, const char *name) {
    int count = gxs_xml_integer(xml, output, name, 0, INT_MAX, 0);
    if (count > UINT16_MAX) {
        gxs_xml_warn(xml, output, "%s: %d does not fit, and is stored as %d", name, count, UINT16_MAX);
    }
    return (uint16_t)(count > UINT16_MAX ? UINT16_MAX : count);
}

static void read_info(gxs_nitro_import *import, gxs_g3d_model_info *info) {
    static const char *const scaling_rules[] = {"standard", "maya", "si3d", NULL};
    gxs_xml *xml = import->xml;
    const gxs_xml_element *element = import->sources.info = gxs_xml_need_child(xml, import->body, "model_info");
    int shift = gxs_xml_integer(xml, element, "pos_scale", 0, MAX_POSITION_SHIFT, 0);
    info->position_scale = GXS_FX_ONE << shift;
    info->inverse_position_scale = GXS_FX_ONE >> shift;
    info->scaling_rule = (uint8_t)gxs_xml_choice(xml, element, "scaling_rule", scaling_rules, 0);
    info->texmtx_mode = (uint8_t)gxs_xml_choice(xml, element, "tex_matrix_mode", gxs_texmtx_words, 0);
    read_box(xml, gxs_xml_child(xml, import->body, "box_test"), info);

    const gxs_xml_element *output = gxs_xml_child(xml, import->body, "output_info");
    info->vertex_count = read_count(xml, output, "vertex_size");
    info->polygon_count = read_count(xml, output, "polygon_size");
    info->triangle_count = read_count(xml, output, "triangle_size");
    info->quad_count = read_count(xml, output, "quad_size");
}

void gxs_import_imd(gxs_nitro_import *import) {
    gxs_model_draft model = {.name = import->name};
    read_info(import, &model.info);
    gxs_imd_read_materials(import, &model);
    gxs_imd_read_nodes(import, &model);
    gxs_imd_read_shapes(import, &model);
    gxs_imd_read_displays(import, &model);
    gxs_error cause;
    if (!import->xml->failed && !gxs_g3d_add_model(import->builder, &model, &cause)) {
        const gxs_xml_element *polygons = gxs_xml_child(import->xml, import->body, "polygon_array");
        GXS_XML_FAIL(import->xml, polygons ? polygons : import->body, "%s", cause.text);
    }
}

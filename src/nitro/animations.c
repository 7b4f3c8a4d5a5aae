/* The animations that are stored as samples: ica, ima and ita. */
#include "nitro/import.h"

#include <stdio.h>

static gxs_xml_values read_pool(const gxs_nitro_import *import, const char *name, gxs_xml_range range) {
    return gxs_xml_content(import->xml, gxs_xml_child(import->xml, import->body, name), range);
}

typedef struct {
    gxs_xml *xml;
    const gxs_xml_element *element; /* of the node or the material */
    int frame_count;
    bool required; /* a missing curve has no neutral value */
} curve_source;

static gxs_curve read_curve(const curve_source *source, const char *name, gxs_xml_values pool) {
    const gxs_xml_element *child =
        (source->required ? gxs_xml_need_child : gxs_xml_child)(source->xml, source->element, name);
    return gxs_nitro_curve(source->xml, child, pool, source->frame_count);
}

/* One curve for each letter: "scale" and "xyz" name scale_x, scale_y and scale_z. */
static void read_curves(const curve_source *source, const char *stem, const char *letters, gxs_xml_values pool,
                        gxs_curve *curves) {
    for (size_t i = 0; letters[i]; i++) {
        char name[32];
        snprintf(name, sizeof name, "%s_%c", stem, letters[i]);
        curves[i] = read_curve(source, name, pool);
    }
}

void gxs_import_ica(gxs_nitro_import *import) {
    static const gxs_curve_joiner ANGLES_TO_MATRIX = {9, true, gxs_euler_rotation};
    gxs_xml *xml = import->xml;
    gxs_animation_draft draft = gxs_nitro_begin_animation(import, "node_anm_info");
    gxs_xml_values scales = read_pool(import, "node_scale_data", GXS_XML_FX32);
    gxs_xml_values angles = read_pool(import, "node_rotate_data", GXS_XML_DEGREES);
    gxs_xml_values translations = read_pool(import, "node_translate_data", GXS_XML_FX32);
    gxs_xml_need_child(xml, import->body, "node_anm_array");
    gxs_xml_list nodes = import->sources.nodes = gxs_nitro_animated(xml, import->body, "node_anm", draft.frame_count);
    gxs_joint_draft *joints = gxs_xml_alloc(xml, nodes.count, sizeof *joints);
    for (size_t i = 0; joints && i < nodes.count; i++) {
        curve_source source = {xml, nodes.items[i], draft.frame_count, false};
        gxs_curve turns[3];
        read_curves(&source, "scale", "xyz", scales, joints[i].scale);
        read_curves(&source, "rotate", "xyz", angles, turns);
        read_curves(&source, "translate", "xyz", translations, joints[i].translation);
        joints[i].rotation = gxs_nitro_join_curves(xml, turns, draft.frame_count, &ANGLES_TO_MATRIX);
    }
    draft.joints = joints;
    draft.node_count = (int)nodes.count;
    gxs_nitro_finish_animation(import, &draft);
}

/* A channel between two samples rounds down, as it does in a game. */
static void join_channels(const double channels[3], double *color) {
    *color = gxs_xml_pack_color(channels);
}

void gxs_import_ima(gxs_nitro_import *import) {
    static const gxs_curve_joiner CHANNELS_TO_COLOR = {1, false, join_channels};
    static const char *const colors[] = {[GXS_G3D_DIFFUSE] = "diffuse",
                                         [GXS_G3D_AMBIENT] = "ambient",
                                         [GXS_G3D_SPECULAR] = "specular",
                                         [GXS_G3D_EMISSION] = "emission"};
    gxs_animation_draft draft = gxs_nitro_begin_animation(import, "mat_color_info");
    gxs_xml_values pool = read_pool(import, "mat_color_data", GXS_XML_CHANNEL);
    gxs_target_draft *targets = gxs_nitro_targets(import, "mat_color_anm", &draft);
    for (int i = 0; i < draft.target_count; i++) {
        curve_source source = {import->xml, import->sources.materials.items[i], draft.frame_count, true};
        for (size_t part = 0; part < GXS_COUNT(colors); part++) {
            gxs_curve channels[3];
            read_curves(&source, colors[part], "rgb", pool, channels);
            targets[i].curves[part] =
                gxs_nitro_join_curves(import->xml, channels, draft.frame_count, &CHANNELS_TO_COLOR);
        }
        targets[i].curves[GXS_G3D_ALPHA] = read_curve(&source, "polygon_alpha", pool);
    }
    gxs_nitro_finish_animation(import, &draft);
}

void gxs_import_ita(gxs_nitro_import *import) {
    gxs_animation_draft draft = gxs_nitro_begin_animation(import, "tex_srt_info");
    gxs_xml_values scales = read_pool(import, "tex_scale_data", GXS_XML_FX32);
    gxs_xml_values angles = read_pool(import, "tex_rotate_data", GXS_XML_DEGREES);
    gxs_xml_values translations = read_pool(import, "tex_translate_data", GXS_XML_FX32);
    gxs_target_draft *targets = gxs_nitro_targets(import, "tex_srt_anm", &draft);
    for (int i = 0; i < draft.target_count; i++) {
        curve_source source = {import->xml, import->sources.materials.items[i], draft.frame_count, false};
        read_curves(&source, "tex_scale", "st", scales, &targets[i].curves[GXS_G3D_SCALE_S]);
        targets[i].curves[GXS_G3D_ROTATION] = read_curve(&source, "tex_rotate", angles);
        read_curves(&source, "tex_translate", "st", translations, &targets[i].curves[GXS_G3D_TRANSLATION_S]);
    }
    gxs_nitro_finish_animation(import, &draft);
}

/* What all animations have in common, and the curves of the sampled ones. */
#include "nitro/import.h"

#include <limits.h>
#include <math.h>

gxs_animation_draft gxs_nitro_begin_animation(gxs_nitro_import *import, const char *info_name) {
    static const char *const interpolations[] = {"frame", "linear", NULL};
    gxs_xml *xml = import->xml;
    const gxs_xml_element *info = import->sources.info = gxs_xml_need_child(xml, import->body, info_name);
    gxs_animation_draft draft = {.name = import->name};
    gxs_xml_need(xml, info, "frame_size");
    draft.frame_count = gxs_xml_integer(xml, info, "frame_size", 1, GXS_MAX_DRAFT_FRAMES, 1);
    draft.flags |= gxs_xml_choice(xml, info, "interpolation", interpolations, 0) ? GXS_G3D_INTERPOLATE : 0;
    draft.flags |= gxs_xml_switch(xml, info, "interp_end_to_start", false) ? GXS_G3D_INTERPOLATE_END_TO_START : 0;
    draft.texmtx_mode = (gxs_g3d_texmtx_mode)gxs_xml_choice(xml, info, "tex_matrix_mode", gxs_texmtx_words, 0);
    return draft;
}

gxs_xml_list gxs_nitro_animated(gxs_xml *xml, const gxs_xml_element *body, const char *name, int frame_count) {
    gxs_xml_list list = gxs_xml_array(xml, body, name, GXS_G3D_MAX_ENTRIES);
    if (list.count * (size_t)frame_count > GXS_MAX_DRAFT_POSES) {
        GXS_XML_FAIL(xml, list.items[0], "%zu of these times %d frames is more than the limit of %d", list.count,
                     frame_count, GXS_MAX_DRAFT_POSES);
        return (gxs_xml_list){0};
    }
    return list;
}

gxs_target_draft *gxs_nitro_targets(gxs_nitro_import *import, const char *name, gxs_animation_draft *draft) {
    gxs_xml *xml = import->xml;
    gxs_xml_list list = import->sources.materials = gxs_nitro_animated(xml, import->body, name, draft->frame_count);
    gxs_nitro_check_names(xml, list, "material_name", GXS_REPEATS_FAIL);
    gxs_target_draft *targets = gxs_xml_alloc(xml, list.count, sizeof *targets);
    draft->targets = targets;
    draft->target_count = targets ? (int)list.count : 0;
    for (int i = 0; i < draft->target_count; i++) {
        targets[i].name = gxs_nitro_name(xml, list.items[i], "material_name");
    }
    return targets;
}

void gxs_nitro_finish_animation(gxs_nitro_import *import, const gxs_animation_draft *draft) {
    gxs_error cause;
    if (!import->xml->failed && !gxs_g3d_add_animation(import->builder, draft, &cause)) {
        GXS_XML_FAIL(import->xml, import->sources.info, "%s", cause.text);
    }
}

gxs_xml_values gxs_nitro_stretch(gxs_xml *xml, const gxs_xml_element *element, gxs_xml_values pool, size_t limit) {
    gxs_xml_need(xml, element, "data_head");
    gxs_xml_need(xml, element, "data_size");
    size_t head = (size_t)gxs_xml_integer(xml, element, "data_head", 0, INT_MAX, 0);
    size_t size = (size_t)gxs_xml_integer(xml, element, "data_size", 1, INT_MAX, 1);
    size_t count = size < limit ? size : limit;
    if (head + count > pool.count) {
        GXS_XML_FAIL(xml, element, "data_head %zu and data_size %zu reach past the %zu values of its data", head, size,
                     pool.count);
    }
    return xml->failed ? (gxs_xml_values){0} : (gxs_xml_values){pool.items + head, count};
}

gxs_curve gxs_nitro_curve(gxs_xml *xml, const gxs_xml_element *element, gxs_xml_values pool, int frame_count) {
    int step = gxs_xml_integer(xml, element, "frame_step", 1, 4, 1);
    if (!element) {
        return (gxs_curve){.step = step};
    }
    if (step == 3) {
        GXS_XML_FAIL_IN(xml, element, "frame_step", "frame_step: \"3\" is not 1, 2 or 4");
    }
    size_t length = (size_t)gxs_curve_length(frame_count, step);
    gxs_xml_values values = gxs_nitro_stretch(xml, element, pool, length);
    if (values.count > 1 && values.count < length) {
        gxs_xml_warn(xml, element, "it has %zu of %zu samples; the last is held", values.count, length);
    }
    return (gxs_curve){values.items, values.count, step};
}

static double sample_of(const gxs_curve *curve, int index) {
    return curve->count == 0 ? 0 : curve->values[(size_t)index < curve->count ? (size_t)index : curve->count - 1];
}

static double value_at(const gxs_curve *curve, int frame_count, int frame, bool angle) {
    int last = (frame_count - 1) / curve->step * curve->step;
    if (frame >= last) {
        return sample_of(curve, last / curve->step + frame - last);
    }
    double from = sample_of(curve, frame / curve->step);
    double change = sample_of(curve, frame / curve->step + 1) - from;
    change -= angle ? 360 * round(change / 360) : 0;
    return from + change * (frame % curve->step) / curve->step;
}

gxs_curve gxs_nitro_join_curves(gxs_xml *xml, const gxs_curve curves[3], int frame_count,
                                const gxs_curve_joiner *joiner) {
    gxs_curve joined = {.count = 1, .step = 4};
    for (int part = 0; part < 3; part++) {
        if (curves[part].count > 1) {
            joined.step = curves[part].step < joined.step ? curves[part].step : joined.step;
            joined.count = (size_t)gxs_curve_length(frame_count, joined.step);
        }
    }
    double *samples = gxs_xml_alloc(xml, joined.count, joiner->width * sizeof *samples);
    for (size_t i = 0; samples && i < joined.count; i++) {
        int frame = gxs_curve_frame(frame_count, joined.step, (int)i);
        double parts[3];
        for (int part = 0; part < 3; part++) {
            parts[part] = value_at(&curves[part], frame_count, frame, joiner->angles);
        }
        joiner->join(parts, &samples[i * joiner->width]);
    }
    joined.values = samples;
    return joined;
}

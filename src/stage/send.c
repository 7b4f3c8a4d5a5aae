/* Sending a frame. */
#include "stage/stage.h"

#include <string.h>

static void leave_files(gxs_bus *bus) {
    gxs_origin none = gxs_no_origin();
    gxs_bus_set_origin(bus, &none);
}

gxs_draw_context gxs_slot_context(const gxs_stage *stage, const gxs_slot *slot, const gxs_view *view, gxs_fx32 time) {
    gxs_draw_context context = {
        .time = time,
        .diffuse_ambient = stage->scene.diffuse_ambient,
        .specular_emission = stage->scene.specular_emission,
        .attributes = stage->scene.attributes,
        .model_index = (int)(slot - stage->slots),
    };
    memcpy(context.camera, view->camera, sizeof context.camera);
    return context;
}

static bool send_alone(const gxs_slot *slot, const gxs_draw_context *context, gxs_bus *bus, gxs_frame *frame,
                       gxs_error *error) {
    if (!slot->kind->send(slot, context, bus, frame, error)) {
        gxs_error_prefix(error, "%s", gxs_slot_file(slot));
        return false;
    }
    return true;
}

bool gxs_send_slot(const gxs_stage *stage, const gxs_slot *slot, const gxs_view *view, gxs_fx32 time, gxs_bus *bus,
                   gxs_error *error) {
    if (slot->hidden) {
        return true;
    }
    if (slot->kind->staging == GXS_IN_SCENE) {
        gxs_send_global_state(&stage->scene, view, &slot->instance.transform, bus);
    }
    gxs_draw_context context = gxs_slot_context(stage, slot, view, time);
    bool ok = send_alone(slot, &context, bus, NULL, error);
    leave_files(bus);
    return ok;
}

bool gxs_stage_send(const gxs_stage *stage, gxs_fx32 time, gxs_bus *bus, gxs_frame *frame, gxs_error *error) {
    if (stage->slots[0].kind->staging == GXS_WHOLE_FRAME) {
        return send_alone(&stage->slots[0], &(gxs_draw_context){.time = time}, bus, frame, error);
    }
    leave_files(bus);
    gxs_send_setup(&stage->scene, bus);
    for (int i = 0; i < stage->placement_count; i++) {
        gxs_load_textures(&stage->placements[i], bus);
    }
    gxs_view view;
    gxs_camera_projection(&stage->scene.camera, view.projection);
    gxs_camera_view(&stage->scene.camera, view.camera);
    gxs_send_frame_start(&stage->scene, bus);
    bool ok = true;
    for (int i = 0; i < stage->slot_count; i++) {
        ok = gxs_send_slot(stage, &stage->slots[i], &view, time, bus, ok ? error : NULL) && ok;
    }
    gxs_send_swap(&stage->scene, bus);
    gxs_bus_frame(bus, frame);
    return ok;
}

bool gxs_stage_draw(const gxs_stage *stage, gxs_fx32 time, gxs_hw *hw, gxs_frame *frame, gxs_notes *notes,
                    gxs_error *error) {
    gxs_hw_reset(hw, NULL);
    gxs_bus bus = gxs_bus_open(hw, NULL);
    if (!gxs_stage_send(stage, time, &bus, frame, error)) {
        return false;
    }
    if (notes && frame) {
        gxs_stage_explain(stage, time, &bus, frame, notes);
    }
    return true;
}

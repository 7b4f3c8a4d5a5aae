/* From the viewer's settings to its picture: the scene, then the frame, then the view of that. */
#include "state/viewer.h"

static void apply_scene(viewer_state *viewer) {
    gxs_stage *stage = document_stage(&viewer->document);
    gxs_error error;
    if (!gxs_stage_set_scene(stage, &viewer->scene, 0, &error)) {
        viewer_say(viewer, true, "%s", error.text);
        viewer->scene.camera = gxs_stage_scene(stage)->camera;
    }
}

static bool highlights(const viewer_state *viewer) {
    return viewer->selection.instance != GXS_NO_INDEX && viewer->view != VIEW_FLIP &&
           (viewer->panel == PANEL_PARTS || viewer->panel == PANEL_CHECK);
}

static bool needs_map(const viewer_state *viewer) {
    return highlights(viewer) || (viewer->view >= VIEW_DEPTH && viewer->view <= VIEW_OVERDRAW);
}

/* The pixels are drawn once: here, unless the debugger or the map will do it. */
static void draw_frame(viewer_state *viewer) {
    viewer_output *output = &viewer->output;
    const gxs_stage *stage = document_stage(&viewer->document);
    gxs_fx32 time = viewer->playback.time;
    gxs_error error;
    output->damage.text[0] = 0;
    gxs_notes_free(&output->notes);
    gxs_hw_reset(output->hw, &viewer->engine);
    gxs_frame *frame = viewer->panel == PANEL_DEBUG || needs_map(viewer) ? NULL : &output->frame;
    gxs_measure_frame(stage, time, output->hw, frame, &output->usage, &output->damage);
    if (gxs_hw_polygon_count(output->hw, GXS_BANK_SWAPPED) == 0) {
        gxs_stage_draw(stage, time, output->hw, &output->frame, &output->notes, NULL);
    }
    if (viewer->view == VIEW_FLIP &&
        !reference_draw(&viewer->reference, gxs_stage_scene(stage), time, &viewer->engine, &error)) {
        viewer_say(viewer, true, "%s", error.text);
    }
    if (viewer->panel != PANEL_DEBUG) {
        inspector_close(&viewer->inspector);
    } else if (!inspector_open(&viewer->inspector, stage, time, output->hw, &error)) {
        viewer_say(viewer, true, "%s", error.text);
    }
}

const gxs_pixel_map *viewer_pixel_map(viewer_state *viewer) {
    viewer_output *output = &viewer->output;
    const gxs_debugger *debugger = viewer->inspector.debugger;
    if (!output->has_map) {
        if (debugger) {
            gxs_hw_copy(output->hw, gxs_debugger_engine(debugger));
        }
        gxs_pixel_map_draw(&output->map, output->hw, debugger ? GXS_BANK_FILLING : GXS_BANK_SWAPPED);
        output->has_map = true;
    }
    return &output->map;
}

static void flip(viewer_state *viewer) {
    gxs_image *picture = &viewer->output.picture;
    const gxs_image *other = &viewer->reference.picture;
    if (!other->pixels) {
        return;
    }
    viewer->output.differences = count_differences(picture, other);
    if (viewer->side == FLIP_OTHER) {
        gxs_image_paste(picture, other, 0, 0);
    } else if (viewer->side == FLIP_DIFFERENCE) {
        view_differences(picture, other);
    }
}

static bool apply_view(viewer_state *viewer, gxs_error *error) {
    viewer_output *output = &viewer->output;
    gxs_image *picture = &output->picture;
    if (viewer->view == VIEW_DEPTH) {
        view_depth(picture, viewer_pixel_map(viewer), output->depth_range);
    } else if (viewer->view == VIEW_IDS) {
        output->polygon_ids = view_polygon_ids(picture, viewer_pixel_map(viewer));
    } else if (viewer->view == VIEW_OVERDRAW) {
        view_overdraw(picture, viewer_pixel_map(viewer));
    } else if (viewer->view == VIEW_LINE_LOAD) {
        view_line_load(picture, &output->usage.timing);
    } else if (viewer->view == VIEW_FLIP) {
        flip(viewer);
    }
    if (highlights(viewer)) {
        view_highlight(picture, viewer_pixel_map(viewer), viewer->selection);
    }
    return viewer->view != VIEW_WIREFRAME || view_wireframe(picture, viewer_pixel_map(viewer), viewer->scale, error);
}

static void make_picture(viewer_state *viewer) {
    viewer_output *output = &viewer->output;
    viewer_inspector *inspector = &viewer->inspector;
    gxs_error error;
    output->has_map = false;
    if (inspector->debugger && !inspector_is_at_end(inspector)) {
        gxs_debugger_draw(inspector->debugger, true, &output->frame);
    } else if (inspector->debugger) {
        output->frame = *gxs_debugger_frame(inspector->debugger);
    } else if (needs_map(viewer)) {
        output->frame = viewer_pixel_map(viewer)->frame;
    }
    if (inspector->debugger) {
        inspector_report(inspector);
    }
    gxs_image_free(&output->picture);
    if (!gxs_image_from_frame(&output->picture, &output->frame, &error) || !apply_view(viewer, &error)) {
        viewer_say(viewer, true, "%s", error.text);
    }
}

void viewer_refresh(viewer_state *viewer) {
    if (document_is_empty(&viewer->document)) {
        return;
    }
    if (viewer->stale >= STALE_SCENE) {
        apply_scene(viewer);
    }
    if (viewer->stale >= STALE_FRAME) {
        draw_frame(viewer);
    }
    if (viewer->stale >= STALE_PICTURE) {
        make_picture(viewer);
        viewer->stale = STALE_WINDOW;
    }
}

/* The picture, and what the mouse does on it. */
#include "panels/panels.h"

#include "state/camera.h"

#include <math.h>

static const double ORBIT_PER_PIXEL = 0.4; /* degrees */
static const double ZOOM_PER_NOTCH = 1.15;
static const double NOTCHES_PER_PIXEL = 0.04;

gxs_camera *movable_camera(viewer_screen *screen) {
    viewer_state *viewer = screen->viewer;
    const gxs_stage *stage = document_stage(&viewer->document);
    if (!gxs_stage_uses_camera(stage)) {
        viewer_say(viewer, false, "A %s brings its own camera", gxs_stage_instance(stage, 0)->kind);
        return NULL;
    }
    viewer_touch(viewer, STALE_SCENE);
    return &viewer->scene.camera;
}

static void drag(viewer_screen *screen, int picture_height) {
    const ui_context *ui = &screen->ui;
    gxs_camera *camera = movable_camera(screen);
    if (!camera) {
        return;
    }
    if (ui->press.control) {
        camera_zoom(camera, pow(ZOOM_PER_NOTCH, -ui->moved.y * NOTCHES_PER_PIXEL));
    } else if (ui->press.shift || ui->press.other_button) {
        camera_pan(camera, -(double)ui->moved.x / picture_height, (double)ui->moved.y / picture_height);
    } else {
        camera_orbit(camera, -ui->moved.x * ORBIT_PER_PIXEL, ui->moved.y * ORBIT_PER_PIXEL);
    }
}

/* Beside the tree, a click selects the shape there. Otherwise it asks for the pixel's history. */
static void click(viewer_screen *screen, int x, int y) {
    viewer_state *viewer = screen->viewer;
    if (viewer->panel == PANEL_PARTS) {
        const gxs_polygon *owner = gxs_pixel_map_owner(viewer_pixel_map(viewer), x, y);
        gxs_origin origin = owner ? owner->origin : gxs_no_origin();
        bool has_shape = origin.shape != GXS_NO_INDEX;
        viewer_toggle_selection(viewer, (viewer_part){origin.model, has_shape ? GXS_PART_SHAPE : GXS_PART_MODEL,
                                                      has_shape ? origin.shape : origin.model});
        screen->reveals = true;
        return;
    }
    inspector_choose_pixel(&viewer->inspector, x, y);
    screen->scrolls[SCROLL_REPORT].offset = 0;
    screen->reveals = true;
    viewer_show_panel(viewer, PANEL_DEBUG);
}

static void follow_mouse(viewer_screen *screen, ui_rect area, ui_rect picture) {
    const ui_context *ui = &screen->ui;
    int scale = screen->viewer->scale;
    gxs_camera *camera = ui_wheel(ui, area) != 0 ? movable_camera(screen) : NULL;
    if (camera) {
        camera_zoom(camera, pow(ZOOM_PER_NOTCH, ui_wheel(ui, area)));
    } else if (ui_held(ui, area) && ui->dragged && (ui->moved.x || ui->moved.y)) {
        drag(screen, picture.h);
    } else if (ui->event.kind == UI_RELEASE && ui_held(ui, picture) && !ui->dragged && !ui->press.other_button) {
        click(screen, (ui->press.at.x - picture.x) / scale, (ui->press.at.y - picture.y) / scale);
    }
}

static void mark_pixel(viewer_screen *screen, ui_rect picture) {
    const viewer_inspector *inspector = &screen->viewer->inspector;
    int scale = screen->viewer->scale;
    if (inspector->debugger && inspector->has_pixel && inspector->page == PAGE_PIXEL) {
        ui_rect pixel = {picture.x + inspector->x * scale, picture.y + inspector->y * scale, scale, scale};
        ui_outline(&screen->ui, ui_inset(pixel, -2, -2), 4, UI_CANVAS);
        ui_outline(&screen->ui, ui_inset(pixel, -3, -3), 2, UI_INK);
    }
}

void canvas(viewer_screen *screen, ui_rect area) {
    ui_context *ui = &screen->ui;
    ui_rect picture = screen_picture(screen);
    ui_rect outer_clip = ui->clip;
    ui->clip = area;
    ui_outline(ui, picture, ui_max(area.w, area.h), UI_CANVAS);
    ui_outline(ui, picture, 1, viewer_problem(screen->viewer) ? UI_DANGER : UI_RULE);
    ui_image(ui, picture, &screen->viewer->output.picture);
    mark_pixel(screen, picture);
    follow_mouse(screen, area, picture);
    ui->clip = outer_clip;
}

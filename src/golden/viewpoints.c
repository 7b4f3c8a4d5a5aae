/* The sides from which a case is seen. */
#include "gxscope/golden.h"
#include "gxscope/settings.h"

#include <string.h>

enum { USUAL_SIDES = 4 };

#define SIDE(name, azimuth, elevation)                                                                                 \
    { name, (const gxs_setting[]){{"azimuth", azimuth}, {"elevation", elevation}}, 2 }

/* Stored goldens depend on these angles. */
static const gxs_viewpoint viewpoints[] = {
    {"scene", NULL, 0},          SIDE("front", "35", "25"), SIDE("back", "-145", "25"), SIDE("left", "-55", "-25"),
    SIDE("right", "125", "-25"), SIDE("top", "0", "80"),    SIDE("bottom", "0", "-80"),
};

const gxs_viewpoint *gxs_viewpoint_named(const char *name) {
    for (size_t i = 0; i < GXS_COUNT(viewpoints); i++) {
        if (strcmp(viewpoints[i].name, name) == 0) {
            return &viewpoints[i];
        }
    }
    return NULL;
}

const gxs_viewpoint *gxs_usual_viewpoints(const gxs_stage *stage, const gxs_scene *scene, size_t *count) {
    bool has_sides = gxs_stage_uses_camera(stage) && !gxs_stage_instance(stage, 0)->sprite;
    *count = has_sides ? USUAL_SIDES + scene->camera.has_eye : 1;
    return has_sides && !scene->camera.has_eye ? viewpoints + 1 : viewpoints;
}

static bool chooses_side(const gxs_viewpoint *viewpoint) {
    for (size_t i = 0; i < viewpoint->setting_count; i++) {
        const char *name = viewpoint->settings[i].name;
        if (strcmp(name, "azimuth") == 0 || strcmp(name, "elevation") == 0) {
            return true;
        }
    }
    return false;
}

bool gxs_viewpoint_apply(const gxs_viewpoint *viewpoint, gxs_scene *scene, gxs_error *error) {
    if (scene->camera.has_eye && chooses_side(viewpoint)) {
        scene->camera = gxs_scene_default().camera;
        scene->fog.enabled = false;
    }
    for (size_t i = 0; i < viewpoint->setting_count; i++) {
        const gxs_setting *setting = &viewpoint->settings[i];
        if (!gxs_scene_set(scene, setting->name, setting->value, error)) {
            gxs_error_prefix(error, "%s", setting->name);
            return false;
        }
    }
    return true;
}

/* Automatic framing: the camera backs away along its line of sight until the four sides of its view clear every
 * vertex. It is done in doubles, with only the operations that every machine rounds alike. */
#include "base/vector.h"
#include "gxscope/fixed.h"
#include "stage/survey.h"

#include <math.h>
#include <string.h>

enum { X, Y, Z };

static const double FILL = 0.9;             /* of the picture's width or height */
static const double LEAST_SHOWN = 0.02;     /* of the area; with less, another side is tried */
static const double LEAST_GAP = 0.05;       /* of the radius: what culled polygons must leave empty to be ignored */
static const double LEAST_RADIUS = 0.002;   /* eight steps of the fixed-point grid */
static const double DEPTH_RANGE = 512;      /* the most that far may be of near */
static const double LEAST_PRODUCT = 0.002;  /* of near and far, which the projection rounds to the grid */
static const double GREATEST_W = 4000;      /* the hardware keeps 24 bits of W */
static const double LEAST_DETAILED_FAR = 4; /* below this, W is scaled up to keep depth fine */

typedef struct {
    gxs_survey survey;
    double axes[3][3]; /* right, up and back */
    double slopes[2];  /* of the view's sides, within the margin: 0 if they are parallel */
    double center[3];
    double radius;
} framer;

static void to_doubles(const gxs_fx32 fixed[3], double out[3]) {
    for (int i = 0; i < 3; i++) {
        out[i] = gxs_fx_to_double(fixed[i]);
    }
}

/* ---- Measuring from one direction */

/* A camera at the same angles, whatever it leaves open. */
static gxs_camera aimed(const gxs_camera *camera) {
    gxs_camera copy = *camera;
    if (!camera->has_eye) {
        enum { DISTANCE = 16 };
        uint16_t azimuth = gxs_fx_angle(gxs_fx_to_double(camera->azimuth));
        uint16_t elevation = gxs_fx_angle(gxs_fx_to_double(camera->elevation));
        gxs_fx32 level = DISTANCE * gxs_fx_cos(elevation);
        copy.eye[X] = gxs_fx_mul(level, gxs_fx_sin(azimuth));
        copy.eye[Y] = DISTANCE * gxs_fx_sin(elevation);
        copy.eye[Z] = gxs_fx_mul(level, gxs_fx_cos(azimuth));
    }
    for (int i = 0; i < 3 && !(camera->has_eye && camera->has_target); i++) {
        copy.target[i] = 0;
    }
    return copy;
}

static void aim(framer *f, const gxs_camera *camera) {
    gxs_survey *survey = &f->survey;
    gxs_camera copy = aimed(camera);
    gxs_camera_view(&copy, survey->camera);
    if (!survey->camera[2] && !survey->camera[5] && !survey->camera[8]) { /* the eye is on the target */
        copy.eye[Z] ^= GXS_FX_ONE;
        gxs_camera_view(&copy, survey->camera);
    }
    uint16_t half_angle = gxs_fx_angle(gxs_fx_to_double(camera->fovy) / 2);
    double tangent = fmax(gxs_fx_sin(half_angle), 1) / fmax(gxs_fx_cos(half_angle), 1);
    f->slopes[Y] = camera->orthographic ? 0 : FILL * tangent;
    f->slopes[X] = f->slopes[Y] * gxs_fx_to_double(camera->aspect > 0 ? camera->aspect : 1);
    for (int i = 0; i < 3; i++) {
        survey->camera[9 + i] = 0;
        for (int axis = 0; axis < 3; axis++) {
            f->axes[axis][i] = gxs_fx_to_double(survey->camera[3 * i + axis]);
        }
        for (int axis = X; axis <= Y; axis++) {
            survey->normals[2 * axis][i] = f->slopes[axis] * f->axes[Z][i] + f->axes[axis][i];
            survey->normals[2 * axis + 1][i] = f->slopes[axis] * f->axes[Z][i] - f->axes[axis][i];
        }
        survey->normals[GXS_SIDE_FRONT][i] = f->axes[Z][i];
    }
}

static void take_bounds(framer *f, const gxs_bounds *bounds) {
    double half[3];
    for (int i = 0; i < 3; i++) {
        f->center[i] = (bounds->low[i] + bounds->high[i]) / 2;
        half[i] = bounds->high[i] - f->center[i];
    }
    f->radius = fmax(sqrt(gxs_vector_dot(half, half)), LEAST_RADIUS);
}

static bool measure(framer *f, gxs_stage *stage, const gxs_camera *camera, gxs_error *error) {
    aim(f, camera);
    if (!gxs_survey_stage(stage, &f->survey, error)) {
        return false;
    }
    stage->bounds = f->survey.bounds;
    stage->has_bounds = true;
    take_bounds(f, &stage->bounds);
    return true;
}

/* A flat or open model may have its back to the usual view. The last side tried is opposite the first. */
static bool measure_best_side(framer *f, gxs_stage *stage, const gxs_camera *camera, bool may_turn, gxs_error *error) {
    gxs_camera turned = *camera;
    for (int attempt = 0;; attempt++) {
        if (!measure(f, stage, &turned, error)) {
            return false;
        }
        if (!may_turn || attempt == 2 || f->survey.shown_area >= LEAST_SHOWN * f->survey.whole_area) {
            return true;
        }
        turned.azimuth = camera->azimuth % (360 * GXS_FX_ONE) + 180 * GXS_FX_ONE;
        turned.elevation = attempt == 0 ? camera->elevation : -(camera->elevation % (360 * GXS_FX_ONE));
    }
}

/* ---- Placing the camera */

/* How far the vertices reach from a line of sight at `middle` on an axis of the view. */
static double half_extent(const framer *f, int axis, double middle) {
    const double *reach = &f->survey.reach[2 * axis];
    return fmax(reach[0] - middle, reach[1] + middle);
}

/* Without a target, the picture is centred on the outline. */
static void place_eye(const framer *f, gxs_camera *camera) {
    double target[3];
    to_doubles(camera->target, target);
    double middle[3] = {0, 0, gxs_vector_dot(camera->has_target ? target : f->center, f->axes[Z])};
    double back = fmax(f->survey.reach[GXS_SIDE_FRONT], middle[Z]) + (camera->orthographic ? 2 : 0.25) * f->radius;
    for (int axis = X; axis <= Y; axis++) {
        const double *reach = &f->survey.reach[2 * axis];
        middle[axis] = camera->has_target ? gxs_vector_dot(target, f->axes[axis]) : (reach[0] - reach[1]) / 2;
        back = camera->orthographic ? back : fmax(back, half_extent(f, axis, middle[axis]) / f->slopes[axis]);
    }
    const double(*to_world)[3] = f->survey.to_world;
    for (int i = 0; i < 3; i++) {
        if (!camera->has_target) {
            target[i] = middle[X] * to_world[X][i] + middle[Y] * to_world[Y][i] + middle[Z] * to_world[Z][i];
            camera->target[i] = gxs_fx_from_double(target[i]);
        }
        camera->eye[i] = gxs_fx_from_double(target[i] + (back - middle[Z]) * f->axes[Z][i]);
    }
    camera->has_eye = camera->has_target = true;
}

static bool culling_leaves_a_gap(const framer *f) {
    const gxs_survey *survey = &f->survey;
    double gap = 0;
    for (int side = 0; side < GXS_SIDE_FRONT; side++) {
        gap = fmax(gap, survey->reach[side] - survey->shown_reach[side]);
    }
    return survey->shown_area > 0 && gap > LEAST_GAP * f->radius;
}

/* Widens an outline to what a survey found shown. Returns whether that made a difference. */
static bool take_in_shown(double outline[GXS_SIDE_COUNT], const gxs_survey *survey) {
    bool grew = false;
    for (int side = 0; side < GXS_SIDE_FRONT; side++) {
        grew |= survey->shown_reach[side] > outline[side];
        outline[side] = fmax(outline[side], survey->shown_reach[side]);
    }
    return grew;
}

/* Frames a room or a sky dome without its near side. Perspective turns more polygons to the eye than face it from far
 * away, so the eye backs off until it sees nothing new. If it does not settle, every polygon counts. */
static bool ignore_culled_polygons(framer *f, const gxs_stage *stage, const gxs_camera *camera, gxs_error *error) {
    enum { MAX_MOVES = 4 };
    framer narrowed = *f;
    memcpy(narrowed.survey.reach, f->survey.shown_reach, GXS_SIDE_FRONT * sizeof(double));
    for (int move = 0; move < MAX_MOVES; move++) {
        gxs_camera placed = *camera;
        place_eye(&narrowed, &placed);
        double eye[3];
        to_doubles(placed.eye, eye);
        gxs_survey seen = f->survey;
        seen.eye = eye;
        if (!camera->orthographic && !gxs_survey_stage(stage, &seen, error)) {
            return false;
        }
        if (!take_in_shown(narrowed.survey.reach, &seen)) {
            *f = narrowed;
            break;
        }
    }
    return true;
}

static void size_orthographic_view(const framer *f, gxs_camera *camera) {
    const double shape = (double)GXS_SCREEN_WIDTH / GXS_SCREEN_HEIGHT;
    double target[3];
    to_doubles(camera->target, target);
    double height = gxs_fx_to_double(camera->ortho_height);
    if (camera->has_ortho_width && !camera->has_ortho_height) {
        height = gxs_fx_to_double(camera->ortho_width) / shape;
    } else if (!camera->has_ortho_height) {
        double across = half_extent(f, X, gxs_vector_dot(target, f->axes[X])) / shape;
        height = 2 * fmax(fmax(across, half_extent(f, Y, gxs_vector_dot(target, f->axes[Y]))), LEAST_RADIUS) / FILL;
    }
    camera->ortho_height = gxs_fx_from_double(height);
    camera->ortho_width = camera->has_ortho_width ? camera->ortho_width : gxs_fx_from_double(height * shape);
    camera->has_ortho_width = camera->has_ortho_height = true;
}

/* Brings W into the range where the hardware is exact, for a model that is huge or tiny. */
static gxs_fx32 choose_scale_w(double far_plane) {
    gxs_fx32 scale = GXS_FX_ONE;
    while (far_plane * gxs_fx_to_double(scale) > GREATEST_W) {
        scale /= 2;
    }
    while (far_plane * gxs_fx_to_double(scale) < LEAST_DETAILED_FAR && scale < 256 * GXS_FX_ONE) {
        scale *= 2;
    }
    return scale;
}

/* The planes clear a sphere around everything, from wherever an orbit takes the eye. */
static void place_planes(const framer *f, gxs_camera *camera) {
    double sight[3];
    double aside[3];
    for (int i = 0; i < 3; i++) {
        sight[i] = gxs_fx_to_double(camera->eye[i]) - gxs_fx_to_double(camera->target[i]);
        aside[i] = f->center[i] - gxs_fx_to_double(camera->target[i]);
    }
    double distance = sqrt(gxs_vector_dot(sight, sight));
    double reach = 1.125 * f->radius + sqrt(gxs_vector_dot(aside, aside));
    if (!camera->has_far) {
        double far_plane = fmax(distance + reach, camera->has_near ? 2 * gxs_fx_to_double(camera->near_plane) : 0);
        camera->far_plane = gxs_fx_from_double(fmin(far_plane, 262144));
        if (camera->scale_w == GXS_FX_ONE && !camera->orthographic) {
            camera->scale_w = choose_scale_w(gxs_fx_to_double(camera->far_plane));
        }
    }
    if (!camera->has_near) {
        double far_plane = gxs_fx_to_double(camera->far_plane);
        double near_plane = fmax(distance - reach, fmin(distance + reach, far_plane) / DEPTH_RANGE);
        camera->near_plane = gxs_fx_from_double(fmax(fmin(near_plane, far_plane / 2), 1.0 / GXS_FX_ONE));
    }
    if (!camera->has_far && camera->near_plane > 0 && !camera->orthographic) {
        gxs_fx32 least_far = gxs_fx_from_double(LEAST_PRODUCT / gxs_fx_to_double(camera->near_plane));
        camera->far_plane = least_far > camera->far_plane ? least_far : camera->far_plane;
    }
    camera->has_near = camera->has_far = true;
}

static void target_center(const framer *f, gxs_camera *camera) {
    for (int i = 0; i < 3 && !camera->has_target; i++) {
        camera->target[i] = gxs_fx_from_double(f->center[i]);
    }
    camera->has_target = true;
}

bool gxs_frame_camera(gxs_stage *stage, gxs_camera *camera, unsigned framing, gxs_error *error) {
    bool needs_size = camera->orthographic && !camera->has_ortho_width && !camera->has_ortho_height;
    bool needs_outline = !camera->has_eye || needs_size;
    bool needs_bounds = !camera->has_target || !camera->has_near || !camera->has_far;
    bool orbit = framing & GXS_FRAMING_ORBIT;
    framer f = {0};
    if (!camera->has_eye && !orbit) {
        if (!measure_best_side(&f, stage, camera, !(framing & GXS_FRAMING_KEEP_SIDE), error) ||
            (culling_leaves_a_gap(&f) && !ignore_culled_polygons(&f, stage, camera, error))) {
            return false;
        }
        place_eye(&f, camera);
    } else if (needs_outline || needs_bounds) {
        if (!stage->has_bounds && !measure(&f, stage, camera, error)) {
            return false;
        }
        take_bounds(&f, &stage->bounds);
        target_center(&f, camera);
        double pivot[3];
        to_doubles(camera->target, pivot);
        f.survey.pivot = orbit ? pivot : NULL;
        if (needs_outline && !measure(&f, stage, camera, error)) {
            return false;
        }
        f.survey.pivot = NULL;
        if (!camera->has_eye) {
            place_eye(&f, camera);
        }
    }
    if (camera->orthographic) {
        size_orthographic_view(&f, camera);
    }
    place_planes(&f, camera);
    return true;
}

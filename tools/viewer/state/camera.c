#include "state/camera.h"

#include "gxscope/fixed.h"
#include "gxscope/settings.h"

#include <math.h>
#include <string.h>

static const double DEGREE = 3.14159265358979323846 / 180;
static const double STEEPEST = 89;                      /* degrees */
static const double LEAST_DISTANCE = 32.0 / GXS_FX_ONE; /* nearer, the fixed-point grid bends the line of sight */
static const double GREATEST_DISTANCE = 100000;

typedef struct {
    double v[3];
} vector;

static vector from_fixed(const gxs_fx32 v[3]) {
    return (vector){{gxs_fx_to_double(v[0]), gxs_fx_to_double(v[1]), gxs_fx_to_double(v[2])}};
}

static void to_fixed(vector a, gxs_fx32 out[3]) {
    for (int i = 0; i < 3; i++) {
        out[i] = gxs_fx_from_double(fmax(-GXS_MAX_COORDINATE, fmin(a.v[i], GXS_MAX_COORDINATE)));
    }
}

/* a * s + b * t */
static vector mix(vector a, double s, vector b, double t) {
    return (vector){{a.v[0] * s + b.v[0] * t, a.v[1] * s + b.v[1] * t, a.v[2] * s + b.v[2] * t}};
}

static double dot(vector a, vector b) {
    return a.v[0] * b.v[0] + a.v[1] * b.v[1] + a.v[2] * b.v[2];
}

static vector cross(vector a, vector b) {
    return (vector){
        {a.v[1] * b.v[2] - a.v[2] * b.v[1], a.v[2] * b.v[0] - a.v[0] * b.v[2], a.v[0] * b.v[1] - a.v[1] * b.v[0]}};
}

static vector unit(vector a) {
    double length = sqrt(dot(a, a));
    return length > 0 ? mix(a, 1 / length, a, 0) : (vector){{0, 1, 0}};
}

/* From the target to the eye. */
static vector sight(const gxs_camera *camera) {
    return mix(from_fixed(camera->eye), 1, from_fixed(camera->target), -1);
}

static double distance(const gxs_camera *camera) {
    return sqrt(dot(sight(camera), sight(camera)));
}

static void place_eye(gxs_camera *camera, vector direction, double length) {
    to_fixed(mix(from_fixed(camera->target), 1, unit(direction), length), camera->eye);
}

/* The picture's right (0) or up (1), in the world. */
static vector picture_axis(const gxs_camera *camera, int axis) {
    gxs_fx32 view[12];
    gxs_camera_view(camera, view);
    return from_fixed((const gxs_fx32[]){view[axis], view[3 + axis], view[6 + axis]});
}

static double height_over_distance(const gxs_camera *camera) {
    return 2 * tan(gxs_fx_to_double(camera->fovy) / 2 * DEGREE);
}

/* Of the picture, at the target. */
static double height(const gxs_camera *camera) {
    return camera->orthographic ? gxs_fx_to_double(camera->ortho_height)
                                : distance(camera) * height_over_distance(camera);
}

static void set_orthographic_size(gxs_camera *camera, double tall, double aspect) {
    camera->ortho_height = gxs_fx_from_double(tall);
    camera->ortho_width = gxs_fx_from_double(tall * aspect);
    camera->has_ortho_width = camera->has_ortho_height = true;
}

static double within_reach(double length) {
    return fmax(LEAST_DISTANCE, fmin(length, GREATEST_DISTANCE));
}

void camera_pin(gxs_camera *camera, const gxs_camera *framed) {
    gxs_camera asked = *camera;
    *camera = *framed;
    camera->has_near = asked.has_near;
    camera->has_far = asked.has_far;
    camera->scale_w = asked.scale_w;
}

void camera_orbit(gxs_camera *camera, double right, double up) {
    vector pole = unit(from_fixed(camera->up));
    vector back = unit(sight(camera));
    gxs_camera upright = *camera;
    upright.twist = 0;
    bool at_pole = fabs(dot(back, pole)) > 0.999999;
    vector side = unit(at_pole ? picture_axis(&upright, 0) : cross(pole, back));
    vector level = mix(cross(side, pole), cos(right * DEGREE), side, sin(right * DEGREE));
    double elevation = asin(fmax(-1, fmin(dot(back, pole), 1))) / DEGREE + up;
    elevation = fmax(-STEEPEST, fmin(elevation, STEEPEST)) * DEGREE;
    place_eye(camera, mix(level, cos(elevation), pole, sin(elevation)), distance(camera));
}

void camera_pan(gxs_camera *camera, double right, double up) {
    vector step = mix(picture_axis(camera, 0), right * height(camera), picture_axis(camera, 1), up * height(camera));
    to_fixed(mix(from_fixed(camera->eye), 1, step, 1), camera->eye);
    to_fixed(mix(from_fixed(camera->target), 1, step, 1), camera->target);
}

void camera_zoom(gxs_camera *camera, double factor) {
    if (camera->orthographic) {
        set_orthographic_size(camera, within_reach(height(camera) / factor),
                              (double)camera->ortho_width / camera->ortho_height);
    } else {
        place_eye(camera, sight(camera), within_reach(distance(camera) / factor));
    }
}

void camera_align(gxs_camera *camera, int axis) {
    vector direction = {{0}};
    direction.v[axis] = unit(sight(camera)).v[axis] > 0.9999 ? -1 : 1;
    place_eye(camera, direction, distance(camera));
}

void camera_set_orthographic(gxs_camera *camera, bool orthographic) {
    double tall = height(camera);
    camera->orthographic = orthographic;
    if (orthographic) {
        set_orthographic_size(camera, within_reach(tall), gxs_fx_to_double(camera->aspect));
    } else {
        camera->has_ortho_width = camera->has_ortho_height = false;
        place_eye(camera, sight(camera), within_reach(tall / height_over_distance(camera)));
    }
}

#include "stage/survey.h"

#include "gxscope/fixed.h"

#include <math.h>
#include <string.h>

/* A survey ends after this many of the engine's cycles: some thousand frames of a typical model. */
enum { CYCLE_BUDGET = 60 * 1000 * 1000, CYCLES_PER_FRAME = 4096, FILE_BYTES_PER_CYCLE = 16 };

typedef struct {
    gxs_survey *survey;
    double eye[3]; /* in view space, on the fixed-point grid */
} surveyor;

/* ---- Polygons. The projection is the identity, so clip space is view space. */

static double product(const gxs_survey *survey, const double point[3], const double normal[3]) {
    const double *pivot = survey->pivot;
    if (!pivot) {
        return point[0] * normal[0] + point[1] * normal[1] + point[2] * normal[2];
    }
    double x = point[0] - pivot[0];
    double z = point[2] - pivot[2];
    double swept = sqrt((x * x + z * z) * (normal[0] * normal[0] + normal[2] * normal[2]));
    return pivot[0] * normal[0] + point[1] * normal[1] + pivot[2] * normal[2] + swept;
}

static void raise_to(double *greatest, double value) {
    *greatest = value > *greatest ? value : *greatest;
}

static void add_vertex(const surveyor *s, const gxs_fx32 view[3], bool shown) {
    gxs_survey *survey = s->survey;
    double point[3];
    for (int i = 0; i < 3; i++) {
        point[i] =
            (view[0] * survey->to_world[0][i] + view[1] * survey->to_world[1][i] + view[2] * survey->to_world[2][i]) /
            GXS_FX_ONE;
        survey->bounds.low[i] = point[i] < survey->bounds.low[i] ? point[i] : survey->bounds.low[i];
        raise_to(&survey->bounds.high[i], point[i]);
    }
    for (int side = 0; side < GXS_SIDE_COUNT; side++) {
        double reach = product(survey, point, survey->normals[side]);
        raise_to(&survey->reach[side], reach);
        if (shown) {
            raise_to(&survey->shown_reach[side], reach);
        }
    }
}

/* As in the hardware, the first three corners decide, and a polygon that is seen edge on is never culled. */
static bool survives_culling(const surveyor *s, const gxs_vertex *corners, bool front, bool back) {
    const gxs_fx32 *a = corners[0].clip;
    const gxs_fx32 *b = corners[1].clip;
    const gxs_fx32 *c = corners[2].clip;
    double normal[3];
    double toward_eye = 0;
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3;
        int k = (i + 2) % 3;
        normal[i] = ((double)b[j] - a[j]) * ((double)c[k] - a[k]) - ((double)b[k] - a[k]) * ((double)c[j] - a[j]);
        toward_eye += normal[i] * (s->eye[i] - a[i]);
    }
    double facing = s->survey->eye ? toward_eye : normal[2];
    return (front && facing >= 0) || (back && facing <= 0);
}

static void add_polygon(void *user, const gxs_polygon_event *event) {
    const surveyor *s = user;
    const gxs_vertex *vertices = event->vertices;
    double area = 0;
    bool is_point = true;
    for (int i = 0; i < event->vertex_count; i++) {
        const gxs_fx32 *a = vertices[i].clip;
        const gxs_fx32 *b = vertices[(i + 1) % event->vertex_count].clip;
        area += ((double)a[0] - b[0]) * ((double)a[1] + b[1]);
        is_point &= memcmp(a, b, 3 * sizeof *a) == 0;
    }
    bool front = gxs_has(event->attributes, GXS_ATTR_DRAW_FRONT);
    bool back = gxs_has(event->attributes, GXS_ATTR_DRAW_BACK);
    if (is_point || (!front && !back)) { /* a scale of 0 is how animations put things away */
        return;
    }
    bool shown = survives_culling(s, vertices, front, back);
    s->survey->found = true;
    s->survey->whole_area += fabs(area);
    s->survey->shown_area += shown ? fabs(area) : 0;
    for (int i = 0; i < event->vertex_count; i++) {
        add_vertex(s, vertices[i].clip, shown);
    }
}

/* ---- Frames */

/* Returns the work that it took. */
static uint64_t survey_frame(const gxs_stage *stage, const gxs_slot *slot, const gxs_view *view, int frame,
                             gxs_hw *hw) {
    gxs_bus bus = gxs_bus_open(hw, NULL);
    gxs_send_slot(stage, slot, view, frame * GXS_FX_ONE, &bus, NULL);
    uint64_t work = gxs_bus_cycles(&bus) + CYCLES_PER_FRAME;
    if (gxs_hw_get_status(hw) != GXS_HW_IDLE) {
        gxs_hw_reset(hw, NULL);
    }
    return work + slot->instance.asset->source->bytes.size / FILE_BYTES_PER_CYCLE;
}

/* Halves the gaps between the frames again and again, so that wherever the budget ends, they are evenly spread. */
static void survey_slot(const gxs_stage *stage, const gxs_slot *slot, const gxs_view *view, gxs_hw *hw) {
    int count = slot->kind->moving_frames ? slot->kind->moving_frames(slot) : 1;
    gxs_hw_reset(hw, NULL);
    uint64_t work = survey_frame(stage, slot, view, 0, hw);
    uint64_t budget = CYCLE_BUDGET / (uint64_t)stage->slot_count;
    for (int gap = 1 << 16; gap > 0; gap /= 2) {
        for (int frame = gap; frame < count && work < budget; frame += 2 * gap) {
            work += survey_frame(stage, slot, view, frame, hw);
        }
    }
}

/* The camera's rounded cells are not quite a rotation, so its transpose would misplace a model far from the origin. */
static void invert_camera(gxs_survey *survey) {
    const gxs_fx32 *m = survey->camera;
    double determinant = 0;
    for (int i = 0; i < 3; i++) {
        const gxs_fx32 *next = m + 3 * ((i + 1) % 3);
        const gxs_fx32 *last = m + 3 * ((i + 2) % 3);
        for (int axis = 0; axis < 3; axis++) {
            int j = (axis + 1) % 3;
            int k = (axis + 2) % 3;
            survey->to_world[axis][i] = (double)next[j] * last[k] - (double)next[k] * last[j];
        }
        determinant += m[3 * i] * survey->to_world[0][i];
    }
    for (int cell = 0; cell < 9; cell++) {
        survey->to_world[cell / 3][cell % 3] *= GXS_FX_ONE / fmax(determinant, 1);
    }
}

static surveyor begin_survey(gxs_survey *survey) {
    surveyor s = {.survey = survey};
    invert_camera(survey);
    for (int axis = 0; axis < 3 && survey->eye; axis++) {
        for (int i = 0; i < 3; i++) {
            s.eye[axis] += survey->eye[i] * survey->camera[3 * i + axis];
        }
    }
    survey->found = false;
    survey->shown_area = survey->whole_area = 0;
    survey->bounds = (gxs_bounds){{HUGE_VAL, HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL}};
    for (int side = 0; side < GXS_SIDE_COUNT; side++) {
        survey->reach[side] = survey->shown_reach[side] = -HUGE_VAL;
    }
    return s;
}

static void add_unit_cube(const surveyor *s) {
    for (int corner = 0; corner < 8; corner++) {
        gxs_fx32 view[3];
        for (int i = 0; i < 3; i++) {
            view[i] = corner >> i & 1 ? GXS_FX_ONE : -GXS_FX_ONE;
        }
        add_vertex(s, view, true);
    }
}

bool gxs_survey_stage(const gxs_stage *stage, gxs_survey *survey, gxs_error *error) {
    gxs_hw *hw = gxs_hw_create(&(gxs_hw_options){.accuracy = GXS_ACCURACY_MELONDS}); /* which does not hang */
    if (!hw) {
        return GXS_FAIL_MEMORY(error);
    }
    surveyor s = begin_survey(survey);
    gxs_view view = {.projection = {GXS_FX_ONE, [5] = GXS_FX_ONE, [10] = GXS_FX_ONE, [15] = GXS_FX_ONE}};
    memcpy(view.camera, survey->camera, sizeof view.camera);
    gxs_hw_observe(hw, &(gxs_observer){.user = &s, .polygon = add_polygon});
    for (const gxs_slot *slot = stage->slots; slot < stage->slots + stage->slot_count; slot++) {
        if (slot->kind->staging == GXS_IN_SCENE) {
            survey_slot(stage, slot, &view, hw);
        }
    }
    gxs_hw_destroy(hw);
    if (!survey->found) { /* any view will do */
        add_unit_cube(&s);
    }
    return true;
}

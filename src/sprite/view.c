/* Where the cells lie in the sprite's plane, and which part of that plane the screen shows. */
#include "sprite/sprite.h"

#include "gxscope/fixed.h"

#include <math.h>
#include <stdlib.h>

enum {
    FRAMING_STEPS = 64,
    FRAMING_WRITES = 1 << 20, /* the most that are replayed: very long streams are looked at in fewer steps */
    MAX_REACH = 1 << 16,      /* of what framing takes in, so that its camera fits in 20.12 */
};

static gxs_sprite_point rotate(gxs_sprite_point point, int32_t angle) {
    double sine = gxs_fx_to_double(gxs_fx_sin((uint16_t)angle));
    double cosine = gxs_fx_to_double(gxs_fx_cos((uint16_t)angle));
    return (gxs_sprite_point){point.x * cosine - point.y * sine, point.x * sine + point.y * cosine};
}

bool gxs_sprite_corners(const gxs_ninja_cell *cell, const gxs_ninja_placement *placement,
                        gxs_sprite_point corners[CORNERS]) {
    static const gxs_sprite_point unit_square[CORNERS] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    if ((cell->attributes & GXS_NINJA_HIDDEN) || !gxs_ninja_cell_is_finite(cell)) {
        return false;
    }
    for (int i = 0; i < CORNERS; i++) {
        gxs_sprite_point in_cell = {(unit_square[i].x - cell->center[0]) * cell->size[0],
                                    (unit_square[i].y - cell->center[1]) * cell->size[1]};
        gxs_sprite_point turned = rotate(in_cell, cell->angle);
        gxs_sprite_point in_sprite = {(turned.x + cell->offset[0]) * placement->scale[0],
                                      (turned.y + cell->offset[1]) * placement->scale[1]};
        turned = rotate(in_sprite, placement->angle);
        corners[i] = (gxs_sprite_point){turned.x + placement->position[0], turned.y + placement->position[1]};
    }
    return true;
}

/* ---- Framing */

typedef struct {
    gxs_sprite_point low, high; /* empty while low is above high */
} box;

static void take_in(box *bounds, gxs_sprite_point point) {
    double x = fmin(fmax(point.x, -MAX_REACH), MAX_REACH);
    double y = fmin(fmax(point.y, -MAX_REACH), MAX_REACH);
    bounds->low = (gxs_sprite_point){fmin(bounds->low.x, x), fmin(bounds->low.y, y)};
    bounds->high = (gxs_sprite_point){fmax(bounds->high.x, x), fmax(bounds->high.y, y)};
}

static bool measure(const gxs_sprite *sprite, box *bounds, gxs_error *error) {
    size_t cell_count = sprite->facts.rest->cell_count;
    gxs_ninja_cell *cells = malloc((cell_count + 1) * sizeof *cells);
    bool ok = cells || GXS_FAIL_MEMORY(error);
    uint64_t last = sprite->facts.frame_count - 1;
    size_t writes;
    gxs_timeline_writes(&sprite->timeline, &writes);
    uint64_t steps = writes * FRAMING_STEPS > FRAMING_WRITES ? FRAMING_WRITES / writes : FRAMING_STEPS;
    steps = steps < last ? steps : last;
    for (uint64_t step = 0; ok && step <= steps; step++) {
        gxs_ninja_placement placement;
        ok = gxs_sprite_pose(sprite, (uint32_t)(steps > 0 ? last * step / steps : 0), cells, &placement, error);
        for (size_t i = 0; ok && i < cell_count; i++) {
            gxs_sprite_point corners[CORNERS];
            int count = gxs_sprite_corners(&cells[i], &placement, corners) ? CORNERS : 0;
            for (int corner = 0; corner < count; corner++) {
                take_in(bounds, corners[corner]);
            }
        }
    }
    free(cells);
    return ok;
}

/* By how much the screen would have to grow about `center` to take in the box; 1 or less if it is there. */
static double excess(const box *bounds, gxs_sprite_point center) {
    double reach_x = fmax(center.x - round(bounds->low.x), round(bounds->high.x) - center.x);
    double reach_y = fmax(center.y - round(bounds->low.y), round(bounds->high.y) - center.y);
    return fmax(2 * reach_x / GXS_SCREEN_WIDTH, 2 * reach_y / GXS_SCREEN_HEIGHT);
}

bool gxs_sprite_choose_view(gxs_sprite *sprite, gxs_notes *notes, gxs_error *error) {
    box bounds = {{MAX_REACH, MAX_REACH}, {-MAX_REACH, -MAX_REACH}};
    if (!measure(sprite, &bounds, error)) {
        return false;
    }
    const gxs_sprite_point centers[] = {
        {GXS_SCREEN_WIDTH / 2.0, GXS_SCREEN_HEIGHT / 2.0}, /* the sprite's coordinates are the screen's */
        {0, 0},
        {round((bounds.low.x + bounds.high.x) / 2), round((bounds.low.y + bounds.high.y) / 2)},
    };
    size_t chosen = 0;
    while (chosen + 1 < GXS_COUNT(centers) && excess(&bounds, centers[chosen]) > 1) {
        chosen++;
    }
    double distance = ceil(GXS_SPRITE_DISTANCE * fmax(excess(&bounds, centers[chosen]), 1));
    sprite->view = (gxs_sprite_view){centers[chosen], GXS_SPRITE_DISTANCE / distance};
    if (sprite->view.zoom < 1) {
        gxs_notes_add(notes, GXS_NOTE_INFO, "%s: sprite %s covers %.0fx%.0f pixels, more than the screen",
                      sprite->facts.file->name, sprite->facts.rest->name, bounds.high.x - bounds.low.x,
                      bounds.high.y - bounds.low.y);
    }
    return true;
}

void gxs_sprite_frame(const gxs_sprite *sprite, gxs_camera *camera) {
    if (!camera->has_eye) {
        /* Whoever chooses the target wants that place at its true size. */
        double distance = GXS_SPRITE_DISTANCE / (camera->has_target ? 1 : sprite->view.zoom);
        camera->eye[0] = camera->has_target ? camera->target[0] : gxs_fx_from_double(sprite->view.center.x);
        camera->eye[1] = camera->has_target ? camera->target[1] : gxs_fx_from_double(-sprite->view.center.y);
        camera->eye[2] = gxs_fx_from_double(distance + (camera->has_target ? gxs_fx_to_double(camera->target[2]) : 0));
    }
    if (!camera->has_target) {
        camera->target[0] = camera->eye[0];
        camera->target[1] = camera->eye[1];
        camera->target[2] = 0;
    }
    /* The planes cut nothing off a sprite, but a camera is not whole without them. */
    camera->near_plane = camera->has_near ? camera->near_plane : GXS_FX_ONE;
    camera->far_plane = camera->has_far ? camera->far_plane : 2 * GXS_SPRITE_DISTANCE * GXS_FX_ONE;
    camera->has_eye = camera->has_target = camera->has_near = camera->has_far = true;
}

gxs_sprite_view gxs_sprite_view_of(const gxs_sprite *sprite, const gxs_camera *camera) {
    gxs_camera whole = *camera;
    gxs_sprite_frame(sprite, &whole);
    double square = 0;
    for (int axis = 0; axis < 3; axis++) {
        double length = gxs_fx_to_double(whole.eye[axis]) - gxs_fx_to_double(whole.target[axis]);
        square += length * length;
    }
    gxs_sprite_point center = {gxs_fx_to_double(whole.target[0]), -gxs_fx_to_double(whole.target[1])};
    return (gxs_sprite_view){center, square > 0 ? GXS_SPRITE_DISTANCE / sqrt(square) : 1};
}

/* Saying what went wrong with a frame. The engine that drew it was not observed, so it is drawn again on one that is.
 */
#include "stage/stage.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_DOTS = 4 };

typedef struct {
    int fates[GXS_POLYGON_FATE_COUNT];
    int polygons, points; /* all that were formed, and those whose corners coincide */
    int faceless;         /* set to draw neither side */
    int outcomes[GXS_FRAGMENT_OUTCOME_COUNT];
    int fragments;
    gxs_origin first_lost; /* to full RAM */
} tally;

static int lost_polygons(const tally *t) {
    return t->fates[GXS_POLYGON_POLYGON_RAM_FULL] + t->fates[GXS_POLYGON_VERTEX_RAM_FULL];
}

static void count_polygon(void *user, const gxs_polygon_event *event) {
    tally *t = user;
    t->first_lost = lost_polygons(t) ? t->first_lost : event->origin;
    t->fates[event->fate]++;
    t->polygons++;
    const gxs_vertex *v = event->vertices;
    t->points += !memcmp(v[0].clip, v[1].clip, sizeof v->clip) && !memcmp(v[0].clip, v[2].clip, sizeof v->clip);
    t->faceless += !gxs_has(event->attributes, GXS_ATTR_DRAW_FRONT) && !gxs_has(event->attributes, GXS_ATTR_DRAW_BACK);
}

static void count_fragment(void *user, const gxs_fragment_event *event) {
    tally *t = user;
    t->outcomes[event->outcome]++;
    t->fragments++;
}

static bool take_tally(const gxs_stage *stage, gxs_fx32 time, gxs_hw_options options, bool with_fragments, tally *t) {
    gxs_hw *hw = gxs_hw_create(&options);
    gxs_frame *frame = with_fragments ? malloc(sizeof *frame) : NULL;
    bool ok = hw && (frame || !with_fragments);
    if (ok) {
        gxs_hw_observe(hw, &(gxs_observer){.user = t, .polygon = count_polygon, .fragment = count_fragment});
        gxs_bus bus = gxs_bus_open(hw, NULL);
        gxs_stage_send(stage, time, &bus, frame, NULL);
    }
    free(frame);
    gxs_hw_destroy(hw);
    return ok;
}

/* ---- Empty frames. The reasons hold no counts, so that a range of frames gives each once. */

/* All of one colour, but for the few dots that polygons with no size leave. */
static bool is_blank(const gxs_frame *frame) {
    int dots = 0;
    for (int y = 0; y < GXS_SCREEN_HEIGHT && dots <= MAX_DOTS; y++) {
        for (int x = 0; x < GXS_SCREEN_WIDTH; x++) {
            dots += memcmp(&frame->pixels[y][x], &frame->pixels[0][0], sizeof(gxs_color)) != 0;
        }
    }
    return dots <= MAX_DOTS;
}

static const char *why_no_polygons(const gxs_stage *stage, gxs_fx32 time) {
    for (const gxs_slot *slot = stage->slots; slot < stage->slots + stage->slot_count; slot++) {
        gxs_draw_context context = gxs_slot_context(stage, slot, &(gxs_view){0}, time);
        const char *reason = slot->kind->why_empty ? slot->kind->why_empty(slot, &context) : NULL;
        if (reason) {
            return reason;
        }
    }
    return "no polygon was sent";
}

static const char *why_none_kept(const tally *t) {
    int unseen = t->fates[GXS_POLYGON_OUT_OF_VIEW];
    int far_off = t->fates[GXS_POLYGON_PAST_FAR_PLANE];
    if (t->faceless == t->polygons) {
        return "every polygon is set to draw neither its front nor its back";
    }
    if (far_off) {
        return "the polygons reach past the far plane";
    }
    if (t->fates[GXS_POLYGON_ONE_DOT]) {
        return "the polygons are one pixel small, and beyond the depth to which such are drawn";
    }
    return unseen ? "the polygons are outside the camera's view, or nearer than its near plane"
                  : "every polygon faces away from the camera, and is culled";
}

static const char *why_no_pixels(const tally *t) {
    if (t->fragments == 0) {
        return "the polygons cover no pixel, or were never swapped in";
    }
    if (t->outcomes[GXS_FRAGMENT_FAILED_ALPHA]) {
        return "every pixel is transparent, or fails the alpha test";
    }
    return t->outcomes[GXS_FRAGMENT_FAILED_DEPTH] ? "every pixel fails the depth test against the rear plane"
                                                  : "the polygons are shadows, with nothing to fall on";
}

/* Effects are often made to be out of sight until their animation runs. */
static const char *animation_hint(const gxs_stage *stage, const tally *t) {
    const gxs_actor *actor = &stage->slots[0].instance.actor;
    bool put_away =
        t->points == t->polygons || (t->fragments && t->outcomes[GXS_FRAGMENT_FAILED_ALPHA] == t->fragments);
    if (!put_away || !actor->model || actor->model->shape_count == 0) {
        return "";
    }
    return actor->clip_count ? "; another frame may show it" : "; an animation may bring it into view";
}

static void explain_blank(const gxs_stage *stage, gxs_fx32 time, const tally *t, gxs_notes *notes) {
    bool drawn = t->outcomes[GXS_FRAGMENT_WRITTEN] + t->outcomes[GXS_FRAGMENT_BLENDED] > 0;
    const char *reason = NULL;
    if (t->polygons == 0) {
        reason = why_no_polygons(stage, time);
    } else if (t->points == t->polygons) {
        reason = "every polygon shrinks to a point, as under a scale of 0";
    } else if (drawn) {
        reason = "the polygons are too small or too faint to see, or fill the picture with one colour";
    } else {
        reason = t->fates[GXS_POLYGON_KEPT] + t->fates[GXS_POLYGON_CLIPPED] ? why_no_pixels(t) : why_none_kept(t);
    }
    gxs_notes_add(notes, GXS_NOTE_WARNING, "%s: %s: %s%s", gxs_slot_file(&stage->slots[0]),
                  drawn ? "the picture is blank" : "nothing was drawn", reason, animation_hint(stage, t));
}

static void explain_overflow(const gxs_stage *stage, const tally *t, gxs_notes *notes) {
    gxs_buffer place = {0};
    gxs_stage_describe_origin(stage, &t->first_lost, &place);
    bool polygons = t->fates[GXS_POLYGON_POLYGON_RAM_FULL] > 0;
    gxs_notes_add(notes, GXS_NOTE_WARNING,
                  "%s: %s RAM is full at %d, so polygons are lost from here on, as on a console",
                  gxs_buffer_text(&place), polygons ? "polygon" : "vertex",
                  polygons ? GXS_POLYGON_RAM_SIZE : GXS_VERTEX_RAM_SIZE);
    gxs_buffer_free(&place);
}

void gxs_stage_explain(const gxs_stage *stage, gxs_fx32 time, const gxs_bus *bus, const gxs_frame *frame,
                       gxs_notes *notes) {
    gxs_geometry_state state;
    gxs_hw_inspect(bus->hw, &state);
    const char *culprit = gxs_stage_locate(stage, &state.hang.vertex_origin).file;
    gxs_namer namer = gxs_stage_namer(stage);
    gxs_bus_report(bus, culprit ? culprit : gxs_slot_file(&stage->slots[0]), &namer, notes);

    bool overflowed = gxs_has(gxs_hw_read(bus->hw, GXS_REG_DISP3DCNT, 2), GXS_DISP_RAM_OVERFLOW);
    bool blank = state.status != GXS_HW_HUNG && is_blank(frame);
    tally t = {.polygons = 0};
    if (!(overflowed || blank) || !take_tally(stage, time, gxs_hw_get_options(bus->hw), blank, &t)) {
        return;
    }
    if (lost_polygons(&t)) {
        explain_overflow(stage, &t, notes);
    }
    if (blank) {
        explain_blank(stage, time, &t, notes);
    }
}

/* The fragments of a span, one at a time: stencil, depth test, alpha test, and the write or blend. */
#include "render/depth_test.h"
#include "render/shade.h"
#include "render/span.h"

#include <string.h>

typedef enum { ROLE_ORDINARY, ROLE_SHADOW, ROLE_MASK } polygon_role;

/* What is the same all along a span. */
typedef struct {
    const render_job *job;
    const gxs_polygon *polygon;
    const line_span *span;
    polygon_role role;
    polygon_shader shader;
    depth_test test;
    layer_row *rows[2];
    uint8_t *stencil;
    bool has_under;
} span_context;

typedef struct {
    int x;
    uint32_t flags; /* of the record that it writes if it is opaque */
    int32_t depth;
    int target;  /* the layer */
    bool shaded; /* the rest is worked out only when it is needed */
    interpolants values;
    shading colors;
} fragment;

static gxs_color color_of(const span_context *c, fragment *f) {
    if (!f->shaded) {
        f->values = gxs_across_span(&c->span->from, &c->span->to, f->x - c->span->first, c->span->length);
        f->colors = gxs_shade(&c->shader, &f->values);
        f->shaded = true;
    }
    return f->colors.result;
}

static bool passes_at(const span_context *c, const fragment *f, record against) {
    return passes_depth_test(&c->test, f->depth, f->flags, against);
}

static bool top_has_edge(const span_context *c, int x) {
    return c->has_under && get_record(c->rows[TOP], x).flags & RECORD_EDGE;
}

/* ---- Shadow masks: they mark where they lie behind what is drawn, and draw nothing */

static gxs_fragment_outcome mark_stencil(const span_context *c, const fragment *f) {
    bool hidden = !passes_at(c, f, get_record(c->rows[TOP], f->x));
    if (hidden) {
        c->stencil[f->x] = STENCIL_TOP;
    }
    bool under_counts = hidden || !differs(c->job->differences, DIFF_STENCIL);
    if (under_counts && top_has_edge(c, f->x) && !passes_at(c, f, get_record(c->rows[UNDER], f->x))) {
        c->stencil[f->x] |= STENCIL_UNDER;
    }
    return hidden ? GXS_FRAGMENT_MASKED : GXS_FRAGMENT_NOT_MASKED;
}

/* A new series of masks starts with a clear row. */
static void prepare_stencil(const span_context *c, int y) {
    stencil_state *stencil = c->job->stencil;
    bool stale = differs(c->job->differences, DIFF_STENCIL) ? stencil->row_in_use[y % 2] : !stencil->after_mask;
    if (c->role == ROLE_MASK && stale) {
        memset(c->stencil, 0, GXS_SCREEN_WIDTH);
    }
    if (c->role != ROLE_ORDINARY) {
        stencil->row_in_use[y % 2] = c->role == ROLE_SHADOW;
    }
    stencil->after_mask = c->role == ROLE_MASK;
}

/* ---- Writing */

static bool has_own_opaque_id(const span_context *c, record target) {
    return !((target.flags ^ c->polygon->attributes) & RECORD_OPAQUE_ID);
}

static gxs_fragment_outcome write_opaque(const span_context *c, const fragment *f) {
    record target = get_record(c->rows[f->target], f->x);
    if (c->role == ROLE_SHADOW && differs(c->job->differences, DIFF_SHADOW)) {
        if (has_own_opaque_id(c, target)) {
            return GXS_FRAGMENT_SAME_ID;
        }
        set_record(c->rows[f->target], f->x, (record){f->colors.result, target.depth, target.flags});
        return GXS_FRAGMENT_WRITTEN;
    }
    if (c->has_under && f->target == TOP && f->flags & RECORD_EDGE) {
        set_record(c->rows[UNDER], f->x, target);
    }
    set_record(c->rows[f->target], f->x, (record){f->colors.result, f->depth, f->flags});
    return GXS_FRAGMENT_WRITTEN;
}

static gxs_color blend_colors(const render_job *job, gxs_color color, gxs_color behind) {
    bool blends = job_has(job, GXS_DISP_BLENDING) && behind.a != 0;
    gxs_color result = blends ? mix_colors(color, color.a + 1, behind, ALPHA_OPAQUE - color.a, 5) : color;
    return with_alpha(result, max32(color.a, behind.a));
}

static gxs_fragment_outcome blend_into(const span_context *c, const fragment *f, int layer) {
    uint32_t attributes = c->polygon->attributes;
    uint32_t mark = RECORD_TRANSLUCENT | gxs_get(attributes, GXS_ATTR_ID) << RECORD_TRANSLUCENT_ID_SHIFT;
    record target = get_record(c->rows[layer], f->x);
    bool refuses = target.flags & RECORD_TRANSLUCENT
                       ? (target.flags & (RECORD_TRANSLUCENT | RECORD_TRANSLUCENT_ID)) == mark
                       : c->role == ROLE_SHADOW && has_own_opaque_id(c, target);
    if (refuses) {
        return GXS_FRAGMENT_SAME_ID;
    }
    target.color = blend_colors(c->job, f->colors.result, target.color);
    target.flags = (target.flags & ~(uint32_t)RECORD_TRANSLUCENT_ID & (attributes | ~(uint32_t)RECORD_FOG)) | mark;
    if (gxs_has(attributes, GXS_ATTR_TRANSLUCENT_DEPTH)) {
        target.depth = f->depth;
    }
    set_record(c->rows[layer], f->x, target);
    return GXS_FRAGMENT_BLENDED;
}

/* Finds the layer in which the fragment passes the depth test, of those in the stencil bits `allowed`. */
static bool find_target(const span_context *c, fragment *f, int allowed) {
    record top = get_record(c->rows[TOP], f->x);
    if (allowed & STENCIL_TOP && passes_at(c, f, top)) {
        return true;
    }
    if (!(allowed & STENCIL_UNDER) || !top_has_edge(c, f->x)) {
        return false;
    }
    record under = get_record(c->rows[UNDER], f->x);
    if (!(allowed & STENCIL_TOP)) {
        under.flags = top.flags; /* melonDS breaks this tie by the wrong layer's facing */
    }
    f->target = passes_at(c, f, under) ? UNDER : TOP;
    return f->target == UNDER;
}

static gxs_fragment_outcome draw_fragment(const span_context *c, fragment *f) {
    int allowed = c->role == ROLE_SHADOW ? c->stencil[f->x] : STENCIL_TOP | STENCIL_UNDER;
    if (!allowed) {
        return GXS_FRAGMENT_FAILED_STENCIL;
    }
    if (!find_target(c, f, allowed)) {
        return GXS_FRAGMENT_FAILED_DEPTH;
    }
    if (color_of(c, f).a <= c->job->registers->alpha_test_ref) {
        return GXS_FRAGMENT_FAILED_ALPHA;
    }
    if (f->colors.result.a == ALPHA_OPAQUE) {
        return write_opaque(c, f);
    }
    if (f->target == TOP && allowed & STENCIL_UNDER && top_has_edge(c, f->x)) {
        blend_into(c, f, UNDER);
    }
    return blend_into(c, f, f->target);
}

/* ---- The span */

static void report(const span_context *c, fragment *f, gxs_fragment_outcome outcome, record before) {
    gxs_color color = color_of(c, f);
    gxs_fragment_event event = {
        .x = f->x,
        .y = c->span->y,
        .polygon = c->polygon,
        .outcome = outcome,
        .under = f->target == UNDER,
        .textured = c->shader.textured,
        .depth = f->depth,
        .s = (int16_t)f->values.of[VALUE_S],
        .t = (int16_t)f->values.of[VALUE_T],
        .vertex_color = f->colors.vertex,
        .texel = f->colors.texel,
        .color = color,
        .before = describe_record(before),
        .after = describe_record(get_record(c->rows[TOP], f->x)),
    };
    c->job->observer->fragment(c->job->observer->user, &event);
}

static uint32_t flags_of(const span_context *c, const span_part *part, int coverage_steps) {
    int coverage = min32((part->coverage + coverage_steps * part->coverage_step) >> FINE_COVERAGE_SHIFT, COVERAGE_FULL);
    bool back = c->polygon->back_facing != (c->span->swapped && c->test.swap_turns_face);
    return (c->polygon->attributes & (RECORD_OPAQUE_ID | RECORD_FOG)) | part->edge | (back ? RECORD_BACK : 0) |
           (uint32_t)(part->coverage_falls ? COVERAGE_FULL - coverage : coverage) << RECORD_COVERAGE_SHIFT;
}

static void draw_part(const span_context *c, const span_part *part, int first, int end) {
    const line_span *s = c->span;
    const render_job *job = c->job;
    bool translucent_fills =
        differs(job->differences, DIFF_FILL_BY_FRAGMENT) && job_has(job, GXS_DISP_BLENDING) && c->role != ROLE_MASK;
    bool filled = part->filled || (c->role == ROLE_MASK && !part->edge && differs(job->differences, DIFF_STENCIL));
    int coverage_steps = 0;
    for (int x = first; x < end && (filled || translucent_fills); x++) {
        fragment f = {.x = x, .flags = flags_of(c, part, coverage_steps), .target = TOP};
        f.depth = gxs_depth_across_span(&s->from, &s->to, x - s->first, s->length, depth_rule_of(job, c->polygon));
        if (!filled && color_of(c, &f).a == ALPHA_OPAQUE) {
            continue;
        }
        record before = get_record(c->rows[TOP], x);
        gxs_fragment_outcome outcome = c->role == ROLE_MASK ? mark_stencil(c, &f) : draw_fragment(c, &f);
        /* melonDS moves the coverage on only when it writes. */
        coverage_steps += outcome == GXS_FRAGMENT_WRITTEN || differs(job->differences, DIFF_X_MAJOR_COVERAGE);
        if (job->observer->fragment) {
            report(c, &f, outcome, before);
        }
    }
}

static polygon_role role_of(const gxs_polygon *polygon) {
    if (!is_shadow_mode(polygon)) {
        return ROLE_ORDINARY;
    }
    return gxs_has(polygon->attributes, GXS_ATTR_ID) ? ROLE_SHADOW : ROLE_MASK;
}

static bool draws_nothing(const span_context *c) {
    const render_job *job = c->job;
    if (c->role == ROLE_MASK) {
        int alpha = c->shader.wireframe ? ALPHA_OPAQUE : c->shader.alpha;
        return alpha <= job->registers->alpha_test_ref && !differs(job->differences, DIFF_STENCIL);
    }
    return c->role == ROLE_SHADOW && c->shader.wireframe && differs(job->differences, DIFF_SHADOW);
}

void gxs_draw_span(const render_job *job, const gxs_polygon *polygon, const line_span *span, int pixel_limit) {
    layers *buffer = &job->scratch->layers;
    const span_context context = {
        .job = job,
        .polygon = polygon,
        .span = span,
        .role = role_of(polygon),
        .shader = gxs_shader_for(job, polygon),
        .test = depth_test_for(job, polygon),
        .rows = {row_at(buffer, TOP, span->y), row_at(buffer, UNDER, span->y)},
        .stencil = job->stencil->cells[span->y % 2],
        .has_under = keeps_under_layer(job),
    };
    prepare_stencil(&context, span->y);
    if (draws_nothing(&context)) {
        return;
    }
    int limit = min32(span->first + pixel_limit, GXS_SCREEN_WIDTH);
    int first = span->first;
    for (int part = 0; part < PART_COUNT; part++) {
        draw_part(&context, &span->parts[part], first, min32(span->parts[part].end, limit));
        first = span->parts[part].end;
    }
}

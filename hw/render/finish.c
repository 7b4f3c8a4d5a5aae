/* The last pass, a pixel at a time: edge marking, fog and anti-aliasing. It only reads the layers. */
#include "render/finish.h"

typedef struct {
    const render_job *job;
    int x, y;
    record top, under;
    int fog_density;
} pixel_state;

static record neighbour(const pixel_state *p, int dx, int dy) {
    return get_record(row_at(&p->job->scratch->layers, TOP, p->y + dy), p->x + dx);
}

/* Makes `top` the pixel's top record, and tells the observer. */
static void advance(pixel_state *p, gxs_pixel_stage stage, record top) {
    const gxs_observer *observer = p->job->observer;
    if (observer->pixel) {
        gxs_pixel_event event = {p->x,
                                 p->y,
                                 stage,
                                 describe_record(p->top),
                                 describe_record(top),
                                 describe_record(p->under),
                                 stage == GXS_PIXEL_FOGGED ? p->fog_density : 0};
        observer->pixel(observer->user, &event);
    }
    p->top = top;
}

static bool stands_out(const pixel_state *p, int dx, int dy) {
    record other = neighbour(p, dx, dy);
    return (other.flags ^ p->top.flags) & RECORD_OPAQUE_ID && other.depth > p->top.depth;
}

/* A bottom or right edge that hides the top or left edge of another polygon, where that edge goes no further. */
static bool gives_way(const pixel_state *p) {
    uint32_t top = p->top.flags;
    uint32_t under = p->under.flags;
    return (top & EDGE_BOTTOM && under & EDGE_TOP && !(neighbour(p, 0, 1).flags & EDGE_TOP)) ||
           (top & EDGE_RIGHT && under & EDGE_LEFT && !(neighbour(p, 1, 0).flags & EDGE_LEFT));
}

static void mark_edge(pixel_state *p) {
    record marked = p->top;
    if (stands_out(p, -1, 0) || stands_out(p, 1, 0) || stands_out(p, 0, -1) || stands_out(p, 0, 1)) {
        uint32_t id = (marked.flags & RECORD_OPAQUE_ID) >> RECORD_OPAQUE_ID_SHIFT;
        marked.color = widen_rgb15(p->job->registers->edge_colors[id / IDS_PER_EDGE_COLOR], marked.color.a);
        marked.flags = (marked.flags & ~(uint32_t)RECORD_COVERAGE) | MARKED_COVERAGE << RECORD_COVERAGE_SHIFT;
        advance(p, GXS_PIXEL_EDGE_MARKED, marked);
    } else if (unmarked_edges_give_way(p->job) && gives_way(p)) {
        marked.color = p->under.color;
        advance(p, GXS_PIXEL_EDGE_MARKED, marked);
    }
}

static int fog_density(const gxs_render_registers *registers, int32_t depth) {
    uint32_t beyond = (uint32_t)max32(depth - FOG_OFFSET_SCALE * registers->fog_offset, 0) >> FOG_DEPTH_SHIFT;
    uint32_t scaled = beyond << gxs_get(registers->control, GXS_DISP_FOG_SHIFT); /* a console wraps here too */
    int index = (int)(scaled >> FOG_STEP_BITS);
    int fraction = wrap_unsigned(scaled, FOG_STEP_BITS);
    int before = fog_table_at(registers, index - 1);
    int density = before + ((fog_table_at(registers, index) - before) * fraction >> FOG_STEP_BITS);
    return density == FOG_SOLID - 1 ? FOG_SOLID : density;
}

static record fogged(const render_job *job, record value, int density) {
    gxs_color mixed =
        mix_colors(fog_color(job->registers), density, value.color, FOG_SOLID - density, FOG_DENSITY_BITS);
    value.color = job_has(job, GXS_DISP_FOG_ALPHA_ONLY) ? with_alpha(value.color, mixed.a) : mixed;
    return value;
}

static void apply_fog(pixel_state *p) {
    if (p->under.flags & RECORD_FOG) {
        p->under = fogged(p->job, p->under, fog_density(p->job->registers, p->under.depth));
    }
    if (p->top.flags & RECORD_FOG) {
        p->fog_density = fog_density(p->job->registers, p->top.depth);
        advance(p, GXS_PIXEL_FOGGED, fogged(p->job, p->top, p->fog_density));
    }
}

static void antialias(pixel_state *p) {
    int coverage = (int)((p->top.flags & RECORD_COVERAGE) >> RECORD_COVERAGE_SHIFT);
    if (coverage == COVERAGE_FULL) {
        return;
    }
    record smoothed = p->top;
    gxs_color mixed = mix_colors(p->top.color, coverage + 1, p->under.color, COVERAGE_FULL - coverage, 5);
    if (coverage == 0) {
        smoothed.color = p->under.color;
    } else {
        smoothed.color = p->under.color.a ? mixed : with_alpha(p->top.color, mixed.a);
    }
    advance(p, GXS_PIXEL_ANTIALIASED, smoothed);
}

static gxs_color finish_pixel(const render_job *job, int x, int y) {
    layers *buffer = &job->scratch->layers;
    pixel_state p = {.job = job, .x = x, .y = y, .top = get_record(row_at(buffer, TOP, y), x)};
    bool edge = p.top.flags & RECORD_EDGE;
    if (edge && keeps_under_layer(job)) {
        p.under = get_record(row_at(buffer, UNDER, y), x);
    }
    if (edge && job_has(job, GXS_DISP_EDGE_MARKING)) {
        mark_edge(&p);
    }
    if (job_has(job, GXS_DISP_FOG)) {
        apply_fog(&p);
    }
    if (edge && job_has(job, GXS_DISP_ANTIALIASING)) {
        antialias(&p);
    }
    advance(&p, GXS_PIXEL_FINISHED, p.top);
    return p.top.color;
}

void gxs_finish_frame(const render_job *job, gxs_frame *frame) {
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        for (int x = 0; x < GXS_SCREEN_WIDTH; x++) {
            frame->pixels[y][x] = finish_pixel(job, x, y);
        }
    }
}

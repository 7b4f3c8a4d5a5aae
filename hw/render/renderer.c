/* The order of a frame's work, and the choice of the code that does it. */
#include "render/span.h"

#include <string.h>

enum { UNLIMITED = 1 << 24 }; /* units: more than any line can ask for */

/* Positions in the drawing order. */
typedef struct {
    int first, end;
} polygon_range;

static void report_rear_plane(const render_job *job) {
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        for (int x = 0; x < GXS_SCREEN_WIDTH; x++) {
            gxs_pixel cleared = describe_record(get_record(row_at(&job->scratch->layers, TOP, y), x));
            gxs_pixel_event event = {.x = x, .y = y, .stage = GXS_PIXEL_CLEARED, .before = cleared, .after = cleared};
            job->observer->pixel(job->observer->user, &event);
        }
    }
}

/* Draws as much of a span as `allowance` units pay for, and returns what all of it costs. */
static int draw_span_within(const render_job *job, const gxs_polygon *polygon, int y, int allowance) {
    line_span found = gxs_span_at(job, polygon, y);
    if (allowance >= SPAN_UNITS + LAST_START_UNITS) {
        gxs_draw_span(job, polygon, &found, allowance - SPAN_UNITS + SPAN_FREE_PIXELS);
    }
    return span_units(found.length);
}

/* The hardware's order: a line at a time. Only the stencil, and a line that runs out of time, depend on it. */
static void draw_line(const render_job *job, polygon_range range, int y, int allowance) {
    int32_t *spent = &job->scratch->load.units[y];
    for (int i = range.first; i < range.end; i++) {
        const gxs_polygon *polygon = polygon_in_order(job, i);
        if (polygon->top <= y && y < end_line(polygon)) {
            *spent += draw_span_within(job, polygon, y, allowance - *spent);
        } else if (y == polygon->bottom && charges_bottom_line(polygon)) {
            *spent += BOTTOM_LINE_UNITS;
        }
    }
}

static void find_covered_lines(const render_job *job, polygon_range range, bool covered[GXS_SCREEN_HEIGHT]) {
    for (int i = range.first; i < range.end; i++) {
        const gxs_polygon *polygon = polygon_in_order(job, i);
        for (int y = polygon->top; y < end_line(polygon); y++) {
            covered[y] = true;
        }
    }
}

/* The spans of the other polygons are drawn elsewhere, but still end a series of masks. */
static void draw_shadows(const render_job *job, polygon_range shadows) {
    bool span_before[GXS_SCREEN_HEIGHT] = {0};
    bool span_after[GXS_SCREEN_HEIGHT] = {0};
    find_covered_lines(job, (polygon_range){0, shadows.first}, span_before);
    find_covered_lines(job, (polygon_range){shadows.end, job->count}, span_after);
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        job->stencil->after_mask &= !span_before[y];
        draw_line(job, shadows, y, UNLIMITED);
        job->stencil->after_mask &= !span_after[y];
    }
}

static polygon_range shadow_range(const render_job *job) {
    polygon_range range = {job->count, job->count};
    for (int i = job->count - 1; i >= 0; i--) {
        if (is_shadow_mode(polygon_in_order(job, i))) {
            range.end = range.first == job->count ? i + 1 : range.end;
            range.first = i;
        }
    }
    return range;
}

/* The vector path draws a polygon at a time, so it leaves the stretch of the list with shadows to the plain one. */
static void draw_with_vectors(const render_job *job, const vector_path *path) {
    polygon_range shadows = shadow_range(job);
    if (job->scratch->textures.overflowed) {
        gxs_texture_cache_clear(&job->scratch->textures);
    }
    path->draw_polygons(job, 0, shadows.first);
    if (shadows.first < shadows.end || job->stencil->after_mask) {
        draw_shadows(job, shadows);
    }
    path->draw_polygons(job, shadows.end, job->count);
}

static const vector_path *choose_vector_path(const render_job *job) {
    bool little_endian = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__; /* the vector code packs fields into words */
    if (job->options.path == GXS_PATH_PLAIN || job->observer->fragment || job->observer->pixel || !little_endian) {
        return NULL;
    }
#ifdef GXS_BUILT_WITH_AVX2
    if (job->options.path == GXS_PATH_FASTEST && __builtin_cpu_supports("avx2")) {
        return &gxs_vector_path_avx2;
    }
#endif
    return &gxs_vector_path_portable;
}

/* Whether the estimate has some line cut short, with the option that lets it. */
static bool cuts_lines(const render_job *job, line_schedule *schedule) {
    if (!job->options.cut_late_lines) {
        return false;
    }
    line_load load;
    uint16_t span_counts[GXS_SCREEN_HEIGHT];
    gxs_measure_lines(job, &load, span_counts);
    gxs_schedule_lines(&load, schedule);
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        if (load.units[y] > 0 && load.units[y] + LAST_START_UNITS > schedule->allowance[y]) {
            return true;
        }
    }
    return false;
}

void gxs_render_frame(const render_job *job, gxs_frame *frame) {
    line_schedule schedule;
    bool cut = cuts_lines(job, &schedule);
    const vector_path *path = cut ? NULL : choose_vector_path(job);
    if (!job->scratch->has_drawn) { /* vectors also load records that they then ignore */
        memset(job->scratch->layers.rows[UNDER], 0, sizeof job->scratch->layers.rows[UNDER]);
        job->scratch->has_drawn = true;
    }
    memset(&job->scratch->load, 0, sizeof job->scratch->load);
    gxs_fill_rear_plane(job);
    if (path) {
        draw_with_vectors(job, path);
        path->finish_frame(job, frame);
        return;
    }
    if (job->observer->pixel) {
        report_rear_plane(job);
    }
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        draw_line(job, (polygon_range){0, job->count}, y, cut ? schedule.allowance[y] : UNLIMITED);
    }
    gxs_finish_frame(job, frame);
}

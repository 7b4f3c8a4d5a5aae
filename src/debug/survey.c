/* Plays a frame once under an observer, and keeps each command, vertex and polygon. */
#include "debug/debugger.h"

#include <stdlib.h>
#include <string.h>

enum { FX_SHIFT = 12, FARTHEST_PIXEL = 1 << 20 };

typedef struct {
    gxs_hw *hw;
    uint64_t start_clock;
    gxs_buffer commands, vertices, polygons, params, stored;
    gxs_debug_command next; /* gathers what is reported before the command itself */
    gxs_geometry_state state;
    bool state_is_stale;
} surveyor;

static const gxs_debug_command nothing_yet = {.vertex = GXS_NO_INDEX, .polygon = GXS_NO_INDEX};

#define ITEM_COUNT(buffer, type) (int)((buffer).size / sizeof(type))

static int next_command_number(const surveyor *s) {
    return ITEM_COUNT(s->commands, gxs_debug_command) + 1;
}

/* ---- Vertices. The engine forms neither view space nor the position of a vertex that it does not store. */

static gxs_fx32 view_coordinate(const gxs_matrix *position, const int16_t model[3], int axis) {
    int64_t sum = (int64_t)GXS_FX_ONE * position->m[3][axis];
    for (int row = 0; row < 3; row++) {
        sum += (int64_t)model[row] * position->m[row][axis];
    }
    return (gxs_fx32)(uint32_t)((uint64_t)sum >> FX_SHIFT);
}

static int project(int64_t coordinate, int64_t w, uint32_t first, uint32_t size) {
    int64_t scaled = (w + coordinate) * size;
    int64_t pixels = scaled / (2 * w) - (scaled % (2 * w) < 0);
    return (int)first + (int)(llabs(pixels) < FARTHEST_PIXEL ? pixels : pixels / llabs(pixels) * FARTHEST_PIXEL);
}

static void place_on_screen(gxs_debug_vertex *story, uint32_t viewport) {
    const gxs_fx32 *clip = story->vertex.clip;
    uint32_t left = gxs_get(viewport, GXS_VIEWPORT_X1);
    uint32_t upper = gxs_get(viewport, GXS_VIEWPORT_Y2);
    uint32_t width = (gxs_get(viewport, GXS_VIEWPORT_X2) - left + 1) % (2 * GXS_SCREEN_WIDTH);
    uint8_t height = (uint8_t)(upper - gxs_get(viewport, GXS_VIEWPORT_Y1) + 1);
    story->projects = clip[3] > 0;
    if (story->projects) {
        story->x = project(clip[0], clip[3], left, width);
        story->y = project(-(int64_t)clip[1], clip[3], (uint8_t)(GXS_SCREEN_HEIGHT - 1 - upper), height);
    }
}

static void on_vertex(void *user, const gxs_vertex *vertex, const gxs_origin *origin) {
    (void)origin;
    surveyor *s = user;
    if (s->state_is_stale) {
        gxs_hw_inspect(s->hw, &s->state);
        s->state_is_stale = false;
    }
    gxs_debug_vertex story = {.command = next_command_number(s), .vertex = *vertex};
    for (int axis = 0; axis < 3; axis++) {
        story.view[axis] = view_coordinate(&s->state.matrices.position, vertex->model, axis);
    }
    place_on_screen(&story, s->state.viewport);
    s->next.vertex = ITEM_COUNT(s->vertices, gxs_debug_vertex);
    gxs_buffer_append(&s->vertices, &story, sizeof story);
}

/* ---- Polygons */

/* A polygon is made of the latest vertices, though a strip does not take them in order. */
static void find_vertices(const surveyor *s, gxs_debug_polygon *story) {
    const gxs_debug_vertex *vertices = (const void *)s->vertices.data;
    int end = ITEM_COUNT(s->vertices, gxs_debug_vertex);
    int first = end > story->event.vertex_count ? end - story->event.vertex_count : 0;
    unsigned taken = 0;
    for (int corner = 0; corner < (int)GXS_COUNT(story->vertices); corner++) {
        const gxs_fx32 *clip = story->event.vertices[corner].clip;
        story->vertices[corner] = GXS_NO_INDEX;
        for (int i = first; i < end && corner < story->event.vertex_count; i++) {
            if (!(taken >> (i - first) & 1) && !memcmp(vertices[i].vertex.clip, clip, sizeof vertices->vertex.clip)) {
                taken |= 1U << (i - first);
                story->vertices[corner] = i;
                break;
            }
        }
    }
}

static bool is_stored(gxs_polygon_fate fate) {
    return fate < GXS_POLYGON_CULLED;
}

static void on_polygon(void *user, const gxs_polygon_event *event) {
    surveyor *s = user;
    gxs_debug_polygon story = {.command = next_command_number(s), .event = *event};
    find_vertices(s, &story);
    if (is_stored(event->fate)) {
        gxs_buffer_append(&s->stored, event->stored, sizeof *event->stored);
    }
    s->next.polygon = ITEM_COUNT(s->polygons, gxs_debug_polygon);
    gxs_buffer_append(&s->polygons, &story, sizeof story);
}

/* ---- Commands */

static void on_fault(void *user, const gxs_fault_event *event) {
    surveyor *s = user;
    s->next.has_fault = true;
    s->next.fault = *event;
}

static void on_command(void *user, const gxs_command_event *event) {
    surveyor *s = user;
    s->next.opcode = event->opcode;
    s->next.origin = event->origin;
    s->next.start = event->start - s->start_clock;
    s->next.cycles = event->cycles;
    s->next.stall_cycles = event->stall_cycles;
    gxs_buffer_append(&s->commands, &s->next, sizeof s->next);
    gxs_buffer_append(&s->params, event->params, (size_t)gxs_command_param_count(event->opcode) * sizeof(uint32_t));
    s->next = nothing_yet;
    s->state_is_stale |= event->opcode < GXS_CMD_COLOR || event->opcode == GXS_CMD_VIEWPORT;
}

static void tell_vertices(gxs_survey *survey, int polygon) {
    const int *corners = survey->polygons[polygon].vertices;
    for (int i = 0; i < survey->polygons[polygon].event.vertex_count; i++) {
        gxs_debug_vertex *vertex = corners[i] == GXS_NO_INDEX ? NULL : &survey->vertices[corners[i]];
        if (vertex && vertex->polygon_count < (int)GXS_COUNT(vertex->polygons)) {
            vertex->polygons[vertex->polygon_count++] = polygon;
        }
    }
}

/* Pointers can be set only once the arrays have stopped growing. */
static void link_arrays(gxs_survey *survey) {
    size_t params_used = 0;
    for (int i = 0; i < survey->command_count; i++) {
        size_t count = (size_t)gxs_command_param_count(survey->commands[i].opcode);
        survey->commands[i].params = count ? &survey->params[params_used] : NULL;
        params_used += count;
    }
    for (int i = 0; i < GXS_POLYGON_RAM_SIZE; i++) {
        survey->polygon_in_ram[i] = GXS_NO_INDEX;
    }
    const gxs_polygon *stored = survey->stored;
    for (int i = 0; i < survey->polygon_count; i++) {
        tell_vertices(survey, i);
        if (is_stored(survey->polygons[i].event.fate)) {
            survey->polygon_in_ram[stored->index] = i;
            survey->polygons[i].event.stored = stored++;
        }
    }
}

bool gxs_survey_take(gxs_survey *survey, gxs_hw *hw, const gxs_statement *first, const gxs_statement *end) {
    surveyor s = {.hw = hw, .start_clock = gxs_hw_clock(hw), .next = nothing_yet, .state_is_stale = true};
    gxs_observer observer = {
        .user = &s, .command = on_command, .vertex = on_vertex, .polygon = on_polygon, .fault = on_fault};
    gxs_hw_observe(hw, &observer);
    gxs_slow_writer writer = gxs_slow_writer_start(hw, first, end);
    while (gxs_slow_writer_tick(&writer)) {
    }
    gxs_hw_observe(hw, NULL);

    *survey = (gxs_survey){
        .commands = (void *)s.commands.data,
        .vertices = (void *)s.vertices.data,
        .polygons = (void *)s.polygons.data,
        .command_count = ITEM_COUNT(s.commands, gxs_debug_command),
        .vertex_count = ITEM_COUNT(s.vertices, gxs_debug_vertex),
        .polygon_count = ITEM_COUNT(s.polygons, gxs_debug_polygon),
        .params = (void *)s.params.data,
        .stored = (void *)s.stored.data,
        .swapped = gxs_hw_get_status(hw) == GXS_HW_AWAITING_SWAP,
    };
    if (s.commands.failed || s.vertices.failed || s.polygons.failed || s.params.failed || s.stored.failed) {
        return false;
    }
    link_arrays(survey);
    return true;
}

void gxs_survey_free(gxs_survey *survey) {
    free(survey->commands);
    free(survey->vertices);
    free(survey->polygons);
    free(survey->params);
    free(survey->stored);
}

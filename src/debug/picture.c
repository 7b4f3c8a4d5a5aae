/* The frame so far, and the mark on its current polygon. */
#include "debug/debugger.h"

#include <stdlib.h>

enum { MAX_OUTLINE_STEPS = 4096 }; /* an edge that long is nearly all off the screen */

static const gxs_color stored_mark = {63, 0, 63, 31};
static const gxs_color dropped_mark = {63, 48, 0, 31};

typedef struct {
    int polygon; /* its index in RAM */
    bool covered[GXS_SCREEN_HEIGHT][GXS_SCREEN_WIDTH];
} coverage;

static void note_fragment(void *user, const gxs_fragment_event *event) {
    coverage *c = user;
    c->covered[event->y][event->x] |= event->polygon->index == c->polygon;
}

static bool is_covered(const coverage *c, int x, int y) {
    return gxs_is_on_screen(x, y) && c->covered[y][x];
}

static gxs_color tinted(gxs_color color, gxs_color tint) {
    return (gxs_color){(uint8_t)((color.r + tint.r) / 2), (uint8_t)((color.g + tint.g) / 2),
                       (uint8_t)((color.b + tint.b) / 2), tint.a};
}

static void mark_stored(const coverage *c, gxs_frame *frame) {
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        for (int x = 0; x < GXS_SCREEN_WIDTH; x++) {
            bool inner = is_covered(c, x - 1, y) && is_covered(c, x + 1, y) && is_covered(c, x, y - 1) &&
                         is_covered(c, x, y + 1);
            if (c->covered[y][x]) {
                frame->pixels[y][x] = inner ? tinted(frame->pixels[y][x], stored_mark) : stored_mark;
            }
        }
    }
}

static void mark_edge(const gxs_debug_vertex *from, const gxs_debug_vertex *to, gxs_frame *frame) {
    int across = to->x - from->x;
    int down = to->y - from->y;
    int steps = 1 + (abs(across) > abs(down) ? abs(across) : abs(down));
    steps = steps < MAX_OUTLINE_STEPS ? steps : MAX_OUTLINE_STEPS;
    for (int64_t i = 0; i <= steps; i++) {
        int x = from->x + (int)(across * i / steps);
        int y = from->y + (int)(down * i / steps);
        if (gxs_is_on_screen(x, y)) {
            frame->pixels[y][x] = dropped_mark;
        }
    }
}

/* A dropped polygon has no fragments, so this shows where it would have been. */
static void mark_dropped(const gxs_debugger *debugger, const gxs_debug_polygon *polygon, gxs_frame *frame) {
    int count = polygon->event.vertex_count;
    for (int i = 0; i < count; i++) {
        const gxs_debug_vertex *from = gxs_debugger_vertex(debugger, polygon->vertices[i]);
        const gxs_debug_vertex *to = gxs_debugger_vertex(debugger, polygon->vertices[(i + 1) % count]);
        if (from && to && from->projects && to->projects) {
            mark_edge(from, to, frame);
        }
    }
}

/* Rendering begins after the last command, so what the frame writes for it later on counts already. */
static void catch_up_rendering_state(const gxs_debugger *debugger, gxs_hw *hw) {
    for (const gxs_statement *later = debugger->cursor.next; later < debugger->end; later++) {
        if (later->kind == GXS_STATEMENT_WRITE && later->address < GXS_REG_GXFIFO) {
            gxs_hw_write(hw, later->address, later->size, later->value);
        }
    }
    gxs_hw_write_texture(hw, 0, gxs_hw_texture_memory(debugger->finished), GXS_TEXTURE_MEMORY_SIZE);
    gxs_hw_write_palette(hw, 0, gxs_hw_palette_memory(debugger->finished), GXS_PALETTE_MEMORY_SIZE);
}

void gxs_debugger_draw(gxs_debugger *debugger, bool mark, gxs_frame *frame) {
    const gxs_debug_polygon *marked =
        mark ? gxs_debugger_polygon(debugger, gxs_debugger_current_polygon(debugger)) : NULL;
    coverage *c = marked && marked->event.stored ? calloc(1, sizeof *c) : NULL;
    gxs_hw *hw = debugger->scratch;
    gxs_hw_copy(hw, debugger->cursor.hw);
    catch_up_rendering_state(debugger, hw);
    if (c) {
        c->polygon = marked->event.stored->index;
        gxs_hw_observe(hw, &(gxs_observer){.user = c, .fragment = note_fragment});
    }
    gxs_hw_preview(hw, frame);
    gxs_hw_observe(hw, NULL);
    if (c) {
        mark_stored(c, frame);
    } else if (marked) {
        mark_dropped(debugger, marked, frame);
    }
    free(c);
}

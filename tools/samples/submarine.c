/* A submarine that drifts and looks about, while fish swim round it and bubbles rise from its propeller. */
#include "sprite.h"

#include "gxscope/fixed.h"
#include "gxscope/ninja.h"

#include <math.h>
#include <stdio.h>

enum { FRAMES = 120, FISH_COUNT = 3, BUBBLE_COUNT = 6, BUBBLE_FRAMES = 60, SONAR_EVENT = 1 };
enum {
    HULL,
    PROPELLER,
    PERISCOPE,
    LAMP,
    BEAM,
    FIRST_FISH,
    FIRST_BUBBLE = FIRST_FISH + FISH_COUNT,
    CELL_COUNT = FIRST_BUBBLE + BUBBLE_COUNT
};

enum {
    SOLID = GXS_NINJA_PUNCH_THROUGH | GXS_NINJA_VERTEX_COLORS | GXS_NINJA_REPEAT,
    SHEER = GXS_NINJA_USE_ALPHA | GXS_NINJA_VERTEX_COLORS | GXS_NINJA_REPEAT,
};

static float wave(int time, int period) {
    return (float)gxs_fx_to_double(gxs_fx_sin((uint16_t)(time * GXS_NINJA_TURN / period)));
}

/* ---- The cells, each at a time of its own stream */

static sprite_cell whole(int art, uint32_t attributes, float width, float height, float x, float y, int priority) {
    return (sprite_cell){art, attributes, {x, y}, {width, height}, 0, priority, {0.5F, 0.5F}, UINT32_MAX, {0, 0, 1, 1}};
}

static sprite_cell part(int left, int top, int width, int height, float x, float y, int priority) {
    sprite_cell cell = whole(ART_PARTS, SOLID, (float)width, (float)height, x, y, priority);
    const int edges[] = {left, top, left + width, top + height};
    for (size_t i = 0; i < GXS_COUNT(edges); i++) {
        cell.uv[i] = (float)edges[i] / PARTS_SIDE;
    }
    return cell;
}

static sprite_cell propeller(int time) {
    return part(16 * (time / 2 % PROPELLER_FRAMES), 0, 16, 32, -66, 6, 10);
}

static sprite_cell periscope(int time) {
    float raised = fminf(fmaxf(roundf(8 + 16 * wave(time + FRAMES / 8, FRAMES)), 0), 16);
    sprite_cell cell = part(0, PERISCOPE_TOP, 32, 16, 10, -24 - raised, -10);
    cell.degrees = -90;
    return cell;
}

static sprite_cell beam(int time) {
    sprite_cell cell = whole(ART_BEAM, SHEER, 76, 64, 56, 6, -20);
    cell.center[0] = 0;
    cell.degrees = roundf(12 * wave(time, FRAMES));
    cell.color = 0xD0FFF0A0;
    return cell;
}

/* It passes in front of the hull going right, and behind it, smaller and flipped, going left. */
static sprite_cell fish(int number, int time) {
    static const uint32_t tints[FISH_COUNT] = {0xFFFFFFFF, 0xFFFFD0FF, 0xFFE0FFFF};
    float nearness = wave(time + FRAMES / 4, FRAMES);
    sprite_cell cell = part(32 * (time / 6 % 2), FISH_TOP, 32, 16, 6 + 88 * wave(time, FRAMES),
                            (float)(22 + 9 * (number % 2 ? -1 : number)) + 22 * nearness, nearness > 0 ? 100 : -100);
    cell.attributes |= nearness > 0 ? 0 : GXS_NINJA_FLIP_H;
    cell.size[1] = 14 + 2 * nearness;
    cell.size[0] = 2 * cell.size[1] * fminf(0.4F + 2 * fabsf(nearness), 1);
    cell.color = tints[number];
    return cell;
}

static sprite_cell bubble(int number, int time) {
    float age = (float)time / BUBBLE_FRAMES;
    float side = 6 + age * (float)(6 + 4 * (number % 3));
    float x = -72 - age * (2 - age) * (float)(4 + 7 * (number * 2 % 3)) + 3 * wave(time + 5 * number, 24);
    sprite_cell cell =
        whole(time < BUBBLE_FRAMES - 6 ? ART_BUBBLE : ART_SPLASH, SHEER, side, side, x, 6 - 80 * age, 20);
    cell.color = time < BUBBLE_FRAMES - 4 ? 0xF0C8F0FF : 0x80C8F0FF;
    return cell;
}

static sprite_cell cell_at(int index, int time) {
    switch (index) {
    case HULL:
        return whole(ART_HULL, SOLID, 128, 64, 0, 0, 0);
    case PROPELLER:
        return propeller(time);
    case PERISCOPE:
        return periscope(time);
    case LAMP: {
        sprite_cell cell = part(LAMP_LEFT, PERISCOPE_TOP, 16, 16, -7, -30, -10);
        cell.attributes |= time % 30 < 20 ? 0 : GXS_NINJA_HIDDEN;
        return cell;
    }
    case BEAM:
        return beam(time);
    default:
        return index < FIRST_BUBBLE ? fish(index - FIRST_FISH, time) : bubble(index - FIRST_BUBBLE, time);
    }
}

/* ---- Streams */

/* At time 0 it writes everything, since a period starts from where the last one ended. */
static void write_changes(sprite_stream *stream, int index, int time, int step) {
    sprite_cell now = cell_at(index, time);
    sprite_cell was = cell_at(index, time > 0 ? time - step : 0);
    bool first = time == 0;
    stream_at(stream, time);
    if (first || now.offset[0] != was.offset[0] || now.offset[1] != was.offset[1] || now.degrees != was.degrees) {
        stream_move(stream, index, &now);
    }
    if (first || now.uv[0] != was.uv[0]) {
        stream_map(stream, index, now.uv);
    }
    if (first || now.texture != was.texture) {
        stream_texture(stream, index, now.texture);
    }
    if (first || now.attributes != was.attributes) {
        stream_attributes(stream, index, now.attributes);
    }
    if (first || now.color != was.color) {
        stream_tint(stream, index, now.color);
    }
    if (index == PERISCOPE && time == FRAMES / 8) {
        stream_event(stream, SONAR_EVENT, 880); /* a game would play a ping of this pitch */
    }
}

static void add_streams(sprite_files *files) {
    static const struct {
        const char *name;
        int first_cell, count, length, step, stagger;
    } kinds[] = {
        {"propeller", PROPELLER, 1, 2 * PROPELLER_FRAMES, 2, 0},
        {"periscope", PERISCOPE, 1, FRAMES, 1, 0},
        {"lamp", LAMP, 1, 30, 10, 0},
        {"beam", BEAM, 1, FRAMES, 1, 0},
        {"fish", FIRST_FISH, FISH_COUNT, FRAMES, 2, 8},
        {"bubble", FIRST_BUBBLE, BUBBLE_COUNT, BUBBLE_FRAMES, 2, BUBBLE_FRAMES / BUBBLE_COUNT},
    };
    for (size_t k = 0; k < GXS_COUNT(kinds); k++) {
        for (int i = 0; i < kinds[k].count; i++) {
            sprite_stream stream = {0};
            for (int time = 0; time < kinds[k].length; time += kinds[k].step) {
                write_changes(&stream, kinds[k].first_cell + i, time, kinds[k].step);
            }
            char name[32];
            snprintf(name, sizeof name, kinds[k].count > 1 ? "%s%d" : "%s", kinds[k].name, i);
            add_sprite_stream(files, &stream, name, i * kinds[k].stagger, kinds[k].length);
        }
    }
}

/* ---- Files */

static const sprite_key drift[] = {{114, 102, 0}, {116, 96, -3}, {114, 100, 1}, {112, 106, 3}};

void write_submarine(sprite_files *files) {
    sprite_cell cells[CELL_COUNT];
    for (int i = 0; i < CELL_COUNT; i++) {
        cells[i] = cell_at(i, 0);
    }
    gxs_buffer_printf(&files->text, "/* SPA 2.00.00 Ninja2AsciiCellSprite (gxscope) */\n");
    add_sprite_texlist(files);
    add_sprite_cells(files, cells, CELL_COUNT, drift[0]);
}

void write_submarine_animation(sprite_files *files) {
    gxs_buffer_printf(&files->text, "/* CSA 2.00.00 Ninja2AsciiCellStream (gxscope) */\n");
    add_sprite_motion(files, drift, GXS_COUNT(drift), FRAMES);
    add_streams(files);
}

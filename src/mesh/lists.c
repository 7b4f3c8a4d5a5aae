/* The commands of one shape. Within a primitive, nothing is sent that the hardware already has. */
#include "mesh/mesh.h"

#include <stdlib.h>

enum { MOST_COMMANDS_PER_TRIANGLE = 14 }; /* four for each corner, and a primitive's two */

typedef struct {
    const gxs_fixed_corner *corners;
    bool textured;
    gxs_command_draft *commands;
    size_t command_count, vertex_count;
    uint32_t matrix;
    const gxs_fixed_corner *previous; /* NULL outside a primitive and at its start */
} list;

static void add(list *out, uint8_t opcode, uint32_t first, uint32_t second) {
    out->commands[out->command_count++] = (gxs_command_draft){opcode, {first, second}};
}

static uint32_t halves(int32_t low, int32_t high) {
    return gxs_put(GXS_LOW_HALF, (uint32_t)low) | gxs_put(GXS_HIGH_HALF, (uint32_t)high);
}

static void add_position(list *out, const int32_t at[3]) {
    const int32_t *last = out->previous ? out->previous->position : NULL;
    if (last && last[2] == at[2]) {
        add(out, GXS_CMD_VTX_XY, halves(at[0], at[1]), 0);
    } else if (last && last[1] == at[1]) {
        add(out, GXS_CMD_VTX_XZ, halves(at[0], at[2]), 0);
    } else if (last && last[0] == at[0]) {
        add(out, GXS_CMD_VTX_YZ, halves(at[1], at[2]), 0);
    } else {
        add(out, GXS_CMD_VTX_16, halves(at[0], at[1]), halves(at[2], 0));
    }
}

static void add_corner(list *out, const gxs_fixed_corner *corner) {
    const gxs_fixed_corner *last = out->previous;
    bool new_matrix = corner->matrix != out->matrix;
    if (new_matrix) {
        out->matrix = corner->matrix;
        add(out, GXS_CMD_MTX_RESTORE, corner->matrix, 0);
    }
    if (out->textured && (!last || last->texcoord != corner->texcoord)) {
        add(out, GXS_CMD_TEXCOORD, corner->texcoord, 0);
    }
    if (new_matrix || !last || last->normal != corner->normal) {
        add(out, GXS_CMD_NORMAL, corner->normal, 0);
    }
    add_position(out, corner->position);
    out->previous = corner;
    out->vertex_count++;
}

static void end_primitive(list *out) {
    if (out->previous) {
        add(out, GXS_CMD_END_VTXS, 0, 0);
        out->previous = NULL;
    }
}

/* Sends either the strips proper, or the lone triangles as one primitive. */
static void add_primitives(list *out, const uint32_t *strips, size_t size, gxs_primitive primitive) {
    for (size_t start = 0, end = 0; start < size; start = ++end) {
        while (strips[end] != GXS_STRIP_END) {
            end++;
        }
        if ((end - start == 3) != (primitive == GXS_TRIANGLES)) {
            continue;
        }
        if (!out->previous) {
            add(out, GXS_CMD_BEGIN_VTXS, primitive, 0);
        }
        for (size_t i = start; i < end; i++) {
            add_corner(out, &out->corners[strips[i]]);
        }
        if (primitive != GXS_TRIANGLES) {
            end_primitive(out);
        }
    }
    end_primitive(out);
}

/* Makes each corner's number that of the first corner equal to it. `firsts` is scratch space. */
static bool weld(const gxs_fixed_corner *corners, size_t count, uint32_t *numbers, uint32_t *firsts) {
    if (gxs_number_distinct(corners, count, sizeof *corners, numbers) == SIZE_MAX) {
        return false;
    }
    for (uint32_t i = 0, known = 0; i < count; i++) {
        if (numbers[i] == known) {
            firsts[known++] = i;
        }
        numbers[i] = firsts[numbers[i]];
    }
    return true;
}

size_t gxs_mesh_list(const gxs_fixed_corner *corners, size_t triangle_count, bool textured, gxs_shape_draft *shape,
                     gxs_arena *arena) {
    list out = {.corners = corners, .textured = textured, .matrix = corners[0].matrix};
    out.commands = gxs_arena_alloc(arena, MOST_COMMANDS_PER_TRIANGLE * triangle_count, sizeof *out.commands);
    uint32_t *numbers = calloc(3 * triangle_count, sizeof *numbers);
    uint32_t *strips = calloc(4 * triangle_count, sizeof *strips);
    bool welded = out.commands && numbers && strips && weld(corners, 3 * triangle_count, numbers, strips);
    size_t size = welded ? gxs_make_strips(numbers, triangle_count, strips) : SIZE_MAX;
    if (size != SIZE_MAX) {
        add_primitives(&out, strips, size, GXS_TRIANGLE_STRIP);
        add_primitives(&out, strips, size, GXS_TRIANGLES);
        shape->matrix = (int)corners[0].matrix;
        shape->commands = out.commands;
        shape->command_count = out.command_count;
    }
    free(numbers);
    free(strips);
    return size == SIZE_MAX ? SIZE_MAX : out.vertex_count;
}

/* What a frame costs, and where. docs/profile.md says how each figure is measured. */
#ifndef GXSCOPE_PROFILE_H
#define GXSCOPE_PROFILE_H

#include "gxscope/budget.h"
#include "gxscope/pixels.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Costs */

typedef enum {
    GXS_PER_COMMAND,
    GXS_PER_MODEL,
    GXS_PER_NODE,
    GXS_PER_MATERIAL,
    GXS_PER_SHAPE,
    GXS_BREAKDOWN_COUNT
} gxs_breakdown;

const char *gxs_breakdown_name(gxs_breakdown breakdown); /* "command" */

typedef struct {
    const char *name; /* safe to print */
    int instance;     /* or GXS_NO_INDEX */
    int index;        /* the opcode or the part's number; GXS_NO_INDEX for all that belongs to no part */

    uint64_t commands;
    uint64_t cycles, stall_cycles; /* the stalls, for the engine's own pipelines, are among the cycles */
    uint64_t vertices;
    uint64_t polygons, polygons_by_fate[GXS_POLYGON_FATE_COUNT];
    uint64_t fragments; /* pixels that its polygons drew or tried to */
} gxs_cost;

/* The dearest first. The rows of every breakdown add up to the frame's total. */
typedef struct {
    gxs_cost *rows;
    size_t count;
} gxs_costs;

/* ---- The FIFO, under a writer that is ready with a word every GXS_WRITER_CYCLES, as DMA from main memory is */

enum { GXS_WRITER_CYCLES = 2 };

typedef struct {
    uint64_t words;
    int peak_level;
    uint64_t stalls, stall_cycles; /* when the FIFO was full and halted the writer */
    uint64_t reads, wait_cycles;   /* of results; the writer first waits for the engine to finish */
} gxs_fifo_use;

/* ---- Video memory */

typedef enum { GXS_REGION_TEXELS, GXS_REGION_INDICES, GXS_REGION_COLORS, GXS_REGION_KIND_COUNT } gxs_region_kind;

const char *gxs_region_kind_name(gxs_region_kind kind); /* "texels" */

/* A texture, the index data of a 4x4 texture, or a palette. */
typedef struct {
    gxs_region_kind kind;
    const char *name, *file; /* safe to print; a trace names nothing, so there the name is empty */
    uint32_t address;        /* in texture or palette memory, or GXS_UNPLACED */
    uint32_t size;
    uint32_t parameters; /* TEXIMAGE_PARAM, for its size and format; 0 for a palette */
    bool used;           /* by a polygon that was kept in this frame */
} gxs_region;

/* ---- A profile */

typedef struct {
    gxs_amounts limits;
    const char *title; /* the first file, safe to print */

    /* Every frame of the animation */
    gxs_amounts *timeline;
    int frame_count;
    int peak_frames[GXS_BUDGET_COUNT]; /* the first that uses the most */

    /* One frame */
    gxs_fx32 time;
    gxs_usage usage;
    const char *hang; /* the command at which the geometry engine hangs, and its origin; or NULL */
    gxs_cost total;
    gxs_costs costs[GXS_BREAKDOWN_COUNT];
    gxs_fifo_use fifo;
    int stack_peak;      /* the deepest that pushes went on the position stack */
    int stack_slots;     /* one past the highest slot that was pushed or stored to */
    gxs_region *regions; /* texture memory, then palette memory, by address */
    size_t region_count;

    gxs_pixel_map pixels;
    uint32_t covered_pixels; /* that have a fragment */
    uint32_t most_fragments; /* on one pixel */
} gxs_profile;

/* All zeros is the default. */
typedef struct {
    gxs_hw_options engine;
    gxs_fx32 time;
    bool busiest;              /* in place of `time`, the frame that takes the most cycles */
    const gxs_amounts *limits; /* NULL for the console's */
} gxs_profile_options;

/* Fails for a damaged model. The result does not refer to the stage. `options` may be NULL. */
gxs_profile *gxs_profile_create(const gxs_stage *stage, const gxs_profile_options *options, gxs_error *error);
void gxs_profile_destroy(gxs_profile *profile); /* NULL is allowed */

/* ---- Showing it */

/* Appends tables for a terminal, each with at most `max_rows` rows; 0 for all. */
bool gxs_profile_write_text(const gxs_profile *profile, size_t max_rows, gxs_buffer *out, gxs_error *error);

/* Appends an HTML page with tables, charts and heat maps, which has no script and loads nothing. */
bool gxs_profile_write_page(const gxs_profile *profile, gxs_buffer *out, gxs_error *error);

/* The frame, its overdraw and the load of its lines, side by side, with a scale under each of the two. */
bool gxs_profile_draw(const gxs_profile *profile, gxs_image *image, gxs_error *error);

#ifdef __cplusplus
}
#endif
#endif

/* Why each pixel is what it is: a map of a whole frame, and the history of one pixel.
 *
 * Both draw a frame while they observe the engine, and leave it without an observer. GXS_BANK_SWAPPED draws as
 * gxs_hw_render does, and GXS_BANK_FILLING as gxs_hw_preview. */
#ifndef GXSCOPE_PIXELS_H
#define GXSCOPE_PIXELS_H

#include "gxscope/base.h"
#include "gxscope/hw.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- The map. Polygons go by their index in polygon RAM, and GXS_NO_INDEX stands for the rear plane. */

typedef struct {
    int16_t polygon;        /* the last to write or blend the top layer */
    int16_t opaque_polygon; /* the last to write it, which any later ones only tinted */
    int32_t depth;          /* in the depth buffer at the end, 24 bits */
    uint8_t polygon_id;     /* of `polygon`, or of the rear plane */
    uint16_t overdraw;      /* fragments that wrote or blended the top layer */
    uint16_t fragments;     /* those and the ones that failed a test */
} gxs_pixel_info;

/* About a megabyte of plain data: allocate it, and free it with free(). */
typedef struct {
    gxs_frame frame;
    gxs_pixel_info pixels[GXS_SCREEN_HEIGHT][GXS_SCREEN_WIDTH];
    int polygon_count;
    gxs_polygon polygons[GXS_POLYGON_RAM_SIZE]; /* with their origins */
} gxs_pixel_map;

void gxs_pixel_map_draw(gxs_pixel_map *map, gxs_hw *hw, gxs_bank bank);

/* NULL where the rear plane shows, and off the screen. */
const gxs_polygon *gxs_pixel_map_owner(const gxs_pixel_map *map, int x, int y);

/* ---- The history */

typedef struct {
    bool is_fragment;
    gxs_fragment_event fragment; /* if it is one; its polygon lasts until the engine next runs */
    gxs_pixel_event stage;       /* if not */
} gxs_history_entry;

/* It opens with GXS_PIXEL_CLEARED and closes with GXS_PIXEL_FINISHED, whose colour is the frame's. */
typedef struct {
    gxs_history_entry *entries;
    size_t count;
} gxs_pixel_history;

bool gxs_pixel_history_draw(gxs_pixel_history *history, gxs_hw *hw, gxs_bank bank, int x, int y, gxs_error *error);
void gxs_pixel_history_free(gxs_pixel_history *history);

static inline bool gxs_is_on_screen(int x, int y) {
    return x >= 0 && x < GXS_SCREEN_WIDTH && y >= 0 && y < GXS_SCREEN_HEIGHT;
}

#ifdef __cplusplus
}
#endif
#endif

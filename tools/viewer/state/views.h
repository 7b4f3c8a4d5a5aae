/* The ways of looking at a frame. Each repaints a picture of the frame from what the engine reported as it drew. */
#ifndef VIEWER_VIEWS_H
#define VIEWER_VIEWS_H

#include "state/document.h"

#include "gxscope/pixels.h"

enum { OVERDRAW_LEVELS = 7 }; /* the last stands for all above it too */

/* Near is light. The greys spread over the depths in the frame, which are returned; the least is greater if it is
 * empty. */
void view_depth(gxs_image *picture, const gxs_pixel_map *map, int32_t range[2]);

/* Returns a bit for each ID that shows. */
uint64_t view_polygon_ids(gxs_image *picture, const gxs_pixel_map *map);
gxs_rgba polygon_id_color(int id);

/* Enlarges the picture, and outlines each stored polygon on it: faintly, where it is hidden. */
bool view_wireframe(gxs_image *picture, const gxs_pixel_map *map, int scale, gxs_error *error);

void view_overdraw(gxs_image *picture, const gxs_pixel_map *map);
gxs_rgba overdraw_color(int count);

typedef enum { LINE_IN_TIME, LINE_BORROWING, LINE_LATE, LINE_STATE_COUNT } line_state;

/* A bar along each line, on which the middle of the picture is what the hardware can keep up. */
void view_line_load(gxs_image *picture, const gxs_render_timing *timing);
gxs_rgba line_state_color(line_state state);

/* Both pictures are the size of the screen. */
int count_differences(const gxs_image *picture, const gxs_image *other);
void view_differences(gxs_image *picture, const gxs_image *other);

/* Dims all but the pixels of a part, and draws a line around those. */
void view_highlight(gxs_image *picture, const gxs_pixel_map *map, viewer_part part);

#endif

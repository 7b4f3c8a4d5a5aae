/* Turns the list of things to draw into pixels, in software: the console's pixels must reach the screen as they are,
 * whatever the graphics driver. */
#ifndef VIEWER_PAINT_H
#define VIEWER_PAINT_H

#include "ui/ui.h"

typedef struct {
    uint32_t *pixels; /* 0xRRGGBB */
    int width, height;
    size_t stride; /* in pixels */
} ui_surface;

void ui_paint(const ui_context *ui, const ui_surface *surface);

#endif

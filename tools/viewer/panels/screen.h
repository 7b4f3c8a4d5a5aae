/* The whole window as an interface: it takes events, and leaves in `ui` the list of things to draw. */
#ifndef VIEWER_SCREEN_H
#define VIEWER_SCREEN_H

#include "state/viewer.h"
#include "ui/widgets.h"

enum { SCREEN_WIDTH = 1200, SCREEN_HEIGHT = 760, LEAST_SCREEN_WIDTH = 960, LEAST_SCREEN_HEIGHT = 600 };

/* Each panel has a list that scrolls, and some have more. */
enum { SCROLL_ANIMATIONS = PANEL_COUNT, SCROLL_NOTES, SCROLL_REPORT, SCROLL_COUNT };

/* Start from all zeros, with `viewer` and `ui.font` set, and call screen_resize. */
typedef struct {
    viewer_state *viewer;
    ui_context ui;
    ui_rect window;
    bool shows_keys;
    bool quits;

    ui_scroll scrolls[SCROLL_COUNT];
    bool reveals; /* the open panel is to scroll to what is chosen in it */
    ui_field filter;
    int texture; /* in the gallery */
    int light;
    size_t open_finding; /* from 1, or 0 */
} viewer_screen;

void screen_resize(viewer_screen *screen, int width, int height);
void screen_handle(viewer_screen *screen, const ui_event *event);

/* Makes the list of things to draw, if anything has changed since the last. */
bool screen_compose(viewer_screen *screen);

/* Where the console's picture is: a whole multiple of its size. */
ui_rect screen_picture(const viewer_screen *screen);

/* Appends the window's title. */
void screen_title(const viewer_screen *screen, gxs_buffer *title);

#endif

/* Controls. Each draws itself, and returns true if this pass's event used it. */
#ifndef VIEWER_WIDGETS_H
#define VIEWER_WIDGETS_H

#include "ui/ui.h"

bool ui_button(ui_context *ui, ui_rect rect, const char *label);
int ui_button_width(const ui_context *ui, const char *label);

typedef enum { UI_ICON_PLAY, UI_ICON_PAUSE, UI_ICON_BACK, UI_ICON_FORWARD } ui_icon;

bool ui_icon_button(ui_context *ui, ui_rect rect, ui_icon icon);

/* One of several. `labels` ends with NULL, and they share the room in proportion to their lengths. */
bool ui_segments(ui_context *ui, ui_rect rect, const char *const *labels, int *chosen);
bool ui_tabs(ui_context *ui, ui_rect rect, const char *const *labels, int *chosen);

/* These take the whole of `rect` as their target. */
bool ui_switch(ui_context *ui, ui_rect rect, bool *on);
bool ui_checkbox(ui_context *ui, ui_rect rect, bool *on);

/* True only when the value changes. */
bool ui_slider(ui_context *ui, ui_rect rect, ui_color color, int least, int greatest, int *value);

/* A thin bar across the middle of `rect`. */
void ui_meter(ui_context *ui, ui_rect rect, ui_color color, uint64_t used, uint64_t limit);

/* The background of a row in a list. */
bool ui_row(ui_context *ui, ui_rect rect, bool selected);

/* Shows a colour, even one like the panel's. */
void ui_swatch(ui_context *ui, ui_rect rect, ui_color color);

/* These cut their room off the top of `column`. */
void ui_heading(ui_context *ui, ui_rect *column, const char *title, const char *aside);
void ui_hint(ui_context *ui, ui_rect *column, const char *text);

/* ---- A line of text to type in */

typedef struct {
    char text[64];
    bool focused;
} ui_field;

void ui_text_field(ui_context *ui, ui_rect rect, ui_field *field, const char *placeholder);

/* False if the key is not the field's to take. */
bool ui_field_key(ui_field *field, uint32_t key);

/* ---- Scrolling. Between the two calls, cut rows off the top of the column that the first returns. */

typedef struct {
    int offset, content_height;
    ui_rect area, outer_clip;
} ui_scroll;

ui_rect ui_scroll_begin(ui_context *ui, ui_rect area, ui_scroll *scroll);
void ui_scroll_end(ui_context *ui, ui_rect column, ui_scroll *scroll);

/* Brings a row of the column into view. The next pass shows that. */
void ui_scroll_reveal(ui_scroll *scroll, ui_rect row);

#endif

/* An immediate-mode interface that knows no window system. A pass takes at most one event, and leaves a list of
 * things to draw. Widgets keep no state and have no IDs: one is held if the press began inside it. */
#ifndef VIEWER_UI_H
#define VIEWER_UI_H

#include "gxscope/image.h"

/* ---- Rectangles. Each cut takes a strip off one side of `from` and returns it. */

typedef struct {
    int x, y;
} ui_point;

typedef struct {
    int x, y, w, h;
} ui_rect;

ui_rect ui_cut_left(ui_rect *from, int width);
ui_rect ui_cut_right(ui_rect *from, int width);
ui_rect ui_cut_top(ui_rect *from, int height);
ui_rect ui_cut_bottom(ui_rect *from, int height);
ui_rect ui_inset(ui_rect rect, int across, int down);
ui_rect ui_centered(ui_rect around, int width, int height);
ui_rect ui_overlap(ui_rect a, ui_rect b);

static inline int ui_min(int a, int b) {
    return a < b ? a : b;
}

static inline int ui_max(int a, int b) {
    return a > b ? a : b;
}

static inline int ui_clamp(int value, int least, int greatest) {
    return ui_max(least, ui_min(value, greatest));
}

/* ---- The look */

typedef enum {
    UI_CANVAS = 0x131418,
    UI_PANEL = 0x1d1f25,
    UI_WELL = 0x16181d,
    UI_RULE = 0x2d3039,
    UI_CONTROL = 0x2b2e37,
    UI_CONTROL_HOVERED = 0x383c48,
    UI_ROW_HOVERED = 0x262931,
    UI_SELECTED = 0x2c4468,
    UI_ACCENT = 0x6aa5f8,
    UI_INK = 0xdfe2e8,
    UI_SOFT_INK = 0xa6adba,
    UI_FAINT_INK = 0x7b8292,
    UI_GOOD = 0x5fbf8f,
    UI_WARNING = 0xe6b450,
    UI_DANGER = 0xf2716b,
    UI_DANGER_PANEL = 0x3a1f22,
} ui_color; /* or any other 0xRRGGBB */

ui_color ui_color_of(gxs_rgba color);
ui_color ui_color_of_rgb15(uint32_t color);

enum { UI_MARGIN = 12, UI_GAP = 6, UI_ROW = 24, UI_LINE = 17, UI_RADIUS = 4 };

/* ---- Type */

typedef enum { UI_PLAIN, UI_BOLD, UI_SMALL, UI_MONO, UI_TITLE, UI_FACE_COUNT } ui_face;
typedef enum { UI_LEFT, UI_CENTER, UI_RIGHT } ui_alignment;

typedef struct {
    ui_face face;
    ui_color color;
    ui_alignment alignment;
} ui_style;

#define UI_STYLE(face, color) ((ui_style){face, color, UI_LEFT})

typedef struct {
    int advance;
    ui_rect box;       /* from the pen, which is halfway up the line */
    uint8_t *coverage; /* of the box, row by row */
} ui_glyph;

/* `glyph` never returns NULL, and its result lasts until the next call. */
typedef struct {
    void *user;
    const ui_glyph *(*glyph)(void *user, ui_face face, uint32_t character);
} ui_font;

/* The first character of valid UTF-8, or its glyph. `*text` then moves past it. */
uint32_t ui_next_character(const char **text);
const ui_glyph *ui_next_glyph(const ui_font *font, ui_face face, const char **text);

/* ---- Input */

typedef enum { UI_NO_EVENT, UI_MOVE, UI_PRESS, UI_RELEASE, UI_WHEEL, UI_KEY } ui_event_kind;

/* A key is the character that it types, or one of these. */
enum {
    UI_KEY_LEFT = 0x110000,
    UI_KEY_RIGHT,
    UI_KEY_UP,
    UI_KEY_DOWN,
    UI_KEY_PAGE_UP,
    UI_KEY_PAGE_DOWN,
    UI_KEY_HOME,
    UI_KEY_END,
    UI_KEY_TAB,
    UI_KEY_ENTER,
    UI_KEY_ESCAPE,
    UI_KEY_BACKSPACE,
    UI_KEY_F1,
    UI_KEY_F5,
    UI_KEY_SHIFTED = 1 << 24, /* added to those above */
    UI_KEY_CONTROL = 1 << 25, /* added to a letter */
};

typedef struct {
    ui_event_kind kind;
    ui_point at;         /* of a move, a press or a release */
    bool other_button;   /* the middle or the right one */
    bool shift, control; /* during a press */
    double notches;      /* of the wheel, away from the user */
    uint32_t key;
} ui_event;

/* ---- The list of things to draw */

typedef enum { UI_DRAW_BOX, UI_DRAW_ARROW_LEFT, UI_DRAW_ARROW_RIGHT, UI_DRAW_TEXT, UI_DRAW_IMAGE } ui_item_kind;

typedef struct {
    ui_item_kind kind;
    ui_rect rect, clip;
    ui_color color;
    int radius, transparency; /* of a box; the second is out of 255 */
    ui_face face;
    size_t text;            /* for ui_item_text */
    const gxs_image *image; /* fills `rect` with sharp pixels, over a chequerboard */
} ui_item;

/* All zeros, with a font, is ready for ui_begin. */
typedef struct {
    ui_font font;
    ui_event event;
    ui_point pointer;
    ui_point moved; /* by this event */
    ui_event press; /* the one that is held, if its kind is UI_PRESS */
    bool dragged;   /* the pointer has left the place of that press */
    ui_rect clip;
    gxs_buffer items, texts;
} ui_context;

void ui_begin(ui_context *ui, ui_rect window, const ui_event *event);
void ui_free(ui_context *ui);

/* NULL past the last. */
const ui_item *ui_item_at(const ui_context *ui, size_t index);
const char *ui_item_text(const ui_context *ui, const ui_item *item);

/* ---- Asking about a rectangle, as far as it shows */

bool ui_shows(const ui_context *ui, ui_rect rect);
bool ui_hovered(const ui_context *ui, ui_rect rect);
bool ui_pressed(const ui_context *ui, ui_rect rect); /* by this event, with the main button */
bool ui_held(const ui_context *ui, ui_rect rect);    /* with any button, up to and including the release */
double ui_wheel(const ui_context *ui, ui_rect rect);

/* ---- Drawing. Text may come from a file: it is escaped here. */

void ui_draw(ui_context *ui, ui_item item);
void ui_fill(ui_context *ui, ui_rect rect, ui_color color);
void ui_box(ui_context *ui, ui_rect rect, int radius, ui_color color);
void ui_outline(ui_context *ui, ui_rect rect, int thickness, ui_color color); /* around it */
void ui_image(ui_context *ui, ui_rect rect, const gxs_image *image);

enum { UI_TEXT_SIZE = 2048 };

/* Text as it is drawn. A path in a ROM may be Shift_JIS; what is neither that nor UTF-8 is escaped. */
void ui_make_legible(char out[UI_TEXT_SIZE], const char *text, size_t length);

int ui_text_width(const ui_context *ui, ui_face face, const char *text);

/* One line, ended with an ellipsis if it does not fit. Returns its width. */
int ui_text(ui_context *ui, ui_rect rect, ui_style style, const char *format, ...) GXS_PRINTF(4);

/* The same, but it loses its start, as suits a path. */
int ui_path(ui_context *ui, ui_rect rect, ui_style style, const char *path);

/* Wraps `text`, and cuts its lines off the top of `column`. UI_MONO is for reports: the rest of a line hangs
 * under it, and a line that is not indented stands out. */
void ui_paragraph(ui_context *ui, ui_rect *column, ui_style style, const char *text);

/* One line of text in at most `rows`. It loses its start, as suits an error that begins with a path. */
void ui_paragraph_tail(ui_context *ui, ui_rect *column, ui_style style, const char *text, int rows);

#endif

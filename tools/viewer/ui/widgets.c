#include "ui/widgets.h"

#include <string.h>

enum {
    BUTTON_PADDING = 10,
    KNOB = 12,
    TRACK = 4,
    WHEEL_STEP = 3 * UI_ROW,
    LEAST_THUMB = 28,
    ENDLESS = 1 << 30, /* the height of a column that scrolls */
};

/* ---- Buttons */

static bool button_face(ui_context *ui, ui_rect rect) {
    ui_box(ui, rect, UI_RADIUS, ui_hovered(ui, rect) ? UI_CONTROL_HOVERED : UI_CONTROL);
    return ui_pressed(ui, rect);
}

bool ui_button(ui_context *ui, ui_rect rect, const char *label) {
    bool pressed = button_face(ui, rect);
    ui_text(ui, rect, (ui_style){UI_PLAIN, UI_INK, UI_CENTER}, "%s", label);
    return pressed;
}

int ui_button_width(const ui_context *ui, const char *label) {
    return ui_text_width(ui, UI_PLAIN, label) + 2 * BUTTON_PADDING;
}

bool ui_icon_button(ui_context *ui, ui_rect rect, ui_icon icon) {
    enum { SIZE = 10, BAR = 2 };
    bool pressed = button_face(ui, rect);
    ui_rect shape = ui_centered(rect, SIZE, SIZE);
    if (icon == UI_ICON_PAUSE) {
        ui_fill(ui, ui_cut_left(&shape, 2 * BAR), UI_INK);
        ui_fill(ui, ui_cut_right(&shape, 2 * BAR), UI_INK);
        return pressed;
    }
    if (icon != UI_ICON_PLAY) {
        ui_fill(ui, icon == UI_ICON_BACK ? ui_cut_left(&shape, BAR) : ui_cut_right(&shape, BAR), UI_INK);
    }
    ui_item_kind arrow = icon == UI_ICON_BACK ? UI_DRAW_ARROW_LEFT : UI_DRAW_ARROW_RIGHT;
    ui_draw(ui, (ui_item){.kind = arrow, .rect = shape, .color = UI_INK});
    return pressed;
}

/* ---- Choices */

/* Cuts the share of the first of `labels` off the left of `rest`. */
static ui_rect cut_share(const ui_context *ui, ui_rect *rest, const char *const *labels) {
    int spare = rest->w;
    int count = 0;
    do {
        spare -= ui_text_width(ui, UI_PLAIN, labels[count]);
    } while (labels[++count]);
    return ui_cut_left(rest, ui_text_width(ui, UI_PLAIN, labels[0]) + spare / count);
}

static bool choose(ui_context *ui, ui_rect rect, const char *const *labels, int *chosen, bool as_tabs) {
    int before = *chosen;
    for (int i = 0; labels[i]; i++) {
        ui_rect share = cut_share(ui, &rect, labels + i);
        if (i == before && as_tabs) {
            ui_fill(ui, (ui_rect){share.x, share.y + share.h - 2, share.w, 2}, UI_ACCENT);
        } else if (i == before) {
            ui_box(ui, share, UI_RADIUS - 1, UI_SELECTED);
        }
        ui_color ink = i == before || ui_hovered(ui, share) ? UI_INK : UI_SOFT_INK;
        ui_text(ui, share, (ui_style){UI_PLAIN, ink, UI_CENTER}, "%s", labels[i]);
        *chosen = ui_pressed(ui, share) ? i : *chosen;
    }
    return *chosen != before;
}

bool ui_segments(ui_context *ui, ui_rect rect, const char *const *labels, int *chosen) {
    ui_box(ui, rect, UI_RADIUS, UI_WELL);
    return choose(ui, ui_inset(rect, 2, 2), labels, chosen, false);
}

bool ui_tabs(ui_context *ui, ui_rect rect, const char *const *labels, int *chosen) {
    ui_fill(ui, (ui_rect){rect.x, rect.y + rect.h - 1, rect.w, 1}, UI_RULE);
    return choose(ui, ui_inset(rect, UI_MARGIN, 0), labels, chosen, true);
}

static bool toggle(const ui_context *ui, ui_rect rect, bool *on) {
    bool pressed = ui_pressed(ui, rect);
    *on ^= pressed;
    return pressed;
}

bool ui_switch(ui_context *ui, ui_rect rect, bool *on) {
    enum { WIDTH = 30, HEIGHT = 16 };
    ui_rect rest = rect;
    ui_rect track = ui_centered(ui_cut_right(&rest, WIDTH), WIDTH, HEIGHT);
    ui_box(ui, track, HEIGHT / 2, *on ? UI_ACCENT : UI_CONTROL_HOVERED);
    ui_rect end = *on ? ui_cut_right(&track, HEIGHT) : ui_cut_left(&track, HEIGHT);
    ui_box(ui, ui_centered(end, KNOB, KNOB), KNOB / 2, *on ? UI_PANEL : UI_SOFT_INK);
    return toggle(ui, rect, on);
}

bool ui_checkbox(ui_context *ui, ui_rect rect, bool *on) {
    enum { SIZE = 14 };
    ui_rect box = ui_centered(rect, SIZE, SIZE);
    ui_box(ui, box, UI_RADIUS, ui_hovered(ui, rect) ? UI_INK : UI_FAINT_INK);
    ui_box(ui, ui_inset(box, 1, 1), UI_RADIUS - 1, UI_WELL);
    if (*on) {
        ui_box(ui, ui_inset(box, 3, 3), 2, UI_ACCENT);
    }
    return toggle(ui, rect, on);
}

bool ui_slider(ui_context *ui, ui_rect rect, ui_color color, int least, int greatest, int *value) {
    int before = *value;
    int64_t range = ui_max(greatest - least, 0);
    int travel = ui_max(rect.w - KNOB, 1);
    if (ui_held(ui, rect) && (ui->event.kind == UI_PRESS || ui->event.kind == UI_MOVE)) {
        int along = ui_clamp(ui->pointer.x - rect.x - KNOB / 2, 0, travel);
        *value = least + (int)((along * range + travel / 2) / travel);
    }
    int along = range ? (int)((int64_t)(ui_clamp(*value, least, greatest) - least) * travel / range) : 0;
    ui_rect track = ui_centered(rect, rect.w, TRACK);
    ui_box(ui, track, TRACK / 2, UI_CONTROL_HOVERED);
    if (range) {
        ui_box(ui, ui_cut_left(&track, along + KNOB / 2), TRACK / 2, color);
        ui_box(ui, ui_centered((ui_rect){rect.x + along, rect.y, KNOB, rect.h}, KNOB, KNOB), KNOB / 2, UI_INK);
    }
    return *value != before;
}

void ui_meter(ui_context *ui, ui_rect rect, ui_color color, uint64_t used, uint64_t limit) {
    ui_rect bar = ui_centered(rect, rect.w, TRACK);
    int filled = used < limit ? (int)(used * (uint64_t)bar.w / limit) : bar.w;
    ui_box(ui, bar, TRACK / 2, UI_CONTROL_HOVERED);
    ui_box(ui, ui_cut_left(&bar, used ? ui_max(filled, TRACK) : 0), TRACK / 2, color);
}

/* ---- Lists */

bool ui_row(ui_context *ui, ui_rect rect, bool selected) {
    if (selected || ui_hovered(ui, rect)) {
        ui_box(ui, rect, UI_RADIUS, selected ? UI_SELECTED : UI_ROW_HOVERED);
    }
    return ui_pressed(ui, rect);
}

void ui_swatch(ui_context *ui, ui_rect rect, ui_color color) {
    ui_box(ui, rect, UI_RADIUS - 1, UI_FAINT_INK);
    ui_box(ui, ui_inset(rect, 1, 1), UI_RADIUS - 2, color);
}

void ui_heading(ui_context *ui, ui_rect *column, const char *title, const char *aside) {
    ui_cut_top(column, UI_GAP + 2);
    ui_rect row = ui_cut_top(column, UI_ROW);
    ui_cut_left(&row, ui_text(ui, row, UI_STYLE(UI_BOLD, UI_INK), "%s", title) + UI_MARGIN);
    ui_path(ui, row, (ui_style){UI_SMALL, UI_FAINT_INK, UI_RIGHT}, aside);
    ui_cut_top(column, 2);
}

void ui_hint(ui_context *ui, ui_rect *column, const char *text) {
    ui_cut_top(column, 2);
    ui_paragraph(ui, column, UI_STYLE(UI_SMALL, UI_SOFT_INK), text);
    ui_cut_top(column, 2);
}

/* ---- Typing */

void ui_text_field(ui_context *ui, ui_rect rect, ui_field *field, const char *placeholder) {
    field->focused |= ui_pressed(ui, rect);
    ui_box(ui, rect, UI_RADIUS, field->focused ? UI_ACCENT : UI_RULE);
    ui_box(ui, ui_inset(rect, 1, 1), UI_RADIUS - 1, UI_WELL);
    ui_rect inner = ui_inset(rect, BUTTON_PADDING, UI_GAP);
    ui_cut_left(&inner, ui_text(ui, inner, UI_STYLE(UI_PLAIN, UI_INK), "%s", field->text));
    if (field->focused) {
        ui_fill(ui, ui_cut_left(&inner, 1), UI_INK);
    } else if (!field->text[0]) {
        ui_text(ui, inner, UI_STYLE(UI_PLAIN, UI_FAINT_INK), "%s", placeholder);
    }
}

/* Writes a character as UTF-8, and returns its length. */
static size_t encode(uint32_t character, char *out) {
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    *out++ = (char)(leads[more] | character >> 6 * more);
    for (int i = more - 1; i >= 0; i--) {
        *out++ = (char)(0x80 | (character >> 6 * i & 0x3F));
    }
    return (size_t)more + 1;
}

bool ui_field_key(ui_field *field, uint32_t key) {
    enum { LONGEST_CHARACTER = 4 };
    size_t length = strlen(field->text);
    if (!field->focused) {
        return false;
    }
    if (key == UI_KEY_ENTER || key == UI_KEY_ESCAPE) {
        field->focused = false;
        length = key == UI_KEY_ESCAPE ? 0 : length;
    } else if (key == UI_KEY_BACKSPACE) {
        while (length > 0 && (field->text[--length] & 0xC0) == 0x80) {
        }
    } else if (key < ' ' || key >= UI_KEY_LEFT) {
        return false;
    } else if (length + LONGEST_CHARACTER < sizeof field->text) {
        length += encode(key, field->text + length);
    }
    field->text[length] = 0;
    return true;
}

/* ---- Scrolling */

static int scroll_range(const ui_scroll *scroll) {
    return ui_max(scroll->content_height - scroll->area.h, 0);
}

/* It lies in the margin, where no row does. */
static void scroll_bar(ui_context *ui, ui_scroll *scroll) {
    ui_rect rest = scroll->area;
    ui_rect gutter = ui_inset(ui_cut_right(&rest, UI_MARGIN), 0, 2);
    int thumb = ui_max((int)((int64_t)gutter.h * scroll->area.h / scroll->content_height), LEAST_THUMB);
    int travel = ui_max(gutter.h - thumb, 1);
    if (ui_held(ui, gutter)) {
        int64_t along = ui_clamp(ui->pointer.y - gutter.y - thumb / 2, 0, travel);
        scroll->offset = (int)(along * scroll_range(scroll) / travel);
    }
    int top = gutter.y + (int)((int64_t)scroll->offset * travel / scroll_range(scroll));
    ui_box(ui, ui_centered((ui_rect){gutter.x, top, gutter.w, thumb}, TRACK, thumb), TRACK / 2,
           ui_hovered(ui, gutter) ? UI_SOFT_INK : UI_CONTROL_HOVERED);
}

ui_rect ui_scroll_begin(ui_context *ui, ui_rect area, ui_scroll *scroll) {
    scroll->area = area;
    scroll->outer_clip = ui->clip;
    scroll->offset = ui_clamp(scroll->offset - (int)(ui_wheel(ui, area) * WHEEL_STEP), 0, scroll_range(scroll));
    ui->clip = ui_overlap(ui->clip, area);
    if (scroll_range(scroll) > 0) {
        scroll_bar(ui, scroll);
    }
    return (ui_rect){area.x + UI_MARGIN, area.y - scroll->offset, ui_max(area.w - 2 * UI_MARGIN, 0), ENDLESS};
}

void ui_scroll_end(ui_context *ui, ui_rect column, ui_scroll *scroll) {
    scroll->content_height = ENDLESS - column.h + UI_GAP;
    ui->clip = scroll->outer_clip;
}

void ui_scroll_reveal(ui_scroll *scroll, ui_rect row) {
    ui_rect comfortable = ui_inset(scroll->area, 0, ui_min(2 * row.h, scroll->area.h / 3));
    scroll->offset += ui_min(row.y - comfortable.y, 0) + ui_max(row.y + row.h - comfortable.y - comfortable.h, 0);
}

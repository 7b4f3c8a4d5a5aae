/* Rectangles, the pointer, and the list of things to draw. */
#include "ui/ui.h"

#include <stdlib.h>

enum { DRAG_THRESHOLD = 3 };

/* ---- Rectangles */

ui_rect ui_cut_left(ui_rect *from, int width) {
    ui_rect strip = {from->x, from->y, ui_clamp(width, 0, from->w), from->h};
    from->x += strip.w;
    from->w -= strip.w;
    return strip;
}

ui_rect ui_cut_right(ui_rect *from, int width) {
    width = ui_clamp(width, 0, from->w);
    from->w -= width;
    return (ui_rect){from->x + from->w, from->y, width, from->h};
}

ui_rect ui_cut_top(ui_rect *from, int height) {
    ui_rect strip = {from->x, from->y, from->w, ui_clamp(height, 0, from->h)};
    from->y += strip.h;
    from->h -= strip.h;
    return strip;
}

ui_rect ui_cut_bottom(ui_rect *from, int height) {
    height = ui_clamp(height, 0, from->h);
    from->h -= height;
    return (ui_rect){from->x, from->y + from->h, from->w, height};
}

ui_rect ui_inset(ui_rect rect, int across, int down) {
    return (ui_rect){rect.x + across, rect.y + down, ui_max(rect.w - 2 * across, 0), ui_max(rect.h - 2 * down, 0)};
}

ui_rect ui_centered(ui_rect around, int width, int height) {
    return (ui_rect){around.x + (around.w - width) / 2, around.y + (around.h - height) / 2, width, height};
}

ui_rect ui_overlap(ui_rect a, ui_rect b) {
    int x = ui_max(a.x, b.x);
    int y = ui_max(a.y, b.y);
    return (ui_rect){x, y, ui_max(ui_min(a.x + a.w, b.x + b.w) - x, 0), ui_max(ui_min(a.y + a.h, b.y + b.h) - y, 0)};
}

static bool contains(ui_rect rect, ui_point point) {
    return point.x >= rect.x && point.x < rect.x + rect.w && point.y >= rect.y && point.y < rect.y + rect.h;
}

/* ---- Colours */

ui_color ui_color_of(gxs_rgba color) {
    return (ui_color)(color.r << 16 | color.g << 8 | color.b);
}

static uint8_t widen(uint32_t color, gxs_field channel) {
    return (uint8_t)(gxs_get(color, channel) * UINT8_MAX / gxs_get(UINT32_MAX, channel));
}

ui_color ui_color_of_rgb15(uint32_t color) {
    return ui_color_of((gxs_rgba){widen(color, GXS_RED), widen(color, GXS_GREEN), widen(color, GXS_BLUE), 0});
}

/* ---- Passes */

void ui_begin(ui_context *ui, ui_rect window, const ui_event *event) {
    if (ui->event.kind == UI_RELEASE) {
        ui->press.kind = UI_NO_EVENT;
    }
    ui->event = *event;
    ui->moved = (ui_point){0};
    if (event->kind == UI_MOVE || event->kind == UI_PRESS || event->kind == UI_RELEASE) {
        ui->moved = (ui_point){event->at.x - ui->pointer.x, event->at.y - ui->pointer.y};
        ui->pointer = event->at;
    }
    if (event->kind == UI_PRESS) {
        ui->press = *event;
        ui->dragged = false;
    }
    ui_point travel = {ui->pointer.x - ui->press.at.x, ui->pointer.y - ui->press.at.y};
    if (!ui->dragged && abs(travel.x) + abs(travel.y) > DRAG_THRESHOLD) {
        ui->dragged = true;
        ui->moved = travel;
    }
    ui->clip = window;
    gxs_buffer_clear(&ui->items);
    gxs_buffer_clear(&ui->texts);
}

void ui_free(ui_context *ui) {
    gxs_buffer_free(&ui->items);
    gxs_buffer_free(&ui->texts);
}

const ui_item *ui_item_at(const ui_context *ui, size_t index) {
    return index < ui->items.size / sizeof(ui_item) ? (const ui_item *)ui->items.data + index : NULL;
}

const char *ui_item_text(const ui_context *ui, const ui_item *item) {
    return item->kind == UI_DRAW_TEXT && !ui->texts.failed ? gxs_buffer_text(&ui->texts) + item->text : "";
}

/* ---- Asking */

bool ui_shows(const ui_context *ui, ui_rect rect) {
    ui_rect shown = ui_overlap(rect, ui->clip);
    return shown.w > 0 && shown.h > 0;
}

bool ui_held(const ui_context *ui, ui_rect rect) {
    return ui->press.kind == UI_PRESS && contains(ui_overlap(rect, ui->clip), ui->press.at);
}

bool ui_hovered(const ui_context *ui, ui_rect rect) {
    return contains(ui_overlap(rect, ui->clip), ui->pointer) && (ui->press.kind != UI_PRESS || ui_held(ui, rect));
}

bool ui_pressed(const ui_context *ui, ui_rect rect) {
    return ui->event.kind == UI_PRESS && !ui->event.other_button && ui_held(ui, rect);
}

double ui_wheel(const ui_context *ui, ui_rect rect) {
    return ui->event.kind == UI_WHEEL && ui_hovered(ui, rect) ? ui->event.notches : 0;
}

/* ---- Drawing */

void ui_draw(ui_context *ui, ui_item item) {
    if (ui_shows(ui, item.rect)) {
        item.clip = ui->clip;
        gxs_buffer_append(&ui->items, &item, sizeof item);
    }
}

void ui_box(ui_context *ui, ui_rect rect, int radius, ui_color color) {
    ui_draw(ui, (ui_item){.kind = UI_DRAW_BOX, .rect = rect, .radius = radius, .color = color});
}

void ui_fill(ui_context *ui, ui_rect rect, ui_color color) {
    ui_box(ui, rect, 0, color);
}

void ui_outline(ui_context *ui, ui_rect rect, int thickness, ui_color color) {
    ui_rect outer = ui_inset(rect, -thickness, -thickness);
    ui_fill(ui, ui_cut_top(&outer, thickness), color);
    ui_fill(ui, ui_cut_bottom(&outer, thickness), color);
    ui_fill(ui, ui_cut_left(&outer, thickness), color);
    ui_fill(ui, ui_cut_right(&outer, thickness), color);
}

void ui_image(ui_context *ui, ui_rect rect, const gxs_image *image) {
    if (image->pixels) {
        ui_draw(ui, (ui_item){.kind = UI_DRAW_IMAGE, .rect = rect, .image = image});
    }
}

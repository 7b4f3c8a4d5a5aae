#include "ui/paint.h"

#include <math.h>
#include <string.h>

enum { OPAQUE = 255, CHEQUER_SIZE = 8, DARK_CHEQUER = 0x30333a, LIGHT_CHEQUER = 0x3e424b };

static uint32_t *row_of(const ui_surface *surface, int y) {
    return surface->pixels + (size_t)y * surface->stride;
}

static uint32_t blend(uint32_t under, uint32_t over, int alpha) {
    const uint32_t red_blue = 0xFF00FF;
    const uint32_t green = 0x00FF00;
    uint32_t weight = (uint32_t)(alpha + (alpha >> 7)); /* out of 256 */
    return (((over & red_blue) * weight + (under & red_blue) * (256 - weight)) >> 8 & red_blue) |
           (((over & green) * weight + (under & green) * (256 - weight)) >> 8 & green);
}

static int alpha_of(double coverage) {
    return ui_clamp((int)(coverage * OPAQUE), 0, OPAQUE);
}

/* How far the middle of a pixel is beyond the straight part of a rounded side. */
static double overhang(int at, int start, int length, int radius) {
    return fmax(fmax(start + radius - (at + 0.5), at + 0.5 - (start + length - radius)), 0);
}

static void paint_corner(const ui_item *box, uint32_t *row, int start, int stop, double down) {
    for (int x = start; x < stop; x++) {
        double across = overhang(x, box->rect.x, box->rect.w, box->radius);
        double coverage = box->radius + 0.5 - sqrt(across * across + down * down);
        row[x] = blend(row[x], box->color, alpha_of(coverage) * (OPAQUE - box->transparency) / OPAQUE);
    }
}

static void paint_run(uint32_t *pixels, int count, uint32_t color, int opacity) {
    for (int i = 0; i < count; i++) {
        pixels[i] = opacity == OPAQUE ? color : blend(pixels[i], color, opacity);
    }
}

static void paint_box(const ui_item *box, ui_rect shown, const ui_surface *surface) {
    int end = shown.x + shown.w;
    for (int y = shown.y; y < shown.y + shown.h; y++) {
        uint32_t *row = row_of(surface, y);
        double down = overhang(y, box->rect.y, box->rect.h, box->radius);
        int corner = down > 0 ? box->radius : 0;
        int start = ui_clamp(box->rect.x + corner, shown.x, end);
        int stop = ui_clamp(box->rect.x + box->rect.w - corner, start, end);
        paint_corner(box, row, shown.x, start, down);
        paint_run(row + start, stop - start, box->color, OPAQUE - box->transparency);
        paint_corner(box, row, stop, end, down);
    }
}

static void paint_arrow(const ui_item *arrow, ui_rect shown, const ui_surface *surface) {
    ui_rect rect = arrow->rect;
    for (int y = shown.y; y < shown.y + shown.h; y++) {
        for (int x = shown.x; x < shown.x + shown.w; x++) {
            double from_tip = arrow->kind == UI_DRAW_ARROW_LEFT ? x + 0.5 - rect.x : rect.x + rect.w - (x + 0.5);
            double coverage = from_tip / rect.w * rect.h / 2 - fabs(y + 0.5 - rect.y - rect.h / 2.0) + 0.5;
            row_of(surface, y)[x] = blend(row_of(surface, y)[x], arrow->color, alpha_of(coverage));
        }
    }
}

static void paint_text(const ui_context *ui, const ui_item *item, ui_rect clip, const ui_surface *surface) {
    ui_point pen = {item->rect.x, item->rect.y + item->rect.h / 2};
    for (const char *text = ui_item_text(ui, item); *text;) {
        const ui_glyph *glyph = ui_next_glyph(&ui->font, item->face, &text);
        ui_rect box = {pen.x + glyph->box.x, pen.y + glyph->box.y, glyph->box.w, glyph->box.h};
        ui_rect shown = ui_overlap(box, clip);
        for (int y = shown.y; y < shown.y + shown.h; y++) {
            uint32_t *row = row_of(surface, y);
            for (int x = shown.x; x < shown.x + shown.w; x++) {
                row[x] = blend(row[x], item->color, glyph->coverage[(y - box.y) * box.w + x - box.x]);
            }
        }
        pen.x += glyph->advance;
    }
}

static uint32_t chequer(int x, int y) {
    return (x / CHEQUER_SIZE + y / CHEQUER_SIZE) % 2 ? DARK_CHEQUER : LIGHT_CHEQUER;
}

/* Returns whether the row is opaque, so that it may be repeated. */
static bool paint_image_row(const ui_item *item, const gxs_rgba *source, ui_rect shown, int y, uint32_t *row) {
    ui_rect rect = item->rect;
    int width = item->image->width;
    int along = (shown.x - rect.x) * width;
    int remainder = along % rect.w;
    bool opaque = true;
    source += along / rect.w;
    for (int x = shown.x, end = shown.x + shown.w; x < end;) {
        gxs_rgba texel = *source;
        uint32_t color = (uint32_t)(texel.r << 16 | texel.g << 8 | texel.b);
        opaque &= texel.a == OPAQUE;
        for (; remainder < rect.w && x < end; remainder += width, x++) {
            row[x] = texel.a == OPAQUE ? color : blend(chequer(x - rect.x, y - rect.y), color, texel.a);
        }
        for (; remainder >= rect.w; remainder -= rect.w) {
            source++;
        }
    }
    return opaque;
}

static void paint_image(const ui_item *item, ui_rect shown, const ui_surface *surface) {
    const gxs_image *image = item->image;
    const gxs_rgba *repeatable = NULL;
    for (int y = shown.y; y < shown.y + shown.h; y++) {
        const gxs_rgba *source = image->pixels + (y - item->rect.y) * image->height / item->rect.h * image->width;
        if (source == repeatable) {
            memcpy(row_of(surface, y) + shown.x, row_of(surface, y - 1) + shown.x, (size_t)shown.w * sizeof(uint32_t));
        } else {
            repeatable = paint_image_row(item, source, shown, y, row_of(surface, y)) ? source : NULL;
        }
    }
}

void ui_paint(const ui_context *ui, const ui_surface *surface) {
    const ui_item *item = NULL;
    for (size_t i = 0; (item = ui_item_at(ui, i)); i++) {
        ui_rect clip = ui_overlap(item->clip, (ui_rect){0, 0, surface->width, surface->height});
        ui_rect shown = ui_overlap(item->rect, clip);
        if (shown.w == 0) {
            continue;
        }
        switch (item->kind) {
        case UI_DRAW_BOX:
            paint_box(item, shown, surface);
            break;
        case UI_DRAW_ARROW_LEFT:
        case UI_DRAW_ARROW_RIGHT:
            paint_arrow(item, shown, surface);
            break;
        case UI_DRAW_TEXT:
            paint_text(ui, item, clip, surface);
            break;
        case UI_DRAW_IMAGE:
            paint_image(item, shown, surface);
            break;
        }
    }
}

/* The scales under the heat maps of a picture. They have only figures, so a dozen glyphs are all the font. */
#include "profile/profile.h"

#include <stdio.h>
#include <string.h>

enum { GLYPH_WIDTH = 3, GLYPH_HEIGHT = 5, ZOOM = 2, ADVANCE = (GLYPH_WIDTH + 1) * ZOOM };

static const gxs_rgba white = {UINT8_MAX, UINT8_MAX, UINT8_MAX, UINT8_MAX};

static void fill_columns(gxs_image *image, int first, int end, gxs_rgba color) {
    for (int y = 0; y < image->height; y++) {
        for (int x = first; x < end; x++) {
            image->pixels[y * image->width + x] = color;
        }
    }
}

static void write_label(gxs_image *image, int middle, const char *text, gxs_rgba color) {
    static const char characters[] = "0123456789+%";
    /* An octal digit is a row of three pixels. */
    static const uint16_t glyphs[] = {075557, 026227, 071747, 071717, 055711, 074717,
                                      074757, 071111, 075757, 075717, 002720, 051245};
    int left = middle - ((int)strlen(text) * ADVANCE - ZOOM) / 2;
    int top = (image->height - GLYPH_HEIGHT * ZOOM) / 2;
    for (; *text; text++, left += ADVANCE) {
        unsigned glyph = glyphs[strchr(characters, *text) - characters];
        for (int y = 0; y < GLYPH_HEIGHT * ZOOM; y++) {
            for (int x = 0; x < GLYPH_WIDTH * ZOOM; x++) {
                if (glyph >> (GLYPH_WIDTH * (GLYPH_HEIGHT - y / ZOOM) - 1 - x / ZOOM) & 1) {
                    image->pixels[(top + y) * image->width + left + x] = color;
                }
            }
        }
    }
}

bool gxs_draw_overdraw_legend(gxs_image *image, gxs_error *error) {
    enum { DARK_LEVELS = 3 };
    if (!gxs_image_create(image, GXS_SCREEN_WIDTH, GXS_LEGEND_HEIGHT, error)) {
        return false;
    }
    for (int level = 0; level < GXS_HEAT_LEVELS; level++) {
        int first = level * GXS_SCREEN_WIDTH / GXS_HEAT_LEVELS;
        int end = (level + 1) * GXS_SCREEN_WIDTH / GXS_HEAT_LEVELS;
        char label[16];
        snprintf(label, sizeof label, "%d%s", level, level == GXS_HEAT_LEVELS - 1 ? "+" : "");
        fill_columns(image, first, end, gxs_heat_color(level));
        write_label(image, (first + end) / 2, label, level < DARK_LEVELS ? white : gxs_heat_color(0));
    }
    return true;
}

bool gxs_draw_line_load_legend(gxs_image *image, gxs_error *error) {
    static const char *const shares[] = {"50%", "100%", "150%"};
    if (!gxs_image_create(image, GXS_SCREEN_WIDTH, GXS_LEGEND_HEIGHT, error)) {
        return false;
    }
    fill_columns(image, 0, GXS_SCREEN_WIDTH, gxs_heat_color(0));
    for (int i = 0; i < (int)GXS_COUNT(shares); i++) {
        write_label(image, (i + 1) * GXS_SUSTAINED_BAR_WIDTH / 2, shares[i], white);
    }
    return true;
}

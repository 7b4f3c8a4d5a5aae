/* Heat maps. */
#include "profile/profile.h"

enum { GAP = 4, PANELS = 3, DIMMING = 4 };

gxs_rgba gxs_heat_color(int level) {
    static const gxs_rgba colors[GXS_HEAT_LEVELS] = {
        {16, 18, 28, 255},   {38, 70, 140, 255},  {30, 140, 160, 255}, {70, 180, 100, 255},  {190, 210, 60, 255},
        {250, 180, 40, 255}, {240, 110, 40, 255}, {220, 45, 60, 255},  {255, 225, 235, 255},
    };
    return colors[level < GXS_HEAT_LEVELS ? level : GXS_HEAT_LEVELS - 1];
}

bool gxs_draw_overdraw(const gxs_profile *profile, gxs_image *image, gxs_error *error) {
    if (!gxs_image_create(image, GXS_SCREEN_WIDTH, GXS_SCREEN_HEIGHT, error)) {
        return false;
    }
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        for (int x = 0; x < GXS_SCREEN_WIDTH; x++) {
            image->pixels[y * GXS_SCREEN_WIDTH + x] = gxs_heat_color(profile->pixels.pixels[y][x].fragments);
        }
    }
    return true;
}

static gxs_rgba dim(gxs_rgba color) {
    return (gxs_rgba){color.r / DIMMING, color.g / DIMMING, color.b / DIMMING, UINT8_MAX};
}

/* A bar for each line. One that reaches the dotted middle takes all the time that can be kept up, and is orange. */
bool gxs_draw_line_load(const gxs_profile *profile, gxs_image *image, gxs_error *error) {
    static const gxs_rgba white = {UINT8_MAX, UINT8_MAX, UINT8_MAX, UINT8_MAX};
    if (!gxs_image_from_frame(image, &profile->pixels.frame, error)) {
        return false;
    }
    for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
        uint64_t units = profile->usage.timing.line_units[y];
        uint64_t length = (units * GXS_SUSTAINED_BAR_WIDTH + GXS_SUSTAINED_LINE_UNITS - 1) / GXS_SUSTAINED_LINE_UNITS;
        uint64_t level = 1 + units * 5 / GXS_SUSTAINED_LINE_UNITS;
        gxs_rgba *row = &image->pixels[y * GXS_SCREEN_WIDTH];
        for (uint32_t x = 0; x < GXS_SCREEN_WIDTH; x++) {
            row[x] = x < length ? gxs_heat_color(level < GXS_HEAT_LEVELS - 2 ? (int)level : GXS_HEAT_LEVELS - 2)
                                : dim(row[x]);
        }
        row[GXS_SUSTAINED_BAR_WIDTH] = y % 4 < 2 ? white : row[GXS_SUSTAINED_BAR_WIDTH];
    }
    return true;
}

bool gxs_profile_draw(const gxs_profile *profile, gxs_image *image, gxs_error *error) {
    enum { PITCH = GXS_SCREEN_WIDTH + GAP, LEGEND_TOP = GXS_SCREEN_HEIGHT + GAP };
    gxs_image panels[PANELS] = {{0}};
    gxs_image legends[PANELS] = {{0}}; /* the frame has none */
    *image = (gxs_image){0};
    bool ok = gxs_image_from_frame(&panels[0], &profile->pixels.frame, error) &&
              gxs_draw_overdraw(profile, &panels[1], error) && gxs_draw_overdraw_legend(&legends[1], error) &&
              gxs_draw_line_load(profile, &panels[2], error) && gxs_draw_line_load_legend(&legends[2], error) &&
              gxs_image_create(image, PANELS * PITCH - GAP, LEGEND_TOP + GXS_LEGEND_HEIGHT, error);
    for (int i = 0; i < PANELS; i++) {
        if (ok) {
            gxs_image_paste(image, &panels[i], i * PITCH, 0);
            gxs_image_paste(image, &legends[i], i * PITCH, LEGEND_TOP);
        }
        gxs_image_free(&panels[i]);
        gxs_image_free(&legends[i]);
    }
    return ok;
}

/* The submarine's textures, painted from distances to simple shapes, and written as pvr files. */
#include "sprite.h"

#include <math.h>

typedef struct {
    double x, y;
} spot;

/* ---- Shapes: negative inside, and about the distance to the outline in texels */

static double ellipse(spot p, double x, double y, double wide, double tall) {
    double u = (p.x - x) / wide;
    double v = (p.y - y) / tall;
    double steepness = sqrt(u * u / (wide * wide) + v * v / (tall * tall));
    double radius = sqrt(u * u + v * v);
    return steepness > 0 ? radius * (radius - 1) / steepness : -fmin(wide, tall);
}

static double disc(spot p, double x, double y, double radius) {
    return ellipse(p, x, y, radius, radius);
}

static double slab(spot p, double x, double y, double wide, double tall, double rounding) {
    double u = fabs(p.x - x) - wide + rounding;
    double v = fabs(p.y - y) - tall + rounding;
    return sqrt(fmax(u, 0) * fmax(u, 0) + fmax(v, 0) * fmax(v, 0)) + fmin(fmax(u, v), 0) - rounding;
}

/* ---- Solid things, in one palette */

enum {
    CLEAR,
    INK,
    YELLOW,
    CREAM,
    OCHRE,
    RUST,
    RED,
    MAROON,
    STEEL,
    SLATE,
    WHITE,
    SKY,
    BLUE,
    ORANGE,
    PEACH,
    COLOR_COUNT = 16
};

static const uint32_t palette[COLOR_COUNT] = {
    [INK] = 0xFF181830, [YELLOW] = 0xFFFFC828, [CREAM] = 0xFFFFF0A0,  [OCHRE] = 0xFFE09818, [RUST] = 0xFFB06818,
    [RED] = 0xFFE84838, [MAROON] = 0xFFA02838, [STEEL] = 0xFFB8C8D8,  [SLATE] = 0xFF687898, [WHITE] = 0xFFFFFFFF,
    [SKY] = 0xFF88E0F8, [BLUE] = 0xFF3090D0,   [ORANGE] = 0xFFFF7828, [PEACH] = 0xFFFFC090,
};

/* A shape with an outline, over what is there. */
static int inked(int under, double distance, int color) {
    return distance < -1.2 ? color : distance < 0 ? INK : under;
}

static int paint_plating(spot p) {
    double low = p.y - 38 + (p.x - 66) * (p.x - 66) / 420; /* bands that follow the belly */
    bool seam = (int)p.x == 32 || (int)p.x == 104;
    bool rivet = ((int)p.x == 35 || (int)p.x == 101) && (int)p.y % 4 == 0;
    if (p.x > 112) {
        return low > 12 ? MAROON : RED;
    }
    if (seam || rivet || low > 19) {
        return RUST;
    }
    bool shine = ellipse(p, 70, 38, 48, 19) < 0 && ellipse(p, 70, 41.5, 52, 19) > 0 && p.y < 30;
    return shine ? CREAM : low > 11 ? OCHRE : YELLOW;
}

static int paint_hull(spot p) {
    spot swept = {p.x + fabs(p.y - 38) / 3, p.y};
    int color = inked(CLEAR, slab(swept, 18, 38, 8, 22, 4), p.y > 38 ? MAROON : RED);
    color = inked(color, slab((spot){p.x - (p.y - 12) / 8, p.y}, 66, 15, 16, 11, 4),
                  p.y < 9    ? RED
                  : p.x < 56 ? OCHRE
                             : YELLOW);
    color = inked(color, slab(p, 8, 38, 8, 4, 2), SLATE);
    color = inked(color, ellipse(p, 67, 38, 57, 23), paint_plating(p));
    for (int x = 48; x <= 88; x += 20) {
        bool glint = disc(p, x - 2, 35, 1.6) < 0;
        color = inked(color, disc(p, x, 37, 8.6), p.y - 37 > x - p.x ? SLATE : STEEL);
        color = inked(color, disc(p, x, 37, 6.2), glint ? WHITE : disc(p, x - 2, 35, 5) < 0 ? SKY : BLUE);
    }
    return inked(color, ellipse(p, 122, 38, 5, 7), CREAM);
}

static int paint_propeller(spot p, int frame) {
    static const double reaches[PROPELLER_FRAMES] = {7.5, 6, 3, 6};
    double reach = reaches[frame];
    int color = inked(CLEAR, ellipse(p, 8, 16 - reach, 4, reach), frame < 2 ? STEEL : SLATE);
    color = inked(color, ellipse(p, 8, 16 + reach, 4, reach), frame < 2 ? SLATE : STEEL);
    return inked(color, ellipse(p, 8, 16, 6, 3.4), RED);
}

static int paint_fish(spot p, int frame) {
    int color = inked(CLEAR, fmax(ellipse(p, 7, 7 + 2 * frame, 5, 6), -disc(p, 0, 7 + 2 * frame, 4)), PEACH);
    double band = fabs(fabs(p.x - 17.5 + (p.y - 8) * (p.y - 8) / 20) - 3.5);
    color = inked(color, ellipse(p, 19, 8, 11, 6.6), band < 1.3 ? WHITE : ORANGE);
    return disc(p, 25.5, 6.5, 1.1) < 0 ? INK : color;
}

/* It lies on its side, and its cell stands it up. */
static int paint_periscope(spot p) {
    int color = inked(CLEAR, fmin(slab(p, 13, 5, 15, 3, 3), slab(p, 25, 7, 4, 5, 3)), p.y < 5 ? STEEL : SLATE);
    return inked(color, slab(p, 25, 12.5, 5, 2.5, 1), SKY);
}

static int paint_parts(spot p) {
    if (p.y < FISH_TOP) {
        return paint_propeller((spot){fmod(p.x, 16), p.y}, (int)p.x / 16);
    }
    if (p.y < PERISCOPE_TOP) {
        return paint_fish((spot){fmod(p.x, 32), p.y - FISH_TOP}, (int)p.x / 32);
    }
    p.y -= PERISCOPE_TOP;
    return p.x < LAMP_LEFT
               ? paint_periscope(p)
               : inked(CLEAR, disc(p, LAMP_LEFT + 8, 8, 4.6), disc(p, LAMP_LEFT + 7, 7, 1.4) < 0 ? WHITE : RED);
}

/* ---- Light and air: white, with an alpha from 0 to 15 */

static int to_alpha(double opacity) {
    return (int)(15 * fmin(fmax(opacity, 0), 1) + 0.5);
}

static int paint_beam(spot p) {
    double across = fabs(p.y - 32) / (4 + p.x * 0.42);
    return to_alpha(fmin(2 * (1 - across), 1) * (1 - p.x / 64));
}

static int paint_bubble(spot p) {
    double rim = disc(p, 8, 8, 6);
    return to_alpha(fmax(fmax(1.2 - fabs(rim), rim < 0 ? 0.25 : 0), 0.5 - disc(p, 6, 6, 1.3)));
}

static int paint_splash(spot p) {
    spot folded = {fmax(fabs(p.x - 8), fabs(p.y - 8)), fmin(fabs(p.x - 8), fabs(p.y - 8))};
    return to_alpha(0.5 - fmin(disc(folded, 6, 0, 1.2), disc(folded, 4.4, 4.4, 1)));
}

/* ---- Files */

enum { ARGB1555 = 0, ARGB4444 = 2, TWIDDLED = 0x01, PALETTE_4_BIT = 0x05, TWIDDLED_RECTANGLE = 0x0D };

static const struct {
    const char *name;
    int width, height, color_format, layout;
    int (*paint)(spot p);
} arts[ART_COUNT] = {
    [ART_HULL] = {"hull", 128, 64, ARGB1555, TWIDDLED_RECTANGLE, paint_hull},
    [ART_PARTS] = {"parts", PARTS_SIDE, PARTS_SIDE, ARGB1555, PALETTE_4_BIT, paint_parts},
    [ART_BEAM] = {"beam", 64, 64, ARGB4444, TWIDDLED, paint_beam},
    [ART_BUBBLE] = {"bubble", 16, 16, ARGB4444, TWIDDLED, paint_bubble},
    [ART_SPLASH] = {"splash", 16, 16, ARGB4444, TWIDDLED, paint_splash},
};

const char *sprite_art_name(int art) {
    return arts[art].name;
}

static uint32_t to_1555(uint32_t argb) {
    return (argb >> 31) << 15 | (argb >> 19 & 31) << 10 | (argb >> 11 & 31) << 5 | (argb >> 3 & 31);
}

/* The bits of a twiddled texel's number are those of y and of x in turn. No texture here is taller than wide. */
static uint32_t paint_twiddled(int art, int number) {
    int side = arts[art].height;
    int x = number / (side * side) * side;
    int y = 0;
    for (int bit = 0; 1 << bit < side; bit++) {
        y += (number >> 2 * bit & 1) << bit;
        x += (number >> (2 * bit + 1) & 1) << bit;
    }
    return (uint32_t)arts[art].paint((spot){x + 0.5, y + 0.5});
}

void write_sprite_pvr(int art, gxs_buffer *out) {
    int count = arts[art].width * arts[art].height;
    bool indexed = arts[art].layout == PALETTE_4_BIT;
    gxs_buffer_printf(out, "GBIX");
    gxs_buffer_u32(out, 8);
    gxs_buffer_u32(out, art);
    gxs_buffer_u32(out, 0); /* the palette's bank */
    gxs_buffer_printf(out, "PVRT");
    gxs_buffer_u32(out, 8 + (indexed ? count / 2 : 2 * count));
    gxs_buffer_u32(out, arts[art].color_format | arts[art].layout << 8);
    gxs_buffer_u16(out, arts[art].width);
    gxs_buffer_u16(out, arts[art].height);
    for (int i = 0; i < count; i += indexed ? 2 : 1) {
        uint32_t paint = paint_twiddled(art, i);
        if (indexed) {
            gxs_buffer_u8(out, paint | paint_twiddled(art, i + 1) << 4);
        } else {
            gxs_buffer_u16(out, arts[art].color_format == ARGB4444 ? paint << 12 | 0xFFF : to_1555(palette[paint]));
        }
    }
}

void write_sprite_pvp(gxs_buffer *out) {
    gxs_buffer_printf(out, "PVPL");
    gxs_buffer_u32(out, 8 + 2 * COLOR_COUNT);
    gxs_buffer_u32(out, ARGB1555); /* and bank 0 */
    gxs_buffer_u16(out, 0);        /* the first entry */
    gxs_buffer_u16(out, COLOR_COUNT);
    for (int i = 0; i < COLOR_COUNT; i++) {
        gxs_buffer_u16(out, to_1555(palette[i]));
    }
}

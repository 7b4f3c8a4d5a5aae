/* A rocket passing a ringed planet: toon shading, outlines by edge marking, and flames that take turns to be visible.
 */
#include "sample.h"

#include <math.h>

enum { WORLD, ROCKET, FLAME, FLAMES = 3, PUFF = FLAME + FLAMES, PUFFS = 7, PLANET = PUFF + PUFFS, STAR, STARS = 9 };

#define ON_ROCKET(name, y)                                                                                             \
    { name, ROCKET, {0, y, 0}, NULL }
#define STAR_AT(name, x, y)                                                                                            \
    { name, WORLD, {x, y, -2.5}, "on" }

static const node nodes[] = {
    {"world_root", -1, {0, 0, 0}, NULL},
    {"rocket", WORLD, {0, 0, 0}, NULL},
    ON_ROCKET("flame0", -1.3),
    ON_ROCKET("flame1", -1.3),
    ON_ROCKET("flame2", -1.3),
    ON_ROCKET("puff0", -2.2),
    ON_ROCKET("puff1", -2.2),
    ON_ROCKET("puff2", -2.2),
    ON_ROCKET("puff3", -2.2),
    ON_ROCKET("puff4", -2.2),
    ON_ROCKET("puff5", -2.2),
    ON_ROCKET("puff6", -2.2),
    {"planet", WORLD, {-2.5, 1.75, -2}, NULL},
    STAR_AT("star0", -0.3, 2.7),
    STAR_AT("star1", 3.7, 0.6),
    STAR_AT("star2", 1.9, -2.5),
    STAR_AT("star3", -4, -0.4),
    STAR_AT("star4", 3.9, 2.7),
    STAR_AT("star5", 0.6, -2.8),
    STAR_AT("star6", -2.6, -0.2),
    STAR_AT("star7", 4.1, -2.8),
    STAR_AT("star8", 2.4, -0.5),
};

/* A toon polygon's own colour comes from the toon table, so every hue is a texture's. */
enum { RED = 0xFF4D55 };

static paint paint_hull(double s, double t) {
    (void)s;
    return solid(rgb(t < 0.25 ? RED : t > 0.75 && t < 0.8125 ? 0x38C8D8 : 0xFFFAF0));
}

static paint paint_swatches(double s, double t) {
    static const uint32_t swatches[] = {RED, 0xFFC838, 0x8890B8, 0xFFFFFF};
    (void)t;
    return solid(rgb(swatches[(int)(s * 4)]));
}

static paint paint_glass(double s, double t) {
    bool glint = fabs(s + t - 0.75) < 0.08 || fabs(s + t - 0.97) < 0.03;
    return solid(rgb(glint ? 0xE0FFFF : 0x48B8F8));
}

static paint paint_planet(double s, double t) {
    static const uint32_t bands[] = {0xFFB870, 0xFF9078, 0xFFD898, 0xFF9078};
    return solid(rgb(bands[(int)(t * 9 + 0.25 * sine(3 * s) + 0.25) % 4]));
}

enum { T_HULL, T_SWATCHES, T_GLASS, T_PLANET, T_STAR };

static const texture textures[] = {
    {"hull", 8, 16, GXS_FORMAT_PALETTE4, paint_hull},    {"swatches", 8, 8, GXS_FORMAT_PALETTE4, paint_swatches},
    {"glass", 32, 32, GXS_FORMAT_PALETTE4, paint_glass}, {"planet", 64, 64, GXS_FORMAT_PALETTE16, paint_planet},
    {"star", 32, 32, GXS_FORMAT_A5I3, paint_sparkle},
};

/* An outline is drawn where polygon IDs differ, in the colour of each group of eight. */
enum { HULL, FINS, METAL, GLASS, FIRE, SMOKE, GLOBE, RING, MOON, STAR_CARD };

static const material materials[] = {
    {"hull", TOON, &textures[T_HULL], .id = 1},
    {"fins", TOON, &textures[T_SWATCHES], .id = 2},
    {"metal", TOON, &textures[T_SWATCHES], .id = 3},
    {"glass", PAINTED, &textures[T_GLASS], .id = 4},
    {"fire", PAINTED, .id = 8},
    {"smoke", TOON, .id = 16},
    {"planet", TOON, &textures[T_PLANET], .id = 5},
    {"ring", PAINTED, .face = "both", .id = 6},
    {"moon", TOON, &textures[T_GLASS], .id = 7},
    {"star", PAINTED, &textures[T_STAR], .id = 24},
};

enum { RED_SWATCH, GOLD_SWATCH, STEEL_SWATCH };

static const vec upright = {0, 0, 0};

static grid *dip(grid *g, int swatch) {
    EACH_POINT(p, g) {
        p->s = (swatch + 0.5) / 4;
    }
    return g;
}

static void add_fin(mesh *m, double degrees) {
    grid *fin = add_ball(m, 6, 7, xyz(0.3, 0.8, 0.09));
    EACH_POINT(p, fin) {
        double down = 0.8 - p->at.y;
        p->at = xyz(p->at.x + 0.5 + 0.62 * sine(down / 5.4), p->at.y - 0.9, p->at.z);
    }
    place(dip(fin, RED_SWATCH), xyz(0, degrees, 0), upright);
}

static void add_rocket(mesh *m) {
    use(m, ROCKET, HULL);
    ADD_LATHE(m, 16, {0, 2}, {0.3, 1.68}, {0.56, 1.2}, {0.71, 0.7}, {0.77, 0.2}, {0.74, -0.25}, {0.66, -0.65},
              {0.48, -1.1}, {0, -1.1});
    use(m, ROCKET, FINS);
    for (int i = 0; i < 3; i++) {
        add_fin(m, 30 + 120 * i);
    }
    const vec porthole = {0, 0.42, 0.72};
    const vec outward = {83, 0, 0};
    use(m, ROCKET, METAL);
    dip(ADD_LATHE(m, 12, {0.32, -1.08}, {0.42, -1.38}, {0, -1.3}), STEEL_SWATCH);
    place(dip(add_ring(m, 14, 5, 0.34, 0.085), GOLD_SWATCH), outward, porthole);
    use(m, ROCKET, GLASS);
    grid *glass = ADD_LATHE(m, 10, {0, 0.12}, {0.33, 0.05});
    EACH_POINT(p, glass) {
        p->s = 0.5 + p->at.x * 1.5;
        p->t = 0.5 + p->at.z * 1.5;
    }
    place(glass, outward, porthole);
}

static void add_exhaust(mesh *m) {
    static const color_stop heat[] = {{0, 0xFFFFD0}, {0.4, 0xFFE040}, {1, 0xFF6020}};
    for (int i = 0; i < FLAMES; i++) {
        use(m, FLAME + i, FIRE);
        grid *flame = ADD_LATHE(m, 8, {0.26, 0}, {0.38, -0.25}, {0.33, -0.55}, {0.16, -0.9}, {0, -1.25});
        EACH_POINT(p, flame) {
            p->tint = GRADIENT(heat, p->v);
            p->at.x += 0.08 * p->v * sine(p->v + (double)i / FLAMES);
        }
        place(stretch(flame, xyz(1, 1 - 0.13 * i, 1)), upright, nodes[FLAME].pivot);
    }
    for (int i = 0; i < PUFFS; i++) {
        use(m, PUFF + i, SMOKE);
        place(add_ball(m, 10, 6, xyz(0.5, 0.5, 0.5)), upright, nodes[PUFF].pivot);
    }
}

static void model(mesh *m) {
    add_rocket(m);
    add_exhaust(m);
    use(m, PLANET, GLOBE);
    place(add_ball(m, 16, 10, xyz(0.9, 0.9, 0.9)), upright, nodes[PLANET].pivot);
    use(m, PLANET, RING);
    grid *ring = ADD_LATHE(m, 24, {1.15, 0}, {1.6, 0});
    EACH_POINT(p, ring) {
        p->tint = rgb(p->row ? 0x70D8E8 : 0xD8FFF0);
    }
    place(ring, upright, nodes[PLANET].pivot);
    use(m, WORLD, MOON);
    grid *moon = place(add_ball(m, 12, 7, xyz(0.45, 0.45, 0.45)), upright, xyz(3, -1.5, -2));
    EACH_POINT(p, moon) {
        p->s = p->t = 1;
    }
    for (int i = 0; i < STARS; i++) {
        use(m, STAR + i, STAR_CARD);
        double size = 0.7 - 0.05 * i;
        place(tint(add_card(m, size, size), i % 2 ? 0xFFFFFF : 0xFFE880), upright, nodes[STAR + i].pivot);
    }
}

static void pose_node(int index, double phase, pose *out) {
    if (index == ROCKET) {
        out->turn = xyz(0, 22 * sine(phase), -42 + 3 * cosine(phase));
        out->move = xyz(0.75, 0.55 + 0.08 * sine(phase), 0);
    } else if (index >= FLAME && index < PUFF) {
        out->hidden = (int)(phase * 30 + 0.01) % FLAMES != index - FLAME;
    } else if (index >= PUFF && index < PLANET) {
        double age = fraction(phase + (double)(index - PUFF) / PUFFS);
        out->move = turned(xyz(0.25 + 0.55 * age, -2 * age, 0), xyz(0, 154 * index, 0));
        out->scale = times(out->scale, fmax(0.01, ramp(0, 0.2, age) * ramp(0.98, 0.8, age) * (0.6 + age)));
    } else if (index == PLANET) {
        out->turn = xyz(24 + 3 * sine(phase), 0, 18);
    } else if (index >= STAR) {
        out->scale = times(out->scale, 0.8 + 0.2 * sine(2 * phase + 0.4 * index));
    }
}

#define FOUR(color) "\t\t" color "  " color "  " color "  " color "\n"

const sample rocket_sample = {
    .name = "rocket",
    SAMPLE_TABLES,
    .model = model,
    .clip = {"fly", 120, pose_node, NULL},
    .scene =
        "<camera position=\"0 0 10\" lookat=\"0 0 0\" near=\"2\" far=\"40\" perspective_fovy=\"30\"/>\n"
        "<light>\n\t<light0 direction=\"0.5 -0.62 -0.6\" color=\"31 31 31\"/>\n</light>\n"
        "<toon_highlight mode=\"toon\">\n\t<toon_table>\n" FOUR("18 17 25") FOUR("18 17 25") FOUR("26 25 29")
            FOUR("26 25 29") FOUR("31 31 31") FOUR("31 31 31") FOUR("31 31 31") FOUR(
                "31 31 31") "\t</toon_table>\n</toon_highlight>\n"
                            "<edge_marking enable=\"on\">\n\t<edge_color>\n\t\t2 1 7  26 5 3  8 7 18  0 0 0\n" FOUR(
                                "0 0 0") "\t</edge_color>\n</edge_marking>\n"
                                         "<antialias enable=\"off\"/>\n"
                                         "<clear_color color=\"9 8 20\"/>\n",
};

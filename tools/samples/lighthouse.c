/* An island at sunset: fog, translucent water over a sea bed, W-buffering, both kinds of billboard and baked light. */
#include "sample.h"

#include <math.h>

enum { WORLD, LAMP, BEAM, BOAT, SUN, CLOUD, CLOUDS = 5, GULL = CLOUD + CLOUDS, GULL_NODES = 3, GULLS = 2 };

static const node nodes[] = {
    {"world_root", -1, {0, 0, 0}, NULL},
    {"lamp", WORLD, {0.9, 4.45, 0}, "on"},
    {"beam", WORLD, {0.9, 4.45, 0}, NULL},
    {"boat", WORLD, {-3.7, 0, 2.2}, NULL},
    {"sun", WORLD, {-8.5, 1.3, -25}, "on"},
    {"cloud0", WORLD, {-11, 5.6, -20}, "y_on"},
    {"cloud1", WORLD, {10.5, 4.2, -21}, "y_on"},
    {"cloud2", WORLD, {-2.5, 3.2, -24}, "y_on"},
    {"cloud3", WORLD, {22, 6, 6}, "y_on"},
    {"cloud4", WORLD, {-14, 5, 18}, "y_on"},
    {"gull0", WORLD, {3.6, 3.9, 1}, NULL},
    {"gull0_l", GULL, {3.6, 3.9, 1}, NULL},
    {"gull0_r", GULL, {3.6, 3.9, 1}, NULL},
    {"gull1", WORLD, {4.6, 3.3, 0}, NULL},
    {"gull1_l", GULL + GULL_NODES, {4.6, 3.3, 0}, NULL},
    {"gull1_r", GULL + GULL_NODES, {4.6, 3.3, 0}, NULL},
};

static paint paint_tower(double s, double t) {
    double window = fmax(oval(s - 0.5, t - 0.3, 0.04, 0.045), oval(s - 0.5, t - 0.55, 0.035, 0.045));
    vec wall = rgb((int)(t * 5) % 2 ? 0xFFF8EC : 0xF0424A);
    return solid(mix(mix(wall, rgb(0x39305C), window), rgb(0x50303C), oval(s - 0.5, t - 1, 0.05, 0.17)));
}

static paint paint_wall(double s, double t) {
    bool pane = fabs(fabs(s - 0.5) - 0.22) < 0.1 && fabs(t - 0.45) < 0.18;
    bool frame = fabs(fabs(s - 0.5) - 0.22) < 0.14 && fabs(t - 0.45) < 0.25;
    return solid(rgb(pane ? 0xFFD84A : frame ? 0x6A4A50 : 0xFFF2E0));
}

static paint paint_cloud(double s, double t) {
    static const double puffs[][3] = {
        {0.36, 0.68, 0.2}, {0.7, 0.52, 0.33}, {1.1, 0.48, 0.4}, {1.46, 0.62, 0.26}, {1.72, 0.72, 0.15}};
    double cover = 0;
    for (size_t i = 0; i < GXS_COUNT(puffs); i++) {
        cover = fmax(cover, ramp(puffs[i][2], puffs[i][2] - 0.1, radius(2 * s - puffs[i][0], t - puffs[i][1])));
    }
    return (paint){{1, 1, 1}, cover * ramp(0.86, 0.74, t)};
}

static paint paint_sun(double s, double t) {
    double distance = radius(s - 0.5, t - 0.5);
    return (paint){{1, 1, 1}, fmax(ramp(0.17, 0.15, distance), 0.6 * ramp(0.5, 0.05, distance))};
}

static paint paint_beam(double s, double t) {
    (void)s;
    return (paint){{1, 1, 1}, 0.9 * t * (0.3 + 0.7 * t)};
}

static paint paint_foam(double s, double t) {
    double edge = t + 0.25 * noise(8 * s, 0, 8);
    return (paint){{1, 1, 1}, fmax(ramp(0.5, 0.35, edge), 0.7 * ramp(0.1, 0.03, fabs(edge - 0.8)))};
}

enum { T_TOWER, T_WALL, T_CLOUD, T_SUN, T_BEAM, T_FOAM, T_WATER, T_GLOW };

static const texture textures[] = {
    {"tower", 64, 64, GXS_FORMAT_PALETTE16, paint_tower},   {"wall", 16, 16, GXS_FORMAT_PALETTE16, paint_wall},
    {"cloud", 64, 32, GXS_FORMAT_A5I3, paint_cloud},        {"sun", 64, 64, GXS_FORMAT_A5I3, paint_sun},
    {"beam", 8, 32, GXS_FORMAT_A5I3, paint_beam},           {"foam", 64, 16, GXS_FORMAT_A5I3, paint_foam},
    {"water", 64, 64, GXS_FORMAT_PALETTE16, paint_ripples}, {"glow", 32, 32, GXS_FORMAT_A5I3, paint_glow},
};

enum { SKY, BED, LAND, TOWER, WALL, TRIM, BRIGHT, SUN_CARD, CLOUD_CARD, WATER, FOAM, LIGHT, GLOW };

/* A translucent polygon without fog would clear the fog of the sea behind it. */
static const material materials[] = {
    {"sky", PAINTED, .face = "back"},
    {"sea_bed", PAINTED, .fogged = true},
    {"land", FACETED, .fogged = true},
    {"tower", SUNLIT, &textures[T_TOWER], .fogged = true},
    {"wall", FACETED, &textures[T_WALL], .repeats = true, .fogged = true},
    {"trim", SUNLIT, .fogged = true},
    {"bright", PAINTED, .face = "both"},
    {"sun", PAINTED, &textures[T_SUN], .transparency = 1, .id = 1, .priority = 1, .fogged = true},
    {"cloud", PAINTED, &textures[T_CLOUD], .transparency = 5, .id = 2, .priority = 2, .fogged = true},
    {"water", PAINTED, &textures[T_WATER], .transparency = 13, .id = 3, .priority = 3, .repeats = true, .fogged = true},
    {"foam", PAINTED, &textures[T_FOAM], .transparency = 5, .id = 4, .priority = 4, .repeats = true, .fogged = true},
    {"beam", PAINTED, &textures[T_BEAM], .face = "both", .transparency = 4, .id = 5, .priority = 5, .fogged = true},
    {"glow", PAINTED, &textures[T_GLOW], .transparency = 1, .id = 6, .priority = 6, .fogged = true},
};

static const vec upright = {0, 0, 0};

static void add_sky(mesh *m) {
    static const color_stop sunset[] = {{0, 0xFFC694},   {1.5, 0xFFB090}, {3.5, 0xF08C9C},
                                        {6.5, 0x9C70BC}, {11, 0x484C9C},  {30, 0x202860}};
    use(m, WORLD, SKY);
    grid *dome = ADD_LATHE(m, 24, {0, 30}, {20, 22}, {28, 11}, {29.3, 6.5}, {29.8, 3.5}, {30, 1.5}, {30.2, -0.3});
    EACH_POINT(p, dome) {
        p->tint = GRADIENT(sunset, p->at.y);
    }
    use(m, SUN, SUN_CARD);
    place(tint(add_card(m, 11, 11), 0xFFF4C0), upright, nodes[SUN].pivot);
    for (int i = 0; i < CLOUDS; i++) {
        use(m, CLOUD + i, CLOUD_CARD);
        grid *cloud = place(add_card(m, 8 - i % 3, 2.8 - 0.5 * (i % 3)), upright, nodes[CLOUD + i].pivot);
        EACH_POINT(p, cloud) {
            p->tint = rgb(p->row == 0 ? 0xE8B0E0 : 0xFFDCB0);
        }
    }
}

static void add_sea(mesh *m) {
    static const color_stop depths[] = {{-1.5, 0x182C78}, {-0.9, 0x1C88B0}, {-0.4, 0x70E8D0}, {0, 0xFFF0B8}};
    use(m, WORLD, BED);
    grid *bed = ADD_LATHE(m, 24, {2.5, 0}, {3.5, -0.4}, {4.6, -0.9}, {7, -1.5}, {16, -1.5}, {30, -1.5}, {30, 0.15});
    EACH_POINT(p, bed) {
        p->tint = GRADIENT(depths, p->row < bed->rows ? p->at.y : -1.5);
    }
    use(m, WORLD, WATER);
    grid *water = ADD_LATHE(m, 24, {2, 0}, {4.5, 0}, {9, 0}, {16, 0}, {30, 0});
    EACH_POINT(p, water) {
        double glitter = ramp(5, 0, fabs(p->at.x + 4.5 - 0.16 * p->at.z)) * ramp(4, -8, p->at.z);
        p->tint = mix(rgb(p->row < 2 ? 0x58D8E0 : 0x5890E0), rgb(0xFFD0A0), glitter);
        p->s = 0.22 * p->at.x;
        p->t = 0.22 * p->at.z;
    }
    use(m, WORLD, FOAM);
    grid *foam = ADD_LATHE(m, 16, {2.6, 0.02}, {3.7, 0.02});
    EACH_POINT(p, foam) {
        p->s = 3 * p->u;
        p->t = 0.04 + 0.92 * p->v;
    }
}

static void add_rock(mesh *m, vec at, vec size, int seed) {
    use(m, WORLD, LAND);
    place(
        stretch(tint(roughen(ADD_LATHE(m, 6, {0, 1}, {0.55, 0.7}, {1, -0.1}, {1.3, -1.5}), 0.3, seed), 0xB89890), size),
        upright, at);
}

static void add_pine(mesh *m, vec at, double size) {
    use(m, WORLD, LAND);
    grid *pine = ADD_LATHE(m, 6, {0, 1.5}, {0.3, 0.95}, {0.16, 0.95}, {0.42, 0.5}, {0.25, 0.5}, {0.52, 0.12},
                           {0.07, 0.12}, {0.07, -0.2});
    place(stretch(tint(pine, 0x38A068), xyz(size, size, size)), xyz(0, 70 * size, 0), at);
}

static void add_island(mesh *m) {
    static const uint32_t strata[] = {0x9CDC64, 0x88CC58, 0xD0A488, 0xB88C80, 0xFFE8B0, 0};
    use(m, WORLD, LAND);
    grid *island =
        roughen(ADD_LATHE(m, 15, {0, 1.3}, {1.5, 1.22}, {2.35, 1}, {2.35, 0.6}, {2.6, 0.15}, {3.2, -0.15}), 0.11, 2);
    EACH_POINT(p, island) {
        p->tint = rgb(strata[p->row]);
    }
    add_rock(m, xyz(3.7, 0, 1.6), xyz(0.6, 0.7, 0.6), 1);
    add_rock(m, xyz(4.5, 0, 2.3), xyz(0.35, 0.3, 0.35), 2);
    add_rock(m, xyz(-1.4, 0, 3.9), xyz(0.35, 0.25, 0.3), 3);
    add_rock(m, xyz(7, 0, -9), xyz(2.4, 1.7, 2), 4);
    add_rock(m, xyz(11.5, 0, -17), xyz(4, 2.6, 2.5), 5);
    add_rock(m, xyz(-14, 0, -15), xyz(3, 1.7, 2.5), 6);
    add_pine(m, xyz(-1.8, 1.15, -0.4), 1.05);
    add_pine(m, xyz(-1, 1.2, -1.2), 1.25);
    add_pine(m, xyz(1.95, 1.05, 0.3), 0.7);
}

static void add_buildings(mesh *m) {
    vec base = xyz(nodes[LAMP].pivot.x, 1.2, 0);
    use(m, WORLD, TOWER);
    place(ADD_LATHE(m, 12, {0.38, 2.9}, {0.47, 1.45}, {0.64, 0}), xyz(0, -10, 0), base);
    use(m, WORLD, TRIM);
    place(tint(ADD_LATHE(m, 12, {0.3, 3.02}, {0.6, 3.02}, {0.6, 2.92}, {0.38, 2.75}), 0x585080), upright, base);
    place(tint(ADD_LATHE(m, 12, {0, 4.1}, {0.08, 3.85}, {0.33, 3.68}, {0.46, 3.48}, {0, 3.48}), 0xF0424A), upright,
          base);
    use(m, WORLD, BRIGHT);
    place(tint(ADD_LATHE(m, 8, {0.3, 3.48}, {0.3, 3.02}), 0xFFEC90), upright, base);

    /* A lathe of four columns is a box that stands on a corner. */
    const vec corner = {0, 45, 0};
    const vec cottage = {-0.55, 1.15, 0.75};
    use(m, WORLD, WALL);
    grid *walls = place(ADD_LATHE(m, 4, {0.65, 0.7}, {0.65, 0}), corner, upright);
    EACH_POINT(p, walls) {
        p->s = p->column;
    }
    place(stretch(walls, xyz(1.3, 1, 1)), xyz(0, -25, 0), cottage);
    use(m, WORLD, LAND);
    grid *roof = place(tint(ADD_LATHE(m, 4, {0, 1.3}, {0.8, 0.66}, {0, 0.66}), 0xE8604C), corner, upright);
    place(stretch(roof, xyz(1.3, 1, 1)), xyz(0, -25, 0), cottage);

    use(m, BEAM, LIGHT);
    for (int side = -1; side <= 1; side += 2) {
        place(tint(ADD_LATHE(m, 8, {0.95, 7}, {0.16, 0.25}), 0xFFF4B0), xyz(0, 0, 90 * side), nodes[BEAM].pivot);
    }
    use(m, LAMP, GLOW);
    place(tint(add_card(m, 2, 2), 0xFFF8C8), upright, plus(nodes[LAMP].pivot, xyz(0, 0, 0.6)));
}

static void add_sail(mesh *m, double reach, double height, uint32_t color) {
    grid *sail = add_grid(m, 1, 3);
    EACH_POINT(p, sail) {
        p->at = xyz(reach * (0.06 + p->u * sine(p->v / 4)), 0.32 + height * (1 - p->v), 0.12 * p->u * p->v);
        p->tint = times(rgb(color), 1 - 0.18 * p->u);
    }
    place(sail, upright, nodes[BOAT].pivot);
}

static void add_travellers(mesh *m) {
    use(m, BOAT, LAND);
    grid *hull = ADD_LATHE(m, 8, {0, 0.2}, {1, 0.24}, {0.95, 0.15}, {0.6, -0.15});
    EACH_POINT(p, hull) {
        p->tint = rgb(p->row == 0 ? 0xE0B080 : p->row == 1 ? 0xFFFFFF : 0xF05048);
    }
    place(stretch(hull, xyz(0.75, 1, 0.3)), upright, nodes[BOAT].pivot);
    use(m, BOAT, BRIGHT);
    add_sail(m, -0.62, 1.25, 0xFFF4E4);
    add_sail(m, 0.48, 0.95, 0xFFD060);
    for (int wing = 0; wing < 2 * GULLS; wing++) {
        int index = GULL + wing / 2 * GULL_NODES + 1 + wing % 2;
        use(m, index, BRIGHT);
        grid *g = add_grid(m, 2, 1);
        EACH_POINT(p, g) {
            double span = (wing % 2 ? -0.36 : 0.36) * p->u;
            p->at =
                plus(nodes[index].pivot, xyz(span, 0.1 * sine(0.42 * p->u) - 0.08 * p->v * (1.1 - p->u), 0.1 * p->v));
        }
    }
}

static void model(mesh *m) {
    add_sky(m);
    add_sea(m);
    add_island(m);
    add_buildings(m);
    add_travellers(m);
}

static void pose_node(int index, double phase, pose *out) {
    if (index == BEAM) {
        out->turn.y = 18 + 180 * phase; /* its two halves are alike */
    } else if (index == BOAT) {
        out->turn = xyz(4 * sine(2 * phase), -15, 4 * cosine(2 * phase));
        out->move.y = 0.04 * sine(2 * phase);
    } else if (index >= GULL) {
        int gull = (index - GULL) / GULL_NODES;
        int part = (index - GULL) % GULL_NODES;
        double own = phase + 0.37 * gull;
        out->move = part == 0 ? xyz(0.3 * sine(own), 0.12 * sine(2 * own), 0) : upright;
        out->turn.z = part == 0 ? -10 * cosine(own) : (part == 1 ? 1 : -1) * (8 + 24 * sine(5 * own));
    }
}

static void look_of(int index, double phase, look *out) {
    if (index == WATER) {
        out->scroll_s = 0.06 * sine(phase);
        out->scroll_t = 0.06 * cosine(phase);
    } else if (index == FOAM) {
        out->scroll_s = 0.05 * sine(phase);
        out->opacity = 0.7 + 0.3 * cosine(2 * phase);
    } else if (index == GLOW) {
        out->opacity = 0.8 - 0.2 * cosine(phase + 0.1);
    }
}

const sample lighthouse_sample = {
    .name = "lighthouse",
    SAMPLE_TABLES,
    .model = model,
    .daylight = {{-0.75, 0.5, 0.35}, 0xFFF0D8, 0x7068B0},
    .clip = {"evening", 180, pose_node, look_of},
    .scene = "<camera position=\"0 3.4 14\" lookat=\"0 2.1 0\" near=\"1\" far=\"200\" perspective_fovy=\"34\" "
             "depth_buffer=\"w\"/>\n"
             "<fog color=\"31 23 19\" alpha=\"31\" offset=\"112\" shift=\"7\" mode=\"color_alpha\">\n\t<fog_table>\n"
             "\t\t0 4 9 14 20 26 32 38 44 50 56 61 66 71 76 81\n"
             "\t\t85 89 93 97 101 104 107 110 113 116 118 120 122 124 126 127\n\t</fog_table>\n</fog>\n"
             "<y_sorting mode=\"manual\"/>\n"
             "<clear_color color=\"4 5 12\"/>\n",
};

/* A penguin and its chick on an ice floe at twilight: skinning, lighting, a texture pattern, shadow volumes and
 * billboards. */
#include "sample.h"

#include <math.h>

enum { FEET, BODY, HEAD, LEFT_WING, LEFT_TIP, RIGHT_WING, RIGHT_TIP, BIRD_NODES };
enum { WORLD, ADULT, SCARF_END = ADULT + BIRD_NODES, SCARF_TIP, CHICK, SNOW = CHICK + BIRD_NODES, FLAKES = 10 };

#define BIRD(name, first, x, z, size)                                                                                  \
    {name, WORLD, {x, 0, z}, NULL}, {name "_body", (first) + FEET, {x, 0.1 * (size), z}, NULL},                        \
        {name "_head", (first) + BODY, {x, 1.15 * (size), z}, NULL},                                                   \
        {name "_wing_l", (first) + BODY, {(x) + 0.58 * (size), size, z}, NULL},                                        \
        {name "_tip_l", (first) + LEFT_WING, {(x) + 0.8 * (size), 0.65 * (size), z}, NULL},                            \
        {name "_wing_r", (first) + BODY, {(x)-0.58 * (size), size, z}, NULL}, {                                        \
        name "_tip_r", (first) + RIGHT_WING, {(x)-0.8 * (size), 0.65 * (size), z}, NULL                                \
    }
#define FLAKE(name, x, z)                                                                                              \
    { name, WORLD, {x, 1.8, z}, "on" }

static const node nodes[] = {
    {"world_root", -1, {0, 0, 0}, NULL},
    BIRD("pip", ADULT, 0.42, -0.1, 1),
    {"scarf_end", ADULT + BODY, {0.1, 1.05, 0.5}, NULL},
    {"scarf_tip", SCARF_END, {0.05, 0.8, 0.66}, NULL},
    BIRD("chick", CHICK, -1.05, 0.45, 0.56),
    FLAKE("flake0", -2.3, 0),
    FLAKE("flake1", 1.7, 1.2),
    FLAKE("flake2", -0.6, -1.5),
    FLAKE("flake3", 2.5, -0.8),
    FLAKE("flake4", -1.7, 1.5),
    FLAKE("flake5", 1.9, -2.5),
    FLAKE("flake6", -3.1, -2.2),
    FLAKE("flake7", -1.2, -0.6),
    FLAKE("flake8", 3.3, -2),
    FLAKE("flake9", 2.0, 0.4),
};

/* ---- Textures */

enum { NAVY = 0x34437A, DOWN = 0xA9AFCB, WHITE = 0xFFFDF6, INK = 0x15142E };

/* The front half of the head; x and y are about in its own units. */
static paint paint_face(double s, double t, uint32_t coat, bool blinking) {
    double x = (s - 0.5) * 2;
    double y = (0.5 - t) * 1.85;
    double side = fabs(x);
    double mask = fmax(oval(side - 0.24, y - 0.02, 0.3, 0.36), oval(x, y + 0.34, 0.66, 0.42));
    vec color = mix(rgb(coat), rgb(WHITE), mask);
    color = mix(color, rgb(0xFF93A2), 0.85 * ramp(0.14, 0.06, radius((side - 0.43) * 0.85, y + 0.17)));
    if (blinking) {
        double arc = fabs(radius(side - 0.26, y + 0.03) - 0.095) < 0.024 && y > -0.02;
        return solid(mix(color, rgb(INK), arc));
    }
    color = mix(color, rgb(INK), oval(side - 0.26, y - 0.03, 0.088, 0.118));
    return solid(mix(color, rgb(0xFFFFFF), oval(x - (x < 0 ? -0.26 : 0.26) + 0.025, y - 0.075, 0.036, 0.04)));
}

static paint paint_awake(double s, double t) {
    return paint_face(s, t, NAVY, false);
}

static paint paint_blinking(double s, double t) {
    return paint_face(s, t, NAVY, true);
}

static paint paint_chick_awake(double s, double t) {
    return paint_face(s, t, DOWN, false);
}

static paint paint_chick_blinking(double s, double t) {
    return paint_face(s, t, DOWN, true);
}

static paint paint_belly(double s, double t) {
    return solid(mix(rgb(NAVY), mix(rgb(0xFFE6A8), rgb(WHITE), ramp(0.1, 0.4, t)), oval(s - 0.5, t - 0.42, 0.31, 0.5)));
}

static paint paint_down(double s, double t) {
    return solid(mix(rgb(DOWN), rgb(WHITE), ramp(0.32, 0.24, radius(s - 0.5, (t - 0.42) * 0.7))));
}

static paint paint_scarf(double s, double t) {
    return solid(times(rgb(s < 0.68 ? 0xF5404E : 0xFFF0DC), 0.94 + 0.06 * sine(4 * t)));
}

static paint paint_wool(double s, double t) {
    bool zigzag = fabs(t - 0.52 - 0.2 * fabs(fraction(2 * s) - 0.5)) < 0.055;
    return solid(times(rgb(zigzag ? 0xFFF6E0 : 0x2FCBC0), 0.95 + 0.05 * sine(8 * s)));
}

static paint paint_aurora(double s, double t) {
    double rays = noise(16 * s, 0, 16);
    double glow = ramp(0.4 * rays, 0.85, t) * ramp(1, 0.82, t) * (0.6 + 0.4 * noise(8 * s, 3, 8));
    return (paint){{1, 1, 1}, glow};
}

static paint paint_stars(double s, double t) {
    int column = (int)(s * 64);
    int row = (int)(t * 64);
    return (paint){{1, 1, 0.9},
                   chance(column, row) > 0.991 ? (0.35 + 0.65 * chance(row, column)) * ramp(1, 0.5, t) : 0};
}

enum {
    T_AWAKE,
    T_BLINKING,
    T_CHICK,
    T_CHICK_BLINKING,
    T_BELLY,
    T_DOWN,
    T_SCARF,
    T_WOOL,
    T_AURORA,
    T_STARS,
    T_SEA,
    T_FLAKE
};

static const texture textures[] = {
    {"pip_face.1", 128, 64, GXS_FORMAT_PALETTE16, paint_awake},
    {"pip_face.2", 128, 64, GXS_FORMAT_PALETTE16, paint_blinking},
    {"chick_face.1", 64, 64, GXS_FORMAT_PALETTE16, paint_chick_awake},
    {"chick_face.2", 64, 64, GXS_FORMAT_PALETTE16, paint_chick_blinking},
    {"belly", 128, 64, GXS_FORMAT_PALETTE16, paint_belly},
    {"down", 32, 32, GXS_FORMAT_PALETTE16, paint_down},
    {"scarf", 16, 16, GXS_FORMAT_PALETTE16, paint_scarf},
    {"wool", 32, 32, GXS_FORMAT_PALETTE16, paint_wool},
    {"aurora", 64, 32, GXS_FORMAT_A5I3, paint_aurora},
    {"stars", 64, 64, GXS_FORMAT_A5I3, paint_stars},
    {"sea", 64, 64, GXS_FORMAT_PALETTE16, paint_ripples},
    {"flake", 16, 16, GXS_FORMAT_A5I3, paint_sparkle},
};

/* A shadow does not fall on polygons of its own ID, so the birds have that one. */
enum { BIRD_ID = 1 };
enum {
    FACE,
    COAT,
    WINGS,
    CHICK_FACE,
    CHICK_COAT,
    CHICK_WINGS,
    BEAK,
    SCARF,
    HAT,
    BOBBLE,
    SKY,
    SEA,
    FLOE,
    ICE,
    STARS,
    AURORA,
    MASK,
    SHADE,
    FLAKE_CARD
};

static const material materials[] = {
    {"face", LIT, &textures[T_AWAKE], .id = BIRD_ID},
    {"coat", LIT, &textures[T_BELLY], .id = BIRD_ID},
    {"wings", LIT, .color = NAVY, .id = BIRD_ID},
    {"chick_face", LIT, &textures[T_CHICK], .id = BIRD_ID},
    {"chick_coat", LIT, &textures[T_DOWN], .id = BIRD_ID},
    {"chick_wings", LIT, .color = 0x8F96B8, .id = BIRD_ID},
    {"beak", LIT, .color = 0xFFA52E, .id = BIRD_ID},
    {"scarf", LIT, &textures[T_SCARF], .id = BIRD_ID, .repeats = true},
    {"hat", LIT, &textures[T_WOOL], .id = BIRD_ID, .repeats = true},
    {"bobble", LIT, .color = 0xFFF6E0, .id = BIRD_ID},
    {"sky", PAINTED, .face = "back"},
    {"sea", PAINTED, &textures[T_SEA], .repeats = true},
    {"floe", SUNLIT, .id = 2},
    {"ice", FACETED, .id = 2},
    {"stars", PAINTED, &textures[T_STARS], .face = "back", .id = 3, .priority = 1, .repeats = true},
    {"aurora", PAINTED, &textures[T_AURORA], .face = "both", .transparency = 4, .id = 4, .priority = 2,
     .repeats = true},
    {"shadow_mask", SHADOW, .face = "back", .transparency = 20, .priority = 3},
    {"shadow", SHADOW, .color = 0x4A48B0, .face = "both", .transparency = 20, .id = BIRD_ID, .priority = 4},
    {"flake", PAINTED, &textures[T_FLAKE], .id = 5, .priority = 5},
};

/* ---- The birds, modelled at the adult's size about the origin */

typedef struct {
    int first_node, first_material;
    int columns;
    double size, head_size;
} bird;

static void fit(const bird *b, grid *g) {
    place(stretch(g, xyz(b->size, b->size, b->size)), xyz(0, 0, 0), nodes[b->first_node].pivot);
}

/* The texture covers the front half, and its edge the back. */
static grid *map_front(grid *g) {
    EACH_POINT(p, g) {
        p->s = 2 * p->u - 0.5;
    }
    return g;
}

static void add_side(mesh *m, const bird *b, double side) {
    int wing = b->first_node + (side > 0 ? LEFT_WING : RIGHT_WING);
    use(m, wing, b->first_material + WINGS);
    grid *g = add_ball(m, 6, 5, xyz(0.11, 0.5, 0.25));
    EACH_POINT(p, g) {
        p->second_node = wing + 1;
        p->second_weight = ramp(0.25, 0.8, p->v);
    }
    fit(b, place(g, xyz(0, side * -30, side * 26), xyz(side * 0.76, 0.66, 0)));
    use(m, b->first_node + FEET, BEAK);
    fit(b, place(add_ball(m, 6, 3, xyz(0.23, 0.09, 0.33)), xyz(0, side * 22, 0), xyz(side * 0.33, 0.06, 0.42)));
}

static void add_bird(mesh *m, const bird *b) {
    int head = b->first_node + HEAD;
    use(m, b->first_node + BODY, b->first_material + COAT);
    grid *body = ADD_LATHE(m, b->columns, {0.46, 1.25}, {0.63, 1}, {0.74, 0.74}, {0.77, 0.5}, {0.69, 0.27}, {0.48, 0.1},
                           {0, 0.04});
    EACH_POINT(p, body) {
        p->second_node = head;
        p->second_weight = 0.6 * ramp(0.6, 1.3, p->at.y);
    }
    fit(b, stretch(map_front(body), xyz(1, 1, 0.9)));

    vec radii = times(xyz(0.68, 0.58, 0.62), b->head_size);
    vec centre = xyz(0, 0.97 + radii.y, 0);
    use(m, head, b->first_material + FACE);
    fit(b, place(map_front(add_ball(m, b->columns, b->columns / 2 + 2, radii)), xyz(0, 0, 0), centre));
    use(m, head, BEAK);
    grid *beak = stretch(ADD_LATHE(m, 6, {0, 0.22}, {0.1, 0.12}, {0.16, -0.05}), xyz(1, 1, 0.62));
    fit(b, place(beak, xyz(100, 0, 0), plus(centre, xyz(0, -0.12, radii.z - 0.03))));
    add_side(m, b, 1);
    add_side(m, b, -1);
}

static void dress(mesh *m, const bird *b) {
    use(m, ADULT + BODY, SCARF);
    grid *collar = add_ring(m, 14, 5, 0.54, 0.14);
    EACH_POINT(p, collar) {
        p->s = 7 * p->u;
    }
    fit(b, place(collar, xyz(5, 0, 0), xyz(0, 1.09, 0)));

    use(m, SCARF_END, SCARF);
    grid *end = ADD_LATHE(m, 6, {0.11, 0}, {0.13, -0.15}, {0.14, -0.3}, {0.15, -0.45}, {0.15, -0.6}, {0, -0.61});
    EACH_POINT(p, end) {
        p->s = -p->at.y * 3.3;
        p->t = p->u;
        p->second_node = SCARF_TIP;
        p->second_weight = ramp(0.1, 0.7, p->v);
    }
    fit(b, place(stretch(end, xyz(1, 1, 0.4)), xyz(-16, -25, 0), xyz(-0.3, 1.08, 0.56)));

    const vec tilt = {-14, 0, -12};
    const vec brow = {0.06, 1.9, -0.07};
    use(m, ADULT + HEAD, HAT);
    grid *hat = ADD_LATHE(m, 12, {0, 0.52}, {0.2, 0.47}, {0.38, 0.33}, {0.48, 0.17}, {0.52, 0});
    EACH_POINT(p, hat) {
        p->s = 5 * p->u;
    }
    fit(b, place(hat, tilt, brow));
    use(m, ADULT + HEAD, BOBBLE);
    fit(b, place(add_ring(m, 12, 4, 0.51, 0.095), tilt, brow));
    fit(b, place(add_ball(m, 8, 5, xyz(0.17, 0.17, 0.17)), tilt, plus(brow, turned(xyz(0, 0.62, 0), tilt))));
}

/* The volume is drawn twice: its back faces mark what lies inside it, and then it darkens that. */
static void add_shadow(mesh *m, const bird *b) {
    for (int pass = MASK; pass <= SHADE; pass++) {
        use(m, b->first_node + FEET, pass);
        grid *volume = stretch(ADD_LATHE(m, 12, {0, 0.3}, {1, 0.3}, {1, -0.4}, {0, -0.4}), xyz(1.02, 1, 0.78));
        fit(b, place(volume, xyz(0, 0, 0), xyz(0.22, 0, 0.02)));
    }
}

/* ---- Their world */

static void add_sky(mesh *m) {
    static const color_stop twilight[] = {{-0.3, 0xFFD9A0}, {0.35, 0xFFA39B}, {1.1, 0xB479C4},
                                          {2.1, 0x5450AE},  {3.6, 0x232A73},  {8, 0x101848}};
    use(m, WORLD, SKY);
    grid *dome = ADD_LATHE(m, 24, {0, 7.9}, {4.8, 6.3}, {7.03, 3.6}, {7.6, 2.1}, {7.82, 1.1}, {7.9, 0.35}, {7.9, -0.3});
    EACH_POINT(p, dome) {
        p->tint = GRADIENT(twilight, p->at.y);
    }
    use(m, WORLD, STARS);
    grid *stars = ADD_LATHE(m, 12, {5.7, 4.7}, {7.5, 1.1});
    EACH_POINT(p, stars) {
        p->s = 12 * p->u;
    }
    use(m, WORLD, AURORA);
    grid *curtain = add_grid(m, 16, 2);
    EACH_POINT(p, curtain) {
        double height = 1.55 + 0.7 * p->u + 0.35 * sine(1.6 * p->u + 0.1) + 1.9 * (1 - p->v);
        p->at = turned(xyz(0, height, -6.3 + 0.5 * (1 - p->v)), xyz(0, 140 * (0.5 - p->u) - 5 * (1 - p->v), 0));
        p->tint = rgb(p->row == 0 ? 0xC070FF : p->row == 1 ? 0x48E8E0 : 0x90FFB0);
        p->s = 3 * p->u;
        p->t = p->column % curtain->columns ? 0.97 * p->v : 0;
    }
}

static void add_berg(mesh *m, vec at, vec size, int seed) {
    use(m, WORLD, ICE);
    grid *berg = roughen(ADD_LATHE(m, 5, {0, 1}, {0.5, 0.55}, {1, -0.1}), 0.35, seed);
    place(stretch(tint(berg, 0xF4E6FF), size), xyz(0, 40 * seed, 0), at);
}

static void add_sea(mesh *m) {
    static const color_stop water[] = {{2.1, 0x7FE4F5}, {3, 0x3F8FDC}, {5, 0x6C7FD6}, {7.9, 0xFFC0B4}};
    use(m, WORLD, SEA);
    grid *sea = ADD_LATHE(m, 24, {2.1, -0.3}, {3, -0.3}, {5, -0.3}, {7.9, -0.3});
    EACH_POINT(p, sea) {
        p->tint = GRADIENT(water, radius(p->at.x, p->at.z));
        p->s = 0.4 * p->at.x;
        p->t = 0.4 * p->at.z;
    }
    use(m, WORLD, FLOE);
    grid *top = roughen(ADD_LATHE(m, 14, {0, 0}, {1.8, 0}, {2.05, -0.07}), 0.08, 3);
    EACH_POINT(p, top) {
        p->tint = mix(p->tint, rgb(0xC8DCFF), 0.5 * p->row * (0.4 + chance(p->column % top->columns, 0)));
    }
    use(m, WORLD, ICE);
    grid *cliff = tint(add_grid(m, top->columns, 1), 0xA8E4FF);
    EACH_POINT(p, cliff) {
        vec rim = point_at(top, p->column, top->rows)->at;
        p->at = p->row == 0 ? rim : turned(xyz(rim.x * 1.14, -0.36, rim.z * 1.14), xyz(0, 6, 0));
    }
    add_berg(m, xyz(-3.7, -0.3, -5.3), xyz(1.25, 1.55, 1), 1);
    add_berg(m, xyz(-2.4, -0.3, -6.2), xyz(0.9, 0.85, 0.8), 2);
    add_berg(m, xyz(4, -0.3, -5.2), xyz(1.2, 1.15, 1), 3);
    add_berg(m, xyz(3.1, -0.3, -2.4), xyz(0.4, 0.25, 0.4), 4);
    add_berg(m, xyz(-3.1, -0.3, -1.6), xyz(0.45, 0.22, 0.4), 5);
}

static void model(mesh *m) {
    const bird adult = {ADULT, FACE, 16, 1, 1};
    const bird chick = {CHICK, CHICK_FACE, 12, 0.56, 1.2};
    add_sky(m);
    add_sea(m);
    add_bird(m, &adult);
    dress(m, &adult);
    add_bird(m, &chick);
    add_shadow(m, &adult);
    add_shadow(m, &chick);
    for (int i = 0; i < FLAKES; i++) {
        use(m, SNOW + i, FLAKE_CARD);
        place(add_card(m, 0.2, 0.2), xyz(0, 0, 0), nodes[SNOW + i].pivot);
    }
}

/* ---- The adult waves and sways; the chick hops and flaps. */

static void pose_adult(int part, double phase, pose *out) {
    const vec turns[BIRD_NODES + 2] = {
        [FEET] = {0, -12, 0},
        [BODY] = {0, 5 * sine(phase), 3 + 4 * sine(2 * phase)},
        [HEAD] = {-2, 9 * sine(phase), 5 + 5 * sine(2 * phase - 0.12)},
        [LEFT_WING] = {0, -10, 92 + 18 * cosine(4 * phase)},
        [LEFT_TIP] = {0, 0, 14 + 22 * cosine(4 * phase - 0.15)},
        [RIGHT_WING] = {0, 0, -10 + 7 * sine(2 * phase - 0.1)},
        [RIGHT_TIP] = {0, 0, -8 + 9 * sine(2 * phase - 0.25)},
        [SCARF_END - ADULT] = {0, 0, -6 - 7 * sine(2 * phase - 0.15)},
        [SCARF_TIP - ADULT] = {-6, 0, -8 - 12 * sine(2 * phase - 0.3)},
    };
    out->turn = turns[part];
    out->scale.y = part == BODY ? 1 + 0.02 * sine(4 * phase) : 1;
}

static void pose_chick(int part, double phase, pose *out) {
    double flap = 38 + 26 * cosine(6 * phase);
    const vec turns[BIRD_NODES] = {
        [FEET] = {0, 20, 0},
        [BODY] = {0, 0, 4 * sine(phase)},
        [HEAD] = {-6, 4, -8 + 4 * sine(phase - 0.1)},
        [LEFT_WING] = {0, 0, flap},
        [LEFT_TIP] = {0, 0, flap / 3},
        [RIGHT_WING] = {0, 0, -flap},
        [RIGHT_TIP] = {0, 0, -flap / 3},
    };
    out->turn = turns[part];
    if (part == FEET) {
        out->move.y = 0.16 * fmax(0, sine(3 * phase));
    } else if (part == BODY) {
        double squash = 0.09 * fmin(0, sine(3 * phase));
        out->scale = xyz(1 - squash / 2, 1 + squash, 1 - squash / 2);
    }
}

static void pose_node(int index, double phase, pose *out) {
    if (index >= SNOW) {
        double fall = fraction(phase + 0.618 * index);
        double size = ramp(0.03, 0.2, fall) * ramp(0.97, 0.8, fall);
        out->move = xyz(0.12 * sine(fall + 0.3 * index), 0.5 * (index % 3 - 1) + 0.9 * (0.5 - fall), 0);
        out->scale = times(out->scale, fmax(size, 0.01));
    } else if (index >= CHICK) {
        pose_chick(index - CHICK, phase, out);
    } else if (index >= ADULT) {
        pose_adult(index - ADULT, phase, out);
    }
}

static void look_of(int index, double phase, look *out) {
    if (index == FACE && phase > 0.6 && phase < 0.68) {
        out->texture = &textures[T_BLINKING];
    } else if (index == CHICK_FACE && phase < 0.3) {
        out->texture = &textures[T_CHICK_BLINKING];
    } else if (index == SEA) {
        out->scroll_s = 0.05 * sine(phase);
        out->scroll_t = 0.05 * cosine(phase);
    } else if (index == AURORA) {
        out->scroll_s = 0.06 * sine(phase);
        out->opacity = 0.85 + 0.15 * cosine(phase);
    }
}

const sample penguin_sample = {
    .name = "penguin",
    SAMPLE_TABLES,
    .model = model,
    .daylight = {{-0.6, 0.7, 0.3}, 0xFFF8F4, 0x8088D8},
    .clip = {"wave", 120, pose_node, look_of},
    .scene = "<camera position=\"0 1.9 6.5\" lookat=\"0 1.15 0\" near=\"1\" far=\"40\" perspective_fovy=\"33\"/>\n"
             "<light>\n"
             "\t<light0 direction=\"0.46 -0.56 -0.68\" color=\"27 25 22\"/>\n"
             "\t<light1 direction=\"-0.85 -0.2 0.48\" color=\"12 13 22\"/>\n"
             "</light>\n"
             "<y_sorting mode=\"manual\"/>\n"
             "<clear_color color=\"2 3 9\"/>\n",
};

/* Two koi in a pond, as a GOM: skinning, PNG textures, translucency, and a second clip in an MTA. */
#include "sample.h"

#include <math.h>

enum { ORBIT, FRONT, MIDDLE, TAIL, FISH_NODES };
enum { POND, FIRST_FISH, FISH = 2, LILY = FIRST_FISH + FISH * FISH_NODES };

/* Each fish rests on a circle about the pond's centre, heading anticlockwise from above. */
#define FISH_AT(name, first, side)                                                                                     \
    {name, POND, {0, 0, 0}, NULL}, {"front", (first) + ORBIT, {0.25 * (side), 0, 0.95 * (side)}, NULL},                \
        {"middle", (first) + FRONT, {-0.25 * (side), 0, 0.95 * (side)}, NULL}, {                                       \
        "tail", (first) + MIDDLE, {-0.7 * (side), 0, 0.95 * (side)}, NULL                                              \
    }

static const node nodes[] = {
    {"pond", -1, {0, 0, 0}, NULL},
    FISH_AT("kohaku", FIRST_FISH, 1),
    FISH_AT("kujaku", FIRST_FISH + FISH_NODES, -1),
    {"lily", POND, {1.75, 0.3, -1}, NULL},
};

/* From above: s runs from nose to tail, and t across the back. */
static paint paint_fish(double s, double t, uint32_t skin, uint32_t patch, int seed) {
    double blotches = noise(6 * s + seed, 2.5 * t + seed, 16) - 0.45 * ramp(0.2, 0.5, fabs(t - 0.5));
    double marked = fmax(blotches > 0.42 && s > 0.24, oval(s - 0.13, t - 0.5, 0.065, 0.17));
    vec color = mix(rgb(skin), rgb(patch), marked);
    return solid(mix(color, rgb(0x181828), oval(s - 0.085, fabs(t - 0.5) - 0.27, 0.02, 0.05)));
}

static paint paint_kohaku(double s, double t) {
    return paint_fish(s, t, 0xFFFAF0, 0xFF4020, 1);
}

static paint paint_kujaku(double s, double t) {
    return paint_fish(s, t, 0xFFB428, 0xFFF4D8, 6);
}

static paint paint_water(double s, double t) {
    vec deep = mix(rgb(0x0C4C78), rgb(0x28A8A8), ramp(0.05, 0.55, radius(s - 0.5, t - 0.5)));
    double light = ramp(0.8, 1, paint_ripples(fraction(2 * s), fraction(2 * t)).color.x);
    return solid(mix(deep, rgb(0x98F0E0), 0.3 * light));
}

static paint paint_pad(double s, double t) {
    double vein = ramp(0.12, 0, fabs(fraction(6 * s) - 0.5));
    return solid(mix(mix(rgb(0x98DC60), rgb(0x38A048), t), rgb(0xB8F088), 0.5 * vein));
}

static paint paint_petal(double s, double t) {
    (void)s;
    return solid(mix(rgb(0xFF70A8), rgb(0xFFF4F4), ramp(0, 0.8, t)));
}

/* t runs from the root to the tip. */
static paint paint_fin(double s, double t) {
    double rays = 0.5 + 0.5 * cosine(4 * s);
    double edge = ramp(1, 0.85, radius(1.1 * (s - 0.5), t));
    return (paint){mix(rgb(0xFFA070), rgb(0xFFFFFF), ramp(0.1, 0.6, t)), edge * (1 - 0.4 * t * rays)};
}

static paint paint_stone(double s, double t) {
    vec stone = mix(rgb(0xE8DCD0), rgb(0xA8A8C0), noise(4 * s, 3 * t, 4));
    return solid(mix(stone, rgb(0x78B058), ramp(0.3, 0.5, t + 0.25 * noise(8 * s, 4 * t, 8) - 0.15)));
}

enum { T_FIN, T_STONE, T_KOHAKU, T_KUJAKU, T_PAD, T_PETAL, T_WATER };

static const texture textures[] = {
    {"fin", 32, 32, GXS_FORMAT_NONE, paint_fin},       {"stone", 32, 16, GXS_FORMAT_NONE, paint_stone},
    {"kohaku", 64, 32, GXS_FORMAT_NONE, paint_kohaku}, {"kujaku", 64, 32, GXS_FORMAT_NONE, paint_kujaku},
    {"pad", 64, 16, GXS_FORMAT_NONE, paint_pad},       {"petal", 8, 16, GXS_FORMAT_NONE, paint_petal},
    {"water", 128, 128, GXS_FORMAT_NONE, paint_water},
};

enum { FINS, KOHAKU, KUJAKU, PAD, PETAL, POLLEN, STONE, WATER };

static const material materials[] = {
    {"fins", PAINTED, &textures[T_FIN], .transparency = 2},  {"kohaku", LIT, &textures[T_KOHAKU], .gloss = 0x303030},
    {"kujaku", LIT, &textures[T_KUJAKU], .gloss = 0x303030}, {"pad", LIT, &textures[T_PAD], .gloss = 0},
    {"petal", PAINTED, &textures[T_PETAL], .gloss = 0},      {"pollen", LIT, .color = 0xFFD830},
    {"stone", LIT, &textures[T_STONE], .gloss = 0},          {"water", PAINTED, &textures[T_WATER], .gloss = 0},
};

static const vec upright = {0, 0, 0};

/* Takes a part of a fish that lies along X at the origin to its place, and weights it to the spine. */
static void launch(grid *g, int fish) {
    int first = FIRST_FISH + fish * FISH_NODES;
    EACH_POINT(p, g) {
        bool behind = p->at.x < -0.45;
        p->node = first + (behind ? MIDDLE : FRONT);
        p->second_node = p->node + 1;
        p->second_weight = behind ? ramp(-0.45, -0.95, p->at.x) : ramp(0.25, -0.45, p->at.x);
    }
    place(place(g, upright, xyz(0, 0, 0.95)), xyz(0, 180 * fish, 0), upright);
}

/* A fan that spreads from its root toward -X. */
static void add_fin(mesh *m, int fish, double length, vec degrees, vec root) {
    grid *fin = add_grid(m, 3, 2);
    EACH_POINT(p, fin) {
        double reach = length * p->v * (0.7 + 0.3 * sine(0.4 * p->u + 0.1));
        p->at = turned(xyz(-reach, 0, 0), xyz(0, (length > 0.6 ? 44 : 56) * (p->u - 0.5), 0));
    }
    launch(place(fin, degrees, root), fish);
    add_back(m, fin);
}

static void add_fish(mesh *m, int fish) {
    use(m, POND, KOHAKU + fish);
    grid *body = ADD_LATHE(m, 8, {0, 0.86}, {0.11, 0.8}, {0.2, 0.62}, {0.245, 0.35}, {0.235, 0.05}, {0.19, -0.22},
                           {0.13, -0.47}, {0.07, -0.7}, {0, -0.85});
    place(body, xyz(0, 0, -90), upright);
    EACH_POINT(p, body) {
        p->s = (0.86 - p->at.x) / 1.72;
        p->t = 0.5 + 1.95 * p->at.z;
    }
    launch(body, fish);
    use(m, POND, FINS);
    for (int side = -1; side <= 1; side += 2) {
        add_fin(m, fish, 0.56, xyz(0, side * 52, 0), xyz(0.45, -0.06, side * 0.17));
        add_fin(m, fish, 0.28, xyz(0, side * 40, 0), xyz(-0.12, -0.08, side * 0.15));
        add_fin(m, fish, 0.78, xyz(side * 12, side * 24, 0), xyz(-0.68, 0, 0));
    }
}

static void add_pad(mesh *m, vec at, double size, double degrees) {
    grid *pad = add_grid(m, 12, 1);
    EACH_POINT(p, pad) {
        p->at = turned(xyz(0, 0, size * p->v), xyz(0, 330 * p->u, 0));
    }
    place(pad, xyz(0, degrees, 0), at);
}

static void add_lily(mesh *m) {
    vec at = nodes[LILY].pivot;
    use(m, LILY, PAD);
    add_pad(m, at, 0.6, 20);
    use(m, LILY, PETAL);
    for (int i = 0; i < 14; i++) {
        grid *petal = add_grid(m, 1, 2);
        EACH_POINT(p, petal) {
            p->at = xyz(0.24 * (p->u - 0.5) * sine(p->v * 0.45), 0, -(i < 8 ? 0.48 : 0.36) * (1 - p->v));
        }
        place(petal, xyz(i < 8 ? 18 : 45, i < 8 ? 45 * i : 60 * i + 20, 0), plus(at, xyz(0, 0.04, 0)));
    }
    use(m, LILY, POLLEN);
    place(add_ball(m, 6, 2, xyz(0.1, 0.1, 0.1)), upright, plus(at, xyz(0, 0.14, 0)));
}

static void model(mesh *m) {
    enum { STONES = 17 };
    const double shore = 2.6;
    use(m, POND, WATER);
    grid *water = ADD_LATHE(m, STONES, {0, -0.45}, {0.8 * shore, -0.4}, {shore, 0});
    EACH_POINT(p, water) {
        p->s = 0.5 + p->at.x / shore / 2;
        p->t = 0.5 + p->at.z / shore / 2;
    }
    use(m, POND, STONE);
    for (int i = 0; i < STONES; i++) {
        grid *stone = ADD_LATHE(m, 8, {0, 1}, {0.7, 0.75}, {1, 0}, {0.8, -0.5});
        stretch(stone, xyz(0.5 + 0.12 * chance(i, 4), 0.2 + 0.12 * chance(i, 1), 0.3 + 0.15 * chance(i, 2)));
        place(place(stone, xyz(0, 30 * chance(i, 3) - 15, 0), xyz(0, 0.05, shore)), xyz(0, 360.0 * i / STONES, 0),
              upright);
    }
    use(m, POND, PAD);
    add_pad(m, xyz(-1.8, 0.3, 0.85), 0.5, 100);
    add_pad(m, xyz(-1.2, 0.3, 1.65), 0.3, 250);
    add_pad(m, xyz(1, 0.3, -1.75), 0.33, 160);
    add_lily(m);
    for (int fish = 0; fish < FISH; fish++) {
        add_fish(m, fish);
    }
}

static void swim(int index, double phase, pose *out) {
    if (index == LILY) {
        out->turn.y = 8 * sine(phase);
    } else if (index >= FIRST_FISH) {
        int part = (index - FIRST_FISH) % FISH_NODES;
        double stroke = sine(4 * phase - 0.17 * part + (index >= FIRST_FISH + FISH_NODES ? 0.4 : 0));
        const double turns[FISH_NODES] = {360 * phase - 30, 12 + 4 * stroke, -26 + 10 * stroke, -22 + 18 * stroke};
        out->turn.y = turns[part];
    }
}

static void leap(int index, double phase, pose *out) {
    swim(index, phase, out);
    if (index == FIRST_FISH + FRONT) {
        double flight = fmin(1, 2.5 * phase);
        out->move.y = 0.6 * (1 - cosine(flight));
        out->turn.z = 30 * sine(flight);
    }
}

const sample koi_sample = {
    .name = "koi",
    SAMPLE_TABLES,
    .model = model,
    .clip = {"swim", 240, swim, NULL},
    .extra_clip = {"leap", 240, leap, NULL},
    .scene = "<camera position=\"0 7 5.6\" lookat=\"0 0 0.3\" near=\"2\" far=\"40\" perspective_fovy=\"30\"/>\n"
             "<light>\n\t<light0 direction=\"0.4 -0.85 -0.33\" color=\"25 24 23\"/>\n</light>\n"
             "<clear_color color=\"5 12 8\"/>\n",
};

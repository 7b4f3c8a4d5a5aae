/* A golden trefoil with three pearls: environment mapping. */
#include "sample.h"

#include <math.h>

enum { WORLD, KNOT, PEARLS, HALO };

static const node nodes[] = {
    {"world_root", -1, {0, 0, 0}, NULL},
    {"knot", WORLD, {0, 0, 0}, NULL},
    {"pearls", KNOT, {0, 0, 0}, NULL},
    {"halo", WORLD, {0, 0, 0}, "on"},
};

/* An environment map is a picture of a ball: here of one that mirrors a sky, a horizon and a lamp. */
static paint paint_ball(double s, double t, const color_stop *stops, size_t count) {
    double x = 2 * s - 1;
    double y = 1 - 2 * t;
    double rim = ramp(0.75, 1, radius(x, y));
    vec color = gradient(stops, count, y + 0.25 * x * x + 0.05 * sine(1.2 * x));
    color = mix(color, rgb(0x80E0FF), 0.7 * rim * ramp(0, 0.8, x - y));
    return solid(mix(color, xyz(1, 1, 1), ramp(0.26, 0.12, radius(x + 0.38, y - 0.5))));
}

static paint paint_gold(double s, double t) {
    static const color_stop stops[] = {{-1, 0xF09830},   {-0.55, 0xB05814}, {-0.1, 0x50200C}, {0.02, 0xFFF4B8},
                                       {0.35, 0xFFCC48}, {0.75, 0xE08C20},  {1.1, 0xFFE090}};
    return paint_ball(s, t, stops, GXS_COUNT(stops));
}

static paint paint_pearl(double s, double t) {
    static const color_stop stops[] = {{-1, 0xFFC8C0},   {-0.5, 0x9868B0}, {-0.1, 0x484088},
                                       {0.02, 0xFFF0F0}, {0.4, 0xA8E0FF},  {1.1, 0x5878E0}};
    return paint_ball(s, t, stops, GXS_COUNT(stops));
}

enum { GOLD, PEARL, GLOW };

static const texture textures[] = {
    {"gold", 64, 64, GXS_FORMAT_PALETTE256, paint_gold},
    {"pearl", 64, 64, GXS_FORMAT_PALETTE256, paint_pearl},
    {"halo", 64, 64, GXS_FORMAT_A5I3, paint_glow},
};

static const material materials[] = {
    {"gold", MIRROR, &textures[GOLD], .id = 1},
    {"pearl", MIRROR, &textures[PEARL], .id = 2},
    {"halo", PAINTED, &textures[GLOW], .id = 3},
};

static vec trefoil(double u) {
    return times(xyz(sine(u) + 2 * sine(2 * u), -cosine(u) + 2 * cosine(2 * u), 1.15 * sine(3 * u)), 0.5);
}

static void model(mesh *m) {
    use(m, KNOT, GOLD);
    grid *tube = add_grid(m, 72, 10);
    EACH_POINT(p, tube) {
        vec along = unit(minus(trefoil(p->u + 0.001), trefoil(p->u - 0.001)));
        vec across = unit(cross(xyz(0, 0, 1), along));
        vec out = plus(times(across, cosine(p->v)), times(cross(along, across), sine(p->v)));
        p->at = plus(trefoil(p->u), times(out, 0.26));
    }
    use(m, PEARLS, PEARL);
    for (int i = 0; i < 3; i++) {
        place(add_ball(m, 12, 8, xyz(0.3, 0.3, 0.3)), xyz(90, 0, 0), turned(xyz(0, -1.55, 0), xyz(0, 0, 120 * i)));
    }
    use(m, HALO, GLOW);
    place(tint(add_card(m, 7, 7), 0x8848B0), xyz(0, 0, 0), xyz(0, 0, -2));
}

static void pose_node(int index, double phase, pose *out) {
    if (index == KNOT) {
        out->turn = xyz(12 * cosine(phase), 30 * sine(phase), 8 * sine(2 * phase));
    } else if (index == PEARLS) {
        out->move.z = 0.3 * sine(2 * phase);
    }
}

const sample knot_sample = {
    .name = "knot",
    SAMPLE_TABLES,
    .model = model,
    .clip = {"turn", 180, pose_node, NULL},
    .scene = "<camera position=\"0 0 8\" lookat=\"0 0 0\" near=\"2\" far=\"40\" perspective_fovy=\"30\"/>\n"
             "<clear_color color=\"2 2 7\"/>\n",
};

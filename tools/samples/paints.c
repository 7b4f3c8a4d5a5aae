/* Textures that several samples share. */
#include "sample.h"

#include <math.h>

paint solid(vec color) {
    return (paint){color, 1};
}

paint paint_glow(double s, double t) {
    double near = ramp(0.5, 0, radius(s - 0.5, t - 0.5));
    return (paint){{1, 1, 1}, near * (0.4 + 0.6 * near)};
}

paint paint_sparkle(double s, double t) {
    return (paint){{1, 1, 1}, ramp(0.78, 0.62, sqrt(fabs(s - 0.5)) + sqrt(fabs(t - 0.5)))};
}

/* Bright where the two nearest of some scattered seeds are equally far. */
paint paint_ripples(double s, double t) {
    enum { CELLS = 4 };
    double x = CELLS * s + 0.12 * sine(3 * t);
    double y = CELLS * t + 0.12 * sine(3 * s);
    double nearest = CELLS;
    double second = CELLS;
    for (int i = 0; i < 9; i++) {
        int column = (int)floor(x) + i % 3 - 1;
        int row = (int)floor(y) + i / 3 - 1;
        int seed = (column + CELLS) % CELLS * CELLS + (row + CELLS) % CELLS;
        double distance = radius(column + 0.15 + 0.7 * chance(seed, 1) - x, row + 0.15 + 0.7 * chance(seed, 2) - y);
        second = fmin(second, fmax(nearest, distance));
        nearest = fmin(nearest, distance);
    }
    double level = 0.76 + 0.08 * nearest + 0.17 * ramp(0.2, 0, second - nearest);
    return solid(xyz(level, 0.1 + 0.9 * level, 0.25 + 0.75 * level));
}

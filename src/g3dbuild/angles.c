/* Sines and rotations from the four basic operations alone, since C libraries differ in their last digits. */
#include "gxscope/g3d_build.h"

#include <math.h>
#include <string.h>

#define RADIANS_PER_DEGREE 0.017453292519943295

/* 1 - x²/(n(n+1)) (1 - x²/((n+2)(n+3)) (...)): the cosine for n = 1, and the sine over x for n = 2. */
static double series(double x, int first) {
    enum { TERMS = 9 }; /* enough for a double up to 45 degrees */
    double sum = 1;
    for (int n = first + 2 * (TERMS - 1); n >= first; n -= 2) {
        sum = 1 - sum * x * x / (n * (n + 1));
    }
    return sum;
}

void gxs_sine_cosine(double degrees, double *sine, double *cosine) {
    double turned = isfinite(degrees) ? fmod(degrees, 360) : 0; /* fmod is exact */
    int quarters = (int)round(turned / 90);
    double x = (turned - 90 * quarters) * RADIANS_PER_DEGREE;
    double s = x * series(x, 2);
    double c = series(x, 1);
    const double by_quarter[] = {s, c, -s, -c};
    *sine = by_quarter[(quarters + 4) % 4];
    *cosine = by_quarter[(quarters + 5) % 4];
}

void gxs_euler_rotation(const double degrees[3], double rotation[9]) {
    enum { X, Y, Z };
    double s[3];
    double c[3];
    for (int axis = X; axis <= Z; axis++) {
        gxs_sine_cosine(degrees[axis], &s[axis], &c[axis]);
    }
    const double rows[3][3] = {
        {c[Y] * c[Z], c[Y] * s[Z], -s[Y]},
        {s[X] * s[Y] * c[Z] - c[X] * s[Z], s[X] * s[Y] * s[Z] + c[X] * c[Z], s[X] * c[Y]},
        {c[X] * s[Y] * c[Z] + s[X] * s[Z], c[X] * s[Y] * s[Z] - s[X] * c[Z], c[X] * c[Y]},
    };
    memcpy(rotation, rows, sizeof rows);
}

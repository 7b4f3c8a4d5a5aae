#include "vector.h"

#include "gxscope/g3d_build.h"

#include <math.h>

vec xyz(double x, double y, double z) {
    return (vec){x, y, z};
}

vec rgb(uint32_t rrggbb) {
    return times(xyz(rrggbb >> 16, rrggbb >> 8 & 0xFF, rrggbb & 0xFF), 1.0 / 255);
}

vec plus(vec a, vec b) {
    return xyz(a.x + b.x, a.y + b.y, a.z + b.z);
}

vec minus(vec a, vec b) {
    return plus(a, times(b, -1));
}

vec times(vec a, double factor) {
    return xyz(a.x * factor, a.y * factor, a.z * factor);
}

vec scaled(vec a, vec factors) {
    return xyz(a.x * factors.x, a.y * factors.y, a.z * factors.z);
}

vec mix(vec from, vec to, double t) {
    return plus(from, times(minus(to, from), t));
}

vec cross(vec a, vec b) {
    return xyz(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

double dot(vec a, vec b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

vec unit(vec a) {
    return dot(a, a) > 0 ? times(a, 1 / sqrt(dot(a, a))) : a;
}

vec turned(vec a, vec degrees) {
    double m[9];
    gxs_euler_rotation((double[]){degrees.x, degrees.y, degrees.z}, m);
    return xyz(dot(a, xyz(m[0], m[3], m[6])), dot(a, xyz(m[1], m[4], m[7])), dot(a, xyz(m[2], m[5], m[8])));
}

double sine(double turns) {
    double value = 0;
    double unused = 0;
    gxs_sine_cosine(360 * turns, &value, &unused);
    return value;
}

double cosine(double turns) {
    return sine(turns + 0.25);
}

double radius(double x, double y) {
    return sqrt(x * x + y * y);
}

double fraction(double x) {
    return x - floor(x);
}

double ramp(double from, double to, double x) {
    double t = fmax(0, fmin(1, (x - from) / (to - from)));
    return t * t * (3 - 2 * t);
}

double oval(double x, double y, double half_width, double half_height) {
    return radius(x / half_width, y / half_height) < 1;
}

double chance(int a, int b) {
    uint32_t hash = (uint32_t)a * 0x9E3779B1U + (uint32_t)b * 0x85EBCA77U + 0x165667B1U;
    hash = (hash ^ hash >> 15) * 0x2C1B3C6DU;
    hash = (hash ^ hash >> 13) * 0x297A2D39U;
    return (hash >> 16) / 65536.0;
}

double noise(double x, double y, int period) {
    double sum = 0;
    for (int corner = 0; corner < 4; corner++) {
        int dx = corner % 2;
        int dy = corner / 2;
        int column = (((int)floor(x) + dx) % period + period) % period;
        int row = (((int)floor(y) + dy) % period + period) % period;
        sum += chance(column, row) * ramp(1 - dx, dx, fraction(x)) * ramp(1 - dy, dy, fraction(y));
    }
    return sum;
}

vec gradient(const color_stop *stops, size_t count, double at) {
    size_t next = 1;
    while (next + 1 < count && stops[next].at < at) {
        next++;
    }
    double t = (at - stops[next - 1].at) / (stops[next].at - stops[next - 1].at);
    return mix(rgb(stops[next - 1].color), rgb(stops[next].color), fmax(0, fmin(1, t)));
}

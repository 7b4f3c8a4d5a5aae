/* Arithmetic for modelling and painting. It gives the same results on every machine. */
#ifndef SAMPLES_VECTOR_H
#define SAMPLES_VECTOR_H

#include <stddef.h>
#include <stdint.h>

/* A point, a direction, three angles in degrees, or red, green and blue from 0 to 1. */
typedef struct {
    double x, y, z;
} vec;

vec xyz(double x, double y, double z);
vec rgb(uint32_t rrggbb);
vec plus(vec a, vec b);
vec minus(vec a, vec b);
vec times(vec a, double factor);
vec scaled(vec a, vec factors);
vec mix(vec from, vec to, double t);
vec cross(vec a, vec b);
double dot(vec a, vec b);
vec unit(vec a);                /* zero stays zero */
vec turned(vec a, vec degrees); /* about X, then Y, then Z */

/* The sine and cosine of a number of whole turns. */
double sine(double turns);
double cosine(double turns);

double radius(double x, double y);
double fraction(double x);

/* Eases from 0 where x is `from` to 1 where it is `to`, which may be the smaller. */
double ramp(double from, double to, double x);

/* 1 inside the ellipse about the origin, and 0 outside. */
double oval(double x, double y, double half_width, double half_height);

/* From 0 to 1: at random for each pair, and smoothly between them, repeating after `period`. */
double chance(int a, int b);
double noise(double x, double y, int period);

typedef struct {
    double at;
    uint32_t color;
} color_stop;

vec gradient(const color_stop *stops, size_t count, double at);
#define GRADIENT(stops, at) gradient(stops, sizeof(stops) / sizeof *(stops), at)

#endif

#include "writers.h"

#include <math.h>

enum { SUBSAMPLES = 4 }; /* across a texel */

double tidy(double value) {
    return round(value * 1e4) / 1e4 + 0.0; /* the sum turns -0 into 0 */
}

void print_numbers(gxs_buffer *out, const double *values, size_t count, const char *separator) {
    for (size_t i = 0; i < count; i++) {
        gxs_buffer_printf(out, "%s%.10g", i ? separator : "", tidy(values[i]));
    }
}

void open_document(gxs_buffer *out, const char *extension) {
    gxs_buffer_printf(out,
                      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<%s version=\"1.6.0\">\n<head>\n"
                      "\t<generator name=\"gxscope samples\" version=\"1\"/>\n</head>\n<body>\n",
                      extension);
}

void close_document(gxs_buffer *out, const char *extension) {
    gxs_buffer_printf(out, "</body>\n</%s>\n", extension);
}

static uint8_t byte_of(double value) {
    return (uint8_t)round(fmax(0, fmin(1, value)) * UINT8_MAX);
}

static gxs_rgba paint_texel(const texture *source, int x, int y) {
    vec color = {0};
    double alpha = 0;
    for (int row = 0; row < SUBSAMPLES; row++) {
        for (int column = 0; column < SUBSAMPLES; column++) {
            paint dab = source->painter((x + (column + 0.5) / SUBSAMPLES) / source->width,
                                        (y + (row + 0.5) / SUBSAMPLES) / source->height);
            color = plus(color, times(dab.color, dab.alpha));
            alpha += dab.alpha;
        }
    }
    color = times(color, alpha > 0 ? 1 / alpha : 0);
    return (gxs_rgba){byte_of(color.x), byte_of(color.y), byte_of(color.z), byte_of(alpha / (SUBSAMPLES * SUBSAMPLES))};
}

bool paint_image(const texture *source, gxs_image *image, gxs_error *error) {
    if (!gxs_image_create(image, source->width, source->height, error)) {
        return false;
    }
    for (int i = 0; i < source->width * source->height; i++) {
        image->pixels[i] = paint_texel(source, i % source->width, i / source->width);
    }
    return true;
}

pose pose_at(const clip *motion, int node_index, double phase) {
    pose result = {.scale = {1, 1, 1}};
    if (motion->pose) {
        motion->pose(node_index, phase, &result);
    }
    return result;
}

look look_at(const sample *s, int material_index, double phase) {
    look result = {.opacity = 1, .texture = s->materials[material_index].texture};
    if (s->clip.look) {
        s->clip.look(material_index, phase, &result);
    }
    return result;
}

vec node_offset(const sample *s, int node_index) {
    const node *n = &s->nodes[node_index];
    return node_index > 0 ? minus(n->pivot, s->nodes[n->parent].pivot) : n->pivot;
}

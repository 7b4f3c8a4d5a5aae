/* What the writers of text files share. */
#include "writers.h"

#include <math.h>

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

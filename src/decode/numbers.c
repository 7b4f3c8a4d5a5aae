/* Fixed point and colours as text, in integers only. */
#include "gxscope/decode.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { DECIMALS = 4, DECIMAL_SCALE = 10000, MAX_VECTOR = 4 };

gxs_number_text gxs_fixed_text(int32_t value, int fraction_bits) {
    uint64_t magnitude = (uint64_t)(value < 0 ? -(int64_t)value : value);
    uint64_t scaled = (magnitude * DECIMAL_SCALE + (UINT64_C(1) << fraction_bits >> 1)) >> fraction_bits;
    gxs_number_text out;
    int length = snprintf(out.text, sizeof out.text, "%s%" PRIu64 ".%0*u", value < 0 ? "-" : "", scaled / DECIMAL_SCALE,
                          DECIMALS, (unsigned)(scaled % DECIMAL_SCALE));
    while (out.text[length - 1] == '0') {
        length--;
    }
    out.text[length - (out.text[length - 1] == '.')] = '\0';
    return out;
}

gxs_number_text gxs_vector_text(const int32_t *values, int count, int fraction_bits) {
    gxs_number_text out = {"("};
    for (int i = 0; i < count && i < MAX_VECTOR; i++) {
        size_t length = strlen(out.text);
        snprintf(out.text + length, sizeof out.text - length, "%.13s%s", gxs_fixed_text(values[i], fraction_bits).text,
                 i + 1 < count ? ", " : ")");
    }
    return out;
}

gxs_number_text gxs_rgb15_text(uint32_t color) {
    const int32_t channels[] = {(int32_t)gxs_get(color, GXS_RED), (int32_t)gxs_get(color, GXS_GREEN),
                                (int32_t)gxs_get(color, GXS_BLUE)};
    return gxs_vector_text(channels, GXS_COUNT(channels), 0);
}

gxs_number_text gxs_color_text(gxs_color color) {
    gxs_number_text out;
    snprintf(out.text, sizeof out.text, "(%d, %d, %d) alpha %d", color.r, color.g, color.b, color.a);
    return out;
}

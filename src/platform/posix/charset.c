/* Shift_JIS as Windows has it, through iconv. */
#include "platform/posix/posix.h"

#include "platform/platform.h"

#include <iconv.h>

enum { PIECE_SIZE = 4096 };

bool gxs_cp932_to_utf8(gxs_bytes bytes, gxs_buffer *text) {
    iconv_t converter = iconv_open("UTF-8", "CP932");
    if ((intptr_t)converter == -1) {
        return false;
    }
    char *in = (char *)bytes.data; /* iconv does not write there */
    size_t in_left = bytes.size;
    while (in_left > 0) {
        char piece[PIECE_SIZE];
        char *out = piece;
        size_t out_left = sizeof piece;
        bool stuck = iconv(converter, &in, &in_left, &out, &out_left) == (size_t)-1 && errno != E2BIG;
        gxs_buffer_append(text, piece, sizeof piece - out_left);
        if (stuck && in_left > 0) {
            gxs_buffer_append(text, "\xEF\xBF\xBD", 3);
            in++;
            in_left--;
        }
    }
    iconv_close(converter);
    return true;
}

bool gxs_utf8_to_cp932(gxs_bytes text, gxs_buffer *bytes) {
    iconv_t converter = iconv_open("CP932", "UTF-8");
    if ((intptr_t)converter == -1) {
        return false;
    }
    char *in = (char *)text.data; /* iconv does not write there */
    size_t in_left = text.size;
    bool exact = true;
    while (exact && in_left > 0) {
        char piece[PIECE_SIZE];
        char *out = piece;
        size_t out_left = sizeof piece;
        size_t replaced = iconv(converter, &in, &in_left, &out, &out_left);
        exact = replaced == 0 || (replaced == (size_t)-1 && errno == E2BIG);
        gxs_buffer_append(bytes, piece, sizeof piece - out_left);
    }
    iconv_close(converter);
    return exact && !bytes->failed;
}

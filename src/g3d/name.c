/* Names: sixteen bytes, which are Shift_JIS in the files of games if they are not ASCII. */
#include "g3d/parser.h"
#include "gxscope/text.h"
#include "platform/platform.h"

#include <string.h>

static gxs_g3d_name name_of(const void *bytes, size_t size) {
    gxs_g3d_name name = {0};
    memcpy(name.bytes, bytes, size);
    gxs_text_decode_name(name.text, sizeof name.text, name.bytes);
    return name;
}

void gxs_g3d_read_name(gxs_reader *in, gxs_g3d_name *name, const char *what) {
    const uint8_t *bytes = gxs_read_bytes(in, GXS_G3D_NAME_SIZE, what);
    if (bytes) {
        *name = name_of(bytes, GXS_G3D_NAME_SIZE);
    }
}

gxs_g3d_name gxs_g3d_make_name(const char *bytes) {
    size_t size = 0;
    while (size < GXS_G3D_NAME_SIZE && bytes[size]) {
        size++;
    }
    return name_of(bytes, size);
}

gxs_g3d_name gxs_g3d_encode_name(const char *text) {
    enum { MAX_UTF8_LENGTH = 4 };
    size_t length = 0;
    bool ascii = true;
    for (; text[length] && (length < GXS_G3D_NAME_SIZE * MAX_UTF8_LENGTH || (text[length] & 0xC0) == 0x80); length++) {
        ascii = ascii && (uint8_t)text[length] < 0x80;
    }
    gxs_buffer encoded = {0};
    bool recoded = !ascii && gxs_utf8_to_cp932((gxs_bytes){(const uint8_t *)text, length}, &encoded);
    gxs_g3d_name name = gxs_g3d_make_name(recoded ? gxs_buffer_text(&encoded) : text);
    gxs_buffer_free(&encoded);
    return name;
}

bool gxs_g3d_same_name(const gxs_g3d_name *a, const gxs_g3d_name *b) {
    return memcmp(a->bytes, b->bytes, GXS_G3D_NAME_SIZE) == 0;
}

int gxs_g3d_find(const void *items, int count, size_t item_size, const gxs_g3d_name *name) {
    for (int i = 0; i < count; i++) {
        if (gxs_g3d_same_name((const gxs_g3d_name *)((const char *)items + (size_t)i * item_size), name)) {
            return i;
        }
    }
    return -1;
}

#include "g3dwrite/writer.h"

enum { MAX_LAST_INTERPOLATED = 0x1FFF };

uint32_t gxs_g3d_fit(gxs_g3d_writer *writer, size_t value, size_t limit, const char *what) {
    if (value > limit && !writer->failed) {
        writer->failed = true;
        gxs_error_set(writer->error, "%s is %zu, and a G3D file allows %zu at most", what, value, limit);
    }
    return (uint32_t)value;
}

static bool has_room(gxs_g3d_writer *writer, size_t size) {
    gxs_g3d_fit(writer, writer->out->size + size, GXS_G3D_MAX_WRITTEN_SIZE, "the size of the file");
    return !writer->failed;
}

void gxs_g3d_put_bytes(gxs_g3d_writer *writer, gxs_bytes bytes) {
    if (has_room(writer, bytes.size)) {
        gxs_buffer_append(writer->out, bytes.data, bytes.size);
    }
}

void gxs_g3d_put_words(gxs_g3d_writer *writer, const gxs_fx32 *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        gxs_buffer_u32(writer->out, (uint32_t)words[i]);
    }
}

void gxs_g3d_put_samples(gxs_g3d_writer *writer, const gxs_g3d_track *track, size_t width) {
    if (!has_room(writer, (size_t)track->count * width * (track->partners ? 2 : 1))) {
        return;
    }
    void (*put)(gxs_buffer *, uint32_t) = width == 1 ? gxs_buffer_u8 : width == 2 ? gxs_buffer_u16 : gxs_buffer_u32;
    for (int i = 0; i < track->count; i++) {
        put(writer->out, (uint32_t)track->values[i]);
        if (track->partners) {
            put(writer->out, (uint32_t)track->partners[i]);
        }
    }
}

void gxs_g3d_mark16(gxs_g3d_writer *writer, size_t field, size_t base, const char *what) {
    gxs_buffer_set_u16(writer->out, field, gxs_g3d_fit(writer, writer->out->size - base, UINT16_MAX, what));
}

void gxs_g3d_mark32(gxs_g3d_writer *writer, size_t field, size_t base) {
    gxs_buffer_set_u32(writer->out, field, (uint32_t)(writer->out->size - base));
}

uint32_t gxs_g3d_step_bits(const gxs_g3d_track *track) {
    return (uint32_t)(track->step / 2) << 30;
}

uint32_t gxs_g3d_timing_bits(gxs_g3d_writer *writer, const gxs_g3d_track *track) {
    if (track->step > 1) { /* otherwise no game looks at the frame */
        gxs_g3d_fit(writer, (size_t)track->last_interpolated, MAX_LAST_INTERPOLATED,
                    "the last frame of a track with a step of 2 or 4");
    }
    return gxs_g3d_step_bits(track) | ((uint32_t)track->last_interpolated & MAX_LAST_INTERPOLATED) << 16;
}

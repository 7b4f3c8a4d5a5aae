/* Animated PNG. Each frame is encoded as a PNG of its own, whose image data is then moved over. */
#include "gxscope/file.h"
#include "gxscope/image.h"
#include "image/png_chunks.h"

#include <stdlib.h>

enum { LOOP_FOREVER = 0, DISPOSE_NONE = 0, BLEND_REPLACE = 0 };

struct gxs_apng {
    gxs_output *output;
    int frame_count, frames_per_second;
    int frames_added;
    int width, height;
    uint32_t sequence;          /* numbers the fcTL and fdAT chunks */
    gxs_buffer still;           /* the frame in hand, as a PNG */
    gxs_buffer body, unwritten; /* the chunk being built, and finished ones */
};

gxs_apng *gxs_apng_open(const char *path, int frame_count, int frames_per_second, gxs_error *error) {
    if (frame_count < 1 || frames_per_second < 1 || frames_per_second > UINT16_MAX) {
        gxs_error_set(error, "%s: cannot animate %d frames at %d a second", path, frame_count, frames_per_second);
        return NULL;
    }
    gxs_output *output = gxs_output_open(path, error);
    if (!output) {
        return NULL;
    }
    gxs_apng *apng = malloc(sizeof *apng);
    if (!apng) {
        gxs_output_discard(output);
        gxs_error_set(error, "%s: out of memory", path);
        return NULL;
    }
    *apng = (gxs_apng){.output = output, .frame_count = frame_count, .frames_per_second = frames_per_second};
    return apng;
}

static void end_chunk(gxs_apng *apng, const char *type) {
    apng->unwritten.failed |= apng->body.failed;
    gxs_png_append_chunk(&apng->unwritten, type, gxs_buffer_bytes(&apng->body));
    gxs_buffer_clear(&apng->body);
}

static void take_from_still(gxs_apng *apng, const char *type) {
    gxs_bytes body = {0};
    gxs_png_find_chunk(gxs_buffer_bytes(&apng->still), type, &body);
    gxs_buffer_append(&apng->body, body.data, body.size);
}

static void add_header(gxs_apng *apng) {
    gxs_buffer_append(&apng->unwritten, GXS_PNG_SIGNATURE, GXS_PNG_SIGNATURE_SIZE);
    take_from_still(apng, "IHDR");
    end_chunk(apng, "IHDR");
    gxs_png_append_number(&apng->body, (uint32_t)apng->frame_count, 4);
    gxs_png_append_number(&apng->body, LOOP_FOREVER, 4);
    end_chunk(apng, "acTL");
}

static void add_frame_control(gxs_apng *apng) {
    gxs_buffer *body = &apng->body;
    gxs_png_append_number(body, apng->sequence++, 4);
    gxs_png_append_number(body, (uint32_t)apng->width, 4);
    gxs_png_append_number(body, (uint32_t)apng->height, 4);
    gxs_png_append_number(body, 0, 4); /* x */
    gxs_png_append_number(body, 0, 4); /* y */
    gxs_png_append_number(body, 1, 2); /* the delay in seconds, as a fraction */
    gxs_png_append_number(body, (uint32_t)apng->frames_per_second, 2);
    gxs_buffer_u8(body, DISPOSE_NONE);
    gxs_buffer_u8(body, BLEND_REPLACE);
    end_chunk(apng, "fcTL");
}

static bool flush(gxs_apng *apng, gxs_error *error) {
    if (apng->unwritten.failed) {
        return GXS_FAIL_MEMORY(error);
    }
    bool written = gxs_output_write(apng->output, gxs_buffer_bytes(&apng->unwritten), error);
    gxs_buffer_clear(&apng->unwritten);
    return written;
}

bool gxs_apng_add(gxs_apng *apng, const gxs_image *frame, gxs_error *error) {
    bool first = apng->frames_added == 0;
    if (!first && (frame->width != apng->width || frame->height != apng->height)) {
        return GXS_FAIL(error, "frame %d of an animated PNG is %dx%d, but the first is %dx%d", apng->frames_added,
                        frame->width, frame->height, apng->width, apng->height);
    }
    if (!gxs_png_encode(frame, &apng->still, error)) {
        return false;
    }
    if (first) {
        apng->width = frame->width;
        apng->height = frame->height;
        add_header(apng);
    }
    add_frame_control(apng);
    if (!first) {
        gxs_png_append_number(&apng->body, apng->sequence++, 4);
    }
    take_from_still(apng, "IDAT");
    end_chunk(apng, first ? "IDAT" : "fdAT");
    apng->frames_added++;
    return flush(apng, error);
}

bool gxs_apng_commit(gxs_apng *apng, gxs_error *error) {
    end_chunk(apng, "IEND");
    bool whole = apng->frames_added == apng->frame_count ||
                 GXS_FAIL(error, "an animated PNG of %d frames was given %d", apng->frame_count, apng->frames_added);
    whole = whole && flush(apng, error);
    if (whole) {
        whole = gxs_output_commit(apng->output, error);
        apng->output = NULL;
    }
    gxs_apng_discard(apng);
    return whole;
}

void gxs_apng_discard(gxs_apng *apng) {
    if (apng) {
        gxs_output_discard(apng->output);
        gxs_buffer_free(&apng->still);
        gxs_buffer_free(&apng->body);
        gxs_buffer_free(&apng->unwritten);
        free(apng);
    }
}

/* Cells, chunks and keys as text for people. */
#include "ninja/chunk.h"
#include "ninja/numbers.h"

#include "gxscope/fixed.h"
#include "ninja/listing.h"

#include <math.h>

enum { MAX_FIXED = INT32_MAX / GXS_FX_ONE };

static void print_number(double value, gxs_buffer *out) {
    if (!isfinite(value)) {
        gxs_buffer_printf(out, "%s", isnan(value) ? "nan" : value < 0 ? "-inf" : "inf");
    } else if (fabs(value) >= MAX_FIXED) {
        gxs_buffer_printf(out, "%.0f", value);
    } else {
        gxs_buffer_printf(out, "%s", gxs_fx_format(gxs_fx_from_double(value)).text);
    }
}

static void print_angle(double angle, gxs_buffer *out) {
    gxs_buffer_printf(out, " angle=");
    print_number(angle * 360 / GXS_NINJA_TURN, out);
}

/* A burst may write part of a member, so each is shown word by word, with "-" for a word that is left alone. */
static void print_words(const gxs_ninja_write *write, const char *label, int first, int count, gxs_buffer *out) {
    for (int i = first; i < first + count && (write->halves & HALVES(first, 2 * count)); i++) {
        gxs_buffer_printf(out, i == first ? " %s=" : ",", label);
        if (!(write->halves & HALVES(i, 2))) {
            gxs_buffer_printf(out, "-");
        } else if (first == CELL_COLORS) {
            gxs_buffer_printf(out, "%08lX", (unsigned long)write->words[i]);
        } else {
            print_number(word_to_float(write->words[i]), out);
        }
    }
}

static void print_write(const gxs_ninja_write *write, gxs_buffer *out) {
    gxs_ninja_cell cell;
    gxs_ninja_unpack_cell(write->words, &cell);
    if (write->halves & HALVES_TEXTURE) {
        gxs_buffer_printf(out, " texture=%d", cell.texture);
    }
    if (write->halves & HALVES_ATTRIBUTES) {
        gxs_buffer_printf(out, " attr=");
        gxs_ninja_spell_attributes(cell.attributes, out);
    }
    print_words(write, "offset", CELL_OFFSET, 2, out);
    print_words(write, "size", CELL_SIZE, 2, out);
    if (write->halves & HALVES_ANGLE) {
        print_angle(cell.angle, out);
    }
    if (write->halves & HALVES_PRIORITY) {
        gxs_buffer_printf(out, " priority=%d", cell.priority);
    }
    print_words(write, "center", CELL_CENTER, 2, out);
    print_words(write, "argb", CELL_COLORS, 4, out);
    print_words(write, "uv", CELL_UV, 4, out);
}

void gxs_ninja_describe_cell(const gxs_ninja_cell *cell, gxs_buffer *out) {
    gxs_ninja_write whole = {.halves = UINT32_MAX};
    gxs_ninja_pack_cell(cell, whole.words);
    gxs_buffer text = {0};
    print_write(&whole, &text);
    gxs_buffer_printf(out, "%s", gxs_buffer_text(&text) + (text.size > 0)); /* without the first space */
    gxs_buffer_free(&text);
}

void gxs_ninja_describe_chunk(const gxs_ninja_chunk *chunk, gxs_buffer *out) {
    if (chunk->type == GXS_NINJA_CHUNK_TIME || chunk->type == GXS_NINJA_CHUNK_END) {
        gxs_buffer_printf(out, "%s %ld", chunk->type == GXS_NINJA_CHUNK_END ? "end at time" : "time",
                          (long)chunk->time);
    }
    if (chunk->type == GXS_NINJA_CHUNK_EVENT) {
        gxs_buffer_printf(out, "user event %d", chunk->event);
        for (size_t i = 0; i < chunk->data_count; i++) {
            gxs_buffer_printf(out, "%s 0x%08lX", i == 0 ? ":" : "", (unsigned long)chunk->data[i]);
        }
    }
    for (size_t i = 0; i < gxs_ninja_count_writes(chunk); i++) {
        gxs_ninja_write write = gxs_ninja_get_write(chunk, i);
        gxs_buffer_printf(out, "%scell %zu:", i == 0 ? "" : "; ", write.cell);
        print_write(&write, out);
    }
}

void gxs_ninja_describe_key(gxs_ninja_track_kind kind, const gxs_ninja_key *key, gxs_buffer *out) {
    gxs_buffer_printf(out, "frame %lu:", (unsigned long)key->frame);
    if (kind == GXS_NINJA_TRACK_ANGLE) {
        print_angle(key->value[0], out);
        return;
    }
    for (int i = 0; i < gxs_ninja_track_width(kind); i++) {
        gxs_buffer_printf(out, i == 0 ? " %s=" : ",", gxs_ninja_track_name(kind));
        print_number(key->value[i], out);
    }
}

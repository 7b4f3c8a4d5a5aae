#include "fixtures.h"

#include <stdlib.h>

enum { MAX_KEPT = 64 };

/* Each test has a process of its own, so nothing here is ever freed. */
static void *keep(void *pointer) {
    static void *volatile kept[MAX_KEPT];
    static size_t count;
    ck_assert_uint_lt(count, MAX_KEPT);
    return kept[count++] = pointer;
}

static const char *take_text(gxs_buffer *buffer) {
    const char *text = format_text("%s", gxs_buffer_text(buffer));
    gxs_buffer_free(buffer);
    return text;
}

static const char *either(const char *given, const char *usual) {
    return given ? given : usual;
}

const char *sprite_text(sprite_spec sprite, const cell_spec *cells, size_t count) {
    gxs_buffer text = {0};
    gxs_buffer_printf(&text, "CSPRITE_START CELLLISTNAME cells[] START\n");
    for (const cell_spec *cell = cells; cell < cells + count; cell++) {
        gxs_buffer_printf(&text, "CELLSTART CellTexId(%s), CellAttr(%s), CellOffset(%s), CellSize(%s), CellZAng(%s), ",
                          either(cell->texture, "-1"), either(cell->attributes, "FCS_SA|FCD_ISA|FCA_VC|FCA_AL"),
                          either(cell->offset, "0, 0"), either(cell->size, "8, 8"), either(cell->angle, "0"));
        for (int i = 0; i < 4; i++) {
            gxs_buffer_printf(&text, "CellVColor%d(%s), ", i,
                              either(cell->colors[i], either(cell->colors[0], "255, 255, 255, 255")));
        }
        gxs_buffer_printf(&text, "CellPriority(%s), CellCenter(%s), CellUV0(%s), CellUV2(%s), CELLEND\n",
                          either(cell->priority, "0"), either(cell->center, "0, 0"), either(cell->uv0, "0, 0"),
                          either(cell->uv2, "1, 1"));
    }
    gxs_buffer_printf(&text,
                      "END CELLSPRITE thing START CellList cells, CellNum %zu, CSPosition(%s), CSZAngle(%s), "
                      "CSScale(%s), CSDiffuse(%s), CSSpecular(%s) END CSPRITE_END\n",
                      count, either(sprite.position, "0, 0, 0"), either(sprite.angle, "0"),
                      either(sprite.scale, "1, 1"), either(sprite.diffuse, "1, 1, 1, 1"),
                      either(sprite.specular, "0, 0, 0, 0"));
    return take_text(&text);
}

const char *stream_text(const char *name, int offset, int time_max, const char *chunks) {
    return format_text(
        "CSTREAM_START CELLSTREAMDATA data_%s[] START\n%s CCnk_TE(%d), END\n"
        "CELLSTREAM %s START CStreamData data_%s, CSCurrent data_%s, CSTimeOffset %d, CSTimeMax %d, END\n"
        "CSTREAM_END\n",
        name, chunks, time_max, name, name, name, offset, time_max);
}

gxs_ninja_file *read_ninja(gxs_bytes bytes, gxs_notes *notes) {
    gxs_error error;
    gxs_ninja_file *file = gxs_ninja_read("file", bytes, notes, &error);
    ck_assert_msg(file, "%s", error.text);
    ck_assert(gxs_ninja_detect(bytes));
    return keep(file);
}

const char *read_bad_ninja(gxs_bytes bytes) {
    gxs_error error;
    ck_assert_ptr_null(gxs_ninja_read("file", bytes, NULL, &error));
    return format_text("%s", error.text);
}

gxs_sprite *make_sprite(const char *text, const gxs_image *image, gxs_notes *notes, gxs_error *error) {
    gxs_sprite_part *part = keep(calloc(1, sizeof *part));
    part->file = read_ninja(text_bytes(text), notes);
    gxs_buffer png = {0};
    ck_assert(!image || gxs_png_encode(image, &png, NULL));
    gxs_sprite_picture *pictures = keep(calloc(part->file->texture_count + 1, sizeof *pictures));
    for (size_t i = 0; image && i < part->file->texture_count; i++) {
        pictures[i].image = (gxs_sprite_source){"picture.png", gxs_buffer_bytes(&png), false};
    }
    part->pictures = pictures;
    keep(png.data);
    return keep(gxs_sprite_create(&(gxs_sprite_options){.parts = part, .part_count = 1}, notes, error));
}

void assert_placement(const gxs_ninja_placement *actual, const gxs_ninja_placement *expected) {
    ck_assert_mem_eq(actual, expected, sizeof *expected);
}

void append_words(gxs_buffer *out, const uint32_t *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        gxs_buffer_u32(out, words[i]);
    }
}

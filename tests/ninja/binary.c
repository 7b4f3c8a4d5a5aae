/* Binary files, laid out word by word from the format's tables. Floats are written as their bits. */
#include "fixtures.h"
#include "ninja/listing.h"

#define TAG(text) ((uint32_t)(text)[0] | (text)[1] << 8 | (text)[2] << 16 | (uint32_t)(text)[3] << 24)

enum {
    F_QUARTER = 0x3E800000,
    F_HALF = 0x3F000000,
    F_1 = 0x3F800000,
    F_2 = 0x40000000,
    F_10 = 0x41200000,
    F_15 = 0x41700000,
    F_32 = 0x42000000,
    F_64 = 0x42800000,
};

/* Where each chunk's body starts in the whole file. */
enum { TEXLIST = 8, SPRITE_BODY = TEXLIST + 40 + 12 + 8, STREAM = SPRITE_BODY + 128 + 12 + 8 };
enum { MOTION = STREAM + 152 + 12 + 8, FILE_SIZE = MOTION + 104 + 16 };

static gxs_buffer whole_file(void) {
    gxs_buffer file = {0};
    /* clang-format off */
    APPEND_WORDS(&file, TAG("NJTL"), 40,
                 8, 2,                        /* NJS_TEXLIST */
                 32, 0, 0, 36, 0, 0,          /* NJS_TEXNAME x 2 */
                 TAG("sun\0"), TAG("sky\0"),
                 TAG("POF0"), 4, 0x00434240); /* words 0, 2 and 5, and padding */
    APPEND_WORDS(&file, TAG("NJSP"), 128,
                 64, 1, F_10, F_15, F_2, 0x4000, F_1, F_2,          /* cells, nbCell, pos, zang, sx, sy */
                 F_1, F_HALF, F_QUARTER, 0, F_2, 0, 0, F_HALF,      /* diffuse, specular */
                 0x25C00001, F_10, F_15, F_64, F_32, 0xFF9C2000,    /* texId, attr, cox ... csy, czang, cp */
                 F_HALF, F_QUARTER,                                 /* cent_x, cent_y */
                 0xFF0064C8, 0x80010203, 0x40040506, 0x00070809,    /* argb */
                 0, F_QUARTER, F_HALF, F_1,                         /* u0, v0, u2, v2 */
                 TAG("POF0"), 4, 0x00000040);
    APPEND_WORDS(&file, TAG("NJCS"), 152,
                 16, 16, 5, 100,                                    /* cellstream, cur_stamp_p, timeoffset, timemax */
                 0x10110000,                                        /* TS: 17 words, time 0 */
                 0x20FC0000,                                        /* CE: all blocks, whose size of 16 is 0 in 4 bits */
                 0x00400000, F_1, F_2, F_10, F_15, 0x00074000, 0, F_1, 1, 2, 3, 4, 0, 0, F_HALF, F_HALF,
                 0x10040001, 0x30630002, 0x40640004, 0x50652000, 0x6066FFFF, /* TS, TD, AT, CZ, CP */
                 0x10090002,
                 0xE002001F, 0x11111111, 0x00020003,                /* AD: 2 words from word 31 */
                 0xF1080002, 0xFF102030,                            /* ED: 1 word at word 8 of cell 2 */
                 0x70030009, 255, F_HALF, 0xF0F0F0F0,               /* UE: 3 words, event 9 */
                 0x00000064,                                        /* TE: time 100 */
                 TAG("POF0"), 4, 0x00004140);
    APPEND_WORDS(&file, TAG("NCSM"), 104,
                 12, 60, 0x00440207,                                /* mdata, nbFrame, type, inp_fn */
                 44, 76, 84, 96, 2, 1, 1, 1,                        /* NJS_MDATA4 */
                 0, F_1, F_2, 0, 30, F_10, F_15, F_1,               /* NJS_MKEY_F x 2 */
                 7, 0xFFFFC000,                                     /* NJS_MKEY_A1 */
                 0, F_2, F_HALF,                                    /* NJS_MKEY_F2 */
                 0, 0x80FF4000,                                     /* NJS_MKEY_UI32 */
                 TAG("POF0"), 8, 0x41414340, 0x00000041);
    /* clang-format on */
    ck_assert_uint_eq(file.size, FILE_SIZE);
    return file;
}

static const gxs_ninja_file *read_whole_file(void) {
    gxs_buffer bytes = whole_file();
    gxs_notes notes = {0};
    const gxs_ninja_file *file = read_ninja(gxs_buffer_bytes(&bytes), &notes);
    gxs_buffer_free(&bytes);
    ck_assert_str_eq(notes_text(&notes), "");
    return file;
}

TEST(a_texture_list_and_a_sprite_are_read_from_their_structures) {
    const gxs_ninja_file *file = read_whole_file();
    ck_assert(!file->is_text && file->texlist_count == 1 && file->sprite_count == 1);
    ck_assert_uint_eq(file->texlists[0].count, 2);
    ck_assert_str_eq(file->texlists[0].textures[0].name, "sun");
    ck_assert_str_eq(file->texlists[0].textures[1].name, "sky");

    const gxs_ninja_sprite *sprite = &file->sprites[0];
    gxs_ninja_placement expected = {{10, 15, 2}, 0x4000, {1, 2}, {1, 0.5F, 0.25F, 0}};
    ck_assert_str_eq(sprite->name, "sprite0");
    assert_placement(&sprite->placement, &expected);
    ck_assert(sprite->specular[0] == 2 && sprite->specular[3] == 0.5F);
    ck_assert_uint_eq(sprite->cells[0].place.offset, SPRITE_BODY + 64);
    gxs_buffer text = {0};
    gxs_ninja_describe_cell(&sprite->cells[0], &text);
    ck_assert_str_eq(gxs_buffer_text(&text),
                     "texture=1 attr=FCS_SA|FCD_ISA|FCA_VC|FCA_AL offset=10,15 size=64,32 angle=45 priority=-100 "
                     "center=0.5,0.25 argb=FF0064C8,80010203,40040506,00070809 uv=0,0.25,0.5,1");
    gxs_buffer_free(&text);
}

TEST(every_kind_of_chunk_is_read_from_its_bit_fields) {
    const gxs_ninja_stream *stream = &read_whole_file()->streams[0];
    ck_assert(stream->time_offset == 5 && stream->time_max == 100);
    gxs_buffer text = {0};
    for (size_t i = 0; i < stream->chunk_count; i++) {
        gxs_buffer_printf(&text, "%s ", gxs_ninja_chunk_name(stream->chunks[i].type));
        gxs_ninja_describe_chunk(&stream->chunks[i], &text);
        gxs_buffer_printf(&text, "\n");
    }
    ck_assert_str_eq(gxs_buffer_text(&text),
                     "CC_TS time 0\n"
                     "CC_CE cell 0: texture=0 attr=FCS_ZER|FCD_ZER|FCA_AL offset=1,2 size=10,15 angle=90 priority=7 "
                     "center=0,1 argb=00000001,00000002,00000003,00000004 uv=0,0,0.5,0.5\n"
                     "CC_TS time 1\n"
                     "CC_TD cell 99: texture=2\n"
                     "CC_AT cell 100: attr=FCS_ZER|FCD_ZER|FCA_HI\n"
                     "CC_CZ cell 101: angle=45\n"
                     "CC_CP cell 102: priority=-1\n"
                     "CC_TS time 2\n"
                     "CBC_AD cell 1: uv=-,-,-,0; cell 2: texture=3 attr=FCS_ZER|FCD_ZER|FCA_TR\n"
                     "CBC_ED cell 2: argb=FF102030,-,-,-\n"
                     "CC_UE user event 9: 0x000000FF 0x3F000000 0xF0F0F0F0\n"
                     "CC_TE end at time 100\n");
    gxs_buffer_free(&text);
}

TEST(a_motion_is_read_from_its_keys) {
    const gxs_ninja_motion *motion = &read_whole_file()->motions[0];
    ck_assert(motion->frame_count == 60 && motion->interpolation == GXS_NINJA_SPLINE);
    gxs_ninja_placement placement = {0};
    gxs_ninja_apply_motion(motion, 30, &placement);
    gxs_ninja_placement expected = {{10, 15, 1}, -0x4000, {2, 0.5F}, {128 / 255.0F, 1, 64 / 255.0F, 0}};
    assert_placement(&placement, &expected);
}

TEST(pointer_lists_have_big_endian_steps_of_two_and_four_bytes) {
    enum { FAR = 100, FARTHER = 20000 }; /* words */
    gxs_buffer file = {0};
    for (int chunk = 0; chunk < 2; chunk++) {
        uint32_t names = chunk == 0 ? FAR : FARTHER;
        APPEND_WORDS(&file, TAG("NJTL"), 4 * (names + 3), 4 * names, 1, TAG("far\0"));
        gxs_buffer_extend(&file, 4 * (names - 3));
        APPEND_WORDS(&file, 8, 0, 0, TAG("POF0"), 8);
        gxs_buffer_append(&file, chunk == 0 ? "\x40\x80\x64\0\0\0\0" : "\x40\xC0\x00\x4E\x20\0\0", 8);
    }
    const gxs_ninja_file *read = read_ninja(gxs_buffer_bytes(&file), NULL);
    ck_assert_str_eq(read->texlists[0].textures[0].name, "far");
    ck_assert_str_eq(read->texlists[1].textures[0].name, "far");
    gxs_buffer_free(&file);
}

TEST(a_models_chunks_and_trailing_zeros_are_passed_over) {
    gxs_buffer file = {0};
    gxs_buffer rest = whole_file();
    APPEND_WORDS(&file, TAG("NJCM"), 4, 0, TAG("POF0"), 4, 0x40);
    gxs_buffer_append(&file, rest.data, rest.size);
    gxs_buffer_extend(&file, 13);
    gxs_notes notes = {0};
    ck_assert_uint_eq(read_ninja(gxs_buffer_bytes(&file), &notes)->motion_count, 1);
    ck_assert_str_eq(notes_text(&notes), "file: offset 0x0: the NJCM chunk is no part of a sprite; skipped\n");
    gxs_buffer_free(&file);
    gxs_buffer_free(&rest);
}

static const struct {
    size_t offset;
    uint32_t word;
    size_t place;
    const char *cause;
} damages[] = {
    {TEXLIST - 4, 9999, TEXLIST - 4, "the NJTL chunk has 9999 bytes, but only"},
    {TEXLIST + 4, 3, TEXLIST, "the count of texture names is 3, but the data end after 2"},
    {TEXLIST + 4, 5000, TEXLIST + 4, "the limit is 1024"},
    {TEXLIST + 36, TAG("skyy"), TEXLIST + 20, "the texture name does not end"},
    {TEXLIST + 40, TAG("POF1"), TEXLIST + 40, "no POF0 chunk follows the NJTL chunk"},
    {TEXLIST + 48, 0x00004240, TEXLIST + 20, "is not listed in the POF0 chunk"},
    {TEXLIST + 48, 0x80434240, TEXLIST + 51, "the POF0 chunk ends within an entry"},
    {TEXLIST + 48, 0x007F4240, TEXLIST + 50, "POF0 lists a pointer in word 65 of a chunk of 10 words"},
    {SPRITE_BODY, 66, SPRITE_BODY, "is not a multiple of 4"},
    {SPRITE_BODY, 0xFFFFFFFC, SPRITE_BODY, "leads out of its chunk"},
    {SPRITE_BODY + 4, 0xFFFFFFFF, SPRITE_BODY + 4, "the limit is 4096"},
    {SPRITE_BODY + 24, 0x7FC00000, SPRITE_BODY + 24, "the scale is not a finite number"},
    {SPRITE_BODY + 68, 0x7F800000, SPRITE_BODY + 64, "the cell has a number that is not finite"},
    {STREAM + 8, 0xFFFFFFFF, STREAM + 8, "the time offset, -1, is negative"},
    {STREAM + 16, 0x80000000, STREAM + 16, "chunk type 8 is not defined"},
    {STREAM + 16, 0x10110005, STREAM + 88, "time stamp 1 comes after 5"},
    {STREAM + 20, 0x20FD0000, STREAM + 20, "name a block that is not defined"},
    {STREAM + 124, 0xF20F0002, STREAM + 124, "runs out of its cell"},
    {STREAM + 132, 0x7FFF0009, STREAM + 132, "the CC_UE chunk needs 4095 words of data, but has 4"},
    {STREAM + 148, 0x10000064, STREAM + 148, "without a time end chunk"},
    {MOTION + 8, 0x0044020F, MOTION + 8, "bits that no sprite motion has: 0x0008"},
    {MOTION + 8, 0x00430207, MOTION + 8, "names 4 tracks, but the interpolation word counts 3"},
    {MOTION + 28, 0x40000001, MOTION + 12, "the count of position keys is 1073741825"},
    {MOTION + 60, 0, MOTION + 60, "the key of frame 0 comes after that of frame 0"},
};

TEST_EACH(damage_is_reported_with_its_offset_and_cause, GXS_COUNT(damages)) {
    gxs_buffer file = whole_file();
    gxs_buffer_set_u32(&file, damages[_i].offset, damages[_i].word);
    const char *error = read_bad_ninja(gxs_buffer_bytes(&file));
    ASSERT_CONTAINS(error, damages[_i].cause);
    ASSERT_CONTAINS(error, format_text("file: offset 0x%zx: ", damages[_i].place));
    gxs_buffer_free(&file);
}

TEST(a_file_cut_short_is_refused_unless_it_ends_between_objects) {
    gxs_buffer file = whole_file();
    for (size_t size = 4; size < file.size; size++) {
        gxs_ninja_file *read = gxs_ninja_read("file", (gxs_bytes){file.data, size}, NULL, NULL);
        ck_assert_int_eq(read != NULL, size + 8 == SPRITE_BODY || size + 8 == STREAM || size + 8 == MOTION);
        gxs_ninja_free(read);
    }
    gxs_buffer_free(&file);
}

/* The text forms, with the spellings and the misprints of the format's own examples. */
#include "fixtures.h"
#include "ninja/listing.h"

static const char *describe_chunks(const char *chunks, gxs_notes *notes) {
    const gxs_ninja_stream *stream = read_ninja(text_bytes(stream_text("s", 0, 9, chunks)), notes)->streams;
    gxs_buffer text = {0};
    for (size_t i = 0; i + 1 < stream->chunk_count; i++) {
        gxs_ninja_describe_chunk(&stream->chunks[i], &text);
        gxs_buffer_printf(&text, "\n");
    }
    const char *kept = format_text("%s", gxs_buffer_text(&text));
    gxs_buffer_free(&text);
    return kept;
}

TEST(a_texture_list_keeps_names_and_banks) {
    const gxs_ninja_file *file = read_ninja(
        text_bytes("\xEF\xBB\xBF/* NAT 2.00.00 Ninja2AsciiTexture (SI) */\r\nTEXTURE_START\r\n"
                   "TEXTURENAME names[]\r\nSTART\r\n PTEXN( \"flag\", 0, 0 ), \xE2\x86\x90 a remark\r\n"
                   " PTEXN( \"flag\", 1, 63 ),\r\n TEXN( \"pole\" ), /* 2 32x32 565 TW MIP */\r\nEND\r\n"
                   "TEXTURELIST list START TextureList names, TextureNum 3, END\r\nTEXTURE_END\r\n"
                   "DEFAULT_START\r\n#ifndef DEFAULT_TEXLIST_NAME\r\n#define DEFAULT_TEXLIST_NAME list,\r\n#endif\r\n"
                   "DEFAULT_END\r\n"),
        NULL);
    const gxs_ninja_texture *textures = file->texlists[0].textures;
    ck_assert_str_eq(file->texlists[0].name, "list");
    ck_assert_str_eq(textures[2].name, "pole");
    ck_assert(textures[0].bank == 0 && textures[1].bank == 63 && textures[2].bank == GXS_NINJA_NONE);
}

TEST(a_sprite_has_angles_in_degrees_and_colours_with_alpha_first) {
    const char *text = sprite_text(
        (sprite_spec){.position = "1.5F, -2, +3e1", .angle = "90.000000f", .diffuse = "0.5f, 0.25f, .75f, 1.f"},
        CELLS({.attributes = "NJD_FCS_ONE|NJD_FBD_IDA|(FCA_PT|2)", .angle = "-45", .colors = {"255, 0, 100, 200"}}));
    const gxs_ninja_sprite *sprite = read_ninja(text_bytes(text), NULL)->sprites;
    gxs_ninja_placement expected = {{1.5F, -2, 30}, 0x4000, {1, 1}, {0.5F, 0.25F, 0.75F, 1}};
    assert_placement(&sprite->placement, &expected);
    ck_assert_int_eq(sprite->cells[0].attributes, 1 << 11 | 7 << 8 | 1 << 5 | 2);
    ck_assert_int_eq(sprite->cells[0].angle, -0x2000);
    ck_assert_uint_eq(sprite->cells[0].colors[3], 0xFF0064C8);
    ck_assert_uint_eq(sprite->cells[0].place.line, 2);
}

TEST(macros_assemble_to_the_words_of_the_formats_tables) {
    const char *chunks = "CCnk_TS(2, 27), CCnk_CE(10, 2, FCB_IA0|FCB_PR2), Bk_IA0(12, FCA_AL), Bk_PR2(2),"
                         "CCnk_TD(99, 10), CCnk_AT(100, FCA_VC), CCnk_CZ(100, 45.0f), CCnk_CP(101, -10),"
                         "CBCnk_AD(16, 1), 0x000100ff, CBCnk_ED(2, 3, 1), 1.0f, CCnk_UE(1, 5), -2,";
    static const uint32_t expected[] = {0x101B0002, 0x2 << 28 | 2 << 24 | 0xA0 << 16 | 10,
                                        0x0040000C, 0x00020000,
                                        0x3063000A, 0x40640080,
                                        0x50642000, 0x6065FFF6,
                                        0xE0010010, 0x000100FF,
                                        0xF1030002, 0x3F800000,
                                        0x70010005, 0xFFFFFFFE,
                                        9};
    const gxs_ninja_stream *stream = read_ninja(text_bytes(stream_text("s", 0, 9, chunks)), NULL)->streams;
    ck_assert_mem_eq(stream->chunks[0].data - 1, expected, sizeof expected);
}

TEST(an_angle_that_cannot_be_degrees_is_binary) {
    ck_assert_str_eq(
        describe_chunks("CCnk_CZ(0, 0x4000), CCnk_CZ(0, -8192), CCnk_CZ(0, 90), CCnk_CZ(0, 450.0f),", NULL),
        "cell 0: angle=90\ncell 0: angle=-45\ncell 0: angle=90\ncell 0: angle=90\n");
}

TEST(declarations_need_no_section_around_them) {
    gxs_bytes text = text_bytes("TEXTURENAME names[] START PTEXN(\"a\", 0, 20), END\nTEXTURELIST list START "
                                "TextureList names, TextureNum 1, END");
    ck_assert(gxs_ninja_detect(text));
    ck_assert_int_eq(read_ninja(text, NULL)->texlists[0].textures[0].bank, 20);
}

TEST(an_array_with_an_elision_has_what_is_left) {
    gxs_notes notes = {0};
    const gxs_ninja_file *file = read_ninja(
        text_bytes("CSANGLE turn[] START MKEYA1(0, 90.0F),\n...... END MDATA1 data[] START turn, 100, END\n"
                   "CSMOTION spin[] START MdadaArray data, MFrameNum 100, MoitonBit 2, InterpolFct 0, END\n"
                   "CELLLISTNAME cells[] START CELLSTART \xEF\xBC\x9C\xE7\x9C\x81\xE7\x95\xA5\xEF\xBC\x9E CELLEND END"),
        &notes);
    ck_assert_uint_eq(file->motions[0].tracks[GXS_NINJA_TRACK_ANGLE].count, 1);
    ck_assert_str_eq(notes_text(&notes), "file: line 2: items are left out here; the rest are used\nfile: line 4: "
                                         "items are left out here; the rest are used\n");
}

TEST(a_float_in_a_block_is_its_bits_or_its_value) {
    ck_assert_str_eq(describe_chunks("CCnk_CE(0, 5, FCB_MO1), Bk_MO1(0x41200000, 15.0F, 64, 0x42800000, 90.0F),", NULL),
                     "cell 0: offset=10,15 size=64,64 angle=90\n");
}

TEST(a_cell_chunk_of_all_blocks_may_give_its_size_as_16) {
    gxs_notes notes = {0};
    const char *text = describe_chunks(
        "CCnk_CE(3, 16, FCB_IA0|FCB_MO1|FCB_PR2|FCB_CE3|FCB_VC4|FCB_UV5), Bk_IA0(1, 0), Bk_MO1PR2(1, 2, 3, 4, 45, 6),"
        "Bk_CE3(0.5, 1), Bk_VC4_0(1, 2, 3, 4), Bk_VC4_1(0, 0, 0, 1), Bk_VC4_2(0, 0, 0, 2), Bk_VC4_3(0, 0, 0, 3),"
        "Bk_UV5(0, 0, 1, 2),",
        &notes);
    ck_assert_str_eq(text, "cell 3: texture=1 attr=FCS_ZER|FCD_ZER offset=1,2 size=3,4 angle=45 priority=6 "
                           "center=0.5,1 argb=01020304,00000001,00000002,00000003 uv=0,0,1,2\n");
    ck_assert_str_eq(notes_text(&notes), "");
}

TEST(a_lone_priority_is_found_in_either_half) {
    ck_assert_str_eq(describe_chunks("CCnk_CE(0, 1, FCB_PR2), 0x00070000, CCnk_CE(0, 1, FCB_PR2), 0x0000FFFE,", NULL),
                     "cell 0: priority=7\ncell 0: priority=-2\n");
}

TEST(slips_that_do_no_harm_are_warned_of) {
    gxs_notes notes = {0};
    const char *text = describe_chunks("CCnk_UE(1, 0), 0xf0f0f0f0f, \xEF\xBC\x88 a remark\n"
                                       "CCnk_CE(0, 3, FCB_PR2), Bk_PR2(1),",
                                       &notes);
    ck_assert_str_eq(text, "user event 0: 0x0F0F0F0F\ncell 0: priority=1\n");
    const char *warnings = notes_text(&notes);
    ASSERT_CONTAINS(warnings, "file: line 2: 0xF0F0F0F0F has more than 32 bits");
    ASSERT_CONTAINS(warnings, "file: line 3: the cell chunk gives its size as 3 words, but its blocks take 1");
}

static const char *const motion_spellings[][3] = {
    {"CSPRITE_MOTION_START", "MdadaArray data, MFrameNum 100, MoitonBit 0x0102, InterpolFct 0x0000,",
     "CSPRITE_MOTION_END"},
    {"CSPRITE_MOTION_START", "MdataArray data, MframeNum 100, MotionBit 0x0202, InterpolFct 0x0002",
     "CSPRITE_MOTION_END"},
    {"MOTION_START", "MdataArray data, MFrameNum 100, MotionBit NJD_MTYPE_ANG_1|NJD_MTYPE_RGB_8, InterpolFct 0,",
     "MOTION_END"},
};

TEST_EACH(a_motion_is_read_in_each_spelling, GXS_COUNT(motion_spellings)) {
    const char *const *spelling = motion_spellings[_i];
    const char *text = format_text("%s CSANGLE turn[] START MKEYA1( 0, 450.0F ), END\n"
                                   "CSCOLOR tint[] START MKEYUI32( 0, ARGB(255, 0, 51, 255) ), END\n"
                                   "MDATA2 data[] START turn, tint, 1, 1, END CSMOTION spin[] START %s END %s",
                                   spelling[0], spelling[1], spelling[2]);
    const gxs_ninja_motion *motion = read_ninja(text_bytes(text), NULL)->motions;
    gxs_ninja_placement placement = {0};
    gxs_ninja_apply_motion(motion, 0, &placement);
    ck_assert_uint_eq(motion->frame_count, 100);
    ck_assert_int_eq(placement.angle, 0x14000);
    ck_assert(placement.diffuse[1] == 0 && placement.diffuse[2] == 0.2F);
}

static const char *const bad_chunks[][2] = {
    {"CCnk_XX(1),", "expected a chunk, a block or a number, but found \"CCnk_XX\""},
    {"CCnk_TD(4096, 0),", "4096 is out of range: here it must be from 0 to 4095"},
    {"CCnk_TD(1.5, 0),", "1.5 is not a whole number"},
    {"CCnk_TD(1 2),", "expected \",\", but found \"2\""},
    {"CCnk_TD(1),", "CCnk_TD takes exactly 2 values"},
    {"CCnk_CZ(1, 22,5),", "CCnk_CZ takes exactly 2 values"},
    {"CCnk_CZ(0, 1.#INF00f),", "\"1.#INF00f\" is not a number"},
    {"CCnk_AT(0, FCA_XX),", "expected a number or a flag, but found \"FCA_XX\""},
    {"CCnk_CZ(0, 1e30),", "1e30 degrees is too large an angle"},
    {"CCnk_TS(12abc, 0),", "\"12abc\" is not a number"},
    {"CCnk_TS((((((((((((((((((((0", "nested more than 16 deep"},
    {"CCnk_CE(0, 2, FCB_CE3), Bk_CE3(1e39, 0),", "1e39 is too large for a float"},
    {"CCnk_CE(0, 2, FCB_IA0|FCB_PR2), Bk_IA0(0, 0),", "the CC_CE chunk needs 2 words of data, but has 1"},
    {"CCnk_CE(0, 1, FCB_IA0), Bk_IA0(0, 0), Bk_PR2(0),", "not announced by the flags of a CCnk_CE"},
    {"CCnk_TS(5, 0), CCnk_TS(4, 0),", "time stamp 4 comes after 5"},
    {"/* no end", "the comment never ends"},
    {"\"no end", "the string does not end on its line"},
};

TEST_EACH(a_bad_chunk_is_reported_with_its_line_and_cause, GXS_COUNT(bad_chunks)) {
    const char *error = read_bad_ninja(text_bytes(stream_text("s", 0, 9, bad_chunks[_i][0])));
    ASSERT_CONTAINS(error, bad_chunks[_i][1]);
    ASSERT_CONTAINS(error, "file: line 2: ");
}

static const char *const bad_declarations[][2] = {
    {"TEXTURELIST l START TextureList nothing,", "declared above, but found \"nothing\""},
    {"TEXTURELIST l START TextureList names, TextureNum 2 END",
     "the count of texture names is 2, but the data end after 1"},
    {"TEXTURELIST l START TextureList keys, TextureNum 1 END",
     "expected texture names, but the name is that of angle keys"},
    {"TEXTURELIST l START TextureList NULL, TextureNum 1 END", "the pointer to the texture names is null"},
    {"TEXTURELIST l START TextureList names, END", "expected TextureNum, but found \"END\""},
    {"TEXTURELIST l START TextureNum 1, TextureNum 1,", "TextureNum is given twice"},
    {"TEXTURENAME names[] START END", "names is declared twice"},
    {"CSSCALE s[] START MKEYA1(0, 0), END", "expected MKEYF2, but found \"MKEYA1\""},
    {"MDATA2 d[] START keys, keys, 1, 1 END CSMOTION m START MdataArray d, MFrameNum 1, MotionBit 2, InterpolFct 0 END",
     "the motion type names 1 tracks, but its data have more"},
    {"CSANGLE more[] START END", "expected \"TEXTURE_END\", but the file ends"},
};

TEST_EACH(a_bad_declaration_is_reported_with_its_line_and_cause, GXS_COUNT(bad_declarations)) {
    const char *start =
        "TEXTURE_START TEXTURENAME names[] START TEXN(\"a\") END\nCSANGLE keys[] START MKEYA1(0, 0) END";
    const char *error = read_bad_ninja(text_bytes(format_text("%s\n%s\n\n", start, bad_declarations[_i][0])));
    ASSERT_CONTAINS(error, bad_declarations[_i][1]);
    ASSERT_CONTAINS(error, "file: line 3: ");
}

TEST(text_is_known_by_its_first_section_or_its_first_comment) {
    ck_assert(gxs_ninja_detect(text_bytes("// by hand\n\n  CSTREAM_START")));
    ck_assert(gxs_ninja_detect(text_bytes("/* SPA 1.0 NinjaAsciiCellSprite */\nrubbish")));
    ck_assert(!gxs_ninja_detect(text_bytes("/* some C */\nint main;")));
    ck_assert(!gxs_ninja_detect(text_bytes("")));
}

TEST(a_text_cut_short_is_refused) {
    const char *text = SPRITE({0});
    for (size_t size = 0; size + 1 < strlen(text); size++) {
        ck_assert_ptr_null(gxs_ninja_read("file", (gxs_bytes){(const uint8_t *)text, size}, NULL, NULL));
    }
}

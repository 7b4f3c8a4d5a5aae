#include "assets/loading.h"
#include "container/fixtures.h"
#include "gxscope/file.h"

#define OPEN(notes, error, ...)                                                                                        \
    gxs_assets_open((const char *[]){__VA_ARGS__}, GXS_COUNT(((const char *[]){__VA_ARGS__})), NULL, notes, error)

/* 0x10 words, so that its first byte is LZ10's: BEGIN_VTXS, three VTX_16, and empty words. */
static gxs_bytes make_list(void) {
    gxs_buffer list = {0};
    gxs_buffer_u32(&list, 0x10);
    gxs_buffer_u32(&list, 0x23232340);
    gxs_buffer_extend(&list, 0x0F * 4);
    return keep_bytes(&list);
}

TEST(files_are_known_by_content_and_keep_their_order) {
    write_test_text("a", "\xEF\xBB\xBFgxtrace 1\r\nframe\r\n");
    save("b", make_list());
    ck_assert(gxs_png_write("c", &(gxs_image){1, 1, &(gxs_rgba){0}}, NULL));
    save("d.png", pack_lz(0x10, make_textures("wood")));
    gxs_assets *assets = OPEN(NULL, NULL, "a", "b", "c", "d.png");
    static const gxs_asset_kind kinds[] = {GXS_ASSET_TRACE, GXS_ASSET_LIST, GXS_ASSET_IMAGE, GXS_ASSET_G3D};
    ck_assert_uint_eq(gxs_assets_count(assets), GXS_COUNT(kinds));
    for (size_t i = 0; i < GXS_COUNT(kinds); i++) {
        const gxs_asset *asset = gxs_assets_get(assets, i);
        ck_assert(asset->kind == kinds[i] && asset->source->operand == i && !asset->source->one_of_many);
        ck_assert_str_eq(gxs_assets_path(assets, i), asset->source->name);
    }
    ck_assert_uint_eq(gxs_assets_get(assets, 1)->list.size, 0x40);
    gxs_assets_free(assets);
}

TEST(a_bad_member_is_a_warning_unless_it_is_named_or_alone) {
    gxs_bytes bad = cut_bytes(make_textures("wood"), 40);
    save("n", make_narc(FILES({NULL, bad}, {NULL, make_model("", "")})));
    gxs_notes notes = {0};
    gxs_assets *assets = OPEN(&notes, NULL, "n");
    ck_assert(gxs_assets_count(assets) == 1 && gxs_assets_get(assets, 0)->source->one_of_many && notes.count == 1);
    ASSERT_CONTAINS(notes.items[0].text, "n#0: offset 0x");
    gxs_assets_free(assets);
    gxs_notes_free(&notes);

    gxs_error error;
    ck_assert_ptr_null(OPEN(NULL, &error, "n#1", "n#0"));
    ASSERT_CONTAINS(error.text, "n#0: offset 0x");
    save("alone", make_narc(FILES({NULL, bad})));
    ck_assert_ptr_null(OPEN(NULL, &error, "alone"));
    ASSERT_CONTAINS(error.text, "alone#0: offset 0x");
}

#define ONE_VERTEX "\x40\x24\0\0\0\0\0\0\0\0\0\0"

TEST(a_list_in_an_archive_must_draw) {
    const gxs_bytes numbers = BYTES("\2\0\0\0\x11\0\0\0\x15\0\0\0");
    save("alone", numbers);
    save("n", make_narc(FILES({NULL, numbers}, {NULL, BYTES(ONE_VERTEX)})));
    ck_assert_str_eq(outline_of("alone"), "alone=list ");
    ck_assert_str_eq(outline_of("n"), "n=narc n#0=data n#1=list ");
}

static const struct {
    gxs_bytes bytes;
    const char *message;
} useless[] = {
    {LITERAL(""), "f: offset 0x0: the file is empty"},
    {LITERAL("BMD"), "f: offset 0x0: not a format that gxscope reads, or cut short (its 3 bytes begin 42 4d 44)"},
    {LITERAL("\x10\0\1\0\0BM"), "f: offset 0x7: the packed data ends after giving 2 of 256 bytes (read as LZ10)"},
    {LITERAL("\x09\0\0\0" ONE_VERTEX),
     "f: offset 0x10: this display list is cut short of the length that its count word gives"},
    {LITERAL(ONE_VERTEX "\x23\0\0\0xy"), "f: offset 0x10: this display list is cut short in the middle of a command"},
    {LITERAL(ONE_VERTEX "\xEE\0\0\0"), "f: offset 0xc: 0xee is not a command, so this display list is damaged"},
};

TEST_EACH(a_file_of_no_use_says_why, GXS_COUNT(useless)) {
    gxs_error error;
    save("f", useless[_i].bytes);
    ck_assert_ptr_null(OPEN(NULL, &error, "f"));
    ck_assert_str_eq(error.text, useless[_i].message);
}

static const char *const references[][3] = {
    {"in/model", "C:\\art\\skin", "in/skin"},
    {"in/model", "../secret", NULL},
    {"g#d/model", "skin", "g#d/skin"},
};

TEST_EACH(a_reference_is_followed_only_beside_its_source, GXS_COUNT(references)) {
    gxs_bytes model = make_model("", "");
    ck_assert(gxs_folder_make("in", NULL));
    save("in/model", model);
    save("in/skin", BYTES("x"));
    save("secret", BYTES("x"));
    save("g", make_rom(FILES({"d/model", model}, {"d/skin", BYTES("x")})));
    gxs_assets *assets = OPEN(NULL, NULL, references[_i][0]);
    gxs_loading loading = {.source = gxs_assets_get(assets, 0)->source, .assets = assets};
    gxs_source found;
    ck_assert_pstr_eq(gxs_loading_find_beside(&loading, references[_i][1], &found) ? found.name : NULL,
                      references[_i][2]);
    gxs_assets_free(assets);
}

TEST(an_offset_has_the_line_of_the_mark_before_it) {
    gxs_asset asset = {.lines = (const gxs_line_mark[]){{16, 3}, {40, 9}}, .line_count = 2};
    ck_assert(gxs_asset_line(&asset, 15) == 0 && gxs_asset_line(&asset, 16) == 3);
    ck_assert(gxs_asset_line(&asset, 39) == 3 && gxs_asset_line(&asset, 4000) == 9);
}

TEST(a_member_that_is_left_out_is_listed_as_a_loss) {
    gxs_bytes model = make_model("skin", "skin_pl");
    save("a.narc", make_narc(FILES({"whole", model}, {"cut", cut_bytes(model, model.size / 2)})));
    gxs_assets *assets = gxs_assets_open((const char *[]){"a.narc"}, 1, NULL, NULL, NULL);
    ck_assert_uint_eq(gxs_assets_count(assets), 1);
    ck_assert_str_eq(gxs_assets_loss(assets, 0)->name, "a.narc#cut");
    ck_assert_ptr_null(gxs_assets_loss(assets, 1));
    gxs_assets_free(assets);
}

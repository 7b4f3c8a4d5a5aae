#include "container/fixtures.h"

#include <jansson.h>

static void save_game(void) {
    gxs_bytes archive = make_narc(FILES({NULL, make_model("wood", "wood_pl")}, {NULL, BYTES("Yaz0")}));
    save("g.nds", make_rom(FILES({"d/a.carc", pack_lz(0x10, archive)}, {"d/\x1B[2J", make_textures("\x1B\xFF")})));
}

TEST(a_model_is_described_down_to_its_shapes) {
    save("m", make_model("wood", "wood_pl"));
    program_result result = RUN_GXSCOPE("info", "m");
    ck_assert_int_eq(result.status, 0);
    ASSERT_CONTAINS(result.out, "m: model (nsbmd), ");
    ASSERT_CONTAINS(result.out, "\n    0 box: polygons 1, triangles 1, quads 0, vertices 3, ");
    ASSERT_CONTAINS(result.out,
                    "\n        0 paint: texture wood, palette wood_pl, mode modulate, faces front, alpha 31");
    ASSERT_CONTAINS(result.out, ", polygons 1, vertices 3\n");
}

TEST(a_rom_lists_its_members_safely) {
    save_game();
    program_result result = RUN_GXSCOPE("info", "g.nds");
    ck_assert_int_eq(result.status, 0);
    ASSERT_CONTAINS(result.out, "title \"0 GAME\", game code \"ABCE\", 2 members\n  g.nds#d/a.carc ");
    ASSERT_CONTAINS(result.out, "packed as LZ10");
    ASSERT_CONTAINS(result.out, " bytes: box\n");
    ASSERT_CONTAINS(result.out, " bytes: \\x1b\\xff\n");
    ck_assert_ptr_null(strchr(result.out, '\x1B'));
    ck_assert_str_eq(result.err, "gxscope: warning: g.nds has 1 damaged member\n");
    ck_assert_ptr_null(strstr(RUN_GXSCOPE("info", "g.nds", "--known").out, " narc "));
}

TEST(every_name_in_the_json_opens_its_member) {
    save_game();
    json_t *document = json_loads(RUN_GXSCOPE("info", "g.nds", "g.nds#1", "--json", "--details").out, 0, NULL);
    json_t *members = NULL;
    int width = 0;
    ck_assert_int_eq(json_unpack(document, "{s[{so} {s{s[{si}]}}]}", "files", "members", &members, "contents",
                                 "textures", "width", &width),
                     0);
    ck_assert(width == 8 && json_array_size(members) == 4);
    ck_assert_ptr_nonnull(json_object_get(json_object_get(json_array_get(members, 1), "contents"), "models"));
    for (size_t i = 0; i < json_array_size(members); i++) {
        const json_t *member = json_array_get(members, i);
        program_result result = RUN_GXSCOPE("info", json_string_value(json_object_get(member, "name")));
        ck_assert_int_eq(result.status, json_object_get(member, "damage") ? 2 : 0);
    }
    json_decref(document);
}

TEST(a_cut_file_gets_one_line_with_the_offset) {
    save("cut.nsbmd", cut_bytes(make_model("", ""), 100));
    program_result result = RUN_GXSCOPE("info", "cut.nsbmd", "--json");
    ck_assert_int_eq(result.status, 2);
    ck_assert_str_eq(result.out, "");
    ASSERT_CONTAINS(result.err, "gxscope: cut.nsbmd: offset 0x");
    ck_assert_str_eq(strchr(result.err, '\n'), "\n");
}

TEST(a_trace_is_counted) {
    write_test_text("t", "gxtrace 1\nMTX_IDENTITY\ntex 0 0011\nframe\n");
    ASSERT_CONTAINS(RUN_GXSCOPE("info", "t").out,
                    "frames 1, statements 3, commands 1, list bytes 0, register writes 0, texture bytes 2,");
}

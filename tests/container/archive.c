#include "container/fixtures.h"

static gxs_bytes make_game(void) {
    gxs_bytes textures = make_textures("wood");
    gxs_bytes map = join_bytes(BYTES("a game's own header, BMD0"), join_bytes(make_model("", ""), textures));
    gxs_bytes archive = make_narc(FILES({NULL, BYTES("")}, {NULL, pack_lz(0x11, textures)}, {NULL, map}));
    return make_rom(FILES({"top.bin", textures}, {"data/a.carc", pack_lz(0x10, archive)}, {"data/text", BYTES("hi")}));
}

TEST(containers_nest_in_any_order) {
    save("g", make_game());
    ck_assert_str_eq(outline_of("g"), "g=rom g#top.bin=nsbtx g#data/a.carc=narc g#data/a.carc#0=data "
                                      "g#data/a.carc#1=nsbtx g#data/a.carc#2=wrapper g#data/a.carc#2#0=nsbmd "
                                      "g#data/a.carc#2#1=nsbtx g#data/text=data ");
}

static const char *const selections[][2] = {
    {"g#0", "g#top.bin=nsbtx "},
    {"g#/top.bin", "g#top.bin=nsbtx "},
    {"g#1#2#0", "g#data/a.carc#2#0=nsbmd "},
    {"g#data/a.carc#1", "g#data/a.carc#1=nsbtx "},
    {"g#3", "g: there is no member 3: it has 3, counted from 0"},
    {"g#data", "g: there is no member 'data'; 'gxscope info' lists them"},
    {"g#0#0", "g#top.bin: not an archive, so it has no member '0'"},
    {"h#0", "h#0: cannot read: No such file or directory"},
    {"g#own", "g#own=data "},
};

TEST_EACH(a_member_is_picked_by_number_or_path, GXS_COUNT(selections)) {
    save("g", make_game());
    save("g#own", BYTES("a file with a # in its name"));
    ck_assert_str_eq(outline_of(selections[_i][0]), selections[_i][1]);
}

TEST(a_path_that_could_not_pick_its_member_gives_way_to_the_number) {
    gxs_bytes data = BYTES("x");
    save("n", make_narc(FILES({"same", data}, {"same", data}, {"0", data}, {"a#b", data}, {"\x1B[m", data})));
    ck_assert_str_eq(outline_of("n"), "n=narc n#same=data n#1=data n#2=data n#3=data n#4=data ");
}

TEST(trailing_bytes_and_layers_of_compression_are_accepted) {
    gxs_bytes textures = make_textures("wood");
    gxs_bytes packed = join_bytes(pack_lz(0x10, pack_lz(0x11, textures)), pack_lz(0, textures));
    gxs_member *member = gxs_member_open_bytes("f", packed, NULL, NULL);
    ck_assert_int_eq(member->packing_count, 2);
    ck_assert_str_eq(member->packings[1], "LZ11");
    ck_assert_mem_eq(member->bytes.data, textures.data, textures.size);
    gxs_member_close(member);
}

TEST(a_first_byte_that_only_looks_like_compression_hides_nothing) {
    save("fails", join_bytes(BYTES("\x10\xFF\0\0\xFF"), make_textures("wood")));
    ck_assert_str_eq(outline_of("fails"), "fails=wrapper fails#0=nsbtx ");
    save("unpacks", join_bytes(BYTES("\x30\x03\0\0\x80x"), make_textures("wood")));
    ck_assert_str_eq(outline_of("unpacks"), "unpacks=wrapper unpacks#0=nsbtx ");
}

TEST(a_damaged_member_does_not_hide_the_rest) {
    gxs_bytes archive = make_narc(FILES({NULL, BYTES("x")}, {NULL, BYTES("Yaz0")}, {NULL, make_textures("wood")}));
    save("n", with_u32(archive, NARC_FIRST_EXTENT + 4, 0x10000));
    ck_assert_str_eq(outline_of("n"), "n=narc n#0=! n#1=! n#2=nsbtx ");
    ASSERT_CONTAINS(outline_of("n#0"), "n: offset 0x1c: member 0 is listed from 0x4c to 0x1004c");
    ASSERT_CONTAINS(outline_of("n#1"), "n#1: offset 0x0: ");
}

TEST(a_cut_archive_is_an_error_but_its_whole_members_open) {
    gxs_bytes archive = make_narc(FILES({NULL, make_textures("wood")}, {NULL, BYTES("lost")}));
    save("n", cut_bytes(archive, archive.size - 1));
    ASSERT_CONTAINS(outline_of("n"), "n: offset 0x44: the file is cut short");
    ck_assert_str_eq(outline_of("n#0"), "n#0=nsbtx ");
}

TEST(a_folder_inside_itself_costs_only_the_names) {
    enum { ID_OF_FIRST_FOLDER = ROM_NAMES_OFFSET + 16 + 2 };
    save("g", with_u32(make_rom(FILES({"d/file", make_textures("wood")})), ID_OF_FIRST_FOLDER, 0xF000));
    ck_assert_str_eq(outline_of("g"), "g=rom g#0=nsbtx ");
    gxs_member *rom = gxs_member_open("g", NULL, NULL);
    ck_assert_str_eq(rom->doubt, "g: offset 0x212: folder 0xf000 is listed twice, or inside itself");
    gxs_member_close(rom);
}

TEST(nesting_is_limited) {
    gxs_bytes bytes = make_textures("wood");
    for (int level = 0; level < GXS_MAX_NESTING; level++) {
        bytes = level % 2 ? pack_lz(0x10, bytes) : make_narc(FILES({NULL, bytes}));
    }
    save("deep", bytes);
    ASSERT_CONTAINS(outline_of("deep"), "=nsbtx");
    save("deeper", make_narc(FILES({NULL, bytes})));
    ASSERT_CONTAINS(outline_of("deeper"), "nested past the limit of 16 levels");
}

static gxs_walk_step visit_nothing(void *user, const gxs_member *member, gxs_error *error) {
    (void)user, (void)member, (void)error;
    return GXS_WALK_ON;
}

TEST(members_that_overlap_cannot_multiply_the_work) {
    gxs_buffer filler = {0};
    gxs_buffer_extend(&filler, 1 << 16);
    gxs_error error;
    gxs_member *member = gxs_member_open_bytes("bomb", make_bomb(keep_bytes(&filler)), NULL, NULL);
    ck_assert(!gxs_member_walk(member, visit_nothing, NULL, &error));
    ASSERT_CONTAINS(error.text, "unpacks to more than the limit of 256 MiB and 32 times its size");
    gxs_member_close(member);
}

TEST(checking_the_limits_does_not_use_them_up) {
    enum { SIZE = 1 << 20 };
    gxs_buffer padding = {0};
    gxs_buffer_extend(&padding, SIZE);
    gxs_bytes archive = make_narc(FILES({NULL, join_bytes(make_textures("wood"), keep_bytes(&padding))}));
    gxs_member *member = gxs_member_open_bytes("a", archive, NULL, NULL);
    for (int i = 0; i <= GXS_WORK_ALLOWANCE / SIZE + GXS_WORK_PER_BYTE; i++) {
        ck_assert(gxs_member_check_limits(member, NULL));
    }
    gxs_member_close(member);
}

static void record_progress(void *user, const char *name, uint64_t done, uint64_t total) {
    uint64_t *last = user;
    ck_assert(strcmp(name, "g") == 0 && done >= *last && done <= total);
    *last = done;
}

TEST(progress_rises_to_the_whole) {
    uint64_t last = 0;
    gxs_container_options options = {.progress = record_progress, .user = &last};
    gxs_member *rom = gxs_member_open_bytes("g", make_game(), &options, NULL);
    ck_assert(gxs_member_walk(rom, visit_nothing, NULL, NULL));
    ck_assert_uint_eq(last, rom->bytes.size);
    gxs_member_close(rom);
}

static void open_or_explain(gxs_bytes bytes) {
    gxs_error error = {{0}};
    gxs_member *member =
        gxs_member_open_bytes("g", bytes, &(gxs_container_options){.recognize = gxs_recognize}, &error);
    gxs_assets *assets = member ? gxs_assets_open_member(member, NULL, &error) : NULL;
    ck_assert(assets ? gxs_assets_count(assets) > 0 : error.text[0] == 'g');
    gxs_assets_free(assets);
    gxs_member_close(member);
}

TEST(a_cut_or_altered_rom_opens_or_says_why_not) {
    gxs_bytes game = make_game();
    uint64_t seed = 1;
    for (size_t at = 0; at < game.size; at++) {
        open_or_explain(cut_bytes(game, at));
        open_or_explain(with_u32(game, at, test_random(&seed) >> at % 32));
    }
}

TEST(a_member_is_found_by_its_path_without_being_opened) {
    gxs_bytes archive = make_narc(FILES({"a", BYTES("one")}, {"b", BYTES("two")}));
    gxs_member *member = gxs_member_open_bytes("g", archive, NULL, NULL);
    size_t index = 0;
    ck_assert(gxs_member_find_child(member, "b", &index) && !gxs_member_find_child(member, "c", &index));
    ck_assert_str_eq(gxs_member_child_path(member, index), "b");
    ck_assert_ptr_null(gxs_member_child_path(member, 2));
    gxs_member_close(member);
}

#include "fixtures.h"

#include "gxscope/file.h"

enum { RED = 0x001F, BLUE = 0x7C00 };

static bool is_red(rendering r) {
    return center_of(r.image).r == 255 && center_of(r.image).b == 0;
}

TEST(a_texture_beside_the_model_is_bound_and_told) {
    write_square("a.nsbmd", (square){.texture = "brick"});
    WRITE_TEXTURES("set.bin", RED, "moss", "brick");
    rendering r = RENDER("a.nsbmd");
    ck_assert(is_red(r));
    ASSERT_CONTAINS(r.err, "set.bin: texture \"brick\"");

    r = RENDER("a.nsbmd", "--no-search");
    ck_assert_int_eq(center_of(r.image).b, 255);
    ASSERT_CONTAINS(r.err, "warning: a.nsbmd: the texture \"brick\" is missing");
}

static const struct {
    const char *folder;
    bool searched;
} folders[] = {{"models/tex", true}, {"Texture_Sets", true}, {"text", false}, {"models/backup", false}};

TEST_EACH(only_folders_named_for_textures_are_searched, GXS_COUNT(folders)) {
    ck_assert(gxs_folder_make("models", NULL) && gxs_folder_make(folders[_i].folder, NULL));
    write_square("models/a", (square){.texture = "brick"});
    gxs_buffer path = {0};
    gxs_path_join(&path, folders[_i].folder, "set");
    WRITE_TEXTURES(gxs_buffer_text(&path), RED, "brick");
    gxs_buffer_free(&path);
    ck_assert(is_red(RENDER("models/a")) == folders[_i].searched);
    ck_assert(!is_red(RENDER("models/a", "--no-search")));
}

TEST(a_place_that_is_named_is_searched_at_any_depth_and_first) {
    ck_assert(gxs_folder_make("game/data/sets", NULL));
    write_square("a.nsbmd", (square){.texture = "brick"});
    write_test_text("game/damaged", "NARC\xFE\xFF");
    WRITE_TEXTURES("game/data/sets/7", RED, "brick");
    ASSERT_CONTAINS(RENDER("a.nsbmd").err, "or give --textures-from a folder");
    WRITE_TEXTURES("a.nsbtx", BLUE, "brick");
    ck_assert(is_red(RENDER("a.nsbmd", "--textures-from", "game")));
    ck_assert(is_red(RENDER("a.nsbmd", "--textures-from", "game/data/sets/7", "--no-search")));

    program_result result = RUN_GXSCOPE("render", "a.nsbmd", "--textures-from", "gaem", "-o", "x.png");
    ck_assert_int_eq(result.status, 2);
    ASSERT_CONTAINS(result.err, "gaem: cannot read");
}

TEST(a_file_that_is_given_wins_over_the_search) {
    write_square("a.nsbmd", (square){.texture = "brick"});
    WRITE_TEXTURES("a.nsbtx", BLUE, "brick");
    WRITE_TEXTURES("given", RED, "brick");
    ck_assert(is_red(RENDER("given", "a.nsbmd")));
    ck_assert(!is_red(RENDER("a.nsbmd")));
}

TEST(near_names_are_suggested) {
    write_square("a.nsbmd", (square){.texture = "brick"});
    WRITE_TEXTURES("b.nsbtx", RED, "moss", "Brick1");
    ASSERT_CONTAINS(RENDER("a.nsbmd").err, "did you mean \"Brick1\" in ");
    WRITE_TEXTURES("b.nsbtx", RED, "moss");
    ck_assert_ptr_null(strstr(RENDER("a.nsbmd").err, "did you mean"));
}

TEST(each_model_prefers_the_textures_after_it_and_a_file_loads_once) {
    write_square("a", (square){.texture = "brick"});
    WRITE_TEXTURES("red", RED, "brick");
    WRITE_TEXTURES("blue", BLUE, "brick");
    rig *r = OPEN_RIG(NULL, "a", "red", "a", "blue", "a", "red");
    ck_assert_int_eq(gxs_stage_placement_count(r->stage), 2);
    for (int i = 0; i < 3; i++) {
        ck_assert_str_eq(gxs_stage_instance(r->stage, i)->actor.bindings[0].texture.placement->name,
                         i == 1 ? "blue" : "red");
    }
    close_rig(r);
}

TEST(a_wrapper_lends_its_own_textures_even_without_a_search) {
    write_square("model", (square){.texture = "brick"});
    WRITE_TEXTURES("textures", RED, "brick");
    gxs_buffer wrapper = {0};
    gxs_buffer_printf(&wrapper, "a game's header.");
    gxs_buffer_append(&wrapper, read_test_file("textures").data, read_test_file("textures").size);
    gxs_buffer_append(&wrapper, read_test_file("model").data, read_test_file("model").size);
    write_test_file("map", wrapper.data, wrapper.size);
    gxs_buffer_free(&wrapper);
    rendering r = RENDER("map", "--no-search");
    ck_assert(is_red(r));
    ASSERT_CONTAINS(r.err, "bound from map#0");
}

TEST(animations_of_the_same_stem_are_pointed_out_but_not_played) {
    write_square("a.nsbmd", (square){0});
    write_moves("b.nsbca");
    rendering still = RENDER("a.nsbmd");
    uint64_t at_rest = fingerprint(still.image);
    ck_assert_ptr_null(strstr(still.err, "belong"));

    write_moves("a.bin");
    rendering hinted = RENDER("a.nsbmd", "--frame", "5");
    ASSERT_CONTAINS(hinted.err, "name them too to use them: a.bin\n");
    ck_assert(fingerprint(hinted.image) == at_rest);
    ck_assert_ptr_null(strstr(RENDER("a.nsbmd", "--no-search").err, "belong"));
    ASSERT_CONTAINS(RENDER("a.nsbmd", "--frames", "0..3", "--sheet").err, "no animation plays");
}

/* gxscope test: passing, failing and updating. */
#include "diff/fixtures.h"
#include "gxscope/file.h"
#include "gxscope/golden.h"
#include "gxscope/image.h"
#include "nitro/fixtures.h"

#include <stdio.h>

#define FRONT "golden/a.imd/front.png"

static void accept_flags(void) {
    WRITE_FLAG("a.imd", 0);
    WRITE_FLAG("b.imd", 0);
    ASSERT_CONTAINS(EXPECT(0, "test", ".", "--update"), "2 cases: 0 passed, 2 updated\n");
}

TEST(a_missing_golden_fails_until_it_is_accepted) {
    WRITE_FLAG("a.imd", 0);
    ASSERT_CONTAINS(EXPECT(1, "test", "."), "FAIL a.imd\n  front: the golden is missing\n");
    ck_assert(!test_file_exists("golden"));
    ASSERT_CONTAINS(EXPECT(0, "test", ".", "--update"), "wrote 4 goldens");
    ck_assert_str_eq(EXPECT(0, "test", "."), "1 case: 1 passed\n");

    gxs_file_stamp before = gxs_file_stat(FRONT);
    ck_assert_str_eq(EXPECT(0, "test", ".", "--update"), "1 case: 1 passed\n");
    gxs_file_stamp after = gxs_file_stat(FRONT);
    ck_assert(gxs_file_unchanged(&before, &after));
}

TEST(a_broken_back_is_caught_and_explained) {
    accept_flags();
    WRITE_FLAG("a.imd", .cape = "name='cape' alpha='30'");
    const char *out = EXPECT(1, "test", ".");
    ASSERT_CONTAINS(out, "  back: ");
    ASSERT_LACKS(out, "front");
    ASSERT_CONTAINS(out, "pixels in node \"pole\", material \"cape\", shape \"rear\"\n");
    ASSERT_CONTAINS(out, "POLYGON_ATTR in material \"cape\", alpha 31 became 30");
    ASSERT_CONTAINS(out, "a.imd has changed since the golden was made");
    EXPECT(0, "test", ".", "--tolerance", "63");
    EXPECT(0, "test", ".", "--tolerance-pixels", "49152");
    EXPECT(1, "test", ".", "--tolerance-pixels", "10");
}

TEST_EACH(the_recorded_camera_shows_a_change_of_scale_or_position, 2) {
    accept_flags();
    WRITE_FLAG("a.imd", .node = _i ? "scale='2 2 2'" : "translate='0.5 0 0'");
    EXPECT(1, "test", ".");
    EXPECT(0, "test", ".", "--update");
    EXPECT(0, "test", ".");
    WRITE_FLAG("a.imd", 0);
    EXPECT(1, "test", ".");
}

TEST(only_the_named_cases_are_updated) {
    accept_flags();
    WRITE_FLAG("a.imd", .node = "scale='2 2 2'");
    WRITE_FLAG("b.imd", .node = "scale='2 2 2'");
    EXPECT(0, "test", ".", "--update", "b");
    const char *out = EXPECT(1, "test", ".", "--verbose");
    ASSERT_CONTAINS(out, "FAIL a.imd\n");
    ASSERT_CONTAINS(out, "ok b.imd\n");
    ck_assert_str_eq(EXPECT(0, "test", "./", "./b.imd"), "1 case: 1 passed\n");
    ASSERT_CONTAINS(EXPECT(2, "test", "b.imd"), "b.imd: not a folder or a suite file; to test one model");
    ASSERT_CONTAINS(EXPECT(2, "test", ".", "--update", "c"), "no case is called 'c'");
}

TEST(a_bad_file_fails_only_its_own_case_and_keeps_its_goldens) {
    accept_flags();
    write_test_text("a.imd", "rubbish");
    const char *out = EXPECT(1, "test", ".", "--update", "--prune");
    ASSERT_CONTAINS(out, "ERROR a.imd\n  a.imd: ");
    ASSERT_CONTAINS(out, "2 cases: 1 passed, 1 with an error\n");
    ck_assert(test_file_exists(FRONT));
}

TEST_EACH(an_unusable_golden_fails_and_is_replaced, 2) {
    accept_flags();
    gxs_image same_pixels;
    ck_assert(gxs_png_read(FRONT, &same_pixels, NULL));
    if (_i) {
        ck_assert(gxs_png_write(FRONT, &same_pixels, NULL));
    } else {
        write_test_file(FRONT, read_test_file(FRONT).data, 100);
    }
    gxs_image_free(&same_pixels);
    ASSERT_CONTAINS(EXPECT(1, "test", "."), _i ? FRONT ": it records no camera" : FRONT ": offset 0x");
    ASSERT_CONTAINS(EXPECT(0, "test", ".", "--update"), "wrote 1 golden\n");
    EXPECT(0, "test", ".");
}

TEST(unused_goldens_are_reported_and_only_goldens_are_pruned) {
    accept_flags();
    ck_assert(gxs_file_remove("b.imd", NULL));
    write_test_text("golden/a.imd/mine.png", "not a golden");
    const char *out = EXPECT(0, "test", ".");
    ASSERT_CONTAINS(out, "UNUSED golden/a.imd/mine.png\n");
    ASSERT_CONTAINS(out, "UNUSED golden/b.imd/left.png\n");
    EXPECT(1, "test", ".", "--strict");
    ASSERT_CONTAINS(EXPECT(0, "test", ".", "--prune"), "REMOVED golden/b.imd/left.png\n");
    ck_assert(!test_file_exists("golden/b.imd/left.png") && test_file_exists("golden/a.imd/mine.png"));
}

TEST(a_run_of_fewer_shots_prunes_none_of_the_others) {
    accept_flags();
    ASSERT_LACKS(EXPECT(0, "test", ".", "--frame", "1", "--update", "--prune", "--strict"), "REMOVED");
    ck_assert(test_file_exists(FRONT));
}

TEST(results_keep_their_order_and_shards_cover_each_case_once) {
    enum { COUNT = 40 };
    const char *expected = "";
    for (int i = 0; i < COUNT; i++) {
        write_test_text(format_text("%02d.gxt", i), i % 3 ? "gxtrace 1\nframe\n" : "gxtrace 1\nbad\n");
        expected = i % 7 == 2 ? format_text("%s%02d.gxt\n", expected, i) : expected;
    }
    EXPECT(1, "test", ".", "--update");
    ck_assert_str_eq(EXPECT(1, "test", ".", "--json", "-j", "1"), EXPECT(1, "test", ".", "--json", "-j5"));
    ck_assert_str_eq(EXPECT(0, "test", ".", "--shard", "3/7", "--list"), expected);
    ASSERT_LACKS(EXPECT(1, "test", ".", "--shard", "1/7"), "UNUSED");
    ck_assert_str_eq(json_at(EXPECT(0, "test", ".", "--shard", "99/99", "--json"), "cases"), "[]");
    ASSERT_CONTAINS(EXPECT(2, "test", ".", "--shard", "0/2"), "--shard");
}

TEST(nothing_to_test_is_an_error) {
    ASSERT_CONTAINS(EXPECT(2, "test", "."), "there is no model to test");
    ASSERT_CONTAINS(EXPECT(2, "test", "absent"), "absent: there is no such folder");
}

TEST(a_cell_sprite_has_no_sides) {
    write_test_text("suite.json", format_text("{\"version\": 1, \"cases\": [{\"name\": \"s\", \"files\": [\"%s\"]}]}",
                                              source_path("roms/sprite/submarine.spa")));
    ASSERT_CONTAINS(EXPECT(0, "test", ".", "--update", "--frame", "0"), "wrote 1 golden\n");
    ck_assert(test_file_exists("golden/s/scene.png"));
}

TEST(the_fog_of_a_scene_does_not_hide_the_sides) {
    gxs_scene scene = gxs_scene_default();
    scene.fog.enabled = scene.camera.has_eye = true;
    ck_assert(gxs_viewpoint_apply(gxs_viewpoint_named("scene"), &scene, NULL) && scene.fog.enabled);
    ck_assert(gxs_viewpoint_apply(gxs_viewpoint_named("back"), &scene, NULL) && !scene.fog.enabled);
}

/* What keeps an interrupt harmless: the old file is never written to, and is whole until a new one takes its name. */
TEST(an_update_replaces_a_golden_and_never_writes_into_it) {
    accept_flags();
    gxs_bytes old = read_test_file(FRONT);
    FILE *held = fopen(FRONT, "rb");
    WRITE_FLAG("a.imd", .node = "scale='2 1 1'");
    ASSERT_CONTAINS(EXPECT(0, "test", ".", "--update"), "wrote 4 goldens");
    uint8_t bytes[1 << 14];
    assert_same_bytes((gxs_bytes){bytes, fread(bytes, 1, sizeof bytes, held)}, old);
    fclose(held);
    gxs_bytes now = read_test_file(FRONT);
    ck_assert(now.size != old.size || memcmp(now.data, old.data, old.size) != 0);
}

TEST(a_case_that_hangs_the_engine_says_so_though_it_passes) {
    write_test_text("a.gxt", "gxtrace 1\nBEGIN_VTXS 0\nVTX_16 0 0\nSWAP_BUFFERS 0\nframe\n");
    EXPECT(0, "test", ".", "--update");
    const char *out = EXPECT(0, "test", ".");
    ASSERT_CONTAINS(out, "ok a.gxt\n  warning: ");
    ASSERT_CONTAINS(out, "the geometry engine hangs");
}

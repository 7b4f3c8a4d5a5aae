/* What a check goes through, and how it merges what repeats. */
#include "container/fixtures.h"
#include "specimen.h"

static void write_collapsed(const char *path, int polygons) {
    specimen *s = new_specimen();
    add_square(s, 0, 0, HALF);
    for (int i = 0; i < polygons; i++) {
        add_square(s, 0, 0, 0);
    }
    write_specimen(s, path);
}

/* The root is visible in the frames whose bit is set. */
static gxs_animation_draft blinking(const char *name, unsigned frames, bool visible[8]) {
    for (int i = 0; i < 8; i++) {
        visible[i] = frames >> i & 1;
    }
    return (gxs_animation_draft){gxs_g3d_make_name(name), 8, .node_count = 1, .visible = visible};
}

TEST(a_repeat_is_one_finding_with_counts_and_its_first_place) {
    write_collapsed("a", 3);
    bool visible[8];
    gxs_animation_draft draft = blinking("blink", 0x9C, visible);
    write_animations("b", GXS_G3D_VISIBILITY, &draft, 1);
    const gxs_check *check = CHECK("a", "b");
    ck_assert_uint_eq(gxs_check_count(check), 1);
    ASSERT_CONTAINS(describe_all(check),
                    "frame 2 of \"blink\": polygon 1 has no area (up to 3 times a frame, in 4 frames)");
    ck_assert_uint_eq(gxs_check_summarize(check).frames, 8);
}

TEST(every_animation_of_a_file_is_played) {
    write_collapsed("a", 1);
    bool visible[2][8];
    const gxs_animation_draft drafts[] = {blinking("never", 0, visible[0]), blinking("last", 0x80, visible[1])};
    write_animations("b", GXS_G3D_VISIBILITY, drafts, 2);
    const gxs_check *check = CHECK("a", "b");
    ASSERT_CONTAINS(describe_all(check), "frame 7 of \"last\"");
    ck_assert_uint_eq(gxs_check_summarize(check).animations, 2);
}

TEST(every_model_of_a_file_is_drawn_alone) {
    specimen *s = new_specimen();
    add_square(s, 0, 0, 0);
    write_specimen(s, "a");
    gxs_g3d_model models[2] = {s->model, s->model};
    models[1].name = gxs_g3d_make_name("0"); /* which is also the number of the first */
    s->file.models = models;
    s->file.model_count = 2;
    write_specimen(s, "a");
    const gxs_check *check = CHECK("a");
    ck_assert_uint_eq(gxs_check_count(check), 2);
    ck_assert_str_eq(gxs_check_finding(check, 1)->parts[GXS_PART_MODEL].name, "0");
    ck_assert_int_eq(gxs_check_finding(check, 1)->parts[GXS_PART_MODEL].index, 1);
}

TEST(an_archive_pairs_its_animations_and_reports_its_damage) {
    write_specimen(new_specimen(), "sound");
    write_collapsed("collapsed", 1);
    bool visible[8];
    gxs_animation_draft draft = blinking("blink", 0x03, visible);
    write_animations("blink", GXS_G3D_VISIBILITY, &draft, 1);
    save("a", make_narc(FILES({NULL, read_test_file("sound")}, {NULL, read_test_file("collapsed")},
                              {NULL, read_test_file("blink")}, {NULL, cut_bytes(read_test_file("sound"), 100)})));
    const gxs_check *check = CHECK("a");
    ck_assert_str_eq(finding_of(check, "collapsed-polygon")->file, "a#1");
    ck_assert_uint_eq(finding_of(check, "collapsed-polygon")->frame_count, 2);
    ASSERT_CONTAINS(describe_all(check), "[damaged] a#3: offset 0x8: the file is cut short");
    ck_assert_uint_eq(gxs_check_summarize(check).objects, 2);
}

TEST(alpha_0_is_excused_by_an_animation_that_plays_later) {
    specimen *s = new_specimen();
    s->material.attributes = gxs_with(s->material.attributes, GXS_ATTR_ALPHA, 0);
    write_specimen(s, "model");
    ck_assert(finding_of(CHECK("model"), "alpha-zero"));
    gxs_target_draft target = {.name = s->material.name, .curves[GXS_G3D_ALPHA] = {(const double[]){0, 31}, 2, 1}};
    write_animations("fade", GXS_G3D_COLOR,
                     &(gxs_animation_draft){gxs_g3d_make_name("fade"), 2, .target_count = 1, .targets = &target}, 1);
    save("a", make_narc(FILES({NULL, read_test_file("model")}, {NULL, read_test_file("fade")})));
    ck_assert(!finding_of(CHECK("a"), "alpha-zero"));
}

TEST(commands_after_the_last_frame_of_a_trace_are_checked) {
    write_test_text("a", "gxtrace 1\nframe\nMTX_PUSH\nMTX_PUSH\n");
    ASSERT_CONTAINS(describe_all(CHECK("a")), "line 4, frame 1: MTX_PUSH overflows the projection stack");
}

TEST(many_findings_are_all_kept_apart) {
    specimen *s = new_specimen();
    gxs_g3d_texture textures[GXS_G3D_MAX_ENTRIES];
    for (int i = 0; i < GXS_G3D_MAX_ENTRIES; i++) {
        textures[i] = s->textures[0];
        textures[i].name = gxs_g3d_make_name((char[]){(char)('a' + i / 16), (char)('a' + i % 16), 0});
    }
    s->set.textures = textures;
    s->set.texture_count = GXS_G3D_MAX_ENTRIES;
    s->set.texels.size = 8;
    write_specimen_textures(s, "a");
    ck_assert_uint_eq(gxs_check_count(CHECK("a")), GXS_G3D_MAX_ENTRIES);
}

TEST(a_model_with_any_byte_changed_is_refused_or_checked) {
    write_specimen(new_specimen(), "sound");
    gxs_bytes sound = read_test_file("sound");
    size_t with_findings = 0;
    for (size_t at = 0; at < sound.size; at += 7) {
        write_test_file("a", sound.data, sound.size);
        patch_file("a", at, 0x81);
        gxs_assets *assets = gxs_assets_open((const char *[]){"a"}, 1, NULL, NULL, NULL);
        with_findings += assets && gxs_check_count(CHECK("a")) > 0;
        gxs_assets_free(assets);
    }
    ck_assert_uint_gt(with_findings, 10);
}

#include "fixtures.h"

static const struct {
    square model;
    const char *options[4];
    const char *reason;
} empties[] = {
    {{.hidden = true}, {NULL}, "every shape is under a hidden node; an animation may bring it into view"},
    {{.cleared_attributes = 0x1F0000}, {NULL}, "has alpha 0"},
    {{.cleared_attributes = 0xC0}, {NULL}, "neither its front nor its back"},
    {{.scale = 0}, {"--size", "0"}, "shrinks to a point"},
    {{.scale = 0}, {"--eye", "0,0,-9"}, "faces away"},
    {{.scale = 0}, {"--eye", "0,0,9", "--target", "0,0,20"}, "outside the camera's view"},
    {{.scale = 0}, {"--eye", "0,0,9", "--far", "5"}, "far plane"},
    {{.scale = 0}, {"--alpha-test", "on", "--alpha-reference", "31"}, "fails the alpha test"},
    {{.scale = 0}, {"--clear-depth", "0"}, "fails the depth test"},
    {{.scale = 0}, {"--eye", "0,0,1"}, "fill the picture with one colour"},
};

TEST_EACH(an_empty_frame_says_why, GXS_COUNT(empties)) {
    write_square("a", empties[_i].model);
    const char *const *options = empties[_i].options;
    ASSERT_CONTAINS(RENDER("a", options[0], options[1], options[2], options[3]).err, empties[_i].reason);
}

TEST(in_a_range_the_first_empty_frame_is_named) {
    write_square("a", (square){0});
    write_moves("moves");
    const char *err =
        RENDER("a", "moves", "--frames", "0..7", "--step", "7", "--eye", "0,0,9", "--target", "0,0,0").err;
    ASSERT_CONTAINS(err, "outside the camera's view");
    ASSERT_CONTAINS(err, "(first in frame 7)");
}

TEST(a_good_frame_says_nothing) {
    ck_assert_str_eq(RENDER(MADE("bb.nsbmd")).err, "");
}

TEST(full_ram_names_the_first_polygon_lost) {
    const char *err = RENDER(MADE("ram-overflow.nsbmd")).err;
    ASSERT_CONTAINS(err, "polygon RAM is full at 2048");
    ASSERT_CONTAINS(err, ", shape ");
}

TEST(an_unfinished_polygon_hangs_the_console_only) {
    const uint32_t list[] = {0x24242440, GXS_TRIANGLES, 0x000F03C0, 0x000F0040, 0x00010000, 0x24, 0};
    write_test_file("list", list, sizeof list);
    const char *err = RENDER("list").err;
    ASSERT_CONTAINS(err, "list: the geometry engine hangs");
    ASSERT_CONTAINS(err, "offset 0x18");
    ck_assert_str_eq(RENDER("list", "--accuracy", "melonds").err, "");
}

TEST(damaged_sbc_is_an_error_but_what_came_before_is_drawn) {
    write_square("a", (square){0});
    gxs_bytes bytes = read_test_file("a");
    gxs_g3d_file *file = gxs_g3d_read("a", bytes, NULL);
    uint8_t *code = (uint8_t *)bytes.data + file->models[0].sbc_offset;
    size_t end = file->models[0].sbc.size - 1;
    while (code[end] == 0) {
        end--;
    }
    code[end] = 0x1F; /* in place of RET */
    write_test_file("a", bytes.data, bytes.size);
    gxs_g3d_free(file);

    rig *r = OPEN_RIG(NULL, "a");
    gxs_error error;
    ck_assert(!gxs_stage_draw(r->stage, 0, r->hw, &r->frame, NULL, &error));
    ASSERT_CONTAINS(error.text, "a: offset 0x");
    ASSERT_CONTAINS(error.text, "0x1f is not an SBC command");
    ck_assert_int_eq(r->frame.pixels[96][128].r, 63);
    close_rig(r);
}

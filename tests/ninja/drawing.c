/* Sprites through the engine. */
#include "fixtures.h"

enum { SIDE = 8, FULL = 63 };

static const char texlist[] = "TEXTURE_START TEXTURENAME names[] START TEXN(\"a\"), TEXN(\"b\"), TEXN(\"c\"), END "
                              "TEXTURELIST list START TextureList names, TextureNum 3, END TEXTURE_END ";

static gxs_frame frame;
static gxs_origin last_origin;
static const char *warnings;

/* Draws on an opaque background, with anti-aliasing as in the default scene. */
static void draw_with(const char *text, const gxs_image *image, uint32_t background, const gxs_camera *camera) {
    gxs_notes notes = {0};
    gxs_error error;
    gxs_sprite *sprite = make_sprite(format_text("%s%s", texlist, text), image, &notes, &error);
    ck_assert_msg(sprite, "%s", error.text);
    warnings = notes_text(&notes);
    gxs_bus bus = gxs_bus_open(gxs_hw_create(NULL), NULL);
    gxs_bus_write(&bus, GXS_REG_DISP3DCNT, 2,
                  gxs_mask(GXS_DISP_TEXTURES) | gxs_mask(GXS_DISP_BLENDING) | gxs_mask(GXS_DISP_ANTIALIASING));
    gxs_bus_write(&bus, GXS_REG_CLEAR_COLOR, 4, background | gxs_mask(GXS_COLOR_ALPHA) | gxs_mask(GXS_CLEAR_ID));
    gxs_bus_send(&bus, GXS_CMD_VIEWPORT, gxs_put(GXS_VIEWPORT_X2, 255) | gxs_put(GXS_VIEWPORT_Y2, 191));
    gxs_bus_send(&bus, GXS_CMD_SWAP_BUFFERS, gxs_mask(GXS_SWAP_MANUAL_SORT));
    gxs_bus_vblank(&bus);
    gxs_sprite_load(sprite, &bus);
    ck_assert(gxs_sprite_draw(sprite, 0, camera, 0, &bus, NULL));
    gxs_bus_send(&bus, GXS_CMD_SWAP_BUFFERS, gxs_mask(GXS_SWAP_MANUAL_SORT));
    gxs_bus_frame(&bus, &frame);
    int count = gxs_hw_polygon_count(bus.hw, GXS_BANK_SWAPPED);
    last_origin = count > 0 ? gxs_hw_polygon(bus.hw, GXS_BANK_SWAPPED, count - 1)->origin : gxs_no_origin();
    gxs_hw_destroy(bus.hw);
}

static void draw(const char *text, const gxs_image *image) {
    draw_with(text, image, 0, &(gxs_camera){0});
}

static const char *pixel(int x, int y) {
    gxs_color color = frame.pixels[y][x];
    return format_text("%d %d %d", color.r, color.g, color.b);
}

/* The box of what is not black, which must be full. */
static const char *covered(void) {
    int left = GXS_SCREEN_WIDTH;
    int top = GXS_SCREEN_HEIGHT;
    int right = 0;
    int bottom = 0;
    int count = 0;
    for (int i = 0; i < GXS_SCREEN_WIDTH * GXS_SCREEN_HEIGHT; i++) {
        int x = i % GXS_SCREEN_WIDTH;
        int y = i / GXS_SCREEN_WIDTH;
        if (frame.pixels[y][x].b > 0) {
            left = x < left ? x : left;
            top = y < top ? y : top;
            right = x + 1;
            bottom = y + 1;
            count++;
        }
    }
    ck_assert(count == 0 || count == (right - left) * (bottom - top));
    return count ? format_text("%d,%d to %d,%d", left, top, right, bottom) : "nothing";
}

/* Red tells a texel's column, and green its row. */
static gxs_image *ruler(int width, int height) {
    static gxs_rgba pixels[SIDE * SIDE];
    static gxs_image image;
    for (int i = 0; i < width * height; i++) {
        pixels[i] = (gxs_rgba){(uint8_t)(33 * (i % width)), (uint8_t)(33 * (i / width)), 255, 255};
    }
    image = (gxs_image){width, height, pixels};
    return &image;
}

static gxs_image *plain(gxs_rgba color) {
    gxs_image *image = ruler(SIDE, SIDE);
    for (int i = 0; i < SIDE * SIDE; i++) {
        image->pixels[i] = color;
    }
    return image;
}

static void assert_texel(int x, int y, int column, int row) {
    gxs_color color = frame.pixels[y][x];
    ck_assert_msg(color.r / 8 == column && color.g / 8 == row && color.b == FULL,
                  "pixel %d,%d has texel %d,%d, not %d,%d", x, y, color.r / 8, color.g / 8, column, row);
}

static const struct {
    const char *flags, *angle, *size;
    bool transposed, backward_u, backward_v;
} orientations[] = {
    {"0", "0", "8, 8", false, false, false},     {"FCA_HF", "0", "8, 8", false, true, false},
    {"FCA_VF", "0", "8, 8", false, false, true}, {"FCA_HF|FCA_VF", "0", "8, 8", false, true, true},
    {"0", "90", "8, 8", true, false, true},      {"0", "180", "8, 8", false, true, true},
    {"0", "-90", "8, 8", true, true, false},     {"FCA_HF", "90", "8, 8", true, true, true},
    {"0", "0", "-8, 8", false, true, false},
};

TEST_EACH(a_cell_shows_each_texel_once_however_it_is_flipped_or_turned, GXS_COUNT(orientations)) {
    draw(SPRITE({.texture = "0",
                 .attributes = orientations[_i].flags,
                 .angle = orientations[_i].angle,
                 .size = orientations[_i].size,
                 .offset = "37, 105",
                 .center = "0.5, 0.5"}),
         ruler(SIDE, SIDE));
    ck_assert_str_eq(covered(), "33,101 to 41,109");
    for (int i = 0; i < SIDE * SIDE; i++) {
        int u = orientations[_i].transposed ? i / SIDE : i % SIDE;
        int v = orientations[_i].transposed ? i % SIDE : i / SIDE;
        assert_texel(33 + i % SIDE, 101 + i / SIDE, orientations[_i].backward_u ? SIDE - 1 - u : u,
                     orientations[_i].backward_v ? SIDE - 1 - v : v);
    }
}

TEST(a_picture_of_any_size_is_exact_and_magnifies_evenly) {
    draw(SPRITE({.texture = "0", .size = "15, 9"}), ruler(5, 3));
    for (int i = 0; i < 15 * 9; i++) {
        assert_texel(i % 15, i / 15, i % 15 / 3, i / 15 / 3);
    }
}

TEST(coordinates_choose_a_part_of_the_texture_or_repeat_it) {
    draw(SPRITE({.texture = "0", .size = "24, 4", .uv0 = "1000, 0.25", .uv2 = "1003, 0.75"}), ruler(SIDE, SIDE));
    for (int i = 0; i < 24 * 4; i++) {
        assert_texel(i % 24, i / 24, i % SIDE, 2 + i / 24);
    }
}

TEST(a_cell_cut_by_the_screen_keeps_its_texels) {
    gxs_camera camera = {.target = {128 * GXS_FX_ONE, -96 * GXS_FX_ONE}, .has_target = true};
    draw_with(SPRITE({.texture = "0", .offset = "-3, 187"}), ruler(SIDE, SIDE), 0, &camera);
    ck_assert_str_eq(covered(), "0,187 to 5,192");
    for (int i = 0; i < 5 * 5; i++) {
        assert_texel(i % 5, 187 + i / 5, 3 + i % 5, i / 5);
    }
}

TEST(the_sprite_scales_then_turns_then_moves_its_cells) {
    draw(sprite_text((sprite_spec){.position = "100, 50, 0", .angle = "90", .scale = "2, 3"},
                     CELLS({.offset = "10, 1", .size = "4, 2"})),
         NULL);
    ck_assert_str_eq(covered(), "91,70 to 97,78");
}

static const char *const framings[][3] = {
    {"0, 0", "256, 192", "0,0 to 256,192"},      /* as it is */
    {"-20, -10", "30, 30", "108,86 to 138,116"}, /* the origin in the middle */
    {"300, 220", "40, 40", "108,76 to 148,116"}, /* itself in the middle */
    {"0, 0", "640, 240", "0,48 to 256,144"},     /* and made smaller */
};

TEST_EACH(a_sprite_is_brought_into_view, GXS_COUNT(framings)) {
    draw(SPRITE({.offset = framings[_i][0], .size = framings[_i][1]}), NULL);
    ck_assert_str_eq(covered(), framings[_i][2]);
}

TEST(the_eyes_distance_sets_the_size) {
    gxs_camera camera = {.eye = {0, 0, GXS_SPRITE_DISTANCE / 2 * GXS_FX_ONE}, .has_eye = true};
    draw_with(SPRITE({0}), NULL, 0, &camera);
    ck_assert_str_eq(covered(), "128,96 to 144,112");
}

TEST(cells_that_are_hidden_clear_or_empty_send_nothing) {
    draw(SPRITE({.attributes = "FCA_HI"}, {.colors = {"0, 255, 255, 255"}}, {.size = "0, 8"},
                {.attributes = "FCS_ZER|FCD_ONE"}, {.size = "0x7F7FFFFF, 0"}),
         NULL);
    ck_assert_int_eq(last_origin.node, GXS_NO_INDEX);
}

TEST(the_greater_priority_is_in_front_and_then_the_later_cell) {
    draw(SPRITE({.priority = "1", .colors = {"255, 255, 0, 0"}, .size = "4, 30"},
                {.priority = "-32767", .colors = {"255, 0, 255, 0"}, .size = "12, 20"},
                {.priority = "-32767", .colors = {"255, 0, 0, 255"}, .size = "8, 40"}),
         NULL);
    ck_assert_str_eq(pixel(2, 5), "63 0 0");
    ck_assert_str_eq(pixel(6, 5), "0 0 63");
    ck_assert_str_eq(pixel(10, 5), "0 63 0");
    ck_assert(last_origin.node == 0 && last_origin.line == 2 && last_origin.offset == GXS_NO_OFFSET);
}

TEST(translucent_cells_blend_in_order_of_priority) {
    draw(SPRITE({.priority = "2", .colors = {"123, 255, 0, 0"}},
                {.priority = "1", .colors = {"123, 0, 255, 0"}, .size = "8, 20"},
                {.priority = "3", .colors = {"255, 0, 0, 255"}, .size = "3, 3"}),
         NULL);
    ck_assert_str_eq(pixel(5, 5), "31 15 0");
    ck_assert_str_eq(pixel(1, 1), "0 0 63");
}

TEST(vertex_colours_go_clockwise_and_need_their_flag) {
    cell_spec cell = {.size = "100, 100",
                      .colors = {"255, 255, 0, 0", "255, 0, 255, 0", "255, 0, 0, 255", "255, 0, 0, 0"}};
    draw(sprite_text((sprite_spec){0}, &cell, 1), NULL);
    ck_assert(frame.pixels[0][0].r == FULL && frame.pixels[0][99].g > 60 && frame.pixels[99][99].b > 60);
    ck_assert_str_eq(pixel(0, 99), "0 0 0");
    cell.attributes = "FCS_SA|FCD_ISA";
    draw(sprite_text((sprite_spec){.diffuse = "0.1, 1, 0.5, 0"}, &cell, 1), NULL);
    ck_assert_str_eq(pixel(50, 50), "63 33 0");
}

static const struct {
    const char *attributes;
    const char *result; /* over the grey 33 33 33 */
    gxs_rgba texel;
    bool warns;
} looks[] = {
    {"FCS_SA|FCD_ISA", "63 0 0", {255, 0, 0, 0}, false},
    {"FCS_SA|FCD_ISA|FCA_AL", "33 33 33", {255, 0, 0, 0}, false},
    {"FCS_SA|FCD_ISA|FCA_AL", "48 16 16", {255, 0, 0, 123}, false},
    {"FCS_SA|FCD_ISA|FCA_PT", "33 33 33", {255, 0, 0, 127}, false},
    {"FCS_SA|FCD_ISA|FCA_PT", "63 0 0", {255, 0, 0, 128}, false},
    {"FCS_ONE|FCD_ZER|FCA_AL", "63 0 0", {255, 0, 0, 123}, false},
    {"FCS_DA|FCD_IDA|FCA_AL", "63 0 0", {255, 0, 0, 123}, false},
    {"FCS_ONE|FCD_ONE", "33 33 33", {0, 0, 0, 255}, true}, /* adding black changes nothing */
    {"FCS_SA|FCD_ONE|FCA_AL", "48 48 48", {123, 123, 123, 255}, true},
    {"FCS_OC|FCD_ZER", "33 33 33", {255, 255, 255, 255}, true}, /* nor does multiplying by white */
    {"FCS_ZER|FCD_OC", "16 16 16", {132, 132, 132, 255}, true},
};

TEST_EACH(alpha_and_blend_modes_become_the_nearest_that_the_ds_has, GXS_COUNT(looks)) {
    draw_with(SPRITE({.texture = "1", .attributes = looks[_i].attributes}), plain(looks[_i].texel), 0x4210,
              &(gxs_camera){0});
    ck_assert_str_eq(pixel(4, 4), looks[_i].result);
    ck_assert_int_eq(strstr(warnings, "file: line 2: cell 0: the DS lacks the blend mode FCS_") != NULL,
                     looks[_i].warns);
}

TEST(what_cannot_be_drawn_as_asked_is_warned_of) {
    const char *sprite =
        sprite_text((sprite_spec){.specular = "6, 1, 1, 1"},
                    CELLS({.texture = "1"}, {.texture = "3"}, {.colors = {"0, 0, 0, 0", "9, 0, 0, 0"}}));
    draw(format_text("%s%s", sprite, stream_text("s", 0, 1, "CBCnk_ED(2, 1, 1), 0xFFFFFFFF,")), NULL);
    ck_assert_str_eq(covered(), "0,0 to 8,8");
    ASSERT_CONTAINS(warnings, "file: texture \"b\" is missing");
    ASSERT_CONTAINS(warnings, "file: line 3: cell 1: texture 3 is missing from the texture list");
    ASSERT_CONTAINS(warnings, "file: line 4: cell 2: its corners differ in alpha");
    ASSERT_CONTAINS(warnings, "file: line 7: cell 2 gets a number that is not finite");
    ASSERT_CONTAINS(warnings, "its specular colour is not drawn");
    ck_assert_msg(!strstr(warnings, "\"a\""), "a texture that no cell uses is not missed");
}

TEST(textures_are_made_smaller_until_they_fit_together) {
    gxs_image image;
    ck_assert(gxs_image_create(&image, 512, 384, NULL));
    for (int i = 0; i < image.width * image.height; i++) {
        image.pixels[i] = (gxs_rgba){255, 255, 255, (uint8_t)(i % 2 ? 99 : 200)};
    }
    gxs_notes notes = {0};
    const char *text = format_text("%s%s", texlist, SPRITE({.texture = "0"}, {.texture = "1"}, {.texture = "2"}));
    ck_assert_uint_eq(gxs_sprite_get_facts(make_sprite(text, &image, &notes, NULL))->texture_bytes, 3 << 17);
    const char *said = notes_text(&notes);
    ASSERT_CONTAINS(said, "texture \"c\" is reduced from 512x384 to");
    gxs_image_free(&image);
}

TEST(a_chosen_target_is_seen_at_its_true_size) {
    gxs_sprite *sprite = make_sprite(format_text("%s%s", texlist, SPRITE({.texture = "0"})), NULL, NULL, NULL);
    gxs_camera camera = {.target = {5 * GXS_FX_ONE}, .has_target = true};
    gxs_sprite_frame(sprite, &camera);
    ck_assert_int_eq(camera.eye[0], camera.target[0]);
    ck_assert(camera.has_eye && camera.eye[2] == GXS_SPRITE_DISTANCE * GXS_FX_ONE);
    gxs_sprite_free(sprite);
}

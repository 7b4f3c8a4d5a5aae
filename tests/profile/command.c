/* gxscope profile */
#include "check/specimen.h"
#include "profile/profile.h"

#include <jansson.h>

TEST(the_terminal_gets_every_table) {
    static const char *const titles[] = {
        "Budgets",      "Cycles by command", "Cycles by node", "Cycles by material",         "Cycles by shape",
        "Polygons",     "FIFO stalls",       "stack peak",     "Texture and palette memory", "Overdraw",
        "Scanline load"};
    write_specimen(new_specimen(), "a");
    program_result result = RUN_GXSCOPE("profile", "a", "--rows", "2");
    ck_assert_int_eq(result.status, 0);
    for (size_t i = 0; i < GXS_COUNT(titles); i++) {
        ASSERT_CONTAINS(result.out, titles[i]);
    }
    ASSERT_CONTAINS(result.out, " more\n");
}

TEST(json_has_the_cycles_of_play_and_the_swap) {
    write_trace("a", "BEGIN_VTXS 0\nVTX_16 0 0\nVTX_16 0x800 0\nVTX_16 0x8000000 0\ncycles\n");
    ASSERT_CONTAINS(RUN_GXSCOPE("play", "a", "-o", "out").out, "cycles 41\n");
    json_t *report = json_loads(RUN_GXSCOPE("profile", "a", "--json").out, 0, NULL);
    int total = 0;
    int kept = 0;
    json_t *load = NULL;
    ck_assert_int_eq(json_unpack(report, "{s:{s:i}, s:{s:i}, s:{s:o}}", "cycles", "total", &total, "polygons", "kept",
                                 &kept, "scanlines", "load", &load),
                     0);
    ck_assert_int_eq(total, 41 + GXS_SWAP_CYCLES);
    ck_assert_int_eq(kept, 1);
    ck_assert_uint_eq(json_array_size(load), GXS_SCREEN_HEIGHT);
    json_decref(report);
}

TEST(shares_are_of_the_budgets_that_are_set) {
    write_specimen(new_specimen(), "a");
    ASSERT_CONTAINS(RUN_GXSCOPE("profile", "a", "--budget", "polygons=8").out, " 8  12.5%");
}

TEST(the_page_stands_alone_and_escapes_names) {
    specimen *s = new_specimen();
    s->shape.name = s->nodes[0].name = s->textures[0].name = s->texture_uses[0].name =
        gxs_g3d_make_name("<script>\"\033");
    write_specimen(s, "<script>");
    ck_assert_int_eq(RUN_GXSCOPE("profile", "<script>", "-o", "out.html").status, 0);
    const char *page = (const char *)read_test_file("out.html").data;
    ck_assert(!strstr(page, "<script") && !strchr(page, '\033') && !strstr(page, "http"));
    ASSERT_CONTAINS(page, "&#60;script&#62;");
    ASSERT_CONTAINS(page, "data:image/png;base64,");
    ASSERT_CONTAINS(page, "<svg");
}

TEST(the_picture_has_three_panels_that_differ) {
    write_specimen(new_specimen(), "a");
    ck_assert_int_eq(RUN_GXSCOPE("profile", "a", "-o", "out.png").status, 0);
    gxs_image image;
    ck_assert(gxs_png_read("out.png", &image, NULL));
    ck_assert_int_ge(image.width, 3 * GXS_SCREEN_WIDTH);
    const gxs_rgba *middle = &image.pixels[image.height / 2 * image.width + image.width / 2];
    ck_assert_mem_ne(middle, middle - image.width / 3, sizeof *middle);
    ck_assert_mem_ne(middle, &image.pixels[image.width / 2], sizeof *middle);
    gxs_image_free(&image);
}

TEST(the_scale_under_the_overdraw_has_each_of_its_colours_in_order) {
    write_specimen(new_specimen(), "a");
    ck_assert_int_eq(RUN_GXSCOPE("profile", "a", "-o", "out.png").status, 0);
    gxs_image image;
    ck_assert(gxs_png_read("out.png", &image, NULL));
    const gxs_rgba *scale = &image.pixels[(image.height - 1) * image.width + (image.width - GXS_SCREEN_WIDTH) / 2];
    for (int level = 0; level < GXS_HEAT_LEVELS; level++) {
        gxs_rgba wanted = gxs_heat_color(level);
        ck_assert_mem_eq(&scale[level * GXS_SCREEN_WIDTH / GXS_HEAT_LEVELS], &wanted, sizeof wanted);
    }
    gxs_image_free(&image);
}

TEST(an_output_is_neither_an_input_nor_of_an_unknown_kind) {
    write_specimen(new_specimen(), "a.html");
    ASSERT_CONTAINS(RUN_GXSCOPE("profile", "a.html", "-o", "a.html").err, "one of the inputs");
    ck_assert_int_eq(RUN_GXSCOPE("profile", "a.html", "-o", "out.pdf").status, 2);
    ck_assert(!test_file_exists("out.pdf"));
}

TEST(a_hang_is_told_with_its_origin) {
    write_test_text("a", "gxtrace 1\nVTX_XY 0\nSWAP_BUFFERS 0\nframe\n");
    const char *place = "SWAP_BUFFERS (line 3): a polygon is unfinished (its last vertex: line 2)";
    ASSERT_CONTAINS(RUN_GXSCOPE("profile", "a").out, place);
    ASSERT_CONTAINS(RUN_GXSCOPE("profile", "a", "--json").out, place);
}

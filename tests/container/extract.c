#define _XOPEN_SOURCE 700 /* NOLINT(bugprone-reserved-identifier): for symlink */

#include "container/fixtures.h"
#include "gxscope/file.h"

#include <unistd.h>

static void list_files(gxs_buffer *out, const char *path) {
    gxs_listing listing;
    if (gxs_file_stat(path).is_link || !gxs_folder_list(path, &listing, NULL)) {
        gxs_buffer_printf(out, "%s ", path);
        return;
    }
    for (size_t i = 0; i < listing.count; i++) {
        gxs_buffer inner = {0};
        gxs_path_join(&inner, path, listing.names[i]);
        list_files(out, (const char *)keep_bytes(&inner).data);
    }
    gxs_listing_free(&listing);
}

static const char *all_files(void) {
    gxs_buffer out = {0};
    list_files(&out, ".");
    return (const char *)keep_bytes(&out).data;
}

TEST(files_come_out_unpacked_and_textures_as_png) {
    gxs_bytes model = make_model("wood", "wood_pl");
    gxs_bytes archive = make_narc(FILES({NULL, BYTES("other")}, {NULL, make_textures("wood")}));
    save("g", make_rom(FILES({"d/car.NSBMD.lz", pack_lz(0x11, model)}, {"d/a.narc", archive})));
    program_result result = RUN_GXSCOPE("extract", "g", "-o", "o");
    ck_assert_str_eq(result.out, "2 G3D files and 1 texture written to o\n");
    ck_assert_str_eq(all_files(), "g o/d/a.narc/0001.nsbtx o/d/a.narc/0001_textures/wood.png o/d/car.nsbmd ");
    ck_assert_mem_eq(read_test_file("o/d/car.nsbmd").data, model.data, model.size);

    gxs_image image;
    ck_assert(gxs_png_read("o/d/a.narc/0001_textures/wood.png", &image, NULL));
    ck_assert(image.width == 8 && image.height == 8);
    ck_assert_mem_eq(&image.pixels[63], "\xFF\0\0\xFF", 4);
    gxs_image_free(&image);
    ASSERT_CONTAINS(RUN_GXSCOPE("extract", "g", "-o", "o", "--json").out, "\"palette\": \"wood_pl\"");
}

TEST(a_model_nearby_settles_a_palette_that_would_be_a_guess) {
    gxs_bytes textures = make_textures("wood");
    gxs_g3d_file *file = gxs_g3d_read("", textures, NULL);
    size_t name_offset = file->texture_set->textures[0].offset + 8; /* the one name follows the one entry */
    gxs_g3d_free(file);
    save("t", with_u32(textures, name_offset, 'w'));
    program_result result = RUN_GXSCOPE("extract", "t", "-o", "o", "--json");
    ASSERT_CONTAINS(result.out, "\"palette\": \"wood_pl\"");
    ASSERT_CONTAINS(result.err, "the palette is a guess for 1 of the textures");

    save("m", make_model("w", "other"));
    result = RUN_GXSCOPE("extract", "t", "-o", "o", "--json");
    ASSERT_CONTAINS(result.out, "\"palette\": \"other\"");
    ck_assert_str_eq(result.err, "");
}

TEST(no_name_leads_out_of_the_folder_or_onto_another_file) {
    gxs_bytes model = make_model("", "");
    save("g", make_rom(FILES({"Car", model}, {"car", model}, {"car", model}, {"../../up", model},
                             {"car.nsbmd/x", model}, {"link/t", make_textures("../../../t")})));
    ck_assert(gxs_folder_make("o", NULL) && symlink("..", "o/link") == 0);
    ck_assert_int_eq(RUN_GXSCOPE("extract", "g", "-o", "o").status, 0);
    ck_assert_str_eq(all_files(), "g o/Car.nsbmd o/__/__/up.nsbmd o/car.nsbmd~2/x.nsbmd o/car~2.nsbmd o/car~3.nsbmd "
                                  "o/link o/link~2/t.nsbtx o/link~2/t_textures/_._.._.._t.png ");
}

TEST(the_input_is_never_replaced) {
    gxs_bytes packed = pack_lz(0x10, make_textures("wood"));
    save("t.nsbtx", packed);
    ck_assert_int_eq(RUN_GXSCOPE("extract", "t.nsbtx", "-o", ".", "--no-textures").status, 0);
    ck_assert_str_eq(all_files(), "t.nsbtx t~2.nsbtx ");
    ck_assert_uint_eq(read_test_file("t.nsbtx").size, packed.size);
}

TEST(damage_is_a_warning_unless_nothing_is_left) {
    save("n", make_narc(FILES({NULL, cut_bytes(make_model("", ""), 30)}, {NULL, make_model("", "")})));
    program_result result = RUN_GXSCOPE("extract", "n#0", "-o", "o");
    ck_assert_int_eq(result.status, 2);
    ck_assert(!test_file_exists("o"));
    result = RUN_GXSCOPE("extract", "n", "-o", "o");
    ck_assert_int_eq(result.status, 0);
    ASSERT_CONTAINS(result.err, "gxscope: warning: n#0: offset 0x");
    ck_assert_str_eq(all_files(), "n o/0001.nsbmd ");
}

TEST(nothing_is_written_of_an_archive_that_is_past_a_limit) {
    gxs_buffer padding = {0};
    gxs_buffer_extend(&padding, 1 << 16);
    save("n", make_bomb(join_bytes(make_textures("wood"), keep_bytes(&padding))));
    program_result result = RUN_GXSCOPE("extract", "n", "-o", "o");
    ck_assert_int_eq(result.status, 2);
    ASSERT_CONTAINS(result.err, "unpacks to more than the limit");
    ck_assert_str_eq(all_files(), "n ");
}

TEST(a_folder_that_cannot_be_made_is_an_error) {
    save("m", make_model("", ""));
    program_result result = RUN_GXSCOPE("extract", "m", "-o", "m/o");
    ck_assert_int_eq(result.status, 2);
    ck_assert_str_eq(result.err, "gxscope: m: cannot make the folder: Not a directory\n");
}

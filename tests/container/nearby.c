#include "assets/texture_search.h"
#include "container/fixtures.h"

static bool list_file(void *user, gxs_g3d_file *file) {
    gxs_buffer_printf(user, "%s ", file->name);
    bool enough = strcmp(file->texture_set->textures[0].name.text, "enough") == 0;
    gxs_g3d_free(file);
    return !enough;
}

static const char *textures_near(const char *name) {
    gxs_buffer names = {0};
    gxs_visit_nearby_textures(name, NULL, list_file, &names);
    return (const char *)keep_bytes(&names).data;
}

TEST(on_disk_the_same_stem_comes_first_and_roms_are_left_alone) {
    gxs_bytes textures = make_textures("wood");
    save("a.narc", make_narc(FILES({NULL, textures})));
    save("b.nds", make_rom(FILES({"t", textures})));
    save("bad.nsbtx", cut_bytes(textures, 30));
    save("car.bin", textures);
    save("car.more", make_model("", ""));
    save("car.nsbmd", make_model("", ""));
    save("door.nsbtx", pack_lz(0x10, textures));
    ck_assert_str_eq(textures_near("car.nsbmd"), "car.bin door.nsbtx a.narc#0 ");
}

TEST(in_a_rom_the_search_moves_outward) {
    gxs_bytes textures = make_textures("wood");
    gxs_bytes archive = make_narc(FILES({NULL, textures}, {NULL, make_model("", "")}, {NULL, textures}));
    save("g", make_rom(FILES({"a/far", textures}, {"b/own", archive}, {"b/x", BYTES("x")}, {"b/near", textures})));
    save("loose", textures);
    ck_assert_str_eq(textures_near("g#b/own#1"), "g#b/own#2 g#b/own#0 g#b/near g#a/far loose ");
}

TEST(the_visitor_can_end_the_search) {
    save("n",
         make_narc(FILES({NULL, make_model("", "")}, {NULL, make_textures("enough")}, {NULL, make_textures("a")})));
    save("loose", make_textures("wood"));
    ck_assert_str_eq(textures_near("n#0"), "n#1 ");
}

/* GOM and MTA as every subcommand gets them. */
#include "gxscope/assets.h"
#include "gom/fixtures.h"
#include "gxscope/file.h"

static gxs_notes notes;
static gxs_error error;

#define OPEN(...)                                                                                                      \
    gxs_assets_open((const char *[]){__VA_ARGS__}, GXS_COUNT(((const char *[]){__VA_ARGS__})), NULL, &notes, &error)

static void save(const char *path, gxs_bytes bytes) {
    write_test_file(path, bytes.data, bytes.size);
}

static void assert_noted(const char *part) {
    for (size_t i = 0; i < notes.count; i++) {
        if (strstr(notes.items[i].text, part)) {
            return;
        }
    }
    ck_abort_msg("no note has \"%s\"", part);
}

static void save_noise(const char *path, int width, int height) {
    gxs_image image;
    uint64_t seed = 1;
    ck_assert(gxs_image_create(&image, width, height, NULL));
    for (int i = 0; i < width * height; i++) {
        image.pixels[i] = (gxs_rgba){(uint8_t)test_random(&seed), (uint8_t)(i * 4), 0, 255};
    }
    ck_assert(gxs_png_write(path, &image, NULL));
    gxs_image_free(&image);
}

TEST(the_clips_of_an_mta_come_before_the_models_own) {
    write_test_text("m.gom", gom_text);
    save("a.mta", mta_binary("jump"));
    gxs_assets *assets = OPEN("a.mta", "m.gom");
    ck_assert_msg(assets, "%s", error.text);
    const gxs_g3d_file *clips = gxs_assets_get(assets, 1)->g3d;
    ck_assert_int_eq(clips->animation_count, 2);
    ck_assert_str_eq(clips->animations[0].name.text, "jump");
    ck_assert_int_eq(clips->animations[0].frame_count, 31);
    assert_noted("position error is at most");
    gxs_assets_free(assets);
}

TEST(a_signature_mismatch_shows_both_values) {
    save("m.gom", edited_text("Root/Arm", "Root/Leg"));
    save("a.mta", mta_binary("jump"));
    ck_assert_ptr_null(OPEN("m.gom", "a.mta"));
    ASSERT_CONTAINS(error.text, "a.mta: offset 0x4c: skeleton signature mismatch");
    ASSERT_CONTAINS(error.text, "632ddf0b9523b1ee715861fe111f351faa21cf6bb03e43ea7008830a012fc560");
    ASSERT_CONTAINS(error.text, "m.gom has d1ea2e2094950a4ed36809e92c61218748c5ca4dd9d1f557ffb5e71fd4bdf702");
}

TEST(clip_names_must_not_clash_between_files) {
    write_test_text("m.gom", gom_text);
    save("a.mta", mta_binary("wave"));
    save("b.mta", mta_binary("jump"));
    save("c.mta", mta_binary("jump"));
    ck_assert_ptr_null(OPEN("m.gom", "a.mta"));
    ASSERT_CONTAINS(error.text, "a.mta: offset 0x270: the clip name \"wave\" clashes with a clip of m.gom");
    ck_assert_ptr_null(OPEN("m.gom", "b.mta", "c.mta"));
    ASSERT_CONTAINS(error.text, "\"jump\" clashes with a clip of b.mta");
}

TEST(an_mta_alone_is_described_and_its_text_form_is_refused) {
    save("a.mta", mta_binary("jump"));
    gxs_assets_free(OPEN("a.mta"));
    assert_noted("clip \"jump\": 0.5 seconds, 1 tracks");
    write_test_text("t.mta", "MTAT0001\n");
    ck_assert_ptr_null(OPEN("t.mta"));
    ASSERT_CONTAINS(error.text, "only MTAB0001 is supported");
}

TEST(phong_becomes_a_lit_material) {
    write_test_text("m.gom", gom_text);
    gxs_assets *assets = OPEN("m.gom");
    const gxs_g3d_material *material = gxs_assets_get(assets, 0)->g3d->models[0].materials;
    ck_assert_uint_eq(material->diffuse_ambient, 31 | 16 << 5 | 0x8000 | (12 | 6 << 5) << 16);
    ck_assert_uint_eq(material->specular_emission, 8 << 10 | 8 << 16);
    ck_assert_uint_eq(gxs_get(material->attributes, GXS_ATTR_ALPHA), 16);
    ck_assert_uint_eq(gxs_get(material->attributes, GXS_ATTR_LIGHTS), 1);
    gxs_assets_free(assets);
}

TEST(a_texture_is_found_below_the_model_and_made_to_fit) {
    ck_assert(gxs_folder_make("art/textures", NULL));
    save_noise("art/textures/skin.png", 1100, 260);
    save("art/m.gom",
         edited_text("diffuse = \"\", normal = \"\"", "diffuse = \"textures\\skin.png\", normal = \"n.png\""));
    gxs_assets *assets = OPEN("art/m.gom");
    const gxs_g3d_texture_set *set = gxs_assets_get(assets, 0)->g3d->texture_set;
    ck_assert_str_eq(set->textures[0].name.text, "skin");
    ck_assert_uint_eq(set->texels.size, GXS_GOM_TEXTURE_BUDGET);
    assert_noted("(1100x260) became 512x512 in 256 colours");
    assert_noted("the normal map n.png is ignored");
    gxs_assets_free(assets);
}

TEST(a_texture_path_cannot_lead_out_of_the_models_folder) {
    ck_assert(gxs_folder_make("art", NULL));
    save_noise("skin.png", 8, 8);
    save("art/m.gom", edited_text("diffuse = \"\"", "diffuse = \"../skin.png\""));
    gxs_assets *assets = OPEN("art/m.gom");
    ck_assert_ptr_null(gxs_assets_get(assets, 0)->g3d->texture_set);
    assert_noted("the texture ../skin.png was not found");
    gxs_assets_free(assets);
}

TEST(a_clip_too_long_for_an_nsbca_is_shortened_with_a_warning) {
    save("m.gom", edited_text("duration = 0.5", "duration = 100"));
    gxs_assets *assets = OPEN("m.gom");
    ck_assert_int_eq(gxs_assets_get(assets, 1)->g3d->animations[0].frame_count, 3001);
    assert_noted("has 30 frames a second");
    gxs_assets_free(assets);
}

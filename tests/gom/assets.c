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
    const char *listed = RUN_GXSCOPE("info", "a.mta").out;
    ASSERT_CONTAINS(listed, "skeleton signature 632ddf0b9523b1ee");
    ASSERT_CONTAINS(listed, "jump: seconds 0.5, tracks 1");
    ASSERT_CONTAINS(RUN_GXSCOPE("render", "a.mta", "-o", "a.png").err, "a.mta: this is mta");
    ASSERT_CONTAINS(RUN_GXSCOPE("convert", "a.mta", "-o", "a.nsbca").err, "a.mta: an MTA has no skeleton");
    write_test_text("t.mta", "MTAT0001\n");
    ck_assert_ptr_null(OPEN("t.mta"));
    ASSERT_CONTAINS(error.text, "only MTAB0001 is supported");
}

TEST(info_checks_an_mta_against_its_model) {
    save("a.mta", mta_binary("jump"));
    write_test_text("m.gom", gom_text);
    program_result result = RUN_GXSCOPE("info", "m.gom", "a.mta");
    ck_assert(result.status == 0 && !strstr(result.err, "warning"));
    save("m.gom", edited_text("Root/Arm", "Root/Leg"));
    result = RUN_GXSCOPE("info", "m.gom", "a.mta");
    ck_assert_int_eq(result.status, 2);
    ASSERT_CONTAINS(result.out, "skeleton signature d1ea2e2094950a4e");
    ASSERT_CONTAINS(result.err, "skeleton signature mismatch");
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
    ck_assert_uint_eq(gxs_assets_get(assets, 0)->g3d->models[0].materials[0].texture, 0); /* clamped */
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

TEST(a_bad_file_ends_the_program_with_status_2_and_one_line) {
    save("m.gom", edited_text("[0, 1, 2]", "[0, 1, 7]"));
    program_result result = RUN_GXSCOPE("render", "m.gom", "-o", "m.png");
    ck_assert_int_eq(result.status, 2);
    ck_assert_str_eq(result.err, "gxscope: m.gom: line 11: index 2 is 7, and the mesh has 3 vertices\n");
    ck_assert(!test_file_exists("m.png"));
}

/* The fixture's normals point to -z, which becomes +z. */
TEST_EACH(the_front_is_the_side_of_the_normals_whatever_the_winding, 2) {
    save("m.gom", edited_text("[0, 1, 2]", _i ? "[0, 2, 1]" : "[0, 1, 2]"));
    for (int behind = 0; behind < 2; behind++) {
        const char *eye = behind ? "1,1,-13" : "1,1,7";
        ck_assert_int_eq(RUN_GXSCOPE("render", "m.gom", "--eye", eye, "--target", "1,1,-3", "-o", "m.png").status, 0);
        gxs_image image;
        ck_assert(gxs_png_read("m.png", &image, NULL));
        const gxs_rgba *centre = &image.pixels[image.height / 2 * image.width + image.width / 2];
        ck_assert_int_eq(memcmp(centre, image.pixels, sizeof *centre) == 0, behind);
        gxs_image_free(&image);
    }
}

#define ROWS "1,0,0,0, 0,1,0,0, 0,0,1,0, "
#define SECOND_MESH(fields)                                                                                            \
    "-2,-1,0,1] }, { vertices = [{ p = [0, 0, 0], bw = [1] }, { p = [1, 0, 0], bw = [1] }, { p = [0, 1, 0], bw = [1] " \
    "}] indices = [0, 1, 2] submeshes = [{ materialIndex = 0, indexStart = 0, indexCount = 3 }] " fields " }"

static const struct {
    const char *mesh;
    int nodes;
    int last_bone_x;
} second_meshes[] = {
    {SECOND_MESH(""), 4, 2},
    {SECOND_MESH("meshBindGeoToModel = [" ROWS "0,0,3,1] inverseBind = [" ROWS "0,-1,0,1], [" ROWS "-2,-1,0,1]"), 4, 2},
    {SECOND_MESH("inverseBind = [" ROWS "0,-1,0,1], [" ROWS "-2,-1,0,1]"), 7, 2},
    {SECOND_MESH("bindLocal = [" ROWS "0,0,0,1], [" ROWS "5,0,0,1] inverseBind = [" ROWS "0,0,0,1], [" ROWS
                 "-5,0,0,1]"),
     7, 5},
};

TEST_EACH(a_mesh_gets_its_own_skeleton_only_if_it_is_bound_differently, GXS_COUNT(second_meshes)) {
    save("m.gom", edited_text("-2,-1,0,1] }", second_meshes[_i].mesh));
    gxs_assets *assets = OPEN("m.gom");
    ck_assert_msg(assets, "%s", error.text);
    const gxs_g3d_model *model = gxs_assets_get(assets, 0)->g3d->models;
    int last = model->node_count - 1;
    ck_assert_int_eq(model->node_count, second_meshes[_i].nodes);
    ck_assert_str_eq(model->nodes[last].name.text, last == 3 ? "Arm" : "Arm~2");
    ck_assert_int_eq(model->nodes[last].translation[0], second_meshes[_i].last_bone_x * GXS_FX_ONE);
    ck_assert_int_eq(gxs_assets_get(assets, 1)->g3d->animations[0].joints[last].rotation.count, 31);
    gxs_assets_free(assets);
}

TEST(the_parts_of_a_text_model_keep_their_lines) {
    write_test_text("m.gom", gom_text);
    save("a.mta", mta_binary("jump"));
    gxs_assets *assets = OPEN("m.gom", "a.mta");
    const gxs_asset *asset = gxs_assets_get(assets, 0);
    const gxs_g3d_model *model = asset->g3d->models;
    ck_assert_uint_eq(gxs_asset_line(asset, model->nodes[0].offset), 0);
    ck_assert_uint_eq(gxs_asset_line(asset, model->nodes[3].offset), 4);
    ck_assert_uint_eq(gxs_asset_line(asset, model->materials[0].offset), 5);
    ck_assert_uint_eq(gxs_asset_line(asset, model->shapes[0].list_offset + 8), 12);
    const gxs_asset *clips = gxs_assets_get(assets, 1);
    ck_assert_uint_eq(gxs_asset_line(clips, clips->g3d->animations[0].offset), 0);
    ck_assert_uint_eq(gxs_asset_line(clips, clips->g3d->animations[1].offset), 14);
    gxs_assets_free(assets);
}

TEST(a_finding_has_the_line_of_its_submesh_or_else_of_the_material_they_share) {
    write_test_text("one.gom", gom_text);
    ASSERT_CONTAINS(RUN_GXSCOPE("check", "one.gom", "--budget", "vertices=1").out, "one.gom: line 12, model");
    save("two.gom", edited_text("-2,-1,0,1] }", SECOND_MESH("")));
    ASSERT_CONTAINS(RUN_GXSCOPE("check", "two.gom", "--budget", "vertices=1").out, "two.gom: line 5, model");
}

TEST(weights_are_reported_only_if_they_change) {
    write_test_text("exact.gom", gom_text);
    ck_assert(!strstr(RUN_GXSCOPE("convert", "exact.gom", "-o", "m.nsbmd").err, "skin weights"));
    save("rounded.gom", edited_text("0.75, 0.25", "0.7, 0.3"));
    ASSERT_CONTAINS(RUN_GXSCOPE("convert", "rounded.gom", "-o", "m.nsbmd").err, "skin weights were merged");
}

TEST(an_mta_that_the_output_cannot_hold_is_said_to_be_left_out) {
    write_test_text("m.gom", gom_text);
    save("a.mta", mta_binary("jump"));
    ASSERT_CONTAINS(RUN_GXSCOPE("convert", "m.gom", "a.mta", "-o", "m.nsbmd").err, "a.mta: left out");
    ck_assert(!strstr(RUN_GXSCOPE("convert", "m.gom", "a.mta", "-o", "m.nsbca").err, "left out"));
}

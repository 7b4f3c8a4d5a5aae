/* The rules about a file's structure, its textures and its animations. */
#include "cases.h"

#include "gxscope/sbc.h"

/* ---- SBC and lists */

static void write_skin(uint8_t second_weight) {
    specimen *s = new_specimen();
    s->model.envelopes = s->envelopes;
    INSERT_SBC(s, GXS_SBC_NODEMIX, 0, 2, 0, 0, 128, 0, 0, second_weight);
    write_specimen(s, "a");
}

static void skin_weights(bool faulty) {
    write_skin(faulty ? 126 : 127);
}

static void skin_rounding(bool faulty) {
    write_skin(faulty ? 127 : 128);
}

static void unknown_instruction(bool faulty) {
    specimen *s = new_specimen();
    write_specimen(s, "a");
    patch_file("a", read_back("a")->models[0].sbc_offset + s->model.sbc.size - 1, faulty ? 20 : 0);
}

static void cut_list(bool faulty) {
    specimen *s = new_specimen();
    write_specimen(s, "a");
    s->shape.list.size = faulty ? 12 : s->shape.list.size;
    write_specimen(s, "a");
}

/* ---- Names */

/* Renames the last node without rebuilding the tree. */
static void write_renamed(int nodes, bool renamed) {
    specimen *s = new_specimen();
    add_nodes(s, nodes - 1);
    s->nodes[nodes - 1].name = gxs_g3d_make_name("last");
    write_specimen(s, "a");
    gxs_bytes bytes = read_test_file("a");
    size_t at = 0;
    while (memcmp(bytes.data + at, "last", 4) != 0) {
        at++;
    }
    patch_file("a", at + 3, renamed ? -'t' : 0);
    patch_file("a", at + 2, renamed ? -'s' : 0);
}

static void name_tree(bool faulty) {
    write_renamed(faulty ? 16 : 15, true);
}

static void sound_name_tree(bool faulty) {
    write_renamed(ROOM, faulty);
}

static void idle_name_tree(bool faulty) {
    write_renamed(15, faulty);
}

static void empty_name(bool faulty) {
    specimen *s = new_specimen();
    s->shape.name = gxs_g3d_make_name(faulty ? "" : "x");
    write_specimen(s, "a");
}

static void duplicate_name(bool faulty) {
    specimen *s = new_specimen();
    add_nodes(s, 1);
    s->nodes[1].name = gxs_g3d_make_name(faulty ? "root" : "Root");
    write_specimen(s, "a");
}

/* ---- Sizes and counts */

static const gxs_g3d_file *plain_file(void) {
    write_specimen(new_specimen(), "a");
    return read_back("a");
}

static void file_size(bool faulty) {
    plain_file();
    patch_file("a", 9, -faulty);
}

static void long_block(bool faulty) {
    patch_file("a", plain_file()->tree.offset - 3, faulty);
}

static void short_block(bool faulty) {
    patch_file("a", plain_file()->texture_set->offset + 4, -faulty);
}

static void model_size(bool faulty) {
    patch_file("a", plain_file()->models[0].offset + 1, -faulty);
}

static void material_size(bool faulty) {
    patch_file("a", plain_file()->models[0].materials[0].offset + 2, 4 * faulty);
}

static void dictionary_size(bool faulty) {
    patch_file("a", plain_file()->models[0].shape_tree.offset + 2, 4 * faulty);
}

static void part_count(bool faulty) {
    patch_file("a", plain_file()->models[0].info_offset + 4, faulty);
}

static void unknown_material(bool faulty) {
    specimen *s = new_specimen();
    s->palette_use.materials = (const uint8_t[]){faulty};
    write_specimen(s, "a");
}

static void geometry_count(bool faulty) {
    patch_file("a", plain_file()->models[0].info_offset + 18, faulty);
}

static void slot_count(bool faulty) {
    patch_file("a", plain_file()->models[0].info_offset + 6, faulty ? -1 : 1);
}

static void bounding_box(bool faulty) {
    specimen *s = new_specimen();
    s->model.info.box_corner[1] = faulty ? -HALF + HALF / 8 : -HALF;
    write_specimen(s, "a");
}

/* ---- Textures */

static void missing_texture(bool faulty) {
    specimen *s = new_specimen();
    s->textures[0].name = gxs_g3d_make_name(faulty ? "Skin" : "skin");
    write_specimen(s, "a");
}

static void missing_from_given_file(bool faulty) {
    specimen *s = new_specimen();
    s->file.texture_set = NULL;
    write_specimen(s, "a");
    s->palettes[0].name = gxs_g3d_make_name(faulty ? "other" : "skin_pl");
    write_specimen_textures(s, "b");
}

static void missing_from_pattern(bool faulty) {
    plain_file();
    const gxs_g3d_name names[] = {gxs_g3d_make_name("skin"), gxs_g3d_make_name("blink")};
    const gxs_g3d_pattern_key keys[] = {{0, 0, GXS_G3D_KEEP_PALETTE}, {2, faulty, GXS_G3D_KEEP_PALETTE}};
    gxs_target_draft target = {.name = gxs_g3d_make_name("paint"), .keys = keys, .key_count = 2};
    write_animations("b", GXS_G3D_PATTERN,
                     &(gxs_animation_draft){gxs_g3d_make_name("eyes"), 4, .target_count = 1, .targets = &target,
                                            .texture_name_count = 2, .texture_names = names},
                     1);
}

static void unnamed_palette(bool faulty) {
    specimen *s = new_specimen();
    s->model.palette_use_count = 0;
    s->textures[0].parameters = gxs_put(GXS_TEX_FORMAT, faulty ? GXS_FORMAT_PALETTE256 : GXS_FORMAT_DIRECT);
    s->set.texels.size = 128;
    write_specimen(s, "a");
}

static void textures_elsewhere(bool faulty) {
    specimen *s = new_specimen();
    s->file.texture_set = faulty ? NULL : &s->set;
    write_specimen(s, "a");
}

static void ambiguous_texture(bool faulty) {
    specimen *s = new_specimen();
    write_specimen(s, "a");
    specimen_texels[0] = faulty;
    write_specimen_textures(s, "b");
}

static void two_textures_for_a_material(bool faulty) {
    specimen *s = new_specimen();
    s->texture_uses[s->model.texture_use_count++] =
        (gxs_g3d_use){gxs_g3d_make_name("fur"), .material_count = faulty, .materials = s->palette_use.materials};
    write_specimen(s, "a");
}

static void short_block_of_texels(bool faulty) {
    specimen *s = new_specimen();
    s->set.texels.size = faulty ? 24 : 32;
    write_specimen_textures(s, "a");
}

static void overlapping_texels(bool faulty) {
    specimen *s = new_specimen();
    s->set.texels.size = 64;
    s->textures[s->set.texture_count++] =
        (gxs_g3d_texture){gxs_g3d_make_name("fur"), 0, s->textures[0].parameters + (faulty ? 3 : 0), 0};
    write_specimen(s, "a");
}

/* The palette has 8 colours. */
static specimen *with_texel(gxs_texture_format format, size_t at, uint8_t texel) {
    specimen *s = new_specimen();
    s->textures[0].parameters = gxs_put(GXS_TEX_FORMAT, format);
    s->set.texels.size = 64;
    s->set.colors.size = 16;
    specimen_texels[at] = texel;
    return s;
}

static void palette_index(bool faulty) {
    write_specimen(with_texel(GXS_FORMAT_PALETTE16, 31, faulty ? 0x80 : 0x70), "a");
}

static void index_without_a_model(bool faulty) {
    write_specimen_textures(with_texel(GXS_FORMAT_PALETTE256, 63, faulty ? 8 : 7), "a");
}

static void index_of_a_clear_texel(bool faulty) {
    write_specimen(with_texel(GXS_FORMAT_A3I5, 0, faulty ? 0x3F : 0x1F), "a");
}

static void index_in_the_padding(bool faulty) {
    specimen *s = with_texel(GXS_FORMAT_PALETTE256, 7, 200);
    s->textures[0].extra = gxs_with(s->textures[0].extra, GXS_G3D_ORIGINAL_WIDTH, faulty ? 8 : 7);
    write_specimen(s, "a");
}

/* The last block starts at colour 6, and has four colours of its own or mixes two. */
static void index_of_a_block(bool faulty) {
    specimen *s = with_texel(GXS_FORMAT_4X4, 15, 0xFF);
    s->set.compressed_texels = (gxs_bytes){specimen_texels, 16};
    s->set.compressed_indices = (gxs_bytes){(const uint8_t[]){0, 0, 0, 0, 0, 0, 3, faulty ? 0x80 : 0xC0}, 8};
    write_specimen(s, "a");
}

static void palette_format(bool faulty) {
    specimen *s = with_texel(GXS_FORMAT_PALETTE4, 0, 0);
    s->palettes[0].flags = faulty ? 0 : GXS_G3D_PALETTE_4_COLORS;
    write_specimen(s, "a");
}

/* ---- Animations */

static void write_motion(const gxs_joint_draft *joints, int nodes) {
    plain_file();
    write_animations("b", GXS_G3D_JOINT,
                     &(gxs_animation_draft){gxs_g3d_make_name("move"), 3, .node_count = nodes, .joints = joints}, 1);
}

static void animated_box(bool faulty) {
    write_motion(&(gxs_joint_draft){.translation[0] = {(const double[]){0, 0.5, faulty ? 1.25 : 1}, 3, 1}}, 1);
}

static void zero_scale(bool faulty) {
    write_motion(&(gxs_joint_draft){.scale[1] = {(const double[]){1, 0.5, faulty ? 0 : 0.01}, 3, 1}}, 1);
}

static void too_many_joints(bool faulty) {
    static const gxs_joint_draft joints[2];
    write_motion(joints, 1 + faulty);
}

static void write_fade(const char *material) {
    gxs_target_draft target = {.name = gxs_g3d_make_name(material),
                               .curves[GXS_G3D_ALPHA] = {(const double[]){0, 31}, 2, 1}};
    write_animations("b", GXS_G3D_COLOR,
                     &(gxs_animation_draft){gxs_g3d_make_name("fade"), 2, .target_count = 1, .targets = &target}, 1);
}

static void unknown_target(bool faulty) {
    plain_file();
    write_fade(faulty ? "varnish" : "paint");
}

static void write_with_alpha(uint32_t alpha) {
    specimen *s = new_specimen();
    s->material.attributes = gxs_with(s->material.attributes, GXS_ATTR_ALPHA, alpha);
    write_specimen(s, "a");
}

static void alpha_zero(bool faulty) {
    write_with_alpha(!faulty);
}

static void alpha_zero_that_fades_in(bool faulty) {
    write_with_alpha(0);
    write_fade(faulty ? "varnish" : "paint");
}

const rule_case file_cases[] = {
    {"skin-weights", skin_weights, "node 0 \"root\": the 2 weights of the NODEMIX for slot 0 sum to 254/256"},
    {"skin-rounding", skin_rounding, "255/256"},
    {"damaged", unknown_instruction, "a: offset 0x"},
    {"damaged", cut_list, "shape 0 \"face\": the display list of 12 bytes"},
    {"name-tree", name_tree, "node 15 \"la\": the name tree does not lead"},
    {"name-tree", sound_name_tree, "one of 20"},
    {"idle-name-tree", idle_name_tree, "one of 15"},
    {"empty-name", empty_name, "shape 0 has no name"},
    {"duplicate-name", duplicate_name, "node 0 and node 1 are both named \"root\""},
    {"block-size", file_size, "offset 0x8: the file says"},
    {"block-size", long_block, "there is room for"},
    {"block-size", short_block, "its contents take"},
    {"block-size", model_size, "the model says"},
    {"record-size", material_size, "it has 48 bytes, and its flags make it 44"},
    {"record-size", dictionary_size, "the shape dictionary says that it has 44 bytes, and its contents take 40"},
    {"part-count", part_count, "it has 2 materials, and it has 1"},
    {"part-count", unknown_material, "\"skin_pl\" is given to material 1"},
    {"geometry-count", geometry_count, "it has 2 polygons, and it has 1"},
    {"geometry-count", slot_count, "0 stack slots"},
    {"bounding-box", bounding_box, "a vertex is at Y = -0.5"},
    {"animated-box", animated_box, "frame 2 of \"move\": a vertex is at X = 1.75"},
    {"missing-texture", missing_texture, "material 0 \"paint\": the texture \"skin\" is missing from a"},
    {"missing-texture", missing_from_pattern, "\"blink\""},
    {"missing-palette", missing_from_given_file, "\"skin_pl\" is missing from b"},
    {"missing-palette", unnamed_palette, "names no palette"},
    {"textures-elsewhere", textures_elsewhere, "\"skin\" is missing"},
    {"ambiguous-texture", ambiguous_texture, "\"skin\" is in a, and a different one in b"},
    {"ambiguous-texture", two_textures_for_a_material, "both \"skin\" and \"fur\""},
    {"short-texels", short_block_of_texels, "needs 32 bytes, but has 24 before the data ends"},
    {"short-texels", overlapping_texels, "has 24 before \"fur\" begins"},
    {"palette-index", palette_index, "uses index 8, and the palette \"skin_pl\" has 8 colours"},
    {"palette-index", index_without_a_model, "uses index 8"},
    {"palette-index", index_of_a_clear_texel, "uses index 31"},
    {"palette-index", index_in_the_padding, "uses index 200"},
    {"palette-index", index_of_a_block, "uses index 9"},
    {"palette-format", palette_format, "is not marked"},
    {"zero-scale", zero_scale, "\"move\" scales node 0 \"root\" by 0 along Y at frame 2"},
    {"animation-fit", too_many_joints, "is for 2 nodes"},
    {"animation-fit", unknown_target, "\"fade\" drives nothing"},
    {"alpha-zero", alpha_zero, "material 0 \"paint\": alpha 0 hides shape 0 \"face\""},
    {"alpha-zero", alpha_zero_that_fades_in, "alpha 0 hides"},
    {0},
};

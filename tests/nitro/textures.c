#include "fixtures.h"

static const char *with_images(const char *images, const char *palettes, const char *materials) {
    return IMD(.extra = format_text("<tex_image_array>%s</tex_image_array><tex_palette_array>%s</tex_palette_array>",
                                    images, palettes),
               .materials = materials);
}

static const struct {
    const char *format, *word;
    int word_count;
    uint32_t parameters;
} formats[] = {
    {"a3i5", "12aB", 32, 0x04000000},      {"palette4", "12aB", 8, 0x28000000},
    {"palette16", "12aB", 16, 0x2C000000}, {"palette256", "12aB", 32, 0x30000000},
    {"tex4x4", "ffee12aB", 4, 0x14000000}, {"a5i3", "12aB", 32, 0x18000000},
    {"direct", "12aB", 64, 0x1C000000},
};

TEST_EACH(every_format_is_stored_little_endian, GXS_COUNT(formats)) {
    const char *attributes = format_text("name='i' format='%s' color0_mode='transparency' original_width='6' "
                                         "palette_name='p'",
                                         formats[_i].format);
    const gxs_g3d_texture_set *set = converted(with_images(image(attributes, formats[_i].word, formats[_i].word_count),
                                                           "<tex_palette name='p'>7c1f 0 0 0</tex_palette>", NULL))
                                         ->texture_set;
    bool compressed = strcmp(formats[_i].format, "tex4x4") == 0;
    bool four_colors = strcmp(formats[_i].format, "palette4") == 0;
    ck_assert_uint_eq(set->textures[0].parameters, formats[_i].parameters);
    ck_assert_uint_eq(set->textures[0].extra, 6 | 8 << 11);
    ck_assert_mem_eq((compressed ? set->compressed_texels : set->texels).data, "\xAB\x12", 2);
    ck_assert_uint_eq(set->compressed_indices.size, compressed ? 8 : 0);
    ASSERT_WORDS(set->colors, 0x7C1F, 0, 0, 0);
    ck_assert_uint_eq(set->palettes[0].flags, four_colors);
    ck_assert_uint_eq(set->color_flags, four_colors ? GXS_G3D_BLOCK_HAS_4_COLORS : 0);
}

TEST(equal_data_is_shared_and_names_list_their_materials) {
    const char *images =
        format_text("%s%s%s", image("name='z' format='palette16'", "1", 16),
                    image("name='y' format='palette16'", "2", 16), image("name='x' format='palette16'", "1", 16));
    const gxs_g3d_file *file = converted(with_images(
        images, "<tex_palette name='p'>1 2 3 4 5 6 7 8</tex_palette>",
        "<material name='a' tex_image_idx='0' tex_palette_idx='0'/><material name='b' tex_image_idx='1' "
        "tex_palette_idx='0'/>"
        "<material name='c' tex_image_idx='0' tex_palette_idx='0' tex_tiling='flip clamp' tex_gen_mode='tex' "
        "tex_scale='2 1' tex_rotate='30' tex_translate='0 0.25'/>"));
    ck_assert_uint_eq(file->texture_set->texels.size, 64);
    ck_assert_uint_eq(gxs_get(file->texture_set->textures[1].parameters, GXS_TEX_ADDRESS), 4);
    ck_assert_uint_eq(gxs_get(file->texture_set->textures[2].parameters, GXS_TEX_ADDRESS), 0);

    const gxs_g3d_model *model = file->models;
    ck_assert(model->texture_use_count == 2 && model->palette_uses[0].material_count == 3);
    ck_assert_str_eq(model->texture_uses[1].name.text, "z");
    ck_assert_mem_eq(model->texture_uses[1].materials, "\0\2", 2);
    const gxs_g3d_material *material = &model->materials[2];
    ck_assert(material->texture == 0x40050000 && material->flags == 0x1FC1 && material->width == 8);
    ck_assert(material->srt.scale[0] == 8192 && material->srt.translation[1] == 1024);
    ck_assert(material->srt.sine == 2048 && material->srt.cosine == 3547);
}

TEST(faults_of_images_are_named) {
    ASSERT_CONTAINS(refusal(with_images(image("name='i' format='direct'", "1", 63), "", NULL)),
                    "line 3: <tex_image>: texture \"i\": it has 126 bytes of texels; its size and format need 128");
    ASSERT_CONTAINS(refusal(with_images(image("name='i' format='direct'", "12345", 64), "", NULL)),
                    "<bitmap>: value: \"12345\" is not a 16-bit hexadecimal number");
    ASSERT_CONTAINS(
        refusal(with_images("<tex_image name='i' format='a3i5' width='12' height='8'><bitmap/></tex_image>", "", NULL)),
        "each side must be a power of two");
    const char *two =
        format_text("%s%s", image("name='a' format='palette4'", "1", 8), image("name='b' format='a5i3'", "1", 32));
    ASSERT_CONTAINS(refusal(with_images(two, "<tex_palette name='p'>1 2 3 4</tex_palette>",
                                        "<material name='a' tex_image_idx='0' tex_palette_idx='0'/>"
                                        "<material name='b' tex_image_idx='1' tex_palette_idx='0'/>")),
                    "one palette cannot serve both");
    ASSERT_CONTAINS(warnings(with_images(two, "", "<material name='a' tex_image_idx='0' tex_palette_idx='-1'/>")),
                    "line 4: <material>: its texture needs a palette");
}

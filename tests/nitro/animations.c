#include "fixtures.h"

#define CURVE(name, step, head, size) "<" name " frame_step='" #step "' data_head='" #head "' data_size='" #size "'/>"
#define ASSERT_SAMPLES(samples, ...)                                                                                   \
    assert_samples(samples, (const int32_t[]){__VA_ARGS__}, sizeof((int32_t[]){__VA_ARGS__}) / sizeof(int32_t))

static void assert_samples(const int32_t *samples, const int32_t *expected, size_t count) {
    for (size_t i = 0; i < count; i++) {
        ck_assert_int_eq(samples[i], expected[i]);
    }
}

static const char *ica(int frame_count, const char *data, const char *curves) {
    return document("ica",
                    format_text("<node_anm_info frame_size='%d' interpolation='linear' interp_end_to_start='on'/>\n"
                                "<node_scale_data>%s</node_scale_data><node_rotate_data>%s</node_rotate_data>"
                                "<node_translate_data>%s</node_translate_data>\n"
                                "<node_anm_array><node_anm/><node_anm>%s</node_anm></node_anm_array>",
                                frame_count, data, data, data, curves));
}

TEST(a_joint_that_does_nothing_stores_nothing) {
    const gxs_g3d_animation *animation =
        converted(ica(5, "1 0", CURVE("scale_x", 1, 0, 1) CURVE("rotate_y", 1, 1, 1)))->animations;
    ck_assert(animation->frame_count == 5 && animation->flags == 3 && animation->node_count == 2);
    ck_assert_uint_eq(animation->joints[0].flags, 0x3B7B);
    ck_assert_uint_eq(animation->joints[1].flags, 0x01003B7B);
}

TEST(tracks_keep_their_step_and_take_16_bits_if_they_fit) {
    const gxs_g3d_joint *joint =
        &converted(ica(7, "1 2 4 0.5 9 0.1",
                       CURVE("scale_x", 4, 0, 4) CURVE("scale_y", 1, 5, 1) CURVE("translate_z", 2, 1, 4)))
             ->animations->joints[1];
    ck_assert_uint_eq(joint->flags, 0x01003158);
    ck_assert(joint->scale[0].narrow && joint->scale[0].step == 4 && joint->scale[0].last_interpolated == 4);
    ASSERT_SAMPLES(joint->scale[0].values, 4096, 8192, 16384, 2048);
    ASSERT_SAMPLES(joint->scale[0].partners, 4096, 2048, 1024, 8192);
    ASSERT_SAMPLES(joint->scale[1].partners, 40960);
    ck_assert(!joint->translation[2].narrow && joint->translation[2].last_interpolated == 6);
    ASSERT_SAMPLES(joint->translation[2].values, 8192, 16384, 2048, 36864);
}

TEST(rotations_take_the_pivot_form_or_five_words) {
    const gxs_g3d_animation *animation =
        converted(ica(3, "30 30 30 0 45 0 0 60 0",
                      CURVE("rotate_x", 1, 0, 3) CURVE("rotate_y", 1, 3, 3) CURVE("rotate_z", 1, 6, 3)))
            ->animations;
    ASSERT_SAMPLES(animation->joints[1].rotation.values, 0x8000, 0, 0x8000);
    ck_assert(animation->pivots->form == 0x20 && animation->pivots->a == 3547 && animation->pivots->b == 2048);
    /* The rows are (1448, 2508, -2896) and (-2348, 3028, 1448), and 1448 is 2650 in octal. */
    static const int16_t words[] = {1448 * 8 + 2, 2508 * 8 + 6, -2896 * 8 + 5, -2348 * 8, 3028 * 8};
    ck_assert_mem_eq(animation->packed_rotations[0].words, words, sizeof words);
}

TEST(angles_of_different_steps_meet_at_the_smallest_and_turn_the_short_way) {
    const char *mixed = ica(5, "170 -170 1 2 3", CURVE("rotate_x", 4, 0, 2) CURVE("rotate_y", 2, 2, 3));
    const char *even = ica(5, "170 180 -170 1 2 3", CURVE("rotate_x", 2, 0, 3) CURVE("rotate_y", 2, 3, 3));
    assert_same_bytes(converted(mixed)->bytes, converted(even)->bytes);
}

TEST(a_short_curve_holds_and_a_long_one_is_cut) {
    const char *curves = CURVE("translate_x", 1, 0, 2) CURVE("translate_y", 4, 0, 9);
    const gxs_g3d_joint *joint = &converted(ica(5, "1 2 100", curves))->animations->joints[1];
    ASSERT_SAMPLES(joint->translation[0].values, 4096, 8192, 8192, 8192, 8192);
    ck_assert(joint->translation[1].count == 2 && joint->translation[1].narrow);
    ASSERT_CONTAINS(warnings(ica(5, "1 2 100", curves)), "line 4: <translate_x>: it has 2 of 5 samples");
}

TEST(faults_of_curves_are_named) {
    ASSERT_CONTAINS(refusal(ica(5, "1 2", CURVE("scale_z", 1, 1, 5))),
                    "line 4: <scale_z>: data_head 1 and data_size 5 reach past the 2 values");
    ASSERT_CONTAINS(refusal(ica(5, "1 2", CURVE("scale_z", 3, 0, 2))), "frame_step: \"3\" is not 1, 2 or 4");
    ASSERT_CONTAINS(refusal(ica(0, "1", "")), "line 2: <node_anm_info>: frame_size: \"0\" does not fit");
    ASSERT_CONTAINS(refusal(ica(5, "1e6", "")), "line 3: <node_scale_data>: value: \"1e6\" does not fit");
    ASSERT_CONTAINS(refusal(ica(9000, "1 2", CURVE("scale_z", 4, 0, 2))), "allows 8191 at most");
}

TEST(colour_channels_join_into_one_track) {
#define BLACK(name) CURVE(name "_r", 1, 0, 1) CURVE(name "_g", 1, 0, 1) CURVE(name "_b", 1, 0, 1)
    const char *curves = CURVE("diffuse_r", 2, 0, 2) CURVE("diffuse_g", 1, 1, 3) CURVE("diffuse_b", 1, 3, 1)
        BLACK("ambient") BLACK("specular") BLACK("emission") CURVE("polygon_alpha", 1, 1, 3);
    const gxs_g3d_target *target =
        converted(
            document("ima", format_text("<mat_color_info frame_size='3'/><mat_color_data>0 31 1 2</mat_color_data>"
                                        "<mat_color_anm_array><mat_color_anm material_name='m'>%s</mat_color_anm>"
                                        "</mat_color_anm_array>",
                                        curves)))
            ->animations->targets;
    ck_assert_str_eq(target->name.text, "m");
    ASSERT_SAMPLES(target->tracks[GXS_G3D_DIFFUSE].values, 31 << 5 | 2 << 10, 15 | 1 << 5 | 2 << 10,
                   31 | 2 << 5 | 2 << 10);
    ck_assert(target->tracks[GXS_G3D_AMBIENT].constant);
    ASSERT_SAMPLES(target->tracks[GXS_G3D_ALPHA].values, 31, 1, 2);
}

TEST(a_texture_animation_has_the_official_layout) {
    const gxs_g3d_file *file = converted(document(
        "ita", "<tex_srt_info frame_size='3' tex_matrix_mode='xsi'/><tex_rotate_data>0 90 -30</tex_rotate_data>"
               "<tex_translate_data>-1 0.5 9</tex_translate_data><tex_srt_anm_array><tex_srt_anm material_name='m'>" //
        CURVE("tex_rotate", 1, 0, 3) CURVE("tex_translate_s", 2, 0, 2) CURVE("tex_translate_t", 1, 2, 1)             //
        "</tex_srt_anm></tex_srt_anm_array>"));
    size_t entry = file->animations->targets->offset;
    ck_assert_int_eq(file->animations->texmtx_mode, GXS_G3D_TEXMTX_XSI);
    ASSERT_WORDS(((gxs_bytes){file->bytes.data + entry, file->bytes.size - entry}),                   //
                 0x30000003, 4096, 0x30000003, 4096, 3, 0x5C, 0x50000002, 0x68, 0x20000003, 9 * 4096, //
                 'm', 0, 0, 0,                                                                        //
                 4096, 4096, 0x10000000, 0x00001000, 0x0DDBF800, 0x0800F000, 9 * 4096);
}

TEST(visibility_keys_become_a_bit_for_each_frame_and_node) {
    const gxs_g3d_animation *animation =
        converted(document("iva", "<visibility_info frame_size='4'/><visibility_data><frame_idx>0 1 2 4</frame_idx>"
                                  "<visibility>1 1 0 1</visibility></visibility_data><visibility_anm_array>"
                                  "<visibility_anm data_head='0' data_size='1'/>"
                                  "<visibility_anm data_head='1' data_size='3'/></visibility_anm_array>"))
            ->animations;
    ck_assert_int_eq(animation->node_count, 2);
    ck_assert_uint_eq(animation->visibility.data[0], 0x5F);
}

static const char *itp(const char *frames, const char *images, const char *palettes) {
    return document("itp",
                    format_text("<tex_pattern_info frame_size='10'/><tex_pattern_list_data><image_name name='a'/>"
                                "<image_name name='b'/><palette_name name='p'/></tex_pattern_list_data>\n"
                                "<tex_pattern_data><frame_idx>%s</frame_idx><image_idx>%s</image_idx>"
                                "<palette_idx>%s</palette_idx></tex_pattern_data>\n<tex_pattern_anm_array>"
                                "<tex_pattern_anm material_name='m' data_head='0' data_size='3'/>"
                                "</tex_pattern_anm_array>",
                                frames, images, palettes));
}

TEST(pattern_keys_are_kept_even_past_the_last_frame) {
    const gxs_g3d_animation *animation = converted(itp("0 4 10", "0 1 0", "0 -1 0"))->animations;
    const gxs_g3d_pattern_key keys[] = {{0, 0, 0}, {4, 1, GXS_G3D_KEEP_PALETTE}, {10, 0, 0}};
    ck_assert_mem_eq(animation->targets->keys, keys, sizeof keys);
    ck_assert(animation->targets->keys_per_frame == 1228 && animation->targets->flags == 0);
    ck_assert_str_eq(animation->texture_names[1].text, "b");
    ck_assert_str_eq(animation->palette_names[0].text, "p");
}

TEST(faults_of_keys_are_named) {
    ASSERT_CONTAINS(refusal(itp("0 5 4", "0 0 0", "0 0 0")),
                    "line 4: <tex_pattern_anm>: its key for frame 4 comes after");
    ASSERT_CONTAINS(refusal(itp("0 1 2", "0 2 0", "0 0 0")), "line 3: <image_idx>: value: \"2\" does not fit");
    ASSERT_CONTAINS(refusal(itp("0 1 2", "0 0 0", "0 0")), "<palette_idx>: it has 2 values, and <frame_idx> has 3");
}

#include "gom/fixtures.h"

static void assert_same_model(const uint8_t *file, size_t size) {
    assert_same_bytes(converted((gxs_bytes){file, size}), converted(text_bytes(gom_text)));
}

TEST(the_binary_form_converts_to_the_same_bytes_as_the_text) {
    assert_same_model(gom_binary(), BINARY_SIZE);
}

TEST(the_documents_misprinted_codes_are_accepted) {
    uint8_t *file = gom_binary();
    PUT(file + AT_VB0, 0x30304256);
    file[AT_CLP0 + 3] = 'O';
    assert_same_model(file, BINARY_SIZE);
}

TEST(an_array_may_follow_its_count) {
    uint8_t *file = gom_binary();
    memmove(file + AT_VB0 + PAYLOAD + 8, file + AT_VB0 + PAYLOAD, 216);
    PUT(file + AT_VB0 + 4, 224, 1, 0, 0x31304656, 3);
    PUT(file + AT_IB0 + 4, 16, 1, 0, 3, 0, 1, 2);
    PUT(file + AT_SUB0 + 4, 16, 1, 0, 1, 0, 0, 3);
    assert_same_model(file, BINARY_SIZE);
}

TEST(the_chunks_of_a_mesh_need_not_lie_on_the_files_boundaries) {
    uint8_t *file = gom_binary();
    size_t padding = AT_IB0 - (AT_VB0 + PAYLOAD + 3 * 72);
    memmove(file + AT_IB0 - padding, file + AT_IB0, AT_ANIM - AT_IB0);
    memset(file + AT_ANIM - padding, 0, padding);
    assert_same_model(file, BINARY_SIZE);
    memmove(file + AT_VB0 + 4, file + AT_VB0, AT_ANIM - padding - AT_VB0);
    PUT(file + AT_VB0, 1); /* a count of meshes */
    assert_same_model(file, BINARY_SIZE);
}

TEST(string_offsets_may_count_from_the_payload) {
    uint8_t *file = gom_binary();
    PUT(file + AT_STR0 + PAYLOAD + 4, 20, 24, 29, 38);
    assert_same_model(file, BINARY_SIZE);
}

TEST(clips_may_lie_inside_anim_as_chunks_or_as_records) {
    uint8_t *file = gom_binary();
    PUT(file + AT_ANIM + 4, BINARY_SIZE - AT_ANIM - PAYLOAD);
    assert_same_model(file, BINARY_SIZE);
    memmove(file + AT_ANIM + PAYLOAD + 4, file + AT_CLP0 + PAYLOAD, 80);
    PUT(file + AT_ANIM + 4, 84);
    assert_same_model(file, AT_ANIM + PAYLOAD + 84);
}

TEST(unknown_chunks_and_a_chunk_table_are_passed_over) {
    uint8_t *file = gom_binary();
    PUT(file + BINARY_SIZE, 0x41525458, 3, 7, 0, 0xABCDEF, 0, 0, 0, 0xFFFFFFFF, 0xFFFFFFFF);
    PUT(file + 64, BINARY_SIZE + 32, 0, 1);
    assert_same_model(file, BINARY_SIZE + 40);
}

TEST(meshes_come_one_to_a_chunk_or_several) {
    uint8_t *file = gom_binary();
    size_t inner = AT_ANIM - AT_VB0;
    memcpy(file + BINARY_SIZE, file + AT_MSH0, PAYLOAD + inner);
    memcpy(file + BINARY_SIZE + PAYLOAD + inner, file + AT_VB0, inner);
    PUT(file + BINARY_SIZE + 4, (uint32_t)(2 * inner));
    gxs_gom gom;
    ck_assert(gxs_gom_read("f", (gxs_bytes){file, BINARY_SIZE + PAYLOAD + 2 * inner}, &gom, NULL, NULL));
    ck_assert_uint_eq(gom.mesh_count, 3);
    ck_assert_float_eq(gom.meshes[2].vertices[2].position[0], 3);
    gxs_gom_free(&gom);
}

/* The file's validationFlags claim that all is well. */
static const struct {
    size_t offset;
    uint32_t word;
    const char *message;
} damage[] = {
    {4, 0x32303030, "f: offset 0x0: unsupported format GOMB0002"},
    {8, 256, "offset 0x8: headerSize is 256, not 512"},
    {16, 2, "offset 0x10: coordinateSystem is 2"},
    {68, 1, "offset 0x40: chunkTableOffset"},
    {AT_STR0, 0x31525453, "has no STR0 chunk"},
    {AT_STR0 + PAYLOAD + 8, 23, "offset 0x218: string 1 does not end"},
    {AT_MATL + 4, 0x7FFFFFF0, "offset 0x244: chunk MATL has 2147483632 bytes"},
    {AT_MATL + 8, 2, "offset 0x240: chunk MATL has version 2"},
    {AT_MATL + PAYLOAD, 65536, "offset 0x250: 65536 material slots are over the limit of 65535"},
    {AT_MATL + PAYLOAD + 4, 4, "offset 0x254: a material's name is string 4"},
    {AT_SKEL, 0x4C54414D, "offset 0x2a0: the file has a second MATL"},
    {AT_SKEL + PAYLOAD, 4097, "4097 bones are over the limit of 4096"},
    {AT_SKEL + PAYLOAD, 3, "the chunk is too short for bones"},
    {AT_SKEL + PAYLOAD + 8, 1, "offset 0x2b8: bone 1 (Arm) has parent 1"},
    {AT_VB0 + PAYLOAD + 4, 0x7FC00000, "offset 0x374: a position is not a finite number"},
    {AT_VB0 + PAYLOAD + 48, 2, "offset 0x370: vertex 0 has bone index 2"},
    {AT_VB0 + PAYLOAD + 56, 0x3F000000, "offset 0x370: the bone weights of vertex 0 sum to 0.5"},
    {AT_IB0, 0x20304249, "offset 0x360: the mesh has no IB0"},
    {AT_IB0 + PAYLOAD + 8, 3, "offset 0x468: index 2 is 3, and the mesh has 3 vertices"},
    {AT_SUB0 + PAYLOAD, 1, "offset 0x480: the submesh has material index 1"},
    {AT_SUB0 + PAYLOAD + 8, 0, "leave a gap"},
    {AT_IBND + PAYLOAD + 112, 0, "offset 0x4e0: the inverseBind of bone 1 (Arm) does not undo"},
    {AT_ANIM + PAYLOAD, 2, "offset 0x580: ANIM announces 2 clips, and the file has 1"},
    {AT_ANIM + PAYLOAD, 1025, "1025 clips are over the limit of 1024"},
    {AT_CLP0 + PAYLOAD + 12, 2, "interpMode 2"},
    {AT_CLP0 + PAYLOAD + 20, 8193, "8193 tracks are over the limit of 8192"},
    {AT_CLP0 + PAYLOAD + 32, 1000001, "1000001 keys are over the limit of 1000000"},
};

TEST_EACH(damage_is_refused_with_its_offset_and_cause, GXS_COUNT(damage)) {
    uint8_t *file = gom_binary();
    PUT(file + damage[_i].offset, damage[_i].word);
    ASSERT_CONTAINS(refusal((gxs_bytes){file, BINARY_SIZE}), damage[_i].message);
}

TEST(a_file_cut_anywhere_in_a_chunk_is_refused) {
    const uint8_t *file = gom_binary();
    for (size_t size = 0; size < BINARY_SIZE; size++) {
        bool whole = size == AT_ANIM; /* a model without clips */
        ck_assert_int_eq(strncmp(refusal((gxs_bytes){file, size}), "f: offset 0x", 12) != 0, whole);
    }
}

TEST(any_word_may_hold_an_extreme_value) {
    static const uint32_t extremes[] = {0, 1, 0xFFFFFFFF, 0x7F7FFFFF};
    for (size_t offset = AT_STR0; offset < BINARY_SIZE; offset += 4) {
        for (size_t i = 0; i < GXS_COUNT(extremes); i++) {
            uint8_t *file = gom_binary();
            PUT(file + offset, extremes[i]);
            const char *message = refusal((gxs_bytes){file, BINARY_SIZE});
            ck_assert_msg(!*message || strncmp(message, "f: offset 0x", 12) == 0, "%s", message);
        }
    }
}

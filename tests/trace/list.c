#include "trace/rig.h"

#include "gxscope/list.h"

static gxs_bytes file_of(const uint32_t *words, size_t count) {
    gxs_buffer *file = rig_buffer();
    for (size_t i = 0; i < count; i++) {
        gxs_buffer_u32(file, words[i]);
    }
    return gxs_buffer_bytes(file);
}

#define FILE_OF(...) file_of((const uint32_t[]){__VA_ARGS__}, GXS_COUNT(((const uint32_t[]){__VA_ARGS__})))
#define TRIANGLE 0x25252540, 0, 1, 2, 3

TEST(a_walk_gives_each_command_with_its_offset) {
    gxs_list_walker walker = gxs_list_walk(FILE_OF(0x20110023, 7, 8, 9, 0));
    const size_t expected[][2] = {{GXS_CMD_VTX_16, 4}, {GXS_CMD_MTX_PUSH, 0}, {GXS_CMD_COLOR, 12}, {GXS_CMD_NOP, 16}};
    gxs_list_command command;
    for (size_t i = 0; i < GXS_COUNT(expected); i++) {
        ck_assert(gxs_list_next(&walker, &command));
        ck_assert_uint_eq(command.opcode, expected[i][0]);
        ck_assert_uint_eq(command.offset, expected[i][1]);
        ck_assert(command.opcode != GXS_CMD_COLOR || command.params[0] == 9);
    }
    ck_assert(!gxs_list_next(&walker, &command));
    ck_assert(!walker.cut_short);
}

TEST(a_walk_says_which_command_is_cut_short) {
    gxs_list_walker walker = gxs_list_walk(FILE_OF(0x2320, 1, 2));
    gxs_list_command command;
    ck_assert(gxs_list_next(&walker, &command));
    ck_assert(!gxs_list_next(&walker, &command));
    ck_assert(walker.cut_short);
    ck_assert_uint_eq(command.opcode, GXS_CMD_VTX_16);
}

TEST(a_list_is_known_with_its_count_or_without) {
    gxs_bytes list;
    ck_assert(gxs_list_recognize(FILE_OF(5, TRIANGLE), &list));
    ck_assert_uint_eq(list.size, 20);
    ck_assert_uint_eq(list.data[0], GXS_CMD_BEGIN_VTXS);
    ck_assert(gxs_list_recognize(FILE_OF(TRIANGLE), &list));
    ck_assert_uint_eq(list.size, 20);
}

TEST(a_counted_list_may_have_trailing_bytes) {
    gxs_bytes list;
    ck_assert(gxs_list_recognize(FILE_OF(5, TRIANGLE, 0xFFFFFFFF, 0), &list));
    ck_assert_uint_eq(list.size, 20);
    ck_assert(gxs_list_draws(list));
}

TEST(other_data_is_no_list) {
    ck_assert(!gxs_list_recognize_start(FILE_OF(0, 0, 0, 0), NULL));
    ck_assert(!gxs_list_recognize_start(FILE_OF(3, 0, 0, 0), NULL));
    ck_assert(!gxs_list_recognize_start(FILE_OF(0x20, 5, 0x20, 6), NULL));
    ck_assert(!gxs_list_recognize_start(rig_bytes("some text of 24 letters."), NULL));
}

TEST(a_damaged_list_is_known_only_by_its_start) {
    const gxs_bytes files[] = {FILE_OF(TRIANGLE, 0x23, 1), FILE_OF(6, TRIANGLE, 0xEE), FILE_OF(9, TRIANGLE)};
    for (size_t i = 0; i < GXS_COUNT(files); i++) {
        gxs_bytes list;
        ck_assert(!gxs_list_recognize(files[i], NULL));
        ck_assert(gxs_list_recognize_start(files[i], &list));
        ck_assert_uint_eq(list.data[0], GXS_CMD_BEGIN_VTXS);
    }
}

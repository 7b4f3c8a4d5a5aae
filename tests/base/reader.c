#include "base/reader.h"
#include "support/test.h"

TEST(a_reader_gives_back_what_a_buffer_was_given) {
    gxs_buffer buffer = {0};
    gxs_buffer_u8(&buffer, 7);
    gxs_buffer_align(&buffer, 2);
    gxs_buffer_u16(&buffer, 0);
    gxs_buffer_u32(&buffer, 0x3FC00000);
    gxs_buffer_set_u16(&buffer, 2, 0xFFFE);

    gxs_reader reader = gxs_reader_open("f", gxs_buffer_bytes(&buffer), NULL);
    ck_assert_uint_eq(gxs_read_u16(&reader, "a"), 7);
    ck_assert_int_eq(gxs_read_s16(&reader, "b"), -2);
    ck_assert_float_eq(gxs_read_f32(&reader, "c"), 1.5F);
    ck_assert(!reader.failed);
    gxs_buffer_free(&buffer);
}

TEST(the_first_failure_sticks_and_names_its_place) {
    static const uint8_t bytes[] = {1, 2, 3};
    gxs_error error;
    gxs_reader reader = gxs_reader_open("f.bin", (gxs_bytes){bytes, sizeof bytes}, &error);
    ck_assert_uint_eq(gxs_read_u8(&reader, "the tag"), 1);
    ck_assert_uint_eq(gxs_read_u32(&reader, "the size"), 0);
    ck_assert_uint_eq(gxs_read_u8(&reader, "the flags"), 0);
    ck_assert(!gxs_reader_seek(&reader, 99, "the body"));
    ck_assert_str_eq(error.text, "f.bin: offset 0x1: the file is cut short: the size needs 4 bytes, and 2 are left");
}

#include "gxscope/text.h"
#include "support/test.h"
#include "text/peek.h"

#define BYTES(literal)                                                                                                 \
    { (const uint8_t *)(literal), sizeof(literal) - 1 }

static const gxs_bytes spellings[] = {
    BYTES(" x\n車y\n"),
    BYTES(" x\r\n車y\r"),
    BYTES("\xEF\xBB\xBF x\r\n車y\r\n"),
    BYTES(" x\n\x8E\xD4y\n"),
    BYTES("\xFF\xFE \0x\0\r\0\n\0\xCA\x8Ey\0\n\0"),
    BYTES("\xFE\xFF\0 \0x\0\n\x8E\xCA\0y\0\n"),
    BYTES(" \0x\0\n\0\xCA\x8Ey\0\n\0"),
    BYTES("\0 \0x\0\n\x8E\xCA\0y\0\n"),
};

TEST_EACH(every_spelling_gives_the_same_text, GXS_COUNT(spellings)) {
    gxs_buffer text = {0};
    ck_assert(gxs_text_decode("file", spellings[_i], &text, NULL));
    ck_assert_str_eq(gxs_buffer_text(&text), " x\n車y\n");
    gxs_buffer_free(&text);

    char start[4];
    gxs_text_peek(spellings[_i], start, sizeof start);
    ck_assert_str_eq(start, "x\n?");
}

static const struct {
    gxs_bytes bytes;
    const char *result;
} oddities[] = {
    {BYTES(""), ""},
    {BYTES("\xFF\xFE\x3D\xD8\x00\xDE"), "\xF0\x9F\x98\x80"},
    {BYTES("\"\x81\""), "\"\xEF\xBF\xBD\""},
    {BYTES("\xFF\xFEx\0y"), "file: offset 0x4: the UTF-16 text ends in the middle of a character"},
    {BYTES("\xFF\xFE\x3D\xD8x\0"), "file: offset 0x2: half of a UTF-16 surrogate pair"},
    {BYTES("some plain text\0 and more"), "file: offset 0xf: a zero byte: this is not text"},
};

TEST_EACH(odd_text_is_decoded_or_refused_by_place, GXS_COUNT(oddities)) {
    gxs_buffer text = {0};
    gxs_error error;
    bool decoded = gxs_text_decode("file", oddities[_i].bytes, &text, &error);
    ck_assert_str_eq(decoded ? gxs_buffer_text(&text) : error.text, oddities[_i].result);
    gxs_buffer_free(&text);
}

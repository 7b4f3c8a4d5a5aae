/* A golden's record. version-1.png was written by the first release, and is never to be written again. */
#include "diff/fixtures.h"
#include "golden/command_log.h"
#include "gxscope/golden.h"
#include "nitro/fixtures.h"

#include <libdeflate.h>

#define VERSION_1 source_path("tests/golden/version-1.png")

TEST(a_golden_of_version_1_opens_whole) {
    gxs_golden *golden = gxs_golden_read("v1", read_test_file(VERSION_1), NULL);
    const gxs_golden_info *info = gxs_golden_get_info(golden);
    ck_assert(info->has_record && info->engine.accuracy == GXS_ACCURACY_MELONDS && info->time == 2 * GXS_FX_ONE);
    ck_assert(info->scene.camera.has_eye && info->scene.camera.has_far && !info->scene.antialiasing);
    gxs_golden_free(golden);

    WRITE_FLAG("a.imd", 0);
    EXPECT(0, "diff", VERSION_1, "a.imd");
    WRITE_FLAG("a.imd", .body = "name='torso' alpha='30'");
    const char *out = EXPECT(1, "diff", "a.imd", VERSION_1);
    ASSERT_CONTAINS(out, "POLYGON_ATTR in material \"body\", alpha 30 became 31");
}

static const char *const records[][2] = {
    {"{\"version\": 2}", "g.png: the record: version 2 needs a later gxscope"},
    {"{\"version\": 1", "g.png: the record: "},
    {"{\"version\": 1}", "program"},
    {"{\"version\": 1, \"program\": \"\", \"frame\": 0, \"accuracy\": \"console\", \"cut-late-lines\": false, "
     "\"options\": \"--eye\"}",
     "not pairs"},
};

TEST_EACH(a_bad_record_is_refused, GXS_COUNT(records)) {
    gxs_buffer png = {0};
    ck_assert(gxs_png_encode(&(gxs_image){1, 1, &(gxs_rgba){0}}, &png, NULL));
    gxs_png_add_text(&png, "gxscope", records[_i][0]);
    gxs_error error;
    ck_assert(!gxs_golden_read("g.png", gxs_buffer_bytes(&png), &error));
    ASSERT_CONTAINS(error.text, records[_i][1]);
    gxs_buffer_free(&png);
}

static gxs_buffer log_of(gxs_trace **trace) {
    *trace = gxs_trace_read("t",
                            text_bytes("gxtrace 1\nw16 0x04000060 9\ntex 8 0102\npal 16 0304\nMTX_TRANS 1 2 3\n"
                                       "fifo 0x11\nread 0x04000600\ncycles\nframe\n"),
                            NULL);
    gxs_buffer packed = {0};
    ck_assert(*trace && gxs_command_log_write(*trace, &(gxs_namer){0}, &packed, NULL));
    return packed;
}

TEST(every_kind_of_statement_comes_back_from_a_log) {
    gxs_trace *trace = NULL;
    gxs_buffer packed = log_of(&trace);
    gxs_command_log log;
    ck_assert(gxs_command_log_read("log", gxs_buffer_bytes(&packed), &log, NULL));
    gxs_buffer texts[2] = {{0}};
    ck_assert(gxs_trace_write_text(trace, NULL, &texts[0], NULL) &&
              gxs_trace_write_text(log.trace, NULL, &texts[1], NULL));
    ck_assert_str_eq(gxs_buffer_text(&texts[0]), gxs_buffer_text(&texts[1]));
    gxs_buffer_free(&texts[0]);
    gxs_buffer_free(&texts[1]);
    gxs_command_log_free(&log);
    gxs_buffer_free(&packed);
    gxs_trace_destroy(trace);
}

/* The entries are changed inside their compression, whose checksum would otherwise refuse them all. */
TEST(a_log_with_changed_entries_is_read_or_refused_by_name) {
    enum { HEADER = 8, ROOM = 512, ROUNDS = 500 };
    gxs_trace *trace = NULL;
    gxs_buffer packed = log_of(&trace);
    struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
    struct libdeflate_compressor *deflater = libdeflate_alloc_compressor(0);
    uint64_t seed = 1;
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
        uint8_t entries[ROOM];
        uint8_t changed[2 * ROOM];
        size_t size = 0;
        ck_assert(
            !libdeflate_zlib_decompress(inflater, packed.data + HEADER, packed.size - HEADER, entries, ROOM, &size));
        entries[test_random(&seed) % size] = (uint8_t)test_random(&seed);
        memcpy(changed, packed.data, HEADER);
        size = HEADER + libdeflate_zlib_compress(deflater, entries, size, changed + HEADER, sizeof changed - HEADER);
        gxs_command_log log;
        gxs_error error = {"log: "};
        refused += !gxs_command_log_read("log", (gxs_bytes){changed, size}, &log, &error);
        ASSERT_CONTAINS(error.text, "log: ");
        gxs_command_log_free(&log);
    }
    ck_assert(refused > 0 && refused < ROUNDS);
    libdeflate_free_compressor(deflater);
    libdeflate_free_decompressor(inflater);
    gxs_buffer_free(&packed);
    gxs_trace_destroy(trace);
}

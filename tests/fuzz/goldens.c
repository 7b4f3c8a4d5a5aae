/* What `gxscope test` reads. The parts of a golden come bare and are wrapped here, since no altered PNG or zlib stream
 * would pass its checksum. */
#include "fuzz.h"

#include "golden/command_log.h"
#include "gxscope/file.h"
#include "gxscope/settings.h"
#include "gxscope/suite.h"

#include <libdeflate.h>

enum { MOST_EXPLAINED_FRAMES = 2 };

bool fuzz_suite(gxs_bytes input, gxs_error *error) {
    FUZZ_REQUIRE(gxs_file_write(FUZZ_INPUT, input, error), error->text);
    gxs_suite *suite = gxs_suite_open(FUZZ_INPUT, error);
    bool parsed = suite != NULL;
    gxs_suite_free(suite);
    return parsed;
}

/* A scene's options, as a record holds them, must be read back as they were written. */
static void require_settings_read_back(const gxs_scene *scene) {
    gxs_error error = {{0}};
    gxs_scene copy = gxs_scene_default();
    gxs_buffer value = {0};
    for (size_t i = 0; gxs_scene_setting_name(i); i++) {
        gxs_buffer_clear(&value);
        if (gxs_scene_get(scene, gxs_scene_setting_name(i), &value)) {
            FUZZ_REQUIRE(gxs_scene_set(&copy, gxs_scene_setting_name(i), gxs_buffer_text(&value), &error), error.text);
        }
    }
    gxs_buffer_free(&value);
}

bool fuzz_golden_record(gxs_bytes input, gxs_error *error) {
    gxs_rgba pixel = {0};
    gxs_buffer record = {0};
    gxs_buffer png = {0};
    gxs_buffer_append(&record, input.data, input.size);
    FUZZ_REQUIRE(gxs_png_encode(&(gxs_image){1, 1, &pixel}, &png, error), error->text);
    gxs_png_add_text(&png, "gxscope", gxs_buffer_text(&record));
    gxs_golden *golden = gxs_golden_read(FUZZ_INPUT, gxs_buffer_bytes(&png), error);
    bool parsed = golden != NULL;
    if (parsed) {
        require_settings_read_back(&gxs_golden_get_info(golden)->scene);
    }
    gxs_golden_free(golden);
    gxs_buffer_free(&png);
    gxs_buffer_free(&record);
    return parsed;
}

static gxs_buffer pack_entries(gxs_bytes entries) {
    gxs_buffer packed = {0};
    gxs_buffer_u32(&packed, GXS_COMMAND_LOG_VERSION);
    gxs_buffer_u32(&packed, (uint32_t)entries.size);
    size_t header_size = packed.size;
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(0);
    size_t room = libdeflate_zlib_compress_bound(compressor, entries.size);
    uint8_t *stream = gxs_buffer_extend(&packed, room);
    FUZZ_REQUIRE(compressor && stream, "out of memory");
    packed.size = header_size + libdeflate_zlib_compress(compressor, entries.data, entries.size, stream, room);
    libdeflate_free_compressor(compressor);
    return packed;
}

/* The two pictures differ in one pixel, so that its owner is looked for. */
static void explain_against_sample(const gxs_command_log *log) {
    static gxs_rgba pixels[2][GXS_SCREEN_WIDTH * GXS_SCREEN_HEIGHT];
    static gxs_explanation explanation;
    pixels[1][(GXS_SCREEN_HEIGHT + 1) * GXS_SCREEN_WIDTH / 2] = (gxs_rgba){255, 255, 255, 255};
    const gxs_image images[2] = {{GXS_SCREEN_WIDTH, GXS_SCREEN_HEIGHT, pixels[0]},
                                 {GXS_SCREEN_WIDTH, GXS_SCREEN_HEIGHT, pixels[1]}};
    const gxs_diff_side before = {.image = &images[0], .trace = log->trace, .namer = gxs_command_log_namer(log)};
    const gxs_diff_side after = {.image = &images[1], .trace = fuzz_sample_trace()};
    gxs_error error = {{0}};
    gxs_buffer text = {0};
    if (fuzz_outcome(
            gxs_explain_difference(&before, &after, &(gxs_compare_options){0}, fuzz_engine(), &explanation, &error),
            &error)) {
        gxs_describe_explanation(&text, &explanation, GXS_MAX_OWNERS, "");
        fuzz_require_printable(gxs_buffer_text(&text));
    }
    gxs_buffer_free(&text);
}

bool fuzz_golden_commands(gxs_bytes input, gxs_error *error) {
    gxs_buffer packed = pack_entries(input);
    gxs_command_log log;
    bool parsed = gxs_command_log_read(FUZZ_INPUT, gxs_buffer_bytes(&packed), &log, error);
    if (parsed && gxs_trace_frame_count(log.trace) <= MOST_EXPLAINED_FRAMES) {
        explain_against_sample(&log);
    }
    gxs_command_log_free(&log);
    gxs_buffer_free(&packed);
    return parsed;
}

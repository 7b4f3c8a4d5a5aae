/* The fuzz targets without a fuzzer: on the cases that once broke them, and on cut and altered samples. */
#include "fuzz.h"

#include "gxscope/file.h"
#include "support/test.h"

#include <stdlib.h>

enum { ROUNDS = 24 }; /* for each target, shared among its samples and the kinds of damage */

/* Runs a copy that has no slack after it. */
static bool run_copy(const fuzz_target *target, gxs_bytes input) {
    uint8_t *copy = malloc(input.size);
    ck_assert_ptr_nonnull(copy);
    memcpy(copy, input.data, input.size);
    bool accepted = fuzz_run(target, (gxs_bytes){copy, input.size});
    free(copy);
    return accepted;
}

/* Each kind works on a copy of a sample, at a random place. */
typedef void damage(gxs_buffer *file, size_t at, uint32_t choice);

static void cut_short(gxs_buffer *file, size_t at, uint32_t choice) {
    (void)choice;
    file->size = at + 1;
}

static void flip_bit(gxs_buffer *file, size_t at, uint32_t choice) {
    file->data[at] ^= (uint8_t)(1U << choice % 8);
}

static void set_word(gxs_buffer *file, size_t at, uint32_t choice) {
    /* The last three are the largest float, an infinity and a NaN. */
    static const uint32_t extremes[] = {0,         1,          0xFF,       0xFFFF,     0xFFFF0000, 0x80008000,
                                        INT32_MAX, 0x80000000, UINT32_MAX, 0x7F7FFFFF, 0xFF800000, 0x7FC00000};
    at = at < file->size - 4 ? at : file->size - 4;
    gxs_buffer_set_u32(file, at - at % 4, extremes[choice % GXS_COUNT(extremes)]);
}

static void set_number(gxs_buffer *file, size_t at, uint32_t choice) {
    static const char *const extremes[] = {"0",      "-1",         "255",         "32767",      "65536",
                                           "524287", "2147483647", "-2147483648", "4294967295", "99999999999999999999",
                                           "3e38",   "-1e308",     "1e-38"};
    const char *text = gxs_buffer_text(file);
    size_t start = at + strcspn(text + at, "0123456789");
    size_t end = start + strspn(text + start, "0123456789.");
    gxs_buffer changed = {0};
    gxs_buffer_printf(&changed, "%.*s%s%s", (int)start, text, extremes[choice % GXS_COUNT(extremes)], text + end);
    gxs_buffer_free(file);
    *file = changed;
}

static void set_extreme(gxs_buffer *file, size_t at, uint32_t choice) {
    (memchr(file->data, 0, file->size) ? set_word : set_number)(file, at, choice);
}

TEST_EACH(samples_are_accepted_and_cut_or_altered_ones_break_nothing, FUZZ_TARGET_COUNT) {
    static damage *const kinds[] = {cut_short, flip_bit, set_extreme};
    const fuzz_target *target = &fuzz_targets[_i];
    gxs_bytes samples[FUZZ_MAX_FILES];
    uint64_t seed = (uint64_t)_i;
    size_t count = 0;
    do {
        samples[count] = read_test_file(source_path(target->samples[count]));
        ck_assert_msg(run_copy(target, samples[count]), "%s is refused", target->samples[count]);
    } while (target->samples[++count]);
    for (size_t round = 0; round < ROUNDS; round++) {
        gxs_bytes sample = samples[round / GXS_COUNT(kinds) % count];
        gxs_buffer file = {0};
        gxs_buffer_append(&file, sample.data, sample.size);
        size_t at = test_random(&seed) % sample.size;
        kinds[round % GXS_COUNT(kinds)](&file, at, test_random(&seed));
        run_copy(target, gxs_buffer_bytes(&file));
        gxs_buffer_free(&file);
    }
}

/* A case is named TARGET.WHAT-IT-DID. */
static const fuzz_target *target_of(const char *name) {
    for (int i = 0; i < FUZZ_TARGET_COUNT; i++) {
        size_t length = strlen(fuzz_targets[i].name);
        if (strncmp(name, fuzz_targets[i].name, length) == 0 && name[length] == '.') {
            return &fuzz_targets[i];
        }
    }
    return NULL;
}

TEST(the_kept_cases_break_nothing) {
    gxs_listing cases;
    gxs_buffer path = {0};
    ck_assert(gxs_folder_list(source_path("tests/fuzz/cases"), &cases, NULL));
    ck_assert_uint_gt(cases.count, 0);
    for (size_t i = 0; i < cases.count; i++) {
        const fuzz_target *target = target_of(cases.names[i]);
        ck_assert_msg(target, "%s names no target", cases.names[i]);
        gxs_buffer_clear(&path);
        gxs_path_join(&path, "tests/fuzz/cases", cases.names[i]);
        run_copy(target, read_test_file(source_path(gxs_buffer_text(&path))));
    }
    gxs_buffer_free(&path);
    gxs_listing_free(&cases);
}

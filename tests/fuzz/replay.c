/* The fuzz targets without a fuzzer: on the cases that once broke them, and on cut and altered samples. */
#include "fuzz.h"

#include "gxscope/file.h"
#include "support/test.h"

#include <stdlib.h>

enum { CUTS = 12, ALTERATIONS = 12, MOST_CHANGES = 3 }; /* for each target, shared among its samples */

/* Runs a copy that has no slack after it, with some bytes changed. */
static bool run_copy(const fuzz_target *target, gxs_bytes input, uint32_t changes, uint64_t *seed) {
    static const uint8_t telling[] = {0x00, 0x01, 0x7F, 0x80, 0xFF, '-', '0', '9', ' ', '\n'};
    uint8_t *copy = malloc(input.size);
    ck_assert_ptr_nonnull(copy);
    memcpy(copy, input.data, input.size);
    for (; changes > 0; changes--) {
        uint32_t choice = test_random(seed) % (2 * GXS_COUNT(telling));
        uint8_t *byte = &copy[test_random(seed) % input.size];
        *byte = choice < GXS_COUNT(telling) ? telling[choice] : *byte ^ (uint8_t)(1U << choice % 8);
    }
    bool accepted = fuzz_run(target, (gxs_bytes){copy, input.size});
    free(copy);
    return accepted;
}

TEST_EACH(samples_are_accepted_and_cut_or_altered_ones_break_nothing, FUZZ_TARGET_COUNT) {
    const fuzz_target *target = &fuzz_targets[_i];
    gxs_bytes samples[FUZZ_MAX_FILES];
    uint64_t seed = (uint64_t)_i;
    int count = 0;
    do {
        samples[count] = read_test_file(source_path(target->samples[count]));
        ck_assert_msg(run_copy(target, samples[count], 0, &seed), "%s is refused", target->samples[count]);
    } while (target->samples[++count]);
    for (int i = 0; i < CUTS; i++) {
        gxs_bytes sample = samples[i % count];
        run_copy(target, (gxs_bytes){sample.data, 1 + test_random(&seed) % (sample.size - 1)}, 0, &seed);
    }
    for (int i = 0; i < ALTERATIONS; i++) {
        run_copy(target, samples[i % count], 1 + test_random(&seed) % MOST_CHANGES, &seed);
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
        run_copy(target, read_test_file(source_path(gxs_buffer_text(&path))), 0, NULL);
    }
    gxs_buffer_free(&path);
    gxs_listing_free(&cases);
}

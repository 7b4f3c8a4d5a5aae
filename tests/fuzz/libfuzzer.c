/* The entry points of libFuzzer. One program has every target; it leaves flags that begin with "--" to us. */
#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerInitialize(const int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const fuzz_target *chosen;

/* Without a target, it lists them. */
int LLVMFuzzerInitialize(const int *argc, char ***argv) {
    static const char flag[] = "--target=";
    const char *word = *argc > 1 ? (*argv)[1] : "";
    for (int i = 0; i < FUZZ_TARGET_COUNT && strncmp(word, flag, sizeof flag - 1) == 0; i++) {
        chosen = strcmp(word + sizeof flag - 1, fuzz_targets[i].name) == 0 ? &fuzz_targets[i] : chosen;
    }
    if (!chosen) {
        for (int i = 0; i < FUZZ_TARGET_COUNT; i++) {
            puts(fuzz_targets[i].name);
        }
        exit(*argc > 1 ? EXIT_FAILURE : EXIT_SUCCESS);
    }
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_run(chosen, (gxs_bytes){data, size});
    return 0;
}

/* A seeded generator, the same on every machine. */
#ifndef GXS_TESTS_RANDOM_H
#define GXS_TESTS_RANDOM_H

#include <stdint.h>

static inline uint32_t test_random(uint64_t *state) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    uint64_t mixed = (*state ^ *state >> 32) * 0xD6E8FEB86659FD93U;
    return (uint32_t)(mixed >> 32);
}

#endif

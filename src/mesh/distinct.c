/* Numbering items so that equal ones share a number, in the order in which they first come. */
#include "mesh/steps.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const uint8_t *bytes;
    size_t size;
} item;

static int by_bytes_then_place(const void *left, const void *right) {
    const item *a = left;
    const item *b = right;
    int order = memcmp(a->bytes, b->bytes, a->size);
    return order ? order : (a->bytes > b->bytes) - (a->bytes < b->bytes);
}

size_t gxs_number_distinct(const void *items, size_t count, size_t item_size, uint32_t *numbers) {
    const uint8_t *base = items;
    item *sorted = calloc(count + 1, sizeof *sorted);
    if (!sorted) {
        return SIZE_MAX;
    }
    for (size_t i = 0; i < count; i++) {
        sorted[i] = (item){base + i * item_size, item_size};
    }
    qsort(sorted, count, sizeof *sorted, by_bytes_then_place);

    /* First each item gets the index of the first that equals it. */
    size_t first = 0;
    for (size_t i = 0; i < count; i++) {
        size_t index = (size_t)(sorted[i].bytes - base) / item_size;
        if (i == 0 || memcmp(sorted[i].bytes, sorted[i - 1].bytes, item_size) != 0) {
            first = index;
        }
        numbers[index] = (uint32_t)first;
    }
    free(sorted);

    uint32_t distinct = 0;
    for (size_t i = 0; i < count; i++) {
        numbers[i] = numbers[i] == i ? distinct++ : numbers[numbers[i]];
    }
    return distinct;
}

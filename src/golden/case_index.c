/* Finding the cases that a name means without trying them all, so that a suite may have an entry for each. */
#include "golden/suite.h"

#include <inttypes.h>
#include <libdeflate.h>
#include <stdio.h>
#include <string.h>

/* A checksum stands for the text, or a long name with many parts would be stored many times over. */
typedef struct {
    char text[sizeof "ffffffff"];
} index_key;

static index_key key_of(uint32_t checksum) {
    index_key key;
    snprintf(key.text, sizeof key.text, "%" PRIx32, checksum);
    return key;
}

static bool file_under(json_t *index, uint32_t checksum, size_t number) {
    const index_key key = key_of(checksum);
    return (json_object_get(index, key.text) || json_object_set_new(index, key.text, json_array()) == 0) &&
           json_array_append_new(json_object_get(index, key.text), json_integer((json_int_t)number)) == 0;
}

/* Under each start of the name that gxs_case_matches might take for it. */
static bool file_case(json_t *index, const char *name, size_t number) {
    uint32_t checksum = 0;
    for (const char *c = name; *c; c++) {
        checksum = libdeflate_crc32(checksum, c, 1);
        if ((*c == '/' || !c[1] || strchr("/#.", c[1])) && !file_under(index, checksum, number)) {
            return false;
        }
    }
    return true;
}

const json_t *gxs_suite_candidates(gxs_suite *suite, const char *name) {
    size_t count = 0;
    const gxs_case *cases = gxs_suite_cases(suite, &count);
    suite->index = suite->index ? suite->index : json_object();
    for (; suite->indexed_count < count; suite->indexed_count++) {
        suite->out_of_memory |= !file_case(suite->index, cases[suite->indexed_count].name, suite->indexed_count);
    }
    const index_key key = key_of(libdeflate_crc32(0, name, strlen(name)));
    return json_object_get(suite->index, key.text);
}

/* Building and printing JSON reports. */
#include "cli/cli.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

json_t *cli_json_text(const char *text) {
    size_t size = strlen(text) * (sizeof "\\xNN" - 1) + 1;
    char *escaped = malloc(size);
    if (!escaped) {
        return NULL;
    }
    gxs_escape(escaped, size, text, strlen(text));
    json_t *string = json_string(escaped);
    free(escaped);
    return string;
}

json_t *cli_json_object(const cli_field *fields) {
    json_t *object = json_object();
    for (; fields->key; fields++) {
        json_object_set_new(object, fields->key, fields->value);
    }
    return object;
}

void cli_json_append(json_t *object, const char *key, json_t *item) {
    if (!json_object_get(object, key)) {
        json_object_set_new(object, key, json_array());
    }
    json_array_append_new(json_object_get(object, key), item);
}

bool cli_print_json(json_t *document, gxs_error *error) {
    if (!document) {
        return GXS_FAIL_MEMORY(error);
    }
    json_dumpf(document, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(CLI_JSON_DIGITS));
    putchar('\n');
    json_decref(document);
    return true;
}

/* JSON as text for people. */
#include "reports/describe.h"

#include <stdio.h>
#include <string.h>

enum { INDENT = 2 };

static bool is_nested(const json_t *value) {
    return json_is_object(value) || json_is_object(json_array_get(value, 0));
}

static void print_key(const char *key) {
    for (; *key; key++) {
        putchar(*key == '_' ? ' ' : *key);
    }
}

static void print_plain(const json_t *value) {
    if (json_is_string(value)) {
        fputs(json_string_value(value), stdout);
    } else if (json_is_integer(value)) {
        printf("%lld", json_integer_value(value));
    } else if (json_is_real(value)) {
        printf("%.6g", json_real_value(value));
    } else {
        for (size_t i = 0; i < json_array_size(value); i++) {
            fputs(i ? " " : "", stdout);
            print_plain(json_array_get(value, i));
        }
    }
}

/* What is false, null or empty goes unsaid. */
static bool is_said(const json_t *value) {
    return !json_is_false(value) && !json_is_null(value) && !(json_is_array(value) && json_array_size(value) == 0);
}

/* Prints "alpha 31, fog, lights 0 1" after `lead`. Returns whether there was anything to print. */
static bool print_plain_values(json_t *object, int indent, const char *lead) {
    bool any = false;
    const char *key;
    json_t *value;
    json_object_foreach(object, key, value) {
        if (!is_nested(value) && is_said(value) && strcmp(key, "name") != 0) {
            printf("%*s%s", any ? 0 : indent, "", any ? ", " : lead);
            print_key(key);
            fputs(json_is_true(value) ? "" : " ", stdout);
            print_plain(value);
            any = true;
        }
    }
    return any;
}

static void print_nested_values(json_t *object, int indent);

static void print_list(const json_t *list, int indent) {
    printf(" (%zu):\n", json_array_size(list));
    for (size_t i = 0; i < json_array_size(list); i++) {
        json_t *item = json_array_get(list, i);
        const char *name = json_string_value(json_object_get(item, "name"));
        printf("%*s%zu%s%s", indent, "", i, name ? " " : "", name ? name : "");
        print_plain_values(item, 0, ": ");
        putchar('\n');
        print_nested_values(item, indent + INDENT);
    }
}

static void print_nested_values(json_t *object, int indent) {
    const char *key;
    json_t *value;
    json_object_foreach(object, key, value) {
        if (!is_nested(value)) {
            continue;
        }
        printf("%*s", indent, "");
        print_key(key);
        if (json_is_array(value)) {
            print_list(value, indent + INDENT);
        } else {
            print_plain_values(value, 0, ": ");
            putchar('\n');
            print_nested_values(value, indent + INDENT);
        }
    }
}

void cli_print_outline(json_t *object, int indent) {
    if (print_plain_values(object, indent, "")) {
        putchar('\n');
    }
    print_nested_values(object, indent);
}

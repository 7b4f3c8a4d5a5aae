/* A model whose front and back can be changed apart, and ways to look at what the program says of it. */
#ifndef GXS_TESTS_DIFF_FIXTURES_H
#define GXS_TESTS_DIFF_FIXTURES_H

#include "support/test.h"

#include <jansson.h>

/* One triangle of the material "body" faces +Z, and one of "cape" faces -Z. These are further attributes in the imd. */
typedef struct {
    const char *body, *cape, *node;
} flag;

void write_flag(const char *path, flag parts);
#define WRITE_FLAG(path, ...) write_flag(path, (flag){__VA_ARGS__})

/* Runs the program, which must end with that status. Gives standard error if that is 2, and otherwise its output. */
const char *expect_run(int status, const char *const *words);
#define EXPECT(status, ...) expect_run(status, (const char *[]){__VA_ARGS__, NULL})

#define ASSERT_LACKS(text, part) ck_assert_msg(!strstr(text, part), "\"%s\" is in:\n%.2000s", part, text)

/* The value at a path such as "cases.0.name" in a JSON document, as JSON. It lasts for the test. */
const char *json_at(const char *document, const char *path);

#endif

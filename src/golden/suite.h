/* A suite while it is put together. */
#ifndef GXS_GOLDEN_SUITE_H
#define GXS_GOLDEN_SUITE_H

#include "base/arena.h"
#include "gxscope/suite.h"

#include <jansson.h>

enum { GXS_MAX_FOLDER_DEPTH = 64 };

struct gxs_suite {
    gxs_arena arena;      /* all that the cases point to */
    const char *root;     /* the folder that names are relative to */
    gxs_buffer cases;     /* of gxs_case */
    const char **folders; /* of the cases' goldens, sorted */
    size_t folder_count;
    json_t *index; /* of the first `indexed_count` cases, by name */
    size_t indexed_count;
    bool out_of_memory; /* it sticks, so one check at the end is enough */
};

/* Copies that last as long as the suite. Once memory has run out, texts are empty and arrays are NULL. */
const char *gxs_suite_keep(gxs_suite *suite, const gxs_buffer *text);
const char *gxs_suite_keep_text(gxs_suite *suite, const char *text);
const char *gxs_suite_keep_path(gxs_suite *suite, const char *folder, const char *name);
void *gxs_suite_keep_array(gxs_suite *suite, size_t count, size_t item_size);

void gxs_suite_add(gxs_suite *suite, const gxs_case *added);

/* The numbers of the cases that a name without '*' may match, in order; NULL for none. */
const json_t *gxs_suite_candidates(gxs_suite *suite, const char *name);

/* Adds a case for each model under the root: `defaults`, with a name, files, a model and whether to search. */
bool gxs_discover_cases(gxs_suite *suite, const gxs_case *defaults, gxs_error *error);

bool gxs_read_suite_file(gxs_suite *suite, const char *path, gxs_error *error);

/* Whether a name in a folder of goldens is that of one, and not of an unfinished write or of the user's own notes. */
bool gxs_is_golden_name(const char *name);

/* Whether it is named as a model is, or as one of the files that go with one. */
bool gxs_has_case_extension(const char *path);

#endif

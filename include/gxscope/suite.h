/* Regression tests: the cases of a folder or a suite file, run against their goldens. See docs/testing.md.
 *
 *     gxs_suite *suite = gxs_suite_open("models", &error);
 *     size_t count = 0;
 *     gxs_case *cases = gxs_suite_cases(suite, &count);
 *     gxs_run_cases(cases, count, &(gxs_run_options){.report = print_result}, &error); */
#ifndef GXSCOPE_SUITE_H
#define GXSCOPE_SUITE_H

#include "gxscope/budget.h"
#include "gxscope/golden.h"

#ifdef __cplusplus
extern "C" {
#endif

#define GXS_SUITE_FILE "suite.json"
#define GXS_GOLDEN_FOLDER "golden"

enum { GXS_SUITE_VERSION = 1, GXS_MAX_CASE_FRAMES = 4096, GXS_MAX_CASE_VIEWS = 64 };

/* ---- Cases */

typedef struct {
    const char *name;         /* unescaped */
    const char *folder;       /* of its goldens */
    const char *const *files; /* for gxs_assets_open */
    size_t file_count;
    const char *scene_file; /* to follow those, or NULL */
    const gxs_pick *models, *animations;
    size_t model_count, animation_count;
    bool search; /* look for missing textures outside the files */

    const gxs_fx32 *frames; /* with none: the first, the last and one between them, or all */
    size_t frame_count;
    bool all_frames;
    const gxs_viewpoint *views; /* with none: the usual ones */
    size_t view_count;
    const gxs_setting *settings; /* laid over the scene of the files */
    size_t setting_count;

    gxs_accuracy accuracy;
    gxs_tolerance tolerance;
    const gxs_amounts *budgets; /* or NULL; UINT64_MAX is no limit */
    bool omit_commands;         /* from the goldens that are written */
} gxs_case;

/* Whether a pattern is the name, the name without its extension, or a folder that it is in. '*' is any text. */
bool gxs_case_matches(const char *pattern, const char *name);

/* ---- Suites */

typedef struct gxs_suite gxs_suite;

/* `path` is a folder, which may have a GXS_SUITE_FILE, or a suite file. A bad suite file is an error, and so is a
 * suite without cases. A bad model is not: it is a case, which will fail. */
gxs_suite *gxs_suite_open(const char *path, gxs_error *error);
void gxs_suite_free(gxs_suite *suite); /* NULL is allowed */

/* In an order that is the same on every machine. The caller may change, reorder and overwrite them. */
gxs_case *gxs_suite_cases(gxs_suite *suite, size_t *count);

/* Visits each PNG among the goldens that is not in the folder of any case. A visitor stops it by failing. */
typedef bool gxs_path_visitor(void *user, const char *path, gxs_error *error);
bool gxs_suite_visit_strays(const gxs_suite *suite, gxs_path_visitor *visit, void *user, gxs_error *error);

/* ---- Results */

typedef enum {
    GXS_SHOT_MATCHES, /* within the tolerance */
    GXS_SHOT_WRITTEN,
    GXS_SHOT_DIFFERS, /* this and all that follow fail the case */
    GXS_SHOT_MISSING,
    GXS_SHOT_UNUSABLE, /* the golden is damaged, or has lost its camera */
} gxs_shot_outcome;

const char *gxs_shot_outcome_name(gxs_shot_outcome outcome); /* "differs" */

typedef enum { GXS_PICTURE_EXPECTED, GXS_PICTURE_ACTUAL, GXS_PICTURE_DIFFERENCE, GXS_PICTURE_COUNT } gxs_picture_role;

/* One frame from one viewpoint. */
typedef struct {
    const char *view;
    gxs_fx32 time;
    const char *golden; /* its path */
    gxs_shot_outcome outcome;
    const char *problem; /* why the golden is unusable; safe to print */
    gxs_difference difference;
    gxs_bytes pictures[GXS_PICTURE_COUNT]; /* PNG files, those that there are: see `keep_pictures` */
} gxs_shot;

typedef enum {
    GXS_CASE_PASSED,
    GXS_CASE_UPDATED,
    GXS_CASE_FAILED, /* by a shot or by a budget */
    GXS_CASE_ERROR,  /* a file could not be read, drawn or written */
    GXS_CASE_OUTCOME_COUNT,
} gxs_case_outcome;

const char *gxs_case_outcome_name(gxs_case_outcome outcome); /* "failed" */

typedef struct {
    gxs_budget budget;
    uint64_t used, limit;
    const gxs_shot *shot; /* that used the most */
} gxs_overrun;

typedef struct {
    const gxs_case *subject;
    gxs_case_outcome outcome;
    gxs_error error; /* with GXS_CASE_ERROR */
    gxs_notes notes; /* from opening and drawing, and on what is no longer as it was for the worst shot's golden */

    const gxs_shot *shots;
    size_t shot_count;
    const gxs_shot *worst;              /* of those that differ, or NULL */
    const gxs_explanation *explanation; /* of that one */

    gxs_overrun overruns[GXS_BUDGET_COUNT];
    int overrun_count;

    const char *const *unused; /* the paths of PNGs in the case's folder that no shot has */
    size_t unused_count;
    uint64_t nanoseconds;
    bool hangs; /* a shot hung the geometry engine, which does not fail the case; a note says where */
} gxs_case_result;

/* Each appends one line without its end: "back, frame 12" and what became of it; and a budget's excess. */
void gxs_describe_shot(gxs_buffer *out, const gxs_shot *shot);
void gxs_describe_overrun(gxs_buffer *out, const gxs_overrun *overrun);

/* Appends whole lines, each after `indent`: why the case failed, or what was written. For a case that passed,
 * only the notes of one that hangs. */
void gxs_describe_result(gxs_buffer *out, const gxs_case_result *result, const char *indent);

/* ---- Running */

enum { GXS_MAX_PICTURED_SHOTS = 16 };

/* All zeros runs on every core and reports nothing. */
typedef struct {
    bool update;        /* write the goldens that are missing, unusable or not exact, each framed afresh */
    bool keep_pictures; /* of a case's worst shot, and of the first GXS_MAX_PICTURED_SHOTS that fail */
    int threads;
    gxs_hw_options engine; /* each case has its own accuracy */

    void *user;
    /* The last word on each case's scene. It is called on any thread. */
    bool (*adjust_scene)(void *user, gxs_scene *scene, gxs_error *error);
    /* Gets each result in the order of the cases, on the caller's thread. It lasts for the call. */
    bool (*report)(void *user, const gxs_case_result *result, gxs_error *error);
} gxs_run_options;

/* Holds a few results for each thread at a time, however many cases there are. It fails only if `report` does or
 * memory runs out; what goes wrong in a case is in its result. */
bool gxs_run_cases(const gxs_case *cases, size_t count, const gxs_run_options *options, gxs_error *error);

#ifdef __cplusplus
}
#endif
#endif

/* Will it run on a console? A check looks at files and at frames, and gathers findings. docs/check.md has the rules.
 *
 *     gxs_check *check = gxs_check_create(NULL);
 *     if (check && gxs_check_stage(check, stage, &error)) {
 *         for (size_t i = 0; i < gxs_check_count(check); i++) {
 *             gxs_describe_finding(&text, gxs_check_finding(check, i));
 *         }
 *     }
 *     gxs_check_destroy(check);
 *
 * A check has its own engine and its own copy of every name. It belongs to one thread at a time. */
#ifndef GXSCOPE_CHECK_H
#define GXSCOPE_CHECK_H

#include "gxscope/budget.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Rules. Their names are stable; their numbers are not. */

typedef enum {
    GXS_LEVEL_ERROR,   /* the hardware or a game will get it wrong */
    GXS_LEVEL_WARNING, /* it runs, but may well not look as it was meant to */
    GXS_LEVEL_ADVICE,  /* it is often harmless, or done on purpose */
    GXS_LEVEL_COUNT,
} gxs_level;

const char *gxs_level_name(gxs_level level); /* "error" */

typedef struct {
    const char *name; /* "polygon-ram" */
    gxs_level level;
    const char *condition;   /* when it fires; this and the next two are whole sentences */
    const char *consequence; /* on a console */
    const char *remedy;
} gxs_rule;

const gxs_rule *gxs_rule_at(size_t index); /* NULL past the last */
const gxs_rule *gxs_rule_named(const char *name, gxs_error *error);

/* ---- Findings. Every text is one line that is safe to print. */

typedef struct {
    int index;        /* or GXS_NO_INDEX; that of a model is its number in the file */
    const char *name; /* or NULL */
} gxs_finding_part;

/* What repeats in one shape, material or node is one finding, with the place and the message of its first time. */
typedef struct {
    const gxs_rule *rule;
    const char *message;

    const char *file;
    uint32_t offset; /* or GXS_NO_OFFSET */
    bool converted;  /* the offset is in the G3D file that was made from `file` */
    uint32_t line;   /* in a trace, or in the text that a model was made from; otherwise 0 */
    gxs_finding_part parts[GXS_PART_COUNT];
    const char *animation; /* what was playing, or NULL */
    int frame;             /* or GXS_NO_INDEX if it does not depend on one */

    uint32_t count;       /* how often it is in the file, or in the frame that has it most */
    uint32_t frame_count; /* how many of the frames that were drawn have it */
} gxs_finding;

/* Appends `ship.nsbmd: offset 0x2c0, model "ship", shape 2 "hull", frame 4: MESSAGE (3 times, in 20 frames)`. */
void gxs_describe_finding(gxs_buffer *out, const gxs_finding *finding);

/* ---- A check */

typedef struct gxs_check gxs_check;

/* All zeros is the default. */
typedef struct {
    gxs_hw_options engine;
    const gxs_amounts *limits; /* NULL for the console's */
    void (*progress)(void *user, const char *name, uint64_t done, uint64_t total);
    bool (*is_cancelled)(void *user); /* asked before each frame; the call that looks then leaves the rest undrawn */
    void *user;
} gxs_check_options;

/* NULL if memory ran out. `options` may be NULL. */
gxs_check *gxs_check_create(const gxs_check_options *options);
void gxs_check_destroy(gxs_check *check); /* NULL is allowed */

/* From now on the rule gives no findings. */
void gxs_check_silence(gxs_check *check, const gxs_rule *rule);

/* ---- Looking. Each call adds to the findings. Damage to a model is a finding, not a failure. */

/* What can be told without drawing, of every G3D file among the assets. */
bool gxs_check_files(gxs_check *check, const gxs_assets *assets, gxs_error *error);

/* False for textures or animations alone, of which no stage can be made. */
bool gxs_check_can_draw(const gxs_assets *assets);

/* The files of what is on a stage, its textures, and every frame of the animations that play; or just one frame. */
bool gxs_check_stage(gxs_check *check, const gxs_stage *stage, gxs_error *error);
bool gxs_check_frame(gxs_check *check, const gxs_stage *stage, gxs_fx32 time, gxs_error *error);

/* What a stage leaves out of its assets. */
typedef struct {
    bool models;                     /* each further model, display list or trace, alone */
    bool animations;                 /* each further animation, alone, on the model that it fits best */
    const gxs_stage_options *stages; /* for the stages of those models; may be NULL */
} gxs_check_extent;

/* The stage is left with the animations and the camera that it had. */
bool gxs_check_others(gxs_check *check, gxs_stage *stage, const gxs_check_extent *extent, gxs_error *error);

/* ---- Results */

enum { GXS_MAX_FINDINGS = 1 << 16 }; /* that are kept, of each level */

/* In the order in which they were made. A finding lasts until the next call that looks. NULL past the last. */
size_t gxs_check_count(const gxs_check *check);
const gxs_finding *gxs_check_finding(const gxs_check *check, size_t index);

typedef struct {
    size_t findings[GXS_LEVEL_COUNT];
    bool truncated;                     /* there were more than GXS_MAX_FINDINGS of a level */
    size_t objects, animations, frames; /* drawn; an object is a model, a list, a sprite or a trace */
    gxs_amounts limits, peak;           /* the most that any frame used */
} gxs_check_summary;

gxs_check_summary gxs_check_summarize(const gxs_check *check);

#ifdef __cplusplus
}
#endif
#endif

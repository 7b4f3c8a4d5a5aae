/* The inside of a check: how rules report, and the groups of rules. */
#ifndef GXS_CHECK_CHECK_H
#define GXS_CHECK_CHECK_H

#include "base/arena.h"
#include "check/rules.h"
#include "gxscope/check.h"
#include "profile/meter.h"

struct gxs_check {
    gxs_check_options options;
    gxs_hw *hw;
    bool silenced[RULE_COUNT];
    gxs_check_summary summary;
    bool out_of_memory;
    void *overlap_memory;

    gxs_arena texts;
    gxs_buffer records;
    uint32_t *buckets; /* a hash table of indices into `records`, counted from 1 */
    size_t bucket_count;

    uint64_t pass;         /* counts the looks at a file or a frame, within which repeats add up */
    int frame;             /* of this pass, or GXS_NO_INDEX */
    const char *animation; /* what plays in it, or NULL */
    gxs_buffer in_pass;    /* the indices of the records that it has */
};

/* ---- findings.c */

/* A file, or a model in it. */
typedef struct {
    const char *file;
    const gxs_asset *asset;     /* NULL for a file that a search found */
    const gxs_g3d_model *model; /* or NULL */
    uint64_t identity;
    const gxs_sprite_facts *sprite; /* or NULL */
} gxs_subject;

gxs_subject gxs_subject_of(const gxs_asset *asset, const gxs_g3d_model *model);
gxs_subject gxs_subject_named(const char *file);

/* The asset of a stage that is this G3D file or has this texture set; failing that, a file called `name`. */
gxs_subject gxs_subject_holding(const gxs_stage *stage, const void *file_or_set, const char *name);

/* Reports are one finding if they agree in rule, subject, node, material, shape and `key`. */
typedef struct {
    const gxs_subject *subject;
    gxs_origin origin;
    uint32_t key;
    bool whole_subject; /* node, material and shape need not agree */
    bool is_name;       /* the offset is that of the part's name, which lies apart from the part */
} gxs_site;

/* A place in a file, with a finding of its own; and the same with one part of the subject's model. */
gxs_site gxs_site_at(const gxs_subject *subject, uint32_t offset);
gxs_site gxs_site_of_part(const gxs_subject *subject, uint32_t offset, gxs_origin_part part, int index);

void gxs_begin_pass(gxs_check *check, int frame, const char *animation);
void gxs_repeat_pass(gxs_check *check); /* counts a frame that has the same findings as the last */
void gxs_report(gxs_check *check, gxs_rule_id rule, gxs_site site, const char *format, ...) GXS_PRINTF(4);
void gxs_report_damage(gxs_check *check, const gxs_subject *subject, const char *error); /* "offset 0xN: CAUSE" */
bool gxs_is_reported(const gxs_check *check, gxs_rule_id rule, gxs_site site);

/* What a call that looks returns. */
bool gxs_check_outcome(const gxs_check *check, gxs_error *error);

/* ---- Rules about files */

void gxs_check_layout(gxs_check *check, const gxs_subject *file);    /* layout.c */
void gxs_check_names(gxs_check *check, const gxs_asset *asset);      /* names.c */
void gxs_check_model(gxs_check *check, const gxs_subject *model);    /* model.c */
void gxs_check_rest_box(gxs_check *check, const gxs_subject *model); /* box.c */
void gxs_check_scales(gxs_check *check, const gxs_subject *file);    /* animation.c */

/* textures.c. Namesakes are the textures and palettes of an nsbtx that belong together by their names. */
void gxs_check_texels(gxs_check *check, const gxs_subject *file, const gxs_g3d_texture_set *set);
void gxs_check_pairing(gxs_check *check, gxs_site site, const gxs_g3d_texture_set *textures, int texture,
                       const gxs_g3d_texture_set *palettes, int palette);
void gxs_check_namesakes(gxs_check *check, const gxs_subject *file);

/* ---- Rules about what is on a stage */

typedef struct {
    gxs_check *check;
    const gxs_stage *stage;
    gxs_subject subjects[GXS_MAX_INSTANCES];
} gxs_showing;

/* The site of a write, for a finding that repeats within its shape. */
gxs_site gxs_site_of_write(const gxs_showing *showing, const gxs_origin *origin);

void gxs_check_bindings(const gxs_showing *showing, int instance);     /* bindings.c */
void gxs_check_placements(const gxs_showing *showing);                 /* budgets.c */
void gxs_check_clips(const gxs_showing *showing, int instance);        /* animation.c */
void gxs_check_animated_box(const gxs_showing *showing, int instance); /* box.c */

/* ---- Rules about the frame that was just sent */

void gxs_check_budgets(const gxs_showing *showing, const gxs_reading *reading); /* budgets.c */

/* overlap.c. A search lasts for one run through the frames, and starts as all zeros. */
typedef struct {
    int drawings;
    uint64_t next_pass;
} gxs_overlap_search;

void gxs_check_overlaps(const gxs_showing *showing, gxs_overlap_search *search);

/* ---- check.c */

/* Everything about a stage but its files. */
void gxs_check_showing(gxs_check *check, const gxs_stage *stage);

/* ---- frames.c */

/* Every frame, or the one at `*only`. */
void gxs_check_frames(const gxs_showing *showing, const gxs_fx32 *only);
void gxs_check_hidden_nodes(const gxs_showing *showing, int instance);

/* Runs a model's SBC with every matrix the identity, so that clip space is the model's own. */
void gxs_draw_in_model_space(gxs_hw *hw, const gxs_actor *actor, int instance, int frame, const gxs_observer *observer);

#endif

/* The inside of a stage, and what each kind of drawable thing must provide. */
#ifndef GXS_STAGE_STAGE_H
#define GXS_STAGE_STAGE_H

#include "base/arena.h"
#include "gxscope/stage.h"
#include "stage/scene_words.h"

typedef struct gxs_drawable gxs_drawable;

/* An instance with what it owns. */
typedef struct {
    gxs_instance instance;
    const gxs_drawable *kind;
    int index; /* among the drawable things of its asset */
    int operand;
    bool hidden;
    gxs_hidden_parts hidden_parts;
    gxs_clip clips[GXS_MAX_CLIPS];
    const gxs_placement *sets[GXS_MAX_PLACEMENTS];
    void *state; /* the kind's own; in the stage's arena, or freed by `release` */
} gxs_slot;

typedef enum {
    GXS_IN_SCENE,    /* seen through the scene's camera, which is loaded before it is sent */
    GXS_ON_SCREEN,   /* has its own matrices, textures and animations, and so shares the frame with nothing */
    GXS_WHOLE_FRAME, /* has its own set-up and swap too */
} gxs_staging;

/* Only `count` and `send` are required. */
struct gxs_drawable {
    const char *noun;
    gxs_staging staging;
    int (*count)(const gxs_asset *asset); /* how many things of this kind it holds */
    const char *(*name)(const gxs_asset *asset, int index);

    /* Takes its animations and textures, once every instance is chosen. */
    bool (*prepare)(gxs_stage *stage, gxs_slot *slot, const gxs_stage_options *options, gxs_notes *notes,
                    gxs_error *error);
    void (*bind)(gxs_slot *slot); /* whenever textures have been placed */
    void (*release)(gxs_slot *slot);

    /* For GXS_ON_SCREEN, in place of framing: fills in the camera, and changes what it cannot be drawn with. */
    void (*settle_scene)(const gxs_slot *slot, gxs_scene *scene);

    int (*frame_count)(const gxs_slot *slot);
    int (*moving_frames)(const gxs_slot *slot); /* the same, counting only what can change its outline */

    /* The caller names the file in an error. `frame` is for GXS_WHOLE_FRAME alone. */
    bool (*send)(const gxs_slot *slot, const gxs_draw_context *context, gxs_bus *bus, gxs_frame *frame,
                 gxs_error *error);
    const char *(*part_name)(const gxs_slot *slot, gxs_origin_part part, int index);

    /* For a frame in which it sent no polygon: the reason, or NULL. */
    const char *(*why_empty)(const gxs_slot *slot, const gxs_draw_context *context);
};

extern const gxs_drawable gxs_drawable_model, gxs_drawable_list, gxs_drawable_sprite, gxs_drawable_trace;

/* A box in world space. */
typedef struct {
    double low[3], high[3];
} gxs_bounds;

struct gxs_stage {
    const gxs_assets *assets;
    gxs_arena arena;
    gxs_slot *slots;
    int slot_count;

    gxs_placement placements[GXS_MAX_PLACEMENTS];
    int placement_count;
    gxs_g3d_file *found_files[GXS_MAX_PLACEMENTS]; /* by placement: what a search opened, or NULL */
    const char *textures_from;
    bool no_search;
    gxs_container_options search;

    gxs_scene asked_scene, scene;
    gxs_bounds bounds; /* around every frame, as last measured */
    bool has_bounds;
};

static inline gxs_slot *gxs_slot_at(const gxs_stage *stage, int index) {
    return index >= 0 && index < stage->slot_count ? &stage->slots[index] : NULL;
}

static inline const char *gxs_slot_file(const gxs_slot *slot) {
    return slot->instance.asset->source->name;
}

/* ---- cast.c: what is drawn */

bool gxs_cast_instances(gxs_stage *stage, const gxs_stage_options *options, gxs_notes *notes, gxs_error *error);

/* The drawable operand that a file or a request at `operand` belongs to. */
int gxs_owner_of(const gxs_stage *stage, int operand);

/* ---- picks.c */

/* Whether a pick names the thing called `name`, which is number `number` and lies in `asset`. A pick is tried against
 * everything in one way before it is tried in the next. */
typedef enum { GXS_BY_NAME, GXS_BY_FILE, GXS_BY_NUMBER, GXS_MATCH_WAYS } gxs_match_way;
bool gxs_pick_matches(const gxs_pick *pick, gxs_match_way way, const char *name, const gxs_asset *asset, int number);

/* Adds name number `number` to a list for a message, which stays short. */
void gxs_list_name(gxs_buffer *list, const char *name, int number);

/* What a pick that matched nothing could have named. Set `wanted`, offer each name, and fail, which frees it. */
typedef struct {
    const char *wanted, *nearest, *last;
    int likeness, count;
    gxs_buffer list;
} gxs_choices;

void gxs_offer_choice(gxs_choices *choices, const char *name);
bool gxs_fail_with_choices(gxs_choices *choices, const char *file, const char *noun, gxs_error *error);

/* ---- clips.c: which animations play */

bool gxs_cast_clips(gxs_stage *stage, const gxs_stage_options *options, gxs_notes *notes, gxs_error *error);

/* ---- wardrobe.c: which textures are loaded */

/* Puts a set among those of an instance, after the ones that it has. It is loaded once, however many use it. `set` and
 * `name` must outlast the stage. */
bool gxs_give_textures(gxs_stage *stage, gxs_slot *slot, const char *name, const gxs_g3d_texture_set *set,
                       gxs_error *error);

/* Gives an instance every texture file that was named: first those that belong to it. */
bool gxs_give_named_textures(gxs_stage *stage, gxs_slot *slot, gxs_error *error);

/* Looks for what each model lacks, places everything and binds it. */
bool gxs_dress_instances(gxs_stage *stage, gxs_notes *notes, gxs_error *error);

/* ---- search.c */

bool gxs_search_textures(gxs_stage *stage, gxs_slot *slot, gxs_notes *notes, gxs_error *error);

/* ---- send.c */

gxs_draw_context gxs_slot_context(const gxs_stage *stage, const gxs_slot *slot, const gxs_view *view, gxs_fx32 time);

/* An instance with the global state before it. */
bool gxs_send_slot(const gxs_stage *stage, const gxs_slot *slot, const gxs_view *view, gxs_fx32 time, gxs_bus *bus,
                   gxs_error *error);

/* ---- framing.c */

/* Fills in what the camera leaves open. Fails only if memory runs out. */
bool gxs_frame_camera(gxs_stage *stage, gxs_camera *camera, unsigned framing, gxs_error *error);

#endif

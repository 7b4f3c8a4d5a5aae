/* A stage turns opened files and a scene into frames. It chooses what to draw, finds and places the textures, aims
 * the camera, and sends a frame to a bus with the origin of every write.
 *
 *     gxs_assets *assets = gxs_assets_open(names, count, NULL, &notes, &error);
 *     gxs_stage *stage = gxs_stage_create(assets, NULL, &notes, &error);
 *     gxs_stage_draw(stage, 0, hw, &frame, &notes, &error);
 *
 * Stages share no state, and any number of threads may use the calls that take a const stage. */
#ifndef GXSCOPE_STAGE_H
#define GXSCOPE_STAGE_H

#include "gxscope/assets.h"
#include "gxscope/decode.h"
#include "gxscope/runtime.h"
#include "gxscope/scene.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gxs_stage gxs_stage;

enum { GXS_MAX_INSTANCES = 255, GXS_MAX_CLIPS = 16 /* that play on one model */ };

/* ---- Choosing what to draw
 *
 * Each name given to gxs_assets_open (an operand) that holds something drawable adds its first such thing. Other
 * files, and the requests below, belong to the nearest drawable operand at or before their own; those that come
 * before all of them (operand -1, say) belong to the first. */

/* A name as it is stored, a number from 0, or the name of the file or member that holds it. */
typedef struct {
    int operand;
    const char *name; /* also "all" for models, and "none" for animations */
    gxs_fx32 weight;  /* of a joint animation in a blend; usually GXS_FX_ONE */
} gxs_pick;

/* Scale, then rotation about X, Y and Z in degrees, then translation. */
typedef struct {
    gxs_fx32 scale[3], rotation[3], position[3];
} gxs_transform;

gxs_transform gxs_transform_identity(void);

typedef struct {
    int operand;
    gxs_transform transform;
} gxs_operand_transform;

/* A texture for a display list: a PNG file, or texels and colours as they lie in video memory. The index data of a
 * 4x4 texture follows its texels. What is left zero is guessed from the sizes. */
typedef struct {
    int operand;
    const char *name; /* for messages */
    gxs_bytes texels, palette;
    gxs_texture_format format;
    int width, height;
    bool transparent_0;
} gxs_raw_texture;

/* AUTO draws both faces, unless a list is so long that they might not fit in polygon RAM. */
typedef enum { GXS_CULL_AUTO, GXS_CULL_NONE, GXS_CULL_BACK, GXS_CULL_FRONT } gxs_culling;

/* How automatic framing goes about it; these may be combined. */
enum {
    GXS_FRAMING_ORBIT = 1,     /* keep everything in view through a whole turn of gxs_camera_orbit */
    GXS_FRAMING_KEEP_SIDE = 2, /* do not go round to another side, even if every polygon faces away */
};

/* All zeros is the default. Nothing here needs to outlast gxs_stage_create. */
typedef struct {
    const gxs_pick *models; /* in place of an operand's first */
    size_t model_count;
    const gxs_pick *animations; /* in place of the first of each file of that kind */
    size_t animation_count;
    const gxs_operand_transform *transforms;
    size_t transform_count;
    const gxs_raw_texture *textures;
    size_t texture_count;
    gxs_culling list_culling; /* for display lists */

    const gxs_scene *scene; /* NULL for gxs_given_scene */
    unsigned framing;
    const char *textures_from;    /* NULL, or a folder, archive or ROM to look in for missing textures */
    bool no_search;               /* do not look for them around the model */
    gxs_container_options search; /* its `user` must outlast the stage */

    const gxs_asset *only; /* if not NULL, its thing number `only_index` is drawn alone, whatever is picked */
    int only_index;
} gxs_stage_options;

/* How many things to draw an asset holds. */
int gxs_thing_count(const gxs_asset *asset);

/* The last scene among the assets, or the default one. */
gxs_scene gxs_given_scene(const gxs_assets *assets);

/* `assets` must outlast the stage, and `options` may be NULL. The notes tell of textures that were found or are
 * missing, and of animations that fit nothing. */
gxs_stage *gxs_stage_create(const gxs_assets *assets, const gxs_stage_options *options, gxs_notes *notes,
                            gxs_error *error);
void gxs_stage_destroy(gxs_stage *stage); /* NULL is allowed */

/* ---- What is on it. Pointers last until the stage is next changed. */

/* One thing that is drawn. The `model` of an origin is its index. */
typedef struct {
    const char *kind; /* "model", "display list", "cell sprite", "trace" */
    const char *name; /* unescaped */
    const gxs_asset *asset;
    gxs_transform transform;
    gxs_actor actor; /* the model with its bindings, animations and hidden parts; `model` is NULL for other kinds */
    const gxs_sprite *sprite; /* NULL for other kinds */
} gxs_instance;

const gxs_assets *gxs_stage_assets(const gxs_stage *stage);
int gxs_stage_instance_count(const gxs_stage *stage);
const gxs_instance *gxs_stage_instance(const gxs_stage *stage, int index); /* NULL if there is no such */

/* Every texture set in video memory, in the order of loading. */
int gxs_stage_placement_count(const gxs_stage *stage);
const gxs_placement *gxs_stage_placement(const gxs_stage *stage, int index);

/* The length of the longest animation; at least 1. */
int gxs_stage_frame_count(const gxs_stage *stage);

/* False for a trace and the like, which bring their own camera. */
bool gxs_stage_uses_camera(const gxs_stage *stage);

/* The scene in use, with every value of its camera filled in; and the same as it was asked for. */
const gxs_scene *gxs_stage_scene(const gxs_stage *stage);
const gxs_scene *gxs_stage_asked_scene(const gxs_stage *stage);

/* ---- Changing it. Only gxs_stage_set_scene moves the camera. */

/* Frames whatever the camera leaves open, from the polygons of every frame. That is quick if the eye is given.
 * Fails, changing nothing, if the camera could see nothing: its eye is on its target, or near is not before far. */
bool gxs_stage_set_scene(gxs_stage *stage, const gxs_scene *scene, unsigned framing, gxs_error *error);

/* Replaces a model's animations, and looks for the textures that they name. */
bool gxs_stage_set_clips(gxs_stage *stage, int instance, const gxs_clip *clips, int count, gxs_notes *notes,
                         gxs_error *error);

/* Leaves out, or brings back, the shapes of a node, a material or a shape; or with GXS_PART_MODEL a whole instance. */
void gxs_stage_hide(gxs_stage *stage, int instance, gxs_origin_part part, int index, bool hidden);

/* ---- Frames. `time` counts frames, with 12 fraction bits; each animation loops by its own length. */

/* Sends the set-up, the textures, every instance and the swap to an engine that was just reset, and ends with
 * gxs_bus_frame(bus, frame). If a model is damaged this fails, but all else has been sent and drawn. */
bool gxs_stage_send(const gxs_stage *stage, gxs_fx32 time, gxs_bus *bus, gxs_frame *frame, gxs_error *error);

/* After gxs_stage_send: warns of a hung engine and of full polygon or vertex RAM, and says why a frame is empty. */
void gxs_stage_explain(const gxs_stage *stage, gxs_fx32 time, const gxs_bus *bus, const gxs_frame *frame,
                       gxs_notes *notes);

/* Resets the engine, sends, and explains unless `notes` or `frame` is NULL. */
bool gxs_stage_draw(const gxs_stage *stage, gxs_fx32 time, gxs_hw *hw, gxs_frame *frame, gxs_notes *notes,
                    gxs_error *error);

/* ---- Origins */

/* Names are unescaped, and NULL where the origin has none. */
typedef struct {
    const gxs_instance *instance; /* NULL for the scene's set-up */
    const char *file;
    uint32_t line; /* in a trace, or in the text that a model was made from; otherwise 0 */
    const char *names[GXS_PART_COUNT];
} gxs_place;

gxs_place gxs_stage_locate(const gxs_stage *stage, const gxs_origin *origin);
gxs_namer gxs_stage_namer(const gxs_stage *stage);

/* Appends `ship.nsbmd: offset 0x2c0, node 1 "arm", ...`, safe to print. */
void gxs_stage_describe_origin(const gxs_stage *stage, const gxs_origin *origin, gxs_buffer *out);

#ifdef __cplusplus
}
#endif
#endif

/* Opening FILE...: each name becomes the files in it that are of a known format (sources), and each source becomes
 * what can be drawn or drawn with (assets). Model formats other than G3D arrive here as G3D files. */
#ifndef GXSCOPE_ASSETS_H
#define GXSCOPE_ASSETS_H

#include "gxscope/container.h"
#include "gxscope/g3d.h"
#include "gxscope/image.h"
#include "gxscope/pvr.h"
#include "gxscope/scene.h"
#include "gxscope/sprite.h"
#include "gxscope/trace.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Formats */

typedef struct {
    const char *id;          /* "nsbmd": its usual extension */
    const char *description; /* "model" */
} gxs_format;

/* The format of unpacked bytes. False, leaving `format` as it is, if it is none that we know. */
bool gxs_format_of(gxs_bytes bytes, gxs_format *format);

/* The same for a member: a container has none, and a display list inside one counts only if it draws. */
bool gxs_member_format(const gxs_member *member, gxs_format *format);

/* For gxs_container_options. */
gxs_evidence gxs_recognize(gxs_bytes bytes);

/* ---- Assets */

typedef struct {
    const char *name; /* FILE or FILE#member: for messages, and to open it again */
    gxs_bytes bytes;  /* unpacked, with a zero byte after them */
    gxs_format format;
    size_t operand;   /* which of the names it came from */
    bool one_of_many; /* it was not named itself, but found in a ROM, an archive or a wrapper of several files */
} gxs_source;

typedef enum {
    GXS_ASSET_G3D,
    GXS_ASSET_TRACE,
    GXS_ASSET_LIST,
    GXS_ASSET_IMAGE,
    GXS_ASSET_SCENE,
    GXS_ASSET_SPRITE,
    GXS_ASSET_PALETTE,
    GXS_ASSET_CLIPS, /* an MTA that was given without a model, and has only `skeleton` */
} gxs_asset_kind;

/* From this offset of an imported G3D file on, the bytes were made from that line of its source. */
typedef struct {
    uint32_t offset, line;
} gxs_line_mark;

typedef struct {
    const char *name;
    double seconds;
    size_t track_count;
} gxs_clip_facts;

/* What a GOM or an MTA says that G3D has no place for. */
typedef struct {
    const char *signature;       /* the skeleton's SHA-256, in hexadecimal */
    const gxs_clip_facts *clips; /* of that file alone */
    size_t clip_count;
} gxs_skeleton_facts;

typedef struct {
    gxs_asset_kind kind;
    const gxs_source *source;
    union {
        gxs_g3d_file *g3d;
        gxs_trace *trace;
        gxs_bytes list; /* what goes to GXFIFO: a view into the source's bytes */
        gxs_image image;
        const gxs_scene *scene;
        gxs_sprite_part sprite;
        const gxs_pvp *palette;
    };
    const gxs_line_mark *lines; /* by rising offset */
    size_t line_count;
    const gxs_skeleton_facts *skeleton; /* of a GOM's model or of an MTA; else NULL */
} gxs_asset;

typedef struct gxs_assets gxs_assets;

/* Opens each name as gxs_member_open does. `options` may be NULL, and its `recognize` is not used.
 *
 * A file that is named and is bad or of no known format is an error, as is a container with nothing of use in it.
 * A damaged member of a container is left out with a warning. */
gxs_assets *gxs_assets_open(const char *const *names, size_t count, const gxs_container_options *options,
                            gxs_notes *notes, gxs_error *error);

/* The same for one member that is open already, with gxs_recognize among its options. */
gxs_assets *gxs_assets_open_member(const gxs_member *member, gxs_notes *notes, gxs_error *error);
void gxs_assets_free(gxs_assets *assets); /* NULL is allowed */

/* In the order of the names, and of the members in each. One source may give several. NULL past the last. */
size_t gxs_assets_count(const gxs_assets *assets);
const gxs_asset *gxs_assets_get(const gxs_assets *assets, size_t index);

/* A member that was left out because it is damaged. */
typedef struct {
    const char *name;
    const char *cause; /* "PLACE: CAUSE", safe to print */
} gxs_loss;

const gxs_loss *gxs_assets_loss(const gxs_assets *assets, size_t index); /* NULL past the last */

/* Each file on disk that was read, for watching; NULL past the last. */
const char *gxs_assets_path(const gxs_assets *assets, size_t index);

/* The line of the source that an offset of an imported G3D file was made from, or 0. */
uint32_t gxs_asset_line(const gxs_asset *asset, uint32_t offset);

#ifdef __cplusplus
}
#endif
#endif

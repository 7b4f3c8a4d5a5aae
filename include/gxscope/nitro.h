/* The NITRO intermediate files, which exporters write: imd (model), ica, iva, ima, itp and ita (animations), and isd
 * (scene). They are XML, in any encoding that text.h reads. Errors are "NAME: line N: <element>: CAUSE". */
#ifndef GXSCOPE_NITRO_H
#define GXSCOPE_NITRO_H

#include "gxscope/g3d.h"
#include "gxscope/scene.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    const char *extension;   /* "ica", which is also the name of the root element */
    const char *description; /* "joint animation" */
    bool is_scene;
    gxs_g3d_kind kind; /* what it converts to, unless it is a scene */
} gxs_nitro_format;

/* Tells the format from the start of a file. NULL if it is none of these. */
const gxs_nitro_format *gxs_nitro_identify(gxs_bytes bytes);

/* Is told, by rising offset, that the bytes from there on were made from that line; 0 is no line in particular. */
typedef struct {
    void (*mark)(void *user, uint32_t offset, uint32_t line);
    void *user;
} gxs_nitro_tracer;

/* Replaces the contents of `out` with the G3D file for a model or an animation, which is named after the last
 * component of `name`. An nsbmd has the model's textures in it. `tracer` and `notes` may be NULL. */
bool gxs_nitro_convert(const char *name, gxs_bytes bytes, gxs_buffer *out, const gxs_nitro_tracer *tracer,
                       gxs_notes *notes, gxs_error *error);

/* Changes what the file sets and keeps the rest of `scene`. After a failure nothing has changed. */
bool gxs_isd_read(const char *name, gxs_bytes bytes, gxs_scene *scene, gxs_notes *notes, gxs_error *error);

/* Appends an isd that gxs_isd_read turns back into a scene that draws the same. What is left to automatic framing
 * is left out. */
void gxs_isd_write(const gxs_scene *scene, gxs_buffer *text);

#ifdef __cplusplus
}
#endif
#endif

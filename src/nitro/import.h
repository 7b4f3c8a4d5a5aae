/* What the readers of models and animations share. Each turns the <body> of a document into drafts. */
#ifndef GXS_NITRO_IMPORT_H
#define GXS_NITRO_IMPORT_H

#include "gxscope/g3d_build.h"
#include "gxscope/nitro.h"
#include "nitro/xml.h"

/* The elements that the parts of the G3D file were made from, each list in the order of those parts. */
typedef struct {
    const gxs_xml_element *info;
    gxs_xml_list nodes, materials, shapes; /* joints count as nodes, and targets as materials */
    gxs_xml_list textures, palettes;
    const unsigned *command_lines[GXS_G3D_MAX_ENTRIES]; /* for each shape, of each command of its draft */
} gxs_nitro_sources;

typedef struct {
    gxs_xml *xml;
    const gxs_xml_element *body;
    gxs_g3d_name name;
    gxs_g3d_builder *builder;
    gxs_nitro_sources sources;
} gxs_nitro_import;

void gxs_import_imd(gxs_nitro_import *import);
void gxs_import_ica(gxs_nitro_import *import);
void gxs_import_iva(gxs_nitro_import *import);
void gxs_import_ima(gxs_nitro_import *import);
void gxs_import_itp(gxs_nitro_import *import);
void gxs_import_ita(gxs_nitro_import *import);

/* ---- document.c */

/* Decodes and parses a file into `xml`, whose arena the caller frees. Returns its <body>, or NULL on failure. */
const gxs_xml_element *gxs_nitro_open(gxs_xml *xml, gxs_bytes bytes);

extern const char *const gxs_texmtx_words[]; /* by gxs_g3d_texmtx_mode */

/* ---- names.c */

gxs_g3d_name gxs_nitro_name(gxs_xml *xml, const gxs_xml_element *element, const char *attribute);

typedef enum { GXS_REPEATS_WARN, GXS_REPEATS_FAIL } gxs_repeat_rule;

/* Names that only the cut makes equal are a failure. For names that are the same outright, `rule` decides. */
void gxs_nitro_check_names(gxs_xml *xml, gxs_xml_list list, const char *attribute, gxs_repeat_rule rule);

/* ---- curves.c */

/* Reads the element that opens an animation. */
gxs_animation_draft gxs_nitro_begin_animation(gxs_nitro_import *import, const char *info_name);

/* The array of an animation's nodes or materials. */
gxs_xml_list gxs_nitro_animated(gxs_xml *xml, const gxs_xml_element *body, const char *name, int frame_count);

/* Blank targets, named by the `material_name` of each element of the array `name`. */
gxs_target_draft *gxs_nitro_targets(gxs_nitro_import *import, const char *name, gxs_animation_draft *draft);
void gxs_nitro_finish_animation(gxs_nitro_import *import, const gxs_animation_draft *draft);

/* The stretch of `pool` that `data_head` and `data_size` select, cut to `limit` values. */
gxs_xml_values gxs_nitro_stretch(gxs_xml *xml, const gxs_xml_element *element, gxs_xml_values pool, size_t limit);

/* The curve that an element selects. It is empty if there is no element. */
gxs_curve gxs_nitro_curve(gxs_xml *xml, const gxs_xml_element *element, gxs_xml_values pool, int frame_count);

/* Three curves that G3D holds as one, and how to make a sample of `width` values out of theirs. */
typedef struct {
    size_t width;
    bool angles; /* which are interpolated the short way round */
    void (*join)(const double parts[3], double *sample);
} gxs_curve_joiner;

gxs_curve gxs_nitro_join_curves(gxs_xml *xml, const gxs_curve curves[3], int frame_count,
                                const gxs_curve_joiner *joiner);

/* ---- lines.c */

/* Reports which lines the bytes of the finished file came from. */
bool gxs_nitro_trace_lines(const gxs_nitro_import *import, gxs_bytes bytes, const gxs_nitro_tracer *tracer);

#endif

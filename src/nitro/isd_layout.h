/* The elements and attributes of an isd, and where each lives in a gxs_scene. Reading and writing both go by it. */
#ifndef GXS_NITRO_ISD_LAYOUT_H
#define GXS_NITRO_ISD_LAYOUT_H

#include "nitro/xml.h"

enum { GXS_ISD_EXTENSION_VERSION = 1, GXS_ISD_MAX_ATTRIBUTE_VALUES = 4 };

typedef enum {
    GXS_ISD_BOOL,
    GXS_ISD_U8,
    GXS_ISD_U16,
    GXS_ISD_S16,
    GXS_ISD_FX32,
    GXS_ISD_U32,
    GXS_ISD_RGB
} gxs_isd_type;

typedef struct {
    const char *attribute; /* NULL for the element's text */
    gxs_isd_type type;
    size_t offset;
    size_t count;             /* of numbers in the file, where a colour has three */
    gxs_xml_range range;      /* of numbers */
    const char *const *words; /* for false and for true */
    bool clamps;              /* a number past the range is taken as its end */
    size_t given;             /* the offset of the flag that says it is set, or 0 */
} gxs_isd_field;

/* Both lists end with an item that is all zeros; either may be NULL. */
typedef struct gxs_isd_element {
    const char *name;
    const gxs_isd_field *fields;
    const struct gxs_isd_element *children;
} gxs_isd_element;

extern const gxs_isd_element gxs_isd_body;

/* A further child of <body>, with a version of its own, for what a scene has and the format lacks. */
extern const gxs_isd_element gxs_isd_extension;

#endif

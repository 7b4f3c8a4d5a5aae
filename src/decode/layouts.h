/* What the words of each command and register mean, as tables. */
#ifndef GXS_DECODE_LAYOUTS_H
#define GXS_DECODE_LAYOUTS_H

#include "gxscope/gx.h"

typedef enum {
    GXS_SHOW_UNSIGNED,
    GXS_SHOW_FLAG,
    GXS_SHOW_FIXED, /* signed, with `scale` fraction bits */
    GXS_SHOW_HEX,   /* shifted left by `scale` */
    GXS_SHOW_CHOICE,
    GXS_SHOW_RGB,
    GXS_SHOW_TEXELS,
    GXS_SHOW_LIGHTS,
    GXS_SHOW_ROW,   /* `count` whole words of fx32 */
    GXS_SHOW_BYTES, /* `count` whole words, a byte at a time */
} gxs_field_style;

/* A layout is an array of these that ends with one that has no name. */
typedef struct {
    const char *name;
    gxs_field_style style;
    gxs_field bits;
    uint8_t word, count, scale;
    const char *const *choices;
} gxs_field_layout;

typedef struct {
    const char *name;
    uint32_t address;
    uint8_t size;  /* of one element, in bytes */
    uint8_t count; /* of elements */
    const gxs_field_layout *fields;
} gxs_register_layout;

/* NULL for a command without parameters. */
const gxs_field_layout *gxs_command_layout(uint8_t opcode);

/* The register that holds the byte at `address`, or NULL. */
const gxs_register_layout *gxs_register_at(uint32_t address);

extern const char *const gxs_matrix_mode_names[4],
    *const gxs_primitive_names[4], *const gxs_polygon_mode_names[4], *const gxs_texture_format_names[8];

#endif

/* The hardware's words as text: the fields of commands and registers, origins, and names for what observers see.
 * The text is the same on every machine and in every locale. */
#ifndef GXSCOPE_DECODE_H
#define GXSCOPE_DECODE_H

#include "gxscope/base.h"
#include "gxscope/hw.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Fields */

enum { GXS_MAX_DECODED_FIELDS = 16, GXS_MAX_FIELD_NUMBERS = 16 };

typedef enum { GXS_VALUE_WORD, GXS_VALUE_FLAG, GXS_VALUE_NUMBER, GXS_VALUE_LIST } gxs_value_type;

typedef struct {
    char name[24];  /* "alpha", "row 2", "color[3]" */
    char value[72]; /* "31", "modulate", "on", "(1, 0, -0.5)" */

    /* Unless it is a word, the same value exactly. A flag is 0 or 1. */
    gxs_value_type type;
    int count, fraction_bits;
    int64_t numbers[GXS_MAX_FIELD_NUMBERS];
} gxs_decoded_field;

/* The same command, or the same bytes of a register, always gives the same fields in the same order. */
typedef struct {
    char name[24]; /* "POLYGON_ATTR", "CLEAR_COLOR"; a number for what the hardware does not define */
    int field_count;
    gxs_decoded_field fields[GXS_MAX_DECODED_FIELDS];
} gxs_decoded;

void gxs_decode_command(uint8_t opcode, const uint32_t *params, gxs_decoded *decoded);

/* The fields that an access of `size` bytes covers. */
void gxs_decode_register(uint32_t address, int size, uint32_t value, gxs_decoded *decoded);

/* Appends "mode modulate, front faces, alpha 31": a flag by its name alone, and only if it is on. */
void gxs_describe_fields(gxs_buffer *out, const gxs_decoded *decoded);

/* Appends "alpha 31 became 30, fog off became on", for two uses of one command or register. Returns how many fields
 * differ, which is 0 for words that differ only in bits that the hardware ignores. */
int gxs_describe_changes(gxs_buffer *out, const gxs_decoded *before, const gxs_decoded *after);

/* Decodes and appends the fields of a command. */
void gxs_describe_command(gxs_buffer *out, uint8_t opcode, const uint32_t *params);

/* ---- Numbers, returned by value for use in a printf: gxs_fixed_text(x, 12).text */

typedef struct {
    char text[72];
} gxs_number_text;

/* "-0.5": rounded to four decimals, which tell all values with up to 12 fraction bits apart. */
gxs_number_text gxs_fixed_text(int32_t value, int fraction_bits);

/* "(1, 0, -0.5)", of up to four values. */
gxs_number_text gxs_vector_text(const int32_t *values, int count, int fraction_bits);

gxs_number_text gxs_rgb15_text(uint32_t color);  /* "(31, 0, 0)" */
gxs_number_text gxs_color_text(gxs_color color); /* "(63, 0, 0) alpha 31" */

/* ---- Origins */

typedef enum { GXS_PART_MODEL, GXS_PART_NODE, GXS_PART_MATERIAL, GXS_PART_SHAPE, GXS_PART_COUNT } gxs_origin_part;

/* Gives names to the indices in an origin. `name` returns NULL if it knows none; its text need not be safe to print. */
typedef struct {
    const void *user;
    const char *(*name)(const void *user, const gxs_origin *origin, gxs_origin_part part);
    /* May be NULL. Appends the SBC instruction at the origin's sbc_offset, safe to print. Returns its size, or 0. */
    uint32_t (*describe_sbc)(const void *user, const gxs_origin *origin, gxs_buffer *out);
} gxs_namer;

int gxs_origin_index(const gxs_origin *origin, gxs_origin_part part); /* may be GXS_NO_INDEX */
const char *gxs_origin_part_name(gxs_origin_part part);               /* "node" */

/* Appends `offset 0x2c0, node 1 "arm", material 0 "skin", shape 2 "hand", SBC 0x1a4`, or `line 12`, or `set-up` for a
 * write that belongs to no file. `namer` may be NULL. */
void gxs_describe_origin(gxs_buffer *out, const gxs_origin *origin, const gxs_namer *namer);

/* ---- Names. Each `_name` is a stable word for JSON and scripts, and each `_text` explains it in a phrase. */

const char *gxs_polygon_fate_name(gxs_polygon_fate fate); /* "out-of-view" */
const char *gxs_polygon_fate_text(gxs_polygon_fate fate); /* "dropped: it lies wholly outside the view" */
const char *gxs_fragment_outcome_name(gxs_fragment_outcome outcome);
const char *gxs_fragment_outcome_text(gxs_fragment_outcome outcome);
const char *gxs_fault_name(gxs_fault fault);
const char *gxs_fault_text(gxs_fault fault);
const char *gxs_pixel_stage_name(gxs_pixel_stage stage);
const char *gxs_hw_status_name(gxs_hw_status status);
const char *gxs_texture_format_name(gxs_texture_format format);
const char *gxs_primitive_name(gxs_primitive primitive);
const char *gxs_matrix_mode_name(gxs_matrix_mode mode);
const char *gxs_polygon_mode_name(gxs_polygon_mode mode);

/* Appends "MTX_POP (line 12): matrix stack underflow". */
void gxs_describe_fault(gxs_buffer *out, const gxs_fault_event *fault, const gxs_namer *namer);

#ifdef __cplusplus
}
#endif
#endif

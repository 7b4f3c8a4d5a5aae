/* What GOMT0001 has, as tables that say where each value goes. */
#ifndef GXS_GOM_TEXT_LAYOUT_H
#define GXS_GOM_TEXT_LAYOUT_H

#include "gom/gom.h"

typedef enum {
    GOMT_INTEGER,  /* int32_t */
    GOMT_UNSIGNED, /* uint32_t */
    GOMT_FLOAT,
    GOMT_STRING,
    GOMT_VECTOR,  /* exactly `count` floats */
    GOMT_WEIGHTS, /* up to `count` floats */
    GOMT_BONES,   /* up to `count` uint32_t */
    GOMT_MATRIX,
    GOMT_GROUP,    /* an object whose fields belong to the record around it */
    GOMT_OBJECTS,  /* lists of at most `count`: of records, */
    GOMT_INDICES,  /* of gxs_gom_index, */
    GOMT_MATRICES, /* and of gxs_gom_matrix */
} gxs_gomt_type;

typedef struct gxs_gomt_record gxs_gomt_record;

typedef struct {
    const char *name;
    gxs_gomt_type type;
    bool required;
    size_t offset;
    size_t count;
    const gxs_gomt_record *record;
    size_t count_offset; /* of a list's size_t */
} gxs_gomt_field;

/* A record in a list starts with its place. */
struct gxs_gomt_record {
    const char *what;
    const gxs_gomt_field *fields;
    size_t field_count;
    size_t size;
    const void *defaults; /* NULL for zeros */
};

typedef struct {
    gxs_gom gom;
    int32_t stated_bones; /* or -1 */
} gxs_gomt_document;

/* Its fields are the sections, and its record is a gxs_gomt_document. */
extern const gxs_gomt_record gxs_gomt_file;

#endif

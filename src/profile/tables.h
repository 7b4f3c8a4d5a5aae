/* A profile as tables, made once for both the terminal and the page. */
#ifndef GXS_PROFILE_TABLES_H
#define GXS_PROFILE_TABLES_H

#include "gxscope/profile.h"

enum { GXS_MAX_COLUMNS = 12, GXS_MAX_CELL = 72, GXS_WHOLE_BAR = 1000 };

typedef struct {
    char cells[GXS_MAX_COLUMNS][GXS_MAX_CELL]; /* safe to print */
    int bar;                                   /* up to GXS_WHOLE_BAR */
} gxs_row;

/* The first column is a name, and the others are aligned right. */
typedef struct {
    const char *title;
    const char *headings[GXS_MAX_COLUMNS + 1]; /* ends with NULL */
    bool has_bars;
    bool is_long; /* a terminal may show only its start */
    gxs_buffer rows;
} gxs_table;

typedef enum {
    GXS_TABLE_BUDGETS,
    GXS_TABLE_COSTS, /* and one more for each further breakdown */
    GXS_TABLE_POLYGONS = GXS_TABLE_COSTS + GXS_BREAKDOWN_COUNT,
    GXS_TABLE_ENGINE,
    GXS_TABLE_MEMORY,
    GXS_TABLE_OVERDRAW,
    GXS_TABLE_LINES,
    GXS_TABLE_COUNT,
} gxs_table_id;

/* A table with nothing to tell has no rows. The caller frees `rows`, which has failed if memory ran out. */
gxs_table gxs_make_table(const gxs_profile *profile, gxs_table_id id);

static inline size_t gxs_row_count(const gxs_table *table) {
    return table->rows.size / sizeof(gxs_row);
}

static inline const gxs_row *gxs_row_at(const gxs_table *table, size_t index) {
    return (const gxs_row *)table->rows.data + index;
}

/* Appends "frame 4 of 30", and what makes it a failure if anything does. It needs no escaping. */
void gxs_write_verdict(gxs_buffer *out, const gxs_profile *profile);

/* `part` of `whole` in thousandths, rounded; 0 if the whole is. */
uint64_t gxs_thousandths(uint64_t part, uint64_t whole);

#endif

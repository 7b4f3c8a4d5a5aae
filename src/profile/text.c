/* A profile for a terminal. */
#include "profile/tables.h"

#include "base/utf8.h"

enum { BAR_WIDTH = 16 };

static void write_line(gxs_buffer *out, const char *const *cells, const int *widths, int columns, int bar) {
    gxs_buffer_printf(out, "  %s%*s", cells[0], widths[0] - gxs_utf8_columns(cells[0]), "");
    for (int i = 1; i < columns; i++) {
        gxs_buffer_printf(out, "  %*s%s", widths[i] - gxs_utf8_columns(cells[i]), "", cells[i]);
    }
    int length = (bar * BAR_WIDTH + GXS_WHOLE_BAR / 2) / GXS_WHOLE_BAR;
    gxs_buffer_printf(out, "%s%.*s\n", length ? "  " : "", length, "################");
}

static void write_table(gxs_buffer *out, const gxs_table *table, size_t max_rows) {
    size_t count = gxs_row_count(table);
    size_t shown = table->is_long && max_rows && count > max_rows ? max_rows : count;
    int widths[GXS_MAX_COLUMNS] = {0};
    int columns = 0;
    for (; table->headings[columns]; columns++) {
        widths[columns] = gxs_utf8_columns(table->headings[columns]);
        for (size_t i = 0; i < shown; i++) {
            int width = gxs_utf8_columns(gxs_row_at(table, i)->cells[columns]);
            widths[columns] = width > widths[columns] ? width : widths[columns];
        }
    }
    gxs_buffer_printf(out, "\n%s\n", table->title);
    write_line(out, table->headings, widths, columns, 0);
    for (size_t i = 0; i < shown; i++) {
        const gxs_row *row = gxs_row_at(table, i);
        const char *cells[GXS_MAX_COLUMNS];
        for (int c = 0; c < GXS_MAX_COLUMNS; c++) {
            cells[c] = row->cells[c];
        }
        write_line(out, cells, widths, columns, row->bar);
    }
    if (shown < count) {
        gxs_buffer_printf(out, "  and %zu more\n", count - shown);
    }
}

bool gxs_profile_write_text(const gxs_profile *profile, size_t max_rows, gxs_buffer *out, gxs_error *error) {
    gxs_buffer_printf(out, "%s, ", profile->title);
    gxs_write_verdict(out, profile);
    gxs_buffer_printf(out, "\n");
    bool failed = false;
    for (int id = 0; id < GXS_TABLE_COUNT; id++) {
        gxs_table table = gxs_make_table(profile, (gxs_table_id)id);
        if (gxs_row_count(&table)) {
            write_table(out, &table, max_rows);
        }
        failed |= table.rows.failed;
        gxs_buffer_free(&table.rows);
    }
    return (!failed && !out->failed) || GXS_FAIL_MEMORY(error);
}

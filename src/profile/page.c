/* A profile as one HTML page. */
#include "gxscope/markup.h"
#include "profile/charts.h"
#include "profile/profile.h"
#include "profile/tables.h"

#include <inttypes.h>

enum { NEARLY_FULL = 800 }; /* thousandths */

static const char style[] =
    ":root{color-scheme:light dark;--page:#f3f4f7;--card:#fff;--ink:#1c2130;--soft:#667085;--rule:#e4e7ec;"
    "--accent:#3563d8;--high:#d9820b;--over:#d92d3f}\n"
    "@media(prefers-color-scheme:dark){:root{--page:#12141c;--card:#1c202c;--ink:#e6e9f2;--soft:#97a0b5;"
    "--rule:#2e3445;--accent:#6d95ff}}\n"
    "body{margin:0 auto;padding:24px;max-width:1240px;background:var(--page);color:var(--ink);"
    "font:14px/1.45 system-ui,sans-serif}\n"
    "h1{margin:0;font-size:22px;overflow-wrap:anywhere}h2{margin:0 0 10px;font-size:15px}\n"
    "p,figcaption,small,th{color:var(--soft)}p{margin:4px 0 12px}\n"
    ".row{display:grid;gap:14px;margin-bottom:14px;grid-template-columns:repeat(auto-fit,minmax(min(480px,100%),1fr))}"
    "\n"
    ".gauges{grid-template-columns:repeat(auto-fit,minmax(160px,1fr))}\n"
    ".maps{grid-template-columns:repeat(auto-fit,minmax(260px,1fr))}\n"
    "section,figure{margin:0;padding:14px 16px;background:var(--card);border:1px solid var(--rule);border-radius:10px;"
    "min-width:0}\n"
    "body>section{margin-bottom:14px}section .row{margin:0}\n"
    ".row>section:last-child:nth-child(odd){grid-column:1/-1}\n"
    ".gauges b{display:block;font-size:24px}\n"
    "img{display:block;width:100%;margin-bottom:8px;image-rendering:pixelated;border-radius:4px}\n"
    ".key{display:inline-block;width:22px;text-align:center;font-size:12px}\n"
    ".scroll{max-height:380px;overflow:auto}\n"
    "table{width:100%;border-collapse:collapse;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:3px 6px;text-align:right;white-space:nowrap;border-bottom:1px solid var(--rule)}\n"
    "th{font-weight:500;position:sticky;top:0;background:var(--card)}th:first-child,td:first-child{text-align:left}\n"
    ".bar{min-width:60px;height:8px;margin:4px 0;border-radius:4px;background:var(--rule);overflow:hidden}\n"
    ".bar i{display:block;height:100%;background:var(--accent)}\n"
    ".high i{background:var(--high)}.over i{background:var(--over)}.over b{color:var(--over)}\n"
    "svg{display:block;width:100%}text{fill:var(--soft);font-size:12px}.title{fill:var(--ink)}\n"
    ".area{fill:var(--accent);fill-opacity:.75}.grid{stroke:var(--soft);stroke-opacity:.4}\n"
    ".limit{stroke:var(--over);stroke-dasharray:5 4}.mark{stroke:var(--high);stroke-width:2}\n"
    ".free{fill:var(--rule)}.idle{fill-opacity:.3}\n"
    ".c0{fill:#3563d8}.c1{fill:#1e9ca8}.c2{fill:#54ad58}.c3{fill:#e0a526}.c4{fill:#e2673a}.c5{fill:#9a5bd0}\n";

typedef struct {
    const gxs_profile *profile;
    gxs_buffer *out;
    gxs_error *error;
    bool failed;
} page;

static void put(const page *p, const char *markup) {
    gxs_buffer_printf(p->out, "%s", markup);
}

static void write_bar(const page *p, uint64_t thousandths) {
    uint64_t width = thousandths < GXS_WHOLE_BAR ? thousandths : GXS_WHOLE_BAR;
    gxs_buffer_printf(p->out, "<div class=\"bar\"><i style=\"width:%" PRIu64 ".%" PRIu64 "%%\"></i></div>", width / 10,
                      width % 10);
}

/* ---- The top of the page */

static void write_head(const page *p) {
    put(p, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
           "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n<title>Profile of ");
    gxs_markup_text(p->out, p->profile->title);
    gxs_buffer_printf(p->out, "</title>\n<style>\n%s</style>\n</head>\n<body>\n<h1>", style);
    gxs_markup_text(p->out, p->profile->title);
    put(p, "</h1>\n<p>Profile of ");
    gxs_buffer verdict = {0};
    gxs_write_verdict(&verdict, p->profile);
    gxs_markup_text(p->out, gxs_buffer_text(&verdict));
    p->out->failed |= verdict.failed;
    gxs_buffer_free(&verdict);
    put(p, "</p>\n");
}

static void write_gauges(const page *p) {
    put(p, "<div class=\"row gauges\">\n");
    for (int i = 0; i < GXS_BUDGET_COUNT; i++) {
        uint64_t used = p->profile->usage.used.of[i];
        uint64_t limit = p->profile->limits.of[i];
        uint64_t share = gxs_thousandths(used, limit);
        const char *state = share >= NEARLY_FULL ? "high" : "fine";
        gxs_buffer_printf(p->out, "<section class=\"%s\"><small>%s%s</small><b>%" PRIu64 "</b>",
                          used > limit ? "over" : state, gxs_budget_info_of((gxs_budget)i)->name,
                          i == GXS_BUDGET_LINE_LOAD ? " (estimate)" : "", used);
        write_bar(p, share);
        gxs_buffer_printf(p->out, "<small>%" PRIu64 ".%" PRIu64 "%% of %" PRIu64 "</small></section>\n", share / 10,
                          share % 10, limit);
    }
    put(p, "</div>\n");
}

/* ---- Pictures */

static bool draw_frame(const gxs_profile *profile, gxs_image *image, gxs_error *error) {
    return gxs_image_from_frame(image, &profile->pixels.frame, error);
}

/* The caller writes the caption and closes it. */
static void open_figure(page *p, const char *title, bool (*draw)(const gxs_profile *, gxs_image *, gxs_error *)) {
    gxs_image image = {0};
    gxs_buffer png = {0};
    p->failed |= !draw(p->profile, &image, p->error) || !gxs_png_encode(&image, &png, p->error);
    gxs_buffer_printf(p->out, "<figure><h2>%s</h2><img alt=\"%s\" src=\"", title, title);
    gxs_markup_data_uri(p->out, "image/png", gxs_buffer_bytes(&png));
    put(p, "\"><figcaption>");
    gxs_buffer_free(&png);
    gxs_image_free(&image);
}

static void write_maps(page *p) {
    put(p, "<div class=\"row maps\">\n");
    open_figure(p, "Frame", draw_frame);
    gxs_buffer_printf(p->out, "%" PRIu32 " pixels are covered, by %" PRIu64 " fragments.</figcaption></figure>\n",
                      p->profile->covered_pixels, p->profile->total.fragments);
    open_figure(p, "Overdraw", gxs_draw_overdraw);
    for (int level = 0; level < GXS_HEAT_LEVELS; level++) {
        gxs_rgba color = gxs_heat_color(level);
        gxs_buffer_printf(p->out, "<span class=\"key\" style=\"background:#%02x%02x%02x;color:%s\">%d%s</span>",
                          color.r, color.g, color.b, color.g > INT8_MAX ? "#000" : "#fff", level,
                          level == GXS_HEAT_LEVELS - 1 ? "+" : "");
    }
    put(p, " polygons on a pixel</figcaption></figure>\n");
    open_figure(p, "Load of each line", gxs_draw_line_load);
    put(p, "An estimate. Bars past the dots drain the line buffer.</figcaption></figure>\n</div>\n");
}

/* ---- Tables and charts */

static void write_rows(const page *p, const gxs_table *table) {
    put(p, "<div class=\"scroll\"><table>\n<tr>");
    for (int c = 0; table->headings[c]; c++) {
        gxs_buffer_printf(p->out, "<th>%s</th>", table->headings[c]);
    }
    put(p, table->has_bars ? "<th></th></tr>\n" : "</tr>\n");
    for (size_t i = 0; i < gxs_row_count(table); i++) {
        put(p, "<tr>");
        for (int c = 0; table->headings[c]; c++) {
            put(p, "<td>");
            gxs_markup_text(p->out, gxs_row_at(table, i)->cells[c]);
            put(p, "</td>");
        }
        if (table->has_bars) {
            put(p, "<td>");
            write_bar(p, (uint64_t)gxs_row_at(table, i)->bar);
            put(p, "</td>");
        }
        put(p, "</tr>\n");
    }
    put(p, "</table></div>");
}

static void write_tables(page *p, int first, int last) {
    put(p, "<div class=\"row\">\n");
    for (int id = first; id <= last; id++) {
        gxs_table table = gxs_make_table(p->profile, (gxs_table_id)id);
        if (gxs_row_count(&table)) {
            gxs_buffer_printf(p->out, "<section><h2>%s</h2>", table.title);
            write_rows(p, &table);
            put(p, "</section>\n");
        }
        p->out->failed |= table.rows.failed;
        gxs_buffer_free(&table.rows);
    }
    put(p, "</div>\n");
}

static void write_timeline(const page *p) {
    static const gxs_budget changing[] = {GXS_BUDGET_CYCLES, GXS_BUDGET_POLYGONS, GXS_BUDGET_VERTICES,
                                          GXS_BUDGET_LINE_LOAD};
    put(p, "<section><h2>Every frame</h2><p>The orange line is the frame on this page.</p><div class=\"row\">\n");
    for (size_t i = 0; i < GXS_COUNT(changing); i++) {
        gxs_chart_timeline(p->out, p->profile, changing[i]);
    }
    put(p, "</div></section>\n");
}

bool gxs_profile_write_page(const gxs_profile *profile, gxs_buffer *out, gxs_error *error) {
    page p = {profile, out, error, false};
    write_head(&p);
    write_gauges(&p);
    write_maps(&p);
    if (profile->frame_count > 1) {
        write_timeline(&p);
    }
    write_tables(&p, GXS_TABLE_COSTS, GXS_TABLE_ENGINE);
    put(&p, "<section><h2>Map of video memory</h2><p>Point at a block for its name. What is pale is loaded, but not "
            "drawn in this frame.</p>");
    gxs_chart_memory(out, profile);
    put(&p, "</section>\n");
    write_tables(&p, GXS_TABLE_MEMORY, GXS_TABLE_OVERDRAW);
    put(&p,
        "<section><h2>Scanlines (an estimate)</h2><p>The buffer always empties over the last 48 lines, when there is "
        "nothing left to draw.</p><div class=\"row\">\n");
    gxs_chart_lines(out, profile);
    put(&p, "</div></section>\n</body>\n</html>\n");
    return !p.failed && (!out->failed || GXS_FAIL_MEMORY(error));
}

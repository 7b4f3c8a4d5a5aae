/* Results as one self-contained page. It reads without its script, which adds zoom, the slider and the flip. */
#include "report.h"

#include "gxscope/markup.h"
#include "reports/test/page.h"

enum { MAX_SIZE_WITH_PICTURES = 64 << 20 }; /* beyond which a browser would struggle */

static void append_lines(gxs_buffer *out, const char *const *lines, size_t count) {
    for (size_t i = 0; i < count; i++) {
        gxs_buffer_printf(out, "%s\n", lines[i]);
    }
}

static void append_element(gxs_buffer *out, const char *open, const char *text, const char *close) {
    gxs_buffer_printf(out, "%s", open);
    gxs_markup_text(out, text);
    gxs_buffer_printf(out, "%s", close);
}

/* The same for a text that was just made, which it empties. */
static void move_element(gxs_buffer *out, const char *open, gxs_buffer *text, const char *close) {
    append_element(out, open, gxs_buffer_text(text), close);
    out->failed |= text->failed;
    gxs_buffer_free(text);
}

/* ---- Around the cases */

static void head(gxs_buffer *out, const cli_test_totals *totals) {
    gxs_buffer_printf(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
                           "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                           "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; "
                           "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n");
    append_element(out, "<title>gxscope test: ", totals->suite, "</title>\n<style>\n");
    append_lines(out, page_style, GXS_COUNT(page_style));
    gxs_buffer_printf(out, "</style>\n<header class=\"%s\">\n", cli_run_passed(totals) ? "passed" : "failed");
    append_element(out, "<h1><span>gxscope test</span> ", totals->suite, "</h1>\n<p>");
    for (gxs_case_outcome outcome = GXS_CASE_OUTCOME_COUNT; outcome-- > 0;) {
        const char *name = gxs_case_outcome_name(outcome);
        if (totals->by_outcome[outcome]) {
            gxs_buffer_printf(out, "<b class=\"badge %s\">%s: %zu</b> ", name, name, totals->by_outcome[outcome]);
        }
    }
    gxs_buffer_printf(out, "<span>%zu pictures in ", totals->shots);
    cli_describe_seconds(out, totals->nanoseconds);
    gxs_buffer_printf(out, " s, by gxscope %s</span></p>\n</header>\n<main>\n", gxs_version());
}

static void list_paths(gxs_buffer *out, const char *title, const json_t *paths) {
    if (json_array_size(paths)) {
        gxs_buffer_printf(out, "<section class=\"case updated\"><h2>%s</h2><ul>\n", title);
        for (size_t i = 0; i < json_array_size(paths); i++) {
            append_element(out, "<li>", json_string_value(json_array_get(paths, i)), "</li>\n");
        }
        gxs_buffer_printf(out, "</ul></section>\n");
    }
}

static void tail(gxs_buffer *out, const cli_test_totals *totals) {
    list_paths(out, "Goldens that no case uses", totals->unused);
    list_paths(out, "Goldens that were removed", totals->pruned);
    gxs_buffer_printf(out, "</main>\n<script>\n");
    append_lines(out, page_script, GXS_COUNT(page_script));
    gxs_buffer_printf(out, "</script>\n</html>\n");
}

/* ---- A case */

static void append_change(gxs_buffer *out, const char *title, const gxs_command_change *change) {
    if (change->kind != GXS_CHANGE_NONE) {
        gxs_buffer text = {0};
        gxs_describe_placed_change(&text, change);
        gxs_buffer_printf(out, "<h3>%s</h3>", title);
        move_element(out, "<p class=\"change\">", &text, "</p>\n");
    }
}

static void append_explanation(gxs_buffer *out, const gxs_explanation *e) {
    gxs_buffer_printf(out, "<div class=\"why\"><div>");
    append_change(out, "First command that differs", &e->first);
    append_change(out, "First in the main owner", &e->in_owner);
    if (e->first.kind == GXS_CHANGE_NONE) {
        gxs_buffer_printf(out, "<h3>Commands</h3><p>%s</p>",
                          e->compared_commands ? "They are the same." : "The golden does not record them.");
    }
    gxs_buffer_printf(out, "</div><div><h3>Owners of the changed pixels</h3><table>\n");
    for (const gxs_pixel_owner *owner = e->owners; owner < e->owners + e->owner_count; owner++) {
        gxs_buffer text = {0};
        gxs_describe_owner(&text, owner);
        gxs_buffer_printf(out, "<tr><td>%d</td><td><i style=\"width:%d%%\"></i></td>", owner->pixels,
                          100 * owner->pixels / e->owners[0].pixels);
        move_element(out, "<td>", &text, "</td></tr>\n");
    }
    if (e->omitted_owners) {
        gxs_buffer_printf(out, "<tr><td></td><td></td><td>and %d more</td></tr>\n", e->omitted_owners);
    }
    gxs_buffer_printf(out, "</table></div></div>\n");
}

static void append_pictures(gxs_buffer *out, const gxs_shot *shot) {
    static const char *const roles[GXS_PICTURE_COUNT] = {"expected", "actual", "difference"};
    const gxs_difference *d = &shot->difference;
    gxs_buffer_printf(out, "<div class=\"panes\" data-x=\"%d\" data-y=\"%d\">\n", (d->left + d->right) / 2,
                      (d->top + d->bottom) / 2);
    for (int i = 0; i < GXS_PICTURE_COUNT; i++) {
        if (shot->pictures[i].size) {
            gxs_buffer_printf(out, "<figure class=\"%s\"><figcaption>%s</figcaption><div class=\"port\">", roles[i],
                              roles[i]);
            gxs_buffer_printf(out, "<div class=\"sheet\"><img alt=\"%s\" src=\"", roles[i]);
            gxs_markup_data_uri(out, "image/png", shot->pictures[i]);
            gxs_buffer_printf(out, "\"></div></div></figure>\n");
        }
    }
    gxs_buffer_printf(out, "</div>\n");
}

static void append_shot(gxs_buffer *out, const gxs_shot *shot, const gxs_explanation *explanation, bool is_open,
                        bool has_room) {
    gxs_buffer text = {0};
    gxs_describe_shot(&text, shot);
    gxs_buffer_printf(out, "<details%s>", is_open ? " open" : "");
    move_element(out, "<summary>", &text, "</summary>\n");
    if (has_room && shot->pictures[GXS_PICTURE_ACTUAL].size) {
        append_pictures(out, shot);
    } else {
        gxs_buffer_printf(out, "<p>Its pictures are left out, to keep this page small.</p>\n");
    }
    if (explanation) {
        append_explanation(out, explanation);
    }
    gxs_buffer_printf(out, "</details>\n");
}

static void append_findings(gxs_buffer *out, const gxs_case_result *result) {
    if (result->outcome == GXS_CASE_ERROR) {
        append_element(out, "<p class=\"change\">", result->error.text, "</p>\n");
    }
    for (int i = 0; i < result->overrun_count; i++) {
        gxs_buffer text = {0};
        gxs_describe_overrun(&text, &result->overruns[i]);
        move_element(out, "<p class=\"change\">", &text, "</p>\n");
    }
    for (size_t i = 0; i < result->notes.count; i++) {
        append_element(out, "<p class=\"note\">", result->notes.items[i].text, "</p>\n");
    }
}

static void item(gxs_buffer *out, const gxs_case_result *result, const cli_report_progress *progress) {
    const char *outcome = gxs_case_outcome_name(result->outcome);
    if (result->outcome == GXS_CASE_PASSED || result->outcome == GXS_CASE_UPDATED) {
        gxs_buffer_printf(out, "<p class=\"chip %s\" title=\"%s\">", outcome, outcome);
        append_element(out, "", result->subject->name, "</p>\n");
        return;
    }
    gxs_buffer_printf(out, "<section class=\"case %s\"><h2><b class=\"badge %s\">%s</b> ", outcome, outcome, outcome);
    append_element(out, "", result->subject->name, "</h2>\n");
    append_findings(out, result);
    bool has_room = progress->size < MAX_SIZE_WITH_PICTURES;
    bool is_first = !result->worst;
    if (result->worst) {
        append_shot(out, result->worst, result->explanation, true, has_room);
    }
    for (size_t i = 0; i < result->shot_count; i++) {
        const gxs_shot *shot = &result->shots[i];
        if (shot->outcome >= GXS_SHOT_DIFFERS && shot != result->worst) {
            append_shot(out, shot, NULL, is_first, has_room);
            is_first = false;
        }
    }
    gxs_buffer_printf(out, "</section>\n");
}

const cli_report_format cli_html_report = {head, item, tail};

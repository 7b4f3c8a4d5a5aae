/* The Check panel: what `gxscope check` finds in what is shown. */
#include "panels/panels.h"

#include <string.h>

enum { SUMMARY_HEIGHT = 58, MAX_SHOWN_FINDINGS = 200 };

static const ui_color level_colors[GXS_LEVEL_COUNT] = {
    [GXS_LEVEL_ERROR] = UI_DANGER, [GXS_LEVEL_WARNING] = UI_WARNING, [GXS_LEVEL_ADVICE] = UI_ACCENT};

static void summarize(viewer_screen *screen, ui_rect area) {
    ui_context *ui = &screen->ui;
    const viewer_findings *findings = &screen->viewer->findings;
    ui_style soft = UI_STYLE(UI_SMALL, UI_SOFT_INK);
    ui_rect verdict = ui_cut_top(&area, area.h / 2);
    if (findings->outdated) {
        ui_text(ui, verdict, UI_STYLE(UI_BOLD, UI_SOFT_INK), "Checking…");
        ui_meter(ui, area, UI_ACCENT, (uint64_t)findings->percent, 100);
    } else if (!findings->check) {
        ui_text(ui, verdict, UI_STYLE(UI_BOLD, UI_DANGER), "The files cannot be checked");
    } else {
        gxs_check_summary summary = gxs_check_summarize(findings->check);
        size_t count = gxs_check_count(findings->check);
        bool fails = summary.findings[GXS_LEVEL_ERROR] > 0;
        ui_text(ui, verdict, UI_STYLE(UI_BOLD, fails ? UI_DANGER : UI_GOOD), "%s",
                fails ? "A console will get this wrong" : "No errors");
        ui_text(ui, area, soft, "%s finding%s in %s frame%s", grouped(count).text, gxs_plural(count),
                grouped(summary.frames).text, gxs_plural(summary.frames));
    }
}

/* Goes to the finding's frame, and selects the smallest part that it names. */
static void go_to(viewer_state *viewer, const gxs_finding *finding) {
    const gxs_stage *stage = document_stage(&viewer->document);
    const char *model = finding->parts[GXS_PART_MODEL].name;
    viewer->selection.instance = GXS_NO_INDEX;
    for (int i = gxs_stage_instance_count(stage) - 1; model && i >= 0; i--) {
        for (gxs_origin_part part = GXS_PART_NODE; part < GXS_PART_COUNT; part++) {
            if (strcmp(gxs_stage_instance(stage, i)->name, model) == 0 && finding->parts[part].index != GXS_NO_INDEX) {
                viewer->selection = (viewer_part){i, part, finding->parts[part].index};
            }
        }
    }
    if (finding->frame != GXS_NO_INDEX) {
        viewer_seek(viewer, finding->frame);
    }
}

static void describe_place(gxs_buffer *out, const gxs_finding *finding) {
    for (gxs_origin_part part = GXS_PART_NODE; part < GXS_PART_COUNT; part++) {
        if (finding->parts[part].name) {
            gxs_buffer_printf(out, "%s%s \"%s\"", out->size ? ", " : "", gxs_origin_part_name(part),
                              finding->parts[part].name);
        }
    }
    if (finding->frame != GXS_NO_INDEX) {
        gxs_buffer_printf(out, "%sframe %d", out->size ? ", " : "", finding->frame);
    }
    if (finding->line) {
        gxs_buffer_printf(out, "%sline %u", out->size ? ", " : "", (unsigned)finding->line);
    } else if (finding->offset != GXS_NO_OFFSET) {
        gxs_buffer_printf(out, "%soffset 0x%x", out->size ? ", " : "", (unsigned)finding->offset);
    }
}

static void finding_text(ui_context *ui, ui_rect *column, const gxs_finding *finding, bool is_open) {
    const gxs_rule *rule = finding->rule;
    ui_cut_top(column, UI_GAP);
    ui_rect title = ui_cut_top(column, UI_LINE + 2);
    ui_text(ui, title, UI_STYLE(UI_BOLD, UI_INK), "%s", rule->name);
    ui_text(ui, title, (ui_style){UI_SMALL, level_colors[rule->level], UI_RIGHT}, "%s", gxs_level_name(rule->level));
    ui_paragraph(ui, column, UI_STYLE(UI_SMALL, UI_INK), finding->message);
    gxs_buffer place = {0};
    describe_place(&place, finding);
    ui_paragraph(ui, column, UI_STYLE(UI_SMALL, UI_SOFT_INK), gxs_buffer_text(&place));
    gxs_buffer_free(&place);
    if (is_open) {
        ui_cut_top(column, UI_GAP);
        ui_paragraph(ui, column, UI_STYLE(UI_SMALL, UI_INK), rule->consequence);
        ui_paragraph(ui, column, UI_STYLE(UI_SMALL, UI_GOOD), rule->remedy);
    }
    ui_cut_top(column, UI_GAP + 2);
}

static void finding_card(viewer_screen *screen, ui_rect *column, size_t index) {
    enum { STRIPE = 3 };
    ui_context *ui = &screen->ui;
    const gxs_finding *finding = gxs_check_finding(screen->viewer->findings.check, index);
    bool is_open = screen->open_finding == index + 1;
    ui_cut_top(column, UI_GAP);

    /* The text is laid out unseen first, to learn the height of the card behind it. */
    ui_rect text = ui_inset(*column, UI_MARGIN, 0);
    ui_rect rest = text;
    ui_rect clip = ui->clip;
    ui->clip = (ui_rect){0};
    finding_text(ui, &rest, finding, is_open);
    ui->clip = clip;
    ui_rect card = ui_cut_top(column, rest.y - text.y);
    if (!ui_shows(ui, card)) {
        return;
    }
    ui_box(ui, card, UI_RADIUS, is_open || ui_hovered(ui, card) ? UI_CONTROL : UI_ROW_HOVERED);
    ui_box(ui, (ui_rect){card.x, card.y, STRIPE, card.h}, 1, level_colors[finding->rule->level]);
    finding_text(ui, &text, finding, is_open);
    if (ui_pressed(ui, card)) {
        screen->open_finding = is_open ? 0 : index + 1;
        screen->viewer->selection.instance = GXS_NO_INDEX;
        if (!is_open) {
            go_to(screen->viewer, finding);
        }
        viewer_touch(screen->viewer, STALE_PICTURE);
    }
}

void check_panel(viewer_screen *screen, ui_rect area) {
    ui_context *ui = &screen->ui;
    const viewer_findings *findings = &screen->viewer->findings;
    const gxs_check *check = findings->check;
    summarize(screen, ui_inset(ui_cut_top(&area, SUMMARY_HEIGHT), UI_MARGIN, UI_MARGIN - 2));
    ui_fill(ui, ui_cut_top(&area, 1), UI_RULE);
    if (!check) {
        area = ui_inset(area, UI_MARGIN, UI_GAP);
        ui_hint(ui, &area, findings->problem.text);
        return;
    }
    ui_rect column = ui_scroll_begin(ui, area, &screen->scrolls[PANEL_CHECK]);
    ui_cut_top(&column, UI_GAP);
    size_t shown = 0;
    for (gxs_level level = GXS_LEVEL_ERROR; level < GXS_LEVEL_COUNT; level++) {
        for (size_t i = 0; i < gxs_check_count(check) && shown < MAX_SHOWN_FINDINGS; i++) {
            if (gxs_check_finding(check, i)->rule->level == level) {
                finding_card(screen, &column, i);
                shown++;
            }
        }
    }
    if (shown < gxs_check_count(check)) {
        ui_hint(ui, &column, "gxscope check lists the rest.");
    } else if (shown == 0 && !findings->outdated) {
        ui_hint(ui, &column, "None of the rules fires on these files, from this camera.");
    }
    ui_scroll_end(ui, column, &screen->scrolls[PANEL_CHECK]);
}

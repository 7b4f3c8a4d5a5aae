#include "reports/findings.h"

#include <inttypes.h>
#include <stdio.h>

enum { SHOWN_OF_A_RULE = 5 };

static const char *const headings[GXS_LEVEL_COUNT] = {"Errors", "Warnings", "Advice"};

/* ---- Findings as text */

static void print_findings_of(const gxs_check *check, const gxs_rule *rule, size_t most) {
    size_t count = 0;
    gxs_buffer text = {0};
    const gxs_finding *finding = NULL;
    for (size_t i = 0; (finding = gxs_check_finding(check, i)); i++) {
        if (finding->rule == rule && count++ < most) {
            gxs_buffer_clear(&text);
            gxs_describe_finding(&text, finding);
            printf("%s[%s]: %s\n", gxs_level_name(rule->level), rule->name, gxs_buffer_text(&text));
        }
    }
    gxs_buffer_free(&text);
    if (count > most) {
        printf("  and %zu more; --all lists them\n", count - most);
    }
    if (count) {
        printf("  On a console: %s\n  What to do:   %s\n\n", rule->consequence, rule->remedy);
    }
}

static void print_summary(const gxs_check_summary *s) {
    if (s->frames) {
        printf("Ran %zu frame%s of %zu object%s with %zu animation%s. The most that a frame used:\n", s->frames,
               gxs_plural(s->frames), s->objects, gxs_plural(s->objects), s->animations, gxs_plural(s->animations));
        for (int i = 0; i < GXS_BUDGET_COUNT; i++) {
            printf("  %-15s %8" PRIu64 " of %6" PRIu64 "%s\n", gxs_budget_info_of((gxs_budget)i)->name, s->peak.of[i],
                   s->limits.of[i],
                   i == GXS_BUDGET_LINE_LOAD ? "  (an estimate; the line buffer absorbs short peaks)" : "");
        }
    }
    size_t errors = s->findings[GXS_LEVEL_ERROR];
    size_t warnings = s->findings[GXS_LEVEL_WARNING];
    size_t advice = s->findings[GXS_LEVEL_ADVICE];
    printf("%zu error%s, %zu warning%s, %zu piece%s of advice%s\n", errors, gxs_plural(errors), warnings,
           gxs_plural(warnings), advice, gxs_plural(advice), s->truncated ? ", and more that were not kept" : "");
}

void cli_print_findings(const gxs_check *check, bool everything) {
    gxs_check_summary summary = gxs_check_summarize(check);
    for (int level = 0; level < GXS_LEVEL_COUNT; level++) {
        if (summary.findings[level]) {
            printf("== %s ==\n", headings[level]);
        }
        const gxs_rule *rule = NULL;
        for (size_t i = 0; (rule = gxs_rule_at(i)); i++) {
            if (rule->level == (gxs_level)level) {
                print_findings_of(check, rule, everything || level == GXS_LEVEL_ERROR ? SIZE_MAX : SHOWN_OF_A_RULE);
            }
        }
    }
    print_summary(&summary);
}

/* ---- Findings as JSON */

static json_t *integer_or_null(bool known, json_int_t value) {
    return known ? json_integer(value) : json_null();
}

static json_t *part_json(const gxs_finding_part *part) {
    return part->name ? CLI_OBJECT({"index", json_integer(part->index)}, {"name", json_string(part->name)})
                      : json_null();
}

static json_t *finding_json(const gxs_finding *f) {
    return CLI_OBJECT({"rule", json_string(f->rule->name)}, {"level", json_string(gxs_level_name(f->rule->level))},
                      {"message", json_string(f->message)}, {"consequence", json_string(f->rule->consequence)},
                      {"remedy", json_string(f->rule->remedy)}, {"file", json_string(f->file)},
                      {"offset", integer_or_null(f->offset != GXS_NO_OFFSET, f->offset)},
                      {"converted", json_boolean(f->converted)}, {"line", integer_or_null(f->line, f->line)},
                      {"model", part_json(&f->parts[GXS_PART_MODEL])}, {"node", part_json(&f->parts[GXS_PART_NODE])},
                      {"material", part_json(&f->parts[GXS_PART_MATERIAL])},
                      {"shape", part_json(&f->parts[GXS_PART_SHAPE])},
                      {"animation", f->animation ? json_string(f->animation) : json_null()},
                      {"frame", integer_or_null(f->frame != GXS_NO_INDEX, f->frame)}, {"count", json_integer(f->count)},
                      {"frame_count", json_integer(f->frame_count)});
}

json_t *cli_findings_json(const gxs_check *check) {
    gxs_check_summary s = gxs_check_summarize(check);
    json_t *findings = json_array();
    json_t *counts = json_object();
    json_t *budgets = json_object();
    for (int level = 0; level < GXS_LEVEL_COUNT; level++) {
        const gxs_finding *finding = NULL;
        for (size_t i = 0; (finding = gxs_check_finding(check, i)); i++) {
            if (finding->rule->level == (gxs_level)level) {
                json_array_append_new(findings, finding_json(finding));
            }
        }
        json_object_set_new(counts, gxs_level_name((gxs_level)level), json_integer((json_int_t)s.findings[level]));
    }
    for (int i = 0; i < GXS_BUDGET_COUNT; i++) {
        json_object_set_new(budgets, gxs_budget_info_of((gxs_budget)i)->name,
                            CLI_OBJECT({"peak", json_integer((json_int_t)s.peak.of[i])},
                                       {"limit", json_integer((json_int_t)s.limits.of[i])}));
    }
    return CLI_OBJECT({"findings", findings}, {"counts", counts}, {"truncated", json_boolean(s.truncated)},
                      {"drawn", CLI_OBJECT({"objects", json_integer((json_int_t)s.objects)},
                                           {"animations", json_integer((json_int_t)s.animations)},
                                           {"frames", json_integer((json_int_t)s.frames)})},
                      {"budgets", budgets});
}

/* ---- Rules */

void cli_print_rules(void) {
    const gxs_rule *rule = NULL;
    for (size_t i = 0; (rule = gxs_rule_at(i)); i++) {
        printf("%s%s (%s)\n  When:         %s\n  On a console: %s\n  What to do:   %s\n", i ? "\n" : "", rule->name,
               gxs_level_name(rule->level), rule->condition, rule->consequence, rule->remedy);
    }
}

void cli_print_rules_markdown(void) {
    printf("| Rule | Level | When | On a console | What to do |\n| --- | --- | --- | --- | --- |\n");
    const gxs_rule *rule = NULL;
    for (size_t i = 0; (rule = gxs_rule_at(i)); i++) {
        printf("| `%s` | %s | %s | %s | %s |\n", rule->name, gxs_level_name(rule->level), rule->condition,
               rule->consequence, rule->remedy);
    }
}

json_t *cli_rules_json(void) {
    json_t *document = json_object();
    const gxs_rule *rule = NULL;
    for (size_t i = 0; (rule = gxs_rule_at(i)); i++) {
        cli_json_append(
            document, "rules",
            CLI_OBJECT({"name", json_string(rule->name)}, {"level", json_string(gxs_level_name(rule->level))},
                       {"condition", json_string(rule->condition)}, {"consequence", json_string(rule->consequence)},
                       {"remedy", json_string(rule->remedy)}));
    }
    return document;
}

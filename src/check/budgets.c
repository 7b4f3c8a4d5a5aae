/* The rules about what there is only so much of. */
#include "check/check.h"

#include <inttypes.h>

enum { LINES_AT_RISK = 8, SHORT_PALETTE_REACH = 0x10000, PALETTE_UNIT = 8 };

/* ---- Video memory */

static void check_short_palettes(gxs_check *check, const gxs_subject *file, const gxs_placement *placement) {
    const gxs_g3d_texture_set *set = placement->set;
    for (const gxs_g3d_palette *palette = set->palettes; palette < set->palettes + set->palette_count; palette++) {
        uint32_t address = placement->colors + PALETTE_UNIT * palette->address;
        if ((palette->flags & GXS_G3D_PALETTE_4_COLORS) && address >= SHORT_PALETTE_REACH) {
            gxs_report(check, RULE_PALETTE_MEMORY, gxs_site_at(file, palette->offset),
                       "the 4-colour palette \"%s\" is loaded at 0x%" PRIx32
                       ", past the 64 KiB that its format reaches",
                       palette->name.text, address);
        }
    }
}

void gxs_check_placements(const gxs_showing *showing) {
    gxs_check *check = showing->check;
    for (int i = 0; i < gxs_stage_placement_count(showing->stage); i++) {
        const gxs_placement *placement = gxs_stage_placement(showing->stage, i);
        const gxs_g3d_texture_set *set = placement->set;
        gxs_subject file = gxs_subject_holding(showing->stage, set, placement->name);
        gxs_site site = gxs_site_at(&file, set->offset);
        if (set->compressed_texels.size && placement->compressed_texels == GXS_UNPLACED) {
            gxs_report(check, RULE_TEXTURE_MEMORY, site, "%zu bytes of 4x4 textures fit in neither slot of %d bytes",
                       set->compressed_texels.size, GXS_TEXTURE_SLOT_SIZE);
        }
        if (set->texels.size && placement->texels == GXS_UNPLACED) {
            gxs_report(check, RULE_TEXTURE_MEMORY, site, "%zu bytes of textures do not fit in what is left of %d",
                       set->texels.size, GXS_TEXTURE_MEMORY_SIZE);
        }
        if (placement->colors != GXS_UNPLACED) {
            check_short_palettes(check, &file, placement);
        } else if (set->colors.size) {
            gxs_report(check, RULE_PALETTE_MEMORY, site, "%zu bytes of palettes do not fit in what is left of %d",
                       set->colors.size, GXS_PALETTE_MEMORY_SIZE);
        }
    }
}

/* ---- A frame. Each of these is one finding, whichever shape is the last straw in later frames. */

static gxs_site site_of(const gxs_showing *showing, const gxs_overrun *overrun, gxs_budget budget) {
    gxs_origin origin = overrun && overrun->happened ? overrun->origin : gxs_no_origin();
    gxs_site site = gxs_site_of_write(showing, &origin);
    site.key = budget;
    site.whole_subject = true;
    return site;
}

static void check_ram(const gxs_showing *showing, const gxs_reading *reading, gxs_rule_id rule, gxs_polygon_fate fate,
                      gxs_budget budget) {
    const gxs_overrun *first = &reading->first_of_fate[fate];
    const gxs_budget_info *info = gxs_budget_info_of(budget);
    if (first->happened) {
        gxs_report(showing->check, rule, site_of(showing, first, budget),
                   "%" PRIu64 " %s need room, and there is room for %" PRIu32 "; polygon %d is the first of %" PRIu32
                   " that are lost",
                   reading->usage.used.of[budget], info->unit, info->console_limit, first->polygon,
                   reading->usage.polygons_by_fate[fate]);
    }
}

static void check_limit(const gxs_showing *showing, const gxs_reading *reading, gxs_budget budget) {
    gxs_check *check = showing->check;
    const gxs_budget_info *info = gxs_budget_info_of(budget);
    uint64_t used = reading->usage.used.of[budget];
    uint64_t limit = check->summary.limits.of[budget];
    uint64_t *peak = &check->summary.peak.of[budget];
    *peak = used > *peak ? used : *peak;
    if (used <= limit) {
        return;
    }
    gxs_site site = site_of(showing, &reading->over_limit[budget], budget);
    if (budget == GXS_BUDGET_CYCLES && used > info->console_limit) {
        gxs_report(check, RULE_GEOMETRY_TIME, site,
                   "the geometry takes %" PRIu64 " cycles, %" PRIu64 "%% of a frame; time runs out here", used,
                   used * 100 / info->console_limit);
    }
    if (limit < info->console_limit || (budget == GXS_BUDGET_LINE_LOAD && limit > info->console_limit)) {
        gxs_report(check, RULE_OVER_BUDGET, site, "%" PRIu64 " %s, and the %s budget is %" PRIu64, used, info->unit,
                   info->name, limit);
    }
}

/* The first polygon on a line stands for it. */
static gxs_overrun polygon_on_line(const gxs_hw *hw, int line) {
    for (int i = 0; i < gxs_hw_polygon_count(hw, GXS_BANK_SWAPPED); i++) {
        const gxs_polygon *polygon = gxs_hw_polygon(hw, GXS_BANK_SWAPPED, i);
        if (polygon->top <= line && line <= polygon->bottom) {
            return (gxs_overrun){true, i, polygon->origin};
        }
    }
    return (gxs_overrun){.happened = false};
}

static void check_lines(const gxs_showing *showing, const gxs_usage *usage) {
    const gxs_render_timing *timing = &usage->timing;
    bool dry = timing->first_late_line >= 0;
    if (!dry && timing->rdlines_count >= LINES_AT_RISK) {
        return;
    }
    int line = usage->heaviest_line;
    gxs_overrun polygon = polygon_on_line(showing->check->hw, line);
    gxs_report(showing->check, RULE_LINE_BUFFER, site_of(showing, &polygon, GXS_BUDGET_LINE_LOAD),
               "by estimate, the line buffer %s %d; line %d has %d polygons and takes %" PRIu32
               " pixel times, of %d that can be kept up",
               dry ? "runs dry at line" : "falls to", dry ? timing->first_late_line : timing->rdlines_count, line,
               timing->line_spans[line], timing->line_units[line], GXS_SUSTAINED_LINE_UNITS);
}

void gxs_check_budgets(const gxs_showing *showing, const gxs_reading *reading) {
    const gxs_usage *usage = &reading->usage;
    check_ram(showing, reading, RULE_POLYGON_RAM, GXS_POLYGON_POLYGON_RAM_FULL, GXS_BUDGET_POLYGONS);
    check_ram(showing, reading, RULE_VERTEX_RAM, GXS_POLYGON_VERTEX_RAM_FULL, GXS_BUDGET_VERTICES);
    for (int budget = 0; budget < GXS_BUDGET_COUNT; budget++) {
        check_limit(showing, reading, (gxs_budget)budget);
    }
    check_lines(showing, usage);
    uint64_t kept = usage->used.of[GXS_BUDGET_POLYGONS];
    if (usage->polygons_sent > GXS_POLYGON_RAM_SIZE && kept <= GXS_POLYGON_RAM_SIZE &&
        gxs_stage_uses_camera(showing->stage)) {
        gxs_report(showing->check, RULE_VIEW_DEPENDENT, site_of(showing, NULL, GXS_BUDGET_POLYGONS),
                   "%" PRIu32 " polygons are sent, and this view keeps %" PRIu64, usage->polygons_sent, kept);
    }
}

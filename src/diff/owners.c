/* Which parts of a model drew the pixels that changed. */
#include "diff/diff.h"
#include "gxscope/pixels.h"

#include <stdlib.h>
#include <string.h>

enum { SCREEN_PIXELS = GXS_SCREEN_WIDTH * GXS_SCREEN_HEIGHT };

typedef struct {
    gxs_pixel_owner owner;
    int number;            /* in the order of finding, which settles ties */
    int counted_at[2 + 1]; /* the last pixel that was counted for each side, and for both */
} tally;

typedef struct {
    const gxs_diff_side *const *sides;
    gxs_pixel_map maps[2];                     /* without polygons for a side that has no trace */
    int16_t tally_of[2][GXS_POLYGON_RAM_SIZE]; /* by polygon; 0, the rear plane's, until it is looked up */
    tally tallies[1 + 2 * GXS_POLYGON_RAM_SIZE];
    int tally_count;
} census;

static bool same_owner(const gxs_named_origin *a, const gxs_named_origin *b) {
    if (a->origin.model == GXS_NO_INDEX && b->origin.model == GXS_NO_INDEX) {
        return a->origin.line == b->origin.line && a->origin.offset == b->origin.offset;
    }
    for (gxs_origin_part part = GXS_PART_MODEL; part < GXS_PART_COUNT; part++) {
        if (!gxs_same_part(a, b, part)) {
            return false;
        }
    }
    return true;
}

static tally *tally_for(census *c, int side, int polygon) {
    int16_t *known = &c->tally_of[side][polygon];
    if (*known == 0) {
        gxs_named_origin place = gxs_name_origin(&c->maps[side].polygons[polygon].origin, &c->sides[side]->namer);
        *known = 1;
        while (*known < c->tally_count && !same_owner(&c->tallies[*known].owner.place, &place)) {
            ++*known;
        }
        if (*known == c->tally_count) {
            c->tallies[c->tally_count++] = (tally){.owner.place = place, .number = *known};
        }
    }
    return &c->tallies[*known];
}

/* `mark` stands for the pixel, and is never 0. */
static void count_once(int *count, int *counted_at, int mark) {
    *count += *counted_at != mark;
    *counted_at = mark;
}

static void credit(tally *t, int side, int mark) {
    count_once(side ? &t->owner.after : &t->owner.before, &t->counted_at[side], mark);
    count_once(&t->owner.pixels, &t->counted_at[2], mark);
}

/* The rear plane owns a pixel only if no polygon is there on either side. */
static void count_pixel(census *c, int x, int y) {
    int mark = 1 + y * GXS_SCREEN_WIDTH + x;
    bool owned = false;
    for (int side = 0; side < 2; side++) {
        const gxs_pixel_info *info = &c->maps[side].pixels[y][x];
        const int polygons[] = {info->polygon, info->opaque_polygon};
        for (size_t i = 0; c->sides[side]->trace && i < GXS_COUNT(polygons); i++) {
            if (polygons[i] != GXS_NO_INDEX) {
                credit(tally_for(c, side, polygons[i]), side, mark);
                owned = true;
            }
        }
    }
    for (int side = 0; side < 2 && !owned; side++) {
        if (c->sides[side]->trace) {
            credit(&c->tallies[0], side, mark);
        }
    }
}

static bool draw_map(const gxs_diff_side *side, gxs_hw *hw, gxs_pixel_map *map, gxs_error *error) {
    if (!side->trace) {
        return true;
    }
    gxs_hw_reset(hw, &side->engine);
    gxs_bus bus = gxs_bus_open(hw, NULL);
    if (!gxs_trace_play_frame(side->trace, GXS_LAST_FRAME, &bus, NULL, error)) {
        return false;
    }
    gxs_pixel_map_draw(map, hw, GXS_BANK_SWAPPED);
    return true;
}

static int by_most_pixels(const void *left, const void *right) {
    const tally *a = left;
    const tally *b = right;
    return a->owner.pixels != b->owner.pixels ? b->owner.pixels - a->owner.pixels : a->number - b->number;
}

static void rank(census *c, gxs_explanation *explanation) {
    qsort(c->tallies, (size_t)c->tally_count, sizeof *c->tallies, by_most_pixels);
    for (const tally *t = c->tallies; t < c->tallies + c->tally_count && t->owner.pixels; t++) {
        if (explanation->owner_count < GXS_MAX_OWNERS) {
            explanation->owners[explanation->owner_count++] = t->owner;
        } else {
            explanation->omitted_owners++;
        }
    }
}

static bool fills_screen(const gxs_image *image) {
    return image->width == GXS_SCREEN_WIDTH && image->height == GXS_SCREEN_HEIGHT;
}

bool gxs_find_owners(const gxs_diff_side *const sides[2], const gxs_compare_options *options, gxs_hw *hw,
                     gxs_explanation *explanation, gxs_error *error) {
    const gxs_image *before = sides[0]->image;
    const gxs_image *after = sides[1]->image;
    gxs_difference difference = gxs_compare_images(before, after, options);
    if (!fills_screen(before) || !fills_screen(after) || !difference.changed) {
        return true;
    }
    census *c = calloc(1, sizeof *c);
    if (!c) {
        return GXS_FAIL_MEMORY(error);
    }
    c->sides = sides;
    c->tallies[c->tally_count++].owner = (gxs_pixel_owner){.is_rear_plane = true, .place.origin = gxs_no_origin()};
    int overlooked = difference.beyond ? options->tolerance.steps : 0; /* lest tolerated noise hide the fault */
    bool ok = draw_map(sides[0], hw, &c->maps[0], error) && draw_map(sides[1], hw, &c->maps[1], error);
    for (int i = 0; ok && i < SCREEN_PIXELS; i++) {
        if (gxs_pixel_steps(before->pixels[i], after->pixels[i], options) > overlooked) {
            count_pixel(c, i % GXS_SCREEN_WIDTH, i / GXS_SCREEN_WIDTH);
        }
    }
    rank(c, explanation);
    free(c);
    return ok;
}

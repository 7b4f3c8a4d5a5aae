/* The depth test, and who wins a tie. */
#ifndef GXS_HW_RENDER_DEPTH_TEST_H
#define GXS_HW_RENDER_DEPTH_TEST_H

#include "render/renderer.h"

enum { Z_EQUAL_TOLERANCE = 0x200, W_EQUAL_TOLERANCE = 0xFF };

/* What is the same for all the fragments of a polygon. */
typedef struct {
    int32_t tolerance;    /* of the test "equal"; 0 for the ordinary test */
    uint32_t facing_mask; /* a front face wins a tie where these flags of the record are just RECORD_BACK */
    uint32_t edge_losers; /* the kinds of edge that lose a tie of equal facings */
    bool swap_turns_face; /* a swapped span counts as facing the other way */
} depth_test;

static inline depth_test depth_test_for(const render_job *job, const gxs_polygon *polygon) {
    uint32_t alpha = gxs_get(polygon->attributes, GXS_ATTR_ALPHA);
    depth_test test = {.facing_mask = RECORD_BACK | RECORD_TRANSLUCENT};
    if (gxs_has(polygon->attributes, GXS_ATTR_DEPTH_EQUAL)) {
        test.tolerance = polygon->w_buffered ? W_EQUAL_TOLERANCE : Z_EQUAL_TOLERANCE;
    }
    if (differs(job->differences, DIFF_FACING_TIES)) {
        test.facing_mask = is_shadow_mode(polygon) ? 0 : RECORD_BACK;
        test.swap_turns_face = true;
    }
    if (differs(job->differences, DIFF_EDGE_TIES) && (alpha == 0 || alpha == ALPHA_OPAQUE)) {
        test.edge_losers = EDGE_LOSERS;
    }
    return test;
}

/* `flags` are the fragment's own: its kind of edge, and its facing. */
static inline bool passes_depth_test(const depth_test *test, int32_t depth, uint32_t flags, record against) {
    if (test->tolerance) {
        return depth >= against.depth - test->tolerance && depth <= against.depth + test->tolerance;
    }
    bool front_over_back = !(flags & RECORD_BACK) && (against.flags & test->facing_mask) == RECORD_BACK;
    bool same_facing = !((flags ^ against.flags) & RECORD_BACK);
    bool wins_tie = front_over_back || (same_facing && flags << 1 & test->edge_losers & against.flags);
    return wins_tie ? depth <= against.depth : depth < against.depth;
}

#endif

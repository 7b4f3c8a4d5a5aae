/* Visiting all that is in a container, depth first. */
#include "container/member.h"

typedef struct {
    gxs_member_visitor *visit;
    void *user;
    const gxs_member *top;
    uint64_t done; /* bytes of the top's own members */
} walk;

/* Members may overlap or leave gaps, so only the end of the walk counts as the whole. */
static void report_progress(const walk *state, bool at_end) {
    const gxs_container_options *options = &gxs_node_of(state->top)->scan->options;
    uint64_t total = state->top->bytes.size;
    if (options->progress && state->top->member_count > 0 && (at_end || state->done < total)) {
        options->progress(options->user, state->top->name, at_end ? total : state->done, total);
    }
}

static gxs_walk_step descend(walk *state, const gxs_member *member, gxs_error *error) {
    gxs_walk_step step = state->visit(state->user, member, error);
    for (size_t i = 0; step == GXS_WALK_ON && i < member->member_count; i++) {
        gxs_member *child = gxs_member_open_child(member, i, error);
        if (!child) {
            return GXS_WALK_FAILED;
        }
        step = descend(state, child, error);
        state->done += member == state->top ? child->stored_size : 0;
        report_progress(state, false);
        gxs_member_close(child);
    }
    return step == GXS_WALK_PAST ? GXS_WALK_ON : step;
}

gxs_walk_step gxs_walk_from(const gxs_member *member, gxs_member_visitor *visit, void *user, gxs_error *error) {
    walk state = {.visit = visit, .user = user, .top = member};
    gxs_walk_step step = descend(&state, member, error);
    report_progress(&state, true);
    return step;
}

bool gxs_member_walk(const gxs_member *member, gxs_member_visitor *visit, void *user, gxs_error *error) {
    return gxs_walk_from(member, visit, user, error) != GXS_WALK_FAILED;
}

static gxs_walk_step pass_by(void *user, const gxs_member *member, gxs_error *error) {
    (void)user, (void)member, (void)error;
    return GXS_WALK_ON;
}

bool gxs_member_check_limits(const gxs_member *member, gxs_error *error) {
    gxs_scan *scan = gxs_node_of(member)->scan;
    const gxs_scan before = *scan;
    bool is_within = gxs_member_walk(member, pass_by, NULL, error);
    *scan = before;
    return is_within;
}

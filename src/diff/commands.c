/* The first statement in which two traces differ. */
#include "diff/diff.h"

#include <stdlib.h>
#include <string.h>

/* A statement counts as added or removed if the traces agree again, for so many, within reach of it. */
enum { REACH = 256, AGREEMENT = 4 };

/* The statements of one side that are being compared. */
typedef struct {
    const gxs_diff_side *side;
    size_t *indices;
    size_t count;
} sequence;

/* ---- Choosing statements */

static bool is_compared(const gxs_statement *s) {
    return s->kind != GXS_STATEMENT_READ && s->kind != GXS_STATEMENT_CYCLES && s->kind != GXS_STATEMENT_TEXTURE &&
           s->kind != GXS_STATEMENT_PALETTE && !(s->kind == GXS_STATEMENT_COMMAND && s->opcode == GXS_CMD_NOP);
}

static bool same_indices(const gxs_origin *a, const gxs_origin *b) {
    return a->model == b->model && a->node == b->node && a->material == b->material && a->shape == b->shape;
}

static bool is_within(const gxs_origin *origin, const gxs_namer *namer, const gxs_named_origin *within) {
    gxs_origin_part part = gxs_narrowest_part(origin);
    gxs_named_origin place = gxs_name_origin(origin, namer);
    return part != GXS_PART_MODEL && gxs_same_part(&place, within, GXS_PART_MODEL) &&
           gxs_same_part(&place, within, part);
}

static bool choose(sequence *s, const gxs_named_origin *within) {
    const gxs_statement *statements = gxs_trace_statements(s->side->trace);
    size_t length = gxs_trace_length(s->side->trace);
    s->indices = calloc(length + 1, sizeof *s->indices);
    bool wanted = true;
    for (size_t i = 0; s->indices && i < length; i++) {
        if (within && (i == 0 || !same_indices(&statements[i].origin, &statements[i - 1].origin))) {
            wanted = is_within(&statements[i].origin, &s->side->namer, within);
        }
        if (wanted && is_compared(&statements[i])) {
            s->indices[s->count++] = i;
        }
    }
    return s->indices;
}

/* NULL past the end. */
static const gxs_statement *item(const sequence *s, size_t at) {
    return at < s->count ? &gxs_trace_statements(s->side->trace)[s->indices[at]] : NULL;
}

/* ---- Comparing them */

static bool same_target(const gxs_statement *a, const gxs_statement *b) {
    return a->kind == b->kind && a->opcode == b->opcode && a->address == b->address && a->size == b->size;
}

static bool same_statement(const gxs_statement *a, const gxs_statement *b) {
    if (!a || !b) {
        return a == b;
    }
    return same_target(a, b) && a->value == b->value && a->word_count == b->word_count &&
           (!a->word_count || memcmp(a->words, b->words, a->word_count * sizeof *a->words) == 0);
}

static bool agree(const sequence s[2], size_t before, size_t after) {
    for (size_t i = 0; i < AGREEMENT; i++) {
        if (!same_statement(item(&s[0], before + i), item(&s[1], after + i))) {
            return false;
        }
    }
    return before <= s[0].count && after <= s[1].count;
}

static gxs_change_kind classify(const sequence s[2], size_t at) {
    const gxs_statement *before = item(&s[0], at);
    const gxs_statement *after = item(&s[1], at);
    if (!before || !after) {
        return before ? GXS_CHANGE_REMOVED : GXS_CHANGE_ADDED;
    }
    for (size_t skip = 1; skip <= REACH && !agree(s, at + skip, at + skip); skip++) {
        if (agree(s, at, at + skip)) {
            return GXS_CHANGE_ADDED;
        }
        if (agree(s, at + skip, at)) {
            return GXS_CHANGE_REMOVED;
        }
    }
    return same_target(before, after) ? GXS_CHANGE_ALTERED : GXS_CHANGE_REPLACED;
}

static void tell_change(const sequence s[2], size_t at, gxs_command_change *change) {
    const gxs_statement *before = item(&s[0], at);
    const gxs_statement *after = item(&s[1], at);
    change->kind = classify(s, at);
    const sequence *holder = &s[change->kind != GXS_CHANGE_REMOVED];
    change->index = holder->indices[at];
    change->place = gxs_name_origin(&item(holder, at)->origin, &holder->side->namer);
    if (change->kind != GXS_CHANGE_ADDED) {
        gxs_decode_statement(before, &change->before);
    }
    if (change->kind != GXS_CHANGE_REMOVED) {
        gxs_decode_statement(after, &change->after);
    }
}

bool gxs_find_first_change(const gxs_diff_side *const sides[2], const gxs_named_origin *within,
                           gxs_command_change *change, gxs_error *error) {
    *change = (gxs_command_change){0};
    sequence s[2] = {{.side = sides[0]}, {.side = sides[1]}};
    bool ok = (choose(&s[0], within) && choose(&s[1], within)) || GXS_FAIL_MEMORY(error);
    for (size_t at = 0; ok && (at < s[0].count || at < s[1].count); at++) {
        if (!same_statement(item(&s[0], at), item(&s[1], at))) {
            tell_change(s, at, change);
            break;
        }
    }
    free(s[0].indices);
    free(s[1].indices);
    return ok;
}

/* The geometry engine's time: a command's issue, and the vertex, lighting and polygon pipelines that stall it.
 *
 * The rules are those that melonDS's author derived by timing command lists on a console. A command costs its
 * issue, then 1 cycle for each further entry, then its work. */
#ifndef GXS_HW_GEOMETRY_TIMING_H
#define GXS_HW_GEOMETRY_TIMING_H

#include <stdbool.h>
#include <stdint.h>

enum {
    VERTEX_LATENCY = 7,
    VERTEX_WORK = 3,
    COLOR_SLACK = 2, /* how much of a vertex's transform some commands need not wait for */
    LIGHTING_DEBT = 7,
    SETUP_SLOT_CYCLES = 9,
    SWAP_CYCLES = 325, /* from the vertical blank */
};

/* What a command waits for before it issues. */
typedef enum {
    ISSUE_PLAIN,        /* the lighting of the last NORMAL */
    ISSUE_COLOR,        /* that, or most of the last vertex's transform */
    ISSUE_STATE,        /* that, or all of the transform */
    ISSUE_BEGIN,        /* the end of polygon set-up */
    ISSUE_LIGHT_VECTOR, /* that, and 8 cycles more */
    ISSUE_BOX_TEST,     /* that, and 10 cycles more */
    ISSUE_VERTEX,       /* an open slot of the set-up */
    ISSUE_FREE,
} issue_class;

typedef struct {
    int64_t ready;         /* when the engine takes its next entry */
    int64_t vertex_done;   /* when the latest vertex leaves the transform stage */
    int64_t setup_start;   /* of the latest polygon; slot k is the 9 cycles from setup_start + 9k */
    int64_t setup_done;    /* set-up is running while ready < setup_done */
    uint32_t open_slots;   /* bit k: a vertex may issue in slot k */
    int32_t lighting_debt; /* runs down only while the engine has nothing to take */
} pipeline;

static inline int64_t pipeline_wait_for_slot(pipeline *p) {
    if (p->ready >= p->setup_done) {
        return 1;
    }
    uint32_t elapsed = (uint32_t)(p->ready - p->setup_start);
    uint32_t slot = elapsed / SETUP_SLOT_CYCLES;
    if (p->open_slots >> slot & 1) {
        return 1;
    }
    uint32_t first_after_setup = ((uint32_t)(p->setup_done - p->setup_start) - 1) / SETUP_SLOT_CYCLES + 1;
    slot += (uint32_t)__builtin_ctz((p->open_slots | 1U << first_after_setup) >> slot);
    p->open_slots &= ~(1U << slot);
    return slot * SETUP_SLOT_CYCLES - elapsed;
}

/* Waits until the latest vertex is within `slack` cycles of leaving the transform stage. */
static inline int64_t pipeline_wait_for_vertex(const pipeline *p, int slack) {
    int64_t in_flight = p->vertex_done - p->ready;
    return 1 + (in_flight > slack ? in_flight - slack : p->lighting_debt);
}

/* Unless set-up is running, this leaves the lighting debt to be paid again. */
static inline void pipeline_issue_after_setup(pipeline *p, issue_class kind) {
    static const uint8_t extra[] = {[ISSUE_BEGIN] = 1, [ISSUE_LIGHT_VECTOR] = 9, [ISSUE_BOX_TEST] = 11};
    if (p->ready >= p->setup_done) {
        p->ready += pipeline_wait_for_vertex(p, kind == ISSUE_LIGHT_VECTOR ? COLOR_SLACK : 0);
        return;
    }
    p->lighting_debt = 0;
    p->vertex_done = p->ready;
    p->ready = p->setup_done + extra[kind];
}

/* Charges the first entry of a command. The classes are asked for in the order of how common they are. */
static inline void pipeline_issue(pipeline *p, issue_class kind) {
    if (kind == ISSUE_PLAIN) {
        p->ready += 1 + p->lighting_debt;
    } else if (kind == ISSUE_VERTEX) {
        p->ready += pipeline_wait_for_slot(p);
    } else if (kind == ISSUE_COLOR || kind == ISSUE_STATE) {
        p->ready += pipeline_wait_for_vertex(p, kind == ISSUE_COLOR ? COLOR_SLACK : 0);
    } else if (kind != ISSUE_FREE) {
        pipeline_issue_after_setup(p, kind);
        return;
    }
    p->lighting_debt = 0;
}

/* A new set-up replaces any that is running. `corners` is 0 for a polygon that was not stored. */
static inline void pipeline_start_setup(pipeline *p, int corners, bool strip) {
    static const struct {
        uint8_t cycles;
        uint8_t open_slots[2]; /* of separate primitives, and of strips */
    } setups[] = {{8, {0, 0}}, {26, {0x6, 0}}, {35, {0xE, 0xC}}};
    int kind = (corners != 0) + (corners == 4);
    p->setup_start = p->ready;
    p->setup_done = p->ready + setups[kind].cycles;
    p->open_slots = setups[kind].open_slots[strip];
}

static inline void pipeline_flush(pipeline *p) {
    p->vertex_done = p->setup_done = p->ready;
    p->lighting_debt = 0;
}

/* Catches up with the clock after a time with nothing to take. */
static inline void pipeline_idle_until(pipeline *p, int64_t now) {
    if (now > p->ready) {
        int64_t idle = now - p->ready;
        p->lighting_debt = idle < p->lighting_debt ? p->lighting_debt - (int32_t)idle : 0;
        p->ready = now;
    }
}

/* When all will have drained, if nothing more arrives. */
static inline int64_t pipeline_drained_at(const pipeline *p) {
    int64_t lit = p->ready + p->lighting_debt;
    int64_t latest = p->vertex_done > p->setup_done ? p->vertex_done : p->setup_done;
    return lit > latest ? lit : latest;
}

#endif

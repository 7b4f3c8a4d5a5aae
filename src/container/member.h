/* What lies behind a gxs_member. */
#ifndef GXS_CONTAINER_MEMBER_H
#define GXS_CONTAINER_MEMBER_H

#include "container/archive.h"
#include "gxscope/container.h"
#include "gxscope/file.h"

/* Shared by a file and all that is opened out of it. */
typedef struct {
    gxs_container_options options;
    gxs_file *file; /* NULL for the caller's bytes */
    uint64_t work_done, work_limit;
    uint64_t last_eviction; /* `work_done` when the file last gave back its memory */
} gxs_scan;

typedef struct gxs_node {
    gxs_member member; /* first, so that a gxs_member is its node */
    gxs_scan *scan;    /* the root's own */
    struct gxs_node *owned_parent;
    int nesting; /* containers and layers of compression around its stored bytes */
    uint8_t *unpacked[GXS_MAX_NESTING];
    gxs_archive archive;
    gxs_buffer name;
    gxs_error remark; /* the text of the damage or the doubt */
} gxs_node;

static inline const gxs_node *gxs_node_of(const gxs_member *member) {
    return (const gxs_node *)member;
}

/* Unpacks the stored bytes and finds what they are. False if a limit refuses; damage is left in the member. */
bool gxs_node_identify(gxs_node *node, gxs_bytes stored, gxs_error *error);

/* Frees the layers of compression from `first` inward. */
void gxs_node_drop_layers(gxs_node *node, int first);

/* gxs_member_walk, which tells whether it came to the end. */
gxs_walk_step gxs_walk_from(const gxs_member *member, gxs_member_visitor *visit, void *user, gxs_error *error);

#endif

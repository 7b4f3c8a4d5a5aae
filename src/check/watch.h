/* The rules about commands and polygons, which watch the geometry engine at work. */
#ifndef GXS_CHECK_WATCH_H
#define GXS_CHECK_WATCH_H

#include "check/check.h"

enum { GXS_RECENT_VERTICES = 4 };

typedef struct {
    gxs_vertex vertex;
    uint32_t matrix;  /* counts the changes of the matrices */
    double view[3];   /* after the position matrix */
    int64_t wraps[2]; /* how often each texture coordinate went round its 16 bits */
    bool has_normal;
} gxs_watched_vertex;

/* Set `showing`, and leave the rest zero. */
typedef struct {
    const gxs_showing *showing;
    int instance, shape; /* that sent the last command */

    gxs_matrix_mode mode;
    uint64_t written; /* a bit for each slot of the position stack, then one for each other stack */
    int level;        /* of the position stack */
    int pushes;       /* that this instance has not popped */
    gxs_origin first_push;

    gxs_matrix position, texture; /* the engine's, as of `known_matrix` */
    uint32_t matrix, known_matrix;
    gxs_texgen texgen;
    int64_t wraps[2];
    int texcoord_reach; /* the farthest from 0 that a TEXCOORD has been */

    gxs_origin pending_attributes, attributes; /* where POLYGON_ATTR came from */
    bool has_normal;
    int16_t last_position[3];
    gxs_watched_vertex recent[GXS_RECENT_VERTICES];
    uint32_t vertex_count;
} gxs_watch;

gxs_observer gxs_watch_observer(gxs_watch *watch);

/* For an engine that was reset, or that is `midway` through a trace whose earlier frames went unwatched. */
void gxs_watch_restart(gxs_watch *watch, bool midway);

/* polygons.c */
void gxs_check_polygon(const gxs_watch *watch, const gxs_polygon_event *event);

#endif

/* A node's transform and visibility at some time. */
#ifndef GXS_RUNTIME_POSE_H
#define GXS_RUNTIME_POSE_H

#include "gxscope/runtime.h"

typedef struct {
    bool present;
    gxs_fx32 factors[3], inverse[3];
} gxs_scale;

/* Only the parts that are present are sent, and that goes by flags, never by values. The others hold the identity. */
typedef struct {
    bool has_translation, has_rotation;
    gxs_fx32 rotation[9], translation[3];
    gxs_scale scale;
} gxs_pose;

gxs_pose gxs_node_pose(const gxs_actor *actor, int node, gxs_fx32 time);

/* `stored` is what the SBC says, which holds unless an animation covers the node. */
bool gxs_node_visible(const gxs_actor *actor, int node, gxs_fx32 time, bool stored);

#endif

/* A sample's nodes and materials, at rest and in motion. */
#include "writers.h"

pose pose_at(const clip *motion, int node_index, double phase) {
    pose result = {.scale = {1, 1, 1}};
    if (motion->pose) {
        motion->pose(node_index, phase, &result);
    }
    return result;
}

look look_at(const sample *s, int material_index, double phase) {
    look result = {.opacity = 1, .texture = s->materials[material_index].texture};
    if (s->clip.look) {
        s->clip.look(material_index, phase, &result);
    }
    return result;
}

vec node_offset(const sample *s, int node_index) {
    const node *n = &s->nodes[node_index];
    return node_index > 0 ? minus(n->pivot, s->nodes[n->parent].pivot) : n->pivot;
}

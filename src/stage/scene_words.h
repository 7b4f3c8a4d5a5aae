/* A scene as register writes and commands, in the order of a game's start-up and main loop. */
#ifndef GXS_STAGE_SCENE_WORDS_H
#define GXS_STAGE_SCENE_WORDS_H

#include "gxscope/bus.h"
#include "gxscope/stage.h"

typedef struct {
    gxs_fx32 projection[16], camera[12];
} gxs_view;

/* Once, on an engine that was just reset. */
void gxs_send_setup(const gxs_scene *scene, gxs_bus *bus);

/* Around each frame. */
void gxs_send_frame_start(const gxs_scene *scene, gxs_bus *bus);
void gxs_send_swap(const gxs_scene *scene, gxs_bus *bus);

/* Before each model: camera, lights, default material and the model's place. */
void gxs_send_global_state(const gxs_scene *scene, const gxs_view *view, const gxs_transform *transform, gxs_bus *bus);

#endif

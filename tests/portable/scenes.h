/* Numbered random scenes, the same on every machine. They need nothing but the hardware library. */
#ifndef GXS_TESTS_PORTABLE_SCENES_H
#define GXS_TESTS_PORTABLE_SCENES_H

#include "gxscope/hw.h"

enum { SCENE_FRAMES = 3 };

static inline gxs_accuracy scene_accuracy(int scene) {
    return scene % 2 ? GXS_ACCURACY_MELONDS : GXS_ACCURACY_CONSOLE;
}

/* Resets the engine, and fills its texture and palette memory. */
void scene_begin(gxs_hw *hw, int scene, gxs_render_path path);

/* Sends and draws one of the scene's frames. Each inherits the state that the one before left. */
void scene_draw(gxs_hw *hw, int scene, int number, gxs_frame *frame);

#endif

/* frame-hashes [SCENES] prints, for each random scene, its cycles and a hash of what each render path drew.
 * Every build must print the same, whatever its compiler and machine. It fails if two paths disagree. */
#include "portable/scenes.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { DEFAULT_SCENES = 8 };

#define FNV_BASIS UINT64_C(0xCBF29CE484222325)
#define FNV_PRIME UINT64_C(0x100000001B3)

static uint64_t hash_word(uint64_t hash, uint32_t word) {
    return (hash ^ word) * FNV_PRIME;
}

static uint64_t hash_scene(gxs_hw *hw, int scene, gxs_render_path path) {
    static gxs_frame frame;
    uint64_t hash = FNV_BASIS;
    scene_begin(hw, scene, path);
    for (int number = 0; number < SCENE_FRAMES; number++) {
        scene_draw(hw, scene, number, &frame);
        gxs_render_timing timing;
        gxs_hw_estimate_render_timing(hw, &timing);
        for (int y = 0; y < GXS_SCREEN_HEIGHT; y++) {
            hash = hash_word(hash, timing.line_units[y]);
            for (int x = 0; x < GXS_SCREEN_WIDTH; x++) {
                gxs_color color = frame.pixels[y][x];
                hash = hash_word(hash, (uint32_t)(color.r | color.g << 8 | color.b << 16 | color.a << 24));
            }
        }
    }
    return hash;
}

static bool print_scene(gxs_hw *hw, int scene) {
    uint64_t fastest = hash_scene(hw, scene, GXS_PATH_FASTEST);
    uint64_t portable = hash_scene(hw, scene, GXS_PATH_PORTABLE);
    uint64_t plain = hash_scene(hw, scene, GXS_PATH_PLAIN);
    printf("%d %s cycles %" PRIu64 " fastest %016" PRIx64 " portable %016" PRIx64 " plain %016" PRIx64 "\n", scene,
           scene_accuracy(scene) == GXS_ACCURACY_CONSOLE ? "console" : "melonds", gxs_hw_clock(hw), fastest, portable,
           plain);
    return fastest == plain && portable == plain;
}

int main(int argc, char **argv) {
    long scenes = argc > 1 ? strtol(argv[1], NULL, 10) : DEFAULT_SCENES;
    gxs_hw *hw = gxs_hw_create(NULL);
    if (!hw) {
        return EXIT_FAILURE;
    }
    bool agree = true;
    for (int scene = 0; scene < scenes; scene++) {
        agree &= print_scene(hw, scene);
    }
    gxs_hw_destroy(hw);
    return agree ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* Facts of the format that readers and writers share. */
#include "gxscope/g3d.h"

#include <string.h>

static const gxs_g3d_format formats[GXS_G3D_KIND_COUNT] = {
    [GXS_G3D_MODELS] = {"nsbmd", "model", "BMD0", "MDL0", NULL, 2},
    [GXS_G3D_TEXTURES] = {"nsbtx", "textures", "BTX0", "TEX0", NULL, 1},
    [GXS_G3D_JOINT] = {"nsbca", "joint animation", "BCA0", "JNT0", "J\0AC", 1},
    [GXS_G3D_VISIBILITY] = {"nsbva", "visibility animation", "BVA0", "VIS0", "V\0AV", 1},
    [GXS_G3D_COLOR] = {"nsbma", "material colour animation", "BMA0", "MAT0", "M\0AM", 1},
    [GXS_G3D_PATTERN] = {"nsbtp", "texture pattern animation", "BTP0", "PAT0", "M\0PT", 1},
    [GXS_G3D_SRT] = {"nsbta", "texture SRT animation", "BTA0", "SRT0", "M\0AT", 1},
};

const gxs_g3d_format *gxs_g3d_format_of(gxs_g3d_kind kind) {
    return &formats[kind];
}

bool gxs_g3d_identify(gxs_bytes bytes, gxs_g3d_kind *kind) {
    if (bytes.size < 6 || memcmp(bytes.data + 4, "\xFF\xFE", 2) != 0) {
        return false;
    }
    for (int i = 0; i < GXS_G3D_KIND_COUNT; i++) {
        if (memcmp(bytes.data, formats[i].signature, 4) == 0) {
            *kind = (gxs_g3d_kind)i;
            return true;
        }
    }
    return false;
}

void gxs_g3d_expand_pivot(const gxs_g3d_pivot *pivot, gxs_fx32 rotation[9]) {
    int index = (pivot->form & GXS_G3D_PIVOT_INDEX) % 9; /* a game reads past its table for 9 to 15 */
    const gxs_fx32 others[4] = {
        pivot->a,
        pivot->b,
        pivot->form & GXS_G3D_PIVOT_NEGATE_C ? -pivot->b : pivot->b,
        pivot->form & GXS_G3D_PIVOT_NEGATE_D ? -pivot->a : pivot->a,
    };
    int next = 0;
    for (int cell = 0; cell < 9; cell++) {
        bool in_line = cell / 3 == index / 3 || cell % 3 == index % 3;
        rotation[cell] = in_line ? 0 : others[next++];
    }
    rotation[index] = pivot->form & GXS_G3D_PIVOT_NEGATIVE ? -GXS_FX_ONE : GXS_FX_ONE;
}

size_t gxs_g3d_texel_size(uint32_t parameters) {
    static const uint8_t bits[] = {
        [GXS_FORMAT_A3I5] = 8, [GXS_FORMAT_PALETTE4] = 2, [GXS_FORMAT_PALETTE16] = 4, [GXS_FORMAT_PALETTE256] = 8,
        [GXS_FORMAT_4X4] = 2,  [GXS_FORMAT_A5I3] = 8,     [GXS_FORMAT_DIRECT] = 16,
    };
    size_t texels = (size_t)64 << (gxs_get(parameters, GXS_TEX_WIDTH) + gxs_get(parameters, GXS_TEX_HEIGHT));
    return texels * bits[gxs_get(parameters, GXS_TEX_FORMAT)] / 8;
}

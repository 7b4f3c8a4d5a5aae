/* Dreamcast textures (pvr) and their palettes (pvp), which cell sprites use. */
#ifndef GXSCOPE_PVR_H
#define GXSCOPE_PVR_H

#include "gxscope/image.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    GXS_PVR_MAX_SIDE = 1024,
    GXS_PVP_BANK_SIZE = 16,
    GXS_PVP_MAX_COLORS = 1024, /* all 64 banks */
};

/* It refers to the bytes that it was read from. */
typedef struct {
    int width, height;
    uint8_t color_format, layout; /* the codes of the file */
    const char *color_format_name, *layout_name;
    int palette_size; /* 16 or 256 if it needs a palette, otherwise 0 */
    bool has_index;   /* it has a GBIX chunk, with the next two */
    uint32_t global_index, bank;
    gxs_bytes codebook, texels; /* of the largest level */
} gxs_pvr;

typedef struct {
    const char *color_format_name;
    int first; /* where colors[0] lies among the banks, in colours */
    int count;
    gxs_rgba colors[GXS_PVP_MAX_COLORS];
} gxs_pvp;

bool gxs_pvr_detect(gxs_bytes bytes);
bool gxs_pvp_detect(gxs_bytes bytes);

/* `name` is for messages. */
bool gxs_pvr_read(const char *name, gxs_bytes bytes, gxs_pvr *pvr, gxs_error *error);
bool gxs_pvp_read(const char *name, gxs_bytes bytes, gxs_pvp *pvp, gxs_error *error);

/* Whether the palette has the first colour of the bank that a texture would use. */
bool gxs_pvp_has_bank(const gxs_pvp *pvp, const gxs_pvr *pvr, uint32_t bank);

/* A texture that needs a palette takes `bank` of `pvp`, or if that has no such bank, its first colours. Without a
 * palette it is grey. */
bool gxs_pvr_decode(const gxs_pvr *pvr, const gxs_pvp *pvp, uint32_t bank, gxs_image *image, gxs_error *error);

#ifdef __cplusplus
}
#endif
#endif

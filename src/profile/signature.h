/* Most frames of a long animation differ from the one before in nothing that is measured or checked: a colour fades,
 * or a texture slides. A signature tells those from the frames that must go through the engine. */
#ifndef GXS_PROFILE_SIGNATURE_H
#define GXS_PROFILE_SIGNATURE_H

#include "gxscope/stage.h"

/* All zeros matches no frame. */
typedef struct {
    bool known;
    int texcoord_reach;
    gxs_buffer kept, scratch;
} gxs_signature;

/* `texcoord_reach` is the farthest from 0 that a TEXCOORD of the frame is, or 0 if their wrapping does not matter. */
void gxs_sign_frame(gxs_signature *signature, const gxs_stage *stage, gxs_fx32 time, int texcoord_reach);

/* Always false for a stage that has anything but models. */
bool gxs_signature_matches(gxs_signature *signature, const gxs_stage *stage, gxs_fx32 time);
void gxs_signature_free(gxs_signature *signature);

#endif

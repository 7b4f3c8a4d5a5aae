/* What the tests of traces and of the debugger share. All that these return is freed when the test ends. */
#ifndef GXS_TESTS_TRACE_RIG_H
#define GXS_TESTS_TRACE_RIG_H

#include "support/test.h"

#include "gxscope/trace.h"

/* A view that fills the screen, and opaque polygons that show their front. */
#define RIG_START "gxtrace 1\nw32 0x04000350 0x001f0000\nVIEWPORT 0xbfff0000\nPOLYGON_ATTR 0x001f0080\n"

/* Its front faces the camera, and it covers pixel (128, 96). */
#define RIG_TRIANGLE "BEGIN_VTXS 0\nVTX_16 0xf800f800 0\nVTX_16 0xf8000800 0\nVTX_16 0x08000000 0\n"
#define RIG_END "SWAP_BUFFERS 0\nframe\n"

/* Has `release` called on `object` when the test ends. */
void *rig_keep(void *object, void (*release)(void *));

gxs_trace *rig_keep_trace(gxs_trace *trace);
gxs_buffer *rig_buffer(void);
gxs_hw *rig_engine(gxs_accuracy accuracy);

gxs_bytes rig_bytes(const char *text);
gxs_trace *rig_read(gxs_bytes file); /* which must be a valid trace */

/* Plays on a new engine. These give the printed lines, and the last frame. */
const char *rig_printed(const gxs_trace *trace);
const gxs_frame *rig_last_frame(const gxs_trace *trace);

/* Frames of random polygons with random matrices, lights, textures and rendering modes, each built on the state that
 * the one before left. They are sent in every way that a bus offers. */
gxs_trace *rig_random_trace(uint64_t seed, int frames, int primitives);

#endif

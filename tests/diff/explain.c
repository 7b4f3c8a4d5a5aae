/* Explanations of small traces. */
#include "gxscope/diff.h"
#include "nitro/fixtures.h"

#include <stdlib.h>

/* The part that varies is on line 9, and the triangle ends two lines after that. */
#define TRACE                                                                                                          \
    "gxtrace 1\nw32 0x04000350 0x3f1f0000\nw16 0x04000354 0x7fff\nVIEWPORT 0xbfff0000\nMTX_MODE 1\n"                   \
    "POLYGON_ATTR 0x001f00c0\nCOLOR 0x7fff\nBEGIN_VTXS 0\n%s\nVTX_XY 0x00000800\nVTX_XY 0x08000000\n"                  \
    "END_VTXS\nSWAP_BUFFERS 0\nframe\n"

static const char *explain(const char *before, const char *after) {
    const char *const parts[] = {before, after};
    gxs_hw *hw = gxs_hw_create(NULL);
    gxs_frame *frame = malloc(sizeof *frame);
    gxs_trace *traces[2];
    gxs_image images[2];
    for (int i = 0; i < 2; i++) {
        gxs_error error;
        traces[i] = gxs_trace_read("t", text_bytes(format_text(TRACE, parts[i])), &error);
        ck_assert_msg(traces[i] != NULL, "%s", error.text);
        gxs_hw_reset(hw, NULL);
        gxs_bus bus = gxs_bus_open(hw, NULL);
        ck_assert(gxs_trace_play_frame(traces[i], 0, &bus, frame, NULL) &&
                  gxs_image_from_frame(&images[i], frame, NULL));
    }
    gxs_explanation explanation;
    ck_assert(gxs_explain_difference(&(gxs_diff_side){.image = &images[0], .trace = traces[0]},
                                     &(gxs_diff_side){.image = &images[1], .trace = traces[1]},
                                     &(gxs_compare_options){0}, hw, &explanation, NULL));
    gxs_buffer out = {0};
    gxs_describe_explanation(&out, &explanation, GXS_MAX_OWNERS, "");
    const char *text = format_text("%s", gxs_buffer_text(&out));
    gxs_buffer_free(&out);
    for (int i = 0; i < 2; i++) {
        gxs_trace_destroy(traces[i]);
        gxs_image_free(&images[i]);
    }
    free(frame);
    gxs_hw_destroy(hw);
    return text;
}

#define CORNER "VTX_XY 0"

static const char *const changes[][3] = {
    {CORNER, "NOP\n" CORNER, "the commands are the same"},
    {"COLOR 1\n" CORNER, "COLOR 3\n" CORNER, "COLOR at line 9, color (1, 0, 0) became (3, 0, 0)"},
    {"COLOR 1\n" CORNER, "COLOR 3\n" CORNER, "pixels in the polygon that ends at line 12\n"},
    {CORNER, "COLOR 3\n" CORNER, "COLOR at line 9 (color (3, 0, 0)) was added"},
    {"COLOR 3\nCOLOR 4\n" CORNER, CORNER, "COLOR at line 9 (color (3, 0, 0)) was removed"},
    {CORNER, "VTX_10 0", ") became VTX_10 ("},
    {"COLOR 1\n" CORNER, "COLOR 0x10001\n" CORNER, "only in bits that no field shows"},
    {"w16 0x04000350 0\n" CORNER, "w16 0x04000350 5\n" CORNER, "pixels in the rear plane\n"},
    {"tex 0x10 00112233\n" CORNER, "tex 0x10 00112234\n" CORNER, "texels at 0x12 0x3322 became 0x3422"},
    {"tex 0x10 00112233\n" CORNER, "tex 0x12 2233\ntex 0x10 0011\n" CORNER, "the commands are the same"},
    {"pal 0 0100\n" CORNER, "pal 0 02000300\n" CORNER,
     "palette memory at line 9, color at 0x0 (1, 0, 0) became (2, 0, 0)"},
    {"tex 0 0102\n" CORNER, CORNER, "texture memory at line 9 (texels at 0x0 0x0201) was removed"},
};

TEST_EACH(a_change_is_told, GXS_COUNT(changes)) {
    const char *text = explain(changes[_i][0], changes[_i][1]);
    ASSERT_CONTAINS(text, changes[_i][2]);
}

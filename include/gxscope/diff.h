/* Comparing two frames: which pixels differ, what owns them, and where the commands part ways.
 * docs/diff.md describes the rules. */
#ifndef GXSCOPE_DIFF_H
#define GXSCOPE_DIFF_H

#include "gxscope/image.h"
#include "gxscope/trace.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Pixels */

enum { GXS_MAX_STEPS = 63 };

/* A step is the least change that the console can make: 1 of 63 in a colour, 1 of 31 in alpha. All zeros is exact. */
typedef struct {
    int steps;  /* by which any channel of any pixel may be off */
    int pixels; /* how many may be off by more */
} gxs_tolerance;

typedef struct {
    gxs_tolerance tolerance;
    int bits; /* how many of each colour's top bits count: 5, 6, or 0 for all. With 5, a step is 1 of 31. */
    bool ignore_alpha;
} gxs_compare_options;

/* Pictures of two sizes are laid over each other at the top left. A pixel that only one has is off by the most. */
typedef struct {
    bool accepted; /* the sizes are equal, and `beyond` is within the tolerance */
    bool same_size;
    int changed, beyond; /* pixels that differ at all, and by more steps than are tolerated */
    int greatest_step;
    int left, top, right, bottom; /* around the changed pixels, both ends included; 0 if there are none */
} gxs_difference;

gxs_difference gxs_compare_images(const gxs_image *before, const gxs_image *after, const gxs_compare_options *options);

/* `after` in dim grey, with changed pixels in magenta, or in yellow if their steps are tolerated. */
bool gxs_draw_difference(const gxs_image *before, const gxs_image *after, const gxs_compare_options *options,
                         gxs_image *picture, gxs_error *error);

/* Appends "12 pixels differ, by up to 3 steps, within x 10..14, y 20..22". */
void gxs_describe_difference(gxs_buffer *out, const gxs_difference *difference);

/* ---- Screenshots */

/* 5 or 6 if nearly all colours were widened to 8 bits from so many, in a way that emulators have; otherwise 8. */
int gxs_image_color_bits(const gxs_image *image);

/* The `bits` at which two pictures can agree, whichever way each was widened. */
int gxs_common_color_bits(const gxs_image *a, const gxs_image *b);

/* A screenshot has one screen or two, stacked or side by side with any gap, at a whole scale. 0 for other sizes. */
int gxs_screenshot_screen_count(const gxs_image *screenshot);

/* One of those screens at its own size. Screen 0 is the top or left one. */
bool gxs_screenshot_screen(const gxs_image *screenshot, int screen, gxs_image *picture, gxs_error *error);

/* ---- Explanations. They are plain data, and their text is safe to print. */

/* One of the two frames. */
typedef struct {
    const gxs_image *image;
    const gxs_trace *trace; /* unpacked, and ending in the frame of `image`; NULL if there is only the picture */
    gxs_namer namer;        /* may be all zeros */
    gxs_hw_options engine;
} gxs_diff_side;

enum { GXS_MAX_OWNERS = 16, GXS_MAX_PART_NAME = 96 };

typedef struct {
    gxs_origin origin;
    char names[GXS_PART_COUNT][GXS_MAX_PART_NAME]; /* empty where there is none */
} gxs_named_origin;

/* A shape with its node and material, which go by name on both sides; one polygon of a trace; or the rear plane. */
typedef struct {
    bool is_rear_plane;
    gxs_named_origin place;
    int pixels;        /* of the changed ones, on either side. One under a translucent polygon has two owners. */
    int before, after; /* on each side */
} gxs_pixel_owner;

typedef enum {
    GXS_CHANGE_NONE,
    GXS_CHANGE_ALTERED, /* the same command or register with other values */
    GXS_CHANGE_REPLACED,
    GXS_CHANGE_ADDED,
    GXS_CHANGE_REMOVED,
} gxs_change_kind;

const char *gxs_change_kind_name(gxs_change_kind kind); /* "altered" */

/* For texels and palettes, the fields are the first halfword that differs, and the place is what first uses it. */
typedef struct {
    gxs_change_kind kind;
    size_t index;              /* in the trace of `after`, or of `before` if it was removed */
    gxs_named_origin place;    /* likewise */
    gxs_decoded before, after; /* empty on the side that lacks it */
} gxs_command_change;

typedef struct {
    gxs_pixel_owner owners[GXS_MAX_OWNERS]; /* those with the most pixels first */
    int owner_count, omitted_owners;

    bool compared_commands; /* both sides had a trace */
    gxs_command_change first;
    gxs_command_change in_owner; /* the first in the material, shape or node of owners[0], unless that is `first` */
} gxs_explanation;

/* Plays both traces on `hw`, with the slow renderer that can be observed. */
bool gxs_explain_difference(const gxs_diff_side *before, const gxs_diff_side *after, const gxs_compare_options *options,
                            gxs_hw *hw, gxs_explanation *explanation, gxs_error *error);

/* Appends `node "arm", material "skin", shape "hand"`, or `line 12`. */
void gxs_describe_owner(gxs_buffer *out, const gxs_pixel_owner *owner);

/* Appends `POLYGON_ATTR in material "body", alpha 31 became 30`. The second adds ` [line 163]` or the offset. */
void gxs_describe_change(gxs_buffer *out, const gxs_command_change *change);
void gxs_describe_placed_change(gxs_buffer *out, const gxs_command_change *change);

/* Appends whole lines, each after `indent`, with at most `max_owners` of the owners. */
void gxs_describe_explanation(gxs_buffer *out, const gxs_explanation *explanation, int max_owners, const char *indent);

#ifdef __cplusplus
}
#endif
#endif

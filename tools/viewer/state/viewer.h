/* All that the viewer knows, with no idea of widgets or windows. Change a field, call viewer_touch with what that
 * makes out of date, and viewer_refresh works it out again. */
#ifndef VIEWER_VIEWER_H
#define VIEWER_VIEWER_H

#include "state/findings.h"
#include "state/gallery.h"
#include "state/inspector.h"
#include "state/parts.h"
#include "state/playback.h"
#include "state/reference.h"
#include "state/views.h"

typedef enum { VIEW_COLOR, VIEW_DEPTH, VIEW_IDS, VIEW_WIREFRAME, VIEW_OVERDRAW, VIEW_LINE_LOAD, VIEW_FLIP } viewer_view;
typedef enum { FLIP_THIS, FLIP_OTHER, FLIP_DIFFERENCE } flip_side;

typedef enum {
    PANEL_FILES,
    PANEL_PARTS,
    PANEL_TEXTURES,
    PANEL_SCENE,
    PANEL_CHECK,
    PANEL_DEBUG,
    PANEL_COUNT,
} viewer_panel;

/* Each takes in those before it. */
typedef enum { STALE_NOTHING, STALE_WINDOW, STALE_PICTURE, STALE_FRAME, STALE_SCENE } viewer_staleness;

/* The frame at the playback's time, and the picture that the view makes of it. */
typedef struct {
    gxs_hw *hw;
    gxs_frame frame;
    gxs_usage usage;
    gxs_error damage; /* empty if all of the frame could be sent */
    gxs_notes notes;  /* on why it is empty */

    gxs_image picture;
    gxs_pixel_map map; /* only if `has_map` */
    bool has_map;
    int32_t depth_range[2]; /* these three, only in their views */
    uint64_t polygon_ids;
    int differences;
} viewer_output;

typedef struct {
    viewer_document document;
    viewer_reference reference;
    gxs_error load_problem, reference_problem; /* empty unless the last good files stand in for broken ones */

    gxs_scene scene;       /* as asked for, with the camera pinned */
    gxs_scene given_scene; /* by the files */
    gxs_camera home;       /* what resetting the view frames */
    gxs_hw_options engine;
    viewer_playback playback;
    viewer_view view;
    flip_side side;
    viewer_panel panel;
    viewer_part selection; /* its instance is GXS_NO_INDEX if there is none */
    int scale;             /* of the picture in the window */

    viewer_staleness stale;
    viewer_output output;
    part_tree parts;
    viewer_gallery gallery;
    viewer_inspector inspector;
    viewer_findings findings;

    uint64_t now, next_poll, next_check, message_ends;
    gxs_error message;
    bool message_is_bad;
    gxs_buffer copied; /* for the window to put on the clipboard */
} viewer_state;

/* `now` is on any steady clock, in nanoseconds. Without operands the document is empty, and until a drop has filled
 * it, only viewer_tick, viewer_drop and viewer_destroy may be called. */
viewer_state *viewer_create(const cli_arguments *arguments, uint64_t now, gxs_error *error);
void viewer_destroy(viewer_state *viewer); /* NULL is allowed */

void viewer_touch(viewer_state *viewer, viewer_staleness staleness);

/* Leaves no more than the window stale. */
void viewer_refresh(viewer_state *viewer);

/* Does what has come due: a frame of animation, a look at the files, a check. Returns when the next thing will. */
uint64_t viewer_tick(viewer_state *viewer, uint64_t now);

/* Shows a message for a few seconds. */
void viewer_say(viewer_state *viewer, bool is_bad, const char *format, ...) GXS_PRINTF(3);

/* What is wrong with the files now, or NULL. */
const char *viewer_problem(const viewer_state *viewer);

/* ---- These replace the stage, and with it the parts, the textures and the catalog's entries. */

void viewer_reload(viewer_state *viewer);
void viewer_pick(viewer_state *viewer, catalog_entry *entry, bool add);

/* Files with something to draw replace those that are open, and others join them. A golden, or anything in the flip
 * view, becomes what to flip against. */
void viewer_drop(viewer_state *viewer, const cli_words *files);

/* ---- Small changes */

void viewer_reset_view(viewer_state *viewer);
void viewer_show_panel(viewer_state *viewer, viewer_panel panel);
void viewer_show_view(viewer_state *viewer, viewer_view view);
void viewer_seek(viewer_state *viewer, int frame);

/* Selects the part, or nothing if it was selected. */
void viewer_toggle_selection(viewer_state *viewer, viewer_part part);
bool viewer_is_selected(const viewer_state *viewer, viewer_part part);
const gxs_pixel_map *viewer_pixel_map(viewer_state *viewer);

/* ---- Saving. Each says how it went. */

void viewer_save_screenshot(viewer_state *viewer);
void viewer_save_scene(viewer_state *viewer);
void viewer_copy_command(viewer_state *viewer);

#endif

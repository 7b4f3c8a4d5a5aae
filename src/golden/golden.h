/* What a suite does with goldens, and what their records and the suite file spell alike. */
#ifndef GXS_GOLDEN_GOLDEN_H
#define GXS_GOLDEN_GOLDEN_H

#include "gxscope/golden.h"

/* "console" or "melonds". */
bool gxs_scan_accuracy(const char *text, gxs_accuracy *accuracy);

typedef struct {
    const char *case_name, *view;
    const gxs_assets *assets;
    const gxs_stage *stage; /* with the scene in which the picture was drawn */
    gxs_fx32 time;
    gxs_hw_options engine;
    const gxs_trace *commands; /* from gxs_stage_record, or NULL to leave them out */
} gxs_golden_making;

/* Replaces the contents of `png`. */
bool gxs_golden_encode(const gxs_image *image, const gxs_golden_making *making, gxs_buffer *png, gxs_error *error);

/* Fills what `camera` leaves open from the recorded one, unless it asks for another side. */
void gxs_golden_aim(const gxs_golden *golden, gxs_camera *camera);

/* Adds a note for each way in which the files, the engine or the program are not those that made the golden. */
void gxs_golden_note_changes(const gxs_golden *golden, const gxs_assets *assets, const gxs_hw_options *engine,
                             gxs_notes *notes);

#endif

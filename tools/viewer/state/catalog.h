/* Everything among the opened files that can be picked, and the command line that shows a choice of it. */
#ifndef VIEWER_CATALOG_H
#define VIEWER_CATALOG_H

#include "cli/words.h"
#include "options/stage.h"

/* How likely it is that an animation was made for a model that is shown. In a ROM, hundreds may merely fit. */
typedef enum { KIN_NONE, KIN_BY_ARCHIVE, KIN_BY_NAME, KIN_COUNT } catalog_kinship;

typedef struct {
    const gxs_asset *asset;
    const char *name;
    const char *kind; /* "model", "joint" */
    int index;        /* in the asset */
    bool is_animation;
    const gxs_g3d_animation *animation; /* NULL for a sprite's */
    gxs_fx32 weight;
    bool chosen;
    bool offered; /* an animation out of an archive is not, unless it fits what is shown */
    catalog_kinship kinship;
} catalog_entry;

typedef struct {
    catalog_entry *entries; /* in the order of the files */
    int count;
} viewer_catalog;

bool catalog_build(viewer_catalog *catalog, const gxs_assets *assets, gxs_error *error);
void catalog_free(viewer_catalog *catalog);

/* Sets `chosen`, `offered` and `kinship` from a stage and its arguments. The stage may have opened the files anew. */
void catalog_follow(viewer_catalog *catalog, const gxs_stage *stage, const cli_arguments *arguments);

/* Chooses a model in place of the others, or turns an animation on or off in place of the others of its kind.
 * With `add`, the others stay. */
void catalog_choose(viewer_catalog *catalog, catalog_entry *entry, bool add);

/* Rewrites the arguments that the catalog was opened with, to name only what is chosen. A member of a ROM then opens
 * by itself, which is quick. Unless `exactly`, a file also plays the animation that it would by default. */
void catalog_spell(const viewer_catalog *catalog, const cli_arguments *given, bool exactly, cli_words *words);

#endif

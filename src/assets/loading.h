/* Between the table of formats and the list of assets. A format is one row of the table in formats.c. */
#ifndef GXS_ASSETS_LOADING_H
#define GXS_ASSETS_LOADING_H

#include "base/arena.h"
#include "gxscope/assets.h"

typedef struct gxs_loading gxs_loading;

typedef struct {
    gxs_format format;
    bool (*recognize)(gxs_bytes bytes); /* quick, since it sees every member of a ROM */
    bool (*load)(gxs_loading *loading, gxs_error *error);
    bool weak;                             /* it has no signature; such rows come last */
    gxs_format (*refine)(gxs_bytes bytes); /* for a row of several formats; else NULL */
} gxs_format_row;

const gxs_format_row *gxs_format_row_of(gxs_bytes bytes); /* or NULL */

struct gxs_assets {
    gxs_arena arena;
    gxs_buffer sources; /* of gxs_source; final before the first is loaded */
    gxs_buffer items;   /* of gxs_asset */
    gxs_buffer paths;   /* of const char * */
    gxs_buffer losses;  /* of gxs_loss */
};

/* ---- For `load`. Its errors begin with the name of the source. */

struct gxs_loading {
    const gxs_source *source;
    const gxs_source *sources; /* all that were given */
    size_t source_count;
    gxs_assets *assets; /* those loaded so far; its arena is there to be used */
    gxs_notes *notes;
};

/* Takes over what the asset owns, even on failure, and sets its source. */
bool gxs_loading_add(gxs_loading *loading, gxs_asset asset, gxs_error *error);

/* Reads a G3D file that was made from the source, and adds it. Copies `file`, and `lines`, which may be NULL. */
bool gxs_loading_add_g3d(gxs_loading *loading, gxs_bytes file, const gxs_line_mark *lines, size_t line_count,
                         gxs_error *error);

/* Finds a file that the source refers to: among those given, or else beside the source, on disk or in its archive.
 * The folders in `reference` count only if they lead down from there. The result lasts with the assets. */
bool gxs_loading_find_beside(gxs_loading *loading, const char *reference, gxs_source *found);

/* ---- load_gom.c */

bool gxs_is_gom(gxs_bytes bytes);
bool gxs_is_mta(gxs_bytes bytes);
bool gxs_load_gom(gxs_loading *loading, gxs_error *error);
bool gxs_load_mta(gxs_loading *loading, gxs_error *error);

/* ---- load_nitro.c */

bool gxs_is_nitro(gxs_bytes bytes);
gxs_format gxs_refine_nitro(gxs_bytes bytes);
bool gxs_load_nitro(gxs_loading *loading, gxs_error *error);

/* ---- load_ninja.c */

gxs_format gxs_refine_ninja(gxs_bytes bytes);
bool gxs_load_ninja(gxs_loading *loading, gxs_error *error);
bool gxs_load_pvr(gxs_loading *loading, gxs_error *error);
bool gxs_load_pvp(gxs_loading *loading, gxs_error *error);

/* ---- Within this folder */

void gxs_asset_release(gxs_asset *asset);

/* For a file that was named and gave nothing: says what it most likely is, and returns false. */
bool gxs_fail_as_unknown(const gxs_member *member, gxs_error *error);

/* Copies a member's name and bytes into the arena, and notes its file for gxs_assets_path. */
bool gxs_assets_keep(gxs_assets *assets, const gxs_member *member, gxs_source *source);

#endif

/* The files that are open, and the part of them that is shown. A call that fails leaves the document as it was. */
#ifndef VIEWER_DOCUMENT_H
#define VIEWER_DOCUMENT_H

#include "state/catalog.h"
#include "state/watch.h"

/* All zeros is closed. */
typedef struct {
    viewer_staging whole;  /* all that was named */
    viewer_staging picked; /* closed until something is picked from the catalog */
    viewer_catalog catalog;
    viewer_watch watch;
    bool hidden_instances[GXS_MAX_INSTANCES];
} viewer_document;

bool document_open(viewer_document *document, const cli_words *words, gxs_error *error);
void document_close(viewer_document *document);

/* Reads the files again, with more of them after the rest unless `added` is NULL. It keeps the pick and what is
 * hidden, and refuses files whose frame at `time` is damaged. */
bool document_reload(viewer_document *document, const cli_words *added, gxs_fx32 time, gxs_error *error);

/* See catalog_choose. */
bool document_pick(viewer_document *document, catalog_entry *entry, bool add, gxs_error *error);

/* It was opened without operands, and has only options. */
bool document_is_empty(const viewer_document *document);
const viewer_staging *document_shown(const viewer_document *document);
gxs_stage *document_stage(const viewer_document *document);

/* ---- The parts of what is shown */

typedef struct {
    int instance;
    gxs_origin_part part;
    int index; /* with GXS_PART_MODEL, the instance again */
} viewer_part;

bool document_is_hidden(const viewer_document *document, viewer_part part);
void document_hide(viewer_document *document, viewer_part part, bool hidden);

static inline bool part_made(viewer_part part, const gxs_origin *origin) {
    return origin->model == part.instance && gxs_origin_index(origin, part.part) == part.index;
}

#endif

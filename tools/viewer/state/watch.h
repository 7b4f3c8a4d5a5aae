/* Noticing that files have changed. It polls, which works on every file system and with every way of saving. */
#ifndef VIEWER_WATCH_H
#define VIEWER_WATCH_H

#include "state/staging.h"

/* All zeros watches nothing. */
typedef struct {
    gxs_buffer files;
    bool unsettled; /* a change was seen, and may still be going on */
} viewer_watch;

/* `name` is FILE or FILE#member. A file stays watched until watch_clear, even if it goes away. */
void watch_file(viewer_watch *watch, const char *name);

/* All that it read, textures that it found nearby included. */
void watch_staging(viewer_watch *watch, const viewer_staging *staging);

/* True once for each change, at the first poll that finds the files at rest again. */
bool watch_poll(viewer_watch *watch);
void watch_clear(viewer_watch *watch);

#endif

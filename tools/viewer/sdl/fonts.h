/* The system's fonts: found by fontconfig, drawn by SDL2_ttf, and kept a glyph at a time. */
#ifndef VIEWER_FONTS_H
#define VIEWER_FONTS_H

#include "ui/ui.h"

bool fonts_open(ui_font *font, gxs_error *error);
void fonts_close(ui_font *font); /* all zeros is allowed */

#endif

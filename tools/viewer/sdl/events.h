/* SDL's input, in the interface's terms. */
#ifndef VIEWER_EVENTS_H
#define VIEWER_EVENTS_H

#include "ui/ui.h"

#include <SDL_events.h>

/* UI_NO_EVENT for all that is not the mouse or a key that the interface knows, and for typed text. */
ui_event translate_event(const SDL_Event *event);

#endif

/* Notes for someone who has drawn a model without the textures, scene and animations that belong with it. */
#ifndef GXSCOPE_HINTS_H
#define GXSCOPE_HINTS_H

#include "options/stage.h"

/* Adds to `opened->notes`. It says nothing once the command line chooses animations or other files itself. */
void cli_hint_at_companions(const cli_arguments *arguments, cli_stage *opened);

#endif

/* Starting the other programs of this package. */
#ifndef GXSCOPE_PROGRAM_H
#define GXSCOPE_PROGRAM_H

#include "gxscope/base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Turns this process into the program named `words[0]`: the one in the folder of the running program, or else the one
 * on the search path. `words` ends with NULL. It returns only if that fails. */
void gxs_program_hand_over(char *const *words, gxs_error *error);

#ifdef __cplusplus
}
#endif
#endif

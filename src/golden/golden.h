/* What the golden's record and the suite file spell alike. */
#ifndef GXS_GOLDEN_GOLDEN_H
#define GXS_GOLDEN_GOLDEN_H

#include "gxscope/golden.h"

/* "console" or "melonds". */
bool gxs_scan_accuracy(const char *text, gxs_accuracy *accuracy);

#endif

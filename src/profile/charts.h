/* Charts as inline SVG, coloured by the page's style sheet. */
#ifndef GXS_PROFILE_CHARTS_H
#define GXS_PROFILE_CHARTS_H

#include "gxscope/profile.h"

/* One budget over every frame, with the frame that is taken apart marked. */
void gxs_chart_timeline(gxs_buffer *out, const gxs_profile *profile, gxs_budget budget);

/* The load of each line, and the lines that the buffer has in hand. */
void gxs_chart_lines(gxs_buffer *out, const gxs_profile *profile);

/* Texture memory, a row to a slot, and then palette memory. */
void gxs_chart_memory(gxs_buffer *out, const gxs_profile *profile);

#endif

/* The parts of the imd reader, in the order in which they run. Each fills its share of the draft. */
#ifndef GXS_NITRO_IMD_H
#define GXS_NITRO_IMD_H

#include "nitro/import.h"

void gxs_imd_read_materials(gxs_nitro_import *import, gxs_model_draft *model); /* and textures and palettes */
void gxs_imd_read_nodes(gxs_nitro_import *import, gxs_model_draft *model);
void gxs_imd_read_shapes(gxs_nitro_import *import, gxs_model_draft *model); /* and matrices */
void gxs_imd_read_displays(gxs_nitro_import *import, gxs_model_draft *model);

/* An array of the body whose items become a dictionary. */
gxs_xml_list gxs_imd_named_array(const gxs_nitro_import *import, const char *name);

#endif

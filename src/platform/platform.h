/* What a system's folder provides besides gxscope/system.h and the parts of gxscope/file.h that touch the disk. */
#ifndef GXS_PLATFORM_PLATFORM_H
#define GXS_PLATFORM_PLATFORM_H

#include "gxscope/base.h"

/* The characters that part the components of a path. The first is the one to write. */
#ifdef _WIN32
#define GXS_PATH_SEPARATORS "/\\"
#else
#define GXS_PATH_SEPARATORS "/"
#endif

/* Appends CP932 text as UTF-8, with U+FFFD for each byte that means nothing. False if the system cannot. */
bool gxs_cp932_to_utf8(gxs_bytes bytes, gxs_buffer *text);

/* Appends UTF-8 text as CP932. False if a character has no place there, or the system cannot convert. */
bool gxs_utf8_to_cp932(gxs_bytes text, gxs_buffer *bytes);

#endif

/* The readers of the four kinds of object, and the two front ends that call them. */
#ifndef GXS_NINJA_OBJECTS_H
#define GXS_NINJA_OBJECTS_H

#include "ninja/memory.h"

/* The size of the structure at the top of an object. */
size_t gxs_ninja_object_words(gxs_ninja_data kind);

/* Adds to the file the object whose whole structure is at word `top`. `name` lasts as long as the file, or is NULL. */
bool gxs_ninja_read_object(const gxs_ninja_memory *memory, gxs_ninja_data kind, size_t top, const char *name);

bool gxs_ninja_read_stream(const gxs_ninja_memory *memory, size_t top, gxs_ninja_stream *stream);
bool gxs_ninja_read_motion(const gxs_ninja_memory *memory, size_t top, gxs_ninja_motion *motion);

bool gxs_ninja_is_binary(gxs_bytes bytes);
bool gxs_ninja_read_binary(gxs_ninja_loader *loader, gxs_bytes bytes);

bool gxs_ninja_is_text(gxs_bytes bytes);
bool gxs_ninja_read_text(gxs_ninja_loader *loader, gxs_bytes bytes);

#endif

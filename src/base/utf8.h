/* Telling UTF-8 from other bytes. Both give the length of the character at `text`, or 0 if it does not qualify. */
#ifndef GXS_BASE_UTF8_H
#define GXS_BASE_UTF8_H

#include <stddef.h>
#include <stdint.h>

/* `available` is at least 1. */
size_t gxs_utf8_valid_length(const uint8_t *text, size_t available);
size_t gxs_utf8_printable_length(const uint8_t *text, size_t available);

#endif

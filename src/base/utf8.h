/* Telling UTF-8 from other bytes, and measuring it. */
#ifndef GXS_BASE_UTF8_H
#define GXS_BASE_UTF8_H

#include <stddef.h>
#include <stdint.h>

/* The length of the character at `text`, or 0 if it does not qualify. `available` is at least 1. */
size_t gxs_utf8_valid_length(const uint8_t *text, size_t available);
size_t gxs_utf8_printable_length(const uint8_t *text, size_t available);

/* How many of the first bytes are valid. */
size_t gxs_utf8_valid_size(const uint8_t *text, size_t size);

/* How wide a terminal shows the text, where Chinese, Japanese and Korean characters take two columns. */
int gxs_utf8_columns(const char *text);

#endif

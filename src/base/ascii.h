/* Letters and digits of ASCII. Those of <ctype.h> would follow the locale of a program that embeds the library. */
#ifndef GXS_BASE_ASCII_H
#define GXS_BASE_ASCII_H

#include <stdbool.h>
#include <stddef.h>

static inline bool gxs_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline int gxs_lower_case(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

/* Whether `length` characters of `text` are the word, in either case. */
static inline bool gxs_is_word(const char *text, size_t length, const char *word) {
    size_t same = 0;
    while (same < length && word[same] && gxs_lower_case(text[same]) == gxs_lower_case(word[same])) {
        same++;
    }
    return same == length && !word[same];
}

#endif

/* The tokens of GOMT. */
#ifndef GXS_GOM_LEXER_H
#define GXS_GOM_LEXER_H

#include "gxscope/base.h"

/* A punctuation mark, one of = , { } [ ], is its own character. */
enum { GXS_GOM_END, GXS_GOM_WORD, GXS_GOM_NUMBER, GXS_GOM_STRING, GXS_GOM_BAD };

/* Plain data: a copy looks ahead. */
typedef struct {
    const char *at;
    size_t line;

    /* The current token */
    int kind;
    const char *text; /* of a string, without its quotes */
    size_t length;
    double number;
    const char *fault; /* why it is GXS_GOM_BAD */
} gxs_gom_lexer;

/* At the first token of text as gxs_text_decode gives it. */
gxs_gom_lexer gxs_gom_lexer_open(const char *text);

/* Stays at the end, and at a bad token. */
void gxs_gom_lexer_next(gxs_gom_lexer *lexer);

bool gxs_gom_lexer_is(const gxs_gom_lexer *lexer, const char *word);

#endif

/* The tokens of the text forms, which are C source made of macros. Comments and preprocessor lines are skipped. */
#ifndef GXS_NINJA_LEXER_H
#define GXS_NINJA_LEXER_H

#include "ninja/memory.h"

typedef enum {
    TOKEN_END, /* of the file, and all that follows a failure */
    TOKEN_NAME,
    TOKEN_STRING, /* without its quotes */
    TOKEN_SYMBOL,
    TOKEN_ELISION, /* where the examples of the format's description leave items out */
    TOKEN_INTEGER,
    TOKEN_HEX,
    TOKEN_REAL,
} gxs_ninja_token_kind;

typedef struct {
    gxs_ninja_token_kind kind;
    const char *text;
    int length;
    uint32_t line;
    double number;
} gxs_ninja_token;

/* The first failure sticks, so a parser may go on for a while before it looks at `failed`. */
typedef struct {
    gxs_ninja_token token; /* the next one */
    const char *rest;
    uint32_t line;
    bool failed;
    gxs_ninja_loader *loader; /* for messages; NULL says nothing */
} gxs_ninja_lexer;

gxs_ninja_lexer gxs_ninja_lexer_open(const char *text, gxs_ninja_loader *loader);

/* Returns the next token, and moves past it. */
gxs_ninja_token gxs_ninja_take(gxs_ninja_lexer *lexer);

/* Whether a token is a symbol, or a keyword in any case: the format's own text has both MFrameNum and MframeNum. */
bool gxs_ninja_token_is(const gxs_ninja_token *token, const char *word);

/* These move past `word` if it is next. If it is not, the second fails. */
bool gxs_ninja_accept(gxs_ninja_lexer *lexer, const char *word);
bool gxs_ninja_expect(gxs_ninja_lexer *lexer, const char *word);

/* These return false. The second says "expected WHAT, but found" the next token. */
bool gxs_ninja_reject(gxs_ninja_lexer *lexer, uint32_t line, const char *format, ...) GXS_PRINTF(3);
bool gxs_ninja_unexpected(gxs_ninja_lexer *lexer, const char *what);

#endif

#include "gom/lexer.h"

#include "base/ascii.h"
#include "base/utf8.h"

#include <string.h>

static bool is_one_of(char c, const char *set) {
    while (*set && *set != c) {
        set++;
    }
    return *set != '\0';
}

static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static bool looking_at(const gxs_gom_lexer *lexer, const char *text) {
    return strncmp(lexer->at, text, strlen(text)) == 0;
}

static void refuse(gxs_gom_lexer *lexer, const char *fault) {
    lexer->kind = GXS_GOM_BAD;
    lexer->fault = fault;
}

/* Where the white space or the comment at the current place ends; the place itself if there is none. */
static const char *end_of_gap(const gxs_gom_lexer *lexer) {
    if (*lexer->at == '#' || looking_at(lexer, "//")) {
        return lexer->at + strcspn(lexer->at, "\n");
    }
    const char *closer = looking_at(lexer, "/*") ? strstr(lexer->at + 2, "*/") : NULL;
    return closer ? closer + 2 : lexer->at + is_one_of(*lexer->at, " \t\n");
}

static void skip_gaps(gxs_gom_lexer *lexer) {
    for (const char *end = end_of_gap(lexer); end > lexer->at; end = end_of_gap(lexer)) {
        while (lexer->at < end) {
            lexer->line += *lexer->at++ == '\n';
        }
    }
}

static void scan_string(gxs_gom_lexer *lexer) {
    const char *at = lexer->text + 1;
    for (; *at != '\0' && !is_one_of(*at, "\"\n"); at++) {
        at += *at == '\\' && is_one_of(at[1], "\"\\");
    }
    lexer->kind = GXS_GOM_STRING;
    lexer->length = (size_t)(at - ++lexer->text);
    if (*at == '"') {
        lexer->at = at + 1;
    } else {
        refuse(lexer, "a string is not closed on its line");
    }
}

/* Takes the letters, digits and `others` that follow. */
static void scan_run(gxs_gom_lexer *lexer, int kind, const char *others) {
    while (is_letter(*lexer->at) || gxs_is_digit(*lexer->at) || is_one_of(*lexer->at, others)) {
        lexer->at++;
    }
    lexer->kind = kind;
    lexer->length = (size_t)(lexer->at - lexer->text);
}

static void scan_number(gxs_gom_lexer *lexer) {
    scan_run(lexer, GXS_GOM_NUMBER, "+-.");
    if (*lexer->at == '#' && lexer->at[-1] == '.') { /* no comment, but how Windows prints 1.#INF and -1.#IND */
        scan_run(lexer, GXS_GOM_NUMBER, "#");
    }
    const char *rest = gxs_scan_double(lexer->text, &lexer->number);
    if (!rest || rest + is_one_of(*rest, "fF") != lexer->at) {
        refuse(lexer, "this is not a finite decimal number");
    }
}

void gxs_gom_lexer_next(gxs_gom_lexer *lexer) {
    if (lexer->kind == GXS_GOM_BAD) {
        return;
    }
    skip_gaps(lexer);
    lexer->text = lexer->at;
    lexer->length = *lexer->at != '\0';
    if (*lexer->at == '\0') {
        lexer->kind = GXS_GOM_END;
    } else if (is_one_of(*lexer->at, "=,{}[]")) {
        lexer->kind = (unsigned char)*lexer->at++;
    } else if (*lexer->at == '"') {
        scan_string(lexer);
    } else if (is_letter(*lexer->at)) {
        scan_run(lexer, GXS_GOM_WORD, "");
    } else if (gxs_is_digit(*lexer->at) || is_one_of(*lexer->at, "+-.")) {
        scan_number(lexer);
    } else {
        size_t whole = gxs_utf8_valid_length((const uint8_t *)lexer->at, strlen(lexer->at));
        lexer->length = whole ? whole : 1;
        refuse(lexer, looking_at(lexer, "/*") ? "a comment is not closed" : "this character has no meaning here");
    }
}

gxs_gom_lexer gxs_gom_lexer_open(const char *text) {
    gxs_gom_lexer lexer = {.at = text, .line = 1};
    gxs_gom_lexer_next(&lexer);
    return lexer;
}

bool gxs_gom_lexer_is(const gxs_gom_lexer *lexer, const char *word) {
    return lexer->kind == GXS_GOM_WORD && lexer->length == strlen(word) && !memcmp(lexer->text, word, lexer->length);
}

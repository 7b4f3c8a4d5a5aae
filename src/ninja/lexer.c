#include "ninja/lexer.h"
#include "base/ascii.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_SHOWN = 60, MAX_HEX_DIGITS = 16 };

static bool is_name_character(char c) {
    return gxs_is_digit(c) || c == '_' || (gxs_lower_case(c) >= 'a' && gxs_lower_case(c) <= 'z');
}

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool gxs_ninja_reject(gxs_ninja_lexer *lexer, uint32_t line, const char *format, ...) {
    if (!lexer->failed && lexer->loader) {
        char cause[sizeof lexer->loader->error->text];
        va_list list;
        va_start(list, format);
        vsnprintf(cause, sizeof cause, format, list);
        va_end(list);
        gxs_ninja_fail(lexer->loader->error, lexer->loader->file.name, (gxs_ninja_place){.line = line}, "%s", cause);
    }
    lexer->failed = true;
    lexer->token.kind = TOKEN_END;
    return false;
}

bool gxs_ninja_unexpected(gxs_ninja_lexer *lexer, const char *what) {
    const gxs_ninja_token *token = &lexer->token;
    if (token->kind == TOKEN_END) {
        return gxs_ninja_reject(lexer, token->line, "expected %s, but the file ends", what);
    }
    return gxs_ninja_reject(lexer, token->line, "expected %s, but found \"%.*s\"", what,
                            token->length < MAX_SHOWN ? token->length : MAX_SHOWN, token->text);
}

/* The last three start the remarks that the format's description has among the lines of its examples. */
static bool skips_to_line_end(const char *text) {
    static const char *const starts[] = {"#", "//", "\xEF\xBC\x88" /* （ */, "\xE2\x86\x90" /* ← */,
                                         "\xE2\x97\x8B" /* ○ */};
    for (size_t i = 0; i < GXS_COUNT(starts); i++) {
        if (starts_with(text, starts[i])) {
            return true;
        }
    }
    return false;
}

/* The length of the white space or the comment that the text starts with. */
static size_t measure_blank(gxs_ninja_lexer *lexer) {
    static const char wide_space[] = "\xE3\x80\x80";
    const char *text = lexer->rest;
    if (starts_with(text, "/*")) {
        for (const char *at = text + 2; *at; at++) {
            if (at[0] == '*' && at[1] == '/') {
                return (size_t)(at + 2 - text);
            }
        }
        gxs_ninja_reject(lexer, lexer->line, "the comment never ends");
        return 0;
    }
    if (skips_to_line_end(text)) {
        return strcspn(text, "\n");
    }
    return starts_with(text, wide_space) ? strlen(wide_space) : strspn(text, " \t\n\v\f\x1A");
}

static void skip_blanks(gxs_ninja_lexer *lexer) {
    for (size_t length = measure_blank(lexer); length > 0; length = measure_blank(lexer)) {
        for (; length > 0; length--) {
            lexer->line += *lexer->rest++ == '\n';
        }
    }
}

static const char *scan_hex(gxs_ninja_lexer *lexer, gxs_ninja_token *token) {
    const char *digits = token->text + 2;
    size_t count = strspn(digits, "0123456789abcdefABCDEF");
    if (count == 0 || count > MAX_HEX_DIGITS) {
        return NULL;
    }
    unsigned long long value = strtoull(digits, NULL, 16);
    if (value > UINT32_MAX && lexer->loader) {
        gxs_ninja_warn(lexer->loader->notes, lexer->loader->file.name, (gxs_ninja_place){.line = token->line},
                       "0x%llX has more than 32 bits; the low 32 are taken, as a C compiler would", value);
    }
    token->kind = TOKEN_HEX;
    token->number = (uint32_t)value;
    return digits + count;
}

static const char *scan_decimal(gxs_ninja_token *token) {
    const char *end = gxs_scan_double(token->text, &token->number);
    if (!end) {
        return NULL;
    }
    bool has_suffix = gxs_lower_case(*end) == 'f';
    token->kind = !has_suffix && end == token->text + strspn(token->text, "0123456789") ? TOKEN_INTEGER : TOKEN_REAL;
    return end + has_suffix;
}

/* The scanners return the end of their token. */
static const char *scan_number(gxs_ninja_lexer *lexer, gxs_ninja_token *token) {
    bool is_hex = token->text[0] == '0' && gxs_lower_case(token->text[1]) == 'x';
    const char *end = is_hex ? scan_hex(lexer, token) : scan_decimal(token);
    if (end) {
        end += strspn(end, "uUlL");
    }
    if (!end || is_name_character(*end) || *end == '.' || *end == '#') { /* 1.#INF */
        size_t length = strcspn(token->text, " \t\n,)");
        gxs_ninja_reject(lexer, token->line, "\"%.*s\" is not a number", length < MAX_SHOWN ? (int)length : MAX_SHOWN,
                         token->text);
        return token->text;
    }
    return end;
}

static const char *scan_string(gxs_ninja_lexer *lexer, gxs_ninja_token *token) {
    token->kind = TOKEN_STRING;
    token->text++;
    const char *end = token->text + strcspn(token->text, "\"\n");
    if (*end != '"') {
        gxs_ninja_reject(lexer, token->line, "the string does not end on its line");
    }
    return end;
}

static const char *scan_name_or_symbol(gxs_ninja_token *token) {
    token->kind = is_name_character(*token->text) ? TOKEN_NAME : TOKEN_SYMBOL;
    const char *end = token->text + 1;
    while (token->kind == TOKEN_NAME ? is_name_character(*end) : (*end & 0xC0) == 0x80) {
        end++;
    }
    return end;
}

static size_t measure_elision(const char *text) {
    static const char omitted[] = "\xEF\xBC\x9C\xE7\x9C\x81\xE7\x95\xA5\xEF\xBC\x9E"; /* ＜省略＞ */
    if (starts_with(text, omitted)) {
        return strlen(omitted);
    }
    return starts_with(text, "...") ? strspn(text, ".") : 0;
}

static const char *scan_token(gxs_ninja_lexer *lexer, gxs_ninja_token *token) {
    const char *text = token->text;
    if (gxs_is_digit(text[0]) || (text[0] == '.' && gxs_is_digit(text[1]))) {
        return scan_number(lexer, token);
    }
    if (measure_elision(text) > 0) {
        token->kind = TOKEN_ELISION;
        return text + measure_elision(text);
    }
    return *text == '"' ? scan_string(lexer, token) : scan_name_or_symbol(token);
}

static void advance(gxs_ninja_lexer *lexer) {
    skip_blanks(lexer);
    const char *text = lexer->rest;
    if (lexer->failed || !*text) {
        lexer->token.kind = TOKEN_END; /* on the line of the last token */
        return;
    }
    gxs_ninja_token token = {.text = text, .line = lexer->line};
    const char *end = scan_token(lexer, &token);
    if (!lexer->failed) {
        token.length = (int)(end - token.text);
        lexer->token = token;
        lexer->rest = end + (token.kind == TOKEN_STRING);
    }
}

gxs_ninja_lexer gxs_ninja_lexer_open(const char *text, gxs_ninja_loader *loader) {
    gxs_ninja_lexer lexer = {.token = {.text = text, .line = 1}, .rest = text, .line = 1, .loader = loader};
    advance(&lexer);
    return lexer;
}

gxs_ninja_token gxs_ninja_take(gxs_ninja_lexer *lexer) {
    gxs_ninja_token token = lexer->token;
    advance(lexer);
    return token;
}

bool gxs_ninja_token_is(const gxs_ninja_token *token, const char *word) {
    if (token->kind != TOKEN_NAME && token->kind != TOKEN_SYMBOL) {
        return false;
    }
    for (int i = 0; i < token->length; i++) {
        if (gxs_lower_case(token->text[i]) != gxs_lower_case(word[i])) {
            return false;
        }
    }
    return word[token->length] == '\0';
}

bool gxs_ninja_accept(gxs_ninja_lexer *lexer, const char *word) {
    bool found = gxs_ninja_token_is(&lexer->token, word);
    if (found) {
        advance(lexer);
    }
    return found;
}

bool gxs_ninja_expect(gxs_ninja_lexer *lexer, const char *word) {
    if (gxs_ninja_accept(lexer, word)) {
        return true;
    }
    char quoted[MAX_SHOWN];
    snprintf(quoted, sizeof quoted, "\"%s\"", word);
    return gxs_ninja_unexpected(lexer, quoted);
}

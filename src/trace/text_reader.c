/* Reads the .gxt text format. */
#include "trace/formats.h"

#include "base/ascii.h"
#include "gxscope/text.h"
#include "text/peek.h"
#include "trace/ports.h"

#include <inttypes.h>
#include <string.h>

enum {
    FIRST_REGISTER = 0x04000000,
    REGISTERS_END = 0x04000700,
    MAX_STATEMENTS = 1 << 22, /* as each may take twenty times the room of its text */
    MAX_QUOTED = 40,          /* characters of a word that a message repeats */
    PEEK_SIZE = 8192,         /* in which a file that is not plain UTF-8 must show its signature */
};

typedef struct {
    const char *text;
    size_t length;
} token;

typedef struct {
    const char *next, *line_end; /* what is left of the line, without its comment */
    const char *rest, *end;      /* the lines after it */
    uint32_t line;
    gxs_buffer payload; /* the words or bytes of the statement */
    gxs_error *error;
} parser;

#define QUOTE(word) (int)((word).length < MAX_QUOTED ? (word).length : MAX_QUOTED), (word).text

/* ---- Lines and words */

static parser open_parser(gxs_bytes text, gxs_error *error) {
    const char *start = text.size ? (const char *)text.data : "";
    return (parser){.next = start, .line_end = start, .rest = start, .end = start + text.size, .error = error};
}

static bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\r';
}

static bool line_has_more(parser *in) {
    while (in->next < in->line_end && is_blank(*in->next)) {
        in->next++;
    }
    return in->next < in->line_end;
}

/* Moves to the next line that holds a statement. */
static bool next_line(parser *in) {
    while (in->rest < in->end) {
        const char *newline = memchr(in->rest, '\n', (size_t)(in->end - in->rest));
        const char *end = newline ? newline : in->end;
        const char *comment = memchr(in->rest, '#', (size_t)(end - in->rest));
        in->next = in->rest;
        in->line_end = comment ? comment : end;
        in->rest = newline ? newline + 1 : in->end;
        in->line++;
        if (line_has_more(in)) {
            return true;
        }
    }
    return false;
}

/* Empty at the end of the line. */
static token next_token(parser *in) {
    line_has_more(in);
    token word = {in->next, 0};
    while (in->next < in->line_end && !is_blank(*in->next)) {
        in->next++;
        word.length++;
    }
    return word;
}

/* ---- Values */

static int digit_value(char c) {
    if (c >= '0' && c <= '9') {
        return c - '0';
    }
    int letter = c | ('a' - 'A');
    return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : -1;
}

static bool read_number(parser *in, const char *what, uint32_t *value) {
    token word = next_token(in);
    if (word.length == 0) {
        return GXS_FAIL(in->error, "%s is missing", what);
    }
    bool negative = word.text[0] == '-';
    size_t at = negative;
    bool hex = word.length > at + 2 && gxs_is_word(word.text + at, 2, "0x");
    int base = hex ? 16 : 10;
    uint64_t magnitude = 0;
    at += hex ? 2 : 0;
    do {
        int digit = at < word.length ? digit_value(word.text[at]) : -1;
        if (digit < 0 || digit >= base) {
            return GXS_FAIL(in->error, "%s is '%.*s', not a decimal or 0x number", what, QUOTE(word));
        }
        magnitude = magnitude * (uint64_t)base + (uint64_t)digit;
        if (magnitude > (negative ? UINT64_C(1) << 31 : UINT32_MAX)) {
            return GXS_FAIL(in->error, "%s, '%.*s', does not fit in 32 bits", what, QUOTE(word));
        }
    } while (++at < word.length);
    *value = (uint32_t)(negative ? 0 - magnitude : magnitude);
    return true;
}

static bool read_address(parser *in, int size, uint32_t *address) {
    if (!read_number(in, "the address", address)) {
        return false;
    }
    if (*address < FIRST_REGISTER || *address >= REGISTERS_END) {
        return GXS_FAIL(in->error, "0x%08" PRIx32 " is not a 3D register: those lie from 0x%08x to 0x%08x", *address,
                        FIRST_REGISTER, REGISTERS_END - 1);
    }
    return *address % (uint32_t)size == 0 ||
           GXS_FAIL(in->error, "the address 0x%08" PRIx32 " is not a multiple of %d", *address, size);
}

/* ---- Statements */

static bool read_words(parser *in, gxs_statement *statement) {
    while (line_has_more(in)) {
        uint32_t word;
        if (!read_number(in, "a parameter", &word)) {
            return false;
        }
        gxs_buffer_append(&in->payload, &word, sizeof word);
    }
    statement->words = (const void *)in->payload.data;
    statement->word_count = in->payload.size / sizeof(uint32_t);
    return !in->payload.failed || GXS_FAIL_MEMORY(in->error);
}

static bool read_command(parser *in, gxs_statement *statement) {
    int count = gxs_command_param_count(statement->opcode);
    return read_words(in, statement) &&
           (statement->word_count == (size_t)count ||
            GXS_FAIL(in->error, "%s takes %d parameter%s, not %zu", gxs_command_name(statement->opcode), count,
                     gxs_plural(count), statement->word_count));
}

static bool read_write(parser *in, gxs_statement *statement) {
    if (!read_address(in, statement->size, &statement->address) || !read_number(in, "the value", &statement->value)) {
        return false;
    }
    int bits = 8 * statement->size;
    uint32_t mask = UINT32_MAX >> (32 - bits);
    bool fits = statement->value <= mask || ~statement->value <= mask / 2;
    if (!fits) {
        return GXS_FAIL(in->error, "the value 0x%" PRIx32 " does not fit in %d bits", statement->value, bits);
    }
    statement->value &= mask;
    return true;
}

static bool read_upload(parser *in, gxs_statement *statement) {
    if (!read_number(in, "the offset", &statement->address)) {
        return false;
    }
    token hex = next_token(in);
    if (hex.length == 0 || hex.length % 2) {
        return GXS_FAIL(in->error, "the data has %zu hex digits, and needs two for each byte", hex.length);
    }
    for (size_t i = 0; i < hex.length; i += 2) {
        int high = digit_value(hex.text[i]);
        int low = digit_value(hex.text[i + 1]);
        if (high < 0 || low < 0) {
            return GXS_FAIL(in->error, "byte %zu of the data is '%.2s', not two hex digits", i / 2, hex.text + i);
        }
        gxs_buffer_u8(&in->payload, (uint32_t)(high << 4 | low));
    }
    statement->bytes = gxs_buffer_bytes(&in->payload);
    return !in->payload.failed || GXS_FAIL_MEMORY(in->error);
}

static bool read_operands(parser *in, gxs_statement *statement) {
    switch (statement->kind) {
    case GXS_STATEMENT_COMMAND:
        return read_command(in, statement);
    case GXS_STATEMENT_LIST:
        return read_words(in, statement) && (statement->word_count || GXS_FAIL(in->error, "'fifo' has no words"));
    case GXS_STATEMENT_WRITE:
        return read_write(in, statement);
    case GXS_STATEMENT_TEXTURE:
    case GXS_STATEMENT_PALETTE:
        return read_upload(in, statement);
    case GXS_STATEMENT_READ:
        return read_address(in, GXS_WORD_SIZE, &statement->address);
    default:
        return true;
    }
}

static bool finish_line(parser *in) {
    token extra = next_token(in);
    return extra.length == 0 || GXS_FAIL(in->error, "'%.*s' follows a complete statement", QUOTE(extra));
}

static bool comment_ends_with(const parser *in, const char *words) {
    const char *end = in->rest;
    while (end > in->line_end && (is_blank(end[-1]) || end[-1] == '\n')) {
        end--;
    }
    size_t length = strlen(words);
    return (size_t)(end - in->line_end) > length && memcmp(end - length, words, length) == 0;
}

static bool read_statement(parser *in, gxs_trace *trace) {
    gxs_statement statement = {.origin = gxs_no_origin()};
    statement.origin.line = in->line;
    gxs_buffer_clear(&in->payload);
    token keyword = next_token(in);
    if (!gxs_statement_from_keyword(keyword.text, keyword.length, &statement)) {
        return GXS_FAIL(in->error, "'%.*s' is neither a statement nor a geometry command", QUOTE(keyword));
    }
    if (!read_operands(in, &statement) || !finish_line(in)) {
        return false;
    }
    if (statement.kind == GXS_STATEMENT_FRAME && comment_ends_with(in, GXS_TEXT_VBLANK_COMMENT)) {
        statement.kind = GXS_STATEMENT_VBLANK;
        statement.spelled_frame = true;
    }
    gxs_trace_append(trace, &statement);
    return true;
}

static bool read_signature(parser *in) {
    next_line(in);
    token word = next_token(in);
    return gxs_is_word(word.text, word.length, GXS_TEXT_SIGNATURE);
}

static bool read_header(parser *in) {
    uint32_t version;
    if (!read_signature(in)) {
        return GXS_FAIL(in->error, "not a trace: the first statement must be '%s %d'", GXS_TEXT_SIGNATURE,
                        GXS_TEXT_VERSION);
    }
    if (!read_number(in, "the version", &version)) {
        return false;
    }
    if (version != GXS_TEXT_VERSION) {
        return GXS_FAIL(in->error, "this is a trace of version %" PRIu32 ", and only version %d is known", version,
                        GXS_TEXT_VERSION);
    }
    return finish_line(in);
}

static bool has_signature(gxs_bytes text) {
    parser in = open_parser(text, NULL);
    return read_signature(&in);
}

bool gxs_is_trace_text(gxs_bytes file) {
    char start[PEEK_SIZE];
    gxs_text_peek(file, start, sizeof start);
    return has_signature((gxs_bytes){(const uint8_t *)start, strlen(start)}) || has_signature(file);
}

static bool parse(const char *name, gxs_bytes text, gxs_trace *trace, gxs_error *error) {
    parser in = open_parser(text, error);
    bool ok = read_header(&in);
    while (ok && next_line(&in)) {
        ok = (gxs_trace_length(trace) < MAX_STATEMENTS ||
              GXS_FAIL(error, "the statements are over the limit of %d", MAX_STATEMENTS)) &&
             read_statement(&in, trace);
    }
    if (!ok) {
        gxs_error_prefix(error, "%s: line %" PRIu32, name, in.line ? in.line : 1);
    }
    gxs_buffer_free(&in.payload);
    return ok;
}

bool gxs_parse_trace_text(const char *name, gxs_bytes file, gxs_trace *trace, gxs_error *error) {
    gxs_buffer text = {0};
    bool ok = gxs_text_decode(name, file, &text, error) && parse(name, gxs_buffer_bytes(&text), trace, error);
    gxs_buffer_free(&text);
    return ok;
}

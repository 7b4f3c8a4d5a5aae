/* The names of statements, and their fields. */
#include "trace/formats.h"

#include "base/ascii.h"
#include "decode/fields.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* A trace has no word for a vertical blank alone, so that is a frame with a comment. */
static const struct {
    const char *word;
    gxs_statement_kind kind;
    uint8_t size;
} keywords[] = {
    {"fifo", GXS_STATEMENT_LIST, 0},    {"w8", GXS_STATEMENT_WRITE, 1},      {"w16", GXS_STATEMENT_WRITE, 2},
    {"w32", GXS_STATEMENT_WRITE, 4},    {"tex", GXS_STATEMENT_TEXTURE, 0},   {"pal", GXS_STATEMENT_PALETTE, 0},
    {"read", GXS_STATEMENT_READ, 0},    {"cycles", GXS_STATEMENT_CYCLES, 0}, {"frame", GXS_STATEMENT_FRAME, 0},
    {"frame", GXS_STATEMENT_VBLANK, 0},
};

static const uint8_t opcodes[] = {
#define OPCODE(name, opcode, params) opcode,
    GXS_COMMANDS(OPCODE)
#undef OPCODE
};

const char *gxs_statement_keyword(const gxs_statement *statement) {
    for (size_t i = 0; i < GXS_COUNT(keywords); i++) {
        if (keywords[i].kind == statement->kind && keywords[i].size == statement->size) {
            return keywords[i].word;
        }
    }
    return NULL;
}

bool gxs_statement_from_keyword(const char *word, size_t length, gxs_statement *statement) {
    for (size_t i = 0; i < GXS_COUNT(keywords); i++) {
        if (gxs_is_word(word, length, keywords[i].word)) {
            statement->kind = keywords[i].kind;
            statement->size = keywords[i].size;
            return true;
        }
    }
    for (size_t i = 0; i < GXS_COUNT(opcodes); i++) {
        if (gxs_is_word(word, length, gxs_command_name(opcodes[i]))) {
            statement->kind = GXS_STATEMENT_COMMAND;
            statement->opcode = opcodes[i];
            return true;
        }
    }
    return false;
}

void gxs_decode_statement(const gxs_statement *statement, gxs_decoded *decoded) {
    if (statement->kind == GXS_STATEMENT_COMMAND) {
        gxs_decode_command(statement->opcode, statement->words, decoded);
        return;
    }
    if (statement->kind == GXS_STATEMENT_WRITE) {
        gxs_decode_register(statement->address, statement->size, statement->value, decoded);
        return;
    }
    const char *keyword = gxs_statement_keyword(statement);
    snprintf(decoded->name, sizeof decoded->name, "%s", keyword ? keyword : "");
    decoded->field_count = 0;
    if (statement->kind == GXS_STATEMENT_LIST) {
        gxs_add_number(decoded, "words", "%" PRIu32, (uint32_t)statement->word_count);
        gxs_add_number(decoded, "first", "0x%08" PRIx32, statement->word_count ? statement->words[0] : 0);
    } else if (statement->kind == GXS_STATEMENT_READ) {
        gxs_add_number(decoded, "address", "0x%08" PRIx32, statement->address);
    } else if (statement->kind == GXS_STATEMENT_TEXTURE || statement->kind == GXS_STATEMENT_PALETTE) {
        gxs_add_number(decoded, "address", "0x%" PRIx32, statement->address);
        gxs_add_number(decoded, "bytes", "%" PRIu32, (uint32_t)statement->bytes.size);
    }
}

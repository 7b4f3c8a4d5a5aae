/* Writes the .gxt text format. */
#include "trace/formats.h"

#include "trace/ports.h"

#include <inttypes.h>
#include <string.h>

enum { COMMENT_COLUMN = 36, UPLOAD_BYTES_PER_LINE = 64 };

typedef struct {
    gxs_buffer *out;
    const gxs_namer *namer;
    gxs_origin section; /* what the last heading said */
} writer;

/* The part of an origin that many statements share goes above them as a heading. */
static void write_heading(writer *w, gxs_origin origin) {
    origin.offset = GXS_NO_OFFSET;
    origin.line = 0;
    if (memcmp(&origin, &w->section, sizeof origin) != 0) {
        w->section = origin;
        gxs_buffer_printf(w->out, "\n# ");
        gxs_describe_origin(w->out, &origin, w->namer);
        if (origin.sbc_offset != GXS_NO_OFFSET && w->namer && w->namer->describe_sbc) {
            gxs_buffer_printf(w->out, ": ");
            w->namer->describe_sbc(w->namer->user, &origin, w->out);
        }
        gxs_buffer_printf(w->out, "\n");
    }
}

static void write_upload(gxs_buffer *out, const gxs_statement *statement) {
    static const char digits[] = "0123456789abcdef";
    for (size_t first = 0; first < statement->bytes.size; first += UPLOAD_BYTES_PER_LINE) {
        gxs_buffer_printf(out, "%s 0x%05" PRIx32 " ", gxs_statement_keyword(statement),
                          statement->address + (uint32_t)first);
        for (size_t i = first; i < statement->bytes.size && i < first + UPLOAD_BYTES_PER_LINE; i++) {
            uint8_t byte = statement->bytes.data[i];
            gxs_buffer_append(out, (char[]){digits[byte >> 4], digits[byte & 0xF]}, 2);
        }
        gxs_buffer_printf(out, "\n");
    }
}

static void write_code(gxs_buffer *out, const gxs_statement *statement) {
    const char *keyword = gxs_statement_keyword(statement);
    const char *word = keyword ? keyword : gxs_command_name(statement->opcode);
    if (statement->kind == GXS_STATEMENT_COMMAND && !word) {
        gxs_buffer_printf(out, "fifo 0x%08x", statement->opcode);
    } else if (statement->kind == GXS_STATEMENT_WRITE) {
        gxs_buffer_printf(out, "%s 0x%08" PRIx32 " 0x%0*" PRIx32, word, statement->address, 2 * statement->size,
                          statement->value & UINT32_MAX >> 8 * (GXS_WORD_SIZE - statement->size));
    } else if (statement->kind == GXS_STATEMENT_READ) {
        gxs_buffer_printf(out, "%s 0x%08" PRIx32, word, statement->address);
    } else {
        gxs_buffer_printf(out, "%s", word);
    }
    for (size_t i = 0; i < statement->word_count; i++) {
        gxs_buffer_printf(out, " 0x%08" PRIx32, statement->words[i]);
    }
}

static void describe_meaning(gxs_buffer *out, const gxs_statement *statement) {
    gxs_decoded decoded;
    if (statement->kind == GXS_STATEMENT_COMMAND) {
        gxs_describe_command(out, statement->opcode, statement->words);
    } else if (statement->kind == GXS_STATEMENT_WRITE) {
        gxs_decode_statement(statement, &decoded);
        gxs_buffer_printf(out, "%s ", decoded.name);
        gxs_describe_fields(out, &decoded);
    } else if (statement->kind == GXS_STATEMENT_READ) {
        gxs_decode_register(statement->address, GXS_WORD_SIZE, 0, &decoded);
        gxs_buffer_printf(out, "%s", decoded.name);
    } else if (statement->kind == GXS_STATEMENT_VBLANK) {
        gxs_buffer_printf(out, "%s", GXS_TEXT_VBLANK_COMMENT);
    }
}

static void write_comment(gxs_buffer *out, size_t column, const gxs_statement *statement) {
    gxs_buffer text = {0};
    if (statement->origin.line || statement->origin.offset != GXS_NO_OFFSET) {
        gxs_origin place = gxs_no_origin();
        place.line = statement->origin.line;
        place.offset = statement->origin.offset;
        gxs_describe_origin(&text, &place, NULL);
        gxs_buffer_printf(&text, ": ");
    }
    describe_meaning(&text, statement);
    size_t length = text.size;
    while (length > 0 && strchr(": ", text.data[length - 1])) {
        length--;
    }
    if (length > 0) {
        gxs_buffer_printf(out, "%*s# %.*s", column < COMMENT_COLUMN ? (int)(COMMENT_COLUMN - column) : 1, "",
                          (int)length, gxs_buffer_text(&text));
    }
    gxs_buffer_free(&text);
}

static void write_statement(writer *w, const gxs_statement *statement) {
    write_heading(w, statement->origin);
    if (statement->kind == GXS_STATEMENT_TEXTURE || statement->kind == GXS_STATEMENT_PALETTE) {
        write_upload(w->out, statement);
        return;
    }
    size_t start = w->out->size;
    write_code(w->out, statement);
    write_comment(w->out, w->out->size - start, statement);
    gxs_buffer_printf(w->out, "\n");
}

bool gxs_trace_write_text(const gxs_trace *trace, const gxs_namer *namer, gxs_buffer *out, gxs_error *error) {
    gxs_trace *flat = gxs_trace_unpack(trace);
    if (!flat) {
        return GXS_FAIL_MEMORY(error);
    }
    writer w = {.out = out, .namer = namer, .section = gxs_no_origin()};
    gxs_buffer_printf(out, "%s %d\n", GXS_TEXT_SIGNATURE, GXS_TEXT_VERSION);
    for (size_t i = 0; i < gxs_trace_length(flat); i++) {
        write_statement(&w, &gxs_trace_statements(flat)[i]);
    }
    gxs_trace_destroy(flat);
    return !out->failed || GXS_FAIL_MEMORY(error);
}

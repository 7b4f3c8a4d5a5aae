#include "golden/command_log.h"

#include "base/reader.h"

#include <libdeflate.h>
#include <stdlib.h>
#include <string.h>

enum { HEADER_SIZE = 8, COMPRESSION_LEVEL = 6, WORD_SIZE = 4 };

/* The byte that starts each entry. These numbers are stored. */
enum {
    TAG_PARTS = 1,
    TAG_POSITION = 2,
    TAG_NAME = 3,
    TAG_COMMAND = 4,
    TAG_LIST = 5,
    TAG_WRITE = 6,
    TAG_TEXTURE = 7,
    TAG_PALETTE = 8,
    TAG_READ = 9,
    TAG_FRAME = 10,
    TAG_VBLANK = 11,
    TAG_CYCLES = 12,
};

static const uint8_t statement_tags[] = {
    [GXS_STATEMENT_COMMAND] = TAG_COMMAND, [GXS_STATEMENT_LIST] = TAG_LIST,       [GXS_STATEMENT_WRITE] = TAG_WRITE,
    [GXS_STATEMENT_TEXTURE] = TAG_TEXTURE, [GXS_STATEMENT_PALETTE] = TAG_PALETTE, [GXS_STATEMENT_READ] = TAG_READ,
    [GXS_STATEMENT_CYCLES] = TAG_CYCLES,   [GXS_STATEMENT_FRAME] = TAG_FRAME,     [GXS_STATEMENT_VBLANK] = TAG_VBLANK,
};

/* ---- Writing */

static void write_name(gxs_buffer *out, const gxs_origin *origin, gxs_origin_part part, const gxs_namer *namer) {
    const char *name = namer->name ? namer->name(namer->user, origin, part) : NULL;
    if (name) {
        size_t length = strlen(name) < UINT8_MAX ? strlen(name) : UINT8_MAX;
        gxs_buffer_u8(out, TAG_NAME);
        gxs_buffer_u8(out, part);
        gxs_buffer_u8(out, (uint32_t)length);
        gxs_buffer_append(out, name, length);
    }
}

/* In a model, names tell the place. Positions would be most of the log, so they are kept only for traces. */
static void write_origin(gxs_buffer *out, const gxs_origin *origin, gxs_origin *last, const gxs_namer *namer) {
    gxs_origin kept = *origin;
    if (origin->model != GXS_NO_INDEX) {
        kept.line = 0;
        kept.offset = GXS_NO_OFFSET;
    }
    if (kept.line != last->line || kept.offset != last->offset) {
        gxs_buffer_u8(out, TAG_POSITION);
        gxs_buffer_u32(out, kept.line);
        gxs_buffer_u32(out, kept.offset);
    }
    bool other_model = kept.model != last->model;
    if (other_model || kept.node != last->node || kept.material != last->material || kept.shape != last->shape) {
        gxs_buffer_u8(out, TAG_PARTS);
        for (gxs_origin_part part = GXS_PART_MODEL; part < GXS_PART_COUNT; part++) {
            gxs_buffer_u16(out, (uint16_t)gxs_origin_index(&kept, part));
        }
    }
    for (gxs_origin_part part = GXS_PART_MODEL; part < GXS_PART_COUNT; part++) {
        if (other_model || gxs_origin_index(&kept, part) != gxs_origin_index(last, part)) {
            write_name(out, &kept, part, namer);
        }
    }
    *last = kept;
}

static void write_statement(gxs_buffer *out, const gxs_statement *s) {
    gxs_buffer_u8(out, statement_tags[s->kind]);
    switch (s->kind) {
    case GXS_STATEMENT_COMMAND:
        gxs_buffer_u8(out, s->opcode);
        break;
    case GXS_STATEMENT_LIST:
        gxs_buffer_u32(out, (uint32_t)s->word_count);
        break;
    case GXS_STATEMENT_WRITE:
        gxs_buffer_u32(out, s->address);
        gxs_buffer_u8(out, s->size);
        gxs_buffer_u32(out, s->value);
        break;
    case GXS_STATEMENT_TEXTURE:
    case GXS_STATEMENT_PALETTE:
        gxs_buffer_u32(out, s->address);
        gxs_buffer_u32(out, (uint32_t)s->bytes.size);
        gxs_buffer_append(out, s->bytes.data, s->bytes.size);
        break;
    case GXS_STATEMENT_READ:
        gxs_buffer_u32(out, s->address);
        break;
    default:
        break;
    }
    for (size_t i = 0; i < s->word_count; i++) {
        gxs_buffer_u32(out, s->words[i]);
    }
}

static bool pack(gxs_bytes entries, gxs_buffer *out) {
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(COMPRESSION_LEVEL);
    size_t bound = compressor ? libdeflate_zlib_compress_bound(compressor, entries.size) : 0;
    uint8_t *packed = compressor ? malloc(bound) : NULL;
    bool had_room = packed != NULL;
    if (had_room) {
        gxs_buffer_u32(out, GXS_COMMAND_LOG_VERSION);
        gxs_buffer_u32(out, (uint32_t)entries.size);
        gxs_buffer_append(out, packed, libdeflate_zlib_compress(compressor, entries.data, entries.size, packed, bound));
    }
    free(packed);
    libdeflate_free_compressor(compressor);
    return had_room && !out->failed;
}

bool gxs_command_log_write(const gxs_trace *trace, const gxs_namer *namer, gxs_buffer *out, gxs_error *error) {
    gxs_buffer entries = {0};
    gxs_origin last = gxs_no_origin();
    for (size_t i = 0; i < gxs_trace_length(trace) && entries.size <= GXS_MAX_COMMAND_LOG_SIZE; i++) {
        const gxs_statement *statement = &gxs_trace_statements(trace)[i];
        write_origin(&entries, &statement->origin, &last, namer);
        write_statement(&entries, statement);
    }
    bool ok = !entries.failed && (entries.size > GXS_MAX_COMMAND_LOG_SIZE || pack(gxs_buffer_bytes(&entries), out));
    gxs_buffer_free(&entries);
    return ok || GXS_FAIL_MEMORY(error);
}

/* ---- Names */

typedef struct {
    uint64_t key;
    const char *text;
} name_entry;

static uint64_t name_key(const gxs_origin *origin, gxs_origin_part part) {
    return (uint64_t)part << 32 | (uint32_t)(uint16_t)origin->model << 16 | (uint16_t)gxs_origin_index(origin, part);
}

static int by_key(const void *left, const void *right) {
    const name_entry *a = left;
    const name_entry *b = right;
    return (a->key > b->key) - (a->key < b->key);
}

static const char *name_part(const void *user, const gxs_origin *origin, gxs_origin_part part) {
    const gxs_buffer *names = user;
    name_entry wanted = {.key = name_key(origin, part)};
    const name_entry *found =
        names->size ? bsearch(&wanted, names->data, names->size / sizeof wanted, sizeof wanted, by_key) : NULL;
    return found ? found->text : NULL;
}

gxs_namer gxs_command_log_namer(const gxs_command_log *log) {
    return (gxs_namer){.user = &log->names, .name = name_part};
}

/* ---- Reading */

/* Each frame is drawn when the log is played, and each entry takes far more room in a trace than here. */
enum { MAX_FRAMES = 4096, MAX_STATEMENTS = 1 << 20 };

typedef struct {
    gxs_reader reader;
    gxs_command_log *log;
    gxs_origin origin;
    gxs_buffer words;
    int frames;
} log_reader;

static void read_name(log_reader *r) {
    uint8_t part = gxs_read_u8(&r->reader, "a name's part");
    uint8_t length = gxs_read_u8(&r->reader, "a name's length");
    const uint8_t *text = gxs_read_bytes(&r->reader, length, "a name");
    if (text && part < GXS_PART_COUNT) {
        name_entry entry = {name_key(&r->origin, (gxs_origin_part)part), gxs_arena_copy(&r->log->arena, text, length)};
        gxs_buffer_append(&r->log->names, &entry, sizeof entry);
    }
}

static void read_words(log_reader *r, uint32_t count, gxs_statement *s) {
    const uint8_t *bytes = gxs_read_bytes(&r->reader, (uint64_t)count * WORD_SIZE, "parameters");
    gxs_buffer_clear(&r->words);
    for (size_t i = 0; bytes && i < count; i++) {
        uint32_t word = gxs_load_u32(bytes + i * WORD_SIZE);
        gxs_buffer_append(&r->words, &word, sizeof word);
    }
    s->words = (const void *)r->words.data;
    s->word_count = r->words.size / WORD_SIZE;
}

static void read_operands(log_reader *r, gxs_statement *s) {
    gxs_reader *in = &r->reader;
    switch (s->kind) {
    case GXS_STATEMENT_COMMAND:
        s->opcode = gxs_read_u8(in, "an opcode");
        read_words(r, (uint32_t)gxs_command_param_count(s->opcode), s);
        break;
    case GXS_STATEMENT_LIST:
        read_words(r, gxs_read_u32(in, "a list's length"), s);
        break;
    case GXS_STATEMENT_WRITE:
        s->address = gxs_read_u32(in, "an address");
        s->size = gxs_read_u8(in, "a write's size");
        s->value = gxs_read_u32(in, "a value");
        if (s->size != 1 && s->size != 2 && s->size != WORD_SIZE) {
            gxs_reader_fail(in, in->offset, "a write of %d bytes", s->size);
        }
        break;
    case GXS_STATEMENT_TEXTURE:
    case GXS_STATEMENT_PALETTE:
        s->address = gxs_read_u32(in, "an address");
        s->bytes.size = gxs_read_u32(in, "a size");
        s->bytes.data = gxs_read_bytes(in, s->bytes.size, "texels or colours");
        break;
    case GXS_STATEMENT_READ:
        s->address = gxs_read_u32(in, "an address");
        break;
    default:
        r->frames += s->kind != GXS_STATEMENT_CYCLES;
    }
}

static void read_statement(log_reader *r, uint8_t tag) {
    const uint8_t *known = memchr(statement_tags, tag, sizeof statement_tags);
    if (!known) {
        gxs_reader_fail(&r->reader, r->reader.offset - 1, "%d starts no known entry", tag);
        return;
    }
    gxs_statement statement = {.kind = (gxs_statement_kind)(known - statement_tags), .origin = r->origin};
    read_operands(r, &statement);
    if (r->frames > MAX_FRAMES || gxs_trace_length(r->log->trace) == MAX_STATEMENTS) {
        gxs_reader_fail(&r->reader, r->reader.offset, "more than %d frames or %d commands", MAX_FRAMES, MAX_STATEMENTS);
    }
    if (!r->reader.failed && !r->words.failed) {
        gxs_trace_append(r->log->trace, &statement);
    }
}

static void read_entry(log_reader *r) {
    uint8_t tag = gxs_read_u8(&r->reader, "an entry");
    if (tag == TAG_PARTS) {
        r->origin.model = gxs_read_s16(&r->reader, "a model's index");
        r->origin.node = gxs_read_s16(&r->reader, "a node's index");
        r->origin.material = gxs_read_s16(&r->reader, "a material's index");
        r->origin.shape = gxs_read_s16(&r->reader, "a shape's index");
    } else if (tag == TAG_POSITION) {
        r->origin.line = gxs_read_u32(&r->reader, "a line");
        r->origin.offset = gxs_read_u32(&r->reader, "an offset");
    } else if (tag == TAG_NAME) {
        read_name(r);
    } else {
        read_statement(r, tag);
    }
}

static bool read_entries(const char *name, gxs_bytes entries, gxs_command_log *log, gxs_error *error) {
    log_reader r = {.reader = gxs_reader_open(name, entries, error), .log = log, .origin = gxs_no_origin()};
    while (!r.reader.failed && r.reader.offset < entries.size) {
        read_entry(&r);
    }
    bool had_room = !r.words.failed && !log->names.failed && !gxs_trace_failed(log->trace);
    gxs_buffer_free(&r.words);
    if (log->names.size) {
        qsort(log->names.data, log->names.size / sizeof(name_entry), sizeof(name_entry), by_key);
    }
    return !r.reader.failed && (had_room || GXS_FAIL_MEMORY(error)) &&
           (gxs_trace_frame_count(log->trace) > 0 || GXS_FAIL(error, "%s: they draw no frame", name));
}

bool gxs_command_log_read(const char *name, gxs_bytes packed, gxs_command_log *log, gxs_error *error) {
    *log = (gxs_command_log){0};
    gxs_reader header = gxs_reader_open(name, packed, error);
    uint32_t version = gxs_read_u32(&header, "the version");
    uint32_t size = gxs_read_u32(&header, "the unpacked size");
    if (header.failed || version != GXS_COMMAND_LOG_VERSION) {
        return GXS_FAIL_AT(&header, 0, "version %lu needs a later gxscope", (unsigned long)version);
    }
    if (size > GXS_MAX_COMMAND_LOG_SIZE) {
        return GXS_FAIL_AT(&header, WORD_SIZE, "more than the limit of %d bytes", GXS_MAX_COMMAND_LOG_SIZE);
    }
    struct libdeflate_decompressor *decompressor = libdeflate_alloc_decompressor();
    uint8_t *entries = malloc(size + 1);
    log->trace = gxs_trace_create();
    bool ok = (decompressor && entries && log->trace) || GXS_FAIL_MEMORY(error);
    if (ok && libdeflate_zlib_decompress(decompressor, packed.data + HEADER_SIZE, packed.size - HEADER_SIZE, entries,
                                         size, NULL) != LIBDEFLATE_SUCCESS) {
        ok = GXS_FAIL_AT(&header, HEADER_SIZE, "they cannot be unpacked");
    }
    ok = ok && read_entries(name, (gxs_bytes){entries, size}, log, error);
    free(entries);
    libdeflate_free_decompressor(decompressor);
    return ok;
}

void gxs_command_log_free(gxs_command_log *log) {
    gxs_trace_destroy(log->trace);
    gxs_buffer_free(&log->names);
    gxs_arena_free(&log->arena);
    *log = (gxs_command_log){0};
}

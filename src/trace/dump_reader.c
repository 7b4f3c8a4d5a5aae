/* Turns a frame dump into the trace of what ndsframereplay does with it on a console, quirks included. */
#include "trace/dump.h"

#include "base/reader.h"
#include "gxscope/image.h"
#include "trace/formats.h"
#include "trace/ports.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    gxs_reader reader;
    size_t start; /* of the dump in the file */
    const uint8_t *header;
    gxs_trace *trace;
} player;

static void append(const player *p, gxs_statement statement, const uint8_t *source) {
    statement.origin = gxs_no_origin();
    if (source) {
        statement.origin.offset = (uint32_t)(source - p->reader.bytes.data);
    }
    gxs_trace_append(p->trace, &statement);
}

static void send_words(const player *p, uint8_t opcode, const uint32_t *params, const uint8_t *source) {
    size_t count = (size_t)gxs_command_param_count(opcode);
    append(p, (gxs_statement){.kind = GXS_STATEMENT_COMMAND, .opcode = opcode, .words = params, .word_count = count},
           source);
}

static void send_from(const player *p, uint8_t opcode, const uint8_t *source) {
    uint32_t params[GXS_MAX_PARAMS];
    for (int i = 0; i < gxs_command_param_count(opcode); i++) {
        params[i] = gxs_load_u32(source + i * GXS_WORD_SIZE);
    }
    send_words(p, opcode, params, source);
}

static void send_field(const player *p, uint8_t opcode, int field) {
    send_from(p, opcode, p->header + field);
}

static void send(const player *p, uint8_t opcode, uint32_t param) {
    send_words(p, opcode, &param, NULL);
}

static void write_from(const player *p, uint32_t address, uint8_t size, const uint8_t *source) {
    uint32_t value = 0;
    for (int i = 0; i < size; i++) {
        value |= (uint32_t)source[i] << 8 * i;
    }
    append(p, (gxs_statement){.kind = GXS_STATEMENT_WRITE, .address = address, .size = size, .value = value}, source);
}

/* ---- The state before the first command */

static bool read_header(player *p) {
    gxs_reader *reader = &p->reader;
    gxs_reader_seek(reader, p->start, "the frame dump");
    p->header = gxs_read_bytes(reader, GXS_DUMP_HEADER_SIZE, "the frame dump's header");
    if (!p->header) {
        return false;
    }
    if (memcmp(p->header, GXS_DUMP_SIGNATURE, strlen(GXS_DUMP_SIGNATURE)) != 0) {
        return GXS_FAIL_AT(reader, p->start, "the frame dump does not begin with '%s'", GXS_DUMP_SIGNATURE);
    }
    unsigned version = gxs_load_u16(p->header + GXS_DUMP_VERSION);
    if (version != 0) {
        return GXS_FAIL_AT(reader, p->start + GXS_DUMP_VERSION,
                           "this is a frame dump of version %u, and only version 0 is known", version);
    }
    return p->header[GXS_DUMP_COMPRESSION] == 0 ||
           GXS_FAIL_AT(reader, p->start + GXS_DUMP_COMPRESSION, "compression %u is unknown: only 0 (none) is defined",
                       p->header[GXS_DUMP_COMPRESSION]);
}

/* Memory starts as zeros, so those at the two ends need no upload. */
static void upload(const player *p, gxs_statement_kind kind, const uint8_t *memory, size_t end) {
    size_t start = 0;
    while (end > 0 && memory[end - 1] == 0) {
        end--;
    }
    while (start < end && memory[start] == 0) {
        start++;
    }
    if (start < end) {
        append(p, (gxs_statement){.kind = kind, .address = (uint32_t)start, .bytes = {memory + start, end - start}},
               NULL);
    }
}

static bool load_banks(player *p) {
    uint8_t *textures = calloc(1, GXS_TEXTURE_MEMORY_SIZE + GXS_PALETTE_MEMORY_SIZE);
    if (!textures) {
        return GXS_FAIL_AT(&p->reader, p->reader.offset, "out of memory");
    }
    uint8_t *palettes = textures + GXS_TEXTURE_MEMORY_SIZE;
    for (int i = 0; i < GXS_BANK_COUNT; i++) {
        gxs_vram_bank bank = gxs_vram_bank_of(i, p->header[GXS_DUMP_VRAMCNT + i]);
        const uint8_t *bytes = bank.present ? gxs_read_bytes(&p->reader, bank.size, "a bank of video memory") : NULL;
        uint8_t *memory = (bank.palette ? palettes : textures) + bank.address;
        for (size_t at = 0; bytes && at < bank.size; at++) {
            memory[at] |= bytes[at]; /* as overlapping banks are on a console */
        }
    }
    upload(p, GXS_STATEMENT_TEXTURE, textures, GXS_TEXTURE_MEMORY_SIZE);
    upload(p, GXS_STATEMENT_PALETTE, palettes, GXS_PALETTE_MEMORY_SIZE);
    free(textures);
    return !p->reader.failed;
}

static void write_registers(const player *p) {
#define ROW(name, size, count)                                                                                         \
    { GXS_REG_##name, GXS_DUMP_##name, size, count }
    static const struct {
        uint32_t address;
        int field;
        uint8_t size, count;
    } registers[] = {
        ROW(DISP3DCNT, 2, 1),   ROW(EDGE_COLOR, 4, 4),      ROW(ALPHA_TEST_REF, 1, 1),  ROW(CLEAR_COLOR, 4, 1),
        ROW(CLEAR_DEPTH, 2, 1), ROW(CLRIMAGE_OFFSET, 2, 1), ROW(FOG_COLOR, 4, 1),       ROW(FOG_OFFSET, 2, 1),
        ROW(FOG_TABLE, 4, 8),   ROW(TOON_TABLE, 4, 16),     ROW(DISP_1DOT_DEPTH, 2, 1),
    };
#undef ROW
    for (size_t i = 0; i < GXS_COUNT(registers); i++) {
        for (int at = 0; at < registers[i].size * registers[i].count; at += registers[i].size) {
            write_from(p, registers[i].address + (uint32_t)at, registers[i].size, p->header + registers[i].field + at);
        }
    }
}

static void set_material_and_lights(const player *p) {
    send_field(p, GXS_CMD_VIEWPORT, GXS_DUMP_VIEWPORT);
    send_field(p, GXS_CMD_COLOR, GXS_DUMP_COLOR);
    send_field(p, GXS_CMD_DIF_AMB, GXS_DUMP_DIF_AMB);
    send_field(p, GXS_CMD_SPE_EMI, GXS_DUMP_SPE_EMI);
    send_field(p, GXS_CMD_SHININESS, GXS_DUMP_SHININESS);
    send(p, GXS_CMD_MTX_MODE, GXS_MATRIX_VECTOR);
    send(p, GXS_CMD_MTX_IDENTITY, 0);
    for (int light = 0; light < GXS_LIGHT_COUNT; light++) {
        send_field(p, GXS_CMD_LIGHT_VECTOR, GXS_DUMP_LIGHT_VECTOR + light * GXS_WORD_SIZE);
        send_field(p, GXS_CMD_LIGHT_COLOR, GXS_DUMP_LIGHT_COLOR + light * GXS_WORD_SIZE);
    }
    send(p, GXS_CMD_MTX_MODE, GXS_MATRIX_TEXTURE);
    send(p, GXS_CMD_MTX_IDENTITY, 0);
    send_field(p, GXS_CMD_TEXCOORD, GXS_DUMP_TEXCOORD);
    send_field(p, GXS_CMD_TEXIMAGE_PARAM, GXS_DUMP_TEXIMAGE_PARAM);
    send_field(p, GXS_CMD_PLTT_BASE, GXS_DUMP_PLTT_BASE);
}

static void load_matrix(const player *p, gxs_matrix_mode mode, int field) {
    send(p, GXS_CMD_MTX_MODE, mode);
    send_field(p, GXS_CMD_MTX_LOAD_4x4, field);
}

static void set_matrices(const player *p) {
    load_matrix(p, GXS_MATRIX_PROJECTION, GXS_DUMP_PROJECTION_SLOT);
    send(p, GXS_CMD_MTX_STORE, 0);
    /* The player stores all 32 pairs in slot 0, so only the last has any effect. */
    int last_slot = (GXS_STACK_SLOTS - 1) * GXS_DUMP_MATRIX_SIZE;
    load_matrix(p, GXS_MATRIX_VECTOR, GXS_DUMP_VECTOR_STACK + last_slot);
    load_matrix(p, GXS_MATRIX_POSITION, GXS_DUMP_POSITION_STACK + last_slot);
    send(p, GXS_CMD_MTX_STORE, 0);
    load_matrix(p, GXS_MATRIX_TEXTURE, GXS_DUMP_TEXTURE_SLOT);
    send(p, GXS_CMD_MTX_STORE, 0);

    load_matrix(p, GXS_MATRIX_PROJECTION, GXS_DUMP_PROJECTION);
    load_matrix(p, GXS_MATRIX_VECTOR, GXS_DUMP_VECTOR);
    load_matrix(p, GXS_MATRIX_POSITION, GXS_DUMP_POSITION);
    load_matrix(p, GXS_MATRIX_TEXTURE, GXS_DUMP_TEXTURE);
    send_field(p, GXS_CMD_MTX_MODE, GXS_DUMP_MTX_MODE);
}

/* A frame of one empty polygon sets the current vertex and the depth mode, and is thrown away. */
static void draw_first_frame(const player *p) {
    const uint8_t *vertex = p->header + GXS_DUMP_VERTEX;
    const uint32_t params[] = {gxs_load_u32(vertex), gxs_load_u16(vertex + GXS_WORD_SIZE)};
    uint32_t primitive = gxs_load_u32(p->header + GXS_DUMP_BEGIN_VTXS);
    int corners = primitive == GXS_TRIANGLES || primitive == GXS_TRIANGLE_STRIP ? 3 : 4;
    send_field(p, GXS_CMD_POLYGON_ATTR, GXS_DUMP_ACTIVE_ATTR);
    send_field(p, GXS_CMD_BEGIN_VTXS, GXS_DUMP_BEGIN_VTXS);
    for (int i = 0; i < corners; i++) {
        send_words(p, GXS_CMD_VTX_16, params, vertex);
    }
    send_field(p, GXS_CMD_POLYGON_ATTR, GXS_DUMP_PENDING_ATTR);
    send_field(p, GXS_CMD_SWAP_BUFFERS, GXS_DUMP_SWAP_BUFFERS);
    append(p, (gxs_statement){.kind = GXS_STATEMENT_VBLANK}, NULL);
}

/* ---- The stream */

static bool send_commands(player *p, gxs_bytes opcodes, gxs_bytes params) {
    size_t used = 0;
    for (const uint8_t *opcode = opcodes.data; opcode < opcodes.data + opcodes.size; opcode++) {
        bool one_dot = *opcode == GXS_DUMP_ONE_DOT || *opcode == GXS_DUMP_ONE_DOT_ALIAS;
        size_t size = GXS_WORD_SIZE * (size_t)(one_dot ? 1 : gxs_command_param_count(*opcode));
        if (size > params.size - used) {
            return GXS_FAIL_AT(&p->reader, (size_t)(opcode - p->reader.bytes.data),
                               "command %zu needs more than the %zu parameter words that the dump has",
                               (size_t)(opcode - opcodes.data), params.size / GXS_WORD_SIZE);
        }
        if (one_dot) {
            write_from(p, GXS_REG_DISP_1DOT_DEPTH, 2, params.data + used);
        } else {
            send_from(p, *opcode, size ? params.data + used : opcode);
        }
        used += size;
    }
    return true;
}

static bool play_stream(player *p) {
    gxs_reader *reader = &p->reader;
    size_t start = reader->offset;
    uint32_t count = gxs_read_u32(reader, "the number of commands");
    uint64_t params_size = (uint64_t)gxs_read_u32(reader, "the number of parameters") * GXS_WORD_SIZE;
    if (count + params_size == 0 || count + params_size >= GXS_DUMP_STREAM_LIMIT) {
        return GXS_FAIL_AT(reader, start, "the commands take %" PRIu64 " bytes, and the format allows 1 to %d",
                           count + params_size, GXS_DUMP_STREAM_LIMIT - 1);
    }
    gxs_bytes opcodes = {gxs_read_bytes(reader, count, "the opcodes"), count};
    if (reader->failed) {
        return false;
    }
    gxs_bytes params = {reader->bytes.data + reader->offset, reader->bytes.size - reader->offset};
    if (gxs_read_bytes(reader, params_size, "the parameters")) {
        params.size = (size_t)params_size;
    }
    return send_commands(p, opcodes, params) && !reader->failed; /* a cut dump keeps the commands before the cut */
}

bool gxs_is_frame_dump(gxs_bytes file) {
    size_t length = strlen(GXS_DUMP_SIGNATURE);
    gxs_bytes chunk;
    return (file.size >= length && memcmp(file.data, GXS_DUMP_SIGNATURE, length) == 0) ||
           gxs_png_find_chunk(file, GXS_DUMP_PNG_CHUNK, &chunk);
}

bool gxs_parse_frame_dump(const char *name, gxs_bytes file, gxs_trace *trace, gxs_error *error) {
    player p = {.trace = trace};
    gxs_bytes chunk;
    if (gxs_png_find_chunk(file, GXS_DUMP_PNG_CHUNK, &chunk)) {
        p.start = (size_t)(chunk.data - file.data);
        file.size = p.start + chunk.size;
    }
    p.reader = gxs_reader_open(name, file, error);
    if (!read_header(&p) || !load_banks(&p)) {
        return false;
    }
    write_registers(&p);
    set_material_and_lights(&p);
    set_matrices(&p);
    draw_first_frame(&p);
    if (!play_stream(&p)) {
        return false;
    }
    append(&p, (gxs_statement){.kind = GXS_STATEMENT_FRAME}, NULL);
    return true;
}

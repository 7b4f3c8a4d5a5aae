/* Where two sides' texture or palette memory differs, and which material shows it. What the memory holds in the end is
 * compared, since the same bytes may be loaded in any order and in pieces of any size. */
#include "base/reader.h"
#include "decode/fields.h"
#include "diff/diff.h"
#include "gxscope/g3d.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TEXTURE_UNIT = 8, PALETTE_UNIT = 16, HALFWORD = 2 };

typedef struct {
    gxs_statement_kind upload;
    size_t size;
    const char *name;
} memory_kind;

static const memory_kind memories[] = {
    {GXS_STATEMENT_TEXTURE, GXS_TEXTURE_MEMORY_SIZE, "texture memory"},
    {GXS_STATEMENT_PALETTE, GXS_PALETTE_MEMORY_SIZE, "palette memory"},
};

static bool uses_texels(uint32_t texture, uint32_t address) {
    uint32_t start = gxs_get(texture, GXS_TEX_ADDRESS) * TEXTURE_UNIT;
    return address >= start && address - start < gxs_g3d_texel_size(texture);
}

static bool has_palette(uint32_t texture) {
    uint32_t format = gxs_get(texture, GXS_TEX_FORMAT);
    return format != GXS_FORMAT_NONE && format != GXS_FORMAT_DIRECT;
}

/* A palette has no length, so a colour goes to the one that starts nearest before it. NULL if nothing uses it. */
static const gxs_statement *find_user(const gxs_trace *trace, gxs_statement_kind memory, uint32_t address) {
    const gxs_statement *statements = gxs_trace_statements(trace);
    const gxs_statement *user = NULL;
    uint32_t nearest = 0;
    uint32_t texture = 0;
    for (const gxs_statement *s = statements; s < statements + gxs_trace_length(trace); s++) {
        if (s->opcode == GXS_CMD_TEXIMAGE_PARAM) {
            texture = s->words[0];
            if (memory == GXS_STATEMENT_TEXTURE && uses_texels(texture, address)) {
                return s;
            }
        } else if (s->opcode == GXS_CMD_PLTT_BASE && memory == GXS_STATEMENT_PALETTE && has_palette(texture)) {
            bool is_fine = gxs_get(texture, GXS_TEX_FORMAT) == GXS_FORMAT_PALETTE4;
            uint32_t start = gxs_get(s->words[0], GXS_PALETTE_BASE) * (is_fine ? PALETTE_UNIT / 2 : PALETTE_UNIT);
            if (start <= address && (!user || start > nearest)) {
                user = s;
                nearest = start;
            }
        }
    }
    return user;
}

static void load_memory(const gxs_trace *trace, const memory_kind *kind, uint8_t *memory) {
    const gxs_statement *statements = gxs_trace_statements(trace);
    memset(memory, 0, kind->size);
    for (const gxs_statement *s = statements; s < statements + gxs_trace_length(trace); s++) {
        if (s->kind == kind->upload && s->address < kind->size && s->bytes.size) {
            size_t room = kind->size - s->address;
            memcpy(memory + s->address, s->bytes.data, s->bytes.size < room ? s->bytes.size : room);
        }
    }
}

/* NULL if nothing loads that byte. */
static const gxs_statement *last_upload(const gxs_trace *trace, const memory_kind *kind, uint32_t address) {
    const gxs_statement *statements = gxs_trace_statements(trace);
    const gxs_statement *last = NULL;
    for (const gxs_statement *s = statements; s < statements + gxs_trace_length(trace); s++) {
        if (s->kind == kind->upload && address >= s->address && address - s->address < s->bytes.size) {
            last = s;
        }
    }
    return last;
}

static void decode_halfword(const memory_kind *kind, const uint8_t *memory, uint32_t address, gxs_decoded *decoded) {
    char name[sizeof decoded->fields->name];
    uint16_t value = gxs_load_u16(memory + address);
    bool is_color = kind->upload == GXS_STATEMENT_PALETTE;
    snprintf(decoded->name, sizeof decoded->name, "%s", kind->name);
    snprintf(name, sizeof name, "%s at 0x%x", is_color ? "color" : "texels", (unsigned)address);
    decoded->field_count = 0;
    if (is_color) {
        gxs_add_color(decoded, name, value);
    } else {
        gxs_add_number(decoded, name, "0x%04x", value);
    }
}

static void tell_change(const gxs_diff_side *const sides[2], const memory_kind *kind, uint8_t *const contents[2],
                        uint32_t address, gxs_command_change *change) {
    const gxs_statement *before = last_upload(sides[0]->trace, kind, address);
    const gxs_statement *after = last_upload(sides[1]->trace, kind, address);
    const gxs_statement *upload = after ? after : before;
    const gxs_diff_side *holder = sides[after != NULL];
    if (!upload) {
        return;
    }
    change->kind = GXS_CHANGE_ALTERED;
    if (!before || !after) {
        change->kind = after ? GXS_CHANGE_ADDED : GXS_CHANGE_REMOVED;
    }
    change->index = (size_t)(upload - gxs_trace_statements(holder->trace));
    const gxs_statement *user = find_user(holder->trace, kind->upload, address);
    gxs_origin origin = user && user->origin.material != GXS_NO_INDEX ? user->origin : upload->origin;
    origin.line = upload->origin.line; /* the material's position is not that of the bytes */
    origin.offset = upload->origin.offset;
    change->place = gxs_name_origin(&origin, &holder->namer);
    if (before) {
        decode_halfword(kind, contents[0], address - address % HALFWORD, &change->before);
    }
    if (after) {
        decode_halfword(kind, contents[1], address - address % HALFWORD, &change->after);
    }
}

bool gxs_find_memory_change(const gxs_diff_side *const sides[2], gxs_command_change *change, gxs_error *error) {
    *change = (gxs_command_change){0};
    uint8_t *const contents[2] = {malloc(GXS_TEXTURE_MEMORY_SIZE), malloc(GXS_TEXTURE_MEMORY_SIZE)};
    bool ok = contents[0] && contents[1];
    for (size_t i = 0; ok && i < GXS_COUNT(memories) && change->kind == GXS_CHANGE_NONE; i++) {
        const memory_kind *kind = &memories[i];
        load_memory(sides[0]->trace, kind, contents[0]);
        load_memory(sides[1]->trace, kind, contents[1]);
        uint32_t address = 0;
        while (address < kind->size && contents[0][address] == contents[1][address]) {
            address++;
        }
        if (address < kind->size) {
            tell_change(sides, kind, contents, address, change);
        }
    }
    free(contents[0]);
    free(contents[1]);
    return ok || GXS_FAIL_MEMORY(error);
}

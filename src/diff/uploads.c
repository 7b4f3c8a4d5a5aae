/* Where two loads of texture or palette memory differ, and which material shows it. */
#include "base/reader.h"
#include "diff/diff.h"
#include "gxscope/g3d.h"

#include <stdio.h>

enum { TEXTURE_UNIT = 8, PALETTE_UNIT = 16, HALFWORD = 2 };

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

static void decode_halfword(const gxs_statement *upload, size_t at, gxs_decoded *decoded) {
    gxs_decoded_field *field = &decoded->fields[0];
    uint16_t value = gxs_load_u16(upload->bytes.data + at);
    bool is_color = upload->kind == GXS_STATEMENT_PALETTE;
    decoded->field_count = 1;
    snprintf(field->name, sizeof field->name, "%s at 0x%x", is_color ? "color" : "texels",
             (unsigned)(upload->address + at));
    if (is_color) {
        snprintf(field->value, sizeof field->value, "%s", gxs_rgb15_text(value).text);
    } else {
        snprintf(field->value, sizeof field->value, "0x%04x", value);
    }
}

void gxs_narrow_upload_change(const gxs_statement *before, const gxs_statement *after, const gxs_diff_side *side,
                              gxs_command_change *change) {
    if (before->bytes.size != after->bytes.size) {
        return;
    }
    for (size_t at = 0; at + HALFWORD <= after->bytes.size; at += HALFWORD) {
        if (gxs_load_u16(before->bytes.data + at) != gxs_load_u16(after->bytes.data + at)) {
            decode_halfword(before, at, &change->before);
            decode_halfword(after, at, &change->after);
            const gxs_statement *user = find_user(side->trace, after->kind, after->address + (uint32_t)at);
            if (user && user->origin.material != GXS_NO_INDEX) {
                change->place = gxs_name_origin(&user->origin, &side->namer);
            }
            return;
        }
    }
}

/* Decodes commands and registers by their layouts. */
#include "gxscope/decode.h"

#include "decode/layouts.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { FX_FRACTION_BITS = 12, SMALLEST_TEXTURE = 8 };

static gxs_number_text formatted(const char *format, uint32_t value) {
    gxs_number_text out;
    snprintf(out.text, sizeof out.text, format, value);
    return out;
}

static gxs_number_text word_text(const char *word) {
    gxs_number_text out;
    snprintf(out.text, sizeof out.text, "%s", word);
    return out;
}

static void append_number(gxs_number_text *out, unsigned number) {
    size_t length = strlen(out->text);
    snprintf(out->text + length, sizeof out->text - length, "%s%u", length ? " " : "", number);
}

static gxs_number_text lights_text(uint32_t mask) {
    gxs_number_text out = {""};
    for (unsigned light = 0; light < GXS_LIGHT_COUNT; light++) {
        if (mask >> light & 1) {
            append_number(&out, light);
        }
    }
    gxs_number_text set;
    snprintf(set.text, sizeof set.text, "[%.7s]", out.text); /* or light 0 alone would read as a count */
    return mask ? set : word_text("none");
}

static gxs_number_text bytes_text(const uint32_t *words, int count) {
    gxs_number_text out = {""};
    for (int i = 0; i < count * 4; i++) {
        append_number(&out, (uint8_t)(words[i / 4] >> i % 4 * 8));
    }
    return out;
}

static gxs_number_text value_text(const gxs_field_layout *field, const uint32_t *words) {
    const uint32_t *word = &words[field->word];
    uint32_t value = gxs_get(*word, field->bits);
    switch (field->style) {
    case GXS_SHOW_FLAG:
        return word_text(value ? "on" : "off");
    case GXS_SHOW_FIXED:
        return gxs_fixed_text(gxs_get_signed(*word, field->bits), field->scale);
    case GXS_SHOW_HEX:
        return formatted("0x%" PRIx32, value << field->scale);
    case GXS_SHOW_CHOICE:
        return word_text(field->choices[value]);
    case GXS_SHOW_RGB:
        return gxs_rgb15_text(value);
    case GXS_SHOW_TEXELS:
        return formatted("%" PRIu32, (uint32_t)SMALLEST_TEXTURE << value);
    case GXS_SHOW_LIGHTS:
        return lights_text(value);
    case GXS_SHOW_ROW:
        return field->count == 1 ? gxs_fixed_text((int32_t)*word, FX_FRACTION_BITS)
                                 : gxs_vector_text((const int32_t *)word, field->count, FX_FRACTION_BITS);
    case GXS_SHOW_BYTES:
        return bytes_text(word, field->count);
    case GXS_SHOW_UNSIGNED:
        break;
    }
    return formatted("%" PRIu32, value);
}

static gxs_decoded_field *add_field(gxs_decoded *decoded, const char *name, gxs_number_text value) {
    gxs_decoded_field *field = &decoded->fields[decoded->field_count++];
    snprintf(field->name, sizeof field->name, "%s", name);
    snprintf(field->value, sizeof field->value, "%s", value.text);
    field->is_flag = false;
    return field;
}

static gxs_decoded_field *decode_field(gxs_decoded *decoded, const gxs_field_layout *layout, const uint32_t *words) {
    gxs_decoded_field *field = add_field(decoded, layout->name, value_text(layout, words));
    field->is_flag = layout->style == GXS_SHOW_FLAG;
    return field;
}

static void begin(gxs_decoded *decoded, const char *name, const char *number_format, uint32_t number) {
    snprintf(decoded->name, sizeof decoded->name, "%.23s", name ? name : formatted(number_format, number).text);
    decoded->field_count = 0;
}

void gxs_decode_command(uint8_t opcode, const uint32_t *params, gxs_decoded *decoded) {
    begin(decoded, gxs_command_name(opcode), "0x%02" PRIx32, opcode);
    for (const gxs_field_layout *field = gxs_command_layout(opcode); field && field->name; field++) {
        decode_field(decoded, field, params);
    }
}

/* Adds the fields of the element that holds the byte at `address`, if they lie wholly inside the `size` bytes from
 * there. Returns how many bytes that dealt with. */
static int decode_element(gxs_decoded *decoded, uint32_t address, int size, uint32_t value) {
    const gxs_register_layout *layout = gxs_register_at(address);
    if (!layout) {
        return 1;
    }
    unsigned index = (address - layout->address) / layout->size;
    int skipped = (int)((address - layout->address) % layout->size);
    uint32_t covered = (uint32_t)(((UINT64_C(1) << 8 * size) - 1) << 8 * skipped);
    uint32_t word = value << 8 * skipped;
    for (const gxs_field_layout *field = layout->fields; field->name; field++) {
        uint32_t bits = field->style == GXS_SHOW_ROW ? UINT32_MAX : gxs_mask(field->bits);
        if ((bits & covered) != bits) {
            continue;
        }
        gxs_decoded_field *added = decode_field(decoded, field, &word);
        if (layout->count > 1) {
            snprintf(added->name, sizeof added->name, "%s[%u]", field->name, index);
        }
    }
    return layout->size - skipped;
}

static const char *register_name(uint32_t address) {
    if (address >= GXS_REG_GXFIFO && address < GXS_REG_PORTS_END) {
        return address < GXS_REG_FIRST_PORT ? "GXFIFO" : gxs_command_name((uint8_t)((address - GXS_REG_GXFIFO) / 4));
    }
    const gxs_register_layout *layout = gxs_register_at(address);
    return layout ? layout->name : NULL;
}

void gxs_decode_register(uint32_t address, int size, uint32_t value, gxs_decoded *decoded) {
    begin(decoded, register_name(address), "0x%08" PRIx32, address);
    for (int done = 0; done < size && size <= (int)sizeof value;) {
        done += decode_element(decoded, address + (uint32_t)done, size - done, value >> 8 * done);
    }
    if (decoded->field_count == 0) {
        add_field(decoded, "value", formatted("0x%" PRIx32, value));
    }
}

void gxs_describe_fields(gxs_buffer *out, const gxs_decoded *decoded) {
    const char *separator = "";
    for (int i = 0; i < decoded->field_count; i++) {
        const gxs_decoded_field *field = &decoded->fields[i];
        if (!field->is_flag) {
            gxs_buffer_printf(out, "%s%s %s", separator, field->name, field->value);
        } else if (strcmp(field->value, "on") == 0) {
            gxs_buffer_printf(out, "%s%s", separator, field->name);
        } else {
            continue;
        }
        separator = ", ";
    }
}

int gxs_describe_changes(gxs_buffer *out, const gxs_decoded *before, const gxs_decoded *after) {
    int changes = 0;
    for (int i = 0; i < before->field_count && i < after->field_count; i++) {
        const gxs_decoded_field *old = &before->fields[i];
        const char *now = after->fields[i].value;
        if (strcmp(old->value, now) != 0) {
            gxs_buffer_printf(out, "%s%s %s became %s", changes++ ? ", " : "", old->name, old->value, now);
        }
    }
    return changes;
}

void gxs_describe_command(gxs_buffer *out, uint8_t opcode, const uint32_t *params) {
    gxs_decoded decoded;
    gxs_decode_command(opcode, params, &decoded);
    gxs_describe_fields(out, &decoded);
}

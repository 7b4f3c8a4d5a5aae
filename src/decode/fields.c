/* Decodes commands and registers by their layouts. */
#include "decode/fields.h"

#include "decode/layouts.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { FX_FRACTION_BITS = 12, SMALLEST_TEXTURE = 8 };

static gxs_decoded_field *add_field(gxs_decoded *decoded, const char *name, gxs_value_type type) {
    gxs_decoded_field *field = &decoded->fields[decoded->field_count++];
    *field = (gxs_decoded_field){.type = type};
    snprintf(field->name, sizeof field->name, "%s", name);
    return field;
}

static void put_number(gxs_decoded_field *field, int64_t number) {
    field->numbers[field->count++] = number;
}

static void append_text(gxs_decoded_field *field, const char *text) {
    size_t length = strlen(field->value);
    snprintf(field->value + length, sizeof field->value - length, "%s", text);
}

gxs_decoded_field *gxs_add_number(gxs_decoded *decoded, const char *name, const char *format, uint32_t value) {
    gxs_decoded_field *field = add_field(decoded, name, GXS_VALUE_NUMBER);
    put_number(field, value);
    snprintf(field->value, sizeof field->value, format, value);
    return field;
}

static gxs_decoded_field *add_word(gxs_decoded *decoded, const char *name, const char *word) {
    gxs_decoded_field *field = add_field(decoded, name, GXS_VALUE_WORD);
    append_text(field, word);
    return field;
}

static gxs_decoded_field *add_flag(gxs_decoded *decoded, const char *name, bool on) {
    gxs_decoded_field *field = add_field(decoded, name, GXS_VALUE_FLAG);
    put_number(field, on);
    append_text(field, on ? "on" : "off");
    return field;
}

/* One value is a number, and several are a vector. */
static gxs_decoded_field *add_fixed(gxs_decoded *decoded, const char *name, const int32_t *values, int count,
                                    int fraction_bits) {
    gxs_decoded_field *field = add_field(decoded, name, count == 1 ? GXS_VALUE_NUMBER : GXS_VALUE_LIST);
    field->fraction_bits = fraction_bits;
    for (int i = 0; i < count; i++) {
        put_number(field, values[i]);
    }
    gxs_number_text text =
        count == 1 ? gxs_fixed_text(*values, fraction_bits) : gxs_vector_text(values, count, fraction_bits);
    append_text(field, text.text);
    return field;
}

gxs_decoded_field *gxs_add_color(gxs_decoded *decoded, const char *name, uint32_t color) {
    const int32_t channels[] = {(int32_t)gxs_get(color, GXS_RED), (int32_t)gxs_get(color, GXS_GREEN),
                                (int32_t)gxs_get(color, GXS_BLUE)};
    return add_fixed(decoded, name, channels, GXS_COUNT(channels), 0);
}

static void put_listed(gxs_decoded_field *field, int32_t number) {
    append_text(field, field->count ? " " : "");
    append_text(field, gxs_fixed_text(number, 0).text);
    put_number(field, number);
}

static gxs_decoded_field *add_lights(gxs_decoded *decoded, const char *name, uint32_t mask) {
    gxs_decoded_field *field = add_field(decoded, name, GXS_VALUE_LIST);
    append_text(field, mask ? "[" : "none"); /* without brackets, light 0 alone would read as a count */
    for (int light = 0; light < GXS_LIGHT_COUNT; light++) {
        if (mask >> light & 1) {
            put_listed(field, light);
        }
    }
    append_text(field, mask ? "]" : "");
    return field;
}

static gxs_decoded_field *add_bytes(gxs_decoded *decoded, const char *name, const uint32_t *words, int count) {
    gxs_decoded_field *field = add_field(decoded, name, GXS_VALUE_LIST);
    for (int i = 0; i < count * 4; i++) {
        put_listed(field, (uint8_t)(words[i / 4] >> i % 4 * 8));
    }
    return field;
}

static gxs_decoded_field *decode_field(gxs_decoded *decoded, const gxs_field_layout *field, const uint32_t *words) {
    const uint32_t *word = &words[field->word];
    uint32_t value = gxs_get(*word, field->bits);
    switch (field->style) {
    case GXS_SHOW_FLAG:
        return add_flag(decoded, field->name, value);
    case GXS_SHOW_FIXED:
        return add_fixed(decoded, field->name, &(int32_t){gxs_get_signed(*word, field->bits)}, 1, field->scale);
    case GXS_SHOW_HEX:
        return gxs_add_number(decoded, field->name, "0x%" PRIx32, value << field->scale);
    case GXS_SHOW_CHOICE:
        return add_word(decoded, field->name, field->choices[value]);
    case GXS_SHOW_RGB:
        return gxs_add_color(decoded, field->name, value);
    case GXS_SHOW_TEXELS:
        return gxs_add_number(decoded, field->name, "%" PRIu32, (uint32_t)SMALLEST_TEXTURE << value);
    case GXS_SHOW_LIGHTS:
        return add_lights(decoded, field->name, value);
    case GXS_SHOW_ROW:
        return add_fixed(decoded, field->name, (const int32_t *)word, field->count, FX_FRACTION_BITS);
    case GXS_SHOW_BYTES:
        return add_bytes(decoded, field->name, word, field->count);
    case GXS_SHOW_UNSIGNED:
        break;
    }
    return gxs_add_number(decoded, field->name, "%" PRIu32, value);
}

static void begin(gxs_decoded *decoded, const char *name, const char *number_format, uint32_t number) {
    if (name) {
        snprintf(decoded->name, sizeof decoded->name, "%s", name);
    } else {
        snprintf(decoded->name, sizeof decoded->name, number_format, number);
    }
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
        gxs_add_number(decoded, "value", "0x%" PRIx32, value);
    }
}

void gxs_describe_fields(gxs_buffer *out, const gxs_decoded *decoded) {
    const char *separator = "";
    for (int i = 0; i < decoded->field_count; i++) {
        const gxs_decoded_field *field = &decoded->fields[i];
        if (field->type != GXS_VALUE_FLAG) {
            gxs_buffer_printf(out, "%s%s %s", separator, field->name, field->value);
        } else if (field->numbers[0]) {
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

#include "reports/hardware_json.h"

json_t *cli_json_known(int64_t value, int64_t none) {
    return value == none ? json_null() : json_integer(value);
}

json_t *cli_json_words(const uint32_t *words, int count) {
    json_t *array = json_array();
    for (int i = 0; i < count; i++) {
        json_array_append_new(array, json_integer(words[i]));
    }
    return array;
}

static json_t *number(int64_t value, int fraction_bits) {
    return fraction_bits ? json_real((double)value / (1 << fraction_bits)) : json_integer(value);
}

json_t *cli_json_vector(const int32_t *values, int count, int fraction_bits) {
    json_t *array = json_array();
    for (int i = 0; i < count; i++) {
        json_array_append_new(array, number(values[i], fraction_bits));
    }
    return array;
}

json_t *cli_json_short_vector(const int16_t *values, int count, int fraction_bits) {
    json_t *array = json_array();
    for (int i = 0; i < count; i++) {
        json_array_append_new(array, number(values[i], fraction_bits));
    }
    return array;
}

json_t *cli_json_rgb15(uint32_t color) {
    return cli_json_words(
        (const uint32_t[]){gxs_get(color, GXS_RED), gxs_get(color, GXS_GREEN), gxs_get(color, GXS_BLUE)}, 3);
}

json_t *cli_json_color(gxs_color color) {
    return cli_json_words((const uint32_t[]){color.r, color.g, color.b, color.a}, 4);
}

static json_t *field_value(const gxs_decoded_field *field) {
    switch (field->type) {
    case GXS_VALUE_WORD:
        return json_string(field->value);
    case GXS_VALUE_FLAG:
        return json_boolean(field->numbers[0]);
    case GXS_VALUE_NUMBER:
        return number(field->numbers[0], field->fraction_bits);
    case GXS_VALUE_LIST:
        break;
    }
    json_t *array = json_array();
    for (int i = 0; i < field->count; i++) {
        json_array_append_new(array, number(field->numbers[i], field->fraction_bits));
    }
    return array;
}

json_t *cli_json_fields(const gxs_decoded *decoded) {
    json_t *fields = json_object();
    for (int i = 0; i < decoded->field_count; i++) {
        json_object_set_new(fields, decoded->fields[i].name, field_value(&decoded->fields[i]));
    }
    return fields;
}

json_t *cli_json_parameter(uint8_t opcode, uint32_t param) {
    gxs_decoded decoded;
    gxs_decode_command(opcode, &param, &decoded);
    return CLI_OBJECT({"value", json_integer(param)}, {"fields", cli_json_fields(&decoded)});
}

static json_t *part_json(const gxs_origin *origin, gxs_origin_part part, const gxs_namer *namer) {
    int index = gxs_origin_index(origin, part);
    if (index == GXS_NO_INDEX) {
        return json_null();
    }
    const char *name = namer->name ? namer->name(namer->user, origin, part) : NULL;
    return CLI_OBJECT({"index", json_integer(index)}, {"name", name ? cli_json_text(name) : json_null()});
}

json_t *cli_json_origin(const gxs_origin *origin, const gxs_namer *namer) {
    json_t *object =
        CLI_OBJECT({"line", cli_json_known(origin->line, 0)}, {"offset", cli_json_known(origin->offset, GXS_NO_OFFSET)},
                   {"sbc_offset", cli_json_known(origin->sbc_offset, GXS_NO_OFFSET)});
    for (gxs_origin_part part = GXS_PART_MODEL; part < GXS_PART_COUNT; part++) {
        json_object_set_new(object, gxs_origin_part_name(part), part_json(origin, part, namer));
    }
    return object;
}

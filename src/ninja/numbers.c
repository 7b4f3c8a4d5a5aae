#include "ninja/numbers.h"

#include <float.h>
#include <math.h>

enum { MAX_NESTING = 16, PREFIX_LENGTH = 4, DEGREES_PER_TURN = 360 };

static const char *const factor_names[] = {"ZER", "ONE", "OC", "IOC", "SA", "ISA", "DA", "IDA"};

static const struct {
    const char *name;
    uint32_t value;
} flags[] = {
    {"FCA_VC", GXS_NINJA_VERTEX_COLORS},
    {"FCA_AL", GXS_NINJA_USE_ALPHA},
    {"FCA_PT", GXS_NINJA_PUNCH_THROUGH},
    {"FCA_HF", GXS_NINJA_FLIP_H},
    {"FCA_VF", GXS_NINJA_FLIP_V},
    {"FCA_HI", GXS_NINJA_HIDDEN},
    {"FCA_TR", GXS_NINJA_REPEAT},
    {"FCB_IA0", BLOCK_TEXTURE},
    {"FCB_MO1", BLOCK_MOTION},
    {"FCB_PR2", BLOCK_PRIORITY},
    {"FCB_CE3", BLOCK_CENTER},
    {"FCB_VC4", BLOCK_COLORS},
    {"FCB_UV5", BLOCK_UV},
    {"MTYPE_POS_0", MOTION_POSITION},
    {"MTYPE_ANG_1", MOTION_ANGLE},
    {"MTYPE_SCL_2", MOTION_SCALE},
    {"MTYPE_RGB_8", MOTION_COLOR},
    {"MTYPE_LINER", INTERPOLATION_LINEAR},
    {"MTYPE_SPLINE", INTERPOLATION_SPLINE},
    {"MTYPE_USER", INTERPOLATION_USER},
};

void gxs_ninja_spell_attributes(uint32_t attributes, gxs_buffer *out) {
    gxs_buffer_printf(out, "FCS_%s|FCD_%s", factor_names[source_factor(attributes)],
                      factor_names[destination_factor(attributes)]);
    uint32_t rest = attributes & ~(uint32_t)BLEND_FACTORS;
    for (size_t i = 0; strncmp(flags[i].name, "FCA_", PREFIX_LENGTH) == 0; i++) {
        if (rest & flags[i].value) {
            gxs_buffer_printf(out, "|%s", flags[i].name);
            rest &= ~flags[i].value;
        }
    }
    if (rest) {
        gxs_buffer_printf(out, "|0x%04X", (unsigned)rest);
    }
}

static bool strip_prefix(gxs_ninja_token *name, const char *prefix, const char *other_prefix) {
    bool found = name->length > PREFIX_LENGTH && (memcmp(name->text, prefix, PREFIX_LENGTH) == 0 ||
                                                  memcmp(name->text, other_prefix, PREFIX_LENGTH) == 0);
    name->text += found ? PREFIX_LENGTH : 0;
    name->length -= found ? PREFIX_LENGTH : 0;
    return found;
}

/* Knows the short names of the text forms, and the long ones of the library's headers. */
static bool find_constant(gxs_ninja_token name, double *value) {
    strip_prefix(&name, "NJD_", "NJS_");
    for (size_t i = 0; i < GXS_COUNT(flags); i++) {
        if (gxs_ninja_token_is(&name, flags[i].name)) {
            *value = flags[i].value;
            return true;
        }
    }
    bool is_source = strip_prefix(&name, "FCS_", "FBS_");
    if (!is_source && !strip_prefix(&name, "FCD_", "FBD_")) {
        return false;
    }
    for (unsigned i = 0; i < GXS_COUNT(factor_names); i++) {
        if (gxs_ninja_token_is(&name, factor_names[i])) {
            *value = i << (is_source ? GXS_NINJA_SOURCE_SHIFT : GXS_NINJA_DESTINATION_SHIFT);
            return true;
        }
    }
    return false;
}

/* A value is held as a number token, which remembers how and where it was written. */
static bool parse_value(gxs_ninja_lexer *lexer, int depth, gxs_ninja_token *value);

static bool to_integer(gxs_ninja_lexer *lexer, const gxs_ninja_token *value, double low, double high, uint32_t *bits) {
    if (value->number != floor(value->number)) {
        return gxs_ninja_reject(lexer, value->line, "%.*s is not a whole number", value->length, value->text);
    }
    if (value->number < low || value->number > high) {
        return gxs_ninja_reject(lexer, value->line, "%.0f is out of range: here it must be from %.0f to %.0f",
                                value->number, low, high);
    }
    *bits = (uint32_t)(int64_t)value->number;
    return true;
}

static bool parse_argb(gxs_ninja_lexer *lexer, int depth, gxs_ninja_token *value) {
    uint32_t color = 0;
    for (int i = 0; i < 4; i++) {
        uint32_t channel = 0;
        if (!gxs_ninja_expect(lexer, i == 0 ? "(" : ",") || !parse_value(lexer, depth, value) ||
            !to_integer(lexer, value, 0, UINT8_MAX, &channel)) {
            return false;
        }
        color = color << 8 | channel;
    }
    value->kind = TOKEN_INTEGER;
    value->number = color;
    return gxs_ninja_expect(lexer, ")");
}

static bool parse_term(gxs_ninja_lexer *lexer, int depth, gxs_ninja_token *value) {
    if (depth > MAX_NESTING) {
        return gxs_ninja_reject(lexer, lexer->token.line, "a value is nested more than %d deep", MAX_NESTING);
    }
    if (gxs_ninja_accept(lexer, "(")) {
        return parse_value(lexer, depth + 1, value) && gxs_ninja_expect(lexer, ")");
    }
    if (gxs_ninja_accept(lexer, "ARGB")) {
        return parse_argb(lexer, depth + 1, value);
    }
    bool negative = gxs_ninja_accept(lexer, "-");
    if (negative || gxs_ninja_accept(lexer, "+")) {
        bool ok = parse_term(lexer, depth + 1, value);
        value->number = negative ? -value->number : value->number;
        return ok;
    }
    *value = lexer->token;
    if (value->kind == TOKEN_NAME && find_constant(*value, &value->number)) {
        value->kind = TOKEN_INTEGER;
    }
    if (value->kind < TOKEN_INTEGER) {
        return gxs_ninja_unexpected(lexer, "a number or a flag");
    }
    gxs_ninja_take(lexer);
    return true;
}

static bool parse_value(gxs_ninja_lexer *lexer, int depth, gxs_ninja_token *value) {
    if (!parse_term(lexer, depth, value)) {
        return false;
    }
    while (gxs_ninja_accept(lexer, "|")) {
        uint32_t left = 0;
        uint32_t right = 0;
        if (!to_integer(lexer, value, 0, UINT32_MAX, &left) || !parse_term(lexer, depth, value) ||
            !to_integer(lexer, value, 0, UINT32_MAX, &right)) {
            return false;
        }
        value->number = left | right;
    }
    return true;
}

static bool to_float(gxs_ninja_lexer *lexer, const gxs_ninja_token *value, uint32_t *bits) {
    if (fabs(value->number) > FLT_MAX) {
        return gxs_ninja_reject(lexer, value->line, "%.*s is too large for a float", value->length, value->text);
    }
    *bits = float_to_word((float)value->number);
    return true;
}

/* Angles are in degrees, but a cell's is also described as a plain Sint16. A number that makes sense only as that is
 * taken so. */
static bool is_binary_angle(const gxs_ninja_token *value, gxs_ninja_operand operand) {
    return value->kind == TOKEN_HEX ||
           (value->kind == TOKEN_INTEGER && operand.width == HALF_BITS && fabs(value->number) > DEGREES_PER_TURN);
}

static bool to_angle(gxs_ninja_lexer *lexer, const gxs_ninja_token *value, uint32_t *bits) {
    double angle = trunc(value->number * GXS_NINJA_TURN / DEGREES_PER_TURN);
    if (fabs(angle) > INT32_MAX) {
        return gxs_ninja_reject(lexer, value->line, "%.*s degrees is too large an angle", value->length, value->text);
    }
    *bits = (uint32_t)(int32_t)angle;
    return true;
}

bool gxs_ninja_parse_number(gxs_ninja_lexer *lexer, gxs_ninja_operand operand, uint32_t *bits) {
    gxs_ninja_token value = {0};
    if (!parse_value(lexer, 0, &value)) {
        return false;
    }
    uint32_t mask = UINT32_MAX >> (WORD_BITS - operand.width);
    bool ok = false;
    *bits = 0;
    if (operand.kind == OPERAND_DEGREES && !is_binary_angle(&value, operand)) {
        ok = to_angle(lexer, &value, bits);
    } else if ((operand.kind == OPERAND_FLOAT && value.kind != TOKEN_HEX) ||
               (operand.kind == OPERAND_WORD && value.kind == TOKEN_REAL)) {
        ok = to_float(lexer, &value, bits);
    } else {
        bool is_signed =
            operand.kind == OPERAND_SIGNED || operand.kind == OPERAND_WORD || operand.kind == OPERAND_DEGREES;
        ok = to_integer(lexer, &value, is_signed ? -(mask + 1.0) / 2 : 0,
                        operand.kind == OPERAND_WRAPPING ? UINT32_MAX : mask, bits);
    }
    *bits = (*bits & mask) + (operand.kind == OPERAND_BANK);
    return ok;
}

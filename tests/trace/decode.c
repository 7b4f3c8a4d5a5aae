#include "trace/rig.h"

static const char *fields_of(const gxs_decoded *decoded) {
    gxs_buffer *text = rig_buffer();
    gxs_buffer_printf(text, "%s ", decoded->name);
    gxs_describe_fields(text, decoded);
    return gxs_buffer_text(text);
}

static const struct {
    uint8_t opcode;
    uint32_t params[12];
    const char *text;
} commands[] = {
    {GXS_CMD_MTX_POP, {0x3F}, "MTX_POP count -1"},
    {GXS_CMD_VTX_16, {0x8000F800, 1}, "VTX_16 x -0.5, y -8, z 0.0002"},
    {GXS_CMD_VTX_10, {0x001FFC40}, "VTX_10 x 1, y -0.0156, z 0.0156"},
    {GXS_CMD_NORMAL, {0x1FF80000}, "NORMAL x 0, y -1, z 0.998"},
    {GXS_CMD_TEXCOORD, {0xFFF80100}, "TEXCOORD s 16, t -0.5"},
    {GXS_CMD_MTX_MULT_3x3,
     {0x80000000, 0, 0, 0, 40960, 0, 0, 0, 0x7FFFFFFF},
     "MTX_MULT_3x3 row 0 (-524288, 0, 0), row 1 (0, 10, 0), row 2 (0, 0, 524287.9998)"},
    {GXS_CMD_POLYGON_ATTR,
     {0x051F80A5},
     "POLYGON_ATTR lights [0 2], mode toon, front faces, depth test less, fog, alpha 31, ID 5"},
    {GXS_CMD_TEXIMAGE_PARAM,
     {0x4D210010},
     "TEXIMAGE_PARAM format palette16, width 32, height 32, address 0x80, repeat S, texgen texcoord"},
    {0xEE, {0}, "0xee "},
};

TEST_EACH(commands_have_named_fields, GXS_COUNT(commands)) {
    gxs_decoded decoded;
    gxs_decode_command(commands[_i].opcode, commands[_i].params, &decoded);
    ck_assert_str_eq(fields_of(&decoded), commands[_i].text);
}

TEST(every_command_with_parameters_has_fields) {
    uint32_t params[GXS_MAX_PARAMS];
    memset(params, 0xFF, sizeof params);
    for (int opcode = 0; opcode < 256; opcode++) {
        gxs_decoded decoded;
        gxs_decode_command((uint8_t)opcode, params, &decoded);
        ck_assert_int_eq(decoded.field_count > 0, gxs_command_param_count((uint8_t)opcode) > 0);
    }
}

static const struct {
    uint32_t address;
    int size;
    uint32_t value;
    const char *text;
} writes[] = {
    {GXS_REG_CLEAR_COLOR + 2, 2, 0x0310, "CLEAR_COLOR alpha 16, ID 3"},
    {GXS_REG_CLEAR_DEPTH, 4, 0x02017000, "CLEAR_DEPTH depth 0x7000, image x 1, image y 2"},
    {GXS_REG_TOON_TABLE + 4, 4, 0x7C00001F, "TOON_TABLE color[2] (31, 0, 0), color[3] (0, 0, 31)"},
    {GXS_REG_EDGE_COLOR + 1, 1, 0x7C, "EDGE_COLOR value 0x7c"},
    {0x04000100, 2, 5, "0x04000100 value 0x5"},
};

TEST_EACH(a_write_has_the_fields_that_it_covers, GXS_COUNT(writes)) {
    gxs_decoded decoded;
    gxs_decode_register(writes[_i].address, writes[_i].size, writes[_i].value, &decoded);
    ck_assert_str_eq(fields_of(&decoded), writes[_i].text);
}

TEST(changes_are_told_field_by_field) {
    gxs_decoded before;
    gxs_decoded after;
    gxs_decode_command(GXS_CMD_POLYGON_ATTR, &(uint32_t){0x001F0080}, &before);
    gxs_decode_command(GXS_CMD_POLYGON_ATTR, &(uint32_t){0x801E8080}, &after);
    gxs_buffer *text = rig_buffer();
    ck_assert_int_eq(gxs_describe_changes(text, &before, &after), 2);
    ck_assert_str_eq(gxs_buffer_text(text), "fog off became on, alpha 31 became 30");
}

TEST(numbers_are_rounded_to_four_decimals) {
    ck_assert_str_eq(gxs_fixed_text(-2048, 12).text, "-0.5");
    ck_assert_str_eq(gxs_vector_text((const int32_t[]){4096, 0, 1}, 3, 12).text, "(1, 0, 0.0002)");
    ck_assert_str_eq(gxs_rgb15_text(31 | 2 << 10).text, "(31, 0, 2)");
}

TEST(commands_faults_and_fates_are_put_into_words) {
    ck_assert_str_eq(gxs_command_name(GXS_CMD_MTX_POP), "MTX_POP");
    ck_assert_str_eq(gxs_fault_text(GXS_FAULT_STACK_UNDERFLOW), "matrix stack underflow");
    ASSERT_CONTAINS(gxs_polygon_fate_text(GXS_POLYGON_OUT_OF_VIEW), "outside the view");

    gxs_buffer *text = rig_buffer();
    gxs_describe_command(text, GXS_CMD_MTX_POP, (const uint32_t[]){2});
    ck_assert_str_eq(gxs_buffer_text(text), "count 2");

    gxs_fault_event fault = {GXS_FAULT_STACK_UNDERFLOW, GXS_CMD_MTX_POP, gxs_no_origin(), gxs_no_origin()};
    fault.origin.line = 12;
    gxs_buffer_clear(text);
    gxs_describe_fault(text, &fault, NULL);
    ck_assert_str_eq(gxs_buffer_text(text), "MTX_POP (line 12): matrix stack underflow");
}

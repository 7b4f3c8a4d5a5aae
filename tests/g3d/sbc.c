#include "support/test.h"

#include "gxscope/sbc.h"

enum { START = 4 };

typedef struct {
    uint8_t code[12];
    size_t size;
    const char *text; /* of the instruction, or of the error */
} example;

static const example examples[] = {
    {{0x02, 1, 0}, 3, "NODE node 1 \"a\\x1bm\", hidden"},
    {{0x03, 7}, 2, "MTX restore 7"},
    {{0x24, 0}, 2, "MAT material 0 \"skin\""},
    {{0x66, 1, 0, 1, 3, 2}, 6, "NODEDESC node 1 \"a\\x1bm\", parent 0 \"root\", restore 2, store 3, compensates"},
    {{0x48, 0, 9}, 3, "BBY node 0 \"root\", restore 9"},
    {{0x09, 5, 1, 2, 0, 128}, 6, "NODEMIX store 5, node 0 \"root\" in slot 2 x 128/256"},
    {{0x0A, 0xFC, 0xFF, 0xFF, 0xFF, 4}, 9, "CALLDL 4 bytes at 0x0"},
    {{0x2B}, 1, "POSSCALE inverse"},
    {{0}, 0, "offset 0x4: the SBC ends without RET"},
    {{0x0E}, 1, "offset 0x4: 0x0e is not an SBC command"},
    {{0x26, 1, 0, 0}, 4, "offset 0x4: the SBC ends in the middle of NODEDESC"},
    {{0x05, 0}, 2, "offset 0x4: SHP names shape 0, but the model has 0"},
    {{0x09, 5, 1, 2, 2, 128}, 6, "offset 0x4: NODEMIX names node 2, but the model has 2"},
    {{0x0A, 8, 0, 0, 0, 8}, 9, "offset 0x4: CALLDL calls 8 bytes at 0xc, but the file ends at 0x10"},
};

TEST_EACH(an_instruction_is_described_or_refused, GXS_COUNT(examples)) {
    const example *e = &examples[_i];
    uint8_t file[START + sizeof e->code] = {0};
    memcpy(file + START, e->code, sizeof e->code);
    gxs_g3d_model model = {
        .node_count = 2,
        .nodes = (gxs_g3d_node[]){{.name = gxs_g3d_make_name("root")}, {.name = gxs_g3d_make_name("a\x1bm")}},
        .envelopes = (gxs_g3d_envelope[2]){0},
        .material_count = 1,
        .materials = &(gxs_g3d_material){.name = gxs_g3d_make_name("skin")},
        .sbc_offset = START,
        .sbc = {file + START, e->size},
        .file = {file, sizeof file},
    };
    gxs_sbc_instruction instruction;
    gxs_error error;
    if (!gxs_sbc_decode(&model, START, &instruction, &error)) {
        ck_assert_str_eq(error.text, e->text);
        return;
    }
    gxs_buffer text = {0};
    gxs_sbc_describe(&model, &instruction, &text);
    ck_assert_str_eq(gxs_buffer_text(&text), e->text);
    ck_assert_uint_eq(instruction.size, e->size);
    gxs_buffer_free(&text);
}

TEST(an_opcode_has_a_name) {
    ck_assert_str_eq(gxs_sbc_name(GXS_SBC_NODEMIX), "NODEMIX");
}

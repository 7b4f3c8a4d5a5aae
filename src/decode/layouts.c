#include "decode/layouts.h"

#include "gxscope/base.h"

const char *const gxs_matrix_mode_names[] = {"projection", "position", "position+vector", "texture"};
const char *const gxs_primitive_names[] = {"triangles", "quads", "triangle-strip", "quad-strip"};
const char *const gxs_polygon_mode_names[] = {"modulate", "decal", "toon", "shadow"};
const char *const gxs_texture_format_names[] = {"none",       "a3i5",   "palette4", "palette16",
                                                "palette256", "tex4x4", "a5i3",     "direct"};
static const char *const texgen_names[] = {"none", "texcoord", "normal", "vertex"};
static const char *const depth_test_names[] = {"less", "equal"};
static const char *const sort_names[] = {"auto", "manual"};
static const char *const depth_mode_names[] = {"Z", "W"};
static const char *const shading_names[] = {"toon", "highlight"};
static const char *const irq_names[] = {"never", "half-empty", "empty", "reserved"};

/* clang-format off */
#define LAYOUT(...) (const gxs_field_layout[]){__VA_ARGS__, {0}}
#define NUMBER(text, field) {.name = (text), .style = GXS_SHOW_UNSIGNED, .bits = (field)}
#define HEX(text, field) {.name = (text), .style = GXS_SHOW_HEX, .bits = (field)}
#define FLAG(text, field) {.name = (text), .style = GXS_SHOW_FLAG, .bits = (field)}
#define RGB(text, field) {.name = (text), .style = GXS_SHOW_RGB, .bits = (field)}
#define TEXELS(text, field) {.name = (text), .style = GXS_SHOW_TEXELS, .bits = (field)}
#define LIGHTS(text, field) {.name = (text), .style = GXS_SHOW_LIGHTS, .bits = (field)}
#define CHOICE(text, field, names) {.name = (text), .style = GXS_SHOW_CHOICE, .bits = (field), .choices = (names)}
#define ADDRESS(text, field, shift) {.name = (text), .style = GXS_SHOW_HEX, .bits = (field), .scale = (shift)}
#define FIXED(text, index, field, fraction) \
    {.name = (text), .style = GXS_SHOW_FIXED, .bits = (field), .word = (index), .scale = (fraction)}
#define ROW(text, first, words) {.name = (text), .style = GXS_SHOW_ROW, .word = (first), .count = (words)}
#define BYTES(text, first) {.name = (text), .style = GXS_SHOW_BYTES, .word = (first), .count = 4}

#define LOW(text, index) FIXED(text, index, GXS_LOW_HALF, 12)
#define HIGH(text, index) FIXED(text, index, GXS_HIGH_HALF, 12)
#define VEC10(fraction) \
    FIXED("x", 0, GXS_VEC10_X, fraction), FIXED("y", 0, GXS_VEC10_Y, fraction), FIXED("z", 0, GXS_VEC10_Z, fraction)
#define THREE_ROWS(width) ROW("row 0", 0, width), ROW("row 1", width, width), ROW("row 2", 2 * (width), width)
#define FOUR_ROWS(width) THREE_ROWS(width), ROW("row 3", 3 * (width), width)

static const gxs_field_layout *const commands[256] = {
    [GXS_CMD_MTX_MODE] = LAYOUT(CHOICE("mode", GXS_MATRIX_MODE, gxs_matrix_mode_names)),
    [GXS_CMD_MTX_POP] = LAYOUT(FIXED("count", 0, GXS_POP_COUNT, 0)),
    [GXS_CMD_MTX_STORE] = LAYOUT(NUMBER("slot", GXS_STACK_SLOT)),
    [GXS_CMD_MTX_RESTORE] = LAYOUT(NUMBER("slot", GXS_STACK_SLOT)),
    [GXS_CMD_MTX_LOAD_4x4] = LAYOUT(FOUR_ROWS(4)),
    [GXS_CMD_MTX_LOAD_4x3] = LAYOUT(FOUR_ROWS(3)),
    [GXS_CMD_MTX_MULT_4x4] = LAYOUT(FOUR_ROWS(4)),
    [GXS_CMD_MTX_MULT_4x3] = LAYOUT(FOUR_ROWS(3)),
    [GXS_CMD_MTX_MULT_3x3] = LAYOUT(THREE_ROWS(3)),
    [GXS_CMD_MTX_SCALE] = LAYOUT(ROW("x", 0, 1), ROW("y", 1, 1), ROW("z", 2, 1)),
    [GXS_CMD_MTX_TRANS] = LAYOUT(ROW("x", 0, 1), ROW("y", 1, 1), ROW("z", 2, 1)),
    [GXS_CMD_COLOR] = LAYOUT(RGB("color", GXS_RGB)),
    [GXS_CMD_NORMAL] = LAYOUT(VEC10(9)),
    [GXS_CMD_TEXCOORD] = LAYOUT(FIXED("s", 0, GXS_LOW_HALF, 4), FIXED("t", 0, GXS_HIGH_HALF, 4)),
    [GXS_CMD_VTX_16] = LAYOUT(LOW("x", 0), HIGH("y", 0), LOW("z", 1)),
    [GXS_CMD_VTX_10] = LAYOUT(VEC10(6)),
    [GXS_CMD_VTX_XY] = LAYOUT(LOW("x", 0), HIGH("y", 0)),
    [GXS_CMD_VTX_XZ] = LAYOUT(LOW("x", 0), HIGH("z", 0)),
    [GXS_CMD_VTX_YZ] = LAYOUT(LOW("y", 0), HIGH("z", 0)),
    [GXS_CMD_VTX_DIFF] = LAYOUT(
        FIXED("dx", 0, GXS_VEC10_X, 12), FIXED("dy", 0, GXS_VEC10_Y, 12), FIXED("dz", 0, GXS_VEC10_Z, 12)),
    [GXS_CMD_POLYGON_ATTR] = LAYOUT(
        LIGHTS("lights", GXS_ATTR_LIGHTS),
        CHOICE("mode", GXS_ATTR_MODE, gxs_polygon_mode_names),
        FLAG("back faces", GXS_ATTR_DRAW_BACK),
        FLAG("front faces", GXS_ATTR_DRAW_FRONT),
        FLAG("translucent depth", GXS_ATTR_TRANSLUCENT_DEPTH),
        FLAG("far clipping", GXS_ATTR_FAR_CLIP),
        FLAG("1-dot polygons", GXS_ATTR_ONE_DOT),
        CHOICE("depth test", GXS_ATTR_DEPTH_EQUAL, depth_test_names),
        FLAG("fog", GXS_ATTR_FOG),
        NUMBER("alpha", GXS_ATTR_ALPHA),
        NUMBER("ID", GXS_ATTR_ID)),
    [GXS_CMD_TEXIMAGE_PARAM] = LAYOUT(
        CHOICE("format", GXS_TEX_FORMAT, gxs_texture_format_names),
        TEXELS("width", GXS_TEX_WIDTH),
        TEXELS("height", GXS_TEX_HEIGHT),
        ADDRESS("address", GXS_TEX_ADDRESS, 3),
        FLAG("repeat S", GXS_TEX_REPEAT_S),
        FLAG("repeat T", GXS_TEX_REPEAT_T),
        FLAG("mirror S", GXS_TEX_MIRROR_S),
        FLAG("mirror T", GXS_TEX_MIRROR_T),
        FLAG("color 0 transparent", GXS_TEX_TRANSPARENT_0),
        CHOICE("texgen", GXS_TEX_TEXGEN, texgen_names)),
    [GXS_CMD_PLTT_BASE] = LAYOUT(HEX("base", GXS_PALETTE_BASE)),
    [GXS_CMD_DIF_AMB] = LAYOUT(
        RGB("diffuse", GXS_DIFFUSE), FLAG("sets color", GXS_DIFFUSE_SETS_COLOR), RGB("ambient", GXS_AMBIENT)),
    [GXS_CMD_SPE_EMI] = LAYOUT(
        RGB("specular", GXS_SPECULAR), FLAG("shininess table", GXS_SHININESS_TABLE), RGB("emission", GXS_EMISSION)),
    [GXS_CMD_LIGHT_VECTOR] = LAYOUT(NUMBER("light", GXS_LIGHT_INDEX), VEC10(9)),
    [GXS_CMD_LIGHT_COLOR] = LAYOUT(NUMBER("light", GXS_LIGHT_INDEX), RGB("color", GXS_RGB)),
    [GXS_CMD_SHININESS] = LAYOUT(
        BYTES("[0..15]", 0), BYTES("[16..31]", 4), BYTES("[32..47]", 8), BYTES("[48..63]", 12),
        BYTES("[64..79]", 16), BYTES("[80..95]", 20), BYTES("[96..111]", 24), BYTES("[112..127]", 28)),
    [GXS_CMD_BEGIN_VTXS] = LAYOUT(CHOICE("primitive", GXS_PRIMITIVE, gxs_primitive_names)),
    [GXS_CMD_SWAP_BUFFERS] = LAYOUT(
        CHOICE("sorting", GXS_SWAP_MANUAL_SORT, sort_names), CHOICE("next depth", GXS_SWAP_W_BUFFER, depth_mode_names)),
    [GXS_CMD_VIEWPORT] = LAYOUT(
        NUMBER("x1", GXS_VIEWPORT_X1), NUMBER("y1", GXS_VIEWPORT_Y1),
        NUMBER("x2", GXS_VIEWPORT_X2), NUMBER("y2", GXS_VIEWPORT_Y2)),
    [GXS_CMD_BOX_TEST] = LAYOUT(
        LOW("x", 0), HIGH("y", 0), LOW("z", 1), HIGH("width", 1), LOW("height", 2), HIGH("depth", 2)),
    [GXS_CMD_POS_TEST] = LAYOUT(LOW("x", 0), HIGH("y", 0), LOW("z", 1)),
    [GXS_CMD_VEC_TEST] = LAYOUT(VEC10(9)),
};

/* Fields that only text needs. */
#define LOW_BITS(width) ((gxs_field)GXS_FIELD(0, width))
#define SECOND_BYTE ((gxs_field)GXS_FIELD(8, 8))
#define REGISTER(name, size, count, ...) {#name, GXS_REG_##name, size, count, LAYOUT(__VA_ARGS__)}

static const gxs_register_layout registers[] = {
    REGISTER(DISP3DCNT, 2, 1,
        FLAG("textures", GXS_DISP_TEXTURES),
        CHOICE("shading", GXS_DISP_HIGHLIGHT, shading_names),
        FLAG("alpha test", GXS_DISP_ALPHA_TEST),
        FLAG("blending", GXS_DISP_BLENDING),
        FLAG("anti-aliasing", GXS_DISP_ANTIALIASING),
        FLAG("edge marking", GXS_DISP_EDGE_MARKING),
        FLAG("fog alpha only", GXS_DISP_FOG_ALPHA_ONLY),
        FLAG("fog", GXS_DISP_FOG),
        NUMBER("fog shift", GXS_DISP_FOG_SHIFT),
        FLAG("underrun", GXS_DISP_UNDERRUN),
        FLAG("RAM overflow", GXS_DISP_RAM_OVERFLOW),
        FLAG("rear bitmap", GXS_DISP_REAR_BITMAP)),
    REGISTER(POWCNT1, 2, 1, FLAG("rendering", GXS_POWER_RENDERING), FLAG("geometry", GXS_POWER_GEOMETRY)),
    REGISTER(RDLINES_COUNT, 2, 1, NUMBER("lines", LOW_BITS(6))),
    REGISTER(EDGE_COLOR, 2, 8, RGB("color", GXS_RGB)),
    REGISTER(ALPHA_TEST_REF, 1, 1, NUMBER("alpha", LOW_BITS(5))),
    REGISTER(CLEAR_COLOR, 4, 1,
        RGB("color", GXS_RGB), FLAG("fog", GXS_CLEAR_FOG), NUMBER("alpha", GXS_COLOR_ALPHA), NUMBER("ID", GXS_CLEAR_ID)),
    REGISTER(CLEAR_DEPTH, 2, 1, HEX("depth", GXS_DEPTH15)),
    REGISTER(CLRIMAGE_OFFSET, 2, 1, NUMBER("image x", LOW_BITS(8)), NUMBER("image y", SECOND_BYTE)),
    REGISTER(FOG_COLOR, 4, 1, RGB("color", GXS_RGB), NUMBER("alpha", GXS_COLOR_ALPHA)),
    REGISTER(FOG_OFFSET, 2, 1, HEX("offset", GXS_DEPTH15)),
    REGISTER(FOG_TABLE, 1, 32, NUMBER("density", LOW_BITS(7))),
    REGISTER(TOON_TABLE, 2, 32, RGB("color", GXS_RGB)),
    REGISTER(GXSTAT, 4, 1,
        FLAG("test busy", GXS_STAT_TEST_BUSY),
        FLAG("box in view", GXS_STAT_BOX_IN_VIEW),
        NUMBER("position level", GXS_STAT_POSITION_LEVEL),
        NUMBER("projection level", GXS_STAT_PROJECTION_LEVEL),
        FLAG("stack busy", GXS_STAT_STACK_BUSY),
        FLAG("stack error", GXS_STAT_STACK_ERROR),
        NUMBER("FIFO level", GXS_STAT_FIFO_LEVEL),
        FLAG("FIFO half empty", GXS_STAT_FIFO_HALF_EMPTY),
        FLAG("FIFO empty", GXS_STAT_FIFO_EMPTY),
        FLAG("busy", GXS_STAT_BUSY),
        CHOICE("IRQ", GXS_STAT_IRQ_MODE, irq_names)),
    REGISTER(RAM_COUNT, 4, 1, NUMBER("polygons", GXS_LOW_HALF), NUMBER("vertices", GXS_HIGH_HALF)),
    REGISTER(DISP_1DOT_DEPTH, 2, 1, HEX("depth", GXS_DEPTH15)),
    REGISTER(POS_RESULT, 4, 4, ROW("value", 0, 1)),
    REGISTER(VEC_RESULT, 2, 3, LOW("value", 0)),
    REGISTER(CLIPMTX_RESULT, 4, 16, ROW("value", 0, 1)),
    REGISTER(VECMTX_RESULT, 4, 9, ROW("value", 0, 1)),
};
/* clang-format on */

const gxs_field_layout *gxs_command_layout(uint8_t opcode) {
    return commands[opcode];
}

const gxs_register_layout *gxs_register_at(uint32_t address) {
    for (size_t i = 0; i < GXS_COUNT(registers); i++) {
        if (address - registers[i].address < (uint32_t)(registers[i].size * registers[i].count)) {
            return &registers[i];
        }
    }
    return NULL;
}

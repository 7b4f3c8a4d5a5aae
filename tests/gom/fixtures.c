#include "gom/fixtures.h"

const char gom_text[] =
    "GOMT0001\n"
    "Skeleton = { boneCount = 2, bones = [\n"
    "  { parent = -1, name = \"Root\", path = \"Root\", bindLocal = [1,0,0,0, 0,1,0,0, 0,0,1,0, 0,1,0,1] },\n"
    "  { parent = 0, name = \"Arm\", path = \"Root/Arm\", bindLocal = [1,0,0,0, 0,1,0,0, 0,0,1,0, 2,0,0,1] } ] }\n"
    "MaterialSlots = [ { name = \"Root\", phong = { kd = [1, 0.5, 0], ks = [0, 0, 0.25], ke = [0.25, 0, 0],\n"
    "  shininess = 8, opacity = 0.5 }, maps = { diffuse = \"\", normal = \"\" } } ]\n"
    "Meshes = [ { name = \"m\", meshBindGeoToModel = [1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,3,1],\n"
    "  vertices = [ { p = [0, 0, 0], n = [0, 0, -1], t = [1, 0, 0, 1], uv = [0, 1], bi = [0,0,0,0], bw = [1,0,0,0] },\n"
    "    { p = [0, 2, 0], n = [0, 0, -1], uv = [0, 0], bi = [0, 1, 0, 0], bw = [0.75, 0.25, 0, 0] },\n"
    "    { p = [3, 1, 0], n = [0, 0, -1], uv = [1, 0], bi = [1, 0, 0, 0], bw = [1, 0, 0, 0] } ],\n"
    "  indices = [0, 1, 2],\n"
    "  submeshes = [ { materialIndex = 0, indexStart = 0, indexCount = 3 } ],\n"
    "  inverseBind = [1,0,0,0, 0,1,0,0, 0,0,1,0, 0,-1,0,1], [1,0,0,0, 0,1,0,0, 0,0,1,0, -2,-1,0,1] } ]\n"
    "Animations = [ { name = \"wave\", duration = 0.5, rootBoneIndex = 0, flags = 0, tracks = [\n"
    "  { boneIndex = 1, trKeys = [], scKeys = [],\n"
    "    rotKeys = [ { time = 0, value = [0, 0, 0, 1] }, { time = 0.5, value = [0, 0, 1, 0] } ] } ] } ]\n";

#define F float_bits
#define NO_STRING 0xFFFFFFFF

uint32_t float_bits(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

void put_words(uint8_t *at, const uint32_t *words, size_t count) {
    for (size_t i = 0; i < 4 * count; i++) {
        at[i] = (uint8_t)(words[i / 4] >> 8 * (i % 4));
    }
}

static uint8_t *put_chunk(uint8_t *at, const char code[4], uint32_t size) {
    memcpy(at, code, 4);
    PUT(at + 4, size, 1, 0);
    return at + PAYLOAD;
}

static void put_translation(uint8_t *at, float x, float y, float z) {
    PUT(at, F(1), 0, 0, 0, 0, F(1), 0, 0, 0, 0, F(1), 0, F(x), F(y), F(z), F(1));
}

static void put_header_and_strings(uint8_t *file, const char magic[8], const char *clip_name) {
    memcpy(file, magic, 8);
    PUT(file + 8, 512, 1, 1, 1);
    PUT(file + 56, NO_STRING, magic[0] == 'G' ? 0x3F : 0);
    uint8_t *at = put_chunk(file + AT_STR0, "STR0", 43);
    PUT(at, 4, 0, 4, 9, 18);
    memcpy(at + 20, "Arm\0Root\0Root/Arm", 18);
    memcpy(at + 38, clip_name, 5);
}

static void put_animation(uint8_t *at) {
    PUT(put_chunk(at, "ANIM", 4), 1);
    at = put_chunk(at + AT_CLP0 - AT_ANIM, "CLP0", 80);
    PUT(at, 3, F(0.5F), 0, 1, 0, 1);
    PUT(at + 24, 1, 0, 2, 0);
    PUT(at + 40, F(0), 0, 0, 0, F(1), F(0.5F), 0, 0, F(1), 0);
}

uint8_t *gom_binary(void) {
    static uint8_t file[2 * BINARY_SIZE];
    memset(file, 0, sizeof file);
    put_header_and_strings(file, "GOMB0001", "wave");
    PUT(put_chunk(file + AT_MATL, "MATL", 72), 1, 1, 0, F(1), F(0.5F), 0, 0, 0, F(0.25F), F(0.25F), 0, 0, F(8), F(0.5F),
        NO_STRING, NO_STRING, NO_STRING, NO_STRING);

    uint8_t *at = put_chunk(file + AT_SKEL, "SKEL", 156);
    PUT(at, 2, 0xFFFFFFFF, 0, 1, 0, 1, 2);
    put_translation(at + 28, 0, 1, 0);
    put_translation(at + 92, 2, 0, 0);

    put_chunk(file + AT_MSH0, "MSH0", AT_ANIM - AT_VB0);
    at = put_chunk(file + AT_VB0, "VB0", 3 * 72);
    PUT(at, 0, 0, 0, 0, 0, F(-1), F(1), 0, 0, F(1), 0, F(1), 0, 0, F(1), 0, 0, 0);
    PUT(at + 72, 0, F(2), 0, 0, 0, F(-1), 0, 0, 0, 0, 0, 0, 1 << 16, 0, F(0.75F), F(0.25F), 0, 0);
    PUT(at + 144, F(3), F(1), 0, 0, 0, F(-1), 0, 0, 0, 0, F(1), 0, 1, 0, F(1), 0, 0, 0);
    PUT(put_chunk(file + AT_IB0, "IB0", 12), 0, 1, 2);
    PUT(put_chunk(file + AT_SUB0, "SUB0", 12), 0, 0, 3);
    at = put_chunk(file + AT_IBND, "IBND", 128);
    put_translation(at, 0, -1, 0);
    put_translation(at + 64, -2, -1, 0);
    put_translation(put_chunk(file + AT_GBTM, "GBTM", 64), 0, 0, 3);
    put_animation(file + AT_ANIM);
    return file;
}

gxs_bytes mta_binary(const char *clip_name) {
    /* printf '\2\0\0\0Root\0\377\377\377\377Root/Arm\0\0\0\0\0' | sha256sum */
    static const char signature[] = "\x63\x2d\xdf\x0b\x95\x23\xb1\xee\x71\x58\x61\xfe\x11\x1f\x35\x1f"
                                    "\xaa\x21\xcf\x6b\xb0\x3e\x43\xea\x70\x08\x83\x0a\x01\x2f\xc5\x60";
    static uint8_t file[AT_MATL + BINARY_SIZE - AT_ANIM];
    put_header_and_strings(file, "MTAB0001", clip_name);
    memcpy(file + 76, signature, sizeof signature - 1);
    put_animation(file + AT_MATL);
    return (gxs_bytes){file, sizeof file};
}

gxs_bytes edited_text(const char *from, const char *to) {
    const char *at = strstr(gom_text, from);
    ck_assert_msg(at, "the fixture has no \"%s\"", from);
    return text_bytes(format_text("%.*s%s%s", (int)(at - gom_text), gom_text, to, at + strlen(from)));
}

static bool try_to_convert(gxs_bytes file, gxs_buffer *out, gxs_error *error) {
    gxs_gom gom;
    gxs_gom_output files[2] = {0};
    bool done = gxs_gom_read("f", file, &gom, NULL, error) &&
                gxs_gom_convert(&(gxs_gom_input){.model_name = "f", .model = &gom}, &files[0], &files[1], NULL, error);
    for (size_t i = 0; i < GXS_COUNT(files); i++) {
        gxs_buffer_append(out, gxs_buffer_text(&files[i].bytes), files[i].bytes.size);
        gxs_gom_output_free(&files[i]);
    }
    gxs_gom_free(&gom);
    return done;
}

gxs_bytes converted(gxs_bytes file) {
    gxs_buffer out = {0};
    gxs_error error;
    ck_assert_msg(try_to_convert(file, &out, &error), "%s", error.text);
    write_test_file("converted", out.data, out.size);
    gxs_buffer_free(&out);
    return read_test_file("converted");
}

const char *refusal(gxs_bytes file) {
    static gxs_error error;
    gxs_buffer out = {0};
    bool done = try_to_convert(file, &out, &error);
    gxs_buffer_free(&out);
    return done ? "" : error.text;
}

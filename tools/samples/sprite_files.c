/* Writes the text and the binary form side by side. Neither is made from the other, nor by the library, so that
 * they draw the same pixels is a check of both readers. */
#include "sprite.h"

#include "gxscope/ninja.h"

#include <string.h>

enum { WORD = 4, CELL_COLOR_WORD = 8, SPLINE = 0x40 };

#define PUT_WORDS(out, ...)                                                                                            \
    put_words(out, (const uint32_t[]){__VA_ARGS__}, sizeof((uint32_t[]){__VA_ARGS__}) / sizeof(uint32_t))

static void put_words(gxs_buffer *out, const uint32_t *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        gxs_buffer_u32(out, words[i]);
    }
}

static uint32_t bits(float value) {
    uint32_t word;
    memcpy(&word, &value, sizeof word);
    return word;
}

static uint32_t angle(float degrees) {
    return (uint32_t)(int32_t)((double)degrees * GXS_NINJA_TURN / 360);
}

static uint32_t halves(uint32_t low, uint32_t high) {
    return (low & 0xFFFF) | high << 16;
}

static uint32_t chunk_head(gxs_ninja_chunk_type type, uint32_t middle, uint32_t low) {
    return (uint32_t)type << 28 | halves(low, middle);
}

static void print_attributes(gxs_buffer *text, uint32_t attributes) {
    static const char *const flags[] = {NULL, "TR", "HI", "VF", "HF", "PT", "AL", "VC"};
    gxs_buffer_printf(text, "FCS_SA|FCD_ISA"); /* the one mode that the sample has */
    for (size_t bit = GXS_COUNT(flags) - 1; bit > 0; bit--) {
        if (attributes >> bit & 1) {
            gxs_buffer_printf(text, "|FCA_%s", flags[bit]);
        }
    }
}

static uint32_t with_blend_mode(uint32_t flags) {
    return flags | GXS_NINJA_SOURCE_ALPHA << GXS_NINJA_SOURCE_SHIFT |
           GXS_NINJA_INVERSE_SOURCE_ALPHA << GXS_NINJA_DESTINATION_SHIFT;
}

static void move_to(gxs_buffer *out, gxs_buffer *from) {
    gxs_buffer_append(out, from->data, from->size);
    out->failed |= from->failed;
    gxs_buffer_free(from);
}

/* Adds a chunk, and the POF0 chunk of its pointers. Each of `steps` is a byte: 0x40 + the words since the last. */
static void add_chunk(sprite_files *files, const char *tag, gxs_buffer *body, const char *steps) {
    gxs_buffer_align(body, WORD);
    gxs_buffer_printf(&files->binary, "%s", tag);
    gxs_buffer_u32(&files->binary, (uint32_t)body->size);
    move_to(&files->binary, body);
    gxs_buffer_printf(&files->binary, "POF0");
    gxs_buffer_u32(&files->binary, (uint32_t)(strlen(steps) + WORD - 1) / WORD * WORD);
    gxs_buffer_printf(&files->binary, "%s", steps);
    gxs_buffer_align(&files->binary, WORD);
}

/* ---- The sprite */

void add_sprite_texlist(sprite_files *files) {
    gxs_buffer body = {0};
    gxs_buffer names = {0};
    char steps[ART_COUNT + 2] = "\x40";
    gxs_buffer_printf(&files->text, "\nTEXTURE_START\n\nTEXTURENAME textures_submarine[]\nSTART\n");
    PUT_WORDS(&body, 2 * WORD, ART_COUNT);
    for (int art = 0; art < ART_COUNT; art++) {
        gxs_buffer_printf(&files->text, art == ART_PARTS ? "    PTEXN( \"%s\", 0, 0 ),\n" : "    TEXN( \"%s\" ),\n",
                          sprite_art_name(art));
        PUT_WORDS(&body, (2 + 3 * ART_COUNT) * WORD + (uint32_t)names.size, 0, 0);
        gxs_buffer_append(&names, sprite_art_name(art), strlen(sprite_art_name(art)) + 1);
        steps[1 + art] = art == 0 ? 0x42 : 0x43;
    }
    gxs_buffer_printf(&files->text,
                      "END\n\nTEXTURELIST texlist_submarine\nSTART\nTextureList textures_submarine,\n"
                      "TextureNum  %d,\nEND\n\nTEXTURE_END\n",
                      ART_COUNT);
    move_to(&body, &names);
    add_chunk(files, "NJTL", &body, steps);
}

static void add_cell(gxs_buffer *text, gxs_buffer *body, const sprite_cell *c) {
    gxs_buffer_printf(text, "\nCELLSTART\nCellTexId     (%d),\nCellAttr      (", c->texture);
    print_attributes(text, c->attributes);
    gxs_buffer_printf(text, "),\nCellOffset    (%.9g, %.9g),\nCellSize      (%.9g, %.9g),\nCellZAng      (%.9g),\n",
                      c->offset[0], c->offset[1], c->size[0], c->size[1], c->degrees);
    gxs_buffer_printf(text, "CellPriority  (%d),\nCellCenter    (%.9g, %.9g),\n", c->priority, c->center[0],
                      c->center[1]);
    unsigned color = c->color;
    for (int corner = 0; corner < 4; corner++) {
        gxs_buffer_printf(text, "CellVColor%d   (%u, %u, %u, %u),\n", corner, color >> 24, color >> 16 & 0xFF,
                          color >> 8 & 0xFF, color & 0xFF);
    }
    gxs_buffer_printf(text, "CellUV0       (%.9g, %.9g),\nCellUV2       (%.9g, %.9g),\nCELLEND\n", c->uv[0], c->uv[1],
                      c->uv[2], c->uv[3]);
    PUT_WORDS(body, halves(c->texture, with_blend_mode(c->attributes)), bits(c->offset[0]), bits(c->offset[1]),
              bits(c->size[0]), bits(c->size[1]), halves(angle(c->degrees), c->priority), bits(c->center[0]),
              bits(c->center[1]), color, color, color, color, bits(c->uv[0]), bits(c->uv[1]), bits(c->uv[2]),
              bits(c->uv[3]));
}

void add_sprite_cells(sprite_files *files, const sprite_cell *cells, int count, sprite_key rest) {
    gxs_buffer body = {0};
    uint32_t one = bits(1);
    PUT_WORDS(&body, 16 * WORD, count, bits(rest.x), bits(rest.y), 0, angle(rest.degrees), one, one, one, one, one, one,
              0, 0, 0, 0);
    gxs_buffer_printf(&files->text, "\nCSPRITE_START\n\nCELLLISTNAME cell_submarine[]\nSTART\n");
    for (int i = 0; i < count; i++) {
        add_cell(&files->text, &body, &cells[i]);
    }
    gxs_buffer_printf(&files->text,
                      "\nEND\n\nCELLSPRITE csprite_submarine\nSTART\nCellList      cell_submarine,\nCellNum       %d,\n"
                      "CSPosition    (%.9g, %.9g, 0),\nCSZAngle      (%.9g),\nCSScale       (1, 1),\n"
                      "CSDiffuse     (1, 1, 1, 1),\nCSSpecular    (0, 0, 0, 0)\nEND\n\nCSPRITE_END\n",
                      count, rest.x, rest.y, rest.degrees);
    add_chunk(files, "NJSP", &body, "\x40");
}

/* The first key comes again at the end, so that the motion joins up. */
void add_sprite_motion(sprite_files *files, const sprite_key *keys, int count, int frames) {
    enum { POSITION_AND_ANGLE = 3, KEYS_START = 7 };
    gxs_buffer body = {0};
    gxs_buffer *text = &files->text;
    PUT_WORDS(&body, 3 * WORD, frames, halves(POSITION_AND_ANGLE, SPLINE | 2), KEYS_START * WORD,
              (KEYS_START + 4 * (count + 1)) * WORD, count + 1, count + 1);
    gxs_buffer_printf(text, "\nCSPRITE_MOTION_START\n\nCSPOSITION pos_drift[]\nSTART\n");
    for (int i = 0; i <= count; i++) {
        sprite_key key = keys[i % count];
        gxs_buffer_printf(text, "    MKEYF( %d, %.9g, %.9g, 0 ),\n", i * frames / count, key.x, key.y);
        PUT_WORDS(&body, i * frames / count, bits(key.x), bits(key.y), 0);
    }
    gxs_buffer_printf(text, "END\n\nCSANGLE angle_drift[]\nSTART\n");
    for (int i = 0; i <= count; i++) {
        gxs_buffer_printf(text, "    MKEYA1( %d, %.9g ),\n", i * frames / count, keys[i % count].degrees);
        PUT_WORDS(&body, i * frames / count, angle(keys[i % count].degrees));
    }
    gxs_buffer_printf(text,
                      "END\n\nMDATA2 mdata_drift[]\nSTART\n    pos_drift, angle_drift, %d, %d,\nEND\n\n"
                      "CSMOTION motion_drift[]\nSTART\nMdataArray    mdata_drift,\nMFrameNum     %d,\n"
                      "MotionBit     0x%04X,\nInterpolFct   0x%04X,\nEND\n\nCSPRITE_MOTION_END\n",
                      count + 1, count + 1, frames, POSITION_AND_ANGLE, SPLINE | 2);
    add_chunk(files, "NCSM", &body, "\x40\x43\x41");
}

/* ---- Streams */

void stream_at(sprite_stream *stream, int time) {
    uint32_t words = (uint32_t)stream->under.binary.size / WORD;
    if (words > 0) {
        gxs_buffer_printf(&stream->all.text, "    CCnk_TS(%d, %u),\n", stream->time, (unsigned)words);
        gxs_buffer_u32(&stream->all.binary, chunk_head(GXS_NINJA_CHUNK_TIME, words, stream->time));
        move_to(&stream->all.text, &stream->under.text);
        move_to(&stream->all.binary, &stream->under.binary);
    }
    stream->time = time;
}

/* Prints four floats as their bits, and adds them. */
static void add_floats(sprite_stream *stream, const float values[4]) {
    for (int i = 0; i < 4; i++) {
        gxs_buffer_printf(&stream->under.text, "%s0x%08x", i > 0 ? ", " : "", (unsigned)bits(values[i]));
        gxs_buffer_u32(&stream->under.binary, bits(values[i]));
    }
}

void stream_move(sprite_stream *stream, int index, const sprite_cell *cell) {
    gxs_buffer_printf(&stream->under.text, "        CCnk_CE(%d, 5, FCB_MO1|FCB_PR2), Bk_MO1PR2(", index);
    gxs_buffer_u32(&stream->under.binary, chunk_head(GXS_NINJA_CHUNK_CELL, 5 << 8 | 0x60, index));
    add_floats(stream, (const float[]){cell->offset[0], cell->offset[1], cell->size[0], cell->size[1]});
    gxs_buffer_printf(&stream->under.text, ", %.9g, %d),\n", cell->degrees, cell->priority);
    gxs_buffer_u32(&stream->under.binary, halves(angle(cell->degrees), cell->priority));
}

void stream_map(sprite_stream *stream, int index, const float uv[4]) {
    gxs_buffer_printf(&stream->under.text, "        CCnk_CE(%d, 4, FCB_UV5), Bk_UV5(", index);
    gxs_buffer_u32(&stream->under.binary, chunk_head(GXS_NINJA_CHUNK_CELL, 4 << 8 | 0x04, index));
    add_floats(stream, uv);
    gxs_buffer_printf(&stream->under.text, "),\n");
}

void stream_texture(sprite_stream *stream, int index, int texture) {
    gxs_buffer_printf(&stream->under.text, "        CCnk_TD(%d, %d),\n", index, texture);
    gxs_buffer_u32(&stream->under.binary, chunk_head(GXS_NINJA_CHUNK_TEXTURE, index, texture));
}

void stream_attributes(sprite_stream *stream, int index, uint32_t attributes) {
    gxs_buffer_printf(&stream->under.text, "        CCnk_AT(%d, ", index);
    print_attributes(&stream->under.text, attributes);
    gxs_buffer_printf(&stream->under.text, "),\n");
    gxs_buffer_u32(&stream->under.binary, chunk_head(GXS_NINJA_CHUNK_ATTRIBUTES, index, with_blend_mode(attributes)));
}

void stream_tint(sprite_stream *stream, int index, uint32_t color) {
    unsigned c = color;
    gxs_buffer_printf(&stream->under.text, "        CBCnk_ED(%d, %d, 4), 0x%08x, 0x%08x, 0x%08x, 0x%08x,\n", index,
                      CELL_COLOR_WORD, c, c, c, c);
    PUT_WORDS(&stream->under.binary, chunk_head(GXS_NINJA_CHUNK_CELL_BURST, 4 << 8 | CELL_COLOR_WORD, index), c, c, c,
              c);
}

void stream_event(sprite_stream *stream, int event, uint32_t data) {
    gxs_buffer_printf(&stream->under.text, "        CCnk_UE(1, %d), 0x%08x,\n", event, (unsigned)data);
    PUT_WORDS(&stream->under.binary, chunk_head(GXS_NINJA_CHUNK_EVENT, 1, event), data);
}

void add_sprite_stream(sprite_files *files, sprite_stream *stream, const char *name, int offset, int length) {
    stream_at(stream, 0);
    gxs_buffer_printf(&files->text, "\nCSTREAM_START\n\nCELLSTREAMDATA csdata_%s[]\nSTART\n", name);
    move_to(&files->text, &stream->all.text);
    gxs_buffer_printf(&files->text,
                      "    CCnk_TE(%d),\nEND\n\nCELLSTREAM cstream_%s\nSTART\nCStreamData      csdata_%s,\n"
                      "CSCurrent        csdata_%s,\nCSTimeOffset     %d,\nCSTimeMax        %d,\nEND\n\nCSTREAM_END\n",
                      length, name, name, name, offset, length);
    gxs_buffer body = {0};
    PUT_WORDS(&body, 4 * WORD, 4 * WORD, offset, length);
    move_to(&body, &stream->all.binary);
    gxs_buffer_u32(&body, chunk_head(GXS_NINJA_CHUNK_END, 0, length));
    add_chunk(files, "NJCS", &body, "\x40\x41");
}

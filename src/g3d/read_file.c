/* The file header and its blocks. */
#include "g3d/parser.h"
#include "g3d/salvage.h"

#include <inttypes.h>
#include <string.h>

/* Parts of a file may share data, so only a limit keeps what they unpack to in proportion to the file. */
enum { MEMORY_PER_BYTE = 64, MEMORY_ALLOWANCE = 4 << 20, MAX_FILE_SIZE = 1 << 30 };
enum { SIZE_FIELD = 8, HEADER_SIZE = 16, BLOCK_HEADER_SIZE = 8 };

typedef struct {
    gxs_g3d_file file; /* first, so that gxs_g3d_free finds the arena */
    gxs_arena arena;
} owned_file;

static void read_models(gxs_g3d_parser *parser, uint32_t block, gxs_g3d_file *file) {
    gxs_g3d_dictionary names = gxs_g3d_read_dictionary(parser, block + BLOCK_HEADER_SIZE, 4, "the model dictionary");
    file->tree = names.tree;
    file->model_count = names.count;
    file->models = gxs_g3d_allocate(parser, &file->model_count, sizeof *file->models);
    for (int i = 0; i < file->model_count; i++) {
        gxs_g3d_model *model = &file->models[i];
        model->offset = gxs_g3d_follow_entry(parser, &names, i, block, &model->name, "a model");
        gxs_g3d_read_model(parser, model);
        if (parser->in.failed && model->sbc.data) {
            gxs_g3d_stand_in_for_lost_parts(model, parser->arena);
        }
    }
}

static void read_animations(gxs_g3d_parser *parser, uint32_t block, gxs_g3d_file *file) {
    gxs_g3d_dictionary names =
        gxs_g3d_read_dictionary(parser, block + BLOCK_HEADER_SIZE, 4, "the animation dictionary");
    file->tree = names.tree;
    file->animation_count = names.count;
    file->animations = gxs_g3d_allocate(parser, &file->animation_count, sizeof *file->animations);
    for (int i = 0; i < file->animation_count; i++) {
        gxs_g3d_animation *animation = &file->animations[i];
        animation->kind = file->kind;
        animation->offset = gxs_g3d_follow_entry(parser, &names, i, block, &animation->name, "an animation");
        gxs_g3d_read_animation(parser, animation);
    }
}

static void read_textures(gxs_g3d_parser *parser, uint32_t block, gxs_g3d_file *file) {
    file->texture_set = gxs_g3d_allocate(parser, &(int){1}, sizeof *file->texture_set);
    if (file->texture_set) {
        file->texture_set->offset = block;
        gxs_g3d_read_texture_set(parser, file->texture_set);
    }
}

/* The offset of the first block of a kind, or 0. */
static uint32_t find_block(gxs_reader *in, int block_count, gxs_g3d_kind kind) {
    for (int i = 0; i < block_count; i++) {
        gxs_reader_seek(in, HEADER_SIZE + 4 * (uint32_t)i, "the list of blocks");
        uint32_t offset = gxs_read_u32(in, "the list of blocks");
        gxs_bytes header = gxs_g3d_read_span(in, offset, BLOCK_HEADER_SIZE, "a block");
        if (header.data && memcmp(header.data, gxs_g3d_format_of(kind)->block, 4) == 0) {
            return offset;
        }
    }
    return 0;
}

static void read_blocks(gxs_g3d_parser *parser, gxs_g3d_file *file) {
    gxs_reader *in = &parser->in;
    gxs_reader_seek(in, 6, "the file header");
    file->version = gxs_read_u16(in, "the file header");
    file->stored_size = gxs_read_u32(in, "the file header");
    gxs_read_u16(in, "the file header");
    int block_count = gxs_read_u16(in, "the file header");
    if (file->stored_size > in->bytes.size) {
        gxs_reader_fail(in, SIZE_FIELD, "the file is cut short: its header says %" PRIu32 " bytes, and there are %zu",
                        file->stored_size, in->bytes.size);
    }
    uint32_t block = find_block(in, block_count, file->kind);
    if (!block) {
        gxs_reader_fail(in, HEADER_SIZE, "there is no %s block", gxs_g3d_format_of(file->kind)->block);
    } else if (file->kind == GXS_G3D_TEXTURES) {
        read_textures(parser, block, file);
    } else if (file->kind == GXS_G3D_MODELS) {
        read_models(parser, block, file);
        block = find_block(in, block_count, GXS_G3D_TEXTURES);
        if (block) {
            read_textures(parser, block, file);
        }
    } else {
        read_animations(parser, block, file);
    }
}

/* An empty file, and a parser for it. */
static gxs_g3d_file *open_file(const char *name, gxs_bytes bytes, bool copy, gxs_g3d_parser *parser, gxs_error *error) {
    gxs_g3d_kind kind = GXS_G3D_MODELS;
    if (!gxs_g3d_identify(bytes, &kind)) {
        gxs_error_set(error, "%s: offset 0x0: this is not the signature of a G3D file", name);
        return NULL;
    }
    size_t size = bytes.size < MAX_FILE_SIZE ? bytes.size : MAX_FILE_SIZE;
    gxs_arena arena = {0};
    owned_file *owned = gxs_arena_alloc(&arena, 1, sizeof *owned);
    const char *own_name = gxs_arena_copy(&arena, name, strlen(name));
    gxs_bytes own_bytes = {copy ? gxs_arena_copy(&arena, bytes.data, size) : bytes.data, size};
    if (!owned || !own_name || !own_bytes.data) {
        gxs_arena_free(&arena);
        gxs_error_set(error, "%s: out of memory", name);
        return NULL;
    }
    *owned = (owned_file){.file = {.name = own_name, .bytes = own_bytes, .kind = kind}, .arena = arena};
    *parser = (gxs_g3d_parser){
        .in = gxs_reader_open(name, own_bytes, error),
        .arena = &owned->arena,
        .memory_left = (uint64_t)size * MEMORY_PER_BYTE + MEMORY_ALLOWANCE,
    };
    return &owned->file;
}

static gxs_g3d_file *read_file(const char *name, gxs_bytes bytes, bool copy, gxs_error *error) {
    gxs_g3d_parser parser;
    gxs_g3d_file *file = open_file(name, bytes, copy, &parser, error);
    if (!file) {
        return NULL;
    }
    read_blocks(&parser, file);
    if (parser.in.failed) {
        gxs_g3d_free(file);
        return NULL;
    }
    return file;
}

/* Models come first in a file, so neither a wrong size in the header nor damaged textures need stand in the way. */
bool gxs_g3d_salvage(const char *name, gxs_bytes bytes, gxs_g3d_file **file, gxs_error *error) {
    gxs_g3d_parser parser;
    *file = open_file(name, bytes, false, &parser, error);
    if (*file && (*file)->kind == GXS_G3D_MODELS) {
        gxs_reader_seek(&parser.in, HEADER_SIZE, "the list of blocks");
        read_models(&parser, gxs_read_u32(&parser.in, "the list of blocks"), *file);
    }
    return *file && !parser.in.failed;
}

gxs_g3d_file *gxs_g3d_read(const char *name, gxs_bytes bytes, gxs_error *error) {
    return read_file(name, bytes, true, error);
}

gxs_g3d_file *gxs_g3d_read_in_place(const char *name, gxs_bytes bytes, gxs_error *error) {
    return read_file(name, bytes, false, error);
}

void gxs_g3d_free(gxs_g3d_file *file) {
    if (file) {
        gxs_arena arena = ((owned_file *)file)->arena; /* a copy, since the original is inside the arena */
        gxs_arena_free(&arena);
    }
}

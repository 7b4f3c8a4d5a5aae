/* The header of a file, and its blocks. */
#include "g3dwrite/writer.h"

enum { BYTE_ORDER_MARK = 0xFEFF, SIZE_FIELD = 8, HEADER_SIZE = 16 };

static void put_models(gxs_g3d_writer *writer, const gxs_g3d_file *file, size_t block) {
    size_t entries = GXS_G3D_PUT_DICTIONARY(writer, file->models, file->model_count, 4);
    for (int i = 0; i < file->model_count && !writer->failed; i++) {
        gxs_g3d_mark32(writer, entries + 4 * (size_t)i, block);
        gxs_g3d_put_model(writer, &file->models[i]);
        if (writer->failed) {
            gxs_error_prefix(writer->error, "model \"%s\"", file->models[i].name.text);
        }
    }
}

static void put_block(gxs_g3d_writer *writer, const gxs_g3d_file *file, gxs_g3d_kind kind, size_t number) {
    static const gxs_g3d_texture_set NO_TEXTURES = {0};
    size_t block = writer->out->size;
    gxs_g3d_mark32(writer, HEADER_SIZE + 4 * number, 0);
    gxs_buffer_append(writer->out, gxs_g3d_format_of(kind)->block, 4);
    gxs_buffer_u32(writer->out, 0);
    if (kind == GXS_G3D_MODELS) {
        put_models(writer, file, block);
    } else if (kind == GXS_G3D_TEXTURES) {
        gxs_g3d_put_texture_set(writer, file->texture_set ? file->texture_set : &NO_TEXTURES, block);
    } else {
        gxs_g3d_put_animations(writer, file, block);
    }
    gxs_buffer_align(writer->out, 4);
    gxs_g3d_mark32(writer, block + 4, block);
}

bool gxs_g3d_write(const gxs_g3d_file *file, gxs_buffer *out, gxs_error *error) {
    const gxs_g3d_format *format = gxs_g3d_format_of(file->kind);
    gxs_g3d_writer writer = {.out = out, .error = error};
    uint32_t block_count = file->kind == GXS_G3D_MODELS && file->texture_set ? 2 : 1;
    gxs_buffer_clear(out);
    gxs_buffer_append(out, format->signature, 4);
    gxs_buffer_u16(out, BYTE_ORDER_MARK);
    gxs_buffer_u16(out, format->version);
    gxs_buffer_u32(out, 0);
    gxs_buffer_u16(out, HEADER_SIZE);
    gxs_buffer_u16(out, block_count);
    gxs_buffer_extend(out, 4 * (size_t)block_count);

    put_block(&writer, file, file->kind, 0);
    if (block_count == 2) {
        put_block(&writer, file, GXS_G3D_TEXTURES, 1);
    }
    gxs_g3d_mark32(&writer, SIZE_FIELD, 0);
    return out->failed ? GXS_FAIL_MEMORY(error) : !writer.failed;
}

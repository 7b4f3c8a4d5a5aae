/* The blocks of animations, and the four kinds that need no file of their own. */
#include "g3dwrite/writer.h"

enum { CONSTANT_TRACK = 0x20000000, NARROW_SRT_TRACK = 0x10000000 };
enum { COLOR_ENTRY_SIZE = 20, PATTERN_ENTRY_SIZE = 8, SRT_ENTRY_SIZE = 40 };

static void put_visibility(gxs_g3d_writer *writer, const gxs_g3d_animation *animation, size_t start) {
    gxs_buffer *out = writer->out;
    size_t size = ((size_t)animation->frame_count * (size_t)animation->node_count + 31) / 32 * 4;
    gxs_bytes bits = {animation->visibility.data,
                      animation->visibility.size < size ? animation->visibility.size : size};
    gxs_buffer_u16(out, gxs_g3d_fit(writer, (size_t)animation->node_count, UINT16_MAX, "the number of nodes"));
    size_t size_field = out->size;
    gxs_buffer_u32(out, 0);
    gxs_g3d_put_bytes(writer, bits);
    gxs_buffer_extend(out, size - bits.size);
    gxs_g3d_mark16(writer, size_field, start, "the size of the animation");
}

/* Writes tracks `first` to `last` of every target: the tags in the entries, and the samples at the end. */
static void put_color_tracks(gxs_g3d_writer *writer, const gxs_g3d_animation *animation, size_t start, size_t entry,
                             int first, int last) {
    for (int i = 0; i < animation->target_count; i++, entry += COLOR_ENTRY_SIZE) {
        for (int part = first; part <= last; part++) {
            const gxs_g3d_track *track = &animation->targets[i].tracks[part];
            size_t tag = entry + 4 * (size_t)part;
            if (track->constant) {
                gxs_g3d_track whole = {.step = 1, .last_interpolated = animation->frame_count};
                uint32_t timing = gxs_g3d_timing_bits(writer, &whole);
                gxs_buffer_set_u32(writer->out, tag, CONSTANT_TRACK | timing | (uint16_t)track->values[0]);
            } else {
                gxs_buffer_set_u32(writer->out, tag, gxs_g3d_timing_bits(writer, track));
                gxs_g3d_mark16(writer, tag, start, "the offset of a track");
                gxs_g3d_put_samples(writer, track, part == GXS_G3D_ALPHA ? 1 : 2);
            }
        }
    }
    gxs_buffer_align(writer->out, 4);
}

static void put_color(gxs_g3d_writer *writer, const gxs_g3d_animation *animation, size_t start) {
    gxs_buffer_u16(writer->out, animation->flags);
    size_t entries = GXS_G3D_PUT_DICTIONARY(writer, animation->targets, animation->target_count, COLOR_ENTRY_SIZE);
    put_color_tracks(writer, animation, start, entries, GXS_G3D_DIFFUSE, GXS_G3D_EMISSION);
    put_color_tracks(writer, animation, start, entries, GXS_G3D_ALPHA, GXS_G3D_ALPHA);
}

static void put_names(gxs_buffer *out, const gxs_g3d_name *names, int count) {
    for (int i = 0; i < count; i++) {
        gxs_buffer_append(out, names[i].bytes, GXS_G3D_NAME_SIZE);
    }
}

static void put_pattern(gxs_g3d_writer *writer, const gxs_g3d_animation *animation, size_t start) {
    gxs_buffer *out = writer->out;
    gxs_buffer_u8(out, gxs_g3d_fit(writer, (size_t)animation->texture_name_count, UINT8_MAX, "the texture count"));
    gxs_buffer_u8(out, gxs_g3d_fit(writer, (size_t)animation->palette_name_count, UINT8_MAX, "the palette count"));
    size_t name_offsets = out->size;
    gxs_buffer_u32(out, 0);
    size_t entry = GXS_G3D_PUT_DICTIONARY(writer, animation->targets, animation->target_count, PATTERN_ENTRY_SIZE);
    for (int i = 0; i < animation->target_count && !writer->failed; i++, entry += PATTERN_ENTRY_SIZE) {
        const gxs_g3d_target *target = &animation->targets[i];
        gxs_buffer_set_u16(out, entry, (uint32_t)target->key_count);
        gxs_buffer_set_u16(out, entry + 2, target->flags);
        gxs_buffer_set_u16(out, entry + 4, (uint16_t)target->keys_per_frame);
        gxs_g3d_mark16(writer, entry + 6, start, "the offset of a material's keys");
        for (int key = 0; key < target->key_count; key++) {
            gxs_buffer_u16(out, target->keys[key].frame);
            gxs_buffer_u8(out, target->keys[key].texture);
            gxs_buffer_u8(out, target->keys[key].palette);
        }
    }
    gxs_g3d_mark16(writer, name_offsets, start, "the offset of the texture names");
    put_names(out, animation->texture_names, animation->texture_name_count);
    gxs_g3d_mark16(writer, name_offsets + 2, start, "the offset of the palette names");
    put_names(out, animation->palette_names, animation->palette_name_count);
}

static void put_srt_track(gxs_g3d_writer *writer, const gxs_g3d_animation *animation, const gxs_g3d_track *track,
                          size_t entry, size_t start) {
    gxs_buffer *out = writer->out;
    bool rotation = track->partners != NULL;
    uint32_t narrow = track->narrow && !rotation ? NARROW_SRT_TRACK : 0;
    if (track->constant) {
        uint32_t value = (uint32_t)track->values[0];
        value = rotation ? (uint16_t)value | (uint32_t)track->partners[0] << 16 : value;
        gxs_buffer_set_u32(out, entry, CONSTANT_TRACK | narrow | (uint16_t)animation->frame_count);
        gxs_buffer_set_u32(out, entry + 4, value);
        gxs_buffer_u32(out, narrow ? (uint16_t)value : value); /* a copy that nothing reads, as in official files */
    } else {
        gxs_buffer_set_u32(out, entry, gxs_g3d_step_bits(track) | narrow | (uint16_t)track->last_interpolated);
        gxs_g3d_mark32(writer, entry + 4, start);
        gxs_g3d_put_samples(writer, track, rotation || narrow ? 2 : 4);
        gxs_buffer_align(out, 4);
    }
}

static void put_srt(gxs_g3d_writer *writer, const gxs_g3d_animation *animation, size_t start) {
    gxs_buffer_u8(writer->out, animation->flags);
    gxs_buffer_u8(writer->out, animation->texmtx_mode);
    size_t entry = GXS_G3D_PUT_DICTIONARY(writer, animation->targets, animation->target_count, SRT_ENTRY_SIZE);
    for (int i = 0; i < animation->target_count; i++) {
        for (int part = 0; part < GXS_G3D_MATERIAL_TRACKS; part++, entry += 8) {
            put_srt_track(writer, animation, &animation->targets[i].tracks[part], entry, start);
        }
    }
}

void gxs_g3d_put_animations(gxs_g3d_writer *writer, const gxs_g3d_file *file, size_t block) {
    static void (*const PUT_BODY[GXS_G3D_KIND_COUNT])(gxs_g3d_writer *, const gxs_g3d_animation *, size_t) = {
        [GXS_G3D_JOINT] = gxs_g3d_put_joint_animation,
        [GXS_G3D_VISIBILITY] = put_visibility,
        [GXS_G3D_COLOR] = put_color,
        [GXS_G3D_PATTERN] = put_pattern,
        [GXS_G3D_SRT] = put_srt,
    };
    gxs_buffer *out = writer->out;
    size_t entry = GXS_G3D_PUT_DICTIONARY(writer, file->animations, file->animation_count, 4);
    for (int i = 0; i < file->animation_count && !writer->failed; i++, entry += 4) {
        const gxs_g3d_animation *animation = &file->animations[i];
        size_t start = out->size;
        gxs_g3d_mark32(writer, entry, block);
        gxs_buffer_append(out, gxs_g3d_format_of(file->kind)->animation_tag, 4);
        gxs_buffer_u16(out, gxs_g3d_fit(writer, (size_t)animation->frame_count, UINT16_MAX, "the frame count"));
        PUT_BODY[file->kind](writer, animation, start);
        if (writer->failed) {
            gxs_error_prefix(writer->error, "animation \"%s\"", animation->name.text);
        }
    }
}

/* The binary front end: chunks that each hold a memory image, followed by a POF0 chunk that lists its pointers. */
#include "ninja/objects.h"

#include "base/reader.h"

#include <stdlib.h>

enum { TAG_SIZE = 4, CHUNK_HEADER_SIZE = 8 };

/* A POF0 entry is a big-endian step from the last pointer, in words. Its top two bits give its size. */
enum { POF0_SIZE_SHIFT = 6, POF0_STEP_BITS = 0x3F };

typedef struct {
    char tag[TAG_SIZE + 1];
    size_t offset; /* of the body */
    gxs_bytes body;
} file_chunk;

static gxs_ninja_data kind_of_tag(const void *tag) {
    static const struct {
        const char *tag;
        gxs_ninja_data kind;
    } kinds[] = {{"NJTL", DATA_TEXLIST}, {"NJSP", DATA_SPRITE}, {"NJCS", DATA_STREAM}, {"NCSM", DATA_MOTION}};
    for (size_t i = 0; i < GXS_COUNT(kinds); i++) {
        if (memcmp(tag, kinds[i].tag, TAG_SIZE) == 0) {
            return kinds[i].kind;
        }
    }
    return DATA_NONE;
}

static bool read_chunk(gxs_reader *reader, file_chunk *chunk) {
    const uint8_t *header = gxs_read_bytes(reader, CHUNK_HEADER_SIZE, "a chunk's header");
    if (!header) {
        return false;
    }
    *chunk = (file_chunk){.offset = reader->offset, .body.size = gxs_load_u32(header + TAG_SIZE)};
    memcpy(chunk->tag, header, TAG_SIZE);
    if (chunk->body.size > reader->bytes.size - reader->offset) {
        return GXS_FAIL_AT(reader, reader->offset - TAG_SIZE, "the %s chunk has %zu bytes, but only %zu are left",
                           chunk->tag, chunk->body.size, reader->bytes.size - reader->offset);
    }
    chunk->body.data = gxs_read_bytes(reader, chunk->body.size, "a chunk");
    return true;
}

bool gxs_ninja_is_binary(gxs_bytes bytes) {
    /* A file may start with the chunks of a model or of its motion, whose tags all begin with N. */
    gxs_reader reader = gxs_reader_open("", bytes, NULL);
    file_chunk chunk;
    while (bytes.size - reader.offset >= TAG_SIZE) {
        const uint8_t *tag = bytes.data + reader.offset;
        if (kind_of_tag(tag) != DATA_NONE) {
            return true;
        }
        if ((tag[0] != 'N' && memcmp(tag, "POF0", TAG_SIZE) != 0) || !read_chunk(&reader, &chunk)) {
            break;
        }
    }
    return false;
}

static bool tag_pointers(gxs_reader *reader, const file_chunk *list, gxs_ninja_tag *tags, size_t word_count) {
    static const size_t entry_sizes[] = {0, 1, 2, 4}; /* 0 is a byte of padding */
    size_t word = 0;
    for (size_t at = 0; at < list->body.size;) {
        const uint8_t *entry = list->body.data + at;
        size_t size = entry_sizes[entry[0] >> POF0_SIZE_SHIFT];
        if (size == 0) {
            at++;
            continue;
        }
        if (size > list->body.size - at) {
            return GXS_FAIL_AT(reader, list->offset + at, "the POF0 chunk ends within an entry");
        }
        size_t step = entry[0] & POF0_STEP_BITS;
        for (size_t i = 1; i < size; i++) {
            step = step << 8 | entry[i];
        }
        word += step;
        if (word >= word_count) {
            return GXS_FAIL_AT(reader, list->offset + at, "POF0 lists a pointer in word %zu of a chunk of %zu words",
                               word, word_count);
        }
        tags[word] = (gxs_ninja_tag){.target = DATA_ANY, .end = (uint32_t)word_count};
        at += size;
    }
    return true;
}

static bool read_object(gxs_ninja_loader *loader, gxs_reader *reader, const file_chunk *chunk, gxs_ninja_data kind) {
    size_t word_count = chunk->body.size / WORD_SIZE;
    if (word_count < gxs_ninja_object_words(kind)) {
        return GXS_FAIL_AT(reader, chunk->offset - TAG_SIZE, "the %s chunk has %zu bytes; its structure needs %zu",
                           chunk->tag, chunk->body.size, WORD_SIZE * gxs_ninja_object_words(kind));
    }
    size_t after = reader->offset;
    file_chunk pointers = {0};
    if (after < reader->bytes.size && !read_chunk(reader, &pointers)) {
        return false;
    }
    if (strcmp(pointers.tag, "POF0") != 0) {
        return GXS_FAIL_AT(reader, after, "no POF0 chunk follows the %s chunk", chunk->tag);
    }
    gxs_ninja_tag *tags = calloc(word_count, sizeof *tags);
    if (!tags) {
        return GXS_FAIL_MEMORY(loader->error);
    }
    gxs_ninja_memory memory = {loader, chunk->body, tags, chunk->body, chunk->offset};
    bool ok = tag_pointers(reader, &pointers, tags, word_count) && gxs_ninja_read_object(&memory, kind, 0, NULL);
    free(tags);
    return ok;
}

/* Files on a disc are often filled up with zeros. */
static size_t size_without_padding(gxs_bytes bytes) {
    while (bytes.size > 0 && bytes.data[bytes.size - 1] == 0) {
        bytes.size--;
    }
    return bytes.size;
}

bool gxs_ninja_read_binary(gxs_ninja_loader *loader, gxs_bytes bytes) {
    gxs_reader reader = gxs_reader_open(loader->file.name, bytes, loader->error);
    for (size_t end = size_without_padding(bytes); reader.offset < end;) {
        file_chunk chunk;
        if (!read_chunk(&reader, &chunk)) {
            return false;
        }
        gxs_ninja_data kind = kind_of_tag(chunk.tag);
        if (kind != DATA_NONE && !read_object(loader, &reader, &chunk, kind)) {
            return false;
        }
        if (kind == DATA_NONE && strcmp(chunk.tag, "POF0") != 0) {
            gxs_ninja_place place = {.offset = (uint32_t)(chunk.offset - CHUNK_HEADER_SIZE)};
            gxs_ninja_warn(loader->notes, loader->file.name, place, "the %s chunk is no part of a sprite; skipped",
                           chunk.tag);
        }
    }
    return true;
}

#include "ninja/chunk.h"

#include "ninja/objects.h"

/* The head of a chunk is [type:4 | middle:12 | low:16]. A few split the middle into [size:4 | byte:8]. */
static uint32_t head_middle(uint32_t head) {
    return head >> HALF_BITS & 0xFFF;
}

static uint32_t head_low(uint32_t head) {
    return head & LOW_HALF;
}

static uint32_t head_size(uint32_t head) {
    return head_middle(head) >> 8;
}

static uint32_t head_byte(uint32_t head) {
    return head_middle(head) & 0xFF;
}

static const struct {
    const char *name;
    uint32_t half; /* the one halfword that it writes, if it is such a chunk */
} chunk_types[1 << (WORD_BITS - CHUNK_TYPE_SHIFT)] = {
    [GXS_NINJA_CHUNK_END] = {"CC_TE", 0},
    [GXS_NINJA_CHUNK_TIME] = {"CC_TS", 0},
    [GXS_NINJA_CHUNK_CELL] = {"CC_CE", 0},
    [GXS_NINJA_CHUNK_TEXTURE] = {"CC_TD", HALVES_TEXTURE},
    [GXS_NINJA_CHUNK_ATTRIBUTES] = {"CC_AT", HALVES_ATTRIBUTES},
    [GXS_NINJA_CHUNK_ANGLE] = {"CC_CZ", HALVES_ANGLE},
    [GXS_NINJA_CHUNK_PRIORITY] = {"CC_CP", HALVES_PRIORITY},
    [GXS_NINJA_CHUNK_EVENT] = {"CC_UE", 0},
    [GXS_NINJA_CHUNK_BURST] = {"CBC_AD", 0},
    [GXS_NINJA_CHUNK_CELL_BURST] = {"CBC_ED", 0},
};

const char *gxs_ninja_chunk_name(gxs_ninja_chunk_type type) {
    return chunk_types[type].name;
}

/* ---- Writes */

static uint32_t halves_of_blocks(uint32_t flags) {
    static const struct {
        uint32_t flag, halves;
    } blocks[] = {
        {BLOCK_TEXTURE, HALVES_TEXTURE | HALVES_ATTRIBUTES},
        {BLOCK_MOTION, HALVES(CELL_OFFSET, 4) | HALVES(CELL_SIZE, 4) | HALVES_ANGLE},
        {BLOCK_PRIORITY, HALVES_PRIORITY},
        {BLOCK_CENTER, HALVES(CELL_CENTER, 4)},
        {BLOCK_COLORS, HALVES(CELL_COLORS, 8)},
        {BLOCK_UV, HALVES(CELL_UV, 8)},
    };
    uint32_t halves = 0;
    for (size_t i = 0; i < GXS_COUNT(blocks); i++) {
        halves |= flags & blocks[i].flag ? blocks[i].halves : 0;
    }
    return halves;
}

/* A cell chunk holds each word of the cell that its blocks touch, in order. */
static size_t count_block_words(uint32_t flags) {
    uint32_t halves = halves_of_blocks(flags);
    size_t count = 0;
    for (int i = 0; i < CELL_WORDS; i++) {
        count += (halves & HALVES(i, 2)) != 0;
    }
    return count;
}

static void write_blocks(const gxs_ninja_chunk *chunk, gxs_ninja_write *write) {
    write->halves = halves_of_blocks(head_byte(chunk->head));
    const uint32_t *data = chunk->data;
    for (int i = 0; i < CELL_WORDS; i++) {
        if (write->halves & HALVES(i, 2)) {
            write->words[i] = *data++;
        }
    }
    /* The format does not say which half holds a priority that has the word to itself. The other is padding. */
    uint32_t *shared = &write->words[CELL_ANGLE_PRIORITY];
    if (!(write->halves & HALVES_ANGLE) && *shared <= LOW_HALF) {
        *shared <<= HALF_BITS;
    }
}

/* In words from the start of the first cell. */
static size_t burst_address(const gxs_ninja_chunk *chunk) {
    if (chunk->type == GXS_NINJA_CHUNK_BURST) {
        return head_low(chunk->head);
    }
    return (size_t)head_low(chunk->head) * CELL_WORDS + head_byte(chunk->head);
}

static void write_burst(const gxs_ninja_chunk *chunk, gxs_ninja_write *write) {
    size_t start = burst_address(chunk);
    for (size_t i = 0; i < CELL_WORDS; i++) {
        size_t address = write->cell * CELL_WORDS + i;
        if (address >= start && address - start < chunk->data_count) {
            write->halves |= HALVES(i, 2);
            write->words[i] = chunk->data[address - start];
        }
    }
}

static bool is_burst(const gxs_ninja_chunk *chunk) {
    return chunk->type == GXS_NINJA_CHUNK_BURST || chunk->type == GXS_NINJA_CHUNK_CELL_BURST;
}

size_t gxs_ninja_count_writes(const gxs_ninja_chunk *chunk) {
    if (!is_burst(chunk)) {
        return chunk->cell != GXS_NINJA_NONE;
    }
    if (chunk->data_count == 0) {
        return 0;
    }
    return (burst_address(chunk) % CELL_WORDS + chunk->data_count + CELL_WORDS - 1) / CELL_WORDS;
}

gxs_ninja_write gxs_ninja_get_write(const gxs_ninja_chunk *chunk, size_t index) {
    gxs_ninja_write write = {.cell = (size_t)chunk->cell + index};
    if (is_burst(chunk)) {
        write_burst(chunk, &write);
    } else if (chunk->type == GXS_NINJA_CHUNK_CELL) {
        write_blocks(chunk, &write);
    } else {
        uint32_t in_both_halves = head_low(chunk->head) | head_low(chunk->head) << HALF_BITS;
        write.halves = chunk_types[chunk->type].half;
        write.words[CELL_TEXTURE_ATTRIBUTES] = write.words[CELL_ANGLE_PRIORITY] = in_both_halves;
    }
    return write;
}

/* ---- Reading */

/* All that the head tells. `time` is that of the last time stamp. */
static gxs_ninja_chunk decode_head(uint32_t head, int32_t time) {
    gxs_ninja_chunk chunk = {.type = (gxs_ninja_chunk_type)(head >> CHUNK_TYPE_SHIFT), .head = head, .time = time};
    chunk.cell = chunk.event = GXS_NINJA_NONE;
    switch (chunk.type) {
    case GXS_NINJA_CHUNK_END:
    case GXS_NINJA_CHUNK_TIME:
        chunk.time = (int32_t)head_low(head);
        break;
    case GXS_NINJA_CHUNK_CELL:
        /* Not the size in the head, whose 4 bits cannot hold the 16 words of all six blocks. */
        chunk.data_count = count_block_words(head_byte(head));
        chunk.cell = (int)head_low(head);
        break;
    case GXS_NINJA_CHUNK_EVENT:
        chunk.data_count = head_middle(head);
        chunk.event = (int)head_low(head);
        break;
    case GXS_NINJA_CHUNK_BURST:
        chunk.data_count = head_middle(head);
        chunk.cell = (int)head_low(head) / CELL_WORDS;
        break;
    case GXS_NINJA_CHUNK_CELL_BURST:
        chunk.data_count = head_size(head);
        chunk.cell = (int)head_low(head);
        break;
    default:
        chunk.cell = (int)head_middle(head);
    }
    return chunk;
}

static bool check_head(const gxs_ninja_memory *memory, size_t at, const gxs_ninja_chunk *chunk, int32_t last_time) {
    if (memory->tags[at].role == ROLE_BLOCK) {
        return FAIL_AT_WORD(memory, at, "this block is not announced by the flags of a CCnk_CE");
    }
    if (!gxs_ninja_chunk_name(chunk->type)) {
        return FAIL_AT_WORD(memory, at, "chunk type %d is not defined", (int)chunk->type);
    }
    if (chunk->time < last_time) {
        return FAIL_AT_WORD(memory, at, "time stamp %ld comes after %ld", (long)chunk->time, (long)last_time);
    }
    unsigned byte = head_byte(chunk->head);
    if (chunk->type == GXS_NINJA_CHUNK_CELL && (byte & ~ALL_BLOCKS) != 0) {
        return FAIL_AT_WORD(memory, at, "the block flags 0x%02X name a block that is not defined", byte);
    }
    if (chunk->type == GXS_NINJA_CHUNK_CELL_BURST && byte + chunk->data_count > CELL_WORDS) {
        return FAIL_AT_WORD(memory, at, "a burst of %zu words from word %u runs out of its cell, which has %d",
                            chunk->data_count, byte, CELL_WORDS);
    }
    return true;
}

static bool check_data(const gxs_ninja_memory *memory, size_t at, size_t end, const gxs_ninja_chunk *chunk) {
    size_t present = 0;
    while (present < chunk->data_count && at + 1 + present < end &&
           memory->tags[at + 1 + present].role != ROLE_CHUNK_HEAD) {
        present++;
    }
    if (present < chunk->data_count) {
        return FAIL_AT_WORD(memory, at, "the %s chunk needs %zu words of data, but has %zu",
                            gxs_ninja_chunk_name(chunk->type), chunk->data_count, present);
    }
    if (chunk->type == GXS_NINJA_CHUNK_CELL && head_size(chunk->head) != chunk->data_count % CELL_WORDS) {
        WARN_AT_WORD(memory, at, "the cell chunk gives its size as %u words, but its blocks take %zu",
                     (unsigned)head_size(chunk->head), chunk->data_count);
    }
    return true;
}

/* Checks the chunks from the start of `span`, counts them, and makes it end after the last. */
static bool measure_chunks(const gxs_ninja_memory *memory, gxs_ninja_span *span, size_t pointer, size_t *count) {
    int32_t time = 0;
    size_t last = pointer;
    for (size_t at = span->start; at < span->end;) {
        gxs_ninja_chunk chunk = decode_head(gxs_ninja_word(memory, at), time);
        if (!check_head(memory, at, &chunk, time) || !check_data(memory, at, span->end, &chunk) ||
            !gxs_ninja_spend(memory, at, 1 + chunk.data_count)) {
            return false;
        }
        ++*count;
        time = chunk.time;
        last = at;
        at += 1 + chunk.data_count;
        if (chunk.type == GXS_NINJA_CHUNK_END) {
            span->end = at;
            return true;
        }
    }
    return FAIL_AT_WORD(memory, last, "the stream ends without a time end chunk (CC_TE)");
}

static bool read_chunks(const gxs_ninja_memory *memory, gxs_ninja_span span, gxs_ninja_stream *stream) {
    uint32_t *words = gxs_ninja_allocate(memory, span.end - span.start, sizeof *words);
    gxs_ninja_chunk *chunks = gxs_ninja_allocate(memory, stream->chunk_count, sizeof *chunks);
    if (!words || !chunks) {
        return false;
    }
    for (size_t at = span.start; at < span.end; at++) {
        words[at - span.start] = gxs_ninja_word(memory, at);
    }
    for (size_t i = 0, at = 0; i < stream->chunk_count; i++) {
        chunks[i] = decode_head(words[at], i > 0 ? chunks[i - 1].time : 0);
        chunks[i].place = gxs_ninja_place_of(memory, span.start + at);
        chunks[i].data = words + at + 1;
        at += 1 + chunks[i].data_count;
    }
    stream->chunks = chunks;
    return true;
}

bool gxs_ninja_read_stream(const gxs_ninja_memory *memory, size_t top, gxs_ninja_stream *stream) {
    stream->time_offset = (int32_t)gxs_ninja_word(memory, top + STREAM_TIME_OFFSET);
    stream->time_max = (int32_t)gxs_ninja_word(memory, top + STREAM_TIME_MAX);
    if (stream->time_offset < 0) {
        return FAIL_AT_WORD(memory, top + STREAM_TIME_OFFSET, "the time offset, %ld, is negative",
                            (long)stream->time_offset);
    }
    if (stream->time_max < 0) {
        return FAIL_AT_WORD(memory, top + STREAM_TIME_MAX, "the length, %ld, is negative", (long)stream->time_max);
    }
    gxs_ninja_span span;
    if (!gxs_ninja_follow(memory, top + STREAM_CHUNKS, DATA_CHUNKS, &span) ||
        !measure_chunks(memory, &span, top + STREAM_CHUNKS, &stream->chunk_count) ||
        !read_chunks(memory, span, stream)) {
        return false;
    }
    int32_t end_time = stream->chunks[stream->chunk_count - 1].time;
    if (end_time != stream->time_max) {
        WARN_AT_WORD(memory, top + STREAM_TIME_MAX, "the stream lasts until %ld, although its time end chunk says %ld",
                     (long)stream->time_max, (long)end_time);
    }
    return true;
}

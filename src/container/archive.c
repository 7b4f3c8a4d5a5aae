/* ROMs and NARC archives, which share their two tables: one of where each file is, and one of names. */
#include "container/archive.h"
#include "gxscope/container.h"

#include <string.h>

enum {
    EXTENT_SIZE = 8, /* an entry of the file table: start and end */
    NARC_HEADER_SIZE = 16,
    CHUNK_HEADER_SIZE = 8,
    ROM_NAME_TABLE = 0x40, /* each table has an offset and a size */
    ROM_FILE_TABLE = 0x48,
    ROM_TABLES_END = 0x50,
    ROM_HEADER_CHECKSUM = 0x15E,
    FOLDER_ENTRY_SIZE = 8,
};

bool gxs_archive_reserve(gxs_reader *reader, gxs_archive *archive, size_t count, size_t offset) {
    if (count > GXS_MAX_MEMBERS) {
        return GXS_FAIL_AT(reader, offset, "more members than the limit of %d", GXS_MAX_MEMBERS);
    }
    archive->entries = gxs_arena_alloc(&archive->arena, count, sizeof *archive->entries);
    archive->count = archive->entries ? count : 0;
    return archive->entries || GXS_FAIL_AT(reader, offset, "no memory for %zu members", count);
}

static bool read_file_table(gxs_reader *reader, gxs_archive *archive, size_t offset, size_t count, size_t base) {
    gxs_reader_seek(reader, offset, "the file table");
    const uint8_t *table = gxs_read_bytes(reader, (uint64_t)count * EXTENT_SIZE, "the file table");
    if (!table || !gxs_archive_reserve(reader, archive, count, offset)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        archive->entries[i] = (gxs_entry){
            .start = (uint64_t)base + gxs_load_u32(table + i * EXTENT_SIZE),
            .end = (uint64_t)base + gxs_load_u32(table + i * EXTENT_SIZE + 4),
            .listed_at = offset + i * EXTENT_SIZE,
        };
    }
    return true;
}

/* ---- NARC */

bool gxs_is_narc(gxs_bytes bytes) {
    return bytes.size >= 6 && memcmp(bytes.data, "NARC\xFE\xFF", 6) == 0;
}

/* Steps over the header of a chunk, and returns the size of its body. */
static size_t enter_chunk(gxs_reader *reader, const char *tag, const char *what) {
    size_t start = reader->offset;
    const uint8_t *header = gxs_read_bytes(reader, CHUNK_HEADER_SIZE, what);
    if (header && (memcmp(header, tag, 4) != 0 || gxs_load_u32(header + 4) < CHUNK_HEADER_SIZE)) {
        gxs_reader_fail(reader, start, "expected %s, with the tag %s and a size of at least 8", what, tag);
    }
    return header && !reader->failed ? gxs_load_u32(header + 4) - CHUNK_HEADER_SIZE : 0;
}

static bool holds_every_entry(const gxs_archive *archive, size_t size) {
    for (size_t i = 0; i < archive->count; i++) {
        if (archive->entries[i].end > size) {
            return false;
        }
    }
    return true;
}

bool gxs_read_narc(gxs_reader *reader, gxs_archive *archive) {
    gxs_read_bytes(reader, NARC_HEADER_SIZE, "the NARC header");
    size_t table_size = enter_chunk(reader, "BTAF", "the file table");
    size_t table_offset = reader->offset;
    const uint8_t *table = gxs_read_bytes(reader, table_size, "the file table");
    size_t count = table && table_size >= 4 ? gxs_load_u16(table) : 0;
    if (4 + count * EXTENT_SIZE > table_size) {
        return GXS_FAIL_AT(reader, table_offset, "a file table of %zu bytes cannot list %zu members", table_size,
                           count);
    }
    archive->names_size = enter_chunk(reader, "BTNF", "the name table");
    archive->names_offset = reader->offset;
    gxs_read_bytes(reader, archive->names_size, "the name table");
    size_t data_size = enter_chunk(reader, "GMIF", "the members' data");
    size_t data_offset = reader->offset;
    if (!read_file_table(reader, archive, table_offset + 4, count, data_offset)) {
        return false;
    }
    /* A size that is too large does no harm by itself; one that members rely on means that the file is cut short. */
    if (!holds_every_entry(archive, reader->bytes.size)) {
        gxs_reader_seek(reader, data_offset, "the members' data");
        archive->cut_short = !gxs_read_bytes(reader, data_size, "the members' data");
    }
    return true;
}

/* ---- ROM */

static uint16_t crc16(const uint8_t *bytes, size_t size) {
    enum { POLYNOMIAL = 0xA001 };
    unsigned crc = 0xFFFF;
    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++) {
            crc = crc >> 1 ^ (crc & 1 ? POLYNOMIAL : 0);
        }
    }
    return (uint16_t)crc;
}

/* Sixteen bits match by chance in a large collection, so the ARM9 program must also load into main memory. */
static bool has_rom_header(gxs_bytes bytes) {
    enum { ARM9_LOAD_ADDRESS = 0x28, MAIN_MEMORY = 0x02 };
    return bytes.size >= ROM_HEADER_CHECKSUM + 2 && gxs_load_u32(bytes.data + ARM9_LOAD_ADDRESS) >> 24 == MAIN_MEMORY &&
           crc16(bytes.data, ROM_HEADER_CHECKSUM) == gxs_load_u16(bytes.data + ROM_HEADER_CHECKSUM);
}

/* Empty unless the table lies between the header and the end. */
static gxs_bytes rom_table(gxs_bytes rom, size_t field) {
    uint64_t offset = gxs_load_u32(rom.data + field);
    uint32_t size = gxs_load_u32(rom.data + field + 4);
    return offset >= ROM_TABLES_END && offset + size <= rom.size ? (gxs_bytes){rom.data + offset, size}
                                                                 : (gxs_bytes){0};
}

static bool has_rom_tables(gxs_bytes bytes) {
    if (bytes.size < ROM_TABLES_END) {
        return false;
    }
    gxs_bytes names = rom_table(bytes, ROM_NAME_TABLE);
    gxs_bytes files = rom_table(bytes, ROM_FILE_TABLE);
    if (names.size <= FOLDER_ENTRY_SIZE || files.size == 0 || files.size % EXTENT_SIZE != 0) {
        return false;
    }
    size_t root_list = gxs_load_u32(names.data);
    size_t first_file = gxs_load_u16(names.data + 4);
    size_t folder_count = gxs_load_u16(names.data + 6);
    return folder_count > 0 && root_list >= folder_count * FOLDER_ENTRY_SIZE && root_list < names.size &&
           first_file <= files.size / EXTENT_SIZE && gxs_load_u32(files.data) <= gxs_load_u32(files.data + 4);
}

bool gxs_is_rom(gxs_bytes bytes) {
    return has_rom_tables(bytes) || has_rom_header(bytes);
}

bool gxs_read_rom(gxs_reader *reader, gxs_archive *archive) {
    const uint8_t *header = reader->bytes.data;
    size_t count = gxs_load_u32(header + ROM_FILE_TABLE + 4) / EXTENT_SIZE;
    if (count == 0) { /* homebrew without a file system links its models into the program */
        return gxs_read_embedded(reader, archive);
    }
    archive->names_offset = gxs_load_u32(header + ROM_NAME_TABLE);
    archive->names_size = gxs_load_u32(header + ROM_NAME_TABLE + 4);
    gxs_reader_seek(reader, archive->names_offset, "the name table");
    gxs_read_bytes(reader, archive->names_size, "the name table");
    return read_file_table(reader, archive, gxs_load_u32(header + ROM_FILE_TABLE), count, 0);
}

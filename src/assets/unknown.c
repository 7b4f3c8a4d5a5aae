/* What to say of a file that is of no known format. */
#include "assets/loading.h"
#include "gxscope/list.h"

enum { SHOWN_BYTES = 4, LEAST_TEXTURE_SIZE = 256 };

static bool fail_as_damaged_list(const gxs_member *member, gxs_bytes list, gxs_error *error) {
    size_t start = (size_t)(list.data - member->bytes.data);
    gxs_list_walker walker = gxs_list_walk(list);
    gxs_list_command command;
    while (gxs_list_next(&walker, &command)) {
        if (!gxs_command_name(command.opcode)) {
            return GXS_FAIL(error, "%s: offset 0x%zx: 0x%02x is not a command, so this display list is damaged",
                            member->name, start + walker.packet_offset, command.opcode);
        }
    }
    return GXS_FAIL(error, "%s: offset 0x%zx: this display list is cut short %s", member->name,
                    start + (walker.cut_short ? command.offset : walker.offset),
                    walker.cut_short ? "in the middle of a command" : "of the length that its count word gives");
}

static bool could_be_texels(size_t size) {
    return size >= LEAST_TEXTURE_SIZE && size <= GXS_TEXTURE_MEMORY_SIZE && (size & (size - 1)) == 0;
}

bool gxs_fail_as_unknown(const gxs_member *member, gxs_error *error) {
    gxs_bytes bytes = member->bytes;
    gxs_bytes list;
    if (member->container != GXS_NOT_A_CONTAINER) {
        return GXS_FAIL(error, "%s: none of its %zu members is of a format that gxscope reads", member->name,
                        member->member_count);
    }
    if (bytes.size == 0) {
        return GXS_FAIL(error, "%s: offset 0x0: the file is empty", member->name);
    }
    if (gxs_list_recognize_start(bytes, &list) && gxs_list_draws(list)) {
        return fail_as_damaged_list(member, list, error);
    }
    if (member->doubt) {
        return GXS_FAIL(error, "%s", member->doubt);
    }
    gxs_buffer start = {0};
    for (size_t i = 0; i < bytes.size && i < SHOWN_BYTES; i++) {
        gxs_buffer_printf(&start, " %02x", bytes.data[i]);
    }
    gxs_error_set(error, "%s: offset 0x0: not a format that gxscope reads, or cut short (its %zu %sbytes begin%s)%s",
                  member->name, bytes.size, member->packing_count ? "unpacked " : "", gxs_buffer_text(&start),
                  could_be_texels(bytes.size) ? "; raw texels go after --texture" : "");
    gxs_buffer_free(&start);
    return false;
}

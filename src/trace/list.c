/* Walking and recognising packed display lists. */
#include "gxscope/list.h"

#include "base/reader.h"
#include "trace/ports.h"

gxs_list_walker gxs_list_walk(gxs_bytes list) {
    return (gxs_list_walker){.list = list};
}

static size_t words_left(const gxs_list_walker *walker) {
    return (walker->list.size - walker->offset) / GXS_WORD_SIZE;
}

static uint32_t take_word(gxs_list_walker *walker) {
    walker->offset += GXS_WORD_SIZE;
    return gxs_load_u32(walker->list.data + walker->offset - GXS_WORD_SIZE);
}

bool gxs_list_next(gxs_list_walker *walker, gxs_list_command *command) {
    if (walker->cut_short) {
        return false;
    }
    command->opcode = GXS_CMD_NOP;
    command->offset = walker->offset;
    if (!walker->opcodes) {
        if (words_left(walker) == 0) {
            walker->cut_short = walker->offset < walker->list.size;
            return false;
        }
        walker->packet_offset = walker->offset;
        walker->opcodes = take_word(walker);
    }
    command->opcode = gxs_take_opcode(&walker->opcodes);
    size_t count = (size_t)gxs_command_param_count(command->opcode);
    command->offset = count ? walker->offset : walker->packet_offset;
    walker->cut_short = count > words_left(walker);
    for (size_t i = 0; i < count && !walker->cut_short; i++) {
        command->params[i] = take_word(walker);
    }
    return !walker->cut_short;
}

/* What a list holds up to its first flaw. */
typedef struct {
    bool flawless, has_command, has_begin, has_vertex;
} list_survey;

static list_survey survey(gxs_bytes list) {
    list_survey found = {0};
    gxs_list_walker walker = gxs_list_walk(list);
    gxs_list_command command;
    while (gxs_list_next(&walker, &command)) {
        if (!gxs_command_name(command.opcode)) {
            return found;
        }
        found.has_command |= command.opcode != GXS_CMD_NOP;
        found.has_begin |= command.opcode == GXS_CMD_BEGIN_VTXS;
        found.has_vertex |= gxs_is_vertex_command(command.opcode);
    }
    found.flawless = !walker.cut_short;
    return found;
}

static bool accept(gxs_bytes found, gxs_bytes *list) {
    if (list) {
        *list = found;
    }
    return true;
}

static gxs_bytes after_count(gxs_bytes file) {
    return (gxs_bytes){file.data + GXS_WORD_SIZE, file.size - GXS_WORD_SIZE};
}

static uint64_t counted_size(gxs_bytes file) {
    return ((uint64_t)gxs_load_u32(file.data) + 1) * GXS_WORD_SIZE;
}

/* Without a count that fits, only a primitive is evidence enough: much else parses as commands, zeros above all. */
static bool draws(list_survey found) {
    return found.has_begin && found.has_vertex;
}

bool gxs_list_recognize(gxs_bytes file, gxs_bytes *list) {
    if (file.size <= GXS_WORD_SIZE) {
        return false;
    }
    if (counted_size(file) == file.size) {
        list_survey found = survey(after_count(file));
        if (found.flawless && found.has_command) {
            return accept(after_count(file), list);
        }
    }
    list_survey found = survey(file);
    if (draws(found) || counted_size(file) >= file.size) {
        return found.flawless && draws(found) && accept(file, list);
    }
    gxs_bytes before_padding = after_count((gxs_bytes){file.data, (size_t)counted_size(file)});
    found = survey(before_padding);
    return found.flawless && draws(found) && accept(before_padding, list);
}

bool gxs_list_draws(gxs_bytes list) {
    return draws(survey(list));
}

bool gxs_list_recognize_start(gxs_bytes file, gxs_bytes *list) {
    if (file.size <= GXS_WORD_SIZE) {
        return false;
    }
    if (gxs_list_recognize(file, list)) {
        return true;
    }
    bool counted = survey(after_count(file)).has_command && counted_size(file) == file.size;
    if (!counted && draws(survey(file))) {
        return accept(file, list);
    }
    return (counted || (counted_size(file) > file.size && draws(survey(after_count(file))))) &&
           accept(after_count(file), list);
}

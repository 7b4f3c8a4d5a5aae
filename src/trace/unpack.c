/* Turns the packed words of a trace into one statement for each command. */
#include "gxscope/trace.h"

#include "trace/ports.h"

enum { OPCODES_PER_WORD = 4, MAX_PACKET_WORDS = 1 + OPCODES_PER_WORD * GXS_MAX_PARAMS };

/* A packet is a word of opcodes and all their parameters. It may be spread over several statements. */
typedef struct {
    gxs_trace *out;
    uint32_t words[MAX_PACKET_WORDS];
    gxs_origin origins[MAX_PACKET_WORDS];
    size_t held, owed;
    bool interrupted; /* by another statement, so the words of this packet pass through as they are */
} unpacker;

static size_t packet_size(uint32_t opcodes) {
    size_t size = 1;
    while (opcodes) {
        size += (size_t)gxs_command_param_count(gxs_take_opcode(&opcodes));
    }
    return size;
}

static void emit_commands(unpacker *state) {
    uint32_t opcodes = state->words[0];
    size_t next = 1;
    do {
        gxs_statement command = {.kind = GXS_STATEMENT_COMMAND, .opcode = gxs_take_opcode(&opcodes)};
        command.words = &state->words[next];
        command.word_count = (size_t)gxs_command_param_count(command.opcode);
        command.origin = state->origins[command.word_count ? next : 0];
        gxs_trace_append(state->out, &command);
        next += command.word_count;
    } while (opcodes);
    state->held = 0;
}

static void emit_words(unpacker *state) {
    for (size_t i = 0; i < state->held; i++) {
        gxs_statement word = {.kind = GXS_STATEMENT_LIST, .words = &state->words[i], .word_count = 1};
        word.origin = state->origins[i];
        gxs_trace_append(state->out, &word);
    }
    state->held = 0;
}

static void take_word(unpacker *state, uint32_t word, gxs_origin origin) {
    if (state->owed == 0) {
        state->owed = packet_size(word);
        state->interrupted = false;
    }
    state->words[state->held] = word;
    state->origins[state->held++] = origin;
    state->owed--;
    if (state->interrupted) {
        emit_words(state);
    } else if (state->owed == 0) {
        emit_commands(state);
    }
}

static bool writes_to_fifo(const gxs_statement *statement) {
    return statement->kind == GXS_STATEMENT_WRITE && statement->size == GXS_WORD_SIZE &&
           statement->address >= GXS_REG_GXFIFO && statement->address < GXS_REG_FIRST_PORT;
}

static void take_statement(unpacker *state, const gxs_statement *statement) {
    if (statement->kind == GXS_STATEMENT_LIST) {
        for (size_t i = 0; i < statement->word_count; i++) {
            take_word(state, statement->words[i], gxs_origin_after(statement->origin, i));
        }
    } else if (writes_to_fifo(statement)) {
        take_word(state, statement->value, statement->origin);
    } else if (statement->kind == GXS_STATEMENT_COMMAND && statement->opcode == GXS_CMD_NOP) {
        take_word(state, 0, statement->origin); /* its port is GXFIFO itself */
    } else {
        emit_words(state);
        state->interrupted = true;
        gxs_trace_append(state->out, statement);
    }
}

gxs_trace *gxs_trace_unpack(const gxs_trace *trace) {
    unpacker state = {.out = gxs_trace_create()};
    if (!state.out) {
        return NULL;
    }
    for (size_t i = 0; i < gxs_trace_length(trace); i++) {
        take_statement(&state, &gxs_trace_statements(trace)[i]);
    }
    emit_words(&state);
    if (gxs_trace_failed(trace) || gxs_trace_failed(state.out)) {
        gxs_trace_destroy(state.out);
        return NULL;
    }
    return state.out;
}

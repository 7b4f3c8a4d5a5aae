/* The hardware's own interface. The input is a program of calls, which engines with different rendering paths run in
 * lockstep: whatever they are sent, they must give the same frames. */
#include "fuzz.h"

#include "base/reader.h"

#include <string.h>

enum {
    ENGINES = GXS_PATH_PLAIN + 1,
    MOST_FRAMES = 3,
    REGISTER_BASE = 0x04000000,
    REGISTER_SPAN = 0x800,
    UPLOAD_REPEATS = 16, /* so that a few bytes make a texture */
};

typedef struct {
    gxs_hw *engines[ENGINES];
    gxs_hw *spare;
    gxs_frame frames[ENGINES];
    int frame_count;
} rig;

/* A call reads its arguments, which are zero past the end of the program. */
typedef void call(gxs_hw *hw, gxs_reader *program);

static uint32_t take_address(gxs_reader *program) {
    return REGISTER_BASE + gxs_read_u16(program, "an address") % REGISTER_SPAN;
}

static int take_size(gxs_reader *program) {
    return 1 << gxs_read_u8(program, "a size") % 3;
}

static void take_words(gxs_reader *program, uint32_t *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        words[i] = gxs_read_u32(program, "a word");
    }
}

static void write_register(gxs_hw *hw, gxs_reader *program) {
    uint32_t address = take_address(program);
    int size = take_size(program);
    gxs_hw_write(hw, address, size, gxs_read_u32(program, "a value"));
}

static void read_register(gxs_hw *hw, gxs_reader *program) {
    uint32_t address = take_address(program);
    gxs_hw_read(hw, address, take_size(program));
}

static void feed_command(gxs_hw *hw, gxs_reader *program) {
    uint8_t opcode = gxs_read_u8(program, "an opcode");
    uint32_t params[GXS_MAX_PARAMS] = {0};
    take_words(program, params, (size_t)gxs_command_param_count(opcode));
    gxs_hw_feed_command(hw, opcode, params);
}

static void feed_list(gxs_hw *hw, gxs_reader *program) {
    uint32_t words[UINT8_MAX];
    size_t count = gxs_read_u8(program, "a count");
    take_words(program, words, count);
    gxs_hw_feed_list(hw, words, count);
}

static void upload(gxs_hw *hw, gxs_reader *program, void (*write)(gxs_hw *, uint32_t, const void *, size_t)) {
    uint32_t address = gxs_read_u32(program, "an address");
    uint32_t size = gxs_read_u8(program, "a size");
    const uint8_t *bytes = gxs_read_bytes(program, size, "the bytes");
    for (uint32_t i = 0; bytes && i < UPLOAD_REPEATS; i++) {
        write(hw, address + i * size, bytes, size);
    }
}

static void upload_texture(gxs_hw *hw, gxs_reader *program) {
    upload(hw, program, gxs_hw_write_texture);
}

static void upload_palette(gxs_hw *hw, gxs_reader *program) {
    upload(hw, program, gxs_hw_write_palette);
}

static void advance(gxs_hw *hw, gxs_reader *program) {
    gxs_hw_advance(hw, gxs_read_u16(program, "the cycles"));
}

static void take_action(gxs_hw *hw, gxs_reader *program) {
    enum { STEP, DRAIN, VBLANK, EVALUATE_IRQ, INSPECT, ACTION_COUNT };
    gxs_geometry_state state;
    switch (gxs_read_u8(program, "an action") % ACTION_COUNT) {
    case STEP:
        gxs_hw_step(hw);
        break;
    case DRAIN:
        gxs_hw_drain(hw);
        break;
    case VBLANK:
        gxs_hw_vblank(hw);
        break;
    case EVALUATE_IRQ:
        gxs_hw_evaluate_irq(hw);
        break;
    default:
        gxs_hw_inspect(hw, &state);
        break;
    }
}

static call *const calls[] = {write_register, read_register,  feed_command, feed_list,
                              upload_texture, upload_palette, advance,      take_action};

/* The codes after those of the calls. */
enum { SHOW_FRAME = GXS_COUNT(calls), PREVIEW_FRAME, CODE_COUNT };

static void compare_frames(rig *bench, bool preview) {
    gxs_render_timing timings[ENGINES];
    for (int path = 0; path < ENGINES; path++) {
        gxs_hw *hw = bench->engines[path];
        if (preview) {
            gxs_hw_preview(hw, &bench->frames[path]);
        } else {
            gxs_hw_drain(hw);
            gxs_hw_vblank(hw);
            gxs_hw_render(hw, &bench->frames[path]);
        }
        gxs_hw_estimate_render_timing(hw, &timings[path]);
        FUZZ_REQUIRE(memcmp(&bench->frames[path], &bench->frames[0], sizeof(gxs_frame)) == 0, "the paths differ");
        FUZZ_REQUIRE(memcmp(timings[path].line_units, timings[0].line_units, sizeof timings[0].line_units) == 0,
                     "the paths differ in time");
    }
    /* One engine goes on as its snapshot, which must make no difference. */
    gxs_hw *original = bench->engines[GXS_PATH_FASTEST];
    gxs_hw_copy(bench->spare, original);
    bench->engines[GXS_PATH_FASTEST] = bench->spare;
    bench->spare = original;
    bench->frame_count++;
}

/* The first byte chooses the options. */
static void reset(rig *bench, gxs_reader *program) {
    unsigned choice = gxs_read_u8(program, "the options");
    bench->spare = bench->spare ? bench->spare : gxs_hw_create(NULL);
    bench->frame_count = 0;
    for (int path = 0; path < ENGINES; path++) {
        gxs_hw_options options = {.accuracy = choice & 1 ? GXS_ACCURACY_MELONDS : GXS_ACCURACY_CONSOLE,
                                  .path = (gxs_render_path)path,
                                  .cut_late_lines = choice & 2};
        bench->engines[path] = bench->engines[path] ? bench->engines[path] : gxs_hw_create(NULL);
        gxs_hw_reset(bench->engines[path], &options);
    }
}

bool fuzz_registers(gxs_bytes input, gxs_error *error) {
    static rig bench;
    gxs_reader program = gxs_reader_open(FUZZ_INPUT, input, error);
    reset(&bench, &program);
    while (!program.failed && program.offset < input.size && bench.frame_count < MOST_FRAMES) {
        unsigned code = gxs_read_u8(&program, "a call") % CODE_COUNT;
        if (code >= SHOW_FRAME) {
            compare_frames(&bench, code == PREVIEW_FRAME);
            continue;
        }
        const gxs_reader arguments = program;
        for (int path = 0; path < ENGINES; path++) {
            program = arguments;
            calls[code](bench.engines[path], &program);
        }
    }
    return !program.failed;
}

/* The table of targets. Each parser gets the input directly, in a block of exactly its size, so that the sanitizers
 * see a read past the end. */
#include "fuzz.h"

#include "base/reader.h"
#include "gom/gom.h"
#include "gxscope/disasm.h"
#include "gxscope/file.h"
#include "gxscope/list.h"
#include "gxscope/nitro.h"
#include "image/png_chunks.h"

#include <string.h>

static bool refuse(gxs_error *error) {
    return GXS_FAIL(error, FUZZ_INPUT ": it is for another target");
}

static void ignore_line(void *user, const gxs_listing_line *line) {
    (void)user, (void)line;
}

/* `disasm` lists what it can of a file that does not parse. */
static bool or_list_damaged(bool parsed, gxs_bytes input) {
    if (!parsed) {
        gxs_disassemble_damaged(FUZZ_INPUT, input, &(gxs_lister){.line = ignore_line}, NULL);
    }
    return parsed;
}

static bool parse_g3d(gxs_bytes input, gxs_error *error) {
    gxs_g3d_file *file = gxs_g3d_read(FUZZ_INPUT, input, error);
    bool parsed = file != NULL;
    gxs_g3d_free(file);
    return parsed;
}

static bool has_models(gxs_bytes input) {
    gxs_g3d_kind kind;
    return gxs_g3d_identify(input, &kind) && kind == GXS_G3D_MODELS;
}

static bool parse_g3d_model(gxs_bytes input, gxs_error *error) {
    return has_models(input) ? or_list_damaged(parse_g3d(input, error), input) : refuse(error);
}

static bool parse_g3d_other(gxs_bytes input, gxs_error *error) {
    return has_models(input) ? refuse(error) : parse_g3d(input, error);
}

static gxs_walk_step look_up_path(void *user, const gxs_member *member, gxs_error *error) {
    (void)user, (void)error;
    size_t index = 0;
    if (member->parent && member->path) {
        FUZZ_REQUIRE(gxs_member_find_child(member->parent, member->path, &index), member->name);
    }
    return GXS_WALK_ON;
}

static bool parse_container(gxs_bytes input, gxs_error *error) {
    gxs_container_options options = {.recognize = gxs_recognize};
    gxs_member *member = gxs_member_open_bytes(FUZZ_INPUT, input, &options, error);
    bool parsed = member && (member->container != GXS_NOT_A_CONTAINER || member->packing_count > 0 || refuse(error)) &&
                  gxs_member_walk(member, look_up_path, NULL, error);
    gxs_member_close(member);
    return parsed;
}

static bool parse_trace(gxs_bytes input, gxs_error *error) {
    gxs_trace *trace = gxs_trace_read(FUZZ_INPUT, input, error);
    bool parsed = trace != NULL;
    gxs_trace_destroy(trace);
    return or_list_damaged(parsed, input);
}

static bool parse_trace_text(gxs_bytes input, gxs_error *error) {
    return gxs_is_trace_text(input) ? parse_trace(input, error) : refuse(error);
}

static bool parse_frame_dump(gxs_bytes input, gxs_error *error) {
    return gxs_is_frame_dump(input) ? parse_trace(input, error) : refuse(error);
}

static bool parse_list(gxs_bytes input, gxs_error *error) {
    return gxs_list_recognize_start(input, NULL) && or_list_damaged(gxs_list_recognize(input, NULL), input)
               ? true
               : refuse(error);
}

static bool parse_nitro(gxs_bytes input, bool as_model, gxs_error *error) {
    const gxs_nitro_format *format = gxs_nitro_identify(input);
    if (!format || format->is_scene || (format->kind == GXS_G3D_MODELS) != as_model) {
        return refuse(error);
    }
    gxs_buffer file = {0};
    bool parsed = gxs_nitro_convert(FUZZ_INPUT, input, &file, NULL, NULL, error);
    gxs_buffer_free(&file);
    return parsed;
}

static bool parse_imd(gxs_bytes input, gxs_error *error) {
    return parse_nitro(input, true, error);
}

static bool parse_nitro_animation(gxs_bytes input, gxs_error *error) {
    return parse_nitro(input, false, error);
}

static bool parse_isd(gxs_bytes input, gxs_error *error) {
    gxs_scene scene = gxs_scene_default();
    if (!gxs_isd_read(FUZZ_INPUT, input, &scene, NULL, error)) {
        return false;
    }
    gxs_buffer saved = {0};
    gxs_isd_write(&scene, &saved);
    FUZZ_REQUIRE(gxs_isd_read("saved", gxs_buffer_bytes(&saved), &scene, NULL, error), error->text);
    gxs_buffer_free(&saved);
    return true;
}

static bool parse_gom(gxs_bytes input, gxs_gom_form form, gxs_error *error) {
    gxs_gom gom;
    if (gxs_gom_form_of(input) != form) {
        return refuse(error);
    }
    bool parsed = gxs_gom_read(FUZZ_INPUT, input, &gom, NULL, error);
    gxs_gom_free(&gom);
    return parsed;
}

static bool parse_gom_binary(gxs_bytes input, gxs_error *error) {
    return parse_gom(input, GXS_GOM_BINARY, error);
}

static bool parse_gom_text(gxs_bytes input, gxs_error *error) {
    return parse_gom(input, GXS_GOM_TEXT, error);
}

static bool parse_mta(gxs_bytes input, gxs_error *error) {
    return parse_gom(input, GXS_GOM_MTA, error);
}

static bool parse_ninja(gxs_bytes input, bool as_binary, gxs_error *error) {
    if (!gxs_ninja_detect(input) || (input.data[0] == 'N') != as_binary) {
        return refuse(error);
    }
    gxs_ninja_file *file = gxs_ninja_read(FUZZ_INPUT, input, NULL, error);
    bool parsed = file != NULL;
    gxs_ninja_free(file);
    return parsed;
}

static bool parse_ninja_binary(gxs_bytes input, gxs_error *error) {
    return parse_ninja(input, true, error);
}

static bool parse_ninja_text(gxs_bytes input, gxs_error *error) {
    return parse_ninja(input, false, error);
}

static bool parse_pvr_or_pvp(gxs_bytes input, gxs_error *error) {
    static gxs_pvp palette;
    gxs_pvr texture;
    return gxs_pvp_detect(input) ? gxs_pvp_read(FUZZ_INPUT, input, &palette, error)
                                 : gxs_pvr_read(FUZZ_INPUT, input, &texture, error);
}

/* No altered chunk would pass its checksum, so a file that is refused has a second try with them all mended. */
static bool parse_png(gxs_bytes input, gxs_error *error) {
    enum { FRAMING_SIZE = 12 };
    gxs_buffer mended = {0};
    gxs_buffer_append(&mended, GXS_PNG_SIGNATURE, GXS_PNG_SIGNATURE_SIZE);
    for (size_t at = GXS_PNG_SIGNATURE_SIZE, size = 0; at + FRAMING_SIZE <= input.size; at += FRAMING_SIZE + size) {
        size_t room = input.size - at - FRAMING_SIZE;
        size = (size_t)input.data[at + 2] << 8 | input.data[at + 3];
        size = size < room ? size : room;
        gxs_png_append_chunk(&mended, (const char *)input.data + at + 4, (gxs_bytes){input.data + at + 8, size});
    }
    gxs_bytes text;
    gxs_png_find_text(input, "Software", &text);
    gxs_image image;
    bool parsed = gxs_png_decode(FUZZ_INPUT, input, &image, error) ||
                  (gxs_png_recognize(input) && gxs_png_decode(FUZZ_INPUT, gxs_buffer_bytes(&mended), &image, error));
    gxs_image_free(&image);
    gxs_buffer_free(&mended);
    return parsed;
}

#define MADE "tests/stage/made/"
#define SPRITE "roms/sprite/"
#define SEED "tests/fuzz/inputs/"

const fuzz_target fuzz_targets[] = {
    {"g3d-model",
     parse_g3d_model,
     true,
     {MADE "all-five.nsbca", MADE "all-five.nsbta", MADE "all-five.nsbtx"},
     {MADE "nodemix-maya.nsbmd", MADE "prjmap-envmap-bb.nsbmd", MADE "calldl.nsbmd"}},
    {"g3d-other",
     parse_g3d_other,
     true,
     {MADE "all-five.nsbmd"},
     {MADE "all-five.nsbca", MADE "all-five.nsbtp", MADE "all-five.nsbtx"}},
    {"container", parse_container, true, {0}, {SEED "nested.nds", SEED "packings.narc"}},
    {"gxt", parse_trace_text, true, {0}, {"roms/triangle.gxt"}},
    {"frame-dump", parse_frame_dump, true, {0}, {SEED "house.ndsfd"}},
    {"list", parse_list, true, {0}, {SEED "quad.list"}},
    {"imd", parse_imd, true, {0}, {SEED "small.imd"}},
    {"nitro-animation",
     parse_nitro_animation,
     true,
     {MADE "all-five.nsbmd"},
     {"roms/knot/knot.ica", "roms/penguin/penguin.ima", "roms/penguin/penguin.ita", "roms/penguin/penguin.itp",
      "roms/rocket/rocket.iva"}},
    {"isd", parse_isd, true, {MADE "toon.nsbmd"}, {"roms/rocket/rocket.isd"}},
    {"gom-binary", parse_gom_binary, true, {0}, {SEED "small.gom"}},
    {"gom-text", parse_gom_text, true, {0}, {SEED "small.gomt"}},
    {"mta", parse_mta, true, {SEED "small.gom"}, {SEED "small.mta"}},
    {"ninja-binary",
     parse_ninja_binary,
     true,
     {SEED "small.spa", SPRITE "parts.pvr", SPRITE "parts.pvp", SPRITE "bubble.pvr"},
     {SPRITE "submarine.spj", SPRITE "submarine.csj"}},
    {"ninja-text",
     parse_ninja_text,
     true,
     {SEED "small.spa", SPRITE "parts.pvr", SPRITE "parts.pvp", SPRITE "bubble.pvr"},
     {SEED "small.spa", SEED "small.csa"}},
    {"pvr", parse_pvr_or_pvp, true, {SPRITE "parts.pvp"}, {SPRITE "parts.pvr", SPRITE "parts.pvp"}},
    {"png", parse_png, false, {0}, {"roms/koi/textures/petal.png"}},
    {"suite", fuzz_suite, false, {0}, {SEED "suite.json"}},
    {"golden-record", fuzz_golden_record, false, {0}, {SEED "record.json"}},
    {"golden-commands", fuzz_golden_commands, false, {0}, {SEED "commands.bin"}},
    {"debugger", fuzz_debugger, false, {0}, {SEED "script.txt"}},
    {"registers", fuzz_registers, false, {0}, {SEED "calls.bin"}},
};
_Static_assert(GXS_COUNT(fuzz_targets) == FUZZ_TARGET_COUNT, "the count follows the table");

static void use_as_operand(const fuzz_target *target, gxs_bytes input) {
    gxs_error error = {{0}};
    gxs_buffer paths[FUZZ_MAX_FILES] = {{0}};
    const char *names[1 + FUZZ_MAX_FILES] = {FUZZ_INPUT};
    size_t count = 0;
    for (; count < FUZZ_MAX_FILES && target->companions[count]; count++) {
        paths[count] = fuzz_source_path(target->companions[count]);
        names[1 + count] = gxs_buffer_text(&paths[count]);
    }
    FUZZ_REQUIRE(gxs_file_write(FUZZ_INPUT, input, &error), error.text);
    gxs_notes notes = {0};
    gxs_assets *assets = gxs_assets_open(names, 1 + count, NULL, &notes, &error);
    if (fuzz_outcome(assets, &error)) {
        fuzz_use_assets(assets);
    }
    gxs_assets_free(assets);
    gxs_notes_free(&notes);
    while (count > 0) {
        gxs_buffer_free(&paths[--count]);
    }
}

bool fuzz_run(const fuzz_target *target, gxs_bytes input) {
    gxs_error error = {{0}};
    bool parsed = target->parse(input, &error);
    FUZZ_REQUIRE(parsed || strncmp(error.text, FUZZ_INPUT, strlen(FUZZ_INPUT)) == 0, error.text);
    if (fuzz_outcome(parsed, &error) && target->is_operand) {
        use_as_operand(target, input);
    }
    return parsed;
}

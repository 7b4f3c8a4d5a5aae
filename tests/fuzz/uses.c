/* A file that parses goes on to everything that a subcommand would do with it. Any step may refuse it. */
#include "fuzz.h"

#include "gxscope/check.h"
#include "gxscope/debug.h"
#include "gxscope/disasm.h"
#include "gxscope/g3d_build.h"
#include "gxscope/profile.h"
#include "gxscope/record.h"
#include "gxscope/textures.h"

/* So that an input stays quick however much it holds. */
enum { MOST_ASSETS = 8, MOST_TEXTURES = 4, MOST_PROFILED_FRAMES = 2 };

static void require_printable_line(void *user, const gxs_listing_line *line) {
    (void)user;
    fuzz_require_printable(line->text);
}

/* What gxscope writes, it must be able to read. */
static void write_and_read_back(gxs_g3d_builder *builder) {
    gxs_error error = {{0}};
    gxs_buffer written = {0};
    if (fuzz_outcome(gxs_g3d_builder_write(builder, &written, &error), &error)) {
        gxs_g3d_file *file = gxs_g3d_read("converted", gxs_buffer_bytes(&written), &error);
        FUZZ_REQUIRE(file, error.text);
        gxs_g3d_free(file);
    }
    gxs_buffer_free(&written);
}

static void use_g3d(const gxs_g3d_file *file, gxs_hw *hw) {
    gxs_error error = {{0}};
    const gxs_g3d_texture_set *set = file->texture_set;
    for (int i = 0; set && i < set->texture_count && i < MOST_TEXTURES; i++) {
        gxs_image image = {0};
        fuzz_outcome(gxs_texture_decode(hw, set, i, gxs_texture_pair(set, i, &file, 1).palette, &image, &error),
                     &error);
        gxs_image_free(&image);
    }
    gxs_g3d_builder *builder = gxs_g3d_builder_create(file->kind, &(gxs_g3d_build_options){0}, NULL);
    if (fuzz_outcome(gxs_g3d_add_file(builder, file, &error), &error)) {
        write_and_read_back(builder);
    }
    gxs_g3d_builder_free(builder);
}

static void convert_sprite(const gxs_sprite *sprite) {
    gxs_error error = {{0}};
    gxs_g3d_builder *builder = gxs_g3d_builder_create(GXS_G3D_MODELS, &(gxs_g3d_build_options){0}, NULL);
    if (fuzz_outcome(gxs_sprite_export_textures(sprite, builder, &error) &&
                         gxs_sprite_export_model(sprite, 0, builder, &error),
                     &error)) {
        write_and_read_back(builder);
    }
    gxs_g3d_builder_free(builder);
}

static void require_readable(const gxs_buffer *written) {
    gxs_error error = {{0}};
    gxs_trace *trace = gxs_trace_read("written", gxs_buffer_bytes(written), &error);
    FUZZ_REQUIRE(trace, error.text);
    gxs_trace_destroy(trace);
}

static void use_trace(const gxs_trace *trace) {
    gxs_error error = {{0}};
    gxs_buffer out = {0};
    if (fuzz_outcome(gxs_trace_write_text(trace, NULL, &out, &error), &error)) {
        require_readable(&out);
    }
    gxs_buffer_clear(&out);
    if (fuzz_outcome(gxs_trace_write_frame_dump(trace, &(gxs_frame_dump_options){0}, &out, NULL, &error), &error)) {
        require_readable(&out);
    }
    gxs_debugger *debugger = gxs_debugger_create(trace, NULL, NULL, &error);
    if (fuzz_outcome(debugger, &error)) {
        static const char *const script[] = {"summary", "step 3 polygon", "polygon", "vertex", "continue", "list"};
        gxs_buffer_clear(&out);
        for (size_t i = 0; i < GXS_COUNT(script); i++) {
            fuzz_outcome(gxs_debugger_execute(debugger, script[i], &out, &error) != GXS_DEBUG_FAILED, &error);
        }
        fuzz_require_printable(gxs_buffer_text(&out));
        gxs_debugger_destroy(debugger);
    }
    gxs_buffer_free(&out);
}

static void check(const gxs_assets *assets, const gxs_stage *stage, gxs_fx32 time) {
    gxs_error error = {{0}};
    gxs_check *findings = gxs_check_create(NULL);
    fuzz_outcome(stage ? gxs_check_frame(findings, stage, time, &error) : gxs_check_files(findings, assets, &error),
                 &error);
    gxs_buffer text = {0};
    for (size_t i = 0; i < gxs_check_count(findings); i++) {
        gxs_describe_finding(&text, gxs_check_finding(findings, i));
    }
    fuzz_require_printable(gxs_buffer_text(&text));
    gxs_buffer_free(&text);
    gxs_check_destroy(findings);
}

static void profile(const gxs_stage *stage) {
    gxs_error error = {{0}};
    gxs_buffer text = {0};
    gxs_profile *costs = gxs_profile_create(stage, NULL, &error);
    if (fuzz_outcome(costs && gxs_profile_write_text(costs, 0, &text, &error), &error)) {
        fuzz_require_printable(gxs_buffer_text(&text));
    }
    gxs_profile_destroy(costs);
    gxs_buffer_free(&text);
}

static void use_stage(const gxs_assets *assets, gxs_hw *hw) {
    static gxs_frame frame;
    gxs_error error = {{0}};
    gxs_notes notes = {0};
    gxs_fx32 time = 0;
    gxs_stage *stage = gxs_stage_create(assets, &(gxs_stage_options){.no_search = true}, &notes, &error);
    if (fuzz_outcome(stage, &error)) {
        /* Between the last two frames, where tracks interpolate and end. */
        time = (gxs_fx32)((uint32_t)gxs_stage_frame_count(stage) * GXS_FX_ONE - GXS_FX_ONE * 3 / 4);
        fuzz_outcome(gxs_stage_draw(stage, time, hw, &frame, &notes, &error), &error);
        if (gxs_stage_frame_count(stage) <= MOST_PROFILED_FRAMES) {
            profile(stage);
        }
        if (gxs_stage_instance(stage, 0)->sprite) {
            convert_sprite(gxs_stage_instance(stage, 0)->sprite);
        }
    }
    check(assets, stage, time);
    gxs_stage_destroy(stage);
    gxs_notes_free(&notes);
}

void fuzz_use_assets(const gxs_assets *assets) {
    gxs_hw *hw = fuzz_engine();
    for (size_t i = 0; i < gxs_assets_count(assets) && i < MOST_ASSETS; i++) {
        const gxs_asset *asset = gxs_assets_get(assets, i);
        gxs_error error = {{0}};
        if (asset->source->operand > 0) {
            break; /* the companions are sound */
        }
        fuzz_outcome(gxs_disassemble(asset, &(gxs_lister){.line = require_printable_line}, &error), &error);
        if (asset->kind == GXS_ASSET_G3D) {
            use_g3d(asset->g3d, hw);
        } else if (asset->kind == GXS_ASSET_TRACE) {
            use_trace(asset->trace);
        }
    }
    use_stage(assets, hw);
}

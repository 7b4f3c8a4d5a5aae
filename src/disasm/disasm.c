/* Lists each kind of asset, whole or damaged. */
#include "disasm/listing.h"

#include "base/reader.h"
#include "g3d/salvage.h"
#include "gxscope/list.h"
#include "trace/read.h"

#include <string.h>

static void emit_models(gxs_listing_job *job, const gxs_g3d_file *file) {
    const char *wanted = job->lister->model;
    for (int i = 0; i < file->model_count; i++) {
        const gxs_g3d_model *model = &file->models[i];
        if (model->sbc.data && (!wanted || strcmp(wanted, model->name.text) == 0)) {
            gxs_emit_model(job, model, i);
        }
    }
}

static bool emit_trace(gxs_listing_job *job, const gxs_trace *trace) {
    gxs_trace *flat = gxs_trace_unpack(trace);
    if (!flat) {
        return GXS_FAIL_MEMORY(job->error);
    }
    gxs_buffer_printf(&job->text, "trace");
    gxs_emit_heading(job, GXS_NO_OFFSET);
    gxs_bus bus = gxs_bus_open(job->hw, NULL);
    for (size_t i = 0; i < gxs_trace_length(flat); i++) {
        gxs_emit_statement(job, &gxs_trace_statements(flat)[i], &bus);
    }
    gxs_trace_destroy(flat);
    return true;
}

static void emit_raw_list(gxs_listing_job *job, gxs_bytes list) {
    gxs_bytes file = job->asset->source->bytes;
    uint32_t offset = (uint32_t)(list.data - file.data);
    gxs_buffer_printf(&job->text, "display list: %zu bytes", list.size);
    gxs_emit_heading(job, offset);
    gxs_emit_list(job, list, offset, 0);
    if (offset > 0 && gxs_load_u32(file.data) > list.size / sizeof(uint32_t)) {
        gxs_error damage;
        gxs_error_set(&damage, "offset 0x%zx: the file ends before the %lu words that its count promises", file.size,
                      (unsigned long)gxs_load_u32(file.data));
        gxs_emit_damage(job, &damage);
    }
}

bool gxs_disassemble(const gxs_asset *asset, const gxs_lister *lister, gxs_error *error) {
    gxs_listing_job job = {.lister = lister, .asset = asset, .hw = gxs_hw_create(&lister->engine), .error = error};
    bool ok = job.hw || GXS_FAIL_MEMORY(error);
    if (ok && asset->kind == GXS_ASSET_G3D) {
        emit_models(&job, asset->g3d);
    } else if (ok && asset->kind == GXS_ASSET_TRACE) {
        ok = emit_trace(&job, asset->trace);
    } else if (ok && asset->kind == GXS_ASSET_LIST) {
        emit_raw_list(&job, asset->list);
    } else if (ok && asset->kind == GXS_ASSET_SPRITE) {
        gxs_emit_sprite_file(&job, asset->sprite.file);
    }
    ok = ok && (!job.text.failed || GXS_FAIL_MEMORY(error));
    gxs_buffer_free(&job.text);
    gxs_hw_destroy(job.hw);
    return ok && !job.damaged;
}

/* ---- Files that do not load */

static bool list_damaged_models(const gxs_source *source, const gxs_lister *lister, gxs_error *error) {
    gxs_g3d_file *file;
    bool whole = gxs_g3d_salvage(source->name, source->bytes, &file, error);
    bool ok = file && gxs_disassemble(&(gxs_asset){.kind = GXS_ASSET_G3D, .source = source, .g3d = file}, lister,
                                      whole ? error : NULL);
    gxs_g3d_free(file);
    return ok && whole;
}

static bool list_damaged_trace(const gxs_source *source, const gxs_lister *lister, gxs_error *error) {
    gxs_trace *trace = gxs_trace_create();
    if (!trace) {
        return GXS_FAIL_MEMORY(error);
    }
    bool whole = gxs_trace_read_into(trace, source->name, source->bytes, error);
    bool ok = gxs_disassemble(&(gxs_asset){.kind = GXS_ASSET_TRACE, .source = source, .trace = trace}, lister,
                              whole ? error : NULL);
    gxs_trace_destroy(trace);
    return ok && whole;
}

bool gxs_disassemble_damaged(const char *name, gxs_bytes file, const gxs_lister *lister, gxs_error *error) {
    gxs_source source = {.name = name, .bytes = file};
    gxs_asset list = {.kind = GXS_ASSET_LIST, .source = &source};
    gxs_g3d_kind kind;
    if (gxs_g3d_identify(file, &kind)) {
        return list_damaged_models(&source, lister, error);
    }
    if (gxs_is_trace_text(file) || gxs_is_frame_dump(file)) {
        return list_damaged_trace(&source, lister, error);
    }
    return !gxs_list_recognize_start(file, &list.list) || gxs_disassemble(&list, lister, error);
}

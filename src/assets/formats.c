/* The formats that can be opened. */
#include "assets/loading.h"
#include "gxscope/list.h"

static bool is_g3d(gxs_bytes bytes) {
    gxs_g3d_kind kind;
    return gxs_g3d_identify(bytes, &kind);
}

static gxs_format refine_g3d(gxs_bytes bytes) {
    gxs_g3d_kind kind = GXS_G3D_MODELS;
    gxs_g3d_identify(bytes, &kind);
    return (gxs_format){gxs_g3d_format_of(kind)->extension, gxs_g3d_format_of(kind)->description};
}

static bool load_g3d(gxs_loading *loading, gxs_error *error) {
    gxs_g3d_file *file = gxs_g3d_read_in_place(loading->source->name, loading->source->bytes, error);
    return file && gxs_loading_add(loading, (gxs_asset){.kind = GXS_ASSET_G3D, .g3d = file}, error);
}

static bool load_trace(gxs_loading *loading, gxs_error *error) {
    gxs_trace *trace = gxs_trace_read(loading->source->name, loading->source->bytes, error);
    return trace && gxs_loading_add(loading, (gxs_asset){.kind = GXS_ASSET_TRACE, .trace = trace}, error);
}

static bool load_png(gxs_loading *loading, gxs_error *error) {
    gxs_asset asset = {.kind = GXS_ASSET_IMAGE};
    return gxs_png_decode(loading->source->name, loading->source->bytes, &asset.image, error) &&
           gxs_loading_add(loading, asset, error);
}

static bool is_list(gxs_bytes bytes) {
    return gxs_list_recognize(bytes, NULL);
}

static bool load_list(gxs_loading *loading, gxs_error *error) {
    gxs_asset asset = {.kind = GXS_ASSET_LIST};
    gxs_list_recognize(loading->source->bytes, &asset.list);
    return gxs_loading_add(loading, asset, error);
}

/* The first row that recognises a file has it. */
static const gxs_format_row rows[] = {
    {.refine = refine_g3d, .recognize = is_g3d, .load = load_g3d},
    {.refine = gxs_refine_nitro, .recognize = gxs_is_nitro, .load = gxs_load_nitro},
    {.format = {"gxt", "trace"}, .recognize = gxs_is_trace_text, .load = load_trace},
    {.format = {"ndsfd", "frame dump"}, .recognize = gxs_is_frame_dump, .load = load_trace},
    {.format = {"gom", "GOM model"}, .recognize = gxs_is_gom, .load = gxs_load_gom},
    {.format = {"mta", "MTA animation"}, .recognize = gxs_is_mta, .load = gxs_load_mta},
    {.refine = gxs_refine_ninja, .recognize = gxs_ninja_detect, .load = gxs_load_ninja},
    {.format = {"pvr", "Dreamcast texture"}, .recognize = gxs_pvr_detect, .load = gxs_load_pvr},
    {.format = {"pvp", "Dreamcast palette"}, .recognize = gxs_pvp_detect, .load = gxs_load_pvp},
    {.format = {"png", "image"}, .recognize = gxs_png_recognize, .load = load_png},
    {.format = {"list", "display list"}, .recognize = is_list, .load = load_list, .weak = true},
};

const gxs_format_row *gxs_format_row_of(gxs_bytes bytes) {
    for (size_t i = 0; i < GXS_COUNT(rows); i++) {
        if (rows[i].recognize(bytes)) {
            return &rows[i];
        }
    }
    return NULL;
}

static bool name_format(const gxs_format_row *row, gxs_bytes bytes, gxs_format *format) {
    if (row) {
        *format = row->refine ? row->refine(bytes) : row->format;
    }
    return row != NULL;
}

bool gxs_format_of(gxs_bytes bytes, gxs_format *format) {
    return name_format(gxs_format_row_of(bytes), bytes, format);
}

/* A few small numbers can pass for commands, and games keep many tables of those. */
static bool is_chance_list(const gxs_member *member) {
    gxs_bytes list;
    return member->parent && gxs_list_recognize(member->bytes, &list) && !gxs_list_draws(list);
}

bool gxs_member_format(const gxs_member *member, gxs_format *format) {
    const gxs_format_row *row = member->container == GXS_NOT_A_CONTAINER ? gxs_format_row_of(member->bytes) : NULL;
    return name_format(row && row->weak && is_chance_list(member) ? NULL : row, member->bytes, format);
}

gxs_evidence gxs_recognize(gxs_bytes bytes) {
    const gxs_format_row *row = gxs_format_row_of(bytes);
    if (!row) {
        return GXS_EVIDENCE_NONE;
    }
    return row->weak ? GXS_EVIDENCE_WEAK : GXS_EVIDENCE_SIGNATURE;
}

/* The list of assets, and what a format's `load` adds to it with. */
#include "assets/loading.h"

#include <stdlib.h>
#include <string.h>

void gxs_asset_release(gxs_asset *asset) {
    switch (asset->kind) {
    case GXS_ASSET_G3D:
        gxs_g3d_free(asset->g3d);
        break;
    case GXS_ASSET_TRACE:
        gxs_trace_destroy(asset->trace);
        break;
    case GXS_ASSET_IMAGE:
        gxs_image_free(&asset->image);
        break;
    case GXS_ASSET_SPRITE:
        gxs_ninja_free(asset->sprite.file);
        break;
    default: /* the rest live in the arena */
        break;
    }
}

bool gxs_loading_add(gxs_loading *loading, gxs_asset asset, gxs_error *error) {
    asset.source = loading->source;
    gxs_buffer_append(&loading->assets->items, &asset, sizeof asset);
    if (loading->assets->items.failed) {
        gxs_asset_release(&asset);
        return GXS_FAIL_MEMORY(error);
    }
    return true;
}

bool gxs_loading_add_g3d(gxs_loading *loading, gxs_bytes file, const gxs_line_mark *lines, size_t line_count,
                         gxs_error *error) {
    gxs_asset asset = {.kind = GXS_ASSET_G3D, .line_count = line_count};
    if (line_count > 0) {
        asset.lines = gxs_arena_copy(&loading->assets->arena, lines, line_count * sizeof *lines);
        if (!asset.lines) {
            return GXS_FAIL_MEMORY(error);
        }
    }
    asset.g3d = gxs_g3d_read(loading->source->name, file, error);
    return asset.g3d && gxs_loading_add(loading, asset, error);
}

static bool keep_path(gxs_assets *assets, const char *path) {
    size_t count = assets->paths.size / sizeof path;
    if (count > 0 && strcmp(gxs_assets_path(assets, count - 1), path) == 0) {
        return true;
    }
    const char *copy = gxs_arena_copy(&assets->arena, path, strlen(path));
    if (copy) {
        gxs_buffer_append(&assets->paths, &copy, sizeof copy);
    }
    return copy && !assets->paths.failed;
}

bool gxs_assets_keep(gxs_assets *assets, const gxs_member *member, gxs_source *source) {
    source->name = gxs_arena_copy(&assets->arena, member->name, strlen(member->name));
    source->bytes.data = gxs_arena_copy(&assets->arena, member->bytes.data, member->bytes.size);
    source->bytes.size = member->bytes.size;
    return source->name && source->bytes.data && keep_path(assets, gxs_member_root(member)->path);
}

void gxs_assets_free(gxs_assets *assets) {
    if (!assets) {
        return;
    }
    for (size_t i = 0; i < gxs_assets_count(assets); i++) {
        gxs_asset_release((gxs_asset *)assets->items.data + i);
    }
    gxs_buffer_free(&assets->items);
    gxs_buffer_free(&assets->sources);
    gxs_buffer_free(&assets->paths);
    gxs_buffer_free(&assets->losses);
    gxs_arena_free(&assets->arena);
    free(assets);
}

size_t gxs_assets_count(const gxs_assets *assets) {
    return assets->items.size / sizeof(gxs_asset);
}

const gxs_asset *gxs_assets_get(const gxs_assets *assets, size_t index) {
    return index < gxs_assets_count(assets) ? (const gxs_asset *)assets->items.data + index : NULL;
}

const gxs_loss *gxs_assets_loss(const gxs_assets *assets, size_t index) {
    return index < assets->losses.size / sizeof(gxs_loss) ? (const gxs_loss *)assets->losses.data + index : NULL;
}

const char *gxs_assets_path(const gxs_assets *assets, size_t index) {
    return index < assets->paths.size / sizeof(const char *) ? ((const char **)assets->paths.data)[index] : NULL;
}

uint32_t gxs_asset_line(const gxs_asset *asset, uint32_t offset) {
    size_t low = 0;
    size_t high = asset->line_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (asset->lines[middle].offset <= offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 ? asset->lines[low - 1].line : 0;
}

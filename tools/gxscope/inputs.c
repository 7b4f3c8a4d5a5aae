#include "inputs.h"

#include "gxscope/file.h"

bool cli_spare_inputs(const gxs_assets *assets, const char *path, gxs_error *error) {
    const char *input = NULL;
    for (size_t i = 0; (input = gxs_assets_path(assets, i)); i++) {
        if (gxs_file_same(input, path)) {
            return GXS_FAIL(error, "%s: this is one of the inputs, and would be lost", path);
        }
    }
    return true;
}

#include "files/reel.h"

#include "gxscope/file.h"

#include <stdio.h>
#include <string.h>

/* Without a pattern, out.png becomes out.07.png, padded so that the names sort in order. */
static void number_path(const cli_reel *reel, int number, gxs_buffer *out) {
    const char *mark = strrchr(reel->path, '%');
    size_t digits = mark ? strspn(mark + 1, "0123456789") : 0;
    if (mark && digits <= 2 && mark[1 + digits] == 'd') {
        int width = digits ? mark[digits] - '0' : 1;
        gxs_buffer_printf(out, "%.*s%0*d%s", (int)(mark - reel->path), reel->path, width, number, mark + digits + 2);
        return;
    }
    const char *extension = gxs_path_extension(reel->path);
    int width = snprintf(NULL, 0, "%d", reel->first_number + reel->count - 1);
    gxs_buffer_printf(out, "%.*s.%0*d%s", (int)(extension - reel->path), reel->path, width, number,
                      *extension ? extension : ".png");
}

static bool add_to_apng(cli_reel *reel, const gxs_image *picture, bool is_last, gxs_error *error) {
    if (reel->added == 0) {
        reel->apng = gxs_apng_open(reel->path, reel->count, reel->frames_per_second, error);
    }
    if (!reel->apng || !gxs_apng_add(reel->apng, picture, error)) {
        return false;
    }
    gxs_apng *apng = reel->apng;
    reel->apng = is_last ? NULL : apng;
    return !is_last || gxs_apng_commit(apng, error);
}

static bool add_to_sheet(cli_reel *reel, const gxs_image *picture, bool is_last, gxs_error *error) {
    if (reel->added == 0 && !gxs_sheet_create(&reel->sheet, picture, reel->count, reel->columns, error)) {
        gxs_error_prefix(error, "%s", reel->path);
        return false;
    }
    gxs_sheet_place(&reel->sheet, picture, reel->added);
    return !is_last || gxs_png_write(reel->path, &reel->sheet, error);
}

bool cli_reel_path(const cli_reel *reel, int index, gxs_buffer *path, gxs_error *error) {
    gxs_buffer_clear(path);
    if (reel->form == CLI_REEL_NUMBERED) {
        number_path(reel, reel->first_number + index, path);
    } else {
        gxs_buffer_printf(path, "%s", reel->path);
    }
    return !path->failed || GXS_FAIL_MEMORY(error);
}

bool cli_reel_add(cli_reel *reel, const gxs_image *picture, gxs_error *error) {
    if (!cli_reel_path(reel, reel->added, &reel->last_path, error)) {
        return false;
    }
    bool is_last = reel->added == reel->count - 1;
    bool ok = false;
    if (reel->form == CLI_REEL_APNG) {
        ok = add_to_apng(reel, picture, is_last, error);
    } else if (reel->form == CLI_REEL_SHEET) {
        ok = add_to_sheet(reel, picture, is_last, error);
    } else {
        ok = gxs_png_write(gxs_buffer_text(&reel->last_path), picture, error);
    }
    reel->added++;
    return ok;
}

void cli_reel_close(cli_reel *reel) {
    gxs_apng_discard(reel->apng);
    gxs_image_free(&reel->sheet);
    gxs_buffer_free(&reel->last_path);
}

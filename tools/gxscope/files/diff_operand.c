#include "files/diff_operand.h"

#include "cli/progress.h"

#include "gxscope/file.h"
#include "gxscope/record.h"

#include <stdlib.h>

/* As if the command line had named this operand and the shared files alone, with every option after the former. */
static bool open_stage(const cli_arguments *arguments, int index, cli_stage *opened, gxs_error *error) {
    cli_arguments own = {.operand_count = arguments->operand_count - 1, .option_count = arguments->option_count};
    own.operands = calloc((size_t)own.operand_count, sizeof *own.operands);
    own.options = calloc((size_t)own.option_count + 1, sizeof *own.options);
    bool ok = (own.operands && own.options) || GXS_FAIL_MEMORY(error);
    for (int i = 0; ok && i < own.operand_count; i++) {
        own.operands[i] = arguments->operands[i ? i + 1 : index];
    }
    for (int i = 0; ok && i < own.option_count; i++) {
        own.options[i] = arguments->options[i];
        own.options[i].operands_before = own.options[i].operands_before > 2 ? own.options[i].operands_before - 1 : 1;
    }
    ok = ok && cli_open_stage(&own, 0, opened, error);
    free(own.options);
    free(own.operands);
    return ok;
}

bool cli_open_diff_operand(const cli_arguments *arguments, int index, cli_diff_operand *operand, gxs_error *error) {
    *operand = (cli_diff_operand){.name = arguments->operands[index]};
    if (gxs_file_stat(operand->name).kind != GXS_PATH_IS_SPECIAL) { /* a pipe can be read only once */
        operand->file = gxs_member_open(operand->name, &cli_container_options, NULL);
    }
    if (operand->file && gxs_png_recognize(operand->file->bytes) && !gxs_is_frame_dump(operand->file->bytes)) {
        operand->picture = gxs_golden_read(operand->name, operand->file->bytes, error);
        return operand->picture;
    }
    return open_stage(arguments, index, &operand->opened, error);
}

void cli_close_diff_operand(cli_diff_operand *operand) {
    gxs_trace_destroy(operand->commands);
    gxs_image_free(&operand->image);
    cli_close_stage(&operand->opened);
    gxs_golden_free(operand->picture);
    gxs_member_close(operand->file);
    *operand = (cli_diff_operand){0};
}

const gxs_image *cli_diff_image(const cli_diff_operand *operand) {
    return operand->picture && !operand->image.pixels ? &gxs_golden_get_info(operand->picture)->image : &operand->image;
}

bool cli_draw_diff_operand(cli_diff_operand *operand, gxs_fx32 time, bool takes_notes, gxs_error *error) {
    if (operand->picture) {
        return true;
    }
    cli_stage *opened = &operand->opened;
    gxs_frame *frame = malloc(sizeof *frame);
    gxs_image_free(&operand->image);
    bool ok = (frame || GXS_FAIL_MEMORY(error)) &&
              gxs_stage_draw(opened->stage, time, opened->hw, frame, takes_notes ? &opened->notes : NULL, error) &&
              gxs_image_from_frame(&operand->image, frame, error);
    free(frame);
    return ok;
}

bool cli_record_diff_operand(cli_diff_operand *operand, gxs_fx32 time, gxs_error *error) {
    cli_stage *opened = &operand->opened;
    return operand->picture || gxs_stage_record(opened->stage, time, opened->hw, &operand->commands, NULL, error);
}

gxs_diff_side cli_diff_side(cli_diff_operand *operand) {
    gxs_diff_side side = {0};
    gxs_error damage;
    if (!operand->picture) {
        side.trace = operand->commands;
        side.namer = gxs_stage_namer(operand->opened.stage);
        side.engine = gxs_hw_get_options(operand->opened.hw);
    } else if (!gxs_golden_side(operand->picture, &side, &damage)) {
        gxs_notes_add(&operand->opened.notes, GXS_NOTE_WARNING, "%s", damage.text);
    }
    side.image = cli_diff_image(operand);
    return side;
}

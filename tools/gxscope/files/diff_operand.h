/* One of the two things that diff compares: a picture, or something to draw. */
#ifndef GXSCOPE_DIFF_OPERAND_H
#define GXSCOPE_DIFF_OPERAND_H

#include "options/stage.h"

#include "gxscope/golden.h"

/* All zeros is closed. */
typedef struct {
    const char *name;
    gxs_member *file;
    gxs_golden *picture; /* any PNG; NULL for what is drawn */
    cli_stage opened;
    gxs_image image; /* as last drawn, or one screen of the picture */
    gxs_trace *commands;
} cli_diff_operand;

/* Operand 0 or 1. What is drawn gets the operands after those too. Close it even after a failure. */
bool cli_open_diff_operand(const cli_arguments *arguments, int index, cli_diff_operand *operand, gxs_error *error);
void cli_close_diff_operand(cli_diff_operand *operand);

const gxs_image *cli_diff_image(const cli_diff_operand *operand);

/* These two do nothing to a picture. */
bool cli_draw_diff_operand(cli_diff_operand *operand, gxs_fx32 time, bool takes_notes, gxs_error *error);
bool cli_record_diff_operand(cli_diff_operand *operand, gxs_fx32 time, gxs_error *error);

/* After recording. */
gxs_diff_side cli_diff_side(cli_diff_operand *operand);

#endif

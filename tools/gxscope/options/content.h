/* The options that say what to draw, most of which are for the file before them. */
#ifndef GXSCOPE_CONTENT_OPTIONS_H
#define GXSCOPE_CONTENT_OPTIONS_H

#include "cli/cli.h"

#include "gxscope/stage.h"

extern const cli_option_group cli_content_group;

/* `options` points into the arrays, each of which has room for every option. All zeros is empty. */
typedef struct {
    gxs_stage_options options;
    gxs_pick *models, *animations;
    gxs_operand_transform *transforms;
    gxs_raw_texture *textures;
    gxs_buffer *buffers; /* by option: a file that it names, or a part of its value */
} cli_request;

/* Operands are counted from `first_operand`. Free the request even after a failure. */
bool cli_read_request(const cli_arguments *arguments, int first_operand, cli_request *r, gxs_error *error);
void cli_free_request(const cli_arguments *arguments, cli_request *r);

#endif

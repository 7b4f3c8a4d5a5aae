/* The hardware's values as JSON, in the same shape wherever they are reported. */
#ifndef GXSCOPE_HARDWARE_JSON_H
#define GXSCOPE_HARDWARE_JSON_H

#include "cli/cli.h"

#include "gxscope/decode.h"

enum { CLI_FX_BITS = 12, CLI_TEXEL_BITS = 4 }; /* of fraction */

json_t *cli_json_known(int64_t value, int64_t none); /* null for `none` */
json_t *cli_json_words(const uint32_t *words, int count);

/* Arrays of fixed-point numbers. */
json_t *cli_json_vector(const int32_t *values, int count, int fraction_bits);
json_t *cli_json_short_vector(const int16_t *values, int count, int fraction_bits);

json_t *cli_json_rgb15(uint32_t color);  /* [r, g, b] */
json_t *cli_json_color(gxs_color color); /* [r, g, b, a] */

/* {"alpha": 31, "mode": "modulate", "fog": false, "lights": [0, 1]} */
json_t *cli_json_fields(const gxs_decoded *decoded);

/* {"value", "fields"} for a command of one parameter. */
json_t *cli_json_parameter(uint8_t opcode, uint32_t param);

/* {"line", "offset", "sbc_offset", "model", "node", "material", "shape"}; a part is {"index", "name"}. */
json_t *cli_json_origin(const gxs_origin *origin, const gxs_namer *namer);

#endif

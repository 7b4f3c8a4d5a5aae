/* What the debugger's commands find, as JSON. docs/debugger.md lists the keys. */
#ifndef GXSCOPE_DEBUG_JSON_H
#define GXSCOPE_DEBUG_JSON_H

#include "reports/hardware_json.h"

#include "gxscope/debug.h"

/* Adds to `answer` what the last line told of. */
bool cli_json_add_topic(json_t *answer, gxs_debugger *debugger, const gxs_namer *namer, gxs_error *error);

/* The engine at the cursor. */
json_t *cli_json_state(const gxs_debugger *debugger);

#endif

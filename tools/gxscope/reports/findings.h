/* What `check` prints. */
#ifndef GXSCOPE_FINDINGS_H
#define GXSCOPE_FINDINGS_H

#include "cli/cli.h"

#include "gxscope/check.h"

/* Unless `everything` is set, a rule that is no error shows only its first few findings. */
void cli_print_findings(const gxs_check *check, bool everything);
json_t *cli_findings_json(const gxs_check *check);

void cli_print_rules(void);
void cli_print_rules_markdown(void);
json_t *cli_rules_json(void);

#endif

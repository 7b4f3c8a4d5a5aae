/* A case makes the file "a", and perhaps "b", twice: just over the line that a rule draws, and just within it. */
#ifndef GXS_TESTS_CHECK_CASES_H
#define GXS_TESTS_CHECK_CASES_H

#include "specimen.h"

typedef struct {
    const char *rule;
    void (*make)(bool faulty);
    const char *text; /* that the finding's description has */
} rule_case;

/* Each list ends with a case that has no rule. */
extern const rule_case frame_cases[], file_cases[];

#endif

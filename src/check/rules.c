#include "check/rules.h"

#include "gxscope/check.h"

#include <string.h>

static const gxs_rule rules[RULE_COUNT] = {
#define ROW(id, name, level, condition, consequence, remedy) {name, GXS_LEVEL_##level, condition, consequence, remedy},
    GXS_RULES(ROW)
#undef ROW
};

const char *gxs_level_name(gxs_level level) {
    static const char *const names[GXS_LEVEL_COUNT] = {"error", "warning", "advice"};
    return names[level];
}

const gxs_rule *gxs_rule_at(size_t index) {
    return index < RULE_COUNT ? &rules[index] : NULL;
}

const gxs_rule *gxs_rule_named(const char *name, gxs_error *error) {
    for (size_t i = 0; i < RULE_COUNT; i++) {
        if (strcmp(rules[i].name, name) == 0) {
            return &rules[i];
        }
    }
    gxs_error_set(error, "there is no rule '%s'; gxscope check --list-rules lists them", name);
    return NULL;
}

#include "options/budget.h"

#include <stdio.h>
#include <string.h>

enum { MAX_ITEM = 128 };

const cli_option_group cli_budget_group = {
    "Budgets",
    (const cli_option[]){
        {"budget", "NAME=AMOUNT,...",
         "lower the limit on polygons, vertices, texture-memory, palette-memory, cycles or line-load, to 1500, 96K or "
         "50%; may be repeated",
         0},
        {0},
    },
};

bool cli_take_items(const cli_arguments *arguments, const char *option, cli_item_taker *take, void *user,
                    gxs_error *error) {
    int cursor = 0;
    for (const cli_given_option *given; (given = cli_next(arguments, option, &cursor));) {
        const char *rest = given->value;
        do {
            char item[MAX_ITEM];
            size_t length = strcspn(rest, ",");
            snprintf(item, sizeof item, "%.*s", (int)length, rest);
            if (!take(user, item, error)) {
                gxs_error_prefix(error, "--%s", option);
                return false;
            }
            rest += length;
        } while (*rest++);
    }
    return true;
}

static bool take_budget(void *limits, char *item, gxs_error *error) {
    char *equals = strchr(item, '=');
    if (!equals) {
        return GXS_FAIL(error, "'%s' is not NAME=AMOUNT, such as polygons=1500", item);
    }
    *equals = '\0';
    return gxs_limits_set(limits, item, equals + 1, error);
}

bool cli_limits(const cli_arguments *arguments, gxs_amounts *limits, gxs_error *error) {
    *limits = gxs_console_limits();
    return cli_take_items(arguments, "budget", take_budget, limits, error);
}

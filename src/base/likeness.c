/* How alike two names are, by their edit distance. */
#include "base/ascii.h"
#include "gxscope/base.h"

#include <string.h>

enum { LONGEST_NAME = 64 };

static int least(int a, int b) {
    return a < b ? a : b;
}

/* Levenshtein's. */
static int edit_distance(const char *a, const char *b, int b_length) {
    int row[LONGEST_NAME + 1] = {0};
    for (int j = 0; j <= b_length; j++) {
        row[j] = j;
    }
    for (; *a; a++) {
        int diagonal = row[0]++;
        for (int j = 1; j <= b_length; j++) {
            int replaced = diagonal + (gxs_lower_case(*a) != gxs_lower_case(b[j - 1]));
            diagonal = row[j];
            row[j] = least(replaced, least(row[j], row[j - 1]) + 1);
        }
    }
    return row[b_length];
}

int gxs_name_likeness(const char *wanted, const char *name) {
    size_t wanted_length = strlen(wanted);
    size_t length = strlen(name);
    if (wanted_length > LONGEST_NAME || length > LONGEST_NAME) {
        return 0;
    }
    int too_far = 2 + (int)wanted_length / 5;
    return too_far - least(edit_distance(wanted, name, (int)length), too_far);
}

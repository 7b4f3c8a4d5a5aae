/* Reading decimal numbers alike in every locale. */
#include "base/ascii.h"
#include "gxscope/base.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_DIGITS = 64, MAX_EXPONENT = 100000 };

typedef struct {
    char digits[MAX_DIGITS + 1]; /* without leading zeros */
    int count;
    long exponent;
    bool any;
} decimal;

static const char *scan_digits(const char *text, decimal *number, bool fraction) {
    for (; gxs_is_digit(*text); text++) {
        bool room = number->count < MAX_DIGITS;
        if (room && (number->count > 0 || *text != '0')) {
            number->digits[number->count++] = *text;
        }
        number->exponent += fraction ? -(long)room : (long)!room;
        number->any = true;
    }
    return text;
}

static const char *scan_exponent(const char *text, decimal *number) {
    if (*text != 'e' && *text != 'E') {
        return text;
    }
    const char *at = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!gxs_is_digit(*at)) {
        return text;
    }
    long exponent = 0;
    for (; gxs_is_digit(*at); at++) {
        exponent = exponent < MAX_EXPONENT ? 10 * exponent + (*at - '0') : exponent;
    }
    number->exponent += text[1] == '-' ? -exponent : exponent;
    return at;
}

/* Where the digits and the power of ten are both exact doubles, one rounding gives what strtod would, much sooner. */
static bool convert_exactly(const decimal *number, double *value) {
    enum { EXACT_DIGITS = 15, EXACT_EXPONENT = 22 };
    if (FLT_EVAL_METHOD != 0 || number->count > EXACT_DIGITS || labs(number->exponent) > EXACT_EXPONENT) {
        return false;
    }
    double digits = 0;
    double power = 1;
    for (int i = 0; i < number->count; i++) {
        digits = 10 * digits + (number->digits[i] - '0');
    }
    for (long i = labs(number->exponent); i > 0; i--) {
        power *= 10;
    }
    *value = number->exponent < 0 ? digits / power : digits * power;
    return true;
}

static double magnitude_of(const decimal *number) {
    double value;
    if (convert_exactly(number, &value)) {
        return value;
    }
    /* Spelled without a decimal point, the number means the same to strtod in every locale. */
    char spelled[MAX_DIGITS + 32];
    snprintf(spelled, sizeof spelled, "0%se%ld", number->digits, number->exponent);
    return strtod(spelled, NULL);
}

const char *gxs_scan_double(const char *text, double *value) {
    decimal number = {0};
    const char *at = scan_digits(text + (*text == '-' || *text == '+'), &number, false);
    if (*at == '.') {
        at = scan_digits(at + 1, &number, true);
    }
    if (!number.any) {
        return NULL;
    }
    at = scan_exponent(at, &number);
    *value = (*text == '-' ? -1 : 1) * magnitude_of(&number);
    return isfinite(*value) ? at : NULL;
}

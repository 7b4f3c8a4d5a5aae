/* Reading decimal numbers alike in every locale. */
#include "base/ascii.h"
#include "gxscope/base.h"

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

    /* Spelled without a decimal point, the number means the same to strtod in every locale. */
    char spelled[MAX_DIGITS + 32];
    snprintf(spelled, sizeof spelled, "%s0%se%ld", *text == '-' ? "-" : "", number.digits, number.exponent);
    *value = strtod(spelled, NULL);
    return isfinite(*value) ? at : NULL;
}

/* One small model in both forms, and an MTA for it. The binaries are laid out from the format's tables. */
#ifndef GXS_TESTS_GOM_FIXTURES_H
#define GXS_TESTS_GOM_FIXTURES_H

#include "gom/convert.h"
#include "support/test.h"

/* Where things lie in gom_binary(). */
enum {
    AT_STR0 = 0x200,
    AT_MATL = 0x240,
    AT_SKEL = 0x2A0,
    AT_MSH0 = 0x350,
    AT_VB0 = 0x360,
    AT_IB0 = 0x450,
    AT_SUB0 = 0x470,
    AT_IBND = 0x490,
    AT_GBTM = 0x520,
    AT_ANIM = 0x570,
    AT_CLP0 = 0x590,
    BINARY_SIZE = 0x5F0,
    PAYLOAD = 16,
};

extern const char gom_text[];

/* These last for the test, and may be changed. */
uint8_t *gom_binary(void);
gxs_bytes mta_binary(const char *clip_name); /* of four letters */

/* gom_text, with the first `from` replaced. */
gxs_bytes edited_text(const char *from, const char *to);

void put_words(uint8_t *at, const uint32_t *words, size_t count);
#define PUT(at, ...) put_words(at, (const uint32_t[]){__VA_ARGS__}, GXS_COUNT(((const uint32_t[]){__VA_ARGS__})))
uint32_t float_bits(float value);

/* The nsbmd followed by the nsbca. It lasts for the test. */
gxs_bytes converted(gxs_bytes file);

/* Why the file cannot be read or converted. It lasts until the next call. */
const char *refusal(gxs_bytes file);

#endif

/* Numbers, words and colours out of attributes and text. */
#include "nitro/xml.h"

#include "gxscope/gx.h"

#include <limits.h>
#include <math.h>
#include <string.h>

enum { MAX_QUOTED = 40 };

static const char SPACE[] = " \t\r\n";

/* Steps through the words of an attribute or of an element's text. */
typedef struct {
    gxs_xml *xml;
    const gxs_xml_element *element;
    const char *what; /* the attribute's name, for messages */
    const char *word;
    size_t length;
    unsigned line;
} word_cursor;

static bool next_word(word_cursor *cursor) {
    cursor->word += cursor->length;
    for (; *cursor->word && strchr(SPACE, *cursor->word); cursor->word++) {
        cursor->line += *cursor->word == '\n';
    }
    cursor->length = strcspn(cursor->word, SPACE);
    return cursor->length > 0 && !cursor->xml->failed;
}

static size_t count_words(word_cursor cursor) {
    size_t count = 0;
    while (next_word(&cursor)) {
        count++;
    }
    return count;
}

static void reject_word(const word_cursor *cursor, const char *cause) {
    gxs_xml_fail_at(cursor->xml, cursor->line, cursor->element->name, "%s: \"%.*s\" %s", cursor->what,
                    cursor->length < MAX_QUOTED ? (int)cursor->length : MAX_QUOTED, cursor->word, cause);
}

/* A cursor before the first of exactly `count` words. Returns false if the attribute is missing or wrong. */
static bool open_attribute(gxs_xml *xml, const gxs_xml_element *element, const char *name, size_t count,
                           word_cursor *cursor) {
    const char *text = gxs_xml_attribute(element, name);
    if (!text) {
        return false;
    }
    *cursor = (word_cursor){xml, element, name, text, 0, gxs_xml_attribute_line(element, name)};
    size_t found = count_words(*cursor);
    if (found != count) {
        gxs_xml_fail_at(xml, cursor->line, element->name, "%s: expected %zu value%s, found %zu", name, count,
                        gxs_plural(count), found);
    }
    return !xml->failed;
}

static word_cursor open_content(gxs_xml *xml, const gxs_xml_element *element) {
    return (word_cursor){xml, element, "value", element ? element->text : "", 0, element ? element->text_line : 0};
}

static void reject_range(const word_cursor *cursor, gxs_xml_range range) {
    gxs_buffer cause = {0};
    gxs_buffer_printf(&cause, "does not fit: it must be from ");
    gxs_xml_print_number(&cause, range.min / range.scale);
    gxs_buffer_printf(&cause, " to ");
    gxs_xml_print_number(&cause, range.max / range.scale);
    reject_word(cursor, gxs_buffer_text(&cause));
    gxs_buffer_free(&cause);
}

static bool read_number(const word_cursor *cursor, gxs_xml_range range, double *value) {
    double number = 0;
    if (gxs_scan_double(cursor->word, &number) != cursor->word + cursor->length) {
        reject_word(cursor, "is not a finite number");
    } else if (range.whole && number != floor(number)) {
        reject_word(cursor, "is not a whole number");
    } else if (round(number * range.scale) < range.min || round(number * range.scale) > range.max) {
        reject_range(cursor, range);
    } else {
        *value = number;
    }
    return !cursor->xml->failed;
}

void gxs_xml_print_number(gxs_buffer *text, double value) {
    enum { MILLION = 1000000 };
    long long millionths = (long long)round(fabs(value) * MILLION);
    gxs_buffer_printf(text, "%s%lld", value < 0 && millionths > 0 ? "-" : "", millionths / MILLION);
    int digits = 6;
    long long fraction = millionths % MILLION;
    for (; fraction > 0 && fraction % 10 == 0; fraction /= 10) {
        digits--;
    }
    if (fraction > 0) {
        gxs_buffer_printf(text, ".%0*lld", digits, fraction);
    }
}

bool gxs_xml_numbers(gxs_xml *xml, const gxs_xml_element *element, const char *name, gxs_xml_range range,
                     double *values, size_t count) {
    word_cursor cursor;
    if (!open_attribute(xml, element, name, count, &cursor)) {
        return false;
    }
    for (size_t i = 0; i < count && next_word(&cursor); i++) {
        read_number(&cursor, range, &values[i]);
    }
    return !xml->failed;
}

int gxs_xml_integer(gxs_xml *xml, const gxs_xml_element *element, const char *name, int min, int max, int fallback) {
    double value = fallback;
    gxs_xml_numbers(xml, element, name, GXS_XML_WHOLE(min, max), &value, 1);
    return (int)value;
}

uint16_t gxs_xml_pack_color(const double channels[3]) {
    return (uint16_t)(gxs_put(GXS_RED, (uint32_t)channels[0]) | gxs_put(GXS_GREEN, (uint32_t)channels[1]) |
                      gxs_put(GXS_BLUE, (uint32_t)channels[2]));
}

uint16_t gxs_xml_color(gxs_xml *xml, const gxs_xml_element *element, const char *name, uint16_t fallback) {
    double channels[3] = {0};
    return gxs_xml_numbers(xml, element, name, GXS_XML_CHANNEL, channels, 3) ? gxs_xml_pack_color(channels) : fallback;
}

static void read_choice(const word_cursor *cursor, const char *const *words, int *place) {
    for (int i = 0; words[i]; i++) {
        if (strlen(words[i]) == cursor->length && memcmp(words[i], cursor->word, cursor->length) == 0) {
            *place = i;
            return;
        }
    }
    gxs_buffer cause = {0};
    for (int i = 0; words[i]; i++) {
        gxs_buffer_printf(&cause, "%s%s", i == 0 ? "is not " : words[i + 1] ? ", " : " or ", words[i]);
    }
    reject_word(cursor, gxs_buffer_text(&cause));
    gxs_buffer_free(&cause);
}

void gxs_xml_choices(gxs_xml *xml, const gxs_xml_element *element, const char *name, const char *const *words,
                     int *places, size_t count) {
    word_cursor cursor;
    if (open_attribute(xml, element, name, count, &cursor)) {
        for (size_t i = 0; i < count && next_word(&cursor); i++) {
            read_choice(&cursor, words, &places[i]);
        }
    }
}

int gxs_xml_choice(gxs_xml *xml, const gxs_xml_element *element, const char *name, const char *const *words,
                   int fallback) {
    gxs_xml_choices(xml, element, name, words, &fallback, 1);
    return fallback;
}

bool gxs_xml_switch(gxs_xml *xml, const gxs_xml_element *element, const char *name, bool fallback) {
    return gxs_xml_choice(xml, element, name, gxs_xml_switch_words, fallback);
}

const char *const gxs_xml_switch_words[] = {"off", "on", NULL};

static int read_reference(gxs_xml *xml, const gxs_xml_element *element, const char *name, int lowest, size_t count,
                          const char *things) {
    int index = gxs_xml_integer(xml, element, name, INT_MIN, INT_MAX, lowest);
    if (element && (index < lowest || (index >= 0 && (size_t)index >= count))) {
        GXS_XML_FAIL_IN(xml, element, name, "%s: there is no number %d among the %zu %s", name, index, count, things);
    }
    return xml->failed ? lowest : index;
}

size_t gxs_xml_reference(gxs_xml *xml, const gxs_xml_element *element, const char *name, size_t count,
                         const char *things) {
    gxs_xml_need(xml, element, name);
    return (size_t)read_reference(xml, element, name, 0, count, things);
}

int gxs_xml_optional_reference(gxs_xml *xml, const gxs_xml_element *element, const char *name, size_t count,
                               const char *things) {
    return read_reference(xml, element, name, -1, count, things);
}

gxs_xml_values gxs_xml_content(gxs_xml *xml, const gxs_xml_element *element, gxs_xml_range range) {
    word_cursor cursor = open_content(xml, element);
    size_t count = count_words(cursor);
    double *values = gxs_xml_alloc(xml, count, sizeof *values);
    for (size_t i = 0; values && next_word(&cursor); i++) {
        read_number(&cursor, range, &values[i]);
    }
    return (gxs_xml_values){values, xml->failed ? 0 : count};
}

static void read_hex(const word_cursor *cursor, uint8_t *bytes, size_t size) {
    static const char DIGITS[] = "0123456789abcdefABCDEF";
    if (cursor->length > 2 * size || strspn(cursor->word, DIGITS) < cursor->length) {
        reject_word(cursor, size == 2 ? "is not a 16-bit hexadecimal number" : "is not a 32-bit hexadecimal number");
        return;
    }
    for (size_t i = 0; i < cursor->length; i++) {
        size_t place = (size_t)(strchr(DIGITS, cursor->word[cursor->length - 1 - i]) - DIGITS);
        bytes[i / 2] |= (uint8_t)((place < 16 ? place : place - 6) << (i % 2 * 4));
    }
}

gxs_bytes gxs_xml_hex_content(gxs_xml *xml, const gxs_xml_element *element, size_t word_size) {
    word_cursor cursor = open_content(xml, element);
    size_t count = count_words(cursor);
    uint8_t *bytes = gxs_xml_alloc(xml, count, word_size);
    for (size_t i = 0; bytes && next_word(&cursor); i++) {
        read_hex(&cursor, bytes + i * word_size, word_size);
    }
    return (gxs_bytes){bytes, xml->failed ? 0 : count * word_size};
}

/* An XML document as a tree, and its values as the intermediate files spell them.
 *
 * The first failure sticks: it records "NAME: line N: <element>: CAUSE", and nothing is read after it. Every
 * function takes a NULL element as one without attributes or children, so a caller may read a whole structure and
 * look at `failed` once. */
#ifndef GXS_NITRO_XML_H
#define GXS_NITRO_XML_H

#include "base/arena.h"
#include "gxscope/base.h"

enum { GXS_XML_MAX_SIZE = 64 << 20, GXS_XML_MAX_DEPTH = 32, GXS_XML_MAX_ELEMENTS = 2 << 20 };

typedef struct {
    const char *name, *value;
    unsigned line;
} gxs_xml_pair;

typedef struct gxs_xml_element {
    const char *name;
    const gxs_xml_pair *attributes; /* ends with one that has no name */
    const char *text;               /* empty for an element with children */
    unsigned line, text_line;
    struct gxs_xml_element *child, *next;
} gxs_xml_element;

typedef struct {
    const char *name; /* of the file, for messages */
    const gxs_xml_element *root;
    gxs_arena arena; /* holds the tree, and whatever is read out of it */
    bool bytewise;   /* the code page is unknown, so each byte is read as the character of that number */
    bool failed;
    gxs_notes *notes;
    gxs_error *error;
} gxs_xml;

/* Fills `root` from text that a zero byte follows. Unless `bytewise` is set it is UTF-8, whatever it declares. */
bool gxs_xml_parse(gxs_xml *xml, gxs_bytes text);

void gxs_xml_fail_at(gxs_xml *xml, unsigned line, const char *element, const char *format, ...) GXS_PRINTF(4);
#define GXS_XML_FAIL(xml, element, ...) gxs_xml_fail_at(xml, (element)->line, (element)->name, __VA_ARGS__)
#define GXS_XML_FAIL_IN(xml, element, attribute, ...)                                                                  \
    gxs_xml_fail_at(xml, gxs_xml_attribute_line(element, attribute), (element)->name, __VA_ARGS__)
void gxs_xml_warn(gxs_xml *xml, const gxs_xml_element *element, const char *format, ...) GXS_PRINTF(3);

/* Zeroed room in the document's arena, or NULL once the document has failed. */
void *gxs_xml_alloc(gxs_xml *xml, size_t count, size_t item_size);

/* ---- Elements */

bool gxs_xml_is(const gxs_xml_element *element, const char *name);

/* The one child of that name, or NULL. A second is a failure; for `need_child`, so is none. */
const gxs_xml_element *gxs_xml_child(gxs_xml *xml, const gxs_xml_element *parent, const char *name);
const gxs_xml_element *gxs_xml_need_child(gxs_xml *xml, const gxs_xml_element *parent, const char *name);

typedef struct {
    const gxs_xml_element **items;
    size_t count;
} gxs_xml_list;

/* The children of that name, as they stand in the file. They are counted: `size` attributes are often wrong. */
gxs_xml_list gxs_xml_children(gxs_xml *xml, const gxs_xml_element *parent, const char *name, size_t limit);

/* The children `name` of the child `name`_array, each at the place that its `index` gives. */
gxs_xml_list gxs_xml_array(gxs_xml *xml, const gxs_xml_element *parent, const char *name, size_t limit);

/* Puts each item of a list at the place that its `index` gives. */
gxs_xml_list gxs_xml_by_index(gxs_xml *xml, gxs_xml_list list);

/* ---- Values */

/* What a number must be: once multiplied by `scale` and rounded, from `min` to `max`. */
typedef struct {
    double scale;
    double min, max;
    bool whole;
} gxs_xml_range;

#define GXS_XML_WHOLE(min, max) ((gxs_xml_range){1, (double)(min), (double)(max), true})
#define GXS_XML_FX16 ((gxs_xml_range){4096, INT16_MIN, INT16_MAX, false})
#define GXS_XML_FX32 ((gxs_xml_range){4096, INT32_MIN, INT32_MAX, false})
#define GXS_XML_DEGREES ((gxs_xml_range){1, -1e9, 1e9, false})
#define GXS_XML_DIRECTION ((gxs_xml_range){512, -512, 512, false})
#define GXS_XML_CHANNEL GXS_XML_WHOLE(0, 31)

/* The text of an attribute, or NULL. For `need`, a missing one is a failure. */
const char *gxs_xml_attribute(const gxs_xml_element *element, const char *name);
unsigned gxs_xml_attribute_line(const gxs_xml_element *element, const char *name);
const char *gxs_xml_need(gxs_xml *xml, const gxs_xml_element *element, const char *name);

/* Exactly `count` numbers, unscaled. Returns false, and leaves `values` alone, if the attribute is missing. */
bool gxs_xml_numbers(gxs_xml *xml, const gxs_xml_element *element, const char *name, gxs_xml_range range,
                     double *values, size_t count);

/* These return `fallback` for a missing attribute. */
int gxs_xml_integer(gxs_xml *xml, const gxs_xml_element *element, const char *name, int min, int max, int fallback);
uint16_t gxs_xml_color(gxs_xml *xml, const gxs_xml_element *element, const char *name, uint16_t fallback);
bool gxs_xml_switch(gxs_xml *xml, const gxs_xml_element *element, const char *name, bool fallback);

/* The place of the attribute's word in `words`, which ends with NULL. */
int gxs_xml_choice(gxs_xml *xml, const gxs_xml_element *element, const char *name, const char *const *words,
                   int fallback);
void gxs_xml_choices(gxs_xml *xml, const gxs_xml_element *element, const char *name, const char *const *words,
                     int *places, size_t count);

/* The number of one of `count` things, which `things` names for the message: "materials". */
size_t gxs_xml_reference(gxs_xml *xml, const gxs_xml_element *element, const char *name, size_t count,
                         const char *things);

/* The same where -1, or no attribute, stands for none. */
int gxs_xml_optional_reference(gxs_xml *xml, const gxs_xml_element *element, const char *name, size_t count,
                               const char *things);

typedef struct {
    const double *items;
    size_t count;
} gxs_xml_values;

/* The numbers that an element holds as its text. */
gxs_xml_values gxs_xml_content(gxs_xml *xml, const gxs_xml_element *element, gxs_xml_range range);

/* The hexadecimal words that an element holds, each as `word_size` little-endian bytes. */
gxs_bytes gxs_xml_hex_content(gxs_xml *xml, const gxs_xml_element *element, size_t word_size);

extern const char *const gxs_xml_switch_words[]; /* off, on */

/* Appends a number with up to six decimals, whatever the locale. */
void gxs_xml_print_number(gxs_buffer *text, double value);

/* Three channels as RGB15. */
uint16_t gxs_xml_pack_color(const double channels[3]);

#endif

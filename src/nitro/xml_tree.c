/* Finding elements, and saying what is wrong with them. */
#include "nitro/xml.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void describe(gxs_error *message, const gxs_xml *xml, unsigned line, const char *element, const char *format,
                     va_list arguments) {
    char cause[sizeof message->text];
    vsnprintf(cause, sizeof cause, format, arguments);
    if (element) {
        gxs_error_set(message, "%s: line %u: <%.64s>: %s", xml->name, line, element, cause);
    } else {
        gxs_error_set(message, "%s: line %u: %s", xml->name, line, cause);
    }
}

void gxs_xml_fail_at(gxs_xml *xml, unsigned line, const char *element, const char *format, ...) {
    if (!xml->failed && xml->error) {
        va_list arguments;
        va_start(arguments, format);
        describe(xml->error, xml, line, element, format, arguments);
        va_end(arguments);
    }
    xml->failed = true;
}

void gxs_xml_warn(gxs_xml *xml, const gxs_xml_element *element, const char *format, ...) {
    if (xml->failed) {
        return;
    }
    gxs_error message;
    va_list arguments;
    va_start(arguments, format);
    describe(&message, xml, element->line, element->name, format, arguments);
    va_end(arguments);
    gxs_notes_add(xml->notes, GXS_NOTE_WARNING, "%s", message.text);
}

void *gxs_xml_alloc(gxs_xml *xml, size_t count, size_t item_size) {
    void *room = xml->failed ? NULL : gxs_arena_alloc(&xml->arena, count, item_size);
    if (!room && !xml->failed) {
        gxs_error_set(xml->error, "%s: out of memory", xml->name);
        xml->failed = true;
    }
    return room;
}

bool gxs_xml_is(const gxs_xml_element *element, const char *name) {
    return strcmp(element->name, name) == 0;
}

static const gxs_xml_element *find_from(const gxs_xml_element *element, const char *name) {
    while (element && !gxs_xml_is(element, name)) {
        element = element->next;
    }
    return element;
}

const gxs_xml_element *gxs_xml_child(gxs_xml *xml, const gxs_xml_element *parent, const char *name) {
    const gxs_xml_element *first = parent && !xml->failed ? find_from(parent->child, name) : NULL;
    const gxs_xml_element *second = first ? find_from(first->next, name) : NULL;
    if (second) {
        GXS_XML_FAIL(xml, second, "there is one already, on line %u", first->line);
        return NULL;
    }
    return first;
}

const gxs_xml_element *gxs_xml_need_child(gxs_xml *xml, const gxs_xml_element *parent, const char *name) {
    const gxs_xml_element *child = gxs_xml_child(xml, parent, name);
    if (parent && !child) {
        GXS_XML_FAIL(xml, parent, "<%s> is missing", name);
    }
    return child;
}

static gxs_xml_list new_list(gxs_xml *xml, size_t count) {
    const gxs_xml_element **items = gxs_xml_alloc(xml, count, sizeof(const gxs_xml_element *));
    return (gxs_xml_list){items, items ? count : 0};
}

gxs_xml_list gxs_xml_children(gxs_xml *xml, const gxs_xml_element *parent, const char *name, size_t limit) {
    const gxs_xml_element *first = parent ? find_from(parent->child, name) : NULL;
    size_t count = 0;
    for (const gxs_xml_element *child = first; child; child = find_from(child->next, name)) {
        if (++count > limit) {
            GXS_XML_FAIL(xml, child, "there are more than %zu of these, which is all that a G3D file holds", limit);
            break;
        }
    }
    gxs_xml_list list = new_list(xml, count);
    for (size_t i = 0; first && i < list.count; i++, first = find_from(first->next, name)) {
        list.items[i] = first;
    }
    return list;
}

gxs_xml_list gxs_xml_by_index(gxs_xml *xml, gxs_xml_list list) {
    gxs_xml_list placed = new_list(xml, list.count);
    for (size_t i = 0; i < placed.count && !xml->failed; i++) {
        int index = gxs_xml_integer(xml, list.items[i], "index", 0, (int)list.count - 1, (int)i);
        if (placed.items[index]) {
            GXS_XML_FAIL(xml, list.items[i], "index %d is taken, on line %u", index, placed.items[index]->line);
        }
        placed.items[index] = list.items[i];
    }
    return xml->failed ? (gxs_xml_list){0} : placed;
}

gxs_xml_list gxs_xml_array(gxs_xml *xml, const gxs_xml_element *parent, const char *name, size_t limit) {
    char array_name[64];
    snprintf(array_name, sizeof array_name, "%s_array", name);
    return gxs_xml_by_index(xml, gxs_xml_children(xml, gxs_xml_child(xml, parent, array_name), name, limit));
}

static const gxs_xml_pair *find_attribute(const gxs_xml_element *element, const char *name) {
    for (const gxs_xml_pair *pair = element ? element->attributes : NULL; pair && pair->name; pair++) {
        if (strcmp(pair->name, name) == 0) {
            return pair;
        }
    }
    return NULL;
}

const char *gxs_xml_attribute(const gxs_xml_element *element, const char *name) {
    const gxs_xml_pair *pair = find_attribute(element, name);
    return pair ? pair->value : NULL;
}

unsigned gxs_xml_attribute_line(const gxs_xml_element *element, const char *name) {
    const gxs_xml_pair *pair = find_attribute(element, name);
    return pair ? pair->line : element->line;
}

const char *gxs_xml_need(gxs_xml *xml, const gxs_xml_element *element, const char *name) {
    const char *value = gxs_xml_attribute(element, name);
    if (element && !value) {
        GXS_XML_FAIL(xml, element, "the attribute %s is missing", name);
    }
    return value;
}

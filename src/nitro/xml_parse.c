/* From text to a tree of elements, through Expat. */
#include "nitro/xml.h"

#include <expat.h>
#include <string.h>

typedef struct {
    gxs_xml_element *element;
    gxs_xml_element *last_child;
} open_element;

typedef struct {
    gxs_xml *xml;
    XML_Parser expat;
    const char *source;
    unsigned skipped_lines;
    size_t element_count;
    open_element open[GXS_XML_MAX_DEPTH];
    int depth;
    gxs_buffer text;   /* of the innermost element */
    unsigned text_end; /* the line that `text` has reached */
} tree_builder;

static unsigned current_line(const tree_builder *builder) {
    return builder->skipped_lines + (unsigned)XML_GetCurrentLineNumber(builder->expat);
}

static void stop_if_failed(tree_builder *builder) {
    if (builder->xml->failed) {
        XML_StopParser(builder->expat, XML_FALSE);
    }
}

static const char *copy_text(gxs_xml *xml, const char *text) {
    size_t size = strlen(text) + 1;
    char *copy = gxs_xml_alloc(xml, size, 1);
    return copy ? memcpy(copy, text, size) : "";
}

/* Files that were written from the format's description repeat its misprints. */
static const char *copy_name(gxs_xml *xml, const char *name) {
    static const struct {
        const char *printed, *meant;
    } misprints[] = {{"xzz", "xyz"}, {"idth", "width"}, {"img_idx", "image_idx"}, {"plt_idx", "palette_idx"}};
    for (size_t i = 0; i < GXS_COUNT(misprints); i++) {
        if (strcmp(name, misprints[i].printed) == 0) {
            return misprints[i].meant;
        }
    }
    return copy_text(xml, name);
}

/* Expat gives the line of a tag, but a tag may run over dozens. This moves past the next attribute of a
 * well-formed tag, and returns the line that its value starts on. */
static unsigned pass_attribute(const char **tag, unsigned *line) {
    const char *at = *tag;
    unsigned value_line = *line;
    for (char quote = 0; *at != quote; at++) {
        *line += *at == '\n' || (*at == '\r' && at[1] != '\n');
        if (!quote && (*at == '"' || *at == '\'')) {
            quote = *at;
            value_line = *line;
        }
    }
    *tag = at + 1;
    return value_line;
}

static const gxs_xml_pair *copy_attributes(const tree_builder *builder, const char **attributes, unsigned line) {
    gxs_xml *xml = builder->xml;
    const char *tag = builder->source + XML_GetCurrentByteIndex(builder->expat);
    size_t count = (size_t)XML_GetSpecifiedAttributeCount(builder->expat) / 2;
    gxs_xml_pair *copy = gxs_xml_alloc(xml, count + 1, sizeof *copy);
    for (size_t i = 0; copy && i < count; i++) {
        copy[i].name = copy_name(xml, attributes[2 * i]);
        copy[i].value = copy_text(xml, attributes[2 * i + 1]);
        copy[i].line = pass_attribute(&tag, &line);
    }
    return copy;
}

static void attach(tree_builder *builder, gxs_xml_element *element) {
    if (builder->depth == 0) {
        builder->xml->root = element;
    } else {
        open_element *parent = &builder->open[builder->depth - 1];
        *(parent->last_child ? &parent->last_child->next : &parent->element->child) = element;
        parent->last_child = element;
    }
    builder->open[builder->depth++] = (open_element){element, NULL};
}

static void XMLCALL on_start(void *context, const char *name, const char **attributes) {
    tree_builder *builder = context;
    gxs_xml *xml = builder->xml;
    unsigned line = current_line(builder);
    if (builder->depth == GXS_XML_MAX_DEPTH) {
        gxs_xml_fail_at(xml, line, name, "elements are nested more than %d deep", GXS_XML_MAX_DEPTH);
    }
    if (++builder->element_count > GXS_XML_MAX_ELEMENTS) {
        gxs_xml_fail_at(xml, line, name, "the file has more than %d elements", GXS_XML_MAX_ELEMENTS);
    }
    gxs_xml_element *element = gxs_xml_alloc(xml, 1, sizeof *element);
    if (element) {
        *element = (gxs_xml_element){.name = copy_name(xml, name), .text = "", .line = line, .text_line = line};
        element->attributes = copy_attributes(builder, attributes, line);
        attach(builder, element);
    }
    gxs_buffer_clear(&builder->text);
    stop_if_failed(builder);
}

static void XMLCALL on_text(void *context, const char *text, int length) {
    tree_builder *builder = context;
    if (builder->xml->failed || builder->open[builder->depth - 1].last_child) {
        return;
    }
    unsigned line = current_line(builder);
    if (builder->text.size == 0) {
        builder->open[builder->depth - 1].element->text_line = builder->text_end = line;
    }
    /* The line ends inside a comment are kept, so that the line of a value can be counted. */
    for (; builder->text_end < line; builder->text_end++) {
        gxs_buffer_u8(&builder->text, '\n');
    }
    gxs_buffer_append(&builder->text, text, (size_t)length);
    for (int i = 0; i < length; i++) {
        builder->text_end += text[i] == '\n';
    }
}

static void XMLCALL on_end(void *context, const char *name) {
    tree_builder *builder = context;
    if (builder->text.failed) {
        gxs_xml_fail_at(builder->xml, current_line(builder), name, "out of memory");
    }
    if (!builder->xml->failed) {
        gxs_xml_element *element = builder->open[--builder->depth].element;
        if (!element->child && builder->text.size > 0) {
            element->text = copy_text(builder->xml, gxs_buffer_text(&builder->text));
        }
    }
    stop_if_failed(builder);
}

/* Without a document type definition nothing is fetched and nothing expands. */
static void XMLCALL on_doctype(void *context, const char *name, const char *system_id, const char *public_id,
                               int has_declarations) {
    tree_builder *builder = context;
    (void)name;
    if (system_id || public_id || has_declarations) {
        gxs_xml_fail_at(builder->xml, current_line(builder), "!DOCTYPE",
                        "document type definitions and entities are not allowed");
        stop_if_failed(builder);
    }
}

/* XML allows nothing before the declaration and no end-of-file mark, but editors leave both. */
static gxs_bytes trim(gxs_bytes text, unsigned *skipped_lines) {
    enum { DOS_END_OF_FILE = 0x1A };
    for (; text.size > 0 && text.data[0] && strchr(" \t\r\n", text.data[0]); text.data++, text.size--) {
        *skipped_lines += text.data[0] == '\n';
    }
    while (text.size > 0 && (text.data[text.size - 1] == 0 || text.data[text.size - 1] == DOS_END_OF_FILE)) {
        text.size--;
    }
    return text;
}

static void report_syntax(tree_builder *builder, size_t source_size) {
    enum { MAX_QUOTED = 30 };
    enum XML_Error code = XML_GetErrorCode(builder->expat);
    const char *inside = builder->depth > 0 ? builder->open[builder->depth - 1].element->name : NULL;
    size_t at = (size_t)XML_GetCurrentByteIndex(builder->expat);
    if (code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN || at >= source_size) {
        gxs_xml_fail_at(builder->xml, current_line(builder), inside, "bad XML: the file ends too soon");
        return;
    }
    size_t length = strcspn(builder->source + at, "\r\n");
    gxs_xml_fail_at(builder->xml, current_line(builder), inside, "bad XML: %s, at \"%.*s\"", XML_ErrorString(code),
                    length < MAX_QUOTED ? (int)length : MAX_QUOTED, builder->source + at);
}

bool gxs_xml_parse(gxs_xml *xml, gxs_bytes text) {
    if (text.size > GXS_XML_MAX_SIZE) {
        gxs_xml_fail_at(xml, 1, NULL, "the text is longer than %d MiB", GXS_XML_MAX_SIZE >> 20);
        return false;
    }
    tree_builder builder = {.xml = xml, .expat = XML_ParserCreate(xml->bytewise ? "ISO-8859-1" : "UTF-8")};
    if (!builder.expat) {
        gxs_xml_fail_at(xml, 1, NULL, "out of memory");
        return false;
    }
    XML_SetUserData(builder.expat, &builder);
    XML_SetElementHandler(builder.expat, on_start, on_end);
    XML_SetCharacterDataHandler(builder.expat, on_text);
    XML_SetStartDoctypeDeclHandler(builder.expat, on_doctype);
    text = trim(text, &builder.skipped_lines);
    builder.source = (const char *)text.data;
    if (memchr(text.data, 0, text.size)) { /* Expat would take the text for UTF-16 */
        gxs_xml_fail_at(xml, 1, NULL, "bad XML: the text holds a zero byte");
    } else if (XML_Parse(builder.expat, builder.source, (int)text.size, XML_TRUE) != XML_STATUS_OK) {
        report_syntax(&builder, text.size);
    }
    XML_ParserFree(builder.expat);
    gxs_buffer_free(&builder.text);
    return !xml->failed;
}

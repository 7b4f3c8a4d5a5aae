/* Telling the formats apart, and taking a file from bytes to G3D. */
#include "nitro/import.h"

#include "gxscope/file.h"
#include "gxscope/text.h"
#include "text/peek.h"

#include <string.h>

enum { MAX_PROLOG_SIZE = 1 << 16 }; /* of what stands before the root element */

typedef struct {
    gxs_nitro_format format;
    void (*import)(gxs_nitro_import *import);
} format_row;

static const format_row rows[] = {
    {{"imd", "model", false, GXS_G3D_MODELS}, gxs_import_imd},
    {{"ica", "joint animation", false, GXS_G3D_JOINT}, gxs_import_ica},
    {{"iva", "visibility animation", false, GXS_G3D_VISIBILITY}, gxs_import_iva},
    {{"ima", "material colour animation", false, GXS_G3D_COLOR}, gxs_import_ima},
    {{"itp", "texture pattern animation", false, GXS_G3D_PATTERN}, gxs_import_itp},
    {{"ita", "texture SRT animation", false, GXS_G3D_SRT}, gxs_import_ita},
    {{"isd", "scene", true, GXS_G3D_KIND_COUNT}, NULL},
};

const char *const gxs_texmtx_words[] = {"maya", "si3d", "3dsmax", "xsi", NULL};

static const format_row *row_named(const char *name, size_t length) {
    for (size_t i = 0; i < GXS_COUNT(rows); i++) {
        if (strlen(rows[i].format.extension) == length && memcmp(rows[i].format.extension, name, length) == 0) {
            return &rows[i];
        }
    }
    return NULL;
}

static bool skip(const char **text, const char *prefix) {
    bool found = strncmp(*text, prefix, strlen(prefix)) == 0;
    *text += found ? strlen(prefix) : 0;
    return found;
}

/* Passes the declaration and any comments. A document type names the root element too. */
static const format_row *row_of_prolog(const char *text) {
    while (text) {
        text += strspn(text, " \t\n");
        const char *end = skip(&text, "<?") ? "?>" : skip(&text, "<!--") ? "-->" : NULL;
        if (!end) {
            bool named = skip(&text, "<!DOCTYPE") || skip(&text, "<");
            text += strspn(text, " \t\n");
            return named ? row_named(text, strcspn(text, " \t\n/>[")) : NULL;
        }
        text = strstr(text, end);
        text = text ? text + strlen(end) : NULL;
    }
    return NULL;
}

const gxs_nitro_format *gxs_nitro_identify(gxs_bytes bytes) {
    char first[2];
    gxs_text_peek(bytes, first, sizeof first);
    if (first[0] != '<') {
        return NULL;
    }
    char prolog[MAX_PROLOG_SIZE]; /* not allocated, since callers count on the same answer each time */
    gxs_text_peek(bytes, prolog, sizeof prolog);
    const format_row *row = row_of_prolog(prolog);
    return row ? &row->format : NULL;
}

/* Whether 8-bit text without a mark was neither UTF-8 nor Shift_JIS, so that decoding it replaced some bytes. */
static bool has_other_code_page(gxs_bytes bytes, const char *decoded) {
    static const char replacement[] = "\xEF\xBF\xBD";
    bool plain = bytes.size > 0 && bytes.data[0] < 0x80 && !memchr(bytes.data, 0, bytes.size);
    if (!plain || !strstr(decoded, replacement)) {
        return false;
    }
    for (size_t at = 0; at + strlen(replacement) <= bytes.size; at++) {
        if (memcmp(bytes.data + at, replacement, strlen(replacement)) == 0) {
            return false;
        }
    }
    return true;
}

const gxs_xml_element *gxs_nitro_open(gxs_xml *xml, gxs_bytes bytes) {
    gxs_buffer text = {0};
    bool decoded = gxs_text_decode(xml->name, bytes, &text, xml->error);
    xml->bytewise = decoded && has_other_code_page(bytes, gxs_buffer_text(&text));
    if (xml->bytewise) {
        gxs_buffer_clear(&text);
        gxs_buffer_append(&text, bytes.data, bytes.size);
        decoded = !text.failed || GXS_FAIL_MEMORY(xml->error);
    }
    xml->failed = !decoded || !gxs_xml_parse(xml, gxs_buffer_bytes(&text));
    gxs_buffer_free(&text);
    return gxs_xml_need_child(xml, xml->root, "body");
}

static gxs_g3d_name name_after_file(const char *path) {
    const char *name = gxs_path_name(path);
    gxs_buffer stem = {0};
    gxs_buffer_append(&stem, name, (size_t)(gxs_path_extension(name) - name));
    gxs_g3d_name result = gxs_g3d_encode_name(stem.size > 0 ? gxs_buffer_text(&stem) : name);
    gxs_buffer_free(&stem);
    return result;
}

static void convert(gxs_nitro_import *import, gxs_buffer *out) {
    gxs_xml *xml = import->xml;
    const format_row *row = row_named(xml->root->name, strlen(xml->root->name));
    if (!row || !row->import) {
        GXS_XML_FAIL(xml, xml->root, "this is neither a model nor an animation");
        return;
    }
    import->builder = gxs_g3d_builder_create(row->format.kind, NULL, NULL);
    if (!import->builder) {
        GXS_XML_FAIL(xml, xml->root, "out of memory");
        return;
    }
    row->import(import);
    gxs_error cause;
    if (!xml->failed && !gxs_g3d_builder_write(import->builder, out, &cause)) {
        GXS_XML_FAIL(xml, xml->root, "%s", cause.text);
    }
    gxs_g3d_builder_free(import->builder);
}

bool gxs_nitro_convert(const char *name, gxs_bytes bytes, gxs_buffer *out, const gxs_nitro_tracer *tracer,
                       gxs_notes *notes, gxs_error *error) {
    gxs_xml xml = {.name = name, .notes = notes, .error = error};
    gxs_nitro_import import = {.xml = &xml, .body = gxs_nitro_open(&xml, bytes), .name = name_after_file(name)};
    if (!xml.failed) {
        convert(&import, out);
    }
    bool ok = !xml.failed && (!tracer || gxs_nitro_trace_lines(&import, gxs_buffer_bytes(out), tracer));
    gxs_arena_free(&xml.arena);
    return ok;
}

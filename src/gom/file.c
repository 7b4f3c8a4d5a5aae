/* Telling the forms of GOM and MTA apart, and reading a file of any. */
#include "gom/gom.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const gxs_gom_matrix gxs_gom_identity = {.cells = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}};

const gxs_gom_material gxs_gom_default_material = {
    .name = "",
    .diffuse = {1, 1, 1},
    .specular = {0.04F, 0.04F, 0.04F},
    .shininess = 32,
    .opacity = 1,
    .maps = {"", "", "", ""},
};

static bool starts_with(gxs_bytes bytes, const char *text) {
    return bytes.size >= strlen(text) && memcmp(bytes.data, text, strlen(text)) == 0;
}

gxs_gom_form gxs_gom_form_of(gxs_bytes bytes) {
    if (starts_with(bytes, "GOMB")) {
        return GXS_GOM_BINARY;
    }
    if (starts_with(bytes, "MTAB") || starts_with(bytes, "MTAT")) {
        return GXS_GOM_MTA;
    }
    return gxs_gom_looks_like_text(bytes) ? GXS_GOM_TEXT : GXS_GOM_UNKNOWN;
}

static bool load(const char *name, gxs_bytes bytes, gxs_gom *gom, gxs_notes *notes, gxs_error *error) {
    gom->name = gxs_arena_copy(&gom->arena, name, strlen(name));
    if (!gom->name) {
        return GXS_FAIL_MEMORY(error);
    }
    if (gom->form == GXS_GOM_UNKNOWN) {
        return GXS_GOM_FAIL(gom, 0, error, "this is neither a GOM nor an MTA file");
    }
    bool parsed = gom->form == GXS_GOM_TEXT ? gxs_gom_parse_text(gom, bytes, notes, error)
                                            : gxs_gom_parse_binary(gom, bytes, notes, error);
    return parsed && gxs_gom_validate(gom, error) && (gom->form == GXS_GOM_MTA || gxs_gom_sign_skeleton(gom, error));
}

bool gxs_gom_read(const char *name, gxs_bytes bytes, gxs_gom *gom, gxs_notes *notes, gxs_error *error) {
    *gom = (gxs_gom){.form = gxs_gom_form_of(bytes)};
    if (!load(name, bytes, gom, notes, error)) {
        gxs_gom_free(gom);
        return false;
    }
    return true;
}

void gxs_gom_free(gxs_gom *gom) {
    gxs_arena_free(&gom->arena);
    *gom = (gxs_gom){0};
}

void gxs_gom_fail(const gxs_gom *gom, size_t place, gxs_error *error, const char *format, ...) {
    gxs_error cause;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause.text, sizeof cause.text, format, arguments);
    va_end(arguments);
    gxs_error_set(error, gom->form == GXS_GOM_TEXT ? "%s: line %zu: %s" : "%s: offset 0x%zx: %s", gom->name, place,
                  cause.text);
}

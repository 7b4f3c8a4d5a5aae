/* GOMT0001: `name = value` pairs in braces, and lists in brackets. */
#include "gxscope/text.h"
#include "gom/lexer.h"
#include "gom/text_layout.h"
#include "text/peek.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    MAX_SHOWN = 40,   /* characters of a token in a message */
    PEEK_SIZE = 8192, /* within which the first word must come */
};

typedef struct {
    gxs_gom_lexer token;
    gxs_gom *gom;
    gxs_notes *notes;
    gxs_error *error;
} parser;

#define FAIL(p, ...) GXS_GOM_FAIL((p)->gom, (p)->token.line, (p)->error, __VA_ARGS__)

/* ---- Tokens */

static int shown_length(const parser *p) {
    return p->token.length < MAX_SHOWN ? (int)p->token.length : MAX_SHOWN;
}

static bool unexpected(parser *p, const char *wanted, const char *owner) {
    if (p->token.kind == GXS_GOM_BAD) {
        return FAIL(p, "\"%.*s\": %s", shown_length(p), p->token.text, p->token.fault);
    }
    if (p->token.kind == GXS_GOM_END) {
        return FAIL(p, "the file ends where %s needs %s", owner, wanted);
    }
    return FAIL(p, "%s needs %s, not \"%.*s\"", owner, wanted, shown_length(p), p->token.text);
}

static bool accept(parser *p, int kind) {
    if (p->token.kind != kind) {
        return false;
    }
    gxs_gom_lexer_next(&p->token);
    return true;
}

static bool expect(parser *p, char mark, const char *owner) {
    return accept(p, mark) || unexpected(p, (char[]){'"', mark, '"', '\0'}, owner);
}

static int next_kind(const parser *p) {
    gxs_gom_lexer ahead = p->token;
    gxs_gom_lexer_next(&ahead);
    return ahead.kind;
}

/* ---- Single values */

static bool read_number(parser *p, const char *name, gxs_gomt_type type, void *out) {
    if (p->token.kind != GXS_GOM_NUMBER) {
        return unexpected(p, "a number", name);
    }
    double value = p->token.number;
    if (type == GOMT_FLOAT) {
        if (fabs(value) > FLT_MAX) {
            return unexpected(p, "a number that fits a 32-bit float", name);
        }
        *(float *)out = (float)value;
    } else {
        if (value != floor(value) || value < (type == GOMT_INTEGER ? INT32_MIN : 0) || value > INT32_MAX) {
            return unexpected(p, type == GOMT_INTEGER ? "a whole number" : "a whole number from 0 to 2147483647", name);
        }
        *(int32_t *)out = (int32_t)value;
    }
    return accept(p, GXS_GOM_NUMBER);
}

static bool read_string(parser *p, const char *name, const char **out) {
    if (p->token.kind != GXS_GOM_STRING) {
        return unexpected(p, "a string in double quotes", name);
    }
    if (p->token.length > GXS_GOM_MAX_STRING) {
        return FAIL(p, "the string is over the limit of %d bytes", GXS_GOM_MAX_STRING);
    }
    char *text = gxs_arena_copy(&p->gom->arena, p->token.text, p->token.length);
    if (!text) {
        return GXS_FAIL_MEMORY(p->error);
    }
    *out = text;
    /* Any other backslash stands for itself, as in a Windows path. */
    for (const char *from = text; *from; from++) {
        from += *from == '\\' && (from[1] == '"' || from[1] == '\\');
        *text++ = *from;
    }
    *text = '\0';
    return accept(p, GXS_GOM_STRING);
}

/* ---- Lists */

static size_t item_size(const gxs_gomt_field *list) {
    if (list->type == GOMT_OBJECTS) {
        return list->record->size;
    }
    return list->type == GOMT_INDICES ? sizeof(gxs_gom_index) : sizeof(gxs_gom_matrix);
}

/* Puts the number that is `position`th in the field where it belongs. */
static bool add_number(parser *p, const gxs_gomt_field *list, size_t position, gxs_buffer *items) {
    enum { CELLS = GXS_COUNT(gxs_gom_identity.cells) };
    if (list->type == GOMT_INDICES) {
        gxs_gom_index *index = (void *)gxs_buffer_extend(items, sizeof *index);
        if (!index) {
            return GXS_FAIL_MEMORY(p->error);
        }
        index->place = p->token.line;
        return read_number(p, list->name, GOMT_UNSIGNED, &index->vertex);
    }
    if (list->type == GOMT_MATRIX || list->type == GOMT_MATRICES) {
        if (position % CELLS == 0) {
            gxs_buffer_append(items, &(gxs_gom_matrix){.place = p->token.line}, sizeof(gxs_gom_matrix));
        }
        gxs_gom_matrix *matrices = (void *)items->data;
        return items->failed
                   ? GXS_FAIL_MEMORY(p->error)
                   : read_number(p, list->name, GOMT_FLOAT, &matrices[position / CELLS].cells[position % CELLS]);
    }
    void *value = gxs_buffer_extend(items, sizeof(float));
    return value ? read_number(p, list->name, list->type == GOMT_BONES ? GOMT_UNSIGNED : GOMT_FLOAT, value)
                 : GXS_FAIL_MEMORY(p->error);
}

static bool check_number_count(parser *p, const gxs_gomt_field *list, size_t line, size_t count) {
    const size_t cells = GXS_COUNT(gxs_gom_identity.cells);
    size_t wanted = list->type == GOMT_MATRIX ? cells : list->count;
    const char *how = "";
    bool right = count == wanted;
    if (list->type == GOMT_MATRICES) {
        how = "a multiple of ";
        wanted = cells;
        right = count % cells == 0;
    } else if (list->type != GOMT_MATRIX && list->type != GOMT_VECTOR) {
        how = "at most ";
        right = count <= wanted;
    }
    return right ||
           GXS_GOM_FAIL(p->gom, line, p->error, "%s needs %s%zu numbers, not %zu", list->name, how, wanted, count);
}

/* Numbers in brackets, which may nest freely: a matrix can be written by rows. As in the format's document, a list of
 * matrices needs no brackets around the whole. */
static bool read_numbers(parser *p, const gxs_gomt_field *list, gxs_buffer *items) {
    size_t line = p->token.line;
    size_t count = 0;
    if (!expect(p, '[', list->name)) {
        return false;
    }
    for (size_t depth = 1; depth > 0 || (list->type == GOMT_MATRICES && p->token.kind == '[');) {
        if (accept(p, '[')) {
            depth++;
            continue;
        }
        if (accept(p, ']')) {
            depth--;
        } else if (!add_number(p, list, count++, items)) {
            return false;
        }
        if (depth > 0 || next_kind(p) == '[') {
            accept(p, ',');
        }
    }
    return check_number_count(p, list, line, count);
}

static bool read_object(parser *p, const gxs_gomt_record *type, uint8_t *record);

static bool read_objects(parser *p, const gxs_gomt_field *list, gxs_buffer *items) {
    if (!expect(p, '[', list->name)) {
        return false;
    }
    for (; !accept(p, ']'); accept(p, ',')) {
        uint8_t *record = gxs_buffer_extend(items, list->record->size);
        if (!record) {
            return GXS_FAIL_MEMORY(p->error);
        }
        if (list->record->defaults) {
            memcpy(record, list->record->defaults, list->record->size);
        }
        memcpy(record, &p->token.line, sizeof(size_t));
        if (!read_object(p, list->record, record)) {
            return false;
        }
    }
    return true;
}

static bool keep_list(parser *p, const gxs_gomt_field *list, size_t line, gxs_buffer *items, uint8_t *record) {
    size_t count = items->size / item_size(list);
    if (count > list->count) {
        return GXS_GOM_FAIL(p->gom, line, p->error, "%zu %s are over the limit of %zu", count, list->name, list->count);
    }
    void *copy = gxs_arena_take(&p->gom->arena, items);
    memcpy(record + list->offset, &copy, sizeof copy);
    memcpy(record + list->count_offset, &count, sizeof count);
    return copy || GXS_FAIL_MEMORY(p->error);
}

static bool read_list(parser *p, const gxs_gomt_field *list, uint8_t *record) {
    size_t line = p->token.line;
    gxs_buffer items = {0};
    bool done = list->type == GOMT_OBJECTS ? read_objects(p, list, &items) : read_numbers(p, list, &items);
    if (done && list->type >= GOMT_OBJECTS) {
        done = keep_list(p, list, line, &items, record);
    } else if (done) {
        memcpy(record + list->offset, gxs_buffer_text(&items), items.size);
    }
    gxs_buffer_free(&items);
    return done;
}

/* ---- Objects */

static bool read_value(parser *p, const gxs_gomt_field *wanted, uint8_t *record) {
    switch (wanted->type) {
    case GOMT_INTEGER:
    case GOMT_UNSIGNED:
    case GOMT_FLOAT:
        return read_number(p, wanted->name, wanted->type, record + wanted->offset);
    case GOMT_STRING:
        return read_string(p, wanted->name, (void *)(record + wanted->offset));
    case GOMT_GROUP:
        return read_object(p, wanted->record, record);
    default:
        return read_list(p, wanted, record);
    }
}

static bool skip_value(parser *p, const char *owner) {
    size_t depth = 0;
    do {
        int kind = p->token.kind;
        bool closes = kind == '}' || kind == ']';
        if (kind == GXS_GOM_END || kind == GXS_GOM_BAD || (closes && depth == 0)) {
            return unexpected(p, "the rest of a value", owner);
        }
        depth += (kind == '{' || kind == '[') - closes;
        accept(p, kind);
    } while (depth > 0);
    return true;
}

/* `seen` has a bit for each field of the type. */
static bool read_pair(parser *p, const gxs_gomt_record *type, uint8_t *record, unsigned *seen) {
    if (p->token.kind != GXS_GOM_WORD) {
        return unexpected(p, "the name of a field", type->what);
    }
    size_t index = 0;
    while (index < type->field_count && !gxs_gom_lexer_is(&p->token, type->fields[index].name)) {
        index++;
    }
    if (index == type->field_count) {
        gxs_notes_add(p->notes, GXS_NOTE_WARNING, "%s: the unknown field \"%.*s\" of %s is ignored", p->gom->name,
                      shown_length(p), p->token.text, type->what);
        return accept(p, GXS_GOM_WORD) && expect(p, '=', type->what) && skip_value(p, type->what);
    }
    const gxs_gomt_field *found = &type->fields[index];
    if (*seen & 1U << index) {
        return FAIL(p, "%s has %s twice", type->what, found->name);
    }
    *seen |= 1U << index;
    return accept(p, GXS_GOM_WORD) && expect(p, '=', found->name) && read_value(p, found, record);
}

static bool read_pairs(parser *p, const gxs_gomt_record *type, uint8_t *record, int closer) {
    size_t line = p->token.line;
    unsigned seen = 0;
    for (; !accept(p, closer); accept(p, ',')) {
        if (!read_pair(p, type, record, &seen)) {
            return false;
        }
    }
    for (size_t i = 0; i < type->field_count; i++) {
        if (type->fields[i].required && !(seen & 1U << i)) {
            return GXS_GOM_FAIL(p->gom, line, p->error, "%s has no %s", type->what, type->fields[i].name);
        }
    }
    return true;
}

static bool read_object(parser *p, const gxs_gomt_record *type, uint8_t *record) {
    return expect(p, '{', type->what) && read_pairs(p, type, record, '}');
}

/* ---- The file */

static bool is_magic(const gxs_gom_lexer *token) {
    return token->kind == GXS_GOM_WORD && token->length >= 4 && memcmp(token->text, "GOMT", 4) == 0;
}

bool gxs_gom_looks_like_text(gxs_bytes bytes) {
    char start[PEEK_SIZE];
    gxs_text_peek(bytes, start, sizeof start);
    parser p = {.token = gxs_gom_lexer_open(start)};
    for (size_t i = 0; i < gxs_gomt_file.field_count; i++) {
        if (gxs_gom_lexer_is(&p.token, gxs_gomt_file.fields[i].name)) {
            return next_kind(&p) == '=';
        }
    }
    return is_magic(&p.token);
}

static bool parse(gxs_gom *gom, const char *text, gxs_notes *notes, gxs_error *error) {
    gxs_gomt_document file = {.gom = *gom, .stated_bones = -1};
    parser p = {gxs_gom_lexer_open(text), &file.gom, notes, error};
    if (gxs_gom_lexer_is(&p.token, "GOMT0001")) {
        accept(&p, GXS_GOM_WORD);
    } else if (is_magic(&p.token)) {
        return FAIL(&p, "unsupported format %.*s: only GOMT0001 is supported", shown_length(&p), p.token.text);
    }
    bool parsed = read_pairs(&p, &gxs_gomt_file, (uint8_t *)&file, GXS_GOM_END);
    *gom = file.gom;
    if (parsed && file.stated_bones >= 0 && (size_t)file.stated_bones != gom->bone_count) {
        return GXS_GOM_FAIL(gom, gom->bone_count ? gom->bones[0].place : 1, error,
                            "boneCount is %d, and the list has %zu bones", (int)file.stated_bones, gom->bone_count);
    }
    return parsed;
}

bool gxs_gom_parse_text(gxs_gom *gom, gxs_bytes bytes, gxs_notes *notes, gxs_error *error) {
    gxs_buffer text = {0};
    bool parsed = gxs_text_decode(gom->name, bytes, &text, error) && parse(gom, gxs_buffer_text(&text), notes, error);
    gxs_buffer_free(&text);
    return parsed;
}

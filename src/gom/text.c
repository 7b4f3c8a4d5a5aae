/* GOMT0001: `name = value` pairs in braces, and lists in brackets. The tables say where each value goes. */
#include "gxscope/text.h"
#include "gom/gom.h"
#include "gom/lexer.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    MAX_SHOWN = 40,   /* characters of a token in a message */
    PEEK_SIZE = 8192, /* within which the first word must come */
};

typedef enum {
    INTEGER,  /* int32_t */
    UNSIGNED, /* uint32_t */
    FLOAT,
    STRING,
    VECTOR,  /* exactly `count` floats */
    WEIGHTS, /* up to `count` floats */
    BONES,   /* up to `count` uint32_t */
    MATRIX,
    GROUP,    /* an object whose fields belong to the record around it */
    OBJECTS,  /* lists of at most `count`: of records, */
    INDICES,  /* of gxs_gom_index, */
    MATRICES, /* and of gxs_gom_matrix */
} value_type;

typedef struct record_type record_type;

typedef struct {
    const char *name;
    value_type type;
    bool required;
    size_t offset;
    size_t count;
    const record_type *record;
    size_t count_offset; /* of a list's size_t */
} field;

/* A record in a list starts with its place. */
struct record_type {
    const char *what;
    const field *fields;
    size_t field_count;
    size_t size;
    const void *defaults; /* NULL for zeros */
};

typedef struct {
    gxs_gom gom;
    int32_t stated_bones; /* or -1 */
} document;

#define VALUE(record, member, value_type) .type = (value_type), .offset = offsetof(record, member)
#define LIST(record, member, counter, value_type, limit)                                                               \
    VALUE(record, member, value_type), .count = (limit), .count_offset = offsetof(record, counter)
#define RECORD(what, fields, record, defaults)                                                                         \
    { what, fields, GXS_COUNT(fields), sizeof(record), defaults }

static const field bone_fields[] = {
    {"parent", VALUE(gxs_gom_bone, parent, INTEGER), .required = true},
    {"name", VALUE(gxs_gom_bone, name, STRING)},
    {"path", VALUE(gxs_gom_bone, path, STRING), .required = true},
    {"bindLocal", VALUE(gxs_gom_bone, bind, MATRIX), .required = true},
};
static const record_type bone = RECORD("a bone", bone_fields, gxs_gom_bone, &(const gxs_gom_bone){.name = ""});

static const field skeleton_fields[] = {
    {"boneCount", VALUE(document, stated_bones, UNSIGNED)},
    {"bones", LIST(document, gom.bones, gom.bone_count, OBJECTS, GXS_GOM_MAX_BONES), .record = &bone},
};
static const record_type skeleton = RECORD("Skeleton", skeleton_fields, document, NULL);

static const field phong_fields[] = {
    {"kd", VALUE(gxs_gom_material, diffuse, VECTOR), .count = 3},
    {"ks", VALUE(gxs_gom_material, specular, VECTOR), .count = 3},
    {"ke", VALUE(gxs_gom_material, emission, VECTOR), .count = 3},
    {"shininess", VALUE(gxs_gom_material, shininess, FLOAT)},
    {"opacity", VALUE(gxs_gom_material, opacity, FLOAT)},
};
static const record_type phong = RECORD("phong", phong_fields, gxs_gom_material, NULL);

static const field map_fields[] = {
    {"diffuse", VALUE(gxs_gom_material, maps[GXS_GOM_DIFFUSE], STRING)},
    {"normal", VALUE(gxs_gom_material, maps[GXS_GOM_NORMAL], STRING)},
    {"specular", VALUE(gxs_gom_material, maps[GXS_GOM_SPECULAR], STRING)},
    {"emissive", VALUE(gxs_gom_material, maps[GXS_GOM_EMISSIVE], STRING)},
};
static const record_type maps = RECORD("maps", map_fields, gxs_gom_material, NULL);

static const field material_fields[] = {
    {"name", VALUE(gxs_gom_material, name, STRING)},
    {"phong", .type = GROUP, .record = &phong},
    {"maps", .type = GROUP, .record = &maps},
};
static const record_type material = RECORD("a material", material_fields, gxs_gom_material, &gxs_gom_default_material);

static const field vertex_fields[] = {
    {"p", VALUE(gxs_gom_vertex, position, VECTOR), .count = 3, .required = true},
    {"n", VALUE(gxs_gom_vertex, normal, VECTOR), .count = 3},
    {"t", VALUE(gxs_gom_vertex, tangent, VECTOR), .count = 4},
    {"uv", VALUE(gxs_gom_vertex, uv, VECTOR), .count = 2},
    {"bi", VALUE(gxs_gom_vertex, bones, BONES), .count = GXS_GOM_INFLUENCES},
    {"bw", VALUE(gxs_gom_vertex, weights, WEIGHTS), .count = GXS_GOM_INFLUENCES},
};
static const record_type vertex = RECORD("a vertex", vertex_fields, gxs_gom_vertex, NULL);

static const field submesh_fields[] = {
    {"materialIndex", VALUE(gxs_gom_submesh, material, UNSIGNED), .required = true},
    {"indexStart", VALUE(gxs_gom_submesh, start, UNSIGNED), .required = true},
    {"indexCount", VALUE(gxs_gom_submesh, count, UNSIGNED), .required = true},
};
static const record_type submesh = RECORD("a submesh", submesh_fields, gxs_gom_submesh, NULL);

static const field mesh_fields[] = {
    {"name", VALUE(gxs_gom_mesh, name, STRING)},
    {"meshBindGeoToModel", VALUE(gxs_gom_mesh, to_model, MATRIX)},
    {"vertices", LIST(gxs_gom_mesh, vertices, vertex_count, OBJECTS, GXS_GOM_MAX_VERTICES), .required = true,
     .record = &vertex},
    {"indices", LIST(gxs_gom_mesh, indices, index_count, INDICES, GXS_GOM_MAX_INDICES), .required = true},
    {"submeshes", LIST(gxs_gom_mesh, submeshes, submesh_count, OBJECTS, GXS_GOM_MAX_SUBMESHES), .required = true,
     .record = &submesh},
    {"inverseBind", LIST(gxs_gom_mesh, inverse_binds, inverse_bind_count, MATRICES, GXS_GOM_MAX_BONES)},
    {"bindLocal", LIST(gxs_gom_mesh, binds, bind_count, MATRICES, GXS_GOM_MAX_BONES)},
};
static const gxs_gom_mesh default_mesh = {.name = "", .to_model.cells = {[0] = 1, [5] = 1, [10] = 1, [15] = 1}};
static const record_type mesh = RECORD("a mesh", mesh_fields, gxs_gom_mesh, &default_mesh);

static const field vector_key_fields[] = {
    {"time", VALUE(gxs_gom_key, time, FLOAT), .required = true},
    {"value", VALUE(gxs_gom_key, value, VECTOR), .count = 3, .required = true},
};
static const record_type vector_key = RECORD("a key", vector_key_fields, gxs_gom_key, NULL);

static const field rotation_key_fields[] = {
    {"time", VALUE(gxs_gom_key, time, FLOAT), .required = true},
    {"value", VALUE(gxs_gom_key, value, VECTOR), .count = 4, .required = true},
};
static const record_type rotation_key = RECORD("a key", rotation_key_fields, gxs_gom_key, NULL);

#define KEYS(channel) LIST(gxs_gom_track, keys[channel], key_counts[channel], OBJECTS, GXS_GOM_MAX_KEYS)
static const field track_fields[] = {
    {"boneIndex", VALUE(gxs_gom_track, bone, UNSIGNED), .required = true},
    {"trKeys", KEYS(GXS_GOM_TRANSLATION), .record = &vector_key},
    {"rotKeys", KEYS(GXS_GOM_ROTATION), .record = &rotation_key},
    {"scKeys", KEYS(GXS_GOM_SCALE), .record = &vector_key},
};
static const record_type track = RECORD("a track", track_fields, gxs_gom_track, NULL);

static const field clip_fields[] = {
    {"name", VALUE(gxs_gom_clip, name, STRING), .required = true},
    {"duration", VALUE(gxs_gom_clip, duration, FLOAT), .required = true},
    {"rootBoneIndex", VALUE(gxs_gom_clip, root_bone, INTEGER)},
    {"interpMode", VALUE(gxs_gom_clip, interpolation, UNSIGNED)},
    {"flags", VALUE(gxs_gom_clip, flags, UNSIGNED)},
    {"tracks", LIST(gxs_gom_clip, tracks, track_count, OBJECTS, GXS_GOM_MAX_TRACKS), .record = &track},
};
static const gxs_gom_clip default_clip = {.root_bone = -1, .interpolation = GXS_GOM_LINEAR_SLERP};
static const record_type clip = RECORD("a clip", clip_fields, gxs_gom_clip, &default_clip);

#define SECTION(member, counter, limit) LIST(document, gom.member, gom.counter, OBJECTS, limit)
static const field sections[] = {
    {"Skeleton", .type = GROUP, .record = &skeleton},
    {"MaterialSlots", SECTION(materials, material_count, GXS_GOM_MAX_MATERIALS), .required = true, .record = &material},
    {"Meshes", SECTION(meshes, mesh_count, GXS_GOM_MAX_MESHES), .required = true, .record = &mesh},
    {"Animations", SECTION(clips, clip_count, GXS_GOM_MAX_CLIPS), .record = &clip},
};
static const record_type whole_file = RECORD("the file", sections, document, NULL);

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

static bool read_number(parser *p, const char *name, value_type type, void *out) {
    if (p->token.kind != GXS_GOM_NUMBER) {
        return unexpected(p, "a number", name);
    }
    double value = p->token.number;
    if (type == FLOAT) {
        if (fabs(value) > FLT_MAX) {
            return unexpected(p, "a number that fits a 32-bit float", name);
        }
        *(float *)out = (float)value;
    } else {
        if (value != floor(value) || value < (type == INTEGER ? INT32_MIN : 0) || value > INT32_MAX) {
            return unexpected(p, type == INTEGER ? "a whole number" : "a whole number from 0 to 2147483647", name);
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

static size_t item_size(const field *list) {
    if (list->type == OBJECTS) {
        return list->record->size;
    }
    return list->type == INDICES ? sizeof(gxs_gom_index) : sizeof(gxs_gom_matrix);
}

/* Puts the number that is `position`th in the field where it belongs. */
static bool add_number(parser *p, const field *list, size_t position, gxs_buffer *items) {
    enum { CELLS = GXS_COUNT(gxs_gom_identity.cells) };
    if (list->type == INDICES) {
        gxs_gom_index *index = (void *)gxs_buffer_extend(items, sizeof *index);
        if (!index) {
            return GXS_FAIL_MEMORY(p->error);
        }
        index->place = p->token.line;
        return read_number(p, list->name, UNSIGNED, &index->vertex);
    }
    if (list->type == MATRIX || list->type == MATRICES) {
        if (position % CELLS == 0) {
            gxs_buffer_append(items, &(gxs_gom_matrix){.place = p->token.line}, sizeof(gxs_gom_matrix));
        }
        gxs_gom_matrix *matrices = (void *)items->data;
        return items->failed ? GXS_FAIL_MEMORY(p->error)
                             : read_number(p, list->name, FLOAT, &matrices[position / CELLS].cells[position % CELLS]);
    }
    void *value = gxs_buffer_extend(items, sizeof(float));
    return value ? read_number(p, list->name, list->type == BONES ? UNSIGNED : FLOAT, value)
                 : GXS_FAIL_MEMORY(p->error);
}

static bool check_number_count(parser *p, const field *list, size_t line, size_t count) {
    const size_t cells = GXS_COUNT(gxs_gom_identity.cells);
    size_t wanted = list->type == MATRIX ? cells : list->count;
    const char *how = "";
    bool right = count == wanted;
    if (list->type == MATRICES) {
        how = "a multiple of ";
        wanted = cells;
        right = count % cells == 0;
    } else if (list->type != MATRIX && list->type != VECTOR) {
        how = "at most ";
        right = count <= wanted;
    }
    return right ||
           GXS_GOM_FAIL(p->gom, line, p->error, "%s needs %s%zu numbers, not %zu", list->name, how, wanted, count);
}

/* Numbers in brackets, which may nest freely: a matrix can be written by rows. As in the format's document, a list of
 * matrices needs no brackets around the whole. */
static bool read_numbers(parser *p, const field *list, gxs_buffer *items) {
    size_t line = p->token.line;
    size_t count = 0;
    if (!expect(p, '[', list->name)) {
        return false;
    }
    for (size_t depth = 1; depth > 0 || (list->type == MATRICES && p->token.kind == '[');) {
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

static bool read_object(parser *p, const record_type *type, uint8_t *record);

static bool read_objects(parser *p, const field *list, gxs_buffer *items) {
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

static bool keep_list(parser *p, const field *list, size_t line, gxs_buffer *items, uint8_t *record) {
    size_t count = items->size / item_size(list);
    if (count > list->count) {
        return GXS_GOM_FAIL(p->gom, line, p->error, "%zu %s are over the limit of %zu", count, list->name, list->count);
    }
    void *copy = gxs_arena_take(&p->gom->arena, items);
    memcpy(record + list->offset, &copy, sizeof copy);
    memcpy(record + list->count_offset, &count, sizeof count);
    return copy || GXS_FAIL_MEMORY(p->error);
}

static bool read_list(parser *p, const field *list, uint8_t *record) {
    size_t line = p->token.line;
    gxs_buffer items = {0};
    bool done = list->type == OBJECTS ? read_objects(p, list, &items) : read_numbers(p, list, &items);
    if (done && list->type >= OBJECTS) {
        done = keep_list(p, list, line, &items, record);
    } else if (done) {
        memcpy(record + list->offset, gxs_buffer_text(&items), items.size);
    }
    gxs_buffer_free(&items);
    return done;
}

/* ---- Objects */

static bool read_value(parser *p, const field *wanted, uint8_t *record) {
    switch (wanted->type) {
    case INTEGER:
    case UNSIGNED:
    case FLOAT:
        return read_number(p, wanted->name, wanted->type, record + wanted->offset);
    case STRING:
        return read_string(p, wanted->name, (void *)(record + wanted->offset));
    case GROUP:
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
static bool read_pair(parser *p, const record_type *type, uint8_t *record, unsigned *seen) {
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
    const field *found = &type->fields[index];
    if (*seen & 1U << index) {
        return FAIL(p, "%s has %s twice", type->what, found->name);
    }
    *seen |= 1U << index;
    return accept(p, GXS_GOM_WORD) && expect(p, '=', found->name) && read_value(p, found, record);
}

static bool read_pairs(parser *p, const record_type *type, uint8_t *record, int closer) {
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

static bool read_object(parser *p, const record_type *type, uint8_t *record) {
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
    for (size_t i = 0; i < GXS_COUNT(sections); i++) {
        if (gxs_gom_lexer_is(&p.token, sections[i].name)) {
            return next_kind(&p) == '=';
        }
    }
    return is_magic(&p.token);
}

static bool parse(gxs_gom *gom, const char *text, gxs_notes *notes, gxs_error *error) {
    document file = {.gom = *gom, .stated_bones = -1};
    parser p = {gxs_gom_lexer_open(text), &file.gom, notes, error};
    if (gxs_gom_lexer_is(&p.token, "GOMT0001")) {
        accept(&p, GXS_GOM_WORD);
    } else if (is_magic(&p.token)) {
        return FAIL(&p, "unsupported format %.*s: only GOMT0001 is supported", shown_length(&p), p.token.text);
    }
    bool parsed = read_pairs(&p, &whole_file, (uint8_t *)&file, GXS_GOM_END);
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

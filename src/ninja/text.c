/* The text front end: assembles declarations into the memory image that a C compiler would make of them. */
#include "ninja/numbers.h"
#include "ninja/objects.h"

#include "base/reader.h"
#include "gxscope/text.h"
#include "text/peek.h"

enum { MAX_ARRAYS = 2048, PEEK_SIZE = 8192 };

typedef struct {
    gxs_ninja_token name;
    gxs_ninja_data kind;
    gxs_ninja_span span;
    bool abridged;
} array;

typedef struct {
    gxs_ninja_lexer lexer;
    gxs_buffer words, tags, strings, arrays;
    size_t elisions;
} assembler;

typedef struct {
    const char *keyword;
    gxs_ninja_data kind;
    size_t tracks;
} declaration;

static const declaration declarations[] = {
    {"TEXTURENAME", DATA_TEXNAMES, 0},
    {"TEXTURELIST", DATA_TEXLIST, 0},
    {"CELLLISTNAME", DATA_CELLS, 0},
    {"CELLSPRITE", DATA_SPRITE, 0},
    {"CELLSTREAM", DATA_STREAM, 0},
    {"CELLSTREAMDATA", DATA_CHUNKS, 0},
    {"CSPOSITION", DATA_POSITION_KEYS, 0},
    {"CSANGLE", DATA_ANGLE_KEYS, 0},
    {"CSSCALE", DATA_SCALE_KEYS, 0},
    {"CSCOLOR", DATA_COLOR_KEYS, 0},
    {"CSMOTION", DATA_MOTION, 0},
    {"MDATA1", DATA_TRACKS, 1},
    {"MDATA2", DATA_TRACKS, 2},
    {"MDATA3", DATA_TRACKS, 3},
    {"MDATA4", DATA_TRACKS, 4},
};

static const struct {
    const char *start, *end;
} sections[] = {
    {"TEXTURE_START", "TEXTURE_END"}, {"CSPRITE_START", "CSPRITE_END"},
    {"CSTREAM_START", "CSTREAM_END"}, {"CSPRITE_MOTION_START", "CSPRITE_MOTION_END"},
    {"MOTION_START", "MOTION_END"}, /* Ninja 1's name for it */
    {"DEFAULT_START", "DEFAULT_END"},
};

/* ---- The image */

static size_t word_count(const assembler *as) {
    return as->words.size / WORD_SIZE;
}

static gxs_ninja_tag *tag_of(const assembler *as, size_t index) {
    return (gxs_ninja_tag *)as->tags.data + index;
}

static bool append_words(assembler *as, size_t count, gxs_ninja_role role) {
    size_t first = word_count(as);
    uint32_t line = as->lexer.token.line;
    if (first + count > GXS_NINJA_MAX_FILE_SIZE / WORD_SIZE) {
        return gxs_ninja_reject(&as->lexer, line, "the data come to more than %d bytes", GXS_NINJA_MAX_FILE_SIZE);
    }
    if (!gxs_buffer_extend(&as->words, count * WORD_SIZE) ||
        !gxs_buffer_extend(&as->tags, count * sizeof(gxs_ninja_tag))) {
        return gxs_ninja_reject(&as->lexer, line, "out of memory");
    }
    for (size_t i = first; i < first + count; i++) {
        *tag_of(as, i) = (gxs_ninja_tag){.line = line, .role = (uint8_t)role};
    }
    return true;
}

static void set_bits(assembler *as, size_t index, uint32_t bits) {
    gxs_buffer_set_u32(&as->words, index * WORD_SIZE, gxs_load_u32(as->words.data + index * WORD_SIZE) | bits);
}

static const array *find_array(const assembler *as, const gxs_ninja_token *name) {
    const array *arrays = (const array *)as->arrays.data;
    for (size_t i = 0; i < as->arrays.size / sizeof *arrays; i++) {
        if (arrays[i].name.length == name->length && memcmp(arrays[i].name.text, name->text, name->length) == 0) {
            return &arrays[i];
        }
    }
    return NULL;
}

/* ---- Operands and macros */

static bool parse_pointer(assembler *as, size_t index) {
    gxs_ninja_lexer *lexer = &as->lexer;
    const gxs_ninja_token *token = &lexer->token;
    if (gxs_ninja_token_is(token, "NULL") || (token->kind == TOKEN_INTEGER && token->number == 0)) {
        gxs_ninja_take(lexer);
        return true;
    }
    const array *target = token->kind == TOKEN_NAME ? find_array(as, token) : NULL;
    if (!target) {
        return gxs_ninja_unexpected(lexer, "the name of an array that is declared above");
    }
    set_bits(as, index, (uint32_t)(target->span.start * WORD_SIZE));
    tag_of(as, index)->target = (uint8_t)target->kind;
    tag_of(as, index)->end = (uint32_t)target->span.end;
    tag_of(as, index)->abridged = target->abridged;
    gxs_ninja_take(lexer);
    return true;
}

static bool parse_string(assembler *as, size_t index) {
    if (as->lexer.token.kind != TOKEN_STRING) {
        return gxs_ninja_unexpected(&as->lexer, "a name in quotes");
    }
    gxs_ninja_token string = gxs_ninja_take(&as->lexer);
    set_bits(as, index, (uint32_t)as->strings.size);
    tag_of(as, index)->target = DATA_STRING;
    gxs_buffer_append(&as->strings, string.text, string.length);
    gxs_buffer_u8(&as->strings, 0);
    return !as->strings.failed || gxs_ninja_reject(&as->lexer, string.line, "out of memory");
}

static bool parse_operand(assembler *as, gxs_ninja_operand operand, size_t top) {
    size_t index = top + operand.word;
    if (operand.shift == 0) {
        tag_of(as, index)->line = as->lexer.token.line;
    }
    if (operand.kind == OPERAND_POINTER) {
        return parse_pointer(as, index);
    }
    if (operand.kind == OPERAND_STRING) {
        return parse_string(as, index);
    }
    uint32_t bits;
    if (!gxs_ninja_parse_number(&as->lexer, operand, &bits)) {
        return false;
    }
    set_bits(as, index, bits << operand.shift);
    return true;
}

/* A comma follows nearly everything, but the format's own examples leave some out. */
static bool end_item(assembler *as) {
    gxs_ninja_accept(&as->lexer, ",");
    return !as->lexer.failed;
}

static int operand_count(const gxs_ninja_macro *macro) {
    int count = 0;
    while (count < MAX_OPERANDS && macro->operands[count].kind != OPERAND_NONE) {
        count++;
    }
    return count;
}

/* `mistaken` is the mark that stands here if there are too few operands, or too many. */
static bool expect_mark(gxs_ninja_lexer *lexer, const gxs_ninja_macro *macro, const char *mark, const char *mistaken) {
    if (gxs_ninja_token_is(&lexer->token, mistaken)) {
        int count = operand_count(macro);
        return gxs_ninja_reject(lexer, lexer->token.line, "%s takes exactly %d value%s", macro->name, count,
                                gxs_plural(count));
    }
    return gxs_ninja_expect(lexer, mark);
}

static bool parse_macro(assembler *as, const gxs_ninja_macro *macro, size_t top) {
    gxs_ninja_lexer *lexer = &as->lexer;
    gxs_ninja_take(lexer);
    set_bits(as, top, macro->head);
    bool bracketed = gxs_ninja_accept(lexer, "(");
    for (int i = 0; i < operand_count(macro); i++) {
        if ((i > 0 && !expect_mark(lexer, macro, ",", ")")) || !parse_operand(as, macro->operands[i], top)) {
            return false;
        }
    }
    return (!bracketed || expect_mark(lexer, macro, ")", ",")) && end_item(as);
}

static const gxs_ninja_macro *find_macro(const gxs_ninja_token *name, gxs_ninja_data context) {
    size_t count;
    const gxs_ninja_macro *macros = gxs_ninja_macros(context, &count);
    for (size_t i = 0; i < count; i++) {
        if (gxs_ninja_token_is(name, macros[i].name) ||
            (macros[i].misspelling && gxs_ninja_token_is(name, macros[i].misspelling))) {
            return &macros[i];
        }
    }
    return NULL;
}

/* ---- The bodies of declarations */

/* Every member once, in any order, and then `closer`. */
static bool parse_structure(assembler *as, gxs_ninja_data context, size_t words, const char *closer) {
    gxs_ninja_lexer *lexer = &as->lexer;
    size_t top = word_count(as);
    if (!append_words(as, words, ROLE_UNKNOWN)) {
        return false;
    }
    size_t count;
    const gxs_ninja_macro *members = gxs_ninja_macros(context, &count);
    uint32_t seen = 0;
    for (const gxs_ninja_macro *member = find_macro(&lexer->token, context); member;
         member = find_macro(&lexer->token, context)) {
        if (seen & 1U << (member - members)) {
            return gxs_ninja_reject(lexer, lexer->token.line, "%s is given twice", member->name);
        }
        seen |= 1U << (member - members);
        if (!parse_macro(as, member, top)) {
            return false;
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (!(seen & 1U << i)) {
            return gxs_ninja_unexpected(lexer, members[i].name);
        }
    }
    return gxs_ninja_expect(lexer, closer);
}

static bool parse_bare_word(assembler *as, gxs_ninja_operand_kind kind) {
    gxs_ninja_operand operand = {.kind = (uint8_t)kind, .width = WORD_BITS};
    return append_words(as, 1, ROLE_UNKNOWN) && parse_operand(as, operand, word_count(as) - 1) && end_item(as);
}

static bool accept_elision(assembler *as) {
    gxs_ninja_lexer *lexer = &as->lexer;
    if (lexer->token.kind != TOKEN_ELISION) {
        return false;
    }
    gxs_ninja_place place = {.line = gxs_ninja_take(lexer).line};
    gxs_ninja_warn(lexer->loader->notes, lexer->loader->file.name, place, "items are left out here; the rest are used");
    as->elisions++;
    return true;
}

static bool parse_cell(assembler *as) {
    if (!gxs_ninja_expect(&as->lexer, "CELLSTART")) {
        return false;
    }
    return accept_elision(as) ? gxs_ninja_expect(&as->lexer, "CELLEND")
                              : parse_structure(as, DATA_CELLS, CELL_WORDS, "CELLEND");
}

static bool parse_item(assembler *as, gxs_ninja_data kind) {
    gxs_ninja_lexer *lexer = &as->lexer;
    if (accept_elision(as)) {
        return end_item(as);
    }
    if (kind == DATA_CELLS) {
        return parse_cell(as) && end_item(as);
    }
    const gxs_ninja_macro *macro = find_macro(&lexer->token, kind);
    if (macro) {
        size_t top = word_count(as);
        return append_words(as, macro->words, macro->role) && parse_macro(as, macro, top);
    }
    if (kind != DATA_CHUNKS) {
        size_t count;
        return gxs_ninja_unexpected(lexer, gxs_ninja_macros(kind, &count)->name);
    }
    bool is_number = lexer->token.kind != TOKEN_NAME || gxs_ninja_token_is(&lexer->token, "ARGB");
    return is_number ? parse_bare_word(as, OPERAND_WORD) : gxs_ninja_unexpected(lexer, "a chunk, a block or a number");
}

static bool parse_items(assembler *as, const declaration *declared) {
    if (declared->kind == DATA_TRACKS) {
        for (size_t i = 0; i < 2 * declared->tracks; i++) {
            if (!parse_bare_word(as, i < declared->tracks ? OPERAND_POINTER : OPERAND_UNSIGNED)) {
                return false;
            }
        }
    } else {
        while (as->lexer.token.kind != TOKEN_END && !gxs_ninja_token_is(&as->lexer.token, "END")) {
            if (!parse_item(as, declared->kind)) {
                return false;
            }
        }
    }
    return gxs_ninja_expect(&as->lexer, "END");
}

static bool parse_array(assembler *as, const declaration *declared, const gxs_ninja_token *name) {
    if (find_array(as, name)) {
        return gxs_ninja_reject(&as->lexer, name->line, "%.*s is declared twice", name->length, name->text);
    }
    if (as->arrays.size == MAX_ARRAYS * sizeof(array)) {
        return gxs_ninja_reject(&as->lexer, name->line, "the file has more than %d arrays", MAX_ARRAYS);
    }
    array added = {.name = *name, .kind = declared->kind, .span.start = word_count(as)};
    size_t elisions = as->elisions;
    if (!parse_items(as, declared)) {
        return false;
    }
    added.span.end = word_count(as);
    added.abridged = as->elisions > elisions;
    gxs_buffer_append(&as->arrays, &added, sizeof added);
    return !as->arrays.failed || gxs_ninja_reject(&as->lexer, name->line, "out of memory");
}

static bool parse_object(assembler *as, gxs_ninja_data kind, const gxs_ninja_token *name) {
    size_t top = word_count(as);
    if (!parse_structure(as, kind, gxs_ninja_object_words(kind), "END") || as->lexer.failed) {
        return false;
    }
    gxs_ninja_memory memory = {as->lexer.loader, gxs_buffer_bytes(&as->words), tag_of(as, 0),
                               gxs_buffer_bytes(&as->strings), 0};
    char *copy = gxs_ninja_allocate(&memory, name->length + 1, 1);
    return copy && gxs_ninja_read_object(&memory, kind, top, memcpy(copy, name->text, name->length));
}

/* ---- The file */

static bool parse_declaration(assembler *as, const declaration *declared) {
    gxs_ninja_lexer *lexer = &as->lexer;
    if (lexer->token.kind != TOKEN_NAME || lexer->token.length > GXS_NINJA_MAX_NAME) {
        return gxs_ninja_unexpected(lexer, lexer->token.kind == TOKEN_NAME ? "a shorter name" : "a name");
    }
    gxs_ninja_token name = gxs_ninja_take(lexer);
    if ((gxs_ninja_accept(lexer, "[") && !gxs_ninja_expect(lexer, "]")) || !gxs_ninja_expect(lexer, "START")) {
        return false;
    }
    return declared->kind >= DATA_TEXLIST ? parse_object(as, declared->kind, &name) : parse_array(as, declared, &name);
}

static const declaration *accept_declaration(gxs_ninja_lexer *lexer) {
    for (size_t i = 0; i < GXS_COUNT(declarations); i++) {
        if (gxs_ninja_accept(lexer, declarations[i].keyword)) {
            return &declarations[i];
        }
    }
    return NULL;
}

/* Returns the keyword that will end it. */
static const char *accept_section(gxs_ninja_lexer *lexer) {
    for (size_t i = 0; i < GXS_COUNT(sections); i++) {
        if (gxs_ninja_accept(lexer, sections[i].start)) {
            return sections[i].end;
        }
    }
    return NULL;
}

static bool parse_section(assembler *as) {
    gxs_ninja_lexer *lexer = &as->lexer;
    const declaration *bare = accept_declaration(lexer);
    if (bare) { /* in C, the words around a section stand for nothing */
        return parse_declaration(as, bare);
    }
    const char *end = accept_section(lexer);
    if (!end) {
        return gxs_ninja_unexpected(lexer, "TEXTURE_START, CSPRITE_START, CSTREAM_START or CSPRITE_MOTION_START");
    }
    for (const declaration *declared = accept_declaration(lexer); declared; declared = accept_declaration(lexer)) {
        if (!parse_declaration(as, declared)) {
            return false;
        }
    }
    return gxs_ninja_expect(lexer, end);
}

static bool parse_file(assembler *as) {
    do {
        if (!parse_section(as)) {
            return false;
        }
    } while (as->lexer.token.kind != TOKEN_END);
    return !as->lexer.failed;
}

bool gxs_ninja_read_text(gxs_ninja_loader *loader, gxs_bytes bytes) {
    gxs_buffer text = {0};
    assembler as = {0};
    bool ok = gxs_text_decode(loader->file.name, bytes, &text, loader->error);
    if (ok) {
        as.lexer = gxs_ninja_lexer_open(gxs_buffer_text(&text), loader);
        ok = parse_file(&as);
    }
    gxs_buffer *buffers[] = {&text, &as.words, &as.tags, &as.strings, &as.arrays};
    for (size_t i = 0; i < GXS_COUNT(buffers); i++) {
        gxs_buffer_free(buffers[i]);
    }
    return ok;
}

bool gxs_ninja_is_text(gxs_bytes bytes) {
    char text[PEEK_SIZE];
    gxs_text_peek(bytes, text, sizeof text);
    gxs_ninja_lexer lexer = gxs_ninja_lexer_open(text, NULL);
    if (accept_section(&lexer) || (accept_declaration(&lexer) && lexer.token.kind == TOKEN_NAME)) {
        return true;
    }
    /* A damaged file is still known by the comment in its first line, and so gets a proper error. */
    text[strcspn(text, "\n")] = '\0';
    return strncmp(text, "/*", 2) == 0 && (strstr(text, "AsciiCell") || strstr(text, "AsciiTexture"));
}

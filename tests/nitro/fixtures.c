#include "fixtures.h"

#include "base/reader.h"

static gxs_g3d_file *files[16];
static size_t file_count;

const char *document(const char *root, const char *body) {
    return format_text("<%s version='1.6.0'><body>\n%s\n</body></%s>\n", root, body, root);
}

static const char *or_else(const char *text, const char *fallback) {
    return text ? text : fallback;
}

const char *imd(imd_parts parts) {
    return document(
        "imd",
        format_text("<model_info %s/>\n%s\n<material_array>%s</material_array>\n<matrix_array>%s</matrix_array>\n"
                    "<polygon_array>%s</polygon_array>\n<node_array>%s</node_array>",
                    or_else(parts.info, ""), or_else(parts.extra, ""),
                    or_else(parts.materials, "<material name='plain'/>"),
                    or_else(parts.matrices, "<matrix mtx_weight='1' node_idx='0'/>"),
                    or_else(parts.polygons, POLYGON("name='shape'", "0", TRIANGLE)),
                    or_else(parts.nodes, "<node name='root'><display material='0' polygon='0'/></node>")));
}

const char *image(const char *attributes, const char *word, int word_count) {
    const char *words = "";
    for (int i = 0; i < word_count; i++) {
        words = format_text("%s %s", words, word);
    }
    return format_text("<tex_image width='8' height='8' %s><bitmap>%s</bitmap>"
                       "<tex4x4_palette_idx>c000 1 2 3</tex4x4_palette_idx></tex_image>",
                       attributes, words);
}

const gxs_g3d_file *converted(const char *text) {
    gxs_buffer out = {0};
    gxs_error error = {{0}};
    ck_assert_msg(gxs_nitro_convert("thing.xml", text_bytes(text), &out, NULL, NULL, &error), "%s", error.text);
    gxs_g3d_file *file = gxs_g3d_read("thing", gxs_buffer_bytes(&out), &error);
    gxs_buffer_free(&out);
    ck_assert_msg(file != NULL, "%s", error.text);
    ck_assert_uint_lt(file_count, GXS_COUNT(files));
    return files[file_count++] = file;
}

const gxs_g3d_model *model_of(const char *text) {
    return &converted(text)->models[0];
}

const char *refusal(const char *text) {
    gxs_buffer out = {0};
    gxs_error error = {{0}};
    ck_assert(!gxs_nitro_convert("thing.xml", text_bytes(text), &out, NULL, NULL, &error));
    gxs_buffer_free(&out);
    return format_text("%s", error.text);
}

const char *warnings(const char *text) {
    gxs_buffer out = {0};
    gxs_notes notes = {0};
    gxs_error error = {{0}};
    ck_assert_msg(gxs_nitro_convert("thing.xml", text_bytes(text), &out, NULL, &notes, &error), "%s", error.text);
    gxs_buffer_free(&out);
    return notes_text(&notes);
}

void assert_words(gxs_bytes list, const uint32_t *words, size_t size) {
    ck_assert_uint_eq(list.size, size);
    for (size_t i = 0; i < size / 4; i++) {
        uint32_t word = gxs_load_u32(list.data + 4 * i);
        ck_assert_msg(word == words[i], "word %zu is 0x%08x, not 0x%08x", i, word, words[i]);
    }
}

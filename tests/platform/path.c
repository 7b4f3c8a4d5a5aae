#include "gxscope/file.h"
#include "support/test.h"

static const struct {
    const char *path, *folder, *name, *extension;
} paths[] = {
    {"a/b.c/d.nsbmd.lz", "a/b.c", "d.nsbmd.lz", ".lz"},
    {"a.b/plain", "a.b", "plain", ""},
    {".hidden", ".", ".hidden", ""},
    {"/top", "/", "top", ""},
};

TEST_EACH(a_path_comes_apart_and_together, GXS_COUNT(paths)) {
    gxs_buffer folder = {0};
    gxs_buffer joined = {0};
    gxs_path_folder(&folder, paths[_i].path);
    ck_assert_str_eq(gxs_buffer_text(&folder), paths[_i].folder);
    ck_assert_str_eq(gxs_path_name(paths[_i].path), paths[_i].name);
    ck_assert_str_eq(gxs_path_extension(paths[_i].path), paths[_i].extension);
    gxs_path_join(&joined, paths[_i].folder, paths[_i].name);
    ck_assert_str_eq(gxs_buffer_text(&joined), paths[_i].path);
    gxs_buffer_free(&folder);
    gxs_buffer_free(&joined);
}

static const char *const names[][2] = {
    {"P_face.1", "P_face.1"}, {"車 2", "車 2"},    {"", "_"},         {"..", "__"},
    {"../up", "_._up"},       {"/etc", "_etc"},    {"C:\\x", "C__x"}, {"\x1B[2J\xFF", "_[2J_"},
    {"-rf", "_rf"},           {"NUL.a", "_NUL.a"}, {"com1", "_com1"}, {"console", "console"},
};

TEST_EACH(a_name_from_a_file_becomes_one_harmless_component, GXS_COUNT(names)) {
    gxs_buffer safe = {0};
    gxs_path_safe_name(&safe, names[_i][0], strlen(names[_i][0]));
    ck_assert_str_eq(gxs_buffer_text(&safe), names[_i][1]);
    gxs_buffer_free(&safe);
}

#include "fixtures.h"

#include "nitro/fixtures.h"

#include <stdlib.h>

#define BACKWARD "<primitive type='triangles'><pos_s xyz='0 0 0'/><pos_xy xy='0 1'/><pos_xy xy='1 0'/></primitive>"

void write_flag(const char *path, flag parts) {
    const char *materials = format_text("<material %s/><material %s/>", parts.body ? parts.body : "name='body'",
                                        parts.cape ? parts.cape : "name='cape'");
    const char *nodes = format_text("<node name='pole' %s><display material='0' polygon='0'/>"
                                    "<display material='1' polygon='1'/></node>",
                                    parts.node ? parts.node : "");
    write_test_text(path, IMD(.materials = materials, .nodes = nodes,
                              .polygons = POLYGON("name='face'", "0", TRIANGLE) POLYGON("name='rear'", "0", BACKWARD)));
}

const char *expect_run(int status, const char *const *words) {
    program_result result = run_gxscope_with(words, "");
    ck_assert_msg(result.status == status, "status %d:\n%.1500s%.1500s", result.status, result.out, result.err);
    return status == 2 ? result.err : result.out;
}

const char *json_at(const char *document, const char *path) {
    json_t *top = json_loads(document, 0, NULL);
    const json_t *value = top;
    for (const char *key = path; value && *key; key += *key == '.') {
        size_t length = strcspn(key, ".");
        value = json_is_array(value) ? json_array_get(value, strtoul(key, NULL, 10))
                                     : json_object_get(value, format_text("%.*s", (int)length, key));
        key += length;
    }
    ck_assert_msg(value != NULL, "no %s in:\n%.2000s", path, document);
    char *dumped = json_dumps(value, JSON_ENCODE_ANY | JSON_COMPACT);
    const char *text = format_text("%s", dumped);
    free(dumped);
    json_decref(top);
    return text;
}

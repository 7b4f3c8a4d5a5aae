/* Small intermediate files, and what the converter makes of them. Everything returned lasts for the test. */
#ifndef GXS_TESTS_NITRO_FIXTURES_H
#define GXS_TESTS_NITRO_FIXTURES_H

#include "gxscope/nitro.h"
#include "support/test.h"

/* `body` starts on line 2. */
const char *document(const char *root, const char *body);

/* Each part is on a line of its own. What is left NULL makes one white triangle on one node. */
typedef struct {
    const char *info;      /* line 2: attributes of <model_info> */
    const char *extra;     /* line 3: further children of <body> */
    const char *materials; /* line 4, and so on: the children of each array */
    const char *matrices;
    const char *polygons;
    const char *nodes;
} imd_parts;

const char *imd(imd_parts parts);
#define IMD(...) imd((imd_parts){__VA_ARGS__})

#define TRIANGLE "<primitive type='triangles'><pos_s xyz='0 0 0'/><pos_xy xy='1 0'/><pos_xy xy='0 1'/></primitive>"
#define POLYGON(attributes, matrices, primitives)                                                                      \
    "<polygon " attributes "><mtx_prim><mtx_list>" matrices "</mtx_list><primitive_array>" primitives                  \
    "</primitive_array></mtx_prim></polygon>"

/* An 8 x 8 image whose bitmap is one word over and over. */
const char *image(const char *attributes, const char *word, int word_count);

/* These read the text as the file "thing.xml". */
const gxs_g3d_file *converted(const char *text);
const gxs_g3d_model *model_of(const char *text);
const char *refusal(const char *text);
const char *warnings(const char *text);

#define ASSERT_WORDS(list, ...) assert_words(list, (const uint32_t[]){__VA_ARGS__}, sizeof((uint32_t[]){__VA_ARGS__}))
void assert_words(gxs_bytes list, const uint32_t *words, size_t size);

#endif

#include "gxscope/markup.h"

#include "support/test.h"

TEST(text_cannot_become_markup) {
    gxs_buffer out = {0};
    gxs_markup_text(&out, "<b a=\"1\" c='2'>&\n\x1b\xEF\xBF\xBF\xC3\xA9");
    ck_assert_str_eq(gxs_buffer_text(&out),
                     "&#60;b a=&#34;1&#34; c=&#39;2&#39;&#62;&#38;&#10;\\x1b\\xef\\xbf\\xbf\xC3\xA9");
    gxs_buffer_free(&out);
}

TEST_EACH(a_data_uri_is_padded, 4) {
    static const char *const encoded[] = {"", "Zg==", "Zm8=", "Zm9v"};
    gxs_buffer out = {0};
    gxs_markup_data_uri(&out, "a/b", (gxs_bytes){(const uint8_t *)"foo", (size_t)_i});
    ck_assert_str_eq(gxs_buffer_text(&out) + strlen("data:a/b;base64,"), encoded[_i]);
    gxs_buffer_free(&out);
}

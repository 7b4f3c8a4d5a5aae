/* JSON, JUnit and HTML, with markup in the names of a file and of a material. */
#include "container/fixtures.h"
#include "diff/fixtures.h"

#include <expat.h>

#define NAME "<b>&\"\x1b.imd"

static void fail_one_of_each_kind(void) {
    WRITE_FLAG(NAME, .body = "name='&lt;script&gt;'");
    WRITE_FLAG("good.imd", 0);
    EXPECT(0, "test", ".", "--update");
    WRITE_FLAG(NAME, .body = "name='&lt;script&gt;' alpha='30'");
    write_test_text("torn.nsbmd", "BMD0");
}

static int occurrences(const char *text, const char *part) {
    int count = 0;
    for (; (text = strstr(text, part)); text++) {
        count++;
    }
    return count;
}

TEST(json_has_each_case_and_the_explanation) {
    fail_one_of_each_kind();
    const char *out = EXPECT(1, "test", ".", "--json");
    ck_assert_str_eq(json_at(out, "totals"),
                     "{\"cases\":3,\"shots\":8,\"passed\":1,\"updated\":0,\"failed\":1,\"error\":1}");
    ck_assert_str_eq(json_at(out, "ok"), "false");
    ck_assert_str_eq(json_at(out, "cases.0.shots.0.outcome"), "\"differs\"");
    ck_assert_str_eq(json_at(out, "cases.0.shots.0.first_change.before.fields.alpha"), "31");
    ASSERT_CONTAINS(json_at(out, "cases.2.error"), "torn.nsbmd");
}

TEST(junit_is_well_formed) {
    fail_one_of_each_kind();
    ASSERT_LACKS(EXPECT(1, "test", ".", "--junit", "r.xml"), "\x1b");
    gxs_bytes file = read_test_file("r.xml");
    const char *xml = (const char *)file.data;
    XML_Parser parser = XML_ParserCreate(NULL);
    ck_assert(XML_Parse(parser, xml, (int)file.size, true) == XML_STATUS_OK);
    XML_ParserFree(parser);
    ASSERT_CONTAINS(xml, "<testsuite name=\".\" tests=\"3\" failures=\"1\" errors=\"1\"");
    ASSERT_CONTAINS(xml, "alpha 31 became 30");
    ck_assert_int_eq(occurrences(xml, "<testcase "), 3);
}

TEST(html_holds_its_pictures_and_no_markup_from_a_name) {
    fail_one_of_each_kind();
    EXPECT(1, "test", ".", "--html", "r.html");
    const char *html = (const char *)read_test_file("r.html").data;
    ck_assert_int_eq(occurrences(html, "<script>"), 1);
    ASSERT_LACKS(html, "<b>");
    ASSERT_CONTAINS(html, "material &#34;&#60;script&#62;&#34;, alpha 31 became 30 [line 4]");
    ck_assert_int_eq(occurrences(html, "src="), 6);
    ck_assert_int_eq(occurrences(html, "src=\"data:image/png;base64,iVBOR"), 6);
}

TEST(a_report_that_cannot_be_written_stops_the_run_before_it_starts) {
    WRITE_FLAG("a.imd", 0);
    ASSERT_CONTAINS(EXPECT(2, "test", ".", "--update", "--junit", "r.xml", "--html", "absent/r.html"), "absent/r.html");
    ASSERT_CONTAINS(EXPECT(2, "test", ".", "--html", "a.imd"), "one of the inputs");
    ck_assert(!test_file_exists("golden") && !test_file_exists("r.xml"));
}

TEST(a_report_replaces_no_archive_that_a_case_is_in) {
    gxs_bytes archive = make_narc(FILES({NULL, make_model("skin", "skin_pl")}));
    save("a.narc", archive);
    ASSERT_CONTAINS(EXPECT(2, "test", ".", "--junit", "a.narc"), "would be lost");
    assert_same_bytes(read_test_file("a.narc"), archive);
}

/* What a suite file can say, and what it may not. */
#include "diff/fixtures.h"
#include "nitro/fixtures.h"
#include "stage/fixtures.h"

/* With ' for ". */
static void write_suite(const char *members) {
    char *text = (char *)format_text("{'version': 1, %s}", members);
    for (char *quote = text; (quote = strchr(quote, '\''));) {
        *quote = '"';
    }
    write_test_text("suite.json", text);
}

TEST(a_listed_case_has_its_files_frames_views_and_scene) {
    write_square("m.nsbmd", (square){0});
    write_moves("moves.nsbca");
    write_suite("'accuracy': 'melonds', 'scene': {'clear-color': [1, 2, 3]}, 'cases': [{'name': 'slide', "
                "'files': ['m.nsbmd', 'moves.nsbca'], 'model': 'second', 'anim': 'up', 'frames': [0, 2.5], "
                "'scene': {'antialias': false}, 'views': ['top', {'name': 'near', 'eye': '0,0,9', 'target': '0,0,0', "
                "'fovy': 42.5}]}]");
    ck_assert_str_eq(EXPECT(0, "test", "suite.json", "--update"),
                     "UPDATED slide\n  wrote 4 goldens\n1 case: 0 passed, 1 updated\n");
    EXPECT(0, "test", ".");
    EXPECT(0, "diff", "golden/slide/near.2.5.png", "m.nsbmd", "moves.nsbca", "--anim", "up");
    RENDER("m.nsbmd", "moves.nsbca", "--anim", "up", "--frame", "2.5", "--eye", "0,0,9", "--target", "0,0,0", "--fovy",
           "42.5", "--antialias", "off", "--clear-color", "1,2,3", "--accuracy", "melonds");
    EXPECT(0, "diff", "golden/slide/near.2.5.png", "out.png");
    EXPECT(1, "test", ".", "--clear-color", "red");
}

TEST(an_entry_without_files_amends_the_cases_that_were_found) {
    WRITE_FLAG("a.imd", 0);
    WRITE_FLAG("b.imd", 0);
    WRITE_FLAG("draft.imd", 0);
    write_suite("'views': ['front'], 'exclude': ['dr*'], 'cases': [{'name': 'b', 'tolerance': {'steps': 63}}]");
    ASSERT_CONTAINS(EXPECT(0, "test", ".", "--update"), "2 cases");
    WRITE_FLAG("a.imd", .body = "name='body' alpha='30'");
    WRITE_FLAG("b.imd", .body = "name='body' alpha='30'");
    ASSERT_CONTAINS(EXPECT(1, "test", "."), "1 passed, 1 failed");
    write_suite("'views': ['front'], 'exclude': ['*'], 'cases': [{'name': 'lost.nsbmd'}]");
    ASSERT_CONTAINS(EXPECT(1, "test", "."), "ERROR lost.nsbmd\n");
}

TEST(a_view_that_is_turned_does_not_keep_its_old_camera) {
    WRITE_FLAG("a.imd", 0);
    write_suite("'views': [{'name': 'v', 'azimuth': 10}], 'commands': false");
    EXPECT(0, "test", ".", "--update");
    write_suite("'views': [{'name': 'v', 'azimuth': 40}]");
    const char *out = EXPECT(1, "test", ".");
    ASSERT_CONTAINS(out, "material \"body\"");
    ASSERT_LACKS(out, "command");
}

TEST(a_budget_fails_a_case_and_no_update_accepts_that) {
    WRITE_FLAG("a.imd", 0);
    write_suite("'budgets': {'vertices': 2, 'polygons': '50%'}");
    const char *out = EXPECT(1, "test", ".", "--update", "--json");
    ck_assert_str_eq(json_at(out, "cases.0.over_budget"),
                     "[{\"budget\":\"vertices\",\"used\":3,\"limit\":2,\"view\":\"front\",\"frame\":0.0}]");
    ASSERT_CONTAINS(EXPECT(1, "test", "."), "over the budget of 2");
    write_suite("'budgets': {'vertices': 3}");
    EXPECT(0, "test", ".");
}

TEST(a_name_cannot_lead_out_of_the_goldens) {
    WRITE_FLAG("a.imd", 0);
    write_suite("'cases': [{'name': '../x', 'files': ['a.imd']}, {'name': '__/x', 'files': ['a.imd']}]");
    const char *out = EXPECT(0, "test", ".", "--update", "--json");
    ASSERT_LACKS(json_at(out, "cases.0.shots.0.golden"), "..");
    ASSERT_CONTAINS(EXPECT(0, "test", ".", "--strict"), "2 passed");
}

static const char *const refusals[][2] = {
    {"'cases': [", "suite.json: line 1, column 26: "},
    {"'version': 2", "duplicate object key"},
    {"'tolerence': {}", "suite.json: \"tolerence\" is not one of version, "},
    {"'tolerance': 3", "\"tolerance\": it must be an object"},
    {"'tolerance': {'steps': 64}", "\"steps\": it must be a whole number from 0 to 63"},
    {"'frames': [2, 2]", "\"frames\": item 2: frames must be rising"},
    {"'frames': []", "a list of 1 to 4096"},
    {"'views': ['behind']", "item 1: 'behind' is not scene, front"},
    {"'views': ['top', {'name': 'top'}]", "two views are called 'top'"},
    {"'views': [{'name': '../up'}]", "a view needs a \"name\""},
    {"'scene': {'fog': 7}", "\"scene\": \"fog\": '7' is not one of off|on"},
    {"'accuracy': 'high'", "\"console\" or \"melonds\""},
    {"'budgets': {'triangles': 1}", "there is no budget 'triangles'"},
    {"'exclude': [4]", "\"exclude\": item 1: it must be a string"},
    {"'exclude': ['a'], 'discover': false", "\"exclude\": it is for discovered cases"},
    {"'exclude': ['a'], 'cases': [{'name': 'a', 'files': ['a']}]", "needs \"discover\": true"},
    {"'cases': [{'files': ['a']}]", "\"cases\": item 1: a case must be an object with a \"name\""},
    {"'cases': [{'name': 'a', 'files': 'a'}]", "item 1: \"files\": it must be a list"},
    {"'cases': [{'name': 'a', 'files': ['a']}, {'name': 'a', 'files': ['b']}]", "share the goldens in golden/a"},
};

TEST_EACH(a_mistake_is_refused_with_its_place, GXS_COUNT(refusals)) {
    write_suite(refusals[_i][0]);
    ASSERT_CONTAINS(EXPECT(2, "test", "."), refusals[_i][1]);
}

TEST(the_version_must_be_there_and_known) {
    write_test_text("suite.json", "{}");
    ASSERT_CONTAINS(EXPECT(2, "test", "."), "\"version\": 1");
    write_test_text("suite.json", "\xEF\xBB\xBF{\"version\": 2, \"new\": true}\r\n");
    ASSERT_CONTAINS(EXPECT(2, "test", "."), "version 2 needs a later gxscope");
}

/* The file has every key of its version, and is never to change. */
TEST(a_suite_file_of_version_1_opens) {
    gxs_bytes file = read_test_file(source_path("tests/golden/version-1.json"));
    write_test_file("suite.json", file.data, file.size);
    WRITE_FLAG("a.imd", 0);
    write_test_text("drafts.imd", "left out");
    ASSERT_CONTAINS(EXPECT(0, "test", ".", "--update"), "2 cases: 0 passed, 2 updated\n");
    ck_assert(test_file_exists("golden/a.imd/bottom.png") && test_file_exists("golden/listed/face.7.5.png"));
    EXPECT(0, "test", ".", "--strict");
}

#include "gom/fixtures.h"

static const char *const spellings[][2] = {
    {"GOMT0001\n", ""},
    {"GOMT0001\n", "\xEF\xBB\xBF// a comment\r\nGOMT0001\r\n"},
    {"indices = [0, 1, 2],", "indices = [0, /* one\n */ 1, 2,], // the only \"triangle\"\n# again\n"},
    {"indexCount = 3 } ],", "indexCount = 3, }, ],"},
    {"p = [3, 1, 0]", "p = [+3.0f, 10e-1F, .0]"},
    {"bi = [1, 0, 0, 0], bw = [1, 0, 0, 0]", "bw = [1] bi = [1]"},
    {"[1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,3,1]", "[[1,0,0,0], [0,1,0,0], [0,0,1,0], [0,0,3,1]]"},
    {"-1,0,1], [1,0,0,0,", "-1,0,1, 1,0,0,0,"},
    {"-2,-1,0,1] }", "-2,-1,0,1], }"},
    {"flags = 0,", "events = [ { at = 1, say = \"}\" } ],"},
    {"0,0,1,0, 2,0,0,1]", "0,0,1,0, 2,1,0,1]"}, /* a bindLocal in geometry space */
};

TEST_EACH(other_spellings_mean_the_same, GXS_COUNT(spellings)) {
    assert_same_bytes(converted(edited_text(spellings[_i][0], spellings[_i][1])), converted(text_bytes(gom_text)));
}

static const char *const mistakes[][3] = {
    {"GOMT0001", "GOMT0002", "f: line 1: unsupported format GOMT0002"},
    {"boneCount = 2", "boneCount = 3", "line 3: boneCount is 3, and the list has 2 bones"},
    {"parent = 0", "parent = 0.5", "line 4: parent needs a whole number, not \"0.5\""},
    {"2,0,0,1]", "2,0,0]", "line 4: bindLocal needs 16 numbers, not 15"},
    {"1,0,0,0, 0,1,0,0, 0,0,1,0, 2", "1,0,0,2, 0,1,0,0, 0,0,1,0, 0", "line 4: the matrix's last column"},
    {"\"m\", mesh", "\"m, mesh", "a string is not closed on its line"},
    {"Meshes", "/* Meshes", "line 7: \"/\": a comment is not closed"},
    {"Meshes", "Meshs", "the file has no Meshes"},
    {"p = [0, 2, 0]", "p = [0, 2, 1e39]", "line 9: p needs a number that fits"},
    {"p = [0, 2, 0]", "p = [0, 2, 1.2.3]", "line 9: \"1.2.3\": this is not a finite decimal number"},
    {"p = [0, 2, 0]", "p = [0, 2, -1.#IND]", "line 9: \"-1.#IND\": this is not a finite decimal number"},
    {"p = [0, 2, 0], ", "", "line 9: a vertex has no p"},
    {"p = [0, 2, 0]", "p = [0, 2, 0], p = [0, 2, 0]", "line 9: a vertex has p twice"},
    {"p = [0, 2, 0]", "p = [0, 2, 40000]", "fixed point ends at 32767"},
    {"0.75, 0.25", "0.75, 0.2502", "line 9: the bone weights of vertex 1 sum to 1.0002"},
    {"0.75, 0.25", "1.25, -0.25", "line 9: vertex 1 has a negative bone weight"},
    {"bi = [1, 0", "bi = [2, 0", "line 10: vertex 2 has bone index 2, and there are 2 bones"},
    {"[0, 1, 2]", "[0, 1,\n3]", "line 12: index 2 is 3"},
    {"materialIndex = 0", "materialIndex = 1", "line 12: the submesh has material index 1"},
    {"indexCount = 3", "indexCount = 2", "not a multiple of 3"},
    {"indexCount = 3", "indexCount = 6", "runs past the mesh's 3 indices"},
    {"indexStart = 0", "indexStart = 3", "the submeshes leave a gap"},
    {"3 } ],", "3 }, { materialIndex = 0, indexStart = 0, indexCount = 3 } ],", "the submeshes overlap"},
    {"-2,-1,0,1]", "-2,-1,0.01,1]", "line 13: the inverseBind of bone 1 (Arm) does not undo"},
    {", [1,0,0,0, 0,1,0,0, 0,0,1,0, -2,-1,0,1]", "", "1 inverseBind matrices for 2 bones"},
    {"boneIndex = 1", "boneIndex = 2", "line 15: clip \"wave\" has a track with bone index 2"},
    {"tracks = [", "tracks = [ { boneIndex = 1 }", "a second track for bone 1"},
    {"time = 0.5", "time = -1", "line 16: rotKeys go back in time"},
    {"[0, 0, 1, 0]", "[0, 0, 0, 0]", "line 16: a quaternion of length 0"},
    {"Animations = [", "Animations = [ { name = \"wave\", duration = 1 },", "the clip name \"wave\" clashes"},
    {"} ] } ] } ]\n", "} ]", "line 16: the file ends where a track needs"},
};

TEST_EACH(a_mistake_is_refused_with_its_line_and_cause, GXS_COUNT(mistakes)) {
    ASSERT_CONTAINS(refusal(edited_text(mistakes[_i][0], mistakes[_i][1])), mistakes[_i][2]);
}

TEST(a_text_cut_inside_a_section_is_refused) {
    size_t clips = (size_t)(strstr(gom_text, "Animations") - gom_text);
    for (size_t size = 4; size + 1 < strlen(gom_text); size++) {
        const char *message = refusal((gxs_bytes){(const uint8_t *)gom_text, size});
        ck_assert_int_eq(strncmp(message, "f: line ", 8) != 0, size == clips || size == clips - 1);
    }
}

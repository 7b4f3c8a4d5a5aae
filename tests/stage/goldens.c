/* The frames and the words that a game's routines and melonDS give: see made/README.md. */
#include "fixtures.h"

#include "gxscope/settings.h"

#include <sha2.h>
#include <stdio.h>
#include <stdlib.h>

enum { CASE_COUNT = 60, MAX_WORDS = 16 };
enum { NAME, FILES, OPTIONS, POLYGONS, VERTICES, HASH, COLUMN_COUNT };

static const char *made_path(const char *name, const char *extension) {
    char path[128];
    snprintf(path, sizeof path, "tests/stage/made/%s%s", name, extension);
    return source_path(path);
}

static void read_case(int index, char line[512], const char **columns) {
    const char *at = (const char *)read_test_file(MADE("cases.tsv")).data;
    for (int i = 0; i < index; i++) {
        at = strchr(at, '\n') + 1;
    }
    snprintf(line, 512, "%.*s", (int)strcspn(at, "\r\n"), at);
    ck_assert_int_eq(split_words(line, '\t', columns, 0), COLUMN_COUNT);
}

static rig *open_case(const char **columns, gxs_fx32 *time) {
    const char *words[MAX_WORDS];
    gxs_scene scene = gxs_scene_default();
    int count = split_words((char *)columns[OPTIONS], ' ', words, 0);
    for (int i = 0; i < count; i += 2) {
        ck_assert(strcmp(words[i], "--frame") == 0 ? gxs_scan_fixed(words[i + 1], time, 1, NULL)
                                                   : gxs_scene_set(&scene, words[i] + 2, words[i + 1], NULL));
    }
    count = split_words((char *)columns[FILES], ' ', words, 0);
    for (int i = 0; i < count; i++) {
        words[i] = made_path(words[i], "");
    }
    return open_rig(&(gxs_stage_options){.scene = &scene, .no_search = true}, words);
}

/* Each command as a line of text, whether it went to a port or into a list. */
static void list_commands(const gxs_trace *trace, gxs_buffer *text) {
    gxs_trace *flat = gxs_trace_unpack(trace);
    for (size_t i = 0; i < gxs_trace_length(flat); i++) {
        const gxs_statement *statement = &gxs_trace_statements(flat)[i];
        if (statement->kind == GXS_STATEMENT_COMMAND) {
            gxs_buffer_printf(text, "\n%02x", statement->opcode);
        } else if (statement->kind == GXS_STATEMENT_WRITE) {
            gxs_buffer_printf(text, "\n%x = %x", (unsigned)statement->address, (unsigned)statement->value);
        }
        for (size_t word = 0; word < statement->word_count; word++) {
            gxs_buffer_printf(text, " %x", (unsigned)statement->words[word]);
        }
    }
    gxs_trace_destroy(flat);
}

static void compare_words(const gxs_trace *sent, const char *path) {
    gxs_trace *expected = gxs_trace_read(path, read_test_file(path), NULL);
    gxs_buffer texts[2] = {{0}};
    list_commands(sent, &texts[0]);
    list_commands(expected, &texts[1]);
    size_t same = 0;
    while (same < texts[0].size && texts[0].data[same] == texts[1].data[same]) {
        same++;
    }
    ck_assert_msg(same == texts[0].size && same == texts[1].size, "%s: sent %.60s\nand not %.60s", path,
                  texts[0].data + same, texts[1].data + same);
    gxs_buffer_free(&texts[0]);
    gxs_buffer_free(&texts[1]);
    gxs_trace_destroy(expected);
}

static void compare_frame(const gxs_frame *frame, const char **columns) {
    gxs_image image = {0};
    ck_assert(gxs_image_from_frame(&image, frame, NULL));
    const char *golden = made_path(columns[NAME], ".png");
    ck_assert_msg(!test_file_exists(golden) || fingerprint(image) == fingerprint_of_file(golden), "%s", golden);
    char hash[SHA256_DIGEST_STRING_LENGTH];
    SHA256Data((const uint8_t *)image.pixels, sizeof(gxs_rgba) * GXS_SCREEN_WIDTH * GXS_SCREEN_HEIGHT, hash);
    ck_assert_msg(strcmp(hash, columns[HASH]) == 0, "the frame of %s differs", columns[NAME]);
    gxs_image_free(&image);
}

TEST_EACH(a_made_case_gives_its_frame, CASE_COUNT) {
    char line[512];
    const char *columns[COLUMN_COUNT + 1];
    read_case(_i, line, columns);
    gxs_fx32 time = 0;
    rig *r = open_case(columns, &time);
    gxs_trace *sent = gxs_trace_create();
    gxs_hw_reset(r->hw, &(gxs_hw_options){.accuracy = GXS_ACCURACY_MELONDS});
    gxs_bus bus = gxs_bus_open(r->hw, sent);
    ck_assert(gxs_stage_send(r->stage, time, &bus, &r->frame, NULL));

    if (test_file_exists(made_path(columns[NAME], ".gxt"))) {
        compare_words(sent, made_path(columns[NAME], ".gxt"));
    }
    ck_assert_int_eq(gxs_hw_polygon_count(r->hw, GXS_BANK_SWAPPED), strtol(columns[POLYGONS], NULL, 10));
    compare_frame(&r->frame, columns);
    gxs_trace_destroy(sent);
    close_rig(r);
}

static void try_to_draw(const char *const *names, size_t count, gxs_hw *hw, int *refused) {
    gxs_error error = {""};
    gxs_assets *assets = gxs_assets_open(names, count, NULL, NULL, &error);
    gxs_scene scene = gxs_scene_default();
    scene.camera = (gxs_camera){.eye = {0, 0, 40000},
                                .far_plane = 99999,
                                .has_eye = true,
                                .has_target = true,
                                .has_near = true,
                                .has_far = true};
    gxs_stage_options options = {.scene = &scene, .no_search = true};
    gxs_stage *stage = assets ? gxs_stage_create(assets, &options, NULL, &error) : NULL;
    if (!stage || !gxs_stage_draw(stage, 9000, hw, NULL, NULL, &error)) {
        ASSERT_CONTAINS(error.text, "altered");
        ++*refused;
    }
    gxs_stage_destroy(stage);
    gxs_assets_free(assets);
}

TEST_EACH(an_altered_file_draws_or_is_refused_by_name, GXS_G3D_KIND_COUNT) {
    enum { ROUNDS = 40, HEADER_SIZE = 16 };
    const char *extension = gxs_g3d_format_of((gxs_g3d_kind)_i)->extension;
    gxs_bytes original = read_test_file(made_path("all-five.", extension));
    const char *names[] = {"altered", MADE("all-five.nsbmd")};
    uint8_t *bytes = malloc(original.size);
    gxs_hw *hw = gxs_hw_create(NULL);
    uint64_t seed = (uint64_t)_i;
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
        memcpy(bytes, original.data, original.size);
        for (int i = 0; i < 4; i++) {
            bytes[HEADER_SIZE + test_random(&seed) % (original.size - HEADER_SIZE)] = (uint8_t)test_random(&seed);
        }
        write_test_file("altered", bytes, original.size);
        try_to_draw(names, 2, hw, &refused);
    }
    ck_assert_int_lt(refused, ROUNDS);
    gxs_hw_destroy(hw);
    free(bytes);
}

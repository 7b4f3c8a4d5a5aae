/* The suite file. Nothing in it is ignored: a misspelt tolerance or budget must not pass for a test. */
#include "golden/golden.h"
#include "golden/suite.h"
#include "gxscope/file.h"
#include "gxscope/fixed.h"
#include "gxscope/settings.h"
#include "gxscope/text.h"

#include <jansson.h>
#include <string.h>

enum { MAX_FILE_SIZE = 1 << 24, MAX_LIST = 256, MAX_VIEW_NAME = 32, MAX_CASE_NAME = 1024 };

/* ---- Values. A failure gives the cause, and each caller puts its own part of the place before that. */

static bool in_item(size_t index, gxs_error *error) {
    gxs_error_prefix(error, "item %zu", index + 1);
    return false;
}

static bool in_key(const char *key, gxs_error *error) {
    gxs_error_prefix(error, "\"%s\"", key);
    return false;
}

static bool read_flag(const json_t *value, bool *flag, gxs_error *error) {
    *flag = json_is_true(value);
    return json_is_boolean(value) || GXS_FAIL(error, "it must be true or false");
}

static bool read_count(const json_t *value, int greatest, int *count, gxs_error *error) {
    json_int_t number = json_integer_value(value);
    *count = (int)number;
    return (json_is_integer(value) && number >= 0 && number <= greatest) ||
           GXS_FAIL(error, "it must be a whole number from 0 to %d", greatest);
}

static bool is_text(const json_t *value, gxs_error *error) {
    return json_string_length(value) || GXS_FAIL(error, "it must be a string that is not empty");
}

static bool is_object(const json_t *value, gxs_error *error) {
    return json_is_object(value) || GXS_FAIL(error, "it must be an object");
}

/* Room for the items of a list, or NULL. */
static void *open_list(gxs_suite *suite, const json_t *value, size_t most, size_t item_size, gxs_error *error) {
    if (json_array_size(value) == 0 || json_array_size(value) > most) {
        gxs_error_set(error, "it must be a list of 1 to %zu items", most);
        return NULL;
    }
    void *items = gxs_suite_keep_array(suite, json_array_size(value), item_size);
    return items || GXS_FAIL_MEMORY(error) ? items : NULL;
}

/* A value as a command line would spell it: true is "on", and [1, 2, 3] is "1,2,3". */
static void spell(const json_t *value, gxs_buffer *text) {
    if (json_is_integer(value)) {
        gxs_buffer_printf(text, "%lld", json_integer_value(value));
    } else if (json_is_real(value)) {
        gxs_buffer_printf(text, "%s", gxs_fx_format(gxs_fx_from_double(json_real_value(value))).text);
    } else if (json_is_boolean(value)) {
        gxs_buffer_printf(text, json_is_true(value) ? "on" : "off");
    } else if (json_is_string(value)) {
        gxs_buffer_printf(text, "%s", json_string_value(value));
    }
    for (size_t i = 0; i < json_array_size(value); i++) {
        gxs_buffer_printf(text, "%s", i ? "," : "");
        spell(json_array_get(value, i), text);
    }
}

static const char *keep_spelling(gxs_suite *suite, const json_t *value) {
    gxs_buffer text = {0};
    spell(value, &text);
    const char *kept = gxs_suite_keep(suite, &text);
    gxs_buffer_free(&text);
    return kept;
}

static const char *keep_file_name(gxs_suite *suite, const json_t *value) {
    const char *name = json_string_value(value);
    return name[0] == '/' ? gxs_suite_keep_text(suite, name) : gxs_suite_keep_path(suite, suite->root, name);
}

/* Adds the members of `object`, but for the one called `skipped`, to a copy of the settings. */
static bool add_settings(gxs_suite *suite, json_t *object, const char *skipped, const gxs_setting **settings,
                         size_t *count, gxs_error *error) {
    gxs_setting *all = gxs_suite_keep_array(suite, *count + json_object_size(object), sizeof *all);
    if (!all) {
        return GXS_FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < *count; i++) {
        all[i] = (*settings)[i];
    }
    *settings = all;
    gxs_scene trial = gxs_scene_default();
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(object, key, value) {
        if (skipped && strcmp(key, skipped) == 0) {
            continue;
        }
        all[*count] = (gxs_setting){gxs_suite_keep_text(suite, key), keep_spelling(suite, value)};
        if (!gxs_scene_set(&trial, key, all[(*count)++].value, error)) {
            return in_key(key, error);
        }
    }
    return true;
}

/* ---- What a case and the whole suite may both say */

static bool read_frames(gxs_suite *suite, json_t *value, gxs_case *c, gxs_error *error) {
    c->all_frames = json_is_string(value) && strcmp(json_string_value(value), "all") == 0;
    c->frame_count = json_array_size(value);
    if (c->all_frames) {
        return true;
    }
    gxs_fx32 *frames = open_list(suite, value, GXS_MAX_CASE_FRAMES, sizeof *frames, error);
    for (size_t i = 0; frames && i < c->frame_count; i++) {
        double frame = json_number_value(json_array_get(value, i));
        frames[i] = gxs_fx_from_double(frame);
        if (!json_is_number(json_array_get(value, i)) || frame < 0 || frame > GXS_MAX_COORDINATE ||
            (i && frames[i] <= frames[i - 1])) {
            gxs_error_set(error, "frames must be rising numbers from 0 to %d", GXS_MAX_COORDINATE);
            return in_item(i, error);
        }
    }
    c->frames = frames;
    return frames;
}

static bool read_view(gxs_suite *suite, json_t *value, gxs_viewpoint *view, gxs_error *error) {
    if (json_is_string(value)) {
        const gxs_viewpoint *known = gxs_viewpoint_named(json_string_value(value));
        *view = known ? *known : *view;
        return known ||
               GXS_FAIL(error, "'%s' is not scene, front, back, left, right, top or bottom", json_string_value(value));
    }
    const char *name = json_string_value(json_object_get(value, "name"));
    if (!name || !*name || strlen(name) > MAX_VIEW_NAME ||
        name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-_")]) {
        return GXS_FAIL(error, "a view needs a \"name\" of up to %d small letters, digits, '-' and '_'", MAX_VIEW_NAME);
    }
    view->name = gxs_suite_keep_text(suite, name);
    return add_settings(suite, value, "name", &view->settings, &view->setting_count, error);
}

static bool read_views(gxs_suite *suite, json_t *value, gxs_case *c, gxs_error *error) {
    gxs_viewpoint *views = open_list(suite, value, GXS_MAX_CASE_VIEWS, sizeof *views, error);
    c->views = views;
    c->view_count = json_array_size(value);
    for (size_t i = 0; views && i < c->view_count; i++) {
        if (!read_view(suite, json_array_get(value, i), &views[i], error)) {
            return in_item(i, error);
        }
        for (size_t earlier = 0; earlier < i; earlier++) {
            if (strcmp(views[earlier].name, views[i].name) == 0) {
                return GXS_FAIL(error, "two views are called '%s'", views[i].name);
            }
        }
    }
    return views;
}

static bool read_scene(gxs_suite *suite, json_t *value, gxs_case *c, gxs_error *error) {
    if (json_string_length(value)) {
        c->scene_file = keep_file_name(suite, value);
        return true;
    }
    return (json_is_object(value) || GXS_FAIL(error, "it must be a file's name or an object of settings")) &&
           add_settings(suite, value, NULL, &c->settings, &c->setting_count, error);
}

static bool read_accuracy(gxs_suite *suite, json_t *value, gxs_case *c, gxs_error *error) {
    return gxs_scan_accuracy(keep_spelling(suite, value), &c->accuracy) ||
           GXS_FAIL(error, "it must be \"console\" or \"melonds\"");
}

static bool read_tolerance(gxs_suite *suite, json_t *value, gxs_case *c, gxs_error *error) {
    (void)suite;
    c->tolerance = (gxs_tolerance){0};
    const char *key = NULL;
    json_t *number = NULL;
    json_object_foreach(value, key, number) {
        bool is_steps = strcmp(key, "steps") == 0;
        if (!is_steps && strcmp(key, "pixels") != 0) {
            return GXS_FAIL(error, "\"%s\" is neither \"steps\" nor \"pixels\"", key);
        }
        if (!read_count(number, is_steps ? GXS_MAX_STEPS : GXS_MAX_IMAGE_PIXELS,
                        is_steps ? &c->tolerance.steps : &c->tolerance.pixels, error)) {
            return in_key(key, error);
        }
    }
    return is_object(value, error);
}

static bool read_budgets(gxs_suite *suite, json_t *value, gxs_case *c, gxs_error *error) {
    gxs_amounts *limits = gxs_suite_keep_array(suite, 1, sizeof *limits);
    if (!limits) {
        return GXS_FAIL_MEMORY(error);
    }
    for (int i = 0; i < GXS_BUDGET_COUNT; i++) {
        limits->of[i] = c->budgets ? c->budgets->of[i] : UINT64_MAX;
    }
    c->budgets = limits;
    const char *key = NULL;
    json_t *amount = NULL;
    json_object_foreach(value, key, amount) {
        if (!gxs_limits_set(limits, key, keep_spelling(suite, amount), error)) {
            return in_key(key, error);
        }
    }
    return is_object(value, error);
}

/* A name or a number, or a list of them. */
static bool read_picks(gxs_suite *suite, json_t *value, const gxs_pick **kept, size_t *count, gxs_error *error) {
    json_t *list = json_is_array(value) ? json_incref(value) : json_pack("[O]", value);
    gxs_pick *picks = open_list(suite, list, MAX_LIST, sizeof *picks, error);
    *kept = picks;
    *count = json_array_size(list);
    bool ok = picks != NULL;
    for (size_t i = 0; ok && i < *count; i++) {
        const json_t *item = json_array_get(list, i);
        picks[i] = (gxs_pick){.name = keep_spelling(suite, item), .weight = GXS_FX_ONE};
        ok = json_is_integer(item) || is_text(item, error);
    }
    json_decref(list);
    return ok;
}

static bool read_model(gxs_suite *suite, json_t *value, gxs_case *c, gxs_error *error) {
    return read_picks(suite, value, &c->models, &c->model_count, error);
}

static bool read_anim(gxs_suite *suite, json_t *value, gxs_case *c, gxs_error *error) {
    return read_picks(suite, value, &c->animations, &c->animation_count, error);
}

static bool read_search(gxs_suite *suite, json_t *value, gxs_case *c, gxs_error *error) {
    (void)suite;
    return read_flag(value, &c->search, error);
}

static bool read_commands(gxs_suite *suite, json_t *value, gxs_case *c, gxs_error *error) {
    (void)suite;
    c->omit_commands = json_is_false(value);
    return read_flag(value, &(bool){false}, error);
}

static const struct {
    const char *key;
    bool (*read)(gxs_suite *suite, json_t *value, gxs_case *c, gxs_error *error);
} shared_keys[] = {
    {"frames", read_frames},       {"views", read_views},       {"scene", read_scene}, {"accuracy", read_accuracy},
    {"tolerance", read_tolerance}, {"budgets", read_budgets},   {"model", read_model}, {"anim", read_anim},
    {"search", read_search},       {"commands", read_commands},
};

static bool fail_unknown_key(const char *key, const char *const *own_keys, gxs_error *error) {
    gxs_buffer known = {0};
    for (; *own_keys; own_keys++) {
        gxs_buffer_printf(&known, ", %s", *own_keys);
    }
    for (size_t i = 0; i < GXS_COUNT(shared_keys); i++) {
        gxs_buffer_printf(&known, ", %s", shared_keys[i].key);
    }
    gxs_error_set(error, "\"%s\" is not one of%s", key, known.size ? gxs_buffer_text(&known) + 1 : " the known keys");
    gxs_buffer_free(&known);
    return false;
}

/* `own_keys` ends with NULL, and is left to the caller. */
static bool read_shared_keys(gxs_suite *suite, json_t *object, const char *const *own_keys, gxs_case *c,
                             gxs_error *error) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(object, key, value) {
        const char *const *own = own_keys;
        while (*own && strcmp(*own, key) != 0) {
            own++;
        }
        size_t i = 0;
        while (i < GXS_COUNT(shared_keys) && strcmp(shared_keys[i].key, key) != 0) {
            i++;
        }
        if (i == GXS_COUNT(shared_keys) && !*own) {
            return fail_unknown_key(key, own_keys, error);
        }
        if (!*own && !shared_keys[i].read(suite, value, c, error)) {
            return in_key(key, error);
        }
    }
    return true;
}

/* ---- Cases */

static const char *const case_keys[] = {"name", "files", NULL};

static bool add_listed_case(gxs_suite *suite, json_t *entry, gxs_case added, gxs_error *error) {
    const json_t *names = json_object_get(entry, "files");
    const char **files = open_list(suite, names, MAX_LIST, sizeof *files, error);
    added.files = files;
    added.file_count = json_array_size(names);
    for (size_t i = 0; i < added.file_count || !files; i++) {
        if (!files || !is_text(json_array_get(names, i), error)) {
            return in_key("files", error);
        }
        files[i] = keep_file_name(suite, json_array_get(names, i));
    }
    added.name = gxs_suite_keep_text(suite, json_string_value(json_object_get(entry, "name")));
    if (!read_shared_keys(suite, entry, case_keys, &added, error)) {
        return false;
    }
    gxs_suite_add(suite, &added);
    return true;
}

static bool amend_cases(gxs_suite *suite, json_t *entry, gxs_error *error) {
    const char *pattern = json_string_value(json_object_get(entry, "name"));
    size_t count = 0;
    gxs_case *cases = gxs_suite_cases(suite, &count);
    bool tries_all = strchr(pattern, '*');
    const json_t *candidates = tries_all ? NULL : gxs_suite_candidates(suite, pattern);
    bool found = false;
    for (size_t i = 0; i < (tries_all ? count : json_array_size(candidates)); i++) {
        gxs_case *subject = &cases[tries_all ? i : (size_t)json_integer_value(json_array_get(candidates, i))];
        if (gxs_case_matches(pattern, subject->name)) {
            found = true;
            if (!read_shared_keys(suite, entry, case_keys, subject, error)) {
                return false;
            }
        }
    }
    /* Its model may be what a converter failed to write: that fails a case, and the rest run. */
    json_t *alone = found ? NULL : json_pack("[s]", pattern);
    return found || (json_object_set_new(entry, "files", alone) == 0 || GXS_FAIL_MEMORY(error));
}

static bool read_case(gxs_suite *suite, json_t *entry, const gxs_case *defaults, gxs_error *error) {
    const json_t *name = json_object_get(entry, "name");
    if (!json_string_length(name) || json_string_length(name) > MAX_CASE_NAME) {
        return GXS_FAIL(error, "a case must be an object with a \"name\" of 1 to %d bytes", MAX_CASE_NAME);
    }
    if (!json_object_get(entry, "files") && !amend_cases(suite, entry, error)) {
        return false;
    }
    return !json_object_get(entry, "files") || add_listed_case(suite, entry, *defaults, error);
}

/* ---- The whole */

static bool is_excluded(const json_t *patterns, const char *name) {
    for (size_t i = 0; i < json_array_size(patterns); i++) {
        if (gxs_case_matches(json_string_value(json_array_get(patterns, i)), name)) {
            return true;
        }
    }
    return false;
}

static bool discover(gxs_suite *suite, const json_t *top, const gxs_case *defaults, gxs_error *error) {
    const json_t *patterns = json_object_get(top, "exclude");
    if (patterns && (!json_is_array(patterns) || json_array_size(patterns) > MAX_LIST)) {
        return GXS_FAIL(error, "\"exclude\": it must be a list of up to %d names", MAX_LIST);
    }
    for (size_t i = 0; i < json_array_size(patterns); i++) {
        if (!is_text(json_array_get(patterns, i), error)) {
            return in_item(i, error) || in_key("exclude", error);
        }
    }
    if (!gxs_discover_cases(suite, defaults, error)) {
        return false;
    }
    size_t count = 0;
    gxs_case *cases = gxs_suite_cases(suite, &count);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        cases[i].search = json_object_get(top, "search") ? defaults->search : cases[i].search;
        cases[kept] = cases[i];
        kept += !is_excluded(patterns, cases[i].name);
    }
    suite->cases.size = kept * sizeof *cases;
    return true;
}

static bool lists_files(const json_t *entries) {
    for (size_t i = 0; i < json_array_size(entries); i++) {
        if (json_object_get(json_array_get(entries, i), "files")) {
            return true;
        }
    }
    return false;
}

static bool read_suite(gxs_suite *suite, json_t *top, gxs_error *error) {
    static const char *const own_keys[] = {"version", "discover", "exclude", "cases", NULL};
    json_int_t version = json_integer_value(json_object_get(top, "version"));
    if (version > GXS_SUITE_VERSION) {
        return GXS_FAIL(error, "version %lld needs a later gxscope than %s", (long long)version, gxs_version());
    }
    if (version < 1) {
        return GXS_FAIL(error, "a suite must be an object with \"version\": %d", GXS_SUITE_VERSION);
    }
    const json_t *entries = json_object_get(top, "cases");
    if (entries && !json_is_array(entries)) {
        return GXS_FAIL(error, "\"cases\": it must be a list");
    }
    bool discovers = !lists_files(entries);
    if (json_object_get(top, "discover") && !read_flag(json_object_get(top, "discover"), &discovers, error)) {
        return in_key("discover", error);
    }
    if (!discovers && json_object_get(top, "exclude")) {
        return GXS_FAIL(error, "\"exclude\": it is for discovered cases, so it needs \"discover\": true");
    }
    gxs_case defaults = {.search = true};
    if (!read_shared_keys(suite, top, own_keys, &defaults, error) ||
        (discovers && !discover(suite, top, &defaults, error))) {
        return false;
    }
    for (size_t i = 0; i < json_array_size(entries); i++) {
        if (!read_case(suite, json_array_get(entries, i), &defaults, error)) {
            return in_item(i, error) || in_key("cases", error);
        }
    }
    return true;
}

static json_t *load(const char *path, gxs_error *error) {
    gxs_file *file = gxs_file_open(path, error);
    gxs_buffer text = {0};
    json_t *top = NULL;
    if (file &&
        (gxs_file_bytes(file).size <= MAX_FILE_SIZE ||
         GXS_FAIL(error, "%s: a suite file is at most %d bytes", path, MAX_FILE_SIZE)) &&
        gxs_text_decode(path, gxs_file_bytes(file), &text, error)) {
        json_error_t problem;
        top = json_loads(gxs_buffer_text(&text), JSON_REJECT_DUPLICATES, &problem);
        if (!top) {
            gxs_error_set(error, "%s: line %d, column %d: not a suite file: %s", path, problem.line, problem.column,
                          problem.text);
        }
    }
    gxs_buffer_free(&text);
    gxs_file_close(file);
    return top;
}

bool gxs_read_suite_file(gxs_suite *suite, const char *path, gxs_error *error) {
    json_t *top = load(path, error);
    bool ok = top && read_suite(suite, top, error);
    if (top && !ok) {
        gxs_error_prefix(error, "%s", path);
    }
    json_decref(top);
    return ok;
}

/* Matching the names that were asked for, and saying what there is when none matches. */
#include "stage/stage.h"

#include "gxscope/file.h"

#include <stdio.h>
#include <string.h>

enum { MAX_LISTED_NAMES = 12 };

static bool names_file(const char *wanted, const char *file) {
    const char *member = strrchr(file, '#');
    const char *name = gxs_path_name(file);
    size_t stem = (size_t)(gxs_path_extension(name) - name);
    return strcmp(wanted, file) == 0 || strcmp(wanted, name) == 0 || (member && strcmp(wanted, member) == 0) ||
           (!member && strlen(wanted) == stem && strncmp(wanted, name, stem) == 0);
}

bool gxs_pick_matches(const gxs_pick *pick, gxs_match_way way, const char *name, const gxs_asset *asset, int number) {
    if (way == GXS_BY_NAME) { /* a stored name is cut to 16 bytes, and the one asked for need not be */
        return strcmp(pick->name, name) == 0 || strcmp(gxs_g3d_make_name(pick->name).text, name) == 0 ||
               strcmp(gxs_g3d_encode_name(pick->name).text, name) == 0;
    }
    if (way == GXS_BY_FILE) {
        return names_file(pick->name, asset->source->name);
    }
    char digits[16];
    snprintf(digits, sizeof digits, "%d", number);
    return strcmp(pick->name, digits) == 0;
}

void gxs_list_name(gxs_buffer *list, const char *name, int number) {
    if (number < MAX_LISTED_NAMES) {
        gxs_buffer_printf(list, "%s\"%s\"", number ? ", " : "", name);
    } else if (number == MAX_LISTED_NAMES) {
        gxs_buffer_printf(list, " and more");
    }
}

/* The parts of one motion share a name, which is listed once. */
void gxs_offer_choice(gxs_choices *choices, const char *name) {
    int likeness = gxs_name_likeness(choices->wanted, name);
    if (likeness > choices->likeness) {
        choices->likeness = likeness;
        choices->nearest = name;
    }
    if (!choices->last || strcmp(choices->last, name) != 0) {
        gxs_list_name(&choices->list, name, choices->count++);
    }
    choices->last = name;
}

bool gxs_fail_with_choices(gxs_choices *choices, const char *file, const char *noun, gxs_error *error) {
    gxs_buffer advice = {0};
    if (choices->count == 0) {
        gxs_buffer_printf(&advice, "the files given hold none, so name its file or FILE#member too");
    } else if (choices->nearest && choices->count > MAX_LISTED_NAMES) {
        gxs_buffer_printf(&advice, "did you mean \"%s\"?", choices->nearest);
    } else {
        gxs_buffer_printf(&advice, "there is %s", gxs_buffer_text(&choices->list));
    }
    gxs_error_set(error, "%s: there is no %s \"%s\"; %s", file, noun, choices->wanted, gxs_buffer_text(&advice));
    gxs_buffer_free(&advice);
    gxs_buffer_free(&choices->list);
    return false;
}

#include "sprite/survey.h"

#include "ninja/memory.h"
#include "ninja/numbers.h"

#include <stdlib.h>

typedef struct {
    gxs_texture_demand demand;
    bool uses_corner_alpha;
} cell_record;

typedef struct {
    cell_record *cells;
    gxs_texture_demand *demands;
    size_t texture_count;
    bool warned[LOOK_COUNT];
    bool warned_of_list; /* a missing or wrong texture list shows in many cells at once */
    gxs_notes *notes;
} surveyor;

/* Some members of a cell, as its sprite or a chunk gives them. The others are 0. */
typedef struct {
    gxs_ninja_cell cell;
    size_t index;
    uint32_t halves;
    const char *file;
} sighting;

#define WARN(survey, seen, ...) gxs_ninja_warn((survey)->notes, (seen)->file, (seen)->cell.place, __VA_ARGS__)

bool gxs_cell_wraps(const gxs_ninja_cell *cell, int axis) {
    return cell->uv[0][axis] < 0 || cell->uv[0][axis] > 1 || cell->uv[1][axis] < 0 || cell->uv[1][axis] > 1;
}

static void record_looks(surveyor *survey, const sighting *seen) {
    cell_record *record = &survey->cells[seen->index];
    record->demand.wraps |= gxs_cell_wraps(&seen->cell, 0) || gxs_cell_wraps(&seen->cell, 1);
    if (!gxs_ninja_cell_is_finite(&seen->cell)) {
        WARN(survey, seen, "cell %zu gets a number that is not finite, and is not drawn while it has it", seen->index);
    }
    uint32_t attributes = seen->cell.attributes;
    if (!(seen->halves & HALVES_ATTRIBUTES) || (attributes & GXS_NINJA_HIDDEN)) {
        return;
    }
    gxs_look look = gxs_look_of(attributes);
    int number = gxs_look_number(look);
    record->demand.looks[number] = true;
    record->uses_corner_alpha |= (attributes & GXS_NINJA_VERTEX_COLORS) && (attributes & GXS_NINJA_USE_ALPHA);
    if (!gxs_look_is_exact(look) && !survey->warned[number]) {
        survey->warned[number] = true;
        gxs_buffer mode = {0};
        gxs_ninja_spell_attributes(attributes & BLEND_FACTORS, &mode);
        WARN(survey, seen, "cell %zu: the DS lacks the blend mode %s; it is drawn with the nearest alpha blending",
             seen->index, gxs_buffer_text(&mode));
        gxs_buffer_free(&mode);
    }
}

static bool has_uneven_alpha(const sighting *seen) {
    bool uneven = false;
    for (size_t i = 1; i < GXS_COUNT(seen->cell.colors); i++) {
        uneven |= argb_channel(seen->cell.colors[i], 0) != argb_channel(seen->cell.colors[0], 0);
    }
    return uneven && (seen->halves & HALVES(CELL_COLORS, 8)) == HALVES(CELL_COLORS, 8);
}

static void warn_of_list(surveyor *survey, const sighting *seen) {
    if (!survey->warned_of_list) {
        WARN(survey, seen, "cell %zu: texture %d is missing from %s; every such cell is drawn untextured", seen->index,
             seen->cell.texture,
             survey->texture_count > 0 ? "the texture list" : "the files, which have no texture list (nat or njt)");
    }
    survey->warned_of_list = true;
}

static void record_textures(surveyor *survey, const sighting *seen) {
    cell_record *record = &survey->cells[seen->index];
    if (record->uses_corner_alpha && has_uneven_alpha(seen)) {
        record->uses_corner_alpha = false; /* once is enough */
        WARN(survey, seen, "cell %zu: its corners differ in alpha, but a DS polygon has one; the mean is used",
             seen->index);
    }
    if (!(seen->halves & HALVES_TEXTURE) || seen->cell.texture < 0) {
        return;
    }
    if ((size_t)seen->cell.texture >= survey->texture_count) {
        warn_of_list(survey, seen);
        return;
    }
    gxs_texture_demand *demand = &survey->demands[seen->cell.texture];
    demand->wraps |= record->demand.wraps;
    for (int i = 0; i < LOOK_COUNT; i++) {
        demand->looks[i] |= record->demand.looks[i];
    }
}

static void visit_all(surveyor *survey, const char *file, const gxs_ninja_sprite *sprite, const gxs_timeline *timeline,
                      void (*visit)(surveyor *survey, const sighting *seen)) {
    for (size_t i = 0; i < sprite->cell_count; i++) {
        visit(survey, &(sighting){sprite->cells[i], i, UINT32_MAX, file});
    }
    size_t count;
    const gxs_timed_write *writes = gxs_timeline_writes(timeline, &count);
    for (size_t i = 0; i < count; i++) {
        sighting seen = {{.place = writes[i].place}, writes[i].write.cell, writes[i].write.halves, writes[i].file};
        gxs_ninja_apply_write(&writes[i].write, &seen.cell);
        visit(survey, &seen);
    }
}

bool gxs_survey_sprite(const char *file, const gxs_ninja_sprite *sprite, const gxs_timeline *timeline,
                       gxs_texture_demand *demands, size_t texture_count, gxs_notes *notes) {
    surveyor survey = {.demands = demands, .texture_count = texture_count, .notes = notes};
    survey.cells = calloc(sprite->cell_count + 1, sizeof *survey.cells);
    if (!survey.cells) {
        return false;
    }
    visit_all(&survey, file, sprite, timeline, record_looks);
    visit_all(&survey, file, sprite, timeline, record_textures);
    free(survey.cells);
    if (sprite->specular[1] > 0 || sprite->specular[2] > 0 || sprite->specular[3] > 0) {
        gxs_notes_add(notes, GXS_NOTE_WARNING, "%s: sprite %s: its specular colour is not drawn", file, sprite->name);
    }
    return true;
}

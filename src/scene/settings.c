#include "gxscope/settings.h"

#include "gxscope/fixed.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_ITEMS = 128, LEAST_TABLE = 8, RGB_DIGITS = 6, CHANNEL_BITS = 5 };

typedef enum { FIXED, DIRECTION, EIGHTHS, BYTE, HALF, COLOR, SWITCH, WORD } item_type;

/* A stored item is a number times `unit`, up to `limit`. */
static const struct {
    size_t size;
    int unit;
    int64_t limit;
} types[] = {
    [FIXED] = {4, GXS_FX_ONE, INT32_MAX}, [DIRECTION] = {2, 512, 511}, [EIGHTHS] = {2, 8, INT16_MAX},
    [BYTE] = {1, 1, UINT8_MAX},           [HALF] = {2, 1, INT16_MAX},  [COLOR] = {2, 1, INT16_MAX},
    [SWITCH] = {sizeof(bool), 1, 1},      [WORD] = {4, 1, UINT32_MAX},
};

typedef struct {
    const char *name, *syntax;
    item_type type;
    size_t offset, size;
    double least, greatest;
} setting;

#define SETTING(name, syntax, type, field, least, greatest, help)                                                      \
    {name, syntax, type, offsetof(gxs_scene, field), sizeof((gxs_scene *)0)->field, least, greatest},
static const setting settings[] = {GXS_CAMERA_SETTINGS(SETTING) GXS_SCENE_SETTINGS(SETTING)};

const char *gxs_scene_setting_name(size_t index) {
    return index < GXS_COUNT(settings) ? settings[index].name : NULL;
}

static const setting *find_setting(const char *name) {
    for (size_t i = 0; i < GXS_COUNT(settings); i++) {
        if (strcmp(settings[i].name, name) == 0) {
            return &settings[i];
        }
    }
    return NULL;
}

/* ---- Items in a scene */

static int item_count(const setting *s) {
    return (int)(s->size / types[s->type].size);
}

static int32_t load_item(const gxs_scene *scene, const setting *s, int index) {
    const void *items = (const char *)scene + s->offset;
    switch (types[s->type].size) {
    case 1:
        return ((const uint8_t *)items)[index];
    case 2:
        return ((const int16_t *)items)[index];
    default:
        return ((const int32_t *)items)[index];
    }
}

static void store_item(gxs_scene *scene, const setting *s, int index, int32_t value) {
    void *items = (char *)scene + s->offset;
    switch (types[s->type].size) {
    case 1:
        ((uint8_t *)items)[index] = (uint8_t)value;
        break;
    case 2:
        ((int16_t *)items)[index] = (int16_t)value;
        break;
    default:
        ((int32_t *)items)[index] = value;
    }
}

/* The offset of the flag that says that the setting was given, or 0 if it has none. */
static size_t given_flag(const setting *s) {
#define FLAG(field, flag)                                                                                              \
    { offsetof(gxs_scene, camera.field), offsetof(gxs_scene, camera.flag) }
    static const size_t flags[][2] = {
        FLAG(eye, has_eye),       FLAG(target, has_target),           FLAG(near_plane, has_near),
        FLAG(far_plane, has_far), FLAG(ortho_width, has_ortho_width), FLAG(ortho_height, has_ortho_height),
    };
    for (size_t i = 0; i < GXS_COUNT(flags); i++) {
        if (flags[i][0] == s->offset) {
            return flags[i][1];
        }
    }
    return 0;
}

/* ---- Reading. Each scanner returns the text after its item, or NULL. */

static const char *skip_spaces(const char *text) {
    return text + strspn(text, " ");
}

static const char *scan_number(const setting *s, const char *text, int32_t *item) {
    double value = 0;
    text = gxs_scan_double(skip_spaces(text), &value);
    int unit = types[s->type].unit;
    if (!text || value < s->least || value > s->greatest || (unit == 1 && value != floor(value))) {
        return NULL;
    }
    *item = (int32_t)fmin(round(value * unit), (double)types[s->type].limit);
    return text;
}

static const char *scan_hex_color(const char *text, int32_t *item) {
    text += *text == '#';
    if (strspn(text, "0123456789abcdefABCDEF") != RGB_DIGITS) {
        return NULL;
    }
    uint32_t rgb = (uint32_t)strtoul(text, NULL, 16);
    *item = (int32_t)(gxs_put(GXS_RED, rgb >> 19) | gxs_put(GXS_GREEN, rgb >> 11) | gxs_put(GXS_BLUE, rgb >> 3));
    return text + RGB_DIGITS;
}

static const char *scan_color(const setting *s, const char *text, int32_t *item) {
    static const struct {
        const char *name;
        int32_t color;
    } names[] = {{"black", 0},      {"white", 0x7FFF}, {"grey", 0x4210},   {"gray", 0x4210}, {"red", 0x001F},
                 {"green", 0x03E0}, {"blue", 0x7C00},  {"yellow", 0x03FF}, {"cyan", 0x7FE0}, {"magenta", 0x7C1F}};
    text = skip_spaces(text);
    for (size_t i = 0; i < GXS_COUNT(names); i++) {
        if (strncmp(text, names[i].name, strlen(names[i].name)) == 0) {
            *item = names[i].color;
            return text + strlen(names[i].name);
        }
    }
    const char *end = scan_hex_color(text, item);
    if (end) {
        return end;
    }
    *item = 0;
    for (int i = 0; i < 3 && text; i++) {
        int32_t channel = 0;
        text = i == 0 || *text == ',' ? scan_number(s, text + (i > 0), &channel) : NULL;
        *item |= channel << CHANNEL_BITS * i;
    }
    return text;
}

/* One of the two words of a switch's syntax. */
static const char *switch_word(const setting *s, int32_t on, size_t *length) {
    const char *word = on ? strchr(s->syntax, '|') + 1 : s->syntax;
    *length = strcspn(word, "|");
    return word;
}

static const char *scan_switch(const setting *s, const char *text, int32_t *item) {
    for (*item = 0; *item < 2; ++*item) {
        size_t length = 0;
        const char *word = switch_word(s, *item, &length);
        if (strncmp(text, word, length) == 0) {
            return text + length;
        }
    }
    return NULL;
}

static const char *scan_word(const char *text, int32_t *item) {
    char *end = NULL;
    unsigned long long word = isxdigit((unsigned char)*text) ? strtoull(text, &end, 16) : 0;
    *item = (int32_t)(uint32_t)word;
    return word <= UINT32_MAX ? end : NULL;
}

static const char *scan_item(const setting *s, const char *text, int32_t *item) {
    switch (s->type) {
    case COLOR:
        return scan_color(s, text, item);
    case SWITCH:
        return scan_switch(s, text, item);
    case WORD:
        return scan_word(text, item);
    default:
        return scan_number(s, text, item);
    }
}

/* Returns how many items there were, or 0 if the text is anything else. Only a table may have too few. */
static int scan_items(const setting *s, const char *text, int32_t *items) {
    int wanted = item_count(s);
    for (int count = 1; count <= wanted; count++) {
        text = scan_item(s, text, &items[count - 1]);
        text = text ? skip_spaces(text) : NULL;
        if (!text || *text != ',') {
            return text && !*text && (count == wanted || wanted >= LEAST_TABLE) ? count : 0;
        }
        text++;
    }
    return 0;
}

static bool complain(const setting *s, const char *text, gxs_error *error) {
    gxs_fx_text least = gxs_fx_format(gxs_fx_from_double(s->least));
    gxs_fx_text greatest = gxs_fx_format(gxs_fx_from_double(s->greatest));
    int count = item_count(s);
    char amount[sizeof "up to 2147483647"] = "a";
    if (count > 1) {
        snprintf(amount, sizeof amount, "%s%d", count >= LEAST_TABLE ? "up to " : "", count);
    }
    const char *plural = count > 1 ? "s" : "";
    switch (s->type) {
    case SWITCH:
        return GXS_FAIL(error, "'%s' is not one of %s", text, s->syntax);
    case WORD:
        return GXS_FAIL(error, "'%s' is not a 32-bit word in hexadecimal", text);
    case COLOR:
        return GXS_FAIL(error, "'%s' is not %s colour%s: R,G,B from 0 to 31, #RRGGBB, or a name such as white", text,
                        amount, plural);
    default:
        return GXS_FAIL(error, "'%s' is not %s %snumber%s from %s to %s%s", text, amount,
                        types[s->type].unit == 1 ? "whole " : "", plural, least.text, greatest.text,
                        count > 1 ? ", separated by commas" : "");
    }
}

/* Item `index` of `count`, out of `given`: colours make bands, and numbers a ramp. */
static int32_t spread(const setting *s, const int32_t *items, int given, int index) {
    int count = item_count(s);
    if (given == count || s->type == COLOR) {
        return items[index * given / count];
    }
    int span = count - 1;
    int first = index * (given - 1) / span;
    int part = index * (given - 1) % span;
    return part ? (items[first] * (span - part) + items[first + 1] * part + span / 2) / span : items[first];
}

bool gxs_scene_set(gxs_scene *scene, const char *name, const char *text, gxs_error *error) {
    const setting *s = find_setting(name);
    if (!s) {
        return GXS_FAIL(error, "a scene has no such setting");
    }
    int32_t items[MAX_ITEMS] = {0};
    int given = scan_items(s, text, items);
    if (!given) {
        return complain(s, text, error);
    }
    for (int i = 0; i < item_count(s); i++) {
        store_item(scene, s, i, spread(s, items, given, i));
    }
    if (given_flag(s)) {
        *(bool *)((char *)scene + given_flag(s)) = true;
    }
    return true;
}

bool gxs_scan_fixed(const char *text, gxs_fx32 *values, int count, gxs_error *error) {
    const setting numbers = {.type = FIXED,
                             .size = (size_t)count * sizeof *values,
                             .least = -GXS_MAX_COORDINATE,
                             .greatest = GXS_MAX_COORDINATE};
    return scan_items(&numbers, text, values) == count || complain(&numbers, text, error);
}

/* ---- Writing */

static void write_item(const setting *s, int32_t item, gxs_buffer *text) {
    uint32_t word = (uint32_t)item;
    if (s->type == COLOR) {
        gxs_buffer_printf(text, "%u,%u,%u", (unsigned)gxs_get(word, GXS_RED), (unsigned)gxs_get(word, GXS_GREEN),
                          (unsigned)gxs_get(word, GXS_BLUE));
    } else if (s->type == SWITCH) {
        size_t length = 0;
        const char *choice = switch_word(s, item, &length);
        gxs_buffer_append(text, choice, length);
    } else if (s->type == WORD) {
        gxs_buffer_printf(text, "0x%08x", (unsigned)word);
    } else {
        gxs_buffer_printf(text, "%s", gxs_fx_format(item * (GXS_FX_ONE / types[s->type].unit)).text);
    }
}

static bool is_set(const gxs_scene *scene, const setting *s) {
    return !given_flag(s) || *(const bool *)((const char *)scene + given_flag(s));
}

bool gxs_scene_get(const gxs_scene *scene, const char *name, gxs_buffer *text) {
    const setting *s = find_setting(name);
    if (!s || !is_set(scene, s)) {
        return false;
    }
    for (int i = 0; i < item_count(s); i++) {
        gxs_buffer_printf(text, "%s", i ? "," : "");
        write_item(s, load_item(scene, s, i), text);
    }
    return true;
}

void gxs_scene_write_options(const gxs_scene *scene, gxs_buffer *text) {
    const gxs_scene defaults = gxs_scene_default();
    const char *separator = "";
    for (const setting *s = settings; s < settings + GXS_COUNT(settings); s++) {
        bool changed = memcmp((const char *)scene + s->offset, (const char *)&defaults + s->offset, s->size) != 0;
        if (given_flag(s) ? is_set(scene, s) : changed) {
            gxs_buffer_printf(text, "%s--%s ", separator, s->name);
            gxs_scene_get(scene, s->name, text);
            separator = " ";
        }
    }
}

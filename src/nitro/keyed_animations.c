/* The animations that are stored as keys: iva and itp. */
#include "nitro/import.h"

enum { MAX_KEYS = UINT16_MAX };

/* Lists of equal length, side by side: the frame of each key, and its values. */
typedef struct {
    gxs_xml *xml;
    const gxs_xml_element *element;
    gxs_xml_values frames;
} key_table;

static key_table open_keys(const gxs_nitro_import *import, const char *name) {
    gxs_xml *xml = import->xml;
    const gxs_xml_element *element = gxs_xml_child(xml, import->body, name);
    const gxs_xml_element *frames = gxs_xml_need_child(xml, element, "frame_idx");
    return (key_table){xml, element, gxs_xml_content(xml, frames, GXS_XML_WHOLE(0, UINT16_MAX))};
}

static const double *read_column(const key_table *table, const char *name, gxs_xml_range range) {
    const gxs_xml_element *element = gxs_xml_need_child(table->xml, table->element, name);
    gxs_xml_values values = gxs_xml_content(table->xml, element, range);
    if (element && values.count != table->frames.count) {
        GXS_XML_FAIL(table->xml, element, "it has %zu values, and <frame_idx> has %zu", values.count,
                     table->frames.count);
    }
    return values.items;
}

/* The rows that an element selects. Returns how many there are. */
static size_t select_keys(const key_table *table, const gxs_xml_element *element, size_t *first) {
    gxs_xml_values frames = gxs_nitro_stretch(table->xml, element, table->frames, MAX_KEYS + 1);
    if (frames.count > MAX_KEYS) {
        GXS_XML_FAIL(table->xml, element, "it has more than %d keys", MAX_KEYS);
    }
    for (size_t i = 1; i < frames.count; i++) {
        if (frames.items[i] < frames.items[i - 1]) {
            GXS_XML_FAIL(table->xml, element, "its key for frame %d comes after that for frame %d",
                         (int)frames.items[i], (int)frames.items[i - 1]);
        }
    }
    if (table->xml->failed) {
        return 0;
    }
    *first = (size_t)(frames.items - table->frames.items);
    return frames.count;
}

void gxs_import_iva(gxs_nitro_import *import) {
    gxs_xml *xml = import->xml;
    gxs_animation_draft draft = gxs_nitro_begin_animation(import, "visibility_info");
    key_table table = open_keys(import, "visibility_data");
    const double *states = read_column(&table, "visibility", GXS_XML_WHOLE(0, 1));
    gxs_xml_need_child(xml, import->body, "visibility_anm_array");
    gxs_xml_list nodes = gxs_nitro_animated(xml, import->body, "visibility_anm", draft.frame_count);
    bool *visible = gxs_xml_alloc(xml, nodes.count * (size_t)draft.frame_count, sizeof *visible);
    for (size_t node = 0; visible && node < nodes.count; node++) {
        size_t key = 0;
        size_t count = select_keys(&table, nodes.items[node], &key);
        size_t end = key + count;
        for (size_t frame = 0; count > 0 && frame < (size_t)draft.frame_count; frame++) {
            while (key + 1 < end && table.frames.items[key + 1] <= (double)frame) {
                key++;
            }
            visible[frame * nodes.count + node] = states[key] != 0;
        }
    }
    draft.visible = visible;
    draft.node_count = (int)nodes.count;
    gxs_nitro_finish_animation(import, &draft);
}

static const gxs_g3d_name *read_names(gxs_xml *xml, const gxs_xml_element *parent, const char *name, int *count) {
    gxs_xml_list list = gxs_xml_by_index(xml, gxs_xml_children(xml, parent, name, GXS_G3D_MAX_ENTRIES));
    gxs_nitro_check_names(xml, list, "name", GXS_REPEATS_WARN);
    gxs_g3d_name *names = gxs_xml_alloc(xml, list.count, sizeof *names);
    *count = names ? (int)list.count : 0;
    for (int i = 0; i < *count; i++) {
        names[i] = gxs_nitro_name(xml, list.items[i], "name");
    }
    return names;
}

void gxs_import_itp(gxs_nitro_import *import) {
    gxs_xml *xml = import->xml;
    gxs_animation_draft draft = gxs_nitro_begin_animation(import, "tex_pattern_info");
    const gxs_xml_element *names = gxs_xml_child(xml, import->body, "tex_pattern_list_data");
    draft.texture_names = read_names(xml, names, "image_name", &draft.texture_name_count);
    draft.palette_names = read_names(xml, names, "palette_name", &draft.palette_name_count);

    key_table table = open_keys(import, "tex_pattern_data");
    const double *textures = read_column(&table, "image_idx", GXS_XML_WHOLE(0, draft.texture_name_count - 1));
    const double *palettes = read_column(&table, "palette_idx", GXS_XML_WHOLE(-1, draft.palette_name_count - 1));
    gxs_g3d_pattern_key *keys = gxs_xml_alloc(xml, table.frames.count, sizeof *keys);
    for (size_t i = 0; keys && i < table.frames.count; i++) {
        keys[i].frame = (uint16_t)table.frames.items[i];
        keys[i].texture = (uint8_t)textures[i];
        keys[i].palette = (uint8_t)(palettes[i] < 0 ? GXS_G3D_KEEP_PALETTE : palettes[i]);
    }

    gxs_target_draft *targets = gxs_nitro_targets(import, "tex_pattern_anm", &draft);
    for (int i = 0; keys && i < draft.target_count; i++) {
        size_t first = 0;
        targets[i].key_count = (int)select_keys(&table, import->sources.materials.items[i], &first);
        targets[i].keys = &keys[first];
    }
    gxs_nitro_finish_animation(import, &draft);
}

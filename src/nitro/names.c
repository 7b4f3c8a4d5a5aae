/* Names. Official exporters write Shift_JIS, and the converter keeps their bytes; going back to Shift_JIS gives those
 * same bytes however the file has been saved since. A name in any other code page keeps its bytes too. */
#include "nitro/import.h"

#include <string.h>

/* The bytes behind the UTF-8 of a bytewise document. */
static gxs_g3d_name original_bytes(const char *text) {
    enum { LEAD_BITS = 0x03, TRAIL_BITS = 0x3F, TRAIL_WIDTH = 6 };
    char bytes[GXS_G3D_NAME_SIZE + 1] = "";
    const uint8_t *at = (const uint8_t *)text;
    for (size_t i = 0; i < GXS_G3D_NAME_SIZE && *at; i++) {
        bool is_pair = *at >= 0x80 && at[1];
        bytes[i] = (char)(is_pair ? (at[0] & LEAD_BITS) << TRAIL_WIDTH | (at[1] & TRAIL_BITS) : at[0]);
        at += 1 + is_pair;
    }
    return gxs_g3d_make_name(bytes);
}

gxs_g3d_name gxs_nitro_name(gxs_xml *xml, const gxs_xml_element *element, const char *attribute) {
    const char *text = gxs_xml_need(xml, element, attribute);
    if (text && !text[0]) {
        GXS_XML_FAIL_IN(xml, element, attribute, "%s is empty", attribute);
    }
    return (xml->bytewise ? original_bytes : gxs_g3d_encode_name)(text ? text : "");
}

static void report_repeat(gxs_xml *xml, const gxs_xml_element *first, const gxs_xml_element *second,
                          const char *attribute, gxs_repeat_rule rule) {
    const char *earlier = gxs_xml_attribute(first, attribute);
    const char *name = gxs_xml_attribute(second, attribute);
    if (strcmp(earlier, name) != 0) {
        GXS_XML_FAIL_IN(xml, second, attribute,
                        "\"%.100s\" and \"%.100s\" on line %u are one name once cut to %d bytes", name, earlier,
                        first->line, GXS_G3D_NAME_SIZE);
    } else if (rule == GXS_REPEATS_FAIL) {
        GXS_XML_FAIL_IN(xml, second, attribute, "\"%.100s\" is on line %u already", name, first->line);
    } else {
        gxs_xml_warn(xml, second, "the name \"%.100s\" is on line %u already; a game finds only that one", name,
                     first->line);
    }
}

void gxs_nitro_check_names(gxs_xml *xml, gxs_xml_list list, const char *attribute, gxs_repeat_rule rule) {
    gxs_g3d_name *names = gxs_xml_alloc(xml, list.count, sizeof *names);
    for (size_t i = 0; names && i < list.count && !xml->failed; i++) {
        names[i] = gxs_nitro_name(xml, list.items[i], attribute);
        int first = GXS_G3D_FIND(names, (int)i, &names[i]);
        if (first >= 0 && !xml->failed) {
            report_repeat(xml, list.items[first], list.items[i], attribute, rule);
        }
    }
}

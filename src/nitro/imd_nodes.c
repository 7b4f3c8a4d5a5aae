/* The nodes of an imd, and what they display. */
#include "nitro/imd.h"

static gxs_node_draft read_node(gxs_xml *xml, gxs_xml_list nodes, size_t index) {
    static const char *const billboards[] = {"off", "on", "y_on", NULL};
    const gxs_xml_element *element = nodes.items[index];
    int parent = gxs_xml_optional_reference(xml, element, "parent", nodes.count, "nodes");
    if ((parent < 0) != (index == 0)) {
        GXS_XML_FAIL_IN(xml, element, "parent", "node 0 must be the root, and every other must have a parent");
    }
    gxs_node_draft node = gxs_node_draft_default(gxs_nitro_name(xml, element, "name").bytes, parent);
    double degrees[3] = {0};
    gxs_xml_numbers(xml, element, "scale", GXS_XML_FX32, node.scale, 3);
    gxs_xml_numbers(xml, element, "rotate", GXS_XML_DEGREES, degrees, 3);
    gxs_xml_numbers(xml, element, "translate", GXS_XML_FX32, node.translation, 3);
    gxs_euler_rotation(degrees, node.rotation);
    node.hidden = !gxs_xml_switch(xml, element, "visibility", true);
    node.compensates = gxs_xml_switch(xml, element, "scale_compensate", false);
    node.billboard = (gxs_billboard)gxs_xml_choice(xml, element, "billboard", billboards, GXS_BILLBOARD_NONE);
    node.rank = GXS_G3D_MAX_ENTRIES; /* after its siblings, unless their chain reaches it */
    return node;
}

static void check_ancestry(gxs_xml *xml, gxs_xml_list elements, const gxs_node_draft *nodes, size_t index) {
    int ancestor = (int)index;
    for (size_t steps = 0; ancestor >= 0 && steps < elements.count; steps++) {
        ancestor = nodes[ancestor].parent;
    }
    if (ancestor >= 0) {
        GXS_XML_FAIL_IN(xml, elements.items[index], "parent", "its parents run in a circle and never reach the root");
    }
}

/* Children are visited along `child` and then `brother_next`. */
static void rank_children(gxs_xml *xml, gxs_xml_list elements, gxs_node_draft *nodes, int parent) {
    const gxs_xml_element *from = elements.items[parent];
    const char *link = "child";
    for (int rank = 0;; rank++, link = "brother_next") {
        int next = gxs_xml_optional_reference(xml, from, link, elements.count, "nodes");
        if (next < 0) {
            return;
        }
        if (nodes[next].parent != parent) {
            GXS_XML_FAIL_IN(xml, from, link, "%s: node %d has parent %d, not %d", link, next, nodes[next].parent,
                            parent);
        } else if (nodes[next].rank < rank) {
            GXS_XML_FAIL_IN(xml, from, link, "%s: the siblings run in a circle, back to node %d", link, next);
        }
        nodes[next].rank = rank;
        from = elements.items[next];
    }
}

void gxs_imd_read_nodes(gxs_nitro_import *import, gxs_model_draft *model) {
    gxs_xml *xml = import->xml;
    gxs_xml_list elements = import->sources.nodes = gxs_imd_named_array(import, "node");
    if (elements.count == 0) {
        GXS_XML_FAIL(xml, import->body, "there is no <node_array> with a <node> in it");
    }
    gxs_node_draft *nodes = gxs_xml_alloc(xml, elements.count, sizeof *nodes);
    if (!nodes) {
        return;
    }
    for (size_t i = 0; i < elements.count; i++) {
        nodes[i] = read_node(xml, elements, i);
    }
    for (size_t i = 0; i < elements.count; i++) {
        check_ancestry(xml, elements, nodes, i);
        rank_children(xml, elements, nodes, (int)i);
    }
    model->nodes = nodes;
    model->node_count = (int)elements.count;
}

static gxs_display_draft read_display(gxs_xml *xml, const gxs_xml_element *element, const gxs_model_draft *model) {
    gxs_display_draft display = {0};
    display.material = (int)gxs_xml_reference(xml, element, "material", (size_t)model->material_count, "materials");
    display.shape = (int)gxs_xml_reference(xml, element, "polygon", (size_t)model->shape_count, "polygons");
    display.priority = gxs_xml_integer(xml, element, "priority", 0, UINT8_MAX, 0);
    return display;
}

void gxs_imd_read_displays(gxs_nitro_import *import, gxs_model_draft *model) {
    gxs_xml *xml = import->xml;
    gxs_display_draft *displays = gxs_xml_alloc(xml, GXS_MAX_DRAFT_DISPLAYS, sizeof *displays);
    for (int node = 0; displays && node < model->node_count; node++) {
        gxs_xml_list list = gxs_xml_children(xml, import->sources.nodes.items[node], "display", SIZE_MAX);
        for (size_t i = 0; i < list.count; i++) {
            if (model->display_count == GXS_MAX_DRAFT_DISPLAYS) {
                GXS_XML_FAIL(xml, list.items[i], "the model has more than %d of these", GXS_MAX_DRAFT_DISPLAYS);
                return;
            }
            displays[model->display_count] = read_display(xml, list.items[i], model);
            displays[model->display_count++].node = node;
        }
    }
    model->displays = displays;
}

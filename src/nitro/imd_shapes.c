/* The matrices and polygons of an imd. The elements of a primitive become commands one for one. */
#include "nitro/imd.h"

#include "gxscope/list.h"

#include <limits.h>
#include <math.h>

enum { FULL_WEIGHT = 100, LARGEST_NORMAL = 511 };

/* ---- Matrices */

static gxs_term_draft *read_envelope(const gxs_nitro_import *import, int node_count, size_t *count) {
    gxs_xml *xml = import->xml;
    const gxs_xml_element *envelope = gxs_xml_child(xml, import->body, "envelope");
    gxs_xml_values weights =
        gxs_xml_content(xml, gxs_xml_need_child(xml, envelope, "weight"), GXS_XML_WHOLE(0, FULL_WEIGHT));
    gxs_xml_values nodes =
        gxs_xml_content(xml, gxs_xml_need_child(xml, envelope, "node_idx"), GXS_XML_WHOLE(0, node_count - 1));
    if (envelope && weights.count != nodes.count) {
        GXS_XML_FAIL(xml, envelope, "it has %zu weights for %zu nodes", weights.count, nodes.count);
    }
    gxs_term_draft *terms = gxs_xml_alloc(xml, weights.count, sizeof *terms);
    *count = terms ? weights.count : 0;
    for (size_t i = 0; i < *count; i++) {
        terms[i] = (gxs_term_draft){(int)nodes.items[i], weights.items[i] / FULL_WEIGHT};
    }
    return terms;
}

static gxs_matrix_draft read_blend(gxs_xml *xml, const gxs_xml_element *element, const gxs_term_draft *terms,
                                   size_t term_count, int count) {
    size_t head = gxs_xml_reference(xml, element, "envelope_head", term_count, "weights");
    if (head + (size_t)count > term_count) {
        GXS_XML_FAIL(xml, element, "envelope_head %zu and mtx_weight %d reach past the %zu weights", head, count,
                     term_count);
        return (gxs_matrix_draft){0};
    }
    int sum = 0;
    for (int i = 0; i < count; i++) {
        sum += (int)round(terms[head + (size_t)i].weight * FULL_WEIGHT);
    }
    if (sum != FULL_WEIGHT) {
        gxs_xml_warn(xml, element, "its weights add up to %d, not %d", sum, FULL_WEIGHT);
    }
    return (gxs_matrix_draft){&terms[head], count};
}

static void read_matrices(const gxs_nitro_import *import, gxs_model_draft *model) {
    gxs_xml *xml = import->xml;
    size_t term_count = 0;
    const gxs_term_draft *terms = read_envelope(import, model->node_count, &term_count);
    gxs_xml_list list = gxs_xml_array(xml, import->body, "matrix", GXS_MAX_DRAFT_MATRICES);
    gxs_matrix_draft *matrices = gxs_xml_alloc(xml, list.count, sizeof *matrices);
    gxs_term_draft *singles = gxs_xml_alloc(xml, list.count, sizeof *singles);
    for (size_t i = 0; singles && i < list.count; i++) {
        int count = gxs_xml_integer(xml, list.items[i], "mtx_weight", 1, UINT8_MAX, 1);
        if (count > 1) {
            matrices[i] = read_blend(xml, list.items[i], terms, term_count, count);
        } else {
            size_t node = gxs_xml_reference(xml, list.items[i], "node_idx", (size_t)model->node_count, "nodes");
            singles[i] = (gxs_term_draft){(int)node, 1};
            matrices[i] = (gxs_matrix_draft){&singles[i], 1};
        }
    }
    model->matrices = matrices;
    model->matrix_count = (int)list.count;
}

/* ---- Commands */

typedef enum { IN_FILE, IN_POSITIONS, IN_COLORS } value_source;

typedef struct {
    const char *element, *attribute;
    uint8_t opcode;
    uint8_t count; /* of values */
    uint8_t bits;
    uint16_t scale;
    value_source source;
} command_form;

static const command_form forms[] = {
    {"tex", "st", GXS_CMD_TEXCOORD, 2, 16, 16, IN_FILE},
    {"nrm", "xyz", GXS_CMD_NORMAL, 3, 10, 512, IN_FILE},
    {"clr", "rgb", GXS_CMD_COLOR, 3, 5, 1, IN_FILE},
    {"pos_xyz", "xyz", GXS_CMD_VTX_16, 3, 16, GXS_FX_ONE, IN_FILE},
    {"pos_s", "xyz", GXS_CMD_VTX_10, 3, 10, 64, IN_FILE},
    {"pos_xy", "xy", GXS_CMD_VTX_XY, 2, 16, GXS_FX_ONE, IN_FILE},
    {"pos_xz", "xz", GXS_CMD_VTX_XZ, 2, 16, GXS_FX_ONE, IN_FILE},
    {"pos_yz", "yz", GXS_CMD_VTX_YZ, 2, 16, GXS_FX_ONE, IN_FILE},
    {"pos_diff", "xyz", GXS_CMD_VTX_DIFF, 3, 10, GXS_FX_ONE, IN_FILE},
    {"pos_idx", "idx", GXS_CMD_VTX_16, 3, 16, GXS_FX_ONE, IN_POSITIONS},
    {"clr_idx", "idx", GXS_CMD_COLOR, 3, 5, 1, IN_COLORS},
};

typedef struct {
    gxs_xml *xml;
    int matrix_count;
    gxs_xml_values positions, colors; /* of the index style */

    gxs_shape_draft *shape;
    gxs_buffer commands, lines;
    gxs_xml_values matrix_list;
    size_t vertices;   /* of the primitive so far */
    bool start_is_set; /* by the first <mtx>, or by a vertex that came before any */
} shape_reader;

static gxs_xml_range range_of(const command_form *form) {
    if (form->opcode == GXS_CMD_COLOR) {
        return GXS_XML_CHANNEL;
    }
    double half = 1 << (form->bits - 1);
    return form->opcode == GXS_CMD_NORMAL ? GXS_XML_DIRECTION : (gxs_xml_range){form->scale, -half, half - 1, false};
}

static void read_values(const shape_reader *reader, const gxs_xml_element *element, const command_form *form,
                        double values[3]) {
    if (form->source == IN_FILE) {
        gxs_xml_need(reader->xml, element, form->attribute);
        gxs_xml_numbers(reader->xml, element, form->attribute, range_of(form), values, form->count);
        return;
    }
    bool colors = form->source == IN_COLORS;
    gxs_xml_values table = colors ? reader->colors : reader->positions;
    size_t row = gxs_xml_reference(reader->xml, element, form->attribute, table.count / 3,
                                   colors ? "colours of <vtx_color_data>" : "positions of <vtx_pos_data>");
    for (size_t i = 0; i < 3 && !reader->xml->failed; i++) {
        values[i] = table.items[3 * row + i];
    }
}

static gxs_command_draft encode(const command_form *form, const double values[3]) {
    uint64_t bits = 0;
    for (size_t i = 0; i < form->count; i++) {
        int32_t value = (int32_t)round(values[i] * form->scale);
        value = form->opcode == GXS_CMD_NORMAL && value > LARGEST_NORMAL ? LARGEST_NORMAL : value;
        bits |= (uint64_t)((uint32_t)value & ((1U << form->bits) - 1)) << (form->bits * i);
    }
    return (gxs_command_draft){form->opcode, {(uint32_t)bits, (uint32_t)(bits >> 32)}};
}

static void add_command(shape_reader *reader, const gxs_xml_element *element, gxs_command_draft command) {
    gxs_buffer_append(&reader->commands, &command, sizeof command);
    gxs_buffer_append(&reader->lines, &element->line, sizeof element->line);
}

/* The matrix that a shape starts with is left to the SBC. */
static void read_matrix_choice(shape_reader *reader, const gxs_xml_element *element) {
    size_t place = gxs_xml_reference(reader->xml, element, "idx", reader->matrix_list.count, "entries of <mtx_list>");
    if (reader->xml->failed) {
        return;
    }
    int matrix = (int)reader->matrix_list.items[place];
    if (reader->start_is_set) {
        add_command(reader, element, (gxs_command_draft){GXS_CMD_MTX_RESTORE, {(uint32_t)matrix}});
    } else {
        reader->shape->matrix = matrix;
    }
    reader->start_is_set = true;
}

static void read_command(shape_reader *reader, const gxs_xml_element *element) {
    for (const command_form *form = forms; form < forms + GXS_COUNT(forms); form++) {
        if (gxs_xml_is(element, form->element)) {
            double values[3] = {0};
            read_values(reader, element, form, values);
            add_command(reader, element, encode(form, values));
            reader->vertices += gxs_is_vertex_command(form->opcode);
            reader->start_is_set = reader->start_is_set || reader->vertices > 0;
            return;
        }
    }
    if (gxs_xml_is(element, "mtx")) {
        read_matrix_choice(reader, element);
    } else {
        gxs_xml_warn(reader->xml, element, "a primitive has no such element; it is ignored");
    }
}

static void read_primitive(shape_reader *reader, const gxs_xml_element *primitive) {
    static const char *const types[] = {"triangles", "quads", "triangle_strip", "quad_strip", NULL};
    gxs_xml_need(reader->xml, primitive, "type");
    uint32_t type = (uint32_t)gxs_xml_choice(reader->xml, primitive, "type", types, 0);
    add_command(reader, primitive, (gxs_command_draft){GXS_CMD_BEGIN_VTXS, {type}});
    reader->vertices = 0;
    for (const gxs_xml_element *child = primitive->child; child && !reader->xml->failed; child = child->next) {
        read_command(reader, child);
    }
    if (reader->vertices > 0 && !gxs_finishes_polygon((gxs_primitive)type, reader->vertices)) {
        gxs_xml_warn(reader->xml, primitive, "%zu vertices as %s leave a polygon unfinished", reader->vertices,
                     types[type]);
    }
    add_command(reader, primitive, (gxs_command_draft){GXS_CMD_END_VTXS, {0}});
}

/* ---- Shapes */

/* -1 repeats what the list before had at that place. */
static void read_matrix_list(shape_reader *reader, const gxs_xml_element *element) {
    gxs_xml *xml = reader->xml;
    gxs_xml_values before = reader->matrix_list;
    gxs_xml_values given = gxs_xml_content(xml, element, GXS_XML_WHOLE(-1, reader->matrix_count - 1));
    if (element && given.count == 0) {
        GXS_XML_FAIL(xml, element, "it names no matrix");
    }
    double *resolved = gxs_xml_alloc(xml, given.count, sizeof *resolved);
    reader->matrix_list = (gxs_xml_values){resolved, 0};
    for (size_t i = 0; element && resolved && i < given.count; i++) {
        bool repeats = given.items[i] < 0;
        if (repeats && (!before.items || i >= before.count)) {
            GXS_XML_FAIL(xml, element, "entry %zu is -1, and no list before it has a matrix at that place", i);
            return;
        }
        resolved[reader->matrix_list.count++] = repeats ? before.items[i] : given.items[i];
    }
}

static void read_groups(shape_reader *reader, const gxs_xml_element *polygon) {
    gxs_xml *xml = reader->xml;
    gxs_xml_list groups = gxs_xml_children(xml, polygon, "mtx_prim", SIZE_MAX);
    if (groups.count == 0) {
        GXS_XML_FAIL(xml, polygon, "<mtx_prim> is missing");
    }
    for (size_t group = 0; group < groups.count; group++) {
        read_matrix_list(reader, gxs_xml_need_child(xml, groups.items[group], "mtx_list"));
        if (group == 0 && reader->matrix_list.count > 0) {
            reader->shape->matrix = (int)reader->matrix_list.items[0];
        }
        const gxs_xml_element *array = gxs_xml_need_child(xml, groups.items[group], "primitive_array");
        gxs_xml_list primitives = gxs_xml_children(xml, array, "primitive", SIZE_MAX);
        for (size_t i = 0; i < primitives.count; i++) {
            read_primitive(reader, primitives.items[i]);
        }
    }
}

void gxs_imd_read_shapes(gxs_nitro_import *import, gxs_model_draft *model) {
    gxs_xml *xml = import->xml;
    read_matrices(import, model);
    shape_reader common = {.xml = xml, .matrix_count = model->matrix_count};
    common.positions = gxs_xml_content(xml, gxs_xml_child(xml, import->body, "vtx_pos_data"), GXS_XML_FX16);
    common.colors = gxs_xml_content(xml, gxs_xml_child(xml, import->body, "vtx_color_data"), GXS_XML_CHANNEL);
    gxs_xml_list polygons = import->sources.shapes = gxs_imd_named_array(import, "polygon");
    gxs_shape_draft *shapes = gxs_xml_alloc(xml, polygons.count, sizeof *shapes);
    for (size_t i = 0; shapes && i < polygons.count; i++) {
        const gxs_xml_element *polygon = polygons.items[i];
        shape_reader reader = common;
        reader.shape = &shapes[i];
        shapes[i].name = gxs_nitro_name(xml, polygon, "name");
        shapes[i].polygon_count = gxs_xml_integer(xml, polygon, "polygon_size", 0, INT_MAX, 0);
        read_groups(&reader, polygon);
        shapes[i].command_count = reader.commands.size / sizeof(gxs_command_draft);
        shapes[i].commands = gxs_arena_take(&xml->arena, &reader.commands);
        import->sources.command_lines[i] = gxs_arena_take(&xml->arena, &reader.lines);
        if (!shapes[i].commands || !import->sources.command_lines[i]) {
            GXS_XML_FAIL(xml, polygon, "out of memory");
        }
    }
    model->shapes = shapes;
    model->shape_count = (int)polygons.count;
}

/* An imd: a grid becomes a polygon element, and each of its rows a primitive. */
#include "gxscope/quantize.h"
#include "writers.h"

#include <assert.h>
#include <math.h>

enum { BRIGHTEST = 31, MAX_MATRICES = 128, WEIGHT_STEP = 10, WORDS_TO_A_LINE = 16 };

static const double coordinate_limit = 7.999;
static const double largest_normal = 511.0 / 512;
static const double ambient_share = 0.5;

typedef struct {
    int node, second_node, second_percent;
} matrix;

typedef struct {
    int vertices, triangles, quads;
} counts;

typedef struct {
    const sample *s;
    const mesh *m;
    gxs_buffer *out;
    int position_shift;
    matrix matrices[MAX_MATRICES];
    int matrix_count;
    counts total;
} writer;

static void print_vec(gxs_buffer *out, const char *name, vec value) {
    gxs_buffer_printf(out, " %s=\"", name);
    print_numbers(out, (double[]){value.x, value.y, value.z}, 3, " ");
    gxs_buffer_printf(out, "\"");
}

static void print_color(gxs_buffer *out, const char *name, vec color) {
    vec levels = times(xyz(fmin(color.x, 1), fmin(color.y, 1), fmin(color.z, 1)), BRIGHTEST);
    print_vec(out, name, xyz(round(levels.x), round(levels.y), round(levels.z)));
}

static void print_counts(gxs_buffer *out, counts c) {
    gxs_buffer_printf(out, " vertex_size=\"%d\" polygon_size=\"%d\" triangle_size=\"%d\" quad_size=\"%d\"", c.vertices,
                      c.triangles + c.quads, c.triangles, c.quads);
}

static const char *on_off(bool on) {
    return on ? "on" : "off";
}

/* ---- Matrices */

static int matrix_of(writer *w, const point *p) {
    int percent = (int)round(p->second_weight * 100 / WEIGHT_STEP) * WEIGHT_STEP;
    matrix wanted = {percent == 100 ? p->second_node : p->node, percent % 100 ? p->second_node : 0, percent % 100};
    for (int i = 0; i < w->matrix_count; i++) {
        const matrix *known = &w->matrices[i];
        if (known->node == wanted.node && known->second_node == wanted.second_node &&
            known->second_percent == wanted.second_percent) {
            return i;
        }
    }
    assert(w->matrix_count < MAX_MATRICES);
    w->matrices[w->matrix_count] = wanted;
    return w->matrix_count++;
}

/* A vertex of one node is in that node's space, and one of an envelope in the model's. */
static vec stored_position(writer *w, const point *p) {
    const matrix *own = &w->matrices[matrix_of(w, p)];
    return own->second_percent ? p->at : minus(p->at, w->s->nodes[own->node].pivot);
}

static void write_matrices(const writer *w) {
    gxs_buffer weights = {0};
    gxs_buffer nodes = {0};
    gxs_buffer list = {0};
    int terms = 0;
    for (int i = 0; i < w->matrix_count; i++) {
        const matrix *m = &w->matrices[i];
        if (m->second_percent == 0) {
            gxs_buffer_printf(&list, "\t<matrix index=\"%d\" mtx_weight=\"1\" node_idx=\"%d\"/>\n", i, m->node);
            continue;
        }
        gxs_buffer_printf(&list, "\t<matrix index=\"%d\" mtx_weight=\"2\" envelope_head=\"%d\"/>\n", i, terms);
        gxs_buffer_printf(&weights, " %d %d", 100 - m->second_percent, m->second_percent);
        gxs_buffer_printf(&nodes, " %d %d", m->node, m->second_node);
        terms += 2;
    }
    if (terms > 0) {
        gxs_buffer_printf(w->out,
                          "<envelope>\n\t<weight size=\"%d\">%s </weight>\n\t<node_idx size=\"%d\">%s </node_idx>\n"
                          "</envelope>\n",
                          terms, gxs_buffer_text(&weights), terms, gxs_buffer_text(&nodes));
    }
    gxs_buffer_printf(w->out, "<matrix_array size=\"%d\">\n%s</matrix_array>\n", w->matrix_count,
                      gxs_buffer_text(&list));
    gxs_buffer_free(&weights);
    gxs_buffer_free(&nodes);
    gxs_buffer_free(&list);
}

/* ---- The model's size */

static int shift_for(vec v, int shift) {
    while (fmax(fabs(v.x), fmax(fabs(v.y), fabs(v.z))) > coordinate_limit * (1 << shift)) {
        shift++;
    }
    return shift;
}

static void write_info(writer *w) {
    vec low = w->m->points[0].at;
    vec high = low;
    for (const point *p = w->m->points; p < w->m->points + w->m->point_count; p++) {
        w->position_shift = shift_for(stored_position(w, p), w->position_shift);
        low = xyz(fmin(low.x, p->at.x), fmin(low.y, p->at.y), fmin(low.z, p->at.z));
        high = xyz(fmax(high.x, p->at.x), fmax(high.y, p->at.y), fmax(high.z, p->at.z));
    }
    gxs_buffer_printf(w->out,
                      "<model_info pos_scale=\"%d\" scaling_rule=\"standard\" vertex_style=\"direct\" magnify=\"1\"\n"
                      "\ttool_start_frame=\"1\" tex_matrix_mode=\"maya\" compress_node=\"none\" node_size=\"%d %d\"\n"
                      "\tcompress_material=\"off\" material_size=\"%d %d\" output_texture=\"all\"\n"
                      "\tforce_full_weight=\"off\" use_primitive_strip=\"on\"/>\n",
                      w->position_shift, w->s->node_count, w->s->node_count, w->s->material_count,
                      w->s->material_count);
    /* A little wider than the points, so that rounding leaves none outside. */
    const vec margin = {0.02, 0.02, 0.02};
    low = minus(low, margin);
    vec size = minus(plus(high, margin), low);
    int box_shift = shift_for(low, shift_for(size, 0));
    gxs_buffer_printf(w->out, "<box_test pos_scale=\"%d\"", box_shift);
    print_vec(w->out, "xyz", times(low, 1.0 / (1 << box_shift)));
    print_vec(w->out, "whd", times(size, 1.0 / (1 << box_shift)));
    gxs_buffer_printf(w->out, "/>\n");
}

/* ---- Textures and materials */

static void print_words(gxs_buffer *out, const gxs_buffer *bytes) {
    for (size_t i = 0; i < bytes->size / 2; i++) {
        gxs_buffer_printf(out, "%s%02x%02x", i % WORDS_TO_A_LINE ? " " : "\n\t\t", bytes->data[2 * i + 1],
                          bytes->data[2 * i]);
    }
}

static bool write_texture(const writer *w, int index, gxs_buffer *palettes, gxs_error *error) {
    static const char *const format_names[] = {"", "a3i5", "palette4", "palette16", "palette256", "", "a5i3"};
    const texture *source = &w->s->textures[index];
    gxs_image image;
    gxs_quantized result;
    bool made = paint_image(source, &image, error) &&
                gxs_quantize(&image, &(gxs_quantize_options){.format = source->format}, &result, error);
    gxs_image_free(&image);
    if (!made) {
        return false;
    }
    gxs_buffer_printf(w->out,
                      "\t<tex_image index=\"%d\" name=\"%s\" width=\"%d\" height=\"%d\" original_width=\"%d\" "
                      "original_height=\"%d\"\n\t\tformat=\"%s\" color0_mode=\"%s\" palette_name=\"%s_pl\" path=\"\">\n"
                      "\t\t<bitmap size=\"%zu\">",
                      index, source->name, result.width, result.height, result.width, result.height,
                      format_names[result.format], result.transparent_0 ? "transparency" : "color", source->name,
                      result.texels.size / 2);
    print_words(w->out, &result.texels);
    gxs_buffer_printf(w->out, "\n\t\t</bitmap>\n\t</tex_image>\n");
    gxs_buffer_align(&result.palette, result.format == GXS_FORMAT_PALETTE4 ? 8 : 16);
    gxs_buffer_printf(palettes, "\t<tex_palette index=\"%d\" name=\"%s_pl\" color_size=\"%zu\">", index, source->name,
                      result.palette.size / 2);
    print_words(palettes, &result.palette);
    gxs_buffer_printf(palettes, "\n\t</tex_palette>\n");
    gxs_quantized_free(&result);
    return true;
}

static bool write_textures(const writer *w, gxs_error *error) {
    gxs_buffer palettes = {0};
    bool written = true;
    gxs_buffer_printf(w->out, "<tex_image_array size=\"%d\">\n", w->s->texture_count);
    for (int i = 0; i < w->s->texture_count && written; i++) {
        written = write_texture(w, i, &palettes, error);
    }
    gxs_buffer_printf(w->out, "</tex_image_array>\n<tex_palette_array size=\"%d\">\n%s</tex_palette_array>\n",
                      w->s->texture_count, gxs_buffer_text(&palettes));
    gxs_buffer_free(&palettes);
    return written;
}

static void write_mapping(const writer *w, const material *m) {
    int image = m->texture ? (int)(m->texture - w->s->textures) : -1;
    gxs_buffer_printf(w->out, "\n\t\ttex_image_idx=\"%d\" tex_palette_idx=\"%d\"", image, image);
    if (m->texture) {
        gxs_buffer_printf(
            w->out, " tex_tiling=\"%s\" tex_scale=\"1 1\" tex_rotate=\"0\" tex_translate=\"0 0\" tex_gen_mode=\"%s\"",
            m->repeats ? "repeat repeat" : "clamp clamp", m->shading == MIRROR ? "nrm" : "none");
    }
    if (m->shading == MIRROR) {
        gxs_buffer_printf(w->out,
                          "\n\t\ttex_gen_st_src=\"material\" tex_effect_mtx=\"1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1\"");
    }
}

static void write_material(const writer *w, int index) {
    const material *m = &w->s->materials[index];
    bool lit = m->shading == LIT || m->shading == TOON;
    const char *mode = m->shading == TOON ? "toon_highlight" : m->shading == SHADOW ? "shadow" : "modulate";
    vec color = rgb(m->color ? m->color : 0xFFFFFF);
    gxs_buffer_printf(w->out,
                      "\t<material index=\"%d\" name=\"%s\" light0=\"%s\" light1=\"%s\" light2=\"off\" light3=\"off\"\n"
                      "\t\tface=\"%s\" alpha=\"%d\" wire_mode=\"off\" polygon_mode=\"%s\" polygon_id=\"%d\" "
                      "fog_flag=\"%s\"\n\t\tdepth_test_decal=\"off\" translucent_update_depth=\"off\" "
                      "render_1_pixel=\"off\" far_clipping=\"on\"\n\t\tshininess_table_flag=\"%s\"",
                      index, m->name, on_off(lit), on_off(m->shading == LIT), m->face ? m->face : "front",
                      BRIGHTEST - m->transparency, mode, m->id, on_off(m->fogged), on_off(m->gloss != 0));
    print_color(w->out, "diffuse", times(color, m->shading == LIT ? 1 - ambient_share / 2 : 1));
    print_color(w->out, "ambient", times(color, m->shading == LIT ? ambient_share : 0));
    print_color(w->out, "specular", rgb(m->gloss));
    print_color(w->out, "emission", times(color, m->shading == MIRROR));
    write_mapping(w, m);
    gxs_buffer_printf(w->out, "/>\n");
}

/* ---- Polygons */

typedef struct {
    writer *w;
    const grid *g;
    const material *material;
    gxs_buffer text;
    int slots[GXS_STACK_SLOTS], slot_count, current_slot; /* its mtx_list */
    int primitive_count;
    counts counts;
} polygon;

static void write_matrix_choice(polygon *shape, const point *p) {
    int wanted = matrix_of(shape->w, p);
    int slot = 0;
    while (slot < shape->slot_count && shape->slots[slot] != wanted) {
        slot++;
    }
    assert(slot < GXS_STACK_SLOTS);
    shape->slots[slot] = wanted;
    shape->slot_count += slot == shape->slot_count;
    if (slot != shape->current_slot) {
        shape->current_slot = slot;
        gxs_buffer_printf(&shape->text, "<mtx idx=\"%d\"/>", slot);
    }
}

static bool has_normals(const material *m) {
    return m->shading >= LIT && m->shading != SHADOW;
}

static void write_vertex(polygon *shape, const point *p, vec normal, vec color) {
    const material *m = shape->material;
    const sample *s = shape->w->s;
    gxs_buffer *out = &shape->text;
    write_matrix_choice(shape, p);
    if (m->texture && m->shading != MIRROR) {
        double texels[2] = {round(p->s * m->texture->width * 16) / 16, round(p->t * m->texture->height * 16) / 16};
        gxs_buffer_printf(out, "<tex st=\"");
        print_numbers(out, texels, 2, " ");
        gxs_buffer_printf(out, "\"/>");
    }
    if (has_normals(m)) {
        gxs_buffer_printf(out, "<nrm");
        print_vec(out, "xyz", times(normal, largest_normal));
        gxs_buffer_printf(out, "/>");
    } else if (m->shading != SHADOW) {
        vec light =
            mix(rgb(s->daylight.shade), rgb(s->daylight.light), ramp(-0.3, 0.9, dot(normal, unit(s->daylight.toward))));
        gxs_buffer_printf(out, "<clr");
        print_color(out, "rgb", m->shading == PAINTED ? color : scaled(color, light));
        gxs_buffer_printf(out, "/>");
    }
    gxs_buffer_printf(out, "<pos_xyz");
    print_vec(out, "xyz", times(stored_position(shape->w, p), 1.0 / (1 << shape->w->position_shift)));
    gxs_buffer_printf(out, "/>\n");
}

static void write_row(polygon *shape, int row) {
    const grid *g = shape->g;
    const point *top = point_at(g, 0, row);
    const point *bottom = point_at(g, 0, row + 1);
    bool faceted = shape->material->shading == FACETED;
    bool strip = !faceted && !same_place(top, top + 1) && !same_place(bottom, bottom + 1);
    const point *corners[6 * MAX_COLUMNS];
    int count = strip ? 2 * (g->columns + 1) : row_triangles(g, row, corners);
    gxs_buffer_printf(&shape->text, "\t\t\t\t<primitive index=\"%d\" type=\"%s\" vertex_size=\"%d\">\n",
                      shape->primitive_count++, strip ? "quad_strip" : "triangles", count);
    for (int i = 0; i < count; i++) {
        const point *p = strip ? point_at(g, i / 2, row + i % 2) : corners[i];
        if (faceted) {
            const point *const *face = corners + i - i % 3;
            write_vertex(shape, p, unit(face_normal(face[0], face[1], face[2])), top->tint);
        } else {
            write_vertex(shape, p, smooth_normal(g, p), p->tint);
        }
    }
    gxs_buffer_printf(&shape->text, "\t\t\t\t</primitive>\n");
    shape->counts.vertices += count;
    shape->counts.quads += strip ? g->columns : 0;
    shape->counts.triangles += strip ? 0 : count / 3;
}

static void write_polygon(writer *w, int index) {
    const grid *g = &w->m->grids[index];
    const material *m = &w->s->materials[g->material];
    polygon shape = {.w = w, .g = g, .material = m, .current_slot = -1};
    for (int row = 0; row < g->rows; row++) {
        write_row(&shape, row);
    }
    gxs_buffer_printf(w->out, "\t<polygon index=\"%d\" name=\"polygon%d\"", index, index);
    print_counts(w->out, shape.counts);
    gxs_buffer_printf(w->out,
                      "\n\t\tmtx_prim_size=\"1\" nrm_flag=\"%s\" clr_flag=\"%s\" tex_flag=\"%s\">\n"
                      "\t\t<mtx_prim index=\"0\">\n\t\t\t<mtx_list size=\"%d\">",
                      on_off(has_normals(m)), on_off(m->shading < LIT), on_off(m->texture && m->shading != MIRROR),
                      shape.slot_count);
    for (int i = 0; i < shape.slot_count; i++) {
        gxs_buffer_printf(w->out, "%s%d", i ? " " : "", shape.slots[i]);
    }
    gxs_buffer_printf(w->out,
                      "</mtx_list>\n\t\t\t<primitive_array size=\"%d\">\n%s\t\t\t</primitive_array>\n\t\t</mtx_prim>\n"
                      "\t</polygon>\n",
                      shape.primitive_count, gxs_buffer_text(&shape.text));
    gxs_buffer_free(&shape.text);
    w->total.vertices += shape.counts.vertices;
    w->total.triangles += shape.counts.triangles;
    w->total.quads += shape.counts.quads;
}

/* ---- Nodes */

/* The nearest node of that parent, from `start` on in the direction of `step`, or -1. */
static int find_child(const sample *s, int parent, int start, int step) {
    for (int i = start; i > 0 && i < s->node_count; i += step) {
        if (s->nodes[i].parent == parent) {
            return i;
        }
    }
    return -1;
}

static void write_node(const writer *w, int index) {
    const sample *s = w->s;
    const node *n = &s->nodes[index];
    gxs_buffer displays = {0};
    int count = 0;
    for (int i = 0; i < w->m->grid_count; i++) {
        const grid *g = &w->m->grids[i];
        if (g->node == index) {
            gxs_buffer_printf(&displays, "\t\t<display index=\"%d\" material=\"%d\" polygon=\"%d\" priority=\"%d\"/>\n",
                              count++, g->material, i, s->materials[g->material].priority);
        }
    }
    gxs_buffer_printf(w->out,
                      "\t<node index=\"%d\" name=\"%s\" kind=\"%s\" parent=\"%d\" child=\"%d\" brother_next=\"%d\" "
                      "brother_prev=\"%d\"\n\t\tdraw_mtx=\"on\" billboard=\"%s\" scale=\"1 1 1\" rotate=\"0 0 0\"",
                      index, n->name, count ? "mesh" : "joint", n->parent, find_child(s, index, index + 1, 1),
                      find_child(s, n->parent, index + 1, 1), find_child(s, n->parent, index - 1, -1),
                      n->billboard ? n->billboard : "off");
    print_vec(w->out, "translate", node_offset(s, index));
    gxs_buffer_printf(w->out, " visibility=\"%s\" display_size=\"%d\">\n%s\t</node>\n",
                      on_off(!pose_at(&s->clip, index, 0).hidden), count, gxs_buffer_text(&displays));
    gxs_buffer_free(&displays);
}

bool write_imd(const sample *s, const mesh *m, gxs_buffer *out, gxs_error *error) {
    writer w = {.s = s, .m = m, .out = out};
    write_info(&w);
    if (!write_textures(&w, error)) {
        return false;
    }
    gxs_buffer_printf(out, "<material_array size=\"%d\">\n", s->material_count);
    for (int i = 0; i < s->material_count; i++) {
        write_material(&w, i);
    }
    gxs_buffer_printf(out, "</material_array>\n");
    write_matrices(&w);
    gxs_buffer_printf(out, "<polygon_array size=\"%d\">\n", m->grid_count);
    for (int i = 0; i < m->grid_count; i++) {
        write_polygon(&w, i);
    }
    gxs_buffer_printf(out, "</polygon_array>\n<node_array size=\"%d\">\n", s->node_count);
    for (int i = 0; i < s->node_count; i++) {
        write_node(&w, i);
    }
    gxs_buffer_printf(out, "</node_array>\n<output_info");
    print_counts(out, w.total);
    gxs_buffer_printf(out, "/>\n");
    return true;
}

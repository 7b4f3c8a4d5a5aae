/* The five kinds of animation, sampled from a clip's functions. */
#include "gxscope/g3d_build.h"
#include "writers.h"

#include <assert.h>
#include <math.h>

enum { MAX_FRAMES = 256, MAX_CURVES = 13, STEP = 2, NUMBERS_TO_A_LINE = 12, BRIGHTEST = 31 };

/* The numbers of one data element. */
typedef struct {
    const char *name;
    gxs_buffer text;
    int count;
} pool;

static void add_number(pool *data, double value) {
    gxs_buffer_printf(&data->text, "%s", data->count++ % NUMBERS_TO_A_LINE ? " " : "\n\t");
    print_numbers(&data->text, &value, 1, "");
}

static void flush_pool(gxs_buffer *out, pool *data) {
    gxs_buffer_printf(out, "<%s size=\"%d\">%s\n</%s>\n", data->name, data->count, gxs_buffer_text(&data->text),
                      data->name);
    gxs_buffer_free(&data->text);
}

static void flush_array(gxs_buffer *out, const char *kind, int count, gxs_buffer *items) {
    gxs_buffer_printf(out, "<%s_anm_array size=\"%d\">\n%s</%s_anm_array>\n", kind, count, gxs_buffer_text(items),
                      kind);
    gxs_buffer_free(items);
}

static void print_info(gxs_buffer *out, const char *element, const sample *s, const char *attributes) {
    gxs_buffer_printf(out, "<%s frame_size=\"%d\" tool_start_frame=\"1\" tool_end_frame=\"%d\"%s/>\n", element,
                      s->clip.frame_count, s->clip.frame_count, attributes);
}

static double phase_of(const sample *s, int frame) {
    return (double)frame / s->clip.frame_count;
}

/* ---- Curves: ica, ima and ita */

typedef struct {
    const char *name;
    int pool;
} curve_name;

typedef struct {
    const char *element, *info, *attributes;
    const char *pools[3];
    curve_name curves[MAX_CURVES + 1];
    void (*values)(const sample *s, int index, double phase, double *out);
    bool of_nodes; /* which are all listed; materials only if they move */
} curve_file;

typedef struct {
    double values[MAX_FRAMES][MAX_CURVES];
    int count;
    bool moves[MAX_CURVES];
} curve_table;

/* Returns whether any curve moves. */
static bool sample_curves(const sample *s, const curve_file *file, int index, curve_table *table) {
    bool any = false;
    *table = (curve_table){.count = gxs_curve_length(s->clip.frame_count, STEP)};
    assert(table->count <= MAX_FRAMES);
    for (int i = 0; i < table->count; i++) {
        file->values(s, index, phase_of(s, gxs_curve_frame(s->clip.frame_count, STEP, i)), table->values[i]);
        for (int c = 0; c < MAX_CURVES; c++) {
            table->moves[c] |= tidy(table->values[i][c]) != tidy(table->values[0][c]);
            any |= table->moves[c];
        }
    }
    return any;
}

static void add_curves(const curve_file *file, const curve_table *table, pool *pools, gxs_buffer *items) {
    for (int c = 0; file->curves[c].name; c++) {
        pool *data = &pools[file->curves[c].pool];
        int count = table->moves[c] ? table->count : 1;
        gxs_buffer_printf(items, "\t\t<%s frame_step=\"%d\" data_size=\"%d\" data_head=\"%d\"/>\n",
                          file->curves[c].name, table->moves[c] ? STEP : 1, count, data->count);
        for (int i = 0; i < count; i++) {
            add_number(data, table->values[i][c]);
        }
    }
}

static bool write_curve_file(const sample *s, const curve_file *file, gxs_buffer *out) {
    pool pools[3] = {{.name = file->pools[0]}, {.name = file->pools[1]}, {.name = file->pools[2]}};
    gxs_buffer items = {0};
    int count = 0;
    bool any = false;
    for (int index = 0; index < (file->of_nodes ? s->node_count : s->material_count); index++) {
        curve_table table;
        bool moves = sample_curves(s, file, index, &table);
        any |= moves;
        if (!moves && !file->of_nodes) {
            continue;
        }
        gxs_buffer_printf(&items, "\t<%s_anm index=\"%d\"", file->element, count++);
        if (!file->of_nodes) {
            gxs_buffer_printf(&items, " material_name=\"%s\"", s->materials[index].name);
        }
        gxs_buffer_printf(&items, ">\n");
        add_curves(file, &table, pools, &items);
        gxs_buffer_printf(&items, "\t</%s_anm>\n", file->element);
    }
    print_info(out, file->info, s, file->attributes);
    for (size_t i = 0; i < GXS_COUNT(pools) && pools[i].name; i++) {
        flush_pool(out, &pools[i]);
    }
    flush_array(out, file->element, count, &items);
    return any;
}

static void joint_values(const sample *s, int index, double phase, double *out) {
    pose now = pose_at(&s->clip, index, phase);
    vec turn = times(now.turn, 1.0 / 360);
    const vec parts[3] = {now.scale, minus(now.turn, times(xyz(round(turn.x), round(turn.y), round(turn.z)), 360)),
                          plus(node_offset(s, index), now.move)};
    for (size_t i = 0; i < GXS_COUNT(parts); i++) {
        *out++ = parts[i].x;
        *out++ = parts[i].y;
        *out++ = parts[i].z;
    }
}

bool write_ica(const sample *s, gxs_buffer *out) {
    static const curve_file file = {
        .element = "node",
        .info = "node_anm_info",
        .attributes =
            " scaling_rule=\"standard\" magnify=\"1\"\n"
            "\tinterpolation=\"linear\" interp_end_to_start=\"on\" compress_node=\"none\" frame_step_mode=\"2\"",
        .pools = {"node_scale_data", "node_rotate_data", "node_translate_data"},
        .curves = {{"scale_x", 0},
                   {"scale_y", 0},
                   {"scale_z", 0},
                   {"rotate_x", 1},
                   {"rotate_y", 1},
                   {"rotate_z", 1},
                   {"translate_x", 2},
                   {"translate_y", 2},
                   {"translate_z", 2}},
        .values = joint_values,
        .of_nodes = true,
    };
    return write_curve_file(s, &file, out);
}

/* For unlit materials: white diffuse, and an alpha that changes. */
static void color_values(const sample *s, int index, double phase, double *out) {
    out[0] = out[1] = out[2] = BRIGHTEST;
    out[MAX_CURVES - 1] = round((BRIGHTEST - s->materials[index].transparency) * look_at(s, index, phase).opacity);
}

bool write_ima(const sample *s, gxs_buffer *out) {
    static const curve_file file = {
        .element = "mat_color",
        .info = "mat_color_info",
        .attributes = " interpolation=\"frame\" frame_step_mode=\"2\"",
        .pools = {"mat_color_data"},
        .curves = {{"diffuse_r", 0},
                   {"diffuse_g", 0},
                   {"diffuse_b", 0},
                   {"ambient_r", 0},
                   {"ambient_g", 0},
                   {"ambient_b", 0},
                   {"specular_r", 0},
                   {"specular_g", 0},
                   {"specular_b", 0},
                   {"emission_r", 0},
                   {"emission_g", 0},
                   {"emission_b", 0},
                   {"polygon_alpha", 0}},
        .values = color_values,
    };
    return write_curve_file(s, &file, out);
}

static void srt_values(const sample *s, int index, double phase, double *out) {
    look now = look_at(s, index, phase);
    out[0] = out[1] = 1;
    out[3] = now.scroll_s;
    out[4] = now.scroll_t;
}

bool write_ita(const sample *s, gxs_buffer *out) {
    static const curve_file file = {
        .element = "tex_srt",
        .info = "tex_srt_info",
        .attributes = " interpolation=\"frame\" tex_matrix_mode=\"maya\" frame_step_mode=\"2\"",
        .pools = {"tex_scale_data", "tex_rotate_data", "tex_translate_data"},
        .curves =
            {{"tex_scale_s", 0}, {"tex_scale_t", 0}, {"tex_rotate", 1}, {"tex_translate_s", 2}, {"tex_translate_t", 2}},
        .values = srt_values,
    };
    return write_curve_file(s, &file, out);
}

/* ---- Keys: iva and itp */

/* Adds a key for each change of `value`, and returns how many. */
static int add_keys(const sample *s, int index, int (*value)(const sample *, int, double), pool *frames, pool *values) {
    int head = frames->count;
    for (int frame = 0; frame < s->clip.frame_count; frame++) {
        int now = value(s, index, phase_of(s, frame));
        if (frame == 0 || now != value(s, index, phase_of(s, frame - 1))) {
            add_number(frames, frame);
            add_number(values, now);
        }
    }
    return frames->count - head;
}

static int visibility(const sample *s, int index, double phase) {
    return !pose_at(&s->clip, index, phase).hidden;
}

bool write_iva(const sample *s, gxs_buffer *out) {
    pool frames = {.name = "frame_idx"};
    pool values = {.name = "visibility"};
    gxs_buffer items = {0};
    for (int index = 0; index < s->node_count; index++) {
        int count = add_keys(s, index, visibility, &frames, &values);
        gxs_buffer_printf(&items, "\t<visibility_anm index=\"%d\" data_size=\"%d\" data_head=\"%d\"/>\n", index, count,
                          frames.count - count);
    }
    print_info(out, "visibility_info", s, " compress_node=\"none\"");
    gxs_buffer_printf(out, "<visibility_data>\n");
    flush_pool(out, &frames);
    flush_pool(out, &values);
    gxs_buffer_printf(out, "</visibility_data>\n");
    flush_array(out, "visibility", s->node_count, &items);
    return frames.count > s->node_count;
}

static int image_index(const sample *s, int index, double phase) {
    return (int)(look_at(s, index, phase).texture - s->textures);
}

static bool changes_texture(const sample *s, int index) {
    for (int frame = 0; frame < s->clip.frame_count; frame++) {
        if (look_at(s, index, phase_of(s, frame)).texture != s->materials[index].texture) {
            return true;
        }
    }
    return false;
}

static void print_texture_names(const sample *s, gxs_buffer *out) {
    gxs_buffer_printf(out, "<tex_pattern_list_data image_size=\"%d\" palette_size=\"%d\">\n", s->texture_count,
                      s->texture_count);
    for (int i = 0; i < s->texture_count; i++) {
        gxs_buffer_printf(out, "\t<image_name index=\"%d\" name=\"%s\"/>\n", i, s->textures[i].name);
    }
    for (int i = 0; i < s->texture_count; i++) {
        gxs_buffer_printf(out, "\t<palette_name index=\"%d\" name=\"%s_pl\"/>\n", i, s->textures[i].name);
    }
    gxs_buffer_printf(out, "</tex_pattern_list_data>\n");
}

bool write_itp(const sample *s, gxs_buffer *out) {
    pool frames = {.name = "frame_idx"};
    pool images = {.name = "image_idx"};
    gxs_buffer items = {0};
    int targets = 0;
    for (int index = 0; index < s->material_count; index++) {
        if (changes_texture(s, index)) {
            int count = add_keys(s, index, image_index, &frames, &images);
            gxs_buffer_printf(
                &items, "\t<tex_pattern_anm index=\"%d\" material_name=\"%s\" data_size=\"%d\" data_head=\"%d\"/>\n",
                targets++, s->materials[index].name, count, frames.count - count);
        }
    }
    pool palettes = {.name = "palette_idx", .count = images.count};
    gxs_buffer_append(&palettes.text, gxs_buffer_text(&images.text), images.text.size);
    print_info(out, "tex_pattern_info", s, "");
    print_texture_names(s, out);
    gxs_buffer_printf(out, "<tex_pattern_data>\n");
    flush_pool(out, &frames);
    flush_pool(out, &images);
    flush_pool(out, &palettes);
    gxs_buffer_printf(out, "</tex_pattern_data>\n");
    flush_array(out, "tex_pattern", targets, &items);
    return targets > 0;
}

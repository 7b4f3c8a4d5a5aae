/* GOM, as text and as binary, and MTA. All the grids make one skinned mesh, with a submesh for each. The format is
 * left-handed, so z is negated and triangles run clockwise. It wants bones and materials in the order of their paths
 * and names, which is up to the sample's tables. */
#include "writers.h"

#include <assert.h>
#include <sha2.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { HEADER_SIZE = 512, ALIGNMENT = 16, ALL_VALIDATED = 0x3F, KEY_FRAMES = 6, FRAME_RATE = 60, SHININESS = 32 };
enum { TRANSLATION, ROTATION, SCALE, CHANNELS, MAX_KEYS = 64, MAX_STRINGS = 4 * MAX_NODES };

static const uint32_t no_string = 0xFFFFFFFF;

/* ---- What both forms hold */

typedef struct {
    char text[96];
} string;

typedef struct {
    double values[16];
    size_t count;
} numbers;

static numbers left_handed(vec v) {
    return (numbers){{v.x, v.y, -v.z}, 3};
}

static numbers color_numbers(uint32_t color) {
    vec v = rgb(color);
    return (numbers){{v.x, v.y, v.z}, 3};
}

static numbers translation_matrix(vec v) {
    return (numbers){{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, v.x, v.y, -v.z, 1}, 16};
}

static string bone_path(const sample *s, int index) {
    string path = index > 0 ? bone_path(s, s->nodes[index].parent) : (string){""};
    size_t length = strlen(path.text);
    snprintf(path.text + length, sizeof path.text - length, "%s%s", index > 0 ? "/" : "", s->nodes[index].name);
    return path;
}

static string map_path(const material *m) {
    string path = {""};
    if (m->texture) {
        snprintf(path.text, sizeof path.text, "textures/%s.png", m->texture->name);
    }
    return path;
}

typedef struct {
    numbers kd, ks, ke;
    double opacity;
} phong;

/* A material that is not to be lit gives its colour as emission. */
static phong phong_of(const material *m) {
    numbers color = color_numbers(m->color ? m->color : 0xFFFFFF);
    numbers black = color_numbers(0);
    return (phong){m->shading == LIT ? color : black, color_numbers(m->gloss), m->shading == LIT ? black : color,
                   1 - m->transparency / 31.0};
}

typedef struct {
    numbers position, normal, tangent, uv, bones, weights;
} vertex;

static vertex vertex_of(const grid *g, const point *p) {
    double second = (int)(p->second_weight * 10 + 0.5) / 10.0;
    bool swapped = second > 0.5 || (second == 0.5 && p->second_node < p->node);
    double lesser = swapped ? 1 - second : second;
    int bones[2] = {p->node, p->second_node};
    return (vertex){.position = left_handed(p->at),
                    .normal = left_handed(smooth_normal(g, p)),
                    .tangent = {{1, 0, 0, 1}, 4},
                    .uv = {{p->s, p->t}, 2},
                    .bones = {{bones[swapped], lesser > 0 ? bones[!swapped] : 0}, 4},
                    .weights = {{1 - lesser, lesser}, 4}};
}

/* Returns the count of indices. */
static int row_indices(const mesh *m, const grid *g, int row, double *indices) {
    const point *corners[6 * MAX_COLUMNS];
    int count = row_triangles(g, row, corners);
    for (int i = 0; i < count; i++) {
        indices[i] = (double)(corners[i - i % 3 + 2 - i % 3] - m->points);
    }
    return count;
}

static numbers quaternion(vec degrees) {
    vec half = times(degrees, 1.0 / 720);
    vec s = xyz(sine(half.x), sine(half.y), sine(half.z));
    vec c = xyz(cosine(half.x), cosine(half.y), cosine(half.z));
    return (numbers){{-(s.x * c.y * c.z - c.x * s.y * s.z), -(c.x * s.y * c.z + s.x * c.y * s.z),
                      c.x * c.y * s.z - s.x * s.y * c.z, c.x * c.y * c.z + s.x * s.y * s.z},
                     4};
}

typedef struct {
    numbers keys[CHANNELS][MAX_KEYS];
    int counts[CHANNELS]; /* 1 for a channel that does not move */
} track;

static double key_time(int key) {
    return (double)key * KEY_FRAMES / FRAME_RATE;
}

static void sample_track(const sample *s, const clip *motion, int bone, track *out) {
    int count = motion->frame_count / KEY_FRAMES + 1;
    assert(count <= MAX_KEYS);
    for (int key = 0; key < count; key++) {
        pose now = pose_at(motion, bone, (double)key / (count - 1));
        out->keys[TRANSLATION][key] = left_handed(plus(node_offset(s, bone), now.move));
        out->keys[ROTATION][key] = quaternion(now.turn);
        out->keys[SCALE][key] = (numbers){{now.scale.x, now.scale.y, now.scale.z}, 3};
    }
    for (int channel = 0; channel < CHANNELS; channel++) {
        out->counts[channel] = 1;
        for (int i = 0; i < 4 * count; i++) {
            if (tidy(out->keys[channel][i / 4].values[i % 4]) != tidy(out->keys[channel][0].values[i % 4])) {
                out->counts[channel] = count;
            }
        }
    }
}

/* ---- Text */

static void print_list(gxs_buffer *out, const char *before, numbers list) {
    gxs_buffer_printf(out, "%s[", before);
    print_numbers(out, list.values, list.count, ", ");
    gxs_buffer_printf(out, "]");
}

static void print_skeleton_and_materials(const sample *s, gxs_buffer *out) {
    gxs_buffer_printf(out, "Skeleton = {\n  boneCount = %d,\n  bones = [\n", s->node_count);
    for (int i = 0; i < s->node_count; i++) {
        gxs_buffer_printf(out, "    { parent = %d, name = \"%s\", path = \"%s\",\n", s->nodes[i].parent,
                          s->nodes[i].name, bone_path(s, i).text);
        print_list(out, "      bindLocal = ", translation_matrix(node_offset(s, i)));
        gxs_buffer_printf(out, " },\n");
    }
    gxs_buffer_printf(out, "  ]\n}\n\nMaterialSlots = [\n");
    for (const material *m = s->materials; m < s->materials + s->material_count; m++) {
        phong colors = phong_of(m);
        gxs_buffer_printf(out, "  {\n    name = \"%s\",\n", m->name);
        print_list(out, "    phong = { kd = ", colors.kd);
        print_list(out, ", ks = ", colors.ks);
        print_list(out, ", ke = ", colors.ke);
        gxs_buffer_printf(out, ", shininess = %d, opacity = %g },\n    maps = { diffuse = \"%s\" }\n  },\n", SHININESS,
                          tidy(colors.opacity), map_path(m).text);
    }
    gxs_buffer_printf(out, "]\n\n");
}

static void print_vertices(const mesh *m, gxs_buffer *out) {
    for (const grid *g = m->grids; g < m->grids + m->grid_count; g++) {
        EACH_POINT(p, g) {
            vertex v = vertex_of(g, p);
            print_list(out, "      { p = ", v.position);
            print_list(out, ", n = ", v.normal);
            print_list(out, ", t = ", v.tangent);
            print_list(out, ", uv = ", v.uv);
            print_list(out, ", bi = ", v.bones);
            print_list(out, ", bw = ", v.weights);
            gxs_buffer_printf(out, " },\n");
        }
    }
}

static void print_mesh(const sample *s, const mesh *m, gxs_buffer *out) {
    gxs_buffer_printf(out, "Meshes = [\n  {\n    name = \"%s\",\n    vertices = [\n", s->name);
    print_vertices(m, out);
    gxs_buffer_printf(out, "    ],\n    indices = [\n");
    gxs_buffer submeshes = {0};
    int total = 0;
    for (const grid *g = m->grids; g < m->grids + m->grid_count; g++) {
        int start = total;
        for (int row = 0; row < g->rows; row++) {
            double indices[6 * MAX_COLUMNS];
            int count = row_indices(m, g, row, indices);
            gxs_buffer_printf(out, "      ");
            print_numbers(out, indices, (size_t)count, ", ");
            gxs_buffer_printf(out, ",\n");
            total += count;
        }
        gxs_buffer_printf(&submeshes, "      { materialIndex = %d, indexStart = %d, indexCount = %d },\n", g->material,
                          start, total - start);
    }
    gxs_buffer_printf(out, "    ],\n    submeshes = [\n%s    ],\n    inverseBind =", gxs_buffer_text(&submeshes));
    gxs_buffer_free(&submeshes);
    for (int i = 0; i < s->node_count; i++) {
        print_list(out, i ? ",\n      " : "\n      ", translation_matrix(times(s->nodes[i].pivot, -1)));
    }
    gxs_buffer_printf(out, "\n  }\n]\n\n");
}

static void print_clip(const sample *s, gxs_buffer *out) {
    static const char *const channel_names[CHANNELS] = {"trKeys", "rotKeys", "scKeys"};
    gxs_buffer_printf(out,
                      "Animations = [\n  {\n    name = \"%s\", duration = %g, rootBoneIndex = 0, flags = 0,\n"
                      "    tracks = [\n",
                      s->clip.name, tidy((double)s->clip.frame_count / FRAME_RATE));
    for (int bone = 0; bone < s->node_count; bone++) {
        track t;
        sample_track(s, &s->clip, bone, &t);
        gxs_buffer_printf(out, "      {\n        boneIndex = %d, // %s\n", bone, s->nodes[bone].name);
        for (int channel = 0; channel < CHANNELS; channel++) {
            gxs_buffer_printf(out, "        %s = [\n", channel_names[channel]);
            for (int key = 0; key < t.counts[channel]; key++) {
                gxs_buffer_printf(out, "          { time = %g", tidy(key_time(key)));
                print_list(out, ", value = ", t.keys[channel][key]);
                gxs_buffer_printf(out, " },\n");
            }
            gxs_buffer_printf(out, "        ],\n");
        }
        gxs_buffer_printf(out, "      },\n");
    }
    gxs_buffer_printf(out, "    ]\n  }\n]\n");
}

void write_gom_text(const sample *s, const mesh *m, gxs_buffer *out) {
    gxs_buffer_printf(out, "GOMT0001\n\n");
    print_skeleton_and_materials(s, out);
    print_mesh(s, m, out);
    print_clip(s, out);
}

/* ---- Binary */

typedef struct {
    gxs_buffer *out;
    string strings[MAX_STRINGS];
    size_t string_count;
} binary;

static int by_text(const void *a, const void *b) {
    return strcmp(a, b);
}

static uint32_t string_id(const binary *file, const char *text) {
    const string *found = bsearch(text, file->strings, file->string_count, sizeof(string), by_text);
    return found ? (uint32_t)(found - file->strings) : no_string;
}

static void add_string(binary *file, const char *text) {
    if (*text && string_id(file, text) == no_string) {
        assert(file->string_count < MAX_STRINGS);
        snprintf(file->strings[file->string_count++].text, sizeof(string), "%s", text);
        qsort(file->strings, file->string_count, sizeof(string), by_text);
    }
}

static void put_floats(gxs_buffer *out, numbers list) {
    for (size_t i = 0; i < list.count; i++) {
        float value = (float)tidy(list.values[i]);
        uint32_t bits;
        memcpy(&bits, &value, sizeof bits);
        gxs_buffer_u32(out, bits);
    }
}

static void put_words(gxs_buffer *out, const uint32_t *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        gxs_buffer_u32(out, words[i]);
    }
}

/* Returns where its payload starts. */
static size_t open_chunk(gxs_buffer *out, const char code[4]) {
    gxs_buffer_append(out, code, 4);
    put_words(out, (uint32_t[]){0, 1, 0}, 3);
    return out->size;
}

static void close_chunk(gxs_buffer *out, size_t payload) {
    gxs_buffer_set_u32(out, payload - 3 * sizeof(uint32_t), (uint32_t)(out->size - payload));
    gxs_buffer_align(out, ALIGNMENT);
}

static void put_header_and_strings(const binary *file, const char *magic, uint32_t flags, gxs_bytes signature) {
    gxs_buffer *out = file->out;
    gxs_buffer_printf(out, "%s", magic);
    put_words(out, (uint32_t[]){HEADER_SIZE, 1, 1, 1}, 4);
    gxs_buffer_extend(out, SHA256_DIGEST_LENGTH);
    put_words(out, (uint32_t[]){no_string, flags, 0, 0, 0}, 5);
    gxs_buffer_append(out, signature.data, signature.size);
    gxs_buffer_align(out, HEADER_SIZE);

    size_t chunk = open_chunk(out, "STR0");
    gxs_buffer_u32(out, (uint32_t)file->string_count);
    for (size_t i = 0, offset = 0; i < file->string_count; offset += strlen(file->strings[i++].text) + 1) {
        gxs_buffer_u32(out, (uint32_t)offset);
    }
    for (size_t i = 0; i < file->string_count; i++) {
        gxs_buffer_append(out, file->strings[i].text, strlen(file->strings[i].text) + 1);
    }
    close_chunk(out, chunk);
}

static void put_materials(const binary *file, const sample *s) {
    gxs_buffer *out = file->out;
    size_t chunk = open_chunk(out, "MATL");
    gxs_buffer_u32(out, s->material_count);
    for (const material *m = s->materials; m < s->materials + s->material_count; m++) {
        phong colors = phong_of(m);
        put_words(out, (uint32_t[]){string_id(file, m->name), 0}, 2);
        put_floats(out, colors.kd);
        put_floats(out, colors.ks);
        put_floats(out, colors.ke);
        put_floats(out, (numbers){{SHININESS, colors.opacity}, 2});
        put_words(out, (uint32_t[]){string_id(file, map_path(m).text), no_string, no_string, no_string}, 4);
    }
    close_chunk(out, chunk);
}

static void put_skeleton(const binary *file, const sample *s) {
    gxs_buffer *out = file->out;
    size_t chunk = open_chunk(out, "SKEL");
    gxs_buffer_u32(out, s->node_count);
    for (int i = 0; i < s->node_count; i++) {
        gxs_buffer_u32(out, s->nodes[i].parent);
    }
    for (int i = 0; i < s->node_count; i++) {
        gxs_buffer_u32(out, string_id(file, s->nodes[i].name));
    }
    for (int i = 0; i < s->node_count; i++) {
        gxs_buffer_u32(out, string_id(file, bone_path(s, i).text));
    }
    for (int i = 0; i < s->node_count; i++) {
        put_floats(out, translation_matrix(node_offset(s, i)));
    }
    close_chunk(out, chunk);
}

static void put_vertices(gxs_buffer *out, const mesh *m) {
    size_t chunk = open_chunk(out, "VB0");
    for (const grid *g = m->grids; g < m->grids + m->grid_count; g++) {
        EACH_POINT(p, g) {
            vertex v = vertex_of(g, p);
            put_floats(out, v.position);
            put_floats(out, v.normal);
            put_floats(out, v.tangent);
            put_floats(out, v.uv);
            for (size_t i = 0; i < v.bones.count; i++) {
                gxs_buffer_u16(out, (uint32_t)v.bones.values[i]);
            }
            put_floats(out, v.weights);
        }
    }
    close_chunk(out, chunk);
}

static void put_triangles(gxs_buffer *out, const mesh *m) {
    uint32_t starts[MAX_GRIDS + 1] = {0};
    size_t chunk = open_chunk(out, "IB0");
    for (int g = 0; g < m->grid_count; g++) {
        for (int row = 0; row < m->grids[g].rows; row++) {
            double indices[6 * MAX_COLUMNS];
            for (int i = 0, count = row_indices(m, &m->grids[g], row, indices); i < count; i++) {
                gxs_buffer_u32(out, (uint32_t)indices[i]);
            }
        }
        starts[g + 1] = (uint32_t)((out->size - chunk) / sizeof(uint32_t));
    }
    close_chunk(out, chunk);
    chunk = open_chunk(out, "SUB0");
    for (int g = 0; g < m->grid_count; g++) {
        put_words(out, (uint32_t[]){m->grids[g].material, starts[g], starts[g + 1] - starts[g]}, 3);
    }
    close_chunk(out, chunk);
}

static void put_clip(const binary *file, const sample *s, const clip *motion) {
    gxs_buffer *out = file->out;
    size_t chunk = open_chunk(out, "ANIM");
    gxs_buffer_u32(out, 1);
    close_chunk(out, chunk);
    chunk = open_chunk(out, "CLP0");
    gxs_buffer_u32(out, string_id(file, motion->name));
    put_floats(out, (numbers){{(double)motion->frame_count / FRAME_RATE}, 1});
    put_words(out, (uint32_t[]){0, 1, 0, s->node_count}, 4);
    for (int bone = 0; bone < s->node_count; bone++) {
        track t;
        sample_track(s, motion, bone, &t);
        put_words(out, (uint32_t[]){bone, t.counts[TRANSLATION], t.counts[ROTATION], t.counts[SCALE]}, 4);
        for (int channel = 0; channel < CHANNELS; channel++) {
            for (int key = 0; key < t.counts[channel]; key++) {
                put_floats(out, (numbers){{key_time(key)}, 1});
                put_floats(out, t.keys[channel][key]);
            }
        }
    }
    close_chunk(out, chunk);
}

void write_gom_binary(const sample *s, const mesh *m, gxs_buffer *out) {
    binary file = {.out = out};
    add_string(&file, s->clip.name);
    for (int i = 0; i < s->node_count; i++) {
        add_string(&file, s->nodes[i].name);
        add_string(&file, bone_path(s, i).text);
    }
    for (int i = 0; i < s->material_count; i++) {
        add_string(&file, s->materials[i].name);
        add_string(&file, map_path(&s->materials[i]).text);
    }
    put_header_and_strings(&file, "GOMB0001", ALL_VALIDATED, (gxs_bytes){(const uint8_t *)"", 0});
    put_materials(&file, s);
    put_skeleton(&file, s);
    size_t part = open_chunk(out, "MSH0");
    put_vertices(out, m);
    put_triangles(out, m);
    size_t chunk = open_chunk(out, "IBND");
    for (int i = 0; i < s->node_count; i++) {
        put_floats(out, translation_matrix(times(s->nodes[i].pivot, -1)));
    }
    close_chunk(out, chunk);
    close_chunk(out, part);
    put_clip(&file, s, &s->clip);
}

void write_mta(const sample *s, gxs_buffer *out) {
    gxs_buffer skeleton = {0};
    gxs_buffer_u32(&skeleton, s->node_count);
    for (int i = 0; i < s->node_count; i++) {
        gxs_buffer_printf(&skeleton, "%s%c", bone_path(s, i).text, '\0');
        gxs_buffer_u32(&skeleton, s->nodes[i].parent);
    }
    uint8_t signature[SHA256_DIGEST_LENGTH];
    SHA2_CTX hash;
    SHA256Init(&hash);
    SHA256Update(&hash, skeleton.data, skeleton.size);
    SHA256Final(signature, &hash);
    gxs_buffer_free(&skeleton);

    binary file = {.out = out};
    add_string(&file, s->extra_clip.name);
    put_header_and_strings(&file, "MTAB0001", 0, (gxs_bytes){signature, sizeof signature});
    put_clip(&file, s, &s->extra_clip);
}

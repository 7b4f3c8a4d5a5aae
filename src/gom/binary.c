/* GOMB0001 and MTAB0001: a header of 512 bytes, then chunks on 16-byte boundaries. */
#include "gom/chunks.h"

#include <string.h>

enum {
    MAGIC_SIZE = 8,
    HEADER_SIZE = 512,
    SOURCE_HASH_SIZE = 32,
    KNOWN_VALIDATION_FLAGS = 0x3F,

    MATRIX_SIZE = 64,
    BONE_SIZE = 3 * GXS_GOM_WORD_SIZE + MATRIX_SIZE,
    MATERIAL_SIZE = 68,
    VERTEX_SIZE = 72,
    TRIANGLE_SIZE = 12,
    SUBMESH_SIZE = 12,
    TRACK_SIZE = 16,
};

/* ---- STR0, MATL and SKEL */

static void read_strings(gxs_gom_parser *p) {
    size_t payload = p->reader.offset;
    p->strings = gxs_chunk_counted_array(p, (gxs_array_kind){"strings", UINT32_MAX, GXS_GOM_WORD_SIZE, sizeof(char *)},
                                         &p->string_count);
    if (p->string_count == 0) {
        return;
    }
    size_t start = p->reader.offset + GXS_GOM_WORD_SIZE * p->string_count;
    size_t size = p->end - start;
    const char *data = gxs_arena_copy(&p->gom->arena, p->reader.bytes.data + start, size);
    /* Offsets count from the string data, unless the first shows that they count from the payload. */
    size_t bias = gxs_load_u32(p->reader.bytes.data + p->reader.offset) == start - payload ? start - payload : 0;
    for (size_t i = 0; i < p->string_count && !p->reader.failed; i++) {
        size_t place = p->reader.offset;
        size_t offset = gxs_chunk_word(p, "a string's offset") - bias;
        size_t room = offset < size ? size - offset : 0;
        if (!data) {
            gxs_reader_fail(&p->reader, place, "out of memory");
        } else if (!room || !memchr(data + offset, 0, room <= GXS_GOM_MAX_STRING ? room : GXS_GOM_MAX_STRING + 1)) {
            gxs_reader_fail(&p->reader, place, "string %zu does not end inside STR0 and within %d bytes", i,
                            GXS_GOM_MAX_STRING);
        } else {
            p->strings[i] = data + offset;
        }
    }
}

static void read_materials(gxs_gom_parser *p) {
    gxs_gom *gom = p->gom;
    gxs_array_kind kind = {"material slots", GXS_GOM_MAX_MATERIALS, MATERIAL_SIZE, sizeof *gom->materials};
    gom->materials = gxs_chunk_counted_array(p, kind, &gom->material_count);
    for (size_t i = 0; i < gom->material_count; i++) {
        gxs_gom_material *material = &gom->materials[i];
        material->place = p->reader.offset;
        material->name = gxs_chunk_string(p, "a material's name");
        gxs_chunk_word(p, "a material's flags");
        gxs_chunk_floats(p, material->diffuse, 3, "kd");
        gxs_chunk_floats(p, material->specular, 3, "ks");
        gxs_chunk_floats(p, material->emission, 3, "ke");
        gxs_chunk_floats(p, &material->shininess, 1, "shininess");
        gxs_chunk_floats(p, &material->opacity, 1, "opacity");
        for (int map = 0; map < GXS_GOM_MAP_COUNT; map++) {
            material->maps[map] = gxs_chunk_string(p, "a map's path");
        }
    }
}

static void read_skeleton(gxs_gom_parser *p) {
    gxs_gom *gom = p->gom;
    gxs_array_kind kind = {"bones", GXS_GOM_MAX_BONES, BONE_SIZE, sizeof *gom->bones};
    gom->bones = gxs_chunk_counted_array(p, kind, &gom->bone_count);
    for (size_t i = 0; i < gom->bone_count; i++) {
        gom->bones[i].place = p->reader.offset;
        gom->bones[i].parent = gxs_read_s32(&p->reader, "a bone's parent");
    }
    for (size_t i = 0; i < gom->bone_count; i++) {
        gom->bones[i].name = gxs_chunk_string(p, "a bone's name");
    }
    for (size_t i = 0; i < gom->bone_count; i++) {
        gom->bones[i].path = gxs_chunk_string(p, "a bone's path");
    }
    for (size_t i = 0; i < gom->bone_count; i++) {
        gxs_chunk_matrix(p, &gom->bones[i].bind);
    }
}

/* ---- MSH0 */

static void read_vertices(gxs_gom_parser *p) {
    gxs_array_kind kind = {"vertices", GXS_GOM_MAX_VERTICES, VERTEX_SIZE, sizeof(gxs_gom_vertex)};
    p->mesh.vertices = gxs_chunk_filling_array(p, kind, VERTEX_SIZE, &p->mesh.vertex_count);
    for (size_t i = 0; i < p->mesh.vertex_count; i++) {
        gxs_gom_vertex *vertex = &p->mesh.vertices[i];
        vertex->place = p->reader.offset;
        gxs_chunk_floats(p, vertex->position, 3, "a position");
        gxs_chunk_floats(p, vertex->normal, 3, "a normal");
        gxs_chunk_floats(p, vertex->tangent, 4, "a tangent");
        gxs_chunk_floats(p, vertex->uv, 2, "a texture coordinate");
        for (int k = 0; k < GXS_GOM_INFLUENCES; k++) {
            vertex->bones[k] = gxs_read_u16(&p->reader, "a bone index");
        }
        gxs_chunk_floats(p, vertex->weights, GXS_GOM_INFLUENCES, "a bone weight");
    }
}

static void read_indices(gxs_gom_parser *p) {
    gxs_array_kind kind = {"indices", GXS_GOM_MAX_INDICES, GXS_GOM_WORD_SIZE, sizeof(gxs_gom_index)};
    p->mesh.indices = gxs_chunk_filling_array(p, kind, TRIANGLE_SIZE, &p->mesh.index_count);
    for (size_t i = 0; i < p->mesh.index_count; i++) {
        p->mesh.indices[i].place = p->reader.offset;
        p->mesh.indices[i].vertex = gxs_chunk_word(p, "an index");
    }
}

static void read_submeshes(gxs_gom_parser *p) {
    gxs_array_kind kind = {"submeshes", GXS_GOM_MAX_SUBMESHES, SUBMESH_SIZE, sizeof(gxs_gom_submesh)};
    p->mesh.submeshes = gxs_chunk_filling_array(p, kind, SUBMESH_SIZE, &p->mesh.submesh_count);
    for (size_t i = 0; i < p->mesh.submesh_count; i++) {
        gxs_gom_submesh *submesh = &p->mesh.submeshes[i];
        submesh->place = p->reader.offset;
        submesh->material = gxs_chunk_word(p, "materialIndex");
        submesh->start = gxs_chunk_word(p, "indexStart");
        submesh->count = gxs_chunk_word(p, "indexCount");
    }
}

static gxs_gom_matrix *bone_matrices(gxs_gom_parser *p, size_t *count) {
    gxs_array_kind kind = {"matrices", GXS_GOM_MAX_BONES, MATRIX_SIZE, sizeof(gxs_gom_matrix)};
    gxs_gom_matrix *matrices = gxs_chunk_filling_array(p, kind, MATRIX_SIZE, count);
    for (size_t i = 0; i < *count; i++) {
        gxs_chunk_matrix(p, &matrices[i]);
    }
    return matrices;
}

static void read_inverse_binds(gxs_gom_parser *p) {
    p->mesh.inverse_binds = bone_matrices(p, &p->mesh.inverse_bind_count);
}

static void read_binds(gxs_gom_parser *p) {
    p->mesh.binds = bone_matrices(p, &p->mesh.bind_count);
}

static void read_to_model(gxs_gom_parser *p) {
    gxs_chunk_matrix(p, &p->mesh.to_model);
}

static const gxs_chunk_kind mesh_chunks[] = {
    {"VB0", "VB00", read_vertices, .required = true}, {"IB0", "IB00", read_indices, .required = true},
    {"SUB0", "", read_submeshes, .required = true},   {"IBND", "", read_inverse_binds, .required = false},
    {"BND0", "", read_binds, .required = false},      {"GBTM", "", read_to_model, .required = false},
};

/* Each further VB0 starts another mesh. */
static void read_meshes(gxs_gom_parser *p) {
    gxs_chunk_set set = {mesh_chunks, GXS_COUNT(mesh_chunks), "the mesh", 0};
    gxs_chunk_find(p, &set);
    do {
        set.seen = 0;
        p->mesh = (gxs_gom_mesh){.place = p->reader.offset, .name = "", .to_model = gxs_gom_identity};
        while (gxs_chunk_next(p, &set) &&
               !(p->mesh.vertices && gxs_chunk_kind_at(p, &set, p->reader.offset) == &mesh_chunks[0])) {
            gxs_chunk_read(p, &set);
        }
        gxs_chunk_require(p, &set, p->mesh.place);
        gxs_buffer_append(&p->meshes, &p->mesh, sizeof p->mesh);
        if (++p->gom->mesh_count > GXS_GOM_MAX_MESHES) {
            gxs_reader_fail(&p->reader, p->mesh.place, "the meshes are over the limit of %d", GXS_GOM_MAX_MESHES);
        }
    } while (gxs_chunk_next(p, &set));
}

/* ---- ANIM and CLP0 */

static void read_track(gxs_gom_parser *p, gxs_gom_track *track) {
    track->place = p->reader.offset;
    track->bone = gxs_chunk_word(p, "a track's bone");
    for (int channel = 0; channel < GXS_GOM_CHANNEL_COUNT; channel++) {
        track->key_counts[channel] = gxs_chunk_word(p, "a count of keys");
    }
    for (int channel = 0; channel < GXS_GOM_CHANNEL_COUNT; channel++) {
        size_t values = channel == GXS_GOM_ROTATION ? 4 : 3;
        gxs_array_kind kind = {"keys", GXS_GOM_MAX_KEYS, (1 + values) * GXS_GOM_WORD_SIZE, sizeof(gxs_gom_key)};
        track->keys[channel] = gxs_chunk_array(p, kind, track->place, &track->key_counts[channel]);
        for (size_t i = 0; i < track->key_counts[channel]; i++) {
            gxs_gom_key *key = &track->keys[channel][i];
            key->place = p->reader.offset;
            gxs_chunk_floats(p, &key->time, 1, "a key's time");
            gxs_chunk_floats(p, key->value, values, "a key's value");
        }
    }
}

static void read_clip(gxs_gom_parser *p) {
    gxs_gom_clip clip = {.place = p->reader.offset};
    clip.name = gxs_chunk_string(p, "a clip's name");
    gxs_chunk_floats(p, &clip.duration, 1, "a clip's duration");
    clip.root_bone = (int32_t)gxs_chunk_word(p, "rootBoneIndex");
    clip.interpolation = gxs_chunk_word(p, "interpMode");
    clip.flags = gxs_chunk_word(p, "a clip's flags");
    gxs_array_kind kind = {"tracks", GXS_GOM_MAX_TRACKS, TRACK_SIZE, sizeof *clip.tracks};
    clip.tracks = gxs_chunk_counted_array(p, kind, &clip.track_count);
    for (size_t i = 0; i < clip.track_count; i++) {
        read_track(p, &clip.tracks[i]);
    }
    gxs_buffer_append(&p->clips, &clip, sizeof clip);
    if (++p->gom->clip_count > GXS_GOM_MAX_CLIPS) {
        gxs_reader_fail(&p->reader, clip.place, "the clips are over the limit of %d", GXS_GOM_MAX_CLIPS);
    }
}

/* The clips follow ANIM as chunks of their own, or lie inside it, as chunks or as bare records. */
static void read_animations(gxs_gom_parser *p) {
    static const gxs_chunk_kind clip_chunk = {"CLP0", "CLPO", read_clip, .repeats = true};
    p->anim_place = p->reader.offset;
    p->announced_clips = gxs_chunk_word(p, "clipCount");
    if (p->announced_clips > GXS_GOM_MAX_CLIPS) {
        gxs_reader_fail(&p->reader, p->anim_place, "%zu clips are over the limit of %d", p->announced_clips,
                        GXS_GOM_MAX_CLIPS);
    }
    gxs_chunk_set set = {&clip_chunk, 1, "ANIM", 0};
    for (size_t i = 0; i < p->announced_clips && gxs_chunk_left(p) > GXS_GOM_MAX_LEADING; i++) {
        if (gxs_chunk_find(p, &set)) {
            gxs_chunk_read(p, &set);
        } else {
            read_clip(p);
        }
    }
}

/* ---- The file */

static void expect_word(gxs_gom_parser *p, uint32_t expected, const char *what) {
    uint32_t value = gxs_read_u32(&p->reader, what);
    if (value != expected) {
        gxs_reader_fail(&p->reader, p->reader.offset - GXS_GOM_WORD_SIZE, "%s is %u, not %u", what, (unsigned)value,
                        (unsigned)expected);
    }
}

static void read_header(gxs_gom_parser *p) {
    gxs_reader *reader = &p->reader;
    const char *expected = p->gom->form == GXS_GOM_MTA ? "MTAB0001" : "GOMB0001";
    const uint8_t *magic = gxs_read_bytes(reader, MAGIC_SIZE, "the magic number");
    if (magic && memcmp(magic, expected, MAGIC_SIZE) != 0) {
        gxs_reader_fail(reader, 0, "unsupported format %.8s: only %s is supported", (const char *)magic, expected);
    }
    expect_word(p, HEADER_SIZE, "headerSize");
    expect_word(p, 1, "formatVersion");
    expect_word(p, 1, "coordinateSystem");
    expect_word(p, 1, "matrixConvention");
    gxs_read_bytes(reader, SOURCE_HASH_SIZE + GXS_GOM_WORD_SIZE, "sourceHash and converterVersionStrId");
    uint32_t unknown_flags = gxs_read_u32(reader, "validationFlags") & ~(uint32_t)KNOWN_VALIDATION_FLAGS;
    if (unknown_flags) {
        gxs_notes_add(p->notes, GXS_NOTE_WARNING, "%s: the unknown validationFlags 0x%X are ignored", reader->name,
                      (unsigned)unknown_flags);
    }
    size_t table_place = reader->offset;
    uint64_t table = gxs_read_u32(reader, "chunkTableOffset");
    table |= (uint64_t)gxs_read_u32(reader, "chunkTableOffset") << 32;
    gxs_read_u32(reader, "chunkTableCount");
    const uint8_t *reserved = gxs_read_bytes(reader, HEADER_SIZE - reader->offset, "the rest of the header");
    if (reserved && p->gom->form == GXS_GOM_MTA) {
        memcpy(p->gom->signature, reserved, GXS_GOM_SIGNATURE_SIZE);
    }
    if (table != 0 && (table < HEADER_SIZE || table > reader->bytes.size)) {
        gxs_reader_fail(reader, table_place, "chunkTableOffset does not point between the header and the end");
    }
    p->end = table ? (size_t)table : reader->bytes.size;
}

static void read_pass(gxs_gom_parser *p, const gxs_chunk_kind *kinds, size_t count) {
    gxs_chunk_set set = {kinds, count, "the file", 0};
    for (p->reader.offset = HEADER_SIZE; gxs_chunk_left(p) > 0; gxs_chunk_align(p)) {
        gxs_chunk_read(p, &set);
    }
    gxs_chunk_require(p, &set, p->end);
}

bool gxs_gom_parse_binary(gxs_gom *gom, gxs_bytes bytes, gxs_notes *notes, gxs_error *error) {
    static const gxs_chunk_kind string_chunks[] = {{"STR0", "", read_strings, .required = true}};
    static const gxs_chunk_kind model_chunks[] = {
        {"MATL", "", read_materials, .required = true},
        {"SKEL", "", read_skeleton, .required = false},
        {"MSH0", "", read_meshes, .repeats = true, .required = true},
    };
    const gxs_chunk_kind motion_chunks[] = {
        {"ANIM", "", read_animations, .required = gom->form == GXS_GOM_MTA},
        {"CLP0", "CLPO", read_clip, .repeats = true},
    };
    gxs_gom_parser p = {.reader = gxs_reader_open(gom->name, bytes, error), .gom = gom, .notes = notes};
    read_header(&p);
    read_pass(&p, string_chunks, GXS_COUNT(string_chunks));
    if (gom->form != GXS_GOM_MTA) {
        read_pass(&p, model_chunks, GXS_COUNT(model_chunks));
    }
    read_pass(&p, motion_chunks, GXS_COUNT(motion_chunks));
    if (p.anim_place && p.announced_clips != gom->clip_count) {
        gxs_reader_fail(&p.reader, p.anim_place, "ANIM announces %zu clips, and the file has %zu", p.announced_clips,
                        gom->clip_count);
    }
    gom->meshes = gxs_arena_take(&gom->arena, &p.meshes);
    gom->clips = gxs_arena_take(&gom->arena, &p.clips);
    return !p.reader.failed && ((gom->meshes && gom->clips) || GXS_FAIL_MEMORY(error));
}

#include "gom/text_layout.h"

#define VALUE(record, member, value_type) .type = (value_type), .offset = offsetof(record, member)
#define LIST(record, member, counter, value_type, limit)                                                               \
    VALUE(record, member, value_type), .count = (limit), .count_offset = offsetof(record, counter)
#define RECORD(what, fields, record, defaults)                                                                         \
    { what, fields, GXS_COUNT(fields), sizeof(record), defaults }

static const gxs_gomt_field bone_fields[] = {
    {"parent", VALUE(gxs_gom_bone, parent, GOMT_INTEGER), .required = true},
    {"name", VALUE(gxs_gom_bone, name, GOMT_STRING)},
    {"path", VALUE(gxs_gom_bone, path, GOMT_STRING), .required = true},
    {"bindLocal", VALUE(gxs_gom_bone, bind, GOMT_MATRIX), .required = true},
};
static const gxs_gomt_record bone = RECORD("a bone", bone_fields, gxs_gom_bone, &(const gxs_gom_bone){.name = ""});

static const gxs_gomt_field skeleton_fields[] = {
    {"boneCount", VALUE(gxs_gomt_document, stated_bones, GOMT_UNSIGNED)},
    {"bones", LIST(gxs_gomt_document, gom.bones, gom.bone_count, GOMT_OBJECTS, GXS_GOM_MAX_BONES), .record = &bone},
};
static const gxs_gomt_record skeleton = RECORD("Skeleton", skeleton_fields, gxs_gomt_document, NULL);

static const gxs_gomt_field phong_fields[] = {
    {"kd", VALUE(gxs_gom_material, diffuse, GOMT_VECTOR), .count = 3},
    {"ks", VALUE(gxs_gom_material, specular, GOMT_VECTOR), .count = 3},
    {"ke", VALUE(gxs_gom_material, emission, GOMT_VECTOR), .count = 3},
    {"shininess", VALUE(gxs_gom_material, shininess, GOMT_FLOAT)},
    {"opacity", VALUE(gxs_gom_material, opacity, GOMT_FLOAT)},
};
static const gxs_gomt_record phong = RECORD("phong", phong_fields, gxs_gom_material, NULL);

static const gxs_gomt_field map_fields[] = {
    {"diffuse", VALUE(gxs_gom_material, maps[GXS_GOM_DIFFUSE], GOMT_STRING)},
    {"normal", VALUE(gxs_gom_material, maps[GXS_GOM_NORMAL], GOMT_STRING)},
    {"specular", VALUE(gxs_gom_material, maps[GXS_GOM_SPECULAR], GOMT_STRING)},
    {"emissive", VALUE(gxs_gom_material, maps[GXS_GOM_EMISSIVE], GOMT_STRING)},
};
static const gxs_gomt_record maps = RECORD("maps", map_fields, gxs_gom_material, NULL);

static const gxs_gomt_field material_fields[] = {
    {"name", VALUE(gxs_gom_material, name, GOMT_STRING)},
    {"phong", .type = GOMT_GROUP, .record = &phong},
    {"maps", .type = GOMT_GROUP, .record = &maps},
};
static const gxs_gomt_record material =
    RECORD("a material", material_fields, gxs_gom_material, &gxs_gom_default_material);

static const gxs_gomt_field vertex_fields[] = {
    {"p", VALUE(gxs_gom_vertex, position, GOMT_VECTOR), .count = 3, .required = true},
    {"n", VALUE(gxs_gom_vertex, normal, GOMT_VECTOR), .count = 3},
    {"t", VALUE(gxs_gom_vertex, tangent, GOMT_VECTOR), .count = 4},
    {"uv", VALUE(gxs_gom_vertex, uv, GOMT_VECTOR), .count = 2},
    {"bi", VALUE(gxs_gom_vertex, bones, GOMT_BONES), .count = GXS_GOM_INFLUENCES},
    {"bw", VALUE(gxs_gom_vertex, weights, GOMT_WEIGHTS), .count = GXS_GOM_INFLUENCES},
};
static const gxs_gomt_record vertex = RECORD("a vertex", vertex_fields, gxs_gom_vertex, NULL);

static const gxs_gomt_field submesh_fields[] = {
    {"materialIndex", VALUE(gxs_gom_submesh, material, GOMT_UNSIGNED), .required = true},
    {"indexStart", VALUE(gxs_gom_submesh, start, GOMT_UNSIGNED), .required = true},
    {"indexCount", VALUE(gxs_gom_submesh, count, GOMT_UNSIGNED), .required = true},
};
static const gxs_gomt_record submesh = RECORD("a submesh", submesh_fields, gxs_gom_submesh, NULL);

static const gxs_gomt_field mesh_fields[] = {
    {"name", VALUE(gxs_gom_mesh, name, GOMT_STRING)},
    {"meshBindGeoToModel", VALUE(gxs_gom_mesh, to_model, GOMT_MATRIX)},
    {"vertices", LIST(gxs_gom_mesh, vertices, vertex_count, GOMT_OBJECTS, GXS_GOM_MAX_VERTICES), .required = true,
     .record = &vertex},
    {"indices", LIST(gxs_gom_mesh, indices, index_count, GOMT_INDICES, GXS_GOM_MAX_INDICES), .required = true},
    {"submeshes", LIST(gxs_gom_mesh, submeshes, submesh_count, GOMT_OBJECTS, GXS_GOM_MAX_SUBMESHES), .required = true,
     .record = &submesh},
    {"inverseBind", LIST(gxs_gom_mesh, inverse_binds, inverse_bind_count, GOMT_MATRICES, GXS_GOM_MAX_BONES)},
    {"bindLocal", LIST(gxs_gom_mesh, binds, bind_count, GOMT_MATRICES, GXS_GOM_MAX_BONES)},
};
static const gxs_gom_mesh default_mesh = {.name = "", .to_model.cells = {[0] = 1, [5] = 1, [10] = 1, [15] = 1}};
static const gxs_gomt_record mesh = RECORD("a mesh", mesh_fields, gxs_gom_mesh, &default_mesh);

static const gxs_gomt_field vector_key_fields[] = {
    {"time", VALUE(gxs_gom_key, time, GOMT_FLOAT), .required = true},
    {"value", VALUE(gxs_gom_key, value, GOMT_VECTOR), .count = 3, .required = true},
};
static const gxs_gomt_record vector_key = RECORD("a key", vector_key_fields, gxs_gom_key, NULL);

static const gxs_gomt_field rotation_key_fields[] = {
    {"time", VALUE(gxs_gom_key, time, GOMT_FLOAT), .required = true},
    {"value", VALUE(gxs_gom_key, value, GOMT_VECTOR), .count = 4, .required = true},
};
static const gxs_gomt_record rotation_key = RECORD("a key", rotation_key_fields, gxs_gom_key, NULL);

#define KEYS(channel) LIST(gxs_gom_track, keys[channel], key_counts[channel], GOMT_OBJECTS, GXS_GOM_MAX_KEYS)
static const gxs_gomt_field track_fields[] = {
    {"boneIndex", VALUE(gxs_gom_track, bone, GOMT_UNSIGNED), .required = true},
    {"trKeys", KEYS(GXS_GOM_TRANSLATION), .record = &vector_key},
    {"rotKeys", KEYS(GXS_GOM_ROTATION), .record = &rotation_key},
    {"scKeys", KEYS(GXS_GOM_SCALE), .record = &vector_key},
};
static const gxs_gomt_record track = RECORD("a track", track_fields, gxs_gom_track, NULL);

static const gxs_gomt_field clip_fields[] = {
    {"name", VALUE(gxs_gom_clip, name, GOMT_STRING), .required = true},
    {"duration", VALUE(gxs_gom_clip, duration, GOMT_FLOAT), .required = true},
    {"rootBoneIndex", VALUE(gxs_gom_clip, root_bone, GOMT_INTEGER)},
    {"interpMode", VALUE(gxs_gom_clip, interpolation, GOMT_UNSIGNED)},
    {"flags", VALUE(gxs_gom_clip, flags, GOMT_UNSIGNED)},
    {"tracks", LIST(gxs_gom_clip, tracks, track_count, GOMT_OBJECTS, GXS_GOM_MAX_TRACKS), .record = &track},
};
static const gxs_gom_clip default_clip = {.root_bone = -1, .interpolation = GXS_GOM_LINEAR_SLERP};
static const gxs_gomt_record clip = RECORD("a clip", clip_fields, gxs_gom_clip, &default_clip);

#define SECTION(member, counter, limit) LIST(gxs_gomt_document, gom.member, gom.counter, GOMT_OBJECTS, limit)
static const gxs_gomt_field sections[] = {
    {"Skeleton", .type = GOMT_GROUP, .record = &skeleton},
    {"MaterialSlots", SECTION(materials, material_count, GXS_GOM_MAX_MATERIALS), .required = true, .record = &material},
    {"Meshes", SECTION(meshes, mesh_count, GXS_GOM_MAX_MESHES), .required = true, .record = &mesh},
    {"Animations", SECTION(clips, clip_count, GXS_GOM_MAX_CLIPS), .record = &clip},
};
const gxs_gomt_record gxs_gomt_file = RECORD("the file", sections, gxs_gomt_document, NULL);

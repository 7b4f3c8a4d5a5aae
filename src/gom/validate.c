/* The checks that a loader must make whatever a file's validationFlags claim. */
#include "gom/gom.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MTA_SIGNATURE_OFFSET = 76 };

static const double weight_tolerance = 1e-4;
static const double affine_tolerance = 1e-5;

static const char *const channel_names[GXS_GOM_CHANNEL_COUNT] = {"trKeys", "rotKeys", "scKeys"};

static bool check_limit(const gxs_gom *gom, size_t place, size_t count, size_t limit, const char *what,
                        gxs_error *error) {
    return count <= limit || GXS_GOM_FAIL(gom, place, error, "%zu %s are over the limit of %zu", count, what, limit);
}

static bool check_affine(const gxs_gom *gom, const gxs_gom_matrix *matrices, size_t count, gxs_error *error) {
    for (size_t i = 0; i < count; i++) {
        for (int cell = 3; cell < 16; cell += 4) {
            if (fabs((double)matrices[i].cells[cell] - gxs_gom_identity.cells[cell]) > affine_tolerance) {
                return GXS_GOM_FAIL(gom, matrices[i].place, error,
                                    "the matrix's last column is not 0, 0, 0, 1 (a translation goes in the last row)");
            }
        }
    }
    return true;
}

static bool check_bones(const gxs_gom *gom, gxs_error *error) {
    for (size_t i = 0; i < gom->bone_count; i++) {
        const gxs_gom_bone *bone = &gom->bones[i];
        if (bone->parent < -1 || bone->parent >= (int32_t)i) {
            return GXS_GOM_FAIL(gom, bone->place, error, "bone %zu (%s) has parent %d, not -1 or an earlier bone", i,
                                bone->name, (int)bone->parent);
        }
        if (!check_affine(gom, &bone->bind, 1, error)) {
            return false;
        }
    }
    return true;
}

/* ---- Meshes */

static bool check_bind_pose(const gxs_gom *gom, const gxs_gom_mesh *mesh, gxs_error *error) {
    if (mesh->inverse_bind_count == 0) {
        return true;
    }
    if (mesh->inverse_bind_count != gom->bone_count) {
        return GXS_GOM_FAIL(gom, mesh->inverse_binds[0].place, error,
                            "there are %zu inverseBind matrices for %zu bones", mesh->inverse_bind_count,
                            gom->bone_count);
    }
    if (mesh->bind_count != 0 && mesh->bind_count != gom->bone_count) {
        return GXS_GOM_FAIL(gom, mesh->binds[0].place, error, "there are %zu bindLocal matrices for %zu bones",
                            mesh->bind_count, gom->bone_count);
    }
    gxs_affine *locals = calloc(gom->bone_count, sizeof *locals);
    if (!locals) {
        return GXS_FAIL_MEMORY(error);
    }
    bool valid = check_affine(gom, mesh->inverse_binds, mesh->inverse_bind_count, error) &&
                 check_affine(gom, mesh->binds, mesh->bind_count, error) && gxs_gom_bind_pose(gom, mesh, locals, error);
    free(locals);
    return valid;
}

static bool check_vertex(const gxs_gom *gom, const gxs_gom_mesh *mesh, size_t index, gxs_error *error) {
    const gxs_gom_vertex *vertex = &mesh->vertices[index];
    bool skinned = mesh->inverse_bind_count > 0;
    double sum = 0;
    for (int i = 0; i < GXS_GOM_INFLUENCES; i++) {
        unsigned bone = vertex->bones[i];
        if (bone != 0 && bone >= gom->bone_count) {
            return GXS_GOM_FAIL(gom, vertex->place, error, "vertex %zu has bone index %u, and there are %zu bones",
                                index, bone, gom->bone_count);
        }
        if (vertex->weights[i] < 0) {
            return GXS_GOM_FAIL(gom, vertex->place, error, "vertex %zu has a negative bone weight", index);
        }
        if (bone != 0 && vertex->weights[i] > 0 && !skinned) {
            return GXS_GOM_FAIL(gom, vertex->place, error,
                                "vertex %zu follows bone %u, and its mesh has no inverseBind", index, bone);
        }
        sum += vertex->weights[i];
    }
    return fabs(sum - 1) <= weight_tolerance || (sum == 0 && !skinned) ||
           GXS_GOM_FAIL(gom, vertex->place, error, "the bone weights of vertex %zu sum to %g, not 1", index, sum);
}

static bool check_elements(const gxs_gom *gom, const gxs_gom_mesh *mesh, gxs_error *error) {
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        if (!check_vertex(gom, mesh, i, error)) {
            return false;
        }
    }
    for (size_t i = 0; i < mesh->index_count; i++) {
        if (mesh->indices[i].vertex >= mesh->vertex_count) {
            return GXS_GOM_FAIL(gom, mesh->indices[i].place, error, "index %zu is %u, and the mesh has %zu vertices", i,
                                (unsigned)mesh->indices[i].vertex, mesh->vertex_count);
        }
    }
    return true;
}

static int by_start(const void *left, const void *right) {
    const gxs_gom_submesh *a = left;
    const gxs_gom_submesh *b = right;
    if (a->start != b->start) {
        return a->start < b->start ? -1 : 1;
    }
    if (a->count != b->count) {
        return a->count < b->count ? -1 : 1;
    }
    return (a->place > b->place) - (a->place < b->place);
}

static bool check_submesh(const gxs_gom *gom, const gxs_gom_mesh *mesh, const gxs_gom_submesh *part, size_t covered,
                          gxs_error *error) {
    if (part->material >= gom->material_count) {
        return GXS_GOM_FAIL(gom, part->place, error, "the submesh has material index %u, and there are %zu materials",
                            (unsigned)part->material, gom->material_count);
    }
    if (part->count % 3 != 0) {
        return GXS_GOM_FAIL(gom, part->place, error, "the submesh has %u indices, which is not a multiple of 3",
                            (unsigned)part->count);
    }
    if (part->start != covered) {
        return GXS_GOM_FAIL(gom, part->place, error, "the submeshes %s: this one starts at index %u instead of %zu",
                            part->start < covered ? "overlap" : "leave a gap", (unsigned)part->start, covered);
    }
    return part->count <= mesh->index_count - covered ||
           GXS_GOM_FAIL(gom, part->place, error, "the submesh runs past the mesh's %zu indices", mesh->index_count);
}

static bool check_submeshes(const gxs_gom *gom, const gxs_gom_mesh *mesh, gxs_error *error) {
    gxs_gom_submesh *sorted = calloc(mesh->submesh_count + 1, sizeof *sorted);
    if (!sorted) {
        return GXS_FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < mesh->submesh_count; i++) {
        sorted[i] = mesh->submeshes[i];
    }
    qsort(sorted, mesh->submesh_count, sizeof *sorted, by_start);
    size_t covered = 0;
    size_t place = mesh->place;
    bool valid = true;
    for (size_t i = 0; i < mesh->submesh_count && valid; i++) {
        valid = check_submesh(gom, mesh, &sorted[i], covered, error);
        covered += sorted[i].count;
        place = sorted[i].place;
    }
    free(sorted);
    return valid && (covered == mesh->index_count ||
                     GXS_GOM_FAIL(gom, place, error, "the submeshes leave a gap: they cover %zu of %zu indices",
                                  covered, mesh->index_count));
}

static bool check_meshes(const gxs_gom *gom, gxs_error *error) {
    size_t vertices = 0;
    size_t indices = 0;
    size_t submeshes = 0;
    for (size_t i = 0; i < gom->mesh_count; i++) {
        const gxs_gom_mesh *mesh = &gom->meshes[i];
        vertices += mesh->vertex_count;
        indices += mesh->index_count;
        submeshes += mesh->submesh_count;
        if (!check_limit(gom, mesh->place, vertices, GXS_GOM_MAX_VERTICES, "vertices", error) ||
            !check_limit(gom, mesh->place, indices, GXS_GOM_MAX_INDICES, "indices", error) ||
            !check_limit(gom, mesh->place, submeshes, GXS_GOM_MAX_SUBMESHES, "submeshes", error) ||
            !check_affine(gom, &mesh->to_model, 1, error) || !check_bind_pose(gom, mesh, error) ||
            !check_elements(gom, mesh, error) || !check_submeshes(gom, mesh, error)) {
            return false;
        }
    }
    return true;
}

/* ---- Clips */

static bool check_keys(const gxs_gom *gom, const gxs_gom_track *track, int channel, gxs_error *error) {
    for (size_t i = 0; i < track->key_counts[channel]; i++) {
        const gxs_gom_key *key = &track->keys[channel][i];
        if (i > 0 && key->time < key[-1].time) {
            return GXS_GOM_FAIL(gom, key->place, error, "%s go back in time, from %g to %g seconds",
                                channel_names[channel], key[-1].time, key->time);
        }
        bool zero = key->value[0] == 0 && key->value[1] == 0 && key->value[2] == 0 && key->value[3] == 0;
        if (channel == GXS_GOM_ROTATION && zero) {
            return GXS_GOM_FAIL(gom, key->place, error, "a quaternion of length 0 is no rotation");
        }
    }
    return true;
}

static bool check_tracks(const gxs_gom *gom, const gxs_gom_clip *clip, size_t bone_count, gxs_error *error) {
    bool driven[GXS_GOM_MAX_BONES] = {0};
    size_t keys = 0;
    for (size_t i = 0; i < clip->track_count; i++) {
        const gxs_gom_track *track = &clip->tracks[i];
        if (track->bone >= bone_count) {
            return GXS_GOM_FAIL(gom, track->place, error,
                                "clip \"%s\" has a track with bone index %u, beyond %zu bones", clip->name,
                                (unsigned)track->bone, bone_count);
        }
        if (driven[track->bone]) {
            return GXS_GOM_FAIL(gom, track->place, error, "clip \"%s\" has a second track for bone %u", clip->name,
                                (unsigned)track->bone);
        }
        driven[track->bone] = true;
        for (int channel = 0; channel < GXS_GOM_CHANNEL_COUNT; channel++) {
            keys += track->key_counts[channel];
            if (!check_keys(gom, track, channel, error)) {
                return false;
            }
        }
    }
    return check_limit(gom, clip->place, keys, GXS_GOM_MAX_KEYS, "keys in a clip", error);
}

static bool check_clip(const gxs_gom *gom, const gxs_gom_clip *clip, size_t bone_count, gxs_error *error) {
    if (clip->duration < 0) {
        return GXS_GOM_FAIL(gom, clip->place, error, "clip \"%s\" has a negative duration", clip->name);
    }
    if (clip->interpolation != GXS_GOM_LINEAR_SLERP) {
        return GXS_GOM_FAIL(gom, clip->place, error, "clip \"%s\" has interpMode %u; only 1, linear and slerp, exists",
                            clip->name, (unsigned)clip->interpolation);
    }
    if (clip->root_bone < -1 || (clip->root_bone > 0 && (size_t)clip->root_bone >= bone_count)) {
        return GXS_GOM_FAIL(gom, clip->place, error, "clip \"%s\" has rootBoneIndex %d, beyond %zu bones", clip->name,
                            (int)clip->root_bone, bone_count);
    }
    return check_tracks(gom, clip, bone_count, error);
}

/* Compares each clip of `gom` with those of `earlier`, or with those before it if that is the same file. */
static bool check_names(const gxs_gom *gom, const gxs_gom *earlier, gxs_error *error) {
    for (size_t i = 0; i < gom->clip_count; i++) {
        for (size_t other = 0; other < (earlier == gom ? i : earlier->clip_count); other++) {
            if (strcmp(gom->clips[i].name, earlier->clips[other].name) == 0) {
                return GXS_GOM_FAIL(gom, gom->clips[i].place, error, "the clip name \"%s\" clashes with a clip of %s",
                                    gom->clips[i].name, earlier->name);
            }
        }
    }
    return true;
}

static bool check_clips(const gxs_gom *gom, size_t bone_count, gxs_error *error) {
    for (size_t i = 0; i < gom->clip_count; i++) {
        if (!check_clip(gom, &gom->clips[i], bone_count, error)) {
            return false;
        }
    }
    return true;
}

bool gxs_gom_validate(const gxs_gom *gom, gxs_error *error) {
    return check_bones(gom, error) && check_meshes(gom, error) &&
           check_clips(gom, gom->form == GXS_GOM_MTA ? GXS_GOM_MAX_BONES : gom->bone_count, error) &&
           check_names(gom, gom, error);
}

static bool check_signature(const gxs_gom *model, const gxs_gom *motion, gxs_error *error) {
    if (memcmp(model->signature, motion->signature, GXS_GOM_SIGNATURE_SIZE) == 0) {
        return true;
    }
    return GXS_GOM_FAIL(motion, MTA_SIGNATURE_OFFSET, error,
                        "skeleton signature mismatch: the MTA was made for %s, and %s has %s",
                        gxs_gom_signature_text(motion).digits, model->name, gxs_gom_signature_text(model).digits);
}

bool gxs_gom_validate_motions(const gxs_gom *model, const gxs_gom *motions, size_t motion_count, gxs_error *error) {
    for (size_t i = 0; i < motion_count; i++) {
        if (!check_signature(model, &motions[i], error) || !check_clips(&motions[i], model->bone_count, error)) {
            return false;
        }
        for (size_t earlier = 0; earlier <= i; earlier++) {
            if (!check_names(&motions[i], earlier < i ? &motions[earlier] : model, error)) {
                return false;
            }
        }
    }
    return true;
}

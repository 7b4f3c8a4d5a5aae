/* What follows from the bones: their signature, their bind pose and their poses in time. */
#include "gom/gom.h"

#include <math.h>
#include <sha2.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Of a cell of inverseBind * bind, relative to the size of the terms that it sums. */
static const double bind_tolerance = 1e-4;

static void hash_u32(SHA2_CTX *hash, uint32_t value) {
    const uint8_t bytes[4] = {(uint8_t)value, (uint8_t)(value >> 8), (uint8_t)(value >> 16), (uint8_t)(value >> 24)};
    SHA256Update(hash, bytes, sizeof bytes);
}

typedef struct {
    const char *path;
    int32_t parent;
} signed_bone;

static int by_path(const void *left, const void *right) {
    const signed_bone *a = left;
    const signed_bone *b = right;
    int order = strcmp(a->path, b->path);
    return order ? order : (a->parent > b->parent) - (a->parent < b->parent);
}

bool gxs_gom_sign_skeleton(gxs_gom *gom, gxs_error *error) {
    signed_bone *bones = gxs_arena_alloc(&gom->arena, gom->bone_count, sizeof *bones);
    if (!bones) {
        return GXS_FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < gom->bone_count; i++) {
        bones[i] = (signed_bone){gom->bones[i].path, gom->bones[i].parent};
    }
    qsort(bones, gom->bone_count, sizeof *bones, by_path);

    SHA2_CTX hash;
    SHA256Init(&hash);
    hash_u32(&hash, (uint32_t)gom->bone_count);
    for (size_t i = 0; i < gom->bone_count; i++) {
        SHA256Update(&hash, (const uint8_t *)bones[i].path, strlen(bones[i].path) + 1);
        hash_u32(&hash, (uint32_t)bones[i].parent);
    }
    SHA256Final(gom->signature, &hash);
    return true;
}

gxs_gom_hex gxs_gom_signature_text(const gxs_gom *gom) {
    gxs_gom_hex text;
    for (size_t i = 0; i < GXS_GOM_SIGNATURE_SIZE; i++) {
        snprintf(text.digits + 2 * i, 3, "%02x", gom->signature[i]);
    }
    return text;
}

/* ---- The bind pose */

gxs_affine gxs_gom_affine(const gxs_gom_matrix *matrix) {
    gxs_affine affine;
    for (int row = 0; row < 4; row++) {
        for (int c = 0; c < 3; c++) {
            affine.m[row][c] = matrix->cells[4 * row + c];
        }
    }
    return affine;
}

static gxs_affine magnitudes(gxs_affine matrix) {
    for (int cell = 0; cell < 12; cell++) {
        matrix.m[cell / 3][cell % 3] = fabs(matrix.m[cell / 3][cell % 3]);
    }
    return matrix;
}

typedef struct {
    size_t bone; /* the first that does not fit, or the count of bones */
    int row, column;
    double value;
} bind_fault;

static bind_fault first_fault(const gxs_gom_mesh *mesh, const gxs_affine *binds) {
    const gxs_affine identity = gxs_affine_identity();
    for (size_t bone = 0; bone < mesh->inverse_bind_count; bone++) {
        gxs_affine inverse = gxs_gom_affine(&mesh->inverse_binds[bone]);
        gxs_affine product = gxs_affine_multiply(&inverse, &binds[bone]);
        gxs_affine sizes[2] = {magnitudes(inverse), magnitudes(binds[bone])};
        gxs_affine terms = gxs_affine_multiply(&sizes[0], &sizes[1]);
        for (int cell = 0; cell < 12; cell++) {
            int row = cell / 3;
            int c = cell % 3;
            if (!isfinite(terms.m[row][c]) ||
                fabs(product.m[row][c] - identity.m[row][c]) > bind_tolerance * fmax(1, terms.m[row][c])) {
                return (bind_fault){bone, row, c, product.m[row][c]};
            }
        }
    }
    return (bind_fault){.bone = mesh->inverse_bind_count};
}

/* From the last bone back, so that each still finds its parent in geometry space. */
static void make_relative(const gxs_gom *gom, gxs_affine *binds) {
    for (size_t bone = gom->bone_count; bone-- > 0;) {
        gxs_affine from_parent;
        if (gom->bones[bone].parent >= 0 && gxs_affine_invert(&binds[gom->bones[bone].parent], &from_parent)) {
            binds[bone] = gxs_affine_multiply(&binds[bone], &from_parent);
        }
    }
}

/* A bindLocal is either relative to the bone's parent or, as the document's check has it, already in geometry space.
 * The inverse bind matrices tell which. */
bool gxs_gom_bind_pose(const gxs_gom *gom, const gxs_gom_mesh *mesh, gxs_affine *locals, gxs_error *error) {
    gxs_affine *chained = calloc(gom->bone_count, sizeof *chained);
    if (!chained) {
        return GXS_FAIL_MEMORY(error);
    }
    for (size_t bone = 0; bone < gom->bone_count; bone++) {
        int32_t parent = gom->bones[bone].parent;
        locals[bone] = gxs_gom_affine(mesh->bind_count ? &mesh->binds[bone] : &gom->bones[bone].bind);
        chained[bone] = parent < 0 ? locals[bone] : gxs_affine_multiply(&locals[bone], &chained[parent]);
    }
    bind_fault fault = first_fault(mesh, chained);
    free(chained);
    if (fault.bone == gom->bone_count) {
        return true;
    }
    bind_fault literal = first_fault(mesh, locals);
    if (literal.bone == gom->bone_count) {
        make_relative(gom, locals);
        return true;
    }
    fault = literal.bone > fault.bone ? literal : fault;
    return GXS_GOM_FAIL(gom, mesh->inverse_binds[fault.bone].place, error,
                        "the inverseBind of bone %zu (%s) does not undo its bind pose: inverseBind * bindLocal has %g "
                        "in row %d, column %d, and must be the identity",
                        fault.bone, gom->bones[fault.bone].name, fault.value, fault.row, fault.column);
}

/* ---- Tracks */

typedef struct {
    const float *from, *to;
    double fraction;
} key_span;

/* The first and the last key hold beyond them. */
static key_span span_at(const gxs_gom_key *keys, size_t count, double seconds) {
    size_t low = 0;
    for (size_t high = count; high - low > 1;) {
        size_t middle = low + (high - low) / 2;
        *(keys[middle].time <= seconds ? &low : &high) = middle;
    }
    const gxs_gom_key *key = &keys[low];
    if (low + 1 == count || seconds <= key->time) {
        return (key_span){key->value, key->value, 0};
    }
    return (key_span){key->value, key[1].value, (seconds - key->time) / ((double)key[1].time - key->time)};
}

static gxs_quaternion quaternion(const float value[4]) {
    return (gxs_quaternion){value[0], value[1], value[2], value[3]};
}

void gxs_gom_sample(const gxs_gom_track *track, double seconds, gxs_pose *pose) {
    for (int channel = 0; channel < GXS_GOM_CHANNEL_COUNT; channel++) {
        if (track->key_counts[channel] == 0) {
            continue;
        }
        key_span span = span_at(track->keys[channel], track->key_counts[channel], seconds);
        if (channel == GXS_GOM_ROTATION) {
            pose->rotation = gxs_slerp(quaternion(span.from), quaternion(span.to), span.fraction);
            continue;
        }
        double *out = channel == GXS_GOM_SCALE ? pose->scale : pose->translation;
        for (int i = 0; i < 3; i++) {
            out[i] = span.from[i] + span.fraction * ((double)span.to[i] - span.from[i]);
        }
    }
}

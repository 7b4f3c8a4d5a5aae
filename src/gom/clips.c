/* From clips, with keys at any time, to joint animations, with a sample for each frame. */
#include "gom/convert.h"

#include <math.h>
#include <string.h>

enum {
    MAX_FRAMES = 4096, /* so that 255 nodes stay within GXS_MAX_DRAFT_POSES */
    MAX_STEP = 4,
    MAX_CLIP_SAMPLES = 32767, /* of all its moving nodes: a rotation's index has 15 bits */
    MAX_FILE_SAMPLES = 1 << 20,
    ROTATION_CELLS = 9,
};

static const double loop_tolerance = 1e-4;

typedef struct {
    gxs_gom_job *job;
    const gxs_gom_clip *clip;
    const gxs_gom_track *tracks[GXS_G3D_MAX_ENTRIES]; /* of each node, or NULL */
    gxs_arena arena;
    bool loops;
    double rate; /* frames to a second */
    int frame_count, step;
} sampling;

static gxs_node_draft node_at(const sampling *work, int node, double seconds) {
    const gxs_gom_joint *joint = &work->job->joints[work->job->node_joints[node]];
    gxs_pose pose = joint->rest;
    if (work->tracks[node]) {
        gxs_gom_sample(work->tracks[node], seconds, &pose);
    }
    return gxs_gom_node_pose(work->job, joint, pose);
}

/* Returns how many nodes have one. */
static size_t find_tracks(sampling *work) {
    const gxs_gom_job *job = work->job;
    size_t count = 0;
    for (int node = 0; node < job->draft.node_count; node++) {
        for (size_t i = 0; i < work->clip->track_count && !work->tracks[node]; i++) {
            if ((int)work->clip->tracks[i].bone == job->joints[job->node_joints[node]].bone) {
                work->tracks[node] = &work->clip->tracks[i];
                count++;
            }
        }
    }
    return count;
}

static bool are_close(const double *a, const double *b, size_t count, double tolerance) {
    for (size_t i = 0; i < count; i++) {
        if (fabs(a[i] - b[i]) > tolerance) {
            return false;
        }
    }
    return true;
}

static bool ends_as_it_starts(const sampling *work) {
    for (int node = 0; node < work->job->draft.node_count; node++) {
        gxs_node_draft start = node_at(work, node, 0);
        gxs_node_draft end = node_at(work, node, work->clip->duration);
        if (!are_close(start.scale, end.scale, 3, loop_tolerance) ||
            !are_close(start.rotation, end.rotation, ROTATION_CELLS, loop_tolerance) ||
            !are_close(start.translation, end.translation, 3, loop_tolerance)) {
            return false;
        }
    }
    return true;
}

/* Samples more sparsely until the clip fits, and as a last resort makes it shorter. A clip that loops leaves out its
 * last frame, which is its first again. */
static void choose_frames(sampling *work, size_t moving_nodes, size_t budget) {
    work->loops = ends_as_it_starts(work);
    work->rate = GXS_GOM_FRAME_RATE;
    for (;;) {
        double frames = fmax(1, round(work->clip->duration * work->rate) + !work->loops);
        for (work->step = 1; frames <= MAX_FRAMES && work->step <= MAX_STEP; work->step *= 2) {
            work->frame_count = (int)frames;
            if (moving_nodes * gxs_curve_length(work->frame_count, work->step) <= budget) {
                return;
            }
        }
        work->rate /= 2;
    }
}

/* `values` has `count` samples of `width` numbers. */
static gxs_curve curve_of(const double *values, size_t count, size_t width, int step) {
    bool constant = are_close(values, values + width, (count - 1) * width, 0);
    return (gxs_curve){values, constant ? 1 : count, constant ? 1 : step};
}

static bool sample_node(sampling *work, int node, gxs_joint_draft *out) {
    size_t count = work->tracks[node] ? (size_t)gxs_curve_length(work->frame_count, work->step) : 1;
    double *rotations = gxs_arena_alloc(&work->arena, count, ROTATION_CELLS * sizeof(double));
    double *scales = gxs_arena_alloc(&work->arena, count, 3 * sizeof(double));
    double *translations = gxs_arena_alloc(&work->arena, count, 3 * sizeof(double));
    if (!rotations || !scales || !translations) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        int frame = gxs_curve_frame(work->frame_count, work->step, (int)i);
        bool last = !work->loops && frame > 0 && frame == work->frame_count - 1;
        gxs_node_draft pose = node_at(work, node, last ? work->clip->duration : frame / work->rate);
        memcpy(rotations + ROTATION_CELLS * i, pose.rotation, sizeof pose.rotation);
        for (size_t axis = 0; axis < 3; axis++) {
            scales[axis * count + i] = pose.scale[axis];
            translations[axis * count + i] = pose.translation[axis];
        }
    }
    out->rotation = curve_of(rotations, count, ROTATION_CELLS, work->step);
    for (size_t axis = 0; axis < 3; axis++) {
        out->scale[axis] = curve_of(scales + axis * count, count, 1, work->step);
        out->translation[axis] = curve_of(translations + axis * count, count, 1, work->step);
    }
    return true;
}

static bool add_samples(sampling *work, gxs_g3d_name name, gxs_g3d_builder *builder, gxs_error *error) {
    int node_count = work->job->draft.node_count;
    gxs_joint_draft *joints = gxs_arena_alloc(&work->arena, (size_t)node_count, sizeof *joints);
    for (int node = 0; node < node_count; node++) {
        if (!joints || !sample_node(work, node, &joints[node])) {
            return GXS_FAIL_MEMORY(error);
        }
    }
    gxs_animation_draft draft = {.name = name,
                                 .frame_count = work->frame_count,
                                 .flags = GXS_G3D_INTERPOLATE | (work->loops ? GXS_G3D_INTERPOLATE_END_TO_START : 0),
                                 .node_count = node_count,
                                 .joints = joints};
    return gxs_g3d_add_animation(builder, &draft, error);
}

static void report_losses(const sampling *work, const gxs_gom *file, const gxs_g3d_name *name) {
    gxs_notes *notes = work->job->notes;
    const char *clip = work->clip->name;
    if (strcmp(name->bytes, clip) != 0) {
        gxs_notes_add(notes, GXS_NOTE_WARNING, "%s: clip \"%s\" is renamed \"%s\", to be unique in 16 bytes",
                      file->name, clip, name->text);
    }
    if (work->rate < GXS_GOM_FRAME_RATE) {
        gxs_notes_add(notes, GXS_NOTE_WARNING, "%s: clip \"%s\" is too long for an nsbca, and has %g frames a second",
                      file->name, clip, work->rate);
    } else if (work->step > 1) {
        gxs_notes_add(notes, GXS_NOTE_WARNING, "%s: clip \"%s\" is sampled every %d frames, to fit an nsbca",
                      file->name, clip, work->step);
    }
}

static bool add_clip(gxs_gom_job *job, const gxs_gom *file, const gxs_gom_clip *clip, gxs_g3d_name name,
                     gxs_g3d_builder *builder, gxs_error *error) {
    size_t clips = gxs_gom_clip_count(job->input);
    size_t budget = MAX_FILE_SAMPLES / (clips < GXS_G3D_MAX_ENTRIES ? clips : GXS_G3D_MAX_ENTRIES);
    sampling work = {.job = job, .clip = clip};
    choose_frames(&work, find_tracks(&work), budget < MAX_CLIP_SAMPLES ? budget : MAX_CLIP_SAMPLES);
    report_losses(&work, file, &name);
    gxs_error cause;
    bool added = add_samples(&work, name, builder, &cause);
    gxs_arena_free(&work.arena);
    return added || GXS_GOM_FAIL(file, clip->place, error, "%s", cause.text);
}

size_t gxs_gom_clip_count(const gxs_gom_input *input) {
    size_t count = input->model->clip_count;
    for (size_t i = 0; i < input->motion_count; i++) {
        count += input->motions[i].clip_count;
    }
    return count;
}

bool gxs_gom_add_clips(gxs_gom_job *job, gxs_g3d_builder *builder, gxs_error *error) {
    const gxs_gom_input *input = job->input;
    gxs_g3d_name names[GXS_G3D_MAX_ENTRIES];
    int count = 0;
    for (size_t f = 0; f <= input->motion_count; f++) {
        const gxs_gom *file = f < input->motion_count ? &input->motions[f] : input->model;
        for (size_t i = 0; i < file->clip_count; i++, count++) {
            if (count == GXS_G3D_MAX_ENTRIES) {
                gxs_notes_add(job->notes, GXS_NOTE_WARNING,
                              "%s: an nsbca holds %d clips; from \"%s\" on, %zu are left out", file->name, count,
                              file->clips[i].name, gxs_gom_clip_count(input) - count);
                return true;
            }
            names[count] = gxs_gom_unique_name(file->clips[i].name, "clip", names, count, sizeof *names);
            if (!add_clip(job, file, &file->clips[i], names[count], builder, error)) {
                return false;
            }
        }
    }
    return true;
}

/* The colours are split into clusters, always the one with the largest error along its widest channel, and a few
 * rounds of k-means then settle the clusters. */
#include "mesh/palette.h"

#include "gxscope/gx.h"

#include <stdlib.h>

enum { CHANNELS = 3, SETTLING_ROUNDS = 4 };

static const gxs_field channel_fields[CHANNELS] = {GXS_RED, GXS_GREEN, GXS_BLUE};

typedef struct {
    uint16_t color;
    uint8_t cluster;
    uint32_t uses;
} sample;

typedef struct {
    int64_t uses, sum[CHANNELS], squares[CHANNELS];
} cluster;

typedef struct {
    sample *samples;
    size_t sample_count;
    cluster clusters[GXS_MAX_PALETTE_COLORS];
    int cluster_count;
} clustering;

static int channel(uint16_t color, int index) {
    return (int)gxs_get(color, channel_fields[index]);
}

int gxs_rgb15_distance(uint16_t a, uint16_t b) {
    int distance = 0;
    for (int c = 0; c < CHANNELS; c++) {
        int difference = channel(a, c) - channel(b, c);
        distance += difference * difference;
    }
    return distance;
}

/* `sign` is 1 to add the sample and -1 to take it out. */
static void tally(cluster *group, const sample *member, int sign) {
    int64_t uses = sign * (int64_t)member->uses;
    group->uses += uses;
    for (int c = 0; c < CHANNELS; c++) {
        int value = channel(member->color, c);
        group->sum[c] += uses * value;
        group->squares[c] += uses * value * value;
    }
}

static void move_sample(clustering *all, sample *member, int target) {
    tally(&all->clusters[member->cluster], member, -1);
    member->cluster = (uint8_t)target;
    tally(&all->clusters[target], member, 1);
}

/* The squared error about the mean, rounded up: 0 only if the channel has one value. */
static int64_t spread(const cluster *group, int c) {
    return group->uses ? group->squares[c] - group->sum[c] * group->sum[c] / group->uses : 0;
}

static bool split_widest(clustering *all) {
    int widest = 0;
    int axis = 0;
    for (int i = 0; i < all->cluster_count; i++) {
        for (int c = 0; c < CHANNELS; c++) {
            if (spread(&all->clusters[i], c) > spread(&all->clusters[widest], axis)) {
                widest = i;
                axis = c;
            }
        }
    }
    const cluster parent = all->clusters[widest];
    if (spread(&parent, axis) == 0) {
        return false;
    }
    for (size_t i = 0; i < all->sample_count; i++) {
        sample *member = &all->samples[i];
        if (member->cluster == widest && channel(member->color, axis) * parent.uses > parent.sum[axis]) {
            move_sample(all, member, all->cluster_count);
        }
    }
    all->cluster_count++;
    return true;
}

/* A cluster that has lost all its members keeps its colour. */
static void take_means(const clustering *all, gxs_palette_fit *fit) {
    for (int i = 0; i < all->cluster_count; i++) {
        const cluster *group = &all->clusters[i];
        for (int c = 0; c < CHANNELS && group->uses > 0; c++) {
            int64_t mean = (group->sum[c] + group->uses / 2) / group->uses;
            fit->colors[i] = (uint16_t)gxs_with(fit->colors[i], channel_fields[c], (uint32_t)mean);
        }
    }
}

static int nearest_entry(const gxs_palette_fit *fit, uint16_t color) {
    int best = 0;
    int best_distance = gxs_rgb15_distance(color, fit->colors[0]);
    for (int i = 1; i < fit->count && best_distance > 0; i++) {
        int distance = gxs_rgb15_distance(color, fit->colors[i]);
        if (distance < best_distance) {
            best = i;
            best_distance = distance;
        }
    }
    return best;
}

bool gxs_fit_palette(const uint32_t uses[GXS_RGB15_COUNT], int limit, gxs_palette_fit *fit) {
    clustering all = {.samples = malloc(GXS_RGB15_COUNT * sizeof(sample)), .cluster_count = 1};
    if (!all.samples) {
        return false;
    }
    for (int color = 0; color < GXS_RGB15_COUNT; color++) {
        if (uses[color] > 0) {
            all.samples[all.sample_count] = (sample){.color = (uint16_t)color, .uses = uses[color]};
            tally(&all.clusters[0], &all.samples[all.sample_count++], 1);
        }
    }
    while (all.cluster_count < limit && split_widest(&all)) {
    }

    *fit = (gxs_palette_fit){.count = all.cluster_count};
    for (int round = 0; round < SETTLING_ROUNDS; round++) {
        take_means(&all, fit);
        for (size_t i = 0; i < all.sample_count; i++) {
            sample *member = &all.samples[i];
            move_sample(&all, member, nearest_entry(fit, member->color));
            fit->nearest[member->color] = member->cluster;
        }
    }
    free(all.samples);
    return true;
}

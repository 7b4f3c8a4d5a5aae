/* Making findings, merging their repeats, and describing them. */
#include "check/check.h"

#include "base/reader.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_BUCKET_COUNT = 64, MAX_MESSAGE = 768 };

typedef struct {
    uint64_t subject;
    uint32_t key;
    int32_t rule, node, material, shape;
    int32_t padding; /* spelt out, for memcmp */
} identity;

typedef struct {
    gxs_finding finding;
    identity identity;
    uint64_t pass;
    uint32_t count_in_pass;
} record;

/* FNV-1a */
static uint64_t hash_text(const char *text) {
    uint64_t hash = 0xCBF29CE484222325;
    for (; *text; text++) {
        hash = (hash ^ (uint8_t)*text) * 0x100000001B3;
    }
    return hash;
}

/* ---- Sites */

gxs_subject gxs_subject_named(const char *file) {
    return (gxs_subject){.file = file, .identity = hash_text(file)};
}

gxs_subject gxs_subject_of(const gxs_asset *asset, const gxs_g3d_model *model) {
    const char *file = asset->source->name;
    return (gxs_subject){file, asset, model, hash_text(file) + (model ? model->offset : 0), NULL};
}

gxs_subject gxs_subject_holding(const gxs_stage *stage, const void *file_or_set, const char *name) {
    const gxs_asset *asset = NULL;
    for (size_t i = 0; file_or_set && (asset = gxs_assets_get(gxs_stage_assets(stage), i)); i++) {
        if (asset->kind == GXS_ASSET_G3D && (asset->g3d == file_or_set || asset->g3d->texture_set == file_or_set)) {
            return gxs_subject_of(asset, NULL);
        }
    }
    return gxs_subject_named(name);
}

gxs_site gxs_site_at(const gxs_subject *subject, uint32_t offset) {
    gxs_site site = {.subject = subject, .origin = gxs_no_origin(), .key = offset};
    site.origin.offset = offset;
    return site;
}

gxs_site gxs_site_of_part(const gxs_subject *subject, uint32_t offset, gxs_origin_part part, int index) {
    gxs_site site = gxs_site_at(subject, offset);
    int16_t *const indices[GXS_PART_COUNT] = {&site.origin.model, &site.origin.node, &site.origin.material,
                                              &site.origin.shape};
    *indices[part] = (int16_t)index;
    return site;
}

gxs_site gxs_site_of_write(const gxs_showing *showing, const gxs_origin *origin) {
    bool known = origin->model >= 0 && origin->model < gxs_stage_instance_count(showing->stage);
    return (gxs_site){.subject = &showing->subjects[known ? origin->model : 0], .origin = *origin};
}

/* ---- The table */

static record *record_at(const gxs_check *check, size_t index) {
    return (record *)check->records.data + index;
}

size_t gxs_check_count(const gxs_check *check) {
    return check->records.size / sizeof(record);
}

const gxs_finding *gxs_check_finding(const gxs_check *check, size_t index) {
    return index < gxs_check_count(check) ? &record_at(check, index)->finding : NULL;
}

static identity identify(gxs_rule_id rule, const gxs_site *site) {
    gxs_origin parts = site->whole_subject ? gxs_no_origin() : site->origin;
    return (identity){site->subject->identity, site->key, (int32_t)rule, parts.node, parts.material, parts.shape, 0};
}

/* The bucket that has this identity, or the empty one where it belongs. */
static uint32_t *find_bucket(const gxs_check *check, const identity *id) {
    const int64_t terms[] = {id->key, id->rule, id->node, id->material, id->shape};
    uint64_t hash = id->subject;
    for (size_t i = 0; i < GXS_COUNT(terms); i++) {
        hash = (hash + (uint64_t)terms[i]) * 0x9E3779B97F4A7C15;
    }
    for (size_t at = (size_t)(hash >> 32);; at++) {
        uint32_t *bucket = &check->buckets[at & (check->bucket_count - 1)];
        if (!*bucket || memcmp(&record_at(check, *bucket - 1)->identity, id, sizeof *id) == 0) {
            return bucket;
        }
    }
}

static record *find_record(const gxs_check *check, const identity *id) {
    uint32_t number = check->buckets ? *find_bucket(check, id) : 0;
    return number ? record_at(check, number - 1) : NULL;
}

static bool make_room(gxs_check *check) {
    size_t count = gxs_check_count(check);
    if (2 * count < check->bucket_count) {
        return true;
    }
    size_t bucket_count = count ? 2 * check->bucket_count : FIRST_BUCKET_COUNT;
    uint32_t *buckets = calloc(bucket_count, sizeof *buckets);
    if (!buckets) {
        return false;
    }
    free(check->buckets);
    check->buckets = buckets;
    check->bucket_count = bucket_count;
    for (size_t i = 0; i < count; i++) {
        *find_bucket(check, &record_at(check, i)->identity) = (uint32_t)i + 1;
    }
    return true;
}

/* ---- Reporting */

static const char *keep_text(gxs_check *check, const char *text) {
    if (!text) {
        return NULL;
    }
    char safe[4 * MAX_MESSAGE];
    gxs_escape(safe, sizeof safe, text, strlen(text));
    const char *kept = gxs_arena_copy(&check->texts, safe, strlen(safe));
    check->out_of_memory |= !kept;
    return kept ? kept : "";
}

/* Its cells are nodes, and its textures materials. */
static void name_sprite_parts(gxs_check *check, const gxs_site *site, gxs_finding_part parts[GXS_PART_COUNT]) {
    const gxs_sprite_facts *sprite = site->subject->sprite;
    int texture = site->origin.material;
    parts[GXS_PART_MODEL] =
        (gxs_finding_part){(int)(sprite->rest - sprite->file->sprites), keep_text(check, sprite->rest->name)};
    if (site->origin.node >= 0) {
        parts[GXS_PART_NODE] = (gxs_finding_part){site->origin.node, "cell"};
    }
    if (sprite->texlist && texture >= 0 && (size_t)texture < sprite->texlist->count) {
        parts[GXS_PART_MATERIAL] =
            (gxs_finding_part){texture, keep_text(check, sprite->texlist->textures[texture].name)};
    }
}

static void name_parts(gxs_check *check, const gxs_site *site, gxs_finding_part parts[GXS_PART_COUNT]) {
    const gxs_g3d_model *model = site->subject->model;
    for (int part = 0; part < GXS_PART_COUNT; part++) {
        parts[part].index = model ? gxs_origin_index(&site->origin, (gxs_origin_part)part) : GXS_NO_INDEX;
    }
    if (site->subject->sprite) {
        name_sprite_parts(check, site, parts);
    }
    if (!model) {
        return;
    }
    int node = site->origin.node;
    int material = site->origin.material;
    int shape = site->origin.shape;
    parts[GXS_PART_MODEL].index = (int)(model - site->subject->asset->g3d->models);
    parts[GXS_PART_MODEL].name = keep_text(check, model->name.text);
    parts[GXS_PART_NODE].name = keep_text(check, node < 0 ? NULL : model->nodes[node].name.text);
    parts[GXS_PART_MATERIAL].name = keep_text(check, material < 0 ? NULL : model->materials[material].name.text);
    parts[GXS_PART_SHAPE].name = keep_text(check, shape < 0 ? NULL : model->shapes[shape].name.text);
}

/* A name or an SBC command was made from no one line of a source, so the line of its part stands for it. */
static uint32_t line_of(const gxs_site *site) {
    const gxs_origin *origin = &site->origin;
    const gxs_asset *asset = site->subject->asset;
    const gxs_g3d_model *model = site->subject->model;
    if (origin->line || !asset || origin->offset == GXS_NO_OFFSET) {
        return origin->line;
    }
    uint32_t line = site->is_name ? 0 : gxs_asset_line(asset, origin->offset);
    if (!line && model && origin->shape >= 0) {
        line = gxs_asset_line(asset, model->shapes[origin->shape].offset);
    }
    if (!line && model && origin->material >= 0) {
        line = gxs_asset_line(asset, model->materials[origin->material].offset);
    }
    if (!line && model && origin->node >= 0) {
        line = gxs_asset_line(asset, model->nodes[origin->node].offset);
    }
    return line;
}

static bool is_converted(const gxs_asset *asset) {
    return asset && asset->kind == GXS_ASSET_G3D && asset->g3d->bytes.data != asset->source->bytes.data;
}

static record *add_record(gxs_check *check, const identity *id, const gxs_site *site, const char *message) {
    record *added = make_room(check) ? (record *)gxs_buffer_extend(&check->records, sizeof *added) : NULL;
    if (!added) {
        check->out_of_memory = true;
        return NULL;
    }
    added->identity = *id;
    added->finding = (gxs_finding){
        .rule = gxs_rule_at((size_t)id->rule),
        .message = keep_text(check, message),
        .file = keep_text(check, site->subject->file),
        .offset = site->origin.offset,
        .converted = is_converted(site->subject->asset),
        .line = line_of(site),
        .animation = keep_text(check, check->animation),
        .frame = check->frame,
    };
    name_parts(check, site, added->finding.parts);
    *find_bucket(check, id) = (uint32_t)gxs_check_count(check);
    check->summary.findings[added->finding.rule->level]++;
    return added;
}

static void count_repeat(gxs_check *check, record *r) {
    if (r->pass != check->pass) {
        r->pass = check->pass;
        r->count_in_pass = 0;
        gxs_buffer_u32(&check->in_pass, (uint32_t)(r - record_at(check, 0)));
        r->finding.frame_count += check->frame != GXS_NO_INDEX;
    }
    if (++r->count_in_pass > r->finding.count) {
        r->finding.count = r->count_in_pass;
    }
}

void gxs_begin_pass(gxs_check *check, int frame, const char *animation) {
    check->pass++;
    check->frame = frame;
    check->animation = animation;
    check->out_of_memory |= check->in_pass.failed;
    gxs_buffer_clear(&check->in_pass);
}

void gxs_repeat_pass(gxs_check *check) {
    for (size_t at = 0; at < check->in_pass.size; at += sizeof(uint32_t)) {
        record_at(check, gxs_load_u32(check->in_pass.data + at))->finding.frame_count++;
    }
}

void gxs_report(gxs_check *check, gxs_rule_id rule, gxs_site site, const char *format, ...) {
    if (check->silenced[rule]) {
        return;
    }
    identity id = identify(rule, &site);
    record *found = find_record(check, &id);
    if (!found && check->summary.findings[gxs_rule_at(rule)->level] == GXS_MAX_FINDINGS) {
        check->summary.truncated = true;
    } else if (!found) {
        char message[MAX_MESSAGE];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(message, sizeof message, format, arguments);
        va_end(arguments);
        found = add_record(check, &id, &site, message);
    }
    if (found) {
        count_repeat(check, found);
    }
}

void gxs_report_damage(gxs_check *check, const gxs_subject *subject, const char *error) {
    static const char lead[] = "offset 0x";
    uint32_t offset = GXS_NO_OFFSET;
    if (strncmp(error, lead, strlen(lead)) == 0) {
        char *end = NULL;
        offset = (uint32_t)strtoul(error + strlen(lead), &end, 16);
        error = end + strspn(end, ": ");
    }
    gxs_report(check, RULE_DAMAGED, gxs_site_at(subject, offset), "%s", error);
}

bool gxs_is_reported(const gxs_check *check, gxs_rule_id rule, gxs_site site) {
    identity id = identify(rule, &site);
    return find_record(check, &id);
}

bool gxs_check_outcome(const gxs_check *check, gxs_error *error) {
    return !check->out_of_memory || GXS_FAIL_MEMORY(error);
}

/* ---- Text */

static void describe_place(gxs_buffer *out, const gxs_finding *finding) {
    const char *separator = ": ";
    gxs_buffer_printf(out, "%s", finding->file);
    if (finding->line) {
        gxs_buffer_printf(out, ": line %" PRIu32, finding->line);
        separator = ", ";
    } else if (finding->offset != GXS_NO_OFFSET) {
        gxs_buffer_printf(out, ": offset 0x%" PRIx32 "%s", finding->offset,
                          finding->converted ? " once converted" : "");
        separator = ", ";
    }
    for (int i = 0; i < GXS_PART_COUNT; i++) {
        const gxs_finding_part *part = &finding->parts[i];
        if (part->name) {
            gxs_buffer_printf(out, "%s%s", separator, gxs_origin_part_name((gxs_origin_part)i));
            if (i != GXS_PART_MODEL) {
                gxs_buffer_printf(out, " %d", part->index);
            }
            gxs_buffer_printf(out, " \"%s\"", part->name);
            separator = ", ";
        }
    }
    if (finding->frame != GXS_NO_INDEX) {
        gxs_buffer_printf(out, "%sframe %d", separator, finding->frame);
    }
    if (finding->frame != GXS_NO_INDEX && finding->animation) {
        gxs_buffer_printf(out, " of \"%s\"", finding->animation);
    }
}

void gxs_describe_finding(gxs_buffer *out, const gxs_finding *finding) {
    describe_place(out, finding);
    gxs_buffer_printf(out, ": %s", finding->message);
    if (finding->count > 1 && finding->frame_count > 1) {
        gxs_buffer_printf(out, " (up to %" PRIu32 " times a frame, in %" PRIu32 " frames)", finding->count,
                          finding->frame_count);
    } else if (finding->count > 1) {
        gxs_buffer_printf(out, " (%" PRIu32 " times)", finding->count);
    } else if (finding->frame_count > 1) {
        gxs_buffer_printf(out, " (in %" PRIu32 " frames)", finding->frame_count);
    }
}

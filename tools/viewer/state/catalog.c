#include "state/catalog.h"

#include "gxscope/file.h"
#include "gxscope/fixed.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* ---- Listing */

static void list_item(gxs_buffer *list, catalog_entry entry) {
    entry.weight = GXS_FX_ONE;
    gxs_buffer_append(list, &entry, sizeof entry);
}

static void list_g3d(gxs_buffer *list, const gxs_asset *asset) {
    static const char *const kinds[GXS_G3D_KIND_COUNT] = {
        [GXS_G3D_JOINT] = "joint",  [GXS_G3D_VISIBILITY] = "visibility",
        [GXS_G3D_COLOR] = "colour", [GXS_G3D_PATTERN] = "pattern",
        [GXS_G3D_SRT] = "UV",
    };
    for (int i = 0; i < asset->g3d->model_count; i++) {
        list_item(list, (catalog_entry){
                            .asset = asset, .name = asset->g3d->models[i].name.text, .kind = "model", .index = i});
    }
    for (int i = 0; i < asset->g3d->animation_count; i++) {
        const gxs_g3d_animation *animation = &asset->g3d->animations[i];
        list_item(list, (catalog_entry){.asset = asset,
                                        .name = animation->name.text,
                                        .kind = kinds[animation->kind],
                                        .index = i,
                                        .is_animation = true,
                                        .animation = animation});
    }
}

static void list_sprites(gxs_buffer *list, const gxs_asset *asset) {
    const gxs_ninja_file *file = asset->sprite.file;
    for (size_t i = 0; i < file->sprite_count; i++) {
        list_item(list,
                  (catalog_entry){.asset = asset, .name = file->sprites[i].name, .kind = "sprite", .index = (int)i});
    }
    for (size_t i = 0; i < file->stream_count + file->motion_count; i++) {
        bool is_stream = i < file->stream_count;
        const char *name = is_stream ? file->streams[i].name : file->motions[i - file->stream_count].name;
        list_item(list,
                  (catalog_entry){
                      .asset = asset, .name = name, .kind = is_stream ? "stream" : "motion", .is_animation = true});
    }
}

bool catalog_build(viewer_catalog *catalog, const gxs_assets *assets, gxs_error *error) {
    gxs_buffer list = {0};
    const gxs_asset *asset = NULL;
    for (size_t i = 0; (asset = gxs_assets_get(assets, i)); i++) {
        const gxs_source *source = asset->source;
        if (asset->kind == GXS_ASSET_G3D) {
            list_g3d(&list, asset);
        } else if (asset->kind == GXS_ASSET_SPRITE) {
            list_sprites(&list, asset);
        } else if (asset->kind == GXS_ASSET_TRACE || asset->kind == GXS_ASSET_LIST) {
            list_item(&list, (catalog_entry){.asset = asset,
                                             .name = gxs_path_name(source->name),
                                             .kind = source->format.description});
        }
    }
    *catalog = (viewer_catalog){(catalog_entry *)list.data, (int)(list.size / sizeof(catalog_entry))};
    return !list.failed || GXS_FAIL_MEMORY(error);
}

void catalog_free(viewer_catalog *catalog) {
    free(catalog->entries);
    *catalog = (viewer_catalog){0};
}

/* ---- Following a stage */

static bool same_text(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

static bool same_file(const gxs_asset *a, const gxs_asset *b) {
    return same_text(a->source->name, b->source->name);
}

static bool is_shown_as(const catalog_entry *entry, const gxs_instance *instance) {
    const gxs_g3d_model *model = instance->actor.model;
    return same_file(entry->asset, instance->asset) &&
           (model ? model - instance->asset->g3d->models == entry->index : same_text(entry->name, instance->name));
}

static void follow_animation(catalog_entry *entry, const gxs_actor *actor) {
    const gxs_g3d_animation *animation = entry->animation;
    for (const gxs_clip *clip = actor->clips; clip < actor->clips + actor->clip_count; clip++) {
        if (clip->animation - clip->file->animations == entry->index && clip->animation->kind == animation->kind &&
            same_text(clip->file->name, entry->asset->g3d->name)) {
            entry->chosen = true;
            entry->weight = clip->weight;
        }
    }
    entry->offered |= actor->model && (!animation->node_count || animation->node_count == actor->model->node_count) &&
                      gxs_animation_reach(animation, actor->model) > 0;
}

/* The length of a member's name as far as the folder or the archive that holds it. */
static size_t holder_length(const char *name) {
    size_t length = strlen(name);
    while (length > 0 && name[length - 1] != '#' && name[length - 1] != '/') {
        length--;
    }
    return length;
}

static catalog_kinship kinship_with(const catalog_entry *entry, const gxs_instance *instance) {
    const char *own = entry->asset->source->name;
    const char *other = instance->asset->source->name;
    size_t length = holder_length(own);
    if (!entry->asset->source->one_of_many || strncmp(entry->name, instance->name, strlen(instance->name)) == 0) {
        return KIN_BY_NAME; /* a file that the user named is as likely as any */
    }
    return length == holder_length(other) && memcmp(own, other, length) == 0 ? KIN_BY_ARCHIVE : KIN_NONE;
}

/* A sprite plays all that it has, unless some are asked for. */
static void follow_sprite_animation(catalog_entry *entry, const gxs_instance *instance,
                                    const cli_arguments *arguments) {
    if (instance->asset->kind != GXS_ASSET_SPRITE || !(entry->offered || same_file(entry->asset, instance->asset))) {
        return;
    }
    entry->offered = true;
    entry->chosen = !cli_flag(arguments, "anim");
    int cursor = 0;
    for (const cli_given_option *given; (given = cli_next(arguments, "anim", &cursor));) {
        entry->chosen |= same_text(given->value, entry->name);
    }
}

void catalog_follow(viewer_catalog *catalog, const gxs_stage *stage, const cli_arguments *arguments) {
    for (catalog_entry *entry = catalog->entries; entry < catalog->entries + catalog->count; entry++) {
        entry->chosen = false;
        entry->kinship = KIN_NONE;
        entry->offered = !entry->is_animation || !entry->asset->source->one_of_many;
        const gxs_instance *instance = NULL;
        for (int i = 0; (instance = gxs_stage_instance(stage, i)); i++) {
            if (entry->animation) {
                catalog_kinship kinship = kinship_with(entry, instance);
                entry->kinship = kinship > entry->kinship ? kinship : entry->kinship;
                follow_animation(entry, &instance->actor);
            } else if (entry->is_animation) {
                follow_sprite_animation(entry, instance, arguments);
            } else {
                entry->chosen |= is_shown_as(entry, instance);
            }
        }
        entry->offered |= entry->chosen;
    }
}

/* ---- Choosing */

static bool suits(const catalog_entry *animation, const catalog_entry *shown) {
    bool is_model = shown->asset->kind == GXS_ASSET_G3D;
    return !animation->asset->source->one_of_many && animation->animation && is_model &&
           gxs_animation_reach(animation->animation, &shown->asset->g3d->models[shown->index]) > 0;
}

static bool displaces(const catalog_entry *entry, const catalog_entry *other) {
    if (entry->is_animation) {
        return other->is_animation && same_text(entry->kind, other->kind);
    }
    return !other->is_animation || !suits(other, entry);
}

void catalog_choose(viewer_catalog *catalog, catalog_entry *entry, bool add) {
    bool turns_off = entry->chosen && (add || entry->is_animation);
    for (catalog_entry *other = catalog->entries; other < catalog->entries + catalog->count; other++) {
        if (other->chosen && !add && !turns_off && displaces(entry, other)) {
            other->chosen = false;
        }
    }
    entry->chosen = !turns_off;
    entry->weight = GXS_FX_ONE;
}

/* ---- Spelling */

typedef struct {
    const viewer_catalog *catalog;
    const cli_arguments *given;
    cli_words *words;
} speller;

static int operand_of(const catalog_entry *entry) {
    return (int)entry->asset->source->operand;
}

/* The operand that options after operand number `operand` are for; see stage.h. */
static int owner_of(const viewer_catalog *catalog, int operand) {
    int owner = -1;
    for (const catalog_entry *entry = catalog->entries; entry < catalog->entries + catalog->count; entry++) {
        if (!entry->is_animation && (owner < 0 || operand_of(entry) <= operand)) {
            owner = operand_of(entry);
        }
    }
    return owner;
}

static bool is_a_pick(const cli_option *option) {
    return same_text(option->name, "model") || same_text(option->name, "anim");
}

static bool is_for_one_file(const cli_option *option) {
    return cli_group_has(&cli_content_group, option) && !same_text(option->name, "no-search") &&
           !same_text(option->name, "textures-from") && !same_text(option->name, "cull") &&
           !same_text(option->name, "frame");
}

static void spell_model(const speller *s, const catalog_entry *entry, bool opens_file) {
    const gxs_asset *asset = entry->asset;
    for (int i = 0; opens_file && i < s->given->option_count; i++) {
        const cli_given_option *given = &s->given->options[i];
        if (is_for_one_file(given->option) && !is_a_pick(given->option) &&
            owner_of(s->catalog, given->operands_before - 1) == operand_of(entry)) {
            cli_add_option(s->words, given->option->name, given->value);
        }
    }
    if (asset->kind == GXS_ASSET_SPRITE || (asset->kind == GXS_ASSET_G3D && asset->g3d->model_count > 1)) {
        cli_add_option(s->words, "model", entry->name);
    }
}

static void spell_animation(const speller *s, const catalog_entry *entry) {
    for (const catalog_entry *earlier = s->catalog->entries; earlier < entry; earlier++) {
        if (earlier->chosen && earlier->is_animation && same_text(earlier->name, entry->name)) {
            return; /* one name plays an animation of each kind */
        }
    }
    gxs_buffer value = {0};
    gxs_buffer_printf(&value, "%s", entry->name);
    if (entry->weight != GXS_FX_ONE || strchr(entry->name, ':')) {
        gxs_buffer_printf(&value, ":%s", gxs_fx_format(entry->weight).text);
    }
    cli_add_option(s->words, "anim", gxs_buffer_text(&value));
    gxs_buffer_free(&value);
}

/* An operand with nothing to pick in it, such as textures, always stays. */
static void spell_operand(const speller *s, int operand) {
    const gxs_source *opened = NULL;
    bool stays = true;
    for (const catalog_entry *entry = s->catalog->entries; entry < s->catalog->entries + s->catalog->count; entry++) {
        if (operand_of(entry) != operand) {
            continue;
        }
        stays &= entry->is_animation && !entry->animation;
        bool opens_file = entry->chosen && entry->asset->source != opened;
        if (opens_file) {
            opened = entry->asset->source;
            cli_add_operand(s->words, opened->name);
        }
        if (entry->chosen) {
            entry->is_animation ? spell_animation(s, entry) : spell_model(s, entry, opens_file);
        }
    }
    if (stays && !opened) {
        cli_add_operand(s->words, s->given->operands[operand]);
    }
}

void catalog_spell(const viewer_catalog *catalog, const cli_arguments *given, bool exactly, cli_words *words) {
    for (int i = 0; i < given->option_count; i++) {
        if (!is_for_one_file(given->options[i].option)) {
            cli_add_option(words, given->options[i].option->name, given->options[i].value);
        }
    }
    if (exactly) {
        cli_add_option(words, "anim", "none");
    }
    for (int operand = 0; operand < given->operand_count; operand++) {
        spell_operand(&(speller){catalog, given, words}, operand);
    }
}

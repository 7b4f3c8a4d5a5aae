/* Opening members, by index and by name. */
#include "container/member.h"

#include <stdlib.h>
#include <string.h>

/* A mapped file gives back its memory after this much work. A member of any size maps some 64 KiB around it, so the
 * step is small enough for a ROM of many tiny members. */
enum { EVICTION_STEP = 1 << 17 };

void gxs_member_close(gxs_member *member) {
    gxs_node *node = (gxs_node *)member;
    while (node) {
        gxs_node *parent = node->owned_parent;
        if (!node->member.parent && node->scan) {
            gxs_file_close(node->scan->file);
            free(node->scan);
        }
        gxs_node_drop_layers(node, 0);
        gxs_arena_free(&node->archive.arena);
        gxs_buffer_free(&node->name);
        free(node);
        node = parent;
    }
}

static gxs_member *close_and_fail(gxs_node *node) {
    gxs_member_close((gxs_member *)node);
    return NULL;
}

static gxs_member *fail_for_memory(gxs_node *node, gxs_error *error) {
    (void)GXS_FAIL_MEMORY(error);
    return close_and_fail(node);
}

/* For a member that was asked for by name. */
static gxs_member *unless_damaged(gxs_member *member, gxs_error *error) {
    if (member && member->damage) {
        gxs_error_set(error, "%s", member->damage);
        return close_and_fail((gxs_node *)member);
    }
    return member;
}

/* Takes over `file`, which may be NULL. */
static gxs_member *open_root(const char *name, gxs_file *file, gxs_bytes bytes, const gxs_container_options *options,
                             gxs_error *error) {
    gxs_node *node = calloc(1, sizeof *node);
    gxs_scan *scan = node ? calloc(1, sizeof *scan) : NULL;
    if (!scan) {
        gxs_file_close(file);
        return fail_for_memory(node, error);
    }
    scan->options = options ? *options : (gxs_container_options){0};
    scan->file = file;
    scan->work_limit = GXS_WORK_ALLOWANCE + (uint64_t)bytes.size * GXS_WORK_PER_BYTE;
    node->scan = scan;
    gxs_buffer_printf(&node->name, "%s", name);
    node->member.name = node->member.path = gxs_buffer_text(&node->name);
    if (node->name.failed) {
        return fail_for_memory(node, error);
    }
    return gxs_node_identify(node, bytes, error) ? unless_damaged(&node->member, error) : close_and_fail(node);
}

gxs_member *gxs_member_open_bytes(const char *name, gxs_bytes bytes, const gxs_container_options *options,
                                  gxs_error *error) {
    return open_root(name, NULL, bytes, options, error);
}

static void limit_resident_memory(gxs_scan *scan) {
    if (scan->file && scan->work_done - scan->last_eviction > EVICTION_STEP) {
        gxs_file_evict(scan->file);
        scan->last_eviction = scan->work_done;
    }
}

static gxs_member *open_entry(gxs_node *node, const gxs_entry *entry, gxs_error *error) {
    gxs_bytes container = node->member.parent->bytes;
    bool inside = entry->start <= entry->end && entry->end <= container.size;
    gxs_bytes stored = {container.data, 0};
    if (inside) {
        node->member.offset = (size_t)entry->start;
        stored = (gxs_bytes){container.data + entry->start, (size_t)(entry->end - entry->start)};
    }
    if (!gxs_node_identify(node, stored, error)) {
        return close_and_fail(node);
    }
    if (!inside) {
        gxs_reader reader = gxs_reader_open(node->member.parent->name, container, &node->remark);
        gxs_reader_fail(&reader, entry->listed_at,
                        "member %zu is listed from 0x%llx to 0x%llx, in a file that ends at 0x%zx", node->member.index,
                        (unsigned long long)entry->start, (unsigned long long)entry->end, container.size);
        node->member.damage = node->remark.text;
    }
    return &node->member;
}

gxs_member *gxs_member_open_child(const gxs_member *parent, size_t index, gxs_error *error) {
    const gxs_node *outer = gxs_node_of(parent);
    if (index >= parent->member_count) {
        gxs_error_set(error, "%s: there is no member %zu: it has %zu, counted from 0", parent->name, index,
                      parent->member_count);
        return NULL;
    }
    limit_resident_memory(outer->scan);
    gxs_node *node = calloc(1, sizeof *node);
    if (!node) {
        return fail_for_memory(NULL, error);
    }
    const gxs_entry *entry = &outer->archive.entries[index];
    if (entry->path_selects) {
        gxs_buffer_printf(&node->name, "%s#%s", parent->name, entry->path);
    } else {
        gxs_buffer_printf(&node->name, "%s#%zu", parent->name, index);
    }
    node->scan = outer->scan;
    node->nesting = outer->nesting + parent->packing_count + 1;
    node->member =
        (gxs_member){.name = gxs_buffer_text(&node->name), .path = entry->path, .parent = parent, .index = index};
    return node->name.failed ? fail_for_memory(node, error) : open_entry(node, entry, error);
}

const char *gxs_member_child_path(const gxs_member *parent, size_t index) {
    return index < parent->member_count ? gxs_node_of(parent)->archive.entries[index].path : NULL;
}

bool gxs_member_find_child(const gxs_member *parent, const char *path, size_t *index) {
    for (size_t i = 0; i < parent->member_count; i++) {
        const char *candidate = gxs_member_child_path(parent, i);
        if (candidate && strcmp(candidate, path) == 0) {
            *index = i;
            return true;
        }
    }
    return false;
}

const gxs_member *gxs_member_root(const gxs_member *member) {
    while (member->parent) {
        member = member->parent;
    }
    return member;
}

/* ---- FILE#member */

/* Digits alone are a number; a leading '/' makes them a path. */
static bool resolve_selector(const gxs_member *parent, const char *selector, size_t *index, gxs_error *error) {
    enum { MAX_DIGITS = 9 };
    size_t digits = strspn(selector, "0123456789");
    if (parent->container == GXS_NOT_A_CONTAINER) {
        return parent->doubt ? GXS_FAIL(error, "%s", parent->doubt)
                             : GXS_FAIL(error, "%s: not an archive, so it has no member '%s'", parent->name, selector);
    }
    if (digits > 0 && digits <= MAX_DIGITS && selector[digits] == '\0') {
        *index = strtoul(selector, NULL, 10);
        return true;
    }
    return gxs_member_find_child(parent, selector + (selector[0] == '/'), index) ||
           GXS_FAIL(error, "%s: there is no member '%s'; 'gxscope info' lists them", parent->name, selector);
}

/* The result takes over `parent`. */
static gxs_member *open_selected(gxs_member *parent, const char *selector, gxs_error *error) {
    size_t index = 0;
    gxs_member *child =
        resolve_selector(parent, selector, &index, error) ? gxs_member_open_child(parent, index, error) : NULL;
    if (!child) {
        return close_and_fail((gxs_node *)parent);
    }
    ((gxs_node *)child)->owned_parent = (gxs_node *)parent;
    return unless_damaged(child, error);
}

/* Turns each '#' after the longest path that exists into a zero byte. */
static void split_selectors(char *name) {
    char *mark = strrchr(name, '#');
    while (mark && gxs_file_stat(name).kind == GXS_PATH_IS_MISSING) {
        *mark = '\0';
        mark = strrchr(name, '#');
    }
}

gxs_member *gxs_member_open(const char *name, const gxs_container_options *options, gxs_error *error) {
    gxs_buffer parts = {0};
    gxs_buffer_append(&parts, name, strlen(name) + 1);
    if (parts.failed) {
        return fail_for_memory(NULL, error);
    }
    char *part = (char *)parts.data;
    const char *end = part + parts.size;
    split_selectors(part);
    bool exists = gxs_file_stat(part).kind != GXS_PATH_IS_MISSING;
    gxs_file *file = gxs_file_open(exists ? part : name, error);
    gxs_member *member = file ? open_root(part, file, gxs_file_bytes(file), options, error) : NULL;
    for (part += strlen(part) + 1; member && part < end; part += strlen(part) + 1) {
        member = open_selected(member, part, error);
    }
    gxs_buffer_free(&parts);
    if (member && gxs_node_of(member)->archive.cut_short) {
        gxs_error_set(error, "%s", member->doubt);
        return close_and_fail((gxs_node *)member);
    }
    return member;
}

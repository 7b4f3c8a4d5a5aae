/* Finding files inside ROMs, archives, compression and a game's own wrappers, all known by content.
 *
 * A member is a file on disk or inside a container, with its compression taken off. Nothing is unpacked until it is
 * opened. A member and those opened from it belong to one thread. docs/containers.md has the formats and limits. */
#ifndef GXSCOPE_CONTAINER_H
#define GXSCOPE_CONTAINER_H

#include "gxscope/base.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    GXS_MAX_NESTING = 16,            /* containers and layers of compression around a member */
    GXS_MAX_UNPACKED_SIZE = 1 << 27, /* of one member */
    GXS_MAX_MEMBERS = 1 << 16,       /* of one container */
    GXS_MAX_MEMBER_PATH = 512,       /* a member with a longer path goes by its number */
    /* All that is opened or unpacked out of one file: the allowance, and so many times the file's size. */
    GXS_WORK_ALLOWANCE = 1 << 28,
    GXS_WORK_PER_BYTE = 32,
};

typedef enum {
    GXS_NOT_A_CONTAINER,
    GXS_CONTAINER_ROM,
    GXS_CONTAINER_NARC,
    GXS_CONTAINER_WRAPPER, /* an unknown format with G3D files in it */
} gxs_container_kind;

typedef struct gxs_member gxs_member;

struct gxs_member {
    const char *name;         /* FILE, FILE#3 or FILE#path/name#0: what opens this member again */
    const char *path;         /* as its container has it, unescaped, or NULL; for a file on disk, the path there */
    const gxs_member *parent; /* NULL for a file on disk */
    size_t index;             /* in the parent */
    size_t offset;            /* in the parent's `bytes` */
    size_t stored_size;

    int packing_count;
    const char *packings[GXS_MAX_NESTING]; /* outermost first: "LZ10", "Yaz0" and so on */
    gxs_bytes bytes;

    gxs_container_kind container;
    size_t member_count;
    char title[13], game_code[5]; /* of a ROM, unescaped */

    /* Each is NULL or "NAME: PLACE: CAUSE". */
    const char *damage; /* why it cannot be read; then it has no bytes and no members */
    const char *doubt;  /* why unknown data is not what it first looked like, or what an archive has lost */
};

typedef enum {
    GXS_EVIDENCE_NONE,
    GXS_EVIDENCE_WEAK,      /* the format has no signature, so compression is tried first */
    GXS_EVIDENCE_SIGNATURE, /* it is neither unpacked nor searched */
} gxs_evidence;

/* Any field may be NULL, as may the options themselves. */
typedef struct {
    gxs_evidence (*recognize)(gxs_bytes bytes); /* formats other than G3D: see gxs_recognize in assets.h */
    void (*progress)(void *user, const char *name, uint64_t done, uint64_t total); /* of a walk, in bytes */
    void *user;
} gxs_container_options;

/* Opens FILE, FILE#N or FILE#path/name, with a further #... for each container inside. A file whose own name has a
 * '#' in it comes first. A damaged member is an error here, and so is a NARC that is cut short, though its
 * whole members still open. */
gxs_member *gxs_member_open(const char *name, const gxs_container_options *options, gxs_error *error);

/* The same for bytes, which must outlast the member. */
gxs_member *gxs_member_open_bytes(const char *name, gxs_bytes bytes, const gxs_container_options *options,
                                  gxs_error *error);

/* Must be closed before `parent`. Damage is told in the result; NULL means that a limit or the memory ran out. */
gxs_member *gxs_member_open_child(const gxs_member *parent, size_t index, gxs_error *error);
void gxs_member_close(gxs_member *member); /* NULL is allowed */

/* The path that a container has for a member, or NULL; and the first member with a path. */
const char *gxs_member_child_path(const gxs_member *parent, size_t index);
bool gxs_member_find_child(const gxs_member *parent, const char *path, size_t *index);

/* The file on disk that a member is, or is in. */
const gxs_member *gxs_member_root(const gxs_member *member);

typedef enum {
    GXS_WALK_ON,
    GXS_WALK_PAST, /* leave out this container's members */
    GXS_WALK_DONE,
    GXS_WALK_FAILED, /* the visitor has set the error */
} gxs_walk_step;

typedef gxs_walk_step gxs_member_visitor(void *user, const gxs_member *member, gxs_error *error);

/* Visits `member`, then all that is in it, depth first, with one member of each level in memory at a time. */
bool gxs_member_walk(const gxs_member *member, gxs_member_visitor *visit, void *user, gxs_error *error);

/* Fails as a walk would past a limit, but before any of the caller's work is done. It does not count toward the limits.
 */
bool gxs_member_check_limits(const gxs_member *member, gxs_error *error);

/* Walks what is around a member, nearest first: the rest of its container, then of each one around that, then the
 * other files in its folder on disk, then those in folders named "tex" or "texture..." in that folder and beside it.
 * Within each, a file of the same stem comes first, then those of the same folder. Other ROMs, and what cannot be
 * read, are passed over. */
void gxs_member_walk_nearby(const gxs_member *member, gxs_member_visitor *visit, void *user);

enum { GXS_MAX_NEARBY_FILES = 4096, GXS_MAX_NEARBY_BYTES = 1 << 28 }; /* looked at on disk, in all */

#ifdef __cplusplus
}
#endif
#endif

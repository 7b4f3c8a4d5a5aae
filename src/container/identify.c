/* What a run of bytes is: signatures first, then guesses, which are taken back if they lead nowhere. */
#include "container/member.h"
#include "container/unpack.h"
#include "gxscope/g3d.h"

#include <stdlib.h>
#include <string.h>

enum {
    MEMBER_WORK = 512, /* what opening any member counts for, so that empty ones are not free */
    MAX_PADDING = 32,
    ROM_GAME_CODE = 0x0C,
};

/* After DAMAGED and REFUSED, the node's remark says why. */
typedef enum { UNKNOWN, KNOWN, DAMAGED, REFUSED } verdict;

static verdict identify(gxs_node *node, gxs_bytes bytes);

static gxs_reader reader_of(gxs_node *node, gxs_bytes bytes) {
    return gxs_reader_open(node->member.name, bytes, &node->remark);
}

static bool charge(gxs_node *node, size_t work) {
    gxs_scan *scan = node->scan;
    scan->work_done += work;
    return scan->work_done <= scan->work_limit ||
           GXS_FAIL(&node->remark, "%s: the file unpacks to more than the limit of %d MiB and %d times its size",
                    node->member.name, GXS_WORK_ALLOWANCE >> 20, GXS_WORK_PER_BYTE);
}

static bool may_go_deeper(gxs_node *node) {
    return node->nesting + node->member.packing_count < GXS_MAX_NESTING ||
           GXS_FAIL(&node->remark, "%s: archives and compression are nested past the limit of %d levels",
                    node->member.name, GXS_MAX_NESTING);
}

static verdict open_container(gxs_node *node, gxs_container_kind kind, bool (*read)(gxs_reader *, gxs_archive *)) {
    gxs_member *member = &node->member;
    gxs_reader reader = reader_of(node, member->bytes);
    if (!may_go_deeper(node)) {
        return REFUSED;
    }
    if (!read(&reader, &node->archive)) {
        return DAMAGED;
    }
    member->container = kind;
    member->member_count = node->archive.count;
    gxs_reader names = gxs_reader_open(member->name, member->bytes, reader.failed ? NULL : &node->remark);
    member->doubt = gxs_read_name_table(&names, &node->archive) && !reader.failed ? NULL : node->remark.text;
    if (kind == GXS_CONTAINER_ROM) {
        memcpy(member->title, member->bytes.data, sizeof member->title - 1);
        memcpy(member->game_code, member->bytes.data + ROM_GAME_CODE, sizeof member->game_code - 1);
    }
    return KNOWN;
}

void gxs_node_drop_layers(gxs_node *node, int first) {
    while (node->member.packing_count > first) {
        free(node->unpacked[--node->member.packing_count]);
    }
}

/* The reader fails if this layer is what is damaged. */
static verdict open_layer(gxs_node *node, const gxs_packing *packing, gxs_reader *reader) {
    size_t size = 0;
    uint8_t *unpacked = gxs_unpack(packing, reader, &size);
    if (!charge(node, size) || (unpacked && !may_go_deeper(node))) {
        free(unpacked);
        return REFUSED;
    }
    if (!unpacked) {
        gxs_error cause = node->remark;
        gxs_error_set(&node->remark, "%s (read as %s)", cause.text, packing->name);
        return DAMAGED;
    }
    node->unpacked[node->member.packing_count] = unpacked;
    node->member.packings[node->member.packing_count++] = packing->name;
    return identify(node, (gxs_bytes){unpacked, size});
}

/* One type byte is weak evidence. It stands if what comes out is known, or if nothing better explains the bytes. */
static verdict try_layer(gxs_node *node, const gxs_packing *packing, gxs_bytes bytes, bool otherwise_known) {
    int layers_before = node->member.packing_count;
    gxs_reader reader = reader_of(node, bytes);
    verdict inner = open_layer(node, packing, &reader);
    if (inner == REFUSED || (!reader.failed && inner != UNKNOWN)) {
        return inner;
    }
    if (reader.failed || bytes.size - reader.offset > MAX_PADDING || otherwise_known || gxs_has_embedded(bytes)) {
        gxs_node_drop_layers(node, layers_before);
        node->member.bytes = bytes;
        node->member.doubt = reader.failed && !otherwise_known ? node->remark.text : NULL;
    }
    return UNKNOWN;
}

static verdict guess(gxs_node *node, gxs_bytes bytes, bool weakly_known) {
    const gxs_packing *packing = gxs_packing_of(bytes);
    int layers_before = node->member.packing_count;
    verdict unpacked = packing ? try_layer(node, packing, bytes, weakly_known) : UNKNOWN;
    if (unpacked != UNKNOWN || node->member.packing_count > layers_before) {
        return unpacked;
    }
    if (weakly_known) {
        return KNOWN;
    }
    return gxs_has_embedded(bytes) ? open_container(node, GXS_CONTAINER_WRAPPER, gxs_read_embedded) : UNKNOWN;
}

static verdict identify(gxs_node *node, gxs_bytes bytes) {
    node->member.bytes = bytes;
    gxs_g3d_kind kind;
    if (gxs_g3d_identify(bytes, &kind)) {
        return KNOWN;
    }
    if (gxs_is_narc(bytes)) {
        return open_container(node, GXS_CONTAINER_NARC, gxs_read_narc);
    }
    const gxs_packing *packing = gxs_packing_of(bytes);
    if (packing && packing->has_signature) {
        gxs_reader reader = reader_of(node, bytes);
        return open_layer(node, packing, &reader);
    }
    gxs_evidence evidence = node->scan->options.recognize ? node->scan->options.recognize(bytes) : GXS_EVIDENCE_NONE;
    if (evidence == GXS_EVIDENCE_SIGNATURE) {
        return KNOWN;
    }
    if (gxs_is_rom(bytes)) {
        return open_container(node, GXS_CONTAINER_ROM, gxs_read_rom);
    }
    return guess(node, bytes, evidence == GXS_EVIDENCE_WEAK);
}

bool gxs_node_identify(gxs_node *node, gxs_bytes stored, gxs_error *error) {
    node->member.stored_size = stored.size;
    verdict result = charge(node, stored.size + MEMBER_WORK) ? identify(node, stored) : REFUSED;
    if (result == DAMAGED) {
        node->member.damage = node->remark.text;
        node->member.doubt = NULL;
        node->member.bytes.size = 0;
    }
    return result != REFUSED || GXS_FAIL(error, "%s", node->remark.text);
}

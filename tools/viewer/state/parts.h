/* The nodes, shapes and materials on a stage, as the rows of a tree. */
#ifndef VIEWER_PARTS_H
#define VIEWER_PARTS_H

#include "state/document.h"

typedef struct {
    viewer_part part;
    const char *name;
    int depth;
    int material; /* that a shape is drawn with, or GXS_NO_INDEX */
} part_row;

/* Each instance, then its nodes with their shapes under them, then its materials. All zeros is empty. */
typedef struct {
    part_row *rows;
    int count;
} part_tree;

/* The tree points into the stage's files. If memory runs out, it is cut short. */
void part_tree_build(part_tree *tree, const gxs_stage *stage);
void part_tree_free(part_tree *tree);

/* Hides or shows a row, and with a node the nodes under it. */
void part_tree_hide(const part_tree *tree, int row, viewer_document *document, bool hidden);

#endif

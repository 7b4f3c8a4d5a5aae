/* Every rule: X(identifier, name, level, condition, consequence, remedy). The list in docs/check.md is made from
 * this table by `gxscope check --list-rules --markdown`. */
#ifndef GXS_CHECK_RULES_H
#define GXS_CHECK_RULES_H

/* clang-format off */
#define GXS_RULES(X) \
    /* Budgets */ \
    X(POLYGON_RAM, "polygon-ram", ERROR, \
      "More than 2048 polygons are left after culling and clipping.", \
      "The polygons that come last are not drawn.", \
      "Remove polygons, join triangles into quads, or cull back faces. If the game never shows all of it at once, check its own view with --eye and --target.") \
    X(VERTEX_RAM, "vertex-ram", ERROR, \
      "The polygons that are left need more than 6144 vertices.", \
      "The polygons that come last are not drawn.", \
      "Use strips, whose polygons share vertices, or remove polygons.") \
    X(TEXTURE_MEMORY, "texture-memory", ERROR, \
      "The textures do not fit in 512 KiB, or a block of 4x4 textures does not fit in a slot of 128 KiB.", \
      "Loading fails, and polygons are drawn without their textures.", \
      "Make textures smaller, or use a format with fewer bits.") \
    X(PALETTE_MEMORY, "palette-memory", ERROR, \
      "The palettes do not fit in 96 KiB, or a 4-colour palette lies past the first 64 KiB.", \
      "Textures are drawn with the wrong colours.", \
      "Share palettes or shorten them, and load those of 4 colours first.") \
    X(GEOMETRY_TIME, "geometry-time", ERROR, \
      "The geometry engine needs more than the 560190 cycles of a frame.", \
      "The swap misses its vertical blank, and the frame rate falls to a half or less.", \
      "Send fewer vertices and matrices; `gxscope profile` shows what costs most. At 30 frames a second, set the cycles budget to 200%.") \
    X(OVER_BUDGET, "over-budget", ERROR, \
      "A frame uses more than a budget that was lowered.", \
      "Too little is left for the rest of the game.", \
      "See what costs most with `gxscope profile`.") \
    X(LINE_BUFFER, "line-buffer", WARNING, \
      "By an estimate of rendering time, the buffer of 48 finished lines falls below 8.", \
      "If it runs dry, the last polygons of the late lines are cut short or vanish.", \
      "Put fewer or narrower polygons on those lines. Hidden pixels cost as much as visible ones.") \
    X(VIEW_DEPENDENT, "view-dependent", ADVICE, \
      "More than 2048 polygons are sent, and they fit only because this view drops some.", \
      "From another side, polygons may be lost.", \
      "Check the views that the game has, with --eye and --target.") \
    /* Commands */ \
    X(STACK_SLOT, "stack-slot", ERROR, \
      "A matrix is stored to or restored from a slot past 30.", \
      "Slot 31 sets the stack's error flag, and higher numbers wrap round onto other matrices.", \
      "Split the mesh, so that no part needs more than 31 matrices at once.") \
    X(UNWRITTEN_MATRIX, "unwritten-matrix", ERROR, \
      "A matrix is restored from a slot that nothing has stored to.", \
      "The vertices take whatever matrix was left there, and fly off or vanish.", \
      "Store the matrix before the shape that uses it, or correct the slot.") \
    X(BORROWED_MATRIX, "borrowed-matrix", WARNING, \
      "A bare display list restores a slot that it has not stored to.", \
      "Unless its caller fills that slot, the vertices take whatever matrix was left there.", \
      "Store the matrices, such as bones, before calling the list.") \
    X(STACK_OVERFLOW, "stack-overflow", ERROR, \
      "MTX_PUSH goes past the end of a stack.", \
      "The stack's error flag sets, and earlier matrices are overwritten.", \
      "Pop what is pushed. The position stack holds 31 matrices, and the other two hold one each.") \
    X(STACK_UNDERFLOW, "stack-underflow", ERROR, \
      "MTX_POP goes past an end of a stack.", \
      "The stack's error flag sets, and a stale matrix is loaded.", \
      "Pop no more than was pushed.") \
    X(UNBALANCED_STACK, "unbalanced-stack", WARNING, \
      "A model or a display list pushes more matrices than it pops.", \
      "The stack overflows within 32 draws, unless the game empties it.", \
      "Add the missing MTX_POP.") \
    X(SKIN_WEIGHTS, "skin-weights", ERROR, \
      "The weights of a NODEMIX miss 256/256 by more than rounding explains.", \
      "Nothing normalises them, so the vertices move toward the camera or away, and their lighting changes.", \
      "Normalise the weights before converting.") \
    X(SKIN_ROUNDING, "skin-rounding", ADVICE, \
      "The weights of a NODEMIX miss 256/256 by up to half a 256th for each weight.", \
      "The vertices are slightly off in depth, which can show where surfaces meet.", \
      "Give what rounding leaves over to the greatest weight.") \
    X(UNFINISHED_POLYGON, "unfinished-polygon", ERROR, \
      "BEGIN_VTXS, BOX_TEST or SWAP_BUFFERS comes while a polygon lacks vertices.", \
      "The geometry engine hangs for good. Most emulators carry on.", \
      "Send whole polygons: a multiple of 3 or 4 vertices, or an even number in a quad strip.") \
    X(UNKNOWN_COMMAND, "unknown-command", WARNING, \
      "A display list has an opcode that the hardware does not define.", \
      "It does nothing, but it usually means that parameters are being read as commands.", \
      "Check the number of parameters of the commands before it, with `gxscope disasm`.") \
    X(DAMAGED, "damaged", ERROR, \
      "A member of an archive cannot be read, a model's SBC cannot be run to its end, or a display list stops in the middle of a command.", \
      "A game crashes, or the engine takes the next commands for parameters.", \
      "Convert the model again; `gxscope disasm` shows what comes before the damage.") \
    /* The structure of a file */ \
    X(NAME_TREE, "name-tree", ERROR, \
      "The tree of a dictionary with 16 names or more does not lead to one of them.", \
      "A game does not find the name, so a texture stays unbound or an animation does nothing.", \
      "Rebuild the tree after renaming anything; `gxscope convert` does.") \
    X(IDLE_NAME_TREE, "idle-name-tree", WARNING, \
      "The same in a dictionary of fewer than 16 names.", \
      "None yet, as a game scans so short a list. Tools that use the tree miss the name.", \
      "Rebuild the tree after renaming anything; `gxscope convert` does.") \
    X(EMPTY_NAME, "empty-name", WARNING, \
      "A name is empty.", \
      "Neither a game nor an animation can ask for that part.", \
      "Give it a name.") \
    X(DUPLICATE_NAME, "duplicate-name", WARNING, \
      "A dictionary has a name twice.", \
      "A search finds only one of the two.", \
      "Make names differ within their first 16 bytes, which is all that is stored.") \
    X(BLOCK_SIZE, "block-size", ERROR, \
      "The size stored for a file, a block or a model cuts off its contents, or runs past what holds it.", \
      "A game that loads or copies by that size loses data, or reads what is not there.", \
      "Correct the size after adding or removing bytes; `gxscope convert` does.") \
    X(RECORD_SIZE, "record-size", WARNING, \
      "The size stored for a dictionary, a material or a shape is not that of its contents.", \
      "None, as a game goes by offsets. Tools that go by sizes misread the file.", \
      "Correct the size; `gxscope convert` does.") \
    X(PART_COUNT, "part-count", ERROR, \
      "A model's count of nodes, materials or shapes is not that of its dictionary, or it gives a texture to a material that it lacks.", \
      "A game sizes its tables by these counts, and reads or writes past them.", \
      "Correct the count.") \
    X(GEOMETRY_COUNT, "geometry-count", WARNING, \
      "A model's counts of vertices, polygons, triangles, quads or stack slots disagree with what it draws.", \
      "Drawing ignores them, but a game that plans by them is misled.", \
      "Correct the counts.") \
    X(BOUNDING_BOX, "bounding-box", WARNING, \
      "Vertices of the rest pose lie outside the model's box by more than 1% of its size.", \
      "A game that culls with BoxTest hides the model while part of it is in view.", \
      "Work the box out again from the vertices, with the box's own position scale.") \
    X(ANIMATED_BOX, "animated-box", ADVICE, \
      "A joint animation carries vertices outside the model's box by more than a quarter of its size.", \
      "The box does not move, so a game that culls with BoxTest hides the model while part of it is in view.", \
      "Enlarge the box to hold every pose, or do not cull this model.") \
    /* Textures */ \
    X(MISSING_TEXTURE, "missing-texture", ERROR, \
      "A model, a texture pattern or a sprite names a texture that is not among those in its file or given with it.", \
      "The material is drawn untextured. For a pattern, a game reads through a null pointer.", \
      "Add the texture or correct the name; all 16 bytes and their case count.") \
    X(MISSING_PALETTE, "missing-palette", ERROR, \
      "The same for a palette; or a material has a texture that needs a palette, and names none.", \
      "The texture takes its colours from whatever is first in palette memory.", \
      "Add the palette or correct the name; all 16 bytes and their case count.") \
    X(TEXTURES_ELSEWHERE, "textures-elsewhere", WARNING, \
      "A model that came with no textures lacks one or a palette; or its own lack one that a search then found.", \
      "Unless the game loads it from another file, the material is drawn without it.", \
      "Name the file that has it too, such as the model's nsbtx, so that it is checked.") \
    X(AMBIGUOUS_TEXTURE, "ambiguous-texture", WARNING, \
      "Different textures or palettes have the name that a model asks for, or a material is listed under two names.", \
      "Which one it gets depends on the order in which the game binds them.", \
      "Rename one, or load only one of the files.") \
    X(SHORT_TEXELS, "short-texels", ERROR, \
      "A texture's data is shorter than its hardware size and format need.", \
      "Its last rows show the next texture, or whatever is in video memory.", \
      "Pad the picture to a power of two on each side, and store all of it.") \
    X(PALETTE_INDEX, "palette-index", ERROR, \
      "Visible texels use colours past the end of their palette.", \
      "They take the next palette's colours, or whatever is in video memory.", \
      "Store the whole palette, or pair the texture with its own.") \
    X(PALETTE_FORMAT, "palette-format", ERROR, \
      "A palette is marked as one of 4 colours and its texture has another format, or the other way round.", \
      "A game works out the palette's address in the wrong unit, so the colours come from elsewhere.", \
      "Set the palette's flag for palette4 textures, and only for those.") \
    X(TEXCOORD_WRAP, "texcoord-wrap", WARNING, \
      "Texture coordinates pass 2048 texels and wrap at some corners of a polygon, or lie over 3072 apart, as if they had.", \
      "The texture runs backwards across the polygon, many times over.", \
      "Move the coordinates toward 0 by whole repeats, or split the polygon.") \
    X(VERTEX_WRAP, "vertex-wrap", ERROR, \
      "VTX_DIFF carries a coordinate past 8 or -8.", \
      "The vertex wraps round to the other side of the model.", \
      "Raise the position scale, so that every coordinate fits.") \
    /* Materials, polygons and animations */ \
    X(NO_FACES, "no-faces", WARNING, \
      "Polygons are sent with neither their front nor their back enabled.", \
      "They take time, and are not drawn.", \
      "Enable a face in the material.") \
    X(ALPHA_ZERO, "alpha-zero", WARNING, \
      "A material that is in use has alpha 0, and no animation changes it.", \
      "A game skips its shapes. It does not draw them as wires.", \
      "Use 31 for opaque, and the material's wireframe flag for wires.") \
    X(LIT_WITHOUT_NORMALS, "lit-without-normals", WARNING, \
      "Polygons have lights enabled, but no NORMAL came before their vertices.", \
      "Only NORMAL works out lighting, so they keep the last colour that was set.", \
      "Export normals, or switch the material's lights off.") \
    X(TRANSLUCENT_ID, "translucent-id", ADVICE, \
      "Translucent polygons with one polygon ID overlap on the screen.", \
      "Where they do, only the first is drawn, and the other has a hole.", \
      "Give layers that should show through each other different IDs.") \
    X(CONCAVE_QUAD, "concave-quad", ADVICE, \
      "A quad has a corner that points inward.", \
      "A line has only one span, so the notch is filled from some sides, and the quad may be culled as a back face.", \
      "Split it into two triangles.") \
    X(TWISTED_QUAD, "twisted-quad", ADVICE, \
      "A quad's edges cross, or it is bent by more than 30 degrees.", \
      "It is culled by its first three corners alone and drawn as a bow tie from some sides, which leaves holes.", \
      "Correct the order of its corners, or split it into two triangles.") \
    X(COLLAPSED_POLYGON, "collapsed-polygon", ADVICE, \
      "A polygon's corners are on one point or one line.", \
      "It takes time and may take RAM, and shows as a stray line or dot if at all.", \
      "Remove it. If rounding collapsed it, lower the position scale or use VTX_16.") \
    X(ZERO_SCALE, "zero-scale", ADVICE, \
      "A joint animation scales a node by 0.", \
      "Its polygons still take time and RAM and can show as dots or lines, and the scale has no inverse for its children.", \
      "Hide the node with a visibility animation.") \
    X(ANIMATION_FIT, "animation-fit", WARNING, \
      "An animation is for another number of nodes than the model has, or names a material that it lacks.", \
      "Nodes go by number, so the wrong ones may move. An unknown material is skipped.", \
      "Export the model and the animation from the same scene.")
/* clang-format on */

typedef enum {
#define GXS_RULE_ENUMERATOR(id, name, level, condition, consequence, remedy) RULE_##id,
    GXS_RULES(GXS_RULE_ENUMERATOR)
#undef GXS_RULE_ENUMERATOR
        RULE_COUNT
} gxs_rule_id;

#endif
